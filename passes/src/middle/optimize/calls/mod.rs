//! Fewer calls.

pub mod constant_arguments;
pub mod dead_functions;
pub mod inline;
pub mod localize_globals;
pub mod memoize;
pub mod open_math;
pub mod specialize_recursion;
pub mod tail_calls;
pub mod unfold_recursion;
