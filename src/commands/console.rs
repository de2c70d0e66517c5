//! Shows a compilation to the user: messages, dumps, remarks, times and progress.

use std::time::{Duration, Instant};

use mcc_ir::core::for_each_statement;
use mcc_ir::diagnostic::{Diagnostic, Severity};
use mcc_passes::options::{Language, Options};
use mcc_passes::pipeline::{Pass, Program, Stage};

use super::dumps::Dumps;
use super::replacements::Replacements;
use super::reporter::Reporter;
use super::runs::Runs;
use crate::cli::CompileArguments;
use crate::error::Stop;
use crate::messages::Message;
use crate::session::{Observer, Pipeline};
use crate::system::memory;
use crate::system::progress::Progress;

pub struct Console {
    reporter: Reporter,
    dumps: Dumps,
    replacements: Replacements,
    progress: Progress,
    pass_start: Instant,
    /// One entry for each run of a pass, if they are to be reported.
    times: Option<Vec<(&'static str, Duration)>>,
    /// The files that the positions in remarks refer to.
    files: Vec<String>,
    remarks: Vec<mcc_passes::pipeline::Remark>,
}

impl Console {
    /// `languages` has one entry for each source file.
    pub fn new(
        arguments: &CompileArguments,
        languages: &[Language],
        options: &Options,
    ) -> Result<Console, Stop> {
        let runs = Runs::new(languages, options)?;
        Ok(Console {
            reporter: Reporter::new(&arguments.messages),
            dumps: Dumps::new(&arguments.inspect, &runs)?,
            replacements: Replacements::new(&arguments.inspect, &runs)?,
            progress: Progress::start(),
            pass_start: Instant::now(),
            times: arguments.inspect.time_passes.then(Vec::new),
            files: Vec::new(),
            remarks: Vec::new(),
        })
    }

    /// How far the passes must run for all the dumps to be printed.
    pub fn last_dump(&self) -> Stage {
        self.dumps.last_stage()
    }

    /// Someone who sees a program work should not take that for the work of a pass that never ran.
    pub fn warn_of_unused_replacement(&mut self) {
        if let Some(name) = self.replacements.unused().filter(|_| self.dumps.is_empty()) {
            let warning = Diagnostic::file_error(format!(
                "`{name}` was not replaced, since this command ends before it"
            ));
            let diagnostic = Diagnostic { severity: Severity::Warning, ..warning };
            self.report(&Message { diagnostic, source: None, elsewhere: None });
        }
    }

    /// Says what had to wait for the last pass.
    pub fn finish(mut self) {
        self.progress.hide();
        self.reporter.finish();
        self.remarks.sort();
        self.remarks.dedup();
        for remark in self.remarks.iter().filter(|remark| remark.position.line != 0) {
            self.reporter
                .remark(self.files.get(remark.position.file as usize).map_or("", String::as_str), remark);
        }
        if let Some(times) = &self.times {
            self.reporter.relay(&time_table(times));
        }
    }
}

impl Observer for Console {
    fn report(&mut self, message: &Message) {
        self.progress.hide();
        self.reporter.report(message);
    }

    fn watches_every_pass(&self) -> bool {
        self.times.is_some() || !self.dumps.is_empty()
    }

    fn before_pass(&mut self, pass: &'static Pass) {
        self.progress.show(pass.name);
        self.pass_start = Instant::now();
    }

    fn replace_pass(&mut self, pipeline: &mut Pipeline) -> Option<Result<String, Stop>> {
        self.replacements.run(pipeline, &|errors| {
            self.progress.hide();
            self.reporter.relay(errors);
        })
    }

    fn after_pass(&mut self, pipeline: &mut Pipeline) -> Result<(), Stop> {
        let pass = pipeline.last_pass();
        if let Some(times) = &mut self.times {
            times.push((pass.name, self.pass_start.elapsed()));
        }
        self.progress.hide();
        if let Some(module) = pipeline.module().filter(|_| pass.stage >= Stage::Ssa) {
            self.files.clone_from(&module.files);
        }
        if pass.stage < Stage::Core {
            memory::check_room(&pipeline.compilation.source.name, || {
                bytes_needed(&pipeline.compilation.program)
            })?;
        }
        self.remarks.append(&mut pipeline.compilation.remarks);
        self.dumps.print(pipeline)
    }
}

/// The address space that the rest of the compilation will take, as measured on large programs.
fn bytes_needed(program: &Program) -> u64 {
    let (count, each) = match program {
        Program::MonicelliTokens(tokens) => (tokens.list.len(), 100),
        Program::CheeseTokens(tokens) => (tokens.len(), 100),
        Program::Core(program) => {
            let mut count = 0;
            for body in program.functions.values().filter_map(|function| function.body.as_ref()) {
                for_each_statement(body, &mut |statement| count += 1 + 2 * statement.blocks().count());
            }
            (count, 950)
        }
        _ => (0, 0),
    };
    count as u64 * each
}

fn time_table(times: &[(&str, Duration)]) -> String {
    let total: Duration = times.iter().map(|&(_, time)| time).sum();
    let row = |&(name, time): &(&str, Duration)| {
        let share = 100.0 * time.div_duration_f64(total.max(Duration::from_nanos(1)));
        format!("{name:<24}{:>10.3} ms{share:>7.1}%\n", time.as_secs_f64() * 1000.0)
    };
    times.iter().chain([&("total", total)]).map(row).collect()
}
