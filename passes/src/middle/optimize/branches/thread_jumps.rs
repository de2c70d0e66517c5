//! Jumps straight to where a test would lead, from a place that already knows its outcome.
//!
//! ```text
//!        jump loop(5)                              print i64 %x          # copied from loop
//! loop(%state):                           =>       jump five
//!        print i64 %x
//!        switch i64 %state, … 5: five
//! ```
//!
//! The blocks between the constant and the test are copied. A state machine thus loses its switch: each
//! state jumps to the next.

use std::sync::Arc;

use mcc_ir::cfg::{Block, BlockData, Exit, Function, Op, Value};
use mcc_ir::graph::FlowGraph;
use rustc_hash::FxHashMap;

use crate::shared::Context;
use crate::shared::analysis::{Analyses, Loops, Size, evaluate, is_speculatable};
use crate::shared::edit::{copy_block, duplicating, keep_only_edge};

/// The most blocks on one path.
const LONGEST_PATH: usize = 6;
/// The most instructions between a constant and the test that it decides.
const MOST_STEPS: usize = 3;
/// The most instructions that are copied to avoid a branch, and to avoid a switch.
const BRANCH_COST: usize = 8;
const SWITCH_COST: usize = 40;
/// The most that one function grows by.
const BUDGET: usize = 2_000;

/// Blocks in the order in which they run, each with the edge that it takes. The last has the test.
type Path = Vec<(Block, usize)>;

struct Search<'a> {
    function: &'a Function,
    graph: Arc<FlowGraph<BlockData>>,
    loops: Arc<Loops<BlockData>>,
    /// The paths to copy, each with the edges that are to lead to its copy.
    threads: Vec<(Path, Vec<(Block, usize)>)>,
    numbers: FxHashMap<Path, usize>,
    budget: usize,
    /// How many more edges may be looked at.
    fuel: usize,
}

pub fn run(function: &mut Function, context: Context) {
    if function.blocks.len() == 1 {
        return;
    }
    let graph = function.flow_graph();
    let (loops, fuel) = (function.loops(), 8 * function.size());
    let mut search = Search {
        function,
        graph,
        loops,
        threads: Vec::new(),
        numbers: FxHashMap::default(),
        budget: BUDGET,
        fuel,
    };
    for (block, data) in function.blocks.iter() {
        if let Exit::Branch(test) | Exit::Switch(test, _) = data.exit {
            search.trace(test, Vec::new(), vec![(block, 0)]);
            search.find_repeated_test(test, block);
        }
    }
    let threads = search.threads;
    if threads.is_empty() {
        return;
    }
    let originals = threads.iter().flat_map(|(path, _)| path).map(|&(block, _)| block);
    duplicating(function, originals, |function| {
        for (path, entries) in &threads {
            let copies: Vec<_> = path.iter().map(|&(block, _)| copy_block(function, block)).collect();
            for (&(_, edge), pair) in path.iter().zip(copies.windows(2)) {
                function[pair[0]].edges[edge].target = pair[1];
            }
            let last = path.len() - 1;
            context.remark(function[copies[last]].position, || {
                "this test is skipped where its outcome is known".into()
            });
            keep_only_edge(&mut function[copies[last]], path[last].1);
            entries.iter().for_each(|&(source, edge)| function[source].edges[edge].target = copies[0]);
        }
    });
}

/// The one operand of a piece of plain arithmetic that is not a constant.
fn only_variable(function: &Function, inst: Value) -> Option<Value> {
    let (mut count, mut found) = (0, None);
    function[inst].op.for_each_operand(|operand| {
        if function.as_constant(operand).is_none() {
            (count, found) = (count + 1, Some(operand));
        }
    });
    found.filter(|_| count == 1 && is_speculatable(function, inst))
}

impl Search<'_> {
    /// Walks back from the start of `path` to where `value` comes from, and threads the constants. `steps`
    /// are the instructions between it and the test, from the last to the first.
    fn trace(&mut self, mut value: Value, mut steps: Vec<Value>, mut path: Path) {
        let function = self.function;
        while let Some(operand) = only_variable(function, value).filter(|_| steps.len() < MOST_STEPS) {
            steps.push(std::mem::replace(&mut value, operand));
        }
        let (block, place) = loop {
            let (block, _) = path[0];
            if function[value].op != Op::Param || !self.is_affordable(&path) {
                return;
            }
            if let Some(place) = function[block].params.iter().position(|&own| own == value) {
                break (block, place);
            }
            let Some(only) = self.graph.only_incoming(block) else { return };
            path.insert(0, only);
        };
        for (source, edge) in self.ways_into(block) {
            let arg = function[source].edges[edge].args[place];
            let Some(bits) = function.as_constant(arg) else {
                self.trace(arg, steps.clone(), [&[(source, edge)], &path[..]].concat());
                continue;
            };
            let take_step = |bits, &step: &Value| {
                evaluate(function, step, |operand| function.as_constant(operand).or(Some(bits)))
            };
            if let Some(outcome) = steps.iter().rev().try_fold(bits, take_step) {
                self.add_thread(path.clone(), outcome, (source, edge));
            }
        }
    }

    /// Threads the ways into `block` that have just branched on the very `test` that it branches on.
    fn find_repeated_test(&mut self, test: Value, block: Block) {
        let (data, path) = (&self.function[block], vec![(block, 0)]);
        if data.insts.contains(&test) || data.params.contains(&test) || !self.is_affordable(&path) {
            return;
        }
        for entry in self.ways_into(block) {
            let way = std::iter::successors(Some(entry), |&(source, _)| self.graph.only_incoming(source));
            let earlier =
                way.take(LONGEST_PATH).find(|&(source, _)| self.function[source].exit == Exit::Branch(test));
            if let Some((_, edge)) = earlier {
                self.add_thread(path.clone(), (edge == 0).into(), entry);
            }
        }
    }

    /// The edges that may be led past `block`. A jump into the middle of a loop would cost it its single
    /// entry, to save one test.
    fn ways_into(&mut self, block: Block) -> Vec<(Block, usize)> {
        let is_within =
            |source| self.loops.headed_by(block).is_none_or(|this| self.loops.contains(this, source));
        let edges: Vec<_> = self.graph.incoming(block).take(self.fuel).collect();
        self.fuel -= edges.len();
        edges.into_iter().filter(|&(source, _)| is_within(source)).collect()
    }

    fn is_affordable(&self, path: &Path) -> bool {
        let (test, before) = (path[path.len() - 1].0, &path[..path.len() - 1]);
        let is_switch = |block: Block| matches!(self.function[block].exit, Exit::Switch(..));
        path.len() <= LONGEST_PATH
            && path[1..].iter().all(|&(block, _)| block != path[0].0)
            && before.iter().all(|&(block, _)| !is_switch(block))
            && self.cost(path) <= if is_switch(test) { SWITCH_COST } else { BRANCH_COST }
    }

    fn cost(&self, path: &Path) -> usize {
        path.iter()
            .map(|&(block, _)| {
                let BlockData { insts, params, .. } = &self.function[block];
                // A long block is too dear in any case, and need not be gone through.
                insts.iter().take(SWITCH_COST + 1).map(|&inst| self.function.inst_size(inst)).sum::<usize>()
                    + params.len() / 8
            })
            .sum()
    }

    fn add_thread(&mut self, mut path: Path, outcome: i64, entry: (Block, usize)) {
        let last = path.len() - 1;
        let data = &self.function[path[last].0];
        path[last].1 = data.exit.edge_for(outcome);
        // A switch is copied whole before all but one of its edges are dropped.
        let cost = self.cost(&path) + path.len() + data.edges.len() / 64;
        if let Some(&number) = self.numbers.get(&path) {
            self.threads[number].1.push(entry);
        } else if cost <= self.budget {
            self.budget -= cost;
            self.numbers.insert(path.clone(), self.threads.len());
            self.threads.push((path, vec![entry]));
        }
    }
}
