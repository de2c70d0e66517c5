//! Fewer calls.

pub mod constant_arguments;
pub mod dead_functions;
pub mod inline;
pub mod localize_globals;
pub mod merge_calls;
pub mod tail_calls;
pub mod unfold_recursion;
