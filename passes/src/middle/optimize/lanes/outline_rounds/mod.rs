//! Finds the loops whose rounds can be worked out ahead, from their counters alone, and has a batch function do that.
//!
//! ```text
//! for k in 0..n:                      for k in 0..n:
//!     if is_square(k): count += 1  =>     skipped, more = batch(k);  k += skipped;  count += more
//!                                         if is_square(k): count += 1
//! ```
//!
//! A batch *skips* the quiet rounds, which only add to sums. For the others it *prepares* the results of their inner
//! loops. The loop does whatever a batch cannot.
//!
//! - `carried`: what each parameter of the loop is: a counter, a sum, or a value that seldom changes.
//! - `plan`: which part of a round can run in lanes; `estimate`: whether that pays.
//! - `round`, `batch`: write the two functions. `rewire`, `bypass`: make the loop use them.

mod batch;
mod bypass;
mod carried;
mod estimate;
mod plan;
mod rewire;
mod round;

use mcc_ir::cfg::{Block, BlockData, Function, Module, Type};
use mcc_ir::source::Position;
use mcc_ir::table::{Table, ids};

use super::convention::{NARROW, WIDE};
use crate::shared::Context;
use crate::shared::analysis::{Analyses, CallGraph, Loop, LoopId, Loops, Purity, Size};
use crate::shared::edit::Symbols;
use crate::shared::options::Avx2;
use batch::Order;
use estimate::Estimate;
use plan::Plan;
use rewire::Batches;

/// How much the program may grow, and what a loop is taken to add: so much, and so many times its own size.
const BUDGET: usize = 8_000;
const FIXED_GROWTH: usize = 500;
const GROWTH: usize = 8;
/// Each batch means another look at its whole function, so a larger one gets none.
const LARGEST_FUNCTION: usize = 4_000;

const NO_FASTER: &str = "lanes would be no faster";

pub fn run(module: &mut Module, context: Context) {
    let (graph, purity, mut budget) = (CallGraph::of(module), Purity::of(module, context.options), BUDGET);
    Symbols::edit_module(module, |module, symbols| {
        for id in ids(&module.functions) {
            let function = &mut module.functions[id];
            if !function.blocks.is_empty() && !function.in_lanes && !function.loops().is_empty() {
                let context = Context { purity: &purity, ..context };
                Outliner { function, symbols, context, is_recursive: graph.is_recursive(id) }
                    .outline_all(&mut budget);
            }
        }
    });
}

struct Outliner<'a> {
    function: &'a mut Function,
    symbols: &'a mut Symbols,
    context: Context<'a>,
    is_recursive: bool,
}

impl Outliner<'_> {
    /// A loop may have a batch, and so may the loop around it: which does better depends on how long the inner one runs.
    fn outline_all(&mut self, budget: &mut usize) {
        let (loops, is_large) = (self.function.loops(), self.function.code_size() > LARGEST_FUNCTION);
        let mut levels_inside: Table<Loop<BlockData>, u8> = Table::default();
        let mut verdicts = Vec::new();
        for this in loops.all() {
            let growth =
                (!is_large).then(|| FIXED_GROWTH + GROWTH * self.function.blocks_size(loops.blocks(this)));
            let verdict = match growth.filter(|growth| growth <= budget) {
                _ if self.context.options.features.avx2 == Avx2::Absent => Err("the processor has no AVX2"),
                // Its frame would grow, and is on the stack once for every level.
                _ if self.is_recursive => Err("its function is recursive"),
                _ if levels_inside[this] > 1 => Err("the loops inside it do"),
                Some(growth) => self.plan(this).inspect(|_| *budget -= growth),
                None => Err("the program is too large"),
            };
            if let Some(parent) = loops[this].parent {
                levels_inside[parent] =
                    levels_inside[parent].max(levels_inside[this] + u8::from(verdict.is_ok()));
            }
            let label = self.function[loops[this].header].label.clone();
            verdicts.push((this, label, remark_position(self.function, &loops, this), verdict));
        }
        // The outer one goes first, while the inner one is plain. That renumbers blocks and values, so each loop is
        // found again by its label, and planned anew.
        let mut in_lanes: Table<BlockData, bool> = Table::default();
        for (this, label, position, verdict) in verdicts.into_iter().rev() {
            let outcome = verdict.and_then(|first_plan| {
                let now = self.function.loops();
                let found = now.all().find(|&it| self.function[now[it].header].label == label);
                let plan = self.plan(found.ok_or("it is never reached")?)?;
                self.outline(&plan, levels_inside[this] > 0).map(|()| first_plan.blocks)
            });
            self.context.remark(position, || match &outcome {
                Ok(_) => "this loop runs in lanes".into(),
                Err(_) if in_lanes[loops[this].header] => {
                    "this loop runs in the lanes of the loop around it".into()
                }
                Err(reason) => format!("this loop does not run in lanes: {reason}"),
            });
            outcome.into_iter().flatten().for_each(|block| in_lanes[block] = true);
        }
    }

    fn plan(&self, this: LoopId<BlockData>) -> Result<Plan, &'static str> {
        let plan = plan::of(self.function, this, self.context.purity)?;
        let has_doubles = plan
            .blocks
            .iter()
            .flat_map(|&block| &self.function[block].insts)
            .any(|&inst| self.function[inst].ty == Type::F64 && !plan.unknown.contains(&inst));
        let lanes = if has_doubles { WIDE } else { NARROW };
        Estimate::of(self.function, &plan, lanes).promises_gain().then_some(plan).ok_or(NO_FASTER)
    }

    fn outline(&mut self, plan: &Plan, has_batch_inside: bool) -> Result<(), &'static str> {
        let source = &*self.function;
        let [wide, narrow] = [WIDE, NARROW].map(|lanes| {
            let (round, inputs) = round::build(source, plan, lanes, self.context.purity);
            lanes.can_run(&round).then(|| {
                let estimate = Estimate::of(source, plan, lanes);
                Order { source, plan, lanes, estimate, has_batch_inside, round, inputs }
            })
        });
        let wide = wide.ok_or(plan::UNFIT)?;
        let narrow = narrow.filter(|narrow| narrow.inputs == wide.inputs);
        if !narrow.as_ref().unwrap_or(&wide).estimate.promises_gain() {
            return Err(NO_FASTER);
        }
        let (told, mut results) = (batch::told(source, plan, &wide.inputs), Vec::new());
        let mut add_batch = |order: Order| {
            let batch = batch::build(&order, self.symbols.add_function("round", order.round.clone()));
            results = batch.results.clone();
            self.symbols.add_function("batch", batch)
        };
        let batches = Batches { wide: add_batch(wide), narrow: narrow.map(add_batch), results, told };
        rewire::run(self.function, self.symbols, plan, &batches);
        Ok(())
    }
}

/// An outer loop's header often ends where an inner loop begins, so its remark goes where it repeats.
fn remark_position(function: &Function, loops: &Loops<BlockData>, this: LoopId<BlockData>) -> Position {
    let header = loops[this].header;
    let repeats = |&block: &Block| function[block].edges.iter().any(|edge| edge.target == header);
    let latch = loops.blocks(this).iter().copied().rfind(repeats).filter(|_| !loops[this].innermost);
    function[latch.unwrap_or(header)].position
}
