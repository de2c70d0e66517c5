//! Fewer branches.

pub mod find_switches;
pub mod hash_switches;
pub mod if_convert;
pub mod switch_to_table;
pub mod thread_jumps;
