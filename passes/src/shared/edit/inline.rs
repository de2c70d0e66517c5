//! Replaces calls by copies of their callees.

use mcc_ir::cfg::{
    Block, BlockData, Edge, Exit, Function, FunctionId, Module, Op, Slot, Type, Value, ValueData,
};
use mcc_ir::source::Position;
use mcc_ir::table::{Table, id, index};
use rustc_hash::FxHashSet;

use super::blocks::map_block_operands;
use super::duplicate::copy_value;
use super::{Builder, Rewrite, remove_unreachable_blocks, rewrite};

/// Copies all the blocks of `source` into `function`, and gives the copies, the entry's first.
fn copy_function(function: &mut Function, source: &Function, position: Position) -> Vec<Block> {
    let first_slot = function.slots.len();
    for slot in source.slots.values() {
        let label = function.fresh_label(slot.label.name.clone());
        function.slots.alloc(Slot { label, bytes: slot.bytes, debug: None });
    }
    // Code from no source line, such as run-time support, counts as part of the place that uses it.
    let placed = |own: Position| if own == Position::NONE { position } else { own };

    let blocks: Vec<Block> = source.blocks.values().map(|_| function.add_block()).collect();
    let mut copies: Table<ValueData, Option<Value>> = Table::new(&source.values, None);
    for (data, &block) in source.blocks.values().zip(&blocks) {
        let mut copy = |&value: &Value| {
            let original = ValueData { position: placed(source[value].position), ..source[value].clone() };
            *copies[value].insert(copy_value(function, original))
        };
        let (params, insts) =
            (data.params.iter().map(&mut copy).collect(), data.insts.iter().map(&mut copy).collect());
        let edges =
            data.edges.iter().map(|edge| Edge::new(blocks[index(edge.target)], edge.args.clone())).collect();
        let label = function[block].label.clone();
        let (exit, position) = (data.exit.clone(), placed(data.position));
        function[block] = BlockData { label, params, insts, exit, edges, position, cold: data.cold };
    }

    let translate = |function: &mut Function, value: Value| {
        copies[value].unwrap_or_else(|| match source[value].op {
            Op::SlotAddress(slot) => {
                function.intern(Type::I64, Op::SlotAddress(id(first_slot + index(slot))))
            }
            ref constant => function.intern(source[value].ty, constant.clone()),
        })
    };
    blocks.iter().for_each(|&block| map_block_operands(function, block, translate));
    blocks
}

/// Builds a copy of `callee` in place of a call to it, and gives its results.
fn inline_call(builder: &mut Builder, callee: &Function, args: &[Value]) -> Vec<Value> {
    let blocks = copy_function(builder.function, callee, builder.position);
    builder.jump(blocks[0], args.iter().copied());
    let function = &mut *builder.function;
    function[blocks[0]].cold = function[builder.block].cold;
    let after = function.add_block();
    for block in blocks {
        if let Exit::Return(results) = &mut function[block].exit {
            let edge = Edge::new(after, std::mem::take(results));
            function[block].set_exit(Exit::Jump, [edge]);
        }
    }
    builder.block = after;
    callee.results.iter().map(|&ty| function.add_param(after, ty, None)).collect()
}

/// Replaces these calls in `caller` by copies of their callees.
pub fn inline_calls(module: &mut Module, caller: FunctionId, calls: &[Value]) {
    if calls.is_empty() {
        return;
    }
    // The original stays in the module meanwhile, since a function may be inlined into itself.
    let mut function = module.functions[caller].clone();
    let calls: FxHashSet<Value> = calls.iter().copied().collect();
    let mut results = Vec::new();
    rewrite(&mut function, |builder, inst| match builder.function[inst].op.clone() {
        Op::Call(callee, args) => {
            results.clear();
            if !calls.contains(&inst) {
                return Rewrite::Keep;
            }
            results = inline_call(builder, &module.functions[callee], &args);
            results.first().map_or(Rewrite::Remove, |&first| Rewrite::Replace(first))
        }
        Op::Result(_, n) => results.get(n as usize).copied().into(),
        _ => Rewrite::Keep,
    });
    // Nothing follows a callee that never returns.
    remove_unreachable_blocks(&mut function);
    module.functions[caller] = function;
}
