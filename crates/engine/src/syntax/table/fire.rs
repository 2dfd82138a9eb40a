//! The tables of FIRE, read as rules for the integrals `G[problem, {indices}]`.
//!
//! ```text
//! table = "{" "{" [row { "," row }] "}" "," "{" [name { "," name }] "}" "}"
//! row   = "{" id "," "{" [term { "," term }] "}" "}"
//! term  = "{" id "," '"' sum '"' "}"
//! name  = "{" id "," "{" problem "," "{" indices "}" "}" "}"
//! ```

use rustc_hash::FxHashMap;

use super::found::Content;
use super::statements::Reader;
use super::{Item, Multiplier};
use crate::error::{ErrorClass, Result, Span};
use crate::syntax::lexer::{Bracket, Kind};

const OPEN: Kind = Kind::Open(Bracket::Curly);
const CLOSE: Kind = Kind::Close(Bracket::Curly);

impl<'a> Reader<'a> {
    pub(super) fn is_fire_table(&self) -> bool {
        if self.parser.token.kind != OPEN {
            return false;
        }
        let start: Vec<Kind> = self.parser.ahead().take(7).map(|token| token.kind).collect();
        matches!(start[..], [OPEN, OPEN, OPEN, Kind::Integer | Kind::Number, Kind::Comma, OPEN, OPEN | CLOSE])
            && self
                .parser
                .ahead()
                .take_while(|token| token.kind != Kind::Terminator)
                .any(|token| token.kind == Kind::String)
    }

    pub(super) fn fire_table(&mut self) -> Result<()> {
        self.parser.expect(OPEN)?;
        let rows = self.pairs(|reader| reader.pairs(Self::quoted_sum))?;
        self.parser.expect(Kind::Comma)?;
        let names = self.pairs(|reader| match reader.parser.token.kind {
            OPEN => reader.parser.indexed_name("G", false),
            _ => Err(reader.parser.unexpected()),
        })?;
        self.parser.expect(CLOSE)?;

        let names: FxHashMap<&str, String> = names.into_iter().collect();
        let name = |id: &str| names.get(id).cloned().unwrap_or_else(|| format!("G[{id}]"));
        self.found.is_quoted = true;
        self.found.items.push(Item::Open);
        for (id, terms) in rows {
            self.found.items.push(Item::Binding { name: name(id), is_rule: true });
            let terms = terms
                .into_iter()
                .map(|(id, span)| (span, self.found.shared(Multiplier::of(&name(id)))))
                .collect();
            self.push_value(Span::default(), Content::Row(terms));
        }
        self.found.items.push(Item::Close);
        Ok(())
    }

    /// Reads `{{id, …}, …}`.
    fn pairs<T>(&mut self, mut second: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<(&'a str, T)>> {
        let mut pairs = Vec::new();
        self.parser.expect(OPEN)?;
        while !self.parser.skip(CLOSE) {
            self.control.work(1)?;
            self.parser.expect(OPEN)?;
            let id = self.parser.token.span.of(self.parser.lexer.text);
            if !self.parser.skip(Kind::Integer) {
                self.parser.expect(Kind::Number)?;
            }
            self.parser.expect(Kind::Comma)?;
            pairs.push((id, second(self)?));
            self.parser.expect(CLOSE)?;
            self.parser.skip(Kind::Comma);
        }
        Ok(pairs)
    }

    /// Passes a string, and gives the span of its text. A fault inside shows when that entry is asked for.
    fn quoted_sum(&mut self) -> Result<Span> {
        let string = self.parser.token;
        if string.kind != Kind::String {
            return Err(self.parser.unexpected());
        }
        let (text, start, end) =
            (self.parser.lexer.text, string.span.start as usize + 1, string.span.end as usize - 1);
        self.parser.lexer.text = &text[..end];
        self.parser.restart(start, string);
        match self.sum(false) {
            Ok((expression, _)) => {
                for name in &expression.variables {
                    if self.found.definitions.find(name, start as u32).is_none() {
                        self.found.list(name, false, self.dialect);
                    }
                }
            }
            Err(error) if error.class() == ErrorClass::Stopped => return Err(error),
            Err(_) => {}
        }
        self.parser.lexer.text = text;
        self.parser.restart(end + 1, string);
        Ok(Span { start: start as u32, end: end as u32 })
    }
}
