//! Regroups sums of integers: like terms are merged, and those that are ready first are added first.
//!
//! ```text
//! loop(%s):  %1 = add i64 %s, %x             loop(%s):  %2 = add i64 %y, %x
//!            %t = add i64 %1, %y      =>                %t = add i64 %s, %2
//!            jump loop(%t)                              jump loop(%t)
//! ```
//!
//! So less has to wait for the previous round, and the terms that a loop does not change come together, for
//! `licm` to hoist. Integers wrap, so the sum is the same in any order.

use mcc_ir::cfg::BinaryOp::{Add, Mul, Sub};
use mcc_ir::cfg::{Function, Op, Value, ValueData};
use mcc_ir::table::Table;
use smallvec::SmallVec;

use crate::shared::Context;
use crate::shared::analysis::{Analyses, Patterns, defining_blocks, has_polynomials, latency, use_counts};
use crate::shared::edit::{Builder, rewrite};

/// All the terms of a sum are live until it is taken, so longer sums are cut into pieces.
const MOST_TERMS: usize = 5;
/// When a value that comes round a loop is taken to be ready, unless it is a counter. Others are ready at 1.
const CARRIED: f32 = 20.0;

/// Multiples of values, and a constant.
#[derive(Clone, Default)]
struct Sum {
    terms: SmallVec<[(Value, i64); MOST_TERMS]>,
    constant: i64,
    /// How many instructions work it out now.
    insts: usize,
}

impl Sum {
    fn add(&mut self, other: &Sum, factor: i64) {
        for &(value, coefficient) in &other.terms {
            let coefficient = coefficient.wrapping_mul(factor);
            match self.terms.iter_mut().find(|term| term.0 == value) {
                Some(term) => term.1 = term.1.wrapping_add(coefficient),
                None => self.terms.push((value, coefficient)),
            }
        }
        self.terms.retain(|term| term.1 != 0);
        self.constant = self.constant.wrapping_add(other.constant.wrapping_mul(factor));
        self.insts += other.insts;
    }
}

pub fn run(function: &mut Function, _: Context) {
    let mut chosen = choose(function);
    if function.instructions().all(|inst| chosen[inst].is_none()) {
        return;
    }
    let mut renamed: Table<ValueData, Option<Value>> = Table::default();
    rewrite(function, |builder, inst| {
        let total = chosen[inst].take().map(|sum| build(builder, inst, &sum, &renamed));
        renamed[inst] = total;
        total.into()
    });
}

/// The sums that are better built anew, with their terms in order.
fn choose(function: &Function) -> Table<ValueData, Option<Box<Sum>>> {
    let (loops, uses, homes) = (function.loops(), use_counts(function), defining_blocks(function));
    let (mut ready, mut chosen) = (readiness(function), Table::default());
    for &block in loops.order() {
        let is_fixed = |value: Value| {
            loops.of(block).is_some_and(|this| homes[value].is_none_or(|home| !loops.contains(this, home)))
        };
        let ready_here =
            |ready: &Table<ValueData, f32>, value| if is_fixed(value) { 0.0 } else { ready[value] };
        let mut sums: Vec<(Value, Sum)> = Vec::new();
        for &inst in &function[block].insts {
            let mut operands_ready: f32 = 0.0;
            function[inst]
                .op
                .for_each_operand(|operand| operands_ready = operands_ready.max(ready_here(&ready, operand)));
            ready[inst] = operands_ready + latency(function, inst);
            let sum = flatten(function, inst, &mut sums, &uses);
            sums.extend(sum.map(|sum| (inst, sum)));
        }
        for (inst, mut sum) in sums.into_iter().filter(|(_, sum)| sum.insts > 1) {
            sum.terms.sort_by(|a, b| ready_here(&ready, a.0).total_cmp(&ready_here(&ready, b.0)));
            let (insts, time) = cost(&sum, |value| ready_here(&ready, value));
            // Outside a loop one cycle is not worth the risk of spoiling a `lea`.
            let margin = if loops.of(block).is_some() { 0.0 } else { 1.0 };
            if insts < sum.insts && time <= ready[inst] || insts == sum.insts && time + margin < ready[inst] {
                chosen[inst] = Some(Box::new(sum));
            }
        }
    }
    chosen
}

/// When each parameter is ready, in cycles from the start of a round.
fn readiness(function: &Function) -> Table<ValueData, f32> {
    let (graph, mut ready) = (function.flow_graph(), Table::new(&function.values, 1.0));
    let edges =
        function.blocks.iter().flat_map(|(block, data)| data.edges.iter().map(move |edge| (block, edge)));
    for (_, edge) in edges.filter(|(block, edge)| graph.is_back_edge(*block, edge.target)) {
        for (&param, &next) in function[edge.target].params.iter().zip(&edge.args) {
            if function.with_constant(Add, next).is_none_or(|(from, _)| from != param) {
                ready[param] = CARRIED;
            }
        }
    }
    ready
}

/// `inst` as a sum. It takes over those of the latest `sums` that only it uses.
fn flatten(
    function: &Function,
    inst: Value,
    sums: &mut Vec<(Value, Sum)>,
    uses: &Table<ValueData, u32>,
) -> Option<Sum> {
    let parts: SmallVec<[(Value, i64); 2]> = match function[inst].op {
        _ if !has_polynomials(function[inst].ty) => return None,
        _ if let Some(multiple) = function.as_multiple(inst) => [multiple].into_iter().collect(),
        Op::Binary(Add, a, b) => [(a, 1), (b, 1)].into(),
        Op::Binary(Sub, a, b) => [(a, 1), (b, -1)].into(),
        _ => return None,
    };
    let mut total = Sum { insts: 1, ..Sum::default() };
    for (value, factor) in parts {
        let recent = (0..sums.len()).rev().take(MOST_TERMS).find(|&n| sums[n].0 == value);
        let part = match (function.as_constant(value), recent) {
            (Some(constant), _) => Sum { constant, ..Sum::default() },
            (_, Some(n)) if uses[value] == 1 && total.terms.len() + sums[n].1.terms.len() <= MOST_TERMS => {
                sums.remove(n).1
            }
            _ => Sum { terms: [(value, 1)].into_iter().collect(), ..Sum::default() },
        };
        total.add(&part, factor);
    }
    Some(total)
}

/// The instructions that `build` writes, and when the last is done.
fn cost(sum: &Sum, ready: impl Fn(Value) -> f32) -> (usize, f32) {
    let needs_negation =
        sum.constant == 0 && !sum.terms.is_empty() && sum.terms.iter().all(|term| term.1 == -1);
    let (mut insts, mut time) = (usize::from(sum.constant != 0) + usize::from(needs_negation), 0.0f32);
    for (n, &(value, coefficient)) in sum.terms.iter().enumerate() {
        let product = match coefficient {
            1 | -1 => 0.0,
            2..=5 | 8 | 9 => 1.0,
            _ => 3.0,
        };
        insts += usize::from(product > 0.0) + usize::from(n > 0);
        time = time.max(ready(value) + product) + f32::from(n > 0 || sum.constant != 0);
    }
    (insts, time + f32::from(needs_negation))
}

fn build(builder: &mut Builder, inst: Value, sum: &Sum, renamed: &Table<ValueData, Option<Value>>) -> Value {
    let constant = builder.constant(builder.ty(inst), sum.constant);
    // The total so far, and whether it is yet to be negated.
    let mut total = (sum.constant != 0).then_some((constant, false));
    for &(value, coefficient) in &sum.terms {
        let (value, is_negative) = (renamed[value].unwrap_or(value), coefficient == -1);
        let term = if is_negative { value } else { builder.binary_constant(Mul, value, coefficient) };
        total = Some(match (total, is_negative) {
            (None, _) => (term, is_negative),
            (Some((total, false)), true) => (builder.binary(Sub, total, term), false),
            (Some((total, true)), false) => (builder.binary(Sub, term, total), false),
            (Some((total, _)), _) => (builder.binary(Add, term, total), is_negative),
        });
    }
    total.map_or(constant, |(total, is_negative)| if is_negative { builder.negate(total) } else { total })
}
