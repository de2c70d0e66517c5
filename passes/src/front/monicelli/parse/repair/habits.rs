//! What is natural in Italian or in other languages, but means something else here.

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::monicelli::{Kind, Operator, Token};
use mcc_ir::source::Span;

use super::super::lookahead::starts_operand;
use super::symbols::REMAINDER;
use super::{Confidence, Repair, Scene, ends_operand};
use crate::front::monicelli::spelling;
use crate::front::monicelli::vocabulary::{COMMENT_PREFIX, usual_spelling};

/// A slip in a number starts a new statement, which may go on for this many tokens before it fails.
const NUMBER_REACH: usize = 32;

const POWERS: [&str; 2] = ["powers", "multiply in a loop, or call C's `pow`"];

impl Scene<'_> {
    /// `3,14`
    pub(super) fn decimal_comma(&self) -> Option<Repair> {
        let comma = self.backwards(NUMBER_REACH).find(|&index| {
            matches!(self.tokens.get(index.saturating_sub(1)..index + 2), Some([whole, comma, fraction])
                if (whole.kind, comma.kind) == (Kind::Integer, Kind::Comma)
                    && whole.span.end + 1 == fraction.span.start
                    && self.text(index + 1).starts_with(|first: char| first.is_ascii_digit())
                    && fraction.kind != Kind::Stray && !self.text(index + 1).contains('.')
                    && self.kind(index + 2) != Kind::Colon)
        })?;
        let span = self.tokens[comma - 1].span.to(self.tokens[comma + 1].span);
        let meant = self.quote(span).replace(',', ".");
        let error = Diagnostic::error(span, "a number takes a decimal point, not a comma")
            .label("this reads as two numbers")
            .fix(format!("write {meant}"), self.tokens[comma].span, ".");
        Some(Repair::new(error, comma - 1..comma + 2, vec![self.recast(comma - 1, Kind::Float)]))
    }

    /// `x-1`
    pub(super) fn sign_for_operator(&self) -> Option<Repair> {
        let index = self.backwards(NUMBER_REACH).find(|&index| {
            matches!(self.kind(index), Kind::Integer | Kind::Float)
                && self.text(index).starts_with(['+', '-'])
                && !self.tokens[index].starts_line
                && ends_operand(self.kind(index - 1))
        })?;
        let number = self.tokens[index];
        let sign = Span { end: number.span.start + 1, ..number.span };
        let operator = if self.text(index).starts_with('+') { Operator::Plus } else { Operator::Minus };
        let error = self.word_for_symbol(sign, &usual_spelling(Kind::Operator(operator)));
        let tokens = vec![
            Token { kind: Kind::Operator(operator), span: sign, ..number },
            Token { span: Span { start: sign.end, ..number.span }, ..number },
        ];
        Some(Repair::new(error.label("this reads as the number's sign"), index..index + 1, tokens))
    }

    /// `12 fratto 4`, `12 modulo 5`
    pub(super) fn other_word_for_operator(&self) -> Option<Repair> {
        let is_on_line = |&index: &usize| index > 0 && (index == self.at || !self.tokens[index].starts_line);
        let follows_operand =
            |&index: &usize| self.kind(index) == Kind::Name && ends_operand(self.kind(index - 1));
        for index in self.backwards(8).take_while(is_on_line).filter(follows_operand) {
            let kind = match self.text(index) {
                "fratto" | "su" => Kind::Operator(Operator::Divide),
                "volte" | "moltiplicato" => Kind::Operator(Operator::Times),
                "modulo" | "mod" | "resto" => return Some(self.absent(index, REMAINDER)),
                "elevato" => return Some(self.absent(index, POWERS)),
                _ => continue,
            };
            let has_per = self.kind(index + 1) == Kind::Operator(Operator::Times);
            let last = index + usize::from(has_per);
            let span = self.tokens[index].span.to(self.tokens[last].span);
            let error = self.word_for_symbol(span, &usual_spelling(kind));
            return Some(Repair::new(error, index..last + 1, vec![self.recast(index, kind)]));
        }
        None
    }

    /// `12 diviso per 4`
    pub(super) fn divided_by(&self) -> Option<Repair> {
        let before = self.at.checked_sub(1)?;
        let kinds = [Operator::Divide, Operator::Times].map(Kind::Operator);
        ([self.kind(before), self.kind(self.at)] == kinds).then(|| {
            let error =
                self.word_for_symbol(self.tokens[before].span.to(self.tokens[self.at].span), "diviso");
            Repair::new(error, self.at..self.at + 1, Vec::new())
        })
    }

    /// `x come fosse meno n`
    pub(super) fn minus_without_left_side(&self) -> Option<Repair> {
        let is_minus = self.kind(self.at) == Kind::Operator(Operator::Minus);
        if !is_minus || self.at == 0 || !starts_operand(self.kind(self.at + 1)) {
            return None;
        }
        let (minus, operand) = (self.tokens[self.at].span, self.tokens[self.at + 1].span);
        let error = Diagnostic::error(minus, "`meno` needs a value before it");
        let error = if self.text(self.at + 1).starts_with(|first: char| first.is_ascii_digit()) {
            error.fix("give the number a sign", Span { end: operand.start, ..minus }, "-")
        } else if matches!(self.kind(self.at - 1), Kind::Operator(_)) {
            error.note("to negate `x`, put `0 meno x` in a variable first")
        } else {
            error.fix("to negate, write `0 meno`", minus.before(), "0 ")
        };
        Some(Repair::new(error, self.at..self.at + 1, Vec::new()))
    }

    /// `voglio i, Necchi`. All the uses of that name are repaired with it.
    pub(super) fn keyword_as_name(&self) -> Option<Repair> {
        let stands_alone = |index: usize| {
            let goes_on = starts_operand(self.kind(index + 1)) && !self.tokens[index + 1].starts_line;
            let is_pointer =
                self.kind(index) == Kind::Pointer && matches!(self.kind(index + 1), Kind::Type(_));
            !goes_on && !is_pointer
        };
        let first = self.backwards(1).find(|&index| {
            let is_declared = index > 0 && matches!(self.kind(index - 1), Kind::Declare | Kind::Article);
            let is_keyword = match self.kind(index) {
                Kind::Article => true,
                Kind::Pointer | Kind::Operator(_) => is_declared,
                _ => false,
            };
            is_keyword && self.text(index).chars().all(spelling::is_letter) && stands_alone(index)
        })?;
        let Token { kind, name, span, .. } = self.tokens[first];
        let (word, what) =
            (&self.names[name], if kind == Kind::Article { "an article" } else { "a keyword" });
        let error = Diagnostic::error(span, format!("`{word}` is {what}, so it cannot be a name"));
        let error = match kind {
            Kind::Article => {
                error.note("the articles are il, lo, la, i, gli, le, un, una, dei, delle, l' and un'")
            }
            _ => error,
        };
        let is_use = |&index: &usize| {
            (self.kind(index), self.tokens[index].name) == (kind, name) && stands_alone(index)
        };
        let uses = (first..self.tokens.len()).filter(is_use);
        let renamed = uses.clone().map(|index| (self.tokens[index].span, format!("{word}_"))).collect();
        let error = error.fix_with_edits("rename it, here and wherever it is used", renamed);
        let edits = uses.map(|index| (index..index + 1, vec![self.recast(index, Kind::Name)])).collect();
        Some(Repair { error, edits, confidence: Confidence::Possible })
    }

    /// `o magari uguale a 3:`
    pub(super) fn equality_in_case(&self) -> Option<Repair> {
        self.backwards(2).find_map(|start| {
            let end = match self.text(start) {
                "=" | "==" => start + 1,
                "uguale" if self.text(start + 1) == "a" => start + 2,
                _ => return None,
            };
            let span = self.tokens[start].span.to(self.tokens[end - 1].span);
            let error = Diagnostic::error(span, format!("a case takes no {}", self.quote(span)))
                .label("a value alone tests for equality")
                .fix("remove it", Span { end: self.tokens[end].span.start, ..span }, "");
            let starts_case = start > 0 && matches!(self.kind(start - 1), Kind::Question | Kind::NextCase);
            starts_case.then(|| Repair::new(error, start..end, Vec::new()))
        })
    }

    /// `voglio bitumato, Necchi`
    pub(super) fn name_lost_to_comment(&self) -> Option<Repair> {
        self.backwards(3).filter(|&index| index > 0).find_map(|index| {
            let before = self.tokens[index - 1];
            let comment = *self
                .comments
                .get(self.comments.partition_point(|comment| comment.start < before.span.end))?;
            let text = self.source.slice(comment);
            let is_next = comment.start < self.tokens[index].span.start
                && self.source.line_of(comment.start) == self.source.line_of(before.span.end);
            if !(is_next && wants_name(before.kind) && text.starts_with(COMMENT_PREFIX)) {
                return None;
            }
            let length = text.find(|next: char| !spelling::continues_word(next) && !next.is_ascii_digit());
            let word = Span { end: comment.start + length.unwrap_or(text.len()) as u32, ..comment };
            let message = format!("{} starts a comment, so it cannot be a name", self.quote(word));
            let note =
                format!("any word that begins with `{COMMENT_PREFIX}` starts a comment; choose another name");
            let error = Diagnostic::error(word, message).label("the rest of this line is ignored").note(note);
            Some(Repair::new(error, index..index, vec![self.inserted(index, Kind::Mistake)]))
        })
    }
}

fn wants_name(kind: Kind) -> bool {
    use Kind::*;
    matches!(
        kind,
        Declare | Article | Assign | Operator(_) | Read | Branch | While | Assert | With | Call | Function
    ) || matches!(kind, NextCase | Return | Comma | Type(_))
}
