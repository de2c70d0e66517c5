//! Finds the calls that a branching recursion would make twice, and makes them once.
//!
//! ```text
//! f(n) = f(n - 1) + f(n - 2)      =>      f(n) = (f(n - 2) + f(n - 3)) + (f(n - 3) + f(n - 4))
//!                                                            ╰──── one call ────╯
//! ```
//!
//! The function must do nothing but compute, and each argument must be a parameter plus a constant. It is
//! inlined into itself once. Base cases may skip the first of two equal calls, so a flag tells the second
//! whether the result is there. No call moves, so errors come where they did.

use mcc_ir::cfg::{BinaryOp, BlockData, Function, FunctionId, Module, Op, Type, Value, VariableId};
use mcc_ir::graph::FlowGraph;
use rustc_hash::FxHashMap;

use crate::shared::Context;
use crate::shared::analysis::{Patterns, Purity, calls_to, defining_blocks};
use crate::shared::edit::{Builder, inline_calls, promote_variables, rewrite};

/// The size that a function may reach.
const LARGEST: usize = 240;
/// The most functions of one program that are copied.
const MOST_FUNCTIONS: usize = 32;

/// For each argument, the place of a parameter of the function, or none, and the constant added to it.
type Arguments = Vec<(Option<usize>, i64)>;

pub fn run(module: &mut Module, context: Context) {
    let chosen: Vec<_> = module
        .definitions()
        .filter(|&(id, function)| repeats_calls(function, id))
        .map(|(id, _)| id)
        .collect();
    if chosen.is_empty() {
        return;
    }
    let purity = Purity::of(module);
    for id in chosen.into_iter().filter(|&id| purity.of_function(id).is_repeatable()).take(MOST_FUNCTIONS) {
        inline_calls(module, id, &calls_to(&module.functions[id], id));
        let function = &mut module.functions[id];
        context.remark(function.position, || {
            format!("`{}` makes equal recursive calls only once", function.name)
        });
        merge_equal_calls(function, id);
    }
}

/// Whether two calls, one after the other, only add constants: in either order they lead to the same call.
fn repeats_calls(function: &Function, id: FunctionId) -> bool {
    let calls = calls_to(function, id);
    if calls.len() < 2 || function.results.len() != 1 || function.size() * (calls.len() + 1) > LARGEST {
        return false;
    }
    let (graph, homes) = (function.flow_graph(), defining_blocks(function));
    let keeps_places = |args: Arguments| args.iter().enumerate().all(|(n, &(place, _))| place == Some(n));
    let stepping: Vec<_> = calls
        .into_iter()
        .filter(|&call| arguments(function, &graph, call).is_some_and(keeps_places))
        .collect();
    stepping.windows(2).any(|pair| homes[pair[0]] == homes[pair[1]])
}

fn arguments(function: &Function, graph: &FlowGraph<BlockData>, call: Value) -> Option<Arguments> {
    let Op::Call(_, args) = &function[call].op else { return None };
    let describe = |&arg: &Value| {
        let (mut value, mut offset) = (arg, 0i64);
        loop {
            if let Some(bits) = function.as_constant(value) {
                return Some((None, offset.wrapping_add(bits)));
            }
            if let Some((inner, bits)) =
                function.with_constant(BinaryOp::Add, value).filter(|_| function[arg].ty.is_integer())
            {
                (value, offset) = (inner, offset.wrapping_add(bits));
                continue;
            }
            let (block, place) = function.blocks.iter().find_map(|(block, data)| {
                Some((block, data.params.iter().position(|&param| param == value)?))
            })?;
            if block == function.entry() {
                return Some((Some(place), offset));
            }
            let (source, edge) = graph.only_incoming(block)?;
            value = function[source].edges[edge].args[place];
        }
    };
    args.iter().map(describe).collect()
}

fn merge_equal_calls(function: &mut Function, id: FunctionId) {
    let graph = function.flow_graph();
    let keys: FxHashMap<Value, Arguments> = calls_to(function, id)
        .into_iter()
        .filter_map(|call| Some((call, arguments(function, &graph, call)?)))
        .collect();
    // Whether a call with these arguments has been made, and its result. Both start as zero.
    let mut memory: FxHashMap<&Arguments, (VariableId, VariableId)> = FxHashMap::default();
    rewrite(function, |builder, inst| {
        let result = keys.get(&inst).map(|key| {
            let ty = builder.ty(inst);
            let add_variables =
                || (builder.function.add_variable(Type::Bool, None), builder.function.add_variable(ty, None));
            let (is_made, result) = *memory.entry(key).or_insert_with(add_variables);
            call_unless_made(builder, inst, is_made, result)
        });
        result.into()
    });
    promote_variables(function);
}

fn call_unless_made(builder: &mut Builder, call: Value, is_made: VariableId, result: VariableId) -> Value {
    let (first_time, after, ty) = (builder.add_block(), builder.add_block(), builder.ty(call));
    let test = builder.emit(Op::Get(is_made), Type::Bool);
    builder.branch(test, after, first_time);
    builder.block = first_time;
    let (value, yes) = (builder.emit(builder.function[call].op.clone(), ty), builder.constant(Type::Bool, 1));
    builder.emit(Op::Set(result, value), Type::Void);
    builder.emit(Op::Set(is_made, yes), Type::Void);
    builder.jump(after, []);
    builder.block = after;
    builder.emit(Op::Get(result), ty)
}
