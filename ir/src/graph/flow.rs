//! The control-flow graph.
//!
//! Blocks own their outgoing edges, and this graph is built from them in linear time when a pass
//! needs predecessors or an order. Editing a petgraph graph in place would be quadratic: removing one
//! edge walks all the edges of its target, and a table's join has thousands.

use la_arena::{Arena, Idx};
use petgraph::Direction;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;

use crate::table::{Table, id, index};

pub struct FlowGraph<B> {
    /// Node `n` is block `n`. An edge's weight is its place among the edges of its source.
    graph: DiGraph<(), u32>,
    order: Vec<Idx<B>>,
    rank: Table<B, u32>,
    /// The blocks as the depth-first search met them, each with the block that it came from.
    preorder: Vec<(Idx<B>, Idx<B>)>,
}

const UNREACHED: u32 = u32::MAX;

fn node<B>(block: Idx<B>) -> NodeIndex {
    NodeIndex::new(index(block))
}

impl<B> PartialEq for FlowGraph<B> {
    fn eq(&self, other: &Self) -> bool {
        (&self.order, self.block_count()) == (&other.order, other.block_count())
            && self.order.iter().all(|&block| self.incoming(block).eq(other.incoming(block)))
    }
}

impl<B> FlowGraph<B> {
    /// The graph of what can be reached from the first block.
    pub fn new<'a, S>(blocks: &'a Arena<B>, successors: impl Fn(&'a B) -> S) -> FlowGraph<B>
    where
        S: DoubleEndedIterator<Item = Idx<B>> + ExactSizeIterator,
    {
        let mut graph = DiGraph::with_capacity(blocks.len(), blocks.len() * 2);
        for _ in 0..blocks.len() {
            graph.add_node(());
        }
        let mut rank = Table::new(blocks, UNREACHED);
        let mut order = Vec::with_capacity(blocks.len());
        let mut preorder = Vec::with_capacity(blocks.len());
        // Last edges first, so that the reversed postorder has first edges first, like the source.
        let edges_of = |block: Idx<B>| successors(&blocks[block]).enumerate().rev();
        let mut stack = vec![(id(0), edges_of(id(0)))];
        preorder.push((id(0), id(0)));
        rank[id(0)] = 0;
        while let Some((block, edges)) = stack.last_mut() {
            let block = *block;
            let Some((place, target)) = edges.next() else {
                order.push(block);
                stack.pop();
                continue;
            };
            graph.add_edge(node(block), node(target), place as u32);
            if rank[target] == UNREACHED {
                rank[target] = 0;
                preorder.push((target, block));
                stack.push((target, edges_of(target)));
            }
        }
        order.reverse();
        for (place, &block) in order.iter().enumerate() {
            rank[block] = place as u32;
        }
        FlowGraph { graph, order, rank, preorder }
    }

    /// How many blocks there are, reachable or not.
    pub fn block_count(&self) -> usize {
        self.graph.node_count()
    }

    /// The reachable blocks in reverse postorder: each before its successors, but for edges that close a loop.
    pub fn order(&self) -> &[Idx<B>] {
        &self.order
    }

    /// A block's place in [`Self::order`].
    pub fn rank(&self, block: Idx<B>) -> u32 {
        self.rank[block]
    }

    /// The reachable blocks in depth-first preorder, each with its parent in that search.
    pub fn preorder(&self) -> &[(Idx<B>, Idx<B>)] {
        &self.preorder
    }

    pub fn is_reachable(&self, block: Idx<B>) -> bool {
        self.rank[block] != UNREACHED
    }

    /// Whether this edge closes a loop.
    pub fn is_back_edge(&self, source: Idx<B>, target: Idx<B>) -> bool {
        self.rank[target] <= self.rank[source]
    }

    /// The edges that enter `block`: each one's source, and its place among that source's edges.
    pub fn incoming(&self, block: Idx<B>) -> impl Iterator<Item = (Idx<B>, usize)> {
        let edges = self.graph.edges_directed(node(block), Direction::Incoming);
        edges.map(|edge| (id(edge.source().index()), *edge.weight() as usize))
    }

    /// The only edge that enters `block`, if there is just one.
    pub fn only_incoming(&self, block: Idx<B>) -> Option<(Idx<B>, usize)> {
        let mut edges = self.incoming(block);
        edges.next().filter(|_| edges.next().is_none())
    }

    pub fn predecessors(&self, block: Idx<B>) -> impl Iterator<Item = Idx<B>> {
        self.incoming(block).map(|(source, _)| source)
    }

    pub fn successors(&self, block: Idx<B>) -> impl Iterator<Item = Idx<B>> {
        self.graph.neighbors(node(block)).map(|target| id(target.index()))
    }
}
