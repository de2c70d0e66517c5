//! Passes that look across calls.

use expect_test::expect;
use mcc_passes::options::Language::Ir;

use crate::harness::{changes, leaves_alone};

#[test]
fn inline_copies_a_small_function() {
    let input = "
        function @square(i64) -> i64 {
        entry(%x: i64):
          %y = mul i64 %x, %x
          return %y
        }
        export function @f(i64) -> i64 {
        entry(%a: i64):
          %b = call @square(%a)
          return %b
        }";
    changes(
        Ir,
        "inline",
        input,
        expect![[r#"
        function @square(i64) -> i64 {
        entry(%x: i64):
          %y = mul i64 %x, %x
          return %y
        }

        export function @f(i64) -> i64 {
        entry(%a: i64):
          jump b0(%a)
        b0(%x.1: i64):
          %y.2 = mul i64 %x.1, %x.1
          jump b1(%y.2)
        b1(%b.3: i64):
          return %b.3
        }
    "#]],
    );
}

#[test]
fn inline_leaves_recursion_and_cold_calls_alone() {
    let input = "
        function @forever() {
        entry:
          call @forever()
          return
        }
        function @nothing() {
        entry:
          return
        }
        export function @f() {
        entry:
          call @forever()
          jump rare
        cold rare:
          call @nothing()
          return
        }";
    leaves_alone(Ir, "inline", input);
}

#[test]
fn dead_functions_removes_one_that_only_calls_itself() {
    let input = "
        function @orphan() {
        entry:
          call @orphan()
          return
        }
        export function @f() {
        entry:
          return
        }";
    changes(
        Ir,
        "dead-functions",
        input,
        expect![[r#"
        export function @f() {
        entry:
          return
        }
    "#]],
    );
}

#[test]
fn dead_functions_keeps_what_an_export_calls() {
    let input = "
        function @helper() {
        entry:
          return
        }
        export function @f() {
        entry:
          call @helper()
          return
        }";
    leaves_alone(Ir, "dead-functions", input);
}

#[test]
fn constant_arguments_takes_what_all_calls_agree_on() {
    let input = "
        function @show(i64, i64) {
        entry(%x: i64, %modulus: i64):
          %r = rem i64 %x, %modulus
          print i64 %r
          return
        }
        export function @f() {
        entry:
          call @show(1, 97)
          call @show(2, 97)
          return
        }";
    changes(
        Ir,
        "constant-arguments",
        input,
        expect![[r#"
        function @show(i64, i64) {
        entry(%x: i64, %modulus: i64):
          %r = rem i64 %x, 97 at 5:16
          print i64 %r
          return
        }

        export function @f() {
        entry:
          call @show(1, 97)
          call @show(2, 97)
          return
        }
    "#]],
    );
}

#[test]
fn constant_arguments_leaves_exports_and_swapped_parameters_alone() {
    let input = "
        export function @show(i64) {
        entry(%x: i64):
          print i64 %x
          return
        }
        function @swap(i64, i64) {
        entry(%a: i64, %b: i64):
          call @swap(%b, %a)
          return
        }
        export function @f() {
        entry:
          call @show(1)
          call @swap(1, 2)
          return
        }";
    leaves_alone(Ir, "constant-arguments", input);
}

#[test]
fn tail_calls_gathers_a_product_on_the_way() {
    let input = "
        function @factorial(i64) -> i64 {
        entry(%n: i64):
          %small = lt i64 %n, 2
          branch %small, base, step
        base:
          return 1
        step:
          %m = add i64 %n, -1
          %r = call @factorial(%m)
          %p = mul i64 %n, %r
          return %p
        }";
    changes(
        Ir,
        "tail-calls",
        input,
        expect![[r#"
        function @factorial(i64) -> i64 {
        entry(%n.1: i64):
          jump b0(%n.1, 1, 0)
        base:
          %5 = mul i64 %scale.2, 1
          %6 = add i64 %offset.3, %5
          return %6
        step:
          %m = add i64 %n, -1
          %4 = mul i64 %scale.2, %n
          jump b0(%m, %4, %offset.3)
        b0(%n: i64, %scale.2: i64, %offset.3: i64):
          %small = lt i64 %n, 2
          branch %small, base, step
        }
    "#]],
    );
}

#[test]
fn tail_calls_regroups_no_floats_and_no_prints() {
    let input = "
        function @sum(f64) -> f64 {
        entry(%x: f64):
          %rest = call @sum(%x)
          %total = add f64 %x, %rest
          return %total
        }
        function @backward(i64) {
        entry(%n: i64):
          call @backward(%n)
          print i64 %n
          return
        }";
    leaves_alone(Ir, "tail-calls", input);
}

#[test]
fn unfold_recursion_leaves_other_calls_alone() {
    let input = "
        import function @g()
        function @f() {
        entry:
          call @g()
          return
        }";
    leaves_alone(Ir, "unfold-recursion", input);
}

#[test]
fn unfold_recursion_does_many_levels_in_one_call() {
    let input = "
        function @f() {
        entry:
          print i64 1
          call @f()
          unreachable
        }";
    changes(
        Ir,
        "unfold-recursion",
        input,
        expect![[r#"
        function @f() {
        entry:
          print i64 1
          jump b0
        b0:
          print i64 1
          jump b2
        b2:
          print i64 1
          jump b3
        b3:
          print i64 1
          jump b5
        b5:
          print i64 1
          jump b6
        b6:
          print i64 1
          jump b7
        b7:
          print i64 1
          jump b8
        b8:
          print i64 1
          jump b10
        b10:
          print i64 1
          jump b11
        b11:
          print i64 1
          jump b12
        b12:
          print i64 1
          jump b13
        b13:
          print i64 1
          jump b14
        b14:
          print i64 1
          jump b15
        b15:
          print i64 1
          jump b16
        b16:
          print i64 1
          jump b17
        b17:
          print i64 1
          call @f()
          unreachable
        }
    "#]],
    );
}
