//! Turns a chain of tests of one integer against constants into one switch.
//!
//! ```text
//!      %1 = eq i64 %x, 4
//!      branch %1, four, b1
//! b1:  %2 = lt i64 %x, 10          =>      switch i64 %x, default large,
//!      branch %2, small, b2                  -9223372036854775808..3 | 5..9: small, 4: four, 12: twelve
//! b2:  %3 = eq i64 %x, 12
//!      branch %3, twelve, large
//! ```
//!
//! Later passes choose how the switch is carried out: by table, hash or search.

use std::collections::BTreeMap;

use mcc_ir::cfg::{Block, Condition, Edge, Exit, Function, Type, Value};
use mcc_ir::table::Table;
use rustc_hash::FxHashMap;

use crate::shared::Context;
use crate::shared::analysis::{Patterns, entry_counts, use_counts};
use crate::shared::edit::{Builder, SwitchBuilder, remove_unreachable_blocks};

/// A shorter chain is as fast as any switch, unless it only asks whether a value is within a range.
const SHORTEST_CHAIN: usize = 3;

/// A branch that takes edge `inside` if `value` is from `low` to `high`, or else the other.
#[derive(Clone, Copy)]
struct Test {
    value: Value,
    low: i64,
    high: i64,
    inside: usize,
}

pub fn run(function: &mut Function, context: Context) {
    let (entries, uses) = (entry_counts(function), use_counts(function));
    let mut absorbed = Table::new(&function.blocks, false);
    let mut changed = false;
    for &head in function.flow_graph().order() {
        let Some(first) = test_in(function, head).filter(|_| !absorbed[head]) else { continue };
        let continues = |edge: &Edge| {
            let block = &function[edge.target];
            let only_tests = block.params.is_empty()
                && block.insts == block.exit.operands()
                && block.insts.iter().all(|&test| uses[test] == 1);
            test_in(function, edge.target)
                .filter(|test| entries[edge.target] == 1 && only_tests && test.value == first.value)
        };
        let mut cases = Cases::new(function[first.value].ty);
        let (mut block, mut test, mut length) = (head, first, 1);
        let default = loop {
            let edges = &function[block].edges;
            let next = [1, 0].into_iter().find_map(|edge| Some((edge, continues(&edges[edge])?)));
            let onward = next.map_or(1 - test.inside, |(edge, _)| edge);
            cases.add_test(test, 1 - onward, &edges[1 - onward]);
            let Some((_, next)) = next else { break edges[onward].clone() };
            (block, test, length) = (edges[onward].target, next, length + 1);
            absorbed[block] = true;
        };
        if length == 1 {
            continue;
        }
        let (exit, edges) = cases.finish(first.value, default);
        let mut builder = Builder::new(function, head, function[head].position);
        match exit {
            Exit::Switch(_, cases) if cases.len() == 1 => {
                let is_within = builder.is_within(first.value, cases[0].low, cases[0].high);
                builder.exit(Exit::Branch(is_within), edges.into_iter().rev());
            }
            _ if length >= SHORTEST_CHAIN => builder.exit(exit, edges),
            _ => continue,
        }
        context.remark(builder.position, || format!("{length} tests became one"));
        changed = true;
    }
    if changed {
        remove_unreachable_blocks(function);
    }
}

fn test_in(function: &Function, block: Block) -> Option<Test> {
    let Exit::Branch(test) = function[block].exit else { return None };
    let (condition, value, c) = function.as_test(test)?;
    let ty = function[value].ty;
    let (low, high, inside) = match condition {
        Condition::Eq => (c, c, 0),
        Condition::Ne => (c, c, 1),
        Condition::Le => (ty.min(), c, 0),
        Condition::Gt => (ty.min(), c, 1),
        Condition::Ge => (c, ty.max(), 0),
        Condition::Lt => (c, ty.max(), 1),
        _ => return None,
    };
    Some(Test { value, low, high, inside })
}

/// The cases so far. The first test that a value meets decides where it goes.
struct Cases<'a> {
    /// The ranges that no test has claimed, from their low to their high end.
    unclaimed: BTreeMap<i64, i64>,
    claimed: Vec<(i64, i64, &'a Edge)>,
}

impl<'a> Cases<'a> {
    fn new(ty: Type) -> Cases<'a> {
        Cases { unclaimed: BTreeMap::from([(ty.min(), ty.max())]), claimed: Vec::new() }
    }

    /// Claims the values for which `test` takes its edge of this `number`.
    fn add_test(&mut self, test: Test, number: usize, edge: &'a Edge) {
        if number == test.inside {
            return self.claim(test.low, test.high, edge);
        }
        if let Some(below) = test.low.checked_sub(1) {
            self.claim(i64::MIN, below, edge);
        }
        if let Some(above) = test.high.checked_add(1) {
            self.claim(above, i64::MAX, edge);
        }
    }

    fn claim(&mut self, low: i64, high: i64, edge: &'a Edge) {
        while let Some((&start, &end)) =
            self.unclaimed.range(..=high).next_back().filter(|&(_, &end)| end >= low)
        {
            self.claimed.push((start.max(low), end.min(high), edge));
            if start < low {
                self.unclaimed.insert(start, low - 1);
            } else {
                self.unclaimed.remove(&start);
            }
            if high < end {
                self.unclaimed.insert(high + 1, end);
            }
        }
    }

    fn finish(self, value: Value, rest: Edge) -> (Exit, Vec<Edge>) {
        let mut ranges = self.claimed;
        ranges.extend(self.unclaimed.into_iter().map(|(low, high)| (low, high, &rest)));
        ranges.sort_unstable_by_key(|&(low, ..)| low);
        // The edge with the most ranges makes the best default, whichever test came last.
        let mut counts: FxHashMap<&Edge, usize> = FxHashMap::default();
        ranges.iter().for_each(|range| *counts.entry(range.2).or_default() += 1);
        let busiest = ranges.iter().map(|range| range.2).max_by_key(|&edge| (counts[edge], *edge == rest));
        let mut switch = SwitchBuilder::new(busiest.unwrap_or(&rest).clone());
        ranges.into_iter().for_each(|(low, high, edge)| switch.add(low, high, edge));
        switch.finish(value)
    }
}
