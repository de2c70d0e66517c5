//! What a name, a phrase or a call is, and what the optimizer did to a loop.

use std::collections::BTreeMap;
use std::ops::Range;

use mcc_ir::source::Span;
use mcc_passes::options::Language;
use mcc_passes::pipeline::Remark;

use super::outline::{Role, Symbol};
use super::{Class, Document};

pub struct Hover {
    pub span: Span,
    /// As it would be written in a program.
    pub code: String,
    pub sentences: Vec<String>,
}

/// A function's heading, and where in that each parameter is.
pub type Signature = (String, Vec<Range<usize>>);

impl Document {
    pub fn hover(&self, offset: u32) -> Option<Hover> {
        let (outline, piece) = (&self.outline, self.outline.piece_at(offset)?);
        let words = self.source.slice(piece.span).to_string();
        let number = outline.numbers.iter().find(|(span, _)| *span == piece.span);
        let (code, meaning) = match (piece.symbol.map(|symbol| &outline.symbols[symbol]), number) {
            _ if !piece.meaning.is_empty() => (words, piece.meaning.to_string()),
            (Some(symbol), _) if symbol.class == Class::Function => {
                (self.signature(symbol).0, symbol.meaning.into())
            }
            (Some(symbol), _) if self.language == Language::Cheese => {
                (format!("{} {words}", symbol.ty), String::new())
            }
            (Some(symbol), _) => (format!("{words}, {}", symbol.ty), String::new()),
            (None, Some((_, value))) => (words, format!("The number {value}.")),
            (None, None) => return None,
        };
        let mut sentences: Vec<String> = Some(meaning).filter(|text| !text.is_empty()).into_iter().collect();
        if outline.loops.iter().any(|span| span.start == piece.span.start) {
            let remarks = self.remarks_by_loop(&|| true)?.remove(&piece.span.start).unwrap_or_default();
            sentences.extend(remarks.iter().map(|remark| format!("{}: {}.", remark.pass, remark.text)));
        }
        Some(Hover { span: piece.span, code, sentences })
    }

    pub fn signature(&self, function: &Symbol) -> Signature {
        let Symbol { name, ty, params, .. } = function;
        let (mut text, ending) = match self.language {
            Language::Cheese => {
                (format!("recipe {name}("), if ty.is_empty() { ")".into() } else { format!(") -> {ty}") })
            }
            _ => (
                format!("{ty} {name}{}", if params.is_empty() { "" } else { " con " }).trim_start().into(),
                String::new(),
            ),
        };
        let mut places = Vec::new();
        for (_, declaration) in params {
            text += if places.is_empty() { "" } else { ", " };
            places.push(text.len()..text.len() + declaration.len());
            text += declaration;
        }
        (text + &ending, places)
    }

    /// The function whose call is open at the cursor, and the number of the argument there.
    pub fn open_call(&self, offset: u32) -> Option<(&Symbol, usize)> {
        let pieces = &self.outline.pieces;
        let (mut closed, mut commas) = (0, 0);
        for place in (0..self.outline.place_of(offset)).rev() {
            match pieces[place].role {
                Role::Term => {}
                Role::Close => closed += 1,
                Role::Comma => commas += usize::from(closed == 0),
                Role::Open if closed > 0 => closed -= 1,
                Role::Open => {
                    let name =
                        if self.language == Language::Cheese { place.checked_sub(1)? } else { place + 1 };
                    let symbol = pieces.get(name)?.symbol.map(|symbol| &self.outline.symbols[symbol]);
                    match symbol.filter(|symbol| symbol.class == Class::Function) {
                        Some(function) => return Some((function, commas)),
                        None => commas = 0,
                    }
                }
                Role::EndOfScope | Role::Other => break,
            }
        }
        None
    }

    /// What became of each loop as a whole, to be shown after its first word. `None` if that is no longer wanted.
    pub fn loop_hints(&self, is_wanted: &dyn Fn() -> bool) -> Option<Vec<(u32, String)>> {
        let hint = |(start, remarks): (u32, Vec<&Remark>)| {
            // Why a gain was missed is left to the hover.
            let is_gain = |text: &&str| text.contains("this loop") && !text.contains(" not ");
            let gains: Vec<&str> = remarks.iter().map(|it| it.text.as_str()).filter(is_gain).collect();
            let keyword = self.outline.pieces.get(self.outline.place_of(start))?;
            (!gains.is_empty()).then(|| (keyword.span.end, gains.join("; ").replace("this loop ", "")))
        };
        Some(self.remarks_by_loop(is_wanted)?.into_iter().filter_map(hint).collect())
    }

    /// By the start of the innermost loop around each.
    fn remarks_by_loop(&self, is_wanted: &dyn Fn() -> bool) -> Option<BTreeMap<u32, Vec<&Remark>>> {
        let mut by_loop: BTreeMap<u32, Vec<&Remark>> = BTreeMap::new();
        let loops = &self.outline.loops;
        for remark in if loops.is_empty() { &[] } else { self.remarks(is_wanted)? } {
            let begun = loops.partition_point(|span| self.source.position(span.start) <= remark.position);
            let around =
                loops[..begun].iter().rev().find(|span| remark.position < self.source.position(span.end));
            if let Some(remarks) = around.map(|span| by_loop.entry(span.start).or_default())
                && remarks.iter().all(|other| other.text != remark.text)
            {
                remarks.push(remark);
            }
        }
        Some(by_loop)
    }
}
