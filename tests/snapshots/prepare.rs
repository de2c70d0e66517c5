//! The rewrites that suit x86-64.

use expect_test::expect;
use mcc_passes::options::Language::Ir;

use crate::harness::{changes, changes_in_short, leaves_alone};

#[test]
fn lower_division_checks_only_an_unknown_divisor() {
    let input = "
        function @f(i64, i64) -> i64 {
        entry(%a: i64, %b: i64):
          %q = div i64 %a, %b
          %r = rem i64 %q, 7
          return %r
        }";
    changes(
        Ir,
        "lower-division",
        input,
        expect![[r#"
        function @f(i64, i64) -> i64 {
        entry(%a: i64, %b: i64):
          %1 = add i64 %b, 1
          %2 = ugt i64 %1, 1
          branch %2, b0, b1
        b0:
          %3 = sdiv i64 %a, %b
          jump b2(%3)
        cold b1:
          %4 = ne i64 %b, 0
          branch %4, b4, b3
        b2(%q.6: i64):
          %r.7 = srem i64 %q.6, 7
          return %r.7
        cold b3:
          fail "division by zero" at 5:16
        b4:
          %5 = sub i64 0, %a
          jump b2(%5)
        }
    "#]],
    );
}

#[test]
fn lower_division_leaves_floats_alone() {
    let input = "
        function @f(f64, f64) -> f64 {
        entry(%a: f64, %b: f64):
          %q = div f64 %a, %b
          return %q
        }";
    leaves_alone(Ir, "lower-division", input);
}

#[test]
fn split_blocks_cuts_only_a_very_long_block() {
    let function = |length: usize| {
        let stores = "store i64 %p, 1\n".repeat(length);
        format!("function @f(i64) {{\nentry(%p: i64):\n{stores}return\n}}")
    };
    leaves_alone(Ir, "split-blocks", &function(2000));
    changes_in_short(
        Ir,
        "split-blocks",
        &function(3500),
        expect![[r#"
        function @f(i64) {
        entry(%p: i64):
          store i64 %p, 1 × 1500
          jump b1
        b0:
          store i64 %p, 1 × 1000
          return
        b1:
          store i64 %p, 1 × 1000
          jump b0
        }
    "#]],
    );
}
