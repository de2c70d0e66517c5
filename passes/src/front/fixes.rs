//! Tries out the fixes that errors suggest, and withdraws those that do not work.
//!
//! A fix is a guess. All are applied to a copy of the text, which is then checked again. A fix is withdrawn if its
//! lines then have an error other than those that had no fix.

use std::collections::BTreeMap;

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::source::{Source, Span};

pub fn withdraw_failing(
    source: &Source,
    diagnostics: &mut [Diagnostic],
    check: impl FnOnce(&Source) -> Vec<Diagnostic>,
) {
    let edits = compatible_edits(diagnostics);
    if edits.is_empty() {
        return;
    }
    let (text, origins) = apply(source, &edits);
    let original = |offset: u32| {
        let (start, span) = origins[origins.partition_point(|(start, _)| *start <= offset) - 1];
        (span.start + (offset - start)).min(span.end)
    };
    let place = |error: &Diagnostic| error.primary.as_ref().map(|label| label.span.start);
    let mut faulty_lines = Vec::new();
    for error in check(&Source::new(source.name.clone(), text)).iter().filter(|it| it.is_error()) {
        let at = place(error).map(original);
        let is_same =
            |old: &Diagnostic| old.fix.is_none() && place(old) == at && old.message == error.message;
        if !diagnostics.iter().any(is_same) {
            faulty_lines.extend(at.map(|at| source.line_of(at)));
        }
    }
    for error in diagnostics.iter_mut().filter(|it| it.is_error()) {
        let edited = error.fix.iter().flat_map(|fix| &fix.edits).map(|(span, _)| span.start);
        if edited.chain(place(error)).any(|at| faulty_lines.contains(&source.line_of(at))) {
            error.fix = None;
        }
    }
}

/// The edits of all fixes, by place. A fix that would edit what an earlier one does is withdrawn.
fn compatible_edits(diagnostics: &mut [Diagnostic]) -> BTreeMap<Span, String> {
    let mut edits = BTreeMap::<Span, String>::new();
    for error in diagnostics.iter_mut().filter(|it| it.is_error()) {
        let collides = |(span, _): &(Span, String)| {
            let (before, after) = (edits.range(..span).next_back(), edits.range(span..).next());
            before.is_some_and(|(before, _)| before.end > span.start)
                || after.is_some_and(|(after, _)| after.start < span.end || after == span)
        };
        error.fix.take_if(|fix| fix.edits.iter().any(collides));
        edits.extend(error.fix.iter().flat_map(|fix| fix.edits.clone()));
    }
    edits
}

/// The edited text, and for each piece of it where it starts and what it was in the source.
fn apply(source: &Source, edits: &BTreeMap<Span, String>) -> (String, Vec<(u32, Span)>) {
    let (mut text, mut origins, mut done) = (String::new(), Vec::new(), 0);
    let mut add = |origin: Span, piece: &str| {
        origins.push((text.len() as u32, origin));
        text += piece;
    };
    for (&span, replacement) in edits {
        let kept = Span { start: done, end: span.start };
        add(kept, source.slice(kept));
        add(span, replacement);
        done = span.end;
    }
    let rest = Span::new(done as usize, source.text().len());
    add(rest, source.slice(rest));
    (text, origins)
}
