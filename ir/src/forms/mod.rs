//! The languages as JSON, for a pass that is another program. `docs/forms.md` and `docs/machine-ir.md` describe them.
//!
//! Each module writes one language and reads it back. A reader trusts nothing: what it accepts is fit for the
//! verifier of its language. Control-flow graphs have their JSON in [`text`](crate::text).

pub mod cheese;
pub mod core;
mod json;
pub mod machine;
pub mod monicelli;
mod read;
mod scopes;
pub mod tokens;

use serde_json::Value;

use crate::diagnostic::Diagnostic;
use crate::source::Source;
pub use json::Json;
use json::object;
pub use read::{Fault, parse};

/// That of every form here. It rises only if a file could be misread.
const VERSION: u32 = 1;
/// How deeply lists and objects may nest. No tree that is read is then deeper than a parser's.
const DEPTH_LIMIT: usize = crate::core::NESTING_LIMIT;

pub fn write_text(source: &Source) -> Json {
    object! { "mcc-text": VERSION, "file": &source.name, "text": source.text() }
}

/// The mistakes that a front end's pass has found in the program, if that is what it answers with.
pub fn read_errors(value: &Value, source: &Source) -> Result<Option<Vec<Diagnostic>>, Fault> {
    if value.get("mcc-errors").is_none() {
        return Ok(None);
    }
    read::form(value, "mcc-errors", |form| {
        let errors = form.objects("errors", |error| {
            Ok(Diagnostic::error(error.at(source)?, error.get("message", read::string)?))
        })?;
        read::require(!errors.is_empty(), || "`errors` is empty".into())?;
        Ok(Some(errors))
    })
}
