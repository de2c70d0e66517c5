//! All that mcc asks of the operating system: files, memory, signals and the terminal.

pub mod files;
pub mod memory;
pub mod progress;
pub mod signals;
