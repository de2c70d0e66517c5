//! Decides which part of a loop's round can run in lanes.

use mcc_ir::cfg::{Block, BlockData, Exit, Function, Op, Type, Value};
use rustc_hash::FxHashSet;

use super::carried::{Body, Carried, Role};
use crate::middle::optimize::lanes::convention::WIDE;
use crate::middle::optimize::loops::body::{EdgeId, defined_in, edges_from, used_after};
use crate::shared::analysis::{Analyses, Counter, Evolutions, LoopId, Loops, Purity, Size, use_counts};

const LARGEST: usize = 280;
/// The most cases of a switch, which lanes try one by one.
const MOST_CASES: usize = 12;
/// The most values that a batch prepares for each round.
const MOST_RESULTS: usize = 8;

const DEPENDENT: &str = "each round needs a result of the last";
pub const UNFIT: &str = "it needs an operation that lanes do not have";

pub struct Plan {
    pub header: Block,
    pub entry: EdgeId,
    pub back: EdgeId,
    pub carried: Carried,
    /// The blocks that run in lanes, in order, and the values in them that lanes do not work out.
    pub blocks: Vec<Block>,
    pub unknown: FxHashSet<Value>,
    /// Whether a round can be quiet, and the inner loops whose results are prepared for the rounds that are not.
    pub skips: bool,
    pub prepared: Vec<InnerLoop>,
    pub has_inner_loops: bool,
    /// A test that ends the loop, with the edge that stays in it; and whether nothing else does but a run-time error.
    pub counter: Option<(Counter, EdgeId)>,
    pub is_counted: bool,
}

impl Plan {
    /// The edge that a round may as well always take: the batch knows how many rounds pass the test, and no inner loop
    /// makes it costly to run past it.
    pub fn sure_edge(&self, source: &Function) -> Option<EdgeId> {
        let (&(_, (test, stay)), loops) = (self.counter.as_ref()?, source.loops());
        let mut later = self.blocks.iter().skip_while(|&&block| block != test);
        later.all(|&block| loops.of(block) == loops.of(self.header)).then_some((test, stay))
    }

    pub fn role_of(&self, source: &Function, value: Value) -> Option<&Role> {
        let place = source[self.header].params.iter().position(|&param| param == value)?;
        Some(&self.carried.roles[place])
    }

    /// Whether an input differs from one round to the next.
    pub fn varies(&self, source: &Function, input: Value) -> bool {
        match self.role_of(source, input) {
            Some(Role::Counter(recurrence)) => recurrence.degree() > 0,
            role => matches!(role, Some(Role::Flip(_) | Role::Stride(_))),
        }
    }

    /// The type of each output of the inner loops that are prepared.
    pub fn prepared_types(&self, source: &Function) -> impl Iterator<Item = Type> {
        self.prepared.iter().flat_map(move |inner| {
            let exit_number = (inner.exits.len() > 1).then_some(Type::I64);
            inner.results.iter().map(move |&result| source[result].ty).chain(exit_number)
        })
    }
}

pub struct InnerLoop {
    pub entry: EdgeId,
    pub blocks: Vec<Block>,
    pub exits: Vec<EdgeId>,
    /// The values that are used after it.
    pub results: Vec<Value>,
}

impl InnerLoop {
    /// Its results, and the number of its exit if it has several.
    pub fn output_count(&self) -> usize {
        self.results.len() + usize::from(self.exits.len() > 1)
    }
}

/// The error says what stands in the way.
pub fn of(function: &Function, this: LoopId<BlockData>, purity: &Purity) -> Result<Plan, &'static str> {
    let loops = function.loops();
    let blocks = Some(loops.blocks(this))
        .filter(|it| it.len() <= LARGEST && function.blocks_size(it) <= LARGEST)
        .ok_or("it is too large")?;
    let is_orderly =
        blocks.iter().filter_map(|&block| loops.headed_by(block)).all(|inner| loops[inner].natural);
    let (entry, back) = loops
        .entry_and_back_edge(&function.flow_graph(), this)
        .filter(|_| is_orderly)
        .ok_or("it has several ways in or round")?;
    let body = Body { function, blocks, back };
    let evolutions = Evolutions::of_loop(function, &loops, this).ok_or("it is too large")?;
    let (counters, classified) = (body.counters(&evolutions), body.classify(&evolutions));
    if !classified.as_ref().unwrap_or(&counters).has_counter() {
        return Err("it has no counter");
    }
    let mut preparing = Head::new(body, &loops, this, purity, counters);
    let mut prepared =
        if preparing.carried.has_counter() { preparing.find_inner_loops() } else { Vec::new() };
    if prepared.iter().map(InnerLoop::output_count).sum::<usize>() > MOST_RESULTS {
        prepared.clear();
    }
    let skipping = classified
        .ok_or(DEPENDENT)
        .and_then(|carried| Head::new(body, &loops, this, purity, carried).find_quiet_blocks());
    let (skips, head) = match skipping {
        Ok(head) if prepared.is_empty() || head.covers(&preparing) => (true, head),
        Err(obstacle) if prepared.is_empty() => return Err(obstacle),
        _ => (false, preparing),
    };
    let has_inner_loops = head.blocks.iter().any(|&block| loops.of(block) != Some(this));
    let dominators = function.dominators();
    let counter_at = |&block: &Block| {
        let stay = loops.staying_edge(function, this, block)?;
        Some((Counter::of(&evolutions, block, stay)?, (block, stay)))
    };
    let counter = blocks.iter().filter(|&&block| dominators.dominates(block, back.0)).find_map(counter_at);
    let ends = |target| !loops.contains(this, target) && !matches!(function[target].exit, Exit::Fail(_));
    let is_counted =
        counter.is_some() && edges_from(function, blocks).filter(|(_, edge)| ends(edge.target)).count() == 1;
    let Head { carried, blocks, unknown, .. } = head;
    Ok(Plan {
        header: loops[this].header,
        entry,
        back,
        carried,
        blocks,
        unknown,
        skips,
        prepared,
        has_inner_loops,
        counter,
        is_counted,
    })
}

/// The part of a round that has been found to run in lanes.
struct Head<'a> {
    body: Body<'a>,
    loops: &'a Loops<BlockData>,
    this: LoopId<BlockData>,
    purity: &'a Purity,
    carried: Carried,
    blocks: Vec<Block>,
    unknown: FxHashSet<Value>,
}

impl<'a> Head<'a> {
    fn new(
        body: Body<'a>,
        loops: &'a Loops<BlockData>,
        this: LoopId<BlockData>,
        purity: &'a Purity,
        carried: Carried,
    ) -> Head<'a> {
        let is_unknown = |(_, role): &(&Value, &Role)| matches!(role, Role::Unknown);
        let unknown =
            body.params().iter().zip(&carried.roles).filter(is_unknown).map(|(&param, _)| param).collect();
        Head { body, loops, this, purity, carried, blocks: Vec::new(), unknown }
    }

    /// Whether lanes have `value` for `user`. Of a sum they have only what the round has added.
    fn has(&self, value: Value, user: Option<Value>) -> bool {
        let is_partial =
            self.carried.sums.contains(&value) && user.is_none_or(|user| !self.carried.sums.contains(&user));
        !self.unknown.contains(&value) && !is_partial && WIDE.can_hold(self.body.function, value)
    }

    /// Notes which of a block's values are unknown, if it is entered by these edges.
    fn visit(&mut self, block: Block, ways_in: &[EdgeId]) {
        let function = self.body.function;
        for (n, &param) in function[block].params.iter().enumerate() {
            if ways_in
                .iter()
                .any(|&(source, edge)| !self.has(function[source].edges[edge].args[n], Some(param)))
            {
                self.unknown.insert(param);
            }
        }
        for &inst in &function[block].insts {
            let may_run =
                !matches!(function[inst].op, Op::Call(callee, _) if !self.purity.is_harmless(callee));
            let mut is_known = may_run && WIDE.cost(function, inst).is_some();
            function[inst].op.for_each_operand(|operand| {
                is_known &= function[operand].op.is_constant() || self.has(operand, Some(inst))
            });
            self.unknown.extend((!is_known).then_some(inst));
        }
    }

    fn knows_way_out(&self, block: Block) -> bool {
        match &self.body.function[block].exit {
            Exit::Jump => true,
            Exit::Branch(test) => self.has(*test, None),
            Exit::Switch(value, cases) => self.has(*value, None) && cases.len() <= MOST_CASES,
            _ => false,
        }
    }

    /// Whether all that this edge passes is known, or goes to parameters that are unknown anyway.
    fn passes_known(&self, (source, edge): EdgeId) -> bool {
        let edge = &self.body.function[source].edges[edge];
        let mut pairs = edge.args.iter().zip(&self.body.function[edge.target].params);
        pairs.all(|(&arg, &param)| self.unknown.contains(&param) || self.has(arg, Some(param)))
    }

    fn forward_edges(&self, block: Block) -> Vec<EdgeId> {
        let graph = self.body.function.flow_graph();
        graph
            .incoming(block)
            .filter(|&(source, _)| block != self.body.blocks[0] && !graph.is_back_edge(source, block))
            .collect()
    }

    /// Takes in the blocks that only known tests lead to, as far as the last inner loop that only computes.
    fn find_inner_loops(&mut self) -> Vec<InnerLoop> {
        let (mut found, mut needed) = (Vec::new(), 0);
        for &block in self.body.blocks {
            let ways_in = self.forward_edges(block);
            if self.blocks.contains(&block)
                || self.body.function[block].cold
                || !ways_in
                    .iter()
                    .all(|&(source, _)| self.blocks.contains(&source) && self.knows_way_out(source))
            {
                continue;
            }
            match self.loops.headed_by(block).filter(|&inner| inner != self.this) {
                Some(inner) => {
                    if let Some(inner) = self.inner_loop(inner, &ways_in) {
                        self.blocks.extend(&inner.blocks);
                        found.push(inner);
                        needed = self.blocks.len();
                    }
                }
                None => {
                    self.visit(block, &ways_in);
                    self.blocks.push(block);
                }
            }
        }
        self.blocks.truncate(needed);
        found
    }

    fn inner_loop(&mut self, inner: LoopId<BlockData>, ways_in: &[EdgeId]) -> Option<InnerLoop> {
        let (function, blocks, &[entry]) = (self.body.function, self.loops.blocks(inner), ways_in) else {
            return None;
        };
        blocks.iter().for_each(|&block| self.visit(block, &self.forward_edges(block)));
        let (inside, exits): (Vec<EdgeId>, Vec<EdgeId>) = edges_from(function, blocks)
            .map(|(id, _)| id)
            .partition(|&(block, edge)| self.loops.contains(inner, function[block].edges[edge].target));
        let only_computes = defined_in(function, blocks).all(|value| self.has(value, None))
            && inside.iter().all(|&edge| self.passes_known(edge));
        if exits.is_empty() || !only_computes || !blocks.iter().all(|&block| self.knows_way_out(block)) {
            return None;
        }
        let results = used_after(function, self.loops, inner, &use_counts(function)).collect();
        Some(InnerLoop { entry, blocks: blocks.to_vec(), exits, results })
    }

    /// Takes in the blocks that a round can go through without doing anything but add to sums.
    fn find_quiet_blocks(mut self) -> Result<Self, &'static str> {
        let (function, graph, mut obstacle) =
            (self.body.function, self.body.function.flow_graph(), DEPENDENT);
        for &block in self.body.blocks {
            let mut ways_in = self.forward_edges(block);
            ways_in.retain(|edge| self.blocks.contains(&edge.0) && !self.carried.loud.contains(edge));
            if (ways_in.is_empty() || function[block].cold) && block != self.body.blocks[0] {
                continue;
            }
            self.visit(block, &ways_in);
            let acts = |&inst: &Value| {
                self.unknown.contains(&inst) && !self.purity.of_inst(function, inst).is_removable()
            };
            if let Some(&inst) = function[block].insts.iter().find(|inst| acts(inst)) {
                obstacle = if function[inst].is_checked_division() {
                    UNFIT
                } else {
                    "each round prints, reads or calls"
                };
            } else if !self.knows_way_out(block) {
                obstacle = UNFIT;
            } else {
                self.blocks.push(block);
                for (id, edge) in edges_from(function, &[block]) {
                    let repeats_inner_loop =
                        edge.target != self.body.blocks[0] && graph.is_back_edge(block, edge.target);
                    if repeats_inner_loop && !self.passes_known(id) {
                        self.carried.loud.insert(id);
                    }
                }
            }
        }
        if !self.blocks.contains(&self.body.back.0) {
            return Err(obstacle);
        }
        if self.carried.taking_terms(self.body.next_values()).any(|(next, _)| self.unknown.contains(&next)) {
            return Err(UNFIT);
        }
        Ok(self)
    }

    /// Whether every round does all that the other head does, even if it is not quiet.
    fn covers(&self, other: &Head) -> bool {
        let function = self.body.function;
        let is_within = |&(block, edge): &EdgeId| {
            other.blocks.contains(&block) && other.blocks[1..].contains(&function[block].edges[edge].target)
        };
        let mut values = defined_in(function, &other.blocks);
        other.blocks.iter().all(|block| self.blocks.contains(block))
            && !self.carried.loud.iter().any(is_within)
            && values.all(|value| other.unknown.contains(&value) || !self.unknown.contains(&value))
    }
}
