//! Cuts very long blocks into pieces. The passes on machine code rewrite a block by copying it, so this bounds the
//! memory that they need, and keeps their work in the processor's caches.
//!
//! ```text
//! b0: (10,000 instructions)      =>      b0: (1,000)  jump b1
//!                                        b1: (1,000)  jump b2  …
//! ```

use mcc_ir::cfg::{BlockData, Edge, Exit, Function, Op};
use mcc_ir::table::ids;

use crate::shared::Context;

const LONGEST: usize = 1000;

pub fn run(function: &mut Function, _: Context) {
    for block in ids(&function.blocks) {
        while function[block].insts.len() > 2 * LONGEST {
            // A call's further results must stay with it.
            let insts = &function[block].insts;
            let may_start = |&place: &usize| !matches!(function[insts[place]].op, Op::Result(..));
            let Some(place) = (1..=insts.len() - LONGEST).rev().find(may_start) else { break };
            let rest = function.add_block();
            let first = &mut function[block];
            let (insts, exit, edges) = (
                first.insts.split_off(place),
                std::mem::take(&mut first.exit),
                std::mem::take(&mut first.edges),
            );
            first.set_exit(Exit::Jump, [Edge::to(rest)]);
            let (position, cold) = (first.position, first.cold);
            function[block].position = function[insts[0]].position;
            function[rest] = BlockData {
                label: function[rest].label.clone(),
                params: Vec::new(),
                insts,
                exit,
                edges,
                position,
                cold,
            };
        }
    }
}
