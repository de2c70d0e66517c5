//! Symbols that the language does not have, and its reserved phrases.

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::monicelli::{Kind, Operator, Token};
use mcc_ir::source::Span;

use super::{Confidence, Repair, Scene, ends_operand};
use crate::front::monicelli::spelling;
use crate::front::monicelli::vocabulary::usual_spelling;

pub const REMAINDER: [&str; 2] = ["remainder operator", "write `a meno a diviso b per b`"];

impl Scene<'_> {
    /// The explanation of a token that is wrong wherever it stands.
    pub(super) fn symbols(&self) -> Vec<Repair> {
        let Some(repair) = self.symbol() else { return Vec::new() };
        // If the right word does not fit here either, the symbol is still wrong.
        let fallback = (repair.confidence != Confidence::Certain)
            .then(|| self.give_up_on_token(Diagnostic { fix: None, ..repair.error.clone() }));
        [repair].into_iter().chain(fallback).collect()
    }

    fn symbol(&self) -> Option<Repair> {
        let (at, span) = (self.at, self.tokens[self.at].span);
        let found = self.quote(span);
        if self.kind(at) == Kind::Reserved {
            let error = Diagnostic::error(span, format!("{found} is reserved, and has no meaning yet"));
            return Some(self.give_up_on_token(error));
        }
        if self.kind(at) != Kind::Stray {
            return None;
        }
        let absent = |what: &str, advice: &str| self.absent(at, [what, advice]);
        let after_operand = at > 0 && ends_operand(self.kind(at - 1));
        let repair = match self.text(at) {
            "-" | "−" | "–" if !after_operand => absent(
                "negation",
                "a number's sign is a plain `-` that touches its digits; to negate a variable, write `0 meno x`",
            ),
            "+" => self.operator(Operator::Plus),
            "-" | "−" | "–" => self.operator(Operator::Minus),
            "*" | "×" => self.operator(Operator::Times),
            "/" | "÷" => self.operator(Operator::Divide),
            "<<" => self.operator(Operator::ShiftLeft),
            ">>" => self.operator(Operator::ShiftRight),
            "≤" => self.operator(Operator::LessOrEqual),
            "≥" => self.operator(Operator::GreaterOrEqual),
            "=" | ":=" => self.keyword(&[Kind::Assign]),
            ";" => self.keyword(&[Kind::Comma]),
            "(" | ")" => self.parentheses(),
            "//" => self.foreign_comment(),
            "%" => self.absent(at, REMAINDER),
            "==" => absent("`==`", "test for equality with a case of `che cos'è`"),
            "!=" | "≠" => absent("`!=`", "`a meno b` holds when the two differ"),
            "[" | "]" => absent("arrays", "a `che cos'è` can serve as a table"),
            "\"" | "“" | "”" | "«" | "'" | "‘" | "’" if !self.touches_word() => {
                absent("strings or character literals", "text is printed one Mascetti at a time, by its code")
            }
            text if text.ends_with(spelling::is_apostrophe) && text.starts_with(spelling::is_letter) => {
                self.elided_name()
            }
            text if text.len() > 1 && text.starts_with(|first: char| first.is_ascii()) => self
                .give_up_on_token(
                    Diagnostic::error(span, format!("{found} is neither a number nor a name"))
                        .note("numbers are decimal, and a name cannot start with a digit"),
                ),
            text => {
                let code = text.chars().next().map_or(0, u32::from);
                let shown =
                    if text.starts_with('\\') || text.escape_debug().count() == 1 { &found } else { "" };
                let message = format!("the character {shown} (U+{code:04X}) has no meaning here");
                self.give_up_on_token(Diagnostic::error(span, message.replace("  ", " ")))
            }
        };
        Some(repair)
    }

    fn touches_word(&self) -> bool {
        self.source.text()[..self.tokens[self.at].span.start as usize].ends_with(spelling::continues_word)
    }

    /// The parser will skip the rest of the statement, and say nothing more.
    fn give_up_on_token(&self, error: Diagnostic) -> Repair {
        self.give_up_at(self.at, error)
    }

    fn give_up_at(&self, index: usize, error: Diagnostic) -> Repair {
        Repair::new(error, index..index + 1, vec![self.recast(index, Kind::Mistake)])
            .with(Confidence::Certain)
    }

    /// The token at `index` stands for something that the language lacks.
    pub(super) fn absent(&self, index: usize, [what, advice]: [&str; 2]) -> Repair {
        let error = Diagnostic::error(self.tokens[index].span, format!("Monicelli has no {what}"));
        self.give_up_at(index, error.note(advice))
    }

    fn operator(&self, operator: Operator) -> Repair {
        let kinds = [Kind::Operator(operator), Kind::Operator(Operator::Times)];
        self.keyword(if operator.is_shift() { &kinds } else { &kinds[..1] })
    }

    fn keyword(&self, kinds: &[Kind]) -> Repair {
        let words: Vec<_> = kinds.iter().map(|&kind| usual_spelling(kind)).collect();
        let mut tokens: Vec<_> = kinds.iter().map(|&kind| self.recast(self.at, kind)).collect();
        tokens[1..].iter_mut().for_each(|token| token.starts_line = false);
        let error = self.word_for_symbol(self.tokens[self.at].span, &words.join(" "));
        Repair::new(error, self.at..self.at + 1, tokens).with(Confidence::Likely)
    }

    pub(super) fn word_for_symbol(&self, symbol: Span, word: &str) -> Diagnostic {
        let (before, after) =
            (&self.source.text()[..symbol.start as usize], &self.source.text()[symbol.end as usize..]);
        let space = |is_spaced: bool| if is_spaced || word == "," { "" } else { " " };
        let (left, right) =
            (space(before.ends_with(spelling::is_space)), space(after.starts_with(spelling::is_space)));
        let error = Diagnostic::error(symbol, format!("Monicelli has `{word}` for {}", self.quote(symbol)));
        error.fix(format!("write `{word}`"), symbol, format!("{left}{word}{right}"))
    }

    fn parentheses(&self) -> Repair {
        let error = Diagnostic::error(self.tokens[self.at].span, "Monicelli has no parentheses")
            .note("to group operations, compute the inner one first, into a variable of its own")
            .note("a call is `brematurata la supercazzola f con x, y o scherziamo?`");
        self.give_up_on_token(error)
    }

    fn foreign_comment(&self) -> Repair {
        let length = self.tokens[self.at + 1..].iter().take_while(|token| !token.starts_line).count();
        let error = self.word_for_symbol(self.tokens[self.at].span, "#");
        Repair::new(error, self.at..self.at + 1 + length, Vec::new()).with(Confidence::Certain)
    }

    /// `citta'`, or `d'oro`.
    fn elided_name(&self) -> Repair {
        let Token { span, name, .. } = self.tokens[self.at];
        let error = Diagnostic::error(span, "a name cannot have an apostrophe");
        let Some(accented) = spelling::apostrophe_as_accent(self.text(self.at)) else {
            return self
                .give_up_on_token(error.note("only the articles `l'` and `un'` can come before a name"));
        };
        let meant = self.names.iter().find(|(_, word)| **word == accented).map_or(name, |(meant, _)| meant);
        let uses = (self.at..self.tokens.len())
            .filter(|&index| self.kind(index) == Kind::Stray && self.tokens[index].name == name);
        let respelt = uses.clone().map(|index| (self.tokens[index].span, accented.clone())).collect();
        let error = error
            .note("an apostrophe stands for an accent only in keywords; in a name a backtick does")
            .fix_with_edits(format!("write `{accented}`, here and wherever it is used"), respelt);
        let edits = uses
            .map(|index| (index..index + 1, vec![Token { name: meant, ..self.recast(index, Kind::Name) }]));
        Repair { error, edits: edits.collect(), confidence: Confidence::Certain }
    }
}
