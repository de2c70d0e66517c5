//! What the optimizer gains, and what it must not cost, in figures that do not depend on the machine's speed.

mod awkward;
mod lanes;
mod rewrites;
#[path = "../support/mod.rs"]
mod support;

use mcc_ir::interpret::{self, ssa::Counts};
use mcc_passes::options::{Language, Level, Options};
use mcc_passes::pipeline::{Compilation, Program, Stage, plan, with_deep_stack};

/// What a program printed, and the instructions that it ran.
struct Work {
    output: Vec<u8>,
    counts: Counts,
}

impl Work {
    /// Interprets the program as the optimizer leaves it, with its switches spelt out.
    fn of(language: Language, source: &str, level: Level, input: &str) -> Work {
        let options = Options { level, whole_program: true, ..Options::default() };
        let mut compilation = Compilation::new("test", source.into(), options.clone());
        with_deep_stack(|| {
            for pass in plan(language, &options).unwrap() {
                if pass.stage < Stage::Runtime || pass.name == "lower-switch" {
                    compilation
                        .run(pass)
                        .unwrap_or_else(|failure| panic!("{failure:?}: {:?}", compilation.diagnostics));
                }
            }
        });
        let Program::Cfg(module) = &compilation.program else { panic!("it is not a module") };
        let mut counts = Counts::new();
        let transcript = interpret::capture(input.as_bytes(), |streams| {
            let outcome;
            (outcome, counts) = interpret::ssa::run_counting(module, streams, 200_000_000);
            outcome
        });
        assert!(matches!(transcript.outcome, Ok(0)), "{:?} from\n{source}", transcript.outcome);
        Work { output: transcript.output, counts }
    }

    fn total(&self) -> u64 {
        self.counts.values().sum()
    }

    fn count(&self, names: &[&str]) -> u64 {
        names.iter().filter_map(|name| self.counts.get(name)).sum()
    }
}
