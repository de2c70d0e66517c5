//! Prints the program between passes: `--dump-ir`, `--dump-cfg`, `-t`, `-p` and `-s`.

use mcc_passes::back::output::graphviz;
use mcc_passes::options::{Language, Options};
use mcc_passes::pipeline::{Pass, Program, Stage, current_name, find_pass, plan};

use crate::cli::{InspectArguments, IrFormat};
use crate::error::Stop;
use crate::messages::printable;
use crate::session::Pipeline;
use crate::system::files;

/// One run of a pass.
#[derive(Clone, Copy)]
struct Run {
    name: &'static str,
    /// From 1.
    number: usize,
    stage: Stage,
    /// Whether the program is no longer a tree after it.
    is_past_trees: bool,
}

impl Run {
    fn last_of(passes: &[&'static Pass]) -> Run {
        let Pass { name, stage, .. } = *passes[passes.len() - 1];
        let number = passes.iter().filter(|pass| pass.name == name).count();
        let is_past_trees = stage > Stage::Core || passes.iter().any(|pass| pass.name == "build-cfg");
        Run { name, number, stage, is_past_trees }
    }

    fn has(self, view: View) -> bool {
        match view {
            View::Text => true,
            View::Json => self.is_past_trees && self.stage <= Stage::Runtime,
            View::Graph => self.is_past_trees && self.stage <= Stage::Machine,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum View {
    Text,
    Json,
    Graph,
}

pub struct Dumps {
    wanted: Vec<(Run, View)>,
    has_several_files: bool,
}

impl Dumps {
    /// `languages` has one entry for each source file.
    pub fn new(
        arguments: &InspectArguments,
        languages: &[Language],
        options: &Options,
    ) -> Result<Dumps, Stop> {
        let mut runs = Vec::new();
        for (index, &language) in languages.iter().enumerate() {
            if !languages[..index].contains(&language) {
                let passes = plan(language, options).map_err(|error| Stop::Usage(error.to_string()))?;
                runs.extend((1..=passes.len()).map(|end| Run::last_of(&passes[..end])));
            }
        }
        let ir_view = if arguments.ir_format == IrFormat::Json { View::Json } else { View::Text };
        let mut wanted = Vec::new();
        for (requests, view) in [(&arguments.dump_ir, ir_view), (&arguments.dump_cfg, View::Graph)] {
            for request in requests {
                wanted.extend(choose(request, view, &runs, languages)?.into_iter().map(|run| (run, view)));
            }
        }
        for (is_set, run, view) in [
            (arguments.trace_lexer, runs.iter().find(|run| run.name == "lex"), View::Text),
            (arguments.print_ast, runs.iter().find(|run| run.name == "parse"), View::Text),
            (arguments.print_ir, runs.iter().rfind(|run| run.stage <= Stage::Optimize), ir_view),
        ] {
            wanted.extend(run.filter(|_| is_set).map(|&run| (run, view)));
        }
        let mut dumps = Dumps { wanted: Vec::new(), has_several_files: languages.len() > 1 };
        for (run, view) in wanted {
            if !dumps.views_after(run).any(|known| known == view) {
                dumps.wanted.push((run, view));
            }
        }
        Ok(dumps)
    }

    pub fn is_empty(&self) -> bool {
        self.wanted.is_empty()
    }

    /// How far the passes must run for all the dumps to be printed.
    pub fn last_stage(&self) -> Stage {
        self.wanted.iter().map(|(run, _)| run.stage).max().unwrap_or(Stage::Decode)
    }

    fn views_after(&self, run: Run) -> impl Iterator<Item = View> {
        let is_it = move |(other, _): &&(Run, View)| (other.name, other.number) == (run.name, run.number);
        self.wanted.iter().filter(is_it).map(|&(_, view)| view)
    }

    /// Prints what was asked for after the pass that has just run.
    pub fn print(&self, pipeline: &Pipeline) -> Result<(), Stop> {
        let (run, compilation) = (Run::last_of(pipeline.passes_done()), &pipeline.compilation);
        for view in self.views_after(run) {
            let (comment, text) = match (view, &compilation.program) {
                (View::Json, Program::Cfg(module)) => (None, mcc_ir::text::print_json(module)),
                (View::Graph, Program::Cfg(module)) => (Some("//"), graphviz::write(module)),
                (View::Graph, Program::Machine(module)) => (Some("//"), graphviz::write_machine(module)),
                _ => (Some("#"), compilation.listing().to_string()),
            };
            match comment.zip(self.heading(run, &compilation.source.name)) {
                Some((comment, heading)) => files::print(format!("{comment} {heading}\n{text}\n"))?,
                None => files::print(text)?,
            }
        }
        Ok(())
    }

    /// A dump that stands alone has none.
    fn heading(&self, run: Run, file: &str) -> Option<String> {
        let is_for_each_file = self.has_several_files && run.stage < Stage::Ssa;
        let number = if run.number > 1 { format!(":{}", run.number) } else { String::new() };
        let file = if is_for_each_file { format!(", in {}", printable(file)) } else { String::new() };
        (is_for_each_file || self.wanted.len() > 1).then(|| format!("after {}{number}{file}", run.name))
    }
}

/// The runs that `all`, `PASS` or `PASS:2` stands for.
fn choose(request: &str, view: View, runs: &[Run], languages: &[Language]) -> Result<Vec<Run>, Stop> {
    let (name, number) =
        request.split_once(':').map_or((request, None), |(name, number)| (name, Some(number)));
    let mut chosen: Vec<Run> =
        runs.iter().copied().filter(|run| request == "all" || run.name == current_name(name)).collect();
    let Some(times) = chosen.iter().map(|run| run.number).max() else {
        let found = languages.iter().map(|&language| find_pass(language, name)).reduce(Result::or);
        return Err(Stop::Usage(match found {
            Some(Err(error)) => error.to_string(),
            _ => {
                format!("`{name}` does not run with these options; `--list-passes` lists the passes that do")
            }
        }));
    };
    chosen.retain(|run| number.is_none_or(|number| number.parse() == Ok(run.number)));
    if chosen.is_empty() {
        let times = if times == 1 { "once".to_string() } else { format!("{times} times") };
        return Err(Stop::Usage(format!(
            "there is no `{request}`: `{name}` runs {times}, first as `{name}:1`"
        )));
    }
    chosen.retain(|run| run.has(view));
    if chosen.is_empty() {
        let (form, end) = if view == View::Json { ("JSON", "select") } else { ("graph", "encode") };
        return Err(Stop::Usage(format!(
            "the program has no {form} form after `{request}`: it has one from `build-cfg` until before `{end}`"
        )));
    }
    Ok(chosen)
}
