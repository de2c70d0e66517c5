//! However a program is laid out, spelt or saved, it is the same program.

use fastrand::Rng;

use crate::front::{VALID, behaviour, programs_in, tree, up_to};
use crate::{generate, vary};

const PROGRAMS: u64 = 150;

/// On one line a program can have none of the forms that end with a line, so that is its 2.0 reading.
#[test]
fn no_layout_changes_a_2_0_program() {
    for seed in 0..PROGRAMS {
        let mut rng = Rng::with_seed(seed);
        let text = vary::with_misleading_names(&generate::monicelli(seed).source, &mut rng);
        let meaning = tree(&text.replace('\n', " "));
        assert_eq!(tree(&text), meaning, "seed {seed}");
        for _ in 0..3 {
            assert_eq!(tree(&vary::as_prose(&text, &mut rng)), meaning, "seed {seed}");
        }
    }
}

#[test]
fn words_of_the_proposal_are_still_names() {
    for seed in 0..PROGRAMS {
        let sample = generate::monicelli(seed);
        let renamed = vary::with_misleading_names(&sample.source, &mut Rng::with_seed(seed));
        let run = |text: &str| {
            let (output, outcome) = behaviour(text, &sample.input);
            (output, outcome.ok())
        };
        assert_eq!(run(&renamed.replace('\n', " ")), run(&sample.source), "seed {seed}");
    }
}

#[test]
fn the_proposal_means_what_its_2_0_equivalent_does() {
    for seed in 0..PROGRAMS {
        let text = generate::monicelli(seed).source;
        let proposal = vary::as_proposal(&text, &mut Rng::with_seed(seed));
        assert_eq!(tree(&proposal), tree(&text), "seed {seed}:\n{proposal}");
    }
}

/// Core's debugging form has every position in it, but also byte offsets, which are left out.
fn core_with_positions(file: &[u8]) -> String {
    let mut compilation = up_to("typecheck", file);
    let mcc_passes::pipeline::Program::Core(program) = &mut compilation.program else { panic!("{file:?}") };
    program.functions.values_mut().for_each(|function| function.span = Default::default());
    format!("{program:?}")
}

#[test]
fn files_as_people_save_them() {
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<u8>>();
    let windows_1252 =
        |text: &str| text.chars().map(|c| if c == '’' { 0x92 } else { c as u8 }).collect::<Vec<u8>>();
    for text in programs_in(&VALID) {
        // Windows-1252 has no combining accents.
        let text = text.replace("a\u{300}", "à").replace("u\u{300}", "ù");
        let clean = core_with_positions(text.as_bytes());
        let (marked, crlf) = (format!("\u{FEFF}{text}"), text.replace('\n', "\r\n"));
        let files = [
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&crlf, u16::to_le_bytes),
            utf16(&text, u16::to_be_bytes),
            windows_1252(&crlf),
            text.replace('\n', "\r").into(),
            text.replace(' ', "\u{A0}").into(),
            text.trim_end().into(),
            marked.into(),
        ];
        for (number, file) in files.iter().enumerate() {
            assert!(core_with_positions(file) == clean, "variant {number} of:\n{text}");
        }
    }
}

#[test]
fn a_line_that_ends_in_a_variable_is_no_wrapped_phrase() {
    let declared =
        "a posterdati o magari tarapia tapioco mi porga minore uguale di blinda brematurata supercazzola x";
    let declared: String = declared.split(' ').map(|name| format!("voglio {name}, Necchi ")).collect();
    let tree = |text: &str| {
        tree(&format!(
        "blinda la supercazzola f con p, q {{}} blinda la supercazzola mi {{}} Lei ha clacsonato {declared}
        che cos'è x? {text}\ne velocità di esecuzione"
    ))
    };
    // A comma after the line end keeps the words apart, and a space joins them.
    for (text, line_end) in [
        ("1: x come fosse a\nposterdati come fosse 1", "\n, "),
        ("1: mi porga la mi\nporga a posterdati", "\n, "),
        ("1: vaffanzum o\nmagari più 1 a posterdati", "\n, "),
        ("1: x come fosse brematurata\nla supercazzola come fosse 1", "\n, "),
        ("1: x come fosse blinda\nla supercazzola a posterdati", "\n, "),
        ("1: brematurata la supercazzola mi\nporga a posterdati", "\n, "),
        ("1: brematurata la supercazzola f con 1, o\nmagari più 1 a posterdati", "\n, "),
        ("1: x come fosse o\ntarapia tapioco:", "\n, o "),
        ("1: x come fosse tarapia\ntapioco:", " o magari "),
        ("minore\nuguale a posterdati", ": "),
        ("minore\ndi come fosse 1", ": "),
        ("minore\ndi x:", " "),
        ("maggiore\ndei x:", " "),
        ("1: a a\nposterdati", " "),
        ("1: x a posterdati, o\nmagari più 1:", " "),
        ("1: brematurata la supercazzola f con 1, 2 o scherziamo, o\ntarapia tapioco:", " "),
        ("1: x come fosse minore minore\ndi di", " "),
    ] {
        assert_eq!(tree(text), tree(&text.replace('\n', line_end)), "{text}");
    }
}

#[test]
fn a_variable_of_a_case_is_found_before_a_number_past_a_thousand() {
    let text = "Lei ha clacsonato voglio x, Necchi
        che cos'è x? 0: voglio duemila, Necchi come fosse 7 e velocità di esecuzione duemila a posterdati";
    assert_eq!(behaviour(text, b"").0, "7\n");
}
