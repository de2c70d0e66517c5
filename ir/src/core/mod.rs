//! The core language, where the source languages meet: a tree with every name resolved, every
//! expression typed and every conversion written out.
//!
//! Everything is evaluated left to right, and nothing is undefined.

mod builtin;
mod effects;
mod print;
pub mod string_layout;
mod verify;
mod walk;

use std::sync::Arc;

use la_arena::{Arena, Idx};

use crate::source::{Position, Span};
use crate::types;

pub use builtin::{Builtin, END_OF_INPUT, OUT_OF_MEMORY, SLICE_OUT_OF_RANGE};
pub use effects::{CallEffects, Effects};
pub use print::{distinct_names, print};
pub use verify::verify;
pub use walk::{breaks, completes, for_each_statement};

pub type FunctionId = Idx<Function>;
pub type VariableId = Idx<Variable>;

/// How deeply statements and expressions may nest. Walks over the tree recurse no deeper.
/// A browser gives WebAssembly a small stack, which cannot be grown.
pub const NESTING_LIMIT: usize = if cfg!(target_family = "wasm") { 150 } else { 10_000 };

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Bool,
    I8,
    I32,
    I64,
    F32,
    F64,
    /// An opaque handle from C, to a value of this type.
    Pointer(types::Type),
    /// An immutable string of bytes.
    String,
}

impl Type {
    /// The type that holds such a value from the control-flow graph on.
    pub fn lowered(self) -> types::Type {
        match self {
            Type::Bool => types::Type::Bool,
            Type::I8 => types::Type::I8,
            Type::I32 => types::Type::I32,
            Type::I64 | Type::Pointer(_) | Type::String => types::Type::I64,
            Type::F32 => types::Type::F32,
            Type::F64 => types::Type::F64,
        }
    }

    pub fn is_integer(self) -> bool {
        matches!(self, Type::I8 | Type::I32 | Type::I64)
    }

    pub fn is_float(self) -> bool {
        matches!(self, Type::F32 | Type::F64)
    }
}

/// One source file.
#[derive(Clone, Debug, Default)]
pub struct Program {
    pub file: String,
    /// They start as zero or empty; the entry's first statements give them their initial values.
    pub globals: Arena<Variable>,
    /// No two have one name, except that the entry may share its name with another.
    pub functions: Arena<Function>,
    /// Where the program starts: a function called `main`, with no parameters and one `I32` result.
    /// Nothing calls it.
    pub entry: Option<FunctionId>,
}

impl Program {
    /// The variable that `place` names inside `function`.
    pub fn variable<'a>(&'a self, function: &'a Function, place: Place) -> &'a Variable {
        match place {
            Place::Local(id) => &function.locals[id],
            Place::Global(id) => &self.globals[id],
        }
    }

    pub fn results(&self, callee: Callee) -> &[Type] {
        match callee {
            Callee::Function(id) => &self.functions[id].results,
            Callee::Builtin(builtin) => builtin.results(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: String,
    pub params: Vec<VariableId>,
    pub results: Vec<Type>,
    pub locals: Arena<Variable>,
    /// `None` if it is defined elsewhere. A function with results never runs off the end of its body.
    pub body: Option<Block>,
    /// Whether other files may call it.
    pub public: bool,
    pub position: Position,
    /// Its name in the source, for messages about linking.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Variable {
    /// As in the source, so several variables may share one.
    pub name: String,
    pub ty: Type,
    pub position: Position,
    /// Where its scope ends, for debuggers.
    pub scope_end: Position,
}

impl Variable {
    /// A variable that a pass made up. It has no position, and debuggers are not told of it.
    pub fn temporary(name: &str, ty: Type) -> Variable {
        Variable { name: name.into(), ty, position: Position::NONE, scope_end: Position::NONE }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    Local(VariableId),
    Global(VariableId),
}

/// A list of statements, and the scope of the variables that they declare.
pub type Block = Vec<Statement>;

#[derive(Clone, Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub position: Position,
}

#[derive(Clone, Debug)]
pub enum StatementKind {
    Let(VariableId, Expr),
    Assign(Place, Expr),
    /// Assigns all the call's results, in order, or drops them if there is no place.
    Call(Vec<Place>, Call),
    /// A `Bool`, `I32` or `I64` in decimal and a float as `%f`, each with a newline; an `I8` as that
    /// byte; a pointer to `I8` as its C string.
    Print(Expr),
    /// Reads as `scanf` does. The place keeps its value if that fails.
    Read(Place),
    /// Runs the first arm whose condition holds, or else the last block.
    If(Vec<Arm>, Block),
    /// Runs the block, and again while the condition holds (always, if there is none). The condition is
    /// outside the block's scope.
    Loop(Block, Option<Expr>),
    /// Leaves the innermost loop.
    Break,
    Block(Block),
    Return(Vec<Expr>),
    /// A run-time error with this message, unless the condition holds.
    Assert(Expr, String),
    /// A run-time error with this message.
    Fail(String),
}

#[derive(Clone, Debug)]
pub struct Arm {
    /// A `Bool`, like every condition.
    pub condition: Expr,
    pub body: Block,
}

/// An operand, and the steps that are applied to it in turn: `a * b + c` is `a`, `* b`, `+ c`.
///
/// A tree would be as deep as the expression is long, and a long one would overflow the stack of
/// every function that walks it.
#[derive(Clone, Debug)]
pub struct Expr {
    pub first: Operand,
    /// The type of `first`.
    pub first_type: Type,
    pub steps: Vec<Step>,
    pub position: Position,
}

impl Expr {
    pub fn new(first: Operand, first_type: Type, position: Position) -> Expr {
        Expr { first, first_type, steps: Vec::new(), position }
    }

    pub fn variable(place: Place, ty: Type, position: Position) -> Expr {
        Expr::new(Operand::Variable(place), ty, position)
    }

    /// A call with one result, of type `ty`.
    pub fn call(call: Call, ty: Type) -> Expr {
        let position = call.position;
        Expr::new(Operand::Call(Box::new(call)), ty, position)
    }

    /// The operand, if there is nothing more to the expression.
    pub fn alone(&self) -> Option<&Operand> {
        self.steps.is_empty().then_some(&self.first)
    }

    /// Whether it is a literal or a local, which no evaluation of another expression can tell or change.
    pub fn is_settled(&self) -> bool {
        !matches!(self.alone(), None | Some(Operand::Call(_) | Operand::Variable(Place::Global(_))))
    }

    /// Zero, false, null or the empty string.
    pub fn zero(ty: Type, position: Position) -> Expr {
        let operand = match ty {
            Type::F32 | Type::F64 => Operand::Float(0.0),
            Type::String => Operand::String(Arc::default()),
            _ => Operand::Integer(0),
        };
        Expr::new(operand, ty, position)
    }

    pub fn ty(&self) -> Type {
        self.steps.last().map_or(self.first_type, |step| step.ty)
    }

    /// This expression followed by one more step, whose result has type `ty`.
    pub fn then(mut self, kind: StepKind, ty: Type, position: Position) -> Expr {
        // Most expressions have one step, and a vector would reserve four.
        if self.steps.is_empty() {
            self.steps.reserve_exact(1);
        }
        self.steps.push(Step { kind, ty, position });
        self
    }
}

#[derive(Clone, Debug)]
pub enum Operand {
    /// An integer within its type's range, a `Bool` as 0 or 1, or the null pointer as 0.
    Integer(i64),
    /// A float that its type holds exactly.
    Float(f64),
    String(Arc<String>),
    Variable(Place),
    /// A call with exactly one result.
    Call(Box<Call>),
}

#[derive(Clone, Debug)]
pub struct Call {
    pub callee: Callee,
    pub args: Vec<Expr>,
    pub position: Position,
}

impl Call {
    pub fn builtin(builtin: Builtin, args: Vec<Expr>, position: Position) -> Call {
        Call { callee: Callee::Builtin(builtin), args, position }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Callee {
    Function(FunctionId),
    Builtin(Builtin),
}

#[derive(Clone, Debug)]
pub struct Step {
    pub kind: StepKind,
    /// The type of the value after this step.
    pub ty: Type,
    /// Where the operator is. A division by zero is reported here.
    pub position: Position,
}

#[derive(Clone, Debug)]
pub enum StepKind {
    /// As a C cast. Anything becomes a `Bool` by being non-zero. A float becomes an integer only as an
    /// `I32` or `I64`: toward zero, and the least value if it is NaN or out of range.
    Convert,
    /// Both operands and the result have one type.
    Arithmetic(Operator, Expr),
    /// Both operands have one type, and the result is a `Bool`.
    Compare(Comparison, Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// On integers, which wrap, and on floats; so are `Sub`, `Mul` and `Div`. It also joins strings.
    Add,
    Sub,
    Mul,
    /// Integers round toward zero. A zero divisor is the run-time error "division by zero".
    Div,
    /// On integers, with the dividend's sign. A zero divisor is an error, as for `Div`.
    Rem,
    /// On `I32` and `I64`. The count is taken modulo the width.
    ShiftLeft,
    /// Like `ShiftLeft`, and keeps the sign.
    ShiftRight,
    /// On `Bool`s; so are `Or` and `Xor`. Both sides are always evaluated.
    And,
    Or,
    Xor,
}

/// Only `NotEqual` holds for a NaN. `Bool`s, pointers and strings have just `Equal` and `NotEqual`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}
