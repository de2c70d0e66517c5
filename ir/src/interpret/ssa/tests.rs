use expect_test::expect;

use super::*;
use crate::interpret::capture;
use crate::source::Source;

const PRELUDE: &str = r#"mcc-ir 1
data @table: i32 = [1, -2]
data @hello: i8 = "ciao\n\x00"
global @cell: i64 = [5]
import function @sqrt(f64) -> f64
import function @time(i64) -> i64
function @divide(i64, i64) -> i64, i64 {
b0(%a: i64, %b: i64):
  %q = div i64 %a, %b
  %r = rem i64 %a, %b
  return %q, %r
}
export function @main() -> i32 {
  var $v: i64
  slot &buffer: 8
b0:
"#;

/// The output, outcome and counts of a `main` with these lines, from line 17.
fn describe(body: &str, fuel: u64) -> String {
    let text = format!("{PRELUDE}{}\n}}", body.replace("; ", "\n"));
    let module = crate::text::parse(&Source::new("x.ir", text)).unwrap();
    let mut counts = Counts::new();
    let transcript = capture(b"42", |streams| {
        let outcome;
        (outcome, counts) = run_counting(&module, streams, fuel);
        outcome
    });
    let outcome =
        transcript.outcome.map_or_else(|stop| stop.to_string(), |status| format!("status {status}"));
    format!("{:?} {outcome}\n  {counts:?}\n", String::from_utf8_lossy(&transcript.output))
}

#[test]
fn programs_run_and_are_counted() {
    let bodies = [
        "%q = call @divide(-7, 2); %r = result %q, 1; print i64 %q; print i64 %r; return 3",
        "%a = get $v; %b = read i64 %a; set $v, %b; %c = get $v; %d = read i64 %c; print i64 %d; return 0",
        "%p = add i64 @table, 4; %x = load i32 %p; store i32 &buffer, %x; %y = load i8 &buffer; %z = zext i8 %y to i32; return %z",
        "print_text @hello; print_text 0; %r = call @sqrt(2.0); print f64 %r; return 0",
        "jump b1(1, 2, 3); b1(%a: i32, %b: i32, %n: i32):; %m = sub i32 %n, 1; switch i32 %m, default b1(%b, %a, %m), -1: b2; b2:; return %a",
        "print i8 65; %q = call @divide(1, 0); print i8 66; return 0",
    ];
    expect![[r#"
        "-3\n-1\n" status 3
          {"call": 1, "div": 1, "print": 2, "rem": 1, "result": 1, "return": 2}
        "42\n" status 0
          {"get": 2, "print": 1, "read": 2, "return": 1, "set": 1}
        "" status 254
          {"add": 1, "load": 2, "return": 1, "store": 1, "zext": 1}
        "ciao\n1.414214\n" status 0
          {"call": 1, "print": 1, "print_text": 2, "return": 1}
        "" status 2
          {"jump": 1, "return": 1, "sub": 4, "switch": 4}
        "A" x.ir:9:8: division by zero
          {"call": 1, "div": 1, "print": 1}
    "#]]
    .assert_eq(&bodies.map(|body| describe(body, 1000)).concat());
}

#[test]
fn what_cannot_be_run_is_a_clear_error() {
    let bodies = [
        "%t = call @time(0); return 0",
        "%q = sdiv i32 -2147483648, -1; return %q",
        "%q = udivhi i32 5, 5; return %q",
        "%x = load i64 8; return 0",
        "%p = add i64 @cell, 1; %x = load i64 %p; return 0",
        "store i32 @table, 0; return 0",
        "unreachable",
        "jump b1; b1:; jump b1",
    ];
    let outcomes = bodies.map(|body| describe(body, 1000).lines().next().unwrap().to_string() + "\n");
    expect![[r#"
        "" x.ir:17:6: the interpreter cannot call `time`, which is defined outside the program
        "" x.ir:17:6: `sdiv` divides by zero, or overflows, in `@main`
        "" x.ir:17:6: `udivhi` divides by zero, or overflows, in `@main`
        "" x.ir:17:6: an address is outside every global and slot, in `@main`
        "" x.ir:18:6: an address is outside every global and slot, in `@main`
        "" x.ir:17:1: a store writes to read-only data, in `@main`
        "" x.ir:17:1: `unreachable` was reached, in `@main`
        "" the program has run for as long as it was allowed to
    "#]]
    .assert_eq(&outcomes.concat());
    assert!(describe("%s = call @main(); return %s", u64::MAX).contains("stack overflow"));
}

#[test]
fn the_programs_in_the_manual_do_what_it_says() {
    let manual = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/ir.md")).unwrap();
    for (fence, output) in [("```ir\n", "10\n"), ("```json\n", "42\n")] {
        let program = manual.split_once(fence).unwrap().1.split_once("```").unwrap().0;
        let module = crate::text::parse(&Source::new("x.ir", program.to_string())).unwrap();
        assert_eq!(capture(b"4", |streams| run(&module, streams, 1000)).output, output.as_bytes());
    }
}
