//! No input makes the front end panic or hang, and every message about it points into it.

use fastrand::Rng;
use mcc_passes::pipeline::Program;

use crate::format::check_promises;
use crate::front::{VALID, check_fixes, formatted, programs_in, up_to};

#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "Lei ha clacsonato", "blinda la supercazzola", "brematurata la supercazzola", "f", "x", "a", "i", "con",
    "o scherziamo", "voglio", "Necchi", "conte", "come fosse", "a posterdati", "mi porga", "stuzzica",
    "e brematura anche, se", "che cos'è", "o magari", "tarapia tapioco", "e velocità di esecuzione", "vaffanzum",
    "ho visto", "per", "piu", "con scappellamento a destra", "a destra", "uguale", "bitumato", "l'", "citta'",
    "1", "-1", "2.", "3,14", "1e999", "99999999999999999999", "\n", "\n", "\n", ",", ".", ":", "?", "!", "{", "}",
    "(", "=", "<", "-", "//", "#", "'", "`", "\u{300}", "\u{A0}", "\u{202E}", "語",
];

/// Says whether the file was accepted.
fn check(file: &[u8]) -> bool {
    let compilation = up_to("typecheck", file);
    let text = compilation.source.text();
    for diagnostic in &compilation.diagnostics {
        let labels = diagnostic.primary.iter().chain(&diagnostic.related).map(|label| label.span);
        let edits = diagnostic.fix.iter().flat_map(|fix| &fix.edits).map(|(span, _)| *span);
        assert!(
            labels.chain(edits).all(|span| text.get(span.range()).is_some()),
            "{diagnostic:?} in:\n{text}"
        );
    }
    if up_to("parse", file).diagnostics.is_empty() {
        check_promises(text);
    } else if !text.is_empty() {
        assert!(formatted(text).is_err(), "{text}");
    }
    let is_accepted = !compilation.diagnostics.iter().any(|diagnostic| diagnostic.is_error());
    if let (true, Program::Core(program)) = (is_accepted, &compilation.program) {
        mcc_ir::core::verify(program).unwrap_or_else(|fault| panic!("{fault} in:\n{text}"));
    }
    is_accepted
}

fn mutate(text: &str, rng: &mut Rng) -> String {
    let mut pieces: Vec<&str> = text.split_inclusive([' ', '\n']).filter(|piece| *piece != " ").collect();
    for _ in 0..rng.usize(1..3) {
        let (at, other) = (rng.usize(..pieces.len()), rng.usize(..pieces.len()));
        match rng.u32(..6) {
            0 => pieces[at] = "",
            1 => pieces.swap(at, other),
            2 => pieces.truncate(at + 1),
            3 => pieces.insert(at, "\n"),
            4 => drop(pieces.splice(at..at, [*rng.choice(FRAGMENTS).unwrap(), " "])),
            _ => pieces[at] = pieces[other],
        }
    }
    pieces.concat()
}

/// `MCC_DAMAGE_ROUNDS=100` makes these tests a hundred times as long.
fn rounds() -> usize {
    std::env::var("MCC_DAMAGE_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

#[test]
fn mutated_programs() {
    let (mut rng, programs) = (Rng::with_seed(1), programs_in(&VALID));
    let total = 1000 * rounds();
    let accepted =
        (0..total).filter(|_| check(mutate(rng.choice(&programs).unwrap(), &mut rng).as_bytes())).count();
    assert!(accepted > total / 20 && accepted < total * 9 / 10, "{accepted} of {total} were accepted");
}

#[test]
fn fragments_in_any_order() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..1000 * rounds() {
        let mut text = rng.choice(["", "Lei ha clacsonato voglio x, Necchi\n"]).unwrap().to_string();
        for _ in 0..rng.usize(..12) {
            text += rng.choice(FRAGMENTS).unwrap();
            text += rng.choice([" ", " ", " ", ""]).unwrap();
        }
        check(text.as_bytes());
    }
}

#[test]
fn arbitrary_bytes() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..500 * rounds() {
        let start =
            rng.choice([&b""[..], b"\xFF\xFE", b"\xFE\xFF", b"\xEF\xBB\xBF", b"Lei ha clacsonato "]).unwrap();
        let least = rng.choice([0, 32]).unwrap();
        let noise: Vec<u8> = (0..rng.usize(..60)).map(|_| rng.u8(least..)).collect();
        check(&[start, &noise].concat());
    }
}

#[test]
fn a_suggested_fix_removes_its_error() {
    let (mut rng, programs) = (Rng::with_seed(4), programs_in(&VALID));
    let total = 1500 * rounds();
    let tried: usize =
        (0..total).map(|_| check_fixes(&mutate(rng.choice(&programs).unwrap(), &mut rng))).sum();
    assert!(tried > total / 20, "only {tried} fixes were suggested");
}
