//! Prints the program between passes: `--dump-ir`, `--dump-cfg`, `-t`, `-p` and `-s`.

use mcc_passes::back::output::graphviz;
use mcc_passes::pipeline::{Program, Stage};

use super::runs::Runs;
use crate::cli::{InspectArguments, IrFormat};
use crate::error::Stop;
use crate::messages::printable;
use crate::session::{Pipeline, Run};
use crate::system::files;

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
    pub fn new(arguments: &InspectArguments, runs: &Runs) -> Result<Dumps, Stop> {
        let ir_view = if arguments.ir_format == IrFormat::Json { View::Json } else { View::Text };
        let mut wanted = Vec::new();
        for (requests, view) in [(&arguments.dump_ir, ir_view), (&arguments.dump_cfg, View::Graph)] {
            for request in requests {
                wanted.extend(choose(request, view, runs)?.into_iter().map(|run| (run, view)));
            }
        }
        for (is_set, run, view) in [
            (arguments.trace_lexer, runs.all.iter().find(|run| run.pass.name == "lex"), View::Text),
            (arguments.print_ast, runs.all.iter().find(|run| run.pass.name == "parse"), View::Text),
            (arguments.print_ir, runs.all.iter().rfind(|run| run.pass.stage <= Stage::Optimize), ir_view),
        ] {
            wanted.extend(run.filter(|_| is_set).map(|&run| (run, view)));
        }
        let mut dumps = Dumps { wanted: Vec::new(), has_several_files: runs.languages.len() > 1 };
        for dump in wanted {
            if !dumps.wanted.contains(&dump) {
                dumps.wanted.push(dump);
            }
        }
        Ok(dumps)
    }

    pub fn is_empty(&self) -> bool {
        self.wanted.is_empty()
    }

    /// How far the passes must run for all the dumps to be printed.
    pub fn last_stage(&self) -> Stage {
        self.wanted.iter().map(|(run, _)| run.pass.stage).max().unwrap_or(Stage::Decode)
    }

    /// Prints what was asked for after the pass that has just run.
    pub fn print(&self, pipeline: &Pipeline) -> Result<(), Stop> {
        let (run, compilation) = (pipeline.last_run(), &pipeline.compilation);
        for &(_, view) in self.wanted.iter().filter(|(wanted, _)| *wanted == run) {
            let (comment, text) = match (view, &compilation.program) {
                (View::Json, _) if compilation.has_errors() => continue,
                (View::Json, _) => (None, json(pipeline)?),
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
        let is_for_each_file = self.has_several_files && run.pass.stage < Stage::Ssa;
        let file = if is_for_each_file { format!(", in {}", printable(file)) } else { String::new() };
        (is_for_each_file || self.wanted.len() > 1).then(|| format!("after {run}{file}"))
    }
}

pub fn json(pipeline: &Pipeline) -> Result<String, Stop> {
    let last = pipeline.last_pass();
    let failed = |reason| Stop::failed(format!("cannot write the program after `{}`: {reason}", last.name));
    pipeline.compilation.json(last).map_err(failed)
}

/// Those of the runs that have this view.
fn choose(request: &str, view: View, runs: &Runs) -> Result<Vec<Run>, Stop> {
    let mut chosen = runs.named(request)?;
    chosen.retain(|run| match view {
        View::Text => true,
        // What reads a stream of them can count on one form.
        View::Json if request == "all" => run.is_past_trees() && run.pass.stage <= Stage::Runtime,
        View::Json => run.pass.stage <= Stage::Machine,
        View::Graph => run.is_past_trees() && run.pass.stage <= Stage::Machine,
    });
    if chosen.is_empty() {
        let (form, start) = if view == View::Json { ("JSON", "decode") } else { ("graph", "build-cfg") };
        return Err(Stop::Usage(format!(
            "the program has no {form} form after `{request}`: it has one from `{start}` until before `encode`"
        )));
    }
    Ok(chosen)
}
