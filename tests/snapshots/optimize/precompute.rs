//! Calls and loops that are run while compiling.

use expect_test::expect;
use mcc_passes::options::Language::Ir;

use crate::harness::{changes, leaves_alone};

#[test]
fn precompute_works_out_a_call() {
    let input = "
        function @f(i64) -> i64 {
        entry(%n: i64):
          %is_base = lt i64 %n, 2
          branch %is_base, base, step
        base:
          return %n
        step:
          %m = add i64 %n, -1
          %a = call @f(%m)
          %k = add i64 %n, -2
          %b = call @f(%k)
          %sum = add i64 %a, %b
          return %sum
        }
        export function @main() -> i32 {
        entry:
          %n = read i64 0
          %result = call @f(80)
          print i64 %result
          return 0
        }";
    changes(
        Ir,
        "precompute",
        input,
        expect![[r#"
        function @f(i64) -> i64 {
        entry(%n: i64):
          %is_base = lt i64 %n, 2
          branch %is_base, base, step
        base:
          return %n
        step:
          %m = add i64 %n, -1
          %a = call @f(%m)
          %k = add i64 %n, -2
          %b = call @f(%k)
          %sum = add i64 %a, %b
          return %sum
        }

        export function @main() -> i32 {
        entry:
          %n = read i64 0
          print i64 23416728348467685
          return 0
        }
    "#]],
    );
}

#[test]
fn precompute_runs_a_loop() {
    let input = "
        function @f(i64) -> i64 {
        entry(%n: i64):
          jump loop(0, 0)
        loop(%k: i64, %sum: i64):
          %more = xor i64 %sum, %k
          %next = add i64 %k, 1
          %again = lt i64 %next, 1003
          branch %again, loop(%next, %more), done
        done:
          return %more
        }";
    changes(
        Ir,
        "precompute",
        input,
        expect![[r#"
        function @f(i64) -> i64 {
        entry(%n: i64):
          jump done
        done:
          return 1003
        }
    "#]],
    );
}

#[test]
fn precompute_gives_up_on_a_loop_that_never_ends() {
    let input = "
        function @f(i64) -> i64 {
        entry(%n: i64):
          jump loop(0, 0)
        loop(%k: i64, %sum: i64):
          %more = xor i64 %sum, %k
          %next = add i64 %k, 2
          %again = ne i64 %next, 1003
          branch %again, loop(%next, %more), done
        done:
          return %more
        }";
    leaves_alone(Ir, "precompute", input);
}

#[test]
fn precompute_keeps_a_run_time_error() {
    let input = "
        function @f(i64) -> i64 {
        entry(%n: i64):
          jump loop(0, 0)
        loop(%k: i64, %sum: i64):
          %more = div i64 1, %k
          %next = add i64 %k, 1
          %again = lt i64 %next, 3
          branch %again, loop(%next, %more), done
        done:
          return %more
        }";
    leaves_alone(Ir, "precompute", input);
}
