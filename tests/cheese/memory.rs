//! Strings are freed, are never used afterwards, and are not copied when they need not be.

use std::process::Command;

use rayon::prelude::*;

use crate::generate_cheese::cheese;
use crate::programs::runnable;
use crate::support::{Folder, LEVELS, Outcome, Status, run};

const VALGRIND: [&str; 5] = [
    "-q",
    "--error-exitcode=99",
    "--leak-check=full",
    "--show-leak-kinds=all",
    "--errors-for-leak-kinds=all",
];

fn under_valgrind(folder: &Folder, input: impl AsRef<[u8]>) -> Outcome {
    run(Command::new("valgrind").args(VALGRIND).arg(folder.path("x")), input)
}

#[test]
#[ignore = "needs valgrind"]
fn programs_are_clean_under_valgrind() {
    let cases: Vec<_> = runnable().into_iter().filter(|case| case.status != Status::ABORT).collect();
    cases.par_iter().for_each(|case| {
        let folder = Folder::new();
        folder.mcc(&case.arguments(&["-o", "x"])).succeeds();
        assert_eq!(case.check_outcome(&under_valgrind(&folder, &case.stdin)), Ok(()), "{}", case.path);
    });
}

/// `MCC_VALGRIND_PROGRAMS=1000` tries more of them.
#[test]
#[ignore = "needs valgrind"]
fn generated_programs_are_clean_under_valgrind() {
    let count = std::env::var("MCC_VALGRIND_PROGRAMS").map_or(12, |count| count.parse().unwrap());
    let ends_normally = |&seed: &u64| {
        let sample = cheese(seed);
        let folder = Folder::with(&[("x.cl", &sample.source)]);
        folder.mcc(&[LEVELS[seed as usize % 3], "x.cl", "-o", "x"]).succeeds();
        let plain = folder.feed("./x", &[], &sample.input);
        if plain.status != Status::ABORT {
            assert_eq!(under_valgrind(&folder, &sample.input), plain, "seed {seed}");
        }
        plain.status != Status::ABORT
    };
    assert!((0..count).into_par_iter().filter(ends_normally).count() as u64 >= count / 2);
}

/// Runs the program with only so many kilobytes of address space, the C library's included.
fn within(kilobytes: u32, level: &str, text: &str) -> Outcome {
    let folder = Folder::with(&[("x.cl", text)]);
    folder.mcc(&[level, "x.cl", "-o", "x"]).succeeds();
    folder.shell(&format!("ulimit -v {kilobytes} && exec ./x"))
}

#[test]
fn a_hundred_million_strings_fit_in_ten_megabytes() {
    let text = r#"
        Mozzarella last = "";
        recipe halves(Mozzarella s) { prepare slice(s, 0, 9), slice(s, 9, weight(s)); }
        recipe main() {
            Parmesan i = 0;
            curdle {
                Mozzarella wheel = "parmigiano reggiano " + p_to_m(i % 10);
                Mozzarella front = "";
                front, last = halves(wheel);
                i = i + 1;
                taste (front + last) != wheel { drain; }
                taste i == 25000000 { serve(last); drain; }
            }
        }"#;
    assert_eq!(within(9_700, "-O2", text).succeeds(), "o reggiano 9");
}

/// If each turn copied the string, the copies would come to terabytes.
#[test]
fn appending_does_not_copy() {
    let text = r#"
        Mozzarella global = "";
        recipe longer(Mozzarella s) { prepare s + "y"; }
        recipe both(Mozzarella s) { prepare s + "z", weight("z"); }
        recipe roundabout(Mozzarella s) { s = s + "r"; Mozzarella t = s + "t"; Mozzarella u = t; prepare u + "u"; }
        recipe note(Mozzarella s) { global = global + s; }
        recipe letter() { prepare slice(global, 0, 1); }
        recipe main() {
            Mozzarella a = ""; Mozzarella b = ""; Mozzarella c = ""; Mozzarella d = "";
            Parmesan one = 0;
            curdle {
                a = a + "x" + p_to_m(weight(a) % 2);
                b = longer(b);
                c, one = both(c);
                note("n");
                global = global + letter();
                d = roundabout((d + "p") + "q");
                taste weight(b) == 4000000 { drain; }
            }
            serve(p_to_m(weight(a) + weight(c) + weight(d) + weight(global)));
        }"#;
    for level in LEVELS {
        assert_eq!(within(400_000, level, text).succeeds(), "40000000");
    }
}

#[test]
fn running_out_of_memory_is_an_error_with_a_position() {
    let text = "recipe main() { serve(\"before\");\nMozzarella s = \"x\"; curdle { s = s + s; } }";
    for level in LEVELS {
        let Outcome { status, stdout, stderr } = within(50_000, level, text);
        assert_eq!((status, &stdout[..]), (Status::ABORT, &b"before"[..]));
        assert_eq!(stderr, "x.cl:2:36: out of memory\n");
    }
}

#[test]
fn a_line_that_never_ends_is_lack_of_memory() {
    let folder = Folder::with(&[("x.cl", "recipe main() { eat(); }")]);
    folder.mcc(&["x.cl", "-o", "x"]).succeeds();
    assert_eq!(folder.shell("ulimit -v 50000 && exec ./x </dev/zero").stderr, "x.cl:1:17: out of memory\n");
    assert!(folder.shell("exec ./x <&-").stderr.starts_with("x.cl:1:17: end of input"));
}

#[test]
fn lines_of_any_length_and_any_bytes_are_read() {
    let text = r#"recipe main() { curdle { Mozzarella s = eat(); serve(p_to_m(weight(s)) + s + "\n"); } }"#;
    let (mut input, mut expected) = (Vec::new(), Vec::new());
    for length in (0..20).chain(250..260).chain([3_000_000]) {
        let line: Vec<u8> = b"\0\r\xFFab".iter().copied().cycle().take(length).collect();
        input.extend([&line[..], b"\r\n"].concat());
        expected.extend([length.to_string().as_bytes(), &line, b"\n"].concat());
    }
    let folder = Folder::with(&[("x.cl", text)]);
    for flag in ["-O0", "-O2", "--target=x86_64-linux-musl"] {
        folder.mcc(&[flag, "-c", "x.cl", "-o", "x.o"]).succeeds();
        folder.run("cc", &["x.o", "-o", "x"]).succeeds();
        let ran = folder.feed("./x", &[], &input);
        assert!(
            ran.stdout == expected && ran.stderr.starts_with("x.cl:1:41: end of input"),
            "{}",
            ran.stderr
        );
    }
}

/// Many strings, each followed by a way out of an inner loop, of the outer one and of the recipe.
fn many_exits(count: usize) -> String {
    let step = |n| {
        format!(
            "Mozzarella s{n} = \"a long string: \" + p_to_m(n + {n});
             taste n == {n} {{ curdle {{ taste round == 1 {{ prepare s{n} + s0, round; }} drain; }} drain; }}\n"
        )
    };
    let (steps, uses): (String, String) = (0..count).map(|n| (step(n), format!("kept = s{n};"))).unzip();
    format!(
        "Mozzarella kept = \"\";
         recipe pick(Parmesan n, Parmesan round) -> Mozzarella, Parmesan {{ curdle {{ {steps} {uses} drain; }} prepare kept, 7; }}
         recipe show(Parmesan n, Parmesan round) {{ Mozzarella s = \"\"; s, n = pick(n, round); serve(s + p_to_m(n) + \";\"); }}
         recipe main() {{ show(5, 1); show(5, 0); show(-1, 0); }}"
    )
}

#[test]
fn many_strings_are_not_released_at_each_of_many_exits() {
    let folder = Folder::with(&[("x.cl", &many_exits(150))]);
    let releases =
        folder.mcc(&["--dump-ir=count-references", "x.cl"]).succeeds().matches("string.release").count();
    assert!(releases < 10 * 150, "{releases}");
    let expected = "a long string: 10a long string: 51;7;a long string: 1487;";
    // The interpreter stops at a string that is leaked, or used after it is freed.
    for flags in [["-O0", "--interpret"], ["-O2", "--interpret"], ["-O2", "--verify"]] {
        assert_eq!(folder.mcc(&["run", flags[0], flags[1], "x.cl"]).succeeds(), expected);
    }
    assert_eq!(folder.shell("$MCC --emit=c x.cl && cc x.c && ./a.out").succeeds(), expected);
}
