//! Splits the text into tokens, joining words into the longest keyword phrase that they make.
//!
//! ```text
//! l'eta` minore o uguale a 3    =>    Article  Name(età)  Operator(<=)  Integer
//! ```
//!
//! It reports nothing: what it does not know becomes a stray token, and the parser, which knows what
//! was expected there, explains it.

use mcc_ir::monicelli::{Kind, Name, Names, Operator, Token, Tokens};
use mcc_ir::source::Span;
use mcc_ir::table::{id, index};
use rustc_hash::FxHashMap;

use super::{number_words, spelling, vocabulary};
use crate::shared::Front;

pub fn run(front: &mut Front) -> Tokens {
    let text = front.source.text();
    let mut words = Words::default();
    let phrases = Phrases::new(&mut words);
    let mut lexer =
        Lexer { text, words, phrases, list: Vec::with_capacity(text.len() / 6), comments: Vec::new() };
    lexer.split();
    Tokens { list: lexer.list, comments: lexer.comments, names: lexer.words.names }
}

/// Gives each word a number, which all its spellings share.
#[derive(Default)]
struct Words<'a> {
    names: Names,
    as_typed: FxHashMap<&'a str, Name>,
    standard: FxHashMap<String, Name>,
}

impl<'a> Words<'a> {
    fn name(&mut self, typed: &'a str) -> Name {
        if let Some(&name) = self.as_typed.get(typed) {
            return name;
        }
        let number = spelling::apostrophe_as_accent(typed).filter(|word| number_words::value(word).is_some());
        let word = number.unwrap_or_else(|| spelling::standard(typed));
        let name = *self.standard.entry(word).or_insert_with_key(|word| self.names.alloc(word.clone()));
        self.as_typed.insert(typed, name);
        name
    }
}

/// The keyword phrases as a tree, with a word on each edge.
struct Phrases {
    edges: FxHashMap<(usize, Name), usize>,
    nodes: Vec<Node>,
    /// The phrases' words are numbered first, so any later word is in none of them.
    word_count: usize,
}

#[derive(Clone, Copy, Default)]
struct Node {
    /// The phrase that ends here.
    kind: Option<Kind>,
    /// Whether a longer phrase begins like this.
    goes_on: bool,
}

impl Phrases {
    const ROOT: usize = 0;

    fn new(words: &mut Words) -> Phrases {
        let (mut edges, mut nodes) = (FxHashMap::default(), vec![Node::default()]);
        vocabulary::each_phrase(|kind, phrase| {
            let mut node = Phrases::ROOT;
            for word in phrase {
                nodes[node].goes_on = true;
                node = *edges.entry((node, words.name(word))).or_insert_with(|| {
                    nodes.push(Node::default());
                    nodes.len() - 1
                });
            }
            nodes[node].kind = Some(kind);
        });
        Phrases { edges, nodes, word_count: words.names.len() }
    }

    fn follow(&self, node: usize, word: Name) -> Option<usize> {
        if index(word) < self.word_count { self.edges.get(&(node, word)).copied() } else { None }
    }
}

struct Lexer<'a> {
    text: &'a str,
    words: Words<'a>,
    phrases: Phrases,
    list: Vec<Token>,
    comments: Vec<Span>,
}

impl Lexer<'_> {
    fn split(&mut self) {
        let (mut start, mut starts_line) = (self.skip_spaces(0), true);
        while let Some(first) = self.character(start) {
            let mut name = id(0);
            let (kind, end) = if first == '\n' {
                starts_line = true;
                (None, start + 1)
            } else if first == '#' {
                (None, self.comment(start))
            } else if spelling::is_letter(first) {
                let end = self.word_end(start);
                name = self.words.name(&self.text[start..end]);
                if self.words.names[name].starts_with(vocabulary::COMMENT_PREFIX) {
                    (None, self.comment(start))
                } else {
                    let (kind, end) = self.phrase(name, end);
                    (Some(kind), end)
                }
            } else {
                let (kind, end) = self.number(start).unwrap_or_else(|| self.punctuation(start, first));
                (Some(kind), end)
            };
            if let Some(kind) = kind {
                self.list.push(Token { kind, starts_line, name, span: Span::new(start, end) });
                starts_line = false;
            }
            start = self.skip_spaces(end);
        }
        self.list.push(Token {
            kind: Kind::End,
            starts_line: true,
            name: id(0),
            span: Span::new(start, start),
        });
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

    fn comment(&mut self, start: usize) -> usize {
        let end = self.text[start..].find('\n').map_or(self.text.len(), |length| start + length);
        self.comments.push(Span::new(start, end));
        end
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
    fn phrase(&mut self, first: Name, mut end: usize) -> (Kind, usize) {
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
            let start = self.skip_spaces(end);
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
            Kind::DefaultCase => self.words.names[first] == "o" || self.byte(self.skip_spaces(end)) == b':',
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
