//! Compares a part of a string where it is, instead of copying it out first. That is how programs search.
//!
//! ```text
//! %part = call @string.slice(%text, %i, %j)
//! %same = call @string.equal(%part, %word)     =>     %same = call @string.slice_equal(%text, %i, %j, %word)
//! call @string.release(%part)
//! ```
//!
//! The slice may have a name, and be compared many times, as long as nothing else is done with it. Unless it is
//! compared at once, its range is still checked where it was taken, and the text is kept for as long as the part was.

use mcc_ir::cfg::{Function, Module, Op, Type, Value};
use mcc_ir::core::Builtin;
use mcc_ir::table::Table;
use rustc_hash::FxHashMap;

use crate::shared::Context;
use crate::shared::analysis::{Purity, use_counts};
use crate::shared::edit::{Rewrite, Symbols, rewrite};

/// A slice that is only compared and released.
struct Part {
    /// The text, the start and the end.
    args: Vec<Value>,
    /// Whether its one comparison follows before anything can happen.
    is_fleeting: bool,
}

pub fn run(module: &mut Module, context: Context) {
    let mut builtins = Table::new(&module.functions, None);
    module.functions.iter().for_each(|(id, function)| builtins[id] = function.builtin());
    if module.functions.iter().all(|(id, _)| builtins[id] != Some(Builtin::Slice)) {
        return;
    }
    let purity = Purity::of(module, context.options);
    Symbols::optimize_functions(module, |function, symbols| {
        let call_of = |function: &Function, inst: Value| match &function[inst].op {
            Op::Call(callee, args) => Some((builtins[*callee]?, args.to_vec())),
            _ => None,
        };
        let parts = find_parts(function, &purity, |inst| call_of(function, inst));
        if parts.is_empty() {
            return;
        }
        let slice_equal = symbols.import(Builtin::SliceEqual.name(), &[Type::I64; 4], &[Type::Bool]);
        rewrite(function, |builder, inst| {
            let Some((builtin, args)) = call_of(builder.function, inst) else { return Rewrite::Keep };
            let used = args.iter().enumerate().find_map(|(n, arg)| Some((n, *arg, parts.get(arg)?)));
            match (builtin, used) {
                (Builtin::Slice, _) if let Some(part) = parts.get(&inst) => {
                    context.remark(builder.position, || "this slice is compared where it is".into());
                    if part.is_fleeting {
                        return Rewrite::Remove;
                    }
                    let empty = builder.constant(Type::I64, 0);
                    builder.call(slice_equal, &[&args[..], &[empty]].concat(), &[Type::Bool]);
                    let retain = symbols.import(Builtin::Retain.name(), &[Type::I64], &[Type::I64]);
                    builder.function[inst].op = Op::Call(retain, [args[0]].into());
                }
                (Builtin::Equal, Some((n, slice, part))) => {
                    let text = if part.is_fleeting { part.args[0] } else { slice };
                    builder.function[inst].op =
                        Op::Call(slice_equal, [text, part.args[1], part.args[2], args[1 - n]].into());
                    builder.function[inst].position = builder.function[slice].position;
                }
                (Builtin::Release, Some((_, _, part))) if part.is_fleeting => return Rewrite::Remove,
                _ => {}
            }
            Rewrite::Keep
        });
    });
}

fn find_parts(
    function: &Function,
    purity: &Purity,
    call_of: impl Fn(Value) -> Option<(Builtin, Vec<Value>)>,
) -> FxHashMap<Value, Part> {
    let is_slice = |value| matches!(call_of(value), Some((Builtin::Slice, _)));
    // For each slice: its releases, and its comparisons with what each is compared.
    let mut users: FxHashMap<Value, (u32, Vec<(Value, Value)>)> = FxHashMap::default();
    for inst in function.instructions() {
        match call_of(inst) {
            Some((Builtin::Release, args)) => users.entry(args[0]).or_default().0 += 1,
            // Of two slices, the second is the nearer.
            Some((Builtin::Equal, args)) => {
                let n = usize::from(is_slice(args[1]));
                users.entry(args[n]).or_default().1.push((inst, args[1 - n]));
            }
            _ => {}
        }
    }
    let (uses, mut parts) = (use_counts(function), FxHashMap::default());
    for block in function.blocks.values() {
        for (place, &slice) in block.insts.iter().enumerate().filter(|&(_, &inst)| is_slice(inst)) {
            let (Some((releases, comparisons)), Some((_, args))) = (users.get(&slice), call_of(slice)) else {
                continue;
            };
            let mut quiet = block.insts[place + 1..]
                .iter()
                .take_while(|&&inst| purity.of_inst(function, inst).is_removable());
            let is_fleeting = matches!(comparisons[..], [(only, _)] if quiet.any(|&inst| inst == only));
            // A part that is compared with short constants is most likely short itself, and then it is just a word.
            let may_be_long = comparisons.iter().any(|&(_, other)| function.as_constant(other).is_none());
            if uses[slice] == releases + comparisons.len() as u32 && (is_fleeting || may_be_long) {
                parts.insert(slice, Part { args, is_fleeting });
            }
        }
    }
    parts
}
