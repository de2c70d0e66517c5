//! What worked with a release works still. The files of `release-1` are that release's own, and are never rewritten.

#[path = "../support/mod.rs"]
mod support;

use std::fs;

use mcc::{Diagnostic, Error, Language, Level, Location, Object, Options, Severity, Target};
use rayon::prelude::*;
use serde_json::Value;
use support::{Folder, LEVELS, MCC, Status, repository};

fn release() -> Folder {
    let folder = Folder::new();
    for entry in fs::read_dir(repository("tests/promises/release-1")).unwrap().map(Result::unwrap) {
        folder.write(entry.file_name().to_str().unwrap(), fs::read(entry.path()).unwrap());
    }
    folder
}

/// Each line's first word, and its others.
fn rows(text: &str) -> Vec<(&str, Vec<&str>)> {
    text.lines()
        .map(|line| line.split_once(' ').unwrap())
        .map(|(first, rest)| (first, rest.split(' ').collect()))
        .collect()
}

#[test]
fn command_lines_keep_their_exit_statuses() {
    rows(&release().read("commands.txt")).par_iter().for_each(|(status, arguments)| {
        let folder = release();
        folder.mcc(&["fmt", "words.cl"]).succeeds();
        let ran = folder.feed(MCC, arguments, "3");
        assert_eq!(ran.status, Status::Exit(status.parse().unwrap()), "{arguments:?}: {}", ran.stderr);
    });
}

#[test]
fn passes_keep_their_names() {
    let folder = release();
    for (kind, passes) in rows(&folder.read("passes.txt")) {
        let (flag, file) = match kind {
            "monicelli" => ("--dump-ir", "tour.mc"),
            "cheese" => ("--dump-ir", "words.cl"),
            "ir" => ("--dump-ir", "tour-variables.ir"),
            flag => (flag, "tour.mc"),
        };
        folder.mcc(&["-n", flag, &passes.join(","), file]).succeeds();
    }
}

#[test]
fn stored_ir_gives_the_same_results() {
    let folder = release();
    let stored: Vec<_> =
        folder.names().into_iter().filter(|name| name.ends_with(".ir") || name.ends_with(".json")).collect();
    assert_eq!(stored.len(), 8);
    stored.par_iter().for_each(|name| {
        let expected =
            if name.starts_with("tour") { "3.750000\n24\n9\nx30\n" } else { "0.75 wheels of gorgonzola 1\n" };
        for level in LEVELS {
            assert_eq!(
                folder.feed(MCC, &["run", "--verify", level, name], "3\n").succeeds(),
                expected,
                "{name} {level}"
            );
        }
    });
}

/// Each file is named for its source and its pass.
#[test]
fn stored_answers_of_replaced_passes_give_the_same_results() {
    let folder = release();
    for entry in fs::read_dir(repository("tests/promises/forms-1")).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        let (source, pass) = name.trim_end_matches(".json").rsplit_once('.').unwrap();
        folder.write("answer", fs::read(entry.path()).unwrap());
        let run =
            |options: &[&str]| folder.feed(MCC, &[&["run", source], options].concat(), "3\n").succeeds();
        assert_eq!(run(&[&format!("--replace-pass={pass}=cat answer")]), run(&[]), "{name}");
    }
}

/// Fields may be added, and sentences reworded.
fn covers(now: &Value, then: &Value) -> bool {
    let is_prose = |key: &str| matches!(key, "message" | "label" | "rendered");
    match (now, then) {
        (Value::Object(now), Value::Object(then)) => then.iter().all(|(key, then)| {
            now.get(key).is_some_and(|now| if is_prose(key) { now.is_string() } else { covers(now, then) })
        }),
        (Value::Array(now), Value::Array(then)) => {
            now.len() >= then.len() && now.iter().zip(then).all(|(now, then)| covers(now, then))
        }
        _ => now == then,
    }
}

#[test]
fn json_messages_keep_their_fields() {
    let folder = release();
    let parse =
        |text: &str| text.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()).collect::<Value>();
    let now = parse(&folder.mcc(&["-n", "--error-format=json", "wrong.mc"]).stderr);
    assert!(covers(&now, &parse(&folder.read("wrong.messages"))), "{now:#}");
}

/// This names every public item, so it stops compiling if one goes.
#[test]
fn the_library_keeps_its_interface() {
    fn plain<T: Clone + std::fmt::Debug + Eq + Send + Sync>(value: T) -> T {
        value
    }
    let mut options = plain(Options::default());
    let defaults = (
        options.language,
        options.level,
        options.target,
        options.narrow_necchi,
        options.debug_directory.clone(),
    );
    assert_eq!(defaults, (Language::Monicelli, Level::O2, Target::LinuxGnu, false, None::<String>));
    let folder = release();
    for (language, level, target, file) in [
        (Language::Cheese, Level::O0, Target::LinuxMusl, "words.cl"),
        (Language::Ir, Level::O1, Target::MacOs, "tour-ssa.json"),
    ] {
        (options.language, options.level, options.target) = plain((language, level, target));
        let Object { bytes, warnings, .. } = mcc::compile(file, folder.read(file), &options).unwrap().clone();
        let (_, warnings): (Vec<u8>, Vec<Diagnostic>) = (bytes, warnings);
        assert!(warnings.iter().all(|warning| warning.severity == Severity::Warning));
    }
    let error: Error = mcc::compile("wrong.mc", folder.bytes("wrong.mc"), &Options::default()).unwrap_err();
    let first = plain(error.diagnostics[0].clone());
    let Some(Location { line, column, .. }) = plain(first.location) else { panic!("{first}") };
    assert_eq!((plain(first.severity), line, column), (Severity::Error, 3u32, 8u32));
    let error: Box<dyn std::error::Error + Send + Sync> = Box::new(error.clone());
    assert!(error.to_string().contains(&first.message));
}
