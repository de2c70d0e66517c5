//! Reads the words of the command line, with an eye for those that clap would misread.

use std::ffi::OsString;

use clap::error::ErrorKind;
use clap::{CommandFactory, FromArgMatches, ValueEnum};

use super::{Color, CommandLine, ErrorFormat, MessageArguments, habits};

impl CommandLine {
    pub fn read() -> Result<CommandLine, clap::Error> {
        let mut words: Vec<OsString> = std::env::args_os().collect();
        let wrong = |reason: String| clap::Error::raw(ErrorKind::UnknownArgument, reason + "\n");
        let mut command = CommandLine::command();
        let options = command.get_subcommands().chain([&command]).flat_map(clap::Command::get_arguments);
        let long_options: Vec<&str> = options.filter_map(clap::Arg::get_long).collect();
        for index in 1..words.iter().position(|word| word == "--").unwrap_or(words.len()) {
            let word = |index: usize| words.get(index).and_then(|word| word.to_str()).unwrap_or_default();
            if matches!(word(index - 1), "-o" | "--output" | "-f" | "--cpu-features") {
                continue;
            }
            if let Some(reason) =
                habits::c_option(word(index)).or_else(|| habits::joined_letters(word(index), &long_options))
            {
                return Err(wrong(reason));
            }
            // These two may stand alone, and must not then take the input after them for their value.
            if word(index) == "-O" {
                words[index] = "-O2".into();
            } else if word(index) == "--color" && Color::from_str(word(index + 1), false).is_err() {
                words[index] = "--color=always".into();
            }
        }
        let command_line = CommandLine::from_arg_matches_mut(&mut command.try_get_matches_from_mut(words)?)?;
        let inputs = command_line.build.compile.inputs.iter();
        if let Some(missing) =
            inputs.filter(|path| path.extension().is_none()).find(|path| !path.exists() || path.is_dir())
        {
            let commands: Vec<&str> = command
                .get_subcommands()
                .map(clap::Command::get_name)
                .filter(|&name| name != "help")
                .collect();
            if let Some(reason) = habits::command_as_input(&missing.to_string_lossy(), &commands) {
                return Err(wrong(reason));
            }
        }
        Ok(command_line)
    }
}

impl MessageArguments {
    /// What can be told from a command line that is wrong.
    pub fn guess() -> MessageArguments {
        let words: Vec<String> =
            std::env::args_os().map(|word| word.to_string_lossy().into_owned()).collect();
        let mut values = words.iter().zip(&words[1..]).filter_map(|(before, word)| {
            word.strip_prefix("--error-format=").or((before == "--error-format").then_some(word))
        });
        let error_format = values.next_back().and_then(|value| ErrorFormat::from_str(value, false).ok());
        MessageArguments { error_format: error_format.unwrap_or_default(), ..MessageArguments::default() }
    }
}
