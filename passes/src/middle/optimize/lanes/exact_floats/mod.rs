//! Makes a round hold all its numbers in floats, which is exact for integers that are small enough.
//!
//! ```text
//! %q = div i64 %n, 10              %q = trunc (%n * 0.1 rounded up)
//! %p = mul i64 %q, %m      =>      %p = mul f64 %q, %m
//!                                  give up unless |%p| ≤ 2^49
//! ```
//!
//! AVX2 has neither a 64-bit product nor any integer division, but it has both for floats. A lane gives up where an
//! integer might wrap or be rounded, and where a division would fail. In lanes of `f64`s, an `f32` is rounded after
//! each operation: there are digits enough for that to give the very same result.

mod magnitudes;

use mcc_ir::cfg::BinaryOp::{self, Add, And, Div, Mul, Or, Rem, Shl, Shr, Sub, Xor};
use mcc_ir::cfg::{Condition, Edge, Exit, Function, Op, Type, UnaryOp, Value};
use mcc_ir::table::{ids, index};

use super::convention::{Mask, Round};
use super::guards::go_on_if;
use crate::shared::Context;
use crate::shared::analysis::{Analyses, Patterns, compare, defining_blocks, use_counts};
use crate::shared::edit::{Builder, Rewrite, Substitution, remove_dead_code, rewrite};
use magnitudes::Magnitudes;

pub fn run(function: &mut Function, context: Context) {
    let Some(round) = Round::of(function).filter(|it| it.lanes.can_run(function)) else { return };
    let (old, float) = (&function.clone(), round.lanes.float);
    let magnitudes = &Magnitudes::of(old, round);
    convert_params(function, float);
    rewrite(function, |builder, inst| match index(inst) >= old.values.len() {
        true => Rewrite::Keep,
        false => Rewrite::Replace(Converter { builder, old, magnitudes, round, float }.convert(inst)),
    });
    for block in ids(&function.blocks) {
        let mut exit = std::mem::take(&mut function[block].exit);
        let mut edges = std::mem::take(&mut function[block].edges);
        for arg in edges.iter_mut().flat_map(|edge| &mut edge.args) {
            *arg = as_float(function, float, *arg);
        }
        if let Exit::Return(results) = &mut exit {
            for (result, ty) in results.iter_mut().zip(function.results.clone()) {
                *result = Builder::new(function, block, function[block].position).convert(*result, ty);
            }
        }
        function[block].set_exit(exit, edges);
    }
    remove_dead_code(function, context.purity);
}

/// The function's own parameters keep their types, and are converted first thing.
fn convert_params(function: &mut Function, float: Type) {
    let (entry, mut substitution) = (function.entry(), Substitution::default());
    let mut conversions = Vec::new();
    for param in function[entry].params.clone() {
        if function[param].ty.is_integer() {
            let converted = function.add_value(Op::Unary(UnaryOp::Convert, param), float, function.position);
            substitution.replace(param, converted);
            conversions.push(converted);
        }
    }
    substitution.apply(function);
    function[entry].insts.splice(0..0, conversions);
    for param in function.blocks.values().skip(1).flat_map(|block| block.params.clone()).collect::<Vec<_>>() {
        if function[param].ty != Type::Bool {
            function[param].ty = float;
        }
    }
}

/// Converts a constant. Other values have been converted where they are defined.
fn as_float(function: &mut Function, float: Type, value: Value) -> Value {
    match (function.as_constant(value), function[value].ty) {
        (Some(bits), ty) if ty.is_float() && ty != float => {
            function.constant(float, float.encode_float(ty.decode_float(bits)))
        }
        (Some(number), ty) if ty.is_integer() => function.constant(float, float.encode_float(number as f64)),
        _ => value,
    }
}

struct Converter<'a, 'b> {
    builder: &'a mut Builder<'b>,
    /// The function as it was, with the types that its values had.
    old: &'a Function,
    magnitudes: &'a Magnitudes<'a>,
    round: Round,
    float: Type,
}

/// An operand as a float, and as it was.
#[derive(Clone, Copy)]
struct Operand {
    new: Value,
    old: Value,
}

impl Converter<'_, '_> {
    fn convert(&mut self, inst: Value) -> Value {
        let (old, ty, mut op) = (self.old, self.old[inst].ty, self.builder.function[inst].op.clone());
        op.map_operands(|operand| as_float(self.builder.function, self.float, operand));
        let both = |new, old| Operand { new, old };
        let result = match (op.clone(), &old[inst].op) {
            (Op::Compare(condition, a, b), &Op::Compare(_, x, y)) => {
                self.compare(condition, both(a, x), both(b, y))
            }
            (Op::Binary(op, a, b), &Op::Binary(_, x, y)) if ty.is_integer() => {
                self.integer(inst, op, both(a, x), both(b, y))
            }
            (Op::Unary(UnaryOp::Convert, a), &Op::Unary(_, x)) => self.conversion(both(a, x), ty),
            _ => self.builder.emit(op.clone(), if ty == Type::Bool { ty } else { self.float }),
        };
        if self.magnitudes.needs_guard(inst) {
            let size = if matches!(op, Op::Binary(Mul, a, b) if a == b) {
                result
            } else {
                self.unary(UnaryOp::Abs, result)
            };
            self.give_up_unless(Condition::Le, size, self.magnitudes.guarded_limit(ty));
        }
        let may_round =
            ty.is_float() && ty != self.float && !matches!(op, Op::Select(..) | Op::Unary(UnaryOp::Abs, _));
        if may_round { self.unary(UnaryOp::Single, result) } else { result }
    }

    fn number(&mut self, number: f64) -> Value {
        self.builder.constant(self.float, self.float.encode_float(number))
    }

    fn unary(&mut self, op: UnaryOp, a: Value) -> Value {
        self.builder.emit(Op::Unary(op, a), self.float)
    }

    fn times(&mut self, a: Value, factor: f64) -> Value {
        self.builder.binary_constant(Mul, a, self.float.encode_float(factor))
    }

    fn give_up_unless(&mut self, condition: Condition, a: Value, limit: f64) {
        let holds = self.builder.compare_constant(condition, a, self.float.encode_float(limit));
        go_on_if(self.builder, holds, Edge::to(self.round.give_up));
    }

    fn compare(&mut self, condition: Condition, a: Operand, b: Operand) -> Value {
        let ty = self.old[a.old].ty;
        match (condition, self.old.as_constant(b.old)) {
            _ if ty == Type::Bool => {
                let differ = self.builder.binary(Xor, a.new, b.new);
                if condition == Condition::Ne { differ } else { self.builder.binary_constant(Xor, differ, 1) }
            }
            _ if ty.is_float() => self.builder.compare(condition, a.new, b.new),
            (Condition::ULe | Condition::UGt, _) => {
                let (low, high, join) = if condition == Condition::ULe {
                    (Condition::Ge, Condition::Le, And)
                } else {
                    (Condition::Lt, Condition::Gt, Or)
                };
                let first = self.builder.compare_constant(low, a.new, 0);
                let second = self.builder.compare(high, a.new, b.new);
                self.builder.binary(join, first, second)
            }
            (_, Some(limit)) if self.magnitudes.bound(a.old) < limit.unsigned_abs() as f64 => {
                self.builder.constant(Type::Bool, compare(condition, ty, 0, limit).into())
            }
            (Condition::Eq | Condition::Ne, Some(0)) if let Some((x, y)) = self.equal_if_zero(a.new) => {
                self.builder.compare(condition, x, y)
            }
            _ => self.builder.compare(condition, a.new, b.new),
        }
    }

    /// Two numbers that are ready sooner than this integer, and are equal just when it is zero.
    fn equal_if_zero(&mut self, integer: Value) -> Option<(Value, Value)> {
        let function = &*self.builder.function;
        if let Some((x, bits)) = function.with_constant(Add, integer) {
            return Some((x, self.number(-self.float.decode_float(bits))));
        }
        let (x, y) = function.as_binary(Sub, integer)?;
        // A remainder is zero if the quotient is whole, provided that it was worked out as closely as can be.
        let whole_quotient = function.as_binary(Mul, y).and_then(|(quotient, divisor)| {
            let Op::Unary(UnaryOp::Trunc | UnaryOp::Floor, ratio) = function[quotient].op else {
                return None;
            };
            let number = |bits| self.float.decode_float(bits);
            let is_scaled = |(a, factor)| {
                let is_inverse = |divisor| {
                    number(factor) * number(divisor) == 1.0 && (number(divisor) as i64).count_ones() == 1
                };
                a == x && function.as_constant(divisor).is_some_and(is_inverse)
            };
            let is_close = function.as_binary(Div, ratio) == Some((x, divisor))
                || function.with_constant(Mul, ratio).is_some_and(is_scaled);
            is_close.then_some(ratio)
        });
        Some(whole_quotient.map_or((x, y), |ratio| (self.unary(UnaryOp::Trunc, ratio), ratio)))
    }

    fn conversion(&mut self, a: Operand, to: Type) -> Value {
        let [zero, one] = [0.0, 1.0].map(|number| self.number(number));
        let is_input = self.old[self.old.entry()].params.contains(&a.old);
        match (self.old[a.old].ty, to.is_float()) {
            (Type::Bool, _) => self.builder.select(a.new, one, zero),
            (Type::F32 | Type::F64, false) => self.unary(UnaryOp::Trunc, a.new),
            // An integer zero that was worked out may be held as -0.0.
            (Type::I32 | Type::I64, true) if !is_input => self.builder.binary(Add, a.new, zero),
            _ => a.new,
        }
    }

    fn integer(&mut self, inst: Value, op: BinaryOp, a: Operand, b: Operand) -> Value {
        match (op, self.old.as_constant(b.old)) {
            (Shl, Some(count)) => self.times(a.new, (count as f64).exp2()),
            (Shr, Some(count)) => {
                let scaled = self.times(a.new, (-count as f64).exp2());
                self.unary(UnaryOp::Floor, scaled)
            }
            (And, Some(mask)) if let Some(mask) = self.round.lanes.mask(self.old[a.old].ty, mask) => {
                let (Mask::Low(bits) | Mask::LowAndSign(bits)) = mask;
                let scaled = self.times(a.new, (-f64::from(bits)).exp2());
                let upper = match mask {
                    Mask::Low(_) => self.unary(UnaryOp::Floor, scaled),
                    // Neither this nor the true value is positive, if the operand is negative.
                    Mask::LowAndSign(_) if self.is_only_told_from_positives(inst) => {
                        self.unary(UnaryOp::Trunc, scaled)
                    }
                    Mask::LowAndSign(_) => {
                        self.give_up_unless(Condition::Ge, a.new, 0.0);
                        self.unary(UnaryOp::Floor, scaled)
                    }
                };
                let rounded = self.times(upper, f64::from(bits).exp2());
                self.builder.binary(Sub, a.new, rounded)
            }
            (Div, _) => self.quotient(a, b),
            (Rem, _) => {
                let quotient = self.quotient(a, b);
                let product = self.builder.binary(Mul, quotient, b.new);
                self.builder.binary(Sub, a.new, product)
            }
            _ => self.builder.binary(op, a.new, b.new),
        }
    }

    fn is_only_told_from_positives(&self, value: Value) -> bool {
        let is_such_a_test = |&inst: &Value| match self.old.as_test(inst) {
            Some((Condition::Eq | Condition::Ne, tested, 1..)) => tested == value,
            _ => false,
        };
        self.old.instructions().filter(is_such_a_test).count() == use_counts(self.old)[value] as usize
    }

    /// A quotient that is not whole is too far below the next integer to be rounded up to it. If the dividend leaves
    /// a few digits unused, that holds even with a reciprocal that is a little too large. With such a one, a whole
    /// quotient is never too small.
    fn quotient(&mut self, a: Operand, b: Operand) -> Value {
        let epsilon = if self.float == Type::F32 { f32::EPSILON.into() } else { f64::EPSILON };
        let used = self.magnitudes.bound(a.old) * epsilon;
        let constant = self.old.as_constant(b.old).filter(|&divisor| divisor != 0);
        if constant.is_none() {
            self.give_up_unless(Condition::Ne, b.new, 0.0);
        }
        let ratio = match constant {
            Some(divisor) if used <= 0.5 || divisor.unsigned_abs().is_power_of_two() => {
                let (size, float) = (divisor.unsigned_abs() as f64, self.float);
                let nearest = float.encode_float(1.0 / size);
                let is_too_small = float.decode_float(nearest).mul_add(size, -1.0) < 0.0;
                let reciprocal = float.decode_float(nearest + i64::from(is_too_small));
                self.times(a.new, reciprocal.copysign(divisor as f64))
            }
            None if used <= 0.25 && self.is_kept(b.old, a.old) => {
                let raised = self.number(1.0 + 2.0 * epsilon);
                let home = defining_blocks(self.builder.function)[b.new].unwrap_or(self.builder.block);
                let mut early = Builder::new(self.builder.function, home, self.builder.position);
                let reciprocal = early.binary(Div, raised, b.new);
                self.builder.binary(Mul, a.new, reciprocal)
            }
            _ => self.builder.binary(Div, a.new, b.new),
        };
        self.unary(UnaryOp::Trunc, ratio)
    }

    /// Whether one divisor serves many dividends: in all lanes, or in each round of a loop.
    fn is_kept(&self, divisor: Value, dividend: Value) -> bool {
        let (old, homes, loops) = (self.old, defining_blocks(self.old), self.old.loops());
        let depth = |value: Value| homes[value].map_or(0, |home| loops.depth(home));
        old[old.entry()].params[self.round.varying..].contains(&divisor) || depth(divisor) < depth(dividend)
    }
}
