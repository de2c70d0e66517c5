//! Instructions, and what each demands of its registers.

use smallvec::SmallVec;

use super::{Class, Function, Reg, RegSet, SlotId};
use crate::cfg::{FunctionId, GlobalId};
use crate::source::Position;

#[derive(Clone, Debug, PartialEq)]
pub struct Inst {
    pub op: Op,
    pub width: Width,
    pub defs: SmallVec<[Reg; 4]>,
    pub uses: SmallVec<[Operand; 2]>,
    pub position: Position,
}

/// The size of an operation in bits. A float is 32 or 64.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Width {
    W8 = 8,
    W32 = 32,
    W64 = 64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// Copies a whole register, or loads a constant or a spill slot.
    Move,
    /// Writes the register that is its second operand to the spill slot that is its first.
    Spill,
    /// Exchanges two registers: its results are its operands, the other way round.
    Swap,
    /// Reads all its operands, then writes each to the result in the same place.
    ParallelMove,

    /// An 8-bit load is `movzx`.
    Load,
    /// Writes its second operand to the memory that is its first.
    Store,
    Lea,
    /// Sets a register to zero with `xor`, which changes the flags.
    Zero,
    Add,
    Sub,
    And,
    Or,
    Xor,
    Imul,
    Neg,
    /// The count of a shift or rotation is an immediate or in `cl`.
    Shl,
    Sar,
    Shr,
    Ror,
    /// The three BMI2 shifts take their count in any register.
    Shlx,
    Sarx,
    Shrx,
    Bsr,
    /// Widens a value of this width, with its sign.
    Movsx(Width),
    Movzx(Width),
    /// One-operand `imul`; the result is the upper half of the product.
    ImulHigh,
    MulHigh,
    /// `cqo` or `cdq`, then `idiv`. The results are the quotient and the remainder.
    Idiv,
    /// `xor edx, edx`, then `div`.
    Div,
    /// `xor eax, eax`, then `div`: the first operand is the upper half of the dividend.
    DivHigh,
    Cmp,
    Test,
    Set(Cc),
    /// The second operand if the condition holds, or else the first.
    Cmov(Cc),

    FloatAdd,
    FloatSub,
    FloatMul,
    FloatDiv,
    /// It overwrites its operand, since it would wait for the old value of any other register.
    FloatSqrt,
    /// The first operand if it is less than the second, or else the second.
    FloatMin,
    FloatMax,
    /// All ones if the first operand is less than the second, or else all zeros.
    FloatLt,
    FloatLe,
    /// These three work on the bits of floats. `FloatAndNot` inverts its first operand.
    FloatAnd,
    FloatAndNot,
    FloatOr,
    /// `ucomiss` or `ucomisd`.
    FloatCmp,
    /// From an integer of this width. It clears its result first, so as not to wait for the old value.
    IntToFloat(Width),
    /// From a float of this width.
    FloatToInt(Width),
    /// From the other float width. It clears its result first, unless that is also its operand.
    FloatToFloat,
    /// `movq`: the same bits in a register of the other class.
    MoveBits,

    Vector(VectorOp),
    Popcnt,
    /// Its results are `ebx` and `ecx`.
    Cpuid,
    Xgetbv,
    /// Emits nothing. Its results are the parameters that arrive in registers.
    Entry,
    /// Its operands and results are those that travel in registers. Before a call to an import, `eax`
    /// is set to the number of float operands, in case that function is variadic. It destroys these registers.
    Call(FunctionId, RegSet),
    Push,
    Pop,
    /// Lowers `rsp` by this many bytes, or raises it.
    GrowStack(i32),
    /// Touches the top of the stack, so that a large frame cannot step over the guard page.
    Probe,

    /// The first of the terminators.
    Jump,
    /// Takes edge 0 if the condition holds, or else edge 1.
    JumpIf(Cc),
    /// Jumps to the address in its operand, which came from this jump table.
    JumpTable(u32),
    TailCall(FunctionId),
    Return,
    /// `ud2`, where control never gets.
    Trap,
}

/// An AVX instruction on all the floats of a register, whose width it has. A mask has all the bits of a lane set, or none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VectorOp {
    Add,
    Sub,
    Mul,
    Div,
    And,
    /// Inverts its first operand.
    AndNot,
    Or,
    Xor,
    /// With the number of its predicate.
    Cmp(u8),
    /// The second operand where the third is set, or else the first.
    Blendv,
    Sqrt,
    /// With the number of its direction.
    Round(u8),
    /// To `f32`s and back.
    Single,
    /// The first lane of the operand, in every lane.
    Broadcast,
    /// An integer with a bit for each lane of a mask.
    Movmsk,
    Load,
    Store,
}

/// A condition on the flags, by its name in the instruction set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cc {
    E,
    Ne,
    L,
    Ge,
    G,
    Le,
    B,
    Ae,
    A,
    Be,
    P,
    Np,
    /// `E` and `Np` together: two floats are equal. It takes two jumps, so only `JumpIf` has it.
    FloatE,
    FloatNe,
}

impl Cc {
    /// Each stands beside its opposite.
    pub const ALL: [Cc; 14] = {
        use Cc::*;
        [E, Ne, L, Ge, G, Le, B, Ae, A, Be, P, Np, FloatE, FloatNe]
    };

    pub fn negated(self) -> Cc {
        Cc::ALL[self as usize ^ 1]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operand {
    Reg(Reg),
    /// An integer, or a float's bits. One that the instruction cannot hold is read from constant data.
    Imm(i64),
    Mem(Address),
    /// A constant address. Only a move has it, and becomes `lea`, or a load from the global offset table.
    AddressOf(Base),
}

/// `base + index * scale + offset`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Address {
    pub base: Base,
    pub index: Option<Reg>,
    pub scale: u8,
    pub offset: i32,
}

/// Those from `Global` on are relative to `rip`, and so cannot have an index.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Base {
    None,
    Reg(Reg),
    Slot(SlotId),
    /// This function's arguments on the stack, and later its results there.
    Incoming,
    /// The same for the functions that it calls.
    Outgoing,
    /// An imported one appears only in [`Operand::AddressOf`].
    Global(GlobalId),
    JumpTable(u32),
    FunctionStart,
}

impl Address {
    pub fn at(base: Base, offset: i32) -> Address {
        Address { base, index: None, scale: 1, offset }
    }
}

impl From<Reg> for Operand {
    fn from(reg: Reg) -> Operand {
        Operand::Reg(reg)
    }
}

impl Operand {
    pub fn slot(slot: SlotId) -> Operand {
        Operand::Mem(Address::at(Base::Slot(slot), 0))
    }

    pub fn as_reg(self) -> Option<Reg> {
        match self {
            Operand::Reg(reg) => Some(reg),
            _ => None,
        }
    }

    /// The registers that it reads, those of an address too.
    pub fn registers(&self) -> impl Iterator<Item = Reg> + use<> {
        let (first, second) = match *self {
            Operand::Reg(reg) => (Some(reg), None),
            Operand::Mem(Address { base: Base::Reg(base), index, .. }) => (Some(base), index),
            Operand::Mem(Address { index, .. }) => (index, None),
            Operand::Imm(_) | Operand::AddressOf(_) => (None, None),
        };
        first.into_iter().chain(second)
    }

    pub fn map_registers(&mut self, mut replace: impl FnMut(Reg) -> Reg) {
        match self {
            Operand::Reg(reg) => *reg = replace(*reg),
            Operand::Mem(address) => {
                if let Base::Reg(base) = &mut address.base {
                    *base = replace(*base);
                }
                address.index = address.index.map(replace);
            }
            Operand::Imm(_) | Operand::AddressOf(_) => {}
        }
    }
}

impl Op {
    pub fn is_move(self) -> bool {
        matches!(self, Op::Move | Op::Spill | Op::Swap | Op::ParallelMove)
    }

    pub fn is_terminator(self) -> bool {
        matches!(self, Op::Jump | Op::JumpIf(_) | Op::JumpTable(_) | Op::TailCall(_) | Op::Return | Op::Trap)
    }

    pub fn callee(self) -> Option<FunctionId> {
        if let Op::Call(callee, _) | Op::TailCall(callee) = self { Some(callee) } else { None }
    }

    pub fn reads_flags(self) -> bool {
        matches!(self, Op::Set(_) | Op::Cmov(_) | Op::JumpIf(_))
    }

    /// The operation that gives the same result with its two operands exchanged.
    pub fn swapped(self) -> Option<Op> {
        match self {
            Op::Add
            | Op::And
            | Op::Or
            | Op::Xor
            | Op::Imul
            | Op::FloatAdd
            | Op::FloatMul
            | Op::FloatAnd
            | Op::FloatOr => Some(self),
            Op::Cmov(cc) => Some(Op::Cmov(cc.negated())),
            _ => None,
        }
    }
}

/// What the processor and the calling convention demand of one instruction.
#[derive(Clone, Debug, Default)]
pub struct Constraints {
    /// The register that each of the first operands must be in, if any.
    pub fixed_uses: SmallVec<[Option<Reg>; 6]>,
    /// If there are any, the results appear in these registers.
    pub fixed_defs: SmallVec<[Reg; 4]>,
    /// The registers that it destroys. Only a fixed operand may be in one.
    pub clobbers: RegSet,
    /// Whether the result overwrites the first operand, and so must be in the same register.
    pub tied: bool,
    /// The operand that may be a spill slot or a constant instead of a register.
    pub memory_use: Option<usize>,
}

impl Constraints {
    /// Every register that it names.
    pub fn taken(&self) -> RegSet {
        self.fixed_uses.iter().flatten().chain(&self.fixed_defs).copied().collect::<RegSet>() | self.clobbers
    }
}

impl Inst {
    pub fn new(
        op: Op,
        width: Width,
        defs: impl IntoIterator<Item = Reg>,
        uses: impl IntoIterator<Item = Operand>,
        position: Position,
    ) -> Inst {
        Inst { op, width, defs: defs.into_iter().collect(), uses: uses.into_iter().collect(), position }
    }

    /// An instruction with no result and no operand.
    pub fn bare(op: Op, position: Position) -> Inst {
        Inst::new(op, Width::W64, [], [], position)
    }

    pub fn copy(to: Reg, from: Operand, position: Position) -> Inst {
        Inst::new(Op::Move, Width::W64, [to], [from], position)
    }

    pub fn used_registers(&self) -> impl Iterator<Item = Reg> {
        self.uses.iter().flat_map(Operand::registers)
    }

    pub fn constraints(&self, function: &Function) -> Constraints {
        use Op::*;
        let by_immediate =
            matches!(self.uses.get(1), Some(&Operand::Imm(number)) if i32::try_from(number).is_ok());
        let free = |tied, memory_use| Constraints { tied, memory_use, ..Constraints::default() };
        let on_rax_and_rdx = |operand, results: &[Reg]| Constraints {
            fixed_uses: [Some(operand)].into_iter().collect(),
            fixed_defs: results.into(),
            clobbers: RegSet::of(Reg::RAX) | RegSet::of(Reg::RDX),
            ..free(false, Some(1))
        };
        let uses_in = |role| in_turn(self.used_registers(), function, role).map(Some).collect();
        let defs_in = |role| in_turn(self.defs.iter().copied(), function, role).collect();
        match self.op {
            Imul if by_immediate => free(false, Some(0)),
            Add | Sub | And | Or | Xor | Imul | Cmov(_) => free(true, Some(1)),
            Shl | Sar | Shr | Ror if !by_immediate => {
                Constraints { fixed_uses: [None, Some(Reg::RCX)].into_iter().collect(), ..free(true, None) }
            }
            Neg | Shl | Sar | Shr | Ror | FloatSqrt => free(true, None),
            FloatAdd | FloatSub | FloatMul | FloatDiv | FloatMin | FloatMax => free(!function.avx, Some(1)),
            // From memory the last three would read sixteen bytes.
            FloatLt | FloatLe | FloatAnd | FloatAndNot | FloatOr => free(true, None),
            Cmp | Test if by_immediate => free(false, Some(0)),
            Cmp | FloatCmp => free(false, Some(1)),
            Movsx(_) | Movzx(_) | IntToFloat(_) | FloatToInt(_) | FloatToFloat => free(false, Some(0)),
            ImulHigh | MulHigh => on_rax_and_rdx(Reg::RAX, &[Reg::RDX]),
            Idiv | Div => on_rax_and_rdx(Reg::RAX, &[Reg::RAX, Reg::RDX]),
            DivHigh => on_rax_and_rdx(Reg::RDX, &[Reg::RAX]),
            Vector(VectorOp::Load | VectorOp::Store | VectorOp::Movmsk | VectorOp::Broadcast) => {
                free(false, None)
            }
            Vector(_) => free(false, Some(usize::from(self.uses.len() > 1))),
            Cpuid => Constraints {
                fixed_uses: [Some(Reg::RAX), Some(Reg::RCX)].into_iter().collect(),
                fixed_defs: [Reg::RBX, Reg::RCX].into_iter().collect(),
                clobbers: [Reg::RAX, Reg::RBX, Reg::RCX, Reg::RDX].into_iter().collect(),
                ..free(false, None)
            },
            Xgetbv => Constraints { memory_use: None, ..on_rax_and_rdx(Reg::RCX, &[Reg::RAX]) },
            Entry => Constraints { fixed_defs: defs_in(Class::argument), ..free(false, None) },
            Call(_, clobbers) => Constraints {
                fixed_uses: uses_in(Class::argument),
                fixed_defs: defs_in(Class::result),
                clobbers,
                ..free(false, None)
            },
            TailCall(_) => Constraints { fixed_uses: uses_in(Class::argument), ..free(false, None) },
            Return => Constraints { fixed_uses: uses_in(Class::result), ..free(false, None) },
            _ => free(false, None),
        }
    }
}

/// Gives each register the next physical register of its class that has this role.
fn in_turn(
    registers: impl Iterator<Item = Reg>,
    function: &Function,
    role: fn(Class, usize) -> Option<Reg>,
) -> impl Iterator<Item = Reg> {
    let mut taken = [0; 2];
    registers.map(move |reg| {
        let class = function.class(reg);
        taken[class as usize] += 1;
        role(class, taken[class as usize] - 1).expect("selection puts the rest on the stack")
    })
}
