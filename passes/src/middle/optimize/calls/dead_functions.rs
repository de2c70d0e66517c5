//! Removes the internal functions that no exported function can reach, such as those that were inlined
//! wherever they were called.
//!
//! ```text
//! function @square(i64) -> i64 { … }
//! export function @main() -> i32 { … }      =>      export function @main() -> i32 { … }
//! ```

use mcc_ir::cfg::{Linkage, Module};
use mcc_ir::table::{Table, id};

use crate::shared::Context;
use crate::shared::analysis::callees;
use crate::shared::edit::map_callees;

pub fn run(module: &mut Module, _: Context) {
    let mut is_needed = Table::new(&module.functions, false);
    let visible = module.functions.iter().filter(|(_, function)| function.linkage != Linkage::Internal);
    let mut pending: Vec<_> = visible.map(|(id, _)| id).collect();
    while let Some(function) = pending.pop() {
        if !std::mem::replace(&mut is_needed[function], true) {
            pending.extend(callees(&module.functions[function]));
        }
    }
    let mut renumbered = Table::new(&module.functions, id(0));
    for (old, function) in std::mem::take(&mut module.functions) {
        if is_needed[old] {
            renumbered[old] = module.functions.alloc(function);
        }
    }
    module.functions.values_mut().for_each(|function| map_callees(function, |callee| renumbered[callee]));
}
