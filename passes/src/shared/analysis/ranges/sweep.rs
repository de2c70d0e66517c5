//! One walk down the dominator tree. Below a branch, what it tests is known to have passed the test.

use std::sync::Arc;

use mcc_ir::cfg::{
    BinaryOp, Block, BlockData, Condition, Exit, Function, Op, Type, UnaryOp, Value, ValueData,
};
use mcc_ir::graph::{Dominators, FlowGraph};
use mcc_ir::table::Table;

use super::Range;
use crate::shared::analysis::{Analyses, Patterns, defining_blocks};

#[derive(PartialEq)]
pub struct Findings {
    pub operands: Table<ValueData, [Range; 2]>,
    pub relations: Table<ValueData, Option<Condition>>,
    pub switched: Table<BlockData, Range>,
}

/// Another value, and how this one compares with it: by `lt`, `le`, `gt` or `ge`.
type Bound = (Condition, Value);

#[derive(Clone, Copy)]
struct Known {
    range: Range,
    bound: Option<Bound>,
}

impl From<Range> for Known {
    fn from(range: Range) -> Known {
        Known { range, bound: None }
    }
}

pub struct Sweep<'a> {
    function: &'a Function,
    graph: Arc<FlowGraph<BlockData>>,
    dominators: Arc<Dominators<BlockData>>,
    /// What is known of each value in the block at hand.
    current: Table<ValueData, Known>,
    /// The tests in force: below which block, on which value, and what was known of it before.
    narrowed: Vec<(Block, Value, Known)>,
    /// What has reached each parameter since its block was last entered, and what it was taken to be then.
    arrived: Table<ValueData, Option<Range>>,
    taken: Table<ValueData, Option<Range>>,
    /// For a parameter of a loop, the bound that it is tested against before each further round.
    loop_bounds: Table<ValueData, Option<Bound>>,
    /// For a block that only a switch leads to, the range of its cases.
    case_ranges: Table<BlockData, Option<Range>>,
    assumptions: Table<BlockData, Vec<(Value, Range)>>,
    pub found: Findings,
}

impl<'a> Sweep<'a> {
    pub fn new(function: &'a Function, assumptions: &[(Block, Value, Range)]) -> Sweep<'a> {
        let anything = Range::all(Type::I64);
        let mut sweep = Sweep {
            function,
            graph: function.flow_graph(),
            dominators: function.dominators(),
            current: Table::new(&function.values, anything.into()),
            narrowed: Vec::new(),
            arrived: Table::new(&function.values, None),
            taken: Table::default(),
            loop_bounds: Table::default(),
            case_ranges: Table::default(),
            assumptions: Table::default(),
            found: Findings {
                operands: Table::new(&function.values, [anything; 2]),
                relations: Table::new(&function.values, None),
                switched: Table::new(&function.blocks, anything),
            },
        };
        assumptions.iter().for_each(|&(block, value, range)| sweep.assumptions[block].push((value, range)));
        for data in function.blocks.values() {
            let Exit::Switch(_, cases) = &data.exit else { continue };
            for case in cases {
                let range = &mut sweep.case_ranges[data.edges[case.edge].target];
                *range = Some(Range::between(range.map_or(case.low, |range| range.low), case.high));
            }
        }
        for (value, data) in function.values.iter() {
            if let (Op::Const(bits), false) = (&data.op, data.ty.is_float()) {
                sweep.current[value] = Range::exactly(*bits).into();
            }
        }
        sweep.find_loop_bounds();
        sweep
    }

    fn find_loop_bounds(&mut self) {
        let (function, loops) = (self.function, self.function.loops());
        if loops.is_empty() {
            return;
        }
        let homes = defining_blocks(function);
        for this in loops.all() {
            let Some((_, (latch, edge))) = loops.entry_and_back_edge(&self.graph, this) else { continue };
            let (params, args) = (&function[loops[this].header].params, &function[latch].edges[edge].args);
            for (value, known) in self.facts(latch, edge).into_iter().flatten() {
                let is_fixed =
                    |&(_, bound): &Bound| homes[bound].is_some_and(|home| !loops.contains(this, home));
                if let Some(place) = args.iter().position(|&arg| arg == value) {
                    self.loop_bounds[params[place]] = known.bound.filter(is_fixed);
                }
            }
        }
    }

    /// Whether `block` is entered from later in the sweep.
    fn is_header(&self, block: Block) -> bool {
        self.graph.predecessors(block).any(|source| self.graph.is_back_edge(source, block))
    }

    /// The integer parameters of the headers.
    pub fn looping_params(&self) -> impl Iterator<Item = Value> {
        let headers = self.graph.order().iter().filter(|&&block| self.is_header(block));
        let params = headers.flat_map(|&block| &self.function[block].params);
        params.copied().filter(|&param| !self.function[param].ty.is_float())
    }

    pub fn taken_and_came_round(&self, param: Value) -> (Range, Range) {
        let all = Range::all(self.function[param].ty);
        (self.taken[param].unwrap_or(all), self.arrived[param].unwrap_or(all))
    }

    pub fn run(&mut self, coming_round: impl Iterator<Item = (Value, Option<Range>)>) {
        let function = self.function;
        coming_round.for_each(|(param, range)| self.arrived[param] = range);
        while let Some((_, value, known)) = self.narrowed.pop() {
            self.current[value] = known;
        }
        for &block in self.dominators.clone().preorder() {
            self.enter(block);
            for &inst in &function[block].insts {
                self.current[inst] = self.work_out(inst);
            }
            for n in 0..self.assumptions[block].len() {
                let (value, range) = self.assumptions[block][n];
                self.narrow(block, value, self.within(value, range));
            }
            if let Exit::Switch(value, _) = function[block].exit {
                self.found.switched[block] = self.current[value].range;
            }
            (0..function[block].edges.len()).for_each(|edge| self.leave(block, edge));
        }
    }

    fn enter(&mut self, block: Block) {
        while let Some((_, value, known)) =
            self.narrowed.pop_if(|(top, ..)| !self.dominators.dominates(*top, block))
        {
            self.current[value] = known;
        }
        if let Some((source, edge)) = self.graph.only_incoming(block) {
            if let (&Exit::Switch(value, _), Some(range)) =
                (&self.function[source].exit, self.case_ranges[block])
            {
                self.narrow(block, value, self.within(value, range));
            } else if let Some(facts) = self.facts(source, edge) {
                facts.into_iter().for_each(|(value, known)| self.narrow(block, value, known));
            }
        }
        let is_header = self.is_header(block);
        for &param in &self.function[block].params {
            let ty = self.function[param].ty;
            let range = self.arrived[param].take().filter(|_| !ty.is_float()).unwrap_or(Range::all(ty));
            self.current[param].range = range;
            if is_header {
                self.taken[param] = Some(range);
            }
        }
    }

    fn within(&self, value: Value, range: Range) -> Known {
        Known { range: self.current[value].range.intersection(range), ..self.current[value] }
    }

    fn narrow(&mut self, block: Block, value: Value, known: Known) {
        if !self.function[value].op.is_constant() {
            self.narrowed.push((block, value, std::mem::replace(&mut self.current[value], known)));
        }
    }

    fn leave(&mut self, block: Block, number: usize) {
        let edge = &self.function[block].edges[number];
        if edge.args.is_empty() {
            return;
        }
        let facts = self.facts(block, number);
        for (&arg, &param) in edge.args.iter().zip(&self.function[edge.target].params) {
            let known = |value| {
                facts.iter().flatten().find(|fact| fact.0 == value).map_or(self.current[value], |fact| fact.1)
            };
            let Known { range, bound } = known(arg);
            if !self.graph.is_back_edge(block, edge.target) {
                let holds = |&(condition, other): &Bound| {
                    bound.is_some_and(|bound| bound.1 == other && implies(bound.0, condition))
                        || range.always(condition, known(other).range)
                };
                self.current[param].bound = self.loop_bounds[param].filter(holds);
            }
            self.arrived[param] = Some(self.arrived[param].map_or(range, |old| old.union(range)));
        }
    }

    /// What taking this edge of a branch tells about the values that it compares.
    fn facts(&self, block: Block, edge: usize) -> Option<[(Value, Known); 2]> {
        use Condition::*;
        let function = self.function;
        let (condition, a, b) = function.comparison_on_edge(block, edge)?;
        let given = |value: Value, condition: Condition, other: Value| {
            let is_bound = matches!(condition, Lt | Le | Gt | Ge) && !function[other].op.is_constant();
            let Known { range, bound } = self.current[value];
            let range = range.given(condition, self.current[other].range);
            (value, Known { range, bound: if is_bound { Some((condition, other)) } else { bound } })
        };
        let other = match function.with_constant(BinaryOp::And, a) {
            Some((masked, mask)) if condition == Eq && function.as_constant(b) == Some(0) => {
                (masked, self.within(masked, Range { zeros: mask.trailing_ones(), ..Range::all(Type::I64) }))
            }
            _ => given(b, condition.swapped(), a),
        };
        Some([given(a, condition, b), other])
    }

    /// Notes what is known of the two operands of `inst`.
    fn note(&mut self, inst: Value, a: Value, b: Value) -> (Range, Range, Option<Condition>) {
        let (first, second) = (self.current[a], self.current[b]);
        let toward = |known: Known, other| known.bound.filter(|bound| bound.1 == other).map(|bound| bound.0);
        let relation = toward(first, b).or(toward(second, a).map(Condition::swapped));
        (self.found.operands[inst], self.found.relations[inst]) = ([first.range, second.range], relation);
        (first.range, second.range, relation)
    }

    fn work_out(&mut self, inst: Value) -> Known {
        let (function, ty) = (self.function, self.function[inst].ty);
        let range = |value: Value| self.current[value].range;
        Known::from(match function[inst].op {
            _ if ty.is_float() => Range::all(ty),
            Op::Binary(op, a, b) if ty.is_integer() => {
                let (first, second, relation) = self.note(inst, a, b);
                let range = Range::of_binary(op, ty, first, second);
                match (op, relation) {
                    (BinaryOp::Sub, Some(Condition::Gt)) if second.low >= 0 => {
                        range.intersection(Range::between(1, first.high))
                    }
                    (BinaryOp::Sub, Some(Condition::Ge)) if second.low >= 0 => {
                        range.intersection(Range::between(0, first.high))
                    }
                    (BinaryOp::Rem, _) if second.low >= 0 => {
                        return Known { range, bound: Some((Condition::Lt, b)) };
                    }
                    _ => range,
                }
            }
            Op::Compare(_, a, b) => {
                self.note(inst, a, b);
                Range::all(ty)
            }
            Op::Select(_, a, b) => range(a).union(range(b)),
            Op::Unary(UnaryOp::Convert, a) if !function[a].ty.is_float() && range(a).fits(ty) => range(a),
            Op::Unary(UnaryOp::ZeroExtend, a) if range(a).low >= 0 => range(a),
            Op::Unary(UnaryOp::ZeroExtend, a) => Range::between(0, function[a].ty.unsigned(-1) as i64),
            _ => Range::all(ty),
        })
    }
}

/// Whether two numbers that compare as `known` says must also compare as `wanted` does.
pub fn implies(known: Condition, wanted: Condition) -> bool {
    use Condition::*;
    known == wanted || matches!((known, wanted), (Lt, Le | Ne) | (Gt, Ge | Ne))
}
