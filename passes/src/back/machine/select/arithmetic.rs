//! Instructions for arithmetic and conversions.

use mcc_ir::cfg::{self, BinaryOp, Type, UnaryOp, Value};
use mcc_ir::x86::{Class, Op, Operand, Reg, Width};

use super::address::times;
use super::{Selector, arithmetic_width, width_of};

/// In a longer block, the number of instructions counts for more than how long each one takes.
const CROWDED_BLOCK: usize = 40;

impl Selector<'_> {
    pub(super) fn select_unary(&mut self, result: Reg, to: Type, op: UnaryOp, value: Value) {
        let from = self.source[value].ty;
        let op = match op {
            UnaryOp::Bitcast => Op::MoveBits,
            UnaryOp::Abs => {
                let operands = [self.reg(value), self.constant(Class::Float, Operand::Imm(to.max()))];
                return self.emit(Op::FloatAnd, width_of(to), [result], operands.map(Operand::Reg));
            }
            UnaryOp::Sqrt => Op::FloatSqrt,
            UnaryOp::Cpuid => return self.select_cpuid(result, value),
            UnaryOp::Xgetbv => Op::Xgetbv,
            UnaryOp::Trunc
            | UnaryOp::Floor
            | UnaryOp::Single
            | UnaryOp::Lane
            | UnaryOp::Bits
            | UnaryOp::Ones
            | UnaryOp::Poll => unreachable!("it is selected with the vectors"),
            UnaryOp::Log2 => Op::Bsr,
            UnaryOp::Convert if from.is_float() && to.is_float() => Op::FloatToFloat,
            UnaryOp::Convert if from.is_float() => Op::FloatToInt(width_of(from)),
            UnaryOp::Convert if to.is_float() => Op::IntToFloat(width_of(from)),
            UnaryOp::Convert if from != Type::Bool => Op::Movsx(width_of(from)),
            UnaryOp::Convert | UnaryOp::ZeroExtend => Op::Movzx(width_of(from)),
        };
        let operand = self.reg(value).into();
        self.emit(op, arithmetic_width(to), [result], [operand]);
    }

    fn select_cpuid(&mut self, result: Reg, leaf: Value) {
        let operands = [self.reg(leaf), self.constant(Class::Integer, Operand::Imm(0))].map(Operand::Reg);
        let [upper, lower] = [(); 2].map(|()| self.temporary(Class::Integer));
        self.emit(Op::Cpuid, Width::W64, [upper, lower], operands);
        let upper = self.compute(Op::Shl, Width::W64, [upper.into(), Operand::Imm(32)]);
        self.emit(Op::Or, Width::W64, [result], [upper.into(), lower.into()]);
    }

    pub(super) fn select_binary(&mut self, result: Reg, ty: Type, op: BinaryOp, a: Value, b: Value) {
        use BinaryOp::*;
        let width = arithmetic_width(ty);
        let (a, b) =
            if op.is_commutative() && self.source.as_constant(a).is_some() { (b, a) } else { (a, b) };
        let (machine_op, uses) = match op {
            Add if ty.is_float() => (Op::FloatAdd, self.both(a, b)),
            Sub if ty.is_float() => (Op::FloatSub, self.both(a, b)),
            Mul if ty.is_float() => (Op::FloatMul, self.both(a, b)),
            Div if ty.is_float() => (Op::FloatDiv, self.both(a, b)),
            Add if let Some(address) = self.sum_worth_a_lea(a, b, width) => {
                return self.emit(Op::Lea, width, [result], [Operand::Mem(address)]);
            }
            Sub if self.immediate(a) == Some(0) => {
                let operand = self.reg(b).into();
                return self.emit(Op::Neg, width, [result], [operand]);
            }
            // A sum can overwrite the product, where a difference would need a copy of `a`, as in a remainder.
            Sub if let Some(cfg::Op::Binary(Mul, x, factor)) = self.absorbable(b)
                && let Some(factor @ 6..) = self.immediate(factor)
                && [-1, 0, 1]
                    .iter()
                    .all(|near| !(i64::from(factor) + near).unsigned_abs().is_power_of_two())
                && !matches!(factor >> factor.trailing_zeros(), 3 | 5 | 9) =>
            {
                let operands = [self.reg(x).into(), Operand::Imm((-factor).into())];
                (Op::Add, [self.compute(Op::Imul, width, operands).into(), self.reg(a).into()])
            }
            Mul if let Some(factor @ 2..) = self.source.as_constant(b) => {
                return self.multiply(result, width, a, factor, b);
            }
            And if self.source.as_constant(b) == Some(0xFFFF_FFFF) => {
                let operand = self.reg(a).into();
                return self.emit(Op::Movzx(Width::W32), width, [result], [operand]);
            }
            Add => (Op::Add, self.with_immediate(a, b)),
            Sub => (Op::Sub, self.with_immediate(a, b)),
            Mul => (Op::Imul, self.with_immediate(a, b)),
            And => (Op::And, self.with_immediate(a, b)),
            Or => (Op::Or, self.with_immediate(a, b)),
            Xor => (Op::Xor, self.with_immediate(a, b)),
            Shl => self.shift(Op::Shl, Op::Shlx, ty, a, b),
            Shr => self.shift(Op::Sar, Op::Sarx, ty, a, b),
            UShr => self.shift(Op::Shr, Op::Shrx, ty, a, b),
            RotateRight => self.shift(Op::Ror, Op::Ror, ty, a, b),
            // The first operand is destroyed, so the constant goes there if there is one.
            MulHigh => (Op::ImulHigh, self.both(b, a)),
            UMulHigh => (Op::MulHigh, self.both(b, a)),
            UDivHigh => (Op::DivHigh, self.both(a, b)),
            SDiv | SRem | UDiv | URem => {
                let unwanted = self.temporary(Class::Integer);
                return self.divide(op, width, result, unwanted, a, b);
            }
            Div | Rem => unreachable!("`lower-division` leaves only raw divisions"),
        };
        self.emit(machine_op, width, [result], uses);
    }

    /// Whether these are the quotient and the remainder of one division, and both are needed.
    pub(super) fn divide_alike(&self, first: Value, second: Value) -> bool {
        use BinaryOp::*;
        let (&cfg::Op::Binary(op, a, b), &cfg::Op::Binary(other, c, d)) =
            (&self.source[first].op, &self.source[second].op)
        else {
            return false;
        };
        let are_needed = self.registers[first].is_some() && self.registers[second].is_some();
        matches!((op, other), (SDiv, SRem) | (SRem, SDiv) | (UDiv, URem) | (URem, UDiv))
            && (a, b) == (c, d)
            && are_needed
    }

    pub(super) fn select_both_results(&mut self, first: Value, second: Value) {
        let cfg::Op::Binary(op, a, b) = self.source[first].op else { unreachable!("it is a division") };
        let (result, other) = (self.reg(first), self.reg(second));
        self.divide(op, width_of(self.source[a].ty), result, other, a, b);
    }

    /// Of the quotient and the remainder, the one that `op` does not ask for goes to `other`.
    fn divide(&mut self, op: BinaryOp, width: Width, result: Reg, other: Reg, a: Value, b: Value) {
        use BinaryOp::*;
        let defs = if matches!(op, SDiv | UDiv) { [result, other] } else { [other, result] };
        let uses = self.both(a, b);
        self.emit(if matches!(op, SDiv | SRem) { Op::Idiv } else { Op::Div }, width, defs, uses);
    }

    pub(super) fn both(&mut self, a: Value, b: Value) -> [Operand; 2] {
        [self.reg(a).into(), self.reg(b).into()]
    }

    pub(super) fn with_immediate(&mut self, a: Value, b: Value) -> [Operand; 2] {
        [self.reg(a).into(), self.operand(b)]
    }

    fn shift(
        &mut self,
        classic: Op,
        with_bmi2: Op,
        ty: Type,
        value: Value,
        count: Value,
    ) -> (Op, [Operand; 2]) {
        match self.source.as_constant(count) {
            Some(count) => {
                (classic, [self.reg(value).into(), Operand::Imm(count & i64::from(ty.bits() - 1))])
            }
            None => (if self.options.features.bmi2 { with_bmi2 } else { classic }, self.both(value, count)),
        }
    }

    /// `imul` takes three cycles, so one or two instructions of one cycle each beat it.
    fn multiply(&mut self, result: Reg, width: Width, value: Value, factor: i64, constant: Value) {
        let reg = self.reg(value);
        let log2 = |power: u64| Operand::Imm(power.trailing_zeros().into());
        let (odd, power) = (factor >> factor.trailing_zeros(), factor as u64);
        let is_crowded = self.source[self.block].insts.len() > CROWDED_BLOCK;
        match odd {
            1 => self.emit(Op::Shl, width, [result], [reg.into(), log2(power)]),
            3 | 5 | 9 if odd == factor => {
                self.emit(Op::Lea, width, [result], [Operand::Mem(times(reg, odd))])
            }
            3 | 5 | 9 => {
                let partial = self.compute(Op::Lea, width, [Operand::Mem(times(reg, odd))]);
                self.emit(Op::Shl, width, [result], [partial.into(), log2(power)]);
            }
            _ if !is_crowded && ((power - 1).is_power_of_two() || (power + 1).is_power_of_two()) => {
                let (op, power) =
                    if (power - 1).is_power_of_two() { (Op::Add, power - 1) } else { (Op::Sub, power + 1) };
                let shifted = self.compute(Op::Shl, width, [reg.into(), log2(power)]);
                self.emit(op, width, [result], [shifted.into(), reg.into()]);
            }
            _ => {
                let operands = self.with_immediate(value, constant);
                self.emit(Op::Imul, width, [result], operands);
            }
        }
    }
}
