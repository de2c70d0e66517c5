//! Inlines a small recursive function into itself, so that one call does the work of several levels.
//! Functions that call each other are inlined into each other.
//!
//! ```text
//! f(n) = n < 1 ? 0 : g(f(n - 1))      =>      f(n) = n < 1 ? 0 : g(n - 1 < 1 ? 0 : g(f(n - 2)))
//! ```
//!
//! Most calls in a recursion that branches are at its leaves, and those are the ones that disappear.

use mcc_ir::cfg::Module;

use crate::shared::Context;
use crate::shared::analysis::{CallGraph, FrameRoom, Size};
use crate::shared::edit::inline_calls;

/// The size that a function may reach.
const LARGEST: usize = 300;
/// The most that a program grows by.
const BUDGET: usize = 6_000;
/// Each round doubles the number of levels.
const ROUNDS: usize = 4;

pub fn run(module: &mut Module, context: Context) {
    let (graph, mut budget) = (CallGraph::of(module), BUDGET);
    for group in graph.groups().iter().filter(|group| graph.is_recursive(group[0])) {
        for &id in std::iter::repeat_n(group, ROUNDS).flatten() {
            let function = &module.functions[id];
            let (size, mut room) = (function.code_size(), FrameRoom::of(true));
            if size >= LARGEST {
                continue;
            }
            let calls = graph.recursive_calls(function, id);
            let mut sizes = calls.iter().map(|&(_, callee)| module.functions[callee].code_size());
            let growth = sizes.try_fold(0, |sum, size_of_callee| {
                Some(sum + size_of_callee).filter(|sum| size + sum <= LARGEST)
            });
            let Some(growth) = growth.filter(|growth| (1..=budget).contains(growth)) else { continue };
            if calls.iter().all(|&(_, callee)| room.take(&module.functions[callee])) {
                budget -= growth;
                context.remark(function.position, || format!("inlined `{}` into itself", function.name));
                inline_calls(module, id, &calls.iter().map(|&(call, _)| call).collect::<Vec<_>>());
            }
        }
    }
}
