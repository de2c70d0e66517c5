//! Global value numbering: reuses a value that was computed on every path to here.
//!
//! ```text
//!      %a = mul i64 %x, %y                   %a = mul i64 %x, %y
//!      branch %c, b1, b2           =>        branch %c, b1, b2
//! b1:  %b = mul i64 %y, %x              b1:  print i64 %a
//!      print i64 %b                          print bool true
//!      print bool %c
//! ```
//!
//! A call to a function that only computes is reused too, and so is the outcome of an earlier test.

use std::sync::Arc;

use mcc_ir::cfg::{Block, BlockData, Condition, Exit, Function, Op, Type, Value, ValueData};
use mcc_ir::graph::Dominators;
use mcc_ir::table::{Table, ids};
use rustc_hash::FxHashMap;

use crate::shared::Context;
use crate::shared::analysis::{Patterns, entry_counts, evaluate, has_further_results};
use crate::shared::edit::Substitution;

/// A constant argument costs a move on its edge, so one exit gets no more than this many new ones.
const MOST_FOLDS: usize = 4;

/// What is known below which block. The walk goes down the dominator tree, so an entry that does not
/// dominate the block at hand is of no further use, and can be overwritten.
struct Known {
    dominators: Arc<Dominators<BlockData>>,
    computed: FxHashMap<(Op, Type), (Value, Block)>,
    /// Values that a test showed to be a constant.
    tested: Table<ValueData, Option<(Value, Block)>>,
    substitution: Substitution,
}

impl Known {
    fn best(&mut self, value: Value, block: Block) -> Value {
        let value = self.substitution.resolve(value);
        self.tested[value]
            .filter(|&(_, top)| self.dominators.dominates(top, block))
            .map_or(value, |(best, _)| best)
    }

    /// The value of what was computed from a tested value before the test, such as a machine's next state.
    fn folded(&mut self, function: &Function, value: Value, block: Block) -> Option<i64> {
        evaluate(function, value, |operand| function.as_constant(self.best(operand, block)))
    }
}

pub fn run(function: &mut Function, context: Context) {
    let purity = context.purity;
    let graph = function.flow_graph();
    let case_values = case_values(function);
    let mut known = Known {
        dominators: function.dominators(),
        computed: FxHashMap::with_capacity_and_hasher(function.size(), Default::default()),
        tested: Table::new(&function.values, None),
        substitution: Substitution::default(),
    };
    for block in known.dominators.preorder().to_vec() {
        if let Some((value, constant)) = case_values[block] {
            let value = known.substitution.resolve(value);
            known.tested[value] = Some((constant, block));
        } else if let Some((source, edge)) = graph.only_incoming(block) {
            learn_outcome(function, &mut known, source, edge);
        }
        for place in 0..function[block].insts.len() {
            let inst = function[block].insts[place];
            function[inst].op.map_operands(|operand| known.best(operand, block));
            if let Some(bits) = evaluate(function, inst, |operand| function.as_constant(operand)) {
                known.substitution.replace(inst, function.constant(function[inst].ty, bits));
                continue;
            }
            if !purity.of_inst(function, inst).is_repeatable()
                || has_further_results(function, &function[block].insts, place)
            {
                continue;
            }
            let key = (in_standard_order(function[inst].op.clone()), function[inst].ty);
            let entry = known.computed.entry(key).or_insert((inst, block));
            if !known.dominators.dominates(entry.1, block) {
                *entry = (inst, block);
            }
            if entry.0 != inst && matches!(function[inst].op, Op::Call(..)) {
                context.remark(function[inst].position, || "reused the result of an earlier call".into());
            }
            known.substitution.replace(inst, entry.0);
        }
        let mut data = std::mem::take(&mut function[block]);
        let mut folds = 0;
        data.map_exit_operands(|operand| {
            let value = known.best(operand, block);
            let folded = known.folded(function, value, block).filter(|_| folds < MOST_FOLDS);
            folds += usize::from(folded.is_some());
            folded.map_or(value, |bits| function.constant(function[value].ty, bits))
        });
        function[block] = data;
    }
    known.substitution.apply(function);
}

fn in_standard_order(op: Op) -> Op {
    match op {
        Op::Binary(op, a, b) if op.is_commutative() && a > b => Op::Binary(op, b, a),
        Op::Compare(condition, a, b) if a > b => Op::Compare(condition.swapped(), b, a),
        _ => op,
    }
}

/// Notes what is known in the block that only this edge of a branch leads to.
fn learn_outcome(function: &mut Function, known: &mut Known, source: Block, edge: usize) {
    let Exit::Branch(test) = function[source].exit else { return };
    let (block, holds) = (function[source].edges[edge].target, edge == 0);
    known.tested[test] = Some((function.constant(Type::Bool, holds.into()), block));
    if let Op::Compare(condition, a, b) = function[test].op
        && !function[a].ty.is_float()
    {
        let opposite = in_standard_order(Op::Compare(condition.negated(), a, b));
        known
            .computed
            .insert((opposite, Type::Bool), (function.constant(Type::Bool, (!holds).into()), block));
    }
    if let Some((condition, value, bits)) = function.as_test(test)
        && condition == if holds { Condition::Eq } else { Condition::Ne }
    {
        known.tested[value] = Some((function.constant(function[value].ty, bits), block));
    }
}

/// For a block that only one value of a switch leads to: what was switched on, and that value.
fn case_values(function: &mut Function) -> Table<BlockData, Option<(Value, Value)>> {
    let mut ways_in = entry_counts(function);
    let mut values = Table::new(&function.blocks, None);
    for block in ids(&function.blocks) {
        let Exit::Switch(value, cases) = function[block].exit.clone() else { continue };
        for case in cases {
            let target = function[block].edges[case.edge].target;
            let is_only = case.low == case.high && ways_in[target] == 1;
            values[target] = is_only.then(|| (value, function.constant(function[value].ty, case.low)));
            // Another case may share the edge.
            ways_in[target] += 1;
        }
    }
    values
}
