//! Source text, and places in it.

use std::ops::Range;

/// A stretch of a [`Source`], in bytes. Tokens, syntax trees and messages use spans.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end.max(self.end) }
    }

    /// The empty span where this one starts.
    pub fn before(self) -> Span {
        Span { end: self.start, ..self }
    }

    /// The empty span where this one ends.
    pub fn after(self) -> Span {
        Span { start: self.end, ..self }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A place as people name it. The languages from core on use positions, so they need no source text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Position {
    /// An index into the program's list of file names.
    pub file: u32,
    /// From 1; 0 for code that comes from no source line.
    pub line: u32,
    /// From 1, in characters.
    pub column: u32,
}

impl Position {
    pub const NONE: Position = Position { file: 0, line: 0, column: 0 };
}

/// How many bytes a [`Chunk`] describes.
const STRIDE: usize = 64;

/// Running counts, so that finding a position is quick even if the whole program is one line.
#[derive(Clone, Debug)]
struct Chunk {
    line: u32,
    /// How many bytes before the chunk only continue a character.
    continuations_before: u32,
    /// One bit for each of its own bytes that does.
    continuations: u64,
}

/// A decoded file, whose lines all end in `\n`.
#[derive(Clone, Debug)]
pub struct Source {
    pub name: String,
    text: String,
    line_starts: Vec<u32>,
    chunks: Vec<Chunk>,
}

/// One bit for each byte that passes the test.
fn bits(bytes: &[u8], test: impl Fn(u8) -> bool) -> u64 {
    let mut flags = [0u8; STRIDE];
    flags.iter_mut().zip(bytes).for_each(|(flag, &byte)| *flag = test(byte).into());
    // The multiplication gathers the low bits of eight bytes in the top byte.
    let gather = |eight: &[u8; 8]| u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    flags.as_chunks().0.iter().rev().fold(0, |all, eight| all << 8 | gather(eight))
}

impl Source {
    pub fn new(name: impl Into<String>, text: String) -> Source {
        let (mut line_starts, mut continuations_before) = (vec![0], 0);
        let mut chunks = Vec::with_capacity(text.len() / STRIDE + 1);
        for start in (0..=text.len()).step_by(STRIDE) {
            let bytes = &text.as_bytes()[start..text.len().min(start + STRIDE)];
            let continuations = bits(bytes, |byte| byte & 0xC0 == 0x80);
            chunks.push(Chunk { line: line_starts.len() as u32, continuations_before, continuations });
            continuations_before += continuations.count_ones();
            let mut line_ends = bits(bytes, |byte| byte == b'\n');
            while line_ends != 0 {
                line_starts.push(start as u32 + line_ends.trailing_zeros() + 1);
                line_ends &= line_ends - 1;
            }
        }
        Source { name: name.into(), text, line_starts, chunks }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    /// The number, from 1, of the line that holds the byte at `offset`.
    pub fn line_of(&self, offset: u32) -> u32 {
        let line = self.chunks[(offset as usize).min(self.text.len()) / STRIDE].line;
        line + self.line_starts[line as usize..].iter().take_while(|&&start| start <= offset).count() as u32
    }

    /// The line with this number, without its line end.
    pub fn line_span(&self, line: u32) -> Option<Span> {
        let start = *self.line_starts.get((line as usize).checked_sub(1)?)?;
        let end = self.line_starts.get(line as usize).map_or(self.text.len() as u32, |next| next - 1);
        Some(Span { start, end })
    }

    pub fn position(&self, offset: u32) -> Position {
        let line = self.line_of(offset);
        let line_start = self.line_starts[line as usize - 1];
        let column = self.character_index(offset) - self.character_index(line_start) + 1;
        Position { file: 0, line, column }
    }

    /// Where a position is, if the text has it. The end of a line counts.
    pub fn offset(&self, line: u32, column: u32) -> Option<usize> {
        let Span { start: mut low, end: mut high } = self.line_span(line)?;
        while low < high {
            let middle = low.midpoint(high);
            if self.position(middle).column < column { low = middle + 1 } else { high = middle }
        }
        (self.position(low).column == column).then(|| self.text.ceil_char_boundary(low as usize))
    }

    fn character_index(&self, offset: u32) -> u32 {
        let offset = (offset as usize).min(self.text.len());
        let chunk = &self.chunks[offset / STRIDE];
        let within = chunk.continuations & ((1 << (offset % STRIDE)) - 1);
        offset as u32 - chunk.continuations_before - within.count_ones()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_characters() {
        let source = Source::new("x.mc", format!("uno\n{}più x", "è".repeat(100)));
        let position = source.position(source.text().len() as u32 - 1);
        assert_eq!((position.line, position.column), (2, 105));
        assert_eq!(source.line_span(1), Some(Span::new(0, 3)));
        assert_eq!(source.line_span(3), None);
    }

    #[test]
    fn every_offset_has_the_position_that_counting_gives() {
        for length in [0, 63, 64, 65, 700] {
            let text: String = "a\n\nè’ 🧀xyz\n più".chars().cycle().take(length).collect();
            let source = Source::new("x.mc", text.clone());
            let (mut line, mut column) = (1, 1);
            for (offset, character) in text.char_indices().chain([(text.len(), ' ')]) {
                assert_eq!(source.position(offset as u32), Position { file: 0, line, column });
                assert_eq!(source.offset(line, column), Some(offset));
                (line, column) = if character == '\n' { (line + 1, 1) } else { (line, column + 1) };
            }
        }
    }
}
