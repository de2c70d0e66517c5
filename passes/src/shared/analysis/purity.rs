//! What an instruction or a call may do besides giving its value.
//!
//! A function has the effects of all that it runs, so callees are studied before their callers.

use std::ops::BitOrAssign;

use mcc_ir::cfg::{Exit, Function, FunctionId, Linkage, Module, Op, UnaryOp, Value};
use mcc_ir::core::{Builtin, string_layout};
use mcc_ir::table::Table;

use super::{CallGraph, math_function};
use crate::shared::options::Options;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Effects {
    /// It prints, reads input, or makes or frees a string.
    pub talks: bool,
    /// It looks at a string. One value always stands for one text, but in time the same bits may stand for another.
    pub reads_strings: bool,
    pub reads_memory: bool,
    pub writes_memory: bool,
    /// It may end in a run-time error, or never end.
    pub may_not_return: bool,
}

impl Effects {
    const NONE: Effects = Effects {
        talks: false,
        reads_strings: false,
        reads_memory: false,
        writes_memory: false,
        may_not_return: false,
    };
    const ALL: Effects = Effects {
        talks: true,
        reads_strings: true,
        reads_memory: true,
        writes_memory: true,
        may_not_return: true,
    };

    /// Whether doing it again with the same operands gives the same value and nothing else.
    pub fn is_repeatable(self) -> bool {
        !self.talks && !self.reads_memory && !self.writes_memory
    }

    /// Whether the same bits give the same value at any time, as a table of results needs.
    pub fn is_timeless(self) -> bool {
        self.is_repeatable() && !self.reads_strings
    }

    /// Whether it can be left out if its value is not used.
    pub fn is_removable(self) -> bool {
        !self.talks && !self.writes_memory && !self.may_not_return
    }
}

impl BitOrAssign for Effects {
    fn bitor_assign(&mut self, other: Effects) {
        self.talks |= other.talks;
        self.reads_strings |= other.reads_strings;
        self.reads_memory |= other.reads_memory;
        self.writes_memory |= other.writes_memory;
        self.may_not_return |= other.may_not_return;
    }
}

#[derive(Clone)]
pub struct Purity {
    functions: Table<Function, Effects>,
    /// The imports that do no harm even where the program would not have called them.
    harmless: Vec<FunctionId>,
}

/// Knows nothing: any call may do anything.
impl Default for Purity {
    fn default() -> Purity {
        Purity { functions: Table::with_len(0, Effects::ALL), harmless: Vec::new() }
    }
}

impl Purity {
    pub fn of(module: &Module, options: &Options) -> Purity {
        let mut purity = Purity::default();
        purity.learn_strings(module);
        for (id, function) in module.functions.iter() {
            if options.imports_are_standard() && math_function(function).is_some() {
                purity.functions[id] = Effects::NONE;
                purity.harmless.push(id);
            }
        }
        let calls = CallGraph::of(module);
        for group in calls.groups().iter().filter(|group| calls.call_count(group[0]) > 0) {
            let mut effects = Effects { may_not_return: calls.is_recursive(group[0]), ..Effects::NONE };
            group.iter().for_each(|&function| purity.functions[function] = Effects::NONE);
            group.iter().for_each(|&function| effects |= purity.of_body(&module.functions[function]));
            group.iter().for_each(|&function| purity.functions[function] = effects);
        }
        purity
    }

    /// No operation on strings touches memory that the program can name.
    fn learn_strings(&mut self, module: &Module) {
        for (id, import) in module.functions.iter().filter(|(_, it)| it.linkage == Linkage::Import) {
            let (builtin, is_literal) = (import.builtin(), import.name == string_layout::LITERAL);
            if builtin.is_some() || is_literal {
                let acts = builtin.is_some_and(|builtin| !builtin.only_looks());
                self.functions[id] =
                    Effects { talks: acts, reads_strings: true, may_not_return: acts, ..Effects::NONE };
            }
            if is_literal || matches!(builtin, Some(Builtin::Length | Builtin::Head)) {
                self.harmless.push(id);
            }
        }
    }

    /// Whether this allows for every effect on the world that a `fresh` analysis finds. A call that was known to
    /// return still does, even if its code no longer shows that.
    pub fn covers(&self, fresh: &Purity, function: FunctionId) -> bool {
        let (kept, fresh) = (self.functions[function], fresh.functions[function]);
        kept.talks >= fresh.talks
            && kept.reads_memory >= fresh.reads_memory
            && kept.writes_memory >= fresh.writes_memory
    }

    pub fn is_harmless(&self, callee: FunctionId) -> bool {
        self.harmless.contains(&callee)
    }

    fn of_body(&self, function: &Function) -> Effects {
        let mut effects = Effects::NONE;
        for (block, data) in function.blocks.iter() {
            data.insts.iter().for_each(|&inst| effects |= self.of_inst(function, inst));
            // Every loop has an edge that does not lead to a later block.
            let may_loop = data.edges.iter().any(|edge| edge.target <= block);
            effects.may_not_return |= may_loop || matches!(data.exit, Exit::Fail(_));
        }
        effects
    }

    pub fn of_function(&self, function: FunctionId) -> Effects {
        self.functions[function]
    }

    pub fn of_inst(&self, function: &Function, inst: Value) -> Effects {
        match function[inst].op {
            Op::Call(callee, _) => self.functions[callee],
            Op::Print(_) | Op::Read(_) => Effects { talks: true, ..Effects::NONE },
            Op::PrintText(_) => Effects { talks: true, reads_memory: true, ..Effects::NONE },
            Op::Load(_) => Effects { reads_memory: true, ..Effects::NONE },
            Op::Store(..) => Effects { writes_memory: true, ..Effects::NONE },
            _ => Effects { may_not_return: may_fail(function, inst), ..Effects::NONE },
        }
    }
}

/// Whether this is a division that may be by zero.
fn may_fail(function: &Function, inst: Value) -> bool {
    let Op::Binary(_, _, divisor) = function[inst].op else { return false };
    function[inst].is_checked_division() && function.as_constant(divisor).is_none_or(|bits| bits == 0)
}

/// Whether it is plain arithmetic, which does no harm even where the program would not have run it.
pub fn is_speculatable(function: &Function, inst: Value) -> bool {
    match function[inst].op {
        Op::Binary(op, ..) if op.is_raw_division() => false,
        Op::Unary(op, _) => !matches!(op, UnaryOp::Log2 | UnaryOp::Cpuid | UnaryOp::Xgetbv),
        Op::Binary(..) | Op::Compare(..) | Op::Select(..) => !may_fail(function, inst),
        _ => false,
    }
}
