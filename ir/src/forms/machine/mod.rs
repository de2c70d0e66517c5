//! Machine code, from `select` to `peephole`: `mcc-machine`. What is read must still pass [`verify`](crate::x86::verify()).

mod reader;
mod writer;

pub use reader::read;
pub use writer::write;
