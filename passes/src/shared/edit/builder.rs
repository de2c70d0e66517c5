//! Writes new instructions at the end of a block.

use mcc_ir::cfg::{
    BinaryOp, Block, Condition, Edge, Exit, Function, FunctionId, GlobalId, Op, Type, UnaryOp, Value,
};
use mcc_ir::source::Position;
use smallvec::{SmallVec, smallvec};

use super::Symbols;

pub struct Builder<'a> {
    pub function: &'a mut Function,
    /// Where instructions go.
    pub block: Block,
    /// The source position that they get.
    pub position: Position,
}

impl<'a> Builder<'a> {
    pub fn new(function: &'a mut Function, block: Block, position: Position) -> Builder<'a> {
        Builder { function, block, position }
    }

    pub fn ty(&self, value: Value) -> Type {
        self.function[value].ty
    }

    pub fn emit(&mut self, op: Op, ty: Type) -> Value {
        let value = self.function.add_value(op, ty, self.position);
        self.function[self.block].insts.push(value);
        value
    }

    pub fn constant(&mut self, ty: Type, bits: i64) -> Value {
        self.function.constant(ty, bits)
    }

    pub fn address(&mut self, global: GlobalId) -> Value {
        self.function.intern(Type::I64, Op::GlobalAddress(global))
    }

    pub fn binary(&mut self, op: BinaryOp, a: Value, b: Value) -> Value {
        self.emit(Op::Binary(op, a, b), self.ty(a))
    }

    /// `a op bits`. Adding or shifting by zero gives `a` itself.
    pub fn binary_constant(&mut self, op: BinaryOp, a: Value, bits: i64) -> Value {
        use BinaryOp::*;
        if bits == 0 && matches!(op, Add | Shl | Shr | UShr | RotateRight) || bits == 1 && op == Mul {
            return a;
        }
        let b = self.constant(self.ty(a), bits);
        self.binary(op, a, b)
    }

    pub fn negate(&mut self, a: Value) -> Value {
        let zero = self.constant(self.ty(a), 0);
        self.binary(BinaryOp::Sub, zero, a)
    }

    /// -1 if `a` is negative, or else 0.
    pub fn sign(&mut self, a: Value) -> Value {
        self.binary_constant(BinaryOp::Shr, a, i64::from(self.ty(a).bits()) - 1)
    }

    /// `a`, negated if `sign` is -1.
    pub fn apply_sign(&mut self, a: Value, sign: Value) -> Value {
        let flipped = self.binary(BinaryOp::Xor, a, sign);
        self.binary(BinaryOp::Sub, flipped, sign)
    }

    pub fn compare(&mut self, condition: Condition, a: Value, b: Value) -> Value {
        self.emit(Op::Compare(condition, a, b), Type::Bool)
    }

    pub fn compare_constant(&mut self, condition: Condition, a: Value, bits: i64) -> Value {
        let b = self.constant(self.ty(a), bits);
        self.compare(condition, a, b)
    }

    /// Whether `a` is from `low` to `high`, in one comparison: what is below `low` wraps to a large number.
    pub fn is_within(&mut self, a: Value, low: i64, high: i64) -> Value {
        let offset = self.binary_constant(BinaryOp::Add, a, low.wrapping_neg());
        self.compare_constant(Condition::ULe, offset, high.wrapping_sub(low))
    }

    /// A number that is small, without its sign, only if `a` and `b` are small and `b` is positive: a zero
    /// divisor becomes -1.
    pub fn division_bits(&mut self, a: Value, b: Value) -> Value {
        let lowered = self.binary_constant(BinaryOp::Add, b, -1);
        self.binary(BinaryOp::Or, a, lowered)
    }

    /// Entry `index` of a new table of constants of type `ty`. Integers are stored as narrowly as they allow.
    pub fn look_up(
        &mut self,
        symbols: &mut Symbols,
        stem: &str,
        ty: Type,
        entries: Vec<i64>,
        index: Value,
    ) -> Value {
        let fits =
            |narrow: &Type| ty.is_integer() && entries.iter().all(|&entry| narrow.wrap(entry) == entry);
        let stored = [Type::I8, Type::I32].into_iter().find(fits).unwrap_or(ty);
        let table = self.address(symbols.add_data(stem, stored, entries));
        let offset = self.binary_constant(BinaryOp::Mul, index, stored.bytes().into());
        let address = self.binary(BinaryOp::Add, table, offset);
        let entry = self.emit(Op::Load(address), stored);
        self.convert(entry, ty)
    }

    pub fn select(&mut self, condition: Value, if_true: Value, if_false: Value) -> Value {
        self.emit(Op::Select(condition, if_true, if_false), self.ty(if_true))
    }

    /// Converts `value`, unless it has that type already.
    pub fn convert(&mut self, value: Value, to: Type) -> Value {
        if self.ty(value) == to { value } else { self.emit(Op::Unary(UnaryOp::Convert, value), to) }
    }

    pub fn zero_extend(&mut self, value: Value, to: Type) -> Value {
        if self.ty(value) == to { value } else { self.emit(Op::Unary(UnaryOp::ZeroExtend, value), to) }
    }

    /// Calls a function whose results have these types, and gives their values.
    pub fn call(&mut self, callee: FunctionId, args: &[Value], results: &[Type]) -> Vec<Value> {
        let call = self.emit(Op::Call(callee, args.into()), results.first().copied().unwrap_or(Type::Void));
        let result = |(n, &ty)| if n == 0 { call } else { self.emit(Op::Result(call, n as u32), ty) };
        results.iter().enumerate().map(result).collect()
    }

    /// Calls a function with the parameters of this one, and returns what that does.
    pub fn hand_over_to(&mut self, callee: FunctionId) {
        let (args, results) =
            (self.function[self.function.entry()].params.clone(), self.function.results.clone());
        let results = self.call(callee, &args, &results);
        self.leave(None, results);
    }

    pub fn add_block(&mut self) -> Block {
        self.function.add_block()
    }

    pub fn add_cold_block(&mut self) -> Block {
        let block = self.add_block();
        self.function[block].cold = true;
        block
    }

    /// Ends the current block.
    pub fn exit(&mut self, exit: Exit, edges: impl IntoIterator<Item = Edge>) {
        self.function[self.block].set_exit(exit, edges);
        self.function[self.block].position = self.position;
    }

    pub fn jump(&mut self, target: Block, args: impl IntoIterator<Item = Value>) {
        self.exit(Exit::Jump, [Edge::new(target, args)]);
    }

    pub fn branch(&mut self, condition: Value, if_true: Block, if_false: Block) {
        self.exit(Exit::Branch(condition), [Edge::to(if_true), Edge::to(if_false)]);
    }

    /// Jumps to `destination` with these values, or returns them if there is none.
    pub fn leave(&mut self, destination: Option<Block>, values: Vec<Value>) {
        match destination {
            Some(target) => self.jump(target, values),
            None => self.exit(Exit::Return(values), []),
        }
    }

    /// The value that `usual` builds if `condition` holds, or else the one that `rare` builds, in cold code.
    pub fn usually(
        &mut self,
        condition: Value,
        usual: impl FnOnce(&mut Self) -> Value,
        rare: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        self.usually_all(condition, |builder| smallvec![usual(builder)], |builder| smallvec![rare(builder)])
            [0]
    }

    /// The same for several values.
    pub fn usually_all(
        &mut self,
        condition: Value,
        usual: impl FnOnce(&mut Self) -> SmallVec<[Value; 2]>,
        rare: impl FnOnce(&mut Self) -> SmallVec<[Value; 2]>,
    ) -> SmallVec<[Value; 2]> {
        let (hot, cold, join) = (self.add_block(), self.add_cold_block(), self.add_block());
        self.branch(condition, hot, cold);
        self.block = hot;
        let values = usual(self);
        self.jump(join, values.iter().copied());
        self.block = cold;
        let others = rare(self);
        self.jump(join, others);
        self.block = join;
        values.into_iter().map(|value| self.function.add_param(join, self.ty(value), None)).collect()
    }

    /// Goes on in a new block if `condition` holds. If not, that is a run-time error.
    pub fn fail_unless(&mut self, condition: Value, message: &str) {
        let (failure, success) = (self.add_cold_block(), self.add_block());
        self.branch(condition, success, failure);
        self.block = failure;
        self.exit(Exit::Fail(message.to_string()), []);
        self.block = success;
    }
}
