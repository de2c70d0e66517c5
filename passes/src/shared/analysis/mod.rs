//! Facts about a program that several passes need. Nothing here changes a program.

mod arms;
mod call_graph;
mod evaluate;
mod kept;
mod lists;
mod live_blocks;
mod live_ranges;
mod loops;
mod patterns;
mod purity;
mod range;
mod ranges;
mod uses;

pub use arms::Arm;
pub use call_graph::{CallGraph, callees, calls_to};
pub use evaluate::{compare, evaluate, integer_binary};
pub use kept::Analyses;
pub use lists::Lists;
pub use live_blocks::{BATCH_SIZE, LiveBlocks};
pub use live_ranges::{LiveRanges, Point, Segment};
pub use loops::{Loop, LoopId, Loops};
pub use patterns::Patterns;
pub use purity::{Purity, is_speculatable};
pub use range::Range;
pub use ranges::Ranges;
pub use uses::{defining_blocks, entry_counts, escaping_values, has_further_results, use_counts};
