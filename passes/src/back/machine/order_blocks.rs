//! Guesses how often each block runs, and lines the blocks up for register allocation: every block
//! after a predecessor, each loop in one piece, and cold blocks last.
//! In a large function the ways out come after the path too: each would cut a gap into every live range.
//!
//! ```text
//! b0: jne b2, b1                b0: jne b2, b1
//! cold b1: call @mcc.fail  =>   b2: ret
//! b2: ret                       cold b1: call @mcc.fail
//! ```
//!
//! The chance of each edge comes from the cost model, by way of `select`.

use mcc_ir::graph::FlowGraph;
use mcc_ir::table::Table;
use mcc_ir::x86::{Block, BlockData, Edge, Function};

use crate::shared::analysis::{Loops, REPEATS};

/// Keeps the guesses finite and above zero, however deep the nesting.
const FREQUENCY_LIMITS: (f32, f32) = (1e-15, 1e15);

/// A function with more is large.
const MANY_BLOCKS: usize = 500;
/// A way out ends within this many blocks.
const SOON: u32 = 16;

pub fn run(function: &mut Function) {
    let graph = function.flow_graph();
    let loops = Loops::new(&graph);
    spread_cold(function, &graph, &loops);
    guess_frequencies(function, &graph, &loops);

    let (hot, cold): (Vec<Block>, Vec<Block>) =
        loops.order().iter().partition(|&&block| !function[block].cold);
    let is_aside = side_exits(function, &graph);
    let (aside, path): (Vec<Block>, Vec<Block>) = hot.into_iter().partition(|&block| is_aside[block]);
    function.order = [path, aside, cold].concat();
}

/// A block that only cold ones lead to is cold too.
fn spread_cold(function: &mut Function, graph: &FlowGraph<BlockData>, loops: &Loops<BlockData>) {
    for &block in loops.order() {
        let mut earlier = graph.predecessors(block).filter(|&source| !graph.is_back_edge(source, block));
        let only_after_cold = earlier.all(|source| function[source].cold);
        function[block].cold = block != function.entry() && (function[block].cold || only_after_cold);
    }
}

fn guess_frequencies(function: &mut Function, graph: &FlowGraph<BlockData>, loops: &Loops<BlockData>) {
    let entry = function.entry();
    function[entry].frequency = 1.0;
    for &block in loops.order() {
        let repeats = if loops.headed_by(block).is_some() { REPEATS } else { 1.0 };
        let frequency = (function[block].frequency * repeats).clamp(FREQUENCY_LIMITS.0, FREQUENCY_LIMITS.1);
        function[block].frequency = frequency;
        for n in 0..function[block].edges.len() {
            let Edge { target, chance, .. } = function[block].edges[n];
            if !graph.is_back_edge(block, target) {
                function[target].frequency += frequency * chance;
            }
        }
    }
}

/// The blocks from which a large function soon ends. All that follows such a block is one too.
fn side_exits(function: &Function, graph: &FlowGraph<BlockData>) -> Table<BlockData, bool> {
    let mut is_aside = Table::new(&function.blocks, false);
    if graph.order().len() <= MANY_BLOCKS {
        return is_aside;
    }
    let mut furthest_end = Table::new(&function.blocks, u32::MAX);
    for &block in graph.order().iter().rev() {
        furthest_end[block] =
            graph.successors(block).map(|next| furthest_end[next].saturating_add(1)).max().unwrap_or(0);
        is_aside[block] = furthest_end[block] <= SOON && block != function.entry();
    }
    is_aside
}
