//! Replaces a short branch that is hard to predict: both arms run, and a `select` picks the result.
//!
//! ```text
//!      branch %c, b1, join(%x)
//! b1:  %y = add i64 %x, 7        =>      %y = add i64 %x, 7
//!      jump join(%y)                     %z = select i64 %c, %y, %x
//! join(%z):
//! ```
//!
//! A wrong prediction costs as much as dozens of instructions, and a right one nothing. So the arms must
//! be cheap, and a test that nearly always goes one way keeps its branch.

use mcc_ir::cfg::{BinaryOp, Condition, Exit, Function, Op, Type, Value};

use crate::shared::Context;
use crate::shared::analysis::{Arm, Patterns, entry_counts};
use crate::shared::edit::{Builder, remove_unreachable_blocks};

/// The most that both arms and the selects may cost together.
const BUDGET: usize = 12;

pub fn run(function: &mut Function, context: Context) {
    let entries = entry_counts(function);
    let mut changed = false;
    // Inner branches come first, and may then be arms of outer ones.
    for &block in function.flow_graph().order().iter().rev() {
        let Exit::Branch(test) = function[block].exit else { continue };
        let [yes, no] = [0, 1].map(|edge| Arm::along(function, &entries, &function[block].edges[edge]));
        if yes.destination != no.destination || is_predictable(function, test) {
            continue;
        }
        let pairs: Vec<_> = yes.values.iter().copied().zip(no.values.iter().copied()).collect();
        let (insts, destination) = ([yes.insts, no.insts].concat(), yes.destination);
        let both_compute = !yes.insts.is_empty() && !no.insts.is_empty();
        let selects =
            pairs.iter().filter(|(a, b)| a != b).map(|&pair| select_cost(function, test, pair, both_compute));
        if insts.iter().map(|&inst| cost(function, inst)).chain(selects).sum::<usize>() > BUDGET {
            continue;
        }
        context.remark(function[block].position, || "a branch became a conditional move".into());
        function[block].insts.extend(insts);
        let mut builder = Builder::new(function, block, function[block].position);
        let values =
            pairs.into_iter().map(|(a, b)| if a == b { a } else { builder.select(test, a, b) }).collect();
        builder.leave(destination, values);
        changed = true;
    }
    if changed {
        remove_unreachable_blocks(function);
    }
}

/// Two numbers are seldom equal, unless they have few values to choose from.
fn is_predictable(function: &Function, test: Value) -> bool {
    match function[test].op {
        Op::Compare(Condition::Eq | Condition::Ne, a, _) => !has_few_values(function, a),
        // So `divide-by-constant` asks whether a number is a multiple of a large one.
        Op::Compare(Condition::ULe | Condition::UGt, a, limit) if function[a].ty != Type::I8 => {
            function.as_constant(limit).is_some_and(|limit| {
                let all = function[a].ty.unsigned(-1);
                (all >> (function[a].ty.bits() / 2)..all / 16).contains(&(limit as u64))
            })
        }
        _ => false,
    }
}

fn has_few_values(function: &Function, value: Value) -> bool {
    let ty = function[value].ty;
    match function[value].op {
        _ if ty == Type::Bool || ty == Type::I8 => true,
        Op::Binary(BinaryOp::And, _, mask) => {
            function.as_constant(mask).is_some_and(|mask| mask.count_ones() <= 4)
        }
        Op::Binary(BinaryOp::Shr | BinaryOp::UShr, _, count) => {
            function.as_constant(count).is_some_and(|count| count >= i64::from(ty.bits()) - 4)
        }
        // A remainder by 2, or by another small constant.
        Op::Binary(BinaryOp::Sub, _, sign) if function.with_constant(BinaryOp::Shr, sign).is_some() => {
            has_few_values(function, sign)
        }
        Op::Binary(BinaryOp::Sub, _, product) => {
            function.as_multiple(product).is_some_and(|(_, factor)| (2..=16).contains(&factor))
        }
        Op::Select(..) | Op::Load(_) => true,
        _ => false,
    }
}

fn cost(function: &Function, inst: Value) -> usize {
    match function[inst].op {
        Op::Binary(BinaryOp::Div | BinaryOp::Rem, ..) => BUDGET + 1,
        Op::Binary(BinaryOp::MulHigh | BinaryOp::UMulHigh, ..) => 3,
        _ if function[inst].ty.is_float() => 2,
        _ => 1,
    }
}

/// Floats have a minimum and a maximum. Any other choice between them takes a mask, which pays only where
/// both arms compute: a lone arm is usually a rare correction.
fn select_cost(function: &Function, test: Value, (a, b): (Value, Value), both_compute: bool) -> usize {
    match function[test].op {
        _ if !function[a].ty.is_float() => 2,
        Op::Compare(Condition::Lt | Condition::Gt, x, y) if (x, y) == (a, b) || (x, y) == (b, a) => 1,
        _ if function.is_magnitude(test, a, b) => 1,
        Op::Compare(_, x, _) if both_compute && function[x].ty == function[a].ty => 3,
        _ => BUDGET + 1,
    }
}
