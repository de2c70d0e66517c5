//! How the values of a loop get into the lanes of a batch.

use mcc_ir::cfg::BinaryOp::{Add, Mul, Sub};
use mcc_ir::cfg::{Condition, Function, Op, Type, UnaryOp, Value};

use super::super::carried::{Role, Step};
use super::super::plan::Plan;
use super::Writer;
use crate::middle::optimize::lanes::convention::Lanes;
use crate::shared::analysis::Polynomial;

/// What a batch is told of a value of the loop. In these, a parameter of the loop stands for its present value.
pub fn parts_of(source: &Function, plan: &Plan, value: Value) -> Vec<Polynomial> {
    match plan.role_of(source, value) {
        Some(Role::Counter(recurrence)) => recurrence.parts().to_vec(),
        Some(Role::Flip(step) | Role::Stride(step)) => {
            vec![Polynomial::unknown(value), Polynomial::unknown(step.amount)]
        }
        _ => vec![Polynomial::unknown(value)],
    }
}

#[derive(Clone, Copy)]
pub enum Input {
    /// The same in each step of the batch.
    Fixed(Value),
    /// Its values in the first step, and what each step adds to them.
    Linear(Value, Value),
    /// The parts of its recurrence.
    Quadratic([Value; 3]),
    /// Its first value.
    Stride(Value, Step),
}

impl Writer<'_> {
    /// Adds the parameters for a value. The batch refuses integers that are too large.
    pub(super) fn take_input(&mut self, source: &Function, value: Value) -> Input {
        let (ty, parts, role) =
            (source[value].ty, parts_of(source, self.plan, value), self.plan.role_of(source, value));
        let counter = Lanes::for_input(self.lanes.counter, ty);
        // There are fewer than 2^12 rounds in a call, so a counter moves by less than an eighth of its limit.
        let limits = match role {
            Some(Role::Counter(_)) if parts.len() > 1 => [counter / 8 * 7, counter >> 16, counter >> 27],
            Some(Role::Flip(_)) => [counter / 2; 3],
            _ => [Lanes::for_input(self.lanes.shared, ty); 3],
        };
        let mut parts: Vec<_> =
            parts.iter().zip(limits).map(|(part, limit)| self.take_part(ty, part, limit)).collect();
        match role {
            Some(&Role::Stride(step)) => return Input::Stride(parts[0], Step { amount: parts[1], ..step }),
            _ if parts.len() == 1 => return Input::Fixed(parts[0]),
            _ => parts.iter_mut().for_each(|part| *part = self.in_lanes(*part)),
        }
        match (role, &parts[..]) {
            (Some(&Role::Flip(step)), &[first, amount]) => self.flip(ty, first, Step { amount, ..step }),
            (_, &[first, step, growth]) => Input::Quadratic([first, step, growth]),
            _ => {
                let width = self.in_lanes(self.width);
                let [distance, stride] =
                    [self.lane, width].map(|rounds| self.builder.binary(Mul, rounds, parts[1]));
                Input::Linear(self.builder.binary(Add, parts[0], distance), stride)
            }
        }
    }

    fn take_part(&mut self, ty: Type, part: &Polynomial, limit: i64) -> Value {
        let param = self.builder.function.add_param(self.builder.function.entry(), ty, None);
        match part.as_constant().map(|number| ty.wrap(number)) {
            Some(number) if number.unsigned_abs() <= limit as u64 => {
                return self.builder.constant(ty, number);
            }
            _ if !ty.is_integer() => return param,
            _ => {}
        }
        let raised = self.builder.binary_constant(Add, param, limit);
        let is_small = self.builder.compare_constant(Condition::ULe, raised, 2 * limit);
        self.refuse_unless(is_small);
        param
    }

    /// There is an even number of lanes, so each keeps its value.
    fn flip(&mut self, ty: Type, first: Value, step: Step) -> Input {
        let [zero, half] = [0.0, 0.5].map(|number| self.float(number));
        let mut second = step.take(&mut self.builder, first);
        if ty.is_float() {
            // Zero less -0.0 is 0.0, and stays so.
            let has_sign = self.builder.compare(Condition::Ne, first, zero);
            let lanes = self.builder.emit(Op::Unary(UnaryOp::Bits, has_sign), Type::I64);
            let flips = self.builder.compare_constant(Condition::Ne, lanes, 0);
            self.refuse_unless(flips);
        } else {
            second = self.builder.binary(Add, second, zero);
        }
        let pairs = self.builder.binary(Mul, self.lane, half);
        let whole_pairs = self.builder.emit(Op::Unary(UnaryOp::Trunc, pairs), self.lanes.float);
        let is_even = self.builder.compare(Condition::Eq, pairs, whole_pairs);
        Input::Fixed(self.builder.select(is_even, first, second))
    }

    /// The value in the round with this number.
    pub(super) fn quadratic(&mut self, [first, step, growth]: [Value; 3], number: Value) -> Value {
        let [one, half] = [1.0, 0.5].map(|number| self.float(number));
        let earlier = self.builder.binary(Sub, number, one);
        let half = self.builder.binary(Mul, earlier, half);
        let grown = self.builder.binary(Mul, half, growth);
        let mean_step = self.builder.binary(Add, step, grown);
        let distance = self.builder.binary(Mul, number, mean_step);
        self.builder.binary(Add, first, distance)
    }

    /// The next values of a stride, one in each lane.
    pub(super) fn deal(&mut self, first: Value, step: Step) -> Value {
        let [zero, one] = [0.0, 1.0].map(|number| self.float(number));
        self.repeat(self.width, vec![zero, zero, first], |this, _, values| {
            let (dealt, number, value) = (values[0], values[1], values[2]);
            let is_its_turn = this.builder.compare(Condition::Eq, this.lane, number);
            let own = this.in_lanes(value);
            vec![
                this.builder.select(is_its_turn, own, dealt),
                this.builder.binary(Add, number, one),
                step.take(&mut this.builder, value),
            ]
        })[0]
    }
}
