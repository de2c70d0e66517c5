//! Divides by a constant without dividing: by shifts, or by multiplying with a scaled reciprocal.
//!
//! ```text
//! %q = div i64 %n, 10      =>      %1 = mul i64 %n, 52429       # 2^19 / 10, rounded up
//! (0 ≤ %n < 65536)                 %q = shr i64 %1, 19
//! ```
//!
//! The smaller the range of the dividend, the cheaper the code. Whether a remainder is zero is told
//! without computing it. The methods are those of Granlund and Montgomery.

use mcc_ir::cfg::BinaryOp::*;
use mcc_ir::cfg::{Condition, Function, Op, Type, Value};
use rustc_hash::FxHashMap;

use crate::shared::Context;
use crate::shared::analysis::{Analyses, Range, has_polynomials, inverse, use_counts};
use crate::shared::edit::{Builder, Rewrite, rewrite};

#[derive(Clone, Copy)]
struct Division {
    dividend: Value,
    range: Range,
    /// The magnitude of the divisor, at least 2.
    divisor: u64,
}

pub fn run(function: &mut Function, context: Context) {
    if !function.instructions().any(|inst| constant_divisor(function, inst).is_some()) {
        return;
    }
    let (ranges, uses) = (function.ranges(), use_counts(function));
    let mut lone_remainders: FxHashMap<Value, Division> = FxHashMap::default();
    let mut quotients: FxHashMap<Value, Division> = FxHashMap::default();
    rewrite(function, |builder, inst| match builder.function[inst].op {
        Op::Binary(op, dividend, _) if let Some(divisor) = constant_divisor(builder.function, inst) => {
            context.remark(builder.position, || format!("dividing by {divisor} needs no division"));
            let division =
                Division { dividend, range: ranges.operands(inst)[0], divisor: divisor.unsigned_abs() };
            // Past this, each result is a new value, so what is noted about it holds wherever it is used.
            if division.range.magnitude() < division.divisor {
                return Rewrite::Replace(if op == Div {
                    builder.constant(builder.ty(inst), 0)
                } else {
                    dividend
                });
            }
            if op == Div {
                let quotient = quotient(builder, division);
                if divisor > 0 && !division.divisor.is_power_of_two() {
                    quotients.insert(quotient, division);
                }
                return Rewrite::Replace(if divisor < 0 { builder.negate(quotient) } else { quotient });
            }
            let remainder = remainder(builder, division);
            if uses[inst] == 1 && !division.divisor.is_power_of_two() && builder.ty(inst) != Type::I8 {
                lone_remainders.insert(remainder, division);
            }
            Rewrite::Replace(remainder)
        }
        Op::Compare(condition, a, b) if builder.function.as_constant(b) == Some(0) => {
            match (condition, lone_remainders.get(&a), quotients.get(&a)) {
                (Condition::Eq | Condition::Ne, Some(&division), _) => {
                    Some(test_divisibility(builder, division, condition))
                }
                // A loop over digits learns sooner that it is at its last one.
                (Condition::Gt | Condition::Ne | Condition::Eq, _, Some(division))
                    if condition == Condition::Gt || division.range.low >= 0 =>
                {
                    let condition = if condition == Condition::Eq { Condition::Lt } else { Condition::Ge };
                    Some(builder.compare_constant(condition, division.dividend, division.divisor as i64))
                }
                _ => None,
            }
            .into()
        }
        _ => Rewrite::Keep,
    });
}

fn constant_divisor(function: &Function, inst: Value) -> Option<i64> {
    let Op::Binary(Div | Rem, _, divisor) = function[inst].op else { return None };
    function
        .as_constant(divisor)
        .filter(|divisor| function[inst].ty.is_integer() && divisor.unsigned_abs() > 1)
}

fn remainder(builder: &mut Builder, division: Division) -> Value {
    let Division { dividend, range, divisor } = division;
    if range.low >= 0 && divisor.is_power_of_two() {
        return builder.binary_constant(And, dividend, divisor as i64 - 1);
    }
    if range.low >= 0 && range.magnitude() / 2 < divisor {
        let reduced = builder.binary_constant(Add, dividend, -(divisor as i64));
        let is_below = builder.compare_constant(Condition::Lt, dividend, divisor as i64);
        return builder.select(is_below, dividend, reduced);
    }
    // 2^k leaves 1 over when divided by 2^k - 1, so the upper bits can be added to the lower ones.
    let bits = divisor.trailing_ones();
    if range.low >= 0
        && (divisor + 1).is_power_of_two()
        && range.magnitude() >> bits < divisor
        && has_polynomials(builder.ty(dividend))
    {
        let low = builder.binary_constant(And, dividend, divisor as i64);
        let high = builder.binary_constant(Shr, dividend, bits.into());
        let (dividend, range) = (builder.binary(Add, low, high), Range::between(0, 2 * divisor as i64 - 1));
        return remainder(builder, Division { dividend, range, divisor });
    }
    if divisor == 2 && builder.ty(dividend) != Type::I8 {
        let low_bit = builder.binary_constant(And, dividend, 1);
        let sign = builder.sign(dividend);
        return builder.apply_sign(low_bit, sign);
    }
    let quotient = quotient(builder, division);
    let product = builder.binary_constant(Mul, quotient, divisor as i64);
    builder.binary(Sub, dividend, product)
}

fn quotient(builder: &mut Builder, division: Division) -> Value {
    let ty = builder.ty(division.dividend);
    let is_shift = division.divisor.is_power_of_two();
    let dividend =
        builder.convert(division.dividend, if is_shift && ty == Type::I32 { ty } else { Type::I64 });
    let division = Division { dividend, ..division };
    let quotient = if is_shift { by_shifting(builder, division) } else { by_multiplying(builder, division) };
    builder.convert(quotient, ty)
}

/// A shift rounds down, so a negative dividend is first raised by one less than the divisor.
fn by_shifting(builder: &mut Builder, Division { mut dividend, range, divisor }: Division) -> Value {
    let (count, width) = (i64::from(divisor.trailing_zeros()), i64::from(builder.ty(dividend).bits()));
    if range.low < 0 && i64::from(range.zeros) < count {
        let sign = if count == 1 { dividend } else { builder.sign(dividend) };
        let bias = builder.binary_constant(UShr, sign, width - count);
        dividend = builder.binary(Add, dividend, bias);
    }
    builder.binary_constant(Shr, dividend, count)
}

fn by_multiplying(builder: &mut Builder, Division { dividend, range, divisor }: Division) -> Value {
    let (factor, shift) = reciprocal(divisor, range.magnitude(), 0);
    let rounded_down = if factor * u128::from(range.magnitude()) < 1 << 63 && shift < 64 {
        let product = builder.binary_constant(Mul, dividend, factor as i64);
        builder.binary_constant(Shr, product, shift)
    } else {
        let (factor, shift) = reciprocal(divisor, range.magnitude(), 64);
        let factor = factor as i64;
        let mut high =
            builder.binary_constant(if range.low >= 0 { UMulHigh } else { MulHigh }, dividend, factor);
        if range.low < 0 && factor < 0 {
            // Read with a sign, the factor was 2^64 too small.
            high = builder.binary(Add, high, dividend);
        }
        builder.binary_constant(Shr, high, shift - 64)
    };
    if range.low >= 0 {
        return rounded_down;
    }
    let is_negative = builder.binary_constant(UShr, dividend, 63);
    builder.binary(Add, rounded_down, is_negative)
}

/// `2^shift / divisor` rounded up, for the first shift at which the rounding is too small to show in
/// any quotient up to `largest / divisor`. With a shift of 64 or more, the factor fits in 64 bits.
fn reciprocal(divisor: u64, largest: u64, mut shift: i64) -> (u128, i64) {
    let divisor = u128::from(divisor);
    let mut rest = (1 << shift) % divisor;
    while (divisor - rest) * u128::from(largest) >= 1 << shift {
        rest = if 2 * rest >= divisor { 2 * rest - divisor } else { 2 * rest };
        shift += 1;
    }
    ((1 << shift) / divisor + 1, shift)
}

/// Multiplying by the inverse of an odd divisor takes its multiples, and only those, to small numbers.
/// For an even divisor, a rotation then makes the number large unless its low bits were zero.
fn test_divisibility(
    builder: &mut Builder,
    Division { dividend, range, divisor }: Division,
    condition: Condition,
) -> Value {
    let twos = divisor.trailing_zeros();
    let odd = divisor >> twos;
    let (below, above) = (range.low.min(0).unsigned_abs() / divisor, range.high.max(0) as u64 / divisor);
    let product = builder.binary_constant(Mul, dividend, inverse(odd as i64));
    let raised = builder.binary_constant(Add, product, (below << twos) as i64);
    let rotated = builder.binary_constant(RotateRight, raised, twos.into());
    let condition = if condition == Condition::Eq { Condition::ULe } else { Condition::UGt };
    builder.compare_constant(condition, rotated, (below + above) as i64)
}
