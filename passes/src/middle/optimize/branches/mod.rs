//! Fewer branches.

pub mod find_switches;
pub mod hash_switches;
pub mod hoist_common;
pub mod if_convert;
pub mod split_tests;
pub mod switch_to_table;
pub mod thread_jumps;
