//! Guesses how often each block runs, and lines the blocks up for register allocation: every block
//! after a predecessor, each loop in one piece, and cold blocks last.
//!
//! ```text
//! b0: jne b2, b1                b0: jne b2, b1
//! cold b1: call @mcc.fail  =>   b2: ret
//! b2: ret                       cold b1: call @mcc.fail
//! ```
//!
//! The guesses are a few of Ball and Larus's: loops repeat, and two numbers are seldom equal.

use mcc_ir::x86::{Block, BlockData, Cc, Function, Op};

use crate::shared::analysis::Loops;

/// How often a loop is taken to repeat.
const REPEATS: f32 = 8.0;
const COLD_WEIGHT: f32 = 0.001;
const EQUAL_WEIGHT: f32 = 0.4;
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
        let edges = 0..function[block].edges.len();
        let total: f32 = edges.clone().map(|n| weight(function, &loops, block, n)).sum();
        for n in edges {
            let chance = weight(function, &loops, block, n) / total;
            function[block].edges[n].chance = chance;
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

/// How likely a block's `n`th edge is, compared with an ordinary one.
fn weight(function: &Function, loops: &Loops<BlockData>, block: Block, n: usize) -> f32 {
    let target = function[block].edges[n].target;
    if function[target].cold && !function[block].cold {
        return COLD_WEIGHT;
    }
    if loops.of(block).is_some_and(|around| !loops.contains(around, target)) {
        return 1.0 / (REPEATS - 1.0);
    }
    match (function[block].terminator().op, n) {
        (Op::JumpIf(Cc::E | Cc::FloatE), 0) | (Op::JumpIf(Cc::Ne | Cc::FloatNe), 1) => EQUAL_WEIGHT,
        _ => 1.0,
    }
}
