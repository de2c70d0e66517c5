//! Writes tokens and comments as lines.

use mcc_ir::monicelli::{Kind, Token, Tokens};
use mcc_ir::source::{Source, Span};

use super::layout::Gap;
use crate::front::monicelli::spelling;

const WIDTH: usize = 100;
const INDENT: usize = 4;
/// Deeper blocks are indented no further, or their lines would have no room left.
const DEEPEST_INDENT: usize = 16;

pub fn write(tokens: &Tokens, gaps: &[Gap], source: &Source) -> String {
    let mut writer = Writer { source, text: String::new(), column: 0, depth: 0, written_to: 0 };
    let mut comments = tokens.comments.as_slice();
    let list = &tokens.list;
    for (index, &token) in list.iter().enumerate() {
        let (before, inside);
        (before, comments) =
            comments.split_at(comments.partition_point(|comment| comment.start < token.span.start));
        (inside, comments) =
            comments.split_at(comments.partition_point(|comment| comment.start < token.span.end));
        let gap = match gaps[index] {
            Gap::Line(depth) => Gap::Line(depth),
            _ if !before.is_empty() => Gap::Break,
            Gap::MayBreak => {
                let end =
                    (index + 1..list.len()).find(|&next| gaps[next] != Gap::NoBreak).unwrap_or(list.len());
                let width = spelling::on_one_line(&list[index..end], source).chars().count();
                if writer.column + 1 + width > WIDTH { Gap::Break } else { Gap::NoBreak }
            }
            gap => gap,
        };
        match gap {
            Gap::Line(depth) => writer.start_line(token, before, depth),
            Gap::Break => writer.continue_on_next_line(token, before),
            _ if spelling::space_between(list[index - 1], token, source) => writer.push(" "),
            _ => {}
        }
        writer.token(token, inside);
    }
    writer.text
}

struct Writer<'a> {
    source: &'a Source,
    text: String,
    column: usize,
    /// The indentation of the current statement.
    depth: usize,
    /// The offset in the source at which the last token or comment ended.
    written_to: u32,
}

impl Writer<'_> {
    fn push(&mut self, text: &str) {
        self.text += text;
        self.column += text.chars().count();
    }

    fn new_line(&mut self, depth: usize, after_blank: bool) {
        if !self.text.is_empty() {
            self.text += if after_blank { "\n\n" } else { "\n" };
        }
        self.column = depth.min(DEEPEST_INDENT) * INDENT;
        self.text.extend(std::iter::repeat_n(' ', self.column));
    }

    /// A wrapped phrase is joined again, except where a comment parts its words.
    fn token(&mut self, token: Token, mut comments: &[Span]) {
        let mut start = token.span.start;
        while let Some(first) = comments.first() {
            let words =
                self.source.slice(Span { start, end: first.start }).trim_end_matches(spelling::is_space);
            self.push(&spelling::respaced(words));
            self.written_to = start + words.len() as u32;
            let is_parted = |pair: &[Span]| {
                !self
                    .source
                    .slice(Span { start: pair[0].end, end: pair[1].start })
                    .chars()
                    .all(spelling::is_space)
            };
            let together;
            (together, comments) = comments
                .split_at(comments.windows(2).position(is_parted).map_or(comments.len(), |last| last + 1));
            self.continue_on_next_line(token, together);
            start = self.written_to;
        }
        self.push(&spelling::respaced(self.source.slice(Span { start, ..token.span })));
        self.written_to = token.span.end;
    }

    /// How many lines the source goes down between two offsets.
    fn lines_between(&self, from: u32, to: u32) -> u32 {
        self.source.line_of(to) - self.source.line_of(from)
    }

    fn comment(&mut self, comment: Span) {
        self.push(self.source.slice(comment).trim_end());
        self.written_to = comment.end;
    }

    /// Writes the comment that shares the current line, if there is one, and gives the others.
    fn end_of_line_comment<'c>(&mut self, comments: &'c [Span]) -> &'c [Span] {
        match comments.split_first() {
            Some((&first, rest))
                if !self.text.is_empty() && self.lines_between(self.written_to, first.start) == 0 =>
            {
                self.push(" ");
                self.comment(first);
                rest
            }
            _ => comments,
        }
    }

    fn continue_on_next_line(&mut self, token: Token, comments: &[Span]) {
        let is_separator = token.kind.is_separator();
        let depth = self.depth + usize::from(!is_separator);
        for &comment in self.end_of_line_comment(comments) {
            self.new_line(depth, false);
            self.comment(comment);
        }
        self.new_line(depth, false);
    }

    /// Blank lines are kept, one for a run of them, and each function gets one before it.
    fn start_line(&mut self, token: Token, comments: &[Span], depth: usize) {
        let comments = self.end_of_line_comment(comments);
        let is_heading = matches!(token.kind, Kind::Main | Kind::Function);
        let has_blank = self.lines_between(self.written_to, token.span.start) as usize > comments.len() + 1;
        let mut owes_blank = is_heading && !has_blank;
        for &comment in comments {
            let comment_depth = self.comment_depth(comment, token, depth);
            let is_due = comment_depth == 0 && std::mem::take(&mut owes_blank);
            self.new_line(comment_depth, is_due || self.lines_between(self.written_to, comment.start) > 1);
            self.comment(comment);
        }
        let keeps_blank =
            token.kind != Kind::End && self.lines_between(self.written_to, token.span.start) > 1;
        self.new_line(depth, owes_blank || keeps_blank);
        self.depth = depth;
    }

    /// A comment lines up with what follows it, unless it is the last thing in a block.
    fn comment_depth(&self, comment: Span, next: Token, next_depth: usize) -> usize {
        let is_indented = self.source.position(comment.start).column > 1;
        match next.kind {
            Kind::While | Kind::CloseBrace => next_depth + 1,
            Kind::EndOfBranch => next_depth + 2,
            Kind::Main | Kind::Function | Kind::End => usize::from(is_indented && self.depth > 0),
            _ => next_depth,
        }
    }
}
