//! Lets a recursion that branches, and only computes, remember its recent results in a table.
//!
//! ```text
//! f(n) = n < 2 ? n                   remembering.f(n) = n < 2 ? n : the table's entry for n, or working.f(n)
//!      : f(n - 1) + f(n - 2)   =>    working.f(n) = remembering.f(n - 1) + remembering.f(n - 2)
//! ```
//!
//! Whether calls overlap is found out at run time. Each entry notes how many calls its result stands for, and
//! once the look-ups have cost more than the hits have saved, the plain `f` takes over for good.
//!
//! The table is static, so C, which may have threads, must be unable to reach the function.

use mcc_ir::cfg::BinaryOp::{self, Add, Mul, Sub, UShr};
use mcc_ir::cfg::{
    Block, Condition, Edge, Exit, Function, FunctionId, GlobalId, Linkage, Module, Op, Type, UnaryOp, Value,
};
use mcc_ir::table::ids;
use rustc_hash::FxHashMap;

use crate::shared::Context;
use crate::shared::analysis::{CallGraph, Purity, Size};
use crate::shared::edit::{Builder, Symbols, empty_the_entry, map_callees, remove_unreachable_blocks};

/// A table has `2^BITS` entries. Each is the arguments, the calls that the result stands for, and the result.
const BITS: i64 = 15;
const MOST_PARAMS: usize = 6;
/// The most functions of one program that get a table, and the most code that is copied for them.
const MOST_TABLES: usize = 16;
const BUDGET: usize = 4_000;
/// How many plain calls a look-up costs, and how far the costs may run ahead of the savings.
const LOOK_UP_COST: i64 = 6;
const MOST_DEBT: i64 = 1 << 18;
/// An entry is credited with no more calls than this, so that the sums stay far from wrapping.
const MOST_CREDIT: i64 = 1 << 24;
/// Remembering needs larger frames, and no call is a jump. From this depth on the plain function is used.
const DEEPEST: i64 = 20_000;

/// The words that a group of functions keeps its accounts in.
#[derive(Clone, Copy)]
enum Account {
    Debt,
    /// The calls that the plain functions would have made so far.
    Calls,
    Depth,
}

pub fn run(module: &mut Module, context: Context) {
    if !context.options.whole_program {
        return;
    }
    let graph = CallGraph::of(module);
    let mut groups = graph.branching_groups(module);
    if groups.is_empty() {
        return;
    }
    let (purity, mut tables, mut budget) = (Purity::of(module, context.options), MOST_TABLES, BUDGET);
    groups.retain(|group| {
        let functions = || group.iter().map(|&id| &module.functions[id]);
        let has_plain_signature = |function: &Function| {
            function.linkage == Linkage::Internal
                && (1..=MOST_PARAMS).contains(&function.params.len())
                && function.results.len() == 1
        };
        let size: usize = functions().map(Function::code_size).sum();
        let suits = purity.of_function(group[0]).is_timeless() && functions().all(has_plain_signature);
        let is_taken = suits && group.len() <= tables && size <= budget;
        if is_taken {
            (tables, budget) = (tables - group.len(), budget - size);
        }
        is_taken
    });
    let mut remembering: FxHashMap<FunctionId, FunctionId> = FxHashMap::default();
    Symbols::edit_module(module, |module, symbols| {
        for &id in groups.iter().flatten() {
            remembering.insert(id, symbols.add_copy("remembering", &module.functions[id]));
        }
        // The plain functions of a group go on calling each other.
        for (caller, function) in module.functions.iter_mut() {
            let redirect =
                |callee| remembering.get(&callee).filter(|_| !graph.call_each_other(caller, callee)).copied();
            map_callees(function, |callee| redirect(callee).unwrap_or(callee));
        }
        for group in &groups {
            let accounts = symbols.add_memory("accounts", 3);
            for &plain in group {
                let function = &module.functions[plain];
                context.remark(function.position, || format!("`{}` remembers its results", function.name));
                let working = symbols.add_copy("working", function);
                map_callees(symbols.copy_mut(working), |callee| *remembering.get(&callee).unwrap_or(&callee));
                let table = symbols.add_memory("results", (function.params.len() as u32 + 2) << BITS);
                let memo = Memo { plain, working, table, accounts };
                add_look_up(symbols.copy_mut(remembering[&plain]), &graph, memo);
            }
        }
    });
}

#[derive(Clone, Copy)]
struct Memo {
    plain: FunctionId,
    working: FunctionId,
    table: GlobalId,
    accounts: GlobalId,
}

/// Keeps the base cases of a copy of the function, and leads every path that would recurse to the table.
fn add_look_up(function: &mut Function, graph: &CallGraph, memo: Memo) {
    let (start, look_up, give_up) = (empty_the_entry(function), function.add_block(), function.add_block());
    let recursive = graph.recursive_calls(function, memo.plain);
    for block in ids(&function.blocks) {
        if recursive.iter().any(|(call, _)| function[block].insts.contains(call)) {
            function[block].insts.clear();
            function[block].set_exit(Exit::Jump, [Edge::to(look_up)]);
        }
    }
    let mut writer = Writer { builder: Builder::new(function, function.entry(), function.position), memo };
    writer.branch_if_over(Account::Debt, MOST_DEBT, give_up, start);
    writer.builder.block = give_up;
    writer.builder.hand_over_to(memo.plain);
    writer.builder.block = look_up;
    writer.look_up(give_up);
    remove_unreachable_blocks(function);
}

struct Writer<'a> {
    builder: Builder<'a>,
    memo: Memo,
}

impl Writer<'_> {
    fn look_up(&mut self, give_up: Block) {
        let function = &*self.builder.function;
        let (args, ty) = (function[function.entry()].params.clone(), function.results[0]);
        let key: Vec<Value> = args.iter().map(|&arg| self.as_word(arg)).collect();
        let (entry, miss, work) = (self.entry_for(&key), self.builder.add_block(), self.builder.add_block());
        let (calls_at, result_at) = (key.len(), key.len() + 1);
        let cost = self.builder.constant(Type::I64, LOOK_UP_COST);
        self.change(Account::Debt, Add, cost);
        // An empty entry stands for no calls.
        let (calls, zero) = (self.load(entry, calls_at, Type::I64), self.builder.constant(Type::I64, 0));
        self.go_on_if(Condition::Ne, calls, zero, miss);
        for (n, &word) in key.iter().enumerate() {
            let stored = self.load(entry, n, Type::I64);
            self.go_on_if(Condition::Eq, stored, word, miss);
        }
        self.change(Account::Debt, Sub, calls);
        self.change(Account::Calls, Add, calls);
        let result = self.load(entry, result_at, ty);
        self.builder.leave(None, vec![result]);

        self.builder.block = miss;
        self.branch_if_over(Account::Depth, DEEPEST, give_up, work);
        self.builder.block = work;
        let [one, most] = [1, MOST_CREDIT].map(|number| self.builder.constant(Type::I64, number));
        let before = self.read(Account::Calls);
        self.change(Account::Depth, Add, one);
        let result = self.builder.call(self.memo.working, &args, &[ty])[0];
        self.change(Account::Depth, Sub, one);
        let after = self.change(Account::Calls, Add, one);
        let calls = self.builder.binary(Sub, after, before);
        let is_few = self.builder.compare(Condition::ULt, calls, most);
        let calls = self.builder.select(is_few, calls, most);
        key.iter().chain([&calls, &result]).enumerate().for_each(|(n, &word)| self.store(entry, n, word));
        self.builder.leave(None, vec![result]);
    }

    /// The bits of an argument. Unlike `eq`, they tell 0.0 from -0.0, and find a NaN again.
    fn as_word(&mut self, arg: Value) -> Value {
        if !self.builder.ty(arg).is_float() {
            return self.builder.convert(arg, Type::I64);
        }
        let wide = self.builder.convert(arg, Type::F64);
        self.builder.emit(Op::Unary(UnaryOp::Bitcast, wide), Type::I64)
    }

    fn entry_for(&mut self, key: &[Value]) -> Value {
        let builder = &mut self.builder;
        let scatter = |builder: &mut Builder, word| {
            builder.binary_constant(Mul, word, 0x9e37_79b9_7f4a_7c15_u64 as i64)
        };
        let hash = key[1..].iter().fold(scatter(builder, key[0]), |hash, &word| {
            let sum = builder.binary(Add, hash, word);
            scatter(builder, sum)
        });
        let index = builder.binary_constant(UShr, hash, 64 - BITS);
        let table = builder.address(self.memo.table);
        let offset = builder.binary_constant(Mul, index, 8 * (key.len() as i64 + 2));
        builder.binary(Add, table, offset)
    }

    fn load(&mut self, base: Value, word: usize, ty: Type) -> Value {
        let address = self.builder.binary_constant(Add, base, 8 * word as i64);
        self.builder.emit(Op::Load(address), ty)
    }

    fn store(&mut self, base: Value, word: usize, value: Value) {
        let address = self.builder.binary_constant(Add, base, 8 * word as i64);
        self.builder.emit(Op::Store(address, value), Type::Void);
    }

    fn read(&mut self, account: Account) -> Value {
        let accounts = self.builder.address(self.memo.accounts);
        self.load(accounts, account as usize, Type::I64)
    }

    /// Gives the new balance.
    fn change(&mut self, account: Account, op: BinaryOp, amount: Value) -> Value {
        let (accounts, old) = (self.builder.address(self.memo.accounts), self.read(account));
        let new = self.builder.binary(op, old, amount);
        self.store(accounts, account as usize, new);
        new
    }

    fn branch_if_over(&mut self, account: Account, limit: i64, over: Block, otherwise: Block) {
        let balance = self.read(account);
        let is_over = self.builder.compare_constant(Condition::Gt, balance, limit);
        self.builder.branch(is_over, over, otherwise);
    }

    fn go_on_if(&mut self, condition: Condition, a: Value, b: Value, otherwise: Block) {
        let (holds, next) = (self.builder.compare(condition, a, b), self.builder.add_block());
        self.builder.branch(holds, next, otherwise);
        self.builder.block = next;
    }
}
