//! Replaces a short branch that is hard to predict: both arms run, and a `select` picks the result.
//!
//! ```text
//!      branch %c, b1, join(%x)
//! b1:  %y = add i64 %x, 7        =>      %y = add i64 %x, 7
//!      jump join(%y)                     %z = select i64 %c, %y, %x
//! join(%z):
//! ```
//!
//! The cost model times a round of the loop both ways. A branch costs its wrong guesses. A select costs the arm
//! that was not needed, and makes what follows wait for the test: that is dear if the next round's test needs it.

use mcc_ir::cfg::{BinaryOp, Block, BlockData, Condition, Exit, Function, Op, Value, ValueData};
use mcc_ir::table::Table;
use rustc_hash::FxHashMap;

use crate::shared::Context;
use crate::shared::analysis::{
    Analyses, Arm, CriticalPath, ISSUE_WIDTH, LoopId, Loops, Patterns, chance_of_truth, defining_blocks,
    entry_counts, latency, miss_rate, slots,
};
use crate::shared::edit::{Builder, remove_unreachable_blocks};

/// The cycles that are lost to a wrong guess, once the test is done.
const MISS_PENALTY: f32 = 15.0;
/// How often a test of counters is guessed wrong.
const REGULAR_MISS_RATE: f32 = 0.02;

pub fn run(function: &mut Function, context: Context) {
    let (graph, loops, entries) = (function.flow_graph(), function.loops(), entry_counts(function));
    let (paths, is_regular) = study_loops(function, &loops);
    let (no_loop, mut changed) = (CriticalPath::default(), false);
    // Inner branches come first, and may then be arms of outer ones.
    for &block in graph.order().iter().rev() {
        let Exit::Branch(test) = function[block].exit else { continue };
        let arms = [0, 1].map(|edge| Arm::along(function, &entries, &function[block].edges[edge]));
        let path = loops.of(block).and_then(|this| paths.get(&this)).unwrap_or(&no_loop);
        if arms[0].destination != arms[1].destination
            || time_with_selects(function, test, &arms, path)
                > time_with_branch(function, test, path, is_regular[block])
        {
            continue;
        }
        context.remark(function[block].position, || "a branch became a conditional move".into());
        let [yes, no] = arms;
        let pairs: Vec<_> = yes.values.iter().copied().zip(no.values.iter().copied()).collect();
        let (insts, destination) = ([yes.insts, no.insts].concat(), yes.destination);
        function[block].insts.extend(insts);
        let mut builder = Builder::new(function, block, function[block].position);
        let values =
            pairs.into_iter().map(|(a, b)| if a == b { a } else { builder.select(test, a, b) }).collect();
        builder.leave(destination, values);
        changed = true;
    }
    if changed {
        remove_unreachable_blocks(function);
    }
}

/// The critical path of each loop that has a choice, and the blocks whose tests are [regular](is_regular_test).
fn study_loops(
    function: &Function,
    loops: &Loops<BlockData>,
) -> (FxHashMap<LoopId<BlockData>, CriticalPath>, Table<BlockData, bool>) {
    let (mut paths, mut is_regular) = (FxHashMap::default(), Table::default());
    let is_choice = |this, block: Block| {
        matches!(function[block].exit, Exit::Branch(_)) && loops.staying_edge(function, this, block).is_none()
    };
    let choices: Vec<_> = loops
        .order()
        .iter()
        .filter_map(|&block| Some((loops.of(block).filter(|&this| is_choice(this, block))?, block)))
        .collect();
    if choices.is_empty() {
        return (paths, is_regular);
    }
    let (homes, frequencies) = (defining_blocks(function), function.frequencies());
    for (this, block) in choices {
        paths.entry(this).or_insert_with(|| CriticalPath::of(function, &frequencies, this));
        is_regular[block] = is_regular_test(function, &homes, this, function[block].exit.operands()[0]);
    }
    (paths, is_regular)
}

/// Whether `test` compares a counter, or its low bits, with what the loop does not change.
fn is_regular_test(
    function: &Function,
    homes: &Table<ValueData, Option<Block>>,
    this: LoopId<BlockData>,
    test: Value,
) -> bool {
    let (graph, loops) = (function.flow_graph(), function.loops());
    let Some((_, (latch, edge))) = loops.entry_and_back_edge(&graph, this) else { return false };
    let Op::Compare(_, a, bound) = function[test].op else { return false };
    let tested = match function.with_constant(BinaryOp::And, a) {
        Some((whole, mask)) if mask & function[a].ty.max() < 16 => whole,
        _ => a,
    };
    let counts = |(&param, &next): (&Value, &Value)| {
        (tested == param || tested == next)
            && function.with_constant(BinaryOp::Add, next).is_some_and(|(from, _)| from == param)
    };
    let carried = function[loops[this].header].params.iter().zip(&function[latch].edges[edge].args);
    homes[bound].is_none_or(|home| !loops.contains(this, home)) && carried.take(16).any(counts)
}

/// The cycles for a round of the loop as it is.
fn time_with_branch(function: &Function, test: Value, path: &CriticalPath, is_regular: bool) -> f32 {
    let chance = chance_of_truth(function, test);
    let misses = if is_regular { REGULAR_MISS_RATE } else { miss_rate(function, test) };
    // The rarer way is laid out of line, and takes about a cycle to jump to.
    path.length.max(path.issue_time + chance.min(1.0 - chance))
        + misses * (MISS_PENALTY + latency(function, test))
}

/// The same, if this one branch is converted.
fn time_with_selects(function: &Function, test: Value, [yes, no]: &[Arm; 2], path: &CriticalPath) -> f32 {
    let chance = chance_of_truth(function, test);
    let work = |arm: &Arm| arm.insts.iter().map(|&inst| slots(function, inst)).sum::<f32>();
    let (mut wasted, mut length) = ((1.0 - chance) * work(yes) + chance * work(no), path.length);
    for (n, (&a, &b)) in yes.values.iter().zip(no.values).enumerate().filter(|(_, (a, b))| a != b) {
        let (its_slots, its_latency) = select_cost(function, test, a, b);
        wasted += its_slots;
        if let Some(join) = yes.destination {
            let waits =
                [test, a, b].map(|operand| path.through(operand, function[join].params[n]) + its_latency);
            length = waits.into_iter().fold(length, f32::max);
        }
    }
    if path.issue_time == 0.0 {
        // Outside a loop nothing is known of what waits, so all that follows is taken to.
        let [first, second] =
            [yes, no].map(|arm| arm.insts.iter().map(|&inst| latency(function, inst)).sum::<f32>());
        length = first.max(second) - (chance * first + (1.0 - chance) * second);
    }
    length.max(path.issue_time + wasted / ISSUE_WIDTH)
}

/// The slots and the latency. Floats have a minimum and a maximum; any other choice between them takes a mask, or
/// a trip through the integer registers. A minimum is its own comparison, so it adds no time to that.
fn select_cost(function: &Function, test: Value, a: Value, b: Value) -> (f32, f32) {
    match function[test].op {
        // A flag is the outcome of the test itself.
        _ if [a, b].iter().all(|&it| matches!(function.as_constant(it), Some(0 | 1))) => (1.0, 0.0),
        _ if !function[a].ty.is_float() => (2.0, 1.0),
        Op::Compare(Condition::Lt | Condition::Gt, x, y) if (x, y) == (a, b) || (x, y) == (b, a) => {
            (1.0, 0.0)
        }
        _ if function.is_magnitude(test, a, b) => (1.0, 0.0),
        Op::Compare(_, x, _) if function[x].ty == function[a].ty => (6.0, 2.0),
        _ => (8.0, 7.0),
    }
}
