//! The syntax tree. The passes after `parse` refine it in place; each field says which one.

use std::fmt;

use la_arena::{Arena, Idx};

use super::{Name, Names, Operator, Scalar};
use crate::source::Span;

pub type FunctionId = Idx<Function>;
pub type VariableId = Idx<Variable>;

#[derive(Clone, Debug, Default)]
pub struct Syntax {
    pub names: Names,
    /// In source order, with main among them.
    pub functions: Arena<Function>,
    /// The names in text that did not parse. It may have declared them, so none is reported as unknown.
    pub skipped_names: Vec<Name>,
    /// Whether it was read from JSON, which says where each part begins but not where it ends.
    pub has_rough_spans: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Scalar(Scalar),
    Pointer(Scalar),
    /// A syntax error hid it.
    Unknown,
}

impl Type {
    pub const NECCHI: Type = Type::Scalar(Scalar::Necchi);
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Type::Scalar(scalar) => write!(f, "{scalar:?}"),
            Type::Pointer(scalar) => write!(f, "conte {scalar:?}"),
            Type::Unknown => f.write_str("?"),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Function {
    /// `None` for main.
    pub name: Option<Name>,
    /// Its name, or main's opening phrase.
    pub span: Span,
    pub params: Vec<(Mention, Type)>,
    /// [`Type::Unknown`] if a syntax error hid any part of the signature.
    pub result: Option<Type>,
    /// `None` for a prototype.
    pub body: Option<Block>,
    /// Filled by `resolve`.
    pub variables: Arena<Variable>,
    /// Set by `resolve` if calls go to another declaration of the same function.
    pub is_redundant: bool,
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: Name,
    pub ty: Type,
    /// Its name where it is declared.
    pub span: Span,
    pub scope_end: u32,
}

/// A variable's name, where it is declared or used.
#[derive(Clone, Copy, Debug)]
pub struct Mention {
    /// Gone after `desugar-articles`.
    pub article: Option<Name>,
    pub name: Name,
    pub span: Span,
    /// Set by `resolve`, unless the name is unknown.
    pub variable: Option<VariableId>,
}

#[derive(Clone, Debug, Default)]
pub struct Block {
    pub statements: Vec<Statement>,
    /// The offset at which its last token ends.
    pub end: u32,
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum StatementKind {
    Declare(Mention, Type, Option<Expr>),
    Assign(Mention, Expr),
    Print(Expr),
    Read(Mention),
    Loop(Block, Expr),
    Branch(Box<Branch>),
    Return(Option<Expr>),
    /// The condition, and its words on one line.
    Assert(Expr, String),
    Abort,
    Call(Box<Call>),
}

#[derive(Clone, Debug)]
pub struct Branch {
    /// Gone after `desugar-branches`: from then on each case's expression is a whole condition.
    pub subject: Option<Mention>,
    pub cases: Vec<Case>,
    pub default: Option<Block>,
}

#[derive(Clone, Debug)]
pub struct Case {
    /// Gone after `desugar-branches`.
    pub operator: Option<Operator>,
    pub expr: Expr,
    /// The operator and the expression.
    pub span: Span,
    pub body: Block,
}

/// An operand, and the steps that are applied to it in turn: `a * b + c * d` is `a`, `* b`, `+ (c * d)`.
///
/// It stays flat however long it is, so walking it cannot overflow the stack.
#[derive(Clone, Debug)]
pub struct Expr {
    pub first: Operand,
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub operator: Operator,
    /// The operator's words.
    pub span: Span,
    pub right: Expr,
}

#[derive(Clone, Debug)]
pub enum Operand {
    Integer(i64, Span),
    Float(f64, Span),
    Variable(Mention),
    Call(Box<Call>),
    /// Stands for what did not parse.
    Mistake(Span),
}

#[derive(Clone, Debug)]
pub struct Call {
    pub name: Name,
    pub name_span: Span,
    pub args: Vec<Expr>,
    pub span: Span,
    /// Set by `resolve`, unless the name is unknown.
    pub callee: Option<FunctionId>,
}

impl Operand {
    pub fn span(&self) -> Span {
        match self {
            Operand::Integer(_, span) | Operand::Float(_, span) | Operand::Mistake(span) => *span,
            Operand::Variable(mention) => mention.span,
            Operand::Call(call) => call.span,
        }
    }
}

impl From<Operand> for Expr {
    fn from(first: Operand) -> Expr {
        Expr { first, steps: Vec::new() }
    }
}

impl Expr {
    pub fn span(&self) -> Span {
        let first = self.first.span();
        self.steps.last().map_or(first, |last| first.to(last.span).to(last.right.span()))
    }

    /// The operand, if that is all there is.
    pub fn alone(&self) -> Option<&Operand> {
        self.steps.is_empty().then_some(&self.first)
    }

    pub fn push(&mut self, operator: Operator, span: Span, right: Expr) {
        // Most expressions have one step, and a vector would reserve four.
        if self.steps.is_empty() {
            self.steps.reserve_exact(1);
        }
        self.steps.push(Step { operator, span, right });
    }
}

impl Syntax {
    pub fn bodies_mut(&mut self) -> impl Iterator<Item = &mut Block> {
        self.functions.values_mut().filter_map(|function| function.body.as_mut())
    }
}

impl StatementKind {
    /// Visits the blocks directly inside this statement.
    pub fn each_block_mut(&mut self, mut visit: impl FnMut(&mut Block)) {
        match self {
            StatementKind::Loop(body, _) => visit(body),
            StatementKind::Branch(branch) => {
                branch.cases.iter_mut().map(|case| &mut case.body).chain(&mut branch.default).for_each(visit);
            }
            _ => {}
        }
    }
}
