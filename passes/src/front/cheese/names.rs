//! What a wrong name may have been meant as.

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::source::Span;

/// What other languages say, and what cheese-lang says instead.
#[rustfmt::skip]
const TRANSLATIONS: &[(&[&str], &str)] = &[
    (&["if"], "taste"),
    (&["loop", "do"], "curdle"),
    (&["break"], "drain"),
    (&["return"], "prepare"),
    (&["fn", "func", "function", "def", "fun"], "recipe"),
    (&["true", "True", "TRUE"], "fresh"),
    (&["false", "False", "FALSE"], "spoiled"),
    (&["int", "long", "i64", "i32", "int64", "Int", "Integer"], "Parmesan"),
    (&["float", "double", "f64", "float64", "Float", "Double"], "Gorgonzola"),
    (&["string", "String", "str", "char"], "Mozzarella"),
    (&["bool", "boolean", "Bool", "Boolean"], "Milk"),
    (&["void"], "Ricotta"),
    (&["print", "println", "printf", "puts", "write"], "serve"),
    (&["input", "read", "readline", "gets"], "eat"),
    (&["len", "length", "strlen", "size"], "weight"),
    (&["substr", "substring"], "slice"),
    (&["str", "itoa", "to_string"], "p_to_m"),
    (&["atoi", "parse_int"], "m_to_p"),
];

/// The candidate that translates `word`, or else the one that is nearest to it, if any is near.
pub fn meant<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_COMPARED: usize = 64;
    let lower = word.to_lowercase();
    let distance = |candidate: &str| {
        if TRANSLATIONS.iter().any(|(foreign, ours)| *ours == candidate && foreign.contains(&word)) {
            return Some(0);
        }
        let allowed = word.len() / 3;
        let is_comparable = word.len() <= LONGEST_COMPARED && word.len().abs_diff(candidate.len()) <= allowed;
        let distance = is_comparable.then(|| strsim::osa_distance(&lower, &candidate.to_lowercase()))?;
        (distance <= allowed).then_some(distance + 1)
    };
    let near = candidates.into_iter().filter_map(|candidate| Some((distance(candidate)?, candidate)));
    near.min().map(|(_, candidate)| candidate)
}

/// Adds the fix that puts `meant` for the `word` at `span`.
pub fn with_correction(error: Diagnostic, span: Span, word: &str, meant: &str) -> Diagnostic {
    let advice = if TRANSLATIONS.iter().any(|(foreign, _)| foreign.contains(&word)) {
        format!("in cheese-lang `{word}` is called `{meant}`")
    } else if word.to_lowercase() == meant.to_lowercase() {
        format!("letter case matters: write `{meant}`")
    } else {
        format!("did you mean `{meant}`?")
    };
    error.fix(advice, span, meant)
}
