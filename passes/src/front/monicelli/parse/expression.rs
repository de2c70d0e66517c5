//! Expressions and calls, by precedence climbing.

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::monicelli::{Call, Expr, Kind, Operand, Operator};
use mcc_ir::source::Span;

use super::lookahead::starts_operand;
use super::parser::{Inside, Parsed, Parser};
use crate::front::messages::quote;

/// An operator and the operand after it. They are read together, because only what follows the operand
/// tells whether `per` multiplies or shifts.
struct Link {
    operator: Operator,
    span: Span,
    operand: Operand,
    /// Whether it is `per n a destra` or `per n a sinistra`, whose count is that one operand.
    is_short_shift: bool,
}

impl Parser<'_> {
    pub fn at_operand(&self) -> bool {
        starts_operand(self.peek())
    }

    pub fn expression(&mut self) -> Parsed<Expr> {
        let first = self.operand()?;
        let mut next = self.link()?;
        self.chain(first, &mut next, 0)
    }

    /// `first`, and the links after it that have at least this precedence.
    fn chain(&mut self, first: Operand, next: &mut Option<Link>, precedence: u8) -> Parsed<Expr> {
        let mut expr = Expr::from(first);
        while let Some(link) = next.take_if(|link| link.operator.precedence() >= precedence) {
            *next = self.link()?;
            let tighter = if link.is_short_shift { u8::MAX } else { link.operator.precedence() + 1 };
            let right = self.chain(link.operand, next, tighter)?;
            expr.push(link.operator, link.span, right);
        }
        Ok(expr)
    }

    fn link(&mut self) -> Parsed<Option<Link>> {
        if !matches!(self.peek(), Kind::Operator(_)) || self.at_bare_case() {
            return Ok(None);
        }
        let Some((operator, span)) = self.operator()? else { return Ok(None) };
        let link = Link { operator, span, operand: self.operand()?, is_short_shift: false };
        Ok(Some(match self.peek() {
            Kind::Direction(shift) if operator == Operator::Times => {
                Link { operator: shift, span: span.to(self.advance().span), is_short_shift: true, ..link }
            }
            _ => link,
        }))
    }

    pub fn operator(&mut self) -> Parsed<Option<(Operator, Span)>> {
        let Kind::Operator(operator) = self.peek() else { return Ok(None) };
        let span = self.advance().span;
        if operator.is_shift() {
            self.expect(Kind::Operator(Operator::Times))?;
        }
        Ok(Some((operator, span)))
    }

    /// Whether the next line starts a case without `o magari`.
    pub fn at_bare_case(&self) -> bool {
        self.inside.a_branch && !self.inside.a_test && self.reaches.is_bare_case(self.tokens, self.at)
    }

    fn operand(&mut self) -> Parsed<Operand> {
        match self.peek() {
            Kind::Integer | Kind::Float => Ok(self.number()),
            Kind::Article | Kind::Name => self.variable().map(Operand::Variable),
            Kind::Call => self.call().map(Operand::Call),
            _ => Err(self.expected("a value")),
        }
    }

    fn number(&mut self) -> Operand {
        let token = self.advance();
        let text = self.source.slice(token.span);
        let number = match token.kind {
            Kind::Integer => text.parse().ok().map(|value| Operand::Integer(value, token.span)),
            _ => text.parse().ok().map(|value| Operand::Float(value, token.span)),
        };
        number.unwrap_or_else(|| {
            let message = format!("{} does not fit in a Necchi", quote(self.source, token.span));
            let end = token.span.after();
            self.report(
                Diagnostic::error(token.span, message)
                    .label("needs more than 64 bits")
                    .note(format!("a Necchi goes from {} to {}", i64::MIN, i64::MAX))
                    .fix("to make it a Sassaroli, add a decimal point", end, ".0"),
            );
            Operand::Mistake(token.span)
        })
    }

    fn call(&mut self) -> Parsed<Box<Call>> {
        let one_line = !self.reaches.is_closed(self.at);
        let inside = Inside { one_line, ..self.deeper()? };
        let start = self.advance().span;
        self.within(inside, |parser| {
            let name = parser.name("a function's name")?;
            let mut args = Vec::new();
            if parser.eat(Kind::With) && !(one_line && parser.at_line_end()) {
                args.push(parser.expression()?);
                while parser.eat(Kind::Comma) {
                    args.push(parser.expression()?);
                }
            }
            if !(one_line && parser.at_line_end()) {
                parser.expect(Kind::EndOfList)?;
                parser.inside.one_line = false;
                parser.eat(Kind::Question);
            }
            let span = start.to(parser.previous());
            Ok(Box::new(Call { name: name.name, name_span: name.span, args, span, callee: None }))
        })
    }

    /// Whether a form that ends with its line ends here.
    pub fn at_line_end(&self) -> bool {
        self.token().starts_line || self.token().kind == Kind::CloseBrace
    }
}
