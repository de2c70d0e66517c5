//! Places in an open file, and edits of them, as the protocol names them.

use std::cell::Cell;

use lsp_types::{Location, Position, Range, TextEdit, Uri};
use mcc_ir::source::{Source, Span};
use serde_json::{Value, json};

use super::encoding::Encoding;
use super::files::File;

pub struct Places<'a> {
    uri: &'a Uri,
    file: &'a File,
    source: &'a Source,
    encoding: Encoding,
    /// A position is counted on from the last one, so a very long line is not read again and again.
    last: Cell<(u32, Position)>,
}

impl<'a> Places<'a> {
    pub fn new(uri: &'a Uri, file: &'a File, encoding: Encoding) -> Places<'a> {
        Places { uri, file, source: &file.document().source, encoding, last: Cell::default() }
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

    pub fn location(&self, span: Span) -> Location {
        Location::new(self.uri.clone(), self.range(span))
    }

    /// It keeps to the file's own line ends.
    pub fn edit(&self, span: Span, text: &str) -> TextEdit {
        let has_crlf = text.contains('\n') && self.file.text.contains("\r\n");
        TextEdit::new(self.range(span), if has_crlf { text.replace('\n', "\r\n") } else { text.into() })
    }

    pub fn changes<'t>(&self, edits: impl Iterator<Item = (Span, &'t String)>) -> Value {
        let edits: Vec<_> = edits.map(|(span, text)| self.edit(span, text)).collect();
        json!({ "changes": { self.uri.as_str(): edits } })
    }
}
