//! Gives a loop that divides a copy for the usual case, in which the numbers that it starts with are small and
//! not negative. The passes on division then find, from the ranges, that the copy needs less.
//!
//! ```text
//!            jump loop(%first)                       branch (0 ≤ %first < 2^31), quick(%first), loop(%first)
//! loop(%n):  %m = div i64 %n, 10     =>   quick(%n): %m = div i64 %n, 10          # a product and a shift
//!            branch (%m ≠ 0), loop(%m), done         branch (%m ≠ 0), quick(%m), done
//! ```
//!
//! The range analysis is asked beforehand what each assumption would prove, so a copy is made only if it gains.

use mcc_ir::cfg::{Block, BlockData, Condition, Edge, Exit, Function, Op, Type, Value, ValueData};
use mcc_ir::table::Table;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::shared::Context;
use crate::shared::analysis::{
    Analyses, Loop, LoopId, Loops, Range, Ranges, Size, defining_blocks, has_polynomials, seldom_repeats,
};
use crate::shared::edit::{Builder, add_preheaders, copy_blocks, duplicating};

/// The largest loop that is copied, and the most that one function grows by.
const LARGEST: usize = 250;
const BUDGET: usize = 1_500;
/// A larger function is not worth several more analyses.
const LARGEST_FUNCTION: usize = 3_000;
/// The most numbers that are tested before one loop.
const MOST_INPUTS: usize = 6;
/// The greatest values to assume, the bolder last: one that can be doubled, and one whose square fits.
const LIMITS: [i64; 2] = [i64::MAX / 2, i32::MAX as i64];

struct Candidate {
    this: LoopId<BlockData>,
    preheader: Block,
    entry: Edge,
    divisions: Vec<Value>,
    /// The values from outside on which their operands depend, each with the least value to assume.
    inputs: Vec<(Value, i64)>,
}

pub fn run(function: &mut Function, context: Context) {
    let loops = function.loops();
    let divides =
        |block: Block| function[block].insts.iter().any(|&inst| function[inst].is_checked_division());
    if !loops.order().iter().any(|&block| loops.of(block).is_some() && divides(block))
        || function.code_size() > LARGEST_FUNCTION
    {
        return;
    }
    let Some((_, loops)) = add_preheaders(function) else { return };
    let homes = defining_blocks(function);
    let mut candidates: Vec<_> =
        loops.all().filter_map(|this| candidate(function, &loops, this, &homes)).collect();
    // Of two loops in one nest, the inner runs more often.
    let mut holds_candidate: Table<Loop<BlockData>, bool> = Table::default();
    for outer in candidates.iter().flat_map(|it| loops.around(it.preheader)) {
        holds_candidate[outer] = true;
    }
    candidates.retain(|it| !holds_candidate[it.this]);
    if candidates.is_empty() {
        return;
    }
    let mut copies = Vec::new();
    let mut budget = BUDGET;
    let mut best: Vec<u32> = candidates.iter().map(|it| merit(function, &function.ranges(), it)).collect();
    for limit in LIMITS {
        let mut assumed = Vec::new();
        for Candidate { preheader, inputs, .. } in &candidates {
            assumed.extend(inputs.iter().map(|&input| (*preheader, input.0, range(function, input, limit))));
        }
        let ranges = Ranges::assuming(function, &assumed);
        for (candidate, best) in candidates.iter().zip(&mut best) {
            let merit = merit(function, &ranges, candidate);
            let size = function.blocks_size(loops.blocks(candidate.this));
            if merit > *best && size <= budget {
                (*best, budget) = (merit, budget - size);
                copies.push((candidate, limit));
            }
        }
    }
    if copies.is_empty() {
        return;
    }
    let doors: Vec<Block> =
        copies.iter().map(|&(candidate, limit)| add_tests(function, candidate, limit)).collect();
    duplicating(function, copies.iter().flat_map(|(it, _)| loops.blocks(it.this)).copied(), |function| {
        for (&(candidate, _), door) in copies.iter().zip(doors) {
            context.remark(function[candidate.divisions[0]].position, || {
                "this loop has a copy for small numbers".into()
            });
            let blocks = loops.blocks(candidate.this);
            function[door].edges[0].target = copy_blocks(function, blocks)[&blocks[0]];
        }
    });
}

fn candidate(
    function: &Function,
    loops: &Loops<BlockData>,
    this: LoopId<BlockData>,
    homes: &Table<ValueData, Option<Block>>,
) -> Option<Candidate> {
    let blocks = Some(loops.blocks(this)).filter(|blocks| {
        blocks.len() <= LARGEST
            && function.blocks_size(blocks) <= LARGEST
            && !seldom_repeats(function, loops, this)
    })?;
    let (graph, frequencies) = (function.flow_graph(), function.frequencies());
    let preheader =
        graph.predecessors(blocks[0]).find(|&source| loops[this].natural && !loops.contains(this, source))?;
    let is_outside = |value: Value| homes[value].is_none_or(|home| !loops.contains(this, home));
    let usual = blocks.iter().filter(|&&block| loops.of(block) == Some(this) && frequencies.is_usual(block));
    let (mut divisions, mut operands, mut divisors) = (Vec::new(), Vec::new(), Vec::new());
    for &inst in
        usual.flat_map(|&block| &function[block].insts).filter(|&&inst| function[inst].is_checked_division())
    {
        if let Op::Binary(_, a, b) = function[inst].op
            && is_outside(b)
        {
            divisions.push(inst);
            operands.extend([a, b]);
            divisors.push(b);
        }
    }
    let mut passed: FxHashMap<Value, Vec<Value>> = FxHashMap::default();
    for edge in blocks.iter().chain([&preheader]).flat_map(|&block| &function[block].edges) {
        for (&param, &arg) in function[edge.target].params.iter().zip(&edge.args) {
            passed.entry(param).or_default().push(arg);
        }
    }
    let sources_of = |mut pending: Vec<Value>| {
        let mut found = FxHashSet::default();
        while let Some(value) = pending.pop() {
            if has_polynomials(function[value].ty)
                && !function[value].op.is_constant()
                && found.insert(value)
                && !is_outside(value)
            {
                pending.extend(passed.get(&value).into_iter().flatten());
                if matches!(function[value].op, Op::Binary(..) | Op::Select(..) | Op::Unary(..)) {
                    function[value].op.for_each_operand(|operand| pending.push(operand));
                }
            }
        }
        found
    };
    let mut sources = sources_of(operands);
    // A counter is only as small as its bound.
    for &block in blocks.iter().filter(|&&block| loops.staying_edge(function, this, block).is_some()) {
        if let Op::Compare(_, a, b) = function[function[block].exit.operands()[0]].op
            && (sources.contains(&a) || sources.contains(&b))
        {
            sources.extend(sources_of(vec![a, b]));
        }
    }
    let least = |value| if divisors.contains(&value) { 2 } else { 0 };
    let mut inputs: Vec<_> =
        sources.into_iter().filter(|&value| is_outside(value)).map(|value| (value, least(value))).collect();
    inputs.sort_unstable();
    let entry = function[preheader].edges[0].clone();
    (1..=MOST_INPUTS).contains(&inputs.len()).then_some(Candidate {
        this,
        preheader,
        entry,
        divisions,
        inputs,
    })
}

fn range(function: &Function, (value, least): (Value, i64), limit: i64) -> Range {
    Range::between(least, limit.min(function[value].ty.max() / 2))
}

/// A point for each division that needs no care for signs, and one more if it needs no wide product either.
fn merit(function: &Function, ranges: &Ranges, candidate: &Candidate) -> u32 {
    let points = |&division: &Value| {
        let [dividend, divisor] = ranges.operands(division);
        let is_shift = divisor.as_constant().is_some_and(|it| it.unsigned_abs().is_power_of_two());
        let is_unsigned = dividend.low >= 0 && (divisor.low >= 2 || divisor.as_constant().is_some());
        let is_small =
            dividend.high.max(divisor.high) <= u32::MAX.into() && function[division].ty == Type::I64;
        u32::from(is_unsigned) + u32::from(is_unsigned && is_small && !is_shift)
    };
    candidate.divisions.iter().map(points).sum()
}

/// Makes the preheader test the inputs first, and gives the block that goes on to the loop if they pass.
fn add_tests(function: &mut Function, candidate: &Candidate, limit: i64) -> Block {
    let (preheader, otherwise) = (candidate.preheader, function.add_block());
    let exit = std::mem::take(&mut function[preheader].exit);
    let edges = std::mem::take(&mut function[preheader].edges);
    function[otherwise].set_exit(exit, edges);
    let mut builder = Builder::new(function, preheader, function[candidate.divisions[0]].position);
    for &input in &candidate.inputs {
        let Range { low, high, .. } = range(builder.function, input, limit);
        for (condition, bound) in
            [(Condition::ULe, high), (Condition::Ge, low)].into_iter().filter(|&(_, bound)| bound != 0)
        {
            let (passes, next) = (builder.compare_constant(condition, input.0, bound), builder.add_block());
            builder.branch(passes, next, otherwise);
            builder.block = next;
        }
    }
    builder.exit(Exit::Jump, [candidate.entry.clone()]);
    builder.block
}
