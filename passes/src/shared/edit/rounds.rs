//! Writes the code for what scalar evolution has found: polynomials, numbers of rounds, and values after them.

use mcc_ir::cfg::BinaryOp::{Add, And, Mul, Or, Shl, Sub, UDiv, UMulHigh, UShr};
use mcc_ir::cfg::{Condition, Type, Value};

use super::Builder;
use crate::shared::analysis::{Counter, Polynomial, Recurrence, inverse};

pub struct Rounds<'a, 'b> {
    pub builder: Builder<'a>,
    /// The parameters of the loop's header, and their values in the round from which counting starts.
    pub params: &'b [Value],
    pub first_values: &'b [Value],
}

impl Rounds<'_, '_> {
    pub fn polynomial(&mut self, ty: Type, polynomial: &Polynomial) -> Value {
        let first_value = |value| {
            self.params.iter().position(|&param| param == value).map_or(value, |n| self.first_values[n])
        };
        let mut sum = None;
        let mut terms: Vec<_> = polynomial.terms().iter().collect();
        // A difference needs something to start from. The constant comes last, where `simplify` looks for it.
        terms.sort_by_key(|(factors, coefficient)| (factors.is_empty(), *coefficient == -1));
        for (factors, coefficient) in terms {
            let builder = &mut self.builder;
            let product =
                factors.iter().map(|&factor| first_value(factor)).reduce(|a, b| builder.binary(Mul, a, b));
            sum = Some(match (sum, product) {
                (Some(sum), Some(product)) if *coefficient == -1 => builder.binary(Sub, sum, product),
                _ => {
                    let term = match product {
                        Some(product) => builder.binary_constant(Mul, product, *coefficient),
                        None => builder.constant(ty, *coefficient),
                    };
                    sum.map_or(term, |sum| builder.binary(Add, sum, term))
                }
            });
        }
        sum.unwrap_or_else(|| self.builder.constant(ty, 0))
    }

    /// A number of rounds that all pass the test, as an `i64` without a sign. If the counter is sure to stop,
    /// the round after them fails it.
    pub fn passing(&mut self, counter: &Counter) -> Value {
        let count = if counter.condition == Condition::Ne {
            self.until_equal(counter)
        } else {
            self.until_past(counter)
        };
        self.builder.zero_extend(count, Type::I64)
    }

    /// Solves `step * count = bound - first` in wrapping arithmetic. If nothing does, any count is right.
    fn until_equal(&mut self, counter: &Counter) -> Value {
        let step = counter.constant_step().expect("a test for equality has a constant step");
        let twos = step.trailing_zeros();
        let solution = (&counter.bound - &counter.first).times(inverse(step >> twos));
        let scaled = self.polynomial(counter.ty, &solution);
        self.builder.binary_constant(UShr, scaled, twos.into())
    }

    fn until_past(&mut self, counter: &Counter) -> Value {
        let (ty, sign) = (counter.ty, if counter.rises() { 1 } else { -1 });
        let [first, bound] = [&counter.first, &counter.bound].map(|it| self.polynomial(ty, it));
        let mut passes = self.builder.compare(counter.condition, first, bound);
        // How far the counter can go and still pass.
        let room = &(&counter.bound - &counter.first).times(sign)
            - &Polynomial::constant(counter.is_strict().into());
        let [room, mut stride] = [room, counter.step.times(sign)].map(|it| self.polynomial(ty, &it));
        let builder = &mut self.builder;
        let [zero, one] = [0, 1].map(|bits| builder.constant(ty, bits));
        let steps = match builder.function.as_constant(stride).map(|stride| ty.unsigned(stride)) {
            Some(stride) if stride.is_power_of_two() => {
                builder.binary_constant(UShr, room, stride.trailing_zeros().into())
            }
            Some(_) => builder.binary(UDiv, room, stride),
            None => {
                let advances = builder.compare(Condition::Gt, stride, zero);
                (passes, stride) =
                    (builder.binary(And, passes, advances), builder.select(advances, stride, one));
                builder.binary(UDiv, room, stride)
            }
        };
        let count = builder.binary(Add, steps, one);
        builder.select(passes, count, zero)
    }

    /// The value after `count` rounds.
    pub fn after(&mut self, ty: Type, recurrence: &Recurrence, count: Value) -> Value {
        let mut value = self.polynomial(ty, &recurrence.parts()[0]);
        for (k, part) in (0..).zip(recurrence.parts()).skip(1).filter(|(_, part)| !part.is_zero()) {
            let (part, binomial) = (self.polynomial(ty, part), binomial(&mut self.builder, count, k));
            let binomial = self.builder.convert(binomial, ty);
            let is_one = self.builder.function.as_constant(part) == Some(1);
            let term = if is_one { binomial } else { self.builder.binary(Mul, binomial, part) };
            value = self.builder.binary(Add, value, term);
        }
        value
    }
}

/// `n (n - 1) … (n - k + 1) / k!`, modulo 2^64. The product has 128 bits, so that the twos of `k!` can be
/// shifted out of it. Dividing by the odd rest is multiplying by its inverse.
fn binomial(builder: &mut Builder, n: Value, k: i64) -> Value {
    if k == 1 {
        return n;
    }
    let (mut low, mut high) = (n, None);
    for less in 1..k {
        let factor = builder.binary_constant(Add, n, -less);
        let carry = builder.binary(UMulHigh, low, factor);
        high = Some(high.map_or(carry, |high| {
            let scaled = builder.binary(Mul, high, factor);
            builder.binary(Add, scaled, carry)
        }));
        low = builder.binary(Mul, low, factor);
    }
    let factorial: i64 = (1..=k).product();
    let twos = i64::from(factorial.trailing_zeros());
    let high = builder.binary_constant(Shl, high.expect("there were two factors"), 64 - twos);
    let low = builder.binary_constant(UShr, low, twos);
    let shifted = builder.binary(Or, high, low);
    builder.binary_constant(Mul, shifted, inverse(factorial >> twos))
}
