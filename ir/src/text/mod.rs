//! Control-flow graphs as text or JSON that reads back. `docs/ir.md` describes both.
//!
//! The two notations share one `plain` form, in which everything is still a word:
//!
//! ```text
//!            describe            write, json
//! Module  ------------->  plain  ----------->  text, JSON
//!         <-------------         <-----------
//!             build              read, json
//! ```

// An error is made once, and ends the parse.
#![allow(clippy::result_large_err)]

mod build;
mod build_body;
mod describe;
mod json;
mod lex;
mod plain;
mod read;
mod scope;
#[cfg(test)]
mod tests;
mod words;
mod write;

use crate::cfg::{Block, Function, Module};
use crate::diagnostic::Diagnostic;
use crate::listing::Listing;
use crate::source::Source;

pub use crate::cfg::{block_name, value_name};
pub(crate) use words::parse_label;
pub use words::{constant_text, exit_name, operation_name};

/// The version of the format. It rises only if a file could be misread.
pub const VERSION: u32 = 1;

pub fn print(module: &Module) -> Listing {
    write::module(&describe::module(module))
}

pub fn print_json(module: &Module) -> String {
    json::write(&describe::module(module))
}

/// One block, from its label to its exit.
pub fn print_block(module: &Module, function: &Function, block: Block) -> Listing {
    let mut listing = Listing::default();
    write::block(&mut listing, &describe::Body { module, function }.block(block));
    listing
}

/// Parses and verifies IR text or its JSON form. Blocks that cannot be reached are dropped.
pub fn parse(source: &Source) -> Result<Module, Diagnostic> {
    let is_json = source.text().trim_start().starts_with('{');
    let plain = if is_json { json::read(source)? } else { read::module(source)? };
    build::module(&plain, source)
}

/// The same for JSON whose positions are in these files. What has no `at` is in one more file, the last.
pub fn parse_json_about(source: &Source, files: &[String]) -> Result<Module, Diagnostic> {
    build::module(&plain::Module { sources: files.to_vec(), ..json::read(source)? }, source)
}
