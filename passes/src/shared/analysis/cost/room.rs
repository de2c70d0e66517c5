//! The room that code takes: in the program, and on the stack.

use mcc_ir::cfg::{Block, Exit, Function, Op, Value};
use mcc_ir::table::Table;

use crate::shared::analysis::Analyses;

/// The measure for every budget: about one for each instruction of the processor, or entry of a table.
pub trait Size {
    fn inst_size(&self, inst: Value) -> usize;
    fn block_size(&self, block: Block) -> usize;
    fn blocks_size(&self, blocks: &[Block]) -> usize;
    fn code_size(&self) -> usize;
}

/// So many values can ride on an edge in registers. The others are moved from slot to slot.
const FREE_ARGUMENTS: usize = 12;

impl Size for Function {
    fn inst_size(&self, inst: Value) -> usize {
        match &self[inst].op {
            Op::Call(_, args) => 1 + args.len(),
            _ => 1,
        }
    }

    fn block_size(&self, block: Block) -> usize {
        let data = &self[block];
        let tests = match &data.exit {
            Exit::Switch(_, cases) => cases.len(),
            Exit::Return(results) => results.len().saturating_sub(1),
            _ => 0,
        };
        let edges: usize =
            data.edges.iter().map(|edge| 1 + edge.args.len().saturating_sub(FREE_ARGUMENTS)).sum();
        data.insts.iter().map(|&inst| self.inst_size(inst)).sum::<usize>() + tests + edges.max(1)
    }

    fn blocks_size(&self, blocks: &[Block]) -> usize {
        blocks.iter().map(|&block| self.block_size(block)).sum()
    }

    fn code_size(&self) -> usize {
        self.blocks.iter().map(|(block, _)| self.block_size(block)).sum()
    }
}

/// How much of other functions' frames one function may still take in.
pub struct FrameRoom {
    slot_bytes: usize,
    /// Spill slots are shared, so only the most crowded callee counts.
    live_values: usize,
}

impl FrameRoom {
    /// The frame of a recursive function is on the stack once for every level, so it takes in next to nothing.
    pub fn of(is_recursive: bool) -> FrameRoom {
        match is_recursive {
            true => FrameRoom { slot_bytes: 0, live_values: 12 },
            false => FrameRoom { slot_bytes: 4096, live_values: usize::MAX },
        }
    }

    /// Takes the room for one copy of `callee`, if there is any.
    pub fn take(&mut self, callee: &Function) -> bool {
        let bytes: usize = callee.slots.values().map(|slot| slot.bytes.next_multiple_of(8) as usize).sum();
        // A function in lanes has wider registers than its caller.
        let fits = !callee.in_lanes
            && bytes <= self.slot_bytes
            && (self.live_values == usize::MAX || most_live(callee) <= self.live_values);
        self.slot_bytes -= if fits { bytes } else { 0 };
        fits
    }
}

/// About how many values are live at once: each is taken to live from its first mention to its last.
pub fn most_live(function: &Function) -> usize {
    let mut spans = Table::new(&function.values, None);
    let mut point = 0;
    for &block in function.loops().order() {
        let mut mention = |value: Value, point: usize| spans[value].get_or_insert((point, point)).1 = point;
        function[block].params.iter().for_each(|&param| mention(param, point));
        for &inst in &function[block].insts {
            point += 1;
            function[inst].op.for_each_operand(|operand| mention(operand, point));
            mention(inst, point);
        }
        point += 1;
        function[block].exit_operands().for_each(|operand| mention(operand, point));
    }
    let mut changes = vec![0isize; point + 1];
    for (value, data) in function.values.iter() {
        if let Some((first, last)) = spans[value].filter(|_| !data.op.is_constant()) {
            changes[first] += 1;
            changes[last] -= 1;
        }
    }
    changes.iter().fold((0, 0), |(live, most), change| (live + change, most.max(live + change))).1 as usize
}
