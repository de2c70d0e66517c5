//! Writes a program again in other ways that mean the same.

use fastrand::Rng;
use mcc_ir::monicelli::{Kind, Token};

use crate::front::tokens;

/// Sets of texts that can stand for each other inside a token.
const SYNONYMS: &[&[&str]] = &[
    &["più", "piú", "piu`", "piu'", "piu’", "piu\u{300}"],
    &["cos'è", "cos’é", "cos'e'", "cosʼe`", "cos'e"],
    &["velocità", "velocita", "velocita'", "velocita\u{301}"],
    &["supercazzola", "supercazzora"],
    &["brematura", "prematura"],
    &["come fosse", "come se fosse"],
    &["ore di", "ore del", "ore della", "ore dell'"],
    &["o uguale a", "uguale a", "o uguale allo", "uguale di"],
];
const SPACES: [&str; 5] = [" ", " ", "  ", "\t", "\u{A0}"];
const BREAKS: [&str; 5] = ["\n", "\n", "\n\n\n  ", " # o magari 1:\n", "\n bitumando vaffanzum!\n\t"];

/// A 2.0 program with other spellings, and with comments and line breaks anywhere.
pub fn as_prose(text: &str, rng: &mut Rng) -> String {
    let breaks_in_ten = rng.u32(..8);
    let mut prose = String::new();
    for Token { kind, span, starts_line, .. } in tokens(text).list {
        let mut words = text[span.range()].to_string();
        for synonyms in SYNONYMS.iter().filter(|_| kind != Kind::Name) {
            if synonyms[0].starts_with('o') && !words.ends_with(synonyms[0]) {
                continue;
            }
            words = words.replace(synonyms[0], rng.choice(*synonyms).unwrap());
        }
        if starts_line && matches!(kind, Kind::Declare | Kind::Read | Kind::While | Kind::NextCase) {
            prose += rng.choice(["", ", ", ". ", "! "]).unwrap();
        }
        for word in words.split(' ') {
            let gaps = if rng.u32(..10) < breaks_in_ten { BREAKS } else { SPACES };
            prose.extend([word, rng.choice(gaps).unwrap()]);
        }
    }
    prose
}

/// The program with its commonest names changed to words of phrases.
pub fn with_misleading_names(text: &str, rng: &mut Rng) -> String {
    let list = tokens(text).list;
    // The generator numbers its own names. The others are the C library's.
    let is_own =
        |token: &&Token| token.kind == Kind::Name && text[token.span.range()].ends_with(char::is_numeric);
    let names: Vec<_> = list.iter().filter(is_own).map(|token| token.name).collect();
    // Side by side on a line, a phrase's first and second words are that phrase.
    let words = [
        "a o e mi come minore brematurata tarapia due",
        "destra sinistra tapioco magari posterdati porga fosse di supercazzola",
    ];
    let chosen: Vec<_> =
        rng.choice(words).unwrap().split(' ').map(|word| (*rng.choice(&names).unwrap(), word)).collect();
    let mut renamed = text.to_string();
    for token in list.iter().rev().filter(|token| token.kind == Kind::Name) {
        if let Some((_, word)) = chosen.iter().find(|(name, _)| *name == token.name) {
            renamed.replace_range(token.span.range(), word);
        }
    }
    renamed
}

/// A generated program, which has one statement a line, with some lines in the original proposal's forms.
pub fn as_proposal(text: &str, rng: &mut Rng) -> String {
    let mut proposal = String::new();
    let mut in_braces = false;
    let is_heading = |line: &str| line.starts_with("blinda") || line.starts_with("Lei ha");
    for (number, original) in text.lines().enumerate() {
        let mut line = original.trim().to_string();
        if is_heading(&line) && std::mem::take(&mut in_braces) {
            proposal += "}\n";
        }
        if line.starts_with("blinda") {
            // Braces would give a prototype a body.
            let next = text.lines().skip(number + 1).map(str::trim).find(|next| !next.is_empty());
            in_braces = rng.bool() && next.is_some_and(|next| !is_heading(next));
            if in_braces {
                line = line.replace(" Necchi,", ",").replace(" o scherziamo?", " {");
            }
        } else if rng.bool() {
            line = proposal_line(&line);
        }
        proposal += &(line + "\n");
    }
    proposal + if in_braces { "}" } else { "" }
}

fn proposal_line(mut line: &str) -> String {
    if line.starts_with("vaffanzum") {
        line = line.trim_end_matches('!');
    }
    line = line.strip_suffix(" o scherziamo?").unwrap_or(line);
    if line.ends_with(':') {
        line = line.strip_prefix("o magari ").or(line.strip_prefix("o ")).unwrap_or(line);
    }
    if line.starts_with("ho visto") {
        // The message of a failed assertion quotes its words.
        return line.to_string();
    }
    line.replace("minore di ", "< ").replace("maggiore di ", "> ").replace("minore o uguale a ", "<= ")
}
