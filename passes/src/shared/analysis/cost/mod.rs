//! The cost model: what code takes, in room and in time. Every pass that copies or moves code asks here.
//!
//! - `room`: the size of code, and of a frame.
//! - `odds`: which way a test is likely to go, and how often a block runs.
//! - `time`: how long an instruction takes, and how long a round of a loop waits for the last one.

mod odds;
mod room;
mod time;

pub use odds::{Frequencies, REPEATS, chance_of_truth, edge_chances, miss_rate, seldom_repeats};
pub use room::{FrameRoom, Size, most_live};
pub use time::{CriticalPath, ISSUE_WIDTH, latency, slots};
