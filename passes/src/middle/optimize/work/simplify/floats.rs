//! Rules for floats. Few hold: each must give the very same bits, for -0 and the infinities too.

use mcc_ir::cfg::BinaryOp::{self, Add, Div, Mul, Sub};
use mcc_ir::cfg::{Function, Op, Value};

use super::{Simpler, binary_constant};
use crate::shared::analysis::Patterns;
use crate::shared::edit::Builder;

pub(super) fn simplify(builder: &mut Builder, op: BinaryOp, a: Value, b: Value) -> Option<Simpler> {
    let ty = builder.ty(a);
    if let Some(simpler) = move_sign_outward(builder, op, a, b) {
        return Some(simpler);
    }
    let c = ty.decode_float(builder.function.as_constant(b)?);
    Some(match op {
        Mul | Div if c == 1.0 => Simpler::Value(a),
        Sub if c.to_bits() == 0 => Simpler::Value(a),
        Mul if c == 2.0 => Simpler::Op(Op::Binary(Add, a, a)),
        Div if has_exact_reciprocal(c) => binary_constant(builder, Mul, a, ty.encode_float(1.0 / c)),
        _ => return None,
    })
}

/// A power of two has, as long as both are within the range of either float type.
fn has_exact_reciprocal(number: f64) -> bool {
    number.to_bits().trailing_zeros() >= f64::MANTISSA_DIGITS - 1 && (1e-30..1e30).contains(&number.abs())
}

/// `x`, if `value` is `x * -1`.
fn negated(function: &Function, value: Value) -> Option<Value> {
    let (x, factor) = function.with_constant(Mul, value)?;
    (function[value].ty.decode_float(factor) == -1.0).then_some(x)
}

/// Rounding does not depend on the sign, so a negation can move until a constant or a sum absorbs it.
fn move_sign_outward(builder: &mut Builder, op: BinaryOp, a: Value, b: Value) -> Option<Simpler> {
    let (function, ty) = (&*builder.function, builder.ty(a));
    Some(match (op, negated(function, a), negated(function, b)) {
        (Add | Sub, _, Some(y)) => Simpler::Op(Op::Binary(if op == Add { Sub } else { Add }, a, y)),
        (Add, Some(x), _) => Simpler::Op(Op::Binary(Sub, b, x)),
        (Mul | Div, Some(x), _) if let Some(c) = function.as_constant(b) => {
            binary_constant(builder, op, x, ty.encode_float(-ty.decode_float(c)))
        }
        (Mul | Div, Some(x), _) => {
            let positive = builder.binary(op, x, b);
            binary_constant(builder, Mul, positive, ty.encode_float(-1.0))
        }
        _ => return None,
    })
}
