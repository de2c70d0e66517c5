//! What people write when they think in another language, or mistype a keyword.

use super::*;
use crate::front::cheese::names::{meant, with_correction};

impl Parser<'_, '_> {
    /// If the next token is a name that was meant as one of the `wanted` keywords, reports that and
    /// turns it into the keyword.
    fn correct(&mut self, what: &str, wanted: impl Fn(TokenKind) -> bool) {
        let Token { kind: TokenKind::Name, span } = self.peek() else { return };
        let word = self.source.slice(span);
        let keyword = meant(word, WORDS.iter().filter(|known| wanted(known.1)).map(|known| known.0));
        if let Some(&(keyword, kind)) = WORDS.iter().find(|known| Some(known.0) == keyword) {
            self.last_error = None;
            let error = Diagnostic::error(span, format!("`{word}` is not {what}"));
            self.report(with_correction(error, span, word, keyword));
            self.tokens[self.next].kind = kind;
        }
    }

    pub(super) fn correct_type(&mut self) {
        self.correct("a type", |kind| matches!(kind, TokenKind::Type(_) | TokenKind::Ricotta));
    }

    /// At the top level, any word followed by `name(` is meant to start a recipe.
    pub(super) fn correct_recipe_keyword(&mut self) {
        let Token { kind, span } = self.peek();
        let could_be_slip = matches!(kind, TokenKind::Name | TokenKind::Type(_) | TokenKind::Ricotta);
        if !could_be_slip
            || (self.ahead(1).kind, self.ahead(2).kind) != (TokenKind::Name, TokenKind::OpenParen)
        {
            return;
        }
        self.correct("a keyword", |kind| kind == TokenKind::Recipe);
        if !self.at(TokenKind::Recipe) {
            let error = Diagnostic::error(span, "a recipe starts with `recipe`")
                .note("its result types are inferred, or follow the parameters after `->`");
            self.report(error.fix("write `recipe`", span, "recipe"));
            self.tokens[self.next].kind = TokenKind::Recipe;
        }
    }

    /// Parses a statement that only other languages have. A wrong keyword is just put right.
    pub(super) fn foreign_statement(
        &mut self,
        previous: Option<&Statement>,
    ) -> Option<Parsed<StatementKind>> {
        use TokenKind::*;
        let Token { kind: Name, span } = self.peek() else { return None };
        let word = self.source.slice(span);
        match self.ahead(1).kind {
            Assign | Comma => return None,
            OpenParen if self.recipe_names.contains(word) => return None,
            OpenParen if !matches!(word, "if" | "while" | "for" | "return" | "elif") => return None,
            _ => {}
        }
        match word {
            "else" | "elif" => return Some(self.else_branch(previous)),
            "while" => return Some(self.loop_with_condition("cheese-lang has no `while`")),
            "for" | "continue" => {
                let error = Diagnostic::error(span, format!("cheese-lang has no `{word}`"));
                self.report(error.note("the only loop is `curdle { … }`, and `drain;` leaves it"));
                while word == "for" && !matches!(self.peek().kind, OpenBrace | CloseBrace | End) {
                    self.advance();
                }
                return Some(Err(Reported));
            }
            _ => self.correct("a keyword", |kind| matches!(kind, Taste | Curdle | Drain | Prepare)),
        }
        None
    }

    fn else_branch(&mut self, previous: Option<&Statement>) -> Parsed<StatementKind> {
        let span = self.peek().span;
        let mut error = Diagnostic::error(span, "cheese-lang has no `else`")
            .note("use another `taste`, whose condition rules out the earlier ones");
        if let (Some(Statement { kind: StatementKind::Taste(condition, _), .. }), TokenKind::OpenBrace) =
            (previous, self.ahead(1).kind)
        {
            let advice = "`taste` the opposite, if the first block leaves the condition as it was";
            error = error.fix(advice, span, format!("taste !({})", self.source.slice(condition.span())));
        }
        self.report(error);
        self.advance();
        if self.at(TokenKind::Taste) || self.source.slice(self.peek().span) == "if" {
            self.advance();
        }
        let condition = if self.at(TokenKind::OpenBrace) { Expr::invalid(span) } else { self.condition() };
        Ok(of_unknown_flow(StatementKind::Taste(condition, self.block()?), span))
    }

    pub(super) fn loop_with_condition(&mut self, message: &str) -> Parsed<StatementKind> {
        let keyword = self.advance();
        let mut error = Diagnostic::error(keyword, message).note("`curdle` loops for ever, until a `drain`");
        self.last_error = Some(self.next);
        let condition = self.condition();
        let span = condition.span();
        if !matches!(condition.last.kind, OperandKind::Invalid) && self.at(TokenKind::OpenBrace) {
            let text = self.source.slice(span);
            let head = match condition.alone() {
                _ if matches!(text, "fresh" | "true" | "(fresh)" | "(true)") => "curdle {".into(),
                Some(_) => format!("curdle {{ taste !{text} {{ drain; }}"),
                None => format!("curdle {{ taste !({text}) {{ drain; }}"),
            };
            error = error.fix("write the loop with `curdle` and `taste`", keyword.to(self.peek().span), head);
        }
        crate::front::cheese::report(self.front, || error);
        Ok(of_unknown_flow(StatementKind::Curdle(self.block()?), span))
    }

    /// The error for `n += 1` or `n++`, when the name has been read.
    pub(super) fn compound_assignment(&self) -> Option<Diagnostic> {
        let (first, second) = (self.peek(), self.ahead(1));
        let TokenKind::Operator(operator) = first.kind else { return None };
        let (name, symbol) = (self.source.slice(self.previous()), operator.symbol());
        let span = first.span.to(second.span);
        let space = if self.previous().end == span.start { " " } else { "" };
        let replacement = match (operator, second.kind) {
            (_, TokenKind::Assign) => format!("{space}= {name} {symbol}"),
            (Binary::Add | Binary::Subtract, kind) if kind == first.kind => {
                format!("{space}= {name} {symbol} 1")
            }
            _ => return None,
        };
        let error = Diagnostic::error(span, format!("cheese-lang has no `{}`", self.source.slice(span)));
        Some(error.fix("write the assignment out", span, replacement))
    }

    /// Adds a fix if the next token is an operator spelled as a word.
    pub(super) fn with_operator_fix(&self, error: Diagnostic) -> Diagnostic {
        let span = self.peek().span;
        let symbol = match self.source.slice(span) {
            "and" => "&&",
            "or" => "||",
            "xor" => "^",
            "mod" => "%",
            _ => return error,
        };
        error.fix(format!("write `{symbol}`"), span, symbol)
    }
}

/// A statement that is to be checked inside, but of which nobody knows whether it reaches its end.
fn of_unknown_flow(kind: StatementKind, span: Span) -> StatementKind {
    let statements = [kind, StatementKind::Invalid].map(|kind| Statement { kind, span });
    StatementKind::Block(Block { statements: statements.into(), end: span })
}
