//! Replaces mutable variables by values that are each assigned once. Where two values of a variable
//! meet, the block gets a parameter.
//!
//! ```text
//!      set $n, 9                          jump b1(9)
//!      jump b1                       b1(%n.5: i64):
//! b1:  %1 = get $n            =>          %n.2 = sub i64 %n.5, 1
//!      %2 = sub i64 %1, 1                 jump b1(%n.2)
//!      set $n, %2
//!      jump b1
//! ```
//!
//! The algorithm is in `shared/edit/promote.rs`, because passes that copy blocks need it too.

use mcc_ir::cfg::Function;

use crate::shared::Context;
use crate::shared::edit::promote_variables;

pub fn run(function: &mut Function, _: Context) {
    promote_variables(function);
    // Most values were reads and writes. Without them, a large function fits the processor's caches better.
    function.compact_values();
}
