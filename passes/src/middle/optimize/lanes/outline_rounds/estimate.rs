//! What lanes are expected to gain. The batch function keeps its accounts in these figures.

use mcc_ir::cfg::{BinaryOp, BlockData, Exit, Function, Value};

use super::carried::Role;
use super::plan::Plan;
use crate::middle::optimize::lanes::convention::Lanes;
use crate::shared::analysis::{
    Analyses, CriticalPath, ISSUE_WIDTH, LoopId, Patterns, latency, miss_rate, slots,
};

/// How many sums of vectors the processor does in a cycle.
const VECTORS_PER_CYCLE: f32 = 3.2;
/// What a round costs for each vector besides its instructions: its masks and its test.
const OVERHEAD: f32 = 2.0;
/// The cycles for a step that floats must take in order, and for a wrong guess.
const ORDERED_STEP: f32 = 3.1;
const MISS: f32 = 6.0;
/// What it costs each lane to start an inner loop, and to guess its end wrong.
const INNER_LOOP: f32 = 1.0;
/// The processor runs the chains of short loops side by side, so only this share of one counts.
const OVERLAP: f32 = 0.6;
/// Later passes speed the loop itself up, and the estimates are rough.
const CAUTION: f32 = 0.75;

/// In cycles, for one round of a loop, without the loops inside it.
#[derive(Clone, Copy)]
pub struct Times {
    pub scalar: f32,
    pub for_each_lane: f32,
    /// However few lanes there are, they wait this long for the last round.
    pub least: f32,
}

#[derive(Clone, Copy)]
pub struct Estimate {
    pub own: Times,
    /// For the inner loop that does most of the work.
    pub inner: Option<Times>,
}

impl Estimate {
    pub fn of(function: &Function, plan: &Plan, lanes: Lanes) -> Estimate {
        let loops = function.loops();
        let inner_loops = plan.blocks[1..].iter().filter_map(|&block| loops.headed_by(block));
        let timed = inner_loops.map(|inner| (loops[inner].depth, Times::of(function, plan, lanes, inner)));
        let inner = timed
            .max_by(|(a, x), (b, y)| a.cmp(b).then(x.for_each_lane.total_cmp(&y.for_each_lane)))
            .map(|(_, times)| times);
        let mut own =
            Times::of(function, plan, lanes, loops.headed_by(plan.header).expect("it heads the loop"));
        if plan.carried.roles.iter().any(|role| matches!(role, Role::Ordered(_) | Role::Stride(_))) {
            own.for_each_lane = own.for_each_lane.max(ORDERED_STEP);
        }
        Estimate { own, inner }
    }

    pub fn promises_gain(&self) -> bool {
        let main = self.inner.unwrap_or(self.own);
        main.for_each_lane < main.scalar
    }
}

impl Times {
    fn of(function: &Function, plan: &Plan, lanes: Lanes, this: LoopId<BlockData>) -> Times {
        let (loops, frequencies) = (function.loops(), function.frequencies());
        let (mut work, mut misses) = (OVERHEAD, 0.0);
        for &block in plan.blocks.iter().filter(|&&block| loops.of(block) == Some(this)) {
            let known = function[block].insts.iter().filter(|inst| !plan.unknown.contains(inst));
            work += known.filter_map(|&inst| lanes.cost(function, inst)).sum::<f32>()
                + function[block].edges.len() as f32
                - 1.0;
            if let Exit::Branch(test) = function[block].exit
                && loops.staying_edge(function, this, block).is_none()
            {
                misses += frequencies.per_round(block) * miss_rate(function, test);
            }
        }
        let for_each_lane = work / VECTORS_PER_CYCLE / lanes.float.vector().lane_count() as f32;
        if !loops[this].innermost {
            let headed = plan.blocks.iter().filter_map(|&block| loops.headed_by(block));
            let inner_loops = headed.filter(|&it| loops[it].parent == Some(this)).count();
            return Times {
                scalar: (work / ISSUE_WIDTH).min(for_each_lane + 3.0),
                for_each_lane: for_each_lane + inner_loops as f32 * INNER_LOOP,
                least: 0.0,
            };
        }
        let path = CriticalPath::of(function, &frequencies, this);
        let insts = loops.blocks(this).iter().flat_map(|&block| &function[block].insts).copied();
        let (mut length, mut issue_time) = (path.length, path.issue_time);
        for inst in insts.filter(|&inst| reduces_small_sum(function, inst) && path.is_waited_for(inst)) {
            length += 2.0 - latency(function, inst);
            issue_time += 1.0 - slots(function, inst) / ISSUE_WIDTH;
        }
        Times {
            scalar: CAUTION * ((OVERLAP * length).max(issue_time + 0.25) + misses * MISS),
            for_each_lane,
            least: 1.2 * path.length,
        }
    }
}

/// Whether `reduce-sums` is likely to find this remainder by subtracting.
fn reduces_small_sum(function: &Function, inst: Value) -> bool {
    let terms =
        function.as_binary(BinaryOp::Rem, inst).and_then(|(sum, _)| function.as_binary(BinaryOp::Add, sum));
    terms.is_some_and(|(a, b)| [a, b].iter().all(|&term| function.as_binary(BinaryOp::Mul, term).is_none()))
}
