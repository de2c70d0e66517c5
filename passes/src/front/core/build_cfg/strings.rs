//! A string becomes an `i64`, as [`string_layout`] describes, and each operation on one a call to an import.

use mcc_ir::cfg::{FunctionId, GlobalId};
use mcc_ir::core::{Builtin, string_layout};
use rustc_hash::FxHashMap;

use super::*;

/// The imports and the long literals that the module has so far.
#[derive(Default)]
pub(super) struct StringSymbols<'a> {
    imports: FxHashMap<&'static str, FunctionId>,
    literals: FxHashMap<&'a str, GlobalId>,
}

impl<'a> Flattener<'a, '_> {
    fn call_import(&mut self, name: &'static str, args: &[Value], results: Vec<Type>) -> Vec<Value> {
        let import = *self.strings.imports.entry(name).or_insert_with(|| {
            let params = args.iter().map(|&arg| self.builder.ty(arg)).collect();
            self.module.functions.alloc(Function::new(name.into(), Linkage::Import, params, results.clone()))
        });
        self.builder.call(import, args, &results)
    }

    pub(super) fn builtin(&mut self, builtin: Builtin, args: &[Value]) -> Vec<Value> {
        self.call_import(builtin.name(), args, lowered(builtin.results()))
    }

    pub(super) fn string_literal(&mut self, text: &'a str) -> Value {
        if let Some(word) = string_layout::short(text.as_bytes()) {
            return self.builder.constant(Type::I64, word);
        }
        let number = self.strings.literals.len() + 1;
        let block = *self.strings.literals.entry(text).or_insert_with(|| {
            self.module.globals.alloc(Global {
                name: format!("literal.{number}"),
                linkage: Linkage::Internal,
                // Its count of references changes.
                mutable: true,
                element_type: Type::I64,
                elements: string_layout::literal_block(text.as_bytes()),
                zeros: 0,
                debug: None,
            })
        });
        let address = self.builder.address(block);
        self.call_import(string_layout::LITERAL, &[address], vec![Type::I64])[0]
    }

    pub(super) fn string_step(&mut self, left: Value, step: &core::Step, right: Value) -> Value {
        let StepKind::Compare(comparison, _) = step.kind else {
            let joined = self.builtin(Builtin::Concat, &[left, right])[0];
            self.builder.function[joined].position = step.position;
            return joined;
        };
        // A constant is a short string, and no other word stands for the same text.
        if [left, right].iter().any(|&side| self.builder.function.as_constant(side).is_some()) {
            return self.builder.compare(condition(comparison), left, right);
        }
        let equal = self.builtin(Builtin::Equal, &[left, right])[0];
        match comparison {
            Comparison::Equal => equal,
            _ => self.builder.compare_constant(Condition::Eq, equal, 0),
        }
    }
}
