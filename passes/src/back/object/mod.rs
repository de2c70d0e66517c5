//! From encoded functions to a file: an object ([`emit`]) or an assembly listing ([`assembly`]).

pub mod assembly;
mod debug_info;
mod debug_types;
pub mod describe;
pub mod emit;
mod file;
mod gimli_section;
mod scopes;
mod symbols;
mod unwind;
