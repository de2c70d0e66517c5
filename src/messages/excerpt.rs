//! Cuts out the part of a source that a message shows. A source line may be megabytes long, and
//! showing a place on it must cost no more than on a short one.

use std::ops::Range;

use mcc_ir::source::{Source, Span};

/// A line up to this long, in bytes, is shown whole.
const LONGEST_LINE: usize = 160;
/// Of a longer line, this much is shown on each side of a place's start.
const CONTEXT: usize = 60;
/// Places that are at most this many lines apart are shown with the lines between them.
const NEAR_LINES: u32 = 2;
const CUT: &str = "...";

pub struct Excerpt<T> {
    pub first_line: usize,
    pub text: String,
    /// The places in `text`, each with what came with its span.
    pub places: Vec<(Range<usize>, T)>,
}

/// A stretch of one source line that is in an excerpt.
struct Window {
    line: u32,
    shown: Range<usize>,
    start_in_excerpt: usize,
}

/// Excerpts that hold all the places, in the order of the source. A place ends with its first line.
pub fn excerpts<T>(source: &Source, mut places: Vec<(Span, T)>) -> Vec<Excerpt<T>> {
    places.sort_by_key(|(span, _)| span.start);
    let text = source.text();
    let mut excerpts: Vec<Excerpt<T>> = Vec::new();
    let mut last: Option<Window> = None;
    for (span, payload) in places {
        let start = text.floor_char_boundary(span.start as usize);
        let line = source.line_of(start as u32);
        let window = match (last.take(), excerpts.last_mut()) {
            (Some(window), _) if window.line == line && start <= window.shown.end => window,
            (Some(window), Some(excerpt)) if window.line < line && line - window.line <= NEAR_LINES => {
                for between in window.line + 1..line {
                    append(&mut excerpt.text, source, between, 0);
                }
                append(&mut excerpt.text, source, line, start)
            }
            _ => {
                let mut excerpt =
                    Excerpt { first_line: line as usize, text: String::new(), places: Vec::new() };
                let window = append(&mut excerpt.text, source, line, start);
                excerpts.push(excerpt);
                window
            }
        };
        let end = text.floor_char_boundary(span.end as usize).clamp(start, window.shown.end);
        let moved = |offset: usize| offset - window.shown.start + window.start_in_excerpt;
        excerpts.last_mut().expect("one was made").places.push((moved(start)..moved(end), payload));
        last = Some(window);
    }
    excerpts
}

/// Adds a line, or the part of it around the offset `focus`.
fn append(excerpt: &mut String, source: &Source, line: u32, focus: usize) -> Window {
    let whole = source.line_span(line).expect("the line exists").range();
    let (text, mut shown) = (source.text(), whole.clone());
    if whole.len() > LONGEST_LINE {
        let start = focus.saturating_sub(CONTEXT).max(whole.start);
        shown = text.floor_char_boundary(start)..text.floor_char_boundary(whole.end.min(start + 2 * CONTEXT));
    }
    excerpt.push_str(if shown.start > whole.start { CUT } else { "" });
    let start_in_excerpt = excerpt.len();
    excerpt.extend([&text[shown.clone()], if shown.end < whole.end { CUT } else { "" }, "\n"]);
    Window { line, shown, start_in_excerpt }
}
