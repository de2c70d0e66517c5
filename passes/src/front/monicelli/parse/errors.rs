//! How to say that something is missing.

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::monicelli::{Kind, Token};
use mcc_ir::source::{Source, Span};

use crate::front::messages::quote;
use crate::front::monicelli::vocabulary::usual_spelling;

/// Something is missing before the token at `at`. If that token is on a later line it is probably
/// innocent, so the error points at the end of the line before.
pub fn missing(tokens: &[Token], at: usize, what: &str, source: &Source) -> Diagnostic {
    let next = tokens[at];
    if next.starts_line && at > 0 {
        let last = tokens[at - 1].span;
        Diagnostic::error(last, format!("expected {what} after {}", quote(source, last)))
    } else {
        Diagnostic::error(next.span, format!("expected {what}, found {}", quote(source, next.span)))
    }
}

/// A keyword or a mark is missing before the token at `at`, and the fix adds it.
pub fn missing_token(tokens: &[Token], at: usize, kind: Kind, source: &Source) -> Diagnostic {
    let (text, end) = (usual_spelling(kind), tokens[at.saturating_sub(1)].span.end);
    let insertion = if text.len() == 1 { text.clone() } else { format!(" {text}") };
    let error = missing(tokens, at, &format!("`{text}`"), source);
    error.fix(format!("add `{text}`"), Span { start: end, end }, insertion)
}
