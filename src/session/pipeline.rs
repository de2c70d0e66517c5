//! One compilation, and how far through its passes it is.

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::{cfg, core, object};
use mcc_passes::options::Language;
use mcc_passes::pipeline::{Compilation, Failure, Pass, Program};

use crate::error::Stop;

pub struct Pipeline {
    pub compilation: Compilation,
    pub(super) language: Language,
    pub(super) passes: Vec<&'static Pass>,
    pub(super) done: usize,
    /// The passes that other programs have done, by their place, and the commands of those programs.
    pub(super) replaced: Vec<(usize, String)>,
}

impl Pipeline {
    pub fn passes_done(&self) -> &[&'static Pass] {
        &self.passes[..self.done]
    }

    pub fn pass_count(&self) -> usize {
        self.passes.len()
    }

    pub fn last_pass(&self) -> &'static Pass {
        self.passes[self.done - 1]
    }

    /// The command that has stood in for the last pass.
    pub fn last_command(&self) -> Option<&str> {
        self.replaced.last().filter(|(place, _)| place + 1 == self.done).map(|(_, command)| command.as_str())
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
        for error in diagnostics.iter_mut().filter(|it| it.is_error()) {
            if let Some((place, command)) = self.replaced.last() {
                let pass = self.passes[*place].name;
                error
                    .notes
                    .push(format!("if the source is right, see what `{command}` has printed for `{pass}`"));
            }
        }
        diagnostics
    }

    /// A fault is mcc's own only if every pass so far was.
    pub(super) fn stop_for(&self, failure: Failure) -> Stop {
        let Failure::Bug { pass, function, message } = failure else { return Stop::Reported };
        let function = function.map_or_else(String::new, |name| format!(", in function `{name}`"));
        let Some((place, command)) = self.replaced.last() else {
            return Stop::Bug { place: format!(" in pass `{pass}`{function}"), message };
        };
        let replaced = self.passes[*place].name;
        let error =
            format!("`{pass}` cannot go on from what `{command}` has printed for `{replaced}`{function}");
        Diagnostic::file_error(error).note(message).into()
    }

    pub fn into_object(self) -> Vec<u8> {
        match self.compilation.program {
            Program::Object(_, bytes) => bytes,
            _ => unreachable!("the last pass makes an object"),
        }
    }
}
