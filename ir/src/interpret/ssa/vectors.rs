//! Instructions on vectors: each is the scalar one, lane by lane.

use smallvec::SmallVec;

use super::arithmetic::{binary, compare, unary};
use super::memory::Memory;
use super::{Frame, Machine};
use crate::cfg::{Edge, Function, FunctionId, LANES_ENTER, LANES_SETTLE, Linkage, Op, UnaryOp, Value};
use crate::interpret::Stop;
use crate::table::index;

/// A scalar is the same in every lane.
pub type Vector = [i64; MOST_LANES];
const MOST_LANES: usize = 8;

pub fn is_involved(function: &Function, inst: Value) -> bool {
    let mut found = function[inst].ty.is_vector();
    function[inst].op.for_each_operand(|operand| found |= function[operand].ty.is_vector());
    found
}

impl Machine<'_, '_> {
    /// The interpreter keeps no accounts. It says no now and then, so that both ways are taken.
    pub(super) fn stays_in_lanes(&mut self, callee: FunctionId) -> Option<bool> {
        let callee = &self.module.functions[callee];
        let is_asked = callee.linkage == Linkage::Import
            && callee.results.len() == 1
            && [LANES_ENTER, LANES_SETTLE].contains(&callee.name.as_str());
        self.lane_questions += u64::from(is_asked);
        is_asked.then_some(!self.lane_questions.is_multiple_of(23))
    }

    pub(super) fn pass_vectors(&mut self, frame: &Frame, edge: &Edge) {
        let pairs = edge
            .args
            .iter()
            .zip(&frame.function[edge.target].params)
            .filter(|(arg, _)| frame.function[**arg].ty.is_vector());
        let passed: Vec<_> =
            pairs.map(|(&arg, &param)| (frame.base + index(param), self.get_vector(frame, arg))).collect();
        self.vectors.extend(passed);
    }

    fn get_vector(&self, frame: &Frame, value: Value) -> Vector {
        let is_stored = frame.function[value].ty.is_vector() && !frame.function[value].op.is_constant();
        if is_stored {
            self.vectors[&(frame.base + index(value))]
        } else {
            [self.get(frame, value); MOST_LANES]
        }
    }

    pub(super) fn execute_in_lanes(&mut self, frame: &Frame, inst: Value) -> Result<i64, Stop> {
        let (data, mut operands) = (&frame.function[inst], SmallVec::<[Vector; 3]>::new());
        data.op.for_each_operand(|operand| operands.push(self.get_vector(frame, operand)));
        let result = execute(frame.function, inst, &operands, &mut self.memory)
            .map_err(|why| self.invalid(frame, data.position, why))?;
        self.vectors.insert(frame.base + index(inst), result);
        Ok(result[0])
    }
}

/// `operands` are in order. A result that is a scalar is in the first lane.
fn execute(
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
