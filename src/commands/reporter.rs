//! Writes messages to standard error, in the form that the command line asks for.

use std::io::{self, Write};

use anstream::{AutoStream, ColorChoice};
use mcc_passes::pipeline::Remark;
use serde_json::json;

use crate::cli::{Color, ErrorFormat, MessageArguments};
use crate::messages::{Message, human, json, printable};

/// So many errors, and so many warnings, are shown in full. Nobody reads more.
const MOST_SHOWN: usize = 100;

pub struct Reporter {
    format: ErrorFormat,
    color: Color,
    errors: usize,
    warnings: usize,
}

impl Reporter {
    pub fn new(arguments: &MessageArguments) -> Reporter {
        Reporter { format: arguments.error_format, color: arguments.color, errors: 0, warnings: 0 }
    }

    pub fn report(&mut self, message: &Message) {
        let count = if message.diagnostic.is_error() { &mut self.errors } else { &mut self.warnings };
        *count += 1;
        match self.format {
            ErrorFormat::Human if *count > MOST_SHOWN => {}
            ErrorFormat::Human => write_line(&(human::render(message, self.has_color()) + "\n")),
            ErrorFormat::Short => write_line(&message.short()),
            ErrorFormat::Json => write_line(&json::render(message).to_string()),
        }
    }

    /// Says how many messages were left out, and starts counting afresh.
    pub fn finish(&mut self) {
        for (count, kind) in [(&mut self.errors, "errors"), (&mut self.warnings, "warnings")] {
            let hidden = std::mem::take(count).saturating_sub(MOST_SHOWN);
            if hidden > 0 && self.format == ErrorFormat::Human {
                write_line(&format!("note: {hidden} more {kind} are not shown"));
            }
        }
    }

    pub fn remark(&self, file: &str, Remark { position, pass, text }: &Remark) {
        let (line, column) = (position.line, position.column);
        write_line(&match self.format {
            ErrorFormat::Json => json!({
                "severity": "remark", "message": text, "pass": pass, "file": file, "line": line, "column": column,
            })
            .to_string(),
            _ => printable(&format!("{file}:{line}:{column}: remark: {text} [{pass}]")),
        });
    }

    /// Passes on what another program printed.
    pub fn relay(&self, text: &str) {
        match (text.trim_end(), self.format) {
            ("", _) => {}
            (text, ErrorFormat::Json) => {
                write_line(&json!({ "severity": "note", "message": text }).to_string())
            }
            (text, _) => write_line(text),
        }
    }

    fn has_color(&self) -> bool {
        match self.color {
            Color::Auto => AutoStream::choice(&io::stderr()) != ColorChoice::Never,
            Color::Always => true,
            Color::Never => false,
        }
    }
}

/// One write, so that parallel runs do not mix their lines. If it fails, there is nobody left to tell.
fn write_line(text: &str) {
    let _ = io::stderr().write_all(format!("{text}\n").as_bytes());
}
