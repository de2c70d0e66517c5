//! Passes that reshape loops.

use expect_test::expect;
use mcc_passes::options::Language::Ir;

use crate::harness::{changes, leaves_alone};

#[test]
fn licm_hoists_arithmetic_and_a_division_that_is_sure_to_run() {
    let input = "
        function @f(i64, i64) {
        entry(%a: i64, %b: i64):
          jump loop(0)
        loop(%sum: i64):
          %q = div i64 %a, %b
          print i64 %sum
          %p = mul i64 %q, %a
          %next = add i64 %sum, %p
          jump loop(%next)
        }";
    changes(
        Ir,
        "licm",
        input,
        expect![[r#"
        function @f(i64, i64) {
        entry(%a: i64, %b: i64):
          %q = div i64 %a, %b at 7:16
          %p = mul i64 %q, %a
          jump loop(0)
        loop(%sum: i64):
          print i64 %sum
          %next = add i64 %sum, %p
          jump loop(%next)
        }
    "#]],
    );
}

#[test]
fn licm_moves_no_error_before_a_print_and_no_load_past_a_store() {
    let input = "
        global @cell: i64 = [0]
        function @f(i64, i64) {
        entry(%a: i64, %b: i64):
          jump loop
        loop:
          %old = load i64 @cell
          print i64 %old
          %q = div i64 %a, %b
          store i64 @cell, %q
          jump loop
        }";
    leaves_alone(Ir, "licm", input);
}

#[test]
fn unroll_writes_out_two_rounds() {
    let input = "
        function @f() -> i64 {
        entry:
          jump loop(0)
        loop(%i: i64):
          print i64 %i
          %next = add i64 %i, 1
          %more = lt i64 %next, 2
          branch %more, loop(%next), done
        done:
          return %next
        }";
    changes(
        Ir,
        "unroll",
        input,
        expect![[r#"
        function @f() -> i64 {
        entry:
          jump b0(0)
        b0(%i.3: i64):
          print i64 %i.3
          %next.4 = add i64 %i.3, 1
          %more.5 = lt i64 %next.4, 2
          branch %more.5, loop(%next.4), done(%next.4)
        loop(%i: i64):
          print i64 %i
          %next = add i64 %i, 1
          %more = lt i64 %next, 2
          branch %more, loop(%next), done(%next)
        done(%next.6: i64):
          return %next.6
        }
    "#]],
    );
}

#[test]
fn unroll_leaves_a_long_loop_alone() {
    let input = "
        function @f() {
        entry:
          jump loop(0)
        loop(%i: i64):
          %next = add i64 %i, 1
          %more = lt i64 %next, 1000
          branch %more, loop(%next), done
        done:
          return
        }";
    leaves_alone(Ir, "unroll", input);
}

#[test]
fn rotate_loops_copies_the_test_before_the_loop() {
    let input = "
        function @f(i64) -> i64 {
        entry(%limit: i64):
          jump loop(0)
        loop(%i: i64):
          %more = lt i64 %i, %limit
          branch %more, body, done
        body:
          %next = add i64 %i, 1
          jump loop(%next)
        done:
          return %i
        }";
    changes(
        Ir,
        "rotate-loops",
        input,
        expect![[r#"
        function @f(i64) -> i64 {
        entry(%limit: i64):
          jump b0(0)
        b0(%i.4: i64):
          %more.5 = lt i64 %i.4, %limit
          branch %more.5, body(%i.4), done(%i.4)
        body(%i.6: i64):
          %next = add i64 %i.6, 1
          jump loop(%next)
        loop(%i: i64):
          %more = lt i64 %i, %limit
          branch %more, body(%i), done(%i)
        done(%i.7: i64):
          return %i.7
        }
    "#]],
    );
}

#[test]
fn rotate_loops_leaves_a_test_at_the_bottom_alone() {
    let input = "
        function @f(i64) {
        entry(%first: i64):
          jump loop(%first)
        loop(%n: i64):
          %m = div i64 %n, 10
          %more = gt i64 %m, 0
          branch %more, loop(%m), done
        done:
          return
        }";
    leaves_alone(Ir, "rotate-loops", input);
}

#[test]
fn reassociate_adds_the_running_sum_last() {
    let input = "
        function @f(i64) {
        entry(%x: i64):
          jump loop(%x)
        loop(%sum: i64):
          %y = read i64 %x
          %partial = sub i64 %sum, %x
          %next = add i64 %partial, %y
          jump loop(%next)
        }";
    changes(
        Ir,
        "reassociate",
        input,
        expect![[r#"
            function @f(i64) {
            entry(%x: i64):
              jump loop(%x)
            loop(%sum: i64):
              %y = read i64 %x
              %partial = sub i64 %sum, %x
              %1 = sub i64 %y, %x
              %next.2 = add i64 %sum, %1
              jump loop(%next.2)
            }
        "#]],
    );
}

#[test]
fn reassociate_leaves_floats_alone() {
    let input = "
        function @f(f64) {
        entry(%x: f64):
          jump loop(%x)
        loop(%sum: f64):
          %y = read f64 %x
          %partial = sub f64 %sum, %x
          %next = add f64 %partial, %y
          jump loop(%next)
        }";
    leaves_alone(Ir, "reassociate", input);
}

#[test]
fn unswitch_tests_a_mode_once() {
    let input = "
        function @f(i64) {
        entry(%mode: i64):
          jump loop(0)
        loop(%k: i64):
          %is_loud = gt i64 %mode, 0
          branch %is_loud, loud, step
        loud:
          print i64 %k
          jump step
        step:
          %next = add i64 %k, 1
          jump loop(%next)
        }";
    changes(
        Ir,
        "unswitch",
        input,
        expect![[r#"
        function @f(i64) {
        entry(%mode: i64):
          jump b0
        b0:
          %1 = gt i64 %mode, 0
          branch %1, loop(0), b1(0)
        loop(%k: i64):
          %is_loud = gt i64 %mode, 0
          jump loud
        loud:
          print i64 %k
          jump step
        step:
          %next = add i64 %k, 1
          jump loop(%next)
        b1(%k.5: i64):
          %is_loud.6 = gt i64 %mode, 0
          jump b3
        b3:
          %next.9 = add i64 %k.5, 1
          jump b1(%next.9)
        }
    "#]],
    );
}

#[test]
fn unswitch_leaves_a_test_of_the_counter_alone() {
    let input = "
        function @f(i64) {
        entry(%mode: i64):
          jump loop(0)
        loop(%k: i64):
          %is_loud = gt i64 %k, 0
          branch %is_loud, loud, step
        loud:
          print i64 %k
          jump step
        step:
          %next = add i64 %k, 1
          jump loop(%next)
        }";
    leaves_alone(Ir, "unswitch", input);
}

#[test]
fn version_loops_copies_a_loop_over_digits() {
    let input = "
        function @f(i64) {
        entry(%first: i64):
          jump loop(%first)
        loop(%n: i64):
          print i64 %n
          %rest = div i64 %n, 10
          %again = ne i64 %rest, 0
          branch %again, loop(%rest), done
        done:
          return
        }";
    changes(
        Ir,
        "version-loops",
        input,
        expect![[r#"
        function @f(i64) {
        entry(%first: i64):
          %1 = ule i64 %first, 4611686018427387903
          %2 = ule i64 %first, 2147483647
          branch %2, b3, b2
        b3:
          jump b5(%first)
        b5(%n.6: i64):
          print i64 %n.6
          %rest.7 = div i64 %n.6, 10 at 8:19
          %again.8 = ne i64 %rest.7, 0
          branch %again.8, b5(%rest.7), done
        b2:
          branch %1, b1, b0
        b1:
          jump b4(%first)
        b4(%n.3: i64):
          print i64 %n.3
          %rest.4 = div i64 %n.3, 10 at 8:19
          %again.5 = ne i64 %rest.4, 0
          branch %again.5, b4(%rest.4), done
        b0:
          jump loop(%first)
        loop(%n: i64):
          print i64 %n
          %rest = div i64 %n, 10 at 8:19
          %again = ne i64 %rest, 0
          branch %again, loop(%rest), done
        done:
          return
        }
    "#]],
    );
}

#[test]
fn version_loops_makes_no_copy_where_the_numbers_may_overflow() {
    let input = "
        function @f(i64) {
        entry(%first: i64):
          jump loop(%first)
        loop(%n: i64):
          print i64 %n
          %square = mul i64 %n, %n
          %rest = div i64 %square, 10
          %again = ne i64 %rest, 0
          branch %again, loop(%rest), done
        done:
          return
        }";
    leaves_alone(Ir, "version-loops", input);
}

#[test]
fn licm_leaves_arithmetic_in_its_rare_case() {
    let input = "
        function @f(i64) {
        entry(%n: i64):
          jump loop
        loop:
          %x = read i64 0
          %is_seven = eq i64 %x, 7
          branch %is_seven, rare, loop
        rare:
          %square = mul i64 %n, %n
          print i64 %square
          jump loop
        }";
    leaves_alone(Ir, "licm", input);
}

#[test]
fn reassociate_merges_like_terms() {
    let input = "
        function @f(i64, i64) -> i64 {
        entry(%a: i64, %b: i64):
          %1 = mul i64 %a, 3
          %2 = add i64 %1, %b
          %3 = mul i64 %2, 3
          %4 = sub i64 %3, %b
          return %4
        }";
    changes(
        Ir,
        "reassociate",
        input,
        expect![[r#"
            function @f(i64, i64) -> i64 {
            entry(%a: i64, %b: i64):
              %1 = mul i64 %a, 3
              %2 = add i64 %1, %b
              %3 = mul i64 %2, 3
              %5 = mul i64 %a, 9
              %6 = mul i64 %b, 2
              %7 = add i64 %6, %5
              return %7
            }
        "#]],
    );
}
