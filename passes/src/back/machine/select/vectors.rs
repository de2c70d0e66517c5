//! Instructions for vectors, and for what only functions in lanes do.

use mcc_ir::cfg::{self, BinaryOp, Condition, Type, UnaryOp, Value};
use mcc_ir::x86::{Class, Op, Operand, Reg, VectorOp, Width};

use super::Selector;
use crate::shared::analysis::Patterns;

/// The directions of `vroundpd`, with the bit that keeps it from raising an exception.
const DOWN: u8 = 9;
const TOWARD_ZERO: u8 = 11;

/// The 64 bits of which a constant vector has four copies.
pub fn repeated(ty: Type, bits: i64) -> i64 {
    match ty.lane() {
        Type::Bool => -bits,
        Type::F32 => bits << 32 | bits,
        _ => bits,
    }
}

fn lane_width(ty: Type) -> Width {
    if matches!(ty, Type::F32 | Type::F32x8 | Type::Boolx8) { Width::W32 } else { Width::W64 }
}

impl Selector<'_> {
    /// Selects `inst` if it is such an instruction, and says whether it was.
    pub(super) fn select_in_lanes(&mut self, inst: Value) -> bool {
        let (data, type_of) = (&self.source[inst], |value: Value| self.source[value].ty);
        match (&data.op, self.registers[inst]) {
            (&cfg::Op::Store(address, value), _) if type_of(value).is_vector() => {
                let operands = [Operand::Mem(self.address(address)), self.reg(value).into()];
                self.emit(Op::Vector(VectorOp::Store), Width::W64, [], operands);
            }
            (&cfg::Op::Unary(op, a), Some(result))
                if op.needs_lanes() || data.ty.is_vector() || type_of(a).is_vector() =>
            {
                self.vector_unary(result, op, a)
            }
            (_, Some(result)) if data.ty.is_vector() => self.vector_operation(result, inst),
            _ => return false,
        }
        true
    }

    fn vector(&mut self, op: VectorOp, result: Reg, operands: &[Value]) {
        let width = lane_width(self.source[operands[0]].ty);
        let operands: Vec<Operand> = operands.iter().map(|&operand| self.reg(operand).into()).collect();
        self.emit(Op::Vector(op), width, [result], operands);
    }

    /// A scalar float is the first lane of its register, so the same instructions serve it.
    fn vector_unary(&mut self, result: Reg, op: UnaryOp, a: Value) {
        let (operand, ty) = (self.reg(a).into(), self.source[a].ty);
        match op {
            UnaryOp::Ones => self.emit(Op::Popcnt, Width::W64, [result], [operand]),
            _ if ty == Type::Bool => self.emit(Op::Movzx(Width::W8), Width::W64, [result], [operand]),
            UnaryOp::Abs => {
                let all_but_sign = self.constant(Class::Float, Operand::Imm(repeated(ty, ty.lane().max())));
                self.emit(
                    Op::Vector(VectorOp::And),
                    lane_width(ty),
                    [result],
                    [operand, all_but_sign.into()],
                );
            }
            UnaryOp::Bits => self.vector(VectorOp::Movmsk, result, &[a]),
            UnaryOp::Sqrt => self.vector(VectorOp::Sqrt, result, &[a]),
            UnaryOp::Trunc => self.vector(VectorOp::Round(TOWARD_ZERO), result, &[a]),
            UnaryOp::Floor => self.vector(VectorOp::Round(DOWN), result, &[a]),
            UnaryOp::Single => self.vector(VectorOp::Single, result, &[a]),
            _ => self.vector(VectorOp::Broadcast, result, &[a]),
        }
    }

    fn vector_operation(&mut self, result: Reg, inst: Value) {
        use BinaryOp::*;
        let source = self.source;
        let is_zero = |value| source.as_constant(value) == Some(0);
        match source[inst].op {
            cfg::Op::Load(address) => {
                let address = Operand::Mem(self.address(address));
                self.emit(Op::Vector(VectorOp::Load), Width::W64, [result], [address]);
            }
            cfg::Op::Binary(And, a, b) | cfg::Op::Binary(And, b, a)
                if let Some(opposite) = source.as_not(b) =>
            {
                self.vector(VectorOp::AndNot, result, &[opposite, a])
            }
            cfg::Op::Binary(op, a, b) => {
                // Only the second operand can be read from memory.
                let operands =
                    if op.is_commutative() && source[a].op.is_constant() { [b, a] } else { [a, b] };
                let op = match op {
                    Add => VectorOp::Add,
                    Sub => VectorOp::Sub,
                    Mul => VectorOp::Mul,
                    Div => VectorOp::Div,
                    And => VectorOp::And,
                    Or => VectorOp::Or,
                    _ => VectorOp::Xor,
                };
                self.vector(op, result, &operands)
            }
            cfg::Op::Compare(condition, a, b) => {
                self.vector(VectorOp::Cmp(predicate(condition)), result, &[a, b])
            }
            cfg::Op::Select(mask, yes, no) if is_zero(no) => self.vector(VectorOp::And, result, &[mask, yes]),
            cfg::Op::Select(mask, yes, no) if is_zero(yes) => {
                self.vector(VectorOp::AndNot, result, &[mask, no])
            }
            cfg::Op::Select(mask, yes, no) => self.vector(VectorOp::Blendv, result, &[no, yes, mask]),
            ref other => unreachable!("{other:?} gives no vector"),
        }
    }
}

/// The number that `vcmppd` has for a condition. As in the IR, only `ne` holds for a NaN.
fn predicate(condition: Condition) -> u8 {
    match condition {
        Condition::Eq => 0,
        Condition::Lt => 1,
        Condition::Le => 2,
        Condition::Ne => 4,
        Condition::Ge => 13,
        _ => 14,
    }
}
