//! docs/course/check.py: right answers pass it, and no others.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

use crate::page::{Page, files_in};
use crate::support::{Folder, MCC, Outcome, Status, repository, run};

/// Lesson 12 builds a compiler, and has its test in `course.rs`.
const LESSONS: [&str; 15] = ["1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "13", "14", "15", "16"];

pub fn with_mcc<'a>(command: &'a mut Command, mcc: &Path) -> &'a mut Command {
    command.env("PATH", format!("{}:{}", mcc.parent().unwrap().display(), std::env::var("PATH").unwrap()))
}

/// What it prints, and its JSON.
fn check(mcc: &Path, arguments: &[&str]) -> (Outcome, Value) {
    let folder = Folder::new();
    let mut check =
        folder.command(repository("docs/course/check.py").to_str().unwrap(), &["--json", "grades"]);
    // It is not held to the patience for one command, since it may build mcc.
    let done = with_mcc(check.args(arguments), mcc).env("PYTHONDONTWRITEBYTECODE", "1").output().unwrap();
    let outcome = Outcome {
        status: done.status.into(),
        stdout: done.stdout,
        stderr: String::from_utf8(done.stderr).unwrap(),
    };
    print!("{}", outcome.text());
    assert_eq!(outcome.stderr, "");
    (outcome, serde_json::from_str(&folder.read("grades")).unwrap())
}

fn by_exercise(student: &Value) -> BTreeMap<String, Value> {
    let results = student["results"].as_array().unwrap().iter();
    results.map(|result| (result["exercise"].as_str().unwrap().into(), result.clone())).collect()
}

pub fn grade(mcc: &Path, answers: &Path, arguments: &[&str]) -> BTreeMap<String, Value> {
    let (outcome, report) = check(mcc, &[&["--answers", answers.to_str().unwrap()], arguments].concat());
    let results = by_exercise(&report["students"][0]);
    assert_eq!(outcome.status == Status::Exit(0), results.values().all(|result| result["right"] == true));
    results
}

fn right_ones(answers: &Path, arguments: &[&str]) -> Vec<String> {
    let results = grade(MCC.as_ref(), answers, arguments).into_iter();
    results.filter(|(_, result)| result["right"] == true).map(|(name, _)| name).collect()
}

fn exercises() -> Vec<String> {
    let paths = files_in("docs/course/exercises").into_iter().filter(|path| path.iter().count() == 4);
    paths.map(|path| path.file_name().unwrap().to_str().unwrap().into()).collect()
}

fn solution(name: &str) -> String {
    fs::read_to_string(repository("docs/course/solutions").join(name)).unwrap()
}

#[test]
#[ignore = "needs Python"]
fn every_exercise_is_set_by_a_lesson_and_starts_wrong() {
    let results = grade(MCC.as_ref(), &repository("docs/course/exercises"), &[]);
    assert_eq!(results.keys().cloned().collect::<Vec<_>>(), exercises());
    let lessons: String = Page::all().into_iter().map(|page| page.text).collect();
    for (name, result) in &results {
        assert!(result["right"] == false && result["reason"] != "It could not be checked.", "{name}");
        assert!(lessons.contains(&format!("(exercises/{name})")), "no lesson sets {name}");
    }
    let details = &results["postfix.py"]["details"];
    assert!(
        details["case"].as_str().unwrap().len() <= "1 2 +".len() && details["expected"] != details["actual"]
    );
    assert!(results["branches.py"]["details"]["case"].as_str().unwrap().lines().count() <= 6);
}

#[test]
#[ignore = "needs Python"]
fn every_solution_is_right_and_beats_doing_nothing() {
    let results = grade(MCC.as_ref(), &repository("docs/course/solutions"), &LESSONS);
    assert!(results.len() == exercises().len() - 1 && results.values().all(|result| result["right"] == true));
    for name in
        ["jumps.py", "fold.py", "licm.py", "numbering.py", "dead_code.py", "allocator.py", "selector.py"]
    {
        let [nothing, yours, mcc] =
            ["nothing", "yours", "mcc"].map(|it| results[name]["score"][it].as_u64().unwrap());
        // The worked selector does one operation at a time, which takes more than one instruction for each.
        assert!(0 < mcc && mcc < nothing && (yours < nothing) != (name == "selector.py"), "{name}");
    }
}

/// A program recites what the solution said to the same question. Any other answer has its input written in.
#[test]
#[ignore = "needs Python"]
fn fixed_answers_fail_every_exercise() {
    let (folder, mut programs) = (Folder::new(), Vec::new());
    for name in exercises() {
        let Some(stem) = name.strip_suffix(".py") else {
            let fixed = |line: &str| match line.split_once("mi porga ") {
                Some((_, variable)) => format!("{variable} come fosse 3\n"),
                None => format!("{line}\n")
                    .replace("read i64", "add i64 2,")
                    .replace("eat()", "\"3\"")
                    .replace("x * x * x", "27"),
            };
            let answer: String =
                if name == "order.txt" { "510".into() } else { solution(&name).lines().map(fixed).collect() };
            assert!(answer != solution(&name) || name == "factor.rs", "{name}");
            folder.write(&format!("recite/{name}"), answer);
            continue;
        };
        let (known, solver) = (folder.path(stem), repository("docs/course/solutions").join(&name));
        let start = format!(
            "#!/bin/sh\ncat >question\nknown='{}'\nanswer=$known.$(cksum <question)\n",
            known.display()
        );
        let learn = format!("python3 -B '{}' <question | tee \"$known\" \"$answer\"", solver.display());
        folder.write(&format!("learn/{stem}"), format!("{start}{learn}"));
        folder.write(&format!("recite/{stem}"), format!("{start}cat \"$answer\" || cat \"$known\""));
        programs.push(name);
    }
    folder.shell("chmod +x learn/* recite/*").succeeds();
    let with = |seed| [&["--cases", "2", "--seconds", "5", "--seed", seed], &LESSONS[..]].concat();
    assert_eq!(right_ones(&folder.path("learn"), &with("student")), programs);
    assert_eq!(right_ones(&folder.path("recite"), &with("student")), programs);
    assert_eq!(right_ones(&folder.path("recite"), &with("teacher")), [""; 0]);
}

#[test]
#[ignore = "needs Python"]
fn other_right_answers_pass_and_small_slips_do_not() {
    let graded = |changes: &[(&str, &str, &str)]| {
        let folder = Folder::new();
        for (name, from, to) in changes {
            assert!(solution(name).contains(from), "{name}");
            folder.write(name, solution(name).replace(from, to));
        }
        right_ones(&folder.path(""), &changes.iter().map(|change| change.0).collect::<Vec<_>>())
    };
    let others = [
        ("allocator.py", "[*wanted, *free, ", "["),
        ("parser.py", "\n", "\r\n"),
        ("ssa.py", "len(values) == 1", "False"),
    ];
    assert_eq!(graded(&others), others.map(|change| change.0));
    let slips = [
        ("allocator.py", "changed |= ", "_ = "),
        ("lexer.py", r#""-": "meno""#, r#""-": "meno|uno""#),
        ("parser.py", "] + 1)", "])"),
        ("resolver.py", "in scope.maps[0]", "in []"),
        ("typecheck.py", r#"== {"i8"}"#, "== set()"),
        ("selector.py", r#""shr": "sar""#, r#""shr": "shr""#),
    ];
    assert_eq!(graded(&slips), [""; 0]);
}

#[test]
#[ignore = "needs Python"]
fn no_student_stops_the_class_or_steers_the_terminal() {
    let folder = Folder::new();
    let (odd, programs) = ("<b>\u{1b}[2J\n'$(x)'", ["articles.py", "moves.py"]);
    for name in programs {
        folder.write(&format!("{odd}/{name}"), solution(name));
        folder.write(&format!("loops/{name}"), "while True: pass");
        folder.write(&format!("floods/{name}"), "while True: print('x' * 9999)");
        folder.write(&format!("grows/{name}"), "kept = bytearray(1 << 30)\n".to_string() + &solution(name));
        folder.write(&format!("shouts/{name}"), r"import sys; sys.exit('\x1b[2J')");
    }
    folder.write("absent/notes", "");
    let class = folder.path("");
    let options = ["--class", class.to_str().unwrap(), "--seconds=2", "--megabytes=600", "--cases=2"];
    let (outcome, report) = check(MCC.as_ref(), &[&options[..], &programs].concat());
    let table = outcome.succeeds();
    assert!(table.starts_with("student ") && table.contains(r"<b>\x1b[2J\n'$(x)'  1/1  1/1  2/2"));
    assert_eq!(table.matches("0/1  0/1  0/2").count(), 5);
    assert!(
        table.ends_with(&format!("seed: {}\n", report["seed"].as_str().unwrap()))
            && report["seed"] != "student"
    );
    assert_eq!(report["students"][0]["name"], odd);
    for (number, said) in [(1, "no such file"), (3, "MemoryError"), (4, "did not finish in 2 s")] {
        let results = by_exercise(&report["students"][number]);
        assert!(results.values().all(|result| result.to_string().contains(said)), "{said}");
    }
    let (alone, _) = check(MCC.as_ref(), &["--answers", folder.path("shouts").to_str().unwrap(), "moves"]);
    assert!(alone.text().contains(r"\x1b[2J") && !alone.text().contains('\u{1b}'));
}

#[test]
#[ignore = "needs Python"]
fn the_answer_is_found_as_students_hand_it_in() {
    let (folder, right) = (Folder::new(), solution("articles.py"));
    folder.write("class/nested/exercises/articles.py", &right);
    folder.write("class/unzipped/articles.py", "");
    folder.write("class/unzipped/articles.script", &right);
    folder.write("class/unzipped/articles.bak", "#!/bin/false");
    folder
        .shell(
            r#"cd class; chmod +x unzipped/*.bak; cp -r nested "$(printf 'caf\351')" || cp -r nested cafe"#,
        )
        .succeeds();
    let (outcome, _) =
        check(MCC.as_ref(), &["--class", folder.path("class").to_str().unwrap(), "--cases=1", "articles"]);
    assert_eq!(outcome.succeeds().matches("1/1  1/1").count(), 3);

    folder.write("stages/lexer.sh", "#!/bin/sh\nexit 3");
    let script = repository("docs/course/compile.py");
    for (stages, status, said) in [("stages", 1, "failed with status 3"), ("absent", 2, "has no stage")] {
        let source = repository("docs/course/squares.mc");
        let mut compile = folder.command(script.to_str().unwrap(), &[stages, source.to_str().unwrap()]);
        run(with_mcc(&mut compile, MCC.as_ref()), "").exits(status, &[said]);
    }
}
