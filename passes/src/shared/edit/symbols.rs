//! Adds imports and data to a module, under names that are not taken.

use la_arena::Arena;
use mcc_ir::cfg::{Function, FunctionId, Global, GlobalId, Linkage, Module, Op, Type};
use mcc_ir::table::id;
use rustc_hash::{FxHashMap, FxHashSet};

/// Collects the additions on the side, so that a pass can make them while it edits a function.
pub struct Symbols {
    taken: FxHashSet<String>,
    functions: FxHashMap<String, FunctionId>,
    next_number: usize,
    first_function: usize,
    first_global: usize,
    new_functions: Vec<Function>,
    new_globals: Vec<Global>,
}

impl Symbols {
    /// Lets `edit` change each function that has a body, and adds what it asked for to the module.
    pub fn edit_functions(module: &mut Module, mut edit: impl FnMut(&mut Function, &mut Symbols)) {
        let mut symbols = Symbols::of(&module.functions, &module.globals);
        for function in module.functions.values_mut().filter(|function| function.linkage != Linkage::Import) {
            edit(function, &mut symbols);
        }
        module.functions.alloc_many(symbols.new_functions);
        module.globals.alloc_many(symbols.new_globals);
    }

    fn of(functions: &Arena<Function>, globals: &Arena<Global>) -> Symbols {
        // Every name that a pass makes has a dot, so only those can clash.
        let dotted = functions.iter().filter(|(_, function)| function.name.contains('.'));
        Symbols {
            taken: globals.values().map(|global| global.name.clone()).collect(),
            functions: dotted.map(|(id, function)| (function.name.clone(), id)).collect(),
            next_number: 0,
            first_function: functions.len(),
            first_global: globals.len(),
            new_functions: Vec::new(),
            new_globals: Vec::new(),
        }
    }

    /// The function with this name, which is imported if it is not there yet.
    pub fn import(&mut self, name: &str, params: &[Type], results: &[Type]) -> FunctionId {
        if let Some(&function) = self.functions.get(name) {
            return function;
        }
        let function = id(self.first_function + self.new_functions.len());
        self.new_functions.push(Function::new(name.into(), Linkage::Import, params.into(), results.into()));
        self.functions.insert(name.into(), function);
        function
    }

    /// Read-only data called `stem.1`, `stem.2` or the like.
    pub fn add_data(&mut self, stem: &str, element_type: Type, elements: Vec<i64>) -> GlobalId {
        let name = loop {
            self.next_number += 1;
            let name = format!("{stem}.{}", self.next_number);
            if !self.taken.contains(&name) && !self.functions.contains_key(&name) {
                break name;
            }
        };
        self.new_globals.push(Global {
            name,
            linkage: Linkage::Internal,
            mutable: false,
            element_type,
            elements,
            debug: None,
        });
        id(self.first_global + self.new_globals.len() - 1)
    }
}

/// Points every call in `function` at `renumber` of its callee.
pub fn map_callees(function: &mut Function, mut renumber: impl FnMut(FunctionId) -> FunctionId) {
    for &inst in function.blocks.values().flat_map(|block| &block.insts) {
        if let Op::Call(callee, _) = &mut function.values[inst].op {
            *callee = renumber(*callee);
        }
    }
}
