//! Divides with floats where a loop only tests the remainders of one number, as a search for divisors does.
//!
//! ```text
//! %r = rem i64 %n, %d              %1 = div f64 (%n as f64), (%d as f64)       # if both are small
//! %hit = eq i64 %r, 0      =>      %r = %n - (%1 as i64) * %d
//! ```
//!
//! A float division takes longer, but the processor starts more of them in the same time, and here the
//! next round does not wait for the result. The quotient is exact when the operands have one bit less than
//! the float has digits: it is then too far below the next integer to be rounded up to it.

use mcc_ir::cfg::BinaryOp::{Div, Mul, Rem, Sub};
use mcc_ir::cfg::{Condition, Function, Op, Type, Value};
use rustc_hash::FxHashSet;

use crate::shared::Context;
use crate::shared::analysis::{Analyses, Patterns, defining_blocks, use_counts};
use crate::shared::edit::{Builder, rewrite};

pub fn run(function: &mut Function, context: Context) {
    let tested_remainder = |inst: Value| {
        let (_, remainder, _) = function.as_test(inst)?;
        let (_, divisor) = function.as_binary(Rem, remainder)?;
        (function[remainder].ty != Type::I8 && !function[divisor].op.is_constant()).then_some(remainder)
    };
    if function.instructions().all(|inst| tested_remainder(inst).is_none()) {
        return;
    }
    let (loops, uses) = (function.loops(), use_counts(function));
    let homes = defining_blocks(function);
    // With a dividend to convert in every round too, the floats are slower.
    let keeps_dividend = |remainder: Value| {
        let this = loops.of(homes[remainder].filter(|&block| !function[block].cold)?)?;
        let (dividend, _) = function.as_binary(Rem, remainder)?;
        Some(homes[dividend].is_none_or(|home| !loops.contains(this, home)))
    };
    let remainders = function.instructions().filter_map(tested_remainder);
    let chosen: FxHashSet<Value> = remainders
        .filter(|&remainder| uses[remainder] == 1 && keeps_dividend(remainder) == Some(true))
        .collect();
    rewrite(function, |builder, inst| {
        let operands = builder.function.as_binary(Rem, inst).filter(|_| chosen.contains(&inst));
        let remainder = operands.map(|(a, b)| {
            context.remark(builder.position, || {
                "this remainder is found with floats while its operands are small".into()
            });
            by_floats(builder, &[(Type::F32, f32::MANTISSA_DIGITS), (Type::F64, f64::MANTISSA_DIGITS)], a, b)
        });
        remainder.into()
    });
}

/// `a rem b`, by the first of these types that has digits enough.
fn by_floats(builder: &mut Builder, floats: &[(Type, u32)], a: Value, b: Value) -> Value {
    let [(float, digits), ref wider @ ..] = *floats else { return builder.binary(Rem, a, b) };
    let ty = builder.ty(a);
    let either = builder.division_bits(a, b);
    let both_fit = builder.compare_constant(Condition::ULt, either, ty.max().min(1 << (digits - 1)));
    let divide = |builder: &mut Builder| {
        let [x, y] = [a, b].map(|operand| builder.convert(operand, float));
        let ratio = builder.emit(Op::Binary(Div, x, y), float);
        let quotient = builder.convert(ratio, ty);
        let product = builder.binary(Mul, quotient, b);
        builder.binary(Sub, a, product)
    };
    builder.usually(both_fit, divide, |builder| by_floats(builder, wider, a, b))
}
