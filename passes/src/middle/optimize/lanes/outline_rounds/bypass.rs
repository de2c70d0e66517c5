//! Lets a round pick up the results of an inner loop, if they are prepared, in place of running it.

use mcc_ir::cfg::BinaryOp::{Add, Mul, Sub};
use mcc_ir::cfg::{Block, Condition, Edge, Exit, Function, Op, Type, Value, VariableId};
use rustc_hash::FxHashMap;

use super::batch::{ROW_BYTES, stored_as};
use super::plan::InnerLoop;
use crate::shared::edit::Builder;

/// The variables that say where a round's results are.
#[derive(Clone, Copy)]
pub struct Cursor {
    /// The rounds until the next call of the batch.
    pub wait: VariableId,
    /// The end of the first row of results, or 0 if there are none.
    pub end: VariableId,
}

/// It is for the `copies` of the loop's blocks. Their values must be on their way through variables.
pub fn add(
    function: &mut Function,
    copies: &FxHashMap<Block, Block>,
    cursor: Cursor,
    inner: &InnerLoop,
    first_row: usize,
) {
    let ([choose, pick_up], header) = ([(); 2].map(|()| function.add_block()), copies[&inner.blocks[0]]);
    let mut builder = Builder::new(function, choose, function[header].position);
    let first_values = builder.function.copy_params(header, choose);
    builder.function[copies[&inner.entry.0]].edges[inner.entry.1].target = choose;
    let end = builder.emit(Op::Get(cursor.end), Type::I64);
    let is_prepared = builder.compare_constant(Condition::Ne, end, 0);
    builder.exit(Exit::Branch(is_prepared), [Edge::to(pick_up), Edge::new(header, first_values)]);

    builder.block = pick_up;
    let wait = builder.emit(Op::Get(cursor.wait), Type::I64);
    let left = builder.binary_constant(Mul, wait, 8);
    let column = builder.binary(Sub, end, left);
    let load = |builder: &mut Builder, row: usize, ty: Type| {
        let address = builder.binary_constant(Add, column, (first_row + row) as i64 * ROW_BYTES);
        let number = builder.emit(Op::Load(address), stored_as(ty));
        if ty == Type::Bool {
            builder.compare_constant(Condition::Ne, number, 0)
        } else {
            builder.convert(number, ty)
        }
    };
    let mut loaded: FxHashMap<Value, Value> = FxHashMap::default();
    for (row, &result) in inner.results.iter().enumerate() {
        let ty = builder.ty(result);
        loaded.insert(result, load(&mut builder, row, ty));
    }
    for inst in
        inner.blocks.iter().flat_map(|&block| builder.function[block].insts.clone()).collect::<Vec<_>>()
    {
        if let Op::Set(variable, result) = builder.function[inst].op
            && let Some(&value) = loaded.get(&result)
        {
            builder.emit(Op::Set(variable, value), Type::Void);
        }
    }
    let mut exits = Vec::new();
    for &(block, number) in &inner.exits {
        let mut edge = Edge {
            target: builder.function[copies[&block]].edges[number].target,
            ..builder.function[block].edges[number].clone()
        };
        for arg in &mut edge.args {
            *arg = match builder.function[*arg].op {
                _ if let Some(&value) = loaded.get(arg) => value,
                Op::Get(variable) => builder.emit(Op::Get(variable), builder.ty(*arg)),
                _ => *arg,
            };
        }
        exits.push(edge);
    }
    let last = exits.pop().expect("the loop has an exit");
    for (edge, number) in exits.into_iter().zip(0..) {
        let exit = load(&mut builder, inner.results.len(), Type::I64);
        let (is_it, next) = (builder.compare_constant(Condition::Eq, exit, number), builder.add_block());
        builder.exit(Exit::Branch(is_it), [edge, Edge::to(next)]);
        builder.block = next;
    }
    builder.exit(Exit::Jump, [last]);
}
