//! How what the lanes of a batch have worked out gets back to the loop. It goes through the frame, where it can be
//! read lane by lane.

use mcc_ir::cfg::BinaryOp::{self, Add, Mul, Sub};
use mcc_ir::cfg::{Condition, Op, Type, Value};

use super::super::carried::{Role, Step};
use super::inputs::Input;
use super::{Writer, is_reported};
use crate::middle::optimize::lanes::convention::MOST_VECTORS;

/// The room that the caller has for one result of each lane.
pub const ROW_BYTES: i64 = 8 * 8 * MOST_VECTORS as i64;

/// The type in which a prepared result waits there.
pub fn stored_as(ty: Type) -> Type {
    if ty.is_float() { ty } else { Type::I64 }
}

/// What is done to a float for one lane after the other.
#[derive(Clone, Copy)]
enum InOrder {
    /// With the address of the terms.
    Terms(BinaryOp, Value),
    Steps(Step),
}

impl<'a> Writer<'a> {
    /// The parameters that the totals are for.
    fn reported(&self) -> Vec<(Value, &'a Role)> {
        let params = self.order.source[self.plan.header].params.iter().copied();
        params.zip(&self.plan.carried.roles).filter(|(_, role)| is_reported(role)).collect()
    }

    pub(super) fn place_among_totals(&self, param: Value) -> usize {
        self.reported().iter().position(|&(own, _)| own == param).expect("it is reported")
    }

    pub(super) fn first_totals(&mut self, inputs: &[(Value, Input)]) -> Vec<Value> {
        let reported = self.reported();
        let first = |(param, _)| match inputs.iter().find(|&&(own, _)| own == param) {
            Some(&(_, Input::Fixed(first) | Input::Stride(first, _))) => first,
            _ => self.builder.constant(self.lanes.float, 0),
        };
        reported.into_iter().map(first).collect()
    }

    /// Writes all lanes of a float to the frame, and gives their address.
    fn put_down(&mut self, value: Value) -> Value {
        let address =
            self.builder.function.add_slot("lanes", self.lanes.float.vector().bytes() * MOST_VECTORS as u32);
        self.builder.emit(Op::Store(address, value), Type::Void);
        address
    }

    fn read_lane(&mut self, row: Value, lane: Value, ty: Type) -> Value {
        let offset = self.builder.binary_constant(Mul, lane, self.lanes.float.bytes().into());
        let address = self.builder.binary(Add, row, offset);
        let number = self.builder.emit(Op::Load(address), self.lanes.float);
        self.builder.convert(number, ty)
    }

    /// The totals after the rounds of all lanes, or of the first `count`.
    pub(super) fn advance(
        &mut self,
        inputs: &[(Value, Input)],
        totals: &[Value],
        outputs: &[Value],
        count: Option<Value>,
    ) -> Vec<Value> {
        let (reported, mut terms, mut totals) = (self.reported(), outputs.iter().copied(), totals.to_vec());
        let mut in_order = Vec::new();
        for (place, &(param, role)) in reported.iter().enumerate() {
            match (role, role.takes_terms().then(|| terms.next()).flatten()) {
                (Role::Sum, Some(mut term)) => {
                    if let Some(count) = count {
                        let (limit, zero) = (self.in_lanes(count), self.float(0.0));
                        let counts = self.builder.compare(Condition::Lt, self.lane, limit);
                        term = self.builder.select(counts, term, zero);
                    }
                    totals[place] = self.builder.binary(Add, totals[place], term);
                }
                (&Role::Ordered(op), Some(term)) => {
                    in_order.push((place, InOrder::Terms(op, self.put_down(term))))
                }
                _ => in_order.extend(inputs.iter().find_map(|&(own, input)| match input {
                    Input::Stride(_, step) if own == param => Some((place, InOrder::Steps(step))),
                    _ => None,
                })),
            }
        }
        if in_order.is_empty() {
            return totals;
        }
        let first = in_order.iter().map(|&(place, _)| totals[place]).collect();
        let last = self.repeat(count.unwrap_or(self.width), first, |this, lane, values| {
            let next = |(&(_, work), &value)| match work {
                InOrder::Terms(op, row) => {
                    let term = this.read_lane(row, lane, this.builder.ty(value));
                    this.builder.binary(op, value, term)
                }
                InOrder::Steps(step) => step.take(&mut this.builder, value),
            };
            in_order.iter().zip(values).map(next).collect()
        });
        in_order.iter().zip(last).for_each(|(&(place, _), value)| totals[place] = value);
        totals
    }

    /// Adds up the lanes of each sum of integers.
    pub(super) fn last_totals(&mut self, totals: &[Value]) -> Vec<Value> {
        let (reported, mut totals, zero) =
            (self.reported(), totals.to_vec(), self.builder.constant(Type::I64, 0));
        for (total, _) in totals.iter_mut().zip(reported).filter(|(_, (_, role))| matches!(role, Role::Sum)) {
            let row = self.put_down(*total);
            *total = self.repeat(self.width, vec![zero], |this, lane, sum| {
                let part = this.read_lane(row, lane, Type::I64);
                vec![this.builder.binary(Add, sum[0], part)]
            })[0];
        }
        totals
    }

    /// Gives the caller the prepared results of the lanes from `first` to `end`, and says how many those are.
    pub(super) fn hand_over(&mut self, outputs: &[Value], first: Value, end: Value) -> Value {
        if self.plan.prepared.is_empty() {
            return self.builder.constant(Type::I64, 0);
        }
        let types = self.plan.prepared_types(self.order.source).map(stored_as);
        let results = &outputs[self.plan.carried.term_count()..];
        let rows: Vec<_> =
            results.iter().zip(types).map(|(&result, ty)| (self.put_down(result), ty)).collect();
        let count = self.builder.binary(Sub, end, first);
        self.repeat(count, Vec::new(), |this, number, _| {
            let lane = this.builder.binary(Add, first, number);
            let offset = this.builder.binary_constant(Mul, number, 8);
            let column = this.builder.binary(Add, this.buffer, offset);
            for (&(row, ty), n) in rows.iter().zip(0..) {
                let result = this.read_lane(row, lane, ty);
                let address = this.builder.binary_constant(Add, column, n * ROW_BYTES);
                this.builder.emit(Op::Store(address, result), Type::Void);
            }
            Vec::new()
        });
        count
    }
}
