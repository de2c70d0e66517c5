//! What a batch tells the accounts: the time that the loop would have taken, less the time that the batch did.

use mcc_ir::cfg::BinaryOp::{Add, Mul};
use mcc_ir::cfg::{Condition, Type, Value};

use super::super::estimate::Estimate;
use super::{Progress, Writer};

/// Time is counted in these parts of a cycle.
const TICKS: f32 = 16.0;
/// The cycles for a call, with its checks and the wrong guess at its end, and for picking up prepared results.
const CALL_TIME: f32 = 50.0;
const PICK_UP_TIME: f32 = 2.0;
/// An inner loop that has a batch of its own is better off with that, if it goes round more often than this:
/// where nearly all lanes are busy to the end, and where they are not.
const LONG_RUNS: [i64; 2] = [200, 48];

impl Writer<'_> {
    /// For a call that refuses.
    pub(super) fn loss(&mut self) -> Value {
        self.builder.constant(Type::I64, -ticks(CALL_TIME))
    }

    /// In ticks: for the whole steps, and for the last.
    pub(super) fn savings(&mut self, end: &Progress, prepared: Value, last_busy: Value) -> (Value, Value) {
        let Estimate { own, inner } = self.order.estimate;
        let mut saving = self.loss();
        saving = self.add_time(saving, end.done, own.scalar - own.for_each_lane);
        saving = self.add_time(saving, self.width, -own.for_each_lane);
        let zero = self.builder.constant(Type::I64, 0);
        let Some(inner) = inner else { return (saving, zero) };
        let issue = self.add_time(zero, self.width, -inner.for_each_lane);
        let least = self.builder.constant(Type::I64, -ticks(inner.least));
        let for_each_round = self.lesser(issue, least);
        let spent = self.builder.binary(Mul, end.rounds, for_each_round);
        saving = self.builder.binary(Add, saving, spent);
        let (mut busy, mut last_busy) = (end.busy, last_busy);
        if self.order.has_batch_inside {
            let all_busy = self.builder.binary(Add, busy, last_busy);
            let room = self.builder.binary(Mul, end.rounds, self.width);
            let [used, nearly_all] = [(all_busy, 5), (room, 4)]
                .map(|(lanes, factor)| self.builder.binary_constant(Mul, lanes, factor));
            let are_even = self.builder.compare(Condition::Ge, used, nearly_all);
            let [even, uneven] = LONG_RUNS.map(|it| self.builder.constant(Type::I64, it));
            let long_run = self.builder.select(are_even, even, uneven);
            [busy, last_busy] = [(busy, end.done), (last_busy, self.width)].map(|(busy, lanes)| {
                let most = self.builder.binary(Mul, lanes, long_run);
                self.lesser(busy, most)
            });
        }
        let hope = self.add_time(zero, prepared, -PICK_UP_TIME);
        (self.add_time(saving, busy, inner.scalar), self.add_time(hope, last_busy, inner.scalar))
    }

    fn add_time(&mut self, sum: Value, count: Value, cycles: f32) -> Value {
        let time = self.builder.binary_constant(Mul, count, ticks(cycles));
        self.builder.binary(Add, sum, time)
    }
}

fn ticks(cycles: f32) -> i64 {
    (cycles * TICKS).round() as i64
}
