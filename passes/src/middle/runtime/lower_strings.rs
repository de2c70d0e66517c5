//! Tells each operation on strings that can fail where it is in the source, for its message.
//!
//! ```text
//! call @string.slice(%s, 1, 3) at 4:9    =>    call @string.slice(%s, 1, 3, @place.1)    # "x.cl:4:9: "
//! ```

use mcc_ir::cfg::{Module, Op, Type};
use mcc_ir::core::Builtin;
use mcc_ir::table::Table;

use super::Messages;
use crate::shared::Context;
use crate::shared::edit::Symbols;

pub fn run(module: &mut Module, _: Context) {
    let mut takes_place = Table::new(&module.functions, false);
    for (id, import) in module.functions.iter_mut() {
        if import.builtin().is_some_and(Builtin::may_fail) {
            import.params.push(Type::I64);
            takes_place[id] = true;
        }
    }
    if module.functions.iter().all(|(id, _)| !takes_place[id]) {
        return;
    }
    let messages = Messages::new("place", module);
    Symbols::edit_functions(module, |function, symbols| {
        for inst in function.instructions().collect::<Vec<_>>() {
            if let Op::Call(callee, args) = &function[inst].op
                && takes_place[*callee]
            {
                let (callee, mut args) = (*callee, args.to_vec());
                let place = messages.at(function[inst].position, "", symbols);
                args.push(function.intern(Type::I64, Op::GlobalAddress(place)));
                function[inst].op = Op::Call(callee, args.into());
            }
        }
    });
}
