//! Rules for arithmetic on integers and `bool`s. All of them hold when results wrap.

use mcc_ir::cfg::BinaryOp::{self, *};
use mcc_ir::cfg::{Function, Op, UnaryOp, Value};

use super::{Simpler, binary_constant};
use crate::shared::analysis::{Patterns, integer_binary};
use crate::shared::edit::Builder;

pub(super) fn simplify(builder: &mut Builder, op: BinaryOp, a: Value, b: Value) -> Option<Simpler> {
    match (op, builder.function.as_constant(b)) {
        (_, Some(bits)) => with_constant(builder, op, a, bits),
        (Add, _) => sum(builder.function, a, b).or_else(|| sum(builder.function, b, a)),
        // p * q = p and q, for two `bool`s
        (Mul, _) => {
            let both = builder.binary(And, builder.function.as_flag(a)?, builder.function.as_flag(b)?);
            Some(Simpler::Op(Op::Unary(UnaryOp::Convert, both)))
        }
        (Sub, _) => difference(builder, a, b),
        (And | Or, _) if a == b => Some(Simpler::Value(a)),
        (Xor, _) if a == b => Some(Simpler::Constant(0)),
        _ => None,
    }
}

fn with_constant(builder: &mut Builder, op: BinaryOp, a: Value, c: i64) -> Option<Simpler> {
    let (function, ty) = (&*builder.function, builder.ty(a));
    let (ones, count) = (ty.wrap(-1), c as u32 % ty.bits());
    Some(match (op, c) {
        (Add | Sub | Or | Xor, 0) | (Mul | Div, 1) => Simpler::Value(a),
        (Shl | Shr | UShr | RotateRight, _) if count == 0 => Simpler::Value(a),
        (And, _) if c == ones => Simpler::Value(a),
        (Or, _) if c == ones => Simpler::Constant(ones),
        (Mul | And, 0) | (Rem, 1 | -1) => Simpler::Constant(0),
        (Mul | Div, -1) => Simpler::Op(Op::Binary(Sub, builder.constant(ty, 0), a)),
        (Sub, _) => binary_constant(builder, Add, a, c.wrapping_neg()),
        // (x + 1) + 2 = x + 3
        (Add | Mul | And | Or | Xor, _) if let Some((x, inner)) = function.with_constant(op, a) => {
            binary_constant(builder, op, x, integer_binary(op, ty, inner, c)?)
        }
        // not (x < y) = x >= y
        (Xor, 1)
            if let Op::Compare(condition, x, y) = function[a].op
                && !function[x].ty.is_float() =>
        {
            Simpler::Op(Op::Compare(condition.negated(), x, y))
        }
        // (x >> 2) >> 3 = x >> 5
        (Shl | Shr | UShr, _)
            if let Some((x, inner)) = shift(function, op, a)
                && inner + count < ty.bits() =>
        {
            binary_constant(builder, op, x, (inner + count).into())
        }
        // (x >> 3) << 3 = x & -8
        (Shl, _)
            if let Some((x, inner)) = shift(function, Shr, a)
                && inner == count =>
        {
            binary_constant(builder, And, x, -1 << count)
        }
        (Mul, _)
            if let Some((x, inner)) = shift(function, Shr, a)
                && c == 1 << inner =>
        {
            binary_constant(builder, And, x, -1 << inner)
        }
        _ => return None,
    })
}

/// The operand and the count, if `value` is this kind of shift by a constant.
fn shift(function: &Function, op: BinaryOp, value: Value) -> Option<(Value, u32)> {
    let ty = function[value].ty;
    function.with_constant(op, value).map(|(x, count)| (x, count as u32 % ty.bits()))
}

fn sum(function: &Function, a: Value, b: Value) -> Option<Simpler> {
    let (x, y) = function.as_binary(Sub, b)?;
    if y == a {
        // a + (x - a) = x
        Some(Simpler::Value(x))
    } else {
        // a + (0 - y) = a - y
        (function.as_constant(x) == Some(0)).then_some(Simpler::Op(Op::Binary(Sub, a, y)))
    }
}

fn difference(builder: &mut Builder, a: Value, b: Value) -> Option<Simpler> {
    let function = &*builder.function;
    Some(match (&function[a].op, &function[b].op) {
        _ if a == b => Simpler::Constant(0),
        // (x + b) - b = x
        (&Op::Binary(Add, x, y), _) if y == b => Simpler::Value(x),
        (&Op::Binary(Add, x, y), _) if x == b => Simpler::Value(y),
        // a - (a - y) = y
        (_, &Op::Binary(Sub, x, y)) if x == a => Simpler::Value(y),
        // a - (0 - y) = a + y
        (_, &Op::Binary(Sub, x, y)) if function.as_constant(x) == Some(0) => {
            Simpler::Op(Op::Binary(Add, a, y))
        }
        // a - (a & -8) = a & 7
        _ if let Some((x, mask)) = function.with_constant(And, b)
            && x == a =>
        {
            binary_constant(builder, And, a, !mask)
        }
        // a - a / 10 * 10 = a rem 10
        _ => {
            let divisor = rounded_toward_zero(function, b, a)?;
            binary_constant(builder, Rem, a, divisor)
        }
    })
}

/// `c`, if `value` is `a / c * c` for a constant `c`.
pub(super) fn rounded_toward_zero(function: &Function, value: Value, a: Value) -> Option<i64> {
    let (quotient, factor) = function.as_multiple(value)?;
    (factor != 0 && function.with_constant(Div, quotient)? == (a, factor)).then_some(factor)
}
