//! Machine code as bytes, with all that an object file needs to say about it.

mod disassemble;
mod print;

use la_arena::Arena;

use crate::cfg::{DebugVariable, FunctionId, Global, GlobalId, Linkage, Type};
use crate::source::Position;

pub use disassemble::{Decoded, Reference, disassemble, use_plain_numbers};
pub use print::print;

#[derive(Clone, Debug, Default)]
pub struct Code {
    pub files: Vec<String>,
    /// Indexed by the numbers in [`FunctionId`]s.
    pub functions: Vec<Function>,
    pub globals: Arena<Global>,
}

impl Code {
    /// The functions that have a body, each with its index.
    pub fn definitions(&self) -> impl Iterator<Item = (usize, &Function)> {
        self.functions.iter().enumerate().filter(|(_, function)| function.linkage != Linkage::Import)
    }
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: String,
    pub linkage: Linkage,
    pub position: Position,
    /// Its result, if it has just one, for a debugger.
    pub result: Option<Type>,
    /// Nothing but instructions; empty for an import. Jumps within the function are resolved, and so is
    /// the `lea` of its own start that goes with a jump table.
    pub bytes: Vec<u8>,
    /// What its address must be a multiple of, for the loops in it to be aligned.
    pub alignment: u32,
    /// In rising order of offset.
    pub relocations: Vec<Relocation>,
    /// Read-only arrays of 32-bit offsets from the function's start. They need no relocation.
    pub jump_tables: Vec<Vec<u32>>,
    /// The offsets at which the source position changes, in rising order.
    pub positions: Vec<(u32, Position)>,
    /// Where the frame is set up and the parameters are in their slots.
    pub prologue_end: u32,
    /// The callee-saved registers that it pushes, in that order.
    pub saved_registers: Vec<iced_x86::Register>,
    /// The offsets at which the frame changes, in rising order. It starts as [`Frame::AT_ENTRY`].
    pub frames: Vec<(u32, Frame)>,
    /// Source variables that live in the frame, with their offsets from the canonical frame address.
    pub variables: Vec<(DebugVariable, i32)>,
}

impl Function {
    pub fn position_at(&self, offset: u32) -> Position {
        let passed = &self.positions[..self.positions.partition_point(|&(start, _)| start <= offset)];
        passed.last().map_or(self.position, |&(_, position)| position)
    }
}

/// What an unwinder needs to know at one instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frame {
    /// The canonical frame address (the caller's `rsp` before the call) is this far above `rsp`.
    pub size: u32,
    /// How many of [`Function::saved_registers`] are on the stack. The first is 16 bytes below that address.
    pub saved: u32,
}

impl Frame {
    pub const AT_ENTRY: Frame = Frame { size: 8, saved: 0 };
}

/// Four bytes that are to hold the target's address, plus the addend, minus their own address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Relocation {
    pub offset: u32,
    /// -4, or less when an immediate follows the four bytes.
    pub addend: i32,
    pub target: Target,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    /// Of a `call` or `jmp`.
    Function(FunctionId),
    /// A global that is defined here.
    Global(GlobalId),
    /// The entry of an imported global in the global offset table. The instruction is a 64-bit `mov`.
    GotEntry(GlobalId),
    /// Eight read-only bytes with this value.
    Constant(u64),
    /// Four copies of these bits.
    Vector(u64),
    /// One of this function's jump tables.
    JumpTable(u32),
}
