//! The chart of a register allocation: which value is live in each register and spill slot, line by line.
//!
//! Liveness is worked out here, on the allocated code. The values' names come from the allocation's
//! checker, so the chart shows what the code does, whatever the allocator meant.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet, HashMap};

use mcc_ir::table::Table;
use mcc_ir::text::block_name;
use mcc_ir::x86::{self, Base, Block, BlockData, Function, Inst, Module, Op, Operand, Reg, SlotId};

use super::limits::{self, clip};
use super::model::{self, Bar, Chart, Text};
use super::sections;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Place {
    Register(Reg),
    Spill(SlotId),
}

type Places = BTreeSet<Place>;

impl Place {
    fn operand(self) -> Operand {
        match self {
            Place::Register(reg) => reg.into(),
            Place::Spill(slot) => Operand::slot(slot),
        }
    }
}

/// Charts the function that `text` lists. `before` is the module in SSA form.
pub fn chart(before: &Module, after: &Module, text: &Text) -> Option<Chart> {
    let is_listed = |function: &Function| !function.blocks.is_empty() && clip(&function.name) == text.name;
    let (original, function) = before.functions.iter().zip(&after.functions).find(|(it, _)| is_listed(it))?;
    if function.blocks.len() * function.slots.len() > limits::WORK_FOR_A_CHART {
        let omitted = function.slots.len();
        return Some(Chart { name: text.name.clone(), places: Vec::new(), omitted });
    }
    let spills: Vec<SlotId> =
        function.slots.iter().filter(|(_, slot)| slot.is_spill).map(|(id, _)| id).collect();
    let (followed, others) = spills.split_at(spills.len().min(limits::PLACES_IN_A_CHART));
    let (rows, live_out) = (sections::blocks(text), live_at_ends(function, followed));
    let rows_of = |block: Block| rows.get(block_name(&function[block].label).as_str()).copied();
    let listed = || function.order.iter().filter_map(|&block| Some((block, rows_of(block)?)));
    let live: HashMap<Block, Vec<Places>> = listed()
        .map(|(block, _)| (block, live_in_block(function, followed, block, &live_out[block])))
        .collect();

    let held = RefCell::new(HashMap::new());
    let traced = x86::trace_allocation(after, original, function, &|block, n, value_in| {
        for &place in live.get(&block).into_iter().flat_map(|live| &live[n]) {
            held.borrow_mut().insert((block, n, place), value_in(place.operand()));
        }
    });
    traced.ok()?;
    let held = held.into_inner();

    let mut bars: BTreeMap<Place, Vec<Bar>> = BTreeMap::new();
    for (block, (label_row, row_count)) in listed() {
        let last = function[block].insts.len() - 1;
        for (n, places) in live[&block].iter().enumerate().take(row_count - 1) {
            let middle = 2 * (label_row + 1 + n) + 1;
            for &place in places {
                let value = held.get(&(block, n, place)).copied().flatten();
                let bar = Bar {
                    value: value.map_or_else(String::new, |it| clip(&x86::show_operand(after, original, it))),
                    from: if n == 0 { 2 * label_row } else { middle - 2 },
                    to: middle + usize::from(n == last && live_out[block].contains(&place)),
                };
                let stays = bars.entry(place).or_default();
                match stays.last_mut() {
                    Some(last) if last.to == bar.from && last.value == bar.value => last.to = bar.to,
                    _ => stays.push(bar),
                }
            }
        }
    }
    let omitted = others.len() + bars.len().saturating_sub(limits::PLACES_IN_A_CHART);
    let places = bars.into_iter().take(limits::PLACES_IN_A_CHART).map(|(place, bars)| model::Place {
        name: x86::show_operand(after, function, place.operand()).replace(['[', ']'], ""),
        spill: matches!(place, Place::Spill(_)),
        bars,
    });
    Some(Chart { name: text.name.clone(), places: places.collect(), omitted })
}

/// For each block, the places whose contents are read after it.
fn live_at_ends(function: &Function, spills: &[SlotId]) -> Table<BlockData, Places> {
    let graph = function.flow_graph();
    let mut live_out = Table::new(&function.blocks, Places::new());
    let mut pending: BTreeSet<u32> = (0..graph.order().len() as u32).collect();
    while let Some(rank) = pending.pop_last() {
        let block = graph.order()[rank as usize];
        let mut live = live_out[block].clone();
        function[block].insts.iter().rev().for_each(|inst| step_back(spills, inst, &mut live));
        for source in graph.predecessors(block) {
            if !live.is_subset(&live_out[source]) {
                live_out[source].extend(&live);
                pending.insert(graph.rank(source));
            }
        }
    }
    live_out
}

/// The places that are live just before each instruction.
fn live_in_block(function: &Function, spills: &[SlotId], block: Block, live_out: &Places) -> Vec<Places> {
    let mut live = live_out.clone();
    let before = |inst| {
        step_back(spills, inst, &mut live);
        live.clone()
    };
    let mut all: Vec<_> = function[block].insts.iter().rev().map(before).collect();
    all.reverse();
    all
}

/// Turns what is live after an instruction into what is live before it.
fn step_back(spills: &[SlotId], inst: &Inst, live: &mut Places) {
    for &reg in &inst.defs {
        live.remove(&Place::Register(reg));
    }
    for (n, operand) in inst.uses.iter().enumerate() {
        live.extend(operand.registers().map(Place::Register));
        if let Operand::Mem(x86::Address { base: Base::Slot(slot), .. }) = *operand
            && spills.binary_search(&slot).is_ok()
        {
            let is_written = inst.op == Op::Spill && n == 0;
            if is_written {
                live.remove(&Place::Spill(slot))
            } else {
                live.insert(Place::Spill(slot))
            };
        }
    }
}
