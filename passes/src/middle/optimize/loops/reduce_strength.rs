//! Strength reduction: keeps a running sum in place of a product of counters.
//!
//! ```text
//! loop(%k):  %s = mul i64 %k, %k      =>      loop(%k, %last, %step):  %s = add i64 %last, %step
//!            …                                           %wider = add i64 %step, 2
//!            jump loop(%k + 1)                           jump loop(%k + 1, %s, %wider)
//! ```
//!
//! Where two such values are only tested for equality, it keeps their difference, in which much may cancel.

use mcc_ir::cfg::{BinaryOp, Block, BlockData, Condition, Function, Op, Type, Value, ValueData};
use mcc_ir::table::Table;
use rustc_hash::{FxHashMap, FxHashSet};

use super::body::EdgeId;
use crate::shared::Context;
use crate::shared::analysis::{
    Analyses, Evolutions, LoopId, Loops, Recurrence, has_polynomials, latency, use_counts,
};
use crate::shared::edit::{Builder, Rounds, add_preheaders};

/// How many values a loop may keep in registers, beside those that it needs for a moment.
const REGISTERS: usize = 12;
const HIGHEST_DEGREE: usize = 3;

struct Reduction {
    inst: Value,
    block: Block,
    ty: Type,
    recurrence: Recurrence,
}

pub fn run(function: &mut Function, context: Context) {
    if loops_with_products(function, &function.loops()).next().is_none() {
        return;
    }
    let Some((graph, loops)) = add_preheaders(function) else { return };
    let uses = use_counts(function);
    let plans: Vec<_> = loops_with_products(function, &loops)
        .filter_map(|this| Some((this, choose(function, &loops, this, &uses)?)))
        .collect();
    for (this, reductions) in plans {
        let Some(((preheader, _), back)) = loops.entry_and_back_edge(&graph, this) else { continue };
        for reduction in reductions {
            context.remark(function[reduction.inst].position, || "a product became a running sum".into());
            reduce(function, reduction, preheader, back);
        }
    }
}

fn loops_with_products(
    function: &Function,
    loops: &Loops<BlockData>,
) -> impl Iterator<Item = LoopId<BlockData>> {
    loops.all().filter(move |&this| {
        let mut insts = loops.blocks(this).iter().flat_map(|&block| &function[block].insts);
        loops[this].innermost && insts.any(|&inst| is_slow_product(function, inst))
    })
}

fn is_slow_product(function: &Function, inst: Value) -> bool {
    matches!(function[inst].op, Op::Binary(BinaryOp::Mul, ..))
        && has_polynomials(function[inst].ty)
        && latency(function, inst) > 1.0
}

fn choose(
    function: &Function,
    loops: &Loops<BlockData>,
    this: LoopId<BlockData>,
    uses: &Table<ValueData, u32>,
) -> Option<Vec<Reduction>> {
    let (evolutions, dominators) = (Evolutions::of_loop(function, loops, this)?, function.dominators());
    let (_, (latch, _)) = loops.entry_and_back_edge(&function.flow_graph(), this)?;
    // For each value that could be a running sum: the instructions that only it needs, and the products among them.
    let mut costs: FxHashMap<Value, (usize, usize)> = FxHashMap::default();
    let (mut candidates, mut outside) = (Vec::new(), FxHashSet::default());
    for &block in loops.blocks(this) {
        for &inst in &function[block].insts {
            function[inst].op.for_each_operand(|operand| {
                if evolutions.is_from_outside(operand) && !function[operand].op.is_constant() {
                    outside.insert(operand);
                }
            });
            let (a, b, recurrence, own) = match function[inst].op {
                _ if !dominators.dominates(block, latch) => continue,
                Op::Binary(_, a, b) => (a, b, evolutions.of(inst), 1),
                Op::Compare(Condition::Eq | Condition::Ne, a, b) if has_polynomials(function[a].ty) => {
                    (a, b, evolutions.of_difference(a, b), 0)
                }
                _ => continue,
            };
            let Some(recurrence) = recurrence.filter(|it| (1..=HIGHEST_DEGREE).contains(&it.degree())) else {
                continue;
            };
            let private = [a, b].into_iter().filter(|&operand| uses[operand] == 1 + u32::from(a == b));
            let own = (own, usize::from(is_slow_product(function, inst)));
            let cost = private
                .filter_map(|operand| costs.remove(&operand))
                .fold(own, |sum, cost| (sum.0 + cost.0, sum.1 + cost.1));
            costs.insert(inst, cost);
            candidates.push(Reduction { inst, block, ty: function[a].ty, recurrence });
        }
    }
    let mut kept = function[loops[this].header].params.len() + outside.len();
    candidates.retain(|Reduction { inst, recurrence, .. }| {
        let degree = recurrence.degree();
        let needed = degree + usize::from(recurrence.parts()[degree].as_constant().is_none());
        // A product also needs a copy of the operand that it overwrites.
        let pays =
            costs.get(inst).is_some_and(|&(insts, products)| products > 0 && insts + products > degree);
        let is_taken = pays && kept + needed <= REGISTERS;
        kept += if is_taken { needed } else { 0 };
        is_taken
    });
    Some(candidates)
}

/// The parameters hold what the sums were in the round before, so each is updated just where it is needed.
fn reduce(function: &mut Function, reduction: Reduction, preheader: Block, (latch, back): EdgeId) {
    let Reduction { inst, block, ty, recurrence } = reduction;
    let (entry, position) = (function[preheader].edges[0].clone(), function[inst].position);
    let params = function[entry.target].params.clone();
    let mut rounds = Rounds {
        builder: Builder::new(function, preheader, position),
        params: &params,
        first_values: &entry.args,
    };
    let mut parts: Vec<_> =
        recurrence.one_round_earlier().iter().map(|part| rounds.polynomial(ty, part)).collect();
    for part in &mut parts[..recurrence.degree()] {
        function[preheader].edges[0].args.push(*part);
        *part = function.add_param(entry.target, ty, None);
    }
    let add = |pair: &[Value]| function.add_value(Op::Binary(BinaryOp::Add, pair[0], pair[1]), ty, position);
    let mut sums: Vec<Value> = parts.windows(2).map(add).collect();
    let place = function[block].insts.iter().position(|&own| own == inst).expect("it is in its block");
    if let Op::Compare(condition, ..) = function[inst].op {
        function[inst].op = Op::Compare(condition, sums[0], function.constant(ty, 0));
        function[block].insts.splice(place..place, sums.iter().copied());
    } else {
        function[inst].op = function[std::mem::replace(&mut sums[0], inst)].op.clone();
        function[block].insts.splice(place..=place, sums.iter().copied());
    }
    function[latch].edges[back].args.extend(sums);
}
