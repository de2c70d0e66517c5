//! Passes that rest on scalar evolution.

use expect_test::expect;
use mcc_passes::options::Language::Ir;

use crate::harness::{changes, leaves_alone};

#[test]
fn closed_forms_sums_a_counter() {
    let input = "
        function @f(i64) -> i64 {
        entry(%n: i64):
          jump loop(0, 0)
        loop(%k: i64, %sum: i64):
          %more = add i64 %sum, %k
          %next = add i64 %k, 1
          %again = lt i64 %next, %n
          branch %again, loop(%next, %more), done
        done:
          return %more
        }";
    changes(
        Ir,
        "closed-forms",
        input,
        expect![[r#"
            function @f(i64) -> i64 {
            entry(%n: i64):
              jump b0(0, 0)
            b0(%k.1: i64, %sum.2: i64):
              %3 = add i64 %k.1, 1
              %4 = lt i64 %3, %n
              %5 = sub i64 %n, %k.1
              %6 = add i64 %5, -2
              %7 = add i64 %6, 1
              %8 = select i64 %4, %7, 0
              %9 = add i64 %k.1, %8
              %10 = mul i64 %8, %k.1
              %11 = add i64 %sum.2, %10
              %12 = add i64 %8, -1
              %13 = umulhi i64 %8, %12
              %14 = mul i64 %8, %12
              %15 = shl i64 %13, 63
              %16 = ushr i64 %14, 1
              %17 = or i64 %15, %16
              %18 = add i64 %11, %17
              jump loop(%9, %18)
            loop(%k: i64, %sum: i64):
              %more = add i64 %sum, %k
              %next = add i64 %k, 1
              %again = lt i64 %next, %n
              jump done
            done:
              return %more
            }
        "#]],
    );
}

#[test]
fn closed_forms_keeps_the_test_of_a_counter_that_may_wrap() {
    let input = "
        function @f(i64) -> i64 {
        entry(%n: i64):
          jump loop(0, 0)
        loop(%k: i64, %sum: i64):
          %more = add i64 %sum, 5
          %next = add i64 %k, 2
          %again = le i64 %next, %n
          branch %again, loop(%next, %more), done
        done:
          return %more
        }";
    changes(
        Ir,
        "closed-forms",
        input,
        expect![[r#"
            function @f(i64) -> i64 {
            entry(%n: i64):
              jump b0(0, 0)
            b0(%k.1: i64, %sum.2: i64):
              %3 = add i64 %k.1, 2
              %4 = le i64 %3, %n
              %5 = sub i64 %n, %k.1
              %6 = add i64 %5, -2
              %7 = ushr i64 %6, 1
              %8 = add i64 %7, 1
              %9 = select i64 %4, %8, 0
              %10 = mul i64 %9, 2
              %11 = add i64 %k.1, %10
              %12 = mul i64 %9, 5
              %13 = add i64 %sum.2, %12
              jump loop(%11, %13)
            loop(%k: i64, %sum: i64):
              %more = add i64 %sum, 5
              %next = add i64 %k, 2
              %again = le i64 %next, %n
              branch %again, b0(%next, %more), done
            done:
              return %more
            }
        "#]],
    );
}

#[test]
fn closed_forms_goes_to_the_round_in_which_two_numbers_are_equal() {
    let input = "
        function @f(i64, i64) {
        entry(%n: i64, %wanted: i64):
          jump loop(0)
        loop(%k: i64):
          %hit = eq i64 %k, %wanted
          branch %hit, found, step
        found:
          print i64 %k
          jump step
        step:
          %next = add i64 %k, 1
          %again = lt i64 %next, %n
          branch %again, loop(%next), done
        done:
          return
        }";
    changes(
        Ir,
        "closed-forms",
        input,
        expect![[r#"
            function @f(i64, i64) {
            entry(%n: i64, %wanted: i64):
              jump b0(0)
            b0(%k.1: i64):
              %2 = sub i64 %wanted, %k.1
              %3 = add i64 %k.1, 1
              %4 = lt i64 %3, %n
              %5 = sub i64 %n, %k.1
              %6 = add i64 %5, -2
              %7 = add i64 %6, 1
              %8 = select i64 %4, %7, 0
              %9 = ult i64 %2, %8
              %10 = select i64 %9, %2, %8
              %11 = add i64 %k.1, %10
              jump loop(%11)
            loop(%k: i64):
              %hit = eq i64 %k, %wanted
              branch %hit, found, step
            found:
              print i64 %k
              jump step
            step:
              %next = add i64 %k, 1
              %again = lt i64 %next, %n
              branch %again, b0(%next), done
            done:
              return
            }
        "#]],
    );
}

#[test]
fn closed_forms_leaves_a_sum_that_doubles_alone() {
    let input = "
        function @f(i64) -> i64 {
        entry(%n: i64):
          jump loop(0, 0)
        loop(%k: i64, %sum: i64):
          %double = mul i64 %sum, 2
          %more = add i64 %double, %k
          %next = add i64 %k, 1
          %again = lt i64 %next, %n
          branch %again, loop(%next, %more), done
        done:
          return %more
        }";
    leaves_alone(Ir, "closed-forms", input);
}

#[test]
fn closed_forms_skips_no_round_that_may_fail() {
    let input = "
        function @f(i64) -> i64 {
        entry(%n: i64):
          jump loop(0, 0)
        loop(%k: i64, %sum: i64):
          %unused = div i64 %n, %k
          %more = add i64 %sum, %k
          %next = add i64 %k, 1
          %again = lt i64 %next, %n
          branch %again, loop(%next, %more), done
        done:
          return %more
        }";
    leaves_alone(Ir, "closed-forms", input);
}

#[test]
fn dead_loops_removes_a_counted_loop() {
    let input = "
        function @f(i64) -> i64 {
        entry(%n: i64):
          jump loop(0, 0)
        loop(%k: i64, %sum: i64):
          %more = mul i64 %sum, %k
          %next = add i64 %k, 1
          %again = lt i64 %next, %n
          branch %again, loop(%next, %more), done
        done:
          return %n
        }";
    changes(
        Ir,
        "dead-loops",
        input,
        expect![[r#"
        function @f(i64) -> i64 {
        entry(%n: i64):
          jump done
        done:
          return %n
        }
    "#]],
    );
}

#[test]
fn dead_loops_keeps_a_loop_whose_bound_may_be_the_greatest_number() {
    let input = "
        function @f(i64) -> i64 {
        entry(%n: i64):
          jump loop(0, 0)
        loop(%k: i64, %sum: i64):
          %more = mul i64 %sum, %k
          %next = add i64 %k, 1
          %again = le i64 %next, %n
          branch %again, loop(%next, %more), done
        done:
          return %n
        }";
    leaves_alone(Ir, "dead-loops", input);
}

#[test]
fn dead_loops_keeps_a_loop_that_may_step_over_its_bound() {
    let input = "
        function @f(i64) -> i64 {
        entry(%n: i64):
          jump loop(0, 0)
        loop(%k: i64, %sum: i64):
          %more = mul i64 %sum, %k
          %next = add i64 %k, 2
          %again = ne i64 %next, %n
          branch %again, loop(%next, %more), done
        done:
          return %n
        }";
    leaves_alone(Ir, "dead-loops", input);
}

#[test]
fn dead_loops_keeps_a_loop_that_may_divide_by_zero() {
    let input = "
        function @f(i64) -> i64 {
        entry(%n: i64):
          jump loop(0)
        loop(%k: i64):
          %gap = sub i64 %k, 7
          %unused = div i64 %n, %gap
          %next = add i64 %k, 1
          %again = lt i64 %next, %n
          branch %again, loop(%next), done
        done:
          return %n
        }";
    leaves_alone(Ir, "dead-loops", input);
}

#[test]
fn reduce_strength_adds_up_a_square() {
    let input = "
        function @f(i64) -> i64 {
        entry(%n: i64):
          jump loop(0, 0)
        loop(%k: i64, %sum: i64):
          %square = mul i64 %k, %k
          %total = add i64 %square, %n
          %more = xor i64 %sum, %total
          %next = add i64 %k, 1
          %again = lt i64 %next, %n
          branch %again, loop(%next, %more), done
        done:
          return %more
        }";
    changes(
        Ir,
        "reduce-strength",
        input,
        expect![[r#"
            function @f(i64) -> i64 {
            entry(%n: i64):
              %1 = mul i64 0, -2
              %2 = add i64 %n, %1
              %3 = mul i64 0, 0
              %4 = add i64 %2, %3
              %5 = add i64 %4, 1
              %6 = mul i64 0, 2
              %7 = add i64 %6, -1
              jump loop(0, 0, %5, %7)
            loop(%k: i64, %sum: i64, %8: i64, %9: i64):
              %square = mul i64 %k, %k
              %total = add i64 %8, %9
              %11 = add i64 %9, 2
              %more = xor i64 %sum, %total
              %next = add i64 %k, 1
              %again = lt i64 %next, %n
              branch %again, loop(%next, %more, %total, %11), done
            done:
              return %more
            }
        "#]],
    );
}

#[test]
fn reduce_strength_leaves_a_product_that_is_a_shift_alone() {
    let input = "
        function @f(i64) -> i64 {
        entry(%n: i64):
          jump loop(0, 0)
        loop(%k: i64, %sum: i64):
          %eight = mul i64 %k, 8
          %more = xor i64 %sum, %eight
          %next = add i64 %k, 1
          %again = lt i64 %next, %n
          branch %again, loop(%next, %more), done
        done:
          return %more
        }";
    leaves_alone(Ir, "reduce-strength", input);
}

#[test]
fn fold_ranges_knows_a_counter_to_be_below_its_bound() {
    let input = "
        function @f(i64) {
        entry(%n: i64):
          %any = gt i64 %n, 0
          branch %any, loop(0), done
        loop(%k: i64):
          %wrapped = rem i64 %k, %n
          %left = sub i64 %n, %k
          %is_last = lt i64 %left, 1
          print i64 %wrapped
          print bool %is_last
          %next = add i64 %k, 1
          %again = lt i64 %next, %n
          branch %again, loop(%next), done
        done:
          return
        }";
    changes(
        Ir,
        "fold-ranges",
        input,
        expect![[r#"
        function @f(i64) {
        entry(%n: i64):
          %any = gt i64 %n, 0
          branch %any, loop(0), done
        loop(%k: i64):
          %left = sub i64 %n, %k
          print i64 %k
          print bool false
          %next = add i64 %k, 1
          %again = lt i64 %next, %n
          branch %again, loop(%next), done
        done:
          return
        }
    "#]],
    );
}

#[test]
fn fold_ranges_knows_nothing_of_a_first_round_that_was_not_tested() {
    let input = "
        function @f(i64) -> i64 {
        entry(%n: i64):
          jump loop(0, 0)
        loop(%k: i64, %sum: i64):
          %more = rem i64 %k, %n
          %next = add i64 %k, 1
          %again = lt i64 %next, %n
          branch %again, loop(%next, %more), done
        done:
          return %more
        }";
    leaves_alone(Ir, "fold-ranges", input);
}
