//! The front: from a file's bytes, in either language, to a control-flow graph.

mod certain_failures;
pub mod cheese;
pub(crate) mod core;
pub mod decode;
pub(crate) mod fixes;
mod messages;
pub mod monicelli;
