//! Puts a constant in place of a parameter that gets this constant at every call.
//!
//! ```text
//! call @power(%a, 97)     function @power(%x, %m):  … rem i64 %y, %m
//! call @power(%b, 97)                          =>   … rem i64 %y, 97
//! ```
//!
//! Only an internal function has all its calls in view. One that passes the parameter on to itself
//! agrees with any constant.

use mcc_ir::cfg::{Function, FunctionId, Linkage, Module, Op};
use mcc_ir::table::Table;

use crate::shared::Context;
use crate::shared::analysis::{CallGraph, calls_to};
use crate::shared::edit::Substitution;

pub fn run(module: &mut Module, context: Context) {
    // For each function that has been called: the constant that all calls so far gave each parameter.
    let mut agreed: Table<Function, Option<Vec<Option<i64>>>> = Table::new(&module.functions, None);
    let graph = CallGraph::of(module);
    // Callers come first, so a constant travels down a chain of calls.
    for group in graph.groups().iter().rev() {
        for &id in group {
            let function = &mut module.functions[id];
            if let ([_], Linkage::Internal, Some(constants)) = (&group[..], function.linkage, &agreed[id]) {
                substitute(function, id, constants.clone(), context);
            }
            for inst in function.instructions() {
                let Op::Call(callee, args) = &function[inst].op else { continue };
                let given = args.iter().map(|&arg| function.as_constant(arg));
                let constants = agreed[*callee].get_or_insert_with(|| given.clone().collect());
                constants
                    .iter_mut()
                    .zip(given)
                    .filter(|(old, new)| *old != new)
                    .for_each(|(old, _)| *old = None);
            }
        }
    }
}

/// `constants` has what the other functions agree on.
fn substitute(function: &mut Function, id: FunctionId, mut constants: Vec<Option<i64>>, context: Context) {
    let params = function[function.entry()].params.clone();

    for call in calls_to(function, id) {
        let Op::Call(_, args) = &function[call].op else { continue };
        for ((constant, &arg), &param) in constants.iter_mut().zip(args).zip(&params) {
            constant.take_if(|&mut bits| arg != param && function.as_constant(arg) != Some(bits));
        }
    }
    let mut substitution = Substitution::default();
    for (param, bits) in params.into_iter().zip(constants) {
        let Some(bits) = bits else { continue };
        context.remark(function.position, || format!("a parameter of `{}` is constant", function.name));
        substitution.replace(param, function.constant(function[param].ty, bits));
    }
    substitution.apply(function);
}
