//! The compiler as the playground's workers call it. Offsets count UTF-16 units, as JavaScript does, and answers are JSON.

use std::io::{self, Write};

use mcc_ir::interpret::{self, Streams};
use mcc_ir::source::Span;
use mcc_passes::options::{Language, Level, Options};
use mcc_passes::pipeline::{Stage, plan};
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::editor::Document;
use crate::error::Stop;
use crate::explore::{self, Recorder};
use crate::messages::{self, Message};
use crate::session::{Input, Observer, Pipeline, Session, Warnings};

#[wasm_bindgen]
extern "C" {
    /// Says whether there is room for more.
    #[wasm_bindgen(js_name = showOutput)]
    fn show_output(bytes: &[u8]) -> bool;
}

fn language_called(name: &str) -> Language {
    if name == "cheese" { Language::Cheese } else { Language::Monicelli }
}

fn options(level: usize, skipped_passes: Vec<String>) -> Options {
    Options { level: [Level::O0, Level::O1, Level::O2][level.min(2)], skipped_passes, ..Options::default() }
}

/// The explorer with no program yet.
#[wasm_bindgen(js_name = explorerPage)]
pub fn explorer_page() -> String {
    explore::waiting_page()
}

/// The names and purposes of the passes that can be switched off.
#[wasm_bindgen(js_name = optionalPasses)]
pub fn optional_passes(level: usize) -> String {
    let mut passes = plan(Language::Monicelli, &options(level, Vec::new())).unwrap_or_default();
    let mut seen = std::collections::HashSet::new();
    passes.retain(|pass| pass.level > Level::O0 && seen.insert(pass.name));
    passes.iter().map(|pass| json!([pass.name, pass.purpose])).collect::<Value>().to_string()
}

/// One version of the text in the editor.
#[wasm_bindgen]
pub struct Program {
    document: Document,
    /// The offset in bytes of each UTF-16 unit, and of the end.
    units: Vec<u32>,
}

#[wasm_bindgen]
impl Program {
    #[wasm_bindgen(constructor)]
    pub fn new(language: &str, text: &str) -> Program {
        let language = language_called(language);
        let document =
            Document::new(if language == Language::Cheese { "main.cl" } else { "main.mc" }, language, text);
        let text = document.source.text();
        let units = text.char_indices().flat_map(|(offset, it)| std::iter::repeat_n(offset, it.len_utf16()));
        let units = units.chain([text.len()]).map(|offset| offset as u32).collect();
        Program { document, units }
    }

    fn ends(&self, span: Span) -> [usize; 2] {
        [span.start, span.end].map(|offset| self.units.partition_point(|&unit| unit < offset))
    }

    fn offset(&self, unit: usize) -> u32 {
        self.units[unit.min(self.units.len() - 1)]
    }

    pub fn review(&self) -> String {
        let highlights =
            self.document.highlights().into_iter().map(|(span, class)| json!([self.ends(span), class]));
        let messages = self.document.diagnostics.iter().map(|it| {
            let fix = it.fix.as_ref().map(|fix| {
                let edits: Value =
                    fix.edits.iter().map(|(span, text)| json!([self.ends(*span), text])).collect();
                json!({ "title": fix.message, "edits": edits })
            });
            let place = self.ends(it.span().unwrap_or_default());
            json!({ "place": place, "isError": it.is_error(), "text": messages::with_notes(it), "fix": fix })
        });
        json!({ "highlights": highlights.collect::<Value>(), "messages": messages.collect::<Value>() })
            .to_string()
    }

    pub fn completions(&self, unit: usize) -> String {
        let completions = self.document.completions(self.offset(unit)).into_iter().map(|it| {
            let from = self.ends(it.replaces)[0];
            json!({ "label": it.label, "type": it.class, "detail": it.detail, "snippet": it.snippet, "from": from })
        });
        completions.collect::<Value>().to_string()
    }

    pub fn hover(&self, unit: usize) -> String {
        let hover = self.document.hover(self.offset(unit));
        json!(
            hover
                .map(|it| json!({ "place": self.ends(it.span), "code": it.code, "sentences": it.sentences }))
        )
        .to_string()
    }

    pub fn formatted(&self) -> String {
        json!(self.document.formatted()).to_string()
    }

    /// The explorer's model, with one step's graphs, or null if the program has errors.
    pub fn explore(&self, level: usize, skipped: Vec<String>, graphs_of: String) -> String {
        let mut watcher = Watcher { graphs_of: Some(graphs_of), ..Watcher::default() };
        let compiled =
            self.compile(Options { remarks: true, ..options(level, skipped) }, Stage::Object, &mut watcher);
        json!(compiled.ok().and(watcher.recorder).map(Recorder::into_model)).to_string()
    }

    /// Interprets the program, and says how it ended.
    pub fn run(&self, level: usize, skipped: Vec<String>, input: &str) -> String {
        let mut watcher = Watcher::default();
        let Ok(program) = self.compile(options(level, skipped), Stage::Prepare, &mut watcher) else {
            return json!(watcher.first_error.unwrap_or("The program does not compile.".into())).to_string();
        };
        let (mut input, mut output, mut errors) = (input.as_bytes(), Screen, Screen);
        let mut streams = Streams::new(&mut input, &mut output, &mut errors).line_buffered(true);
        let outcome =
            interpret::ssa::run(program.module().expect("the program is IR"), &mut streams, u64::MAX);
        json!(match outcome {
            Ok(0) => "Finished.".to_string(),
            Ok(status) => format!("Finished with status {}.", status as u8),
            Err(interpret::Stop::Output(_)) => "Stopped: there is no room for more output.".to_string(),
            Err(stop) => stop.to_string(),
        })
        .to_string()
    }

    fn compile(&self, options: Options, last: Stage, watcher: &mut Watcher) -> Result<Pipeline, Stop> {
        let Document { source, language, .. } = &self.document;
        let mut session = Session::new(options, Warnings::Hide, watcher);
        let checked = session.check(vec![Input {
            name: source.name.clone(),
            language: *language,
            bytes: source.text().into(),
        }])?;
        let is_whole = checked.interface.has_entry();
        if !is_whole && last < Stage::Object {
            session.report(checked.interface.no_entry(source))?;
        }
        let mut program = session.join(checked, is_whole)?;
        session.advance(&mut program, last)?;
        Ok(program)
    }
}

#[derive(Default)]
struct Watcher {
    /// `None` if nothing is to be recorded.
    graphs_of: Option<String>,
    recorder: Option<Recorder>,
    first_error: Option<String>,
}

impl Observer for Watcher {
    fn report(&mut self, message: &Message) {
        self.first_error.get_or_insert_with(|| message.short());
    }

    fn after_pass(&mut self, pipeline: &mut Pipeline) -> Result<(), Stop> {
        if self.graphs_of.is_some() {
            let remarks = std::mem::take(&mut pipeline.compilation.remarks);
            let recorder = self.recorder.get_or_insert_with(|| Recorder::new(pipeline, None));
            recorder.graphs_only_of.clone_from(&self.graphs_of);
            recorder.record(pipeline, &remarks);
        }
        Ok(())
    }
}

struct Screen;

impl Write for Screen {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if show_output(bytes) { Ok(bytes.len()) } else { Err(io::ErrorKind::StorageFull.into()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
