//! Puts the blocks in their final order, so that the likeliest edges need no jump, and marks the tops
//! of inner loops for alignment.
//!
//! ```text
//! b1: jl b2, b3               b2: rax = mov rcx      # aligned
//! b2: rax = mov rcx    =>     b1: jl b2, b3
//!     jmp b1                  b3: …
//! b3: …
//! ```
//!
//! From the busiest edge down, an edge joins two chains of blocks if it leads from the end of one to
//! the start of the other (Pettis and Hansen).

use mcc_ir::table::{Table, ids};
use mcc_ir::x86::{Block, BlockData, Function, Op};

use crate::shared::analysis::Loops;

/// The processor fetches code in lines of this many bytes.
const LINE_BYTES: u32 = 64;
/// An edge that saves a whole jump is worth a little more than one that turns a branch round.
const JUMP_BONUS: f32 = 1.05;
/// Other things being equal, a loop keeps its test at the bottom.
const BACK_EDGE_DISCOUNT: f32 = 0.98;

pub fn run(function: &mut Function) {
    skip_empty_blocks(function);
    let graph = function.flow_graph();
    function.order.retain(|&block| graph.is_reachable(block));

    let mut edges = Vec::new();
    for &block in &function.order {
        let data = &function[block];
        let bonus = match data.terminator().op {
            Op::Jump => JUMP_BONUS,
            Op::JumpIf(_) => 1.0,
            _ => continue,
        };
        for edge in data.edges.iter().filter(|edge| function[edge.target].cold == data.cold) {
            let discount = if graph.is_back_edge(block, edge.target) { BACK_EDGE_DISCOUNT } else { 1.0 };
            edges.push((data.frequency * edge.chance * bonus * discount, block, edge.target));
        }
    }
    edges.sort_by(|a, b| b.0.total_cmp(&a.0));
    function.order = chained(function, edges.into_iter().map(|(_, source, target)| (source, target)));
    align_loops(function, &Loops::new(&graph));
}

fn skip_empty_blocks(function: &mut Function) {
    // Backwards, so that most chains of empty blocks are already short when they are met.
    for block in function.order.clone().into_iter().rev() {
        for n in 0..function[block].edges.len() {
            let target = &function[function[block].edges[n].target];
            if target.insts[0].op == Op::Jump {
                function[block].edges[n].target = target.edges[0].target;
            }
        }
    }
}

fn chained(function: &Function, edges: impl Iterator<Item = (Block, Block)>) -> Vec<Block> {
    let mut next: Table<BlockData, Option<Block>> = Table::new(&function.blocks, None);
    let mut previous = next.clone();
    // For the first and the last block of a chain, the block at its other end.
    let mut other_end = Table::new(&function.blocks, function.entry());
    ids(&function.blocks).for_each(|block| other_end[block] = block);
    for (source, target) in edges {
        if next[source].is_none() && previous[target].is_none() && other_end[source] != target {
            (next[source], previous[target]) = (Some(target), Some(source));
            let (first, last) = (other_end[source], other_end[target]);
            (other_end[first], other_end[last]) = (last, first);
        }
    }
    // Each chain goes where its earliest block was.
    let mut order = Vec::with_capacity(function.order.len());
    let mut placed = Table::new(&function.blocks, false);
    for &block in &function.order {
        if !placed[block] {
            let first = std::iter::successors(Some(block), |&block| previous[block]).last();
            order.extend(
                std::iter::successors(first, |&block| next[block]).inspect(|&block| placed[block] = true),
            );
        }
    }
    order
}

fn align_loops(function: &mut Function, loops: &Loops<BlockData>) {
    let mut seen = Table::default();
    for &block in &function.order {
        let data = &mut function.blocks[block];
        let Some(around) = loops.of(block).filter(|&around| loops[around].innermost && !data.cold) else {
            continue;
        };
        if !std::mem::replace(&mut seen[around], true) {
            data.alignment = LINE_BYTES;
        }
    }
}
