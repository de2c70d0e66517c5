//! The passes that run the rounds of a loop side by side.

use expect_test::expect;
use mcc_passes::options::Language::Ir;

use crate::harness::{changes, leaves_alone};

#[test]
fn outline_rounds_skips_rounds_that_only_add() {
    let input = "
        function @f(i64) -> f64 {
        entry(%n: i64):
          jump loop(1, 0.0)
        loop(%k: i64, %sum: f64):
          %x = convert i64 %k to f64
          %term = div f64 1.0, %x
          %more = add f64 %sum, %term
          %next = add i64 %k, 1
          %again = lt i64 %next, %n
          branch %again, loop(%next, %more), done
        done:
          return %more
        }";
    changes(
        Ir,
        "outline-rounds",
        input,
        expect![[r#"
            global @accounts.3: i64 = zeros 3

            function @f(i64) -> f64 {
            entry(%n: i64):
              jump b5(1, 0.0)
            b5(%k.41: i64, %sum.42: f64):
              %43 = load i64 @accounts.3
              %44 = gt i64 %43, -2097152
              branch %44, b7, b1(%k.41, %sum.42)
            b7:
              %45 = ge i64 %43, 0
              branch %45, b8, b6
            b8:
              %46 = call @lanes.enter(@accounts.3) at 12:11
              branch %46, b9, b1(%k.41, %sum.42)
            b9:
              jump b3(%k.41, %sum.42)
            b3(%k.17: i64, %sum.18: f64):
              %19 = add i64 %k.17, 1
              %20 = lt i64 %19, %n
              %21 = sub i64 %n, %k.17
              %22 = add i64 %21, -2
              %23 = add i64 %22, 1
              %24 = select i64 %20, %23, 0
              %25 = ult i64 %24, 2048
              %26 = select i64 %25, %24, 2048
              %27 = load i64 @accounts.3
              %28 = shr i64 %27, 8
              %29 = add i64 %28, 300
              %30 = call @batch.f.2(%26, %29, 0, %k.17, 1, %sum.18)
              %31 = result %30, 1
              %32 = result %30, 2
              %33 = result %30, 3
              %34 = result %30, 4
              %35 = result %30, 5
              %36 = add i64 %k.17, %30
              %37 = ne i64 %30, 0
              %38 = select f64 %37, %35, %sum.18
              %39 = add i64 %32, %33
              %40 = call @lanes.settle(@accounts.3, %39) at 12:11
              branch %40, b4, b1(%36, %38)
            b4:
              jump b2(%36, %38)
            b2(%k.15: i64, %sum.16: f64):
              jump b0(%k.15, %sum.16, 1)
            b0(%k.3: i64, %sum.4: f64, %wait.54: i64):
              %x.5 = convert i64 %k.3 to f64
              %term.6 = div f64 1.0, %x.5
              %more.7 = add f64 %sum.4, %term.6
              %next.8 = add i64 %k.3, 1
              %again.9 = lt i64 %next.8, %n
              branch %again.9, b10(%next.8, %more.7), done(%more.7)
            b10(%k.48: i64, %sum.49: f64):
              %wait.51 = add i64 %wait.54, -1
              %52 = ne i64 %wait.51, 0
              branch %52, b0(%k.48, %sum.49, %wait.51), b3(%k.48, %sum.49)
            b6:
              %47 = add i64 %43, 1
              store i64 @accounts.3, %47
              jump b1(%k.41, %sum.42)
            b1(%k.13: i64, %sum.14: f64):
              jump loop(%k.13, %sum.14)
            loop(%k: i64, %sum: f64):
              %x = convert i64 %k to f64
              %term = div f64 1.0, %x
              %more = add f64 %sum, %term
              %next = add i64 %k, 1
              %again = lt i64 %next, %n
              branch %again, loop(%next, %more), done(%more)
            done(%more.53: f64):
              return %more.53
            }

            lanes function @round.f.1(f64, i64, bool, i64) -> bool, bool, i64, i64, f64 {
            b0(%1: f64, %k.6: i64, %2: bool, %3: i64):
              branch %2, b3, b2
            b3:
              %x.7 = convert i64 %k.6 to f64
              %term.8 = div f64 1.0, %x.7
              %more.9 = add f64 -0.0, %term.8
              jump b4
            b4:
              jump b1
            b1:
              return true, true, 0, 0, %more.9
            cold b2:
              return false, false, 0, 0, 0.0
            }

            lanes function @batch.f.2(i64, i64, i64, i64, i64, f64) -> i64, i64, i64, i64, bool, f64 {
              slot &lanes.40: 128
              slot &lanes.71: 128
            b0(%1: i64, %2: i64, %3: i64, %8: i64, %11: i64, %18: f64):
              %4 = bits bool true to i64
              %5 = ones i64 %4 to i64
              %6 = lane f64 -0.0 to f64
              %7 = gt i64 %5, 1
              branch %7, b2, b1
            b1:
              return 0, 0, -800, 0, true, 0.0
            b2:
              %9 = add i64 %8, 120259084288
              %10 = ule i64 %9, 240518168576
              branch %10, b3, b1
            b3:
              %12 = convert i64 %8 to f64
              %13 = convert i64 1 to f64
              %14 = convert i64 %5 to f64
              %15 = mul f64 %6, %13
              %16 = mul f64 %14, %13
              %17 = add f64 %12, %15
              %19 = convert i64 %5 to f64
              %20 = convert i64 %1 to f64
              jump b4(0, 0, 0, %18, %6, %17)
            b4(%21: i64, %22: i64, %23: i64, %24: f64, %25: f64, %26: f64):
              %27 = convert f64 %26 to i64
              %28 = call @round.f.1(%25, %27, true, %2)
              %29 = result %28, 1
              %30 = result %28, 2
              %31 = result %28, 3
              %32 = result %28, 4
              %33 = add i64 %22, %30
              %34 = and bool %28, %29
              %35 = bits bool %34 to i64
              %36 = add i64 %21, %5
              %37 = eq i64 %35, %4
              %38 = le i64 %36, %1
              branch %37, b8, b6
            b5:
              %39 = add i64 %23, %31
              store f64 &lanes.40, %32
              %41 = lt i64 0, %5
              branch %41, b9(0, %24), b10(%24)
            b6:
              %54 = bits bool %28 to i64
              %55 = add i64 %35, 1
              %56 = xor i64 %35, %55
              %57 = log2 i64 %56 to i64
              %58 = add i64 %54, 1
              %59 = xor i64 %54, %58
              %60 = log2 i64 %59 to i64
              %61 = sub i64 %1, %21
              %62 = lt i64 %57, %61
              %63 = select i64 %62, %57, %61
              %64 = le i64 %60, %63
              %65 = eq i64 %63, %61
              %66 = select bool %65, false, %64
              %67 = eq i64 0, 0
              %68 = select bool %65, false, %67
              %69 = select i64 %68, 0, %31
              %70 = add i64 %21, %63
              store f64 &lanes.71, %32
              %72 = lt i64 0, %63
              branch %72, b11(0, %24), b12(%24)
            b7(%82: i64, %83: i64, %84: i64, %85: f64, %86: i64, %87: i64, %88: bool):
              %89 = mul i64 %82, 48
              %90 = add i64 -800, %89
              %91 = mul i64 %5, -50
              %92 = add i64 %90, %91
              return %82, %86, %92, 0, %88, %85
            b8:
              branch %38, b5, b6
            b9(%42: i64, %43: f64):
              %44 = mul i64 %42, 8
              %45 = add i64 &lanes.40, %44
              %46 = load f64 %45
              %47 = add f64 %43, %46
              %48 = add i64 %42, 1
              %49 = lt i64 %48, %5
              branch %49, b9(%48, %47), b10(%47)
            b10(%50: f64):
              %51 = add f64 %25, %19
              %52 = add f64 %26, %16
              %53 = lt i64 %36, %1
              branch %53, b4(%36, %33, %39, %50, %51, %52), b7(%36, %33, %39, %50, 0, 0, false)
            b11(%73: i64, %74: f64):
              %75 = mul i64 %73, 8
              %76 = add i64 &lanes.71, %75
              %77 = load f64 %76
              %78 = add f64 %74, %77
              %79 = add i64 %73, 1
              %80 = lt i64 %79, %63
              branch %80, b11(%79, %78), b12(%78)
            b12(%81: f64):
              jump b7(%70, %33, %23, %81, 0, %69, %66)
            }

            import function @lanes.enter(i64) -> bool
            import function @lanes.settle(i64, i64) -> bool
        "#]],
    );
}

#[test]
fn outline_rounds_leaves_a_round_that_needs_the_last() {
    let input = "
        function @f(i64) -> f64 {
        entry(%n: i64):
          jump loop(1, 1.0)
        loop(%k: i64, %x: f64):
          %y = convert i64 %k to f64
          %ratio = div f64 %y, %x
          %next = add i64 %k, 1
          %again = lt i64 %next, %n
          branch %again, loop(%next, %ratio), done
        done:
          return %ratio
        }";
    leaves_alone(Ir, "outline-rounds", input);
}

#[test]
fn exact_floats_guards_what_may_grow_or_fail() {
    let input = "
        lanes function @round(f64, i64, bool, i64, i64) -> bool, bool, i64, i64, i64 {
        entry(%number: f64, %k: i64, %wanted: bool, %fuel: i64, %n: i64):
          branch %wanted, work, give_up
        work:
          %tens = div i64 %k, 10
          %product = mul i64 %tens, %k
          %left = rem i64 %product, %n
          %sum = add i64 %left, %k
          return true, true, 0, 0, %sum
        cold give_up:
          return false, false, 0, 0, 0
        }";
    changes(
        Ir,
        "exact-floats",
        input,
        expect![[r#"
        lanes function @round(f64, i64, bool, i64, i64) -> bool, bool, i64, i64, i64 {
        entry(%number: f64, %k: i64, %wanted: bool, %fuel: i64, %n: i64):
          %1 = convert i64 %k to f64
          %3 = convert i64 %n to f64
          %10 = div f64 1.0000000000000004, %3
          branch %wanted, work, give_up
        work:
          %4 = mul f64 %1, 0.1
          %tens.5 = trunc f64 %4 to f64
          %product.6 = mul f64 %tens.5, %1
          %7 = abs f64 %product.6 to f64
          %8 = le f64 %7, 562949953421312.0
          branch %8, b0, give_up
        cold give_up:
          return false, false, 0, 0, 0
        b0:
          %9 = ne f64 %3, 0.0
          branch %9, b1, give_up
        b1:
          %11 = mul f64 %product.6, %10
          %12 = trunc f64 %11 to f64
          %13 = mul f64 %12, %3
          %left.14 = sub f64 %product.6, %13
          %sum.15 = add f64 %left.14, %1
          %16 = convert f64 %sum.15 to i64
          return true, true, 0, 0, %16
        }
    "#]],
    );
}

#[test]
fn exact_floats_in_narrow_lanes_asks_whether_a_quotient_is_whole() {
    let input = "
        lanes function @round(f32, i64, bool, i64, i64) -> bool, bool, i64, i64, i64 {
        entry(%number: f32, %k: i64, %wanted: bool, %fuel: i64, %n: i64):
          branch %wanted, work, give_up
        work:
          %left = rem i64 %n, %k
          %divides = eq i64 %left, 0
          %count = convert bool %divides to i64
          return true, true, 0, 0, %count
        cold give_up:
          return false, false, 0, 0, 0
        }";
    changes(
        Ir,
        "exact-floats",
        input,
        expect![[r#"
        lanes function @round(f32, i64, bool, i64, i64) -> bool, bool, i64, i64, i64 {
        entry(%number: f32, %k: i64, %wanted: bool, %fuel: i64, %n: i64):
          %1 = convert i64 %k to f32
          %3 = convert i64 %n to f32
          branch %wanted, work, give_up
        work:
          %4 = ne f32 %1, 0.0
          branch %4, b0, give_up
        cold give_up:
          return false, false, 0, 0, 0
        b0:
          %5 = div f32 %3, %1
          %9 = trunc f32 %5 to f32
          %divides.10 = eq f32 %9, %5
          %count.11 = select f32 %divides.10, 1.0, 0.0
          %12 = convert f32 %count.11 to i64
          return true, true, 0, 0, %12
        }
    "#]],
    );
}

#[test]
fn exact_floats_leaves_a_round_that_needs_all_its_bits() {
    let input = "
        lanes function @round(f64, i64, bool, i64, i64) -> bool, bool, i64, i64, i64 {
        entry(%number: f64, %k: i64, %wanted: bool, %fuel: i64, %n: i64):
          branch %wanted, work, give_up
        work:
          %mixed = xor i64 %k, %n
          return true, true, 0, 0, %mixed
        cold give_up:
          return false, false, 0, 0, 0
        }";
    leaves_alone(Ir, "exact-floats", input);
}

#[test]
fn mask_branches_chooses_by_the_test_and_gathers_the_guards() {
    let input = "
        lanes function @round(f64, f64, bool, i64, f64) -> bool, bool, i64, i64, f64 {
        entry(%number: f64, %x: f64, %wanted: bool, %fuel: i64, %limit: f64):
          branch %wanted, work, give_up
        work:
          %is_low = lt f64 %x, %limit
          branch %is_low, guard, join(%x)
        guard:
          %is_safe = ne f64 %x, 0.0
          branch %is_safe, divide, give_up
        divide:
          %y = div f64 %limit, %x
          jump join(%y)
        join(%z: f64):
          return true, true, 0, 0, %z
        cold give_up:
          return false, false, 0, 0, 0.0
        }";
    changes(
        Ir,
        "mask-branches",
        input,
        expect![[r#"
        lanes function @round(f64, f64, bool, i64, f64) -> bool, bool, i64, i64, f64 {
        b0(%1: f64, %2: f64, %3: bool, %4: i64, %5: f64):
          %is_low.9 = lt f64 %2, %5
          %is_safe.10 = ne f64 %2, 0.0
          %12 = xor bool %is_safe.10, true
          %13 = and bool %is_low.9, %12
          %14 = xor bool %13, true
          %15 = and bool %3, %14
          %y.16 = div f64 %5, %2
          %17 = select f64 %is_low.9, %y.16, %2
          return %15, true, 0, 0, %17
        }
    "#]],
    );
}

#[test]
fn mask_branches_freezes_the_lanes_that_have_left_a_loop() {
    let input = "
        lanes function @round(f64, f64, bool, i64, f64) -> bool, bool, i64, i64, f64 {
        entry(%number: f64, %x: f64, %wanted: bool, %fuel: i64, %limit: f64):
          branch %wanted, loop(%x), give_up
        loop(%y: f64):
          %half = mul f64 %y, 0.5
          %again = gt f64 %half, %limit
          branch %again, loop(%half), done
        done:
          return true, true, 0, 0, %half
        cold give_up:
          return false, false, 0, 0, 0.0
        }";
    changes(
        Ir,
        "mask-branches",
        input,
        expect![[r#"
        lanes function @round(f64, f64, bool, i64, f64) -> bool, bool, i64, i64, f64 {
        b0(%1: f64, %2: f64, %3: bool, %4: i64, %5: f64):
          %7 = and i64 %4, 16777215
          %9 = bits bool %3 to i64
          %10 = ne i64 %9, 0
          branch %10, b2(0, 0, %7, %2, %3), b3(0, 0, 0.0)
        b2(%12: i64, %13: i64, %14: i64, %15: f64, %16: bool):
          %17 = poll bool %16 to i64
          %18 = add i64 %13, %17
          %19 = add i64 %12, 1
          %half.20 = mul f64 %15, 0.5
          %again.21 = gt f64 %half.20, %5
          %23 = and bool %16, %again.21
          %24 = select f64 %16, %half.20, %15
          %25 = bits bool %23 to i64
          %26 = ne i64 %25, 0
          branch %26, b4, b3(%19, %18, %24)
        b4:
          %27 = lt i64 %19, %14
          branch %27, b2(%19, %18, %14, %24, %23), b5
        cold b5:
          %28 = and bool %23, %3
          %29 = bits bool %28 to i64
          %30 = and i64 %29, 1
          %31 = add i64 %19, %19
          %32 = ones i64 %29 to i64
          %33 = ne i64 %30, 0
          %34 = ge i64 %32, 4
          %35 = lt i64 %31, 16777216
          %36 = and bool %33, %34
          %37 = and bool %36, %35
          branch %37, b2(%19, %18, %31, %24, %23), b1(%19)
        cold b1(%6: i64):
          return false, false, %6, 0, 0.0
        b3(%38: i64, %39: i64, %41: f64):
          return %3, true, %38, %39, %41
        }
    "#]],
    );
}

#[test]
fn mask_branches_needs_no_mask_in_a_loop_that_all_lanes_leave_together() {
    let input = "
        lanes function @round(f64, f64, bool, i64, f64) -> bool, bool, i64, i64, f64 {
        entry(%number: f64, %x: f64, %wanted: bool, %fuel: i64, %limit: f64):
          branch %wanted, loop(%x, 0.0), give_up
        loop(%y: f64, %j: f64):
          %square = mul f64 %y, %y
          %next = add f64 %j, 1.0
          %again = lt f64 %next, %limit
          branch %again, loop(%square, %next), done
        done:
          return true, true, 0, 0, %square
        cold give_up:
          return false, false, 0, 0, 0.0
        }";
    changes(
        Ir,
        "mask-branches",
        input,
        expect![[r#"
        lanes function @round(f64, f64, bool, i64, f64) -> bool, bool, i64, i64, f64 {
        b0(%1: f64, %2: f64, %3: bool, %4: i64, %5: f64):
          %7 = and i64 %4, 16777215
          %9 = bits bool %3 to i64
          %10 = ne i64 %9, 0
          %11 = poll bool %3 to i64
          branch %10, b2(0, 0, %7, %2, 0.0), b3(0, 0, 0.0)
        b2(%12: i64, %13: i64, %14: i64, %15: f64, %16: f64):
          %17 = add i64 %13, %11
          %18 = add i64 %12, 1
          %square.19 = mul f64 %15, %15
          %next.20 = add f64 %16, 1.0
          %again.21 = lt f64 %next.20, %5
          %23 = bits bool %again.21 to i64
          %24 = ne i64 %23, 0
          branch %24, b4, b3(%18, %17, %square.19)
        b4:
          %25 = lt i64 %18, %14
          branch %25, b2(%18, %17, %14, %square.19, %next.20), b5
        cold b5:
          %26 = and bool %again.21, %3
          %27 = bits bool %26 to i64
          %28 = and i64 %27, 1
          %29 = add i64 %18, %18
          %30 = ones i64 %27 to i64
          %31 = ne i64 %28, 0
          %32 = ge i64 %30, 4
          %33 = lt i64 %29, 16777216
          %34 = and bool %31, %32
          %35 = and bool %34, %33
          branch %35, b2(%18, %17, %29, %square.19, %next.20), b1(%18)
        cold b1(%6: i64):
          return false, false, %6, 0, 0.0
        b3(%36: i64, %37: i64, %39: f64):
          return %3, true, %36, %37, %39
        }
    "#]],
    );
}

#[test]
fn mask_branches_leaves_a_round_that_has_integers() {
    let input = "
        lanes function @round(f64, i64, bool, i64, i64) -> bool, bool, i64, i64, i64 {
        entry(%number: f64, %k: i64, %wanted: bool, %fuel: i64, %n: i64):
          branch %wanted, work, give_up
        work:
          %sum = add i64 %k, %n
          return true, true, 0, 0, %sum
        cold give_up:
          return false, false, 0, 0, 0
        }";
    leaves_alone(Ir, "mask-branches", input);
}

#[test]
fn widen_gives_what_varies_two_vectors_and_the_rest_one() {
    let input = "
        lanes function @batch(f64, i64) -> i64 {
        entry(%step: f64, %row: i64):
          %k = lane f64 0.0 to f64
          %half = mul f64 %step, 0.5
          %x = mul f64 %k, %half
          store f64 %row, %x
          %is_low = lt f64 %x, 3.0
          %low = bits bool %is_low to i64
          return %low
        }";
    changes(
        Ir,
        "widen",
        input,
        expect![[r#"
        data @lanes.1: f64 = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 11.0, 12.0, 13.0, 14.0, 15.0]

        lanes function @batch(f64, i64) -> i64 {
        b0(%step.1: f64, %row.2: i64):
          %3 = convert f64 %step.1 to f64x4
          %half.4 = mul f64x4 %3, 0.5
          %5 = load f64x4 @lanes.1
          %k.6 = add f64x4 %5, 0.0
          %x.7 = mul f64x4 %k.6, %half.4
          %8 = add i64 @lanes.1, 32
          %9 = load f64x4 %8
          %k.10 = add f64x4 %9, 0.0
          %x.11 = mul f64x4 %k.10, %half.4
          store f64x4 %row.2, %x.7
          %12 = add i64 %row.2, 32
          store f64x4 %12, %x.11
          %is_low.13 = lt f64x4 %x.7, 3.0
          %low.14 = bits boolx4 %is_low.13 to i64
          %is_low.15 = lt f64x4 %x.11, 3.0
          %16 = bits boolx4 %is_low.15 to i64
          %17 = shl i64 %16, 4
          %low.18 = add i64 %low.14, %17
          return %low.18
        }
    "#]],
    );
}

#[test]
fn widen_leaves_a_branch_that_lanes_could_take_apart() {
    let input = "
        lanes function @batch() -> i64 {
        entry:
          %k = lane f64 0.0 to f64
          %is_low = lt f64 %k, 3.0
          branch %is_low, low, high
        low:
          return 1
        high:
          return 2
        }";
    leaves_alone(Ir, "widen", input);
}
