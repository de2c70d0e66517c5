//! Generated programs, through every pass and through every other output.

use std::collections::{BTreeMap, BTreeSet};

use mcc_passes::back::output::c::Dialect::{C, Cpp};
use mcc_passes::options::{Language, Options};
use mcc_passes::pipeline::{PASSES, Pass, Stage};

use crate::campaign::{run_seeds, trials};
use crate::compare::BackEnd::{self, Llvm, Source};
use crate::compare::{Method, Trial, fingerprint, run};
use crate::{cheese, generate, graphs};

/// The program with this seed, under each of its configurations.
pub fn generated(language: Language, seed: u64) -> Vec<Trial> {
    let sample = match language {
        Language::Monicelli => generate::monicelli(seed),
        Language::Cheese => cheese::cheese(seed),
        Language::Ir => graphs::ir(seed),
    };
    trials(language, sample, seed)
}

/// How many programs of each language `cargo test` tries.
const QUICK_RUN: [(Language, u64); 3] =
    [(Language::Monicelli, 400), (Language::Cheese, 40), (Language::Ir, 300)];

fn every_stage((language, count): (Language, u64)) {
    run_seeds(&format!("{language:?}"), 0..count, Method::THOROUGH, |seed| generated(language, seed));
}

#[test]
fn monicelli_behaves_the_same_at_every_stage() {
    every_stage(QUICK_RUN[0]);
}

#[test]
fn cheese_behaves_the_same_at_every_stage() {
    every_stage(QUICK_RUN[1]);
}

#[test]
fn ir_behaves_the_same_at_every_stage() {
    every_stage(QUICK_RUN[2]);
}

/// A pass that no generated program sets to work would pass every trial.
#[test]
fn every_optimization_finds_work() {
    let optimizes = |pass: &&Pass| matches!(pass.stage, Stage::Optimize | Stage::Prepare);
    let mut changes: BTreeMap<&str, u32> =
        PASSES.iter().filter(optimizes).map(|pass| (pass.name, 0)).collect();
    for (language, count) in QUICK_RUN {
        for seed in 0..count {
            let options = Options { whole_program: true, ..Options::default() };
            let (mut compilation, passes) = Trial { options, ..generated(language, seed).remove(0) }.begin();
            let mut changed = BTreeSet::new();
            for pass in passes.into_iter().take_while(|pass| pass.stage < Stage::Runtime) {
                let before = fingerprint(&compilation.program);
                run(&mut compilation, pass).unwrap();
                changed.extend(
                    (optimizes(&pass) && fingerprint(&compilation.program) != before).then_some(pass.name),
                );
            }
            changed.into_iter().for_each(|name| *changes.entry(name).or_default() += 1);
        }
    }
    println!("programs that each pass changed: {changes:?}");
    changes.retain(|_, count| *count < 5);
    assert!(changes.is_empty(), "the generators seldom reach {changes:?}");
}

/// Other compilers are slow, so they get each program under just one configuration.
fn through(back_end: BackEnd, count: u64) {
    let third = if matches!(back_end, Llvm(_)) { Language::Ir } else { Language::Monicelli };
    run_seeds(&format!("{back_end:?}"), 0..count, Method { back_end, every_pass: false }, |seed| {
        let mut trials = generated([Language::Monicelli, Language::Cheese, third][seed as usize % 3], seed);
        vec![trials.swap_remove(seed as usize % trials.len())]
    });
}

#[test]
fn c_output_behaves_the_same() {
    through(Source(C, "cc -std=c99 -O1 -Wall -Werror"), 18);
}

#[test]
#[ignore = "needs tcc"]
fn c_output_behaves_the_same_with_tcc() {
    through(Source(C, "tcc"), 300);
}

#[test]
#[ignore = "needs clang-19"]
fn c_output_has_no_undefined_behaviour() {
    through(Source(C, "clang-19 -std=c99 -Wall -Werror -fsanitize=undefined"), 30);
}

#[test]
#[ignore = "needs c++"]
fn cpp_output_behaves_the_same() {
    through(Source(Cpp, "c++ -O2 -Wall -Werror"), 12);
}

#[test]
#[ignore = "needs clang-19"]
fn cpp_output_has_no_undefined_behaviour() {
    through(Source(Cpp, "clang++-19 -x c++ -Wall -Werror -fsanitize=undefined"), 12);
}

#[test]
#[ignore = "needs clang-19"]
fn llvm_output_behaves_the_same() {
    through(Llvm("clang-19 -O1"), 45);
}
