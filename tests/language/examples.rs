//! Each example compiles in silence and prints what it should, at every level.

use crate::support::{Folder, LEVELS, repository, sources_in};

/// Each example, an input and its output.
const RUNS: &[(&str, &str, &str)] = &[
    ("calculator", "2 * (3 + 4) - 1.5\n1-2-3\n8/2/(1+1)\n", "12.500000\n-4.000000\n2.000000\n"),
    ("collatz", "", "111\n9232\n"),
    ("guess", "7\n50\n101\n100\n", "Seme?\n1-100?\nSali!\nScendi!\nBravo! 3\n"),
    ("hanoi", "", "A>C\nA>B\nC>B\nA>C\nB>A\nB>C\nA>C\n"),
    ("hello", "", "Ciao, mondo!\n"),
    ("mandelbrot", "", include_str!("mandelbrot.txt")),
    ("primes", "49", "2\n3\n5\n7\n11\n13\n17\n19\n23\n29\n31\n37\n41\n43\n47\n"),
    ("queens", "", "92\n"),
    ("roman", "1975 3999 48", "MCMLXXV\nMMMCMXCIX\nXLVIII\n"),
    ("shout", "Come fosse antani, più {z}!\n", "COME FOSSE ANTANI, PIù {Z}!\n"),
];

#[test]
fn examples_print_what_they_should() {
    let folder = Folder::new();
    for (name, input, output) in RUNS {
        let path = repository(format!("examples/{name}.mc"));
        for level in LEVELS {
            let built = folder.mcc(&[level, "--verify", path.to_str().unwrap(), "-o", name]);
            assert_eq!((built.succeeds(), built.stderr), (String::new(), String::new()), "{name}");
            assert_eq!(folder.feed(&format!("./{name}"), &[], input).succeeds(), *output, "{name} {level}");
        }
    }
}

#[test]
fn the_classics_print_the_same_in_both_languages() {
    let fizz = |n: u32| match (n % 3, n % 5) {
        (0, 0) => "FizzBuzz\n".into(),
        (0, _) => "Fizz\n".into(),
        (_, 0) => "Buzz\n".into(),
        _ => format!("{n}\n"),
    };
    let beer = |n: u32| format!("{n} bottle{} of beer", if n == 1 { "" } else { "s" });
    let verse = |n| {
        format!(
            "{0} on the wall, {0}.\nTake one down, pass it around, {1} on the wall.\n\n",
            beer(n),
            beer(n - 1)
        )
    };
    for (name, input, output) in [
        ("greeting", "Lello\n", "Ciao Lello!\n".to_string()),
        ("truth", "0\n", "0\n".to_string()),
        ("truth", "1\n", "1\n".repeat(500)),
        ("fizzbuzz", "", (1..=100).map(fizz).collect()),
        ("bottles", "", (1..100).rev().map(verse).collect()),
    ] {
        for extension in ["mc", "cl"] {
            let path = repository(format!("examples/classics/{name}.{extension}"));
            let script = format!("$MCC run -Werror=all '{}' | head -n 500", path.display());
            assert_eq!(
                Folder::new().feed("sh", &["-c", &script], input).succeeds(),
                output,
                "{name}.{extension}"
            );
        }
    }
}

#[test]
fn every_example_is_tested() {
    for path in sources_in("examples").iter().filter(|path| path.extension().unwrap() == "mc") {
        assert!(RUNS.iter().any(|(name, ..)| path.file_stem().unwrap() == *name), "{}", path.display());
    }
}

#[test]
fn the_manuals_program_prints_what_the_manual_says() {
    let manual = include_str!("../../docs/monicelli.md");
    let program = manual.split("```").nth(1).unwrap().trim_start_matches("text");
    assert_eq!(crate::front::behaviour(program, b""), ("1\n2\n6\n24\n120\n".to_string(), Ok(0)));
}
