//! Small questions about the shape of an instruction, for rewrite rules.

use mcc_ir::cfg::{BinaryOp, Block, Condition, Exit, Function, Op, Type, UnaryOp, Value};

pub trait Patterns {
    /// `a` and `b`, if `value` is `a op b`.
    fn as_binary(&self, op: BinaryOp, value: Value) -> Option<(Value, Value)>;
    /// `a` and `c`, if `value` is `a op c` for a constant `c`.
    fn with_constant(&self, op: BinaryOp, value: Value) -> Option<(Value, i64)>;
    /// `a` and `c`, if `value` is `a * c`, written as a product or as a shift.
    fn as_multiple(&self, value: Value) -> Option<(Value, i64)>;
    /// The parts of `value`, if it compares an integer with a constant.
    fn as_test(&self, value: Value) -> Option<(Condition, Value, i64)>;
    /// The comparison of integers that holds on this edge of `block`, if that branches on one.
    fn comparison_on_edge(&self, block: Block, edge: usize) -> Option<(Condition, Value, Value)>;
    /// `a`, if `value` is the `bool` "not `a`".
    fn as_not(&self, value: Value) -> Option<Value>;
    /// The `bool` that `value` was converted from.
    fn as_flag(&self, value: Value) -> Option<Value>;
    /// The quotient and the product, if `inst` is `a - a / b * b`, or compares the two for equality.
    fn spelt_remainder(&self, inst: Value) -> Option<(Value, Value)>;
    /// Whether `test ? a : b` is `b < 0 ? -b : b` for a float.
    fn is_magnitude(&self, test: Value, a: Value, b: Value) -> bool;
}

impl Patterns for Function {
    fn as_binary(&self, op: BinaryOp, value: Value) -> Option<(Value, Value)> {
        match self[value].op {
            Op::Binary(found, a, b) if found == op => Some((a, b)),
            _ => None,
        }
    }

    fn with_constant(&self, op: BinaryOp, value: Value) -> Option<(Value, i64)> {
        let (a, b) = self.as_binary(op, value)?;
        Some((a, self.as_constant(b)?))
    }

    fn as_multiple(&self, value: Value) -> Option<(Value, i64)> {
        let ty = self[value].ty;
        let shifted = |(a, count)| (a, ty.wrap(1 << (count as u32 % ty.bits())));
        self.with_constant(BinaryOp::Mul, value)
            .or_else(|| self.with_constant(BinaryOp::Shl, value).map(shifted))
    }

    fn as_test(&self, value: Value) -> Option<(Condition, Value, i64)> {
        match self[value].op {
            Op::Compare(condition, a, b) if self[a].ty.is_integer() => {
                Some((condition, a, self.as_constant(b)?))
            }
            _ => None,
        }
    }

    fn comparison_on_edge(&self, block: Block, edge: usize) -> Option<(Condition, Value, Value)> {
        let Exit::Branch(test) = self[block].exit else { return None };
        let Op::Compare(condition, a, b) = self[test].op else { return None };
        self[a].ty.is_integer().then_some((if edge == 0 { condition } else { condition.negated() }, a, b))
    }

    fn is_magnitude(&self, test: Value, a: Value, b: Value) -> bool {
        let is_zero = |value| self.as_constant(value) == Some(0);
        let ty = self[b].ty;
        ty.is_float()
            && matches!(self[test].op, Op::Compare(Condition::Lt, x, zero) if x == b && is_zero(zero))
            && (self.with_constant(BinaryOp::Mul, a) == Some((b, ty.encode_float(-1.0)))
                || self.as_binary(BinaryOp::Sub, a).is_some_and(|(zero, x)| x == b && is_zero(zero)))
    }

    fn spelt_remainder(&self, inst: Value) -> Option<(Value, Value)> {
        let readings = match self[inst].op {
            Op::Binary(BinaryOp::Sub, a, product) => [(a, product); 2],
            Op::Compare(Condition::Eq | Condition::Ne, x, y) => [(x, y), (y, x)],
            _ => return None,
        };
        readings.into_iter().find_map(|(a, product)| {
            let (x, y) = self.as_binary(BinaryOp::Mul, product).filter(|_| self[product].ty.is_integer())?;
            let is_quotient =
                |&(quotient, b): &(Value, Value)| self.as_binary(BinaryOp::Div, quotient) == Some((a, b));
            [(x, y), (y, x)].into_iter().find(is_quotient).map(|(quotient, _)| (quotient, product))
        })
    }

    fn as_flag(&self, value: Value) -> Option<Value> {
        match self[value].op {
            Op::Unary(UnaryOp::Convert, flag) if self[flag].ty == Type::Bool => Some(flag),
            _ => None,
        }
    }

    fn as_not(&self, value: Value) -> Option<Value> {
        self.with_constant(BinaryOp::Xor, value).filter(|&(_, bits)| bits == 1).map(|(a, _)| a)
    }
}
