//! One compilation, and how far through its passes it is.

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::{cfg, core, object};
use mcc_passes::options::Language;
use mcc_passes::pipeline::{Compilation, Failure, Pass, Program};

use super::run::Run;
use crate::error::Stop;

pub struct Pipeline {
    pub compilation: Compilation,
    pub(super) language: Language,
    pub(super) passes: Vec<&'static Pass>,
    pub(super) done: usize,
    /// The place of the last pass that another program has done, and that program's command.
    pub(super) last_replaced: Option<(usize, String)>,
}

impl Pipeline {
    pub fn pass_count(&self) -> usize {
        self.passes.len()
    }

    pub fn last_pass(&self) -> &'static Pass {
        self.passes[self.done - 1]
    }

    pub fn last_run(&self) -> Run {
        Run::after(&self.passes[..self.done - 1], self.last_pass())
    }

    pub fn next_run(&self) -> Option<Run> {
        Some(Run::after(&self.passes[..self.done], self.next_pass()?))
    }

    /// The command that has stood in for the last pass.
    pub fn last_command(&self) -> Option<&str> {
        let (place, command) = self.last_replaced.as_ref()?;
        (place + 1 == self.done).then_some(command)
    }

    pub fn next_pass(&self) -> Option<&'static Pass> {
        self.passes.get(self.done).copied()
    }

    pub fn core(&self) -> Option<&core::Program> {
        if let Program::Core(program) = &self.compilation.program { Some(program) } else { None }
    }

    pub fn module(&self) -> Option<&cfg::Module> {
        if let Program::Cfg(module) = &self.compilation.program { Some(module) } else { None }
    }

    pub fn code(&self) -> Option<&object::Code> {
        if let Program::Object(code, _) = &self.compilation.program { Some(code) } else { None }
    }

    pub(super) fn take_module(&mut self) -> cfg::Module {
        match std::mem::replace(&mut self.compilation.program, Program::Text) {
            Program::Cfg(module) => module,
            _ => unreachable!("the program is a control-flow graph at this stage"),
        }
    }

    /// What the passes have found since the last time, in the order of the source.
    pub(super) fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        let mut diagnostics = std::mem::take(&mut self.compilation.diagnostics);
        mcc_ir::diagnostic::sort(&mut diagnostics);
        if let Some(answer) = self.last_answer() {
            for error in diagnostics.iter_mut().filter(|it| it.is_error()) {
                error.notes.push(format!("if the source is right, see {answer}"));
            }
        }
        diagnostics
    }

    /// A fault is mcc's own only if every pass so far was.
    pub(super) fn stop_for(&self, failure: Failure) -> Stop {
        let Failure::Bug { pass, function, message } = failure else { return Stop::Reported };
        let function = function.map_or_else(String::new, |name| format!(", in function `{name}`"));
        let Some(answer) = self.last_answer() else {
            return Stop::Bug { place: format!(" in pass `{pass}`{function}"), message };
        };
        Diagnostic::file_error(format!("`{pass}` cannot go on from {answer}{function}")).note(message).into()
    }

    /// For a message that may have to blame it.
    fn last_answer(&self) -> Option<String> {
        let (place, command) = self.last_replaced.as_ref()?;
        Some(format!("what `{command}` has printed for `{}`", self.passes[*place].name))
    }

    pub fn into_object(self) -> Vec<u8> {
        match self.compilation.program {
            Program::Object(_, bytes) => bytes,
            _ => unreachable!("the last pass makes an object"),
        }
    }
}
