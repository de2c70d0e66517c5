//! Splits the text into tokens, joining words into the longest keyword phrase that they make.
//!
//! ```text
//! l'eta` minore o uguale a 3    =>    Article  Name(età)  Operator(<=)  Integer
//! ```
//!
//! It reports nothing: what it does not know becomes a stray token, and the parser, which knows what
//! was expected there, explains it.

mod phrases;
mod wrapping;

use mcc_ir::monicelli::{Kind, Name, Operator, Token, Tokens};
use mcc_ir::source::Span;
use mcc_ir::table::id;

use self::phrases::{Node, Phrases, Words};
use self::wrapping::History;
use super::spelling;
use crate::shared::Front;

pub fn run(front: &mut Front) -> Tokens {
    let text = front.source.text();
    let mut words = Words::default();
    let phrases = Phrases::new(&mut words);
    let list = Vec::with_capacity(text.len() / 6);
    let mut lexer = Lexer { text, words, phrases, list, comments: Vec::new(), history: History::default() };
    lexer.split();
    Tokens { list: lexer.list, comments: lexer.comments, names: lexer.words.names }
}

struct Lexer<'a> {
    text: &'a str,
    words: Words<'a>,
    phrases: Phrases,
    list: Vec<Token>,
    comments: Vec<Span>,
    history: History,
}

/// How far a phrase may reach.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Within {
    Line,
    File,
}

impl Lexer<'_> {
    fn split(&mut self) {
        let mut end = 0;
        loop {
            let start = self.skip_gap(end);
            let starts_line = self.note_comments(end, start) || self.list.is_empty();
            if start == self.text.len() {
                let span = Span::new(start, start);
                return self.list.push(Token { kind: Kind::End, starts_line: true, name: id(0), span });
            }
            let mut token = Token { starts_line, ..self.token(start, Within::File) };
            let is_phrase = !matches!(token.kind, Kind::Name | Kind::Integer);
            if is_phrase && self.text[token.span.range()].contains('\n') {
                if self.begins_with_variable(token) {
                    token = Token { starts_line, ..self.token(start, Within::Line) };
                } else {
                    self.note_comments(start, token.span.end as usize);
                }
            }
            self.list.push(token);
            end = token.span.end as usize;
        }
    }

    fn token(&mut self, start: usize, within: Within) -> Token {
        let mut name = id(0);
        let (kind, end) = match self.character(start) {
            None => (Kind::End, start),
            Some(first) if spelling::is_letter(first) => {
                let end = self.word_end(start);
                name = self.words.name(&self.text[start..end]);
                self.phrase(name, end, within)
            }
            Some(first) => self.number(start).unwrap_or_else(|| self.punctuation(start, first)),
        };
        Token { kind, starts_line: false, name, span: Span::new(start, end) }
    }

    /// The byte at this offset, or zero past the end.
    fn byte(&self, at: usize) -> u8 {
        self.text.as_bytes().get(at).copied().unwrap_or(0)
    }

    fn character(&self, at: usize) -> Option<char> {
        let byte = *self.text.as_bytes().get(at)?;
        if byte.is_ascii() { Some(byte.into()) } else { self.text[at..].chars().next() }
    }

    fn skip_spaces(&self, mut at: usize) -> usize {
        while let Some(space) = self.character(at).filter(|&next| next != '\n' && spelling::is_space(next)) {
            at += space.len_utf8();
        }
        at
    }

    /// Passes white space, line ends and comments.
    fn skip_gap(&self, mut at: usize) -> usize {
        loop {
            at = self.skip_spaces(at);
            match self.byte(at) {
                b'\n' => at += 1,
                b'#' | b'b' if spelling::starts_comment(&self.text[at..]) => {
                    at += self.text[at..].find('\n').unwrap_or(self.text.len() - at)
                }
                _ => return at,
            }
        }
    }

    /// Records the comments in a gap or a phrase, and says whether a line ends there.
    fn note_comments(&mut self, mut start: usize, end: usize) -> bool {
        let text = &self.text[start..end];
        if text.len() <= 1 && text != "#" {
            return text == "\n";
        }
        for line in text.split('\n') {
            let words = spelling::before_comment(line);
            if words.len() < line.len() {
                self.comments.push(Span::new(start + words.len(), start + line.len()));
            }
            start += line.len() + 1;
        }
        text.contains('\n')
    }

    /// An apostrophe is the last character of its word: `l'`, `piu'`.
    fn word_end(&self, start: usize) -> usize {
        let mut at = start;
        loop {
            while self.byte(at).is_ascii_alphanumeric() {
                at += 1;
            }
            match self.character(at) {
                Some('`') if at > start && spelling::is_vowel(self.byte(at - 1).into()) => at += 1,
                Some(' ' | '\n') => return at,
                Some(next) if spelling::continues_word(next) => at += next.len_utf8(),
                Some(next) if spelling::is_apostrophe(next) => return at + next.len_utf8(),
                _ => return at,
            }
        }
    }

    /// The longest phrase that begins with the word `first`, which ends at `end`; or else that word.
    fn phrase(&mut self, first: Name, mut end: usize, within: Within) -> (Kind, usize) {
        let mut longest =
            (if self.words.names[first].ends_with('\'') { Kind::Stray } else { Kind::Name }, end);
        let mut reached = self.phrases.follow(Phrases::ROOT, first);
        while let Some(node) = reached {
            let Node { kind, goes_on } = self.phrases.nodes[node];
            if let Some(kind) = kind.filter(|&kind| self.is_phrase_here(kind, first, end)) {
                longest = (kind, end);
            }
            if !goes_on {
                break;
            }
            let start = if within == Within::Line { self.skip_spaces(end) } else { self.skip_gap(end) };
            end = match self.character(start) {
                Some(',') => start + 1,
                Some(letter) if spelling::is_letter(letter) => self.word_end(start),
                _ => break,
            };
            reached = self.phrases.follow(node, self.words.name(&self.text[start..end]));
        }
        longest
    }

    /// To Monicelli 2.0 the original proposal's phrases are pairs of names. They count as phrases only
    /// where two names could not stand: `a destra` after an operand, `tarapia tapioco` before a colon.
    fn is_phrase_here(&self, kind: Kind, first: Name, end: usize) -> bool {
        match kind {
            Kind::Direction(_) => match self.list.as_slice() {
                [.., before, last] if last.kind == Kind::Question => before.kind == Kind::EndOfList,
                [.., last] => matches!(last.kind, Kind::Name | Kind::Integer | Kind::Float | Kind::EndOfList),
                [] => false,
            },
            Kind::DefaultCase => self.words.names[first] == "o" || self.byte(self.skip_gap(end)) == b':',
            _ => true,
        }
    }

    fn skip_digits(&self, mut at: usize) -> usize {
        while self.byte(at).is_ascii_digit() {
            at += 1;
        }
        at
    }

    fn skip_sign(&self, at: usize) -> usize {
        at + usize::from(matches!(self.byte(at), b'+' | b'-'))
    }

    fn number(&self, start: usize) -> Option<(Kind, usize)> {
        let digits = self.skip_sign(start);
        let whole_end = self.skip_digits(digits);
        let has_point = self.byte(whole_end) == b'.';
        let mut end = if has_point { self.skip_digits(whole_end + 1) } else { whole_end };
        if end - digits == usize::from(has_point) {
            return None;
        }
        if matches!(self.byte(end), b'e' | b'E') && self.byte(self.skip_sign(end + 1)).is_ascii_digit() {
            end = self.skip_digits(self.skip_sign(end + 1));
        }
        if self.byte(end - 1) != b'.' && self.character(end).is_some_and(spelling::is_letter) {
            return Some((Kind::Stray, self.word_end(end)));
        }
        Some((if end == whole_end { Kind::Integer } else { Kind::Float }, end))
    }

    fn punctuation(&self, start: usize, first: char) -> (Kind, usize) {
        let (kind, length) = match (first, self.byte(start + 1)) {
            ('<', b'=') => (Kind::Operator(Operator::LessOrEqual), 2),
            ('>', b'=') => (Kind::Operator(Operator::GreaterOrEqual), 2),
            ('<', b'<') | ('>', b'>') | ('=' | '!' | ':', b'=') | ('/', b'/') => (Kind::Stray, 2),
            ('<', _) => (Kind::Operator(Operator::Less), 1),
            ('>', _) => (Kind::Operator(Operator::Greater), 1),
            (',', _) => (Kind::Comma, 1),
            ('.', _) => (Kind::Period, 1),
            (':', _) => (Kind::Colon, 1),
            ('?', _) => (Kind::Question, 1),
            ('!', _) => (Kind::Bang, 1),
            ('{', _) => (Kind::OpenBrace, 1),
            ('}', _) => (Kind::CloseBrace, 1),
            _ => (Kind::Stray, first.len_utf8()),
        };
        (kind, start + length)
    }
}
