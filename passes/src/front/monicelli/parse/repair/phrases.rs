//! Keyword phrases that are nearly right: `Voglio`, `piu`, `a posterdato`.

use std::ops::Range;

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::monicelli::{Kind, Token};

use super::{Confidence, Repair, Scene};
use crate::front::monicelli::{spelling, vocabulary};

const LONGEST_PHRASE: usize = 5;
const LONGEST_WORD: usize = 40;
const MOST_GUESSES: usize = 4;

struct Phrase {
    kind: Kind,
    text: String,
    skeleton: String,
}

impl Scene<'_> {
    /// Compares each run of words near the error with each phrase.
    pub(super) fn misspelt_phrases(&self) -> Vec<Repair> {
        let mut phrases = Vec::new();
        vocabulary::each_phrase(|kind, words| {
            let text = vocabulary::join(words);
            phrases.push(Phrase { kind, skeleton: spelling::skeleton(&text), text });
        });
        let mut near = Vec::new();
        for start in self.backwards(LONGEST_PHRASE - 1).filter(|&start| self.is_word(start)) {
            let in_reach = |&last: &usize| self.is_word(last) || self.kind(last) == Kind::Comma;
            for last in
                (start..start + LONGEST_PHRASE).take_while(in_reach).filter(|&last| self.is_word(last))
            {
                near.extend(self.nearest_phrase(start..last + 1, &phrases));
            }
        }
        // `come fose` is nearer than `x come fose`; `minore o ugale a` explains more than `minore o`.
        near.sort_by_key(|(distance, _, phrase)| (*distance, usize::MAX - phrase.skeleton.len()));
        near.truncate(MOST_GUESSES);
        near.into_iter().map(|(distance, run, phrase)| self.respell(run, phrase, distance)).collect()
    }

    fn is_word(&self, index: usize) -> bool {
        self.kind(index) != Kind::End
            && self.kind(index) != Kind::Mistake
            && self.text(index).len() <= LONGEST_WORD
            && self.text(index).starts_with(spelling::is_letter)
    }

    fn nearest_phrase<'p>(
        &self,
        run: Range<usize>,
        phrases: &'p [Phrase],
    ) -> Option<(usize, Range<usize>, &'p Phrase)> {
        let tokens = &self.tokens[run.clone()];
        // The fix would erase a comment among the words.
        let comments_before =
            |token: &Token| self.comments.partition_point(|comment| comment.start < token.span.end);
        let has_comment = comments_before(&tokens[0]) != comments_before(&tokens[tokens.len() - 1]);
        if has_comment || !tokens.iter().any(|token| matches!(token.kind, Kind::Name | Kind::Stray)) {
            return None;
        }
        let typed = spelling::on_one_line(tokens, self.source);
        let skeleton = spelling::skeleton(&typed);
        let candidates = phrases.iter().filter(|phrase| {
            let has_it_already = tokens.iter().any(|token| token.kind == phrase.kind);
            !has_it_already && phrase.kind != Kind::Reserved && phrase.text != typed
        });
        let near = candidates
            .filter_map(|phrase| Some((spelling::slip_distance(&skeleton, &phrase.skeleton)?, phrase)));
        let (distance, phrase) = near.min_by_key(|&(distance, _)| distance)?;
        Some((distance, run, phrase))
    }

    fn respell(&self, run: Range<usize>, phrase: &Phrase, distance: usize) -> Repair {
        let tokens = &self.tokens[run.clone()];
        let span = tokens[0].span.to(tokens[tokens.len() - 1].span);
        let (typed, meant) = (spelling::on_one_line(tokens, self.source), &phrase.text);
        let error = if typed.to_lowercase() == meant.to_lowercase() {
            Diagnostic::error(span, format!("`{typed}` should be `{meant}`")).label("letter case matters")
        } else if distance == 0 && typed.is_ascii() && !meant.is_ascii() {
            Diagnostic::error(span, format!("`{typed}` should be `{meant}`"))
                .label("this needs its accent")
                .note("a backtick or an apostrophe after the vowel will do too")
        } else {
            Diagnostic::error(span, format!("`{typed}` looks like a misspelt `{meant}`"))
        };
        let confidence = if distance == 0 { Confidence::Likely } else { Confidence::Possible };
        let token = Token { span, ..self.recast(run.start, phrase.kind) };
        Repair::new(error.fix(format!("write `{meant}`"), span, meant), run, vec![token]).with(confidence)
    }
}
