//! Completion of whole phrases and of the names in scope, blind to accents and letter case.
//!
//! ```text
//! che cos|    =>    che cos'è
//! piu|        =>    più
//! ```

use std::collections::HashSet;

use mcc_ir::cheese::WORDS;
use mcc_ir::listing::commas;
use mcc_ir::monicelli::Kind;
use mcc_ir::source::Span;
use mcc_passes::front::monicelli::{spelling, vocabulary};
use mcc_passes::options::Language;

use super::outline::{Role, Symbol};
use super::{Class, Document, cheese, monicelli};

/// No phrase has more.
const MOST_WORDS: usize = 4;

#[derive(Clone)]
pub struct Completion {
    pub label: String,
    pub class: Class,
    pub detail: String,
    /// What to insert instead of the label, with places to fill in: `${1:name}`.
    pub snippet: Option<String>,
    /// What has been typed of it.
    pub replaces: Span,
}

fn is_in_word(character: char) -> bool {
    spelling::continues_word(character) || character == '`'
}

fn skeletons(text: &str) -> Vec<String> {
    text.split(|character| !is_in_word(character))
        .filter(|word| !word.is_empty())
        .map(spelling::skeleton)
        .collect()
}

/// The last words before the cursor, each with where it starts. The very last may be empty.
struct Typed(Vec<(usize, String)>);

impl Typed {
    fn before(text: &str) -> Typed {
        let (mut words, mut rest) = (Vec::new(), text);
        loop {
            let start = rest.trim_end_matches(is_in_word).len();
            if start == rest.len() && !words.is_empty() || words.len() > MOST_WORDS {
                words.reverse();
                return Typed(words);
            }
            words.push((start, spelling::skeleton(&rest[start..])));
            rest = rest[..start].trim_end_matches(|it| " \t,".contains(it) || spelling::is_apostrophe(it));
        }
    }

    /// How many of the words are the beginning of this label, and where they start. None are, if only the last is
    /// the beginning of one of the label's later words.
    fn fit(&self, label: &str) -> Option<(usize, usize)> {
        let (words, (last_start, last)) = (skeletons(label), self.0.last()?);
        let begins = |&count: &usize| {
            let earlier = self.0[self.0.len() - count..].iter().map(|(_, word)| word).take(count - 1);
            earlier.eq(&words[..count - 1]) && words[count - 1].starts_with(last)
        };
        match (1..=words.len().min(self.0.len())).rev().find(begins) {
            Some(count) => Some((count, self.0[self.0.len() - count].0)),
            None => (last.len() > 2 && words.iter().any(|word| word.starts_with(last)))
                .then_some((0, *last_start)),
        }
    }
}

impl Document {
    /// The likeliest first.
    pub fn completions(&self, offset: u32) -> Vec<Completion> {
        let outline = &self.outline;
        let is_in_string =
            outline.piece_at(offset).is_some_and(|it| it.class == Class::String && it.span.start < offset);
        if is_in_string || outline.comments.iter().any(|it| it.start < offset && offset <= it.end) {
            return Vec::new();
        }
        let typed = Typed::before(&self.source.text()[..offset as usize]);
        let word_start = typed.0.last().map_or(0, |&(start, _)| start as u32);
        let previous =
            outline.pieces[..outline.place_of(word_start)].last().filter(|it| it.span.end <= word_start);
        let names_callee =
            self.language == Language::Monicelli && previous.is_some_and(|it| it.role == Role::Open);

        let mut symbols: Vec<&Symbol> =
            outline.symbols.iter().filter(|it| it.is_visible_at(word_start)).collect();
        symbols.retain(|it| {
            !it.is_entry && !it.name.is_empty() && (it.class == Class::Function || !names_callee)
        });
        symbols.sort_by_key(|it| (it.class == Class::Function, std::cmp::Reverse(it.extent.start)));
        let mut seen = HashSet::new();
        symbols.retain(|it| seen.insert((&it.name, it.class == Class::Function)));
        let mut offers: Vec<Vec<Completion>> =
            symbols.iter().map(|it| vec![self.of_symbol(it, names_callee)]).collect();
        if !names_callee {
            offers.extend(if self.language == Language::Cheese {
                cheese_words()
            } else {
                monicelli_phrases()
            });
        }

        let best_spelling = |spellings: Vec<Completion>| {
            let fitting = spellings.into_iter().rev().filter_map(|it| Some((typed.fit(&it.label)?, it)));
            fitting.max_by_key(|&((count, _), _)| count)
        };
        let mut found: Vec<_> = offers.into_iter().filter_map(best_spelling).collect();
        found.sort_by_key(|&((count, _), _)| std::cmp::Reverse(count));
        found
            .into_iter()
            .map(|((_, start), it)| Completion { replaces: Span::new(start, offset as usize), ..it })
            .collect()
    }

    fn of_symbol(&self, symbol: &Symbol, follows_phrase: bool) -> Completion {
        let name = symbol.declared.map_or(&*symbol.name, |span| self.source.slice(span));
        let arguments =
            commas(symbol.params.iter().zip(1..).map(|((name, _), number)| format!("${{{number}:{name}}}")));
        let call = match self.language {
            Language::Cheese => format!("{name}({arguments})"),
            _ => {
                let phrase = if follows_phrase { "" } else { "brematurata la supercazzola " };
                format!(
                    "{phrase}{name}{}{arguments} o scherziamo?",
                    if arguments.is_empty() { "" } else { " con " }
                )
            }
        };
        let is_function = symbol.class == Class::Function;
        let detail = if is_function { self.signature(symbol).0 } else { symbol.ty.clone() };
        Completion { snippet: is_function.then_some(call), ..offer(name, symbol.class, &detail) }
    }
}

fn offer(label: &str, class: Class, detail: &str) -> Completion {
    Completion { label: label.into(), class, detail: detail.into(), snippet: None, replaces: Span::default() }
}

fn cheese_words() -> Vec<Vec<Completion>> {
    let word = |&(word, kind)| {
        let snippet =
            cheese::SNIPPETS.iter().find(|(first, _)| *first == kind).map(|(_, text)| text.to_string());
        vec![Completion { snippet, ..offer(word, cheese::class(kind), cheese::meaning(kind)) }]
    };
    WORDS.iter().map(word).collect()
}

/// For each kind of phrase its spellings, the usual one first.
fn monicelli_phrases() -> Vec<Vec<Completion>> {
    let mut kinds: Vec<(Kind, Vec<Completion>)> = Vec::new();
    vocabulary::each_phrase(|kind, words| {
        if matches!(kind, Kind::Article | Kind::Reserved | Kind::Direction(_)) {
            return;
        }
        let (label, usual) = (vocabulary::join(words), vocabulary::usual_spelling(kind));
        let snippet = monicelli::SNIPPETS.iter().find(|(first, _)| *first == kind);
        let snippet = snippet.map(|(_, text)| text.replacen(&usual, &label, 1));
        let completion =
            Completion { snippet, ..offer(&label, monicelli::class(kind), monicelli::meaning(kind)) };
        match kinds.last_mut() {
            Some((last, spellings)) if *last == kind => spellings.push(completion),
            _ => kinds.push((kind, vec![completion])),
        }
    });
    kinds.into_iter().map(|(_, spellings)| spellings).collect()
}
