//! Turns variables into SSA values. The `ssa` pass does nothing else. Passes that copy blocks use it
//! too: they put the values that they duplicate into variables, and this repairs the SSA form.
//!
//! 1. A variable becomes a parameter of each block where two of its values meet and it is still live
//!    (the iterated dominance frontier of its writes).
//! 2. A walk down the dominator tree replaces each read by the latest write (Cytron and others).
//!
//! An array that is spelt as N variables, and stored to by a branch of N cases, would need N² arguments.
//! So there is a budget, and once it is spent the variables that need many go to the frame instead.

use mcc_ir::cfg::{Block, BlockData, Function, Op, Type, Value, Variable, VariableId};
use mcc_ir::graph::{Dominators, FlowGraph};
use mcc_ir::table::{Table, ids, index};

use super::{Substitution, move_to_slots};
use crate::shared::analysis::{BATCH_SIZE, Lists, LiveBlocks, entry_counts};

/// How many arguments the variables of any function may need, in all.
const FREE_ARGUMENTS: usize = 20_000;
/// How many more each variable may need, for each block that reads or writes it.
const ARGUMENTS_FOR_EACH_USE: usize = 8;

/// Frontiers grow with the square of the depth of loops. This is enough for a depth of about a thousand.
const FREE_FRONTIER: usize = 1_000_000;

/// The variables that a block has taken as parameters, in order. They follow any that it had before.
type NewParams = Table<BlockData, Vec<VariableId>>;

pub fn promote_variables(function: &mut Function) {
    if function.variables.is_empty() {
        return;
    }
    let graph = function.flow_graph();
    let dominators = function.dominators();
    let (new_params, costly) = add_parameters(function, &graph, &dominators);
    if !costly.is_empty() {
        keep_in_memory(function, &costly);
    }
    rename(function, &dominators, &new_params);
    function.variables.clear();
}

/// For each variable, the blocks that write it, and those that read it before any write of their own.
fn writers_and_readers(function: &Function) -> (Lists<Block>, Lists<Block>) {
    let (mut writers, mut readers) = (Vec::new(), Vec::new());
    let mut last_writer = Table::new(&function.variables, None);
    for (block, data) in function.blocks.iter() {
        for &inst in &data.insts {
            match function[inst].op {
                Op::Get(variable) if last_writer[variable] != Some(block) => {
                    readers.push((index(variable) as u32, block))
                }
                Op::Set(variable, _) if last_writer[variable].replace(block) != Some(block) => {
                    writers.push((index(variable) as u32, block));
                }
                _ => {}
            }
        }
    }
    let count = function.variables.len();
    (Lists::group(count, &writers), Lists::group(count, &readers))
}

/// For each block, the joins where its dominance ends (Cooper, Harvey and Kennedy). `None` if there are too many.
fn frontiers(graph: &FlowGraph<BlockData>, dominators: &Dominators<BlockData>) -> Option<Lists<Block>> {
    let mut latest = Table::with_len(graph.block_count(), None);
    let mut found = Vec::new();
    for &join in graph.order() {
        for mut block in graph.predecessors(join) {
            while Some(block) != dominators.parent(join) && latest[block].replace(join) != Some(join) {
                found.push((index(block) as u32, join));
                block = dominators.parent(block).unwrap_or(block);
            }
        }
        if found.len() > FREE_FRONTIER + ARGUMENTS_FOR_EACH_USE * graph.block_count() {
            return None;
        }
    }
    Some(Lists::group(graph.block_count(), &found))
}

/// Also gives the variables that the budget has no room for.
fn add_parameters(
    function: &mut Function,
    graph: &FlowGraph<BlockData>,
    dominators: &Dominators<BlockData>,
) -> (NewParams, Vec<VariableId>) {
    let (writers, readers) = writers_and_readers(function);
    let mut new_params = NewParams::new(&function.blocks, Vec::new());
    let mut live = LiveBlocks::new(graph);
    let mut joined = Table::new(&function.blocks, None);
    let (mut pending, mut joins) = (Vec::new(), Vec::new());
    let ways_in = entry_counts(function);
    let (mut budget, mut costly) = (FREE_ARGUMENTS, Vec::new());
    let may_meet = |&variable: &VariableId| {
        !readers.get(index(variable)).is_empty() && writers.get(index(variable)) != [function.entry()]
    };
    let variables: Vec<VariableId> = ids(&function.variables).filter(may_meet).collect();
    let Some(frontiers) = frontiers(graph, dominators) else { return (new_params, variables) };
    for (n, &variable) in variables.iter().enumerate() {
        if n % BATCH_SIZE == 0 {
            live.clear();
            for (member, &variable) in variables[n..].iter().take(BATCH_SIZE).enumerate() {
                readers.get(index(variable)).iter().for_each(|&block| live.note(member, block, false));
                writers.get(index(variable)).iter().for_each(|&block| live.note(member, block, true));
            }
            live.solve();
        }
        let is_live_in = |block| live.at(block).live_in >> (n % BATCH_SIZE) & 1 != 0;
        let (writers, readers) = (writers.get(index(variable)), readers.get(index(variable)));
        let (allowance, mut arguments) = (ARGUMENTS_FOR_EACH_USE * (writers.len() + readers.len()), 0);
        pending.extend_from_slice(writers);
        while let Some(block) = pending.pop().filter(|_| arguments <= allowance + budget) {
            for &join in frontiers.get(index(block)) {
                if is_live_in(join) && joined[join].replace(variable) != Some(variable) {
                    joins.push(join);
                    arguments += ways_in[join] as usize;
                    pending.push(join);
                }
            }
        }
        if arguments > allowance + budget {
            costly.push(variable);
            pending.clear();
            joins.clear();
        }
        budget = budget.saturating_sub(arguments.saturating_sub(allowance));
        for join in joins.drain(..) {
            new_params[join].push(variable);
            let Variable { ty, label, .. } = function.variables[variable].clone();
            function.add_param(join, ty, label.name);
        }
    }
    (new_params, costly)
}

fn keep_in_memory(function: &mut Function, variables: &[VariableId]) {
    let clear = |&variable: &VariableId| {
        // The optimizer does not keep a slot up to date for a debugger.
        function.variables[variable].debug = None;
        let zero = function.constant(function.variables[variable].ty, 0);
        function.add_value(Op::Set(variable, zero), Type::Void, function.position)
    };
    let clears: Vec<Value> = variables.iter().map(clear).collect();
    let entry = function.entry();
    function[entry].insts.splice(0..0, clears);
    move_to_slots(function, variables);
}

fn rename(function: &mut Function, dominators: &Dominators<BlockData>, new_params: &NewParams) {
    let mut latest: Table<Variable, Option<Value>> = Table::new(&function.variables, None);
    // The writes in force: where each was made, and what it hid.
    let mut writes: Vec<(Block, VariableId, Option<Value>)> = Vec::new();
    let mut substitution = Substitution::default();
    let read = |function: &mut Function, latest: Option<Value>, variable: VariableId| {
        latest.unwrap_or_else(|| function.constant(function.variables[variable].ty, 0))
    };
    for &block in dominators.preorder() {
        while let Some((_, variable, hidden)) =
            writes.pop_if(|(writer, ..)| !dominators.dominates(*writer, block))
        {
            latest[variable] = hidden;
        }
        for (&variable, &param) in new_params[block].iter().rev().zip(function[block].params.iter().rev()) {
            writes.push((block, variable, latest[variable].replace(param)));
        }
        let mut insts = std::mem::take(&mut function[block].insts);
        insts.retain(|&inst| {
            match function[inst].op {
                Op::Get(variable) => substitution.replace(inst, read(function, latest[variable], variable)),
                Op::Set(variable, value) => {
                    let value = substitution.resolve(value);
                    name_after(function, value, variable);
                    writes.push((block, variable, latest[variable].replace(value)));
                }
                _ => return true,
            }
            false
        });
        function[block].insts = insts;
        for edge in 0..function[block].edges.len() {
            for &variable in &new_params[function[block].edges[edge].target] {
                let arg = read(function, latest[variable], variable);
                function[block].edges[edge].args.push(arg);
            }
        }
    }
    substitution.apply(function);
}

/// Gives a nameless value the name of the variable that it is stored in.
fn name_after(function: &mut Function, value: Value, variable: VariableId) {
    if function[value].label.name.is_none() && !function[value].op.is_constant() {
        function[value].label.name = function.variables[variable].label.name.clone();
    }
}
