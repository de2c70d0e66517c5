//! The passes of mcc, one to a file. A program goes through [`front`], [`middle`] and [`back`], in the
//! order that [`pipeline`] lists. All three stand on `shared`.
//!
//! Passes do no I/O and do not call each other.
//!
//! This crate is internal to mcc: its interface may change in any release.

pub mod back;
pub mod front;
pub mod middle;
pub mod pipeline;
mod shared;

// The explorer draws the loops that the passes see.
pub use shared::analysis::Loops;
pub use shared::options;
