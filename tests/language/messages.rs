//! What mcc says about mistakes.

use expect_test::expect_file;

use crate::front::{errors, fixed};
use crate::support::{Folder, sources_in};

/// What `mcc` prints when it builds this file.
pub fn printed(name: &str, text: impl AsRef<[u8]>) -> String {
    let folder = Folder::new();
    folder.write(name, text);
    folder.mcc(&["-O0", name]).stderr
}

#[test]
fn every_error_case_has_its_snapshot() {
    for path in sources_in("tests/cases/errors") {
        let name = path.file_name().unwrap().to_str().unwrap();
        let snapshot = format!("messages/{}", name.replace(".mc", ".txt"));
        expect_file![snapshot].assert_eq(&printed(name, std::fs::read(&path).unwrap()));
    }
}

const PRELUDE: &str = "blinda la supercazzola Necchi f con p Necchi, q Necchi o scherziamo? vaffanzum p!
Lei ha clacsonato voglio x, Necchi voglio l'età, Sassaroli
";

/// The text before a slip, the slip, its correction, and the text after it.
#[rustfmt::skip]
const SLIPS: &[[&str; 4]] = &[
    ["", "Stuzzica", "stuzzica", " x a posterdati e brematura anche, se x"],
    ["", "stuzica", "stuzzica", "\nmi porga x\ne brematura anche, se x"],
    ["stuzzica mi porga x ", "e brematura anche se", "e brematura anche, se", " x"],
    ["stuzzica\nmi porga x\n", "e brematurata anche, se", "e brematura anche, se", " x"],
    ["x ", "a posterdato", "a posterdati", "\nx a posterdati"],
    ["x ", "posterdati", "a posterdati", ""],
    ["x ", "come fose", "come fosse", " 1"],
    ["x ", "comefosse", "come fosse", " 1"],
    ["x ", "come\n  fose", "come fosse", " 1"],
    ["x come fosse 12 ", "fratto", "diviso", " x"],
    ["x come fosse 12 ", "diviso per", "diviso", " x"],
    ["x come fosse 12 ", "moltiplicato per", "per", " x"],
    ["x come fosse ", "meno", "0 meno", " x"],
    ["x come fosse 2 per ", "meno ", "-", "3"],
    ["mi porga x", ", l'età e", ", mi porga l'età, mi porga", " x"],
    ["voglio ", "i, Necchi i", "i_, Necchi i_", " a posterdati"],
    ["x come fosse 1 ", "piu", "più", " 2"],
    ["x come fosse 1 ", "Per", "per", " x"],
    ["x come fosse x ", "divisio", "diviso", " 2"],
    ["x come fosse x ", "minore", "minore di", " 2"],
    ["x come fosse x ", "maggiore o uguale", "maggiore o uguale a", " 2"],
    ["x come fosse x ", "con scapellamento a destra", "con scappellamento a destra", " per 2"],
    ["x come fosse x con scappellamento a destra", "", " per", " 2"],
    ["", "mi porca", "mi porga", " x"],
    ["", "vafanzum", "vaffanzum", " x!"],
    ["", "Ho visto", "ho visto", " x!"],
    ["", "avvertite don Ulrico", "avvertite don ulrico", ""],
    ["", "Il", "il", " x a posterdati"],
    ["", "che cosè", "che cos'è", " x? 1: e velocità di esecuzione"],
    ["", "che cos è", "che cos'è", " x? 1: e velocità di esecuzione"],
    ["che cos'è x", "", "?", " 1: e velocità di esecuzione"],
    ["che cos'è x? 1: ", "o magri", "o magari", " 2: e velocità di esecuzione"],
    ["che cos'è x? 1: ", "o tarapia tapioca", "o tarapia tapioco", ": e velocità di esecuzione"],
    ["che cos'è x? 1: x a posterdati ", "", "o magari ", "2: e velocità di esecuzione"],
    ["che cos'è x? ", "uguale a ", "", "1: e velocità di esecuzione"],
    ["che cos'è x? 1: o magari ", "== ", "", "2: e velocità di esecuzione"],
    ["che cos'è x? ", "maggiore", "maggiore di", " 1: e velocità di esecuzione"],
    ["che cos'è x? 1:\n", "velocità di esecuzione", "e velocità di esecuzione", "\nx a posterdati"],
    ["x come fosse ", "brematurata la supercazola", "brematurata la supercazzola", " f con 1, 2 o scherziamo?"],
    ["", "brematurata supercazzola", "brematurata la supercazzola", " f con 1, 2 o scherziamo?"],
    ["brematurata la supercazzola f con 1, 2 ", "o scherzamo", "o scherziamo", "?"],
    ["brematurata la supercazzola f con 1, 2", "", " o scherziamo", " a posterdati"],
    ["brematurata la supercazzola f con 1", "", ",", " 2 o scherziamo?"],
    ["brematurata la supercazzola f", "", " con", " 1, 2 o scherziamo?"],
    ["brematurata la supercazzola f con 1, 2", ",", ".", "0 o scherziamo?"],
    ["vaffanzum brematurata la supercazzola f con 1, 2", "", " o scherziamo", "!"],
    ["vaffanzum x", "", "!", " mi porga x"],
    ["vaffanzum\nx", "", "!", "\nmi porga x"],
    ["ho visto x", "", "!", "\nx a posterdati"],
    ["x più 1", "", " a posterdati", "\nmi porga x"],
    ["voglio y", "", ",", " Necchi y a posterdati"],
    ["voglio y, ", "Sasaroli", "Sassaroli", " y a posterdati"],
    ["voglio y, conte ", "mascetti", "Mascetti", " y a posterdati"],
    ["x ", "=", "come fosse", " 1"],
    ["voglio y, Necchi ", "=", "come fosse", " 1"],
    ["x come fosse x", "*", " per ", "x"],
    ["x come fosse x ", "/", "diviso", " 2"],
    ["x come fosse x ", "-", "meno", " 2"],
    ["x come fosse x", "+", " più ", "1 per 2"],
    ["x come fosse x ", "<<", "con scappellamento a sinistra per", " 2"],
    ["x a posterdati", ";", ",", " mi porga x"],
    ["x a posterdati ", "//", "#", " (a comment)\nmi porga x"],
    ["età come fosse 3", ",", ".", "14 per età per età"],
    ["2", ",", ".", "5 a posterdati"],
    ["", "eta", "età", " a posterdati"],
    ["", "X", "x", " a posterdati"],
    ["", "Blinda la supercazzola", "blinda la supercazzola", " g o scherziamo? vaffanzum!"],
    ["blinda la supercazzola ", "necchi", "Necchi", " g o scherziamo? vaffanzum 1!"],
    ["blinda la supercazzola g con y Necchi", "", " o scherziamo", "\ny a posterdati"],
    ["blinda la supercazzola g con y Necchi", "", ",", " z Necchi o scherziamo? z a posterdati"],
];

#[test]
fn a_usual_slip_gets_one_error_and_the_right_fix() {
    let mut faults = String::new();
    for [before, slip, correction, after] in SLIPS {
        let [text, meant] = [slip, correction].map(|middle| format!("{PRELUDE}{before}{middle}{after}\n"));
        assert_eq!(errors(&meant), [], "{meant}");
        let errors = errors(&text);
        if errors.len() != 1 || fixed(&text, &errors[0]) != Some(meant) {
            faults += &printed("slip.mc", text);
        }
    }
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn a_mistake_with_no_fix_gets_one_error() {
    let mut faults = String::new();
    for (text, piece) in [
        ("voglio i, Necchi\ni come fosse i più 1\nx come fosse i\nx a posterdati", "article"),
        ("voglio il conte, Necchi\nconte come fosse conte più 1", "keyword"),
        ("blinda la supercazzola g con i Necchi o scherziamo? i a posterdati", "article"),
        ("x come fosse bitumato più 1\nx a posterdati", "comment"),
        ("voglio y, Intero come fosse 1\ny a posterdati", "a type"),
        ("voglio y\ny come fosse 1", "`,`"),
        ("voglio 2y, Necchi", "neither"),
        ("x come fosse 0x10", "neither"),
        ("x come fosse (x più 1) per (x meno 1)", "parentheses"),
        ("x come fosse x % 2", "remainder"),
        ("x come fosse -x", "negation"),
        ("x come fosse 'a'", "character literals"),
        ("stuzzica e brematura anche, se x != 0", "`!=`"),
        ("ho visto x == 1!", "`==`"),
        ("x come fosse x\u{200B} più 1", "U+200B"),
        ("x come fosse 1 più\nmi porga x", "a value"),
        ("x più 1 come fosse 2", "only a variable"),
        ("e brematura anche, se x", "`stuzzica`"),
        ("o magari 1: x a posterdati", "`che cos'è`"),
        ("che cos'è x? e velocità di esecuzione", "a case"),
        ("che cos'è x più 1? 2: e velocità di esecuzione", "variable"),
        ("che cos'è x? 1, 2, x: x a posterdati e velocità di esecuzione", "one value"),
        ("che cos'è x? 1: o magari 2 o 3: e velocità di esecuzione", "one value"),
        ("x come fosse x modulo 2", "remainder"),
        ("x come fosse 3,1a", "neither"),
        ("che cos'è 1? 2: e velocità di esecuzione", "name"),
        ("stuzzica che cos'è x? 1: e brematura anche, se x", "branch is never closed"),
        ("che cos'è x? 1: stuzzica o magari 2: e velocità di esecuzione", "loop is never closed"),
        ("che cos'è ignoto? 1: o magari 2: ignoto a posterdati e velocità di esecuzione", "`ignoto`"),
        ("brematurata la supercazzola f con rinforzino o scherziamo?", "reserved"),
        ("brematurata la supercazzola f con 1, o scherziamo?", "a value"),
        ("blinda la supercazzola g { vaffanzum 1 più\n}", "a value"),
        ("blinda la supercazzola g con y, { vaffanzum y }", "name"),
        ("blinda la supercazzola g { vaffanzum } }", "outside any function"),
        ("blinda la supercazzola con y Necchi o scherziamo? y a posterdati", "name"),
    ] {
        let text = format!("{PRELUDE}{text}\n");
        if !matches!(errors(&text).as_slice(), [error] if error.message.contains(piece)) {
            faults += &printed("mistake.mc", text);
        }
    }
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn slips_side_by_side_are_each_explained() {
    let text = "lei ha clacsonato\nVoglio x, necchi\nx = x piu 1 piu 2 * 3\ny a posterdati\n";
    expect_file!["messages/side-by-side.txt"].assert_eq(&printed("slips.mc", text));
}

#[test]
fn underlines_are_right_under_tabs_and_accents() {
    let text = "Lei ha clacsonato\r\n\tvoglio la citta\u{300}, Necchi\tcome fosse 1 più\u{A0}perché\r\n";
    expect_file!["messages/underlines.txt"].assert_eq(&printed("tabs.mc", text));
}
