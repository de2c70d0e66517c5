//! Divides by a value that a loop does not change, by multiplying with its reciprocal. That is worked
//! out once, before the loop.
//!
//! ```text
//!                                          %factor, %shift = …from %d
//! loop:  %q = div i64 %n, %d    =>  loop:  %1 = mulhi i64 %n, %factor
//!                                          %q = ((%1 + %n) >> %shift) + (%n < 0)
//! ```
//!
//! The method is Granlund and Montgomery's, for divisors that are not known until run time. Where the ranges
//! show that the operands are positive, or small too, less of it is needed.

use mcc_ir::cfg::BinaryOp::{self, *};
use mcc_ir::cfg::{Block, Condition, DIVISION_BY_ZERO, Function, Op, Type, UnaryOp, Value};
use rustc_hash::FxHashMap;

use crate::shared::Context;
use crate::shared::analysis::{Analyses, Range, defining_blocks, seldom_repeats};
use crate::shared::edit::{Builder, Rewrite, add_preheaders, rewrite};

/// Out of how many loops the reciprocal is moved, at most.
const FARTHEST: usize = 8;
/// Each reciprocal takes three registers, so a loop gets no more than this many.
const MOST_PER_LOOP: usize = 3;

/// What the ranges say about a division.
#[derive(Clone, Copy, PartialEq)]
enum Operands {
    Any,
    /// The dividend is not negative, and the divisor is at least 2.
    Positive,
    /// Both also fit in 32 bits.
    Small,
}

impl Operands {
    fn of([dividend, divisor]: [Range; 2]) -> Operands {
        match dividend.high.max(divisor.high) {
            _ if dividend.low < 0 || divisor.low < 2 => Operands::Any,
            ..=0xFFFF_FFFF => Operands::Small,
            _ => Operands::Positive,
        }
    }
}

#[derive(Clone, Copy)]
struct Reciprocal {
    divisor: Value,
    operands: Operands,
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
    let (ranges, frequencies) = (function.ranges(), function.frequencies());
    let mut prepared: FxHashMap<Block, Vec<Reciprocal>> = FxHashMap::default();
    let mut chosen: FxHashMap<Value, Reciprocal> = FxHashMap::default();
    for &block in graph.order() {
        for inst in function[block].insts.clone() {
            let Some(divisor) = variable_divisor(function, inst) else { continue };
            let Some(home) = homes[divisor].filter(|_| frequencies.is_usual(block)) else { continue };
            let unchanged_in = loops
                .around(block)
                .take(FARTHEST)
                .take_while(|&this| loops[this].natural && !loops.contains(this, home));
            // A loop that seldom repeats would not repay the reciprocal.
            let outermost = unchanged_in.last().filter(|&this| !seldom_repeats(function, &loops, this));
            let Some(preheader) = outermost.and_then(|this| preheaders[this]) else { continue };
            let known = prepared.entry(preheader).or_default();
            let operands = Operands::of(ranges.operands(inst));
            let serves = |it: &&Reciprocal| (it.divisor, it.operands) == (divisor, operands);
            if known.len() < MOST_PER_LOOP && !known.iter().any(|it| serves(&it)) {
                let mut builder = Builder::new(function, preheader, function[inst].position);
                known.push(prepare(&mut builder, divisor, operands));
            }
            chosen.extend(known.iter().find(serves).map(|&reciprocal| (inst, reciprocal)));
        }
    }
    if chosen.is_empty() {
        return;
    }
    rewrite(function, |builder, inst| {
        let Op::Binary(op, dividend, divisor) = builder.function[inst].op else { return Rewrite::Keep };
        let Some(&reciprocal) = chosen.get(&inst) else { return Rewrite::Keep };
        context
            .remark(builder.position, || "dividing by a value that the loop keeps became a product".into());
        if reciprocal.operands == Operands::Any {
            let is_allowed = builder.compare_constant(Condition::Ne, divisor, 0);
            builder.fail_unless(is_allowed, DIVISION_BY_ZERO);
        }
        Rewrite::Replace(divide(builder, op, dividend, reciprocal))
    });
}

fn variable_divisor(function: &Function, inst: Value) -> Option<Value> {
    let Op::Binary(_, _, divisor) = function[inst].op else { return None };
    (function[inst].is_checked_division() && !function[divisor].op.is_constant()).then_some(divisor)
}

/// With `2^shift < magnitude ≤ 2^(shift + 1)`, the factor is `2^(64 + shift) / magnitude + 1`, less
/// 2^64. For small operands the shift is 0, and nothing is taken off. Nothing here fails, whatever the divisor is.
fn prepare(builder: &mut Builder, divisor: Value, operands: Operands) -> Reciprocal {
    let wide = builder.convert(divisor, Type::I64);
    let sign = builder.sign(wide);
    let magnitude = if operands == Operands::Any { builder.apply_sign(wide, sign) } else { wide };
    let below = builder.binary_constant(Add, magnitude, -1);
    let is_ordinary = builder.compare_constant(Condition::Gt, below, 0);
    let [zero, one] = [0, 1].map(|bits| builder.constant(Type::I64, bits));
    let below = builder.select(is_ordinary, below, one);
    let shift = if operands == Operands::Small {
        zero
    } else {
        builder.emit(Op::Unary(UnaryOp::Log2, below), Type::I64)
    };
    let power = builder.binary(Shl, one, shift);
    let power = builder.select(is_ordinary, power, zero);
    let safe_magnitude = builder.binary_constant(Add, below, 1);
    let rounded_down = builder.binary(UDivHigh, power, safe_magnitude);
    let factor = builder.binary_constant(Add, rounded_down, 1);
    Reciprocal { divisor, operands, magnitude, sign, factor, shift }
}

fn divide(builder: &mut Builder, op: BinaryOp, dividend: Value, reciprocal: Reciprocal) -> Value {
    let ty = builder.ty(dividend);
    let dividend = builder.convert(dividend, Type::I64);
    let quotient = if reciprocal.operands == Operands::Any {
        let high = builder.binary(MulHigh, dividend, reciprocal.factor);
        let scaled = builder.binary(Add, high, dividend);
        let rounded_down = builder.binary(Shr, scaled, reciprocal.shift);
        let is_negative = builder.binary_constant(UShr, dividend, 63);
        builder.binary(Add, rounded_down, is_negative)
    } else {
        let high = builder.binary(UMulHigh, dividend, reciprocal.factor);
        builder.binary(UShr, high, reciprocal.shift)
    };
    let result = if op == Div && reciprocal.operands == Operands::Any {
        builder.apply_sign(quotient, reciprocal.sign)
    } else if op == Div {
        quotient
    } else {
        let product = builder.binary(Mul, quotient, reciprocal.magnitude);
        builder.binary(Sub, dividend, product)
    };
    builder.convert(result, ty)
}
