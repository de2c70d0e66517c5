//! The middle: into SSA form, through the optimizer, and down to what the processor has.

pub mod link;
pub(crate) mod optimize;
pub(crate) mod prepare;
pub mod runtime;
pub(crate) mod ssa;
