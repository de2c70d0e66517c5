//! What keeps messages short and few, however bad the input.

use mcc_ir::core::NESTING_LIMIT;
use mcc_ir::diagnostic::{Diagnostic, Severity};
use mcc_ir::source::{Source, Span};

use crate::shared::Front;

/// How many errors one file gets, and how many warnings.
pub const MESSAGE_LIMIT: usize = 50;

/// How many characters of the source a message quotes.
const LONGEST_QUOTE: usize = 60;

fn count(front: &Front, severity: Severity) -> usize {
    front.diagnostics.iter().filter(|diagnostic| diagnostic.severity == severity).count()
}

pub fn has_errors(front: &Front) -> bool {
    front.diagnostics.iter().any(Diagnostic::is_error)
}

/// Whether more of this kind would go unreported, so that there is no point in working them out.
pub fn has_enough(front: &Front, severity: Severity) -> bool {
    count(front, severity) > MESSAGE_LIMIT
}

pub fn has_enough_errors(front: &Front) -> bool {
    has_enough(front, Severity::Error)
}

/// Reports an error or a warning, unless there are too many already.
pub fn report(front: &mut Front, diagnostic: Diagnostic) {
    let severity = diagnostic.severity;
    let reported = count(front, severity);
    if reported < MESSAGE_LIMIT {
        front.report(diagnostic);
    } else if reported == MESSAGE_LIMIT {
        let kind = if diagnostic.is_error() { "errors" } else { "warnings" };
        let message = format!("too many {kind}; only {MESSAGE_LIMIT} are shown");
        front.report(Diagnostic { severity, ..Diagnostic::file_error(message) });
    }
}

pub fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("the nesting here is deeper than the limit of {NESTING_LIMIT} levels"))
}

/// Source text in backticks, on one line and of a modest length.
pub fn quote(source: &Source, span: Span) -> String {
    let mut characters = source.slice(span).chars().map(|c| if c.is_whitespace() { ' ' } else { c });
    let shown: String = characters.by_ref().take(LONGEST_QUOTE).collect();
    format!("`{shown}{}`", if characters.next().is_some() { "…" } else { "" })
}

/// `1 argument`, `2 arguments`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
