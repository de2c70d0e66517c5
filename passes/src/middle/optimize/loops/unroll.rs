//! Writes out every round of a small loop that runs a small, fixed number of times.
//!
//! ```text
//!        jump loop(0)
//! loop(%i):                                     print i64 0
//!        print i64 %i                   =>      print i64 1      (once constants are folded)
//!        %next = add i64 %i, 1                  print i64 2
//!        branch (%next < 3), loop(%next), done
//! ```
//!
//! The copies keep their tests, so they are right whatever the count. `const-fold` then removes those.

use mcc_ir::cfg::{Block, BlockData, Exit, Function, Value};
use mcc_ir::graph::FlowGraph;
use rustc_hash::FxHashMap;

use super::body::EdgeId;
use crate::shared::Context;
use crate::shared::analysis::{Analyses, LoopId, Loops, Size, evaluate};
use crate::shared::edit::{copy_round, duplicating};

const MOST_ROUNDS: usize = 32;
/// The size that one loop may reach.
const LARGEST: usize = 500;
/// The most that one function grows by.
const BUDGET: usize = 1_600;

/// A loop to unroll.
struct Counted {
    blocks: Vec<Block>,
    entry: EdgeId,
    rounds: usize,
}

pub fn run(function: &mut Function, context: Context) {
    let graph = function.flow_graph();
    let loops = function.loops();
    let mut budget = BUDGET;
    let mut chosen = Vec::new();
    for this in loops.all().filter(|&this| loops[this].innermost) {
        let size = function.blocks_size(loops.blocks(this));
        if let Some(counted) =
            count_rounds(function, &graph, &loops, this, (LARGEST.min(budget) / size).min(MOST_ROUNDS))
        {
            budget -= size * counted.rounds;
            chosen.push(counted);
        }
    }
    if chosen.is_empty() {
        return;
    }
    duplicating(function, chosen.iter().flat_map(|counted| counted.blocks.clone()), |function| {
        for Counted { blocks, entry, rounds } in &chosen {
            let (header, position) = (blocks[0], function[blocks[blocks.len() - 1]].position);
            context.remark(position, || format!("wrote out the {rounds} rounds of this loop"));
            // The original is the last round, and each copy goes before the one made before it.
            let mut next_round = header;
            for _ in 1..*rounds {
                next_round = copy_round(function, blocks, next_round);
            }
            function[entry.0].edges[entry.1].target = next_round;
        }
    });
}

/// Runs the loop on the values that are constant, to see whether it ends within `limit` rounds.
fn count_rounds(
    function: &Function,
    graph: &FlowGraph<BlockData>,
    loops: &Loops<BlockData>,
    this: LoopId<BlockData>,
    limit: usize,
) -> Option<Counted> {
    let (header, blocks) = (loops[this].header, loops.blocks(this));
    let (entry, latch) = loops.entry_and_back_edge(graph, this)?;
    let mut known: FxHashMap<Value, i64> = FxHashMap::default();
    let find =
        |known: &FxHashMap<Value, i64>, value| function.as_constant(value).or(known.get(&value).copied());
    for round in 1..=limit {
        let (source, edge) = if round == 1 { entry } else { latch };
        let passed = function[header].params.iter().zip(&function[source].edges[edge].args);
        known = passed.filter_map(|(&param, &arg)| Some((param, find(&known, arg)?))).collect();
        if known.is_empty() {
            return None;
        }
        for &inst in blocks.iter().flat_map(|&block| &function[block].insts) {
            known.extend(evaluate(function, inst, |operand| find(&known, operand)).map(|bits| (inst, bits)));
        }
        let leaves = |block: Block| match function[block].exit {
            Exit::Branch(test) => find(&known, test).is_some_and(|bit| {
                !loops.contains(this, function[block].edges[function[block].exit.edge_for(bit)].target)
            }),
            _ => false,
        };
        if leaves(header) || leaves(latch.0) {
            return Some(Counted { blocks: blocks.to_vec(), entry, rounds: round });
        }
    }
    None
}
