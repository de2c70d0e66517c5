//! Loop-invariant code motion: hoists computations that do not change inside a loop to just before it.
//!
//! ```text
//! loop:  %t = mul i64 %a, %b                %t = mul i64 %a, %b
//!        %u = add i64 %s, %t      =>  loop: %u = add i64 %s, %t
//! ```
//!
//! Plain arithmetic moves from any block that runs in a fair share of the rounds; from one case among many it
//! would cost more than it saves. A division, load or call moves only if it is sure to run, before anything
//! that could be noticed. Comparisons stay with the branches that they fuse with.

use mcc_ir::cfg::{Block, BlockData, Function, Op, Value, ValueData};
use mcc_ir::table::Table;

use super::body::loops_with;
use crate::shared::Context;
use crate::shared::analysis::{
    Analyses, LoopId, Loops, defining_blocks, has_further_results, is_speculatable,
};
use crate::shared::edit::add_preheaders;

/// Out of how many loops one instruction moves, at most.
const FARTHEST: usize = 8;

pub fn run(function: &mut Function, context: Context) {
    let purity = context.purity;
    let Some((graph, loops)) = add_preheaders(function) else { return };
    let preheaders = loops.preheaders(&graph);
    let writes_memory = loops_with(function, &loops, |inst| purity.of_inst(function, inst).writes_memory);
    let (mut homes, frequencies) = (defining_blocks(function), function.frequencies());
    for &block in graph.order() {
        let Some(innermost) = loops.of(block).filter(|_| frequencies.is_usual(block)) else { continue };
        let mut is_first_effect = loops[innermost].header == block;
        let insts = std::mem::take(&mut function[block].insts);
        for (place, &inst) in insts.iter().enumerate() {
            let effects = purity.of_inst(function, inst);
            let levels = match function[inst].op {
                Op::Compare(..) | Op::Result(..) => 0,
                Op::Call(callee, _) if purity.is_harmless(callee) => FARTHEST,
                _ if is_speculatable(function, inst) => FARTHEST,
                _ if effects.talks
                    || effects.writes_memory
                    || has_further_results(function, &insts, place) =>
                {
                    0
                }
                _ if effects.reads_memory && writes_memory[innermost] => 0,
                Op::Load(address) if matches!(function[address].op, Op::GlobalAddress(_)) => 1,
                _ => usize::from(is_first_effect),
            };
            let mut home = block;
            for this in loops.around(block).take(levels) {
                let may_leave = loops[this].natural
                    && frequencies.is_usual(home)
                    && is_invariant(function, inst, &homes, &loops, this);
                let Some(preheader) = preheaders[this].filter(|_| may_leave) else { break };
                home = preheader;
            }
            if home != block {
                context.remark(function[inst].position, || "moved a computation out of its loop".into());
            }
            is_first_effect &= home != block || effects.is_removable();
            function[home].insts.push(inst);
            homes[inst] = Some(home);
        }
    }
}

fn is_invariant(
    function: &Function,
    inst: Value,
    homes: &Table<ValueData, Option<Block>>,
    loops: &Loops<BlockData>,
    this: LoopId<BlockData>,
) -> bool {
    let mut invariant = true;
    function[inst].op.for_each_operand(|operand| {
        invariant &= homes[operand].is_none_or(|home| !loops.contains(this, home))
    });
    invariant
}
