//! The dominator tree. A block *dominates* another if every path to the other goes through it.
//!
//! This is Lengauer and Tarjan's algorithm in its simple form. The shorter iterative algorithm is
//! quadratic on a long chain of tests that all jump to one join, which is how Monicelli spells a table.

use la_arena::Idx;

use super::FlowGraph;
use crate::table::Table;

#[derive(PartialEq)]
pub struct Dominators<B> {
    nodes: Table<B, Node<B>>,
    preorder: Vec<Idx<B>>,
}

#[derive(PartialEq)]
struct Node<B> {
    parent: Option<Idx<B>>,
    depth: u32,
    /// The node's subtree is `preorder[start..start + size]`.
    start: u32,
    size: u32,
}

impl<B> Clone for Node<B> {
    fn clone(&self) -> Self {
        Node { ..*self }
    }
}

impl<B> Dominators<B> {
    pub fn new(graph: &FlowGraph<B>) -> Dominators<B> {
        let blank = Node { parent: None, depth: 0, start: 0, size: 1 };
        let mut nodes = Table::with_len(graph.block_count(), blank);
        let blocks = graph.preorder();
        for (number, parent) in immediate_dominators(graph).into_iter().enumerate().skip(1) {
            nodes[blocks[number].0].parent = Some(blocks[parent].0);
        }
        for &block in graph.order().iter().rev() {
            if let Some(parent) = nodes[block].parent {
                nodes[parent].size += nodes[block].size;
            }
        }
        let mut preorder = graph.order().to_vec();
        let mut next_start = Table::with_len(graph.block_count(), 1);
        for &block in graph.order() {
            let Some(parent) = nodes[block].parent else { continue };
            let start = next_start[parent];
            next_start[parent] += nodes[block].size;
            next_start[block] = start + 1;
            nodes[block].start = start;
            nodes[block].depth = nodes[parent].depth + 1;
            preorder[start as usize] = block;
        }
        Dominators { nodes, preorder }
    }

    /// The immediate dominator; `None` for the entry.
    pub fn parent(&self, block: Idx<B>) -> Option<Idx<B>> {
        self.nodes[block].parent
    }

    pub fn depth(&self, block: Idx<B>) -> u32 {
        self.nodes[block].depth
    }

    /// Every block dominates itself.
    pub fn dominates(&self, above: Idx<B>, below: Idx<B>) -> bool {
        let above = &self.nodes[above];
        self.nodes[below].start.wrapping_sub(above.start) < above.size
    }

    /// The tree from the top down, one subtree after another. Siblings are in reverse postorder, so a
    /// block also comes after all its predecessors, but for those that close a loop.
    pub fn preorder(&self) -> &[Idx<B>] {
        &self.preorder
    }

    pub fn children(&self, block: Idx<B>) -> impl Iterator<Item = Idx<B>> {
        let Node { start, size, .. } = self.nodes[block];
        let at = move |place: u32| (place < start + size).then(|| self.preorder[place as usize]);
        std::iter::successors(at(start + 1), move |&child| {
            at(self.nodes[child].start + self.nodes[child].size)
        })
    }

    /// The lowest block that dominates both.
    pub fn common(&self, mut first: Idx<B>, second: Idx<B>) -> Idx<B> {
        while !self.dominates(first, second) {
            first = self.nodes[first].parent.expect("the entry dominates every block");
        }
        first
    }
}

const NONE: usize = usize::MAX;

/// Each block's immediate dominator, with blocks named by their depth-first numbers.
fn immediate_dominators<B>(graph: &FlowGraph<B>) -> Vec<usize> {
    let blocks = graph.preorder();
    let mut number = Table::with_len(graph.block_count(), 0);
    for (n, &(block, _)) in blocks.iter().enumerate() {
        number[block] = n;
    }
    let count = blocks.len();
    let mut forest = Forest {
        ancestor: vec![NONE; count],
        best: (0..count).collect(),
        semi: (0..count).collect(),
        path: Vec::new(),
    };
    let mut dominator = vec![0; count];
    // For each block, a linked list of the blocks whose semidominator it is.
    let (mut bucket, mut next_in_bucket) = (vec![NONE; count], vec![NONE; count]);
    for n in (1..count).rev() {
        let (block, parent) = (blocks[n].0, number[blocks[n].1]);
        for predecessor in graph.predecessors(block) {
            let best = forest.best_ancestor(number[predecessor]);
            forest.semi[n] = forest.semi[n].min(forest.semi[best]);
        }
        next_in_bucket[n] = std::mem::replace(&mut bucket[forest.semi[n]], n);
        forest.ancestor[n] = parent;
        let mut waiting = std::mem::replace(&mut bucket[parent], NONE);
        while waiting != NONE {
            let best = forest.best_ancestor(waiting);
            dominator[waiting] = if forest.semi[best] < forest.semi[waiting] { best } else { parent };
            waiting = next_in_bucket[waiting];
        }
    }
    for n in 1..count {
        if dominator[n] != forest.semi[n] {
            dominator[n] = dominator[dominator[n]];
        }
    }
    dominator
}

/// The part of the depth-first tree that has been processed, with its paths compressed.
struct Forest {
    ancestor: Vec<usize>,
    best: Vec<usize>,
    semi: Vec<usize>,
    path: Vec<usize>,
}

impl Forest {
    /// The block with the least semidominator between `block` and the root of its tree.
    fn best_ancestor(&mut self, block: usize) -> usize {
        let mut at = block;
        while self.ancestor[at] != NONE && self.ancestor[self.ancestor[at]] != NONE {
            self.path.push(at);
            at = self.ancestor[at];
        }
        while let Some(at) = self.path.pop() {
            let above = self.ancestor[at];
            if self.semi[self.best[above]] < self.semi[self.best[at]] {
                self.best[at] = self.best[above];
            }
            self.ancestor[at] = self.ancestor[above];
        }
        self.best[block]
    }
}

#[cfg(test)]
mod tests {
    use la_arena::Arena;

    use super::*;
    use crate::table::{id, ids};

    struct Successors(Vec<Idx<Successors>>);

    #[test]
    fn agrees_with_the_definition_on_random_graphs() {
        let mut seed = 1u64;
        let mut random = |below: usize| {
            seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            (seed >> 33) as usize % below
        };
        for _ in 0..300 {
            let blocks: Arena<Successors> = (0..12)
                .map(|_| Successors((0..1 + random(2)).map(|_| id(1 + random(11))).collect()))
                .collect();
            let graph = FlowGraph::new(&blocks, |block| block.0.iter().copied());
            let dominators = Dominators::new(&graph);
            for above in ids(&blocks).skip(1).filter(|&block| graph.is_reachable(block)) {
                let without = FlowGraph::new(&blocks, |block| {
                    block.0.iter().map(move |&target| if target == above { id(0) } else { target })
                });
                for &below in graph.order() {
                    assert_eq!(dominators.dominates(above, below), !without.is_reachable(below));
                }
            }
        }
    }
}
