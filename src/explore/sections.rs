//! Cuts a listing into its functions, and each function down to its share of the page.

use std::collections::HashMap;

use mcc_ir::listing::Listing;
use mcc_ir::source::Source;

use super::focus::Focus;
use super::html;
use super::limits::{self, clip, clip_to, fair_share};
use super::model::{Language, Text};

type Lines<'a> = Vec<(&'a str, u32)>;

pub fn source(source: &Source, focus: Option<&Focus>) -> Text {
    text("", &in_focus(source.text().lines().zip(1..), focus), limits::SOURCE_BYTES)
}

fn in_focus<'a>(lines: impl Iterator<Item = (&'a str, u32)>, focus: Option<&Focus>) -> Lines<'a> {
    lines.filter(|(_, number)| focus.is_none_or(|focus| focus.lines.contains(number))).collect()
}

/// The sections, and the number of functions that found no room.
pub fn split(
    listing: &Listing,
    language: Language,
    focus: Option<&Focus>,
    budget: usize,
) -> (Vec<Text>, usize) {
    if matches!(language, Language::Text | Language::Tokens | Language::Syntax) {
        return (vec![text("", &in_focus(listing.lines(), focus), budget)], 0);
    }
    let lines: Lines = listing.lines().collect();
    let (mut parts, mut outside, mut omitted) = (Vec::new(), Vec::new(), 0);
    for paragraph in lines.split(|(line, _)| line.is_empty()).filter(|paragraph| !paragraph.is_empty()) {
        match function_name(paragraph[0].0) {
            name if focus.is_some_and(|focus| !name.is_some_and(|name| focus.covers(name))) => {}
            Some(name) if parts.len() < limits::FUNCTIONS || name == "main" => parts.push((name, paragraph)),
            Some(_) => omitted += 1,
            None => outside.extend_from_slice(paragraph),
        }
    }
    if !outside.is_empty() {
        // An object file's tables are all that is new about it.
        parts.insert(if language == Language::Object { 0 } else { parts.len() }, ("", &outside));
    }
    // Every line takes some bytes, so a part with this many wants more than it can have.
    let want = |lines| running_costs(lines).take(budget).last().unwrap_or(0);
    let share = fair_share(parts.iter().map(|(_, lines)| want(lines)), budget);
    (parts.iter().map(|(name, lines)| text(name, lines, share)).collect(), omitted)
}

/// Reads `export function @f(i64) {`, `function @f {`, `function f(n: i64) {` and `export f: 12 bytes`.
fn function_name(heading: &str) -> Option<&str> {
    if heading.ends_with(" {") {
        return heading.split_once('@').or(heading.split_once("function "))?.1.split(['(', ' ']).next();
    }
    let (name, _) = heading.strip_suffix(" bytes")?.split_once(": ")?;
    Some(name.trim_start_matches("export ")).filter(|name| !name.contains(' '))
}

/// How many bytes of the page the first line takes, then the first two, and so on.
fn running_costs(lines: &[(&str, u32)]) -> impl Iterator<Item = usize> {
    lines.iter().scan(0, |total, &(line, number)| {
        *total += html::json(&(clip_to(line, limits::CHARACTERS_IN_A_LINE), number)).len() + 1;
        Some(*total)
    })
}

fn text(name: &str, lines: &[(&str, u32)], budget: usize) -> Text {
    let count = running_costs(lines).take_while(|&cost| cost <= budget).count();
    let kept =
        lines[..count].iter().map(|&(line, number)| (clip_to(line, limits::CHARACTERS_IN_A_LINE), number));
    Text { name: clip(name), lines: kept.collect(), omitted: lines.len() - count }
}

/// Finds each block of a function by its name: the line of its label, and how many lines it has.
pub fn blocks(function: &Text) -> HashMap<&str, (usize, usize)> {
    let mut blocks = HashMap::new();
    let mut row = 0;
    for lines in function.lines.chunk_by(|_, (next, _)| next.starts_with(' ')) {
        let label = lines[0].0.trim_start_matches("cold ");
        if let Some((name, _)) = label.split_once(['(', ':']).filter(|_| row > 0) {
            blocks.insert(name, (row, lines.len()));
        }
        row += lines.len();
    }
    blocks
}
