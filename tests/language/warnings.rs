//! What gets a warning, and what does not.

use expect_test::expect_file;

use crate::front::{diagnostics, fixed, programs_in};
use crate::messages::printed;

#[test]
fn each_kind_of_warning() {
    let text = "\
blinda la supercazzola Necchi forse con n Necchi o scherziamo?
    che cos'è n?
        1: vaffanzum!
        o magari 1: vaffanzum 2!
    e velocità di esecuzione
Lei ha clacsonato
    voglio c, Mascetti come fosse 300
    che cos'è c? 200: voglio y, Necchi voglio c, Necchi e velocità di esecuzione
    y più c a posterdati
    avvertite don ulrico
    c a posterdati
";
    expect_file!["messages/warnings.txt"].assert_eq(&printed("warnings.mc", text));
}

#[test]
fn ordinary_prose_compiles_in_silence() {
    let prose = include_str!("../cases/run/prose.mc").to_string();
    for text in programs_in(&["examples", "examples/bench", "examples/everyday"]).into_iter().chain([prose]) {
        assert_eq!(diagnostics(&text), [], "{text}");
    }
}

/// The text under each warning.
fn warned(text: &str) -> Vec<String> {
    let diagnostics = diagnostics(text);
    assert!(!diagnostics.iter().any(|diagnostic| diagnostic.is_error()), "{diagnostics:?}");
    diagnostics
        .iter()
        .map(|warning| text[warning.primary.as_ref().unwrap().span.range()].to_string())
        .collect()
}

#[test]
fn cases_that_can_never_hold() {
    for (ty, cases, never) in [
        ("Necchi", "1, 2, due, < 5, 4, 5, <= 5, > 5, 9", "due, 4, <= 5, 9"),
        ("Necchi", "2.5, 2.0, 2, > 2.5, 3, < 2, >= -7", "2.5, 2, 3, >= -7"),
        ("Necchi", "> 9223372036854775807, 9223372036854775807, 1e30, x, x, più 1", "> 9223372036854775807"),
        ("Mascetti", "127, 128, < -128, -128, <= -128, < 1000", "128, < -128, <= -128"),
        ("Melandri", "2, 1, > 0, 0", "2, > 0"),
        ("Perozzi", "0.1, 0.5, < 0.1, <= 0.1, 16777217", "0.1, <= 0.1, 16777217"),
        ("Sassaroli", "0, -0.0, < 1, 0.5, <= 1, > 1, 2", "-0.0, 0.5, 2"),
    ] {
        let cases = cases.replace(", ", ": o magari ");
        let text = format!("Lei ha clacsonato voglio x, {ty} che cos'è x? {cases}: e velocità di esecuzione");
        assert_eq!(warned(&text).join(", "), never, "{text}");
    }
}

#[test]
fn literals_that_change() {
    for (ty, kept, changed) in [
        ("Mascetti", "-128 127 87.", "128 -129 65.5"),
        ("Melandri", "0 1 1.0", "2 -1 0.5"),
        ("Necchi", "1e18 -0.0", "2.5 1e19"),
        ("Perozzi", "0.1 16777216 3.4e38", "16777217 1e39 1e-50"),
        ("Sassaroli", "0.1 9007199254740992 0e9", "9007199254740993 1e999 1e-999"),
    ] {
        let literals = kept.split(' ').chain(changed.split(' '));
        let statements: String = literals.map(|literal| format!("x come fosse {literal}\n")).collect();
        assert_eq!(warned(&format!("Lei ha clacsonato voglio x, {ty} {statements}")).join(" "), changed);
    }
}

#[test]
fn a_missing_value_is_reported_only_if_it_can_happen() {
    let branch = |cases: &str| {
        let cases = cases.replace(", ", ": vaffanzum 1! o magari ");
        format!("che cos'è x? {cases}: vaffanzum 1! e velocità di esecuzione")
    };
    for (ty, body, can_happen) in [
        ("Necchi", branch("< 0, 0, > 0"), false),
        ("Necchi", branch("< 0, > 0"), true),
        ("Necchi", branch("< 0, >= 0") + " vaffanzum 0!", false),
        ("Melandri", branch("0, 1"), false),
        ("Sassaroli", branch("< 0, >= 0"), true),
        ("Necchi", "stuzzica mi porga x e brematura anche, se 1".to_string(), false),
        ("Necchi", "stuzzica mi porga x e brematura anche, se x".to_string(), true),
        ("Necchi", "avvertite don ulrico".to_string(), false),
        ("Necchi", "ho visto 0!".to_string(), false),
    ] {
        let text = format!("blinda la supercazzola Necchi f con x {ty} o scherziamo? {body}");
        assert_eq!(warned(&text), Vec::from_iter(can_happen.then_some("f")), "{text}");
    }
}

#[test]
fn likely_slips() {
    let start = "blinda la supercazzola Sassaroli f o scherziamo? Lei ha clacsonato
        voglio n, Necchi voglio x, Sassaroli voglio c, Mascetti voglio b, Melandri\n";
    let case = |subject: &str, test: &str| format!("che cos'è {subject}? {test}: e velocità di esecuzione");
    for (statement, place) in [
        ("n come fosse n più 1.".into(), "1."),
        ("voglio k, Necchi come fosse n meno n diviso 2 per 2.".into(), "2."),
        ("stuzzica e brematura anche, se n diviso 2.".into(), "2."),
        ("n come fosse 1. n come fosse n più 1 . n come fosse n per 1.0".into(), ""),
        ("x come fosse n diviso 2. n come fosse x per 2. n diviso 2. a posterdati".into(), ""),
        ("n come fosse brematurata la supercazzola f o scherziamo? per 2.".into(), ""),
        ("stuzzica e brematura anche, se n minore di 10.".into(), ""),
        (case("n", "n maggiore di 0"), "n maggiore di 0"),
        (case("x", "0 minore di x più 1"), "0 minore di x più 1"),
        (case("b", "n maggiore di 0") + " " + &case("n", "n diviso 2 per 2") + " " + &case("x", "x"), ""),
        (case("n", "meno uno"), "meno uno"),
        (case("x", "meno 0.5"), "meno 0.5"),
        (case("n", "meno 0") + " " + &case("n", "meno c") + " " + &case("c", "meno 10"), ""),
        ("c come fosse n diviso zero".into(), "diviso"),
        ("x come fosse 1.0 diviso 0 più x diviso 0 più 0 diviso n".into(), ""),
    ] {
        let text = format!("{start}{statement}");
        assert_eq!(warned(&text).concat(), place, "{text}");
        for fixed in diagnostics(&text).iter().filter_map(|warning| fixed(&text, warning)) {
            assert_eq!(diagnostics(&fixed), [], "{fixed}");
        }
    }
}

#[test]
fn a_function_that_always_calls_itself() {
    let call = "brematurata la supercazzola f con n o scherziamo?";
    let exit = "brematurata la supercazzola exit con 0 o scherziamo? vaffanzum CALL!
        blinda la supercazzola exit con s Necchi o scherziamo?";
    for (body, always) in [
        ("vaffanzum n per CALL!", true),
        (
            "che cos'è n? 1: CALL o tarapia tapioco: vaffanzum CALL! e velocità di esecuzione vaffanzum 0!",
            true,
        ),
        ("che cos'è n? CALL: vaffanzum 1! e velocità di esecuzione vaffanzum 0!", true),
        ("stuzzica mi porga n e brematura anche, se CALL vaffanzum 0!", true),
        ("che cos'è n? 1: vaffanzum 1! o magari CALL: e velocità di esecuzione vaffanzum 0!", false),
        ("che cos'è n? 1: CALL e velocità di esecuzione vaffanzum 0!", false),
        ("mi porga n ho visto n! vaffanzum CALL!", false),
        (exit, false),
    ] {
        let text = format!(
            "blinda la supercazzola Necchi f con n Necchi o scherziamo? {}",
            body.replace("CALL", call)
        );
        assert_eq!(warned(&text), Vec::from_iter(always.then_some("brematurata")), "{text}");
    }
}
