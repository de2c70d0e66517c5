//! Quicker loops.

pub(super) mod body;
pub mod closed_forms;
pub mod dead_loops;
pub mod licm;
pub mod reassociate;
pub mod reduce_strength;
pub mod rotate_loops;
pub mod unroll;
pub mod unswitch;
pub mod version_loops;
