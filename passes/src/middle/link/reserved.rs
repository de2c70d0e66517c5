//! The names that a program cannot export, because the entry or the C library needs them.

use mcc_ir::cfg::{self, Function, FunctionId, Linkage, Module};
use rustc_hash::FxHashSet;

use crate::shared::c_library::is_library_name;

/// What a function that the source calls `main` is called in a program that also has an entry.
pub const DISPLACED_MAIN: &str = "main.1";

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
