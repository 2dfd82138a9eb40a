//! The ways in which systems write a sum over the roots of a polynomial.
//!
//! | System | The sum of g over the roots r of p |
//! |---|---|
//! | Mathematica | `RootSum[Function[r, p], Function[r, g]]` |
//! | SymPy | `RootSum(p, Lambda(r, g), r, auto=False)` |
//! | Maple, plain text | `sum(g, r = RootOf(p, r))` |
//! | Maxima | `lsum(g, r, rootsof(p, r))` |
//! | LaTeX | `\sum_{r \mid p = 0} g`, or `\sum_{p = 0} g` if p has no other name |

use std::sync::Arc;

use itertools::Itertools;

use super::{Constants, Opener, Parser};
use crate::error::{Fault, Result, Span};
use crate::syntax::fault::Syntax;
use crate::syntax::lexer::{Bracket, Kind, is_made_from};
use crate::syntax::notes::Topic;
use crate::syntax::root_sums::{has_distinct_roots, sum_over_roots};
use crate::syntax::{Assembly, Expression, Operation, with_value};

/// An expression, and the name that is bound in it.
type Bound = (Expression, Option<String>);

impl Parser<'_> {
    /// Reads the brackets after `head` and pushes their value, if they hold such a sum of a rational function.
    /// Otherwise nothing is read.
    pub(super) fn root_sum(&mut self, head: &str, head_span: Span, constants: Constants) -> Result<bool> {
        // Inside an atom it stays as it is, so no text is read more than twice.
        let (Kind::Open(bracket), 0) = (self.token.kind, self.depth) else { return Ok(false) };
        if !matches!(head, "RootSum" | "sum" | "Sum" | "lsum") {
            return Ok(false);
        }
        let (opening, before) = (self.token, self.previous);
        self.advance();
        self.depth += 1;
        let parts = match (head, bracket) {
            ("RootSum", Bracket::Square) => self.two_functions(constants)?,
            ("RootSum", _) => self.polynomial_and_lambda(constants)?,
            _ => self.summand_and_roots(constants)?,
        };
        self.depth -= 1;
        let parts = parts.filter(|_| self.skip(Kind::Close(bracket)));
        let Some(value) = parts.map(|parts| self.value_of(parts)).transpose()?.flatten() else {
            self.restart(opening.span.start as usize, before);
            return Ok(false);
        };
        self.push_root_sum(value, head_span.start);
        Ok(true)
    }

    /// ∑ has no closing bracket, and by custom reaches to the next + or −. Beyond that the root's name is refused.
    pub(super) fn latex_root_sum(&mut self, constants: Constants) -> Result<()> {
        let start = self.token.span.start;
        if self.depth > 0 || self.open_exponents > 0 || self.level.dividing {
            return Err(Syntax::RootSum.at(self.token.span));
        }
        self.advance();
        let opening = self.token.span;
        self.advance();
        self.depth += 1;
        let mut left = self.inner_expression(Opener::Nothing, constants)?;
        let mut named = None;
        if left.is_name() && self.skip(Kind::SuchThat) {
            named = left.variables.pop();
            left = self.inner_expression(Opener::Nothing, constants)?;
        }
        self.expect(Kind::Assign)?;
        let right = self.inner_expression(Opener::Nothing, constants)?;
        self.close_bracket(Bracket::Curly, opening)?;
        let unclear = Syntax::RootSum.at(self.since(start));
        let summand = self.inner_expression(Opener::Product, constants)?;
        self.depth -= 1;

        let mut difference = Assembly::default();
        [&left, &right].into_iter().for_each(|side| difference.append(side));
        difference.expression.push(Operation::Negate);
        difference.expression.push(Operation::Sum(2));
        let polynomial = difference.expression;
        let is_plain = |name: &&String| !name.contains(['(', '[']);
        let root = named.as_ref().or_else(|| polynomial.variables.iter().filter(is_plain).exactly_one().ok());
        let names = || summand.variables.iter().chain(&polynomial.variables);
        let root =
            root.filter(is_plain).filter(|root| !names().any(|name| is_made_from(name, root))).cloned();
        let value = match root {
            Some(root) if has_distinct_roots(&polynomial, &root, self.control)? => {
                self.value_of([(summand, Some(root.clone())), (polynomial, Some(root))])?
            }
            _ => None,
        };
        self.push_root_sum(value.ok_or(unclear)?, start);
        Ok(())
    }

    fn push_root_sum(&mut self, value: Expression, start: u32) {
        self.lexer.notes.add(Topic::RootSum, || "A sum over the roots of a polynomial was added up.".into());
        self.builder.append(&value.placed(self.since(start)));
    }

    fn value_of(
        &mut self,
        [(summand, root), (polynomial, unknown)]: [Bound; 2],
    ) -> Result<Option<Expression>> {
        let Some(root) = root else { return Ok(None) };
        let has = |name: &str| polynomial.variables.iter().any(|own| own == name);
        let unknown = match (unknown, &polynomial.variables[..]) {
            (Some(named), _) => named,
            (None, [only]) => only.clone(),
            (None, _) => if has("_Z") { "_Z" } else { &root }.to_owned(),
        };
        if unknown != root && has(&root) {
            return Ok(None);
        }
        let polynomial =
            with_value(&Arc::new(polynomial), &unknown, &Expression::variable(root.clone()), self.control)?;
        let value = sum_over_roots(&summand, &polynomial, &root, self.control)?;
        self.bound_names.extend(value.is_some().then_some(root));
        Ok(value)
    }

    fn two_functions(&mut self, constants: Constants) -> Result<Option<[Bound; 2]>> {
        let Some(polynomial) = self.function("Function", constants)? else { return Ok(None) };
        let summand = if self.skip(Kind::Comma) { self.function("Function", constants)? } else { None };
        Ok(summand.map(|summand| [summand, polynomial]))
    }

    fn polynomial_and_lambda(&mut self, constants: Constants) -> Result<Option<[Bound; 2]>> {
        let Some(polynomial) = self.before_comma(constants)? else { return Ok(None) };
        let Some(summand) = self.function("Lambda", constants)? else { return Ok(None) };
        let mut unknown = None;
        while self.skip(Kind::Comma) {
            let name = self.bare_name();
            // An option says how SymPy writes the sum, and leaves its value.
            if !(self.skip(Kind::Assign) && self.bare_name().is_some()) {
                unknown = name;
            }
        }
        Ok(Some([summand, (polynomial, unknown)]))
    }

    fn summand_and_roots(&mut self, constants: Constants) -> Result<Option<[Bound; 2]>> {
        let Some(summand) = self.before_comma(constants)? else { return Ok(None) };
        let root = self.bare_name();
        let is_listed = self.skip(Kind::Assign) || self.skip(Kind::Comma);
        let Some(bracket) = self.opening(&["RootOf", "rootsof"]).filter(|_| is_listed) else {
            return Ok(None);
        };
        let polynomial = self.inner_expression(Opener::Nothing, constants)?;
        let unknown = if self.skip(Kind::Comma) { self.bare_name() } else { None };
        Ok(self.skip(Kind::Close(bracket)).then_some([(summand, root), (polynomial, unknown)]))
    }

    /// `head(name, body)`.
    fn function(&mut self, head: &str, constants: Constants) -> Result<Option<Bound>> {
        let Some(bracket) = self.opening(&[head]) else { return Ok(None) };
        let Some(name) = self.bare_name().filter(|_| self.skip(Kind::Comma)) else { return Ok(None) };
        let body = self.inner_expression(Opener::Nothing, constants)?;
        Ok(self.skip(Kind::Close(bracket)).then_some((body, Some(name))))
    }

    fn before_comma(&mut self, constants: Constants) -> Result<Option<Expression>> {
        // A list or a string is no summand.
        if matches!(
            self.token.kind,
            Kind::Open(Bracket::Square | Bracket::Curly) | Kind::Close(_) | Kind::String
        ) || self.token.kind == Kind::Open(Bracket::Round) && self.bracket_contents().has_comma
        {
            return Ok(None);
        }
        let expression = self.inner_expression(Opener::Nothing, constants)?;
        Ok(self.skip(Kind::Comma).then_some(expression))
    }

    /// Passes one of `heads` and the bracket after it.
    fn opening(&mut self, heads: &[&str]) -> Option<Bracket> {
        let head = self.bare_name()?;
        let Kind::Open(bracket) = self.token.kind else { return None };
        self.advance();
        heads.contains(&self.lexer.dialect.without_module(&head)).then_some(bracket)
    }

    fn bare_name(&mut self) -> Option<String> {
        let name =
            self.token.kind.is_name().then(|| self.lexer.dialect.meaning(&self.current_name()).to_owned())?;
        self.advance();
        Some(name)
    }
}
