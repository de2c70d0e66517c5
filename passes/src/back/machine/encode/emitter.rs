//! Hands instructions to iced-x86, and notes what the object file must know about their bytes.

use std::ops::Range;

use iced_x86::{Code, Encoder, Instruction, MemoryOperand, Register};
use mcc_ir::object::{Frame, Target};
use mcc_ir::source::Position;
use mcc_ir::x86::{Address, Base, Block, Function, Module, Op, Operand, Reg, Width};

pub enum Mark {
    /// Four bytes for the linker to fill, with this addend.
    Relocation(Target, i32),
    /// Four bytes that end their instruction, for the distance back to the function's start.
    FunctionStart,
    Position(Position),
    Frame(Frame),
    /// The block ends in a jump through this table.
    JumpTable(u32),
}

/// An operand as iced-x86 wants it.
#[derive(Clone, Copy)]
pub enum Arg {
    Reg(Register),
    Imm(i32),
    Mem(MemoryOperand),
    /// Memory relative to `rip`: at this offset from a target, or else the function's start.
    Relative(Option<Target>, i32),
}

pub fn register(reg: Reg, width: Width) -> Register {
    let number = reg.number() as u32;
    match width {
        _ if number >= 16 => Register::XMM0 + (number - 16),
        Width::W8 if number < 4 => Register::AL + number,
        Width::W8 => Register::SPL + (number - 4),
        Width::W32 => Register::EAX + number,
        Width::W64 => Register::RAX + number,
    }
}

pub struct Emitter<'a> {
    pub function: &'a Function,
    pub module: &'a Module,
    encoder: Encoder,
    length: usize,
    block: Block,
    frame: Frame,
    marks: Vec<(Block, u32, Mark)>,
}

impl<'a> Emitter<'a> {
    pub fn new(function: &'a Function, module: &'a Module) -> Emitter<'a> {
        let (encoder, block) = (Encoder::new(64), function.entry());
        Emitter { function, module, encoder, length: 0, block, frame: Frame::AT_ENTRY, marks: Vec::new() }
    }

    /// Encodes all of a block but its jumps to other blocks, and says where in the bytes that is.
    pub fn encode_block(&mut self, block: Block) -> Range<usize> {
        let (start, saved) = (self.length, self.function.saved_registers.len() as u32);
        self.block = block;
        let whole = Frame { size: self.function.frame_size(), saved };
        self.set_frame(if self.function[block].framed { whole } else { Frame::AT_ENTRY });
        let mut position = None;
        for inst in &self.function[block].insts {
            if position.replace(inst.position) != Some(inst.position) {
                self.mark(0, Mark::Position(inst.position));
            }
            if !(self.function.in_lanes && self.encode_in_lanes(inst)) {
                self.encode(inst);
            }
            let Frame { size, saved } = self.frame;
            match inst.op {
                Op::Push => self.set_frame(Frame { size: size + 8, saved: saved + 1 }),
                Op::Pop => self.set_frame(Frame { size: size - 8, saved: saved - 1 }),
                Op::GrowStack(bytes) => {
                    self.set_frame(Frame { size: size.wrapping_add_signed(bytes), saved })
                }
                Op::JumpTable(table) => self.mark(0, Mark::JumpTable(table)),
                _ => {}
            }
        }
        start..self.length
    }

    pub fn finish(mut self) -> (Vec<u8>, Vec<(Block, u32, Mark)>) {
        (self.encoder.take_buffer(), self.marks)
    }

    fn set_frame(&mut self, frame: Frame) {
        self.frame = frame;
        self.mark(0, Mark::Frame(frame));
    }

    /// Notes something about the place this many bytes before the end.
    fn mark(&mut self, back: usize, mark: Mark) {
        self.marks.push((self.block, (self.length - back) as u32, mark));
    }

    /// A register or memory. A constant is read from constant data.
    pub fn place(&self, operand: Operand, width: Width) -> Arg {
        match operand {
            Operand::Reg(reg) => Arg::Reg(register(reg, width)),
            Operand::Imm(bits) => Arg::Relative(Some(Target::Constant(bits as u64)), 0),
            Operand::Mem(address) => self.memory(address),
            Operand::AddressOf(base) => self.memory(Address::at(base, 0)),
        }
    }

    fn memory(&self, Address { base, index, scale, offset }: Address) -> Arg {
        let (base, start) = match base {
            Base::None => (Register::None, 0),
            Base::Reg(reg) => (register(reg, Width::W64), 0),
            Base::Slot(slot) => (Register::RSP, self.function.slots[slot].offset),
            Base::Incoming => (Register::RSP, self.frame.size),
            Base::Outgoing => (Register::RSP, 0),
            Base::Global(global) => return Arg::Relative(Some(Target::Global(global)), offset),
            Base::JumpTable(table) => return Arg::Relative(Some(Target::JumpTable(table)), offset),
            Base::FunctionStart => return Arg::Relative(None, offset),
        };
        let index = index.map_or(Register::None, |reg| register(reg, Width::W64));
        let offset = i64::from(start) + i64::from(offset);
        // A size of 1 leaves the choice between one and four bytes to the encoder.
        let offset_size = if base == Register::None { 8 } else { u32::from(offset != 0) };
        Arg::Mem(MemoryOperand::with_base_index_scale_displ_size(
            base,
            index,
            scale.into(),
            offset,
            offset_size,
        ))
    }

    pub fn emit(&mut self, code: Code, args: &[Arg]) {
        use Arg::{Imm, Mem, Reg};
        let mut plain = [Imm(0); 4];
        let mut relative = None;
        for (plain, &arg) in plain.iter_mut().zip(args) {
            *plain = arg;
            if let Arg::Relative(target, offset) = arg {
                relative = Some((target, offset));
                *plain = Mem(MemoryOperand::with_base_displ(Register::RIP, 0));
            }
        }
        let instruction = match plain[..args.len()] {
            [] => Ok(Instruction::with(code)),
            [Reg(a)] => Instruction::with1(code, a),
            [Mem(a)] => Instruction::with1(code, a),
            [Reg(a), Reg(b)] => Instruction::with2(code, a, b),
            [Reg(a), Mem(b)] => Instruction::with2(code, a, b),
            [Reg(a), Imm(b)] => Instruction::with2(code, a, b),
            [Mem(a), Reg(b)] => Instruction::with2(code, a, b),
            [Mem(a), Imm(b)] => Instruction::with2(code, a, b),
            [Reg(a), Reg(b), Reg(c)] => Instruction::with3(code, a, b, c),
            [Reg(a), Reg(b), Mem(c)] => Instruction::with3(code, a, b, c),
            [Reg(a), Reg(b), Imm(c)] => Instruction::with3(code, a, b, c),
            [Reg(a), Mem(b), Imm(c)] => Instruction::with3(code, a, b, c),
            [Reg(a), Reg(b), Reg(c), Reg(d)] => Instruction::with4(code, a, b, c, d),
            [Reg(a), Reg(b), Mem(c), Reg(d)] => Instruction::with4(code, a, b, c, d),
            [Reg(a), Reg(b), Reg(c), Imm(d)] => Instruction::with4(code, a, b, c, d),
            [Reg(a), Reg(b), Mem(c), Imm(d)] => Instruction::with4(code, a, b, c, d),
            _ => unreachable!("{code:?} has no such form"),
        };
        let length = self.put(instruction);
        if let Some((target, offset)) = relative {
            let back = length - self.encoder.get_constant_offsets().displacement_offset();
            self.mark(
                back,
                target.map_or(Mark::FunctionStart, |target| Mark::Relocation(target, offset - back as i32)),
            );
        }
    }

    /// A call or jump to another function.
    pub fn emit_transfer(&mut self, code: Code, target: Target) {
        self.put(Instruction::with_branch(code, 0));
        self.mark(4, Mark::Relocation(target, -4));
    }

    pub fn put(&mut self, instruction: Result<Instruction, iced_x86::IcedError>) -> usize {
        let length = instruction
            .and_then(|instruction| self.encoder.encode(&instruction, 0))
            .expect("the instruction exists");
        self.length += length;
        length
    }
}
