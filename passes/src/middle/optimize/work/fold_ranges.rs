//! Decides comparisons from the ranges of their operands, and drops the cases that cannot occur.
//!
//! ```text
//! %digit = and i64 %x, 7
//! %small = lt i64 %digit, 10      =>      %small is true
//! ```

use mcc_ir::cfg::{BinaryOp, Condition, Exit, Function, Op, Type};
use mcc_ir::table::ids;

use crate::shared::Context;
use crate::shared::analysis::{Analyses, Range, Ranges};
use crate::shared::edit::{Substitution, remove_unreachable_blocks, switch_of};

pub fn run(function: &mut Function, context: Context) {
    let ranges = function.ranges();
    fold_instructions(function, &ranges, context);
    trim_switches(function, &ranges);
}

fn fold_instructions(function: &mut Function, ranges: &Ranges, context: Context) {
    let mut substitution = Substitution::default();
    for inst in function.instructions().collect::<Vec<_>>() {
        let [first, second] = ranges.operands(inst);
        match function[inst].op {
            Op::Compare(condition, a, b) if function[a].ty.is_integer() => {
                let holds = ranges.always(inst, condition);
                if holds || ranges.always(inst, condition.negated()) {
                    context.remark(function[inst].position, || format!("this comparison is always {holds}"));
                    substitution.replace(inst, function.constant(Type::Bool, holds.into()));
                } else if first.low == 0 && second.as_constant() == Some(0) {
                    // Whether a result is zero comes free with computing it.
                    match condition {
                        Condition::Gt => function[inst].op = Op::Compare(Condition::Ne, a, b),
                        Condition::Le => function[inst].op = Op::Compare(Condition::Eq, a, b),
                        _ => {}
                    }
                }
            }
            Op::Binary(BinaryOp::Rem, a, _) if first.low >= 0 && ranges.always(inst, Condition::Lt) => {
                substitution.replace(inst, a);
            }
            Op::Binary(BinaryOp::And, a, _)
                if second.as_constant().is_some_and(|mask| keeps_all(mask, first)) =>
            {
                substitution.replace(inst, a);
            }
            // Without the sign bit, which is not set, the mask fits in an instruction.
            Op::Binary(BinaryOp::And, a, _)
                if let Some(mask) = second.as_constant()
                    && first.low >= 0
                    && mask < i32::MIN.into() =>
            {
                function[inst].op =
                    Op::Binary(BinaryOp::And, a, function.constant(function[a].ty, mask & i64::MAX));
            }
            _ => {}
        }
    }
    substitution.apply(function);
}

fn trim_switches(function: &mut Function, ranges: &Ranges) {
    let mut trimmed = false;
    for block in ids(&function.blocks) {
        let (data, range) = (&function[block], ranges.switched(block));
        let Exit::Switch(value, cases) = &data.exit else { continue };
        let mut cases = cases.clone();
        cases.retain(|case| range.low <= case.high && case.low <= range.high);
        for case in &mut cases {
            (case.low, case.high) = (case.low.max(range.low), case.high.min(range.high));
        }
        let covered: u128 = cases.iter().map(|case| u128::from(case.high.abs_diff(case.low)) + 1).sum();
        // If no value is left for the default, the last case can be the default.
        let default =
            if covered > range.high.abs_diff(range.low).into() { cases[cases.len() - 1].edge } else { 0 };
        let (exit, edges) = switch_of(*value, data.edges[default].clone(), &cases, &data.edges);
        trimmed |= exit != data.exit;
        function[block].set_exit(exit, edges);
    }
    if trimmed {
        remove_unreachable_blocks(function);
    }
}

/// Whether `mask` has all the bits that a value in this range may have.
fn keeps_all(mask: i64, range: Range) -> bool {
    range.low >= 0 && 64 - range.high.leading_zeros() <= mask.trailing_ones()
}
