//! Tests that compare a counter with a bound, from which the number of rounds follows.

use mcc_ir::cfg::{BinaryOp, Block, BlockData, Condition, Function, Type, Value};

use super::{Evolutions, Polynomial, has_polynomials};
use crate::shared::analysis::{Analyses, LoopId, Patterns, compare};

/// The test `first + step * round  condition  bound`. The condition is never `eq`.
pub struct Counter {
    pub ty: Type,
    pub first: Polynomial,
    pub step: Polynomial,
    pub condition: Condition,
    pub bound: Polynomial,
    /// The comparison, and which of its operands is the bound.
    bound_at: (Value, usize),
}

impl Counter {
    /// The test that must pass for `block` to take this edge of its branch.
    pub fn of(evolutions: &Evolutions, block: Block, edge: usize) -> Option<Counter> {
        let function = evolutions.function;
        let (condition, a, b) = function.comparison_on_edge(block, edge)?;
        let ty = Some(function[a].ty).filter(|&ty| has_polynomials(ty))?;
        let (counter, condition, bound, place) = match condition {
            Condition::Eq => return None,
            Condition::Ne => (evolutions.of_difference(a, b)?, condition, Polynomial::default(), 1),
            _ => match (evolutions.of(a)?, evolutions.of(b)?) {
                (a, b) if b.degree() == 0 => (a, condition, b.parts()[0].clone(), 1),
                (a, b) if a.degree() == 0 => (b, condition.swapped(), a.parts()[0].clone(), 0),
                _ => return None,
            },
        };
        let [first, step] = counter.parts() else { return None };
        let bound_at = (function[block].exit.operands()[0], place);
        let counter = Counter { ty, first: first.clone(), step: step.clone(), condition, bound, bound_at };
        let nears_bound = match counter.constant_step() {
            Some(step) => step != 0 && (condition == Condition::Ne || (step > 0) == counter.rises()),
            None => condition != Condition::Ne,
        };
        nears_bound.then_some(counter)
    }

    pub fn constant_step(&self) -> Option<i64> {
        self.step.as_constant().map(|step| self.ty.wrap(step))
    }

    pub fn rises(&self) -> bool {
        matches!(self.condition, Condition::Lt | Condition::Le | Condition::ULt | Condition::ULe)
    }

    pub fn is_strict(&self) -> bool {
        matches!(self.condition, Condition::Lt | Condition::Gt | Condition::ULt | Condition::UGt)
    }

    /// Whether the counter cannot wrap past its bound, and so is sure to fail the test.
    pub fn is_sure_to_stop(&self, function: &Function) -> bool {
        let Some(step) = self.constant_step() else { return false };
        // An odd step gets to every number.
        if self.condition == Condition::Ne {
            return step % 2 != 0;
        }
        let overshoot = i128::from(step).abs() - i128::from(self.is_strict());
        overshoot == 0 || {
            let bound = function.ranges().operands(self.bound_at.0)[self.bound_at.1];
            let least = if self.condition.is_unsigned() { 0 } else { self.ty.min() };
            let (low, high) = (i128::from(bound.low), i128::from(bound.high));
            let has_room = if self.rises() {
                high + overshoot <= self.ty.max().into()
            } else {
                low - overshoot >= least.into()
            };
            has_room && bound.low >= least
        }
    }
}

/// Whether a loop is left after finitely many rounds, provided that each round ends.
pub fn surely_ends(function: &Function, this: LoopId<BlockData>) -> bool {
    let (loops, dominators) = (function.loops(), function.dominators());
    let Some(evolutions) = Evolutions::of_loop(function, &loops, this) else { return false };
    let Some((_, (latch, back))) = loops.entry_and_back_edge(&function.flow_graph(), this) else {
        return false;
    };
    let (params, next) = (&function[loops[this].header].params, &function[latch].edges[back].args);
    // A number that is divided again and again gets to zero.
    let dwindles = |value: Value| {
        params.iter().zip(next).any(|(&param, &next)| {
            let division = function.with_constant(BinaryOp::Div, next);
            (value == param || value == next)
                && division.is_some_and(|(a, c)| a == param && c.unsigned_abs() > 1)
        })
    };
    let stops = |block: Block, stay: usize| {
        let stops_at_zero = function.comparison_on_edge(block, stay).is_some_and(|(condition, a, b)| {
            let fails = |bound| !compare(condition, function[a].ty, 0, bound);
            dwindles(a) && function.as_constant(b).is_some_and(fails)
        });
        stops_at_zero
            || Counter::of(&evolutions, block, stay).is_some_and(|counter| counter.is_sure_to_stop(function))
    };
    let mut in_every_round = loops.blocks(this).iter().filter(|&&block| dominators.dominates(block, latch));
    in_every_round
        .any(|&block| loops.staying_edge(function, this, block).is_some_and(|stay| stops(block, stay)))
}
