//! How often values are used, and where they are defined.

use mcc_ir::cfg::{Block, BlockData, Function, Op, Value, ValueData};
use mcc_ir::table::Table;

pub fn use_counts(function: &Function) -> Table<ValueData, u32> {
    let mut counts = Table::new(&function.values, 0);
    for block in function.blocks.values() {
        for &inst in &block.insts {
            function[inst].op.for_each_operand(|operand| counts[operand] += 1);
        }
        block.exit_operands().for_each(|operand| counts[operand] += 1);
    }
    counts
}

/// The block of each parameter and instruction. A constant has none.
pub fn defining_blocks(function: &Function) -> Table<ValueData, Option<Block>> {
    let mut homes = Table::new(&function.values, None);
    for (block, data) in function.blocks.iter() {
        for &value in data.params.iter().chain(&data.insts) {
            homes[value] = Some(block);
        }
    }
    homes
}

/// The number of edges into each block.
pub fn entry_counts(function: &Function) -> Table<BlockData, u32> {
    let mut counts = Table::new(&function.blocks, 0);
    function.blocks.values().flat_map(|block| &block.edges).for_each(|edge| counts[edge.target] += 1);
    counts
}

/// Whether each value is used outside the block that defines it.
pub fn escaping_values(function: &Function) -> Table<ValueData, bool> {
    let homes = defining_blocks(function);
    let mut escapes = Table::new(&function.values, false);
    for (block, data) in function.blocks.iter() {
        let mut note = |operand| escapes[operand] |= homes[operand].is_some_and(|home| home != block);
        data.insts.iter().for_each(|&inst| function[inst].op.for_each_operand(&mut note));
        data.exit_operands().for_each(note);
    }
    escapes
}

/// Whether the instruction at `place` is a call whose further results follow it, and must stay with it.
pub fn has_further_results(function: &Function, insts: &[Value], place: usize) -> bool {
    insts.get(place + 1).is_some_and(|&next| matches!(function[next].op, Op::Result(..)))
}
