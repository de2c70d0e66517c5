//! Calls to the math library.

use expect_test::expect;
use mcc_passes::options::Language::Ir;

use super::whole_program;
use crate::harness::{changes_with, leaves_alone};

#[test]
fn open_math_takes_the_functions_that_have_their_c_types() {
    let input = "
        import function @sqrt(f64) -> f64
        import function @fabsf(f32) -> f32
        import function @fabs(f32) -> f32
        function @f(f64, f32) -> f64, f32, f32 {
        entry(%x: f64, %y: f32):
          %root = call @sqrt(%x)
          %magnitude = call @fabsf(%y)
          %mistyped = call @fabs(%y)
          return %root, %magnitude, %mistyped
        }";
    changes_with(
        Ir,
        whole_program(),
        "open-math",
        input,
        expect![[r#"
        import function @sqrt(f64) -> f64
        import function @fabsf(f32) -> f32
        import function @fabs(f32) -> f32

        function @f(f64, f32) -> f64, f32, f32 {
        entry(%x: f64, %y: f32):
          %root.1 = sqrt f64 %x to f64
          %magnitude.2 = abs f32 %y to f32
          %mistyped = call @fabs(%y) at 10:23
          return %root.1, %magnitude.2, %mistyped
        }
    "#]],
    );
}

#[test]
fn open_math_leaves_a_name_that_another_file_may_define_alone() {
    let input = "
        import function @sqrt(f64) -> f64
        import function @fabsf(f32) -> f32
        import function @fabs(f32) -> f32
        function @f(f64, f32) -> f64, f32, f32 {
        entry(%x: f64, %y: f32):
          %root = call @sqrt(%x)
          %magnitude = call @fabsf(%y)
          %mistyped = call @fabs(%y)
          return %root, %magnitude, %mistyped
        }";
    leaves_alone(Ir, "open-math", input);
}

#[test]
fn gvn_merges_calls_of_the_math_library() {
    let input = "
        import function @sin(f64) -> f64
        function @f(f64) -> f64, f64 {
        entry(%x: f64):
          %a = call @sin(%x)
          %b = call @sin(%x)
          return %a, %b
        }";
    changes_with(
        Ir,
        whole_program(),
        "gvn",
        input,
        expect![[r#"
        import function @sin(f64) -> f64

        function @f(f64) -> f64, f64 {
        entry(%x: f64):
          %a = call @sin(%x) at 6:16
          return %a, %a
        }
    "#]],
    );
}
