//! Puts a switch together, case by case.

use mcc_ir::cfg::{Case, Edge, Exit, Value};
use rustc_hash::FxHashMap;

/// A table may have this many entries for each case.
pub const ENTRIES_PER_CASE: u64 = 10;

/// The distance from the lowest value of the cases to the highest.
pub fn extent(cases: &[Case]) -> u64 {
    cases[cases.len() - 1].high.abs_diff(cases[0].low)
}

/// Whether the cases are many enough for a jump table, and close enough together.
pub fn suits_jump_table(cases: &[Case]) -> bool {
    cases.len() > 3 && extent(cases) < cases.len() as u64 * ENTRIES_PER_CASE
}

/// A switch on `value` with a new `default`, and with these cases of a switch that has these `edges`.
pub fn switch_of(value: Value, default: Edge, cases: &[Case], edges: &[Edge]) -> (Exit, Vec<Edge>) {
    let mut switch = SwitchBuilder::new(default);
    cases.iter().for_each(|case| switch.add(case.low, case.high, &edges[case.edge]));
    switch.finish(value)
}

/// Keeps the switch tidy: equal edges become one, neighbouring cases with one edge merge, and cases
/// that do what the default does are left out.
pub struct SwitchBuilder {
    cases: Vec<Case>,
    edges: Vec<Edge>,
    numbers: FxHashMap<Edge, usize>,
}

impl SwitchBuilder {
    pub fn new(default: Edge) -> SwitchBuilder {
        SwitchBuilder {
            cases: Vec::new(),
            edges: vec![default.clone()],
            numbers: FxHashMap::from_iter([(default, 0)]),
        }
    }

    /// Cases must come in rising order.
    pub fn add(&mut self, low: i64, high: i64, edge: &Edge) {
        let edge = *self.numbers.entry(edge.clone()).or_insert_with(|| {
            self.edges.push(edge.clone());
            self.edges.len() - 1
        });
        match self.cases.last_mut() {
            _ if edge == 0 => {}
            Some(last) if last.edge == edge && last.high + 1 == low => last.high = high,
            _ => self.cases.push(Case { low, high, edge }),
        }
    }

    /// The exit and its edges. With no cases that is a jump.
    pub fn finish(self, value: Value) -> (Exit, Vec<Edge>) {
        (if self.cases.is_empty() { Exit::Jump } else { Exit::Switch(value, self.cases) }, self.edges)
    }
}
