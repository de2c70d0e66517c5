//! One program on its way through the passes.

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::listing::Listing;
use mcc_ir::source::Source;
use mcc_ir::{cfg, cheese, core, monicelli, object, x86};

use super::functions::{Fault, catching};
use super::pass::{File, Pass, Stage};
use super::program::Program;
use super::run::{Runner, Stop, group_length};
use super::table::PASSES;
use crate::front::fixes;
use crate::shared::Remark;
use crate::shared::analysis::{CallGraph, Purity};
use crate::shared::options::Options;

#[derive(Clone, Debug)]
pub enum Failure {
    /// The program has errors; they are in [`Compilation::diagnostics`].
    Rejected,
    /// A fault of mcc's own: a pass panicked, or what it made does not verify.
    Bug { pass: &'static str, function: Option<String>, message: String },
}

#[derive(Clone)]
pub struct Compilation {
    pub options: Options,
    /// Empty until `decode` has run.
    pub source: Source,
    pub program: Program,
    pub diagnostics: Vec<Diagnostic>,
    pub remarks: Vec<Remark>,
    purity: Option<Purity>,
    /// With `--verify`, what the register allocation is checked against.
    before_allocation: Option<x86::Module>,
}

/// Runs `work` on a stack that is deep enough for [`core::NESTING_LIMIT`].
#[cfg(not(target_family = "wasm"))]
pub fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

    // Only the pages that are touched cost memory, but all count against `ulimit -v`. Where there is no
    // room, `grow` panics before it starts the work, and a smaller stack must do.
    let mut work = Some(work);
    for megabytes in [512, 128, 32] {
        match catch_unwind(AssertUnwindSafe(|| {
            stacker::grow(megabytes << 20, || work.take().map(|work| work()))
        })) {
            Ok(result) => return result.expect("the work had not started"),
            Err(panic) if work.is_none() => resume_unwind(panic),
            Err(_) => {}
        }
    }
    work.expect("the work had not started")()
}

#[cfg(target_family = "wasm")]
pub fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// What the front end of this stage says about a text.
fn diagnose(source: &Source, stage: Stage, options: &Options) -> Vec<Diagnostic> {
    let (mut source, mut diagnostics) = (source.clone(), Vec::new());
    let file = File { source: &mut source, options, diagnostics: &mut diagnostics };
    let mut runner = Runner { file, remarks: &mut Vec::new(), purity: &mut None };
    let mut passes = PASSES.iter().filter(|pass| pass.stage == stage);
    let _ = passes.try_fold(Program::Text, |program, pass| runner.apply(&[pass], program));
    diagnostics
}

impl Compilation {
    pub fn new(file_name: &str, bytes: Vec<u8>, options: Options) -> Compilation {
        let source = Source::new(file_name, String::new());
        Compilation {
            options,
            source,
            program: Program::Bytes(bytes),
            diagnostics: Vec::new(),
            remarks: Vec::new(),
            purity: None,
            before_allocation: None,
        }
    }

    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Runs the next pass of the plan. A front end's errors make only its last pass fail.
    pub fn run(&mut self, pass: &'static Pass) -> Result<(), Failure> {
        self.run_group(&[pass])
    }

    /// Runs the first of these passes, and with it those that can share its visit to each function: the
    /// function is then still in the cache, and only one at a time need be machine code. The result is
    /// the same as one by one. Says how many ran.
    pub fn run_some(&mut self, passes: &[&'static Pass]) -> Result<usize, Failure> {
        let count = if self.options.verify { 1 } else { group_length(passes) };
        self.run_group(&passes[..count]).map(|()| count)
    }

    fn run_group(&mut self, group: &[&'static Pass]) -> Result<(), Failure> {
        let pass = group[0];
        let program = std::mem::replace(&mut self.program, Program::Text);
        let outcome = catching(|| {
            let file =
                File { source: &mut self.source, options: &self.options, diagnostics: &mut self.diagnostics };
            self.program = Runner { file, remarks: &mut self.remarks, purity: &mut self.purity }
                .apply(group, program)?;
            if matches!(self.program, Program::Core(_)) && self.has_errors() {
                self.program = Program::Text;
                fixes::withdraw_failing(&self.source, &mut self.diagnostics, |fixed| {
                    diagnose(fixed, pass.stage, &self.options)
                });
                return Err(Stop::Rejected(None));
            }
            if self.options.verify {
                self.verify(pass).map_err(|message| Fault { pass: None, function: None, message })?;
            }
            Ok(())
        });
        outcome.unwrap_or_else(|fault| Err(fault.into())).map_err(|stop| match stop {
            Stop::Rejected(error) => {
                self.diagnostics.extend(error.map(|error| *error));
                Failure::Rejected
            }
            Stop::Fault(Fault { pass: culprit, function, message }) => {
                Failure::Bug { pass: culprit.unwrap_or(pass.name), function, message }
            }
        })
    }

    /// Takes a program that no pass of mcc's has made, and gives the one before.
    pub(super) fn put(&mut self, program: Program) -> Program {
        self.purity = None;
        std::mem::replace(&mut self.program, program)
    }

    pub(super) fn verify(&mut self, pass: &Pass) -> Result<(), String> {
        match &self.program {
            Program::Core(program) => core::verify(program),
            Program::Cfg(module) => {
                cfg::verify(module, pass.cfg_form())?;
                let Some(kept) = &self.purity else { return Ok(()) };
                let (fresh, calls) = (Purity::of(module, &self.options), CallGraph::of(module));
                let stale = module
                    .definitions()
                    .find(|&(id, _)| calls.call_count(id) > 0 && !kept.covers(&fresh, id));
                stale.map_or(Ok(()), |(_, function)| Err(format!("`@{}` has a new effect", function.name)))
            }
            Program::Machine(module) => {
                x86::verify(module)?;
                match (module.form, &self.before_allocation) {
                    (x86::Form::Ssa, _) => self.before_allocation = Some(module.clone()),
                    (x86::Form::Framed, _) | (_, None) => {}
                    (_, Some(original)) => x86::check_allocation(original, module)?,
                }
                Ok(())
            }
            _ => Ok(()),
        }
    }

    /// The program as it is now, as text.
    pub fn listing(&self) -> Listing {
        match &self.program {
            Program::Bytes(_) | Program::Text => {
                let mut listing = Listing::default();
                for (line, number) in self.source.text().lines().zip(1..) {
                    listing.line(0, number, line);
                }
                listing
            }
            Program::MonicelliTokens(tokens) => monicelli::print_tokens(tokens, &self.source),
            Program::MonicelliSyntax(syntax) => monicelli::print_syntax(syntax, &self.source),
            Program::CheeseTokens(tokens) => cheese::print_tokens(tokens, &self.source),
            Program::CheeseSyntax(syntax) => cheese::print_syntax(syntax, &self.source),
            Program::Core(program) => core::print(program),
            Program::Cfg(module) => mcc_ir::text::print(module),
            Program::Machine(module) => x86::print(module),
            Program::Code(code) => object::print(code),
            Program::Object(code, bytes) => crate::back::object::describe::listing(code, bytes),
        }
    }
}
