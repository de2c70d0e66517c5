//! All that mcc asks of the operating system: files, processes, memory, signals and the terminal.

pub mod files;
pub mod filter;
pub mod memory;
pub mod progress;
pub mod signals;
