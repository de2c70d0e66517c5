//! Cuts very long blocks into pieces. The passes on machine code rewrite a block by copying it, so this bounds the
//! memory that they need, and keeps their work in the processor's caches.
//!
//! ```text
//! b0: (10,000 instructions)      =>      b0: (1,000)  jump b1
//!                                        b1: (1,000)  jump b2  …
//! ```

use std::mem::{replace, take};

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
            let insts = function[block].insts.split_off(place);
            let cut_at = function[insts[0]].position;
            let first = &mut function[block];
            let (exit, edges) = (take(&mut first.exit), take(&mut first.edges));
            let (position, cold) = (replace(&mut first.position, cut_at), first.cold);
            first.set_exit(Exit::Jump, [Edge::to(rest)]);
            function[rest] = BlockData { insts, exit, edges, position, cold, ..take(&mut function[rest]) };
        }
    }
}
