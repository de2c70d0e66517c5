//! Instructions for calls, parameters and results.
//!
//! Exported and imported functions follow System V. Internal ones pass more in registers, and destroy
//! only those that `conventions` allows them. Results
//! that do not fit in registers go where the stack arguments were.

use mcc_ir::cfg::{self, Exit, FunctionId, Linkage, Type, Value};
use mcc_ir::x86::{Address, Base, Class, Op, Operand, Reg, Width};

use super::{Selector, class_of, width_of};
use crate::shared::options::Level;

/// For each value, its offset on the stack if it does not get a register.
fn stack_offsets(types: &[Type], has_register: impl Fn(Class, usize) -> bool) -> Vec<Option<i32>> {
    let (mut taken, mut bytes) = ([0; 2], 0);
    let place = |&ty| {
        let class = class_of(ty);
        taken[class as usize] += 1;
        (!has_register(class, taken[class as usize] - 1)).then(|| {
            bytes += 8;
            bytes - 8
        })
    };
    types.iter().map(place).collect()
}

fn argument_offsets(function: &cfg::Function) -> Vec<Option<i32>> {
    stack_offsets(&function.params, |class, n| match function.linkage {
        Linkage::Internal => class.argument(n).is_some(),
        Linkage::Export | Linkage::Import => n < class.c_argument_count(),
    })
}

fn result_offsets(function: &cfg::Function) -> Vec<Option<i32>> {
    stack_offsets(&function.results, |class, n| class.result(n).is_some())
}

/// The classes of the parameters, and of the results, that get a register.
pub(super) fn in_registers(function: &cfg::Function) -> (Vec<Class>, Vec<Class>) {
    let classes = |types: &[Type], offsets: Vec<Option<i32>>| {
        types
            .iter()
            .zip(offsets)
            .filter(|(_, offset)| offset.is_none())
            .map(|(&ty, _)| class_of(ty))
            .collect()
    };
    (
        classes(&function.params, argument_offsets(function)),
        classes(&function.results, result_offsets(function)),
    )
}

fn on_stack(area: Base, offset: i32) -> Operand {
    Operand::Mem(Address::at(area, offset))
}

impl Selector<'_> {
    pub(super) fn select_entry(&mut self) {
        let params: Vec<Reg> = self.source[self.block].params.iter().map(|&param| self.reg(param)).collect();
        self.receive(
            Op::Entry,
            Vec::new(),
            &params,
            &self.source.params,
            &argument_offsets(self.source),
            Base::Incoming,
        );
    }

    pub(super) fn select_return(&mut self, values: &[Value]) {
        let to_c = self.source.linkage == Linkage::Export;
        let operands = self.send(values, &result_offsets(self.source), Base::Incoming, to_c);
        self.emit(Op::Return, Width::W64, [], operands);
    }

    pub(super) fn select_call(&mut self, call: Value, callee: FunctionId, args: &[Value]) {
        let function = &self.module.functions[callee];
        let (arg_offsets, result_offsets) = (argument_offsets(function), result_offsets(function));
        let bytes =
            arg_offsets.iter().chain(&result_offsets).flatten().max().map_or(0, |&last| last as u32 + 8);
        self.function.outgoing_bytes = self.function.outgoing_bytes.max(bytes);

        let mut wanted = vec![None; function.results.len()];
        for (n, reg) in self.further_results.drain(..).chain(self.registers[call].map(|reg| (0, reg))) {
            wanted[n] = Some(reg);
        }
        let result = |(reg, &ty): (Option<Reg>, _)| reg.unwrap_or_else(|| self.temporary(class_of(ty)));
        let results: Vec<Reg> = wanted.into_iter().zip(&function.results).map(result).collect();
        let operands = self.send(args, &arg_offsets, Base::Outgoing, function.linkage == Linkage::Import);
        self.receive(
            Op::Call(callee, self.conventions.clobbers(callee)),
            operands,
            &results,
            &function.results,
            &result_offsets,
            Base::Outgoing,
        );
    }

    /// Where in the current block there is a call that can be a jump, because nothing is left to do after it.
    pub(super) fn tail_call(&self) -> Option<usize> {
        let (source, block) = (self.source, &self.source[self.block]);
        let Exit::Return(values) = &block.exit else { return None };
        let place = block.insts.len().checked_sub(values.len().max(1))?;
        let cfg::Op::Call(callee, _) = source[block.insts[place]].op else { return None };
        let callee = &self.module.functions[callee];
        let is_own_result = |(n, &value): (usize, &Value)| match n {
            0 => value == block.insts[place],
            _ => source[value].op == cfg::Op::Result(block.insts[place], n as u32),
        };
        let must_widen = source.linkage == Linkage::Export && source.results.iter().any(|ty| ty.bytes() == 1);
        let in_registers =
            argument_offsets(callee).iter().chain(&result_offsets(callee)).all(Option::is_none);
        // The callee might be given the address of a slot. `main` stays, so that a backtrace ends in it.
        let frame_can_go = source.slots.is_empty()
            && !source.in_lanes
            && source.name != "main"
            && self.options.level > Level::O0;
        (frame_can_go && in_registers && !must_widen && values.iter().enumerate().all(is_own_result))
            .then_some(place)
    }

    pub(super) fn select_tail_call(&mut self, call: Value) {
        let cfg::Op::Call(callee, args) = &self.source[call].op else { unreachable!("it is a call") };
        let to_c = self.module.functions[*callee].linkage == Linkage::Import;
        let operands = self.send(args, &vec![None; args.len()], Base::Outgoing, to_c);
        self.emit(Op::TailCall(*callee), Width::W64, [], operands);
    }

    /// Stores the values that go on the stack, and gives the others.
    fn send(&mut self, values: &[Value], offsets: &[Option<i32>], area: Base, to_c: bool) -> Vec<Operand> {
        let mut operands = Vec::new();
        for (&value, offset) in values.iter().zip(offsets) {
            let (mut reg, ty) = (self.reg(value), self.source[value].ty);
            // System V does not say so, but clang relies on bytes arriving widened to 32 bits.
            if to_c && ty.bytes() == 1 {
                let widen = if ty == Type::Bool { Op::Movzx(Width::W8) } else { Op::Movsx(Width::W8) };
                reg = self.compute(widen, Width::W32, [reg.into()]);
            }
            match offset {
                Some(offset) => self.emit(Op::Store, Width::W64, [], [on_stack(area, *offset), reg.into()]),
                None => operands.push(reg.into()),
            }
        }
        operands
    }

    /// Emits `op`, which gives the values that come in registers, and then loads the others.
    fn receive(
        &mut self,
        op: Op,
        uses: Vec<Operand>,
        values: &[Reg],
        types: &[Type],
        offsets: &[Option<i32>],
        area: Base,
    ) {
        let in_registers =
            values.iter().zip(offsets).filter(|(_, offset)| offset.is_none()).map(|(&reg, _)| reg);
        self.emit(op, Width::W64, in_registers, uses);
        for ((&reg, &ty), offset) in values.iter().zip(types).zip(offsets) {
            if let Some(offset) = offset {
                self.emit(Op::Load, width_of(ty), [reg], [on_stack(area, *offset)]);
            }
        }
    }
}
