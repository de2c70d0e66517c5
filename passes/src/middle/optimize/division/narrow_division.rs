//! Chooses the cheapest instruction for a division by a variable. 32 bits are faster than 64, on older
//! processors three times so, and a positive divisor needs no check.
//!
//! ```text
//!                                    branch (%a and %b - 1 fit in 31 bits), narrow, wide
//! %q = div i64 %a, %b   =>  narrow:  %q = udiv i32 %a, %b
//!                             wide:  %q = div i64 %a, %b
//! ```
//!
//! Where the ranges of the operands settle the question, there is no test.

use mcc_ir::cfg::BinaryOp::{self, *};
use mcc_ir::cfg::{Condition, Function, Op, Type, Value};

use crate::shared::Context;
use crate::shared::analysis::{Analyses, Range};
use crate::shared::edit::{Builder, Rewrite, rewrite};

pub fn run(function: &mut Function, context: Context) {
    if !function.instructions().any(|inst| function[inst].is_checked_division()) {
        return;
    }
    let ranges = function.ranges();
    rewrite(function, |builder, inst| {
        let (data, [dividend, divisor]) = (&builder.function[inst], ranges.operands(inst));
        let Op::Binary(op, a, b) = data.op else { return Rewrite::Keep };
        if !data.is_checked_division() || data.ty == Type::I8 {
            return Rewrite::Keep;
        }
        let is_small = |range: Range| range.low >= 0 && range.high <= u32::MAX.into();
        let (ty, is_positive) = (data.ty, divisor.low > 0);
        let wide = |builder: &mut Builder| match op {
            Div if is_positive => builder.binary(SDiv, a, b),
            Rem if is_positive => builder.binary(SRem, a, b),
            _ => builder.binary(op, a, b),
        };
        Rewrite::Replace(if is_positive && is_small(dividend) && is_small(divisor) {
            context.remark(builder.position, || "this division needs only 32 bits, and no check".into());
            narrow(builder, op, a, b)
        } else if ty == Type::I64 {
            let either = builder.division_bits(a, b);
            let both_fit = builder.compare_constant(Condition::ULe, either, i32::MAX.into());
            builder.usually(both_fit, |builder| narrow(builder, op, a, b), wide)
        } else {
            wide(builder)
        })
    });
}

fn narrow(builder: &mut Builder, op: BinaryOp, a: Value, b: Value) -> Value {
    let ty = builder.ty(a);
    let [a, b] = [a, b].map(|operand| builder.convert(operand, Type::I32));
    let result = builder.binary(if op == Div { UDiv } else { URem }, a, b);
    builder.zero_extend(result, ty)
}
