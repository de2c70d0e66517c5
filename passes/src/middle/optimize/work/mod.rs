//! Less work.

pub mod const_fold;
pub mod dce;
pub mod fold_ranges;
pub mod forward_loads;
pub mod gvn;
pub mod precompute;
pub mod simplify;
pub mod simplify_cfg;
