//! Chooses the cheapest instruction for a division by a variable. 32 bits are faster than 64, on older
//! processors three times so, and a positive divisor needs no check.
//!
//! ```text
//!                                    branch (%a and %b - 1 fit in 31 bits), narrow, wide
//! %q = div i64 %a, %b   =>  narrow:  %q = udiv i32 %a, %b
//!                             wide:  %q = div i64 %a, %b
//! ```
//!
//! Where the ranges of the operands settle the question, there is no test. The instruction gives the quotient
//! and the remainder at once, so a program that needs both divides once.

use mcc_ir::cfg::BinaryOp::{self, *};
use mcc_ir::cfg::{Condition, Function, Op, Type, Value};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::shared::Context;
use crate::shared::analysis::{Analyses, Patterns, Range, has_polynomials};
use crate::shared::edit::{Builder, Rewrite, rewrite};

pub fn run(function: &mut Function, context: Context) {
    if !function.instructions().any(|inst| function[inst].is_checked_division()) {
        return;
    }
    let (ranges, partners) = (function.ranges(), partners(function));
    // For a division that has partners, the result that they want.
    let mut other_results: FxHashMap<Value, Option<Value>> =
        partners.values().map(|&division| (division, None)).collect();
    rewrite(function, |builder, inst| {
        let data = &builder.function[inst];
        match (partners.get(&inst).and_then(|division| other_results[division]), data.op.clone()) {
            (Some(remainder), Op::Compare(condition, ..)) => {
                Rewrite::Replace(builder.compare_constant(condition, remainder, 0))
            }
            (Some(result), _) => Rewrite::Replace(result),
            (_, Op::Binary(op, a, b)) if data.is_checked_division() && has_polynomials(data.ty) => {
                let wanted = [op, if op == Div { Rem } else { Div }];
                let wanted = &wanted[..1 + usize::from(other_results.contains_key(&inst))];
                let results = divide(builder, wanted, a, b, ranges.operands(inst), context);
                other_results.insert(inst, results.get(1).copied());
                Rewrite::Replace(results[0])
            }
            _ => Rewrite::Keep,
        }
    });
}

/// For each instruction that needs the other result of an earlier division, that division.
fn partners(function: &Function) -> FxHashMap<Value, Value> {
    let mut partners = FxHashMap::default();
    for block in function.blocks.values() {
        let mut first: FxHashMap<(Value, Value), (BinaryOp, Value)> = FxHashMap::default();
        for &inst in &block.insts {
            match function[inst].op {
                Op::Binary(op, a, b) if function[inst].is_checked_division() => {
                    let (first_op, division) = *first.entry((a, b)).or_insert((op, inst));
                    partners.extend((first_op != op).then_some((inst, division)));
                }
                _ => partners.extend(function.spelt_remainder(inst).map(|(division, _)| (inst, division))),
            }
        }
    }
    let all = partners.clone();
    partners.retain(|_, division| !all.contains_key(division));
    partners
}

type Results = SmallVec<[Value; 2]>;

fn divide(
    builder: &mut Builder,
    ops: &[BinaryOp],
    a: Value,
    b: Value,
    [dividend, divisor]: [Range; 2],
    context: Context,
) -> Results {
    let is_small = |range: Range| range.low >= 0 && range.high <= u32::MAX.into();
    let (ty, is_positive) = (builder.ty(a), divisor.low > 0);
    let narrow = |builder: &mut Builder| {
        let [a, b] = [a, b].map(|operand| builder.convert(operand, Type::I32));
        let results: Results =
            ops.iter().map(|&op| builder.binary(if op == Div { UDiv } else { URem }, a, b)).collect();
        results.into_iter().map(|result| builder.zero_extend(result, ty)).collect()
    };
    let wide = |builder: &mut Builder| match *ops {
        _ if is_positive => {
            ops.iter().map(|&op| builder.binary(if op == Div { SDiv } else { SRem }, a, b)).collect()
        }
        [op] => [builder.binary(op, a, b)].into_iter().collect(),
        _ => {
            let quotient = builder.binary(Div, a, b);
            let product = builder.binary(Mul, quotient, b);
            let remainder = builder.binary(Sub, a, product);
            ops.iter().map(|&op| if op == Div { quotient } else { remainder }).collect()
        }
    };
    if is_positive && is_small(dividend) && is_small(divisor) {
        context.remark(builder.position, || "this division needs only 32 bits, and no check".into());
        narrow(builder)
    } else if ty == Type::I64 {
        let either = builder.division_bits(a, b);
        let both_fit = builder.compare_constant(Condition::ULe, either, i32::MAX.into());
        builder.usually_all(both_fit, narrow, wide)
    } else {
        wide(builder)
    }
}
