//! The object file, as a linker reads it.

use expect_test::expect;
use mcc_passes::options::{Language, Options, Target};

use crate::harness::{changes, changes_with};

const PROGRAM: &str = "
import function @sqrt(f64) -> f64

export function @f(f64) -> f64 {
entry(%x: f64):
  %y = add f64 %x, 1.5
  %z = call @sqrt(%y)
  %w = mul f64 %z, %z
  return %w
}";

#[test]
fn emit_elf() {
    changes(
        Language::Ir,
        "emit",
        PROGRAM,
        expect![[r#"
            section .text: 31 bytes
              0000  global symbol f
              0008  relocation to .rodata-4
              0012  relocation to sqrt-4, from elsewhere
            section .note.GNU-stack: 0 bytes
            section .note.gnu.property: 32 bytes
            section .eh_frame: 48 bytes
              0020  relocation to .text+0
            section .rodata: 8 bytes

            export f: 31 bytes
              0000  48 83 ec 08              sub rsp, 8
              0004  f2 0f 58 05 00 00 00 00  addsd xmm0, [constant 0x3ff8000000000000]
              000c  b8 01 00 00 00           mov eax, 1
              0011  e8 00 00 00 00           call sqrt
              0016  f2 0f 59 c0              mulsd xmm0, xmm0
              001a  48 83 c4 08              add rsp, 8
              001e  c3                       ret
        "#]],
    );
}

#[test]
fn emit_mach_o() {
    let options = Options { target: Target::MacOs, ..Options::default() };
    changes_with(
        Language::Ir,
        options,
        "emit",
        PROGRAM,
        expect![[r#"
        section __text: 31 bytes
          0000  global symbol _f
          0012  relocation to _sqrt, from elsewhere
          0008  relocation to l_literal.0
        section __eh_frame: 56 bytes
        section __const: 8 bytes
          0000  local symbol l_literal.0

        export f: 31 bytes
          0000  48 83 ec 08              sub rsp, 8
          0004  f2 0f 58 05 00 00 00 00  addsd xmm0, [constant 0x3ff8000000000000]
          000c  b8 01 00 00 00           mov eax, 1
          0011  e8 00 00 00 00           call sqrt
          0016  f2 0f 59 c0              mulsd xmm0, xmm0
          001a  48 83 c4 08              add rsp, 8
          001e  c3                       ret
    "#]],
    );
}
