//! Duplicates blocks within a function.
//!
//! A value that is defined in a block and in its copy is no longer assigned once. So such values go
//! through variables for a while, and [`promote_variables`] then restores SSA form.

use mcc_ir::cfg::{Block, BlockData, Function, Op, Type, Value, ValueData, VariableId};
use mcc_ir::table::{Table, ids};
use rustc_hash::FxHashMap;

use super::blocks::map_block_operands;
use super::{promote_variables, remove_unreachable_blocks};
use crate::shared::analysis::escaping_values;

/// Runs `edit`, which may call [`copy_block`] on the `originals` and point edges at the copies.
pub fn duplicating(
    function: &mut Function,
    originals: impl IntoIterator<Item = Block>,
    edit: impl FnOnce(&mut Function),
) {
    let mut is_original = Table::new(&function.blocks, false);
    originals.into_iter().for_each(|block| is_original[block] = true);
    pass_through_variables(function, &is_original);
    edit(function);
    remove_unreachable_blocks(function);
    promote_variables(function);
}

/// Makes other blocks get the values of these blocks from variables.
fn pass_through_variables(function: &mut Function, is_original: &Table<BlockData, bool>) {
    let escapes = escaping_values(function);
    let mut variables: Table<ValueData, Option<(VariableId, Block)>> = Table::default();
    let mut sets: Table<BlockData, Vec<Value>> = Table::default();
    for block in ids(&function.blocks).filter(|&block| is_original[block]) {
        let defined = [&function[block].params[..], &function[block].insts].concat();
        for value in defined.into_iter().filter(|&value| escapes[value]) {
            let ValueData { ty, position, .. } = function[value];
            let variable = function.add_variable(ty, function[value].label.name.clone());
            variables[value] = Some((variable, block));
            sets[block].push(function.add_value(Op::Set(variable, value), Type::Void, position));
        }
    }
    for block in ids(&function.blocks) {
        let mut gets = Vec::new();
        map_block_operands(function, block, |function, value| match variables[value] {
            Some((variable, home)) if home != block => {
                let get = function.add_value(Op::Get(variable), function[value].ty, function[value].position);
                gets.push(get);
                get
            }
            _ => value,
        });
        function[block].insts.splice(0..0, gets);
        function[block].insts.extend(&sets[block]);
    }
}

/// A value like `original`, with a label of its own. Its operands are still the original's.
pub fn copy_value(function: &mut Function, original: ValueData) -> Value {
    let copy = function.add_value(original.op, original.ty, original.position);
    function[copy].label.name = original.label.name;
    copy
}

/// A copy of `original` that nothing leads to yet. Its edges go where the original's do.
pub fn copy_block(function: &mut Function, original: Block) -> Block {
    let block = function.add_block();
    let mut data = BlockData { label: function[block].label.clone(), ..function[original].clone() };
    let mut copies: FxHashMap<Value, Value> = FxHashMap::default();
    for value in data.params.iter_mut().chain(&mut data.insts) {
        let copy = copy_value(function, function[*value].clone());
        function[copy].op.map_operands(|operand| *copies.get(&operand).unwrap_or(&operand));
        copies.insert(std::mem::replace(value, copy), copy);
    }
    data.map_exit_operands(|operand| *copies.get(&operand).unwrap_or(&operand));
    function[block] = data;
    block
}

/// Copies blocks, and gives each one's copy. Edges among the originals become edges among the copies.
pub fn copy_blocks(function: &mut Function, blocks: &[Block]) -> FxHashMap<Block, Block> {
    let copies: FxHashMap<Block, Block> =
        blocks.iter().map(|&block| (block, copy_block(function, block))).collect();
    for block in blocks {
        for edge in &mut function[copies[block]].edges {
            edge.target = *copies.get(&edge.target).unwrap_or(&edge.target);
        }
    }
    copies
}

/// Copies the blocks of a loop, whose header is the first, and gives the header's copy. The edges that
/// went back to the header go to `next_round`.
pub fn copy_round(function: &mut Function, blocks: &[Block], next_round: Block) -> Block {
    let copies = copy_blocks(function, blocks);
    let header = copies[&blocks[0]];
    for block in blocks {
        let back = function[copies[block]].edges.iter_mut().filter(|edge| edge.target == header);
        back.for_each(|edge| edge.target = next_round);
    }
    header
}
