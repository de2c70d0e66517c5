//! The same input and flags give the same bytes, on any number of threads and however passes are grouped.

use mcc_passes::options::{Language, Level, Options};
use mcc_passes::pipeline::{Program, Remark};

use crate::compare::Trial;
use crate::generate;
use crate::programs::generated;

/// Many generated programs as one, large enough to be compiled in parallel.
fn large_program() -> String {
    let part = |seed: u64| {
        let is_function = |word: &str| {
            word == "cerca" || word.strip_prefix('f').is_some_and(|number| number.parse::<u32>().is_ok())
        };
        let rename = |word: &str| if is_function(word) { format!("{word}_{seed}") } else { word.to_string() };
        let source = generate::monicelli(seed).source.split(' ').map(rename).collect::<Vec<_>>().join(" ");
        source
            .replace("Lei ha clacsonato", &format!("blinda la supercazzola Necchi main{seed} o scherziamo?"))
    };
    (0..120).map(part).collect()
}

/// The object and the remarks, with at most `group` passes run together.
fn compile(trial: &Trial, group: usize) -> (Vec<u8>, Vec<Remark>) {
    let (mut compilation, mut passes) = trial.begin();
    while !passes.is_empty() {
        let count = compilation.run_some(&passes[..group.min(passes.len())]).unwrap();
        passes.drain(..count);
    }
    let Program::Object(_, bytes) = compilation.program else { panic!("no object was made") };
    compilation.remarks.sort();
    compilation.remarks.dedup();
    (bytes, compilation.remarks)
}

/// The other tests run passes one by one, to verify each. The command line runs them in groups.
#[test]
fn the_object_does_not_depend_on_how_passes_are_grouped() {
    for (seed, language) in
        (0..45).zip([Language::Monicelli, Language::Ir, Language::Cheese].into_iter().cycle())
    {
        for mut trial in generated(language, seed) {
            (trial.options.verify, trial.options.remarks) = (false, true);
            assert!(
                compile(&trial, 1) == compile(&trial, usize::MAX),
                "{language:?}, seed {seed}: {:?}",
                trial.options
            );
        }
    }
}

#[test]
fn the_object_does_not_depend_on_the_number_of_threads() {
    for (level, debug_directory) in [(Level::O0, Some("/".to_string())), (Level::O2, None)] {
        let options = Options { level, debug_directory, remarks: true, ..Options::default() };
        let trial =
            Trial { language: Language::Monicelli, source: large_program(), input: Vec::new(), options };
        let [alone, together] = [1, 7].map(|threads| {
            let pool =
                rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(64 << 20).build().unwrap();
            pool.install(|| compile(&trial, usize::MAX))
        });
        assert!(alone == together, "the objects or the remarks differ at {level:?}");
    }
}
