//! The syntax tree. Where an error has been reported, a part of it is `None` or `Invalid`, and the
//! passes that follow say nothing more about that part.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use la_arena::{Arena, Idx};
use unicode_normalization::UnicodeNormalization;

use super::Library;
use crate::source::{Source, Span};

pub type RecipeId = Idx<Recipe>;
pub type VariableId = Idx<Variable>;

/// The names that the entry may have, in order of preference.
pub const ENTRIES: [&str; 2] = ["Fondue", "main"];

/// The name at `span`, however its accents are encoded.
pub fn name_at(source: &Source, span: Span) -> Cow<'_, str> {
    let text = source.slice(span);
    if text.is_ascii() { text.into() } else { text.nfc().collect() }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Parmesan,
    Gorgonzola,
    Mozzarella,
    Milk,
}

impl Type {
    pub const ALL: [Type; 4] = [Type::Parmesan, Type::Gorgonzola, Type::Mozzarella, Type::Milk];
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Syntax {
    /// Every global, parameter and local, in the order of the text.
    pub variables: Arena<Variable>,
    pub globals: Vec<(VariableId, Expr)>,
    pub recipes: Arena<Recipe>,
    /// Found by `resolve`.
    pub entry: Option<RecipeId>,
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: Span,
    pub ty: Option<Type>,
}

#[derive(Clone, Debug)]
pub struct Recipe {
    pub name: Span,
    pub params: Vec<VariableId>,
    /// Whether `params` lacks some that could not be parsed.
    pub params_invalid: bool,
    /// What follows `->`, or else what `infer-results` finds. A Ricotta is no result.
    pub results: Option<Vec<Option<Type>>>,
    /// From the `->` to the last type.
    pub arrow: Option<Span>,
    pub body: Block,
}

#[derive(Clone, Debug, Default)]
pub struct Block {
    pub statements: Vec<Statement>,
    /// The closing brace.
    pub end: Span,
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StatementKind {
    Declare(VariableId, Expr),
    Assign(Vec<Use>, Expr),
    Call(Call),
    Block(Block),
    Taste(Expr, Block),
    Curdle(Block),
    Drain,
    Prepare(Vec<Expr>),
    Invalid,
}

impl Block {
    /// Visits the values of every `prepare`, at any depth.
    pub fn for_each_prepare<'a>(&'a self, visit: &mut impl FnMut(&'a [Expr], Span)) {
        for statement in &self.statements {
            match &statement.kind {
                StatementKind::Prepare(values) => visit(values, statement.span),
                StatementKind::Block(body) | StatementKind::Taste(_, body) | StatementKind::Curdle(body) => {
                    body.for_each_prepare(visit)
                }
                _ => {}
            }
        }
    }
}

/// A variable's name, and what `resolve` finds it to stand for.
#[derive(Clone, Copy, Debug)]
pub struct Use {
    pub name: Span,
    pub variable: Option<VariableId>,
}

/// Every operator takes all that stands to its right, so an expression is a chain: `-a * b + c` is
/// `-`, `a *`, `b +` and `c`. A list, unlike a tree, can be of any length without being deep.
#[derive(Clone, Debug)]
pub struct Expr {
    pub links: Vec<Link>,
    pub last: Operand,
}

#[derive(Clone, Debug)]
pub enum Link {
    Unary(Unary, Span),
    Binary(Operand, Binary, Span),
}

impl Link {
    pub fn operand(&self) -> Option<&Operand> {
        match self {
            Link::Unary(..) => None,
            Link::Binary(operand, ..) => Some(operand),
        }
    }

    /// Where it starts.
    pub fn start(&self) -> Span {
        match self {
            Link::Unary(_, span) | Link::Binary(Operand { span, .. }, ..) => *span,
        }
    }
}

impl Expr {
    pub fn invalid(span: Span) -> Expr {
        Expr { links: Vec::new(), last: Operand { kind: OperandKind::Invalid, span } }
    }

    pub fn span(&self) -> Span {
        self.links.first().map_or(self.last.span, |first| first.start().to(self.last.span))
    }

    pub fn operands(&self) -> impl Iterator<Item = &Operand> {
        self.links.iter().filter_map(Link::operand).chain([&self.last])
    }

    /// The operand, if it stands alone.
    pub fn alone(&self) -> Option<&OperandKind> {
        self.links.is_empty().then_some(&self.last.kind)
    }

    /// The call, if that is all there is, parentheses aside.
    pub fn as_call(&self) -> Option<&Call> {
        match self.alone()? {
            OperandKind::Call(call) => Some(call),
            OperandKind::Group(inner) => inner.as_call(),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Operand {
    pub kind: OperandKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum OperandKind {
    Integer(i64),
    Float(f64),
    String(Arc<String>),
    Milk(bool),
    Variable(Use),
    Call(Box<Call>),
    Group(Box<Expr>),
    Invalid,
}

#[derive(Clone, Debug)]
pub struct Call {
    pub name: Span,
    pub args: Vec<Expr>,
    /// Found by `resolve`.
    pub callee: Option<Callee>,
    pub span: Span,
}

#[derive(Clone, Copy, Debug)]
pub enum Callee {
    Recipe(RecipeId),
    Library(&'static Library),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Negate,
    Not,
}

impl Unary {
    pub fn symbol(self) -> &'static str {
        if self == Unary::Negate { "-" } else { "!" }
    }

    /// The type of its result, if it takes this operand.
    pub fn result(self, operand: Type) -> Option<Type> {
        match (self, operand) {
            (Unary::Negate, Type::Parmesan | Type::Gorgonzola) | (Unary::Not, Type::Milk) => Some(operand),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    And,
    Or,
    Xor,
}

impl Binary {
    #[rustfmt::skip]
    pub const ALL: [Binary; 14] = {
        use Binary::*;
        [Add, Subtract, Multiply, Divide, Remainder, Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual, And, Or, Xor]
    };

    pub fn symbol(self) -> &'static str {
        ["+", "-", "*", "/", "%", "==", "!=", "<", "<=", ">", ">=", "&&", "||", "^"][self as usize]
    }

    /// Whether its result has the type of its operands. That of any other is a Milk.
    pub fn is_arithmetic(self) -> bool {
        use Binary::*;
        matches!(self, Add | Subtract | Multiply | Divide | Remainder)
    }

    /// The types that it takes. Both operands have the same one.
    pub fn operand_types(self) -> &'static [Type] {
        use {Binary::*, Type::*};
        match self {
            Add => &[Parmesan, Gorgonzola, Mozzarella],
            Remainder => &[Parmesan],
            Equal | NotEqual => &[Parmesan, Gorgonzola, Mozzarella, Milk],
            And | Or | Xor => &[Milk],
            _ => &[Parmesan, Gorgonzola],
        }
    }

    /// The type of its result, if it takes these operands.
    pub fn result(self, left: Type, right: Type) -> Option<Type> {
        let fits = left == right && self.operand_types().contains(&left);
        fits.then_some(if self.is_arithmetic() { left } else { Type::Milk })
    }
}
