//! Tidies the control-flow graph: fewer tests, blocks and parameters for the same paths.
//!
//! ```text
//!      branch %c, b1, b2
//! b1:  jump b3(%x)
//! b2:  jump b3(%x)           =>      print i64 %x
//! b3(%y):
//!      print i64 %y
//! ```

use mcc_ir::cfg::{Block, BlockData, Edge, Exit, Function, Value};
use mcc_ir::table::{Table, ids};

use crate::shared::Context;
use crate::shared::analysis::{Patterns, entry_counts, escaping_values};
use crate::shared::edit::{
    Substitution, keep_only_edge, remove_unreachable_blocks, retain_params, switch_of,
};

/// Skipping a block copies its arguments to every edge into it, so one with more than this many stays.
const WIDEST_SKIPPED: usize = 32;

pub fn run(function: &mut Function, _: Context) {
    if function.blocks.len() == 1 {
        return;
    }
    let escapes = escaping_values(function);
    let mut is_empty = Table::new(&function.blocks, false);
    for (block, data) in function.blocks.iter() {
        is_empty[block] = data.insts.is_empty() && data.params.iter().all(|&param| !escapes[param]);
    }
    // From the last block to the first, so that a run of empty blocks is skipped in one step.
    for &block in function.flow_graph().order().iter().rev() {
        skip_empty_blocks(function, block, &is_empty);
        simplify_exit(function, block);
    }
    remove_unreachable_blocks(function);
    remove_redundant_params(function);
    merge_straight_lines(function);
}

/// Leads each edge past a block that only jumps on, and turns a jump to a bare return into that return.
fn skip_empty_blocks(function: &mut Function, block: Block, is_empty: &Table<BlockData, bool>) {
    for number in 0..function[block].edges.len() {
        let edge = &function[block].edges[number];
        let next = &function[edge.target];
        if !is_empty[edge.target] || next.params.len() > WIDEST_SKIPPED {
            continue;
        }
        let passed = |&value: &Value| {
            next.params.iter().position(|&param| param == value).map_or(value, |n| edge.args[n])
        };
        match &next.exit {
            // A cold block stays, for the hint that it carries.
            Exit::Jump if !next.cold && next.edges[0].args.len() <= WIDEST_SKIPPED => {
                function[block].edges[number] =
                    Edge::new(next.edges[0].target, next.edges[0].args.iter().map(passed));
            }
            Exit::Return(results) if function[block].exit == Exit::Jump => {
                let (exit, position) = (Exit::Return(results.iter().map(passed).collect()), next.position);
                function[block].set_exit(exit, []);
                function[block].position = position;
            }
            _ => {}
        }
    }
}

fn simplify_exit(function: &mut Function, block: Block) {
    let data = &function[block];
    match data.exit {
        Exit::Branch(value) | Exit::Switch(value, _) if let Some(bits) = function.as_constant(value) => {
            let edge = data.exit.edge_for(bits);
            keep_only_edge(&mut function[block], edge);
        }
        Exit::Branch(_) if data.edges[0] == data.edges[1] => keep_only_edge(&mut function[block], 0),
        Exit::Branch(test) if let Some(opposite) = function.as_not(test) => {
            function[block].exit = Exit::Branch(opposite);
            function[block].edges.swap(0, 1);
        }
        Exit::Switch(value, ref cases) => {
            let (exit, edges) = switch_of(value, data.edges[0].clone(), cases, &data.edges);
            function[block].set_exit(exit, edges);
        }
        _ => {}
    }
}

/// Replaces a parameter that gets one and the same value on every edge, apart from itself.
fn remove_redundant_params(function: &mut Function) {
    let graph = function.flow_graph();
    let mut substitution = Substitution::default();
    let mut redundant = Table::new(&function.values, false);
    // A loop's parameter may prove redundant only once those inside the loop are gone.
    for _ in 0..3 {
        let mut found = false;
        for &block in graph.order() {
            for (n, &param) in function[block].params.iter().enumerate() {
                let args = graph.incoming(block).map(|(source, edge)| function[source].edges[edge].args[n]);
                let mut others = args.map(|arg| substitution.resolve(arg)).filter(|&arg| arg != param);
                if !redundant[param]
                    && let Some(only) = others.next()
                    && others.all(|other| other == only)
                {
                    substitution.replace(param, only);
                    (redundant[param], found) = (true, true);
                }
            }
        }
        if !found {
            break;
        }
    }
    retain_params(function, |param| !redundant[param]);
    substitution.apply(function);
}

/// Appends a block to the one that jumps to it, if nothing else leads there.
fn merge_straight_lines(function: &mut Function) {
    let entries = entry_counts(function);
    let mut merged = false;
    for block in ids(&function.blocks) {
        while let (Exit::Jump, [edge]) = (&function[block].exit, &function[block].edges[..])
            && entries[edge.target] == 1
            && edge.args.is_empty()
        {
            let target = edge.target;
            let next = std::mem::take(&mut function[target]);
            let data = &mut function[block];
            data.insts.extend(next.insts);
            (data.exit, data.edges, data.position) = (next.exit, next.edges, next.position);
            merged = true;
        }
    }
    if merged {
        remove_unreachable_blocks(function);
    }
}
