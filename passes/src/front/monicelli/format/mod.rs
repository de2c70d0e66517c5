//! The beautifier behind `mcc fmt`: one statement a line, blocks indented, long lines wrapped.
//!
//! ```text
//! Lei ha clacsonato stuzzica mi porga           Lei ha clacsonato
//! x, e brematura anche, se x              =>        stuzzica
//!                                                       mi porga x,
//!                                                   e brematura anche, se x
//! ```
//!
//! It writes the tokens and comments out again, so no word can be lost, and changes only the space
//! between them. The syntax tree serves to tell where statements and cases begin.

mod layout;
mod writer;

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::monicelli::{Syntax, Tokens, print_syntax};
use mcc_ir::source::Source;

use super::{lex, parse};
use crate::front::fixes;
use crate::shared::Front;
use crate::shared::options::Options;

/// The program laid out, or its syntax errors. Like the passes, it needs a
/// [deep stack](crate::pipeline::with_deep_stack).
pub fn format(source: &Source) -> Result<String, Vec<Diagnostic>> {
    let (tokens, syntax) = read(source).map_err(|mut errors| {
        fixes::withdraw_failing(source, &mut errors, |fixed| read(fixed).err().unwrap_or_default());
        errors
    })?;
    let text = writer::write(&tokens, &layout::plan(&tokens, &syntax), source);
    // The result replaces the user's file, so it is worth making sure.
    let formatted = Source::new(source.name.clone(), text);
    match read(&formatted) {
        Ok((_, again))
            if print_syntax(&again, &formatted).to_string() == print_syntax(&syntax, source).to_string() =>
        {
            Ok(formatted.text().to_string())
        }
        _ => Err(vec![
            Diagnostic::file_error("a new layout would change this program").note("this is a bug in mcc"),
        ]),
    }
}

fn read(source: &Source) -> Result<(Tokens, Syntax), Vec<Diagnostic>> {
    let mut diagnostics = Vec::new();
    let front = &mut Front { source, options: &Options::default(), diagnostics: &mut diagnostics };
    let tokens = lex::run(front);
    let syntax = parse::run(tokens.clone(), front);
    if diagnostics.is_empty() { Ok((tokens, syntax)) } else { Err(diagnostics) }
}
