//! Words and symbols.

use unicode_normalization::char::is_combining_mark;

use super::{Binary, Type};
use crate::source::Span;

/// The last is always [`TokenKind::End`].
pub type Tokens = Vec<Token>;

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Name,
    Integer,
    Float,
    String,
    Type(Type),
    Ricotta,
    Recipe,
    Taste,
    Curdle,
    Drain,
    Prepare,
    Fresh,
    Spoiled,
    Operator(Binary),
    Not,
    Assign,
    Arrow,
    Comma,
    Semicolon,
    OpenParen,
    CloseParen,
    OpenBrace,
    CloseBrace,
    /// Text that the lexer has reported, so that the parser need not.
    Invalid,
    End,
}

/// Whether the character can go on a name that has begun. The JSON forms hold all names to this rule.
#[inline]
pub fn continues_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || !c.is_ascii() && is_combining_mark(c)
}

/// The reserved words.
pub const WORDS: [(&str, TokenKind); 12] = [
    ("Parmesan", TokenKind::Type(Type::Parmesan)),
    ("Gorgonzola", TokenKind::Type(Type::Gorgonzola)),
    ("Mozzarella", TokenKind::Type(Type::Mozzarella)),
    ("Milk", TokenKind::Type(Type::Milk)),
    ("Ricotta", TokenKind::Ricotta),
    ("recipe", TokenKind::Recipe),
    ("taste", TokenKind::Taste),
    ("curdle", TokenKind::Curdle),
    ("drain", TokenKind::Drain),
    ("prepare", TokenKind::Prepare),
    ("fresh", TokenKind::Fresh),
    ("spoiled", TokenKind::Spoiled),
];
