//! Chooses x86-64 instructions for each SSA operation, on as many virtual registers as it likes.
//!
//! ```text
//! %1 = mul i64 %b, 8                 %2 = lea [%a + %b*8]
//! %2 = add i64 %a, %1        =>      cmp %2, 100
//! %3 = lt i64 %2, 100                jl b1, b2
//! branch %3, b1, b2
//! ```
//!
//! It works backwards, so that it meets each use before its definition. A use may absorb the operation
//! that feeds it; an operation whose register nobody has asked for by its turn is left out.

mod address;
mod arithmetic;
mod calls;
mod control;
mod vectors;

use std::sync::Arc;

use mcc_ir::cfg::{self, BinaryOp, Label, Linkage, Op, Type, UnaryOp, Value, ValueData};
use mcc_ir::source::Position;
use mcc_ir::table::{Table, id, index};
use mcc_ir::x86::{self, Base, Class, Inst, Operand, Reg, Width};
use rustc_hash::FxHashMap;

use super::conventions::Conventions;
use crate::shared::analysis::{Analyses, Loops, defining_blocks, use_counts};
use crate::shared::options::Options;

pub fn run(
    this: cfg::FunctionId,
    module: &cfg::Module,
    conventions: &Conventions,
    options: &Options,
) -> x86::Function {
    let source = &module.functions[this];
    let mut function = x86::Function::new(source.name.clone(), source.linkage, source.position);
    (function.params, function.results) = calls::in_registers(source);
    if source.linkage == Linkage::Import {
        return function;
    }
    (function.avx, function.clobbers) = (options.features.avx, conventions.clobbers(this));
    (function.in_lanes, function.avx) = (source.in_lanes, function.avx || source.in_lanes);
    function.result = if let [result] = source.results[..]
        && !source.in_lanes
    {
        Some(result)
    } else {
        None
    };
    function.next_block_number = source.next_block_number;
    let block = |data: &cfg::BlockData| x86::BlockData {
        label: data.label.clone(),
        cold: data.cold,
        ..Default::default()
    };
    function.blocks = source.blocks.values().map(block).collect();
    let slot =
        |cfg::Slot { label, bytes, debug }| x86::Slot { label, bytes, is_spill: false, offset: 0, debug };
    function.slots = source.slots.values().cloned().map(slot).collect();

    let mut selector = Selector {
        module,
        source,
        conventions,
        options,
        function,
        loops: source.loops(),
        use_counts: use_counts(source),
        homes: defining_blocks(source),
        registers: Table::new(&source.values, None),
        constants: FxHashMap::default(),
        further_results: Vec::new(),
        block: source.entry(),
        position: Position::NONE,
        code: Vec::new(),
    };
    for &block in source.flow_graph().order().iter().rev() {
        selector.select_block(block);
    }
    let mut function = selector.function;
    function.order = function.flow_graph().order().to_vec();
    function
}

struct Selector<'a> {
    module: &'a cfg::Module,
    source: &'a cfg::Function,
    conventions: &'a Conventions,
    options: &'a Options,
    function: x86::Function,
    loops: Arc<Loops<cfg::BlockData>>,
    use_counts: Table<ValueData, u32>,
    homes: Table<ValueData, Option<cfg::Block>>,
    /// The register of each value that has been asked for.
    registers: Table<ValueData, Option<Reg>>,
    constants: FxHashMap<(Class, Operand), Reg>,
    /// The registers for the results, beyond the first, of the call that comes next.
    further_results: Vec<(usize, Reg)>,
    block: cfg::Block,
    position: Position,
    /// The current block's instructions: the last operation's first, but each operation's in order.
    code: Vec<Inst>,
}

fn class_of(ty: Type) -> Class {
    if ty.is_float() || ty.is_vector() { Class::Float } else { Class::Integer }
}

fn width_of(ty: Type) -> Width {
    match ty.bytes() {
        1 => Width::W8,
        4 => Width::W32,
        _ => Width::W64,
    }
}

/// Bytes are computed in 32 bits: the low byte comes out the same, and the processor prefers it.
fn arithmetic_width(ty: Type) -> Width {
    width_of(ty).max(Width::W32)
}

fn machine_block(block: cfg::Block) -> x86::Block {
    id(index(block))
}

impl Selector<'_> {
    fn select_block(&mut self, block: cfg::Block) {
        self.block = block;
        let data = &self.source[block];
        let mut insts = data.insts.as_slice();
        if let Some(call) = self.tail_call() {
            insts = &insts[..call];
            self.backwards(self.source[data.insts[call]].position, |this| {
                this.select_tail_call(data.insts[call])
            });
        } else {
            self.backwards(data.position, Self::select_exit);
        }
        while let Some((&inst, earlier)) = insts.split_last() {
            insts = earlier;
            if let Some(&partner) = earlier.last().filter(|&&partner| self.divide_alike(partner, inst)) {
                insts = &earlier[..earlier.len() - 1];
                self.backwards(self.source[partner].position, |this| this.select_both_results(partner, inst));
            } else {
                self.backwards(self.source[inst].position, |this| this.select_inst(inst));
            }
        }
        if block == self.source.entry() {
            self.backwards(self.source.position, Self::select_entry);
        } else {
            self.function[machine_block(block)].params =
                data.params.iter().map(|&param| self.reg(param)).collect();
        }
        self.function[machine_block(block)].insts = self.code.drain(..).rev().collect();
    }

    /// Lets `select` emit in the natural order, although the block is being built from its end.
    fn backwards(&mut self, position: Position, select: impl FnOnce(&mut Self)) {
        self.position = position;
        let start = self.code.len();
        select(self);
        self.code[start..].reverse();
    }

    fn select_inst(&mut self, inst: Value) {
        if self.source.in_lanes && self.select_in_lanes(inst) {
            return;
        }
        let ValueData { op, ty, .. } = &self.source[inst];
        match (op, self.registers[inst]) {
            (Op::Call(callee, args), _) => self.select_call(inst, *callee, args),
            (&Op::Store(address, value), _) => {
                let operands = [Operand::Mem(self.address(address)), self.operand(value)];
                self.emit(x86::Op::Store, width_of(self.source[value].ty), [], operands);
            }
            (_, None) => {}
            (&Op::Result(_, n), Some(result)) => self.further_results.push((n as usize, result)),
            (&Op::Load(address), Some(result)) => {
                let address = Operand::Mem(self.address(address));
                self.emit(x86::Op::Load, width_of(*ty), [result], [address]);
            }
            (&Op::Unary(op, a), Some(result)) => self.select_unary(result, *ty, op, a),
            (&Op::Binary(op, a, b), Some(result)) => self.select_binary(result, *ty, op, a, b),
            (Op::Compare(..), Some(result)) => self.select_compare(result, inst),
            (&Op::Select(condition, a, b), Some(result)) => self.select_select(result, *ty, condition, a, b),
            _ => unreachable!("earlier passes have lowered {op:?}"),
        }
    }

    fn emit(
        &mut self,
        op: x86::Op,
        width: Width,
        defs: impl IntoIterator<Item = Reg>,
        uses: impl IntoIterator<Item = Operand>,
    ) {
        self.code.push(Inst::new(op, width, defs, uses, self.position));
    }

    fn temporary(&mut self, class: Class) -> Reg {
        self.function.add_virtual(class, Label::default())
    }

    /// Emits an instruction whose result goes to a new integer register.
    fn compute(&mut self, op: x86::Op, width: Width, uses: impl IntoIterator<Item = Operand>) -> Reg {
        let result = self.temporary(Class::Integer);
        self.emit(op, width, [result], uses);
        result
    }

    /// The register that holds `value`. Asking makes sure that it gets computed.
    fn reg(&mut self, value: Value) -> Reg {
        if let Some(reg) = self.registers[value] {
            return reg;
        }
        let ValueData { op, ty, label, .. } = &self.source[value];
        let reg = match *op {
            Op::Const(bits) if ty.is_vector() => {
                self.constant(Class::Float, Operand::Imm(vectors::repeated(*ty, bits)))
            }
            Op::Const(bits) => self.constant(class_of(*ty), Operand::Imm(bits)),
            Op::GlobalAddress(global) => {
                self.constant(Class::Integer, Operand::AddressOf(Base::Global(global)))
            }
            Op::SlotAddress(slot) => {
                self.constant(Class::Integer, Operand::AddressOf(Base::Slot(id(index(slot)))))
            }
            // Narrowing is free: the upper bits simply stop mattering.
            Op::Unary(UnaryOp::Convert, wide) if self.narrows(wide, *ty) => return self.reg(wide),
            // So is widening the result of a division, which has cleared them.
            Op::Unary(UnaryOp::ZeroExtend, narrow)
                if matches!(self.source[narrow].op, Op::Binary(BinaryOp::UDiv | BinaryOp::URem, ..)) =>
            {
                return self.reg(narrow);
            }
            _ => self.function.add_virtual(class_of(*ty), label.clone()),
        };
        *self.registers[value].insert(reg)
    }

    fn narrows(&self, value: Value, to: Type) -> bool {
        let from = self.source[value].ty;
        from.is_integer() && to.is_integer() && to.bits() < from.bits()
    }

    fn constant(&mut self, class: Class, constant: Operand) -> Reg {
        *self
            .constants
            .entry((class, constant))
            .or_insert_with(|| self.function.add_constant(class, constant))
    }

    /// `value` as an integer that an instruction can hold.
    fn immediate(&self, value: Value) -> Option<i32> {
        let bits = self.source.as_constant(value).filter(|_| !self.source[value].ty.is_float())?;
        bits.try_into().ok()
    }

    /// An immediate if possible, or else a register.
    fn operand(&mut self, value: Value) -> Operand {
        self.immediate(value).map_or_else(|| self.reg(value).into(), |number| Operand::Imm(number.into()))
    }

    /// The operation behind `value`, if its user may absorb it: no one else needs it, and that does not
    /// move it into a loop.
    fn absorbable(&self, value: Value) -> Option<Op> {
        let op = &self.source[value].op;
        let is_private = self.use_counts[value] == 1 && self.homes[value] == Some(self.block);
        (is_private && !matches!(op, Op::Call(..))).then(|| op.clone())
    }
}
