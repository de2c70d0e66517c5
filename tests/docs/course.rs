//! The exercises, the example pass, and the lesson that changes mcc itself.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::page::{Page, files_in};
use crate::shell;
use crate::support::{Folder, MCC, Status, repository, run};

pub const NEW_PASS_LESSON: &str = "docs/course/12-a-new-pass.md";

/// What `check.py` says of each exercise of a lesson: its file, and whether it is right.
fn verdicts(mcc: &Path, answers: &str, lesson: u32) -> Vec<(String, bool)> {
    let path = format!("{}:{}", mcc.parent().unwrap().display(), std::env::var("PATH").unwrap());
    let mut check = Command::new(repository("docs/course/check.py"));
    check.arg("--answers").arg(repository(answers)).arg(lesson.to_string());
    let outcome = run(check.env("PATH", path), "");
    assert_eq!(outcome.stderr, "");
    let verdict = |line: &str| {
        let (name, verdict) = line[3..].split_once(": ").unwrap();
        (name.to_string(), verdict == "right")
    };
    let text = outcome.text();
    print!("{text}");
    let verdicts: Vec<_> = text.lines().filter(|line| !line.starts_with("   ")).map(verdict).collect();
    assert_eq!(outcome.status == Status::Exit(0), verdicts.iter().all(|(_, is_right)| *is_right));
    verdicts
}

#[test]
#[ignore = "needs Python"]
fn every_exercise_starts_wrong_and_has_a_right_solution() {
    let lessons: String = Page::all().into_iter().map(|page| page.text).collect();
    let check = |answers, last| (1..=last).flat_map(move |lesson| verdicts(MCC.as_ref(), answers, lesson));
    let mut unsolved: Vec<_> = check("docs/course/exercises", 12).collect();
    unsolved.sort();
    let name = |path: &Path| path.file_name().unwrap().to_str().unwrap().to_string();
    let expected: Vec<_> = files_in("docs/course/exercises").iter().map(|it| (name(it), false)).collect();
    assert_eq!(unsolved, expected);
    for (name, _) in &unsolved {
        assert!(lessons.contains(&format!("(exercises/{name})")), "no lesson sets {name}");
    }
    assert!(check("docs/course/solutions", 11).all(|(_, is_right)| is_right));
}

#[test]
#[ignore = "needs Python"]
fn an_answer_in_python_needs_no_run_bit() {
    let folder = Folder::new();
    for name in ["crowded.ir", "moves.py"] {
        folder.write(name, fs::read(repository("docs/course/solutions").join(name)).unwrap());
    }
    assert!(
        verdicts(MCC.as_ref(), folder.path("").to_str().unwrap(), 9).iter().all(|(_, is_right)| *is_right)
    );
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
    let build = || {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--quiet", "--offline", "--bin=mcc", "--target-dir=target"]);
        let profiles = ["dev", "dev.package.mcc-ir", "dev.package.mcc-passes"];
        cargo.args(profiles.map(|profile| format!("--config=profile.{profile}.opt-level=0")));
        assert!(cargo.env("CARGO_INCREMENTAL", "1").current_dir(&project).status().unwrap().success());
        project.join("target/debug/mcc")
    };

    let mcc = build();
    shell::run(&page, &mcc, true).and_then(|it| page.accept(it)).unwrap_or_else(|fault| panic!("{fault}"));
    assert_eq!(verdicts(&mcc, "docs/course/exercises", 12), [("factor.rs".to_string(), false)]);
    fs::copy(repository("docs/course/solutions/factor.rs"), &pass).unwrap();
    assert_eq!(verdicts(&build(), "docs/course/solutions", 12), [("factor.rs".to_string(), true)]);
}
