//! Finds the remainder that a program spells with a division, which gives it for free.
//!
//! ```text
//! %q = div i64 %a, %b
//! %p = mul i64 %q, %b      =>      %r = rem i64 %a, %b
//! %r = sub i64 %a, %p
//! ```
//!
//! The division itself becomes the `rem`, so a zero divisor fails where it did before. If the quotient is needed
//! too, `narrow-division` gets both from one instruction. `simplify` has the same rule for constant divisors,
//! which cannot fail.

use mcc_ir::cfg::BinaryOp::Rem;
use mcc_ir::cfg::{Function, Op, Value};
use rustc_hash::FxHashMap;

use crate::shared::Context;
use crate::shared::analysis::{Patterns, use_counts};
use crate::shared::edit::Substitution;

pub fn run(function: &mut Function, context: Context) {
    let found: Vec<_> =
        function.instructions().filter_map(|inst| Some((inst, function.spelt_remainder(inst)?))).collect();
    if found.is_empty() {
        return;
    }
    let uses = use_counts(function);
    let mut other_uses: FxHashMap<Value, u32> = FxHashMap::default();
    found.iter().for_each(|&(_, (_, product))| *other_uses.entry(product).or_insert(uses[product]) -= 1);
    let mut substitution = Substitution::default();
    for (inst, (division, product)) in found {
        let Op::Binary(_, a, b) = function[division].op else { continue };
        if uses[division] > 1 || other_uses[&product] > 0 {
            continue;
        }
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
