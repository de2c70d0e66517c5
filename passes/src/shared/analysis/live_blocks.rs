//! Where variables are live, found by walking back from their reads until a write stops the walk.
//!
//! Variables go in batches of 64, one bit each. A batch costs only as much as its live ranges, whereas
//! a set of all variables for each block would grow with the square of the program.

use std::collections::BinaryHeap;

use la_arena::Idx;
use mcc_ir::graph::FlowGraph;
use mcc_ir::table::Table;

/// Some of a batch's variables: bit `n` stands for its `n`th.
pub type Members = u64;
pub const BATCH_SIZE: usize = Members::BITS as usize;

/// The number of each bit that is set.
pub fn each_member(mut members: Members) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let first = (members != 0).then(|| members.trailing_zeros() as usize)?;
        members &= members - 1;
        Some(first)
    })
}

/// What is known about one block.
#[derive(Clone, Copy, Default)]
pub struct Liveness {
    pub live_in: Members,
    pub live_out: Members,
    /// Those that it reads before any write of its own.
    pub reads: Members,
    pub writes: Members,
}

/// One of these serves any number of batches in turn: `clear`, `note` each access, and `solve`.
pub struct LiveBlocks<'a, B> {
    graph: &'a FlowGraph<B>,
    facts: Table<B, Liveness>,
    blocks: Vec<Idx<B>>,
}

impl<'a, B> LiveBlocks<'a, B> {
    pub fn new(graph: &'a FlowGraph<B>) -> Self {
        let facts = Table::with_len(graph.block_count(), Liveness::default());
        LiveBlocks { graph, facts, blocks: Vec::new() }
    }

    pub fn clear(&mut self) {
        for block in self.blocks.drain(..) {
            self.facts[block] = Liveness::default();
        }
    }

    /// Notes a read or a write of the `member`th variable. Those of one block must come in order.
    pub fn note(&mut self, member: usize, block: Idx<B>, writes: bool) {
        let facts = self.touch(block);
        if writes {
            facts.writes |= 1 << member;
        } else {
            facts.reads |= 1 << member & !facts.writes;
        }
    }

    fn touch(&mut self, block: Idx<B>) -> &mut Liveness {
        let facts = &mut self.facts[block];
        if facts.reads | facts.writes | facts.live_out == 0 {
            self.blocks.push(block);
        }
        facts
    }

    pub fn solve(&mut self) {
        let graph = self.graph;
        let is_due = |facts: &Liveness| facts.live_in != facts.reads | facts.live_out & !facts.writes;
        // Latest first, so that a block has usually heard from all its successors when its turn comes.
        let readers = self.blocks.iter().filter(|&&block| is_due(&self.facts[block]));
        let mut pending: BinaryHeap<_> = readers.map(|&block| (graph.rank(block), block)).collect();
        while let Some((_, block)) = pending.pop() {
            let facts = &mut self.facts[block];
            facts.live_in = facts.reads | facts.live_out & !facts.writes;
            let live_in = facts.live_in;
            for predecessor in graph.predecessors(block) {
                let facts = self.touch(predecessor);
                let was_due = is_due(facts);
                facts.live_out |= live_in;
                if is_due(facts) && !was_due {
                    pending.push((graph.rank(predecessor), predecessor));
                }
            }
        }
    }

    /// The blocks in which any of the batch is live or accessed, in no particular order.
    pub fn blocks(&self) -> &[Idx<B>] {
        &self.blocks
    }

    pub fn at(&self, block: Idx<B>) -> &Liveness {
        &self.facts[block]
    }
}
