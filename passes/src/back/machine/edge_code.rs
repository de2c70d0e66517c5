//! Puts instructions on the edges between blocks.

use mcc_ir::table::Table;
use mcc_ir::x86::{Block, BlockData, Edge, Function, Inst, Op};

/// Remembers the blocks that it makes, and at the end puts them all in the order at once.
#[derive(Default)]
pub struct EdgeCode {
    added_after: Table<BlockData, Vec<Block>>,
}

impl EdgeCode {
    /// Makes `code` run when `source` takes its `n`th edge.
    pub fn insert(&mut self, function: &mut Function, source: Block, n: usize, mut code: Vec<Inst>) {
        if code.is_empty() {
            return;
        }
        let data = &mut function[source];
        if data.terminator().op == Op::Jump {
            let end = data.insts.len() - 1;
            data.insts.splice(end..end, code);
            return;
        }
        let Edge { target, chance, .. } = data.edges[n];
        code.push(Inst::bare(Op::Jump, data.terminator().position));
        let (frequency, cold) = (data.frequency * chance, data.cold);
        let block = function.add_block();
        function[source].edges[n].target = block;
        let data = &mut function[block];
        (data.insts, data.frequency, data.cold) = (code, frequency, cold);
        data.edges.push(Edge::to(target));
        self.added_after[source].push(block);
    }

    pub fn finish(self, function: &mut Function) {
        let with_added =
            |&block: &Block| std::iter::once(block).chain(self.added_after[block].iter().copied());
        function.order = function.order.iter().flat_map(with_added).collect();
    }
}
