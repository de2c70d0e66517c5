//! Warns of a case that can never hold, by keeping track of the values that the cases before it leave.
//!
//! ```text
//! minore di 10:        leaves 10 and up
//! o magari 12:         leaves 10 and up, but for 12
//! o magari 5:          can never hold
//! ```
//!
//! A type's values are numbered in order, so that floats are handled as integers are.

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::monicelli::{Branch, Case, Function, Operand, Operator, Scalar, Type};
use mcc_ir::source::Span;
use rustc_hash::FxHashMap;

use crate::front::messages;
use crate::shared::Front;

/// A value's place among those of its type.
type Rank = i128;

/// Says whether the cases cover every value.
pub fn check(branch: &Branch, function: &Function, front: &mut Front) -> bool {
    let Some(Operand::Variable(subject)) = branch.cases.first().map(|case| &case.expr.first) else {
        return false;
    };
    let Some(Type::Scalar(scalar)) = subject.variable.map(|variable| function.variables[variable].ty) else {
        return false;
    };
    let domain = Domain { scalar, narrow_necchi: front.options.narrow_necchi };
    let (least, greatest) = domain.bounds();
    let mut left = Remainder { least, greatest, taken: FxHashMap::default(), below: None, above: None };
    for case in &branch.cases {
        let Some((low, high)) = domain.matched_by(case) else { continue };
        let (low, high) = (low.max(least), high.min(greatest));
        let never = || Diagnostic::warning(case.span, "this case can never hold");
        if low > high {
            let warning = never().label(format!("no {scalar:?} matches this"));
            messages::report(front, warning.related(subject.span, format!("this is a {scalar:?}")));
        } else if let Err(earlier) = left.take(low, high, case.span) {
            let warning = never().label("earlier cases take all that it matches");
            messages::report(front, warning.related(earlier, "this one comes first"));
        }
    }
    // No comparison matches a NaN.
    left.least > left.greatest && !matches!(scalar, Scalar::Perozzi | Scalar::Sassaroli)
}

/// The values that no case has matched so far: a range with holes.
struct Remainder {
    least: Rank,
    greatest: Rank,
    taken: FxHashMap<Rank, Span>,
    /// The cases that last moved each end of the range.
    below: Option<Span>,
    above: Option<Span>,
}

impl Remainder {
    /// Removes one value, or a range that reaches an end of the type. If none of it was left, the
    /// error is a case that took some.
    fn take(&mut self, low: Rank, high: Rank, case: Span) -> Result<(), Span> {
        if let Some(&earlier) = self.taken.get(&low).filter(|_| low == high) {
            return Err(earlier);
        }
        if low.max(self.least) > high.min(self.greatest) {
            let culprit =
                if low > self.greatest { self.above.or(self.below) } else { self.below.or(self.above) };
            return Err(culprit.unwrap_or(case));
        }
        if low == high {
            self.taken.insert(low, case);
        }
        if low <= self.least {
            self.below = Some(case);
            self.least = (high + 1..).find(|rank| !self.taken.contains_key(rank)).unwrap_or(high);
        } else if high >= self.greatest {
            self.above = Some(case);
            self.greatest = (Rank::MIN..low).rev().find(|rank| !self.taken.contains_key(rank)).unwrap_or(low);
        }
        Ok(())
    }
}

#[derive(Clone, Copy)]
struct Domain {
    scalar: Scalar,
    narrow_necchi: bool,
}

/// A float's bits count up with its magnitude.
fn float_rank(magnitude_bits: u64, is_negative: bool) -> Rank {
    if is_negative { -Rank::from(magnitude_bits) } else { magnitude_bits.into() }
}

impl Domain {
    fn bounds(self) -> (Rank, Rank) {
        match self.scalar {
            Scalar::Melandri => (0, 1),
            Scalar::Mascetti => (i8::MIN.into(), i8::MAX.into()),
            Scalar::Necchi if self.narrow_necchi => (i32::MIN.into(), i32::MAX.into()),
            Scalar::Necchi => (i64::MIN.into(), i64::MAX.into()),
            Scalar::Perozzi => (-Rank::from(f32::INFINITY.to_bits()), f32::INFINITY.to_bits().into()),
            Scalar::Sassaroli => (-Rank::from(f64::INFINITY.to_bits()), f64::INFINITY.to_bits().into()),
        }
    }

    /// The least and the greatest value that a case matches, if it compares with a literal.
    fn matched_by(self, case: &Case) -> Option<(Rank, Rank)> {
        let test = case.expr.steps.first()?;
        let (floor, ceiling) = match *test.right.alone()? {
            Operand::Integer(value, _) => {
                self.around_integer(if self.narrow_necchi { (value as i32).into() } else { value })?
            }
            Operand::Float(value, _) => self.around_float(value)?,
            _ => return None,
        };
        match test.operator {
            Operator::Equal => Some((ceiling, floor)),
            Operator::Less => Some((Rank::MIN, ceiling - 1)),
            Operator::LessOrEqual => Some((Rank::MIN, floor)),
            Operator::Greater => Some((floor + 1, Rank::MAX)),
            Operator::GreaterOrEqual => Some((ceiling, Rank::MAX)),
            _ => None,
        }
    }

    /// The nearest values at or below a literal, and at or above it.
    fn around_integer(self, value: i64) -> Option<(Rank, Rank)> {
        match self.scalar {
            Scalar::Perozzi | Scalar::Sassaroli => self.around_float(value as f64),
            _ => Some((value.into(), value.into())),
        }
    }

    fn around_float(self, value: f64) -> Option<(Rank, Rank)> {
        // Past this, several integers become one Sassaroli.
        const EXACT_INTEGERS: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;
        match self.scalar {
            Scalar::Sassaroli => {
                let rank = float_rank(value.abs().to_bits(), value < 0.0);
                Some((rank, rank))
            }
            Scalar::Perozzi => {
                let nearest = value as f32;
                let rank = float_rank(nearest.abs().to_bits().into(), value < 0.0);
                Some((
                    rank - Rank::from(f64::from(nearest) > value),
                    rank + Rank::from(f64::from(nearest) < value),
                ))
            }
            _ => (value.abs() < EXACT_INTEGERS).then(|| (value.floor() as Rank, value.ceil() as Rank)),
        }
    }
}
