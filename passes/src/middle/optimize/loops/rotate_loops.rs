//! Moves the tests at the top of a loop to its bottom, and puts a copy of them before the loop.
//!
//! ```text
//! loop:  branch %more, body, done                branch %more, body, done
//! body:  …                             =>  body: …
//!        jump loop                               branch %more, body, done
//! ```
//!
//! Whatever is done to prepare for the loop is then skipped when it has no round to run. In a recursion
//! that became a loop, those are the base cases, and the most frequent.

use mcc_ir::cfg::{Block, BlockData, Exit, Function};
use mcc_ir::graph::FlowGraph;

use crate::shared::Context;
use crate::shared::analysis::{Analyses, LoopId, Loops, Size};
use crate::shared::edit::{copy_round, duplicating};

/// The most code that is copied for one loop.
const LARGEST: usize = 16;

pub fn run(function: &mut Function, context: Context) {
    let graph = function.flow_graph();
    let loops = function.loops();
    let mut chosen: Vec<_> =
        loops.all().map(|this| (this, leading_tests(function, &graph, &loops, this))).collect();
    chosen.retain(|(_, tests)| !tests.is_empty());
    if chosen.is_empty() {
        return;
    }
    duplicating(function, chosen.iter().flat_map(|(_, tests)| tests).copied(), |function| {
        for (this, tests) in &chosen {
            context
                .remark(function[tests[0]].position, || "this test moved to the bottom of its loop".into());
            let copy = copy_round(function, tests, tests[0]);
            for (source, edge) in
                graph.incoming(tests[0]).filter(|&(source, _)| !loops.contains(*this, source))
            {
                function[source].edges[edge].target = copy;
            }
        }
    });
}

/// The blocks from the header on that may each leave the loop, unless it has a test at its bottom already.
fn leading_tests(
    function: &Function,
    graph: &FlowGraph<BlockData>,
    loops: &Loops<BlockData>,
    this: LoopId<BlockData>,
) -> Vec<Block> {
    // Where a block goes on, if its other way is out of the loop.
    let onward = |block: Block| {
        let mut inside = graph.successors(block).filter(|&next| loops.contains(this, next));
        inside.next().filter(|_| matches!(function[block].exit, Exit::Branch(_)) && inside.next().is_none())
    };
    let header = loops[this].header;
    if !loops[this].natural
        || graph.predecessors(header).any(|latch| loops.contains(this, latch) && onward(latch).is_some())
    {
        return Vec::new();
    }
    let (mut tests, mut block, mut size) = (Vec::new(), header, 0);
    while let Some(next) = onward(block).filter(|&next| graph.only_incoming(next).is_some()) {
        size += function.block_size(block);
        if size > LARGEST {
            break;
        }
        tests.push(block);
        block = next;
    }
    tests
}
