//! Removes a loop that has no effect, gives no value, and is sure to end.
//!
//! ```text
//!            jump loop(%n)
//! loop(%k):  %j = div i64 %k, 10              =>      jump done
//!            branch (%j > 0), loop(%j), done
//! ```
//!
//! A loop that may never end stays, since whether a program ends is part of what it does.

use mcc_ir::cfg::{BlockData, Edge, Function, ValueData};
use mcc_ir::table::Table;

use super::body::{edges_from, loops_with, used_after};
use crate::shared::Context;
use crate::shared::analysis::{Analyses, LARGEST_STUDIED, LoopId, Loops, surely_ends, use_counts};
use crate::shared::edit::remove_unreachable_blocks;

pub fn run(function: &mut Function, context: Context) {
    let (graph, loops) = (function.flow_graph(), function.loops());
    if loops.is_empty() {
        return;
    }
    let uses = use_counts(function);
    let acts = loops_with(function, &loops, |inst| !context.purity.of_inst(function, inst).is_removable());
    let mut bypasses = Vec::new();
    for this in loops.all() {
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
    let blocks = loops.blocks(this);
    let size = |block: &BlockData| block.insts.len() + block.params.len() + block.edges.len();
    if blocks.iter().map(|&block| size(&function[block])).sum::<usize>() > LARGEST_STUDIED
        || used_after(function, loops, this, uses).next().is_some()
    {
        return None;
    }
    let mut exits = edges_from(function, blocks).filter(|(_, edge)| !loops.contains(this, edge.target));
    let (_, first) = exits.next()?;
    exits.all(|(_, exit)| exit == first).then(|| first.clone())
}
