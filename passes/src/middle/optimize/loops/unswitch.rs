//! Makes two copies of a loop that tests something that it does not change, and tests that once, before them.
//!
//! ```text
//! loop:  branch %flag, a, b                      branch %flag, first, second
//! a:     …  jump loop              =>    first:  …  jump first        # with a
//! b:     …  jump loop                    second: …  jump second       # with b
//! ```

use mcc_ir::cfg::{Block, Edge, Exit, Function, Op, Type, Value};

use crate::shared::Context;
use crate::shared::analysis::{Analyses, Size, defining_blocks};
use crate::shared::edit::{Builder, copy_blocks, duplicating, keep_only_edge};

/// The largest loop that is copied, and the most that one function grows by.
const LARGEST: usize = 100;
const BUDGET: usize = 600;

pub fn run(function: &mut Function, context: Context) {
    let (graph, loops) = (function.flow_graph(), function.loops());
    if loops.is_empty() {
        return;
    }
    let (homes, mut budget, mut chosen) = (defining_blocks(function), BUDGET, Vec::new());
    for this in loops.all().filter(|&this| loops[this].innermost) {
        let is_fixed = |value: Value| homes[value].is_none_or(|home| !loops.contains(this, home));
        let has_fixed_test = |&&block: &&Block| {
            let Exit::Branch(test) = function[block].exit else { return false };
            let compares_fixed =
                matches!(function[test].op, Op::Compare(_, a, b) if is_fixed(a) && is_fixed(b));
            (is_fixed(test) || compares_fixed) && function.frequencies().is_usual(block)
        };
        let Some(&block) = loops.blocks(this).iter().find(has_fixed_test) else { continue };
        let size = function.blocks_size(loops.blocks(this));
        if let Some((entry, _)) =
            loops.entry_and_back_edge(&graph, this).filter(|_| size <= LARGEST.min(budget))
        {
            budget -= size;
            let test = function[block].exit.operands()[0];
            chosen.push((loops.blocks(this), block, entry, test, is_fixed(test)));
        }
    }
    if chosen.is_empty() {
        return;
    }
    let mut forks = Vec::new();
    for &(_, block, (source, edge), test, is_outside) in &chosen {
        let (fork, position) = (function.add_block(), function[block].position);
        context.remark(position, || "this test is made once, before its loop".into());
        let entry = std::mem::replace(&mut function[source].edges[edge], Edge::to(fork));
        let mut builder = Builder::new(function, fork, position);
        let test =
            if is_outside { test } else { builder.emit(builder.function[test].op.clone(), Type::Bool) };
        builder.exit(Exit::Branch(test), [entry.clone(), entry]);
        forks.push(fork);
    }
    duplicating(function, chosen.iter().flat_map(|(blocks, ..)| *blocks).copied(), |function| {
        for (&(blocks, block, ..), fork) in chosen.iter().zip(forks) {
            let copies = copy_blocks(function, blocks);
            function[fork].edges[1].target = copies[&blocks[0]];
            keep_only_edge(&mut function[block], 0);
            keep_only_edge(&mut function[copies[&block]], 1);
        }
    });
}
