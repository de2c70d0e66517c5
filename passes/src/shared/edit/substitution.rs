//! Replaces values by others. Replacements are collected and then applied in one sweep, so values
//! need no lists of their users.

use mcc_ir::cfg::{Function, Value, ValueData};
use mcc_ir::table::Table;

#[derive(Default)]
pub struct Substitution {
    replacements: Table<ValueData, Option<Value>>,
    any: bool,
}

impl Substitution {
    pub fn replace(&mut self, old: Value, new: Value) {
        let new = self.resolve(new);
        if old != new {
            self.replacements[old] = Some(new);
            self.any = true;
        }
    }

    /// What stands for `value` now.
    pub fn resolve(&mut self, mut value: Value) -> Value {
        while let Some(next) = self.replacements[value] {
            // Skipping every other step keeps the chains short.
            let next = self.replacements[next].unwrap_or(next);
            self.replacements[value] = Some(next);
            value = next;
        }
        value
    }

    /// Rewrites every operand, and takes the replaced instructions out of their blocks.
    pub fn apply(mut self, function: &mut Function) {
        if !self.any {
            return;
        }
        for block in function.blocks.values_mut() {
            block.insts.retain(|&inst| self.replacements[inst].is_none());
            for &inst in &block.insts {
                function.values[inst].op.map_operands(|operand| self.resolve(operand));
            }
            block.map_exit_operands(|operand| self.resolve(operand));
        }
    }
}
