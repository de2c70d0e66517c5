//! Changes to whole blocks, and to the set of them.

use std::sync::Arc;

use mcc_ir::cfg::{Block, BlockData, Edge, Exit, Function, Op, Value};
use mcc_ir::graph::FlowGraph;
use mcc_ir::table::{Table, id, ids};

use crate::shared::analysis::{Analyses, Loops};

/// Drops the blocks that nothing leads to any more. The others get new indices, in reverse postorder.
pub fn remove_unreachable_blocks(function: &mut Function) {
    let graph = function.flow_graph();
    if graph.order().iter().copied().eq(ids(&function.blocks)) {
        return;
    }
    let mut renumbered = Table::new(&function.blocks, function.entry());
    for (place, &block) in graph.order().iter().enumerate() {
        renumbered[block] = id(place);
    }
    let mut old = std::mem::take(&mut *function.blocks);
    *function.blocks = graph.order().iter().map(|&block| std::mem::take(&mut old[block])).collect();
    for edge in function.blocks.values_mut().flat_map(|block| &mut block.edges) {
        edge.target = renumbered[edge.target];
    }
}

/// Drops the parameters that are not `kept`, with their arguments. The function's own all stay.
pub fn retain_params(function: &mut Function, kept: impl Fn(Value) -> bool) {
    let mut old_params: Table<BlockData, Vec<Value>> = Table::default();
    for (block, data) in function.blocks.iter_mut().skip(1) {
        if !data.params.iter().all(|&param| kept(param)) {
            old_params[block] = data.params.clone();
            data.params.retain(|&param| kept(param));
        }
    }
    for edge in function.blocks.values_mut().flat_map(|block| &mut block.edges) {
        let mut params = old_params[edge.target].iter();
        edge.args.retain(|_| params.next().is_none_or(|&param| kept(param)));
    }
}

/// Replaces every operand in a block. `replace` may add values to the function meanwhile.
pub fn map_block_operands(
    function: &mut Function,
    block: Block,
    mut replace: impl FnMut(&mut Function, Value) -> Value,
) {
    let mut data = std::mem::take(&mut function[block]);
    for &inst in &data.insts {
        let mut op = std::mem::replace(&mut function[inst].op, Op::Param);
        op.map_operands(|operand| replace(function, operand));
        function[inst].op = op;
    }
    data.map_exit_operands(|operand| replace(function, operand));
    function[block] = data;
}

/// Makes a block end in a jump along this one of its edges.
pub fn keep_only_edge(block: &mut BlockData, edge: usize) {
    let edge = block.edges.swap_remove(edge);
    block.set_exit(Exit::Jump, [edge]);
}

/// Moves all of the entry block but its parameters to a new block, and gives that. The entry needs a new exit.
pub fn empty_the_entry(function: &mut Function) -> Block {
    let (entry, rest) = (function.entry(), function.add_block());
    let old = std::mem::take(&mut function[entry]);
    (function[entry].label, function[entry].params) = (old.label.clone(), old.params.clone());
    function[rest] = BlockData { label: function[rest].label.clone(), params: Vec::new(), ..old };
    rest
}

type GraphAndLoops = (Arc<FlowGraph<BlockData>>, Arc<Loops<BlockData>>);

/// Gives each loop a *preheader*: one block outside it that jumps to its header, where code can go that
/// is to run before the loop. Gives the graph and its loops, if there are any.
pub fn add_preheaders(function: &mut Function) -> Option<GraphAndLoops> {
    let graph = function.flow_graph();
    let loops = function.loops();
    if loops.is_empty() {
        return None;
    }
    for this in loops.all().filter(|&this| loops[this].natural) {
        let header = loops[this].header;
        let entries: Vec<_> =
            graph.incoming(header).filter(|&(source, _)| !loops.contains(this, source)).collect();
        if matches!(entries[..], [(source, _)] if function[source].exit == Exit::Jump) {
            continue;
        }
        let preheader = function.add_block();
        let args = if let [(source, edge)] = entries[..] {
            std::mem::take(&mut function[source].edges[edge].args)
        } else {
            function.copy_params(header, preheader).into()
        };
        function[preheader].set_exit(Exit::Jump, [Edge { target: header, args }]);
        entries.iter().for_each(|&(source, edge)| function[source].edges[edge].target = preheader);
    }
    if function.blocks.len() > graph.block_count() {
        remove_unreachable_blocks(function);
    }
    Some((function.flow_graph(), function.loops()))
}
