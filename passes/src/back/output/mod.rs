//! The outputs that are not machine code.

pub mod c;
pub mod graphviz;
pub mod llvm;
