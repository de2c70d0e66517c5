//! Takes a common factor out of a sum or difference of two products.
//!
//! ```text
//! %1 = mul i64 %a, %b
//! %2 = mul i64 %a, %c      =>      %4 = add i64 %b, %c
//! %3 = add i64 %1, %2              %3 = mul i64 %a, %4
//! ```
//!
//! Integers wrap, so this is exact for them; floats would round differently. `dce` removes the products.

use mcc_ir::cfg::BinaryOp::{Add, Mul, Sub};
use mcc_ir::cfg::{Function, Op};

use crate::shared::analysis::{Patterns, use_counts};
use crate::shared::edit::{Rewrite, rewrite};
use crate::shared::Context;

pub fn run(function: &mut Function, context: Context) {
    let uses = use_counts(function);
    rewrite(function, |builder, inst| {
        let function = &*builder.function;
        let Op::Binary(op @ (Add | Sub), left, right) = function[inst].op else { return Rewrite::Keep };
        // A product that is needed elsewhere would stay, and nothing would be saved.
        let factors = |product| function.as_binary(Mul, product).filter(|_| uses[product] == 1);
        let (Some((a, b)), Some((c, d))) = (factors(left), factors(right)) else { return Rewrite::Keep };
        let orders = [(a, b, c, d), (a, b, d, c), (b, a, c, d), (b, a, d, c)];
        let common = orders.into_iter().find(|&(a, _, c, _)| a == c && function[inst].ty.is_integer());
        let Some((a, b, _, d)) = common else { return Rewrite::Keep };
        context.remark(function[inst].position, || "took out a common factor".into());
        let rest = builder.binary(op, b, d);
        Rewrite::Replace(builder.binary(Mul, a, rest))
    });
}
