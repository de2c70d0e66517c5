//! A value that is a polynomial in the number of the round, written as a *chain of recurrences*: its first
//! value, the first step that it takes, the first step that the step takes, and so on.
//!
//! ```text
//! k:     5, 6, 7, 8       {5, 1}
//! k * k: 25, 36, 49, 64   {25, 11, 2}
//! ```
//!
//! After `n` rounds, `{a, b, c, …}` is `a + b * C(n, 1) + c * C(n, 2) + …`. Nothing is divided, so all of this
//! holds when integers wrap.

use super::Polynomial;

const HIGHEST_DEGREE: usize = 6;

/// It has at least one part, and the last of several is not zero.
#[derive(Clone, Debug, PartialEq)]
pub struct Recurrence(Vec<Polynomial>);

impl Recurrence {
    pub fn unchanging(value: Polynomial) -> Recurrence {
        Recurrence(vec![value])
    }

    fn new(mut parts: Vec<Polynomial>) -> Option<Recurrence> {
        while parts.len() > 1 && parts.pop_if(|last| last.is_zero()).is_some() {}
        (parts.len() <= HIGHEST_DEGREE + 1 && parts.iter().all(Polynomial::is_small))
            .then_some(Recurrence(parts))
    }

    /// The value that starts as `first`, and to which each round adds `step`.
    pub fn accumulating(first: Polynomial, step: Recurrence) -> Option<Recurrence> {
        Recurrence::new([vec![first], step.0].concat())
    }

    pub fn parts(&self) -> &[Polynomial] {
        &self.0
    }

    pub fn degree(&self) -> usize {
        self.0.len() - 1
    }

    pub fn plus(&self, other: &Recurrence) -> Option<Recurrence> {
        let part = |of: &Recurrence, n: usize| of.0.get(n).cloned().unwrap_or_default();
        Recurrence::new(
            (0..self.0.len().max(other.0.len())).map(|n| &part(self, n) + &part(other, n)).collect(),
        )
    }

    /// Multiplies enough of the first values of the two, and takes the differences of the products.
    pub fn times(&self, other: &Recurrence) -> Option<Recurrence> {
        let count = self.degree() + other.degree() + 1;
        let mut parts: Vec<_> = self.values().zip(other.values()).take(count).map(|(a, b)| &a * &b).collect();
        for level in 1..count {
            for n in (level..count).rev() {
                parts[n] = &parts[n] - &parts[n - 1];
            }
        }
        Recurrence::new(parts)
    }

    fn values(&self) -> impl Iterator<Item = Polynomial> {
        let next = |parts: &Vec<Polynomial>| {
            Some(parts.windows(2).map(|pair| &pair[0] + &pair[1]).chain(parts.last().cloned()).collect())
        };
        std::iter::successors(Some(self.0.clone()), next).map(|mut parts| parts.swap_remove(0))
    }

    /// The parts as they would have been one round before the first.
    pub fn one_round_earlier(&self) -> Vec<Polynomial> {
        let mut parts = self.0.clone();
        for n in (0..self.degree()).rev() {
            parts[n] = &parts[n] - &parts[n + 1];
        }
        parts
    }
}
