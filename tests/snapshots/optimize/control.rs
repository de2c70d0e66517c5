//! Passes that reshape branches.

use expect_test::expect;
use mcc_passes::options::Language::Ir;

use crate::harness::{changes, leaves_alone};

#[test]
fn simplify_cfg_removes_a_test_that_makes_no_difference() {
    let input = "
        function @f(bool, i64) {
        entry(%c: bool, %x: i64):
          branch %c, left, right
        left:
          jump join(%x)
        right:
          jump join(%x)
        join(%y: i64):
          print i64 %y
          return
        }";
    changes(
        Ir,
        "simplify-cfg",
        input,
        expect![[r#"
        function @f(bool, i64) {
        entry(%c: bool, %x: i64):
          print i64 %x
          return
        }
    "#]],
    );
}

#[test]
fn simplify_cfg_leaves_an_endless_loop_and_a_real_choice_alone() {
    let input = "
        function @f(bool) {
        entry(%c: bool):
          branch %c, join(1), join(2)
        join(%y: i64):
          print i64 %y
          jump forever
        forever:
          jump forever
        }";
    leaves_alone(Ir, "simplify-cfg", input);
}

#[test]
fn thread_jumps_skips_the_test_of_a_flag_just_set() {
    let input = "
        function @f(bool, bool) -> i64 {
        entry(%c: bool, %unknown: bool):
          branch %c, found, test(%unknown)
        found:
          print i64 1
          jump test(true)
        test(%flag: bool):
          branch %flag, yes, no
        yes:
          return 1
        no:
          return 0
        }";
    changes(
        Ir,
        "thread-jumps",
        input,
        expect![[r#"
        function @f(bool, bool) -> i64 {
        entry(%c: bool, %unknown: bool):
          branch %c, found, test(%unknown)
        found:
          print i64 1
          jump b0(true)
        b0(%flag.1: bool):
          jump yes
        test(%flag: bool):
          branch %flag, yes, no
        yes:
          return 1
        no:
          return 0
        }
    "#]],
    );
}

#[test]
fn thread_jumps_does_not_jump_into_a_loop() {
    let input = "
        function @f() {
        entry:
          jump loop(0)
        loop(%i: i64):
          %more = lt i64 %i, 1000
          branch %more, body, done
        body:
          %next = add i64 %i, 1
          jump loop(%next)
        done:
          return
        }";
    leaves_alone(Ir, "thread-jumps", input);
}

#[test]
fn if_convert_picks_the_result_of_a_short_arm() {
    let input = "
        function @f(i64) {
        entry(%x: i64):
          %negative = lt i64 %x, 0
          branch %negative, negate, join(%x)
        negate:
          %y = sub i64 0, %x
          jump join(%y)
        join(%magnitude: i64):
          print i64 %magnitude
          return
        }";
    changes(
        Ir,
        "if-convert",
        input,
        expect![[r#"
        function @f(i64) {
        entry(%x: i64):
          %negative = lt i64 %x, 0
          %y = sub i64 0, %x
          %1 = select i64 %negative, %y, %x
          jump join(%1)
        join(%magnitude: i64):
          print i64 %magnitude
          return
        }
    "#]],
    );
}

#[test]
fn if_convert_keeps_the_guards_of_a_division_and_a_load() {
    let input = "
        function @f(i64) {
        entry(%x: i64):
          %positive = gt i64 %x, 0
          branch %positive, divide, middle(0)
        divide:
          %q = div i64 100, %x
          jump middle(%q)
        middle(%y: i64):
          branch %positive, fetch, join(%y)
        fetch:
          %cell = load i64 %x
          jump join(%cell)
        join(%z: i64):
          print i64 %z
          return
        }";
    leaves_alone(Ir, "if-convert", input);
}

#[test]
fn hoist_common_moves_a_product_of_both_arms() {
    let input = "
        function @f(bool, f64, f64) {
        entry(%c: bool, %x: f64, %y: f64):
          branch %c, yes, no
        yes:
          %square = mul f64 %x, %x
          %sum = add f64 %square, %y
          print f64 %sum
          return
        no:
          %other = mul f64 %x, %x
          %difference = sub f64 %other, %y
          print f64 %difference
          return
        }";
    changes(
        Ir,
        "hoist-common",
        input,
        expect![[r#"
        function @f(bool, f64, f64) {
        entry(%c: bool, %x: f64, %y: f64):
          %square = mul f64 %x, %x
          branch %c, yes, no
        yes:
          %sum = add f64 %square, %y
          print f64 %sum
          return
        no:
          %difference = sub f64 %square, %y
          print f64 %difference
          return
        }
    "#]],
    );
}

#[test]
fn hoist_common_leaves_arms_that_differ_alone() {
    let input = "
        function @f(bool, f64, f64) {
        entry(%c: bool, %x: f64, %y: f64):
          branch %c, yes, no
        yes:
          %square = mul f64 %x, %x
          %sum = add f64 %square, %y
          print f64 %sum
          return
        no:
          %other = mul f64 %x, %y
          %difference = sub f64 %other, %y
          print f64 %difference
          return
        }";
    leaves_alone(Ir, "hoist-common", input);
}

#[test]
fn split_tests_asks_the_easy_question_first() {
    let input = "
        function @f(i64, i64) -> i64 {
        entry(%x: i64, %y: i64):
          %a = lt i64 %x, %y
          %b = eq i64 %y, 89
          %either = or bool %a, %b
          branch %either, yes, no
        yes:
          return %x
        no:
          return %y
        }";
    changes(
        Ir,
        "split-tests",
        input,
        expect![[r#"
        function @f(i64, i64) -> i64 {
        entry(%x: i64, %y: i64):
          %a = lt i64 %x, %y
          %b = eq i64 %y, 89
          %either = or bool %a, %b
          branch %b, yes, b0
        yes:
          return %x
        no:
          return %y
        b0:
          branch %a, yes, no
        }
    "#]],
    );
}

#[test]
fn split_tests_keeps_two_hard_questions_together() {
    let input = "
        function @f(i64, i64) -> i64 {
        entry(%x: i64, %y: i64):
          %a = lt i64 %x, %y
          %b = gt i64 %y, 89
          %either = or bool %a, %b
          branch %either, yes, no
        yes:
          return %x
        no:
          return %y
        }";
    leaves_alone(Ir, "split-tests", input);
}

#[test]
fn if_convert_does_not_make_a_round_wait_for_the_last_product() {
    let input = "
        function @root(i64) -> i64 {
        entry(%n: i64):
          jump loop(0, %n)
        loop(%low: i64, %high: i64):
          %sum = add i64 %low, %high
          %middle = shr i64 %sum, 1
          %square = mul i64 %middle, %middle
          %is_below = le i64 %square, %n
          branch %is_below, test(%middle, %high), test(%low, %middle)
        test(%from: i64, %to: i64):
          %width = sub i64 %to, %from
          %again = gt i64 %width, 1
          branch %again, loop(%from, %to), done
        done:
          return %from
        }";
    leaves_alone(Ir, "if-convert", input);
}
