//! Turns each run-time error into a call that prints its message and aborts.
//!
//! ```text
//! fail "no" at 3:5      =>      call @mcc.fail(@message.1)      # "x.mc:3:5: no\n"
//!                               unreachable
//! ```

use mcc_ir::cfg::{Exit, Module, Type};
use mcc_ir::table::ids;

use super::Messages;
use crate::shared::Context;
use crate::shared::edit::{Builder, Symbols};

pub fn run(module: &mut Module, _: Context) {
    let messages = Messages::new("message", module);
    Symbols::edit_functions(module, |function, symbols| {
        for block in ids(&function.blocks) {
            let Exit::Fail(message) = &function[block].exit else { continue };
            let position = function[block].position;
            let text = messages.at(position, &format!("{message}\n"), symbols);
            function[block].cold = true;
            let mut builder = Builder::new(function, block, position);
            let text = builder.address(text);
            builder.call(symbols.import("mcc.fail", &[Type::I64], &[]), &[text], &[]);
            builder.exit(Exit::Unreachable, []);
        }
    });
}
