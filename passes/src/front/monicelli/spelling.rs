//! The many ways to type one word, and the standard way to space words.

use mcc_ir::monicelli::{Kind, Token};
use mcc_ir::source::Source;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::vocabulary::COMMENT_PREFIX;

const GRAVE: char = '\u{300}';
const ACUTE: char = '\u{301}';

pub fn is_apostrophe(character: char) -> bool {
    matches!(character, '\'' | '’' | '‘' | 'ʼ')
}

pub fn is_vowel(character: char) -> bool {
    "aeiouAEIOU".contains(character)
}

/// A byte-order mark counts, because joining two files leaves one in the middle.
pub fn is_space(character: char) -> bool {
    character.is_whitespace() || character == '\u{FEFF}'
}

pub fn is_letter(character: char) -> bool {
    character == '_' || character.is_alphabetic() && !is_apostrophe(character)
}

/// Whether the character can go on a word that has begun.
pub fn continues_word(character: char) -> bool {
    is_letter(character) || is_combining_mark(character)
}

/// The word with each accent, however it was typed, as part of its letter: ``citta` `` is `città`.
pub fn composed(word: &str) -> String {
    if word.is_ascii() && !word.contains('`') {
        return word.to_string();
    }
    word.chars().map(|character| if character == '`' { GRAVE } else { character }).nfc().collect()
}

/// The one form that all spellings of a word share: composed, with grave accents and a plain apostrophe.
pub fn standard(word: &str) -> String {
    if word.is_ascii() {
        return composed(word);
    }
    let standardize = |character| match character {
        '`' | ACUTE => GRAVE,
        _ if is_apostrophe(character) => '\'',
        _ => character,
    };
    word.nfd().map(standardize).nfc().collect()
}

/// The standard form of a word whose last accent was typed as an apostrophe: `citta'` is `città`.
pub fn apostrophe_as_accent(word: &str) -> Option<String> {
    let stem = word.strip_suffix(is_apostrophe).filter(|stem| stem.ends_with(is_vowel))?;
    Some(standard(&format!("{stem}`")))
}

/// Whether a comment starts here, between two words. An accent on the prefix's last letter makes a name.
pub fn starts_comment(text: &str) -> bool {
    let is_accent = |next: char| next == '`' || is_combining_mark(next);
    text.starts_with('#')
        || text.strip_prefix(COMMENT_PREFIX).is_some_and(|rest| !rest.starts_with(is_accent))
}

/// A line of white space and keywords, without its comment.
pub fn before_comment(line: &str) -> &str {
    let starts = |&at: &usize| matches!(line.as_bytes()[at], b'#' | b'b') && starts_comment(&line[at..]);
    &line[..(0..line.len()).find(starts).unwrap_or(line.len())]
}

/// Words with one space between each two.
pub fn respaced(text: &str) -> String {
    text.split(is_space).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

/// A token's words on one line, without the comments among them.
pub fn single_spaced(token: Token, source: &Source) -> String {
    let text = source.slice(token.span);
    match text.contains('\n') {
        true => respaced(&text.lines().map(before_comment).collect::<Vec<_>>().join(" ")),
        false => respaced(text),
    }
}

/// Whether a space goes between two tokens on one line.
pub fn space_between(left: Token, right: Token, source: &Source) -> bool {
    match right.kind {
        // A period that touched a number would become its decimal point.
        Kind::Period => matches!(left.kind, Kind::Integer | Kind::Float),
        Kind::Comma | Kind::Colon | Kind::Question | Kind::Bang => false,
        // An elided word, such as `l'` or `dell'`, leans on the name after it.
        Kind::Name => !source
            .slice(left.span)
            .strip_suffix(is_apostrophe)
            .is_some_and(|stem| stem.ends_with(['l', 'n'])),
        _ => true,
    }
}

/// The tokens as one line, which does not depend on their layout or on the comments among them.
pub fn on_one_line(tokens: &[Token], source: &Source) -> String {
    let mut line = String::new();
    for (index, &token) in tokens.iter().enumerate() {
        if index > 0 && space_between(tokens[index - 1], token, source) {
            line.push(' ');
        }
        line += &single_spaced(token, source);
    }
    line
}

/// A text's letters and digits alone, in lower case and without accents.
pub fn skeleton(text: &str) -> String {
    let is_kept = |&character: &char| character.is_alphanumeric() && !is_apostrophe(character);
    text.nfd().filter(is_kept).flat_map(char::to_lowercase).collect()
}

/// How many keystrokes part two skeletons, if they are few enough to be a slip.
pub fn slip_distance(typed: &str, meant: &str) -> Option<usize> {
    const LONGEST_COMPARED: usize = 40;
    let tolerance = (meant.len() / 4).min(3);
    if typed.len().abs_diff(meant.len()) > tolerance || meant.len() > LONGEST_COMPARED {
        return None;
    }
    Some(strsim::osa_distance(typed, meant)).filter(|&distance| distance <= tolerance)
}
