//! Turns a function that ends by calling itself into a loop.
//!
//! ```text
//! entry(%n):                            entry(%1):  jump loop(%1, 1)
//!   …  return 1                         loop(%n, %scale):
//!   …  %r = call @f(%m)        =>         …  return %scale
//!      %p = mul i64 %n, %r                …  %s = mul i64 %scale, %n
//!      return %p                             jump loop(%m, %s)
//! ```
//!
//! Integer sums and products may still follow the call. Since they wrap, they can be regrouped: the
//! loop keeps a scale and an offset, and in the end returns `scale * result + offset`.

use mcc_ir::cfg::BinaryOp::{self, Add, Mul, Sub};
use mcc_ir::cfg::{Block, Exit, Function, FunctionId, Op, Value};
use mcc_ir::table::ids;
use rustc_hash::FxHashSet;

use crate::shared::Context;
use crate::shared::analysis::is_speculatable;
use crate::shared::edit::Builder;

struct TailCall {
    block: Block,
    call: Value,
    /// The instructions that lead from the call to what is returned, in order.
    steps: Vec<Value>,
}

pub fn run(function: &mut Function, context: Context) {
    // A callee might be given the address of a slot, so each call needs a frame of its own.
    let Some(this) = context.function.filter(|_| function.slots.is_empty()) else { return };
    let mut calls: Vec<_> =
        ids(&function.blocks).filter_map(|block| tail_call(function, this, block)).collect();
    if calls.is_empty() {
        return;
    }
    let header = add_header(function);
    for call in calls.iter_mut().filter(|call| call.block == function.entry()) {
        call.block = header;
    }
    let accumulators =
        calls.iter().any(|call| !call.steps.is_empty()).then(|| add_accumulators(function, header));
    for call in calls {
        context.remark(function[call.call].position, || "a recursive call became a loop".into());
        jump_instead(function, call, header, accumulators);
    }
    let Some((scale, offset)) = accumulators else { return };
    for block in ids(&function.blocks) {
        let Exit::Return(results) = &function[block].exit else { continue };
        let result = results[0];
        let mut builder = Builder::new(function, block, function[block].position);
        let scaled = builder.binary(Mul, scale, result);
        let total = builder.binary(Add, offset, scaled);
        builder.exit(Exit::Return(vec![total]), []);
    }
}

fn tail_call(function: &Function, this: FunctionId, block: Block) -> Option<TailCall> {
    let Exit::Return(results) = &function[block].exit else { return None };
    let insts = &function[block].insts;
    let is_result = |inst: Value| matches!(function[inst].op, Op::Result(..));
    let place = insts.iter().rposition(|&inst| !is_speculatable(function, inst) && !is_result(inst))?;
    let call = insts[place];
    if !matches!(function[call].op, Op::Call(callee, _) if callee == this) {
        return None;
    }
    if results.len() != 1 {
        let is_passed_on = |(n, &result): (usize, &Value)| {
            if n == 0 { result == call } else { function[result].op == Op::Result(call, n as u32) }
        };
        let only_results_follow = insts[place + 1..].iter().all(|&inst| is_result(inst));
        let is_tail = only_results_follow && results.iter().enumerate().all(is_passed_on);
        return is_tail.then_some(TailCall { block, call, steps: Vec::new() });
    }
    // Whatever depends on the call must form one chain, in which each step uses the last one once.
    let (mut steps, mut last) = (Vec::new(), call);
    let mut dependent = FxHashSet::from_iter([call]);
    for &inst in &insts[place + 1..] {
        let mut uses = 0;
        function[inst].op.for_each_operand(|operand| uses += usize::from(dependent.contains(&operand)));
        match function[inst].op {
            _ if uses == 0 => continue,
            Op::Binary(Add | Sub | Mul, a, b)
                if uses == 1 && (a == last || b == last) && function[inst].ty.is_integer() => {}
            _ => return None,
        }
        dependent.insert(inst);
        steps.push(inst);
        last = inst;
    }
    (results[0] == last).then_some(TailCall { block, call, steps })
}

/// Moves the entry's contents to a block that can be jumped to.
fn add_header(function: &mut Function) -> Block {
    let (entry, header) = (function.entry(), function.add_block());
    let labels = [entry, header].map(|block| function[block].label.clone());
    function[header] = std::mem::take(&mut function[entry]);
    [function[entry].label, function[header].label] = labels;
    let args = function.copy_params(header, entry);
    Builder::new(function, entry, function.position).jump(header, args);
    header
}

fn add_accumulators(function: &mut Function, header: Block) -> (Value, Value) {
    let (ty, entry) = (function.results[0], function.entry());
    let [scale, offset] = [("scale", 1), ("offset", 0)].map(|(name, first)| {
        let first = function.constant(ty, first);
        function[entry].edges[0].args.push(first);
        function.add_param(header, ty, Some(name.to_string().into()))
    });
    (scale, offset)
}

fn jump_instead(
    function: &mut Function,
    tail: TailCall,
    header: Block,
    accumulators: Option<(Value, Value)>,
) {
    let Op::Call(_, args) = &function[tail.call].op else { return };
    let mut args = args.to_vec();
    let gone: FxHashSet<Value> = tail.steps.iter().copied().chain([tail.call]).collect();
    let mut insts = std::mem::take(&mut function[tail.block].insts);
    insts.retain(|inst| {
        !gone.contains(inst) && !matches!(function[*inst].op, Op::Result(call, _) if call == tail.call)
    });
    function[tail.block].insts = insts;

    let mut builder = Builder::new(function, tail.block, function[tail.call].position);
    if let Some(mut accumulators) = accumulators {
        for &step in tail.steps.iter().rev() {
            let Op::Binary(op, a, b) = builder.function[step].op else { continue };
            let is_first = gone.contains(&a);
            accumulators = absorb(&mut builder, accumulators, op, if is_first { b } else { a }, is_first);
        }
        args.extend([accumulators.0, accumulators.1]);
    }
    builder.jump(header, args);
}

/// Rewrites `scale * (result op other) + offset` as a new scale and offset. `result` is the first
/// operand or the second.
fn absorb(
    builder: &mut Builder,
    (scale, offset): (Value, Value),
    op: BinaryOp,
    other: Value,
    is_first: bool,
) -> (Value, Value) {
    let scaled = builder.binary(Mul, scale, other);
    match op {
        Mul => (scaled, offset),
        Sub if is_first => (scale, builder.binary(Sub, offset, scaled)),
        Sub => (builder.negate(scale), builder.binary(Add, offset, scaled)),
        _ => (scale, builder.binary(Add, offset, scaled)),
    }
}
