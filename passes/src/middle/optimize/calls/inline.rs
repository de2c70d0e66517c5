//! Replaces a call by a copy of the function that it calls.
//!
//! ```text
//! function @square(%x):  %y = mul i64 %x, %x;  return %y
//!
//! %b = call @square(%a)      =>      %b = mul i64 %a, %a
//! ```
//!
//! Callees are dealt with before their callers, so a function's size includes what was inlined into it.
//! The larger a function is, the more often the call must be expected to run.

use mcc_ir::cfg::{FunctionId, Linkage, Module, Op, Value};
use mcc_ir::table::Table;

use crate::shared::Context;
use crate::shared::analysis::{Analyses, CallGraph, FrameRoom, Size, callees};
use crate::shared::edit::inline_calls;

/// The largest callee that is inlined anywhere: it is hardly more than the call.
const TINY: usize = 14;
/// The largest for a call that is not in a loop, but in a function that may itself be called often.
const SMALL: usize = 64;
/// The largest for a call in a loop.
const MEDIUM: usize = 250;
/// The largest for a call in a loop that is the callee's only one, so that the original can go.
const LARGE: usize = 2_500;
/// A program may grow by this much, and by its own size.
const GROWTH: usize = 4_000;
/// A call that runs in fewer of its loop's rounds than this counts as one in no loop.
const SELDOM: f32 = 0.02;

pub fn run(module: &mut Module, context: Context) {
    let graph = CallGraph::of(module);
    let mut sizes = Table::new(&module.functions, 0);
    module.definitions().for_each(|(id, function)| sizes[id] = function.code_size());
    let mut budget = GROWTH + module.definitions().map(|(id, _)| sizes[id]).sum::<usize>();
    let has_globals = module.globals.values().any(|global| global.mutable && global.elements.len() == 1);
    for caller in graph.callees_first() {
        let (mut chosen, mut room) = (Vec::new(), FrameRoom::of(graph.is_recursive(caller)));
        for (depth, call, callee) in calls_by_depth(module, caller) {
            let function = &module.functions[callee];
            let is_only_call = graph.call_count(callee) == 1 && function.linkage == Linkage::Internal;
            let limit = match depth {
                // Within a cycle of calls, inlining brings the cycle down to one function.
                _ if graph.call_each_other(caller, callee) => MEDIUM,
                // Globals can live in registers once all their users are in `main`.
                0 if is_only_call && has_globals => LARGE,
                0 if graph.call_count(caller) == 0 => TINY,
                0 if is_only_call => MEDIUM,
                0 => SMALL,
                _ if is_only_call => LARGE,
                _ => MEDIUM,
            };
            if sizes[callee] <= limit.min(budget)
                && callees(function).all(|inner| inner != callee)
                && room.take(function)
            {
                context.remark(module.functions[caller][call].position, || {
                    format!("inlined `{}`", function.name)
                });
                budget -= sizes[callee];
                chosen.push(call);
            }
        }
        if !chosen.is_empty() {
            inline_calls(module, caller, &chosen);
            sizes[caller] = module.functions[caller].code_size();
        }
    }
}

/// The calls to functions with a body, each with its loop depth and its callee. The deepest come first.
fn calls_by_depth(module: &Module, caller: FunctionId) -> Vec<(u32, Value, FunctionId)> {
    let function = &module.functions[caller];
    if callees(function).next().is_none() {
        return Vec::new();
    }
    let (loops, frequencies) = (function.loops(), function.frequencies());
    let mut calls = Vec::new();
    for (block, data) in function.blocks.iter().filter(|(_, data)| !data.cold) {
        let depth = loops.depth(block).saturating_sub((frequencies.per_round(block) < SELDOM).into());
        for &inst in &data.insts {
            if let Op::Call(callee, _) = function[inst].op
                && module.functions[callee].linkage != Linkage::Import
            {
                calls.push((depth, inst, callee));
            }
        }
    }
    calls.sort_by_key(|&(depth, ..)| std::cmp::Reverse(depth));
    calls
}
