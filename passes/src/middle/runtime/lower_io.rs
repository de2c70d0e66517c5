//! Turns printing and reading into calls to run-time support.
//!
//! ```text
//! print i32 %n       =>      %1 = convert i32 %n to i64
//!                            call @mcc.print_integer(%1)
//! ```

use mcc_ir::cfg::{Condition, Module, Op, Type, Value};

use crate::shared::Context;
use crate::shared::edit::{Builder, Rewrite, Symbols, rewrite};

pub fn run(module: &mut Module, _: Context) {
    Symbols::edit_functions(module, |function, symbols| {
        if !function
            .instructions()
            .any(|inst| matches!(function[inst].op, Op::Print(_) | Op::PrintText(_) | Op::Read(_)))
        {
            return;
        }
        rewrite(function, |builder, inst| {
            let (routine, argument) = match builder.function[inst].op {
                Op::Read(old) => return Rewrite::Replace(read(builder, symbols, old)),
                Op::PrintText(text) => ("mcc.print_text", text),
                Op::Print(value) => match builder.ty(value) {
                    Type::I8 => ("mcc.print_byte", value),
                    Type::F32 | Type::F64 => ("mcc.print_float", builder.convert(value, Type::F64)),
                    _ => ("mcc.print_integer", builder.convert(value, Type::I64)),
                },
                _ => return Rewrite::Keep,
            };
            let routine = symbols.import(routine, &[builder.ty(argument)], &[]);
            builder.call(routine, &[argument], &[]);
            Rewrite::Remove
        });
    });
}

fn read(builder: &mut Builder, symbols: &mut Symbols, old: Value) -> Value {
    let ty = builder.ty(old);
    let (routine, read_as) = match ty {
        Type::I8 => ("mcc.read_byte", ty),
        Type::F32 => ("mcc.read_single", ty),
        Type::F64 => ("mcc.read_double", ty),
        _ => ("mcc.read_integer", Type::I64),
    };
    let old = builder.convert(old, read_as);
    let new = builder.call(symbols.import(routine, &[read_as], &[read_as]), &[old], &[read_as])[0];
    if ty == Type::Bool { builder.compare_constant(Condition::Ne, new, 0) } else { builder.convert(new, ty) }
}
