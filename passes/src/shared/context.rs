//! What a pass may know besides the program itself.

use std::sync::Mutex;

use mcc_ir::cfg::FunctionId;
use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::source::{Position, Source};

use super::analysis::Purity;
use super::options::Options;

/// For the passes of a front end. They go on after an error, to find the others.
pub struct Front<'a> {
    pub source: &'a Source,
    pub options: &'a Options,
    pub diagnostics: &'a mut Vec<Diagnostic>,
}

impl Front<'_> {
    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }
}

/// For the passes on SSA form.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub options: &'a Options,
    /// The function at hand, in a pass that takes one at a time.
    pub function: Option<FunctionId>,
    /// What calls may do, for an optimization that takes one function at a time. A pass on the module works it
    /// out if it needs to.
    pub purity: &'a Purity,
    pub pass: &'static str,
    pub remarks: &'a Mutex<Vec<Remark>>,
}

impl Context<'_> {
    pub fn remark(&self, position: Position, text: impl FnOnce() -> String) {
        if self.options.remarks && position != Position::NONE {
            let mut remarks = self.remarks.lock().expect("nothing panics while it holds the lock");
            remarks.push(Remark { position, pass: self.pass, text: text() });
        }
    }
}

/// Something that a pass did, for `--remarks`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Remark {
    pub position: Position,
    pub pass: &'static str,
    pub text: String,
}
