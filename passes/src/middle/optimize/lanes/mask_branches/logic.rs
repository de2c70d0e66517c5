//! Writes the straight code of a masked round. It computes nothing twice, keeps the logic short, and knows which
//! values differ from lane to lane.

use mcc_ir::cfg::BinaryOp::{Add, And, Mul, Or, Xor};
use mcc_ir::cfg::{Block, Condition, Op, Type, UnaryOp, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::shared::analysis::{Patterns, compare};
use crate::shared::edit::Builder;

/// How many choices may lead to a flag.
const FLAG_DEPTH: u32 = 4;

pub struct Logic<'a> {
    pub builder: Builder<'a>,
    /// What is sure to have been computed by now.
    pub known: FxHashMap<(Op, Type), Value>,
    pub varying: FxHashSet<Value>,
}

impl Logic<'_> {
    pub fn emit(&mut self, op: Op, ty: Type) -> Value {
        if let Op::Compare(condition, a, b) = op
            && let Some(limit) = self.known_bits(b)
        {
            let ty = self.builder.ty(a);
            let test = |this: &mut Self, bits| Some(this.truth(compare(condition, ty, bits, limit)));
            if let Some(outcome) = self.for_each_value(a, FLAG_DEPTH, &test) {
                return outcome;
            }
        }
        let mut varies = false;
        op.for_each_operand(|operand| varies |= self.varying.contains(&operand));
        let value = *self.known.entry((op.clone(), ty)).or_insert_with(|| self.builder.emit(op, ty));
        self.varying.extend(varies.then_some(value));
        value
    }

    /// Programs keep their flags in numbers, and add and multiply those. A test of such a number comes down to the tests
    /// that chose its value.
    fn for_each_value(
        &mut self,
        flag: Value,
        depth: u32,
        test: &dyn Fn(&mut Self, i64) -> Option<Value>,
    ) -> Option<Value> {
        let ty = self.builder.ty(flag);
        match self.builder.function[flag].op {
            Op::Const(bits) => test(self, bits),
            _ if depth == 0 => None,
            Op::Select(choice, yes, no) => {
                let yes = self.for_each_value(yes, depth - 1, test)?;
                let no = self.for_each_value(no, depth - 1, test)?;
                Some(self.select(choice, yes, no))
            }
            Op::Binary(op @ (Add | Mul), a, b) => self.for_each_value(a, depth / 2, &|this, x| {
                this.for_each_value(b, depth / 2, &|this, y| {
                    let (x, y) = (ty.decode_float(x), ty.decode_float(y));
                    test(this, ty.encode_float(if op == Add { x + y } else { x * y }))
                })
            }),
            _ => None,
        }
    }

    pub fn param(&mut self, block: Block, ty: Type, varies: bool) -> Value {
        let param = self.builder.function.add_param(block, ty, None);
        self.varying.extend(varies.then_some(param));
        param
    }

    pub fn truth(&mut self, holds: bool) -> Value {
        self.builder.constant(Type::Bool, holds.into())
    }

    fn known_bits(&self, a: Value) -> Option<i64> {
        self.builder.function.as_constant(a)
    }

    fn opposite(&self, a: Value) -> Option<Value> {
        self.builder.function.as_not(a)
    }

    pub fn not(&mut self, a: Value) -> Value {
        let yes = self.truth(true);
        match (self.known_bits(a), self.opposite(a)) {
            (Some(bit), _) => self.truth(bit == 0),
            (_, Some(opposite)) => opposite,
            _ => self.emit(Op::Binary(Xor, a, yes), Type::Bool),
        }
    }

    /// One instruction does "and not", so negations are moved outward until they meet an `and`.
    pub fn and(&mut self, a: Value, b: Value) -> Value {
        match [a, b].map(|it| (self.known_bits(it), self.opposite(it))) {
            [(Some(1), _), _] | [_, (Some(0), _)] => b,
            [_, (Some(1), _)] | [(Some(0), _), _] => a,
            _ if a == b => a,
            [(_, x), (_, y)] if x == Some(b) || y == Some(a) => self.truth(false),
            [(_, Some(x)), (_, Some(y))] => {
                let either = self.emit(Op::Binary(Or, x, y), Type::Bool);
                self.not(either)
            }
            _ => self.emit(Op::Binary(And, a, b), Type::Bool),
        }
    }

    pub fn or(&mut self, a: Value, b: Value) -> Value {
        let (x, y) = (self.not(a), self.not(b));
        let neither = self.and(x, y);
        self.not(neither)
    }

    pub fn select(&mut self, test: Value, yes: Value, no: Value) -> Value {
        let ty = self.builder.ty(yes);
        let bits = [yes, no].map(|it| self.known_bits(it).filter(|_| ty == Type::Bool));
        match (self.known_bits(test), bits) {
            _ if yes == no => yes,
            (Some(1), _) => yes,
            (Some(_), _) => no,
            (_, [Some(1), _]) => self.or(test, no),
            (_, [_, Some(0)]) => self.and(test, yes),
            (_, [Some(0), _] | [_, Some(1)]) => {
                let opposite = self.not(test);
                self.select(opposite, no, yes)
            }
            _ if let Some(opposite) = self.opposite(test) => self.select(opposite, no, yes),
            _ => self.emit(Op::Select(test, yes, no), ty),
        }
    }

    pub fn bits(&mut self, mask: Value) -> Value {
        self.builder.emit(Op::Unary(UnaryOp::Bits, mask), Type::I64)
    }

    /// Whether any lane is in the mask. All lanes get the same answer, so it can be branched on.
    pub fn any(&mut self, mask: Value) -> Value {
        let bits = self.bits(mask);
        self.builder.compare_constant(Condition::Ne, bits, 0)
    }
}
