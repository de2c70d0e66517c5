//! `--replace-pass`: has other programs do the work of passes.

use std::os::unix::process::ExitStatusExt;
use std::time::Duration;

use mcc_ir::diagnostic::Diagnostic;
use mcc_passes::front::decode::SOURCE_LIMIT;
use mcc_passes::pipeline::{Refusal, Stage};

use super::dumps;
use super::runs::Runs;
use crate::cli::InspectArguments;
use crate::error::Stop;
use crate::messages::printable;
use crate::session::{Pipeline, Run};
use crate::system::filter::{self, Ending, Limits};

/// Each limit is a base, and a share for every byte of input.
const SECONDS: (f64, f64) = (10.0, 2e-6);
const OUTPUT_BYTES: (usize, usize) = (16 << 20, 64);

pub struct Replacements {
    /// Of two for one run, the last counts.
    commands: Vec<(Run, String)>,
    /// The passes that have not come up yet.
    waiting: Vec<&'static str>,
    patience: Option<Duration>,
    has_several_files: bool,
}

impl Replacements {
    pub fn new(arguments: &InspectArguments, runs: &Runs) -> Result<Replacements, Stop> {
        let (mut commands, mut waiting) = (Vec::new(), Vec::new());
        for request in &arguments.replace_pass {
            let parts = request.split_once('=').filter(|(_, command)| !command.trim().is_empty());
            let usage =
                "`--replace-pass` takes a pass and a command, as in `--replace-pass=lex='python3 lexer.py'`";
            let (name, command) = parts.ok_or_else(|| Stop::Usage(usage.into()))?;
            for run in runs.named(name)? {
                run.pass.can_be_replaced().map_err(Stop::Usage)?;
                commands.push((run, command.to_string()));
                waiting.push(run.pass.name);
            }
        }
        Ok(Replacements {
            has_several_files: runs.languages.len() > 1,
            commands,
            waiting,
            patience: arguments.replace_timeout.map(|it| Duration::from_secs(it.into())),
        })
    }

    /// A pass whose command has not been run.
    pub fn unused(&self) -> Option<&'static str> {
        self.waiting.first().copied()
    }

    /// Does the next pass, if it has a command, and gives that command. `relay` gets its standard error.
    pub fn run(&mut self, pipeline: &mut Pipeline, relay: &dyn Fn(&str)) -> Option<Result<String, Stop>> {
        let next = pipeline.next_run()?;
        let (_, command) = self.commands.iter().rfind(|(run, _)| *run == next)?;
        self.waiting.retain(|&name| name != next.pass.name);
        Some(self.exchange(pipeline, next, command, relay).map(|()| command.clone()))
    }

    fn exchange(
        &self,
        pipeline: &mut Pipeline,
        run: Run,
        command: &str,
        relay: &dyn Fn(&str),
    ) -> Result<(), Stop> {
        if pipeline.compilation.has_errors() {
            return Err(Stop::Reported);
        }
        let input = dumps::json(pipeline)?;
        let limits = Limits {
            time: self
                .patience
                .unwrap_or(Duration::from_secs((SECONDS.0 + SECONDS.1 * input.len() as f64) as u64)),
            output: (OUTPUT_BYTES.0 + OUTPUT_BYTES.1 * input.len()).min(4 * SOURCE_LIMIT),
        };
        let (ending, errors) = filter::run(command, input.into_bytes(), limits)?;
        relay(&String::from_utf8_lossy(&errors).lines().map(printable).collect::<Vec<_>>().join("\n"));
        let is_for_one_file = self.has_several_files && run.pass.stage < Stage::Ssa;
        let file = if is_for_one_file {
            format!(" for `{}`", pipeline.compilation.source.name)
        } else {
            String::new()
        };
        let error =
            |what: &str| Diagnostic::file_error(format!("`{command}`, which replaces `{run}`{file}, {what}"));
        let answer = match ending {
            Ending::TooSlow => {
                let error = error(&format!("did not finish in {} s", limits.time.as_secs()));
                Err(error.note("if it is only slow, give it longer with `--replace-timeout`"))
            }
            Ending::TooLong => Err(error(&format!("printed more than {} MiB", limits.output >> 20))),
            Ending::Finished(status, output) => match (status.code(), status.signal()) {
                (Some(0), _) if output.trim_ascii().is_empty() => Err(error("printed nothing")),
                (Some(0), _) => String::from_utf8(output).map_err(|_| error("printed what is not UTF-8")),
                (Some(126 | 127), _) => Err(error("could not be started")),
                (Some(code), _) => Err(error(&format!("failed with status {code}"))),
                (_, signal) => Err(error(&format!("was killed by signal {}", signal.unwrap_or(0)))),
            },
        }?;
        let answer = answer.strip_prefix('\u{feff}').map(String::from).unwrap_or(answer);
        pipeline.compilation.replace(run.pass, answer).map_err(|refusal| match refusal {
            Refusal::Rejected => Stop::Reported,
            Refusal::Wrong(rule) => error(&format!("gave a wrong answer: {rule}")).into(),
        })
    }
}
