//! From the core language to a control-flow graph.

pub mod build_cfg;
pub mod count_references;
