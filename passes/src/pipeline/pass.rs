//! What a row of the table says about a pass.

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::source::Source;
use mcc_ir::{cfg, object, x86};

use super::program::Program;
use crate::back::machine::conventions::Conventions;
use crate::shared::options::{Level, Options};
use crate::shared::{Context, Front};

pub struct Pass {
    pub name: &'static str,
    pub purpose: &'static str,
    pub stage: Stage,
    /// The lowest level at which it runs.
    pub level: Level,
    /// Whether it runs only with `-g` at `-O0`.
    pub(super) is_for_debugger: bool,
    /// Whether it is for functions in lanes. No other pass on single functions optimizes those.
    pub(super) is_for_lanes: bool,
    pub(super) run: Run,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    /// Bytes to text.
    Decode,
    /// Monicelli to core.
    Monicelli,
    /// cheese-lang to core.
    Cheese,
    /// Core to a control-flow graph.
    Core,
    /// IR text to a control-flow graph.
    Ir,
    /// Into SSA form. From here on the files of a program may be one module.
    Ssa,
    /// The passes that `--passes` replaces.
    Optimize,
    /// Rewrites that suit x86-64, but that the interpreter can still run.
    Prepare,
    /// Brings in the run-time support and the C library.
    Runtime,
    /// SSA to machine instructions.
    Machine,
    /// Machine instructions to a file.
    Object,
}

/// The shapes that a pass can have. All but the first two take one function at a time, so functions can go
/// through them side by side.
pub(super) enum Run {
    /// Takes the program in one language, and gives it in the same or the next.
    Whole(fn(Program, &mut File) -> Result<Program, Diagnostic>),
    Module(fn(&mut cfg::Module, Context)),
    Function(fn(&mut cfg::Function, Context)),
    Select(fn(cfg::FunctionId, &cfg::Module, &Conventions, &Options) -> x86::Function),
    /// With the form that it leaves the code in.
    Machine(fn(&mut x86::Function), x86::Form),
    Encode(fn(&x86::Function, &x86::Module) -> object::Function),
}

/// What a pass on the whole program has besides the program.
pub(super) struct File<'a> {
    pub source: &'a mut Source,
    pub options: &'a Options,
    pub diagnostics: &'a mut Vec<Diagnostic>,
}

impl File<'_> {
    pub fn front(&mut self) -> Front<'_> {
        Front { source: self.source, options: self.options, diagnostics: self.diagnostics }
    }
}

/// A [`Run::Whole`] for a pass that makes one language of another: `whole!(file, pattern => program)`.
macro_rules! whole {
    ($file:pat, $input:pat => $output:expr) => {
        Run::Whole(|program, $file| match program {
            $input => Ok($output),
            _ => unreachable!("the plan gives each pass the language that it expects"),
        })
    };
}

/// The same for a pass that takes a program in one language, and changes it or makes the next of it.
macro_rules! front {
    ($run:path, Text => $to:ident) => {
        whole!(file, Program::Text => Program::$to($run(&mut file.front())))
    };
    ($run:path, $from:ident => $to:ident) => {
        whole!(file, Program::$from(input) => Program::$to($run(input, &mut file.front())))
    };
    ($run:path, $language:ident) => {
        whole!(file, Program::$language(mut tree) => {
            $run(&mut tree, &mut file.front());
            Program::$language(tree)
        })
    };
}

pub(super) use {front, whole};

impl Pass {
    pub(super) const fn at(self, level: Level) -> Pass {
        Pass { level, ..self }
    }

    pub(super) const fn for_debugger(self) -> Pass {
        Pass { is_for_debugger: true, ..self }
    }

    pub(super) const fn for_lanes(self) -> Pass {
        Pass { is_for_lanes: true, ..self }
    }

    /// The same pass, for tidying the run-time support that was inlined.
    pub(super) const fn after_runtime(self) -> Pass {
        Pass { stage: Stage::Runtime, level: Level::O2, ..self }
    }

    /// What is gone from a control-flow graph once this pass has run.
    pub(super) fn cfg_form(&self) -> cfg::Form {
        match self.name {
            "lower-io" | "lower-strings" => cfg::Form::Ssa,
            _ if self.stage >= Stage::Runtime => cfg::Form::Lowered,
            name if name == "ssa" || self.stage > Stage::Ssa => cfg::Form::Ssa,
            _ => cfg::Form::Variables,
        }
    }
}

pub(super) const fn row(
    stage: Stage,
    level: Level,
    name: &'static str,
    run: Run,
    purpose: &'static str,
) -> Pass {
    Pass { name, purpose, stage, level, is_for_debugger: false, is_for_lanes: false, run }
}
