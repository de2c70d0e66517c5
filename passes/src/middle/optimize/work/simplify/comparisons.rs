//! Rules for comparisons of integers and `bool`s.

use mcc_ir::cfg::BinaryOp::{Add, And, Or, Rem, Sub, Xor};
use mcc_ir::cfg::{Condition, Function, Op, Type, UnaryOp, Value};

use super::integers::rounded_toward_zero;
use super::{Simpler, binary_constant};
use crate::shared::analysis::{Patterns, compare};
use crate::shared::edit::Builder;

pub(super) fn simplify(builder: &mut Builder, condition: Condition, a: Value, b: Value) -> Option<Simpler> {
    let (function, ty) = (&*builder.function, builder.ty(a));
    let is_equality = matches!(condition, Condition::Eq | Condition::Ne);
    Some(match (widened(function, a), function.as_constant(b)) {
        _ if a == b => Simpler::Constant(compare(condition, ty, 0, 0).into()),
        (None, Some(c)) if ty == Type::Bool => of_bool(builder, condition, ty, a, c),
        (Some(x), Some(c)) if function[x].ty == Type::Bool => of_bool(builder, condition, ty, x, c),
        // Widening keeps the order, with or without signs.
        (Some(x), Some(c)) if function[x].ty.wrap(c) == c => test(builder, condition, x, c),
        (Some(_), Some(c)) if !condition.is_unsigned() => {
            Simpler::Constant(compare(condition, ty, 0, c).into())
        }
        (Some(x), None)
            if let Some(y) = widened(function, b)
                && function[x].ty == function[y].ty
                && function[x].ty != Type::Bool =>
        {
            Simpler::Op(Op::Compare(condition, x, y))
        }
        // p + q > 0  when  p or q, for two `bool`s
        (_, Some(0))
            if matches!(condition, Condition::Gt | Condition::Ne | Condition::Eq)
                && let Some(flags) = added_flags(function, a) =>
        {
            let any = flags.into_iter().reduce(|p, q| builder.binary(Or, p, q))?;
            of_bool(builder, condition, ty, any, 0)
        }
        (_, Some(c)) if is_equality => return equality(builder, condition, a, c),
        // a / 10 * 10 = a  when  a rem 10 = 0
        (_, None) if is_equality => {
            let divisor = |(x, y)| Some((y, rounded_toward_zero(function, x, y)?));
            let (x, divisor) = [(a, b), (b, a)].into_iter().find_map(divisor)?;
            let remainder = builder.binary_constant(Rem, x, divisor);
            test(builder, condition, remainder, 0)
        }
        _ => return None,
    })
}

fn test(builder: &mut Builder, condition: Condition, a: Value, bits: i64) -> Simpler {
    Simpler::Op(Op::Compare(condition, a, builder.constant(builder.ty(a), bits)))
}

/// The narrower integer or `bool` that `value` was converted from.
fn widened(function: &Function, value: Value) -> Option<Value> {
    let Op::Unary(UnaryOp::Convert, x) = function[value].op else { return None };
    let (from, to) = (function[x].ty, function[value].ty);
    (from == Type::Bool || from.is_integer() && from.bits() < to.bits()).then_some(x)
}

/// The `bool`s that `sum` adds up, if it is a short sum of nothing else.
fn added_flags(function: &Function, mut sum: Value) -> Option<Vec<Value>> {
    let mut flags = Vec::new();
    while let Some((rest, last)) = function.as_binary(Add, sum).filter(|_| flags.len() < 8) {
        flags.push(function.as_flag(last)?);
        sum = rest;
    }
    flags.push(function.as_flag(sum)?);
    flags.reverse();
    Some(flags)
}

/// A `bool` has two values, so both can be tried.
fn of_bool(builder: &mut Builder, condition: Condition, ty: Type, flag: Value, c: i64) -> Simpler {
    match [0, 1].map(|bit| compare(condition, ty, bit, c)) {
        [false, true] => Simpler::Value(flag),
        [true, false] => binary_constant(builder, Xor, flag, 1),
        [always, _] => Simpler::Constant(always.into()),
    }
}

fn equality(builder: &mut Builder, condition: Condition, a: Value, c: i64) -> Option<Simpler> {
    let function = &*builder.function;
    Some(match c {
        // x - y = 0  when  x = y
        0 if let Some((x, y)) = function.as_binary(Sub, a) => Simpler::Op(Op::Compare(condition, x, y)),
        // x rem 8 = 0  when  x & 7 = 0
        0 if let Some((x, divisor)) = function.with_constant(Rem, a)
            && divisor.unsigned_abs().is_power_of_two() =>
        {
            let low_bits = builder.binary_constant(And, x, (divisor.unsigned_abs() - 1) as i64);
            test(builder, condition, low_bits, 0)
        }
        // x rem 8 = 5  when  x is not negative, and x & 7 = 5
        1.. if let Some((x, divisor @ 2..)) = function.with_constant(Rem, a)
            && divisor.count_ones() == 1 =>
        {
            let bits = builder.binary_constant(And, x, builder.ty(x).min() | (divisor - 1));
            test(builder, condition, bits, c)
        }
        // x & 4 = 4  when  x & 4 ≠ 0
        _ if c.count_ones() == 1 && function.with_constant(And, a)?.1 == c => {
            test(builder, condition.negated(), a, 0)
        }
        _ => return None,
    })
}
