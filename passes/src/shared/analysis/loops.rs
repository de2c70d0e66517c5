//! The loops of a function, and how they nest.
//!
//! A loop is a header, and the blocks that reach the header again without leaving its part of the
//! depth-first tree. Inner loops are found first and collapsed into their headers, so deep nesting
//! costs no more than a flat list (Tarjan's method, with Havlak's extension to several entries).

use std::ops::Range;

use la_arena::{Arena, Idx};
use mcc_ir::cfg::{Block, BlockData, Exit, Function};
use mcc_ir::graph::FlowGraph;
use mcc_ir::table::{Table, ids};

pub type LoopId<B> = Idx<Loop<B>>;

/// A block, and the number of one of its edges.
type EdgeId<B> = (Idx<B>, usize);

#[derive(PartialEq)]
pub struct Loop<B> {
    pub header: Idx<B>,
    pub parent: Option<LoopId<B>>,
    /// 1 for an outermost loop.
    pub depth: u32,
    /// Whether the header is the only way in. Only then does it dominate the loop.
    pub natural: bool,
    pub innermost: bool,
    /// Where its blocks are in [`Loops::order`].
    span: Range<usize>,
}

#[derive(PartialEq)]
pub struct Loops<B> {
    /// Inner loops come before the loops around them.
    loops: Arena<Loop<B>>,
    loop_of: Table<B, Option<LoopId<B>>>,
    order: Vec<Idx<B>>,
    place: Table<B, usize>,
}

impl<B> Loops<B> {
    pub fn new(graph: &FlowGraph<B>) -> Loops<B> {
        let count = graph.block_count();
        let mut loops = Loops {
            loops: Arena::new(),
            loop_of: Table::with_len(count, None),
            order: graph.order().to_vec(),
            place: Table::with_len(count, usize::MAX),
        };
        loops.find(graph);
        loops.arrange(graph);
        loops
    }

    fn find(&mut self, graph: &FlowGraph<B>) {
        let count = graph.block_count();
        let mut number = Table::with_len(count, 0);
        for (n, &(block, _)) in graph.preorder().iter().enumerate() {
            number[block] = n;
        }
        let mut collapsed_into = Table::with_len(count, None);
        let mut side_entries: Table<Loop<B>, Vec<Idx<B>>> = Table::default();
        let mut pending = Vec::new();
        for &(header, _) in graph.preorder().iter().rev() {
            pending.extend(graph.predecessors(header).filter(|&latch| graph.is_back_edge(latch, header)));
            if pending.is_empty() {
                continue;
            }
            let this = self.loops.alloc(Loop {
                header,
                parent: None,
                depth: 1,
                natural: true,
                innermost: true,
                span: 0..1,
            });
            self.loop_of[header] = Some(this);
            while let Some(block) = pending.pop() {
                let block = representative(&mut collapsed_into, block);
                if block == header {
                    continue;
                }
                if number[block] < number[header] || graph.rank(block) < graph.rank(header) {
                    self.loops[this].natural = false;
                    side_entries[this].push(block);
                    continue;
                }
                collapsed_into[block] = Some(header);
                pending.extend(graph.predecessors(block));
                if let Some(inner) = self.loop_of[block] {
                    self.loops[inner].parent = Some(this);
                    self.loops[this].innermost = false;
                    self.loops[this].span.end += self.loops[inner].span.end;
                    pending.append(&mut side_entries[inner]);
                } else {
                    self.loop_of[block] = Some(this);
                    self.loops[this].span.end += 1;
                }
            }
        }
    }

    /// Deals out the places in the order: when a header comes up, its whole loop gets its room at once.
    fn arrange(&mut self, graph: &FlowGraph<B>) {
        let mut next_outside = 0;
        let mut next_inside: Table<Loop<B>, usize> = Table::new(&self.loops, 0);
        for &block in graph.order() {
            let headed = self.headed_by(block);
            let around = headed.map_or(self.loop_of[block], |this| self.loops[this].parent);
            let next = around.map_or(&mut next_outside, |around| &mut next_inside[around]);
            let place = *next;
            *next += headed.map_or(1, |this| self.loops[this].span.len());
            if let Some(this) = headed {
                self.loops[this].span = place..*next;
                self.loops[this].depth = around.map_or(1, |around| self.loops[around].depth + 1);
                next_inside[this] = place + 1;
            }
            self.order[place] = block;
            self.place[block] = place;
        }
    }

    /// Every loop, inner ones first.
    pub fn all(&self) -> impl DoubleEndedIterator<Item = LoopId<B>> + use<B> {
        ids(&self.loops)
    }

    pub fn is_empty(&self) -> bool {
        self.loops.is_empty()
    }

    /// The innermost loop that holds this block.
    pub fn of(&self, block: Idx<B>) -> Option<LoopId<B>> {
        self.loop_of[block]
    }

    /// The loops that hold this block, from the innermost outward.
    pub fn around(&self, block: Idx<B>) -> impl Iterator<Item = LoopId<B>> {
        std::iter::successors(self.of(block), |&this| self.loops[this].parent)
    }

    /// The edge into the loop and the edge back to its header, if it has just one of each.
    pub fn entry_and_back_edge(
        &self,
        graph: &FlowGraph<B>,
        this: LoopId<B>,
    ) -> Option<(EdgeId<B>, EdgeId<B>)> {
        let mut edges = graph.incoming(self.loops[this].header);
        let (first, second) = (edges.next()?, edges.next()?);
        let (entry, back) = if self.contains(this, first.0) { (second, first) } else { (first, second) };
        (self.loops[this].natural && edges.next().is_none()).then_some((entry, back))
    }

    /// For each loop, a block outside it that leads to its header.
    pub fn preheaders(&self, graph: &FlowGraph<B>) -> Table<Loop<B>, Option<Idx<B>>> {
        let mut preheaders = Table::new(&self.loops, None);
        for (this, data) in self.loops.iter() {
            preheaders[this] = graph.predecessors(data.header).find(|&source| !self.contains(this, source));
        }
        preheaders
    }

    pub fn headed_by(&self, block: Idx<B>) -> Option<LoopId<B>> {
        self.loop_of[block].filter(|&this| self.loops[this].header == block)
    }

    pub fn depth(&self, block: Idx<B>) -> u32 {
        self.loop_of[block].map_or(0, |this| self.loops[this].depth)
    }

    pub fn contains(&self, this: LoopId<B>, block: Idx<B>) -> bool {
        self.loops[this].span.contains(&self.place[block])
    }

    /// A loop's blocks, those of inner loops too, from the header on.
    pub fn blocks(&self, this: LoopId<B>) -> &[Idx<B>] {
        &self.order[self.loops[this].span.clone()]
    }

    /// A reverse postorder in which each loop's blocks stand together.
    pub fn order(&self) -> &[Idx<B>] {
        &self.order
    }
}

impl Loops<BlockData> {
    /// The edge by which a branch stays in this loop, if its other edge leaves it.
    pub fn staying_edge(&self, function: &Function, this: LoopId<BlockData>, block: Block) -> Option<usize> {
        let (Exit::Branch(_), [yes, no]) = (&function[block].exit, &function[block].edges[..]) else {
            return None;
        };
        let stays = [yes, no].map(|edge| self.contains(this, edge.target));
        (stays[0] != stays[1]).then_some(usize::from(stays[1]))
    }
}

impl<B> std::ops::Index<LoopId<B>> for Loops<B> {
    type Output = Loop<B>;

    fn index(&self, this: LoopId<B>) -> &Loop<B> {
        &self.loops[this]
    }
}

/// The header of the outermost loop found so far around `block`, or else `block`.
fn representative<B>(collapsed_into: &mut Table<B, Option<Idx<B>>>, mut block: Idx<B>) -> Idx<B> {
    while let Some(header) = collapsed_into[block] {
        // Skipping every other step keeps the chains short.
        let next = collapsed_into[header].unwrap_or(header);
        collapsed_into[block] = Some(next);
        block = next;
    }
    block
}
