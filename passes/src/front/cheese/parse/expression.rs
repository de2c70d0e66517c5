//! Expressions. No operator has priority, so there is nothing to decide: a loop collects the chain.

use std::sync::Arc;

use super::*;
use crate::front::cheese::lex::escaped;

impl Parser<'_, '_> {
    pub(super) fn at_expression(&self) -> bool {
        use TokenKind::*;
        let kind = self.peek().kind;
        matches!(kind, Name | Integer | Float | String | Fresh | Spoiled | Not | OpenParen | Invalid)
            || kind == Operator(Binary::Subtract)
    }

    pub(super) fn expr(&mut self) -> Parsed<Expr> {
        let mut links = Vec::new();
        loop {
            links.push(match self.peek().kind {
                TokenKind::Operator(Binary::Subtract) => Link::Unary(Unary::Negate, self.advance()),
                TokenKind::Not => Link::Unary(Unary::Not, self.advance()),
                _ => match (self.operand()?, self.peek().kind) {
                    (left, TokenKind::Operator(operator)) => Link::Binary(left, operator, self.advance()),
                    (last, _) => return Ok(Expr { links, last }),
                },
            });
        }
    }

    fn operand(&mut self) -> Parsed<Operand> {
        let Token { kind, span } = self.peek();
        let text = self.source.slice(span);
        let kind = match kind {
            TokenKind::Name if self.ahead(1).kind == TokenKind::OpenParen => {
                let call = Box::new(self.call()?);
                return Ok(Operand { span: call.span, kind: OperandKind::Call(call) });
            }
            TokenKind::OpenParen => {
                let inner = Box::new(self.parenthesized("`)`", Self::expr)?);
                return Ok(Operand { kind: OperandKind::Group(inner), span: span.to(self.previous()) });
            }
            TokenKind::Name => OperandKind::Variable(Use { name: span, variable: None }),
            TokenKind::Fresh | TokenKind::Spoiled => OperandKind::Milk(kind == TokenKind::Fresh),
            TokenKind::String => OperandKind::String(Arc::new(unquoted(text))),
            TokenKind::Float => text.parse().map_or(OperandKind::Invalid, OperandKind::Float),
            TokenKind::Integer => text.parse().map(OperandKind::Integer).unwrap_or_else(|_| {
                let error = Diagnostic::error(span, "this number is too large for a `Parmesan`");
                self.report(error.label(format!("the greatest is {}", i64::MAX)));
                OperandKind::Invalid
            }),
            _ => return Err(self.report(self.expected("a value"))),
        };
        Ok(Operand { kind, span: self.advance() })
    }

    pub(super) fn call(&mut self) -> Parsed<Call> {
        let name = self.advance();
        let args = self.parenthesized("`,` or `)`", |parser| {
            if parser.at(TokenKind::CloseParen) { Ok(Vec::new()) } else { parser.list(Self::expr) }
        })?;
        Ok(Call { name, args, callee: None, span: name.to(self.previous()) })
    }

    fn parenthesized<T>(&mut self, closers: &str, inside: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let open = self.advance();
        self.check_depth(self.open_parentheses + 1, open)?;
        self.open_parentheses += 1;
        let parsed = inside(self);
        self.open_parentheses -= 1;
        parsed.and_then(|parsed| self.close_parenthesis(open, closers).map(|()| parsed))
    }

    pub(super) fn close_parenthesis(&mut self, open: Span, closers: &str) -> Parsed<()> {
        use TokenKind::*;
        if self.eat(CloseParen).is_some() {
            return Ok(());
        }
        let error = self.expected(closers);
        let error = match self.peek() {
            Token { kind: Semicolon | OpenBrace | CloseBrace | Arrow | End, .. } => {
                error.related(open, "this `(` is still open").fix("close it", self.previous().after(), ")")
            }
            Token { kind: Assign, span } => error.fix("to compare, write `==`", span, "=="),
            _ => self.with_operator_fix(error),
        };
        Err(self.report(error))
    }
}

fn unquoted(literal: &str) -> String {
    let mut letters = literal[1..literal.len() - 1].chars();
    let mut text = String::with_capacity(literal.len());
    while let Some(letter) = letters.next() {
        text.extend(if letter == '\\' { letters.next().and_then(escaped) } else { Some(letter) });
    }
    text
}
