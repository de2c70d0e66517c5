//! Removes instructions and block parameters whose values nothing needs.
//!
//! ```text
//! %a = mul i64 %x, 3
//! %b = add i64 %a, 1       =>      print i64 %x
//! print i64 %x
//! ```
//!
//! Everything is dead until an effect or an exit needs it, so values that only feed each other round a
//! loop go too. A division that may be by zero stays, and so does a call that may never return.

use mcc_ir::cfg::{Function, Op};

use crate::shared::Context;
use crate::shared::edit::remove_dead_code;

pub fn run(function: &mut Function, context: Context) {
    for inst in remove_dead_code(function, context.purity) {
        if matches!(function[inst].op, Op::Call(..)) {
            context.remark(function[inst].position, || "dropped a call whose result is not used".into());
        }
    }
}
