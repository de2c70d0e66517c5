//! Applies the rules of algebra to one instruction at a time.
//!
//! ```text
//! %q = div i64 %n, 2
//! %p = mul i64 %q, 2               %1 = and i64 %n, 1
//! %r = sub i64 %n, %p      =>      %even = eq i64 %1, 0
//! %even = eq i64 %r, 0
//! ```
//!
//! A rule leaves the instructions that it looked through where they are; `dce` removes the unused.
//! Constants move to the right, so that other rules and passes need look only there.

mod comparisons;
mod conversions;
mod floats;
mod integers;
mod selects;

use mcc_ir::cfg::{BinaryOp, Function, Op, Value};

use crate::shared::Context;
use crate::shared::analysis::evaluate;
use crate::shared::edit::{Builder, Rewrite, rewrite};

/// What a rule makes of an instruction.
enum Simpler {
    Value(Value),
    Constant(i64),
    /// Another operation of the same type, to which the rules are applied again.
    Op(Op),
}

pub fn run(function: &mut Function, _: Context) {
    rewrite(function, |builder, inst| {
        loop {
            match apply_a_rule(builder, inst) {
                Some(Simpler::Op(op)) => builder.function[inst].op = op,
                Some(Simpler::Value(value)) => return Rewrite::Replace(value),
                Some(Simpler::Constant(bits)) => {
                    return Rewrite::Replace(builder.constant(builder.ty(inst), bits));
                }
                None => return Rewrite::Keep,
            }
        }
    });
}

fn apply_a_rule(builder: &mut Builder, inst: Value) -> Option<Simpler> {
    let function = &*builder.function;
    if let Some(bits) = evaluate(function, inst, |operand| function.as_constant(operand)) {
        return Some(Simpler::Constant(bits));
    }
    let is_reversed = |a, b| function.as_constant(a).is_some() && function.as_constant(b).is_none();
    match function[inst].op {
        Op::Binary(op, a, b) if op.is_commutative() && is_reversed(a, b) => {
            Some(Simpler::Op(Op::Binary(op, b, a)))
        }
        Op::Compare(condition, a, b) if is_reversed(a, b) => {
            Some(Simpler::Op(Op::Compare(condition.swapped(), b, a)))
        }
        Op::Binary(op, a, b) if function[inst].ty.is_float() => floats::simplify(builder, op, a, b),
        Op::Binary(op, a, b) => integers::simplify(builder, op, a, b),
        Op::Compare(condition, a, b) if !function[a].ty.is_float() => {
            comparisons::simplify(builder, condition, a, b)
        }
        Op::Unary(op, a) => conversions::simplify(function, op, a, function[inst].ty),
        Op::Select(test, a, b) => selects::simplify(builder, test, a, b),
        _ => None,
    }
}

/// `a op bits`.
fn binary_constant(builder: &mut Builder, op: BinaryOp, a: Value, bits: i64) -> Simpler {
    Simpler::Op(Op::Binary(op, a, builder.constant(builder.ty(a), bits)))
}
