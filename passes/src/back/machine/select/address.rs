//! Fits sums into x86's addresses, `base + index * scale + offset`, for memory and for `lea`.

use mcc_ir::cfg::{BinaryOp, Linkage, Op, Value};
use mcc_ir::table::{id, index};
use mcc_ir::x86::{self, Address, Base, Operand, Reg, Width};

use super::Selector;

/// Larger offsets stay out of the addresses of slots and globals, which get more added later.
const OFFSET_LIMIT: u32 = 1 << 24;

/// `reg * factor`, for a factor of 3, 5 or 9.
pub fn times(reg: Reg, factor: i64) -> Address {
    Address { base: Base::Reg(reg), index: Some(reg), scale: factor as u8 - 1, offset: 0 }
}

impl Selector<'_> {
    /// The address that a load or store of `value` names.
    pub(super) fn address(&mut self, value: Value) -> Address {
        let (value, offset) = match self.source[value].op {
            Op::Binary(BinaryOp::Add, base, offset)
                if let Some(offset) =
                    self.immediate(offset).filter(|offset| offset.unsigned_abs() < OFFSET_LIMIT) =>
            {
                (base, offset)
            }
            _ => (value, 0),
        };
        let address = match (&self.source[value].op, self.absorbable(value)) {
            (&Op::SlotAddress(slot), _) => Address::at(Base::Slot(id(index(slot))), 0),
            (&Op::GlobalAddress(global), _) if self.module.globals[global].linkage != Linkage::Import => {
                Address::at(Base::Global(global), 0)
            }
            (_, Some(Op::Binary(BinaryOp::Add, a, b))) => self.sum(a, b, Width::W64),
            _ => Address::at(Base::Reg(self.reg(value)), 0),
        };
        Address { offset, ..address }
    }

    /// `a + b` as an address, if one `lea` then does the work of several instructions.
    pub(super) fn sum_worth_a_lea(&mut self, a: Value, b: Value, width: Width) -> Option<Address> {
        let Some(offset) = self.immediate(b) else {
            return (self.scaled(a).is_some() || self.scaled(b).is_some()).then(|| self.sum(a, b, width));
        };
        let address = match (self.absorbable(a)?, self.product(a)) {
            (Op::Binary(BinaryOp::Add, a, b), _) if self.immediate(b).is_none() => self.sum(a, b, width),
            (_, Some((value, factor @ (2 | 3 | 5 | 9)))) => times(self.reg(value), factor),
            (_, Some((value, factor @ (4 | 8)))) => {
                Address { base: Base::None, index: Some(self.reg(value)), scale: factor as u8, offset: 0 }
            }
            _ => return None,
        };
        Some(Address { offset, ..address })
    }

    fn sum(&mut self, a: Value, b: Value, width: Width) -> Address {
        let (base, index) =
            if self.scaled(b).is_none() && self.scaled(a).is_some() { (b, a) } else { (a, b) };
        let (value, odd_factor, scale) = self.scaled(index).unwrap_or((index, 1, 1));
        let mut index = self.reg(value);
        if odd_factor > 1 {
            index = self.compute(x86::Op::Lea, width, [Operand::Mem(times(index, odd_factor))]);
        }
        Address { base: Base::Reg(self.reg(base)), index: Some(index), scale, offset: 0 }
    }

    /// `value` as another value times a constant.
    fn product(&self, value: Value) -> Option<(Value, i64)> {
        match self.absorbable(value)? {
            Op::Binary(BinaryOp::Mul, a, b) => Some((a, self.source.as_constant(b)?)),
            Op::Binary(BinaryOp::Shl, a, b) if let Some(count @ 1..=3) = self.immediate(b) => {
                Some((a, 1 << count))
            }
            _ => None,
        }
    }

    /// `value` as another value, times 1, 3, 5 or 9, times a scale of 2, 4 or 8.
    fn scaled(&self, value: Value) -> Option<(Value, i64, u8)> {
        let (value, factor) = self.product(value)?;
        let zeros = Some(factor.trailing_zeros()).filter(|zeros| (1..=3).contains(zeros))?;
        matches!(factor >> zeros, 1 | 3 | 5 | 9).then_some((value, factor >> zeros, 1 << zeros))
    }
}
