//! Every keyword phrase of the language.

use mcc_ir::monicelli::Kind;
use mcc_ir::monicelli::Operator::*;
use mcc_ir::monicelli::Scalar::*;

/// A word that begins like this starts a comment.
pub const COMMENT_PREFIX: &str = "bituma";

const DI: &str = "di del dello della dei degli delle dell'";
const A: &str = "a al allo alla ai agli alle all' di del dello della dei degli delle dell'";
const SUPERCAZZOLA: &str = "supercazzola supercazzora";

/// For each word of a phrase, its alternatives. The first phrase of a kind, with its first
/// alternatives, is the one that messages show.
#[rustfmt::skip]
const PHRASES: &[(Kind, &[&str])] = &[
    (Kind::Main,                     &["Lei", "ha", "clacsonato"]),
    (Kind::Function,                 &["blinda", "la", SUPERCAZZOLA]),
    (Kind::Call,                     &["brematurata prematurata", "la", SUPERCAZZOLA]),
    (Kind::With,                     &["con"]),
    (Kind::EndOfList,                &["o", "scherziamo"]),
    (Kind::Declare,                  &["voglio"]),
    (Kind::Assign,                   &["come", "fosse"]),
    (Kind::Assign,                   &["come", "se", "fosse"]),
    (Kind::Print,                    &["a", "posterdati"]),
    (Kind::Read,                     &["mi", "porga"]),
    (Kind::Loop,                     &["stuzzica"]),
    (Kind::While,                    &["e", "brematura prematura", "anche", ",", "se"]),
    (Kind::Branch,                   &["che", "cos'", "è e' e"]),
    (Kind::NextCase,                 &["o", "magari"]),
    (Kind::DefaultCase,              &["o", "tarapia", "tapioco"]),
    (Kind::DefaultCase,              &["tarapia", "tapioco"]),
    (Kind::EndOfBranch,              &["e", "velocità velocita' velocita", "di", "esecuzione"]),
    (Kind::Return,                   &["vaffanzum"]),
    (Kind::Assert,                   &["ho", "visto"]),
    (Kind::Abort,                    &["avvertite", "don", "ulrico"]),
    (Kind::Operator(Times),          &["per"]),
    (Kind::Operator(Divide),         &["diviso"]),
    (Kind::Operator(Plus),           &["più piu'"]),
    (Kind::Operator(Minus),          &["meno"]),
    // The `per` of a shift is a token of its own.
    (Kind::Operator(ShiftLeft),      &["con", "scappellamento", "a", "sinistra"]),
    (Kind::Operator(ShiftRight),     &["con", "scappellamento", "a", "destra"]),
    (Kind::Operator(Less),           &["minore", DI]),
    (Kind::Operator(Greater),        &["maggiore", DI]),
    (Kind::Operator(LessOrEqual),    &["minore", "o", "uguale", A]),
    (Kind::Operator(LessOrEqual),    &["minore", "uguale", A]),
    (Kind::Operator(GreaterOrEqual), &["maggiore", "o", "uguale", A]),
    (Kind::Operator(GreaterOrEqual), &["maggiore", "uguale", A]),
    (Kind::Direction(ShiftLeft),     &["a", "sinistra"]),
    (Kind::Direction(ShiftRight),    &["a", "destra"]),
    (Kind::Type(Necchi),             &["Necchi"]),
    (Kind::Type(Mascetti),           &["Mascetti"]),
    (Kind::Type(Perozzi),            &["Perozzi"]),
    (Kind::Type(Melandri),           &["Melandri"]),
    (Kind::Type(Sassaroli),          &["Sassaroli"]),
    (Kind::Pointer,                  &["conte"]),
    (Kind::Article,                  &["il lo la i gli le un una dei delle l' un'"]),
    (Kind::Reserved,                 &["scusi", "noi", "siamo", "in"]),
    (Kind::Reserved,                 &["con", "rinforzino"]),
];

/// Visits every way to write every phrase, as a list of words.
pub fn each_phrase(mut visit: impl FnMut(Kind, &[&'static str])) {
    fn expand(rest: &[&'static str], words: &mut Vec<&'static str>, visit: &mut impl FnMut(&[&'static str])) {
        let Some((alternatives, rest)) = rest.split_first() else { return visit(words) };
        for word in alternatives.split(' ') {
            words.push(word);
            expand(rest, words, visit);
            words.pop();
        }
    }
    let mut words = Vec::new();
    for &(kind, phrase) in PHRASES {
        expand(phrase, &mut words, &mut |words| visit(kind, words));
    }
}

/// A phrase's words as they are normally written.
pub fn join(words: &[&str]) -> String {
    words.join(" ").replace(" ,", ",").replace("cos' ", "cos'")
}

/// The usual way to write a keyword or a punctuation mark.
pub fn usual_spelling(kind: Kind) -> String {
    let mark = match kind {
        Kind::Comma => ",",
        Kind::Colon => ":",
        Kind::Question => "?",
        Kind::Bang => "!",
        Kind::OpenBrace => "{",
        Kind::CloseBrace => "}",
        _ => {
            let phrase = PHRASES.iter().find(|(listed, _)| *listed == kind).map_or(&[][..], |found| found.1);
            return join(&phrase.iter().filter_map(|word| word.split(' ').next()).collect::<Vec<_>>());
        }
    };
    mark.to_string()
}
