//! Instructions for comparisons and for what depends on them: branches, selects and jump tables.

use mcc_ir::cfg::{self, BinaryOp, Case, Condition, Exit, Type, Value};
use mcc_ir::x86::{Address, Base, Cc, Class, Edge, Inst, Op, Operand, Reg, Width};

use super::{Selector, arithmetic_width, machine_block, width_of};
use crate::shared::analysis::edge_chances;

impl Selector<'_> {
    pub(super) fn select_exit(&mut self) {
        let data = &self.source[self.block];
        let chances = edge_chances(self.source, &self.loops, self.block);
        let edges = data.edges.iter().zip(chances).map(|(edge, chance)| Edge {
            args: edge.args.iter().map(|&arg| self.reg(arg)).collect(),
            target: machine_block(edge.target),
            chance,
        });
        self.function[machine_block(self.block)].edges = edges.collect();
        let op = match &data.exit {
            Exit::Jump => Op::Jump,
            Exit::Branch(condition) => Op::JumpIf(self.flags(*condition)),
            Exit::Switch(value, cases) => return self.select_switch(*value, cases),
            Exit::Return(values) => return self.select_return(values),
            Exit::Unreachable => Op::Trap,
            Exit::Fail(_) => unreachable!("`lower-fail` has made it a call"),
        };
        self.emit(op, Width::W64, [], []);
    }

    /// Sets the flags so that the returned condition holds just when the `bool` is true.
    fn flags(&mut self, condition: Value) -> Cc {
        match self.source[condition].op {
            // Comparing again is cheaper than keeping the answer in a register and testing that.
            cfg::Op::Compare(..) => self.compare(condition),
            _ => self.test(condition),
        }
    }

    fn test(&mut self, value: Value) -> Cc {
        let operands = self.both(value, value);
        self.emit(Op::Test, width_of(self.source[value].ty), [], operands);
        Cc::Ne
    }

    fn compare(&mut self, comparison: Value) -> Cc {
        use Condition::*;
        let cfg::Op::Compare(condition, a, b) = self.source[comparison].op else {
            unreachable!("it is a comparison")
        };
        let ty = self.source[a].ty;
        // A NaN sets the flags as "below" does, so floats are always asked about "above".
        let swap = if ty.is_float() { matches!(condition, Lt | Le) } else { self.immediate(a).is_some() };
        let (condition, a, b) = if swap { (condition.swapped(), b, a) } else { (condition, a, b) };
        let (op, operands) = match self.absorbable(a) {
            _ if ty.is_float() => (Op::FloatCmp, self.both(a, b)),
            // Whether x + 3 is 10 is whether x is 7.
            Some(cfg::Op::Binary(BinaryOp::Add, a, offset))
                if let (Eq | Ne, Some(sum), Some(offset)) =
                    (condition, self.immediate(b), self.immediate(offset))
                    && let Some(term) = sum.checked_sub(offset) =>
            {
                (Op::Cmp, [self.reg(a).into(), Operand::Imm(ty.wrap(term.into()))])
            }
            _ if self.immediate(b) != Some(0) => (Op::Cmp, self.with_immediate(a, b)),
            Some(cfg::Op::Binary(BinaryOp::And, a, mask)) => (Op::Test, self.with_immediate(a, mask)),
            _ => (Op::Test, self.both(a, a)),
        };
        self.emit(op, width_of(ty), [], operands);
        match (condition, ty.is_float()) {
            (Eq, true) => Cc::FloatE,
            (Ne, true) => Cc::FloatNe,
            (Gt, true) | (UGt, _) => Cc::A,
            (Ge, true) | (UGe, _) => Cc::Ae,
            (Eq, _) => Cc::E,
            (Ne, _) => Cc::Ne,
            (Lt, _) => Cc::L,
            (Le, _) => Cc::Le,
            (Gt, _) => Cc::G,
            (Ge, _) => Cc::Ge,
            (ULt, _) => Cc::B,
            (ULe, _) => Cc::Be,
        }
    }

    pub(super) fn select_compare(&mut self, result: Reg, comparison: Value) {
        let (first, second, combine) = match self.compare(comparison) {
            Cc::FloatE => (Cc::E, Cc::Np, Op::And),
            Cc::FloatNe => (Cc::Ne, Cc::P, Op::Or),
            cc => return self.emit(Op::Set(cc), Width::W8, [result], []),
        };
        let halves = [first, second].map(|cc| self.compute(Op::Set(cc), Width::W8, []).into());
        self.emit(combine, Width::W32, [result], halves);
    }

    pub(super) fn select_select(
        &mut self,
        result: Reg,
        ty: Type,
        condition: Value,
        if_true: Value,
        if_false: Value,
    ) {
        let float_test = match self.source[condition].op {
            cfg::Op::Compare(condition, a, b) if self.source[a].ty.is_float() => Some((condition, a, b)),
            _ => None,
        };
        if let Some((op, a, b)) = float_test.and_then(|test| min_or_max(test, if_true, if_false)) {
            let operands = self.both(a, b);
            return self.emit(op, width_of(ty), [result], operands);
        }
        if let Some((condition, a, b)) = float_test
            && !matches!(condition, Condition::Eq | Condition::Ne)
            && self.source[a].ty == ty
        {
            return self.blend(result, (condition, a, b), if_true, if_false);
        }
        let mut choices = self.both(if_false, if_true);
        if ty.is_float() {
            choices = choices.map(|choice| self.compute(Op::MoveBits, Width::W64, [choice]).into());
        }
        let needs_two_flags = matches!(float_test, Some((Condition::Eq | Condition::Ne, ..)));
        let cmov = Op::Cmov(if needs_two_flags { self.test(condition) } else { self.flags(condition) });
        if ty.is_float() {
            let bits = self.compute(cmov, Width::W64, choices);
            self.emit(Op::MoveBits, Width::W64, [result], [bits.into()]);
        } else {
            self.emit(cmov, arithmetic_width(ty), [result], choices);
        }
    }

    /// Chooses between floats with a mask, which keeps them in their own registers.
    fn blend(
        &mut self,
        result: Reg,
        (condition, a, b): (Condition, Value, Value),
        if_true: Value,
        if_false: Value,
    ) {
        let width = width_of(self.source[a].ty);
        let operands = if matches!(condition, Condition::Lt | Condition::Le) {
            self.both(a, b)
        } else {
            self.both(b, a)
        };
        let [if_true, if_false] = self.both(if_true, if_false);
        let [mask, kept, other] = [(); 3].map(|()| self.temporary(Class::Float));
        let compare =
            if matches!(condition, Condition::Lt | Condition::Gt) { Op::FloatLt } else { Op::FloatLe };
        self.emit(compare, width, [mask], operands);
        self.emit(Op::FloatAnd, width, [kept], [if_true, mask.into()]);
        self.emit(Op::FloatAndNot, width, [other], [mask.into(), if_false]);
        self.emit(Op::FloatOr, width, [result], [kept.into(), other.into()]);
    }

    /// `lower-switch` has left only switches that are dense enough for a table.
    fn select_switch(&mut self, value: Value, cases: &[Case]) {
        let (first, last) = (cases[0].low, cases[cases.len() - 1].high);
        let mut table = vec![0; (last - first) as usize + 1];
        for case in cases {
            table[(case.low - first) as usize..=(case.high - first) as usize].fill(case.edge as u32);
        }
        let mut index = self.reg(value);
        if self.source[value].ty != Type::I64 {
            index = self.compute(Op::Movsx(width_of(self.source[value].ty)), Width::W64, [index.into()]);
        }
        if first != 0 {
            let first = if i32::try_from(first).is_ok() {
                Operand::Imm(first)
            } else {
                self.constant(Class::Integer, Operand::Imm(first)).into()
            };
            index = self.compute(Op::Sub, Width::W64, [index.into(), first]);
        }
        let default = &self.source[self.source[self.block].edges[0].target];
        if default.exit == Exit::Unreachable && default.insts.is_empty() {
            return self.jump_through(table, index);
        }

        let (this, dispatch) = (machine_block(self.block), self.function.add_block());
        self.emit(Op::Cmp, Width::W64, [], [index.into(), Operand::Imm(table.len() as i64)]);
        self.emit(Op::JumpIf(Cc::B), Width::W64, [], []);
        let start = self.code.len();
        self.jump_through(table, index);
        let insts: Vec<Inst> = self.code.split_off(start);
        let edges = std::mem::take(&mut self.function[this].edges);
        self.function[this]
            .edges
            .extend([Edge { chance: 1.0 - edges[0].chance, ..Edge::to(dispatch) }, edges[0].clone()]);
        (self.function[dispatch].insts, self.function[dispatch].edges) = (insts, edges);
    }

    fn jump_through(&mut self, table: Vec<u32>, index: Reg) {
        let number = self.function.jump_tables.len() as u32;
        self.function.jump_tables.push(table);
        let base = Base::Reg(self.constant(Class::Integer, Operand::AddressOf(Base::JumpTable(number))));
        let entry = Address { base, index: Some(index), scale: 4, offset: 0 };
        let offset = self.compute(Op::Load, Width::W32, [Operand::Mem(entry)]);
        // A 32-bit load clears the upper half, so the offset can be added as it is.
        let start = self.constant(Class::Integer, Operand::AddressOf(Base::FunctionStart));
        let target = self.compute(Op::Add, Width::W64, [offset.into(), start.into()]);
        self.emit(Op::JumpTable(number), Width::W64, [], [target.into()]);
    }
}

/// `a < b ? a : b` is exactly what `minsd a, b` computes, for NaNs and zeros too.
fn min_or_max(
    (condition, a, b): (Condition, Value, Value),
    if_true: Value,
    if_false: Value,
) -> Option<(Op, Value, Value)> {
    let condition = match (if_true, if_false) {
        chosen if chosen == (a, b) => condition,
        chosen if chosen == (b, a) => condition.swapped(),
        _ => return None,
    };
    match condition {
        Condition::Lt => Some((Op::FloatMin, if_true, if_false)),
        Condition::Gt => Some((Op::FloatMax, if_true, if_false)),
        _ => None,
    }
}
