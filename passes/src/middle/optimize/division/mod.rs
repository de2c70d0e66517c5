//! No slow divisions.

pub mod divide_by_constant;
pub mod find_remainders;
pub mod invariant_divisors;
pub mod narrow_division;
pub mod reduce_sums;
pub mod trial_division;
