//! Takes the files of one program through the passes. It does no I/O: an [`Observer`] is told what happens.
//!
//! ```text
//! a.mc ── check ──┐
//!                 ├── join ── advance ── an object
//! b.cl ── check ──┘
//! ```

mod interface;
mod pipeline;
mod run;

use std::collections::BTreeSet;

use mcc_ir::cfg;
use mcc_ir::diagnostic::{Diagnostic, Severity};
use mcc_ir::source::Source;
use mcc_passes::middle::link;
use mcc_passes::options::{Language, Options};
use mcc_passes::pipeline::{Compilation, Pass, Program, Stage, plan};

use crate::error::Stop;
use crate::messages::Message;
pub use interface::Interface;
pub use pipeline::Pipeline;
#[cfg(not(target_family = "wasm"))]
pub use run::Run;

pub struct Input {
    pub name: String,
    pub language: Language,
    pub bytes: Vec<u8>,
}

pub trait Observer {
    fn report(&mut self, message: &Message);

    /// If not, passes may run in groups: it hears before the first of each group, and after the last.
    fn watches_every_pass(&self) -> bool {
        true
    }

    fn before_pass(&mut self, _pass: &'static Pass) {}

    /// `None` leaves the next pass to mcc. Or else the observer has had it done, by this command.
    fn replace_pass(&mut self, _pipeline: &mut Pipeline) -> Option<Result<String, Stop>> {
        None
    }

    fn after_pass(&mut self, _pipeline: &mut Pipeline) -> Result<(), Stop> {
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Warnings {
    Hide,
    Show,
    /// Those that are only doubts stay warnings.
    AsErrors,
    AllAsErrors,
}

/// The files of a program, which have no errors.
pub struct Checked {
    pub files: Vec<Pipeline>,
    pub interface: Interface,
}

pub struct Session<'a> {
    options: Options,
    warnings: Warnings,
    observer: &'a mut dyn Observer,
    /// Whether a function whose symbol clashes becomes internal, instead of being an error.
    pub hides_clashes: bool,
    /// These two describe the files that were joined.
    pub sources: Vec<Source>,
    interface: Interface,
}

impl<'a> Session<'a> {
    pub fn new(options: Options, warnings: Warnings, observer: &'a mut dyn Observer) -> Session<'a> {
        let interface = Interface::default();
        Session { options, warnings, observer, hides_clashes: false, sources: Vec::new(), interface }
    }

    /// Runs the front end on every file, even after errors, and checks that the files agree.
    pub fn check(&mut self, inputs: Vec<Input>) -> Result<Checked, Stop> {
        let (count, mut files) = (inputs.len(), Vec::new());
        for input in inputs {
            match self.check_file(input) {
                Ok(file) => files.push(file),
                Err(Stop::Reported) => {}
                Err(stop) => return Err(stop),
            }
        }
        if files.len() < count {
            return Err(Stop::Reported);
        }
        let interface = Interface::of(&files);
        let sources: Vec<_> = files.iter().map(|file| &file.compilation.source).collect();
        report_all(self.observer, self.warnings, interface.disagreements(&sources))?;
        Ok(Checked { files, interface })
    }

    /// Checks a file whose warnings have been reported already.
    pub fn check_again(&mut self, input: Input) -> Result<Pipeline, Stop> {
        let warnings = std::mem::replace(&mut self.warnings, Warnings::Hide);
        let file = self.check_file(input);
        self.warnings = warnings;
        file
    }

    fn check_file(&mut self, Input { name, language, bytes }: Input) -> Result<Pipeline, Stop> {
        let passes = plan(language, &self.options).map_err(|error| Stop::Usage(error.to_string()))?;
        let compilation = Compilation::new(&name, bytes, self.options.clone());
        let mut file = Pipeline { compilation, language, passes, done: 0, last_replaced: None };
        self.run_while(&mut file, |pass| pass.stage < Stage::Core || pass.stage == Stage::Ir)?;
        Ok(file)
    }

    /// Makes one module of the files. In a `whole_program`, nothing outside calls any function but `main`.
    pub fn join(&mut self, checked: Checked, whole_program: bool) -> Result<Pipeline, Stop> {
        let Checked { mut files, interface } = checked;
        let mut modules = Vec::new();
        for (number, file) in files.iter_mut().enumerate() {
            file.compilation.options.whole_program = whole_program;
            self.run_while(file, |pass| pass.stage < Stage::Ssa)?;
            let mut module = file.take_module();
            interface.make_way_for_entry(number, &mut module);
            modules.push(module);
            let source = &mut file.compilation.source;
            self.sources.push(std::mem::replace(source, Source::new(source.name.clone(), String::new())));
        }
        self.interface = interface;
        // From here on every language has the same passes.
        let mut program = files.swap_remove(0);
        program.compilation.program = Program::Cfg(link::join(modules));
        Ok(program)
    }

    /// Runs the joined program's passes up to the end of this stage.
    pub fn advance(&mut self, program: &mut Pipeline, last: Stage) -> Result<(), Stop> {
        let lacked_runtime = program.next_pass().is_some_and(|pass| pass.stage <= Stage::Runtime);
        self.run_while(program, |pass| pass.stage <= last.min(Stage::Runtime))?;
        if lacked_runtime && last >= Stage::Runtime {
            self.settle_clashes(program)?;
        }
        self.run_while(program, |pass| pass.stage <= last)
    }

    fn settle_clashes(&mut self, program: &mut Pipeline) -> Result<(), Stop> {
        let mut module = program.take_module();
        let sources: Vec<_> = self.sources.iter().collect();
        let (mut errors, may_hide) = (Vec::new(), self.hides_clashes && self.interface.has_entry());
        if may_hide {
            link::hide_library_names(&mut module);
        }
        for function in link::clashes(&module) {
            let function = &mut module.functions[function];
            if may_hide {
                function.linkage = cfg::Linkage::Internal;
            } else {
                errors.push(self.interface.clash(&function.name, &sources));
            }
        }
        program.compilation.program = Program::Cfg(module);
        report_all(self.observer, self.warnings, errors)
    }

    /// Reports, at its prototype, each of these symbols that the linker found nowhere. Says whether
    /// that explains all of them.
    pub fn report_undefined(&mut self, symbols: &BTreeSet<String>) -> bool {
        let errors = self.interface.undefined(symbols, &self.sources.iter().collect::<Vec<_>>());
        let is_complete = errors.len() == symbols.len();
        report_all(self.observer, self.warnings, errors).is_err() && is_complete
    }

    pub fn report(&mut self, message: Message) -> Result<(), Stop> {
        report_all(self.observer, self.warnings, [message])
    }

    /// Runs passes until one is not wanted, and then reports all that they found.
    fn run_while(&mut self, pipeline: &mut Pipeline, wanted: impl Fn(&Pass) -> bool) -> Result<(), Stop> {
        let mut ran = Ok(());
        while let Some(pass) = pipeline.next_pass().filter(|pass| ran.is_ok() && wanted(pass)) {
            self.observer.before_pass(pass);
            ran = self.run_next(pipeline, &wanted);
            if ran.is_ok() {
                self.observer.after_pass(pipeline)?;
            }
        }
        let diagnostics = pipeline.take_diagnostics();
        let source = &pipeline.compilation.source;
        let messages = diagnostics.into_iter().map(|diagnostic| Message::new(diagnostic, source));
        ran.and(report_all(self.observer, self.warnings, messages))
    }

    /// Runs the next pass, and with it any wanted ones that can share its visit to each function.
    fn run_next(&mut self, pipeline: &mut Pipeline, wanted: impl Fn(&Pass) -> bool) -> Result<(), Stop> {
        if let Some(command) = self.observer.replace_pass(pipeline) {
            pipeline.last_replaced = Some((pipeline.done, command?));
            pipeline.done += 1;
            return Ok(());
        }
        let ahead = &pipeline.passes[pipeline.done..];
        let most = match self.observer.watches_every_pass() {
            true => 1,
            false => ahead.iter().take_while(|pass| wanted(pass)).count(),
        };
        pipeline.done +=
            pipeline.compilation.run_some(&ahead[..most]).map_err(|failure| pipeline.stop_for(failure))?;
        Ok(())
    }
}

/// Fails if any of the messages is an error.
fn report_all<'s>(
    observer: &mut dyn Observer,
    warnings: Warnings,
    messages: impl IntoIterator<Item = Message<'s>>,
) -> Result<(), Stop> {
    let mut result = Ok(());
    for mut message in messages {
        match (message.diagnostic.severity, warnings) {
            (Severity::Warning | Severity::Doubt, Warnings::Hide) => continue,
            (Severity::Warning, Warnings::AsErrors)
            | (Severity::Warning | Severity::Doubt, Warnings::AllAsErrors) => {
                let flag = if warnings == Warnings::AsErrors { "-Werror" } else { "-Werror=all" };
                let warning = message.diagnostic.note(format!("`{flag}` makes this warning an error"));
                message.diagnostic = Diagnostic { severity: Severity::Error, ..warning };
            }
            _ => {}
        }
        if message.diagnostic.is_error() {
            result = Err(Stop::Reported);
        }
        observer.report(&message);
    }
    result
}
