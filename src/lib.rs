//! A small optimizing compiler for Monicelli and cheese-lang, as a library: source text in, an
//! x86-64 object file or diagnostics out. It reads and writes no file, and starts no program.
//!
//! ```
//! let options = mcc::Options::default();
//! let object = mcc::compile("ciao.mc", "Lei ha clacsonato 42 a posterdati", &options).unwrap();
//! assert!(object.bytes.starts_with(b"\x7fELF"));
//!
//! let error = mcc::compile("ciao.mc", "Lei ha clacsonato\nantani a posterdati", &options).unwrap_err();
//! let place = error.diagnostics[0].location.unwrap();
//! assert_eq!((place.line, place.column), (2, 1));
//! ```

#![warn(missing_docs)]
// The playground uses only a part of what the command line does.
#![cfg_attr(target_family = "wasm", allow(dead_code))]

mod api;
#[cfg(not(target_family = "wasm"))]
mod cli;
#[cfg(not(target_family = "wasm"))]
mod commands;
mod editor;
mod error;
mod explore;
#[cfg(not(target_family = "wasm"))]
mod lsp;
mod messages;
#[cfg(target_family = "wasm")]
mod playground;
mod session;
#[cfg(not(target_family = "wasm"))]
mod system;

pub use api::{Diagnostic, Error, Language, Level, Location, Object, Options, Severity, Target, compile};

// It is public only so that the binary can call it.
#[doc(hidden)]
#[cfg(not(target_family = "wasm"))]
pub use commands::run_command_line;
