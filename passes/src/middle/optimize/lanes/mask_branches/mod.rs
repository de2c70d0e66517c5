//! Replaces the branches of a round by masks: every block runs, and where ways meet, each lane picks its own values.
//!
//! ```text
//!      branch %c, b1, join(%x)
//! b1:  %y = add f64 %x, 1.0        =>       %y = add f64 %x, 1.0
//!      jump join(%y)                        %z = select f64 %c, %y, %x
//! join(%z):
//! ```
//!
//! Only loops keep a branch, which all lanes take together. A lane that has given up goes on with nonsense.
//!
//! - `ways`: which lanes get to a block, and what they bring. `repeat`: loops. `logic`: writes the instructions.

mod logic;
mod repeat;
mod ways;

use mcc_ir::cfg::{Block, BlockData, Exit, Function, Op, Type, UnaryOp, Value, ValueData};
use mcc_ir::table::{Table, ids};
use rustc_hash::{FxHashMap, FxHashSet};

use super::convention::{BUSY, ROUNDS, Round, SOUND};
use crate::middle::optimize::loops::body::{EdgeId, edges_from};
use crate::shared::Context;
use crate::shared::analysis::{Analyses, LoopId, Loops, Purity};
use crate::shared::edit::{Builder, remove_dead_code, remove_unreachable_blocks};
use logic::Logic;
use repeat::{Fuel, Guesses};

/// One round of a loop, or else the whole function. A loop inside it counts as one block with many ways out.
type Region = Option<LoopId<BlockData>>;

pub fn run(function: &mut Function, context: Context) {
    let Some(round) = Round::of(function) else { return };
    let ends = |&block: &Block| {
        block != round.give_up && !matches!(function[block].exit, Exit::Jump | Exit::Branch(_))
    };
    let [last] = ids(&function.blocks).filter(ends).collect::<Vec<_>>()[..] else { return };
    if !matches!(function[last].exit, Exit::Return(_))
        || !has_only_floats(function, round, last, context.purity)
    {
        return;
    }
    // What comes round a loop is taken to be the same in all lanes, until that turns out wrong.
    let mut guesses = Guesses::default();
    *function = loop {
        let count = guesses.count();
        let masked = masked(function, round, last, &mut guesses);
        if guesses.count() == count {
            break masked;
        }
    };
    remove_unreachable_blocks(function);
    remove_dead_code(function, context.purity);
}

/// Whether it is as `exact-floats` leaves it, with integers only on their way in and out.
fn has_only_floats(function: &Function, round: Round, last: Block, purity: &Purity) -> bool {
    let is_plain = |value: Value| [Type::Bool, round.lanes.float].contains(&function[value].ty);
    let fits = |block: Block, inst: Value| match function[inst].op {
        Op::Unary(UnaryOp::Convert, a) if is_plain(inst) => {
            function[function.entry()].params.contains(&a) && function[a].ty.is_integer()
        }
        Op::Unary(UnaryOp::Convert, a) => block == last && is_plain(a) && function[inst].ty == Type::I64,
        Op::Unary(UnaryOp::Lane, _) => false,
        Op::Call(callee, _) => purity.is_harmless(callee) && is_plain(inst),
        Op::Unary(_, a) | Op::Binary(_, a, _) | Op::Compare(_, a, _) | Op::Select(a, ..) => {
            is_plain(a) && is_plain(inst)
        }
        _ => false,
    };
    function.slots.is_empty()
        && function.blocks.values().skip(1).flat_map(|block| &block.params).all(|&param| is_plain(param))
        && function.blocks.iter().all(|(block, data)| data.insts.iter().all(|&inst| fits(block, inst)))
}

fn masked(old: &Function, round: Round, last: Block, guesses: &mut Guesses) -> Function {
    let mut function = Function::new(old.name.clone(), old.linkage, old.params.clone(), old.results.clone());
    (function.in_lanes, function.position) = (true, old.position);
    let (entry, loops, mut values) = (function.add_block(), old.loops(), Table::default());
    let mut logic = Logic {
        builder: Builder::new(&mut function, entry, old.position),
        known: FxHashMap::default(),
        varying: FxHashSet::default(),
    };
    for (place, &param) in old[old.entry()].params.iter().enumerate() {
        values[param] = Some(logic.param(entry, old[param].ty, place < round.varying));
    }
    let (fuel, all) = (Fuel::new(&mut logic.builder, round), logic.truth(true));
    let mut masker = Masker {
        old,
        round,
        loops: &loops,
        logic,
        values,
        has_run: Table::default(),
        took: FxHashMap::default(),
        fuel,
        guesses,
    };
    let sound = masker.walk(None, all);
    let mut results: Vec<_> = old[last].exit.operands().iter().map(|&result| masker.value(result)).collect();
    results[SOUND] = masker.logic.and(sound, results[SOUND]);
    (results[ROUNDS], results[BUSY]) = (masker.fuel.rounds, masker.fuel.busy);
    masker.logic.builder.leave(None, results);
    function
}

struct Masker<'a> {
    old: &'a Function,
    round: Round,
    loops: &'a Loops<BlockData>,
    logic: Logic<'a>,
    /// After a loop, its values are as they were when each lane left it.
    values: Table<ValueData, Option<Value>>,
    has_run: Table<BlockData, bool>,
    /// For the ways out of a loop, the lanes that left by them.
    took: FxHashMap<EdgeId, Value>,
    fuel: Fuel,
    guesses: &'a mut Guesses,
}

impl<'a> Masker<'a> {
    fn blocks(&self, region: Region) -> &'a [Block] {
        region.map_or(self.loops.order(), |this| self.loops.blocks(this))
    }

    fn value(&mut self, value: Value) -> Value {
        let data = &self.old[value];
        self.values[value].unwrap_or_else(|| self.logic.builder.function.intern(data.ty, data.op.clone()))
    }

    /// Writes the code of a region, for the lanes of `mask`. Gives those that pass all its own guards.
    fn walk(&mut self, region: Region, mask: Value) -> Value {
        let (old, blocks, give_up) = (self.old, self.blocks(region), self.round.give_up);
        let mut sound = self.logic.truth(true);
        for &block in blocks {
            if self.has_run[block] || block == give_up {
                continue;
            }
            for (place, &param) in old[block].params.iter().enumerate().filter(|_| block != blocks[0]) {
                let start = self.before(region, block);
                self.values[param] = Some(self.argument(region, start, block, place));
            }
            if let Some(inner) = self.loops.headed_by(block).filter(|_| block != blocks[0]) {
                let (live, arriving) = (self.logic.and(mask, sound), self.reaches(region, block));
                let entering = self.logic.and(live, arriving);
                self.repeat(inner, entering);
                continue;
            }
            old[block].insts.iter().for_each(|&inst| self.copy(inst));
            self.has_run[block] = true;
            for (edge, _) in edges_from(old, &[block]).filter(|(_, edge)| edge.target == give_up) {
                let (arriving, chosen) = (self.reaches(region, block), self.chooses(edge));
                let failing = self.logic.and(arriving, chosen);
                let passing = self.logic.not(failing);
                sound = self.logic.and(sound, passing);
            }
        }
        sound
    }

    fn copy(&mut self, inst: Value) {
        let (data, mut op) = (&self.old[inst], self.old[inst].op.clone());
        op.map_operands(|operand| self.value(operand));
        self.logic.builder.position = data.position;
        let copy = self.logic.emit(op, data.ty);
        self.logic.builder.function[copy].label.name = data.label.name.clone();
        self.values[inst] = Some(copy);
    }
}
