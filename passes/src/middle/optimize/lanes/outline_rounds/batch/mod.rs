//! Writes the batch function. In each *step* it calls the round function for as many rounds as there are lanes. It
//! stops at the first round that is not quiet, and keeps the results that it has for the rounds from there on.
//!
//! It takes the most rounds to skip, the fuel for inner loops, the address for prepared results, and the parts of each
//! value that it is [`told`] of. It gives a [`Report`].
//!
//! It is written for any number of lanes. With just one it does nothing, since only `mask-branches` gives inner
//! loops a limit.

mod inputs;
mod outputs;
mod savings;

use mcc_ir::cfg::BinaryOp::{Add, And, Sub, Xor};
use mcc_ir::cfg::{Block, Condition, Edge, Exit, Function, FunctionId, Linkage, Op, Type, UnaryOp, Value};

use super::carried::Role;
use super::estimate::Estimate;
use super::plan::Plan;
use crate::middle::optimize::lanes::convention::{BUSY, LEADING_RESULTS, Lanes, QUIET, ROUNDS, SOUND};
use crate::middle::optimize::lanes::guards::{go_on_if, zero_results};
use crate::shared::edit::Builder;
use inputs::Input;
pub use inputs::parts_of;
pub use outputs::{ROW_BYTES, stored_as};

/// The most rounds that one call skips.
pub const MOST_SKIPPED: i64 = 2048;

/// What a batch gives.
pub struct Report {
    pub skipped: Value,
    /// For how many of the rounds after those there are results.
    pub prepared: Value,
    /// The ticks that it has saved, and that it will have saved if those rounds are reached.
    pub saving: Value,
    pub hope: Value,
    pub gave_up: Value,
    /// For each parameter that [`is_reported`]: its new value, or for a sum of integers what is to be added to it.
    pub totals: Vec<Value>,
}

impl Report {
    pub fn of(results: &[Value]) -> Report {
        Report {
            skipped: results[0],
            prepared: results[1],
            saving: results[2],
            hope: results[3],
            gave_up: results[4],
            totals: results[5..].to_vec(),
        }
    }

    fn values(self) -> Vec<Value> {
        [vec![self.skipped, self.prepared, self.saving, self.hope, self.gave_up], self.totals].concat()
    }
}

pub fn is_reported(role: &Role) -> bool {
    matches!(role, Role::Sum | Role::Ordered(_) | Role::Stride(_))
}

/// The inputs of the round, and the other floats that the batch carries on.
pub fn told(source: &Function, plan: &Plan, inputs: &[Value]) -> Vec<Value> {
    let is_carried = |param: &&Value| {
        matches!(plan.role_of(source, **param), Some(Role::Ordered(_) | Role::Stride(_)))
            && !inputs.contains(param)
    };
    inputs.iter().chain(source[plan.header].params.iter().filter(is_carried)).copied().collect()
}

/// What a batch is made from.
pub struct Order<'a> {
    pub source: &'a Function,
    pub plan: &'a Plan,
    pub lanes: Lanes,
    pub estimate: Estimate,
    pub has_batch_inside: bool,
    pub round: Function,
    pub inputs: Vec<Value>,
}

pub fn build(order: &Order, round: FunctionId) -> Function {
    let Order { source, plan, lanes, .. } = *order;
    let mut function = Function::new(source.name.clone(), Linkage::Internal, Vec::new(), Vec::new());
    (function.in_lanes, function.position) = (true, source[plan.header].position);
    let (entry, refuse) = (function.add_block(), function.add_block());
    let [most, fuel, buffer] = [(); 3].map(|()| function.add_param(entry, Type::I64, None));
    let mut builder = Builder::new(&mut function, entry, source[plan.header].position);
    let yes = builder.constant(Type::Bool, 1);
    let zero = builder.constant(lanes.float, lanes.float.encode_float(-0.0));
    let all = builder.emit(Op::Unary(UnaryOp::Bits, yes), Type::I64);
    let width = builder.emit(Op::Unary(UnaryOp::Ones, all), Type::I64);
    let lane = builder.emit(Op::Unary(UnaryOp::Lane, zero), lanes.float);
    let mut writer =
        Writer { builder, order, round, plan, lanes, refuse, most, fuel, buffer, all, width, lane };
    let has_lanes = writer.builder.compare_constant(Condition::Gt, width, 1);
    writer.refuse_unless(has_lanes);
    let inputs: Vec<_> = told(source, plan, &order.inputs)
        .into_iter()
        .map(|value| (value, writer.take_input(source, value)))
        .collect();
    writer.write_steps(&inputs);
    function.params = function[entry].params.iter().map(|&param| function[param].ty).collect();
    function
}

struct Writer<'a> {
    builder: Builder<'a>,
    order: &'a Order<'a>,
    round: FunctionId,
    plan: &'a Plan,
    lanes: Lanes,
    refuse: Block,
    most: Value,
    fuel: Value,
    buffer: Value,
    /// A bit for each lane, the number of lanes, and each one's own number.
    all: Value,
    width: Value,
    lane: Value,
}

/// What goes from one step of a batch to the next.
struct Progress {
    done: Value,
    /// How often inner loops have gone round, and how many lanes were busy in all.
    rounds: Value,
    busy: Value,
    /// As in the report, but a sum of integers has a part in each lane.
    totals: Vec<Value>,
}

impl Progress {
    fn of(values: &[Value]) -> Progress {
        Progress { done: values[0], rounds: values[1], busy: values[2], totals: values[3..].to_vec() }
    }

    fn values(&self) -> Vec<Value> {
        [&[self.done, self.rounds, self.busy], &self.totals[..]].concat()
    }
}

impl Writer<'_> {
    fn float(&mut self, number: f64) -> Value {
        self.builder.constant(self.lanes.float, self.lanes.float.encode_float(number))
    }

    fn in_lanes(&mut self, value: Value) -> Value {
        let value =
            if self.builder.ty(value).is_integer() { self.builder.convert(value, Type::I64) } else { value };
        self.builder.convert(value, self.lanes.float)
    }

    fn refuse_unless(&mut self, condition: Value) {
        go_on_if(&mut self.builder, condition, Edge::to(self.refuse));
    }

    /// Goes on in a block that is given values like these.
    fn arrive(&mut self, block: Block, like: &[Value]) -> Vec<Value> {
        self.builder.block = block;
        like.iter()
            .map(|&value| self.builder.function.add_param(block, self.builder.function[value].ty, None))
            .collect()
    }

    /// A loop with this many rounds. `body` is told the number of each, and gives the next values.
    fn repeat(
        &mut self,
        count: Value,
        first: Vec<Value>,
        body: impl FnOnce(&mut Self, Value, &[Value]) -> Vec<Value>,
    ) -> Vec<Value> {
        let [top, after] = [(); 2].map(|()| self.builder.add_block());
        let zero = self.builder.constant(Type::I64, 0);
        let go_on = |builder: &mut Builder, number: Value, values: &[Value]| {
            let is_more = builder.compare(Condition::Lt, number, count);
            builder.exit(
                Exit::Branch(is_more),
                [Edge::new(top, [&[number], values].concat()), Edge::new(after, values.to_vec())],
            );
        };
        go_on(&mut self.builder, zero, &first);
        let (number, values) = (self.arrive(top, &[zero])[0], self.arrive(top, &first));
        let (values, next) = (body(self, number, &values), self.builder.binary_constant(Add, number, 1));
        go_on(&mut self.builder, next, &values);
        self.arrive(after, &first)
    }

    fn write_steps(&mut self, inputs: &[(Value, Input)]) {
        let [zero, no] = [Type::I64, Type::Bool].map(|ty| self.builder.constant(ty, 0));
        let [step, full, partial, finish] = [(); 4].map(|()| self.builder.add_block());
        let start =
            Progress { done: zero, rounds: zero, busy: zero, totals: self.first_totals(inputs) }.values();
        // The number of the round is one more counter.
        let (mut counters, mut strides) = (vec![self.lane], vec![self.in_lanes(self.width)]);
        for &(_, input) in inputs {
            if let Input::Linear(first, stride) = input {
                counters.push(first);
                strides.push(stride);
            }
        }
        let last = self.in_lanes(self.most);
        self.builder.jump(step, [&start[..], &counters].concat());

        let (before, counters) = (Progress::of(&self.arrive(step, &start)), self.arrive(step, &counters));
        let given = self.call_round(inputs, &counters, last, &before);
        let outputs: Vec<_> =
            given[LEADING_RESULTS.len()..].iter().map(|&output| self.in_lanes(output)).collect();
        let rounds = self.builder.binary(Add, before.rounds, given[ROUNDS]);
        let quiet = self.builder.binary(And, given[SOUND], given[QUIET]);
        let quiet = self.builder.emit(Op::Unary(UnaryOp::Bits, quiet), Type::I64);
        let done = self.builder.binary(Add, before.done, self.width);
        let are_all_quiet = self.builder.compare(Condition::Eq, quiet, self.all);
        let fits = self.builder.compare(Condition::Le, done, self.most);
        go_on_if(&mut self.builder, are_all_quiet, Edge::to(partial));
        self.builder.branch(fits, full, partial);

        self.builder.block = full;
        let after = Progress {
            done,
            rounds,
            busy: self.builder.binary(Add, before.busy, given[BUSY]),
            totals: self.advance(inputs, &before.totals, &outputs, None),
        }
        .values();
        let next: Vec<_> = counters
            .iter()
            .zip(strides)
            .map(|(&counter, stride)| self.builder.binary(Add, counter, stride))
            .collect();
        let mut goes_on = self.builder.compare(Condition::Lt, done, self.most);
        if self.plan.has_inner_loops {
            // The accounts must be settled before much can be lost.
            let has_fuel = self.builder.compare(Condition::Lt, rounds, self.fuel);
            goes_on = self.builder.binary(And, goes_on, has_fuel);
        }
        self.builder.exit(
            Exit::Branch(goes_on),
            [
                Edge::new(step, [&after[..], &next].concat()),
                Edge::new(finish, [&after[..], &[zero, zero, no]].concat()),
            ],
        );

        // The lanes before the first that is not quiet still count.
        self.builder.block = partial;
        let sound = self.builder.emit(Op::Unary(UnaryOp::Bits, given[SOUND]), Type::I64);
        let [quiet, sound] = [quiet, sound].map(|bits| self.leading_lanes(bits));
        let room = self.builder.binary(Sub, self.most, before.done);
        let count = self.lesser(quiet, room);
        let gave_up = self.builder.compare(Condition::Le, sound, count);
        let is_at_end = self.builder.compare(Condition::Eq, count, room);
        let gave_up = self.builder.select(is_at_end, no, gave_up);
        let prepared = self.hand_over(&outputs, count, sound);
        // Where a step stops short, most of what its inner loops did may have been in vain.
        let is_in_vain = self.builder.compare_constant(Condition::Eq, prepared, 0);
        let is_in_vain = self.builder.select(is_at_end, no, is_in_vain);
        let last_busy = self.builder.select(is_in_vain, zero, given[BUSY]);
        let after = Progress {
            done: self.builder.binary(Add, before.done, count),
            rounds,
            busy: before.busy,
            totals: self.advance(inputs, &before.totals, &outputs, Some(count)),
        };
        self.builder.jump(finish, [after.values(), vec![prepared, last_busy, gave_up]].concat());

        let end = Progress::of(&self.arrive(finish, &start));
        let [prepared, last_busy, gave_up] = [zero, zero, no].map(|like| self.arrive(finish, &[like])[0]);
        let (saving, hope) = self.savings(&end, prepared, last_busy);
        let totals = self.last_totals(&end.totals);
        self.write_returns(Report { skipped: end.done, prepared, saving, hope, gave_up, totals });
    }

    fn write_returns(&mut self, report: Report) {
        let results = report.values();
        self.builder.function.results = results.iter().map(|&result| self.builder.ty(result)).collect();
        let mut refusal = Report::of(&zero_results(&mut self.builder));
        (refusal.saving, refusal.gave_up) = (self.loss(), self.builder.constant(Type::Bool, 1));
        self.builder.leave(None, results);
        self.builder.block = self.refuse;
        self.builder.leave(None, refusal.values());
    }

    fn call_round(
        &mut self,
        inputs: &[(Value, Input)],
        counters: &[Value],
        last: Value,
        before: &Progress,
    ) -> Vec<Value> {
        let (round, number, mut linear) = (&self.order.round, counters[0], counters[1..].iter());
        let (mut own, mut shared) = (vec![number], Vec::new());
        for &(value, input) in &inputs[..self.order.inputs.len()] {
            let arg = match input {
                Input::Fixed(fixed) => fixed,
                Input::Linear(..) => *linear.next().expect("each is carried"),
                Input::Quadratic(parts) => self.quadratic(parts, number),
                Input::Stride(_, step) => self.deal(before.totals[self.place_among_totals(value)], step),
            };
            if self.plan.varies(self.order.source, value) { own.push(arg) } else { shared.push(arg) }
        }
        // Without inner loops a lane too many does no harm.
        let is_limited = self.plan.has_inner_loops && self.plan.counter.is_some();
        let wanted = if is_limited {
            self.builder.compare(Condition::Le, number, last)
        } else {
            self.builder.constant(Type::Bool, 1)
        };
        let args = [own, vec![wanted, self.fuel], shared].concat();
        let args: Vec<_> =
            args.into_iter().zip(&round.params).map(|(arg, &ty)| self.builder.convert(arg, ty)).collect();
        self.builder.call(self.round, &args, &round.results)
    }

    fn lesser(&mut self, a: Value, b: Value) -> Value {
        let is_less = self.builder.compare(Condition::Lt, a, b);
        self.builder.select(is_less, a, b)
    }

    /// How many lanes come before the first that is not among these.
    fn leading_lanes(&mut self, bits: Value) -> Value {
        let carried = self.builder.binary_constant(Add, bits, 1);
        let changed = self.builder.binary(Xor, bits, carried);
        self.builder.emit(Op::Unary(UnaryOp::Log2, changed), Type::I64)
    }
}
