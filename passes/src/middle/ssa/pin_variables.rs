//! Keeps each source variable in the frame, where a debugger can always find it. It runs only with
//! `-g` at `-O0`.
//!
//! ```text
//! %1 = get $n       =>      %1 = load i64 &n
//! set $n, %2                store i64 &n, %2
//! ```

use mcc_ir::cfg::Function;
use mcc_ir::table::ids;

use crate::shared::Context;
use crate::shared::edit::move_to_slots;

pub fn run(function: &mut Function, _: Context) {
    let of_source: Vec<_> =
        ids(&function.variables).filter(|&id| function.variables[id].debug.is_some()).collect();
    move_to_slots(function, &of_source);
}
