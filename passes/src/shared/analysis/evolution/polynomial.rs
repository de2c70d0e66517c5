//! Polynomials whose unknowns are values.
//!
//! Coefficients wrap at 64 bits. Dropping high bits commutes with sums and products, so a polynomial is exact
//! for a narrower type too.

use std::ops::{Add, Mul, Sub};

use mcc_ir::cfg::Value;
use smallvec::SmallVec;

/// The values that are multiplied, in rising order.
pub type Factors = SmallVec<[Value; 4]>;

/// The terms are in rising order, and none is zero, so equal polynomials look the same.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Polynomial(Vec<(Factors, i64)>);

impl Polynomial {
    pub fn constant(number: i64) -> Polynomial {
        Polynomial::of_terms(vec![(Factors::new(), number)])
    }

    pub fn unknown(value: Value) -> Polynomial {
        Polynomial(vec![([value].into_iter().collect(), 1)])
    }

    fn of_terms(mut terms: Vec<(Factors, i64)>) -> Polynomial {
        terms.sort_unstable();
        terms.dedup_by(|later, earlier| {
            later.0 == earlier.0 && {
                earlier.1 = earlier.1.wrapping_add(later.1);
                true
            }
        });
        terms.retain(|&(_, coefficient)| coefficient != 0);
        Polynomial(terms)
    }

    pub fn terms(&self) -> &[(Factors, i64)] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn as_constant(&self) -> Option<i64> {
        match self.terms() {
            [] => Some(0),
            [(factors, number)] if factors.is_empty() => Some(*number),
            _ => None,
        }
    }

    pub fn as_unknown(&self) -> Option<Value> {
        if let [(factors, 1)] = self.terms()
            && let [value] = factors[..]
        {
            Some(value)
        } else {
            None
        }
    }

    /// Whether it is worth working with. The limits also keep the work in bounds.
    pub fn is_small(&self) -> bool {
        self.0.len() <= 16 && self.0.iter().all(|(factors, _)| factors.len() <= 5)
    }

    pub fn times(&self, number: i64) -> Polynomial {
        self * &Polynomial::constant(number)
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: &Polynomial) -> Polynomial {
        Polynomial::of_terms([self.terms(), other.terms()].concat())
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: &Polynomial) -> Polynomial {
        self + &other.times(-1)
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: &Polynomial) -> Polynomial {
        let product = |(a, x): &(Factors, i64), (b, y): &(Factors, i64)| {
            let mut factors: Factors = a.iter().chain(b).copied().collect();
            factors.sort_unstable();
            (factors, x.wrapping_mul(*y))
        };
        Polynomial::of_terms(self.0.iter().flat_map(|a| other.0.iter().map(move |b| product(a, b))).collect())
    }
}
