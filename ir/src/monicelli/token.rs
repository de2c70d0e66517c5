//! Words, phrases and punctuation.

use la_arena::{Arena, Idx};

use crate::source::Span;

/// Each distinct word of a file, with its accents in one standard form.
pub type Names = Arena<String>;
pub type Name = Idx<String>;

#[derive(Clone, Debug, Default)]
pub struct Tokens {
    /// The last one is [`Kind::End`].
    pub list: Vec<Token>,
    pub comments: Vec<Span>,
    pub names: Names,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: Kind,
    /// Whether it is the first token of its line, which only the original proposal's forms care about.
    pub starts_line: bool,
    /// Its first word. Meaningless for numbers and punctuation.
    pub name: Name,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Name,
    Article,
    Integer,
    Float,
    Operator(Operator),
    /// `a destra` or `a sinistra`, which makes a shift of the `per` before it.
    Direction(Operator),
    Type(Scalar),
    Pointer,
    Main,
    Function,
    Call,
    With,
    EndOfList,
    Declare,
    Assign,
    Print,
    Read,
    Loop,
    While,
    Branch,
    NextCase,
    DefaultCase,
    EndOfBranch,
    Return,
    Assert,
    Abort,
    Reserved,
    Comma,
    Period,
    Colon,
    Question,
    Bang,
    OpenBrace,
    CloseBrace,
    /// Something that the language has no use for. The parser says what may have been meant.
    Stray,
    /// Stands for a mistake that has been reported already.
    Mistake,
    End,
}

impl Kind {
    /// Whether it may stand between statements, where it means nothing.
    pub fn is_separator(self) -> bool {
        matches!(self, Kind::Comma | Kind::Period | Kind::Bang)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scalar {
    Melandri,
    Mascetti,
    Necchi,
    Perozzi,
    Sassaroli,
}

impl Scalar {
    pub const ALL: [Scalar; 5] =
        [Scalar::Melandri, Scalar::Mascetti, Scalar::Necchi, Scalar::Perozzi, Scalar::Sassaroli];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Times,
    Divide,
    Plus,
    Minus,
    ShiftLeft,
    ShiftRight,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    /// It has no phrase: a bare case means it, and so does `come fosse` in an assertion.
    Equal,
}

impl Operator {
    pub const ALL: [Operator; 11] = {
        use Operator::*;
        [Times, Divide, Plus, Minus, ShiftLeft, ShiftRight, Less, Greater, LessOrEqual, GreaterOrEqual, Equal]
    };

    /// Higher binds tighter.
    pub fn precedence(self) -> u8 {
        match self {
            Operator::Times | Operator::Divide => 4,
            Operator::Plus | Operator::Minus => 3,
            Operator::ShiftLeft | Operator::ShiftRight => 2,
            Operator::Less | Operator::Greater | Operator::LessOrEqual | Operator::GreaterOrEqual => 1,
            Operator::Equal => 0,
        }
    }

    pub fn is_shift(self) -> bool {
        matches!(self, Operator::ShiftLeft | Operator::ShiftRight)
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Operator::Times => "*",
            Operator::Divide => "/",
            Operator::Plus => "+",
            Operator::Minus => "-",
            Operator::ShiftLeft => "<<",
            Operator::ShiftRight => ">>",
            Operator::Less => "<",
            Operator::Greater => ">",
            Operator::LessOrEqual => "<=",
            Operator::GreaterOrEqual => ">=",
            Operator::Equal => "==",
        }
    }
}
