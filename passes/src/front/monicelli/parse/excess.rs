//! More than a statement takes: a list for one variable or value, an expression for a variable.
//!
//! Left to the grammar, the excess would start the next statement, and the error would be about that.

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::monicelli::{Kind, Mention};
use mcc_ir::source::Span;

use super::parser::{Parsed, Parser};

impl Parser<'_> {
    /// The first token of each further item of a list on this line, and the token after the list. Items are
    /// of these kinds, and are parted by commas or by the conjunction.
    fn more_items(&self, kinds: &[Kind], conjunction: &str) -> (Vec<usize>, usize) {
        let (mut items, mut at) = (Vec::new(), self.at);
        let kind = |at: usize| if self.tokens[at].starts_line { Kind::End } else { self.tokens[at].kind };
        while kind(at) == Kind::Comma
            || kind(at) == Kind::Name && self.source.slice(self.tokens[at].span) == conjunction
        {
            let item = at + 1 + usize::from(kind(at + 1) == Kind::Article);
            if !kinds.contains(&kind(item)) {
                break;
            }
            items.push(at + 1);
            at = item + 1;
        }
        (items, at)
    }

    fn excess(&self, first: usize, end: usize) -> Span {
        self.tokens[first].span.to(self.tokens[end - 1].span)
    }

    /// `mi porga x, y`
    pub fn refuse_more_variables(&mut self) {
        let (mut items, mut end) = self.more_items(&[Kind::Name], "e");
        // The last one may begin a statement of its own.
        if matches!(self.tokens[end].kind, Kind::Assign | Kind::Print | Kind::Operator(_) | Kind::Colon) {
            end = items.pop().map_or(end, |last| last - 1);
        }
        let Some(&first) = items.first() else { return };
        let between =
            |item: usize| Span { start: self.tokens[item - 2].span.end, end: self.tokens[item].span.start };
        let edits = items.iter().map(|&item| (between(item), ", mi porga ".to_string())).collect();
        let error = Diagnostic::error(self.excess(first, end), "`mi porga` reads one variable");
        self.report(error.fix_with_edits("give each its own `mi porga`", edits));
        self.at = end;
    }

    /// `1, 2:`
    pub fn refuse_more_values(&mut self) {
        let (items, end) = self.more_items(&[Kind::Name, Kind::Integer, Kind::Float], "o");
        if let (Some(&first), Kind::Colon) = (items.first(), self.tokens[end].kind) {
            self.report(
                Diagnostic::error(self.excess(first, end), "a case takes one value")
                    .note("give each value a case with a body of its own, or cover them with a comparison, such as `minore di 3:`")
                    .note("a fraction takes a decimal point, not a comma"),
            );
            self.at = end;
        }
    }

    /// `che cos'è n più 1?`
    pub fn refuse_expression(&mut self, subject: Mention) -> Parsed<Mention> {
        use Kind::*;
        let in_expression = |at: &usize| {
            let token = self.tokens[*at];
            !token.starts_line
                && matches!(token.kind, Operator(_) | Direction(_) | Article | Name | Integer | Float)
        };
        let end = (self.at..).take_while(in_expression).last().map_or(self.at, |last| last + 1);
        if !matches!(self.peek(), Operator(_)) || end == self.at || self.tokens[end].kind == Colon {
            return Ok(subject);
        }
        let error = Diagnostic::error(
            subject.span.to(self.tokens[end - 1].span),
            "`che cos'è` takes a variable, not an expression",
        )
        .note("put the value in a variable first, or compare in the case: `che cos'è n? maggiore di 1:`");
        Err(self.report(error))
    }
}
