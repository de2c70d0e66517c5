//! Errors and warnings as people, editors and tools want them.

mod excerpt;
pub mod human;
pub mod json;

use mcc_ir::diagnostic::{Diagnostic, Label};
use mcc_ir::source::{Position, Source};

/// A diagnostic, with the files that its spans are in.
pub struct Message<'a> {
    pub diagnostic: Diagnostic,
    pub source: Option<&'a Source>,
    /// A related place in another file.
    pub elsewhere: Option<(&'a Source, Label)>,
}

impl<'a> Message<'a> {
    pub fn new(diagnostic: Diagnostic, source: &'a Source) -> Message<'a> {
        Message { diagnostic, source: Some(source), elsewhere: None }
    }

    pub fn position(&self) -> Option<Position> {
        Some(self.source?.position(self.diagnostic.span()?.start))
    }

    fn severity(&self) -> &'static str {
        if self.diagnostic.is_error() { "error" } else { "warning" }
    }

    /// One line in the form that editors know: `file:line:column: error: text`.
    pub fn short(&self) -> String {
        let file = self.source.map_or("mcc", |source| &source.name);
        let place = self.position().map_or_else(String::new, |at| format!(":{}:{}", at.line, at.column));
        let fix =
            self.diagnostic.fix.as_ref().map_or_else(String::new, |fix| format!(" (help: {})", fix.message));
        printable(&format!("{file}{place}: {}: {}{fix}", self.severity(), self.diagnostic.message))
    }
}

/// Escapes control characters, so that a user's text stays on its line and cannot command a terminal.
pub fn printable(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() {
            escaped.extend(character.escape_default())
        } else {
            escaped.push(character)
        }
    }
    escaped
}

/// For an editor, which shows the place by itself: the message, and under it all else that is said in words.
pub fn with_notes(diagnostic: &Diagnostic) -> String {
    let label = diagnostic.primary.iter().map(|label| &label.text).filter(|text| !text.is_empty());
    let lines = [&diagnostic.message].into_iter().chain(label).chain(&diagnostic.notes);
    lines.map(String::as_str).collect::<Vec<_>>().join("\n")
}
