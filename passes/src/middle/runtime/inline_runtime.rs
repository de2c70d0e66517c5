//! Inlines the routines of run-time support that are marked `inline`, such as writing one byte.
//!
//! ```text
//! loop:  call @mcc.print_byte(%c)      =>      loop:  …
//!                                                     store i8 %next, %c
//! ```
//!
//! In the program's own functions only calls inside loops are worth the room.

use mcc_ir::cfg::{FunctionId, Linkage, Module, Value};
use mcc_ir::source::Position;

use crate::shared::Context;
use crate::shared::analysis::{Analyses, CallGraph, FrameRoom, calls_in, defining_blocks};
use crate::shared::edit::inline_calls;

/// How many calls one function may have inlined.
const BUDGET: usize = 64;

pub fn run(module: &mut Module, _: Context) {
    let graph = CallGraph::of(module);
    for caller in graph.callees_first() {
        let function = &module.functions[caller];
        let is_wanted = |&(_, callee): &(Value, FunctionId)| {
            let routine = &module.functions[callee];
            routine.always_inline && routine.linkage != Linkage::Import && callee != caller
        };
        let mut calls: Vec<_> = calls_in(function).filter(is_wanted).collect();
        if calls.is_empty() {
            continue;
        }
        let is_support = function.position == Position::NONE;
        if !is_support {
            let (loops, homes) = (function.loops(), defining_blocks(function));
            let depth = |&(call, _): &(Value, FunctionId)| homes[call].map_or(0, |block| loops.depth(block));
            calls.retain(|call| depth(call) > 0);
            calls.sort_by_key(|call| std::cmp::Reverse(depth(call)));
        }
        calls.truncate(BUDGET);
        let mut room = FrameRoom::of(graph.is_recursive(caller));
        calls.retain(|&(_, callee)| room.take(&module.functions[callee]));
        inline_calls(module, caller, &calls.iter().map(|&(call, _)| call).collect::<Vec<_>>());
    }
}
