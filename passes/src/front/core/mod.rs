//! From the core language to a control-flow graph.

pub mod build_cfg;
pub mod compare_in_place;
pub mod count_references;
