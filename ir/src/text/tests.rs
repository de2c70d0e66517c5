use expect_test::expect;

use super::*;
use crate::cfg::{Form, Type, verify};

const EVERY_FORM: &str = r#"mcc-ir 1
source "x.mc"
source "città \"2\".mc"

data @table: i32 = [1, 2, -3]
data @format: i8 = "%f\n\x00"
global @counter: i64 = [0]
import global @c.stdout
import function @sqrt(f64) -> f64

inline function @g() {
b0:
  return
}

export function @f(i64, f64) -> i64, bool {
  var $sum.3: i64
  slot &buffer: 24
b0(%x: i64, %perché: f64):
  %1 = add i64 %x, @table
  %q.2 = div i64 %x, %1 at 5:3
  %c = lt i64 %x, &buffer
  %w = convert i64 %x to f64
  %root = call @sqrt(-inf) at 2:1 in 1
  %s = select i64 %c, %x, 0
  %v = get $sum.3
  set $sum.3, %v
  %l = load i8 %x
  store i8 %x, 65
  %r = call @f(%x, 1.5)
  %ok = result %r, 1
  call @g()
  print i64 %x
  print_text %x
  %n = read f32 0.1
  branch %c, b1(%x), oops
b1(%i: i64):
  switch i64 %i, default b2, -1 | 2..3: b3(7), 4..9: loop.4
b2:
  switch i8 %l, default b1(0),
    1: b2,
    2: b2,
    3: b2,
    4: b2,
    5: b3(%i)
b3(%k: i64):
  return %k, true
loop.4:
  unreachable
cold oops:
  fail "assertion failed: x" at 7:5
}
"#;

fn read(text: &str) -> Result<Module, String> {
    let source = Source::new("x.ir", text.to_string());
    parse(&source).map_err(|error| {
        let position = source.position(error.primary.map_or(0, |label| label.span.start));
        format!("{}:{}: {}", position.line, position.column, error.message)
    })
}

/// A function with these lines as its body, from line 4.
fn with_body(body: &str) -> Result<Module, String> {
    read(&format!("mcc-ir 1\nfunction @f(i64) -> i64 {{\nb0(%x: i64):\n{}\n}}\n", body.replace("; ", "\n")))
}

#[test]
fn text_and_json_read_back() {
    let module = read(EVERY_FORM).unwrap();
    assert_eq!(print(&module).to_string(), EVERY_FORM);
    assert_eq!(print(&read(&print_json(&module)).unwrap()).to_string(), EVERY_FORM);
}

#[test]
fn floats_read_back_bit_for_bit() {
    let doubles = [0, 1, i64::MIN, -1, 0x7ff0 << 48, 0x7ff8 << 48, 0x3fb9_9999_9999_999a, (0x7ff0 << 48) - 1];
    let singles = [0, 1, 0x8000_0000, 0xffff_ffff, 0x7f80_0001, 0x7fc0_0000, 0x3dcc_cccd, 0x7f7f_ffff];
    for (ty, all) in [(Type::F64, doubles), (Type::F32, singles)] {
        for bits in all {
            assert_eq!(words::parse_constant(ty, &constant_text(ty, bits)), Some(bits));
        }
    }
}

#[test]
fn unreachable_blocks_go_and_a_division_is_placed_in_the_ir_file() {
    let module = with_body("jump b2; b1:; jump b2; b2:; %q = div i64 1, %x; return %q").unwrap();
    expect![[r#"
        mcc-ir 1
        source "x.ir"

        function @f(i64) -> i64 {
        b0(%x: i64):
          jump b2
        b2:
          %q = div i64 1, %x at 8:6
          return %q
        }
    "#]]
    .assert_eq(&print(&module).to_string());
}

#[test]
fn mistakes_get_a_message_with_its_position() {
    let bodies = [
        "%y = frob i64 %x; return %y",
        "%y = add %x, 1; return %y",
        "%y = add i32 %x, 1; return 0",
        "%y = add i8 1, 256; return 0",
        "%y = shl f64 1.0, 2.0; return 0",
        "%y = convert i8 1 to f64; return 0",
        "%x = add i64 1, 1; return 0",
        "%y = add i64 %y, 1; return 0",
        "%y = print i64 1; return 0",
        "%y = call @f(); return 0",
        "%y = call @f(1); %z = result %y, 1; return 0",
        "print i64 %x",
        "return %z",
        "jump b0(1)",
        "jump b1(1); b1:; return 0",
        "branch true, b1, b2; b1:; %y = add i64 1, 1; jump b2; b2:; return %y",
        "switch i64 %x, default b1, 1..5: b1, 5: b1; b1:; return 0",
        "switch i8 0, default b1, 200: b1; b1:; return 0",
        "fail \"oops",
        "fail \"oops\" at 1:1 in 3",
    ];
    let files = [
        "function @f() {",
        "mcc-ir 2\nwhatever",
        "mcc-ir 1\nfunction @f(i64) {\nb0:\nreturn\n}",
        r#"{"mcc-ir": 1, "functions": [{"name": "@f", "parms": []}]}"#,
        r#"{"mcc-ir": 1, "functions": [{"name": "@f", "params": ["int"]}]}"#,
    ];
    let errors =
        bodies.map(with_body).into_iter().chain(files.map(read)).map(|read| read.unwrap_err() + "\n");
    expect![[r#"
        4:6: there is no instruction called `frob`
        4:6: `add` is written `add TYPE a, b`
        4:14: `%x` has type `i64`, but `i32` is needed
        4:16: `256` is not a constant of type `i8`
        4:6: there is no `shl` of type `f64`
        4:6: there is no `convert` from `i8` to `f64`
        4:1: `%x` is defined twice
        4:6: `%y` is used before it is defined
        4:1: this `print` gives no value to call `%y`
        4:11: `@f` takes 1 value, but is given 0
        5:17: `@f` has no further result `1`
        3:1: block `b0` has no exit
        4:8: there is no value called `%z`
        4:1: no edge may lead to the entry block
        4:6: `b1` takes 0 values, but is given 1
        9:1: `%y` is not defined on every path to this use
        4:1: the cases overlap, or are out of order, at 5
        4:1: the case 200..200 does not fit `i8`
        4:6: this string has no closing quote
        4:1: there is no source file number 3; the first is 0
        1:1: expected `mcc-ir 1`, the first line of IR text, but found `function`
        1:8: this is version `2` of the IR format, but mcc reads version 1
        2:10: the entry block's parameters have the types () instead of (i64)
        1:50: this is not mcc's IR as JSON: unknown field `parms`, expected one of `name`, `linkage`, `inline`, `lanes`, `params`, `results`, `variables`, `slots`, `blocks`
        1:55: `int` is not a type
    "#]].assert_eq(&errors.collect::<String>());
}

#[test]
fn forms_that_a_pass_removed_are_refused() {
    let with_variable = read(EVERY_FORM).unwrap();
    assert_eq!(verify(&with_variable, Form::Ssa).unwrap_err(), "in `@f`: variables remain in SSA form");
    for body in ["%q = rem i64 %x, 3; return %q", "print i64 %x; return 0", "fail \"no\""] {
        let module = with_body(body).unwrap();
        assert_eq!(verify(&module, Form::Ssa), Ok(()));
        assert!(verify(&module, Form::Lowered).unwrap_err().ends_with("was not lowered"));
    }
}

#[test]
fn faults_that_only_a_pass_can_make_are_found() {
    let broken = |damage: fn(&mut Function, Block)| {
        let mut module = with_body("%y = add i64 %x, 1; %z = mul i64 %y, 2; return %z").unwrap();
        let function = module.functions.values_mut().next().unwrap();
        damage(function, function.entry());
        verify(&module, Form::Ssa).unwrap_err() + "\n"
    };
    let errors = [
        broken(|f, entry| f[entry].insts.reverse()),
        broken(|f, entry| f[entry].insts.truncate(1)),
        broken(|f, entry| f[entry].insts.extend_from_within(..1)),
        broken(|f, entry| f[entry].exit = crate::cfg::Exit::Jump),
        broken(|f, _| _ = f.add_block()),
        broken(|f, entry| f.values[f.blocks[entry].insts[0]].ty = Type::I32),
        broken(|f, entry| f.values[f.blocks[entry].insts[0]].label = f[f[entry].insts[1]].label.clone()),
    ];
    expect![[r#"
        in `@f`, `b0`, `%z`: `%y` is used before it is defined
        in `@f`, `b0`: `%z` is in no block that can be reached
        in `@f`, `b0`: `%y` is listed twice
        in `@f`, `b0`: the exit has 0 edges instead of 1
        in `@f`: block `b1` cannot be reached
        in `@f`, `b0`, `%y`: the operands have the types (i64, i64) instead of (i32, i32)
        in `@f`: two values have the label `z`
    "#]]
    .assert_eq(&errors.concat());
}
