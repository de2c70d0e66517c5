//! Runs the first round of a loop apart from the others, when they know something that it does not.
//!
//! ```text
//!                                                  %1 = div i64 %first, 10
//!            jump loop(%first)                     branch (%1 > 0), loop(%1), done
//! loop(%n):  %m = div i64 %n, 10      =>  loop(%n):  %m = div i64 %n, 10        # %n is positive
//!            branch (%m > 0), loop(%m), done         branch (%m > 0), loop(%m), done
//! ```
//!
//! A loop that tests at its end has seen that its value is positive in every round but the first. Dividing
//! a positive value by a constant is quicker.

use mcc_ir::cfg::{BinaryOp, Block, BlockData, Condition, Exit, Function, Op, Value};
use mcc_ir::graph::FlowGraph;

use crate::shared::Context;
use crate::shared::analysis::{Analyses, LoopId, Loops, Patterns};
use crate::shared::edit::{copy_blocks, duplicating};

/// The largest loop that is copied.
const LARGEST: usize = 40;
/// The most loops of one function that are copied.
const MOST_LOOPS: usize = 16;

pub fn run(function: &mut Function, context: Context) {
    let graph = function.flow_graph();
    let loops = function.loops();
    let mut chosen: Vec<_> =
        loops.all().filter_map(|this| Some((this, candidate(function, &graph, &loops, this)?))).collect();
    if chosen.is_empty() {
        return;
    }
    let ranges = function.ranges();
    chosen.retain(|&(_, (_, division))| ranges.operands(division)[0].low < 0);
    chosen.truncate(MOST_LOOPS);
    duplicating(function, chosen.iter().flat_map(|&(this, _)| loops.blocks(this)).copied(), |function| {
        for &(this, ((source, edge), division)) in &chosen {
            context.remark(function[division].position, || "the first round of this loop runs apart".into());
            function[source].edges[edge].target =
                copy_blocks(function, loops.blocks(this), loops[this].header);
        }
    });
}

/// The edge into a small loop, and a division in it of a value that is positive when it comes round.
fn candidate(
    function: &Function,
    graph: &FlowGraph<BlockData>,
    loops: &Loops<BlockData>,
    this: LoopId<BlockData>,
) -> Option<((Block, usize), Value)> {
    let (entry, (latch, edge)) = loops.entry_and_back_edge(graph, this).filter(|_| loops[this].innermost)?;
    let Exit::Branch(test) = function[latch].exit else { return None };
    let (condition, tested, bound) = function.as_test(test)?;
    let condition = if edge == 0 { condition } else { condition.negated() };
    let place = function[latch].edges[edge].args.iter().position(|&arg| arg == tested)?;
    let param = function[loops[this].header].params[place];
    let mut insts = loops.blocks(this).iter().flat_map(|&block| &function[block].insts).copied();
    if !matches!(condition, Condition::Gt | Condition::Ge) || bound < 0 || insts.clone().count() > LARGEST {
        return None;
    }
    let divides_param = |&inst: &Value| matches!(function[inst].op, Op::Binary(BinaryOp::Div | BinaryOp::Rem, a, b) if a == param && function[b].op.is_constant());
    Some((entry, insts.find(divides_param)?))
}
