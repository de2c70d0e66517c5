//! Passes that make a division cheaper.

use expect_test::expect;
use mcc_passes::options::Language::Ir;

use crate::harness::{changes, leaves_alone};

#[test]
fn find_remainders_keeps_the_place_of_the_division() {
    let input = "
        function @f(i64, i64) -> i64 {
        entry(%a: i64, %b: i64):
          %q = div i64 %a, %b
          print i64 %a
          %p = mul i64 %q, %b
          %r = sub i64 %a, %p
          return %r
        }";
    changes(
        Ir,
        "find-remainders",
        input,
        expect![[r#"
        function @f(i64, i64) -> i64 {
        entry(%a: i64, %b: i64):
          %r = rem i64 %a, %b at 5:16
          print i64 %a
          return %r
        }
    "#]],
    );
}

#[test]
fn find_remainders_leaves_a_quotient_that_is_needed_alone() {
    let input = "
        function @f(i64, i64) -> i64, i64 {
        entry(%a: i64, %b: i64):
          %q = div i64 %a, %b
          %p = mul i64 %q, %b
          %r = sub i64 %a, %p
          return %q, %r
        }";
    leaves_alone(Ir, "find-remainders", input);
}

#[test]
fn divide_by_constant_rounds_toward_zero() {
    let input = "
        function @f(i64) -> i64, i64 {
        entry(%n: i64):
          %eighth = div i64 %n, 8
          %tenth = div i64 %n, 10
          return %eighth, %tenth
        }";
    changes(
        Ir,
        "divide-by-constant",
        input,
        expect![[r#"
        function @f(i64) -> i64, i64 {
        entry(%n: i64):
          %1 = shr i64 %n, 63
          %2 = ushr i64 %1, 61
          %3 = add i64 %n, %2
          %eighth.4 = shr i64 %3, 3
          %5 = mulhi i64 %n, 7378697629483820647
          %6 = shr i64 %5, 2
          %7 = ushr i64 %n, 63
          %tenth.8 = add i64 %6, %7
          return %eighth.4, %tenth.8
        }
    "#]],
    );
}

#[test]
fn divide_by_constant_needs_less_for_a_small_dividend() {
    let input = "
        function @f(i64) -> i64, i64 {
        entry(%x: i64):
          %n = and i64 %x, 65535
          %tenth = div i64 %n, 10
          %low = rem i64 %n, 8
          return %tenth, %low
        }";
    changes(
        Ir,
        "divide-by-constant",
        input,
        expect![[r#"
        function @f(i64) -> i64, i64 {
        entry(%x: i64):
          %n = and i64 %x, 65535
          %1 = mul i64 %n, 52429
          %tenth.2 = shr i64 %1, 19
          %low.3 = and i64 %n, 7
          return %tenth.2, %low.3
        }
    "#]],
    );
}

#[test]
fn divide_by_constant_tests_divisibility_without_the_remainder() {
    let input = "
        function @f(i32) -> bool {
        entry(%n: i32):
          %r = rem i32 %n, 6
          %divides = eq i32 %r, 0
          return %divides
        }";
    changes(
        Ir,
        "divide-by-constant",
        input,
        expect![[r#"
        function @f(i32) -> bool {
        entry(%n: i32):
          %1 = convert i32 %n to i64
          %2 = mul i64 %1, 2863311531
          %3 = shr i64 %2, 34
          %4 = ushr i64 %1, 63
          %5 = add i64 %3, %4
          %6 = convert i64 %5 to i32
          %7 = mul i32 %6, 6
          %r.8 = sub i32 %n, %7
          %9 = mul i32 %n, -1431655765
          %10 = add i32 %9, 715827882
          %11 = rotr i32 %10, 1
          %divides.12 = ule i32 %11, 715827882
          return %divides.12
        }
    "#]],
    );
}

#[test]
fn divide_by_constant_leaves_zero_and_floats_alone() {
    let input = "
        function @f(i64, f64) -> i64, f64 {
        entry(%n: i64, %x: f64):
          %q = div i64 %n, 0
          %y = div f64 %x, 10.0
          return %q, %y
        }";
    leaves_alone(Ir, "divide-by-constant", input);
}

#[test]
fn invariant_divisors_prepares_before_the_loop_and_fails_inside_it() {
    let input = "
        function @f(i64) {
        entry(%d: i64):
          jump loop
        loop:
          %n = read i64 0
          %q = div i64 %n, %d
          print i64 %q
          jump loop
        }";
    changes(
        Ir,
        "invariant-divisors",
        input,
        expect![[r#"
        function @f(i64) {
        entry(%d: i64):
          %1 = shr i64 %d, 63
          %2 = xor i64 %d, %1
          %3 = sub i64 %2, %1
          %4 = add i64 %3, -1
          %5 = gt i64 %4, 0
          %6 = select i64 %5, %4, 1
          %7 = log2 i64 %6 to i64
          %8 = shl i64 1, %7
          %9 = select i64 %5, %8, 0
          %10 = add i64 %6, 1
          %11 = udivhi i64 %9, %10
          %12 = add i64 %11, 1
          jump loop
        loop:
          %n = read i64 0
          %13 = ne i64 %d, 0
          branch %13, b1, b0
        cold b0:
          fail "division by zero" at 8:16
        b1:
          %14 = mulhi i64 %n, %12
          %15 = add i64 %14, %n
          %16 = shr i64 %15, %7
          %17 = ushr i64 %n, 63
          %18 = add i64 %16, %17
          %19 = xor i64 %18, %1
          %q.20 = sub i64 %19, %1
          print i64 %q.20
          jump loop
        }
    "#]],
    );
}

#[test]
fn invariant_divisors_leaves_a_divisor_that_changes_alone() {
    let input = "
        function @f(i64) {
        entry(%n: i64):
          jump loop
        loop:
          %d = read i64 0
          %q = div i64 %n, %d
          print i64 %q
          jump loop
        }";
    leaves_alone(Ir, "invariant-divisors", input);
}

#[test]
fn narrow_division_tests_whether_32_bits_will_do() {
    let input = "
        function @f(i64, i64) -> i64 {
        entry(%a: i64, %b: i64):
          %q = div i64 %a, %b
          return %q
        }";
    changes(
        Ir,
        "narrow-division",
        input,
        expect![[r#"
        function @f(i64, i64) -> i64 {
        entry(%a: i64, %b: i64):
          %1 = add i64 %b, -1
          %2 = or i64 %a, %1
          %3 = ule i64 %2, 2147483647
          branch %3, b0, b1
        b0:
          %4 = convert i64 %a to i32
          %5 = convert i64 %b to i32
          %6 = udiv i32 %4, %5
          %7 = zext i32 %6 to i64
          jump b2(%7)
        cold b1:
          %8 = div i64 %a, %b at 5:16
          jump b2(%8)
        b2(%q.9: i64):
          return %q.9
        }
    "#]],
    );
}

#[test]
fn narrow_division_leaves_bytes_and_floats_alone() {
    let input = "
        function @f(i8, f64) -> i8, f64 {
        entry(%a: i8, %x: f64):
          %q = div i8 100, %a
          %y = div f64 1.0, %x
          return %q, %y
        }";
    leaves_alone(Ir, "narrow-division", input);
}

#[test]
fn trial_division_tries_singles_then_doubles() {
    let input = "
        function @f(i32) -> i32 {
        entry(%n: i32):
          jump loop(2)
        loop(%d: i32):
          %r = rem i32 %n, %d
          %misses = ne i32 %r, 0
          %next = add i32 %d, 1
          branch %misses, loop(%next), done
        done:
          return %d
        }";
    changes(
        Ir,
        "trial-division",
        input,
        expect![[r#"
        function @f(i32) -> i32 {
        entry(%n: i32):
          jump loop(2)
        loop(%d: i32):
          %1 = add i32 %d, -1
          %2 = or i32 %n, %1
          %3 = ult i32 %2, 8388608
          branch %3, b0, b1
        done:
          return %d
        b0:
          %4 = convert i32 %n to f32
          %5 = convert i32 %d to f32
          %6 = div f32 %4, %5
          %7 = convert f32 %6 to i32
          %8 = mul i32 %7, %d
          %9 = sub i32 %n, %8
          jump b2(%9)
        cold b1:
          %10 = add i32 %d, -1
          %11 = or i32 %n, %10
          %12 = ult i32 %11, 2147483647
          branch %12, b3, b4
        b2(%r.21: i32):
          %misses = ne i32 %r.21, 0
          %next = add i32 %d, 1
          branch %misses, loop(%next), done
        b3:
          %13 = convert i32 %n to f64
          %14 = convert i32 %d to f64
          %15 = div f64 %13, %14
          %16 = convert f64 %15 to i32
          %17 = mul i32 %16, %d
          %18 = sub i32 %n, %17
          jump b5(%18)
        cold b4:
          %19 = rem i32 %n, %d at 7:16
          jump b5(%19)
        b5(%20: i32):
          jump b2(%20)
        }
    "#]],
    );
}

#[test]
fn trial_division_leaves_a_remainder_that_the_next_round_needs_alone() {
    let input = "
        function @f(i32) -> i32 {
        entry(%n: i32):
          jump loop(2)
        loop(%d: i32):
          %r = rem i32 %n, %d
          %misses = ne i32 %r, 0
          %next = add i32 %d, %r
          branch %misses, loop(%next), done
        done:
          return %d
        }";
    leaves_alone(Ir, "trial-division", input);
}

#[test]
fn reduce_sums_subtracts_where_a_remainder_comes_round() {
    let input = "
        function @f(i64) -> i64 {
        entry(%n: i64):
          jump loop(0, 0)
        loop(%k: i64, %sum: i64):
          %raised = add i64 %sum, 7
          %more = rem i64 %raised, %n
          %next = add i64 %k, 1
          %again = lt i64 %next, %n
          branch %again, loop(%next, %more), done
        done:
          return %more
        }";
    changes(
        Ir,
        "reduce-sums",
        input,
        expect![[r#"
        function @f(i64) -> i64 {
        entry(%n: i64):
          jump loop(0, 0)
        loop(%k: i64, %sum: i64):
          %raised = add i64 %sum, 7
          %1 = lt i64 %raised, %n
          %2 = sub i64 %raised, %n
          %3 = select i64 %1, %raised, %2
          %4 = lt i64 %3, %n
          branch %4, b0, b1
        done:
          return %more.7
        b0:
          %5 = ge i64 %3, 0
          branch %5, b2(%3), b1
        cold b1:
          %6 = rem i64 %raised, %n at 8:19
          jump b2(%6)
        b2(%more.7: i64):
          %next = add i64 %k, 1
          %again = lt i64 %next, %n
          branch %again, loop(%next, %more.7), done
        }
    "#]],
    );
}

#[test]
fn reduce_sums_leaves_a_sum_with_any_number_alone() {
    let input = "
        function @f(i64) -> i64 {
        entry(%n: i64):
          jump loop(0, 0)
        loop(%k: i64, %sum: i64):
          %x = read i64 0
          %raised = add i64 %sum, %x
          %more = rem i64 %raised, %n
          %next = add i64 %k, 1
          %again = lt i64 %next, %n
          branch %again, loop(%next, %more), done
        done:
          return %more
        }";
    leaves_alone(Ir, "reduce-sums", input);
}

#[test]
fn trial_division_leaves_a_division_that_the_next_round_waits_for_alone() {
    let input = "
        function @f(i64, i64) -> i64 {
        entry(%first: i64, %second: i64):
          jump loop(%first, %second)
        loop(%a: i64, %b: i64):
          %r = rem i64 %a, %b
          %again = ne i64 %r, 0
          branch %again, loop(%b, %r), done
        done:
          return %b
        }";
    leaves_alone(Ir, "trial-division", input);
}
