//! No input makes the front end panic or hang, every message points into it, and what it accepts is sound.

use fastrand::Rng;
use mcc_ir::core;
use mcc_passes::pipeline::Program;

use crate::format::{check_promises, formatted, words};
use crate::front::{check_fixes, programs_in, up_to};

const FRAGMENTS: &str = r#"recipe taste curdle drain prepare Parmesan Gorgonzola Mozzarella Milk Ricotta fresh
    main Fondue f x slice( m_to_p( eat() serve else if while for return int true ( ) { } , ; ; -> = == < + - ! && & /
    1 2. .5 1e9 99999999999999999999 "a" " "\q" \ ' ` # /* // è 語 _"#;

/// Says whether the file was accepted.
fn check(text: &str) -> bool {
    let compilation = up_to("typecheck", text);
    for diagnostic in &compilation.diagnostics {
        let labels = diagnostic.primary.iter().chain(&diagnostic.related).map(|label| label.span);
        let edits = diagnostic.fix.iter().flat_map(|fix| &fix.edits).map(|(span, _)| *span);
        let is_inside = labels.chain(edits).all(|span| text.get(span.range()).is_some());
        assert!(is_inside, "{diagnostic:?} in:\n{text}");
    }
    if formatted(text).is_ok() {
        check_promises(text);
    }
    let is_accepted = !compilation.diagnostics.iter().any(|diagnostic| diagnostic.is_error());
    if let (true, Program::Core(program)) = (is_accepted, &compilation.program) {
        core::verify(program).unwrap_or_else(|fault| panic!("{fault} in:\n{text}"));
        assert!(formatted(text).is_ok(), "{text}");
        up_to("ssa", text);
    }
    is_accepted
}

/// `MCC_DAMAGE_ROUNDS=100` makes these tests a hundred times as long.
fn tries() -> usize {
    2000 * std::env::var("MCC_DAMAGE_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

fn mutated(seed: u64) -> impl Iterator<Item = String> {
    let (mut rng, programs) = (Rng::with_seed(seed), programs_in(&["examples", "tests/cases/cheese"]));
    let fragments: Vec<_> = FRAGMENTS.split_whitespace().chain(["\n"]).collect();
    (0..tries()).map(move |_| {
        let mut words = words(rng.choice(&programs).unwrap());
        for _ in 0..rng.usize(1..3) {
            let (at, other) = (rng.usize(..words.len()), rng.usize(..words.len()));
            match rng.u32(..8) {
                0 | 1 => words[at] = "",
                2 => words.swap(at, other),
                3 => words.truncate(at + 1),
                4 | 5 => words.insert(at, rng.choice(&fragments).unwrap()),
                _ => words[at] = words[other],
            }
        }
        words.join(" ").replace("; ", ";\n")
    })
}

#[test]
fn mutated_programs() {
    let accepted = mutated(1).filter(|text| check(text)).count();
    assert!(accepted > tries() / 50 && accepted < tries() / 2, "{accepted} were accepted");
}

#[test]
fn a_suggested_fix_removes_its_error() {
    let tried: usize = mutated(3).map(|text| check_fixes(&text)).sum();
    assert!(tried > tries() / 20, "only {tried} fixes were suggested");
}

#[test]
fn fragments_in_any_order() {
    let (mut rng, fragments) = (Rng::with_seed(2), FRAGMENTS.split_whitespace().collect::<Vec<_>>());
    for _ in 0..tries() {
        let mut text = rng.choice(["", "recipe f(Parmesan x) {\n"]).unwrap().to_string();
        for _ in 0..rng.usize(..12) {
            text.extend([*rng.choice(&fragments).unwrap(), rng.choice([" ", " ", "\n", ""]).unwrap()]);
        }
        check(&text);
    }
}
