//! A function's control-flow graph, with its loops and its dominator tree.

use std::collections::{BTreeMap, HashMap};

use la_arena::Idx;
use mcc_ir::graph::{Dominators, FlowGraph};
use mcc_ir::text::block_name;
use mcc_ir::{cfg, x86};
use mcc_passes::Loops;
use mcc_passes::back::output::graphviz::{edge_labels, machine_edge_labels};
use mcc_passes::pipeline::Program;

use super::layout::{self, Arrow, Size};
use super::limits::{self, clip, clip_to};
use super::model::{Block, Edge, Graph, Text};
use super::sections;

/// The most that a box shows of its block.
const LINES_IN_A_BOX: usize = 16;
const CHARACTERS_IN_A_BOX: usize = 52;
const CHARACTERS_ON_AN_EDGE: usize = 16;

/// The graph of a function in either language, not yet laid out.
pub struct Shape {
    /// The first blocks in reverse postorder, so each comes after its dominator.
    blocks: Vec<Block>,
    edges: Vec<Edge>,
    total_blocks: usize,
}

impl Shape {
    /// `None` if the text is not that of a function with blocks.
    pub fn of(program: &Program, text: &Text) -> Option<Shape> {
        match program {
            Program::Cfg(module) => {
                let (_, function) =
                    module.definitions().find(|(_, function)| clip(&function.name) == text.name)?;
                let name = |block: cfg::Block| block_name(&function[block].label);
                let targets = |block: cfg::Block| function[block].edges.iter().map(|edge| edge.target);
                let edges = |block| targets(block).zip(edge_labels(&function[block]));
                Some(Shape::new(&function.flow_graph(), text, name, edges))
            }
            Program::Machine(module) => {
                let mut defined = module.functions.iter().filter(|function| !function.blocks.is_empty());
                let function = defined.find(|function| clip(&function.name) == text.name)?;
                let name = |block: x86::Block| block_name(&function[block].label);
                let targets = |block: x86::Block| function[block].edges.iter().map(|edge| edge.target);
                let edges = |block| targets(block).zip(machine_edge_labels(&function[block]));
                Some(Shape::new(&function.flow_graph(), text, name, edges))
            }
            _ => None,
        }
    }

    fn new<B, E: Iterator<Item = (Idx<B>, String)>>(
        graph: &FlowGraph<B>,
        text: &Text,
        name: impl Fn(Idx<B>) -> String,
        edges_of: impl Fn(Idx<B>) -> E,
    ) -> Shape {
        let (loops, dominators, rows) = (Loops::new(graph), Dominators::new(graph), sections::blocks(text));
        let listed =
            graph.order().iter().filter_map(|&block| Some((block, *rows.get(name(block).as_str())?)));
        let chosen: Vec<_> = listed.take(limits::BLOCKS_IN_A_GRAPH).collect();
        let numbers: HashMap<Idx<B>, usize> = chosen.iter().map(|&(block, _)| block).zip(0..).collect();

        let mut shape = Shape { blocks: Vec::new(), edges: Vec::new(), total_blocks: graph.order().len() };
        for (from, &(block, (row, rows))) in chosen.iter().enumerate() {
            shape.blocks.push(Block {
                name: clip_to(&name(block), CHARACTERS_IN_A_BOX),
                row,
                rows,
                shown: rows.min(LINES_IN_A_BOX),
                depth: loops.depth(block),
                header: loops.headed_by(block).is_some(),
                dominator: dominators.parent(block).and_then(|parent| numbers.get(&parent).copied()),
            });
            // Several edges to one block are drawn as one.
            let mut labels: BTreeMap<usize, Vec<String>> = BTreeMap::new();
            for (to, label) in
                edges_of(block).filter_map(|(target, label)| Some((*numbers.get(&target)?, label)))
            {
                labels.entry(to).or_default().extend(Some(label).filter(|label| !label.is_empty()));
            }
            shape.edges.extend(labels.into_iter().map(|(to, labels)| Edge {
                from,
                to,
                label: clip_to(&labels.join(", "), CHARACTERS_ON_AN_EDGE),
                back: graph.is_back_edge(block, chosen[to].0),
            }));
        }
        shape
    }

    pub fn block_count(&self) -> usize {
        self.blocks.len()
    }

    /// Lays out the first `count` blocks.
    pub fn draw(self, text: &Text, count: usize) -> Graph {
        let Shape { mut blocks, mut edges, total_blocks } = self;
        blocks.truncate(count);
        edges.retain(|edge| edge.from < count && edge.to < count);
        let omitted_edges = edges.len().saturating_sub(limits::EDGES_IN_A_GRAPH);
        edges.truncate(limits::EDGES_IN_A_GRAPH);

        let code_size = |block: &Block| {
            let widths = text.lines[block.row..][..block.shown].iter().map(|(line, _)| line.chars().count());
            Size { characters: widths.max().unwrap_or(0).min(CHARACTERS_IN_A_BOX), lines: block.shown }
        };
        let arrow =
            |edge: &Edge| Arrow { from: edge.from, to: edge.to, characters: edge.label.chars().count() };
        let flow = layout::arrange(blocks.iter().map(code_size), edges.iter().map(arrow));

        let name_size = |block: &Block| Size { characters: block.name.chars().count(), lines: 1 };
        let branch = |(to, block): (usize, &Block)| Some(Arrow { from: block.dominator?, to, characters: 0 });
        let tree =
            layout::arrange(blocks.iter().map(name_size), blocks.iter().enumerate().filter_map(branch));
        Graph { omitted_blocks: total_blocks - blocks.len(), omitted_edges, blocks, edges, flow, tree }
    }
}
