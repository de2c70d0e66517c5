//! Takes the remainder of a sum by subtracting, where the sum is likely to be less than twice the divisor.
//!
//! ```text
//! %s = add i64 %last, %k                   %r = %s < %m ? %s : %s - %m
//! %r = rem i64 %s, %m             =>       unless 0 ≤ %r < %m:  %r = rem i64 %s, %m
//! ```
//!
//! That is likely if one term is a remainder that came round the loop, and the other is one too, or is a step
//! that changes little. The next round then waits for two instructions instead of a division.

use mcc_ir::cfg::BinaryOp::{Add, Rem, Sub};
use mcc_ir::cfg::{Condition, Edge, Exit, Function, Op, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::shared::Context;
use crate::shared::analysis::{Analyses, Evolutions, Patterns, has_polynomials};
use crate::shared::edit::{Builder, Rewrite, rewrite};

pub fn run(function: &mut Function, context: Context) {
    let chosen = choose(function);
    if chosen.is_empty() {
        return;
    }
    rewrite(function, |builder, inst| match builder.function[inst].op {
        Op::Binary(Rem, sum, divisor) if chosen.contains(&inst) => {
            context.remark(builder.position, || "this remainder is mostly found by subtracting".into());
            Rewrite::Replace(by_subtracting(builder, sum, divisor))
        }
        _ => Rewrite::Keep,
    });
}

fn choose(function: &Function) -> FxHashSet<Value> {
    let (graph, loops, mut chosen) = (function.flow_graph(), function.loops(), FxHashSet::default());
    for this in loops.all().filter(|&this| loops[this].innermost) {
        let blocks = loops.blocks(this).iter().map(|&block| &function[block]);
        let of_sum = |&inst: &Value| {
            let (sum, divisor) =
                function.as_binary(Rem, inst).filter(|_| has_polynomials(function[inst].ty))?;
            let is_mask = function.as_constant(divisor).is_some_and(|it| it.unsigned_abs().is_power_of_two());
            Some((inst, function.as_binary(Add, sum).filter(|_| !is_mask)?, divisor))
        };
        let candidates: Vec<_> =
            blocks.filter(|block| !block.cold).flat_map(|block| &block.insts).filter_map(of_sum).collect();
        let Some(evolutions) =
            (!candidates.is_empty()).then(|| Evolutions::of_loop(function, &loops, this)).flatten()
        else {
            continue;
        };
        let mut passed: FxHashMap<Value, Vec<Value>> = FxHashMap::default();
        for &block in loops.blocks(this) {
            for (source, edge) in graph.incoming(block).filter(|&(source, _)| loops.contains(this, source)) {
                let pairs = function[block].params.iter().zip(&function[source].edges[edge].args);
                pairs.for_each(|(&param, &arg)| passed.entry(param).or_default().push(arg));
            }
        }
        let is_steady = |value| evolutions.of(value).is_some_and(|it| it.degree() <= 1);
        for (inst, (a, b), divisor) in candidates.into_iter().filter(|&(.., divisor)| is_steady(divisor)) {
            let is_reduced = |value| comes_from_remainders(function, &passed, value, divisor);
            let suits = |(a, b)| passed.contains_key(&a) && is_reduced(a) && (is_reduced(b) || is_steady(b));
            let [sum, limit] = function.ranges().operands(inst);
            // `divide-by-constant` needs no test where the ranges prove it.
            let is_proved = limit.as_constant().is_some() && sum.low >= 0 && sum.high / 2 < limit.low;
            chosen.extend(((suits((a, b)) || suits((b, a))) && !is_proved).then_some(inst));
        }
    }
    chosen
}

/// Whether all that reaches `value` within the loop is remainders by `divisor`.
fn comes_from_remainders(
    function: &Function,
    passed: &FxHashMap<Value, Vec<Value>>,
    value: Value,
    divisor: Value,
) -> bool {
    let (mut pending, mut seen) = (vec![value], FxHashSet::default());
    while let Some(value) = pending.pop() {
        match (&function[value].op, passed.get(&value)) {
            _ if !seen.insert(value) => {}
            (&Op::Binary(Rem, _, other), _) if other == divisor => {}
            (_, Some(args)) => pending.extend(args),
            _ => return false,
        }
    }
    true
}

fn by_subtracting(builder: &mut Builder, sum: Value, divisor: Value) -> Value {
    let (is_below, less) = (builder.compare(Condition::Lt, sum, divisor), builder.binary(Sub, sum, divisor));
    let guess = builder.select(is_below, sum, less);
    let (test_sign, divide, done) = (builder.add_block(), builder.add_cold_block(), builder.add_block());
    let is_small = builder.compare(Condition::Lt, guess, divisor);
    builder.branch(is_small, test_sign, divide);
    builder.block = test_sign;
    let is_right = builder.compare_constant(Condition::Ge, guess, 0);
    builder.exit(Exit::Branch(is_right), [Edge::new(done, [guess]), Edge::to(divide)]);
    builder.block = divide;
    let remainder = builder.binary(Rem, sum, divisor);
    builder.jump(done, [remainder]);
    builder.block = done;
    builder.function.add_param(done, builder.ty(sum), None)
}
