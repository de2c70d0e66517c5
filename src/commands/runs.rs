//! The runs of passes, as the command line names them: `PASS`, `PASS:2` or `all`.

use mcc_passes::options::{Language, Options};
use mcc_passes::pipeline::{current_name, find_pass, plan};

use crate::error::Stop;
use crate::session::Run;

/// All the runs that some source files will go through.
pub struct Runs<'a> {
    pub all: Vec<Run>,
    /// One for each file.
    pub languages: &'a [Language],
}

impl<'a> Runs<'a> {
    pub fn new(languages: &'a [Language], options: &Options) -> Result<Runs<'a>, Stop> {
        let mut all = Vec::new();
        for (index, &language) in languages.iter().enumerate() {
            if !languages[..index].contains(&language) {
                let passes = plan(language, options).map_err(|error| Stop::Usage(error.to_string()))?;
                all.extend((0..passes.len()).map(|place| Run::after(&passes[..place], passes[place])));
            }
        }
        Ok(Runs { all, languages })
    }

    /// At least one.
    pub fn named(&self, request: &str) -> Result<Vec<Run>, Stop> {
        let (name, number) =
            request.split_once(':').map_or((request, None), |(name, number)| (name, Some(number)));
        let mut chosen = self.all.clone();
        chosen.retain(|run| request == "all" || run.pass.name == current_name(name));
        let Some(times) = chosen.iter().map(|run| run.number).max() else {
            let found = self.languages.iter().map(|&language| find_pass(language, name)).reduce(Result::or);
            return Err(Stop::Usage(match found {
                Some(Err(error)) => error.to_string(),
                _ => format!(
                    "`{name}` does not run with these options; `--list-passes` lists the passes that do"
                ),
            }));
        };
        chosen.retain(|run| number.is_none_or(|number| number.parse() == Ok(run.number)));
        if chosen.is_empty() {
            let times = if times == 1 { "once".to_string() } else { format!("{times} times") };
            return Err(Stop::Usage(format!(
                "there is no `{request}`: `{name}` runs {times}, first as `{name}:1`"
            )));
        }
        Ok(chosen)
    }
}
