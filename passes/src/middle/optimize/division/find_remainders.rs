//! Finds the remainder that a program spells with a division, which gives it for free.
//!
//! ```text
//! %q = div i64 %a, %b
//! %p = mul i64 %q, %b      =>      %r = rem i64 %a, %b
//! %r = sub i64 %a, %p
//! ```
//!
//! The division itself becomes the `rem`, so a zero divisor fails where it did before. If the quotient
//! is needed too, nothing changes. `simplify` has the same rule for constant divisors, which cannot fail.

use mcc_ir::cfg::BinaryOp::{Div, Mul, Rem, Sub};
use mcc_ir::cfg::{Condition, Function, Op, Value};

use crate::shared::Context;
use crate::shared::analysis::{Patterns, use_counts};
use crate::shared::edit::Substitution;

pub fn run(function: &mut Function, context: Context) {
    let uses = use_counts(function);
    let mut substitution = Substitution::default();
    for inst in function.instructions().collect::<Vec<_>>() {
        let candidates = match function[inst].op {
            Op::Binary(Sub, a, product) => [(a, product); 2],
            Op::Compare(Condition::Eq | Condition::Ne, x, y) => [(x, y), (y, x)],
            _ => continue,
        };
        let found = candidates.into_iter().find_map(|(a, product)| {
            let (quotient, b) = quotient_in(function, product, a)?;
            (uses[product] == 1 && uses[quotient] == 1).then_some((a, b, quotient, product))
        });
        let Some((a, b, division, product)) = found else { continue };
        context.remark(function[division].position, || {
            "a division, product and difference became a remainder".into()
        });
        function[division].op = Op::Binary(Rem, a, b);
        substitution.replace(product, division);
        if let Op::Compare(condition, ..) = function[inst].op {
            function[inst].op = Op::Compare(condition, division, function.constant(function[a].ty, 0));
        } else {
            function[division].label = function[inst].label.clone();
            substitution.replace(inst, division);
        }
    }
    substitution.apply(function);
}

/// The quotient and `b`, if `product` is `a / b * b` in integers.
fn quotient_in(function: &Function, product: Value, a: Value) -> Option<(Value, Value)> {
    let (x, y) = function.as_binary(Mul, product).filter(|_| function[product].ty.is_integer())?;
    [(x, y), (y, x)].into_iter().find(|&(quotient, b)| function.as_binary(Div, quotient) == Some((a, b)))
}
