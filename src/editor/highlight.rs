//! The colours of a text.

use mcc_ir::source::Span;

use super::{Class, Document};

impl Document {
    /// In order. None overlaps another, or goes on past the end of a line.
    pub fn highlights(&self) -> Vec<(Span, Class)> {
        let (outline, mut highlights) = (&self.outline, Vec::new());
        for piece in outline.pieces.iter().filter(|piece| piece.class != Class::Punctuation) {
            // A phrase may be wrapped, with comments among its words.
            let mut start = piece.span.start as usize;
            for line in self.source.slice(piece.span).split('\n') {
                let next_comment =
                    outline.comments.get(outline.comments.partition_point(|it| (it.start as usize) < start));
                let words =
                    &line[..next_comment.map_or(line.len(), |it| line.len().min(it.start as usize - start))];
                let span =
                    Span::new(start + words.len() - words.trim_start().len(), start + words.trim_end().len());
                highlights.extend((span.start < span.end).then_some((span, piece.class)));
                start += line.len() + 1;
            }
        }
        highlights.extend(outline.comments.iter().map(|&span| (span, Class::Comment)));
        highlights.sort_by_key(|&(span, _)| span);
        highlights
    }
}
