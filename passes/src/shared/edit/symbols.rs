//! Adds imports, functions and data to a module, under names that are not taken.

use la_arena::Arena;
use mcc_ir::cfg::{Function, FunctionId, Global, GlobalId, Linkage, Module, Op, Type};
use mcc_ir::table::{id, index};
use rustc_hash::{FxHashMap, FxHashSet};

/// Collects the additions on the side, so that a pass can make them while it edits a function.
pub struct Symbols {
    taken: FxHashSet<String>,
    functions: FxHashMap<String, FunctionId>,
    data: FxHashMap<(Type, Vec<i64>), GlobalId>,
    next_number: usize,
    first_function: usize,
    first_global: usize,
    new_functions: Vec<Function>,
    new_globals: Vec<Global>,
}

impl Symbols {
    /// Lets `edit` change the module, and then adds what it asked for.
    pub fn edit_module(module: &mut Module, edit: impl FnOnce(&mut Module, &mut Symbols)) {
        let mut symbols = Symbols::of(&module.functions, &module.globals);
        edit(module, &mut symbols);
        module.functions.alloc_many(symbols.new_functions);
        module.globals.alloc_many(symbols.new_globals);
    }

    /// The same for each function that has a body.
    pub fn edit_functions(module: &mut Module, mut edit: impl FnMut(&mut Function, &mut Symbols)) {
        Symbols::edit_module(module, |module, symbols| {
            let defined =
                module.functions.values_mut().filter(|function| function.linkage != Linkage::Import);
            defined.for_each(|function| edit(function, symbols));
        });
    }

    /// The same for an optimization, which leaves the functions in lanes alone.
    pub fn optimize_functions(module: &mut Module, mut edit: impl FnMut(&mut Function, &mut Symbols)) {
        Symbols::edit_functions(module, |function, symbols| {
            if !function.in_lanes {
                edit(function, symbols)
            }
        });
    }

    fn of(functions: &Arena<Function>, globals: &Arena<Global>) -> Symbols {
        // Every name that a pass makes has a dot, so only those can clash.
        let dotted = functions.iter().filter(|(_, function)| function.name.contains('.'));
        Symbols {
            taken: globals.values().map(|global| global.name.clone()).collect(),
            functions: dotted.map(|(id, function)| (function.name.clone(), id)).collect(),
            data: FxHashMap::default(),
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

    /// Adds an internal function, and calls it `stem.name.1` or the like.
    pub fn add_function(&mut self, stem: &str, mut function: Function) -> FunctionId {
        function.name = self.fresh_name(&format!("{stem}.{}", function.name));
        function.linkage = Linkage::Internal;
        self.new_functions.push(function);
        id(self.first_function + self.new_functions.len() - 1)
    }

    pub fn add_copy(&mut self, stem: &str, original: &Function) -> FunctionId {
        self.add_function(stem, original.clone())
    }

    /// A function that [`Self::add_copy`] has made.
    pub fn copy_mut(&mut self, copy: FunctionId) -> &mut Function {
        &mut self.new_functions[index(copy) - self.first_function]
    }

    /// Read-only data called `stem.1`, `stem.2` or the like. Equal data is added only once.
    pub fn add_data(&mut self, stem: &str, element_type: Type, elements: Vec<i64>) -> GlobalId {
        let key = (element_type, elements);
        if let Some(&global) = self.data.get(&key) {
            return global;
        }
        let global = self.add_global(stem, element_type, key.1.clone(), 0);
        self.data.insert(key, global);
        global
    }

    /// Writable memory of this many words, which start as zero.
    pub fn add_memory(&mut self, stem: &str, words: u32) -> GlobalId {
        self.add_global(stem, Type::I64, Vec::new(), words)
    }

    fn add_global(&mut self, stem: &str, element_type: Type, elements: Vec<i64>, zeros: u32) -> GlobalId {
        let (name, linkage, mutable) = (self.fresh_name(stem), Linkage::Internal, zeros > 0);
        self.new_globals.push(Global { name, linkage, mutable, element_type, elements, zeros, debug: None });
        id(self.first_global + self.new_globals.len() - 1)
    }

    fn fresh_name(&mut self, stem: &str) -> String {
        loop {
            self.next_number += 1;
            let name = format!("{stem}.{}", self.next_number);
            if !self.taken.contains(&name) && !self.functions.contains_key(&name) {
                return name;
            }
        }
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
