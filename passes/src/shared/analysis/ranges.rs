//! The range of every integer, at the places where it is used.
//!
//! A sweep down the dominator tree works out each value's range from its operands', and narrows it
//! below a branch that tests it. Only the values that come round a loop are not known in time. A first
//! sweep takes them to be anything, which gives safe bounds. Later sweeps guess that they are not
//! negative either, and drop each guess that fails, until the rest prove each other.

use mcc_ir::cfg::{
    Analysis, Basis, BinaryOp, Block, BlockData, Condition, Exit, Function, Op, Type, UnaryOp, Value,
    ValueData,
};
use mcc_ir::graph::{Dominators, FlowGraph};
use mcc_ir::table::Table;

use super::{Patterns, Range};

/// After this many sweeps with failed guesses, all are dropped.
const ROUNDS_OF_GUESSING: usize = 4;

#[derive(PartialEq)]
pub struct Ranges {
    operands: Table<ValueData, [Range; 2]>,
    switched: Table<BlockData, Range>,
}

impl Analysis<Function> for Ranges {
    const RESTS_ON: Basis = Basis::Code;

    fn of(function: &Function) -> Ranges {
        let graph = function.flow_graph();
        let mut sweep = Sweep::new(function, &graph);
        let looping = sweep.looping_params();
        let all = |&param: &Value| (param, Range::all(function[param].ty));
        sweep.run(&looping.iter().map(all).collect::<Vec<_>>());
        if looping.is_empty() {
            return sweep.found;
        }
        let safe: Vec<_> = looping.iter().map(|&param| (param, sweep.came_round(param))).collect();
        let not_negative = Range::between(0, i64::MAX);
        let mut guesses: Vec<_> =
            safe.iter().map(|&(param, range)| (param, range.intersection(not_negative))).collect();
        for _ in 0..ROUNDS_OF_GUESSING {
            sweep.run(&guesses);
            let mut proved = true;
            for (guess, safe) in guesses.iter_mut().zip(&safe) {
                if guess != safe && sweep.came_round(guess.0).low < 0 {
                    (*guess, proved) = (*safe, false);
                }
            }
            if proved {
                return sweep.found;
            }
        }
        sweep.run(&safe);
        sweep.found
    }
}

impl Ranges {
    /// The ranges of the operands of a binary operation or comparison of integers.
    pub fn operands(&self, inst: Value) -> [Range; 2] {
        self.operands[inst]
    }

    /// The range of the value that this block switches on.
    pub fn switched(&self, block: Block) -> Range {
        self.switched[block]
    }
}

struct Sweep<'a> {
    function: &'a Function,
    graph: &'a FlowGraph<BlockData>,
    dominators: Dominators<BlockData>,
    /// Each block's place in the sweep.
    place: Table<BlockData, usize>,
    /// The range of each value in the block at hand.
    current: Table<ValueData, Range>,
    /// The tests in force: below which block, on which value, and its range before.
    narrowed: Vec<(Block, Value, Range)>,
    /// What has reached each parameter since its block was last entered.
    arrived: Table<ValueData, Option<Range>>,
    /// For a block that only a switch leads to, the range of its cases.
    case_ranges: Table<BlockData, Option<Range>>,
    found: Ranges,
}

impl<'a> Sweep<'a> {
    fn new(function: &'a Function, graph: &'a FlowGraph<BlockData>) -> Sweep<'a> {
        let (dominators, anything) = (Dominators::new(graph), Range::all(Type::I64));
        let mut place = Table::new(&function.blocks, 0);
        let mut case_ranges: Table<BlockData, Option<Range>> = Table::default();
        for (n, &block) in dominators.preorder().iter().enumerate() {
            place[block] = n;
            let Exit::Switch(_, cases) = &function[block].exit else { continue };
            for case in cases {
                let range = &mut case_ranges[function[block].edges[case.edge].target];
                *range = Some(Range::between(range.map_or(case.low, |range| range.low), case.high));
            }
        }
        let mut current = Table::new(&function.values, anything);
        for (value, data) in function.values.iter() {
            if let (Op::Const(bits), false) = (&data.op, data.ty.is_float()) {
                current[value] = Range::exactly(*bits);
            }
        }
        let found = Ranges {
            operands: Table::new(&function.values, [anything; 2]),
            switched: Table::new(&function.blocks, anything),
        };
        let arrived = Table::new(&function.values, None);
        Sweep {
            function,
            graph,
            dominators,
            place,
            current,
            narrowed: Vec::new(),
            arrived,
            case_ranges,
            found,
        }
    }

    /// The parameters of the blocks that are entered from later in the sweep.
    fn looping_params(&self) -> Vec<Value> {
        let loops =
            |block| self.graph.predecessors(block).any(|source| self.place[source] >= self.place[block]);
        let headers = self.graph.order().iter().filter(|&&block| loops(block));
        headers.flat_map(|&block| &self.function[block].params).copied().collect()
    }

    fn came_round(&self, param: Value) -> Range {
        self.arrived[param].unwrap_or(Range::all(self.function[param].ty))
    }

    fn run(&mut self, coming_round: &[(Value, Range)]) {
        let function = self.function;
        coming_round.iter().for_each(|&(param, range)| self.arrived[param] = Some(range));
        self.narrowed.clear();
        for place in 0..self.dominators.preorder().len() {
            let block = self.dominators.preorder()[place];
            self.enter(block);
            for &inst in &function[block].insts {
                self.current[inst] = self.range_of(inst);
            }
            if let Exit::Switch(value, _) = function[block].exit {
                self.found.switched[block] = self.current[value];
            }
            for (number, edge) in function[block].edges.iter().enumerate() {
                if edge.args.is_empty() {
                    continue;
                }
                let facts = self.facts(block, number);
                for (&arg, &param) in edge.args.iter().zip(&function[edge.target].params) {
                    let fact = facts.iter().flatten().find(|(value, _)| *value == arg);
                    let range = fact.map_or(self.current[arg], |&(_, range)| range);
                    self.arrived[param] = Some(self.arrived[param].map_or(range, |old| old.union(range)));
                }
            }
        }
    }

    fn enter(&mut self, block: Block) {
        while let Some((_, value, range)) =
            self.narrowed.pop_if(|(top, ..)| !self.dominators.dominates(*top, block))
        {
            self.current[value] = range;
        }
        if let Some((source, edge)) = self.graph.only_incoming(block) {
            let facts = match (&self.function[source].exit, self.case_ranges[block]) {
                (&Exit::Switch(value, _), Some(range)) => {
                    [Some((value, self.current[value].intersection(range))), None]
                }
                _ => self.facts(source, edge),
            };
            for (value, range) in facts.into_iter().flatten() {
                if !self.function[value].op.is_constant() {
                    self.narrowed.push((block, value, std::mem::replace(&mut self.current[value], range)));
                }
            }
        }
        for &param in &self.function[block].params {
            self.current[param] = self.arrived[param].take().unwrap_or(Range::all(self.function[param].ty));
        }
    }

    /// What taking this edge of a branch tells about the values that it compares.
    fn facts(&self, block: Block, edge: usize) -> [Option<(Value, Range)>; 2] {
        let function = self.function;
        let Exit::Branch(test) = function[block].exit else { return [None; 2] };
        let Op::Compare(condition, a, b) = function[test].op else { return [None; 2] };
        if !function[a].ty.is_integer() {
            return [None; 2];
        }
        let condition = if edge == 0 { condition } else { condition.negated() };
        let (first, second) = (self.current[a], self.current[b]);
        let other = match function.with_constant(BinaryOp::And, a) {
            Some((masked, mask)) if condition == Condition::Eq && second.as_constant() == Some(0) => {
                let range = self.current[masked];
                (masked, Range { zeros: range.zeros.max(mask.trailing_ones()), ..range })
            }
            _ => (b, second.given(condition.swapped(), first)),
        };
        [Some((a, first.given(condition, second))), Some(other)]
    }

    fn range_of(&mut self, inst: Value) -> Range {
        let (function, ty) = (self.function, self.function[inst].ty);
        match function[inst].op {
            _ if ty.is_float() => Range::all(ty),
            Op::Binary(op, a, b) if ty.is_integer() => {
                self.found.operands[inst] = [self.current[a], self.current[b]];
                Range::of_binary(op, ty, self.current[a], self.current[b])
            }
            Op::Compare(_, a, b) => {
                self.found.operands[inst] = [self.current[a], self.current[b]];
                Range::all(ty)
            }
            Op::Select(_, a, b) => self.current[a].union(self.current[b]),
            Op::Unary(UnaryOp::Convert, a) if !function[a].ty.is_float() && self.current[a].fits(ty) => {
                self.current[a]
            }
            Op::Unary(UnaryOp::ZeroExtend, a) if self.current[a].low >= 0 => self.current[a],
            Op::Unary(UnaryOp::ZeroExtend, a) => Range::between(0, function[a].ty.unsigned(-1) as i64),
            _ => Range::all(ty),
        }
    }
}
