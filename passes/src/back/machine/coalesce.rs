//! Leaves SSA form. A block parameter and its arguments become one register wherever they are never
//! live together; the other arguments are moved on their edges.
//!
//! ```text
//!          jmp b1(%a)                          jmp b1
//! b1(%n):  %m = add %n, 1       =>        b1:  %n = add %n, 1
//!          jmp b1(%m)                          jmp b1
//! ```
//!
//! The busiest edges get the first try.

use std::collections::BTreeMap;

use mcc_ir::cfg::Label;
use mcc_ir::x86::{Block, Function, Inst, Operand, Reg};
use rustc_hash::FxHashMap;

use super::edge_code::EdgeCode;
use super::live_ranges::{LiveRanges, Point};
use super::parallel_moves::{Step, sequence};

pub fn run(function: &mut Function) {
    if function.blocks.values().all(|block| block.params.is_empty()) {
        return;
    }
    let mut pairs = Vec::new();
    for &block in &function.order {
        for edge in &function[block].edges {
            let frequency = function[block].frequency * edge.chance;
            let both = function[edge.target].params.iter().zip(&edge.args);
            pairs.extend(
                both.filter(|&(_, &arg)| function[arg].constant.is_none()).map(|(&p, &a)| (frequency, p, a)),
            );
        }
    }
    pairs.sort_by(|a, b| b.0.total_cmp(&a.0));

    let ranges = LiveRanges::new(function, &function.flow_graph());
    let leaders = (0..function.virtuals.len()).map(Reg::new_virtual).collect();
    let mut groups = Groups { ranges, leaders, segments: FxHashMap::default() };
    for (_, param, arg) in pairs {
        groups.try_to_join(param, arg);
    }
    rename(function, &mut groups);
    move_arguments(function);
}

/// Registers that are to become one, as a union-find structure.
struct Groups {
    ranges: LiveRanges,
    leaders: Vec<Reg>,
    /// Where the members of a leader's group are live: each segment's end by its start.
    segments: FxHashMap<Reg, BTreeMap<Point, Point>>,
}

impl Groups {
    fn leader(&mut self, mut reg: Reg) -> Reg {
        while self.leaders[reg.virtual_index()] != reg {
            let above = self.leaders[self.leaders[reg.virtual_index()].virtual_index()];
            self.leaders[reg.virtual_index()] = above;
            reg = above;
        }
        reg
    }

    fn take_segments(&mut self, leader: Reg) -> BTreeMap<Point, Point> {
        let own =
            || self.ranges.segments(leader).iter().map(|segment| (segment.start, segment.end)).collect();
        self.segments.remove(&leader).unwrap_or_else(own)
    }

    fn try_to_join(&mut self, param: Reg, arg: Reg) {
        let (param, arg) = (self.leader(param), self.leader(arg));
        if param == arg {
            return;
        }
        let (mut of_param, mut of_arg) = (self.take_segments(param), self.take_segments(arg));
        let (large, small) = if of_param.len() >= of_arg.len() {
            (&mut of_param, &mut of_arg)
        } else {
            (&mut of_arg, &mut of_param)
        };
        let overlaps =
            |(&start, &end)| large.range(..end).next_back().is_some_and(|(_, &other_end)| other_end > start);
        if small.iter().any(overlaps) {
            self.segments.extend([(param, of_param), (arg, of_arg)]);
        } else {
            large.extend(std::mem::take(small));
            self.segments.insert(param, std::mem::take(large));
            self.leaders[arg.virtual_index()] = param;
        }
    }
}

fn rename(function: &mut Function, groups: &mut Groups) {
    for block in function.blocks.values_mut() {
        let args = block.edges.iter_mut().flat_map(|edge| &mut edge.args);
        block.params.iter_mut().chain(args).for_each(|reg| *reg = groups.leader(*reg));
        for inst in &mut block.insts {
            inst.defs.iter_mut().for_each(|reg| *reg = groups.leader(*reg));
            inst.uses.iter_mut().for_each(|operand| operand.map_registers(|reg| groups.leader(reg)));
        }
    }
}

fn move_arguments(function: &mut Function) {
    let mut edge_code = EdgeCode::default();
    for block in function.order.clone() {
        for n in 0..function[block].edges.len() {
            let code = moves_on_edge(function, block, n);
            edge_code.insert(function, block, n, code);
        }
    }
    edge_code.finish(function);
    function.blocks.values_mut().for_each(|block| block.params.clear());
}

fn moves_on_edge(function: &mut Function, block: Block, n: usize) -> Vec<Inst> {
    let args = std::mem::take(&mut function[block].edges[n].args);
    let sources = args.into_iter().map(|arg| function[arg].constant.unwrap_or(Operand::Reg(arg)));
    let moves: Vec<_> =
        function[function[block].edges[n].target].params.iter().copied().zip(sources).collect();
    let position = function[block].terminator().position;
    let mut code = Vec::new();
    sequence(&moves, |step| match step {
        Step::Move(to, from) => code.push(Inst::copy(to, from, position)),
        Step::Swap(a, b) => {
            let spare = function.add_virtual(function[a].class, Label::default());
            code.extend(
                [(spare, a), (a, b), (b, spare)].map(|(to, from)| Inst::copy(to, from.into(), position)),
            );
        }
    });
    code
}
