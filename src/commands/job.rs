//! The steps that building and running have in common.

use std::path::PathBuf;

use mcc_ir::diagnostic::Diagnostic;
use mcc_passes::options::Options;
use mcc_passes::pipeline::Stage;

use super::console::Console;
use crate::cli::{CompileArguments, Inputs, SourceFile};
use crate::error::Stop;
use crate::messages::Message;
use crate::session::{Checked, Pipeline, Session, Warnings};

pub struct Job<'a> {
    pub arguments: &'a CompileArguments,
    pub inputs: Inputs,
    pub options: Options,
}

/// One program being compiled for a [`Job`].
pub struct Compiler<'a> {
    job: &'a Job<'a>,
    pub session: Session<'a>,
    /// The last stage in which the user asked to see the program.
    last_dump: Stage,
}

impl<'a> Job<'a> {
    pub fn new(arguments: &'a CompileArguments) -> Result<Job<'a>, Stop> {
        let (inputs, options) = (Inputs::sort(&arguments.inputs, arguments.lang)?, arguments.options()?);
        if arguments.inputs.is_empty() {
            return Err(Stop::Usage("no input files; `mcc --help` shows how to use mcc".into()));
        }
        Ok(Job { arguments, inputs, options })
    }

    /// The files that `-l` may stand for in the folders that `-L` names.
    pub fn libraries(&self) -> Vec<PathBuf> {
        let machine = &self.arguments.machine;
        let names = machine
            .libraries
            .iter()
            .flat_map(|name| ["a", "so", "dylib"].map(|kind| format!("lib{}.{kind}", name.display())));
        names.flat_map(|name| machine.library_folders.iter().map(move |folder| folder.join(&name))).collect()
    }

    /// Checks the sources, and hands them to `work`.
    pub fn compile<T>(
        &self,
        sources: &[SourceFile],
        work: impl FnOnce(&mut Compiler, Checked) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        for path in &self.inputs.foreign {
            std::fs::metadata(path)
                .map_err(|error| Stop::cannot(format_args!("read `{}`", path.display()), &error))?;
        }
        let languages: Vec<_> = sources.iter().map(|source| source.language).collect();
        let mut console = Console::new(self.arguments, &languages, &self.options)?;
        let inputs = sources.iter().map(SourceFile::read).collect::<Result<_, _>>()?;
        let last_dump =
            console.last_dump().max(if self.options.remarks { Stage::Runtime } else { Stage::Decode });

        let session = Session::new(self.options.clone(), self.arguments.messages.warnings(), &mut console);
        let mut compiler = Compiler { job: self, session, last_dump };
        let result = compiler.session.check(inputs).and_then(|checked| work(&mut compiler, checked));
        if result.is_ok() && self.arguments.messages.warnings() != Warnings::Hide {
            console.warn_of_unused_replacement();
        }
        console.finish();
        result
    }

    /// Whether the sources are all of the program, but for the C library.
    pub fn is_self_contained(&self) -> bool {
        let libraries = &self.arguments.machine.libraries;
        self.inputs.foreign.is_empty() && libraries.iter().all(|name| name == "m" || name == "c")
    }
}

impl Compiler<'_> {
    /// Takes a program that is going to be run to the end of a stage.
    pub fn whole_program(&mut self, checked: Checked, last: Stage) -> Result<Pipeline, Stop> {
        let is_whole = self.job.is_self_contained();
        if is_whole && !checked.interface.has_entry() {
            self.session.report(checked.interface.no_entry(&checked.files[0].compilation.source))?;
        }
        self.lower(checked, is_whole, last)
    }

    pub fn lower(&mut self, checked: Checked, is_whole: bool, last: Stage) -> Result<Pipeline, Stop> {
        let mut program = self.session.join(checked, is_whole)?;
        self.session.advance(&mut program, last)?;
        Ok(program)
    }

    /// Runs the passes that are wanted only for their dumps.
    pub fn finish_dumps(&mut self, program: &mut Pipeline) -> Result<(), Stop> {
        self.session.advance(program, self.last_dump)
    }

    /// The same, for a program of which nothing more is needed than its front end.
    pub fn only_dump(&mut self, checked: Checked, is_whole: bool) -> Result<(), Stop> {
        if self.last_dump >= Stage::Core {
            self.lower(checked, is_whole, self.last_dump)?;
        }
        Ok(())
    }

    /// Reports an error in a file that has not been joined yet.
    pub fn reject(&mut self, error: Diagnostic, file: &Pipeline) -> Stop {
        self.session.report(Message::new(error, &file.compilation.source)).err().unwrap_or(Stop::Reported)
    }
}
