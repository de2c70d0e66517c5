//! Removes a loop that has no effect, gives no value, and is sure to end.
//!
//! ```text
//!            jump loop(%n)
//! loop(%k):  %j = div i64 %k, 10              =>      jump done
//!            branch (%j > 0), loop(%j), done
//! ```
//!
//! A loop that may never end stays, since whether a program ends is part of what it does.

use mcc_ir::cfg::{BlockData, Edge, Function, Value, ValueData};
use mcc_ir::table::Table;
use rustc_hash::FxHashMap;

use crate::shared::Context;
use crate::shared::analysis::{Analyses, LARGEST_STUDIED, Loop, LoopId, Loops, surely_ends, use_counts};
use crate::shared::edit::remove_unreachable_blocks;

pub fn run(function: &mut Function, context: Context) {
    let (graph, loops) = (function.flow_graph(), function.loops());
    if loops.is_empty() {
        return;
    }
    let uses = use_counts(function);
    let mut acts: Table<Loop<BlockData>, bool> = Table::default();
    for (block, data) in function.blocks.iter() {
        let Some(this) = loops.of(block) else { continue };
        acts[this] |= data.insts.iter().any(|&inst| !context.purity.of_inst(function, inst).is_removable());
    }
    let mut bypasses = Vec::new();
    for this in loops.all() {
        if let Some(parent) = loops[this].parent {
            acts[parent] |= acts[this];
        }
        let blocks = loops.blocks(this);
        if !acts[this]
            && blocks.len() <= LARGEST_STUDIED
            && let Some((entry, _)) = loops.entry_and_back_edge(&graph, this)
            && let Some(exit) = only_exit(function, &loops, this, &uses)
            && blocks
                .iter()
                .filter_map(|&block| loops.headed_by(block))
                .all(|inner| surely_ends(function, inner))
        {
            context.remark(function[blocks[0]].position, || "removed a loop that does nothing".into());
            bypasses.push((entry, exit));
        }
    }
    for ((source, edge), exit) in &bypasses {
        function[*source].edges[*edge] = exit.clone();
    }
    if !bypasses.is_empty() {
        remove_unreachable_blocks(function);
    }
}

/// Where every way out of the loop leads, if no value from inside it is used outside.
fn only_exit(
    function: &Function,
    loops: &Loops<BlockData>,
    this: LoopId<BlockData>,
    uses: &Table<ValueData, u32>,
) -> Option<Edge> {
    let blocks = || loops.blocks(this).iter().map(|&block| &function[block]);
    if blocks().map(|block| block.insts.len() + block.params.len() + block.edges.len()).sum::<usize>()
        > LARGEST_STUDIED
    {
        return None;
    }
    let (inside, exits): (Vec<&Edge>, Vec<&Edge>) =
        blocks().flat_map(|block| &block.edges).partition(|edge| loops.contains(this, edge.target));
    let mut uses_inside: FxHashMap<Value, u32> = FxHashMap::default();
    let mut count = |value| *uses_inside.entry(value).or_default() += 1;
    blocks().flat_map(|block| &block.insts).for_each(|&inst| function[inst].op.for_each_operand(&mut count));
    blocks()
        .flat_map(|block| block.exit.operands())
        .chain(inside.iter().flat_map(|edge| &edge.args))
        .copied()
        .for_each(count);
    let mut defined = blocks().flat_map(|block| block.params.iter().chain(&block.insts));
    let keeps_to_itself = defined.all(|value| uses[*value] == uses_inside.get(value).copied().unwrap_or(0));
    exits
        .first()
        .filter(|&first| keeps_to_itself && exits.iter().all(|exit| exit == first))
        .map(|&exit| exit.clone())
}
