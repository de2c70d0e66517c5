//! Turns a global that only `main` uses into SSA values, which can live in registers.
//!
//! ```text
//! %old = load i64 @count
//! %new = add i64 %old, 1      =>      %new = add i64 %count, 1
//! store i64 @count, %new
//! ```
//!
//! `main` runs once, so the global's first value is its value on entry. Inlining comes first, and
//! brings the other users into `main`.

use mcc_ir::cfg::{Function, FunctionId, Global, GlobalId, Linkage, Module, Op, Type, Value};
use mcc_ir::table::Table;

use crate::shared::Context;
use crate::shared::analysis::callees;
use crate::shared::edit::promote_variables;

pub fn run(module: &mut Module, context: Context) {
    let is_scalar =
        |global: &Global| global.linkage == Linkage::Internal && global.mutable && global.elements.len() == 1;
    let Some(main) =
        module.function_named("main").filter(|&main| module.functions[main].linkage != Linkage::Import)
    else {
        return;
    };
    if !context.options.whole_program
        || !module.globals.values().any(is_scalar)
        || module.definitions().any(|(_, function)| callees(function).any(|callee| callee == main))
    {
        return;
    }
    let is_shared = shared_globals(module, main);
    let function = &mut module.functions[main];
    let mut variables = Table::new(&module.globals, None);
    let mut first_values = Vec::new();
    for (id, global) in module.globals.iter().filter(|&(id, global)| is_scalar(global) && !is_shared[id]) {
        let variable = *variables[id].insert(function.add_variable(global.element_type, None));
        let first = function.constant(global.element_type, global.elements[0]);
        first_values.push(function.add_value(Op::Set(variable, first), Type::Void, function.position));
    }
    for inst in function.instructions().collect::<Vec<_>>() {
        let variable = |address| variables[global_at(function, address)?];
        function[inst].op = match function[inst].op {
            Op::Load(address) if let Some(variable) = variable(address) => Op::Get(variable),
            Op::Store(address, value) if let Some(variable) = variable(address) => Op::Set(variable, value),
            _ => continue,
        };
    }
    let entry = function.entry();
    function[entry].insts.splice(0..0, first_values);
    promote_variables(function);
}

/// The globals that are used otherwise than by `main` loading or storing their whole value.
fn shared_globals(module: &Module, main: FunctionId) -> Table<Global, bool> {
    let mut is_shared = Table::new(&module.globals, false);
    for (id, function) in module.definitions() {
        let mut share =
            |value| global_at(function, value).into_iter().for_each(|global| is_shared[global] = true);
        let is_whole = |address, ty| {
            global_at(function, address).is_some_and(|global| module.globals[global].element_type == ty)
        };
        for inst in function.instructions() {
            match function[inst].op {
                Op::Load(address) if id == main && is_whole(address, function[inst].ty) => {}
                Op::Store(address, value) if id == main && is_whole(address, function[value].ty) => {
                    share(value)
                }
                ref op => op.for_each_operand(&mut share),
            }
        }
        function.blocks.values().flat_map(|block| block.exit_operands()).for_each(share);
    }
    is_shared
}

fn global_at(function: &Function, address: Value) -> Option<GlobalId> {
    if let Op::GlobalAddress(global) = function[address].op { Some(global) } else { None }
}
