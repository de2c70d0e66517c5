//! Guesses how often each block runs, and lines the blocks up for register allocation: every block
//! after a predecessor, each loop in one piece, and cold blocks last.
//!
//! ```text
//! b0: jne b2, b1                b0: jne b2, b1
//! cold b1: call @mcc.fail  =>   b2: ret
//! b2: ret                       cold b1: call @mcc.fail
//! ```
//!
//! The chance of each edge comes from the cost model, by way of `select`.

use mcc_ir::x86::{Block, Function};

use crate::shared::analysis::{Loops, REPEATS};

/// Keeps the guesses finite and above zero, however deep the nesting.
const FREQUENCY_LIMITS: (f32, f32) = (1e-15, 1e15);

pub fn run(function: &mut Function) {
    let graph = function.flow_graph();
    let loops = Loops::new(&graph);
    let entry = function.entry();
    for &block in loops.order() {
        let mut earlier = graph.predecessors(block).filter(|&source| !graph.is_back_edge(source, block));
        let only_after_cold = earlier.all(|source| function[source].cold);
        function[block].cold = block != entry && (function[block].cold || only_after_cold);
    }

    function[entry].frequency = 1.0;
    for &block in loops.order() {
        let repeats = if loops.headed_by(block).is_some() { REPEATS } else { 1.0 };
        let frequency = (function[block].frequency * repeats).clamp(FREQUENCY_LIMITS.0, FREQUENCY_LIMITS.1);
        function[block].frequency = frequency;
        for n in 0..function[block].edges.len() {
            let chance = function[block].edges[n].chance;
            let target = function[block].edges[n].target;
            if !graph.is_back_edge(block, target) {
                function[target].frequency += frequency * chance;
            }
        }
    }

    let (hot, cold): (Vec<Block>, Vec<Block>) =
        loops.order().iter().partition(|&&block| !function[block].cold);
    function.order = [hot, cold].concat();
}
