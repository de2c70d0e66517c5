//! What is known about one integer: its bounds, and how many of its lowest bits are zero.

use mcc_ir::cfg::{BinaryOp, Condition, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range {
    pub low: i64,
    pub high: i64,
    pub zeros: u32,
}

impl Range {
    /// Any value of the type. Of a float nothing is ever known.
    pub fn all(ty: Type) -> Range {
        let ty = if ty.is_integer() || ty == Type::Bool { ty } else { Type::I64 };
        Range::between(ty.min(), ty.max())
    }

    pub fn between(low: i64, high: i64) -> Range {
        Range { low, high, zeros: 0 }
    }

    pub fn exactly(value: i64) -> Range {
        Range { low: value, high: value, zeros: value.trailing_zeros() }
    }

    pub fn as_constant(self) -> Option<i64> {
        (self.low == self.high).then_some(self.low)
    }

    /// The greatest distance from zero.
    pub fn magnitude(self) -> u64 {
        self.low.unsigned_abs().max(self.high.unsigned_abs())
    }

    pub fn fits(self, ty: Type) -> bool {
        ty.min() <= self.low && self.high <= ty.max()
    }

    /// For a value that is in either range.
    pub fn union(self, other: Range) -> Range {
        Range {
            low: self.low.min(other.low),
            high: self.high.max(other.high),
            zeros: self.zeros.min(other.zeros),
        }
    }

    /// For a value that is in both. If none can be, the code never runs, and any answer is right.
    pub fn intersection(self, other: Range) -> Range {
        let (low, high) = (self.low.max(other.low), self.high.min(other.high));
        if low <= high { Range { low, high, zeros: self.zeros.max(other.zeros) } } else { self }
    }

    /// The range of `a op b`.
    pub fn of_binary(op: BinaryOp, ty: Type, a: Range, b: Range) -> Range {
        use BinaryOp::*;
        let count = b.as_constant().map(|count| count as u32 % ty.bits());
        let ones = |range: Range| (u64::MAX.checked_shr(range.high.leading_zeros()).unwrap_or(0)) as i64;
        let unsigned = a.low >= 0 && b.low >= 0;
        let range = match (op, count) {
            (Add, _) => Range::at_corners(ty, a, b, |a, b| a + b),
            (Sub, _) => Range::at_corners(ty, a, b, |a, b| a - b),
            (Mul, _) => Range::at_corners(ty, a, b, |a, b| a * b),
            (Shl, Some(count)) => Range::at_corners(ty, a, b, |a, _| a << count),
            (Shr, Some(count)) => Range::between(a.low >> count, a.high >> count),
            (UShr, Some(count)) if a.low >= 0 => Range::between(a.low >> count, a.high >> count),
            (UShr, Some(count @ 1..)) => Range::between(0, (ty.unsigned(-1) >> count) as i64),
            (Shr, None) => Range::between(a.low.min(0), a.high.max(0)),
            (Div | SDiv, _) if b.low >= 0 => Range::of_quotient(a, b),
            (UDiv, _) if unsigned => Range::of_quotient(a, b),
            (Rem | SRem, _) => Range::of_remainder(a, b),
            (URem, _) if unsigned => Range::of_remainder(a, b),
            (And, _) if unsigned => Range::between(0, a.high.min(b.high)),
            (And, _) if b.low >= 0 => Range::between(0, b.high),
            (And, _) if a.low >= 0 => Range::between(0, a.high),
            (Or | Xor, _) if unsigned => Range::between(0, ones(a) | ones(b)),
            _ => Range::all(ty),
        };
        // Wrapping loses high bits only.
        let zeros = match (op, count) {
            (Add | Sub | Or | Xor, _) => a.zeros.min(b.zeros),
            (And, _) => a.zeros.max(b.zeros),
            (Mul, _) => (a.zeros + b.zeros).min(64),
            (Shl, Some(count)) => (a.zeros + count).min(64),
            _ => 0,
        };
        Range { zeros, ..range }
    }

    /// For an operation that has its extremes where its operands have theirs, unless it wraps.
    fn at_corners(ty: Type, a: Range, b: Range, op: impl Fn(i128, i128) -> i128) -> Range {
        let [p, q, r, s] = [(a.low, b.low), (a.low, b.high), (a.high, b.low), (a.high, b.high)]
            .map(|(a, b)| op(a.into(), b.into()));
        let (low, high) = (p.min(q).min(r).min(s), p.max(q).max(r).max(s));
        let wraps = low < ty.min().into() || high > ty.max().into();
        if wraps { Range::all(ty) } else { Range::between(low as i64, high as i64) }
    }

    /// The divisor is not negative, and there is no result if it is zero.
    fn of_quotient(a: Range, b: Range) -> Range {
        let (least, greatest) = (b.low.max(1), b.high.max(1));
        let low = a.low / if a.low < 0 { least } else { greatest };
        Range::between(low, a.high / if a.high < 0 { greatest } else { least })
    }

    fn of_remainder(a: Range, b: Range) -> Range {
        let limit = b.magnitude().saturating_sub(1) as i64;
        Range::between(a.low.clamp(-limit, 0), a.high.clamp(0, limit))
    }

    /// What is left of this range where `self condition other` holds.
    pub fn given(self, condition: Condition, other: Range) -> Range {
        use Condition::*;
        self.intersection(match condition {
            Eq => other,
            Ne if other.as_constant() == Some(self.low) => {
                Range::between(self.low.saturating_add(1), i64::MAX)
            }
            Ne if other.as_constant() == Some(self.high) => {
                Range::between(i64::MIN, self.high.saturating_sub(1))
            }
            Lt => Range::between(i64::MIN, other.high.saturating_sub(1)),
            Le => Range::between(i64::MIN, other.high),
            Gt => Range::between(other.low.saturating_add(1), i64::MAX),
            Ge => Range::between(other.low, i64::MAX),
            ULt if other.low >= 0 => Range::between(0, other.high - 1),
            ULe if other.low >= 0 => Range::between(0, other.high),
            _ => self,
        })
    }

    /// Whether `self condition other` holds for all values in the two ranges.
    pub fn always(self, condition: Condition, other: Range) -> bool {
        use Condition::*;
        if condition.is_unsigned() && (self.low < 0 || other.low < 0) {
            return false;
        }
        match condition {
            Eq => self.as_constant().is_some_and(|value| other.as_constant() == Some(value)),
            Ne => self.high < other.low || other.high < self.low,
            Lt | ULt => self.high < other.low,
            Le | ULe => self.high <= other.low,
            Gt | UGt => self.low > other.high,
            Ge | UGe => self.low >= other.high,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::shared::analysis::{compare, integer_binary};

    /// Every range between two awkward values, with the awkward values that it holds.
    fn samples(ty: Type) -> Vec<(Range, Vec<i64>)> {
        let points = [ty.min(), ty.min() + 1, -8, -1, 0, 1, 2, 7, ty.max() / 2 + 1, ty.max() - 1, ty.max()];
        let runs = (1..=points.len()).flat_map(|length| points.windows(length));
        let hull = |run: &[i64]| run.iter().map(|&it| Range::exactly(it)).reduce(Range::union).unwrap();
        runs.map(|run| (hull(run), run.to_vec())).collect()
    }

    fn holds(range: Range, value: i64) -> bool {
        (range.low..=range.high).contains(&value) && value.trailing_zeros() >= range.zeros
    }

    #[test]
    fn no_value_escapes_its_range() {
        for ty in [Type::I8, Type::I32, Type::I64] {
            let samples = samples(ty);
            for ((a, xs), (b, ys)) in samples.iter().flat_map(|a| samples.iter().map(move |b| (a, b))) {
                for (&x, &y) in xs.iter().flat_map(|x| ys.iter().map(move |y| (x, y))) {
                    for &op in BinaryOp::ALL {
                        let (range, result) =
                            (Range::of_binary(op, ty, *a, *b), integer_binary(op, ty, x, y));
                        assert!(
                            result.is_none_or(|it| holds(range, ty.wrap(it))),
                            "{x} {op:?} {y}: {range:?}"
                        );
                    }
                    for &condition in Condition::ALL {
                        let is_true = compare(condition, ty, x, y);
                        assert!(is_true || !a.always(condition, *b), "{a:?} {condition:?} {b:?}");
                        assert!(!is_true || holds(a.given(condition, *b), x), "{x} {condition:?} {b:?}");
                    }
                }
            }
        }
    }
}
