//! The explorer: one web page that shows what every pass did to a program.
//!
//! A [`Recorder`] looks at the program after each pass, and adds a step to the [`model`]. [`html`] then
//! puts that model, as JSON, into one file with the scripts and styles in `page/`, which draw it.

mod compare;
mod focus;
mod graph;
mod html;
mod layout;
mod limits;
mod model;
mod registers;
mod sections;

use std::collections::HashMap;

use mcc_ir::listing::Listing;
use mcc_ir::source::Position;
use mcc_ir::x86;
use mcc_passes::pipeline::{Compilation, Pass, Program, Remark, Stage};

use crate::session::Pipeline;
pub use focus::Focus;
use graph::Shape;
use limits::{Budget, clip};
use model::{Language, Page, Section, Step, Text};

pub struct Recorder {
    page: Page,
    budget: Budget,
    focus: Option<Focus>,
    /// The only step whose graphs are laid out, which is most of the work.
    pub graphs_only_of: Option<String>,
    /// Most passes leave most functions alone, so equal sections are kept once.
    section_numbers: HashMap<(Text, usize), usize>,
    last_listing: Listing,
    /// The number that positions have for the explored file. An IR file comes after those that it names.
    own_file: u32,
    /// The machine code whose values the chart of registers follows.
    before_allocation: Option<x86::Module>,
}

impl Recorder {
    /// Starts once the source has been decoded.
    pub fn new(pipeline: &Pipeline, focus: Option<Focus>) -> Recorder {
        let Compilation { source, options, .. } = &pipeline.compilation;
        let page = Page {
            file: clip(source.name.rsplit('/').next().unwrap_or_default()),
            level: format!("-{:?}", options.level),
            source: sections::source(source, focus.as_ref()),
            steps: Vec::new(),
            sections: Vec::new(),
        };
        Recorder {
            page,
            budget: Budget::for_each_of(pipeline.pass_count(), source.text().len()),
            focus,
            graphs_only_of: None,
            section_numbers: HashMap::new(),
            last_listing: Listing::default(),
            own_file: 0,
            before_allocation: None,
        }
    }

    /// Adds the pass that has just run.
    pub fn record(&mut self, pipeline: &Pipeline, remarks: &[Remark]) {
        let (pass, program) = (pipeline.last_pass(), &pipeline.compilation.program);
        if let (Stage::Ir, Program::Cfg(module)) = (pass.stage, program) {
            self.own_file = module.files.len() as u32 - 1;
        }
        let (language, size, unit) = measure(program, &pipeline.compilation);
        let listing = self.listing(&pipeline.compilation);
        let (texts, omitted_functions) =
            sections::split(&listing, language, self.focus.as_ref(), self.budget.listing_bytes);
        let id = pipeline.last_run().to_string();
        let is_drawn = self.graphs_only_of.as_ref().is_none_or(|wanted| *wanted == id);
        let sections = self.add_sections(texts, program, if is_drawn { self.budget.blocks } else { 0 });

        let previous = self.page.steps.last().filter(|previous| previous.language == language);
        let hunks = previous.map(|previous| compare::steps(&self.page, previous, &sections));

        let line =
            |remark: &Remark| if remark.position.file == self.own_file { remark.position.line } else { 0 };
        let is_wanted = |remark: &&Remark| {
            self.focus.as_ref().is_none_or(|focus| focus.lines.contains(&remark.position.line))
        };
        let remarks: Vec<_> = remarks.iter().filter(is_wanted).collect();
        let changed = match self.focus {
            Some(_) => self.page.steps.last().is_none_or(|last| last.sections != sections),
            None => listing.to_string() != self.last_listing.to_string(),
        };
        let step = Step {
            id,
            purpose: match pipeline.last_command() {
                Some(command) => format!("{}, done by {}", pass.purpose, clip(command)),
                None => pass.purpose.into(),
            },
            stage: stage_title(pass),
            language,
            size,
            unit,
            changed,
            remarks: remarks.iter().take(limits::REMARKS).map(|it| (clip(&it.text), line(it))).collect(),
            omitted_remarks: remarks.len().saturating_sub(limits::REMARKS),
            omitted_functions,
            hunks,
            charts: self.charts(program, &sections),
            sections,
        };
        self.page.steps.push(step);
        self.last_listing = listing;
    }

    pub fn into_html(self) -> String {
        html::write(Some(&self.page))
    }

    /// For a page that is [`waiting_page`] for it.
    #[cfg(target_family = "wasm")]
    pub fn into_model(self) -> String {
        html::json(&self.page)
    }

    /// The program as text, with only those line numbers that are the explored file's.
    fn listing(&self, compilation: &Compilation) -> Listing {
        let listing = compilation.listing();
        if self.own_file == 0 {
            return listing;
        }
        let mut masked = compilation.clone();
        for_each_position(&mut masked.program, |position| {
            if position.file != self.own_file {
                position.line = 0;
            }
        });
        let mut own = Listing::default();
        for ((text, _), (_, line)) in listing.lines().zip(masked.listing().lines()) {
            own.line(0, line, text);
        }
        own
    }

    fn add_sections(&mut self, texts: Vec<Text>, program: &Program, most_blocks: usize) -> Vec<usize> {
        let shapes: Vec<_> = texts.iter().map(|text| Shape::of(program, text)).collect();
        let block_counts = shapes.iter().flatten().map(Shape::block_count);
        let share = limits::fair_share(block_counts, most_blocks).min(limits::BLOCKS_IN_A_GRAPH);
        let add = |(text, shape): (Text, Option<Shape>)| {
            let blocks = shape.as_ref().map_or(0, |shape| shape.block_count().min(share));
            *self.section_numbers.entry((text, blocks)).or_insert_with_key(|(text, _)| {
                let graph = shape.map(|shape| shape.draw(text, blocks));
                self.page.sections.push(Section { text: text.clone(), graph });
                self.page.sections.len() - 1
            })
        };
        texts.into_iter().zip(shapes).map(add).collect()
    }

    /// Only the pass that assigns registers has charts.
    fn charts(&mut self, program: &Program, sections: &[usize]) -> Vec<model::Chart> {
        let Program::Machine(module) = program else { return Vec::new() };
        if module.form == x86::Form::Ssa {
            self.before_allocation = Some(module.clone());
        }
        let Some(before) = self.before_allocation.take_if(|_| module.form == x86::Form::Allocated) else {
            return Vec::new();
        };
        let chart = |&number: &usize| registers::chart(&before, module, &self.page.sections[number].text);
        sections.iter().filter_map(chart).collect()
    }
}

/// A page with no program, which shows those that the page around it sends.
#[cfg(target_family = "wasm")]
pub fn waiting_page() -> String {
    html::write(None)
}

/// The program's language, and its size in the unit that suits that.
fn measure(program: &Program, compilation: &Compilation) -> (Language, usize, &'static str) {
    let lines = || compilation.listing().lines().count();
    match program {
        Program::Bytes(_) | Program::Text => (Language::Text, lines(), "line"),
        Program::MonicelliTokens(_) | Program::CheeseTokens(_) => (Language::Tokens, lines(), "token"),
        Program::MonicelliSyntax(_) | Program::CheeseSyntax(_) => (Language::Syntax, lines(), "line"),
        Program::Core(_) => (Language::Core, lines(), "line"),
        Program::Cfg(module) => {
            let blocks = module.functions.values().flat_map(|function| function.blocks.values());
            (Language::Ir, blocks.map(|block| block.insts.len() + 1).sum(), "instruction")
        }
        Program::Machine(module) => {
            let size =
                |it: &x86::Function| it.order.iter().map(|&block| it[block].insts.len()).sum::<usize>();
            (Language::Machine, module.functions.iter().map(size).sum(), "instruction")
        }
        Program::Code(code) => {
            (Language::Bytes, code.functions.iter().map(|it| it.bytes.len()).sum(), "byte")
        }
        Program::Object(_, bytes) => (Language::Object, bytes.len(), "byte"),
    }
}

fn stage_title(pass: &Pass) -> &'static str {
    match pass.stage {
        Stage::Decode | Stage::Monicelli | Stage::Cheese | Stage::Ir => "Front end",
        Stage::Core | Stage::Ssa => "Into SSA",
        Stage::Optimize => "Optimization",
        Stage::Prepare | Stage::Runtime => "Lowering",
        Stage::Machine => "Machine code",
        Stage::Object => "Object file",
    }
}

fn for_each_position(program: &mut Program, mut visit: impl FnMut(&mut Position)) {
    match program {
        Program::Cfg(module) => {
            for function in module.functions.values_mut() {
                function.values.values_mut().for_each(|value| visit(&mut value.position));
                function.blocks.values_mut().for_each(|block| visit(&mut block.position));
            }
        }
        Program::Machine(module) => {
            let blocks = module.functions.iter_mut().flat_map(|function| function.blocks.values_mut());
            blocks.flat_map(|block| &mut block.insts).for_each(|inst| visit(&mut inst.position));
        }
        Program::Code(code) | Program::Object(code, _) => {
            let entries = code.functions.iter_mut().flat_map(|function| &mut function.positions);
            entries.for_each(|entry| visit(&mut entry.1));
        }
        _ => {}
    }
}
