//! The optimizer: passes from SSA to SSA that can run in any order, or not at all. Each folder is an aim.

pub mod branches;
pub mod calls;
pub mod division;
pub mod lanes;
pub mod loops;
pub mod strings;
pub mod work;
