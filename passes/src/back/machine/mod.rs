//! The back end: from SSA to x86-64 instructions, and from those to bytes.

pub mod coalesce;
pub mod conventions;
pub mod encode;
pub mod frame;
pub mod layout;
pub mod order_blocks;
pub mod peephole;
pub mod regalloc;
pub mod resolve_moves;
pub mod select;

mod edge_code;
mod live_ranges;
mod parallel_moves;
