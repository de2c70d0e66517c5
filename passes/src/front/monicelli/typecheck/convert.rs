//! Conversions between types. A literal is converted at once, with a warning if that changes it.

use mcc_ir::core::{self, Operand, StepKind};
use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::monicelli::{Expr, Scalar, Type};
use mcc_ir::source::Span;

use super::Checker;
use crate::front::messages;

/// A checked expression, with its type as Monicelli names it.
pub struct Value {
    pub expr: core::Expr,
    pub ty: Type,
    pub span: Span,
}

#[derive(Clone, Copy)]
enum Literal {
    Integer(i64),
    Float(f64),
}

impl Literal {
    fn of(expr: &core::Expr) -> Option<Literal> {
        match *expr.alone()? {
            Operand::Integer(value) => Some(Literal::Integer(value)),
            Operand::Float(value) => Some(Literal::Float(value)),
            _ => None,
        }
    }

    fn cast(self, ty: core::Type) -> Operand {
        use core::Type::*;
        let truncate = |value: f64, least: i64| {
            let whole = value.trunc();
            if whole >= least as f64 && whole < -(least as f64) { whole as i64 } else { least }
        };
        match (self, ty) {
            (Literal::Integer(value), Bool) => Operand::Integer((value != 0).into()),
            (Literal::Integer(value), I8) => Operand::Integer((value as i8).into()),
            (Literal::Integer(value), I32) => Operand::Integer((value as i32).into()),
            (Literal::Integer(value), F32) => Operand::Float((value as f32).into()),
            (Literal::Integer(value), F64) => Operand::Float(value as f64),
            (Literal::Integer(value), _) => Operand::Integer(value),
            (Literal::Float(value), Bool) => Operand::Integer((value != 0.0).into()),
            (Literal::Float(value), F32) => Operand::Float((value as f32).into()),
            (Literal::Float(value), F64) => Operand::Float(value),
            (Literal::Float(value), I32) => Operand::Integer(truncate(value, i32::MIN.into())),
            (Literal::Float(value), _) => Operand::Integer(truncate(value, i64::MIN)),
        }
    }

    /// Whether a conversion kept the value. A decimal fraction is never exact, so rounding one does not count.
    fn survives_as(self, after: Literal) -> bool {
        match (self, after) {
            (Literal::Integer(before), Literal::Integer(after)) => before == after,
            (Literal::Integer(integer), Literal::Float(float))
            | (Literal::Float(float), Literal::Integer(integer)) => {
                float.fract() == 0.0 && float as i128 == i128::from(integer)
            }
            (Literal::Float(before), Literal::Float(after)) => {
                before.is_finite() == after.is_finite() && (before == 0.0) == (after == 0.0)
            }
        }
    }
}

/// One of core's conversions, if the type differs.
pub fn cast(expr: core::Expr, ty: core::Type) -> core::Expr {
    if expr.ty() == ty {
        return expr;
    }
    let position = expr.steps.last().map_or(expr.position, |step| step.position);
    match Literal::of(&expr) {
        Some(literal) => core::Expr::new(literal.cast(ty), ty, position),
        None => expr.then(StepKind::Convert, ty, position),
    }
}

impl Checker<'_, '_> {
    pub(super) fn lower(&self, ty: Type) -> core::Type {
        match ty {
            Type::Scalar(Scalar::Melandri) => core::Type::Bool,
            Type::Scalar(Scalar::Mascetti) => core::Type::I8,
            Type::Scalar(Scalar::Necchi) if self.front.options.narrow_necchi => core::Type::I32,
            Type::Scalar(Scalar::Necchi) | Type::Unknown => core::Type::I64,
            Type::Scalar(Scalar::Perozzi) => core::Type::F32,
            Type::Scalar(Scalar::Sassaroli) => core::Type::F64,
            Type::Pointer(target) => core::Type::Pointer(self.lower(Type::Scalar(target)).lowered()),
        }
    }

    /// An expression that is assigned, passed or returned to something declared at `declared`.
    pub(super) fn stored(&mut self, expr: &Expr, ty: Type, declared: Span) -> Option<core::Expr> {
        let value = self.expr(expr)?;
        self.convert(value, ty, declared)
    }

    /// `reason` is the place that asks for this type.
    pub(super) fn convert(&mut self, value: Value, ty: Type, reason: Span) -> Option<core::Expr> {
        let literal = Literal::of(&value.expr);
        match (value.ty, ty) {
            _ if value.ty == ty => Some(value.expr),
            (_, Type::Unknown) => None,
            (Type::Scalar(_), Type::Scalar(target)) => {
                let through_necchi = target == Scalar::Mascetti && value.expr.ty().is_float();
                let expr =
                    if through_necchi { cast(value.expr, self.lower(Type::NECCHI)) } else { value.expr };
                let expr = cast(expr, self.lower(ty));
                if let Some((before, after)) = literal.zip(Literal::of(&expr))
                    && !before.survives_as(after)
                {
                    self.warn_of_change(value.span, after, &format!("a {ty}"));
                }
                Some(expr)
            }
            _ if matches!(literal, Some(Literal::Integer(0))) => {
                Some(core::Expr::zero(self.lower(ty), value.expr.position))
            }
            _ => self.error(
                Diagnostic::error(value.span, format!("expected a `{ty}`, found a `{}`", value.ty))
                    .label(format!("this is a `{}`", value.ty))
                    .related(reason, format!("a `{ty}` is needed because of this"))
                    .note(
                        "a pointer converts to no other type, and only the literal `0` converts to a pointer",
                    ),
            ),
        }
    }

    /// An integer literal's value at Necchi's width.
    pub(super) fn necchi(&mut self, value: i64, span: Span) -> i64 {
        let wrapped = if self.front.options.narrow_necchi { (value as i32).into() } else { value };
        if wrapped != value {
            self.warn_of_change(span, Literal::Integer(wrapped), "a 32-bit Necchi");
        }
        wrapped
    }

    pub(super) fn sassaroli(&mut self, value: f64, span: Span) -> f64 {
        let mut digits =
            self.front.source.slice(span).bytes().take_while(|byte| !matches!(byte, b'e' | b'E'));
        if value.is_infinite() || value == 0.0 && digits.any(|digit| matches!(digit, b'1'..=b'9')) {
            self.warn_of_change(span, Literal::Float(value), "a Sassaroli");
        }
        value
    }

    fn warn_of_change(&mut self, span: Span, after: Literal, ty: &str) {
        let after = match after {
            Literal::Integer(value) => value.to_string(),
            Literal::Float(value) if value.is_infinite() => format!("{value}inity"),
            Literal::Float(value) => format!("{value:.0}"),
        };
        let message = format!("{} becomes {after} as {ty}", self.quote(span));
        messages::report(
            self.front,
            Diagnostic::warning(span, message).label(format!("{ty} cannot hold this value")),
        );
    }
}
