//! Questions about the blocks of a loop, which the passes here and those on lanes share.

use mcc_ir::cfg::{Block, BlockData, Edge, Function, Value, ValueData};
use mcc_ir::table::Table;
use rustc_hash::FxHashMap;

use crate::shared::analysis::{Loop, LoopId, Loops};

/// A block, and the number of one of its edges.
pub type EdgeId = (Block, usize);

pub fn edges_from<'a>(function: &'a Function, blocks: &[Block]) -> impl Iterator<Item = (EdgeId, &'a Edge)> {
    blocks.iter().flat_map(move |&block| {
        function[block].edges.iter().enumerate().map(move |(number, edge)| ((block, number), edge))
    })
}

pub fn defined_in(function: &Function, blocks: &[Block]) -> impl Iterator<Item = Value> {
    blocks.iter().flat_map(|&block| function[block].params.iter().chain(&function[block].insts)).copied()
}

/// The values of a loop that have more `uses` than those inside it. An edge that leaves it counts as outside.
pub fn used_after(
    function: &Function,
    loops: &Loops<BlockData>,
    this: LoopId<BlockData>,
    uses: &Table<ValueData, u32>,
) -> impl Iterator<Item = Value> {
    let mut uses_inside: FxHashMap<Value, u32> = FxHashMap::default();
    let mut count = |value| *uses_inside.entry(value).or_default() += 1;
    for block in loops.blocks(this).iter().map(|&block| &function[block]) {
        block.insts.iter().for_each(|&inst| function[inst].op.for_each_operand(&mut count));
        let staying = block.edges.iter().filter(|edge| loops.contains(this, edge.target));
        block.exit.operands().iter().chain(staying.flat_map(|edge| &edge.args)).copied().for_each(&mut count);
    }
    defined_in(function, loops.blocks(this))
        .filter(move |value| uses[*value] > uses_inside.get(value).copied().unwrap_or(0))
}

/// Whether each loop, or one inside it, has an instruction that passes the test.
pub fn loops_with(
    function: &Function,
    loops: &Loops<BlockData>,
    test: impl Fn(Value) -> bool,
) -> Table<Loop<BlockData>, bool> {
    let mut has_one: Table<Loop<BlockData>, bool> = Table::default();
    for (block, data) in function.blocks.iter() {
        if let Some(this) = loops.of(block) {
            has_one[this] |= data.insts.iter().any(|&inst| test(inst));
        }
    }
    for this in loops.all() {
        if let Some(parent) = loops[this].parent {
            has_one[parent] |= has_one[this];
        }
    }
    has_one
}
