//! Chooses the rows of the table that one compilation runs.

use std::fmt;

use super::pass::{Pass, Stage};
use super::table::{PASSES, current_name};
use crate::shared::options::{Language, Level, Options};

/// Why the passes that were asked for cannot run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PlanError(String);

impl fmt::Display for PlanError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for PlanError {}

fn passes_of(language: Language) -> impl Iterator<Item = &'static Pass> {
    PASSES.iter().filter(move |pass| match pass.stage {
        Stage::Monicelli => language == Language::Monicelli,
        Stage::Cheese => language == Language::Cheese,
        Stage::Core => language != Language::Ir,
        Stage::Ir => language == Language::Ir,
        _ => true,
    })
}

/// The first pass of this language with this name. The error lists the names that come near.
pub fn find_pass(language: Language, name: &str) -> Result<&'static Pass, PlanError> {
    passes_of(language).find(|pass| pass.name == current_name(name)).ok_or_else(|| {
        let mut near: Vec<&str> = passes_of(language).map(|pass| pass.name).collect();
        near.retain(|known| {
            strsim::jaro_winkler(known, name) > 0.8 || name.len() > 2 && known.contains(name)
        });
        near.sort_unstable();
        near.dedup();
        let advice = match near.as_slice() {
            [] => "`--list-passes` lists them all".to_string(),
            near => format!("did you mean `{}`?", near.join("` or `")),
        };
        PlanError(format!("there is no pass called `{}`; {advice}", name.escape_debug()))
    })
}

/// The passes that take a file of this language to an object, in order.
pub fn plan(language: Language, options: &Options) -> Result<Vec<&'static Pass>, PlanError> {
    let mut passes: Vec<_> = passes_of(language).filter(|pass| pass.level <= options.level).collect();
    let debugging = options.debug_directory.is_some() && options.level == Level::O0;
    passes.retain(|pass| debugging || !pass.is_for_debugger);
    if let Some(names) = &options.passes {
        let chosen = names.iter().map(|name| optimization(language, name)).collect::<Result<Vec<_>, _>>()?;
        // Their later runs, on the run-time support, go too.
        let optimizes = |name| PASSES.iter().any(|pass| pass.name == name && pass.stage == Stage::Optimize);
        passes.retain(|pass| {
            !optimizes(pass.name) && (pass.stage != Stage::Prepare || pass.level == Level::O0)
        });
        let place = passes.partition_point(|pass| pass.stage < Stage::Optimize);
        passes.splice(place..place, chosen);
    }
    for name in &options.skipped_passes {
        let pass = find_pass(language, name)?;
        if pass.level == Level::O0 {
            let purpose = pass.purpose;
            return Err(PlanError(format!(
                "`{name}` cannot be skipped: the passes after it need it to {purpose}"
            )));
        }
        passes.retain(|other| other.name != pass.name);
    }
    Ok(passes)
}

fn optimization(language: Language, name: &str) -> Result<&'static Pass, PlanError> {
    let pass = find_pass(language, name)?;
    let reason = match pass.stage {
        Stage::Optimize | Stage::Prepare => return Ok(pass),
        stage if stage < Stage::Optimize => "they work on SSA form, so it always runs before them",
        _ => "they keep the program independent of the target, so it always runs after them",
    };
    Err(PlanError(format!("`{name}` cannot be placed among the optimization passes: {reason}")))
}
