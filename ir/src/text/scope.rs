//! What the words of a module stand for.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::plain::Word;
use super::words::{parse_constant, parse_type};
use crate::cfg::{FunctionId, GlobalId, Type};
use crate::diagnostic::Diagnostic;
use crate::source::{Position, Source};

pub type Result<T> = std::result::Result<T, Diagnostic>;

/// What each name of one kind stands for, and where it was defined.
pub struct Names<'a, T> {
    source: &'a Source,
    entries: FxHashMap<&'a str, (T, &'a Word<'a>)>,
}

impl<'a, T: Copy> Names<'a, T> {
    pub fn new(source: &'a Source) -> Self {
        Names { source, entries: FxHashMap::default() }
    }

    /// Adds a name, which must begin with `sigil`, and returns what follows that.
    pub fn define(&mut self, word: &'a Word, sigil: &str, meaning: T) -> Result<&'a str> {
        let Some(name) = word.text.strip_prefix(sigil) else {
            return Err(word.error(self.source, format!("this name must begin with `{sigil}`")));
        };
        match self.entries.entry(&word.text) {
            Entry::Vacant(entry) => entry.insert((meaning, word)),
            Entry::Occupied(first) => {
                let error = word.error(self.source, format!("`{word}` is defined twice"));
                return Err(error.related(first.get().1.span(self.source), "first defined here"));
            }
        };
        Ok(name)
    }

    pub fn find(&self, word: &Word, kind: &str) -> Result<T> {
        let found = self.entries.get(&*word.text).map(|&(meaning, _)| meaning);
        found.ok_or_else(|| word.error(self.source, format!("there is no {kind} called `{word}`")))
    }
}

#[derive(Clone, Copy)]
pub enum Symbol {
    Function(FunctionId),
    Global(GlobalId),
}

/// What all the bodies of a module can see.
pub struct Scope<'a> {
    pub source: &'a Source,
    pub symbols: Names<'a, Symbol>,
    /// The number of the IR file itself, which comes after those that it lists.
    pub own_file: u32,
}

impl Scope<'_> {
    pub fn ty(&self, word: &Word) -> Result<Type> {
        parse_type(&word.text).ok_or_else(|| {
            let error = word.error(self.source, format!("`{word}` is not a type"));
            error.note(
                "the types are `bool`, `i8`, `i32`, `i64`, `f32` and `f64`, and vectors such as `f64x4`",
            )
        })
    }

    pub fn constant(&self, word: &Word, ty: Type) -> Result<i64> {
        parse_constant(ty, &word.text).ok_or_else(|| {
            word.error(self.source, format!("`{word}` is not a constant of type `{}`", ty.name()))
        })
    }

    /// Where the word is in the IR file.
    pub fn position(&self, word: &Word) -> Position {
        Position { file: self.own_file, ..self.source.position(word.span(self.source).start) }
    }
}
