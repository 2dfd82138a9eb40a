#-
Off statistics;
Symbols d, s, t, m2, x;
CFunctions box, num, den;
Local A = box(2,1,1,1) - 2*box(1,2,1,1) + s*box(1,1,1,-2);
#include `TABLE'
.sort
id num(x?) = x;
Multiply replace_(d, 13/3, s, 7, t, -2, m2, 3);
.sort
id den(x?number_) = 1/x;
Print +s;
.end
