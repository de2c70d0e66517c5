//! Rewrites that suit x86-64. The result is still SSA that the interpreter can run.

pub mod lower_division;
pub mod lower_switch;
pub mod split_blocks;
