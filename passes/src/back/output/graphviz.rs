//! Writes control-flow graphs in Graphviz's language: a cluster for each function, a box for each block.
//!
//! ```text
//! branch %c, b1, b2    =>    f0_0 -> f0_1 [label="true"]
//!                            f0_0 -> f0_2 [label="false"]
//! ```
//!
//! An edge that closes a loop is dashed, and a cold block is grey.

use la_arena::Idx;
use mcc_ir::cfg::{self, Exit};
use mcc_ir::graph::FlowGraph;
use mcc_ir::listing::Listing;
use mcc_ir::table::index;
use mcc_ir::text::{block_name, print_block};
use mcc_ir::x86;

/// What the picture shows of one block.
struct Node<B> {
    lines: Listing,
    cold: bool,
    /// Each target, with the words on the edge to it.
    edges: Vec<(Idx<B>, String)>,
}

pub fn write(module: &cfg::Module) -> String {
    digraph(module.definitions().map(|(id, function)| {
        cluster(index(id), &function.name, &function.flow_graph(), |id| {
            let block = &function[id];
            let edges = block.edges.iter().map(|edge| edge.target).zip(edge_labels(block)).collect();
            Node { lines: print_block(module, function, id), cold: block.cold, edges }
        })
    }))
}

pub fn write_machine(module: &x86::Module) -> String {
    let defined = module.functions.iter().enumerate().filter(|(_, function)| !function.blocks.is_empty());
    digraph(defined.map(|(number, function)| {
        cluster(number, &function.name, &function.flow_graph(), |block| {
            let block = &function[block];
            let mut lines = Listing::default();
            lines.line(0, 0, format_args!("{}:", block_name(&block.label)));
            block.insts.iter().for_each(|inst| lines.line(1, 0, x86::show_inst(module, function, inst)));
            let edges = block.edges.iter().map(|edge| edge.target).zip(machine_edge_labels(block)).collect();
            Node { lines, cold: block.cold, edges }
        })
    }))
}

pub fn machine_edge_labels(block: &x86::BlockData) -> Vec<String> {
    match block.terminator().op {
        x86::Op::JumpIf(_) => vec!["true".to_string(), "false".to_string()],
        _ => vec![String::new(); block.edges.len()],
    }
}

/// When each edge of a block is taken.
pub fn edge_labels(block: &cfg::BlockData) -> Vec<String> {
    let mut labels = vec![String::new(); block.edges.len()];
    match &block.exit {
        Exit::Branch(_) => labels = vec!["true".to_string(), "false".to_string()],
        Exit::Switch(_, cases) => {
            labels[0] = "default".to_string();
            for &cfg::Case { low, high, edge } in cases {
                let separator = if labels[edge].is_empty() { "" } else { " | " };
                let end = if low == high { String::new() } else { format!("..{high}") };
                labels[edge] += &format!("{separator}{low}{end}");
            }
        }
        _ => {}
    }
    labels
}

fn digraph(clusters: impl Iterator<Item = String>) -> String {
    let clusters: String = clusters.collect();
    format!("digraph program {{\n  node [shape=box, fontname=\"monospace\"]\n{clusters}}}\n")
}

fn cluster<B>(number: usize, name: &str, graph: &FlowGraph<B>, node: impl Fn(Idx<B>) -> Node<B>) -> String {
    let id = |block: Idx<B>| format!("f{number}_{}", index(block));
    let mut text = format!("  subgraph cluster_{number} {{\n    label=\"{}\"\n", escape(name));
    for &block in graph.order() {
        let Node { lines, cold, edges } = node(block);
        // `\l` ends a line that is set flush left.
        let label: String = lines.lines().map(|(line, _)| escape(line) + "\\l").collect();
        let colour = if cold { ", color=grey, fontcolor=grey40" } else { "" };
        text += &format!("    {} [label=\"{label}\"{colour}]\n", id(block));
        for (target, words) in edges {
            let style = if graph.is_back_edge(block, target) { ", style=dashed" } else { "" };
            text += &format!("    {} -> {} [label=\"{words}\"{style}]\n", id(block), id(target));
        }
    }
    text + "  }\n"
}

/// Graphviz reads entities such as `&lt;` even in plain labels.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

#[cfg(test)]
mod tests {
    use expect_test::expect;
    use mcc_ir::source::Source;

    #[test]
    fn draws_loops_and_cases_and_keeps_text_as_text() {
        let text = r#"mcc-ir 1
            function @f(i64) {
            b0(%x: i64):
              jump b1
            b1:
              switch i64 %x, default b1, 1 | 4..6: b2
            cold b2:
              fail "&lt; \"\\N" at 1:2
            }"#;
        let module = mcc_ir::text::parse(&Source::new("x.ir", text.to_string())).unwrap();
        expect![[r#"
            digraph program {
              node [shape=box, fontname="monospace"]
              subgraph cluster_0 {
                label="f"
                f0_0 [label="b0(%x: i64):\l  jump b1\l"]
                f0_0 -> f0_1 [label=""]
                f0_1 [label="b1:\l  switch i64 %x, default b1, 1 | 4..6: b2\l"]
                f0_1 -> f0_1 [label="default", style=dashed]
                f0_1 -> f0_2 [label="1 | 4..6"]
                f0_2 [label="cold b2:\l  fail \"&amp;lt; \\\"\\\\N\" at 1:2\l", color=grey, fontcolor=grey40]
              }
            }
        "#]]
        .assert_eq(&super::write(&module));
    }
}
