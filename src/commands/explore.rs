//! `mcc explore`: compiles one file, and writes a page that shows every pass.

use mcc_passes::options::Options;
use mcc_passes::pipeline::{Pass, Stage};

use super::console::Console;
use super::job::Job;
use crate::cli::{Emit, ExploreArguments};
use crate::error::Stop;
use crate::explore::{Focus, Recorder};
use crate::messages::Message;
use crate::session::{Observer, Pipeline, Session};
use crate::system::files::{self, Mode};

pub fn explore(arguments: &ExploreArguments) -> Result<(), Stop> {
    let job = Job::new(&arguments.compile)?;
    let ([source], []) = (job.inputs.sources.as_slice(), job.inputs.foreign.as_slice()) else {
        return Err(Stop::Usage("`mcc explore` takes one file of Monicelli, cheese-lang or IR".into()));
    };
    let default = || source.default_output(Emit::Asm).with_extension("html");
    let path = arguments.output.clone().unwrap_or_else(default);
    files::refuse_to_overwrite(&path, job.inputs.paths())?;

    let console = Console::new(job.arguments, &[source.language], &job.options)?;
    let input = source.read()?;
    let mut watcher = Watcher { console, recorder: None, job: &job, function: arguments.function.as_deref() };
    let options = Options { remarks: true, ..job.options.clone() };
    let mut session = Session::new(options, job.arguments.messages.warnings(), &mut watcher);
    let compiled = session.check(vec![input]).and_then(|checked| {
        let is_whole = job.is_self_contained() && checked.interface.has_entry();
        let mut program = session.join(checked, is_whole)?;
        session.advance(&mut program, Stage::Object)
    });
    watcher.console.finish();
    compiled?;
    files::write(&path, watcher.recorder.expect("a pass has run").into_html().as_bytes(), Mode::Data)
}

/// Records each pass, and tells the user what any other build would.
struct Watcher<'a> {
    job: &'a Job<'a>,
    console: Console,
    recorder: Option<Recorder>,
    function: Option<&'a str>,
}

impl Observer for Watcher<'_> {
    fn report(&mut self, message: &Message) {
        self.console.report(message);
    }

    fn before_pass(&mut self, pass: &'static Pass) {
        self.console.before_pass(pass);
    }

    fn replace_pass(&mut self, pipeline: &mut Pipeline) -> Option<Result<String, Stop>> {
        self.console.replace_pass(pipeline)
    }

    fn after_pass(&mut self, pipeline: &mut Pipeline) -> Result<(), Stop> {
        let remarks = pipeline.compilation.remarks.clone();
        if !self.job.options.remarks {
            pipeline.compilation.remarks.clear();
        }
        self.console.after_pass(pipeline)?;
        let recorder = match &mut self.recorder {
            Some(recorder) => recorder,
            none => {
                let (source, language) = (&pipeline.compilation.source, self.job.inputs.sources[0].language);
                none.insert(Recorder::new(
                    pipeline,
                    self.function.map(|name| Focus::find(name, source, language)).transpose()?,
                ))
            }
        };
        recorder.record(pipeline, &remarks);
        Ok(())
    }
}
