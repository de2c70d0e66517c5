//! Hides every function but `main` from the linker, when the whole program is in view.
//!
//! ```text
//! export function @f(i64)      =>      function @f(i64)
//! ```
//!
//! An internal function may be dropped once it is inlined, need not follow the C convention, and
//! cannot clash with a name in the C library.

use mcc_ir::cfg::{Linkage, Module};

use crate::shared::Context;

pub fn run(module: &mut Module, context: Context) {
    for function in module.functions.values_mut() {
        if context.options.whole_program && function.linkage == Linkage::Export && function.name != "main" {
            function.linkage = Linkage::Internal;
        }
    }
}
