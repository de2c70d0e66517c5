//! Quicker loops.

pub mod licm;
pub mod open_strings;
pub mod peel_loops;
pub mod reassociate;
pub mod rotate_loops;
pub mod unroll;
