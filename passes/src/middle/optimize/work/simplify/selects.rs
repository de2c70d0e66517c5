//! Rules for a choice between two values.

use mcc_ir::cfg::BinaryOp::{Add, And, Or, Sub, Xor};
use mcc_ir::cfg::{Condition, Op, Type, UnaryOp, Value};

use super::{Simpler, binary_constant};
use crate::shared::analysis::Patterns;
use crate::shared::edit::Builder;

pub(super) fn simplify(builder: &mut Builder, test: Value, a: Value, b: Value) -> Option<Simpler> {
    let (function, ty) = (&*builder.function, builder.ty(a));
    Some(match (function.as_constant(a), function.as_constant(b)) {
        _ if a == b => Simpler::Value(a),
        _ if let Some(bit) = function.as_constant(test) => Simpler::Value(if bit != 0 { a } else { b }),
        _ if let Some(opposite) = function.as_not(test) => Simpler::Op(Op::Select(opposite, b, a)),
        // b < 0 ? -b : b  =  the greater of -b and b
        _ if function.is_magnitude(test, a, b) => {
            Simpler::Op(Op::Select(builder.compare(Condition::Gt, a, b), a, b))
        }
        _ if ty.is_float() => return None,
        (Some(0), Some(1)) if ty == Type::Bool => binary_constant(builder, Xor, test, 1),
        (Some(1), _) if ty == Type::Bool => Simpler::Op(Op::Binary(Or, test, b)),
        (_, Some(0)) if ty == Type::Bool => Simpler::Op(Op::Binary(And, test, a)),
        (Some(1), Some(0)) => Simpler::Op(Op::Unary(UnaryOp::Convert, test)),
        (Some(0), Some(1)) => Simpler::Op(Op::Unary(UnaryOp::Convert, negation(builder, test))),
        // test ? b + 1 : b  =  b + test
        _ if let Some((x, step @ (1 | -1))) = function.with_constant(Add, a)
            && x == b =>
        {
            let bit = builder.convert(test, ty);
            Simpler::Op(Op::Binary(if step == 1 { Add } else { Sub }, b, bit))
        }
        _ => return None,
    })
}

fn negation(builder: &mut Builder, test: Value) -> Value {
    match builder.function[test].op {
        Op::Compare(condition, a, b) if !builder.ty(a).is_float() => {
            builder.compare(condition.negated(), a, b)
        }
        _ => builder.binary_constant(Xor, test, 1),
    }
}
