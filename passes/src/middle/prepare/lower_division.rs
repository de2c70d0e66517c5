//! Spells out what the processor's division does not do: a zero divisor is a run-time error, and the
//! least value over -1 wraps instead of trapping.
//!
//! ```text
//!                                   %1 = add i64 %b, 1
//!                                   %2 = ugt i64 %1, 1           # neither 0 nor -1
//! %q = div i64 %a, %b      =>       branch %2, b1, b2
//!                              b1:  %q = sdiv i64 %a, %b
//!                              b2:  …fail if %b is 0, or else %q is 0 - %a
//! ```

use mcc_ir::cfg::{BinaryOp, Condition, DIVISION_BY_ZERO, Function, Op, Type, Value};

use crate::shared::Context;
use crate::shared::edit::{Builder, Rewrite, rewrite};

pub fn run(function: &mut Function, _: Context) {
    if !function.instructions().any(|inst| function[inst].is_checked_division()) {
        return;
    }
    rewrite(function, |builder, inst| match builder.function[inst].op {
        Op::Binary(op, a, b) if builder.function[inst].is_checked_division() => {
            let ty = builder.ty(inst);
            let [a, b] = [a, b]
                .map(|operand| if ty == Type::I8 { builder.convert(operand, Type::I32) } else { operand });
            let result = divide(builder, op, a, b);
            Rewrite::Replace(builder.convert(result, ty))
        }
        _ => Rewrite::Keep,
    });
}

fn divide(builder: &mut Builder, op: BinaryOp, a: Value, b: Value) -> Value {
    let raw = if op == BinaryOp::Div { BinaryOp::SDiv } else { BinaryOp::SRem };
    if builder.function.as_constant(b).is_some_and(|divisor| divisor != 0 && divisor != -1) {
        return builder.binary(raw, a, b);
    }
    let shifted = builder.binary_constant(BinaryOp::Add, b, 1);
    let is_ordinary = builder.compare_constant(Condition::UGt, shifted, 1);
    builder.usually(
        is_ordinary,
        |builder| builder.binary(raw, a, b),
        |builder| {
            let is_minus_one = builder.compare_constant(Condition::Ne, b, 0);
            builder.fail_unless(is_minus_one, DIVISION_BY_ZERO);
            if op == BinaryOp::Div { builder.negate(a) } else { builder.constant(builder.ty(a), 0) }
        },
    )
}
