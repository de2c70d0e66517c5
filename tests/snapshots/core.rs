//! The passes on the core language, and the later ones that know of strings.

use expect_test::expect;
use mcc_passes::options::Language::{Cheese, Monicelli};

use crate::harness::{changes, leaves_alone};

#[test]
fn count_references_releases_on_every_way_out() {
    let input = r#"recipe f(Mozzarella borrowed) {
        Mozzarella outer = borrowed;
        curdle {
            Mozzarella inner = eat();
            taste inner == "" { drain; }
            taste inner == outer { prepare inner; }
            outer = inner;
        }
        prepare borrowed;
    }"#;
    changes(
        Cheese,
        "count-references",
        input,
        expect![[r#"
            function f(borrowed: string) -> string {
              let outer: string = string.retain(borrowed)
              loop {
                let inner: string = string.read_line()
                if inner == "" {
                  string.release(inner)
                  break
                }
                if inner == outer {
                  string.release(outer)
                  string.release(borrowed)
                  return inner
                }
                string.release(outer)
                outer = inner
              }
              string.release(outer)
              return borrowed
            }
        "#]],
    );
}

#[test]
fn count_references_hands_on_what_is_appended_to() {
    let input = r#"recipe shout(Mozzarella s) { prepare s + "!"; }
        recipe f(Parmesan n) { Mozzarella s = ""; s = s + p_to_m(n); s = shout(s); s = s + s; serve(s + "\n"); }"#;
    changes(
        Cheese,
        "count-references",
        input,
        expect![[r#"
            function shout(s: string) -> string {
              return s + "!"
            }

            public function f(n: i64) {
              let s: string = ""
              let text: string = string.from_integer(n)
              s = s + text
              string.release(text)
              s = shout(s)
              let text.2: string = string.retain(s)
              s = s + text.2
              string.release(text.2)
              let text.3: string = s + "\n"
              string.write(text.3)
              string.release(text.3)
            }
        "#]],
    );
}

#[test]
fn count_references_lets_go_after_the_last_mention() {
    let input =
        r#"recipe f() { Mozzarella a = eat(); Mozzarella b = a + "!"; serve(b); curdle { serve("on"); } }"#;
    changes(
        Cheese,
        "count-references",
        input,
        expect![[r#"
        public function f() {
          let a: string = string.read_line()
          let b: string = a + "!"
          string.write(b)
          string.release(b)
          loop {
            string.write("on")
          }
        }
    "#]],
    );
}

#[test]
fn count_references_holds_a_global_that_a_call_may_replace() {
    let input = r#"Mozzarella name = "";
        recipe rename(Mozzarella old) { name = eat(); serve(old); }
        recipe main() { serve(name); rename(name); }"#;
    changes(
        Cheese,
        "count-references",
        input,
        expect![[r#"
        global @name: string

        function rename(old: string) {
          let text: string = string.read_line()
          string.release(@name)
          @name = text
          string.write(old)
        }

        function main() {
          string.write(@name)
          let text: string = string.retain(@name)
          rename(text)
          string.release(text)
        }

        entry function main() -> i32 {
          string.release(@name)
          @name = ""
          main()
          string.release(@name)
          return 0i32
        }
    "#]],
    );
}

#[test]
fn count_references_lets_a_function_look_for_free() {
    leaves_alone(Cheese, "count-references", "recipe f(Mozzarella s) { serve(s); prepare weight(s); }");
}

#[test]
fn build_cfg_flattens_branches_and_loops() {
    let input = "Lei ha clacsonato voglio n, Necchi mi porga n
        stuzzica
            che cos'è n? 1: vaffanzum! o tarapia tapioco: n come fosse n meno 1 e velocità di esecuzione
        e brematura anche, se n";
    changes(
        Monicelli,
        "build-cfg",
        input,
        expect![[r#"
        export function @main() -> i32 {
          var $n.1: i64
        b0:
          set $n.1, 0
          %2 = get $n.1
          %3 = read i64 %2
          set $n.1, %3
          jump b1
        b1:
          %4 = get $n.1
          %5 = eq i64 %4, 1
          branch %5, b3, b4
        b3:
          return 0
        b4:
          %6 = get $n.1
          %7 = sub i64 %6, 1
          set $n.1, %7
          jump b6
        b6:
          %8 = get $n.1
          %9 = ne i64 %8, 0
          branch %9, b1, b2
        b2:
          return 0
        }
    "#]],
    );
}

#[test]
fn build_cfg_makes_words_of_strings_and_memory_of_globals() {
    let input = r#"Parmesan n = 0;
        recipe main() { taste "brie" != "stracchino" { n = n + 1; } }"#;
    changes(
        Cheese,
        "build-cfg",
        input,
        expect![[r#"
        global @global.n: i64 = [0]
        global @literal.1: i64 = [1, 10, 0, 7595430050048144499, 28526, 0]

        function @main.1() {
        b0:
          %1 = call @string.literal(@literal.1) at 2:31
          %2 = ne i64 435560800800, %1
          branch %2, b1, b2
        b1:
          %3 = load i64 @global.n
          %4 = add i64 %3, 1
          store i64 @global.n, %4
          jump b3
        b2:
          jump b3
        b3:
          return
        }

        export function @main() -> i32 {
        b0:
          store i64 @global.n, 0
          call @main.1()
          return 0
        }

        import function @string.literal(i64) -> i64
    "#]],
    );
}

#[test]
fn lower_strings_gives_a_place_to_what_can_fail() {
    changes(
        Cheese,
        "lower-strings",
        "recipe f() { serve(slice(\"brie\", 1, 9)); }",
        expect![[r#"
        data @place.1: i8 = "test.cl:1:20: \x00"

        export function @f() {
        b0:
          %text.2 = call @string.slice(435560800800, 1, 9, @place.1) at 1:20
          call @string.write(%text.2) at 1:14
          call @string.release(%text.2) at 1:14
          return
        }

        import function @string.slice(i64, i64, i64, i64) -> i64
        import function @string.write(i64)
        import function @string.release(i64)
    "#]],
    );
}

#[test]
fn lower_strings_gives_none_to_what_cannot() {
    leaves_alone(Cheese, "lower-strings", "recipe f() { serve(\"brie\"); }");
}

#[test]
fn open_strings_takes_a_slice_in_a_loop_apart() {
    let input = r#"recipe find(Mozzarella s, Parmesan i) {
        curdle { taste slice(s, i, i + 2) == "ab" { drain; } i = i + 1; }
    }"#;
    changes(
        Cheese,
        "open-strings",
        input,
        expect![[r#"
            function @find(i64, i64) {
            b0(%s: i64, %i: i64):
              jump b1(%i)
            b1(%i.18: i64):
              %10 = add i64 %i.18, 2
              %19 = call @string.length(%s) at 2:24
              %20 = add i64 0, 2
              %21 = sub i64 %19, %20
              %22 = or i64 %20, %21
              %23 = add i64 %21, 1
              %24 = shr i64 %22, 63
              %25 = xor i64 %24, -1
              %26 = and i64 %23, %25
              %27 = ult i64 %i.18, %26
              branch %27, b8, b7
            b3:
              jump b2
            b2:
              return
            b4:
              jump b6
            b6:
              %i.17 = add i64 %i.18, 1
              jump b1(%i.17)
            cold b7:
              fail "slice out of range" at 2:24
            b8:
              %28 = sub i64 7, %20
              %29 = shr i64 %28, 63
              %30 = xor i64 %29, -1
              %31 = and i64 %28, %30
              %32 = sub i64 7, %31
              %33 = shl i64 %32, 3
              %34 = shl i64 1, %33
              %35 = add i64 %34, -1
              %36 = call @string.peek(%s, %i.18, %35) at 2:24
              %37 = le i64 %20, 7
              branch %37, b9, b10
            b9:
              %38 = shl i64 %36, 8
              %39 = shl i64 %20, 3
              %40 = or i64 %38, %39
              jump b11(%40)
            cold b10:
              %41 = call @string.slice(%s, %i.18, %10) at 2:24
              jump b11(%41)
            b11(%text.42: i64):
              %value.13 = eq i64 %text.42, 6447376
              call @string.release(%text.42) at 2:18
              branch %value.13, b3, b4
            }

            import function @string.slice(i64, i64, i64) -> i64
            import function @string.release(i64)
            import function @string.length(i64) -> i64
            import function @string.peek(i64, i64, i64) -> i64
        "#]],
    );
}

#[test]
fn open_strings_folds_constants() {
    let input = r#"recipe f() { Mozzarella s = "br" + "ie"; Mozzarella t = s; prepare weight(t); }"#;
    changes(
        Cheese,
        "open-strings",
        input,
        expect![[r#"
            export function @f() -> i64 {
            b0:
              return 4
            }

            import function @string.concat(i64, i64) -> i64
            import function @string.length(i64) -> i64
            import function @string.release(i64)
        "#]],
    );
}

#[test]
fn open_strings_leaves_a_slice_that_runs_once() {
    leaves_alone(Cheese, "open-strings", "recipe f() { serve(slice(eat(), 1, 2)); }");
}
