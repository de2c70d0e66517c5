//! `mcc fmt` for cheese-lang: one statement a line, blocks indented, long lines wrapped.
//!
//! ```text
//!                                        taste n < 2 {
//! taste n<2{prepare n}//done      =>         prepare n
//!                                        } //done
//! ```
//!
//! It moves only white space, so every token and comment stays, in order.

use mcc_ir::cheese::{Token, TokenKind, Tokens};
use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::source::Source;

use super::{lex, parse};
use crate::front::fixes;
use crate::shared::Front;
use crate::shared::options::Options;

const WIDTH: usize = 100;
const INDENT: &str = "    ";
/// Past this depth lines are indented no further, or deep nesting would write a quadratic amount.
const DEEPEST_INDENT: usize = 16;

/// The text laid out, or the errors if it does not parse.
pub fn format(source: &Source) -> Result<String, Vec<Diagnostic>> {
    let (tokens, mut errors) = read(source);
    if !errors.is_empty() {
        fixes::withdraw_failing(source, &mut errors, |fixed| read(fixed).1);
        return Err(errors);
    }
    let text = source.text();
    let mut layout = Layout { is_between_statements: true, ..Layout::default() };
    let (mut before, mut gap_start) = ([TokenKind::End; 2], 0);
    for &Token { kind, span } in &tokens {
        let gap_end = if kind == TokenKind::End { text.len() } else { span.start as usize };
        layout.token(before, kind, &text[gap_start..gap_end], source.slice(span));
        (before, gap_start) = ([before[1], kind], span.end as usize);
    }
    Ok(layout.out)
}

fn read(source: &Source) -> (Tokens, Vec<Diagnostic>) {
    let mut diagnostics = Vec::new();
    let front = &mut Front { source, options: &Options::default(), diagnostics: &mut diagnostics };
    let tokens = lex::run(front);
    parse::run(tokens.clone(), front);
    mcc_ir::diagnostic::sort(&mut diagnostics);
    (tokens, diagnostics)
}

#[derive(Default)]
struct Layout {
    out: String,
    /// The line so far, cut where it may be wrapped.
    pieces: Vec<String>,
    depth: usize,
    /// Whether a comment has broken the statement, so that this line continues it.
    is_continued: bool,
    is_between_statements: bool,
    wants_blank_line: bool,
}

fn ends_operand(kind: TokenKind) -> bool {
    use TokenKind::*;
    matches!(kind, Name | Integer | Float | String | Fresh | Spoiled | CloseParen)
}

impl Layout {
    /// Adds a token. `before` are the two that precede it, and `gap` is the text since the last.
    fn token(&mut self, before: [TokenKind; 2], kind: TokenKind, gap: &str, text: &str) {
        use TokenKind::*;
        let previous = before[1];
        let is_glued = matches!((previous, kind), (CloseBrace, Semicolon) | (OpenBrace, CloseBrace));
        let ends_line =
            matches!(previous, Semicolon | OpenBrace | CloseBrace | End) || matches!(kind, CloseBrace | End);
        let ends_recipe = self.depth == 0 && matches!(before, [_, CloseBrace] | [CloseBrace, Semicolon]);
        self.wants_blank_line = !is_glued && (ends_recipe || kind == Recipe && !gap.contains("//"));
        self.is_between_statements = ends_line;
        self.comments(gap, previous);
        if ends_line && !is_glued {
            self.end_line();
        }
        if kind == CloseBrace {
            self.depth -= 1;
        }
        if ends_line && !matches!(kind, CloseBrace | End | Semicolon) {
            self.blank_line();
        }
        let follows_prefix = previous == Not || matches!(previous, Operator(_)) && !ends_operand(before[0]);
        let is_tight = matches!(kind, Semicolon | Comma | CloseParen | CloseBrace)
            || matches!((previous, kind), (OpenParen, _) | (Name, OpenParen))
            || follows_prefix;
        let may_wrap = previous == Comma || matches!(kind, Operator(_)) && ends_operand(previous);
        match self.pieces.last_mut() {
            Some(piece) if !may_wrap => piece.extend([if is_tight { "" } else { " " }, text]),
            _ if kind == End => {}
            _ => self.pieces.push(text.into()),
        }
        if kind == OpenBrace {
            self.depth += 1;
        }
    }

    /// Writes the comments of a gap, and notes its blank lines.
    fn comments(&mut self, gap: &str, previous: TokenKind) {
        let mut lines = gap.split('\n').map(|line| line.trim_matches(lex::is_space)).enumerate().peekable();
        let mut follows_brace = previous == TokenKind::OpenBrace;
        while let Some((number, line)) = lines.next() {
            if line.is_empty() {
                self.wants_blank_line |= number > 0 && lines.peek().is_some() && !follows_brace;
                continue;
            }
            let is_trailing = number == 0 && !self.pieces.is_empty();
            self.end_line();
            if is_trailing {
                self.out.pop();
                self.out.push(' ');
            } else {
                self.blank_line();
                self.indent(self.depth, self.is_continued);
                follows_brace = false;
            }
            self.out.extend([line, "\n"]);
        }
    }

    fn blank_line(&mut self) {
        if std::mem::take(&mut self.wants_blank_line) && self.is_between_statements && !self.out.is_empty() {
            self.out.push('\n');
        }
    }

    /// Returns the width of what it wrote.
    fn indent(&mut self, depth: usize, is_continued: bool) -> usize {
        let steps = depth.min(DEEPEST_INDENT) + usize::from(is_continued);
        self.out.extend(std::iter::repeat_n(INDENT, steps));
        steps * INDENT.len()
    }

    fn end_line(&mut self) {
        let pieces = std::mem::take(&mut self.pieces);
        let Some(last) = pieces.last() else { return };
        let depth = self.depth - usize::from(last.ends_with('{'));
        let mut column = self.indent(depth, self.is_continued);
        for (number, piece) in pieces.iter().enumerate() {
            let width = piece.chars().count();
            if number > 0 && column + 1 + width > WIDTH {
                self.out.push('\n');
                column = self.indent(depth, true);
            } else if number > 0 {
                self.out.push(' ');
                column += 1;
            }
            self.out.push_str(piece);
            column += width;
        }
        self.out.push('\n');
        self.is_continued = !self.is_between_statements;
    }
}
