//! One module for each thing that the `mcc` program can be asked to do.

mod build;
mod console;
mod dumps;
mod executable;
mod explore;
mod format;
mod job;
mod linker;
mod manual;
mod replacements;
mod reporter;
mod run;
mod runs;

use std::panic::{self, AssertUnwindSafe};

use mcc_passes::pipeline::with_deep_stack;

use crate::cli::{Command, CommandLine, ErrorFormat, MessageArguments};
use crate::error::Stop;
use crate::system::{memory, signals};
use reporter::Reporter;

/// The `mcc` program. Gives its exit status.
pub fn run_command_line() -> u8 {
    let command_line = match CommandLine::read() {
        Ok(command_line) => command_line,
        Err(error) => return refuse(error),
    };
    memory::exit_if_exhausted();
    // A panic is reported below as mcc's own bug. Rust's account of it is for mcc's developers, who do not need
    // to hear that a deep stack was refused before a smaller one was found.
    let account = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if cfg!(debug_assertions) && panic.location().is_none_or(|place| !place.file().contains("stacker")) {
            account(panic)
        }
    }));
    let result = panic::catch_unwind(AssertUnwindSafe(|| with_deep_stack(|| dispatch(&command_line))));
    let stop = match result {
        Ok(Ok(status)) => return status,
        Ok(Err(stop)) => stop,
        Err(panic) => {
            let text =
                panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
            Stop::Bug { place: String::new(), message: text.unwrap_or("a panic").to_string() }
        }
    };
    if let Some(message) = stop.message() {
        Reporter::new(command_line.messages().unwrap_or(&MessageArguments::default())).report(&message);
    }
    if let Stop::Signal(signal) = stop {
        signals::die_of(signal);
    }
    stop.exit_status()
}

/// Reports a wrong command line, or prints the help that it asks for. Gives the exit status.
fn refuse(error: clap::Error) -> u8 {
    let messages = MessageArguments::guess();
    if messages.error_format == ErrorFormat::Human || !error.use_stderr() {
        error.exit();
    }
    let text = error.to_string();
    let words =
        text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default().split_whitespace();
    let stop = Stop::Usage(words.collect::<Vec<_>>().join(" "));
    stop.message().inspect(|message| Reporter::new(&messages).report(message));
    stop.exit_status()
}

/// Gives the exit status.
fn dispatch(command_line: &CommandLine) -> Result<u8, Stop> {
    match &command_line.command {
        None => build::build(&command_line.build)?,
        Some(Command::Run(arguments)) => return run::run(arguments),
        Some(Command::Fmt(arguments)) => format::format(arguments)?,
        Some(Command::Explore(arguments)) => explore::explore(arguments)?,
        Some(Command::Lsp { .. }) => return Ok(crate::lsp::serve()),
        Some(Command::Completions { shell }) => manual::completions(*shell)?,
        Some(Command::Man) => manual::man_page()?,
    }
    Ok(0)
}
