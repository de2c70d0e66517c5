//! Functions as control-flow graphs: the language that the optimizer works on.
//!
//! At first a function reads and writes mutable variables (`get`, `set`). The `ssa` pass removes them;
//! from then on each value is assigned once, and values that depend on the path taken are parameters
//! of a block, whose arguments ride on the edges that enter it.

mod function;
mod kept;
mod label;
mod op;
mod verify;

use la_arena::{Arena, Idx};

use crate::core;
use crate::source::Position;

pub use crate::types::Type;
pub use function::{BlockData, Case, Edge, Exit, Function, ValueData};
pub use kept::{Analysis, Basis, Watched};
pub use label::{Label, Name, block_name, label_text, value_name};
pub use op::{BinaryOp, Condition, Op, UnaryOp};
pub use verify::{Form, verify};

pub type FunctionId = Idx<Function>;
pub type GlobalId = Idx<Global>;
pub type Block = Idx<BlockData>;
pub type Value = Idx<ValueData>;
pub type VariableId = Idx<Variable>;
pub type SlotId = Idx<Slot>;

/// The imports that say whether a loop is to start in lanes, and to go on in them. Either answer is right.
pub const LANES_ENTER: &str = "lanes.enter";
pub const LANES_SETTLE: &str = "lanes.settle";
/// The export that the system is told to call before `main`.
pub const BEFORE_MAIN: &str = "mcc.before_main";
pub const DIVISION_BY_ZERO: &str = "division by zero";

#[derive(Clone, Debug, Default)]
pub struct Module {
    /// The source files that positions refer to.
    pub files: Vec<String>,
    /// Functions and globals share one name space. The program starts at the exported function `main`.
    pub functions: Arena<Function>,
    pub globals: Arena<Global>,
}

impl Module {
    pub fn function_named(&self, name: &str) -> Option<FunctionId> {
        self.functions.iter().find(|(_, function)| function.name == name).map(|(id, _)| id)
    }

    /// The functions that have a body.
    pub fn definitions(&self) -> impl Iterator<Item = (FunctionId, &Function)> {
        self.functions.iter().filter(|(_, function)| function.linkage != Linkage::Import)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Linkage {
    /// Defined here, and visible only here.
    Internal,
    /// Defined here, and visible to the linker.
    Export,
    /// Defined elsewhere.
    Import,
}

/// The linker's name for an import or export.
///
/// Run-time support imports the C library's `putchar` as `c.putchar`. No source name has a dot, so
/// a program remains free to have a `putchar` of its own.
pub fn symbol(name: &str) -> &str {
    name.strip_prefix("c.").unwrap_or(name)
}

/// An array in static memory.
#[derive(Clone, Debug)]
pub struct Global {
    pub name: String,
    /// `Internal`, or `Import` with no elements.
    pub linkage: Linkage,
    pub mutable: bool,
    pub element_type: Type,
    pub elements: Vec<i64>,
    /// The length of a mutable array that lists no elements, because all start as zero.
    pub zeros: u32,
    pub debug: Option<DebugVariable>,
}

impl Global {
    pub fn length(&self) -> usize {
        self.elements.len() + self.zeros as usize
    }

    /// Its `elements` as they lie in memory.
    pub fn listed_bytes(&self) -> Vec<u8> {
        let size = self.element_type.bytes() as usize;
        self.elements.iter().flat_map(|element| element.to_le_bytes().into_iter().take(size)).collect()
    }

    pub fn bytes(&self) -> usize {
        self.length() * self.element_type.bytes() as usize
    }
}

/// A mutable variable. It holds zero until it is first set.
#[derive(Clone, Debug)]
pub struct Variable {
    pub label: Label,
    pub ty: Type,
    pub debug: Option<DebugVariable>,
}

/// Memory in the function's frame, aligned to 8 bytes.
#[derive(Clone, Debug)]
pub struct Slot {
    pub label: Label,
    pub bytes: u32,
    pub debug: Option<DebugVariable>,
}

/// What a debugger is told about a source variable. It is no part of IR text.
#[derive(Clone, Debug)]
pub struct DebugVariable {
    pub name: Name,
    pub ty: core::Type,
    pub is_parameter: bool,
    pub declared: Position,
    pub scope_end: Position,
}
