//! Divides by a value that a loop does not change, by multiplying with its reciprocal. That is worked
//! out once, before the loop.
//!
//! ```text
//!                                          %factor, %shift = …from %d
//! loop:  %q = div i64 %n, %d    =>  loop:  %1 = mulhi i64 %n, %factor
//!                                          %q = ((%1 + %n) >> %shift) + (%n < 0)
//! ```
//!
//! The method is Granlund and Montgomery's, for divisors that are not known until run time.

use mcc_ir::cfg::BinaryOp::{self, *};
use mcc_ir::cfg::{Block, BlockData, Condition, DIVISION_BY_ZERO, Exit, Function, Op, Type, UnaryOp, Value};
use rustc_hash::FxHashMap;

use crate::shared::Context;
use crate::shared::analysis::{LoopId, Loops, Patterns, defining_blocks};
use crate::shared::edit::{Builder, add_preheaders, rewrite};

/// Out of how many loops the reciprocal is moved, at most.
const FARTHEST: usize = 8;
/// Each reciprocal takes three registers, so a loop gets no more than this many.
const MOST_PER_LOOP: usize = 3;

#[derive(Clone, Copy)]
struct Reciprocal {
    magnitude: Value,
    /// -1 for a negative divisor, or else 0.
    sign: Value,
    factor: Value,
    shift: Value,
}

pub fn run(function: &mut Function, context: Context) {
    if !function.instructions().any(|inst| variable_divisor(function, inst).is_some()) {
        return;
    }
    let Some((graph, loops)) = add_preheaders(function) else { return };
    let (preheaders, homes) = (loops.preheaders(&graph), defining_blocks(function));
    let mut prepared: FxHashMap<Block, Vec<(Value, Reciprocal)>> = FxHashMap::default();
    let mut chosen: FxHashMap<Value, Reciprocal> = FxHashMap::default();
    for &block in graph.order() {
        for inst in function[block].insts.clone() {
            let Some(divisor) = variable_divisor(function, inst) else { continue };
            let Some(home) = homes[divisor].filter(|_| !function[block].cold) else { continue };
            let unchanged_in = loops
                .around(block)
                .take(FARTHEST)
                .take_while(|&this| loops[this].natural && !loops.contains(this, home));
            let outermost =
                unchanged_in.last().filter(|&this| !runs_while_divisible(function, &loops, this, divisor));
            let Some(preheader) = outermost.and_then(|this| preheaders[this]) else { continue };
            let known = prepared.entry(preheader).or_default();
            if known.len() < MOST_PER_LOOP && known.iter().all(|&(other, _)| other != divisor) {
                let mut builder = Builder::new(function, preheader, function[inst].position);
                known.push((divisor, prepare(&mut builder, divisor)));
            }
            chosen.extend(
                known.iter().find(|&&(other, _)| other == divisor).map(|&(_, reciprocal)| (inst, reciprocal)),
            );
        }
    }
    rewrite(function, |builder, inst| {
        let Op::Binary(op, dividend, divisor) = builder.function[inst].op else { return None.into() };
        let result = chosen.get(&inst).map(|&reciprocal| {
            context.remark(builder.position, || {
                "dividing by a value that the loop keeps became a product".into()
            });
            let is_allowed = builder.compare_constant(Condition::Ne, divisor, 0);
            builder.fail_unless(is_allowed, DIVISION_BY_ZERO);
            divide(builder, op, dividend, reciprocal)
        });
        result.into()
    });
}

fn variable_divisor(function: &Function, inst: Value) -> Option<Value> {
    let Op::Binary(_, _, divisor) = function[inst].op else { return None };
    (function[inst].is_checked_division() && !function[divisor].op.is_constant()).then_some(divisor)
}

/// A small loop that is left unless a remainder is zero seldom repeats, and would not repay the reciprocal.
fn runs_while_divisible(
    function: &Function,
    loops: &Loops<BlockData>,
    this: LoopId<BlockData>,
    divisor: Value,
) -> bool {
    loops.blocks(this).iter().take(8).any(|&block| {
        let Exit::Branch(test) = function[block].exit else { return false };
        let Op::Compare(condition @ (Condition::Eq | Condition::Ne), a, b) = function[test].op else {
            return false;
        };
        let if_unequal = function[block].edges[usize::from(condition == Condition::Eq)].target;
        let involves_divisor = |value| {
            let operands = function.as_binary(Rem, value).or(function.as_binary(Mul, value));
            operands.is_some_and(|(x, y)| x == divisor || y == divisor)
        };
        !loops.contains(this, if_unequal) && (involves_divisor(a) || involves_divisor(b))
    })
}

/// With `2^shift < magnitude ≤ 2^(shift + 1)`, the factor is `2^(64 + shift) / magnitude + 1`, less
/// 2^64. Nothing here fails, whatever the divisor is.
fn prepare(builder: &mut Builder, divisor: Value) -> Reciprocal {
    let divisor = builder.convert(divisor, Type::I64);
    let sign = builder.sign(divisor);
    let magnitude = builder.apply_sign(divisor, sign);
    let below = builder.binary_constant(Add, magnitude, -1);
    let is_ordinary = builder.compare_constant(Condition::Gt, below, 0);
    let [zero, one] = [0, 1].map(|bits| builder.constant(Type::I64, bits));
    let below = builder.select(is_ordinary, below, one);
    let shift = builder.emit(Op::Unary(UnaryOp::Log2, below), Type::I64);
    let power = builder.binary(Shl, one, shift);
    let power = builder.select(is_ordinary, power, zero);
    let safe_magnitude = builder.binary_constant(Add, below, 1);
    let rounded_down = builder.binary(UDivHigh, power, safe_magnitude);
    Reciprocal { magnitude, sign, factor: builder.binary_constant(Add, rounded_down, 1), shift }
}

fn divide(builder: &mut Builder, op: BinaryOp, dividend: Value, reciprocal: Reciprocal) -> Value {
    let ty = builder.ty(dividend);
    let dividend = builder.convert(dividend, Type::I64);
    let high = builder.binary(MulHigh, dividend, reciprocal.factor);
    let scaled = builder.binary(Add, high, dividend);
    let rounded_down = builder.binary(Shr, scaled, reciprocal.shift);
    let is_negative = builder.binary_constant(UShr, dividend, 63);
    let quotient = builder.binary(Add, rounded_down, is_negative);
    let result = if op == Div {
        builder.apply_sign(quotient, reciprocal.sign)
    } else {
        let product = builder.binary(Mul, quotient, reciprocal.magnitude);
        builder.binary(Sub, dividend, product)
    };
    builder.convert(result, ty)
}
