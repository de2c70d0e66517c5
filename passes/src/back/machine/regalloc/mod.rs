//! Gives every virtual register a physical one wherever it is used.
//!
//! ```text
//! %a, %b = entry                rdi, rsi = entry
//! %c = call @f %b       =>      rbx, rdi = moves rdi, rsi
//! %d = add %c, %a               rax = call @f rdi
//! ret %d                        rax = add rax, rbx
//!                               ret rax
//! ```
//!
//! One walk through the blocks keeps track of what each register holds, and so splits live ranges
//! wherever it must: a value may be in one register here, on the stack there, and in another later.
//! This is the linear scan of Traub, Holloway and Smith, with Braun and Hack's care for loops.
//!
//! - `registers`: what each register holds.
//! - `instruction`: gets an instruction its registers. When none is free, the value whose next use is
//!   farthest gives way.
//! - `block_entry`: decides what the registers hold when a block starts. A loop takes in what it uses
//!   and puts out what it does not, before it starts.
//! - `edges`: adds moves where one block ends otherwise than the next starts.
//! - `spills`: stores a value where that is cheapest, and lets values share slots.
//! - `forecast`: all that the walk knows about the code ahead.

mod block_entry;
mod edges;
mod forecast;
mod instruction;
mod registers;
mod spills;

use mcc_ir::graph::FlowGraph;
use mcc_ir::source::Position;
use mcc_ir::table::Table;
use mcc_ir::x86::{Block, BlockData, Function, Inst, Operand, Reg, RegSet};

use super::live_ranges::Point;
use crate::shared::analysis::Loop;
use forecast::Forecast;
use registers::{Registers, Snapshot};
use spills::Spills;

pub fn run(function: &mut Function) {
    let graph = function.flow_graph();
    let mut allocator = Allocator {
        forecast: Forecast::new(function, &graph),
        graph,
        registers: Registers::new(function.virtuals.len()),
        spills: Spills::new(function.virtuals.len()),
        habits: vec![None; function.virtuals.len()],
        carried: Table::default(),
        at_entry: Table::new(&function.blocks, None),
        at_exit: Table::new(&function.blocks, None),
        block: function.entry(),
        point: 0,
        position: Position::NONE,
        code: Vec::new(),
        function,
    };
    for block in allocator.function.order.clone() {
        allocator.allocate_block(block);
    }
    allocator.connect_edges();
    let Allocator { function, spills, forecast, .. } = allocator;
    spills.finish(function, &forecast.ranges);
}

struct Allocator<'a> {
    function: &'a mut Function,
    graph: FlowGraph<BlockData>,
    forecast: Forecast,
    registers: Registers,
    spills: Spills,
    /// For each virtual register, where a loop or an earlier path has put it. Putting it there again
    /// saves a move when the paths meet.
    habits: Vec<Option<Reg>>,
    /// For each loop, the registers that are filled when it starts. Other values had best keep out of them.
    carried: Table<Loop<BlockData>, RegSet>,
    at_entry: Table<BlockData, Option<Snapshot>>,
    at_exit: Table<BlockData, Option<Snapshot>>,
    block: Block,
    point: Point,
    position: Position,
    /// The current block, as far as it has been allocated.
    code: Vec<Inst>,
}

impl Allocator<'_> {
    fn allocate_block(&mut self, block: Block) {
        self.block = block;
        self.point = self.forecast.ranges.span(block).start;
        self.enter_block();
        self.at_entry[block] = Some(self.registers.snapshot());
        let mut insts = std::mem::take(&mut self.function[block].insts);
        for (n, inst) in insts.drain(..).enumerate() {
            (self.point, self.position) = (self.forecast.ranges.point(block, n), inst.position);
            self.allocate(inst);
        }
        insts.reserve_exact(self.code.len());
        insts.append(&mut self.code);
        self.function[block].insts = insts;
        self.at_exit[block] = Some(self.registers.snapshot());
    }

    fn is_constant(&self, value: Reg) -> bool {
        self.function[value].constant.is_some()
    }

    /// Whether `value` is worth keeping at `point`, which is in the current block.
    fn is_needed(&self, value: Reg, point: Point) -> bool {
        if self.is_constant(value) {
            self.forecast.is_used_nearby(value, self.block, point)
        } else {
            self.forecast.ranges.is_live(value, point)
        }
    }

    /// Where `value` is found when it is in no register.
    fn home(&mut self, value: Reg) -> Operand {
        self.function[value].constant.unwrap_or_else(|| Operand::slot(self.spills.slot(value, self.function)))
    }

    fn location(&mut self, value: Reg) -> Operand {
        self.registers.find(value).map_or_else(|| self.home(value), Operand::Reg)
    }

    /// The register that would save a move later, if there is one.
    fn wish(&self, value: Reg) -> Option<Reg> {
        let hint = self.forecast.hint(value);
        let habit = self.habits[value.virtual_index()].or(self.habits[hint.becomes.virtual_index()]);
        habit.or(hint.demanded.filter(|&reg| !hint.clobbered.contains(reg)))
    }

    /// The best of `candidates` for `value`.
    fn best_of(&self, candidates: RegSet, value: Reg) -> Option<Reg> {
        if let Some(wish) = self.wish(value).filter(|&wish| candidates.contains(wish)) {
            return Some(wish);
        }
        let carried = self.forecast.loops.of(self.block).map_or(RegSet::EMPTY, |around| self.carried[around]);
        let safe = candidates.preferring(candidates - self.forecast.hint(value).clobbered);
        // A callee-saved register costs a push and a pop.
        safe.preferring(safe - carried).preferring(self.function.clobbers).first()
    }

    /// The registers that could take `value` now.
    fn free_for(&self, value: Reg) -> RegSet {
        self.function[value].class.registers() - self.registers.occupied()
    }
}
