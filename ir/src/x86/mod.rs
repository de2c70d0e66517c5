//! x86-64 instructions, first on virtual registers and then on physical ones.
//!
//! An instruction names its results apart from its operands, as in `%c = add %a, %b`.
//! [`Inst::constraints`] says what the processor demands on top of that, and register allocation
//! meets those demands.
//!
//! - A value narrower than 64 bits lives in the low bits of its register, and the rest is garbage.
//!   A `bool` is a byte that is 0 or 1.
//! - The flags are never live from one block to the next, and no move changes them.
//! - `select` makes no moves. From `coalesce` to `resolve-moves`, passes only rename registers, replace
//!   them by what they hold, swap operands where [`Op::swapped`] allows, and add moves and blocks of
//!   moves. Blocks keep their indices. That is what lets a checker compare the result with the original.

mod check;
mod equalities;
mod inst;
mod operands;
mod print;
mod register;
mod shapes;
mod verify;

use std::ops::{Index, IndexMut};

use la_arena::{Arena, Idx};
use smallvec::SmallVec;

use crate::cfg::{DebugVariable, Global, Label, Linkage, Type};
use crate::graph::FlowGraph;
use crate::source::Position;
use crate::table::id;

pub use check::{check_allocation, trace_allocation};
pub use inst::{Address, Base, Cc, Constraints, Inst, Op, Operand, VectorOp, Width};
pub use print::{mnemonic, print, show_inst, show_operand, virtual_name};
pub use register::{Class, Reg, RegSet};
pub use verify::verify;

pub type Block = Idx<BlockData>;
pub type SlotId = Idx<Slot>;

#[derive(Clone, Debug)]
pub struct Module {
    pub files: Vec<String>,
    /// Indexed by the numbers in [`crate::cfg::FunctionId`]s.
    pub functions: Vec<Function>,
    pub globals: Arena<Global>,
    pub form: Form,
}

/// How far the code has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    /// Virtual registers, each written once, and block parameters.
    Ssa,
    /// Virtual registers that may be written many times, and no block parameters.
    Coalesced,
    /// Physical registers only, within every constraint.
    Allocated,
    /// No parallel moves.
    Sequential,
    /// With prologues and epilogues. From here on passes may change any instruction, and drop blocks
    /// from the order.
    Framed,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: String,
    pub linkage: Linkage,
    pub position: Position,
    /// Its result, if it has just one, for a debugger.
    pub result: Option<Type>,
    /// The classes of its parameters and results that travel in registers.
    pub params: Vec<Class>,
    pub results: Vec<Class>,
    /// None for an import. The first is the entry, and starts with [`Op::Entry`].
    pub blocks: Arena<BlockData>,
    /// The blocks as they will lie in memory.
    pub order: Vec<Block>,
    /// Indexed by [`Reg::virtual_index`].
    pub virtuals: Vec<Virtual>,
    pub slots: Arena<Slot>,
    /// For each [`Op::JumpTable`], the edge that each index takes.
    pub jump_tables: Vec<Vec<u32>>,
    /// The room at the bottom of the frame for the arguments and results of calls.
    pub outgoing_bytes: u32,
    /// The registers that its callers expect it to destroy. Any other that it writes, it saves.
    pub clobbers: RegSet,
    /// The callee-saved registers that a prologue pushes, in that order.
    pub saved_registers: Vec<Reg>,
    /// How far a prologue lowers `rsp` after the pushes.
    pub frame_bytes: u32,
    /// Whether floats use the three-operand AVX forms.
    pub avx: bool,
    /// Whether a float register is all of a `ymm`. Moves and spills then take all of it, and a
    /// constant fills it with copies of its 64 bits.
    pub in_lanes: bool,
    pub next_block_number: u32,
}

#[derive(Clone, Debug)]
pub struct Virtual {
    pub class: Class,
    pub label: Label,
    /// The [`Operand::Imm`] or [`Operand::AddressOf`] that it always holds. No instruction writes such a
    /// register: allocation loads the constant wherever it is needed.
    pub constant: Option<Operand>,
}

#[derive(Clone, Debug)]
pub struct Slot {
    pub label: Label,
    pub bytes: u32,
    /// Whether allocation made it, to hold what did not fit in registers.
    pub is_spill: bool,
    /// From `rsp`, once there is a frame.
    pub offset: u32,
    pub debug: Option<DebugVariable>,
}

#[derive(Clone, Debug, Default)]
pub struct BlockData {
    pub label: Label,
    pub params: Vec<Reg>,
    /// The last, and no other, is a terminator.
    pub insts: Vec<Inst>,
    pub edges: SmallVec<[Edge; 2]>,
    /// How often it is expected to run for each call of the function.
    pub frequency: f32,
    pub cold: bool,
    /// Whether the frame is set up when it is entered.
    pub framed: bool,
    /// What its address should be a multiple of; 0 if that does not matter.
    pub alignment: u32,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Edge {
    pub target: Block,
    pub args: Vec<Reg>,
    /// How likely its block is to take it.
    pub chance: f32,
}

impl Edge {
    pub fn to(target: Block) -> Edge {
        Edge { target, args: Vec::new(), chance: 1.0 }
    }
}

impl BlockData {
    pub fn terminator(&self) -> &Inst {
        self.insts.last().expect("a block ends with a terminator")
    }
}

impl Function {
    /// A function with no blocks yet.
    pub fn new(name: String, linkage: Linkage, position: Position) -> Function {
        Function {
            name,
            linkage,
            position,
            result: None,
            params: Vec::new(),
            results: Vec::new(),
            blocks: Arena::new(),
            order: Vec::new(),
            virtuals: Vec::new(),
            slots: Arena::new(),
            jump_tables: Vec::new(),
            outgoing_bytes: 0,
            clobbers: RegSet::CALLER_SAVED,
            saved_registers: Vec::new(),
            frame_bytes: 0,
            avx: false,
            in_lanes: false,
            next_block_number: 0,
        }
    }

    pub fn entry(&self) -> Block {
        id(0)
    }

    /// From `rsp` to the stack arguments, once the frame is set up.
    pub fn frame_size(&self) -> u32 {
        8 + 8 * self.saved_registers.len() as u32 + self.frame_bytes
    }

    pub fn flow_graph(&self) -> FlowGraph<BlockData> {
        FlowGraph::new(&self.blocks, |block| block.edges.iter().map(|edge| edge.target))
    }

    pub fn add_virtual(&mut self, class: Class, label: Label) -> Reg {
        self.virtuals.push(Virtual { class, label, constant: None });
        Reg::new_virtual(self.virtuals.len() - 1)
    }

    pub fn add_constant(&mut self, class: Class, constant: Operand) -> Reg {
        self.virtuals.push(Virtual { class, label: Label::default(), constant: Some(constant) });
        Reg::new_virtual(self.virtuals.len() - 1)
    }

    pub fn add_spill_slot(&mut self) -> SlotId {
        let bytes = if self.in_lanes { 32 } else { 8 };
        self.slots.alloc(Slot { label: Label::default(), bytes, is_spill: true, offset: 0, debug: None })
    }

    /// The spill slot that this operand is, if it is one.
    pub fn spill_slot(&self, operand: Operand) -> Option<SlotId> {
        let Operand::Mem(Address { base: Base::Slot(slot), .. }) = operand else { return None };
        (operand == Operand::slot(slot) && self.slots[slot].is_spill).then_some(slot)
    }

    pub fn class(&self, reg: Reg) -> Class {
        if reg.is_virtual() { self[reg].class } else { reg.physical_class() }
    }

    /// Makes a block, which the caller then puts in the order.
    pub fn add_block(&mut self) -> Block {
        let label = Label { name: None, number: Some(self.next_block_number) };
        self.next_block_number += 1;
        self.blocks.alloc(BlockData { label, ..BlockData::default() })
    }
}

impl Index<Block> for Function {
    type Output = BlockData;

    fn index(&self, block: Block) -> &BlockData {
        &self.blocks[block]
    }
}

impl IndexMut<Block> for Function {
    fn index_mut(&mut self, block: Block) -> &mut BlockData {
        &mut self.blocks[block]
    }
}

impl Index<Reg> for Function {
    type Output = Virtual;

    fn index(&self, reg: Reg) -> &Virtual {
        &self.virtuals[reg.virtual_index()]
    }
}
