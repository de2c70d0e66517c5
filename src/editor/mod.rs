//! What an editor asks about a text, answered by the compiler's own front end. The language server and the playground
//! both stand on this. It does no I/O, and its places are spans of bytes.

mod cheese;
mod complete;
mod explain;
mod highlight;
mod monicelli;
mod outline;
mod rename;

use std::cell::OnceCell;

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::source::Source;
use mcc_passes::front::{self, decode};
use mcc_passes::options::{Language, Options};
use mcc_passes::pipeline::{Compilation, Pass, Program, Remark, Stage, plan};

pub use outline::{Class, Outline};

/// One version of a text. Like the passes, its methods need a [deep stack](mcc_passes::pipeline::with_deep_stack).
pub struct Document {
    pub source: Source,
    pub language: Language,
    /// In the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    pub outline: Outline,
    remarks: OnceCell<Vec<Remark>>,
}

impl Document {
    pub fn new(name: &str, language: Language, text: &str) -> Document {
        let source = Source::new(name, text.replace("\r\n", "\n").replace('\r', "\n"));
        let mut document = Document {
            source,
            language,
            diagnostics: Vec::new(),
            outline: Outline::default(),
            remarks: OnceCell::new(),
        };
        match decode::run(text.into()) {
            Ok(_) => document.check(),
            Err(error) => document.diagnostics.push(error),
        }
        document
    }

    /// A compilation and its passes. It starts after `decode`, so that a byte-order mark keeps its place.
    fn compilation(&self, options: Options) -> (Compilation, Vec<&'static Pass>) {
        let passes = plan(self.language, &options).expect("no pass is asked for by name").split_off(1);
        let mut compilation = Compilation::new(&self.source.name, Vec::new(), options);
        (compilation.source, compilation.program) = (self.source.clone(), Program::Text);
        (compilation, passes)
    }

    fn check(&mut self) {
        let (mut compilation, passes) = self.compilation(Options::default());
        let mut tokens = Program::Text;
        for pass in passes.into_iter().take_while(|pass| pass.stage < Stage::Core) {
            match (pass.name, &tokens, &compilation.program) {
                ("parse", _, program) => tokens = program.clone(),
                ("typecheck", Program::MonicelliTokens(tokens), Program::MonicelliSyntax(syntax)) => {
                    self.outline = monicelli::outline(&self.source, tokens, syntax)
                }
                ("typecheck", Program::CheeseTokens(tokens), Program::CheeseSyntax(syntax)) => {
                    self.outline = cheese::outline(&self.source, tokens, syntax)
                }
                _ => {}
            }
            if compilation.run(pass).is_err() {
                break;
            }
        }
        self.diagnostics = compilation.diagnostics;
        mcc_ir::diagnostic::sort(&mut self.diagnostics);
        self.outline.finish(&self.source, self.language);
    }

    /// The text laid out, if it parses.
    pub fn formatted(&self) -> Option<String> {
        match self.language {
            Language::Cheese => front::cheese::format::format(&self.source).ok(),
            _ => front::monicelli::format::format(&self.source).ok(),
        }
    }

    /// What the optimizer says of the program. `None` if, between two passes, that is no longer wanted.
    fn remarks(&self, is_wanted: &dyn Fn() -> bool) -> Option<&[Remark]> {
        if self.remarks.get().is_none() && !self.diagnostics.iter().any(Diagnostic::is_error) {
            let whole_program = self.outline.symbols.iter().any(|symbol| symbol.is_entry);
            let options = Options { remarks: true, whole_program, ..Options::default() };
            let (mut compilation, passes) = self.compilation(options);
            for pass in passes.into_iter().take_while(|pass| pass.stage <= Stage::Optimize) {
                if !is_wanted() {
                    return None;
                }
                if compilation.run(pass).is_err() {
                    break;
                }
            }
            self.remarks.get_or_init(|| compilation.remarks);
        }
        Some(self.remarks.get().map_or(&[], Vec::as_slice))
    }
}
