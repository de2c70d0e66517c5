//! The chain of passes: the [table](PASSES) that lists them, the [`plan()`] that picks from it, and the
//! [`Compilation`] that runs them one at a time.

mod compilation;
mod functions;
#[cfg(test)]
mod order;
mod pass;
mod plan;
mod program;
mod replace;
mod run;
mod table;
#[cfg(test)]
mod tests;

pub use crate::shared::Remark;
pub use compilation::{Compilation, Failure, with_deep_stack};
pub use pass::{Pass, Stage};
pub use plan::{PlanError, find_pass, plan};
pub use program::Program;
pub use replace::Refusal;
pub use table::{PASSES, current_name};
