//! Explains a syntax error by guessing the slip behind it.
//!
//! Each guess is an edit of the tokens. It is believed only if the parser then gets past the error, so a
//! suggested fix is one that works, and the mistake causes no further errors.

mod habits;
mod omissions;
mod phrases;
mod symbols;

use std::ops::Range;

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::monicelli::{Kind, Names, Syntax, Token, Tokens};
use mcc_ir::source::{Source, Span};

use super::parser::{Problem, parse};
use crate::front::messages::{self, MESSAGE_LIMIT};

/// Each guess costs a parse of the whole file. Guessing stops when that has come to this many tokens,
/// or for a huge file to a few parses.
const TOKEN_BUDGET: usize = 10_000_000;
const FEWEST_GUESSES: usize = 3;

/// A possible explanation of an error.
struct Repair {
    error: Diagnostic,
    /// Which tokens to replace, and with what, in order.
    edits: Vec<(Range<usize>, Vec<Token>)>,
    confidence: Confidence,
}

/// How much proof a guess needs.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Confidence {
    /// The parser must get a little way past the error.
    Possible,
    /// The parser must get past the error, though another slip may come straight after it.
    Likely,
    /// The tokens are wrong wherever they stand.
    Certain,
}

impl Repair {
    fn new(error: Diagnostic, replaced: Range<usize>, with: Vec<Token>) -> Repair {
        Repair { error, edits: vec![(replaced, with)], confidence: Confidence::Possible }
    }

    fn with(self, confidence: Confidence) -> Repair {
        Repair { confidence, ..self }
    }

    fn apply(&self, tokens: &[Token]) -> Vec<Token> {
        let mut edited = Vec::with_capacity(tokens.len() + 1);
        let mut done = 0;
        for (replaced, with) in &self.edits {
            edited.extend(&tokens[done..replaced.start]);
            edited.extend(with);
            done = replaced.end;
        }
        edited.extend(&tokens[done..]);
        edited
    }
}

/// The surroundings of an error.
struct Scene<'a> {
    tokens: &'a [Token],
    comments: &'a [Span],
    names: &'a Names,
    source: &'a Source,
    /// The index of the token at which the error came to light. The slip is here or a little before.
    at: usize,
}

impl Scene<'_> {
    /// The likeliest first.
    fn guesses(&self) -> Vec<Repair> {
        let mut guesses = Vec::new();
        guesses.extend(self.decimal_comma());
        guesses.extend(self.sign_for_operator());
        guesses.extend(self.other_word_for_operator());
        guesses.extend(self.divided_by());
        guesses.extend(self.minus_without_left_side());
        guesses.extend(self.keyword_as_name());
        guesses.extend(self.misspelt_phrases());
        guesses.extend(self.equality_in_case());
        guesses.extend(self.name_lost_to_comment());
        guesses.extend(self.symbols());
        guesses.extend(self.omissions());
        guesses
    }

    fn kind(&self, index: usize) -> Kind {
        self.tokens.get(index).map_or(Kind::End, |token| token.kind)
    }

    fn text(&self, index: usize) -> &str {
        self.source.slice(self.tokens[index].span)
    }

    fn quote(&self, span: Span) -> String {
        messages::quote(self.source, span)
    }

    /// The token at the error and up to `count` before it, nearest first.
    fn backwards(&self, count: usize) -> impl Iterator<Item = usize> + use<> {
        (self.at.saturating_sub(count)..=self.at).rev()
    }

    /// The token at `index`, as another kind.
    fn recast(&self, index: usize, kind: Kind) -> Token {
        Token { kind, ..self.tokens[index] }
    }

    /// A new token that ends the text before the one at `index`.
    fn inserted(&self, index: usize, kind: Kind) -> Token {
        Token { kind, starts_line: false, ..self.tokens[index - 1] }
    }
}

pub fn parse_with_repairs(tokens: &mut Tokens, source: &Source) -> (Syntax, Vec<Diagnostic>) {
    let (mut syntax, mut problems) = parse(&tokens.list, source);
    let mut guesses_left = (TOKEN_BUDGET / tokens.list.len()).max(FEWEST_GUESSES);
    let mut errors = Vec::new();
    // The problems before this one have no better explanation than the parser's own.
    let mut unexplained = 0;
    while unexplained < problems.len() && errors.len() + unexplained <= MESSAGE_LIMIT && guesses_left > 0 {
        let at = problems[unexplained].at;
        let scene =
            Scene { tokens: &tokens.list, comments: &tokens.comments, names: &tokens.names, source, at };
        let proven = scene.guesses().into_iter().take(guesses_left).find_map(|repair| {
            guesses_left -= 1;
            let edited = repair.apply(scene.tokens);
            let (syntax, problems) = parse(&edited, source);
            let works = gets_past(&scene, &repair, &edited, problems.get(unexplained));
            works.then_some((repair.error, edited, syntax, problems))
        });
        match proven {
            Some((error, edited, new_syntax, new_problems)) => {
                errors.push(error);
                (tokens.list, syntax, problems) = (edited, new_syntax, new_problems);
            }
            None => unexplained += 1,
        }
    }
    errors.extend(problems.into_iter().map(|problem| problem.diagnostic));
    (syntax, errors)
}

/// Whether the next problem after a repair is clear of both the old error and the repair.
fn gets_past(scene: &Scene, repair: &Repair, edited: &[Token], next: Option<&Problem>) -> bool {
    let Some(next) = next.map(|problem| edited[problem.at]) else { return true };
    let after_repair = repair.edits.first().map_or(0, |(replaced, _)| replaced.end);
    let last = match repair.confidence {
        Confidence::Certain => return true,
        Confidence::Likely => scene.at.max(after_repair - 1),
        Confidence::Possible if next.kind == Kind::Stray => scene.at.max(after_repair),
        Confidence::Possible => scene.at.max(after_repair) + 1,
    };
    match scene.tokens.get(last) {
        Some(cleared) if cleared.kind != Kind::End => next.span.start > cleared.span.start,
        // At the end of the file, only an unclosed block may be left.
        _ => next.kind == Kind::End && scene.kind(scene.at) != Kind::End,
    }
}

fn ends_operand(kind: Kind) -> bool {
    matches!(kind, Kind::Name | Kind::Integer | Kind::Float | Kind::EndOfList | Kind::Question)
}
