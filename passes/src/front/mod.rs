//! The front: from a file's bytes, in either language, to a control-flow graph.

pub mod cheese;
pub(crate) mod core;
pub mod decode;
mod messages;
pub mod monicelli;
