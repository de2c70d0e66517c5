//! Passes on loops that look for a word.

use expect_test::expect;
use mcc_passes::options::Language::{Cheese, Ir};

use crate::harness::{changes, leaves_alone};

#[test]
fn compare_in_place_takes_a_slice_with_a_name() {
    let input = "
        recipe f(Mozzarella s, Mozzarella word) { Mozzarella part = slice(s, 0, 2); prepare word == part; }";
    changes(
        Cheese,
        "compare-in-place",
        input,
        expect![[r#"
        function @f(i64, i64) -> bool {
        b0(%s: i64, %word: i64):
          %value.11 = call @string.slice_equal(%s, 0, 2, %word) at 2:69
          return %value.11
        }

        import function @string.slice(i64, i64, i64) -> i64
        import function @string.equal(i64, i64) -> bool
        import function @string.release(i64)
        import function @string.slice_equal(i64, i64, i64, i64) -> bool
    "#]],
    );
}

#[test]
fn compare_in_place_keeps_a_range_error_before_a_call() {
    let input = "
        recipe f(Mozzarella s) { prepare slice(s, 0, 2) == eat(); }";
    changes(
        Cheese,
        "compare-in-place",
        input,
        expect![[r#"
        function @f(i64) -> bool {
        b0(%s: i64):
          %15 = call @string.slice_equal(%s, 0, 2, 0) at 2:42
          %text.7 = call @string.retain(%s) at 2:42
          %text.8 = call @string.read_line() at 2:60
          %value.11 = call @string.slice_equal(%text.7, 0, 2, %text.8) at 2:42
          call @string.release(%text.7) at 2:34
          call @string.release(%text.8) at 2:34
          return %value.11
        }

        import function @string.slice(i64, i64, i64) -> i64
        import function @string.read_line() -> i64
        import function @string.equal(i64, i64) -> bool
        import function @string.release(i64)
        import function @string.slice_equal(i64, i64, i64, i64) -> bool
        import function @string.retain(i64) -> i64
    "#]],
    );
}

#[test]
fn compare_in_place_leaves_a_slice_that_is_served_alone() {
    let input = "
        recipe f(Mozzarella s) { Mozzarella part = slice(s, 0, 2); serve(part); prepare part == s; }";
    leaves_alone(Cheese, "compare-in-place", input);
}

#[test]
fn closed_forms_leaves_a_search_to_the_library() {
    let input = "
        import function @string.slice_equal(i64, i64, i64, i64) -> bool
        function @find(i64, i64, i64) -> i64 {
        entry(%text: i64, %word: i64, %length: i64):
          jump loop(0)
        loop(%at: i64):
          %end = add i64 %at, %length
          %is_there = call @string.slice_equal(%text, %at, %end, %word)
          %next = add i64 %at, 1
          branch %is_there, found, loop(%next)
        found:
          return %at
        }";
    changes(
        Ir,
        "closed-forms",
        input,
        expect![[r#"
            import function @string.slice_equal(i64, i64, i64, i64) -> bool

            function @find(i64, i64, i64) -> i64 {
            entry(%text: i64, %word: i64, %length: i64):
              jump b0(0)
            b0(%at.1: i64):
              %2 = add i64 %length, %at.1
              %3 = call @string.mismatches(%text, %at.1, %2, %word, -1) at 11:11
              %4 = add i64 %at.1, %3
              jump loop(%4)
            loop(%at: i64):
              %end = add i64 %at, %length
              %is_there = call @string.slice_equal(%text, %at, %end, %word) at 9:23
              %next = add i64 %at, 1
              branch %is_there, found, b0(%next)
            found:
              return %at
            }

            import function @string.mismatches(i64, i64, i64, i64, i64) -> i64
        "#]],
    );
}
