//! Decides which registers each internal function may destroy. Its callers keep their values in the others.
//!
//! C has one answer for all functions. Here a function that needs few registers is given few, and one that has no
//! floats leaves all of theirs alone. This is settled before allocation, so that functions can be compiled in any
//! order. A function that turns out to need more saves them, as it does `rbx`.

use mcc_ir::cfg::{Function, FunctionId, Linkage, Module, Type};
use mcc_ir::table::Table;
use mcc_ir::x86::{Class, Reg, RegSet};

use crate::shared::analysis::{CallGraph, callees, most_live};
use crate::shared::options::{Level, Options};

/// The registers that constants and half-done instructions are expected to take.
const WORKING_ROOM: usize = 2;
/// A larger function is taken to need every register.
const LARGEST: usize = 200;

pub struct Conventions(Table<Function, RegSet>);

impl Conventions {
    pub fn of(module: &Module, options: &Options) -> Conventions {
        let mut clobbers = Table::new(&module.functions, RegSet::CALLER_SAVED);
        if options.level == Level::O0 {
            return Conventions(clobbers);
        }
        for group in CallGraph::of(module).groups() {
            let functions = || group.iter().map(|&id| &module.functions[id]);
            group.iter().for_each(|&id| clobbers[id] = RegSet::EMPTY);
            let inherited = functions().flat_map(callees).map(|callee| clobbers[callee]);
            let all = functions().map(own_needs).chain(inherited).fold(RegSet::EMPTY, |all, set| all | set);
            group.iter().for_each(|&id| clobbers[id] = all);
        }
        Conventions(clobbers)
    }

    pub fn clobbers(&self, function: FunctionId) -> RegSet {
        self.0[function]
    }
}

fn own_needs(function: &Function) -> RegSet {
    if function.linkage != Linkage::Internal || function.size() > LARGEST {
        return RegSet::CALLER_SAVED;
    }
    // These are demanded by divisions and shifts, and carry the first arguments and results.
    let fixed: RegSet = [Reg::RAX, Reg::RCX, Reg::RDX, Reg::RSI, Reg::RDI].into_iter().collect();
    let integers = |types: &[Type]| 0..types.iter().filter(|ty| !ty.is_float()).count();
    let arguments = integers(&function.params).filter_map(|n| Class::Integer.argument(n));
    let results = integers(&function.results).filter_map(|n| Class::Integer.result(n));
    let others = (RegSet::CALLER_SAVED & Class::Integer.registers()) - fixed;
    let wanted = others.iter().take((most_live(function) + WORKING_ROOM).saturating_sub(fixed.len()));
    // Floats cannot be pushed, so it is all or none.
    let has_floats = function.in_lanes
        || function.values.values().any(|value| value.ty.is_float())
        || function.results.iter().any(|ty| ty.is_float());
    let floats = if has_floats { Class::Float.registers() } else { RegSet::EMPTY };
    fixed | arguments.chain(results).chain(wanted).collect() | floats
}
