//! Gets one instruction its registers.

use mcc_ir::x86::{Class, Constraints, Inst, Op, Operand, Reg, RegSet, Width};
use smallvec::SmallVec;

use super::Allocator;
use super::registers::Held;

impl Allocator<'_> {
    pub(super) fn allocate(&mut self, mut inst: Inst) {
        if inst.op == Op::Move {
            return self.allocate_move(inst.defs[0], inst.uses[0]);
        }
        let constraints = inst.constraints(self.function);
        if constraints.tied {
            self.overwrite_the_better_operand(&mut inst);
        }
        let values: SmallVec<[Reg; 4]> = inst.used_registers().collect();
        let dying: SmallVec<[Reg; 4]> =
            values.iter().copied().filter(|&value| self.dies(value, &inst)).collect();

        // The registers that nothing may be loaded into, nor evicted from, for this instruction's sake.
        let mut locked = constraints.taken();
        if !locked.is_empty() {
            self.satisfy_fixed(&mut inst, &constraints, &dying);
        }
        let still_virtual = inst.used_registers().filter(|reg| reg.is_virtual());
        locked |= still_virtual.filter_map(|value| self.registers.find(value)).collect();
        for n in usize::from(constraints.tied)..inst.uses.len() {
            self.allocate_use(&mut inst.uses[n], constraints.memory_use == Some(n), &mut locked);
        }

        let mut results = constraints.fixed_defs;
        if constraints.tied {
            results.push(self.prepare_tied(&mut inst, &dying, locked));
        }
        for &value in &dying {
            self.registers.release(value);
        }
        if let ([], &[value]) = (results.as_slice(), inst.defs.as_slice()) {
            // The operands have been read by the time that the result is written, so any register will do.
            self.registers.release(value);
            results.push(self.take_register(value, RegSet::EMPTY));
        }
        let values = std::mem::replace(&mut inst.defs, results.clone());
        self.code.push(inst);
        for (value, reg) in values.into_iter().zip(results) {
            self.define(value, reg);
        }
    }

    /// Whether `value` is worth keeping after the current instruction, which takes up two points.
    fn is_needed_later(&self, value: Reg) -> bool {
        self.is_needed(value, self.point + 2)
    }

    fn dies(&self, value: Reg, inst: &Inst) -> bool {
        // An edge may still need what a terminator reads.
        !inst.op.is_terminator() && (inst.defs.contains(&value) || !self.is_needed_later(value))
    }

    fn define(&mut self, value: Reg, reg: Reg) {
        if self.is_needed_later(value) {
            self.registers.put(Held { reg, value, dirty: true });
            self.habits[value.virtual_index()].get_or_insert(reg);
            self.spills.note_write(value, reg, self.block, self.code.len());
        }
    }

    fn emit_move(&mut self, to: Reg, from: Operand) {
        self.code.push(Inst::copy(to, from, self.position));
    }

    /// A move from a value that dies is free: its register just changes hands.
    fn allocate_move(&mut self, to: Reg, from: Operand) {
        let source = from.as_reg().map_or(from, |value| self.location(value));
        let dying = from.as_reg().filter(|&value| !self.is_needed_later(value));
        let reg = match dying.and_then(|value| self.registers.release(value)) {
            Some(held) => held.reg,
            None if !self.is_needed_later(to) => return,
            None => {
                let reg = self.take_register(to, source.registers().collect());
                self.emit_move(reg, source);
                reg
            }
        };
        self.define(to, reg);
    }

    /// A free register for `value`, outside `locked`. If there is none, one is made free.
    fn take_register(&mut self, value: Reg, locked: RegSet) -> Reg {
        self.best_of(self.free_for(value) - locked, value).unwrap_or_else(|| {
            let reg = self.least_needed(self.function[value].class.registers() - locked);
            self.evict(reg);
            reg
        })
    }

    fn least_needed(&self, candidates: RegSet) -> Reg {
        let worth_of_evicting = |&reg: &Reg| {
            let Held { value, dirty, .. } = self.registers.held(reg);
            let distance = self.forecast.distance(value, self.block, self.point + 1);
            // A clean value leaves without a store.
            if dirty { distance } else { 2 * distance }
        };
        candidates.iter().max_by_key(worth_of_evicting).expect("no instruction needs every register")
    }

    fn evict(&mut self, reg: Reg) {
        let held = self.registers.held(reg);
        self.registers.release(held.value);
        if held.dirty {
            let frequency = self.function[self.block].frequency;
            self.code.push(self.spills.store(held, frequency, self.position, self.function));
        }
    }

    fn allocate_use(&mut self, operand: &mut Operand, may_be_memory: bool, locked: &mut RegSet) {
        if let Operand::Reg(value) = *operand
            && may_be_memory
            && self.registers.find(value).is_none()
            && (self.function.in_lanes
                || !self.forecast.is_used_in_block(value, self.block, self.point + 2)
                || (self.free_for(value) - *locked).is_empty())
            && self.is_read_well_from_memory(value)
        {
            *operand = self.home(value);
            return;
        }
        operand.map_registers(|value| if value.is_virtual() { self.load(value, locked) } else { value });
    }

    fn is_read_well_from_memory(&self, value: Reg) -> bool {
        match self.function[value].constant {
            None => true,
            Some(Operand::Imm(bits)) => {
                self.function[value].class == Class::Float || i32::try_from(bits).is_err()
            }
            Some(_) => false,
        }
    }

    fn load(&mut self, value: Reg, locked: &mut RegSet) -> Reg {
        let reg = self.registers.find(value).unwrap_or_else(|| {
            let (reg, home) = (self.take_register(value, *locked), self.home(value));
            self.emit_move(reg, home);
            self.registers.put(Held { reg, value, dirty: false });
            reg
        });
        locked.insert(reg);
        reg
    }

    /// Swaps the operands, if that is allowed and the second is cheaper to overwrite.
    fn overwrite_the_better_operand(&self, inst: &mut Inst) {
        let (Some(swapped), &[Operand::Reg(first), Operand::Reg(second)]) =
            (inst.op.swapped(), inst.uses.as_slice())
        else {
            return;
        };
        let merit = |value| match self.registers.find(value) {
            Some(reg) if self.dies(value, inst) => 2 + u8::from(self.wish(inst.defs[0]) == Some(reg)),
            // It has to be loaded anyway, and that can be straight into the result.
            None => 1,
            Some(_) => 0,
        };
        if merit(second) > merit(first) {
            inst.op = swapped;
            inst.uses.swap(0, 1);
        }
    }

    /// Gets the first operand into a register that may be overwritten, and gives that register.
    fn prepare_tied(&mut self, inst: &mut Inst, dying: &[Reg], locked: RegSet) -> Reg {
        let (value, result) = (inst.uses[0].as_reg().expect("a tied operand is a register"), inst.defs[0]);
        let (source, free) = (self.location(value), self.free_for(result) - locked);
        let reg = match source {
            Operand::Reg(own) if dying.contains(&value) => {
                // If the result belongs elsewhere, one move now does as well as one later.
                self.habits[result.virtual_index()].filter(|&habit| free.contains(habit)).unwrap_or(own)
            }
            Operand::Reg(own) if free.is_empty() => {
                let reg =
                    self.least_needed((self.function[result].class.registers() - locked) | RegSet::of(own));
                self.evict(reg);
                reg
            }
            _ => self.take_register(result, locked),
        };
        if source != Operand::Reg(reg) {
            self.emit_move(reg, source);
        }
        inst.uses[0] = reg.into();
        reg
    }

    /// Puts the fixed operands in their registers, and gets other values out of the registers that the
    /// instruction takes, all in one parallel move.
    fn satisfy_fixed(&mut self, inst: &mut Inst, constraints: &Constraints, dying: &[Reg]) {
        let mut moves: SmallVec<[(Reg, Operand); 8]> = SmallVec::new();
        let mut in_place = RegSet::EMPTY;
        for (operand, reg) in inst.uses.iter_mut().zip(&constraints.fixed_uses) {
            let (Operand::Reg(value), &Some(reg)) = (*operand, reg) else { continue };
            match self.location(value) {
                source if source == Operand::Reg(reg) => in_place.insert(reg),
                source => moves.push((reg, source)),
            }
            *operand = reg.into();
        }
        let is_read_freely = |value: Reg| inst.used_registers().any(|other| other == value);
        for &value in dying.iter().filter(|&&value| !is_read_freely(value)) {
            self.registers.release(value);
        }
        if inst.op.is_terminator() {
            // The function is being left, so nothing needs saving.
            self.registers.clear();
        }

        let taken = constraints.taken();
        let in_the_way = (taken & self.registers.occupied()) - (in_place - constraints.clobbers);
        let mut displaced: SmallVec<[Held; 8]> =
            in_the_way.iter().map(|reg| self.registers.held(reg)).collect();
        if displaced.len() > 1 {
            displaced.sort_by_cached_key(|held| self.forecast.distance(held.value, self.block, self.point));
        }
        let is_cold_call = matches!(inst.op, Op::Call(..)) && self.function[self.block].cold;
        for held in displaced {
            // Neither a constant nor a cold call is worth another callee-saved register.
            let refuge = self.best_of(self.free_for(held.value) - taken, held.value);
            match refuge.filter(|_| !is_cold_call && !self.is_constant(held.value)) {
                Some(reg) => {
                    self.registers.release(held.value);
                    self.registers.put(Held { reg, ..held });
                    moves.push((reg, held.reg.into()));
                }
                None => self.evict(held.reg),
            }
        }
        if !moves.is_empty() {
            let (defs, uses) = (moves.iter().map(|pair| pair.0), moves.iter().map(|pair| pair.1));
            self.code.push(Inst::new(Op::ParallelMove, Width::W64, defs, uses, self.position));
        }
    }
}
