//! Splits a branch on two tests into two branches, if the first is easy to predict.
//!
//! ```text
//! %either = or bool %a, %b                     branch %a, yes, b1
//! branch %either, yes, no       =>        b1:  branch %b, yes, no
//! ```
//!
//! Monicelli has no `and` or `or`, so programs add and multiply their tests. A branch on a comparison is one
//! instruction to the processor, where keeping its outcome takes three.

use mcc_ir::cfg::{BinaryOp, Block, Edge, Exit, Function, Op, Value};
use mcc_ir::table::ids;

use crate::shared::Context;
use crate::shared::analysis::{Analyses, miss_rate, use_counts};
use crate::shared::edit::Builder;

const PREDICTABLE: f32 = 0.05;

pub fn run(function: &mut Function, context: Context) {
    let tests_two = |function: &Function, block: Block| match function[block].exit {
        Exit::Branch(test)
            if let Op::Binary(op @ (BinaryOp::And | BinaryOp::Or), a, b) = function[test].op =>
        {
            Some((test, op, a, b))
        }
        _ => None,
    };
    let blocks: Vec<_> =
        ids(&function.blocks).filter(|&block| tests_two(function, block).is_some()).collect();
    if blocks.is_empty() {
        return;
    }
    let (uses, loops) = (use_counts(function), function.loops());
    // A loop is left only once, whichever test ends it.
    let ends_loop =
        |block| loops.of(block).is_some_and(|this| loops.staying_edge(function, this, block).is_some());
    let mut pending: Vec<_> = blocks.into_iter().map(|block| (block, ends_loop(block))).collect();
    while let Some((block, ends_loop)) = pending.pop() {
        let Some((_, op, a, b)) = tests_two(function, block).filter(|&(test, ..)| uses[test] == 1) else {
            continue;
        };
        let is_easy = |&(test, _): &(Value, Value)| {
            matches!(function[test].op, Op::Compare(..))
                && (ends_loop || miss_rate(function, test) < PREDICTABLE)
        };
        let Some((first, second)) = [(a, b), (b, a)].into_iter().find(is_easy) else { continue };
        let (rest, edges, position) =
            (function.add_block(), function[block].edges.clone(), function[block].position);
        context.remark(position, || "two tests became two branches".into());
        function[rest].cold = function[block].cold;
        Builder::new(function, rest, position).exit(Exit::Branch(second), edges);
        function[block].exit = Exit::Branch(first);
        function[block].edges[usize::from(op == BinaryOp::Or)] = Edge::to(rest);
        pending.push((rest, ends_loop));
    }
}
