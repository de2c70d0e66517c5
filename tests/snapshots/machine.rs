//! The back end. Each input is IR text, which first goes through the passes before the one that is shown.

use expect_test::expect;
use mcc_passes::options::Language::Ir;

use crate::harness::{changes, leaves_alone};

const IDENTITY: &str = "
    export function @f(i64) -> i64 {
    entry(%x: i64):
      return %x
    }";

#[test]
fn straight_code_needs_no_order_no_merging_and_no_frame() {
    leaves_alone(Ir, "order-blocks", IDENTITY);
    leaves_alone(Ir, "coalesce", IDENTITY);
    leaves_alone(Ir, "frame", IDENTITY);
    leaves_alone(Ir, "layout", IDENTITY);
    leaves_alone(Ir, "peephole", IDENTITY);
}

#[test]
fn select_folds_addresses_and_fuses_comparisons() {
    let input = "
        export function @f(i64, i64) -> i64 {
        entry(%a: i64, %b: i64):
          %scaled = mul i64 %b, 8
          %sum = add i64 %a, %scaled
          %small = lt i64 %sum, 100
          branch %small, yes, no
        yes:
          return %sum
        no:
          return 0
        }";
    changes(
        Ir,
        "select",
        input,
        expect![[r#"
        function @f {
        entry:
          %a, %b = entry
          %sum = lea [%a + %b*8]
          cmp %sum, 100
          jl yes, no
        yes:
          ret %sum
        no:
          ret %(0)
        }
    "#]],
    );
}

#[test]
fn order_blocks_puts_cold_blocks_last() {
    let input = "
        export function @f(bool) -> i64 {
        entry(%c: bool):
          branch %c, rare, usual
        cold rare:
          return 1
        usual:
          return 2
        }";
    changes(
        Ir,
        "order-blocks",
        input,
        expect![[r#"
        function @f {
        entry:
          %c = entry
          test.8 %c, %c
          jne rare, usual
        usual:
          ret %(2)
        cold rare:
          ret %(1)
        }
    "#]],
    );
}

#[test]
fn coalesce_merges_a_counter_with_its_next_value() {
    let input = "
        export function @f(i64) -> i64 {
        entry(%start: i64):
          jump loop(%start)
        loop(%n: i64):
          %next = add i64 %n, 3
          %more = lt i64 %next, 100
          branch %more, loop(%next), done
        done:
          return %next
        }";
    changes(
        Ir,
        "coalesce",
        input,
        expect![[r#"
        function @f {
        entry:
          %n = entry
          jmp loop
        loop:
          %n = add %n, 3
          cmp %n, 100
          jl loop, done
        done:
          ret %n
        }
    "#]],
    );
}

#[test]
fn coalesce_keeps_apart_values_that_are_live_together() {
    let input = "
        export function @f(i64) -> i64 {
        entry(%start: i64):
          jump loop(%start)
        loop(%n: i64):
          %next = add i64 %n, 3
          %more = lt i64 %next, 100
          branch %more, loop(%next), done
        done:
          return %n
        }";
    changes(
        Ir,
        "coalesce",
        input,
        expect![[r#"
        function @f {
        entry:
          %n = entry
          jmp loop
        loop:
          %next = add %n, 3
          cmp %next, 100
          jl b0, done
        b0:
          %n = mov %next
          jmp loop
        done:
          ret %n
        }
    "#]],
    );
}

#[test]
fn regalloc_keeps_an_integer_across_a_call_in_a_saved_register() {
    let input = "
        import function @g(i64) -> i64
        export function @f(i64, i64) -> i64 {
        entry(%a: i64, %b: i64):
          %c = call @g(%b)
          %d = sub i64 %c, %a
          return %d
        }";
    changes(
        Ir,
        "regalloc",
        input,
        expect![[r#"
        function @f {
        entry:
          rdi, rsi = entry
          rdi, rbx = moves rsi, rdi
          rax = call @g rdi
          rax = sub rax, rbx
          ret rax
        }
    "#]],
    );
}

#[test]
fn regalloc_spills_a_float_across_a_call() {
    let input = "
        import function @g() -> f64
        export function @f(f64) -> f64 {
        entry(%a: f64):
          %b = call @g()
          %c = sub f64 %b, %a
          return %c
        }";
    changes(
        Ir,
        "regalloc",
        input,
        expect![[r#"
        function @f {
        entry:
          xmm0 = entry
          spill [&spill0], xmm0
          xmm0 = call @g
          xmm0 = subsd xmm0, [&spill0]
          ret xmm0
        }
    "#]],
    );
}

#[test]
fn regalloc_has_nothing_to_do_without_values() {
    let input = "
        export function @f() {
        entry:
          return
        }";
    leaves_alone(Ir, "regalloc", input);
}

#[test]
fn resolve_moves_swaps_a_cycle() {
    let input = "
        import function @g(i64, i64, i64)
        export function @f(i64, i64) {
        entry(%a: i64, %b: i64):
          call @g(%b, %a, %b)
          return
        }";
    changes(
        Ir,
        "resolve-moves",
        input,
        expect![[r#"
        function @f {
        entry:
          rdi, rsi = entry
          rdx = mov rsi
          rdi, rsi = swap rsi, rdi
          jmp @g rdi, rsi, rdx
        }
    "#]],
    );
}

#[test]
fn resolve_moves_has_nothing_to_do_when_arguments_are_in_place() {
    let input = "
        import function @g(i64, i64)
        export function @f(i64, i64) {
        entry(%a: i64, %b: i64):
          call @g(%a, %b)
          return
        }";
    leaves_alone(Ir, "resolve-moves", input);
}

#[test]
fn frame_spares_the_early_exit() {
    let input = "
        import function @g() -> i64
        export function @f(bool) -> i64 {
        entry(%c: bool):
          branch %c, early, work
        early:
          return 0
        work:
          %x = call @g()
          %y = add i64 %x, 1
          return %y
        }";
    changes(
        Ir,
        "frame",
        input,
        expect![[r#"
        function @f {
        entry:
          rdi = entry
          test.8 rdi, rdi
          jne early, b0
        early:
          rax = mov 0
          ret rax
        b0:
          rsp = sub rsp, 8
          jmp work
        work:
          rax = call @g
          rax = add rax, 1
          rsp = add rsp, 8
          ret rax
        }
    "#]],
    );
}

#[test]
fn layout_lets_the_loop_fall_through_and_aligns_it() {
    let input = "
        export function @f(i64) -> i64 {
        entry(%start: i64):
          jump test(%start)
        test(%n: i64):
          %more = lt i64 %n, 100
          branch %more, body, done
        body:
          %next = add i64 %n, 3
          jump test(%next)
        done:
          return %n
        }";
    changes(
        Ir,
        "layout",
        input,
        expect![[r#"
        function @f {
        entry:
          rdi = entry
          jmp test
        body:  # aligned to 64
          rdi = add rdi, 3
          jmp test
        test:
          cmp rdi, 100
          jl body, done
        done:
          rax = mov rdi
          ret rax
        }
    "#]],
    );
}

#[test]
fn peephole_clears_with_xor() {
    let input = "
        export function @f() -> i64 {
        entry:
          return 0
        }";
    changes(
        Ir,
        "peephole",
        input,
        expect![[r#"
        function @f {
        entry:
          entry
          rax = zero.32
          ret rax
        }
    "#]],
    );
}

#[test]
fn peephole_joins_a_copy_and_an_addition() {
    let input = "
        export function @f(i64) -> i64 {
        entry(%x: i64):
          %y = add i64 %x, 8
          %z = xor i64 %y, %x
          return %z
        }";
    changes(
        Ir,
        "peephole",
        input,
        expect![[r#"
        function @f {
        entry:
          rdi = entry
          rax = lea [rdi + 8]
          rax = xor rax, rdi
          ret rax
        }
    "#]],
    );
}

#[test]
fn encode_uses_short_jumps_and_falls_through() {
    let input = "
        export function @f(i64) -> i64 {
        entry(%x: i64):
          %negative = lt i64 %x, 0
          branch %negative, yes, no
        yes:
          return -1
        no:
          return %x
        }";
    changes(
        Ir,
        "encode",
        input,
        expect![[r#"
        export f: 17 bytes
          0000  48 85 ff                 test rdi, rdi
          0003  7d 08                    jge 000d
          0005  48 c7 c0 ff ff ff ff     mov rax, -1
          000c  c3                       ret
          000d  48 8b c7                 mov rax, rdi
          0010  c3                       ret
    "#]],
    );
}

#[test]
fn select_has_one_instruction_for_each_operation_on_vectors() {
    let input = "
        lanes function @f(i64, f32) -> i64 {
        entry(%row: i64, %limit: f32):
          %x = load f32x8 %row
          %limits = convert f32 %limit to f32x8
          %half = mul f32x8 0.5, %x
          %whole = trunc f32x8 %half to f32x8
          %is_low = lt f32x8 %whole, %limits
          %kept = select f32x8 %is_low, %whole, 0.0
          store f32x8 %row, %kept
          %low = bits boolx8 %is_low to i64
          return %low
        }";
    changes(
        Ir,
        "select",
        input,
        expect![[r#"
        function @f {
        entry:
          %row, %limit = entry
          %x = vloadpd [%row]
          %limits = vbroadcastps %limit
          %half = vmulps %x, %(0x3f0000003f000000)
          %whole = vroundps(11) %half
          %is_low = vcmpps(1) %whole, %limits
          %kept = vandps %is_low, %whole
          vstorepd [%row], %kept
          %low = vmovmskps %is_low
          ret %low
        }
    "#]],
    );
}
