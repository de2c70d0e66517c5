//! Joins the files of a program into one module, so that the optimizer sees all of it.
//!
//! ```text
//! a.mc:  import @f, export @main, internal @helper         export @f, export @main,
//! b.mc:  export @f, internal @helper                 =>    internal @helper, internal @helper.2
//! ```
//!
//! Expects that the files agree: no name is exported twice, and every import of a name has the
//! signature of its definition.

mod reserved;

use mcc_ir::cfg::{self, Function, FunctionId, GlobalId, Linkage, Module, Op};
use mcc_ir::source::Position;
use mcc_ir::table::index;
use rustc_hash::{FxHashMap, FxHashSet};

pub use reserved::{DISPLACED_MAIN, clashes, hide_library_names};

pub fn join(mut modules: Vec<Module>) -> Module {
    if modules.len() == 1 {
        return modules.remove(0);
    }
    rename_internals(&mut modules);
    let mut joined = Module::default();
    let mut functions: FxHashMap<String, FunctionId> = FxHashMap::default();
    let mut globals: FxHashMap<String, GlobalId> = FxHashMap::default();
    for module in modules {
        let first_file = joined.files.len() as u32;
        joined.files.extend(module.files);
        let mut global_ids = Vec::new();
        for (_, mut global) in module.globals {
            global.debug.iter_mut().for_each(|debug| move_variable(debug, first_file));
            global_ids
                .push(*globals.entry(global.name.clone()).or_insert_with(|| joined.globals.alloc(global)));
        }
        // A name starts as an import, which its definition replaces.
        let declare = |function: &Function| {
            *functions.entry(function.name.clone()).or_insert_with_key(|name| {
                let (params, results) = (function.params.clone(), function.results.clone());
                joined.functions.alloc(Function::new(name.clone(), Linkage::Import, params, results))
            })
        };
        let function_ids: Vec<_> = module.functions.values().map(declare).collect();
        for (id, mut function) in module.functions {
            if function.linkage != Linkage::Import {
                function.map_globals(|global| Some(global_ids[index(global)]));
                move_function(&mut function, &function_ids, first_file);
                joined.functions[function_ids[index(id)]] = function;
            }
        }
    }
    joined
}

fn names(module: &mut Module) -> impl Iterator<Item = (&mut String, Linkage)> {
    let functions = module.functions.values_mut().map(|function| (&mut function.name, function.linkage));
    functions.chain(module.globals.values_mut().map(|global| (&mut global.name, global.linkage)))
}

/// Gives each internal function and global a name that nothing else in the program has.
fn rename_internals(modules: &mut [Module]) {
    let external = modules.iter_mut().flat_map(names).filter(|(_, linkage)| *linkage != Linkage::Internal);
    let mut taken: FxHashSet<String> = external.map(|(name, _)| name.clone()).collect();
    for (module, number) in modules.iter_mut().zip(1..) {
        for (name, _) in names(module).filter(|(_, linkage)| *linkage == Linkage::Internal) {
            while !taken.insert(name.clone()) {
                // `c.2` would be the C library's `2`.
                *name = if name == "c" { format!("c_{number}") } else { format!("{name}.{number}") };
            }
        }
    }
}

fn move_position(position: &mut Position, first_file: u32) {
    if position.line != 0 {
        position.file += first_file;
    }
}

fn move_variable(variable: &mut cfg::DebugVariable, first_file: u32) {
    move_position(&mut variable.declared, first_file);
    move_position(&mut variable.scope_end, first_file);
}

/// Renumbers the callees and the source files that a function refers to.
fn move_function(function: &mut Function, callees: &[FunctionId], first_file: u32) {
    move_position(&mut function.position, first_file);
    for block in function.blocks.values_mut() {
        move_position(&mut block.position, first_file);
    }
    for value in function.values.values_mut() {
        move_position(&mut value.position, first_file);
        if let Op::Call(callee, _) = &mut value.op {
            *callee = callees[index(*callee)];
        }
    }
    let variables = function.variables.values_mut().map(|variable| &mut variable.debug);
    let slots = function.slots.values_mut().map(|slot| &mut slot.debug);
    variables.chain(slots).flatten().for_each(|variable| move_variable(variable, first_file));
}
