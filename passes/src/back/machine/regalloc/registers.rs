//! What each physical register holds at one point of the walk.
//!
//! A live value that is in no register is in its slot. One that is in a register is *dirty* if its
//! slot may not have it.

use mcc_ir::x86::{Reg, RegSet};
use smallvec::SmallVec;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Held {
    pub reg: Reg,
    pub value: Reg,
    pub dirty: bool,
}

pub type Snapshot = SmallVec<[Held; 2]>;

pub struct Registers {
    values: [Reg; Reg::PHYSICAL_COUNT],
    occupied: RegSet,
    dirty: RegSet,
    /// For each virtual register, the physical one that holds it.
    places: Vec<Option<Reg>>,
}

impl Registers {
    pub fn new(virtual_count: usize) -> Registers {
        let values = [Reg::RAX; Reg::PHYSICAL_COUNT];
        Registers { values, occupied: RegSet::EMPTY, dirty: RegSet::EMPTY, places: vec![None; virtual_count] }
    }

    pub fn occupied(&self) -> RegSet {
        self.occupied
    }

    pub fn find(&self, value: Reg) -> Option<Reg> {
        self.places[value.virtual_index()]
    }

    /// What an occupied register holds.
    pub fn held(&self, reg: Reg) -> Held {
        Held { reg, value: self.values[reg.number()], dirty: self.dirty.contains(reg) }
    }

    /// Fills a free register with a value that is in no other.
    pub fn put(&mut self, Held { reg, value, dirty }: Held) {
        debug_assert!(!self.occupied.contains(reg) && self.find(value).is_none());
        self.values[reg.number()] = value;
        self.places[value.virtual_index()] = Some(reg);
        self.occupied.insert(reg);
        if dirty {
            self.dirty.insert(reg);
        }
    }

    /// Forgets `value`, and gives how it was held.
    pub fn release(&mut self, value: Reg) -> Option<Held> {
        let reg = self.places[value.virtual_index()].take()?;
        let held = self.held(reg);
        self.occupied.remove(held.reg);
        self.dirty.remove(held.reg);
        Some(held)
    }

    pub fn clear(&mut self) {
        for reg in self.occupied.iter() {
            self.release(self.values[reg.number()]);
        }
    }

    pub fn snapshot(&self) -> Snapshot {
        let mut snapshot = Snapshot::with_capacity(self.occupied.len());
        snapshot.extend(self.occupied.iter().map(|reg| self.held(reg)));
        snapshot
    }
}
