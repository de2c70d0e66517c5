//! Facts about a program that several passes need. Nothing here changes a program.

mod arms;
mod call_graph;
mod cost;
mod evaluate;
mod evolution;
mod kept;
mod libm;
mod lists;
mod live_blocks;
mod loops;
mod patterns;
mod purity;
mod ranges;
mod uses;

pub use arms::Arm;
pub use call_graph::{CallGraph, callees, calls_in};
pub use cost::{
    CriticalPath, FrameRoom, Frequencies, ISSUE_WIDTH, REPEATS, Size, chance_of_truth, edge_chances, latency,
    miss_rate, most_live, seldom_repeats, slots,
};
pub use evaluate::{compare, evaluate, integer_binary, inverse};
pub use evolution::{
    Counter, Evolutions, LARGEST_STUDIED, Polynomial, Recurrence, has_polynomials, surely_ends,
};
pub use kept::Analyses;
pub use libm::math_function;
pub use lists::Lists;
pub use live_blocks::{BATCH_SIZE, LiveBlocks, Liveness, Members, each_member};
pub use loops::{Loop, LoopId, Loops};
pub use patterns::Patterns;
pub use purity::{Purity, is_speculatable};
pub use ranges::{Range, Ranges};
pub use uses::{defining_blocks, entry_counts, escaping_values, has_further_results, use_counts};
