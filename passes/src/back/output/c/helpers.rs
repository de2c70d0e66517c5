//! The helper functions, of which a file gets those that it mentions.
//!
//! They are kept as C and C++ text, in which a line `//@ name…` starts the definition of those names.
//! A definition uses only earlier ones. One with a `$` is there for 64 bits and for 32:
//! `$NAME` stands for its name, and any other `$` for the width.

use rustc_hash::FxHashSet;

use super::fragment::quoted;
use super::{Dialect, join};

const COMMON: &str = include_str!("helpers/common.c");
const STRINGS_C: &str = include_str!("helpers/strings.c");
const STRINGS_CPP: &str = include_str!("helpers/strings.cpp");

/// Each header, and the words that need it.
const HEADERS: [(&str, &str); 8] = [
    ("inttypes.h", "int32_t int64_t INT32_MIN INT64_MIN INT64_C PRId64"),
    ("math.h", "INFINITY"),
    ("stdbool.h", "bool true false"),
    ("stdio.h", "printf putchar getchar snprintf fwrite stdout NULL"),
    ("stdlib.h", "abort free realloc strtod"),
    ("string.h", "memcpy memcmp strlen strchr strspn strcspn"),
    ("new", "usual_new_handler"),
    ("string", "std"),
];

/// What the functions themselves may say, outside any helper; and `puts`, which compilers make of `printf`.
const USED_DIRECTLY: [&str; 4] = ["printf", "putchar", "puts", "main"];

/// The names and the text of each definition.
fn definitions(dialect: Dialect) -> impl DoubleEndedIterator<Item = (&'static str, &'static str)> {
    let files = [COMMON, if dialect == Dialect::C { STRINGS_C } else { STRINGS_CPP }];
    let all: Vec<_> = files.iter().flat_map(|file| file.split("//@ ").skip(1)).collect();
    all.into_iter().filter_map(|definition| definition.split_once('\n'))
}

/// The names that a program must leave to the helpers.
pub fn names(dialect: Dialect) -> impl Iterator<Item = &'static str> {
    definitions(dialect).flat_map(|(names, _)| names.split(' ')).chain(USED_DIRECTLY)
}

/// The words of some code, without those of its strings and comments.
fn words(code: &str) -> impl Iterator<Item = &str> {
    let mut rest = code;
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    std::iter::from_fn(move || {
        loop {
            let first = rest.chars().next()?;
            let length = match first {
                '"' | '\'' => {
                    let mut is_escaped = false;
                    let closes = |c| {
                        let is_end = c == first && !is_escaped;
                        is_escaped = c == '\\' && !is_escaped;
                        is_end
                    };
                    rest[1..].find(closes).map(|length| length + 2)
                }
                '/' if rest.starts_with("//") => rest.find('\n'),
                _ if is_word(first) => rest.find(|c| !is_word(c)),
                _ => Some(first.len_utf8()),
            };
            let piece;
            (piece, rest) = rest.split_at(length.unwrap_or(rest.len()));
            if is_word(first) {
                return Some(piece);
            }
        }
    })
}

/// All that must stand before the code: includes and helpers.
pub fn support(code: &str, file: &str, dialect: Dialect) -> String {
    let mut mentioned: FxHashSet<String> =
        words(code).collect::<FxHashSet<_>>().into_iter().map(Into::into).collect();
    let mut paragraphs = Vec::new();
    for (names, text) in definitions(dialect).rev() {
        let chosen = if text.contains('$') {
            let widths = names.split(' ').zip(["64", "32"]).filter(|&(name, _)| mentioned.contains(name));
            widths.map(|(name, bits)| text.replace("$NAME", name).replace('$', bits)).collect()
        } else if names.split(' ').any(|name| mentioned.contains(name)) {
            vec![text.to_string()]
        } else {
            continue;
        };
        for text in chosen {
            mentioned.extend(words(&text).map(Into::into));
            paragraphs.push(text.replace("SOURCE_FILE", &quoted(file)).trim_end().to_string() + "\n");
        }
    }
    let other_dialect = if dialect == Dialect::C { "string" } else { "stdbool.h" };
    let needed = HEADERS.iter().filter(|(header, words)| {
        *header != other_dialect && words.split(' ').any(|word| mentioned.contains(word))
    });
    paragraphs.push(needed.map(|(header, _)| format!("#include <{header}>\n")).collect());
    paragraphs.reverse();
    join(paragraphs)
}

/// For a header: the macro that gives a declaration its name for the linker, if one needs it.
pub fn symbol_macro(code: &str) -> String {
    let needed = definitions(Dialect::C).filter(|(name, _)| *name == "LINKER_NAME" && code.contains(name));
    needed.map(|(_, text)| text.trim_end().to_string() + "\n").collect()
}

/// The words that may be the C library's, in a file with this support.
pub fn library_symbols(support: &str) -> FxHashSet<&str> {
    let is_printing = support.contains("<stdio.h>");
    words(support).chain(USED_DIRECTLY.into_iter().filter(|_| is_printing)).collect()
}
