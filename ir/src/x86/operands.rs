//! Checks one instruction by itself: that the processor has it, and that it suits the [`Form`] of its module.

use super::{Address, Base, Class, Form, Function, Inst, Module, Op, Operand, Reg, RegSet, Width};
use crate::table::index;

pub(super) type Checked = Result<(), String>;

#[inline]
pub(super) fn require(holds: bool, message: &str) -> Checked {
    if holds { Ok(()) } else { Err(message.to_string()) }
}

pub(super) fn check(module: &Module, function: &Function, inst: &Inst) -> Checked {
    let checker = Checker { module, function, form: module.form, inst };
    checker.operation()?;
    checker.registers()?;
    checker.classes()?;
    checker.convention()?;
    inst.uses.iter().enumerate().try_for_each(|(place, &operand)| checker.operand(place, operand))?;
    if module.form >= Form::Allocated { checker.constraints() } else { Ok(()) }
}

struct Checker<'a> {
    module: &'a Module,
    function: &'a Function,
    form: Form,
    inst: &'a Inst,
}

impl Checker<'_> {
    fn operation(&self) -> Checked {
        let (&Inst { op, width, .. }, form) = (self.inst, self.form);
        require(op.widths().contains(&width), "there is no such instruction")?;
        require(self.function.in_lanes || !matches!(op, Op::Vector(_)), "it needs the wide registers")?;
        require(form > Form::Ssa || !op.is_move(), "selection makes no moves")?;
        require(form < Form::Sequential || op != Op::ParallelMove, "a parallel move remains")?;
        let is_for_frame = matches!(op, Op::Push | Op::Pop | Op::GrowStack(_) | Op::Probe);
        require(form == Form::Framed || !is_for_frame, "there is no frame yet")
    }

    fn registers(&self) -> Checked {
        for reg in self.inst.defs.iter().copied().chain(self.inst.used_registers()) {
            let is_right_kind = reg.is_virtual() == (self.form < Form::Allocated);
            require(is_right_kind, "a register is of the wrong kind for this form")?;
            require(reg != Reg::RSP, "`rsp` is no register to allocate")?;
        }
        let is_constant = |&reg: &Reg| reg.is_virtual() && self.function[reg].constant.is_some();
        require(!self.inst.defs.iter().any(is_constant), "it writes to a constant")
    }

    fn class(&self, operand: &Operand) -> Option<Class> {
        operand.as_reg().map(|reg| self.function.class(reg))
    }

    fn classes(&self) -> Checked {
        let Inst { op, width, defs, uses, .. } = self.inst;
        let results = || defs.iter().map(|&reg| Some(self.function.class(reg)));
        let operands = || uses.iter().map(|operand| self.class(operand));
        let agree = |(a, b): (Option<Class>, Option<Class>)| a.zip(b).is_none_or(|(a, b)| a == b);
        if let Some((wanted_results, wanted_operands)) = op.signature() {
            let counts_fit = (wanted_results.len(), wanted_operands.len()) == (defs.len(), uses.len());
            require(counts_fit, "it has the wrong number of operands or results")?;
            let wanted = wanted_results.iter().chain(wanted_operands).copied();
            require(wanted.zip(results().chain(operands())).all(agree), "a register is of the wrong class")?;
        }
        match op {
            Op::Move | Op::ParallelMove => {
                require(defs.len() == uses.len(), "it has not as many operands as results")?;
                let from = uses.iter().map(|it| {
                    if let Operand::AddressOf(_) = it { Some(Class::Integer) } else { self.class(it) }
                });
                require(results().zip(from).all(agree), "it changes the class of a value")
            }
            Op::Swap => {
                let is_swap = uses[..] == [defs[1].into(), defs[0].into()] && results().eq(operands());
                require(is_swap, "its results must be its operands, the other way round and of one class")
            }
            Op::MoveBits => require(!results().eq(operands()), "it must change the class of its value"),
            _ => {
                let has_float = results().chain(operands()).any(|class| class == Some(Class::Float));
                require(*width != Width::W8 || !has_float, "a float has more than 8 bits")
            }
        }
    }

    /// Whether what goes into and out of a function is what that function takes and gives.
    fn convention(&self) -> Checked {
        let Inst { op, defs, uses, .. } = self.inst;
        let (own, callee) = (self.function, op.callee().map(|callee| &self.module.functions[index(callee)]));
        let (takes, gives): (&[Class], &[Class]) = match (op, callee) {
            (Op::Entry, _) => (&[], &own.params),
            (Op::Return, _) => (&own.results, &[]),
            (Op::Call(..), Some(callee)) => (&callee.params, &callee.results),
            (_, Some(callee)) => {
                require(
                    callee.results.starts_with(&own.results),
                    "the callee does not give this function's results",
                )?;
                (&callee.params, &[])
            }
            _ => return Ok(()),
        };
        let fits = uses.iter().map(|operand| self.class(operand)).eq(takes.iter().copied().map(Some))
            && defs.iter().map(|&reg| own.class(reg)).eq(gives.iter().copied());
        if fits {
            return Ok(());
        }
        Err(format!("it must read registers of the classes {takes:?}, and write {gives:?}"))
    }

    fn operand(&self, place: usize, operand: Operand) -> Checked {
        let Inst { op, width, .. } = *self.inst;
        if let Operand::Mem(address) = operand {
            self.address(address)?;
        }
        let is_spilled = self.function.spill_slot(operand).is_some();
        match operand {
            _ if op == Op::Spill && place == 0 => require(is_spilled, "it must write to a spill slot"),
            _ if op.takes_address() && place == 0 => {
                require(matches!(operand, Operand::Mem(_)), "its first operand must be memory")
            }
            Operand::Reg(_) => Ok(()),
            Operand::Mem(_) if op.is_move() => {
                require(is_spilled && op != Op::Spill, "a move cannot read that memory")
            }
            _ if matches!(op, Op::Move | Op::ParallelMove) => Ok(()),
            Operand::AddressOf(_) => Err("only a move takes an address".into()),
            Operand::Imm(number) if place == 1 && op.takes_immediate() && i32::try_from(number).is_ok() => {
                let range = match (op, width) {
                    (Op::Shl | Op::Sar | Op::Shr | Op::Ror, _) => 0..64,
                    (_, Width::W8) => -128..256,
                    _ => return Ok(()),
                };
                require(range.contains(&number), "the number is out of this instruction's range")
            }
            _ if self.form >= Form::Allocated
                && self.inst.constraints(self.function).memory_use == Some(place) =>
            {
                Ok(())
            }
            _ => Err(format!("operand {place} must be a register")),
        }
    }

    fn address(&self, address: Address) -> Checked {
        let is_integer = |reg| self.function.class(reg) == Class::Integer;
        require(Operand::Mem(address).registers().all(is_integer), "an address has a float in it")?;
        require(matches!(address.scale, 1 | 2 | 4 | 8), "the scale is not 1, 2, 4 or 8")?;
        require(address.index.is_some() || address.scale == 1, "it has a scale but no index")?;
        let is_relative = matches!(address.base, Base::Global(_) | Base::JumpTable(_) | Base::FunctionStart);
        require(!is_relative || address.index.is_none(), "an address from `rip` has an index")?;
        let is_in_reach = (0..self.function.outgoing_bytes as i32).contains(&address.offset);
        require(address.base != Base::Outgoing || is_in_reach, "no call has an argument or a result there")
    }

    fn constraints(&self) -> Checked {
        let (inst, constraints) = (self.inst, self.inst.constraints(self.function));
        for (place, operand) in inst.uses.iter().enumerate() {
            match constraints.fixed_uses.get(place).copied().flatten() {
                Some(fixed) if *operand != fixed.into() => {
                    return Err(format!(
                        "operand {place} is not in its fixed register, `{}`",
                        fixed.physical_name()
                    ));
                }
                Some(_) => {}
                None => require(
                    !operand.registers().any(|reg| constraints.clobbers.contains(reg)),
                    "it destroys a register before it reads it",
                )?,
            }
        }
        let is_in_place = constraints.fixed_defs.is_empty() || constraints.fixed_defs == inst.defs;
        require(is_in_place, "a result is not in its fixed register")?;
        let are_distinct = inst.defs.iter().copied().collect::<RegSet>().len() == inst.defs.len();
        require(are_distinct, "two results share a register")?;
        require(
            !constraints.tied || inst.uses[0] == inst.defs[0].into(),
            "its result is not where its first operand is",
        )
    }
}
