//! Replaces calls of the C library's simplest functions by instructions.
//!
//! ```text
//! %r = call @sqrt(%x)      =>      %r = sqrt f64 %x to f64
//! ```
//!
//! It is done only where mcc links the whole program, so that nothing else can define a function of that name.

use mcc_ir::cfg::{BinaryOp, Condition, Module, Op, Type, UnaryOp, Value};
use mcc_ir::table::Table;

use crate::shared::Context;
use crate::shared::analysis::{callees, math_function};
use crate::shared::edit::{Builder, Rewrite, rewrite};

#[derive(Clone, Copy)]
enum Simple {
    Instruction(UnaryOp),
    IntegerMagnitude,
    Floor,
}

pub fn run(module: &mut Module, context: Context) {
    let mut simple = Table::new(&module.functions, None);
    for (id, import) in module.functions.iter().filter(|_| context.options.imports_are_standard()) {
        simple[id] = match math_function(import) {
            Some("sqrt") => Some(Simple::Instruction(UnaryOp::Sqrt)),
            Some("fabs") => Some(Simple::Instruction(UnaryOp::Abs)),
            Some("abs") => Some(Simple::IntegerMagnitude),
            Some("floor") => Some(Simple::Floor),
            _ => None,
        };
    }
    for function in
        module.functions.values_mut().filter(|it| callees(it).any(|callee| simple[callee].is_some()))
    {
        rewrite(function, |builder, inst| {
            let Op::Call(callee, ref args) = builder.function[inst].op else { return Rewrite::Keep };
            let (Some(kind), &[x]) = (simple[callee], &args[..]) else { return Rewrite::Keep };
            context.remark(builder.position, || "a call to the C library became instructions".into());
            Rewrite::Replace(match kind {
                Simple::Instruction(op) => builder.emit(Op::Unary(op, x), builder.ty(x)),
                Simple::IntegerMagnitude => {
                    let sign = builder.sign(x);
                    builder.apply_sign(x, sign)
                }
                Simple::Floor => floor(builder, inst, x),
            })
        });
    }
}

/// By way of an integer, which rounds toward zero. That loses the sign of -0.0, and cannot hold every float.
fn floor(builder: &mut Builder, call: Value, x: Value) -> Value {
    let ty = builder.ty(x);
    let magnitude = builder.emit(Op::Unary(UnaryOp::Abs, x), ty);
    let fits = builder.compare_constant(Condition::Lt, magnitude, ty.encode_float(1e18));
    let has_no_sign_to_lose = builder.compare_constant(Condition::Gt, magnitude, 0);
    let is_ordinary = builder.binary(BinaryOp::And, fits, has_no_sign_to_lose);
    let by_integer = |builder: &mut Builder| {
        let whole = builder.convert(x, Type::I64);
        let truncated = builder.convert(whole, ty);
        let went_up = builder.compare(Condition::Gt, truncated, x);
        let excess = builder.convert(went_up, Type::I64);
        let lowered = builder.binary(BinaryOp::Sub, whole, excess);
        builder.convert(lowered, ty)
    };
    builder.usually(is_ordinary, by_integer, |builder| builder.emit(builder.function[call].op.clone(), ty))
}
