//! Conformance cases: programs that state what they expect in comment lines, each with a JSON value.
//!
//! ```text
//! # flags: "..."       more arguments for mcc        # stdin: "..."     the program's input
//! # stdout: "..."      its exact output              # status: 0        its exit status, or "abort"
//! # stderr: ["..."]    pieces of its standard error  # warning: ["..."] pieces of mcc's standard error
//! # error: ["..."]     mcc exits 1, writes no program, and prints each piece; a number is "file:LINE:"
//! # never: ["..."]     pieces that mcc must not print, such as a misleading fix
//! ```

use std::path::{Path, PathBuf};

use rayon::prelude::*;
use serde_json::Value;

use super::{Folder, Outcome, Status};

pub const LEVELS: [&str; 3] = ["-O0", "-O1", "-O2"];

/// A path from the top of the checkout.
pub fn repository(path: impl AsRef<Path>) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The `.mc` and `.cl` files directly in a folder of the checkout, in order. There must be some.
pub fn sources_in(folder: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(repository(folder)).unwrap_or_else(|error| panic!("{folder}: {error}"));
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "mc" || extension == "cl"));
    paths.sort();
    assert!(!paths.is_empty(), "{folder} has no programs");
    paths
}

/// Runs `check` on every case of a folder, and fails with all that it found wrong.
pub fn check_all_cases(folder: &str, check: impl Fn(&Case) -> Result<(), String> + Sync) {
    let fault = |path: &PathBuf| Some(format!("{}: {}", path.display(), check(&Case::load(path)).err()?));
    let faults: Vec<String> = sources_in(folder).par_iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{} cases failed:\n{}", faults.len(), faults.join("\n"));
}

pub struct Case {
    pub path: String,
    pub flags: Vec<String>,
    pub stdin: String,
    pub stdout: String,
    pub status: Status,
    stderr: Value,
    warning: Value,
    error: Value,
    never: Value,
}

impl Case {
    pub fn load(path: &Path) -> Case {
        let text = String::from_utf8_lossy(&std::fs::read(path).unwrap()).into_owned();
        let directive = |key: &str| {
            let comments =
                text.lines().filter_map(|line| line.strip_prefix("# ").or(line.strip_prefix("// ")));
            let json =
                comments.filter_map(|comment| comment.strip_prefix(key)?.strip_prefix(": ")).next_back();
            json.map_or(Value::Null, |json| serde_json::from_str(json).unwrap())
        };
        let string = |key| directive(key).as_str().unwrap_or_default().to_string();
        Case {
            path: path.to_str().unwrap().to_string(),
            flags: string("flags").split_whitespace().map(String::from).collect(),
            stdin: string("stdin"),
            stdout: string("stdout"),
            status: match directive("status") {
                status if status == "abort" => Status::ABORT,
                status => Status::Exit(status.as_i64().unwrap_or(0) as i32),
            },
            stderr: directive("stderr"),
            warning: directive("warning"),
            error: directive("error"),
            never: directive("never"),
        }
    }

    pub fn is_error(&self) -> bool {
        !self.error.is_null()
    }

    /// Whether it holds only for a program that mcc links itself.
    pub fn needs_guard(&self) -> bool {
        self.stderr.as_array().is_some_and(|pieces| pieces.contains(&"stack".into()))
    }

    /// `first`, then the case's own flags and its path.
    pub fn arguments<'a>(&'a self, first: &[&'a str]) -> Vec<&'a str> {
        first.iter().copied().chain(self.flags.iter().chain([&self.path]).map(String::as_str)).collect()
    }

    /// Builds and runs the case at every level, with the verifiers on.
    pub fn check(&self) -> Result<(), String> {
        let at = |level| self.check_with(&[level, "--verify"]).map_err(|fault| format!("{level}: {fault}"));
        LEVELS.into_iter().try_for_each(at)
    }

    /// Builds the case with these flags, and runs it.
    pub fn check_with(&self, flags: &[&str]) -> Result<(), String> {
        let folder = Folder::new();
        let built = folder.mcc(&self.arguments(&[flags, &["-o", "program"]].concat()));
        let exists = folder.path("program").exists();
        if built.status != Status::Exit(self.is_error().into()) || exists == self.is_error() {
            return Err(format!("mcc ended with {:?}:\n{}", built.status, built.stderr));
        }
        let is_shown =
            |piece: &&Value| self.find_pieces(&Value::Array(vec![(*piece).clone()]), &built.stderr).is_ok();
        if let Some(piece) = self.never.as_array().into_iter().flatten().find(is_shown) {
            return Err(format!("{piece} is in:\n{}", built.stderr));
        }
        if self.is_error() {
            return self.find_pieces(&self.error, &built.stderr);
        }
        self.find_pieces(&self.warning, &built.stderr)?;
        self.check_outcome(&folder.feed("./program", &[], &self.stdin))
    }

    /// Checks a run of the program, however it was built.
    pub fn check_outcome(&self, ran: &Outcome) -> Result<(), String> {
        if ran.stdout != self.stdout.as_bytes() || ran.status != self.status {
            let start: String = ran.text().chars().take(300).collect();
            return Err(format!("printed {start:?} and ended with {:?}: {}", ran.status, ran.stderr));
        }
        self.find_pieces(&self.stderr, &ran.stderr)
    }

    /// The file's name counts only for positions, echoed source lines not at all, and letter case
    /// only in a piece with backticks.
    fn find_pieces(&self, pieces: &Value, output: &str) -> Result<(), String> {
        let name = self.path.rsplit('/').next().unwrap();
        let is_echo = |line: &str| {
            line.split_once(" |").is_some_and(|(gutter, _)| gutter.trim().parse::<u32>().is_ok())
        };
        let words: Vec<_> = output.lines().filter(|line| !is_echo(line)).collect();
        let words = words.join("\n").replace(&self.path, "").replace(name, "");
        let found = |piece: &Value| match piece.as_str() {
            None => output.contains(&format!("{name}:{piece}:")),
            Some(piece) if piece.contains('`') => words.contains(piece),
            Some(piece) => words.to_lowercase().contains(&piece.to_lowercase()),
        };
        match pieces.as_array().into_iter().flatten().find(|piece| !found(piece)) {
            Some(piece) => Err(format!("no {piece} in:\n{output}")),
            None => Ok(()),
        }
    }
}
