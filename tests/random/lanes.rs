//! Generated loops that can run in lanes.

use fastrand::Rng;
use mcc_ir::cfg::{Function, Op, Type};
use mcc_ir::interpret;
use mcc_ir::table::{ids, index};
use mcc_passes::options::{Language, Level, Options};
use mcc_passes::pipeline::{Program, with_deep_stack};

use crate::campaign::{require_agreement, run_seeds};
use crate::compare::{Method, Trial};
use crate::{configurations, generate};

const QUICK_RUN: u64 = 400;

/// The program with this seed, under each of its configurations.
pub fn generated(seed: u64) -> Vec<Trial> {
    let generate::Sample { source, input } = generate::for_lanes(seed);
    let trial = |options| Trial::new(Language::Monicelli, source.clone(), input.clone(), options);
    configurations::for_lanes(&mut Rng::with_seed(seed)).into_iter().map(trial).collect()
}

#[test]
fn lanes_behave_the_same_at_every_stage() {
    run_seeds("Lanes", 0..QUICK_RUN, Method::THOROUGH, generated);
}

/// Each sets `t` from `k` and `n`, with the help of a Necchi `x`, a Perozzi `p` and a Sassaroli `f`.
fn exact_rounds() -> Vec<String> {
    let remainder = |of: &str, divisor: &str| {
        format!("x come fosse {of} t come fosse x meno x diviso {divisor} per {divisor}")
    };
    let mut rounds: Vec<_> =
        ["3", "10", "41", "49", "-103", "16", "n"].map(|divisor| remainder("k", divisor)).into();
    let grown = [
        "k più k più k più k più k",
        "k per 3 più 1",
        "k per 15 meno 1",
        "k per k",
        "k per n per n",
        "k con scappellamento a destra per 3",
    ];
    rounds.extend(grown.iter().flat_map(|of| ["7", "n"].map(|divisor| remainder(of, divisor))));
    rounds.extend([
        remainder("k per 999999999", "1000000007") + " t come fosse t diviso 100000",
        "x come fosse k per k t come fosse x maggiore di n per 300000".into(),
        "x come fosse k per 5 più 1 t come fosse x maggiore di k per 5".into(),
        remainder("k", "2") + " f come fosse t per -3 t come fosse 1.0 diviso f minore di 0.0",
        "p come fosse k p come fosse p per p f come fosse p t come fosse f maggiore di 1.0 per k per k"
            .into(),
        "f come fosse k diviso 0.3 x come fosse f t come fosse x meno k per 3 maggiore di k diviso 3".into(),
    ]);
    rounds
}

/// Runs of 100 rounds across each size at which lanes stop being exact. They rise, so narrow lanes get their turn.
#[test]
fn integers_are_exact_up_to_each_edge() {
    let edges = [0, 11, 12, 19, 20, 21, 22, 23, 24, 25, 26, 31, 33, 36, 37]
        .into_iter()
        .flat_map(|bits| [7 * (1i64 << bits) / 8, 1 << bits]);
    let starts: Vec<_> = edges.map(|edge| edge - 60).collect();
    let mut trials = Vec::new();
    for round in exact_rounds() {
        let source = format!(
            "Lei ha clacsonato voglio n, Necchi mi porga n voglio runs, Necchi mi porga runs
voglio k, Necchi voglio t, Necchi voglio x, Necchi voglio p, Perozzi voglio f, Sassaroli
stuzzica voglio s, Necchi come se fosse 0 mi porga k voglio end, Necchi come se fosse k più 100
stuzzica {round} s come fosse s più t k come fosse k più 1 e brematura anche, se end meno k
s a posterdati runs come fosse runs meno 1 e brematura anche, se runs"
        );
        for (n, sign, narrow_necchi) in [(49, 1, false), (-7919, -1, false), (41, 1, true)] {
            let input = starts
                .iter()
                .fold(format!("{n} {}", starts.len()), |text, start| format!("{text} {}", sign * start));
            let options = Options { narrow_necchi, ..configurations::at_level(Level::O2) };
            trials.push(Trial::new(Language::Monicelli, source.clone(), input.into_bytes(), options));
        }
        let ran = with_deep_stack(|| rounds_in_lanes(&trials[trials.len() - 3]));
        assert!(ran[0][0] + ran[1][0] > 100, "`{round}` hardly ran in lanes: {ran:?}");
    }
    require_agreement(&trials, Method { every_pass: false, ..Method::THOROUGH });
}

/// The rounds that batches with wide lanes and with narrow ones have skipped, and have prepared.
fn rounds_in_lanes(trial: &Trial) -> [[i64; 2]; 2] {
    let Program::Cfg(mut module) = trial.run_until("hash-switches").0.program else {
        panic!("it is a graph by now")
    };
    let has_lanes = |function: &Function, ty| function.values.values().any(|it| it.ty == ty);
    let kinds: Vec<_> = module
        .functions
        .values()
        .map(|it| [Type::F64x4, Type::F32x8].into_iter().position(|ty| has_lanes(it, ty)))
        .collect();
    // The program now prints the kind of each batch and its first two results, and nothing else.
    for function in module.functions.values_mut() {
        for block in ids(&function.blocks) {
            let mut insts = function[block].insts.clone();
            insts.retain(|&inst| !matches!(function[inst].op, Op::Print(_)));
            for (place, inst) in insts.clone().into_iter().enumerate() {
                if let Op::Call(callee, _) = function[inst].op
                    && let Some(kind) = kinds[index(callee)]
                {
                    let shown = [function.constant(Type::I64, kind as i64), inst, insts[place + 1]];
                    insts
                        .extend(shown.map(|value| {
                            function.add_value(Op::Print(value), Type::Void, function.position)
                        }));
                }
            }
            function[block].insts = insts;
        }
    }
    let output =
        interpret::capture(&trial.input, |streams| interpret::ssa::run(&module, streams, 20_000_000)).output;
    let numbers: Vec<i64> =
        String::from_utf8(output).unwrap().lines().map(|line| line.parse().unwrap()).collect();
    let mut rounds = [[0; 2]; 2];
    for report in numbers.chunks(3) {
        (0..2).for_each(|n| rounds[report[0] as usize][n] += report[n + 1]);
    }
    rounds
}

/// A batch that always refused would pass every trial.
#[test]
fn many_programs_really_run_in_lanes() {
    let all: Vec<_> =
        with_deep_stack(|| (0..QUICK_RUN).map(|seed| rounds_in_lanes(&generated(seed)[0])).collect());
    let counts = [0, 1].map(|kind| [0, 1].map(|n| all.iter().filter(|rounds| rounds[kind][n] > 0).count()));
    let helped = all.iter().filter(|rounds| rounds.as_flattened().iter().any(|&count| count > 0)).count();
    println!(
        "{helped} of {QUICK_RUN} programs ran in lanes; those that skipped and prepared, wide and narrow: {counts:?}"
    );
    assert!(
        helped as u64 > QUICK_RUN / 2
            && counts.as_flattened().iter().all(|&count| count as u64 > QUICK_RUN / 12)
    );
}
