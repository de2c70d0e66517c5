//! Gives a loop a copy that calls its batch. The loop itself stays as it is, for when that does not pay.
//!
//! ```text
//! gate:     if the loop is resting, or there is no AVX2:  go to the loop itself
//! attempt:  report = batch(…);  step over the skipped rounds
//!           if the accounts are overdrawn:  go to the loop itself
//! copy:     run the prepared rounds, or else one;  go to attempt
//! ```
//!
//! `runtime/lanes.ir` keeps the accounts. A loop that has a batch with narrow lanes uses that until it first gives up.

use mcc_ir::cfg::BinaryOp::{Add, And, Mul, Shr};
use mcc_ir::cfg::{
    Block, Condition, Edge, Exit, Function, FunctionId, LANES_ENTER, LANES_SETTLE, Op, Type, Value,
    VariableId,
};

use super::batch::{MOST_SKIPPED, ROW_BYTES, Report, parts_of};
use super::bypass::{self, Cursor};
use super::carried::Role;
use super::plan::{InnerLoop, Plan};
use crate::middle::optimize::lanes::guards::go_on_if;
use crate::shared::analysis::{Analyses, Polynomial};
use crate::shared::edit::{Builder, Rounds, Symbols, copy_blocks, duplicating};

/// The rounds that a loop runs by itself first, if it may end at any time.
const WARM_UP: i64 = 6;
/// Inner loops may go round this often for lanes that the program may never need, and once more for every 2^8 ticks
/// of the balance.
const LEAST_FUEL: i64 = 300;
const BALANCE_FOR_FUEL: i64 = 8;
/// A loop whose rest is so long does not count it any more, since even that would slow a short loop.
const RETIRED: i64 = -(1 << 21);
/// Where the accounts say whether narrow lanes have given up.
const NEEDS_WIDE: i64 = 16;

pub struct Batches {
    pub wide: FunctionId,
    pub narrow: Option<FunctionId>,
    pub results: Vec<Type>,
    pub told: Vec<Value>,
}

struct Rewirer<'a> {
    plan: &'a Plan,
    batches: &'a Batches,
    parts: Vec<(Type, Polynomial)>,
    enter: FunctionId,
    settle: FunctionId,
    accounts: Value,
    buffer: Value,
    cursor: Cursor,
    /// What is saved if all the prepared rounds are reached.
    hope: VariableId,
    /// The ways into the loop itself, and into its copy.
    plain: Block,
    resume: Block,
}

pub fn run(function: &mut Function, symbols: &mut Symbols, plan: &Plan, batches: &Batches) {
    let loops = function.loops();
    let mut rows = plan.prepared.iter().map(InnerLoop::output_count).sum::<usize>();
    let blocks = loops.blocks(loops.headed_by(plan.header).expect("it heads the loop"));
    let buffer = if rows == 0 {
        function.constant(Type::I64, 0)
    } else {
        function.add_slot("prepared", rows as u32 * ROW_BYTES as u32)
    };
    duplicating(function, blocks.iter().copied(), |function| {
        let copies = copy_blocks(function, blocks);
        let parts = batches
            .told
            .iter()
            .flat_map(|&value| parts_of(function, plan, value).into_iter().map(move |part| (value, part)));
        let parts = parts.map(|(value, part)| (function[value].ty, part)).collect();
        let [wait, end, hope] = ["wait", "prepared", "hope"]
            .map(|name| function.add_variable(Type::I64, Some(name.to_string().into())));
        let rewirer = Rewirer {
            plan,
            batches,
            parts,
            enter: symbols.import(LANES_ENTER, &[Type::I64], &[Type::Bool]),
            settle: symbols.import(LANES_SETTLE, &[Type::I64; 2], &[Type::Bool]),
            accounts: function.intern(Type::I64, Op::GlobalAddress(symbols.add_memory("accounts", 3))),
            buffer,
            cursor: Cursor { wait, end },
            hope,
            plain: way_into(function, plan.header),
            resume: way_into(function, copies[&plan.header]),
        };
        let attempt = rewirer.add_attempt(function);
        rewirer.add_gate(function, attempt);
        rewirer.add_count_down(function, copies[&plan.back.0], attempt);
        // The last first, since the way out of one may be the way into the next.
        for inner in plan.prepared.iter().rev() {
            rows -= inner.output_count();
            bypass::add(function, &copies, rewirer.cursor, inner, rows);
        }
    });
}

fn way_into(function: &mut Function, header: Block) -> Block {
    let block = function.add_block();
    let params = function.copy_params(header, block);
    Builder::new(function, block, function[header].position).jump(header, params);
    block
}

impl Rewirer<'_> {
    fn new_block<'f>(&self, function: &'f mut Function) -> (Builder<'f>, Vec<Value>) {
        let (block, header) = (function.add_block(), self.plan.header);
        let params = function.copy_params(header, block);
        (Builder::new(function, block, function[header].position), params)
    }

    fn add_gate(&self, function: &mut Function, attempt: Block) {
        let ((source, edge), (mut builder, values)) = (self.plan.entry, self.new_block(function));
        builder.function[source].edges[edge].target = builder.block;
        let (balance, rest) = (builder.emit(Op::Load(self.accounts), Type::I64), builder.add_block());
        let may_wake = builder.compare_constant(Condition::Gt, balance, RETIRED);
        go_on_if(&mut builder, may_wake, Edge::new(self.plain, values.clone()));
        let is_awake = builder.compare_constant(Condition::Ge, balance, 0);
        go_on_if(&mut builder, is_awake, Edge::to(rest));
        let enters = builder.call(self.enter, &[self.accounts], &[Type::Bool])[0];
        go_on_if(&mut builder, enters, Edge::new(self.plain, values.clone()));
        let [wait, none] = [WARM_UP, 0].map(|number| builder.constant(Type::I64, number));
        self.set_variables(&mut builder, [wait, none, none]);
        builder.jump(if self.plan.is_counted { attempt } else { self.resume }, values.clone());

        builder.block = rest;
        let higher = builder.binary_constant(Add, balance, 1);
        builder.emit(Op::Store(self.accounts, higher), Type::Void);
        builder.jump(self.plain, values);
    }

    fn set_variables(&self, builder: &mut Builder, values: [Value; 3]) {
        for (variable, value) in [self.cursor.wait, self.cursor.end, self.hope].into_iter().zip(values) {
            builder.emit(Op::Set(variable, value), Type::Void);
        }
    }

    fn add_count_down(&self, function: &mut Function, latch: Block, attempt: Block) {
        let (mut builder, values) = self.new_block(function);
        let header =
            std::mem::replace(&mut builder.function[latch].edges[self.plan.back.1].target, builder.block);
        let wait = builder.emit(Op::Get(self.cursor.wait), Type::I64);
        let wait = builder.binary_constant(Add, wait, -1);
        builder.emit(Op::Set(self.cursor.wait, wait), Type::Void);
        let goes_on = builder.compare_constant(Condition::Ne, wait, 0);
        builder.exit(Exit::Branch(goes_on), [Edge::new(header, values.clone()), Edge::new(attempt, values)]);
    }

    fn add_attempt(&self, function: &mut Function) -> Block {
        let params = function[self.plan.header].params.clone();
        let (builder, values) = self.new_block(function);
        let attempt = builder.block;
        let mut rounds = Rounds { builder, params: &params, first_values: &values };
        let report = self.call_batch(&mut rounds);
        let advanced = if self.plan.skips { self.step_over(&mut rounds, &report) } else { values.clone() };
        let builder = &mut rounds.builder;
        let [zero, one] = [0, 1].map(|number| builder.constant(Type::I64, number));
        let is_hope_sure = self.plan.is_counted || self.plan.prepared.is_empty();
        let (fulfilled, hope) = if is_hope_sure {
            (report.hope, zero)
        } else {
            (builder.emit(Op::Get(self.hope), Type::I64), report.hope)
        };
        let saving = builder.binary(Add, report.saving, fulfilled);
        let stays = builder.call(self.settle, &[self.accounts, saving], &[Type::Bool])[0];
        go_on_if(builder, stays, Edge::new(self.plain, advanced.clone()));
        let (mut wait, mut end) = (one, zero);
        if !self.plan.prepared.is_empty() {
            let has_results = builder.compare_constant(Condition::Gt, report.prepared, 0);
            let bytes = builder.binary_constant(Mul, report.prepared, 8);
            let past_results = builder.binary(Add, self.buffer, bytes);
            (wait, end) = (
                builder.select(has_results, report.prepared, one),
                builder.select(has_results, past_results, zero),
            );
        }
        self.set_variables(builder, [wait, end, hope]);
        builder.jump(self.resume, advanced);
        attempt
    }

    fn call_batch(&self, rounds: &mut Rounds) -> Report {
        let mut most = rounds.builder.constant(Type::I64, MOST_SKIPPED);
        if let Some((counter, _)) = &self.plan.counter {
            let passing = rounds.passing(counter);
            let is_near = rounds.builder.compare(Condition::ULt, passing, most);
            most = rounds.builder.select(is_near, passing, most);
        }
        let balance = rounds.builder.emit(Op::Load(self.accounts), Type::I64);
        let earned = rounds.builder.binary_constant(Shr, balance, BALANCE_FOR_FUEL);
        let mut args = vec![most, rounds.builder.binary_constant(Add, earned, LEAST_FUEL), self.buffer];
        args.extend(self.parts.iter().map(|(ty, part)| rounds.polynomial(*ty, part)));
        let (builder, Batches { wide, narrow, results, .. }) = (&mut rounds.builder, self.batches);
        let Some(narrow) = *narrow else { return Report::of(&builder.call(*wide, &args, results)) };
        let [in_wide, join] = [(); 2].map(|()| builder.add_block());
        let flag = builder.binary_constant(Add, self.accounts, NEEDS_WIDE);
        let has_given_up = builder.emit(Op::Load(flag), Type::I64);
        let is_narrow = builder.compare_constant(Condition::Eq, has_given_up, 0);
        go_on_if(builder, is_narrow, Edge::to(in_wide));
        let given = builder.call(narrow, &args, results);
        let has_given_up = builder.convert(Report::of(&given).gave_up, Type::I64);
        builder.emit(Op::Store(flag, has_given_up), Type::Void);
        builder.jump(join, given);
        builder.block = in_wide;
        let given = builder.call(*wide, &args, results);
        builder.jump(join, given);
        builder.block = join;
        Report::of(&results.iter().map(|&ty| builder.function.add_param(join, ty, None)).collect::<Vec<_>>())
    }

    /// The loop's parameters after the rounds that were skipped.
    fn step_over(&self, rounds: &mut Rounds, report: &Report) -> Vec<Value> {
        let (values, mut totals) = (rounds.first_values, report.totals.iter().copied());
        let mut total = || totals.next().expect("the batch reports it");
        let advance = |(&value, role): (&Value, &Role)| match (role, rounds.builder.ty(value)) {
            (Role::Counter(recurrence), ty) => rounds.after(ty, recurrence, report.skipped),
            (Role::Flip(step), _) => {
                let other = step.take(&mut rounds.builder, value);
                let odd = rounds.builder.binary_constant(And, report.skipped, 1);
                let is_odd = rounds.builder.compare_constant(Condition::Ne, odd, 0);
                rounds.builder.select(is_odd, other, value)
            }
            (Role::Sum, ty) => {
                let more = rounds.builder.convert(total(), ty);
                rounds.builder.binary(Add, value, more)
            }
            // A batch that refuses gives only zeros.
            (Role::Ordered(_) | Role::Stride(_), _) => {
                let did_any = rounds.builder.compare_constant(Condition::Ne, report.skipped, 0);
                rounds.builder.select(did_any, total(), value)
            }
            (Role::Held | Role::Unknown, _) => value,
        };
        values.iter().zip(&self.plan.carried.roles).map(advance).collect()
    }
}
