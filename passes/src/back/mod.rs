//! The back: from SSA to machine code and an object file, or to another language.

pub(crate) mod machine;
pub mod object;
pub mod output;
