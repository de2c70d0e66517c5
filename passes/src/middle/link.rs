//! Joins the files of a program into one module, so that the optimizer sees all of it.
//!
//! ```text
//! a.mc:  import @f, export @main, internal @helper         export @f, export @main,
//! b.mc:  export @f, internal @helper                 =>    internal @helper, internal @helper.2
//! ```
//!
//! Expects that the files agree: no name is exported twice, and every import of a name has the
//! signature of its definition.

use mcc_ir::cfg::{self, Function, FunctionId, GlobalId, Linkage, Module, Op};
use mcc_ir::source::Position;
use mcc_ir::table::index;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::shared::c_library::is_library_name;

/// What a function that the source calls `main` is called in a program that also has an entry.
pub const DISPLACED_MAIN: &str = "main.1";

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

/// The exported functions whose symbols the generated code needs for something else: the entry, or
/// what the run-time support takes from the C library.
pub fn clashes(module: &Module) -> Vec<FunctionId> {
    let functions = module.functions.values().map(|function| function.name.as_str());
    let names = functions.chain(module.globals.values().map(|global| global.name.as_str()));
    let mut needed: FxHashSet<&str> =
        names.filter(|&name| cfg::symbol(name) != name).map(cfg::symbol).collect();
    if !needed.is_empty() {
        // The C library's streams would call these in place of its own.
        needed.extend(["malloc", "calloc", "realloc", "free"]);
    }
    if module.definitions().any(|(_, function)| function.name == "main") {
        // The code that calls `main` defines these.
        needed.extend(["_start", "_init", "_fini"]);
    }
    let clashes = |function: &Function| {
        function.linkage == Linkage::Export
            && (function.name == DISPLACED_MAIN || needed.contains(&*function.name))
    };
    module.functions.iter().filter(|(_, function)| clashes(function)).map(|(id, _)| id).collect()
}

/// Makes internal the functions that are named like the C library's. In a static link the library would call them too.
/// They stay exported if the program has prototypes of other names, since what it calls may call back.
pub fn hide_library_names(module: &mut Module) {
    let is_foreign = |function: &Function| {
        function.linkage == Linkage::Import
            && !function.name.contains('.')
            && !is_library_name(&function.name)
    };
    if !module.functions.values().any(is_foreign) {
        let exports =
            module.functions.values_mut().filter(|it| it.linkage == Linkage::Export && it.name != "main");
        exports.filter(|it| is_library_name(&it.name)).for_each(|it| it.linkage = Linkage::Internal);
    }
}
