//! Counts along a line as the client does.

use lsp_types::Position;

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
