//! Damaged IR is either refused with a position, or is a program like any other: it reads back, and every
//! stage of it behaves the same.

use fastrand::Rng;
use mcc_ir::cfg::Module;
use mcc_ir::source::Source;
use mcc_ir::table::{id, index};
use mcc_ir::text;
use mcc_passes::options::{Language, Level};
use mcc_passes::pipeline::{Program, with_deep_stack};

use crate::behaviour::Behaviour;
use crate::campaign::require_agreement;
use crate::compare::{Culprit, Method, Trial, run};
use crate::configurations::at_level;
use crate::generate::{self, Sample};

/// A generated program's IR after some pass, as text or as JSON.
fn dump(seed: u64, as_json: bool) -> Trial {
    let Sample { source, input } = generate::monicelli(seed);
    let trial = Trial { language: Language::Monicelli, source, input, options: at_level(Level::O2) };
    let (mut compilation, passes) = trial.begin();
    let mut dumps = Vec::new();
    for pass in passes.into_iter().take_while(|pass| pass.stage < mcc_passes::pipeline::Stage::Runtime) {
        run(&mut compilation, pass).unwrap();
        if let Program::Cfg(module) = &compilation.program {
            dumps.push(module.clone());
        }
    }
    let module = &dumps[seed as usize * 7 % dumps.len()];
    let source = if as_json { text::print_json(module) } else { text::print(module).to_string() };
    Trial { language: Language::Ir, source, ..trial }
}

fn mutate(text: &str, rng: &mut Rng) -> String {
    const ODD: [&str; 12] =
        ["", "\"", "\\", "%", "-", "..", "{", "}", "\n", "\0", "è", "99999999999999999999"];
    let separator = if rng.bool() { '\n' } else { ' ' };
    let mut pieces: Vec<String> = text.split_inclusive(separator).map(String::from).collect();
    let (at, other) = (rng.usize(..pieces.len()), rng.usize(..pieces.len()));
    match rng.u32(..8) {
        0 => drop(pieces.remove(at)),
        1 => pieces.swap(at, other),
        2 => pieces.insert(at, pieces[other].clone()),
        3 => pieces.truncate(at),
        4 => pieces[at].insert_str(0, ODD[rng.usize(..ODD.len())]),
        // A piece that begins and ends alike often fits, which gives a new program and not an error.
        _ => {
            let shape = |piece: &str| {
                (piece.chars().next(), piece.chars().rev().nth(1).map(|it| it.is_alphanumeric() || it == ')'))
            };
            let alike: Vec<&String> =
                pieces.iter().filter(|piece| shape(piece) == shape(&pieces[at])).collect();
            pieces[at] = alike[rng.usize(..alike.len())].clone();
        }
    }
    pieces.concat()
}

/// Whether it parses. If it does not, the message must point into the text.
fn parses(text: &str) -> bool {
    let source = Source::new("damaged.ir", text.to_string());
    let Err(error) = text::parse(&source) else { return true };
    let place = error.primary.unwrap_or_else(|| panic!("`{}` has no position", error.message));
    assert!(text.get(place.span.range()).is_some(), "`{}` points outside the text", error.message);
    false
}

/// Whether it behaves differently once its globals are elsewhere, as they will be in a native program.
fn shows_an_address(mutant: &Trial) -> bool {
    let mut module = text::parse(&Source::new("damaged.ir", mutant.source.clone())).unwrap();
    let run = |module: &Module| Behaviour::interpret(&Program::Cfg(module.clone()), &mutant.input, 1_000_000);
    let (before, count) = (run(&module), module.globals.len());
    module.globals.alloc_many(module.globals.values().cloned().collect::<Vec<_>>());
    module
        .functions
        .values_mut()
        .for_each(|function| function.map_globals(|global| Some(id(index(global) + count))));
    run(&module) != before
}

fn check_mutants(as_json: bool, seeds: u64) {
    let mut rng = Rng::with_seed(4);
    let (mut survivors, mut refused) = (Vec::new(), 0);
    with_deep_stack(|| {
        for original in (0..seeds).map(|seed| dump(seed, as_json)) {
            for _ in 0..40 {
                let mutant = Trial { source: mutate(&original.source, &mut rng), ..original.clone() };
                if !parses(&mutant.source) {
                    refused += 1;
                } else if !mutant
                    .compile(Method::THOROUGH, 0)
                    .is_err_and(|fault| fault.culprit == Culprit::Program)
                    && !shows_an_address(&mutant)
                {
                    survivors.push(mutant);
                }
            }
        }
    });
    assert!(refused > seeds && survivors.len() as u64 > seeds, "{refused} refused, {} not", survivors.len());
    require_agreement(&survivors, Method { every_pass: false, ..Method::THOROUGH });
}

#[test]
fn mutated_text() {
    check_mutants(false, 30);
}

#[test]
fn mutated_json() {
    check_mutants(true, 6);
}

#[test]
fn arbitrary_bytes_are_refused() {
    let mut rng = Rng::with_seed(5);
    for round in 0..3000 {
        let start =
            ["", "{", "mcc-ir 1\nfunction @f() {\nb0:\n", "{\"mcc-ir\": 1, \"functions\": ["][round % 4];
        let bytes: Vec<u8> = (0..rng.usize(..40))
            .map(|_| if rng.u32(..8) == 0 { rng.u8(..) } else { rng.u8(9..127) })
            .collect();
        assert!(!parses(&format!("{start}{}", String::from_utf8_lossy(&bytes))));
    }
    assert!(!parses(&format!("{{\"mcc-ir\": {}", "[".repeat(1_000_000))));
}
