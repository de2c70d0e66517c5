//! Every row of the pipeline must show what it changes, and what it leaves alone.

use std::fs;
use std::path::Path;

use mcc_passes::pipeline::{PASSES, Stage};

/// These write another language than they read, so they leave no program as it was.
const TRANSLATORS: [&str; 9] =
    ["decode", "lex", "parse", "typecheck", "read-ir", "build-cfg", "select", "encode", "emit"];

fn text_under(path: &Path) -> String {
    if path.is_file() {
        return fs::read_to_string(path).unwrap();
    }
    fs::read_dir(path).unwrap().map(|entry| text_under(&entry.unwrap().path())).collect()
}

/// The arguments, up to the input, of each call to `check` or `check_with` in this folder.
fn calls_of(check: &str) -> Vec<String> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/snapshots");
    let code: String = text_under(&folder).split_whitespace().collect();
    let calls = [format!("{check}("), format!("{check}_with("), format!("{check}_in_short(")];
    let arguments = calls.iter().flat_map(|call| code.split(call).skip(1));
    arguments.filter_map(|rest| Some(rest.split_once("\",")?.0.to_string())).collect()
}

#[test]
fn every_pass_has_snapshots_of_both_kinds() {
    let mut missing = Vec::new();
    for check in ["changes", "leaves_alone"] {
        let calls = calls_of(check);
        for pass in PASSES.iter().filter(|pass| check == "changes" || !TRANSLATORS.contains(&pass.name)) {
            // The front ends have passes of the same names.
            let language = match pass.stage {
                Stage::Monicelli => "Monicelli",
                Stage::Cheese => "Cheese",
                _ => "",
            };
            let name = format!(",\"{}", pass.name);
            if !calls.iter().any(|call| call.contains(language) && call.ends_with(&name)) {
                missing.push(format!("`{}` ({:?}) has no `{check}` snapshot", pass.name, pass.stage));
            }
        }
    }
    assert!(missing.is_empty(), "{}", missing.join("\n"));
}
