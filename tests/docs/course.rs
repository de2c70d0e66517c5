//! The worked solutions as one compiler, the example pass, and the lesson that changes mcc itself.

use std::fs;
use std::path::Path;
use std::process::Command;

use rayon::prelude::*;

use crate::grader::{grade, with_mcc};
use crate::page::{Page, files_in};
use crate::shell;
use crate::support::{Folder, MCC, repository, run};

pub const NEW_PASS_LESSON: &str = "docs/course/12-a-new-pass.md";

#[test]
#[ignore = "needs Python"]
fn the_solutions_make_one_compiler_for_the_examples() {
    let mut examples = files_in("examples");
    // The others are benchmarks, or need C.
    let is_plain =
        |path: &Path| path.parent().is_some_and(|it| it.ends_with("examples") || it.ends_with("classics"));
    examples.retain(|path| is_plain(path) && path.extension().is_some_and(|it| it == "mc"));
    assert!(examples.len() > 12);
    examples.par_iter().for_each(|example| {
        let (folder, source) = (Folder::new(), repository(example));
        shell::copy(&["docs/course/solutions"], &folder.path(""));
        // The assignment leaves out the original proposal's forms.
        if example.ends_with("roman.mc") {
            fs::remove_file(folder.path("docs/course/solutions/parser.py")).unwrap();
        }
        let (script, source) = (repository("docs/course/compile.py"), source.to_str().unwrap());
        let mut compile =
            folder.command(script.to_str().unwrap(), &["docs/course/solutions", source, "-o", "theirs"]);
        run(with_mcc(&mut compile, MCC.as_ref()), "").succeeds();
        folder.mcc(&[source, "-o", "ours"]).succeeds();
        let input = if example.ends_with("truth.mc") { "0" } else { "6 * (2 + 1)\n50 0\n" };
        let [theirs, ours] = ["./theirs", "./ours"].map(|program| folder.feed(program, &[], input));
        assert!(!ours.stdout.is_empty() && theirs == ours, "{source}");
    });
}

#[test]
#[ignore = "needs Python"]
fn the_example_pass_keeps_what_programs_print_and_saves_instructions() {
    let (folder, pass) = (Folder::new(), repository("examples/reuse.py"));
    let mut saved = 0;
    for name in ["calculator.mc", "collatz.mc", "hanoi.mc", "mandelbrot.mc", "primes.mc", "roman.mc"] {
        let source = repository(format!("examples/{name}"));
        let before = folder.mcc(&["--dump-ir=ssa", "--ir-format=json", source.to_str().unwrap()]).succeeds();
        let after = folder.feed(pass.to_str().unwrap(), &[], &before).succeeds();
        let [before, after] = [before, after].map(|ir| {
            folder.write("x.json", ir);
            let outcome = folder.feed(MCC, &["run", "--interpret", "--count", "--passes=", "x.json"], "12\n");
            let count: i64 = outcome.stderr.split_whitespace().last().unwrap().parse().unwrap();
            (outcome.succeeds(), count)
        });
        assert_eq!(before.0, after.0, "{name}");
        assert!(after.1 <= before.1, "{name}");
        saved += before.1 - after.1;
    }
    assert!(saved > 0);
}

/// Makes the lesson's changes in a copy of the project, and runs its commands with the mcc built of that.
#[test]
#[ignore = "builds another mcc, and needs Python"]
fn the_lesson_on_a_new_pass_can_be_followed() {
    let (page, project) =
        (Page::read(NEW_PASS_LESSON), Path::new(env!("CARGO_TARGET_TMPDIR")).join("new-pass"));
    // What was built last time is kept, but not the sources: some may be gone by now.
    for folder in ["ir", "passes", "src"].map(|it| project.join(it)).iter().filter(|it| it.exists()) {
        fs::remove_dir_all(folder).unwrap();
    }
    shell::copy(&["Cargo.toml", "Cargo.lock", "ir", "passes", "src", "tests/bench"], &project);
    let edit = |path: &str, change: &dyn Fn(String) -> String| {
        fs::write(project.join(path), change(fs::read_to_string(project.join(path)).unwrap())).unwrap()
    };
    let pass = project.join("passes/src/middle/optimize/work/factor.rs");
    fs::copy(repository("docs/course/exercises/factor.rs"), &pass).unwrap();
    for block in page.blocks() {
        if let Some(path) = block.setting("append") {
            edit(path, &|text| text + &block.body);
        }
        if let Some((word, path)) = block.setting("before").zip(block.setting("in")) {
            edit(path, &|mut text| {
                let row = text.rfind(word).unwrap();
                text.insert_str(row, &block.body);
                text
            });
        }
    }
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--quiet", "--offline", "--bin=mcc", "--target-dir=target"]);
    let profiles = ["dev", "dev.package.mcc-ir", "dev.package.mcc-passes"];
    cargo.args(profiles.map(|profile| format!("--config=profile.{profile}.opt-level=0")));
    assert!(cargo.env("CARGO_INCREMENTAL", "1").current_dir(&project).status().unwrap().success());

    let mcc = project.join("target/debug/mcc");
    shell::run(&page, &mcc, true).and_then(|it| page.accept(it)).unwrap_or_else(|fault| panic!("{fault}"));
    // The pass as given is right for the lesson's example, and for no other spelling.
    let given = grade(&mcc, &repository("docs/course/exercises"), &["12"]);
    assert!(given["factor.rs"]["reason"].as_str().unwrap().starts_with("Multiplications left"), "{given:?}");
    // The grader builds in the same place, and its mcc is not the one on the path.
    assert_eq!(
        grade(MCC.as_ref(), &repository("docs/course/solutions"), &["12"])["factor.rs"]["right"],
        true
    );
}
