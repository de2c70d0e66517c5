//! Decides what the registers hold when a block starts.

use mcc_ir::x86::{BlockData, Class, Reg, RegSet};
use rustc_hash::FxHashMap;

use super::Allocator;
use super::registers::{Held, Snapshot};
use crate::shared::analysis::LoopId;

/// A predecessor that runs less than this share as often as the busiest one has no say.
const SAY: f32 = 0.25;
/// How many instructions of a loop are looked at. Without a limit, deep nesting would be quadratic.
const LOOP_SCAN: usize = 500;
/// The registers that a crowded loop keeps free for its short-lived values.
const WORKING_ROOM: usize = 2;

impl Allocator<'_> {
    pub(super) fn enter_block(&mut self) {
        let inherited = self.inherit();
        self.registers.clear();
        match self.forecast.loops.headed_by(self.block) {
            Some(this) => self.enter_loop(this, &inherited),
            None => inherited.into_iter().for_each(|held| self.registers.put(held)),
        }
    }

    /// What the busiest predecessor leaves, less what another would have to load for no sure gain.
    fn inherit(&self) -> Snapshot {
        let finished = || {
            self.graph.incoming(self.block).filter_map(|(source, n)| {
                let frequency = self.function[source].frequency * self.function[source].edges[n].chance;
                Some((frequency, self.at_exit[source].as_ref()?))
            })
        };
        let Some((most, busiest)) = finished().max_by(|a, b| a.0.total_cmp(&b.0)) else {
            return Snapshot::new();
        };
        let is_wanted = |value| {
            self.is_needed(value, self.point) && self.forecast.is_used_in_block(value, self.block, self.point)
        };
        let mut state: Snapshot =
            busiest.iter().copied().filter(|held| self.is_needed(held.value, self.point)).collect();
        for (_, other) in
            finished().filter(|&(frequency, other)| frequency >= most * SAY && !std::ptr::eq(other, busiest))
        {
            state.retain(|held| match other.iter().find(|theirs| theirs.value == held.value) {
                Some(theirs) => {
                    held.dirty |= theirs.dirty;
                    true
                }
                None => held.dirty || is_wanted(held.value),
            });
            // A value that is about to be used is loaded on the paths that lack it, not stored on the others.
            for theirs in other.iter().filter(|theirs| is_wanted(theirs.value)) {
                if state.iter().all(|held| held.value != theirs.value && held.reg != theirs.reg) {
                    state.push(*theirs);
                }
            }
        }
        state
    }

    /// Fills the registers with the values that the loop uses most, then its constants, and only then,
    /// if there is room to spare, with values that merely live through it.
    fn enter_loop(&mut self, this: LoopId<BlockData>, inherited: &Snapshot) {
        let (used, seen_whole) = self.used_in_loop(this);
        let facts = self.forecast.loop_facts[this];
        let before = |value: Reg| inherited.iter().find(|held| held.value == value).copied();
        let outside: RegSet = inherited.iter().map(|held| held.reg).collect();
        for class in Class::ALL {
            let of_class = used.iter().copied().filter(|&value| self.function[value].class == class);
            let (constants, mut chosen): (Vec<Reg>, Vec<Reg>) =
                of_class.partition(|&value| self.is_constant(value));
            let passing = facts.live_at_header[class as usize].saturating_sub(chosen.len());
            let needed = facts.most_live[class as usize].saturating_sub(if seen_whole { passing } else { 0 });
            let count = class.registers().len();
            if needed > count {
                chosen.truncate(count - WORKING_ROOM);
            }

            let safe = class.registers() - facts.clobbers;
            // Divisions and shifts take three registers between them. Only a call takes more.
            let has_call = (class.registers() & facts.clobbers).len() > 3;
            let room = if self.function.in_lanes && class == Class::Float {
                // A value that the loop carries must find its register free when it is written again.
                0
            } else if has_call {
                safe.len().saturating_sub(chosen.len())
            } else {
                safe.len().saturating_sub(needed)
            };
            let idle = inherited.iter().map(|held| held.value).filter(|value| !used.contains(value));
            let idle = idle.filter(|&value| self.function[value].class == class && !self.is_constant(value));
            let essential = chosen.len();
            chosen.extend(constants.into_iter().filter(|_| !has_call).chain(idle).take(room));

            // First those that can stay where they are, then the others.
            let allowed = |allocator: &Self, n: usize, value| match n < essential {
                true => class.registers() - (facts.clobbers & allocator.forecast.hint(value).clobbered),
                false => safe,
            };
            let mut moving = Vec::new();
            for (n, &value) in chosen.iter().enumerate() {
                match before(value).filter(|held| allowed(self, n, value).contains(held.reg)) {
                    Some(held) => self.put_for_loop(this, held),
                    None => moving.push((n, value)),
                }
            }
            for (n, value) in moving {
                let free = self.free_for(value) & allowed(self, n, value);
                if let Some(reg) = self.best_of(free.preferring(free - outside), value) {
                    self.put_for_loop(
                        this,
                        Held { reg, value, dirty: before(value).is_some_and(|held| held.dirty) },
                    );
                }
            }
        }
    }

    fn put_for_loop(&mut self, this: LoopId<BlockData>, held: Held) {
        let span = self.forecast.loop_span(this);
        let accesses = self.forecast.ranges.accesses_from(held.value, span.start).iter();
        let changes =
            accesses.take_while(|access| access.point < span.end).take(LOOP_SCAN).any(|access| access.writes);
        self.registers.put(Held { dirty: held.dirty || changes, ..held });
        self.habits[held.value.virtual_index()] = Some(held.reg);
        self.carried[this].insert(held.reg);
    }

    /// The values from outside that the loop reads, the busiest first, and whether all of it was seen.
    fn used_in_loop(&self, this: LoopId<BlockData>) -> (Vec<Reg>, bool) {
        let cold = self.function[self.block].cold;
        let blocks = self.forecast.loops.blocks(this).iter().map(|&block| &self.function[block]);
        let mut insts = blocks
            .filter(|data| data.cold == cold)
            .flat_map(|data| data.insts.iter().map(move |inst| (data, inst)));
        let mut weights: FxHashMap<Reg, f32> = FxHashMap::default();
        let mut used = Vec::new();
        for (data, inst) in insts.by_ref().take(LOOP_SCAN) {
            for value in inst.used_registers().chain(inst.defs.iter().copied()) {
                if value.is_virtual()
                    && (self.is_constant(value) || self.forecast.ranges.is_live(value, self.point))
                {
                    *weights.entry(value).or_insert_with(|| {
                        used.push(value);
                        0.0
                    }) += data.frequency;
                }
            }
        }
        used.sort_by(|a, b| weights[b].total_cmp(&weights[a]));
        (used, insts.next().is_none())
    }
}
