//! Which function calls which.

use mcc_ir::cfg::{Function, FunctionId, Linkage, Module, Op, Value};
use mcc_ir::table::{Table, id, index};
use petgraph::graph::{DiGraph, NodeIndex};

use super::Analyses;

pub struct CallGraph {
    /// The functions with a body, in groups that call each other. Callees come first.
    groups: Vec<Vec<FunctionId>>,
    group_of: Table<Function, usize>,
    recursive: Table<Function, bool>,
    call_counts: Table<Function, u32>,
}

/// Each call in `function`, with its callee.
pub fn calls_in(function: &Function) -> impl Iterator<Item = (Value, FunctionId)> {
    function.instructions().filter_map(|inst| Some((inst, callee_of(function, inst)?)))
}

pub fn callees(function: &Function) -> impl Iterator<Item = FunctionId> {
    calls_in(function).map(|(_, callee)| callee)
}

fn callee_of(function: &Function, inst: Value) -> Option<FunctionId> {
    if let Op::Call(callee, _) = function[inst].op { Some(callee) } else { None }
}

impl CallGraph {
    pub fn of(module: &Module) -> CallGraph {
        let mut graph: DiGraph<(), ()> = DiGraph::new();
        for _ in 0..module.functions.len() {
            graph.add_node(());
        }
        let mut recursive = Table::new(&module.functions, false);
        let mut call_counts = Table::new(&module.functions, 0);
        for (caller, function) in module.definitions() {
            for callee in callees(function) {
                graph.add_edge(NodeIndex::new(index(caller)), NodeIndex::new(index(callee)), ());
                call_counts[callee] += 1;
                recursive[caller] |= caller == callee;
            }
        }
        // Kosaraju's algorithm, because petgraph's version of Tarjan's recurses.
        let groups = petgraph::algo::kosaraju_scc(&graph).into_iter();
        let mut groups: Vec<Vec<FunctionId>> =
            groups.map(|group| group.into_iter().map(|node| id(node.index())).collect()).collect();
        groups.retain(|group| module.functions[group[0]].linkage != Linkage::Import);
        let mut group_of = Table::new(&module.functions, usize::MAX);
        for (number, group) in groups.iter().enumerate() {
            for &function in group {
                group_of[function] = number;
                recursive[function] |= group.len() > 1;
            }
        }
        CallGraph { groups, group_of, recursive, call_counts }
    }

    pub fn groups(&self) -> &[Vec<FunctionId>] {
        &self.groups
    }

    /// The functions with a body, each after those that it calls (as far as recursion allows).
    pub fn callees_first(&self) -> Vec<FunctionId> {
        self.groups.concat()
    }

    pub fn is_recursive(&self, function: FunctionId) -> bool {
        self.recursive[function]
    }

    pub fn call_each_other(&self, first: FunctionId, second: FunctionId) -> bool {
        self.group_of[first] == self.group_of[second]
    }

    /// The calls that `function` makes within the group of `id`.
    pub fn recursive_calls(&self, function: &Function, id: FunctionId) -> Vec<(Value, FunctionId)> {
        calls_in(function).filter(|&(_, callee)| self.call_each_other(id, callee)).collect()
    }

    /// The groups in which one call may make several more, so that the calls form a tree.
    pub fn branching_groups(&self, module: &Module) -> Vec<Vec<FunctionId>> {
        let branches = |&id: &FunctionId| {
            let function = &module.functions[id];
            let (graph, loops) = (function.flow_graph(), function.loops());
            let is_recursive = |&callee: &FunctionId| self.call_each_other(id, callee);
            // The most calls on one path to the end of each block.
            let mut most = Table::new(&function.blocks, 0);
            graph.order().iter().any(|&block| {
                let callees = function[block].insts.iter().filter_map(|&inst| callee_of(function, inst));
                let own = callees.filter(is_recursive).count();
                most[block] = own + graph.predecessors(block).map(|source| most[source]).max().unwrap_or(0);
                most[block] > 1 || own > 0 && loops.of(block).is_some()
            })
        };
        let recursive = self.groups.iter().filter(|group| self.recursive[group[0]]);
        recursive.filter(|group| group.iter().any(branches)).cloned().collect()
    }

    /// From how many places it is called.
    pub fn call_count(&self, function: FunctionId) -> u32 {
        self.call_counts[function]
    }
}
