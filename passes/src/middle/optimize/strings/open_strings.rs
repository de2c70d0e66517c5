//! Opens up operations on strings, so that the other passes can work on their parts.
//!
//! ```text
//! %c = call @string.slice(%s, %i, %j)     =>     fail unless %i..%j is inside string.length(%s)
//!                                                %c = a short string of string.peek(%s, %i, mask)
//! ```
//!
//! In a loop that searches, the lengths and the mask then move out, and a load and a comparison remain.
//! Only loops are worth the room. Anywhere, what is asked of a constant is answered at once.

use mcc_ir::cfg::BinaryOp::{Add, And, Or, Shl, Shr, Sub, Xor};
use mcc_ir::cfg::{Condition, Edge, Exit, FunctionId, Module, Op, Type, Value};
use mcc_ir::core::string_layout::{self, LONGEST_SHORT};
use mcc_ir::core::{Builtin, SLICE_OUT_OF_RANGE};
use mcc_ir::table::Table;

use crate::shared::Context;
use crate::shared::analysis::{Analyses, Patterns, defining_blocks};
use crate::shared::edit::{Builder, Rewrite, Symbols, rewrite};

pub fn run(module: &mut Module, context: Context) {
    let mut builtins = Table::new(&module.functions, None);
    module.functions.iter().for_each(|(id, function)| builtins[id] = function.builtin());
    if module.functions.iter().all(|(id, _)| builtins[id].is_none()) {
        return;
    }
    Symbols::optimize_functions(module, |function, symbols| {
        let (loops, homes) = (function.loops(), defining_blocks(function));
        rewrite(function, |builder, inst| {
            let Op::Call(callee, args) = builder.function[inst].op.clone() else { return Rewrite::Keep };
            let is_hot =
                homes[inst].is_some_and(|home| loops.depth(home) > 0 && !builder.function[home].cold);
            let mut opener = Opener { builder, symbols, callee, args: &args };
            let opened = match builtins[callee] {
                Some(Builtin::Slice) if is_hot => opener.slice(),
                Some(Builtin::SliceEqual) if is_hot => opener.slice_equal(),
                Some(builtin) => return opener.fold(builtin),
                None => return Rewrite::Keep,
            };
            context.remark(builder.position, || "took a slice without a call".into());
            Rewrite::Replace(opened)
        });
    });
}

/// Rewrites one call.
struct Opener<'a, 'b> {
    builder: &'a mut Builder<'b>,
    symbols: &'a mut Symbols,
    callee: FunctionId,
    args: &'a [Value],
}

impl Opener<'_, '_> {
    /// A constant is a short string.
    fn text(&self, string: Value) -> Option<Vec<u8>> {
        string_layout::short_text(self.builder.function.as_constant(string)?)
    }

    fn fold(&mut self, builtin: Builtin) -> Rewrite {
        let texts: Vec<_> = self.args.iter().map(|&arg| self.text(arg)).collect();
        let joined = |left: &[u8], right| string_layout::short(&[left, right].concat());
        Rewrite::Replace(match (builtin, &texts[..]) {
            (Builtin::Release, [Some(_)]) => return Rewrite::Remove,
            (Builtin::Retain, [Some(_)]) => self.args[0],
            (Builtin::Length, [Some(_)]) => self.length(self.args[0]),
            (Builtin::Equal, [Some(_), _] | [_, Some(_)]) => {
                self.builder.compare(Condition::Eq, self.args[0], self.args[1])
            }
            (Builtin::Concat, [Some(left), Some(right)]) if let Some(word) = joined(left, right) => {
                self.builder.constant(Type::I64, word)
            }
            _ => return Rewrite::Keep,
        })
    }

    fn ask(&mut self, builtin: Builtin, args: &[Value]) -> Value {
        let import = self.symbols.import(builtin.name(), &vec![Type::I64; args.len()], &[Type::I64]);
        self.builder.call(import, args, &[Type::I64])[0]
    }

    fn length(&mut self, string: Value) -> Value {
        match self.text(string) {
            Some(text) => self.builder.constant(Type::I64, text.len() as i64),
            None => self.ask(Builtin::Length, &[string]),
        }
    }

    fn head(&mut self, string: Value) -> Value {
        match self.text(string) {
            Some(text) => self.builder.constant(Type::I64, string_layout::head(&text)),
            None => self.ask(Builtin::Head, &[string]),
        }
    }

    /// Fails unless the slice is in range, and gives its length. There is just one test, against a
    /// limit that is the same for all slices of one length.
    fn checked_count(&mut self) -> Value {
        let (length, start, end) = (self.length(self.args[0]), self.args[1], self.args[2]);
        let builder = &mut *self.builder;
        let count = difference(builder, end, start, 3).unwrap_or_else(|| builder.binary(Sub, end, start));
        let last_start = builder.binary(Sub, length, count);
        let signs = builder.binary(Or, count, last_start);
        let starts = builder.binary_constant(Add, last_start, 1);
        let limit = unless_negative(builder, signs, starts);
        let is_inside = builder.compare(Condition::ULt, start, limit);
        builder.fail_unless(is_inside, SLICE_OUT_OF_RANGE);
        count
    }

    /// The first `count` bytes of the slice, or seven if that is fewer.
    fn first_bytes(&mut self, count: Value) -> Value {
        let builder = &mut *self.builder;
        let most = builder.constant(Type::I64, LONGEST_SHORT as i64);
        let spare = builder.binary(Sub, most, count);
        let unused = unless_negative(builder, spare, spare);
        let taken = builder.binary(Sub, most, unused);
        let (one, bits) = (builder.constant(Type::I64, 1), builder.binary_constant(Shl, taken, 3));
        let above = builder.binary(Shl, one, bits);
        let mask = builder.binary_constant(Add, above, -1);
        self.ask(Builtin::Peek, &[self.args[0], self.args[1], mask])
    }

    fn slice(&mut self) -> Value {
        let count = self.checked_count();
        let bytes = self.first_bytes(count);
        let is_short = self.builder.compare_constant(Condition::Le, count, LONGEST_SHORT as i64);
        let pack = |builder: &mut Builder| {
            let text = builder.binary_constant(Shl, bytes, 8);
            let bits = builder.binary_constant(Shl, count, 3);
            builder.binary(Or, text, bits)
        };
        self.builder.usually(is_short, pack, |builder| builder.call(self.callee, self.args, &[Type::I64])[0])
    }

    /// Most comparisons fail on the first bytes. Only long strings that start alike need the call.
    fn slice_equal(&mut self) -> Value {
        let count = self.checked_count();
        let (bytes, head, length) =
            (self.first_bytes(count), self.head(self.args[3]), self.length(self.args[3]));
        let builder = &mut *self.builder;
        let [alike, as_long, long, done] = [(); 4].map(|()| builder.add_block());
        let [no, yes] = [0, 1].map(|bit| builder.constant(Type::Bool, bit));
        let tests = [(Condition::Ne, bytes, head, no, alike), (Condition::Ne, count, length, no, as_long)];
        let most = builder.constant(Type::I64, LONGEST_SHORT as i64);
        for (condition, a, b, answer, next) in
            tests.into_iter().chain([(Condition::Le, count, most, yes, long)])
        {
            let is_settled = builder.compare(condition, a, b);
            builder.exit(Exit::Branch(is_settled), [Edge::new(done, [answer]), Edge::to(next)]);
            builder.block = next;
        }
        builder.function[long].cold = true;
        let is_equal = builder.call(self.callee, self.args, &[Type::Bool]);
        builder.jump(done, is_equal);
        builder.block = done;
        builder.function.add_param(done, Type::Bool, None)
    }
}

/// `value`, or zero if `sign` is negative. Unlike a comparison, this arithmetic can move out of a loop.
fn unless_negative(builder: &mut Builder, sign: Value, value: Value) -> Value {
    let negative = builder.binary_constant(Shr, sign, 63);
    let kept = builder.binary_constant(Xor, negative, -1);
    builder.binary(And, value, kept)
}

/// `sum - term` without mention of `term`, if it is one of the things that are added up.
fn difference(builder: &mut Builder, sum: Value, term: Value, depth: u32) -> Option<Value> {
    if sum == term {
        return Some(builder.constant(Type::I64, 0));
    }
    let (a, b) = builder.function.as_binary(Add, sum).filter(|_| depth > 0)?;
    [(a, b), (b, a)].into_iter().find_map(|(inner, other)| {
        let rest = difference(builder, inner, term, depth - 1)?;
        Some(builder.binary(Add, rest, other))
    })
}
