//! Every budget of work, in the units of [`Control::work`](crate::Control): about one operation on a term.
//!
//! A budget ends a search, or picks between two routes to the same answer. It counts work and not time,
//! so it runs out at the same point on every machine.

const MEBI: u64 = 1 << 20;

/// Common denominators while an expression is read. Past it, a sum stays a sum.
pub(crate) const COMMON_DENOMINATORS: u64 = MEBI / 4;
/// What each node of the expression adds to that.
pub(crate) const COMMON_DENOMINATORS_PER_NODE: u64 = 8;
/// Seeing whether such a sum has become small by cancelling.
pub(crate) const EXPANDING_A_CANCELLED_SUM: u64 = MEBI / 8;
/// The numerator of such a sum, for its orders of vanishing.
pub(crate) const NUMERATOR_FOR_ORDERS: u64 = 64 * MEBI;
/// Common denominators in checking someone's sum. Past it, the sum is compared term by term.
pub(crate) const COMPARING_AS_FRACTIONS: u64 = 4 * MEBI;

/// Gröbner bases that a request cannot do without.
pub(crate) const REQUIRED_BASES: u64 = 2048 * MEBI;
/// Each attempt to improve or prove an answer that is valid already.
pub(crate) const IMPROVING_AN_ANSWER: u64 = 64 * MEBI;
/// One Gröbner basis in such a proof, before the next argument has its turn.
pub(crate) const ONE_ARGUMENT: u64 = 8 * MEBI;
/// The recursion in quotient rings, with all its orders and primes.
pub(crate) const QUOTIENT_RECURSION: u64 = 4096 * MEBI;
/// One order of the factors in it, modulo one prime: at least, and what a large function adds.
pub(crate) const ONE_ORDER: u64 = 64 * MEBI;
pub(crate) const ONE_ORDER_PER_MONOMIAL_AND_FACTOR: u64 = 256;
/// What finding a prime counts as.
pub(crate) const FINDING_A_PRIME: u64 = 4_000;
/// A second opinion that is only worth having where it comes at once.
pub(crate) const SMALL_EFFORT: u64 = MEBI;
/// Decomposing a few terms of a sum anew.
pub(crate) const ONE_GROUP: u64 = 16 * MEBI;
/// The search for a shorter answer with nonlinear factors.
pub(crate) const SHORTENING_BY_GROUPS: u64 = 256 * MEBI;
/// The search for a place with a pole of one order.
pub(crate) const FINDING_A_POLE: u64 = 32 * MEBI;
/// The numerator of a long sum with nonlinear factors, where its terms leave the degree open.
pub(crate) const EXPANDING_A_MIXED_SUM: u64 = 32 * MEBI;
/// Removing the spurious poles of a typed sum whose numerator is known.
pub(crate) const CANCELLING_AS_TYPED: u64 = 32 * MEBI;
/// Orders of the factors that give the independent form fewer terms.
pub(crate) const ORDERS_OF_FACTORS: u64 = 8 * MEBI;
/// The same with nonlinear factors, where the order matters more.
pub(crate) const ORDERS_OF_MIXED_FACTORS: u64 = 32 * MEBI;
/// One round of the search for a shorter answer: for each monomial, and at most.
pub(crate) const SHORTENING_PER_MONOMIAL: u64 = 32_000;
pub(crate) const SHORTENING_ROUND: u64 = 16_000_000;
/// A basis of the relations in a space of decompositions.
pub(crate) const RELATIONS: u64 = 96 * MEBI;

/// The residue recursion, where the vertices can be taken one by one instead: at least, and for each term.
pub(crate) const RECURSION: u64 = 16 * MEBI;
pub(crate) const RECURSION_PER_TERM: u64 = 1024;
/// One denominator for each power of a pole in one variable: at least, and for each term that it saves.
pub(crate) const ONE_DENOMINATOR: u64 = MEBI / 4;
pub(crate) const ONE_DENOMINATOR_PER_TERM: u64 = 128;

/// Each shape of the compact form: at least, and for each node of the input.
pub(crate) const A_SHAPE: u64 = 8 * MEBI;
pub(crate) const A_SHAPE_PER_NODE: u64 = 512;
/// Within that, factoring one numerator: at least, and for each of its terms.
pub(crate) const A_NUMERATOR: u64 = MEBI / 2;
pub(crate) const A_NUMERATOR_PER_TERM: u64 = 8192;
/// Likewise, decomposing what is left behind a common factor.
pub(crate) const A_PART: u64 = MEBI / 2;
pub(crate) const A_PART_PER_TERM: u64 = 2048;

/// Listing flats: for each that may be listed, and at least.
pub(crate) const LISTING_PER_FLAT: u64 = 2_000;
pub(crate) const LISTING_FLATS: u64 = 48 * MEBI;
/// Deciding general position.
pub(crate) const GENERAL_POSITION: u64 = 10 * MEBI;
/// Listing the circuits of an arrangement.
pub(crate) const CIRCUITS: u64 = 96 * MEBI;
/// Counting the dimension of I(L,d).
pub(crate) const DIMENSIONS: u64 = 96 * MEBI;
/// Triangulating a polytope.
pub(crate) const TRIANGULATION: u64 = 29 * MEBI;
/// Expanding its adjoint.
pub(crate) const ADJOINT: u64 = 5 * MEBI;
