//! Inlines a small recursive function into itself, so that one call does the work of several levels.
//!
//! ```text
//! f(n) = n < 1 ? 0 : g(f(n - 1))      =>      f(n) = n < 1 ? 0 : g(n - 1 < 1 ? 0 : g(f(n - 2)))
//! ```
//!
//! Most calls in a recursion that branches are at its leaves, and those are the ones that disappear.

use mcc_ir::cfg::Module;
use mcc_ir::table::ids;

use crate::shared::Context;
use crate::shared::analysis::calls_to;
use crate::shared::edit::inline_calls;

/// The size that a function may reach.
const LARGEST: usize = 300;
/// The most that a program grows by.
const BUDGET: usize = 6_000;
/// Each round doubles the number of levels.
const ROUNDS: usize = 4;

pub fn run(module: &mut Module, context: Context) {
    let mut budget = BUDGET;
    for id in ids(&module.functions) {
        for _ in 0..ROUNDS {
            let function = &module.functions[id];
            let calls = calls_to(function, id);
            let growth = function.size() * calls.len();
            if growth == 0 || growth > budget || function.size() + growth > LARGEST {
                break;
            }
            budget -= growth;
            context.remark(function.position, || format!("inlined `{}` into itself", function.name));
            inline_calls(module, id, &calls);
        }
    }
}
