//! Rules for one conversion after another.

use mcc_ir::cfg::UnaryOp::{self, Bitcast, Convert, ZeroExtend};
use mcc_ir::cfg::{Function, Op, Type, Value};

use super::Simpler;

pub(super) fn simplify(function: &Function, outer: UnaryOp, a: Value, to: Type) -> Option<Simpler> {
    let Op::Unary(inner, x) = function[a].op else { return None };
    let (from, middle) = (function[x].ty, function[a].ty);
    let all_integers = !from.is_float() && middle.is_integer() && to.is_integer();
    let loses_nothing = from == Type::Bool || from.bits() < middle.bits();
    let direct = |op| if from == to { Simpler::Value(x) } else { Simpler::Op(Op::Unary(op, x)) };
    match (inner, outer) {
        (Bitcast, Bitcast) => Some(Simpler::Value(x)),
        (Convert, Convert) if from == Type::F32 && middle == Type::F64 && to == from => {
            Some(Simpler::Value(x))
        }
        (Convert, Convert) if all_integers && (loses_nothing || to.bits() < middle.bits()) => {
            Some(direct(Convert))
        }
        (ZeroExtend, Convert) if all_integers && to.bits() <= from.bits() => Some(direct(Convert)),
        (ZeroExtend, Convert | ZeroExtend) if all_integers => Some(direct(ZeroExtend)),
        _ => None,
    }
}
