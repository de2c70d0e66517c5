//! All that mcc asks of the operating system: files, signals and the terminal.

pub mod files;
pub mod progress;
pub mod signals;
