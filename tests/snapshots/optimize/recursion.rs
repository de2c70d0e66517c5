//! Passes on recursions that branch.

use expect_test::expect;
use mcc_passes::options::Language::Ir;

use super::whole_program;
use crate::harness::{changes, changes_with, leaves_alone, leaves_alone_with};

#[test]
fn memoize_gives_a_branching_recursion_a_table() {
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
          %result = call @f(%n)
          print i64 %result
          return 0
        }";
    changes_with(
        Ir,
        whole_program(),
        "memoize",
        input,
        expect![[r#"
        global @accounts.2: i64 = zeros 3
        global @results.4: i64 = zeros 98304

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
          %result = call @remembering.f.1(%n)
          print i64 %result
          return 0
        }

        function @remembering.f.1(i64) -> i64 {
        entry(%n: i64):
          %1 = load i64 @accounts.2
          %2 = gt i64 %1, 262144
          branch %2, b2, b0
        b0:
          %is_base = lt i64 %n, 2
          branch %is_base, base, step
        base:
          return %n
        step:
          jump b1
        b1:
          %4 = mul i64 %n, -7046029254386353131
          %5 = ushr i64 %4, 49
          %6 = mul i64 %5, 24
          %7 = add i64 @results.4, %6
          %8 = load i64 @accounts.2
          %9 = add i64 %8, 6
          store i64 @accounts.2, %9
          %10 = add i64 %7, 8
          %11 = load i64 %10
          %12 = ne i64 %11, 0
          branch %12, b5, b3
        b5:
          %13 = load i64 %7
          %14 = eq i64 %13, %n
          branch %14, b6, b3
        b6:
          %15 = load i64 @accounts.2
          %16 = sub i64 %15, %11
          store i64 @accounts.2, %16
          %17 = add i64 @accounts.2, 8
          %18 = load i64 %17
          %19 = add i64 %18, %11
          %20 = add i64 @accounts.2, 8
          store i64 %20, %19
          %21 = add i64 %7, 16
          %22 = load i64 %21
          return %22
        b3:
          %23 = add i64 @accounts.2, 16
          %24 = load i64 %23
          %25 = gt i64 %24, 20000
          branch %25, b2, b4
        b2:
          %3 = call @f(%n)
          return %3
        b4:
          %26 = add i64 @accounts.2, 8
          %27 = load i64 %26
          %28 = add i64 @accounts.2, 16
          %29 = load i64 %28
          %30 = add i64 %29, 1
          %31 = add i64 @accounts.2, 16
          store i64 %31, %30
          %32 = call @working.f.3(%n)
          %33 = add i64 @accounts.2, 16
          %34 = load i64 %33
          %35 = sub i64 %34, 1
          %36 = add i64 @accounts.2, 16
          store i64 %36, %35
          %37 = add i64 @accounts.2, 8
          %38 = load i64 %37
          %39 = add i64 %38, 1
          %40 = add i64 @accounts.2, 8
          store i64 %40, %39
          %41 = sub i64 %39, %27
          %42 = ult i64 %41, 16777216
          %43 = select i64 %42, %41, 16777216
          store i64 %7, %n
          %44 = add i64 %7, 8
          store i64 %44, %43
          %45 = add i64 %7, 16
          store i64 %45, %32
          return %32
        }

        function @working.f.3(i64) -> i64 {
        entry(%n: i64):
          %is_base = lt i64 %n, 2
          branch %is_base, base, step
        base:
          return %n
        step:
          %m = add i64 %n, -1
          %a = call @remembering.f.1(%m)
          %k = add i64 %n, -2
          %b = call @remembering.f.1(%k)
          %sum = add i64 %a, %b
          return %sum
        }
    "#]],
    );
}

#[test]
fn memoize_leaves_a_function_that_prints_alone() {
    let input = "
        function @f(i64) -> i64 {
        entry(%n: i64):
          %is_base = lt i64 %n, 2
          branch %is_base, base, step
        base:
          print i64 %n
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
          %result = call @f(%n)
          print i64 %result
          return 0
        }";
    leaves_alone_with(Ir, whole_program(), "memoize", input);
}

#[test]
fn memoize_leaves_what_c_can_reach_alone() {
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
          %result = call @f(%n)
          print i64 %result
          return 0
        }";
    leaves_alone(Ir, "memoize", input);
}

#[test]
fn specialize_recursion_copies_the_last_levels() {
    let input = "
        function @f(i64) {
        entry(%n: i64):
          %is_base = eq i64 %n, 0
          branch %is_base, base, step
        base:
          return
        step:
          %m = add i64 %n, -1
          call @f(%m)
          call @f(%m)
          return
        }";
    changes(
        Ir,
        "specialize-recursion",
        input,
        expect![[r#"
        function @f(i64) {
        entry(%n: i64):
          switch i64 %n, default b0, 4: b1
        base:
          return
        step:
          %m = add i64 %n, -1
          call @f(%m)
          call @f(%m)
          return
        b0:
          %is_base = eq i64 %n, 0
          branch %is_base, base, step
        b1:
          call @level.f.1(%n)
          return
        }

        function @level.f.1(i64) {
        entry(%n: i64):
          %is_base = eq i64 4, 0
          branch %is_base, base, step
        base:
          return
        step:
          %m = add i64 4, -1
          call @level.f.2(%m)
          call @level.f.2(%m)
          return
        }

        function @level.f.2(i64) {
        entry(%n: i64):
          %is_base = eq i64 3, 0
          branch %is_base, base, step
        base:
          return
        step:
          %m = add i64 3, -1
          call @level.f.3(%m)
          call @level.f.3(%m)
          return
        }

        function @level.f.3(i64) {
        entry(%n: i64):
          %is_base = eq i64 2, 0
          branch %is_base, base, step
        base:
          return
        step:
          %m = add i64 2, -1
          call @level.f.4(%m)
          call @level.f.4(%m)
          return
        }

        function @level.f.4(i64) {
        entry(%n: i64):
          %is_base = eq i64 1, 0
          branch %is_base, base, step
        base:
          return
        step:
          %m = add i64 1, -1
          call @level.f.5(%m)
          call @level.f.5(%m)
          return
        }

        function @level.f.5(i64) {
        entry(%n: i64):
          %is_base = eq i64 0, 0
          branch %is_base, base, step
        base:
          return
        step:
          %m = add i64 0, -1
          call @level.f.6(%m)
          call @level.f.6(%m)
          return
        }

        function @level.f.6(i64) {
        entry(%n: i64):
          %is_base = eq i64 -1, 0
          branch %is_base, base, step
        base:
          return
        step:
          %m = add i64 -1, -1
          call @f(%m)
          call @f(%m)
          return
        }
    "#]],
    );
}

#[test]
fn specialize_recursion_leaves_a_halving_alone() {
    let input = "
        function @f(i64) {
        entry(%n: i64):
          %is_base = eq i64 %n, 0
          branch %is_base, base, step
        base:
          return
        step:
          %m = div i64 %n, 2
          call @f(%m)
          call @f(%m)
          return
        }";
    leaves_alone(Ir, "specialize-recursion", input);
}
