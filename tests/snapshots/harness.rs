//! Runs the pipeline up to one pass, with every verifier on.

use expect_test::Expect;
use mcc_passes::options::{Language, Options};
use mcc_passes::pipeline::{Compilation, Stage, plan};

/// The program as text before and after `pass`. No other optimization runs before an SSA pass.
pub fn around(language: Language, mut options: Options, pass: &str, input: &str) -> (String, String) {
    options.verify = true;
    let stage = mcc_passes::pipeline::find_pass(language, pass).unwrap().stage;
    let optimizes = matches!(stage, Stage::Optimize | Stage::Prepare);
    options.passes = Some(if optimizes { vec![pass.to_string()] } else { Vec::new() });
    let (name, input) = match language {
        Language::Monicelli => ("test.mc", input.to_string()),
        Language::Cheese => ("test.cl", input.to_string()),
        Language::Ir => ("test.ir", format!("mcc-ir 1\n{input}")),
    };
    let mut compilation = Compilation::new(name, input.into_bytes(), options.clone());
    for step in plan(language, &options).unwrap() {
        let before = (step.name == pass).then(|| text(&compilation));
        if let Err(failure) = compilation.run(step) {
            panic!("{failure:?}: {:?}", compilation.diagnostics);
        }
        if let Some(before) = before {
            return (before, text(&compilation));
        }
    }
    panic!("`{pass}` does not run with these options")
}

/// The listing without IR text's heading, which is the same in every snapshot.
fn text(compilation: &Compilation) -> String {
    let listing = compilation.listing().to_string();
    let is_heading =
        |line: &&str| line.is_empty() || line.starts_with("mcc-ir ") || line.starts_with("source ");
    listing.lines().skip_while(is_heading).map(|line| format!("{line}\n")).collect()
}

/// Checks what `pass` makes of `input`.
pub fn changes(language: Language, pass: &str, input: &str, expected: Expect) {
    changes_with(language, Options::default(), pass, input, expected);
}

pub fn changes_with(language: Language, options: Options, pass: &str, input: &str, expected: Expect) {
    let (before, after) = around(language, options, pass, input);
    assert_ne!(before, after, "`{pass}` changed nothing");
    expected.assert_eq(&after);
}

/// For a long program: a run of equal lines is shown once, with its length.
pub fn changes_in_short(language: Language, pass: &str, input: &str, expected: Expect) {
    let (_, after) = around(language, Options::default(), pass, input);
    let lines: Vec<&str> = after.lines().collect();
    let show = |run: &[&str]| {
        if run.len() > 1 { format!("{} × {}\n", run[0], run.len()) } else { format!("{}\n", run[0]) }
    };
    expected.assert_eq(&lines.chunk_by(|a, b| a == b).map(show).collect::<String>());
}

/// Checks that `pass` has nothing to do on `input`.
pub fn leaves_alone(language: Language, pass: &str, input: &str) {
    leaves_alone_with(language, Options::default(), pass, input);
}

pub fn leaves_alone_with(language: Language, options: Options, pass: &str, input: &str) {
    let (before, after) = around(language, options, pass, input);
    assert!(before == after, "`{pass}` made\n{after}\nof\n{before}");
}
