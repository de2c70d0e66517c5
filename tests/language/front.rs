//! Runs the front end of `crate::LANGUAGE` in this process.

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::interpret::{self, Outcome, Stop};
use mcc_ir::monicelli::Tokens;
use mcc_ir::source::{Position, Source};
use mcc_passes::options::Options;
use mcc_passes::pipeline::{Compilation, Failure, Program, plan};

use crate::{EXTENSION, LANGUAGE};

/// The compilation just after the pass `last`, or when it was rejected.
pub fn up_to(last: &str, file: impl AsRef<[u8]>) -> Compilation {
    let options = Options { verify: true, ..Options::default() };
    let mut compilation =
        Compilation::new(&format!("test.{EXTENSION}"), file.as_ref().to_vec(), options.clone());
    for pass in plan(LANGUAGE, &options).unwrap() {
        match compilation.run(pass) {
            Ok(()) if pass.name != last => {}
            Ok(()) | Err(Failure::Rejected) => break,
            Err(bug) => panic!("{bug:?} on:\n{}", String::from_utf8_lossy(file.as_ref())),
        }
    }
    compilation
}

pub fn diagnostics(file: impl AsRef<[u8]>) -> Vec<Diagnostic> {
    up_to("typecheck", file).diagnostics
}

pub fn errors(file: impl AsRef<[u8]>) -> Vec<Diagnostic> {
    diagnostics(file).into_iter().filter(Diagnostic::is_error).collect()
}

pub fn tokens(text: &str) -> Tokens {
    let Program::MonicelliTokens(tokens) = up_to("lex", text).program else {
        panic!("no tokens in:\n{text}")
    };
    tokens
}

#[track_caller]
fn accepted(last: &str, text: &str) -> Compilation {
    let compilation = up_to(last, text);
    let error = compilation.diagnostics.iter().find(|diagnostic| diagnostic.is_error());
    assert!(error.is_none(), "{error:?} in:\n{text}");
    compilation
}

/// The syntax tree as text, without the articles: equal for two texts that mean the same.
#[track_caller]
pub fn tree(text: &str) -> String {
    accepted("desugar-articles", text).listing().to_string()
}

/// What a program prints and how it ends, positions aside.
#[track_caller]
pub fn behaviour(text: &str, input: &[u8]) -> (String, Outcome) {
    let Program::Core(program) = accepted("typecheck", text).program else { unreachable!() };
    let transcript = interpret::capture(input, |streams| interpret::core::run(&program, streams, u64::MAX));
    let outcome = match transcript.outcome {
        Err(Stop::Error { file, message, .. }) => {
            Err(Stop::Error { file, position: Position::NONE, message })
        }
        outcome => outcome,
    };
    (String::from_utf8_lossy(&transcript.output).into_owned(), outcome)
}

pub fn formatted(text: &str) -> Result<String, Vec<Diagnostic>> {
    mcc_passes::front::monicelli::format::format(&Source::new("test.mc", text.to_string()))
}

/// The text with the edits that a message suggests.
pub fn fixed(text: &str, diagnostic: &Diagnostic) -> Option<String> {
    let mut fixed = text.to_string();
    for (span, replacement) in diagnostic.fix.as_ref()?.edits.iter().rev() {
        fixed.replace_range(span.range(), replacement);
    }
    Some(fixed)
}

/// Applies each suggested fix alone, which must remove its error. Says how many there were.
pub fn check_fixes(text: &str) -> usize {
    let before = errors(text);
    let line = |text: &str, error: &Diagnostic| {
        error.primary.as_ref().map(|label| text[..label.span.start as usize].matches('\n').count())
    };
    let mut tried = 0;
    for error in &before {
        let Some(fixed) = fixed(text, error) else { continue };
        let line_of_error = line(text, error);
        // A lone error's fix must leave its line clean. Among several, it may uncover what another one causes.
        let count = |text: &str, errors: &[Diagnostic]| {
            let on_line = errors.iter().filter(|it| line(text, it) == line_of_error);
            on_line.filter(|it| before.len() == 1 || it.message == error.message).count()
        };
        if count(text, &before) == 1 {
            assert_eq!(count(&fixed, &errors(&fixed)), 0, "{error:?} in:\n{text}");
            tried += 1;
        }
    }
    tried
}

/// The text of every program in these folders of the checkout.
pub fn programs_in(folders: &[&str]) -> Vec<String> {
    let paths = folders.iter().flat_map(|folder| crate::support::sources_in(folder));
    let paths = paths.filter(|path| path.extension().is_some_and(|extension| extension == EXTENSION));
    paths.map(|path| std::fs::read_to_string(path).unwrap()).collect()
}

/// The folders whose programs have no errors.
pub const VALID: [&str; 3] = ["examples", "tests/cases/run", "tests/cases/proposal"];
