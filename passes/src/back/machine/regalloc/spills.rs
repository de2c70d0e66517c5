//! Slots for the values that leave their registers, and the stores that fill them.
//!
//! The walk stores a value wherever it leaves a register dirty. If storing it wherever it is written
//! turns out to be cheaper (it is written before a loop and pushed out inside), that is done instead.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use mcc_ir::source::Position;
use mcc_ir::table::{Table, id, index};
use mcc_ir::x86::{Address, Base, Block, Function, Inst, Op, Operand, Reg, Slot, SlotId, Width};

use super::registers::Held;
use crate::back::machine::live_ranges::LiveRanges;

struct Write {
    value: Reg,
    reg: Reg,
    block: Block,
    /// How many of the block's instructions come before a store would.
    after: usize,
}

pub struct Spills {
    /// Until the end, each value has a slot to itself.
    slots: Vec<Option<SlotId>>,
    owners: Vec<(SlotId, Reg)>,
    /// How often the walk's stores run, for each slot.
    store_costs: Table<Slot, f32>,
    writes: Vec<Write>,
}

fn spill(slot: SlotId, reg: Reg, position: Position) -> Inst {
    Inst::new(Op::Spill, Width::W64, [], [Operand::slot(slot), reg.into()], position)
}

fn slot_in(operand: &mut Operand) -> Option<&mut SlotId> {
    match operand {
        Operand::Mem(Address { base: Base::Slot(slot), .. }) => Some(slot),
        _ => None,
    }
}

impl Spills {
    pub fn new(virtual_count: usize) -> Spills {
        Spills {
            slots: vec![None; virtual_count],
            owners: Vec::new(),
            store_costs: Table::default(),
            writes: Vec::new(),
        }
    }

    pub fn slot(&mut self, value: Reg, function: &mut Function) -> SlotId {
        *self.slots[value.virtual_index()].get_or_insert_with(|| {
            let slot = function.add_spill_slot();
            self.owners.push((slot, value));
            slot
        })
    }

    pub fn store(&mut self, held: Held, frequency: f32, position: Position, function: &mut Function) -> Inst {
        let slot = self.slot(held.value, function);
        self.store_costs[slot] += frequency;
        spill(slot, held.reg, position)
    }

    pub fn note_write(&mut self, value: Reg, reg: Reg, block: Block, after: usize) {
        self.writes.push(Write { value, reg, block, after });
    }

    pub fn finish(self, function: &mut Function, ranges: &LiveRanges) {
        if !self.owners.is_empty() {
            self.store_at_writes_where_cheaper(function);
            self.share_slots(function, ranges);
        }
    }

    fn store_at_writes_where_cheaper(&self, function: &mut Function) {
        let writes =
            || self.writes.iter().filter_map(|write| Some((self.slots[write.value.virtual_index()]?, write)));
        let mut write_costs: Table<Slot, f32> = Table::new(&function.slots, 0.0);
        for (slot, write) in writes() {
            write_costs[slot] += function[write.block].frequency;
        }
        let at_writes = |slot: SlotId| write_costs[slot] < self.store_costs[slot];
        let mut new_stores = Table::new(&function.blocks, Vec::new());
        for (slot, write) in writes().filter(|&(slot, _)| at_writes(slot)) {
            new_stores[write.block].push((write.after, slot, write.reg));
        }
        let is_dropped = |inst: &mut Inst| {
            inst.op == Op::Spill && slot_in(&mut inst.uses[0]).is_some_and(|slot| at_writes(*slot))
        };
        for (block, data) in function.blocks.iter_mut() {
            if new_stores[block].is_empty() {
                data.insts.retain_mut(|inst| !is_dropped(inst));
                continue;
            }
            let mut stores = new_stores[block].iter().peekable();
            for (n, mut inst) in std::mem::take(&mut data.insts).into_iter().enumerate() {
                let position = data.insts.last().unwrap_or(&inst).position;
                while let Some(&(_, slot, reg)) = stores.next_if(|&&(after, ..)| after == n) {
                    data.insts.push(spill(slot, reg, position));
                }
                if !is_dropped(&mut inst) {
                    data.insts.push(inst);
                }
            }
        }
    }

    /// A slot passes to another value once its own has been live for the last time.
    fn share_slots(&self, function: &mut Function, ranges: &LiveRanges) {
        let first_spill = index(self.owners[0].0);
        let lifetime = |&(slot, value): &(SlotId, Reg)| {
            let segments = ranges.segments(value);
            (segments[0].start, segments[segments.len() - 1].end, slot)
        };
        let mut lifetimes: Vec<_> = self.owners.iter().map(lifetime).collect();
        lifetimes.sort_unstable();

        let mut shared = Table::new(&function.slots, None);
        let mut in_use: BinaryHeap<Reverse<(u32, SlotId)>> = BinaryHeap::new();
        for (start, end, own) in lifetimes {
            let slot = match in_use.peek() {
                Some(&Reverse((free_from, slot))) if free_from < start => {
                    in_use.pop();
                    slot
                }
                _ => id(first_spill + in_use.len()),
            };
            in_use.push(Reverse((end, slot)));
            shared[own] = Some(slot);
        }
        function.slots = function.slots.values().take(first_spill + in_use.len()).cloned().collect();
        let operands =
            function.blocks.values_mut().flat_map(|block| &mut block.insts).flat_map(|inst| &mut inst.uses);
        for slot in operands.filter_map(slot_in) {
            *slot = shared[*slot].unwrap_or(*slot);
        }
    }
}
