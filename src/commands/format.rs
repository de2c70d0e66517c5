//! `mcc fmt`: lays out source files in place, or shows what that would change.

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::source::Source;
use mcc_passes::front::{cheese, decode, monicelli};
use mcc_passes::options::Language;
use similar::TextDiff;

use super::reporter::Reporter;
use crate::cli::{FormatArguments, SourceFile};
use crate::error::Stop;
use crate::messages::{Message, printable};
use crate::session::Input;
use crate::system::files::{self, Mode};

pub fn format(arguments: &FormatArguments) -> Result<(), Stop> {
    let mut reporter = Reporter::new(&arguments.messages);
    let mut result = Ok(());
    for path in &arguments.files {
        match format_file(&SourceFile::new(path.clone(), arguments.lang), arguments.check, &mut reporter) {
            Err(stop @ (Stop::Reported | Stop::Failed(_))) => {
                stop.message().iter().for_each(|message| reporter.report(message));
                result = Err(Stop::Reported);
            }
            other => other?,
        }
    }
    reporter.finish();
    result
}

fn format_file(file: &SourceFile, only_check: bool, reporter: &mut Reporter) -> Result<(), Stop> {
    let Input { name, language, bytes } = file.read()?;
    let mut reject = |errors: Vec<Diagnostic>, source: &Source| {
        errors.into_iter().for_each(|error| reporter.report(&Message::new(error, source)));
        Stop::Reported
    };
    let text = decode::run(bytes.clone())
        .map_err(|error| reject(vec![error], &Source::new(&name, String::new())))?;
    let source = Source::new(&name, text);
    let formatted = match language {
        Language::Monicelli => monicelli::format::format(&source),
        Language::Cheese => cheese::format::format(&source),
        Language::Ir => {
            Err(vec![Diagnostic::file_error("`mcc fmt` lays out Monicelli and cheese-lang, not IR")])
        }
    };
    let formatted = formatted.map_err(|errors| reject(errors, &source))?;
    let is_changed = formatted.as_bytes() != bytes;
    if only_check && is_changed {
        files::print(difference(&printable(&name), source.text(), &formatted))?;
        return Err(Stop::Reported);
    }
    if !only_check && (is_changed || files::is_standard_stream(&file.path)) {
        files::write(&file.path, formatted.as_bytes(), Mode::Unchanged)?;
    }
    Ok(())
}

fn difference(name: &str, before: &str, after: &str) -> String {
    if before == after {
        return format!("{name}: only its encoding or line ends would change, to plain UTF-8 and LF\n");
    }
    // The shortest difference of two long files can take hours to find; a longer one is just as true.
    let patience = std::time::Duration::from_secs(2);
    TextDiff::configure()
        .timeout(patience)
        .diff_lines(before, after)
        .unified_diff()
        .header(name, name)
        .to_string()
}
