//! Runs the commands of one page, and gives the page as it should be.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use crate::page::{Block, Page, Part, files_in};
use crate::support::{self, Folder, repository};

const FAILURE: &str = "[exit status ";
/// What the shell reports of a command whose reader, such as `head`, had seen enough.
const BROKEN_PIPE: &str = "141";

enum Piece {
    Text(String),
    /// A line of the script that is not on the page.
    Hidden(String),
    /// `shown` is what the page says that it prints, if it says.
    Command {
        text: String,
        shown: Option<String>,
    },
}

pub fn run(page: &Page, mcc: &Path, with_tools: bool) -> Result<String, String> {
    let folder = Folder::new();
    let pieces = pieces(page, &folder, with_tools);
    let current = pieces.and_then(|pieces| {
        if pieces.iter().any(|piece| matches!(piece, Piece::Command { .. })) {
            run_script(page, &pieces, &folder, mcc);
        }
        pieces.into_iter().enumerate().map(|(number, piece)| result(piece, number, &folder)).collect()
    });
    current.map_err(|fault| format!("{}: {fault}", page.path.display()))
}

/// Copies files and folders of the repository.
pub fn copy(folders: &[&str], destination: &Path) {
    for file in
        folders.iter().flat_map(files_in).filter(|file| !file.iter().any(|part| part == "node_modules"))
    {
        fs::create_dir_all(destination.join(&file).parent().unwrap()).unwrap();
        fs::copy(repository(&file), destination.join(&file)).unwrap();
    }
}

fn pieces(page: &Page, folder: &Folder, with_tools: bool) -> Result<Vec<Piece>, String> {
    let mut pieces = Vec::new();
    for part in &page.parts {
        let block = match part {
            Part::Block(block) => block,
            Part::Prose(text) => {
                pieces.push(Piece::Text(text.clone()));
                continue;
            }
        };
        let body = match block.setting("from") {
            Some(path) => fs::read_to_string(repository(path)).map_err(|_| format!("no {path}"))?,
            None => block.body.clone(),
        };
        if let Some(name) = block.setting("file") {
            let saved = format!("{}.file", pieces.len());
            folder.write(&saved, &body);
            pieces.push(Piece::Hidden(format!("cp \"$RECORDS/{saved}\" '{name}'")));
        }
        match block.language() {
            "console" | "sh" if with_tools || block.setting("needs").is_none() => {
                pieces.extend(commands(block)?)
            }
            "console" | "sh" => pieces.push(Piece::Text(body)),
            language if matches!(language, "bash" | "shell") || body.starts_with("$ ") => {
                return Err(format!("these commands would not be run; use `console` or `sh`:\n{body}"));
            }
            _ => pieces.push(Piece::Text(body)),
        }
    }
    Ok(pieces)
}

fn commands(block: &Block) -> Result<Vec<Piece>, String> {
    let (mut pieces, mut lines) = (Vec::new(), block.body.split_inclusive('\n').peekable());
    while let Some(first) = lines.next() {
        let mut text = first.to_string();
        while let Some(more) = lines.next_if(|_| text.ends_with("\\\n")) {
            text += more;
        }
        if block.language() == "console" {
            let command = text.strip_prefix("$ ").ok_or(format!("a command must come first: {text}"))?;
            let shown = std::iter::from_fn(|| lines.next_if(|line| !line.starts_with("$ "))).collect();
            pieces.push(Piece::Command { text: command.to_string(), shown: Some(shown) });
        } else if builds_mcc(&text)? {
            pieces.push(Piece::Text(text));
        } else {
            pieces.push(Piece::Command { text, shown: None });
        }
    }
    Ok(pieces)
}

/// Such a command cannot be run from within the tests that it would run.
fn builds_mcc(command: &str) -> Result<bool, String> {
    let words: Vec<&str> = command.split_whitespace().skip_while(|word| word.contains('=')).collect();
    match words.windows(2).find(|pair| pair[0] == "--test") {
        Some(pair) if !repository(format!("tests/{}", pair[1])).is_dir() => {
            Err(format!("there is no such test: {command}"))
        }
        _ => Ok(matches!(words.first(), Some(&("cargo" | "git" | "npm" | ".ci/run")))),
    }
}

fn run_script(page: &Page, pieces: &[Piece], folder: &Folder, mcc: &Path) {
    copy(&["docs", "examples"], &folder.path("work"));
    let start = if page.path.starts_with("docs/course") { "work/docs/course" } else { "work" };
    let mut script = format!("set -o pipefail\nRECORDS=$PWD\nPATH=$MCC_FOLDER:$PATH\ncd {start}\n");
    for (n, piece) in pieces.iter().enumerate() {
        match piece {
            Piece::Text(_) => {}
            Piece::Hidden(line) => writeln!(script, "{line}").unwrap(),
            Piece::Command { text, .. } => {
                folder.write(&format!("{n}.sh"), text);
                let record = format!("\"$RECORDS\"/{n}");
                writeln!(script, ". {record}.sh >{record}.output 2>&1\necho $? >{record}.status").unwrap();
            }
        }
    }
    let mut shell = folder.command("bash", &["-c", &script]);
    shell.env("MCC_FOLDER", mcc.parent().unwrap()).env("HOME", folder.path("work")).env("LC_ALL", "C.UTF-8");
    support::run(shell.env_remove("MCC"), "").succeeds();
}

/// Even an update must not turn an example into an error, or into nothing.
fn result(piece: Piece, number: usize, folder: &Folder) -> Result<String, String> {
    let (command, shown) = match piece {
        Piece::Text(text) => return Ok(text),
        Piece::Hidden(_) => return Ok(String::new()),
        Piece::Command { text, shown } => (text, shown),
    };
    let mut output = String::from_utf8_lossy(&folder.bytes(&format!("{number}.output"))).into_owned();
    if !output.is_empty() && !output.ends_with('\n') {
        output.push('\n');
    }
    let status = folder.read(&format!("{number}.status")).trim().to_string();
    let failed = status != "0" && status != BROKEN_PIPE;
    let should_fail = shown.as_ref().is_some_and(|shown| shown.contains(FAILURE));
    match shown {
        _ if failed && !should_fail => {
            Err(format!("this failed; if it should, write `{FAILURE}{status}]` under it: {command}{output}"))
        }
        _ if should_fail && !failed => Err(format!("this no longer fails: {command}")),
        None => Ok(command),
        Some(_) if failed => Ok(format!("$ {command}{output}{FAILURE}{status}]\n")),
        Some(shown) if output.is_empty() && !shown.trim().is_empty() => {
            Err(format!("this no longer prints anything: {command}"))
        }
        Some(_) => Ok(format!("$ {command}{output}")),
    }
}
