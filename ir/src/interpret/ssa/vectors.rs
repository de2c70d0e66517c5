//! Instructions on vectors: each is the scalar one, lane by lane.

use super::arithmetic::{binary, compare, unary};
use super::memory::Memory;
use crate::cfg::{Function, Op, UnaryOp, Value};

/// A scalar is the same in every lane.
pub type Vector = [i64; MOST_LANES];
pub const MOST_LANES: usize = 8;

pub fn is_involved(function: &Function, inst: Value) -> bool {
    let mut found = function[inst].ty.is_vector();
    function[inst].op.for_each_operand(|operand| found |= function[operand].ty.is_vector());
    found
}

/// `operands` are in order. A result that is a scalar is in the first lane.
pub fn execute(
    function: &Function,
    inst: Value,
    operands: &[Vector],
    memory: &mut Memory,
) -> Result<Vector, &'static str> {
    let (a, mut last) = (operands[0], function[inst].ty);
    function[inst].op.for_each_operand(|operand| last = function[operand].ty);
    // The last operand has the type that is worked on, unless it is an address or a scalar.
    let vector = if last.is_vector() { last } else { function[inst].ty };
    let (ty, count, mut result) = (vector.lane(), vector.lane_count(), [0; MOST_LANES]);
    for (n, lane) in result.iter_mut().enumerate().take(count) {
        let address = a[0].wrapping_add(i64::from(ty.bytes()) * n as i64);
        *lane = match function[inst].op {
            Op::Unary(UnaryOp::Convert, _) => a[0],
            Op::Unary(UnaryOp::Bits, _) => a[..count].iter().rev().fold(0, |bits, bit| bits << 1 | bit),
            Op::Unary(op, _) => unary(op, ty, ty, a[n]).unwrap_or(0),
            Op::Binary(op, ..) => binary(op, ty, a[n], operands[1][n]).unwrap_or(0),
            Op::Compare(condition, ..) => compare(condition, ty, a[n], operands[1][n]).into(),
            Op::Select(..) => operands[if a[n] != 0 { 1 } else { 2 }][n],
            Op::Load(_) => memory.load(ty, address)?,
            Op::Store(..) => memory.store(ty, address, operands[1][n]).map(|()| 0)?,
            _ => return Err("no vector can do this"),
        };
    }
    Ok(result)
}
