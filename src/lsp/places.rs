//! The protocol's positions, as offsets into a text.

use lsp_types::{Position, Range};
use mcc_ir::source::{Source, Span};

/// What a position's `character` counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf16,
}

impl Encoding {
    pub fn length(self, text: &str) -> u32 {
        if self == Encoding::Utf8 || text.is_ascii() {
            text.len() as u32
        } else {
            text.encode_utf16().count() as u32
        }
    }

    /// A position inside a character stands before it, and one past the end of a line or of the text stands at that end.
    /// Lines may end in LF, CRLF or CR.
    pub fn offset(self, text: &str, position: Position) -> usize {
        let mut start = 0;
        for _ in 0..position.line {
            let Some(length) = text[start..].find(['\n', '\r']) else { return text.len() };
            start += length + if text[start + length..].starts_with("\r\n") { 2 } else { 1 };
        }
        let mut left = position.character as usize;
        for (place, character) in text[start..].char_indices() {
            let width = if self == Encoding::Utf8 { character.len_utf8() } else { character.len_utf16() };
            if width > left || matches!(character, '\n' | '\r') {
                return start + place;
            }
            left -= width;
        }
        text.len()
    }
}

/// Gives the positions of offsets. It counts on from the last one, so a very long line is not read again and again.
pub struct Places<'a> {
    source: &'a Source,
    encoding: Encoding,
    last: std::cell::Cell<(u32, Position)>,
}

impl<'a> Places<'a> {
    pub fn new(source: &'a Source, encoding: Encoding) -> Places<'a> {
        Places { source, encoding, last: Default::default() }
    }

    pub fn offset(&self, position: Position) -> u32 {
        self.encoding.offset(self.source.text(), position) as u32
    }

    pub fn position(&self, offset: u32) -> Position {
        let (line, (last, known)) = (self.source.line_of(offset), self.last.get());
        let length = |start, end| self.encoding.length(self.source.slice(Span { start, end }));
        let character = match known.line + 1 == line {
            true if last <= offset => known.character + length(last, offset),
            true => known.character - length(offset, last),
            false => length(self.source.line_span(line).map_or(offset, |span| span.start), offset),
        };
        self.last.set((offset, Position::new(line - 1, character)));
        self.last.get().1
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }
}
