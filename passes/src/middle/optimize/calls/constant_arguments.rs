//! Puts a constant in place of a parameter that gets this constant at every call.
//!
//! ```text
//! call @power(%a, 97)     function @power(%x, %m):  … rem i64 %y, %m
//! call @power(%b, 97)                          =>   … rem i64 %y, 97
//! ```
//!
//! Only an internal function has all its calls in view. The search is hopeful, as `const-fold`'s is, so
//! functions that pass a parameter on to themselves, or to each other, agree with any constant.

use mcc_ir::cfg::{Function, Linkage, Module, Op, Value};
use mcc_ir::table::Table;
use rustc_hash::FxHashMap;

use crate::shared::Context;
use crate::shared::analysis::CallGraph;
use crate::shared::edit::Substitution;

pub fn run(module: &mut Module, context: Context) {
    // For each function that has been called: the constant that all calls so far gave each parameter.
    let mut agreed: Table<Function, Option<Vec<Option<i64>>>> = Table::new(&module.functions, None);
    // Nothing is known of what is called from outside, or from nowhere.
    let graph = CallGraph::of(module);
    let roots =
        module.definitions().filter(|&(id, it)| it.linkage == Linkage::Export || graph.call_count(id) == 0);
    let mut pending: Vec<_> = roots.map(|(id, _)| id).collect();
    let mut is_pending = Table::new(&module.functions, false);
    for &id in &pending {
        (agreed[id], is_pending[id]) = (Some(vec![None; module.functions[id].params.len()]), true);
    }
    while let Some(caller) = pending.pop() {
        is_pending[caller] = false;
        let function = &module.functions[caller];
        let own: FxHashMap<Value, i64> = constant_params(function, &agreed[caller]).collect();
        for inst in function.instructions() {
            let Op::Call(callee, args) = &function[inst].op else { continue };
            let given = args.iter().map(|arg| function.as_constant(*arg).or(own.get(arg).copied()));
            let mut is_news = agreed[*callee].is_none();
            for (old, new) in
                agreed[*callee].get_or_insert_with(|| given.clone().collect()).iter_mut().zip(given)
            {
                is_news |= old.take_if(|old| Some(*old) != new).is_some();
            }
            if is_news
                && module.functions[*callee].linkage == Linkage::Internal
                && !std::mem::replace(&mut is_pending[*callee], true)
            {
                pending.push(*callee);
            }
        }
    }
    for (id, function) in module.functions.iter_mut().filter(|(_, it)| it.linkage == Linkage::Internal) {
        let mut substitution = Substitution::default();
        for (param, bits) in constant_params(function, &agreed[id]).collect::<Vec<_>>() {
            context.remark(function.position, || format!("a parameter of `{}` is constant", function.name));
            substitution.replace(param, function.constant(function[param].ty, bits));
        }
        substitution.apply(function);
    }
}

fn constant_params(
    function: &Function,
    agreed: &Option<Vec<Option<i64>>>,
) -> impl Iterator<Item = (Value, i64)> {
    let params = function[function.entry()].params.iter();
    params.zip(agreed.iter().flatten()).filter_map(|(&param, &bits)| Some((param, bits?)))
}
