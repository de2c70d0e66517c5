//! Divides with floats where a loop does little but divide, and does not wait for the results, as a search
//! for divisors does.
//!
//! ```text
//! %r = rem i64 %n, %d      =>      %1 = div f64 (%n as f64), (%d as f64)       # if both are small
//!                                  %r = %n - (%1 as i64) * %d
//! ```
//!
//! A float division takes longer, but the processor starts more of them in the same time. The quotient is exact
//! when the operands have one bit less than the float has digits: it is then too far below the next integer to be
//! rounded up to it.

use mcc_ir::cfg::BinaryOp::{self, Div, Mul, Sub};
use mcc_ir::cfg::{Condition, Function, Op, Type, Value};
use rustc_hash::FxHashSet;

use crate::shared::Context;
use crate::shared::analysis::{Analyses, CriticalPath, ISSUE_WIDTH, has_polynomials, slots};
use crate::shared::edit::{Builder, Rewrite, rewrite};

/// So many blocks of a loop are looked at.
const LARGEST: usize = 50;

pub fn run(function: &mut Function, context: Context) {
    let chosen = choose(function);
    if chosen.is_empty() {
        return;
    }
    rewrite(function, |builder, inst| match builder.function[inst].op {
        Op::Binary(op, a, b) if chosen.contains(&inst) => {
            context.remark(builder.position, || {
                "this division is done with floats while its operands are small".into()
            });
            let floats = [(Type::F32, f32::MANTISSA_DIGITS), (Type::F64, f64::MANTISSA_DIGITS)];
            Rewrite::Replace(by_floats(builder, &floats, op, a, b))
        }
        _ => Rewrite::Keep,
    });
}

fn choose(function: &Function) -> FxHashSet<Value> {
    let (loops, mut chosen) = (function.loops(), FxHashSet::default());
    let is_by_variable = |&inst: &Value| {
        let is_division = function[inst].is_checked_division() && has_polynomials(function[inst].ty);
        is_division
            && matches!(function[inst].op, Op::Binary(_, _, divisor) if !function[divisor].op.is_constant())
    };
    for this in loops.all() {
        let own = loops.blocks(this).iter().take(LARGEST).filter(|&&block| loops.of(block) == Some(this));
        let divisions = own.flat_map(|&block| {
            function[block].insts.iter().copied().filter(is_by_variable).map(move |inst| (block, inst))
        });
        let mut divisions: Vec<_> =
            divisions.filter(|&(block, _)| function.frequencies().per_round(block) > 0.5).collect();
        if divisions.is_empty() {
            continue;
        }
        let path = CriticalPath::of(function, &function.frequencies(), this);
        divisions.retain(|&(_, inst)| !path.is_waited_for(inst));
        let dividing: f32 = divisions.iter().map(|&(_, inst)| slots(function, inst) / ISSUE_WIDTH).sum();
        if path.issue_time > 0.0 && dividing > path.length.max(path.issue_time - dividing) {
            chosen.extend(divisions.into_iter().map(|(_, inst)| inst));
        }
    }
    chosen
}

/// `a op b`, by the first of these types that has digits enough.
fn by_floats(builder: &mut Builder, floats: &[(Type, u32)], op: BinaryOp, a: Value, b: Value) -> Value {
    let [(float, digits), ref wider @ ..] = *floats else { return builder.binary(op, a, b) };
    let ty = builder.ty(a);
    let either = builder.division_bits(a, b);
    let both_fit = builder.compare_constant(Condition::ULt, either, ty.max().min(1 << (digits - 1)));
    let divide = |builder: &mut Builder| {
        let [x, y] = [a, b].map(|operand| builder.convert(operand, float));
        let ratio = builder.emit(Op::Binary(Div, x, y), float);
        let quotient = builder.convert(ratio, ty);
        if op == Div {
            return quotient;
        }
        let product = builder.binary(Mul, quotient, b);
        builder.binary(Sub, a, product)
    };
    builder.usually(both_fit, divide, |builder| by_floats(builder, wider, op, a, b))
}
