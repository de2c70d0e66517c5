//! The tokens, names and blocks of a text, in a form that is the same for both languages.

use std::collections::HashMap;

use mcc_ir::cheese::name_at;
use mcc_ir::source::{Source, Span};
use mcc_passes::front::monicelli::spelling;
use mcc_passes::options::Language;
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Class {
    Keyword,
    Type,
    Operator,
    Number,
    String,
    Comment,
    Function,
    Parameter,
    Variable,
    Punctuation,
}

/// What a token does, as far as that can be told in a text that does not parse.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It may be part of an expression.
    Term,
    /// These two stand around the arguments of a call, or around a group.
    Open,
    Close,
    Comma,
    /// It is the first token past a scope.
    EndOfScope,
    Other,
}

#[derive(Clone, Copy)]
pub struct Piece {
    pub span: Span,
    pub class: Class,
    pub role: Role,
    /// In plain words, or empty.
    pub meaning: &'static str,
    /// An index into the symbols, if it names one.
    pub symbol: Option<usize>,
}

pub struct Symbol {
    /// In the form that all its spellings share.
    pub name: String,
    pub class: Class,
    /// Its name where it is declared. `None` for a recipe of the library.
    pub declared: Option<Span>,
    /// All of a function, and for a variable the text that can see it.
    pub extent: Span,
    /// A variable's type, or what a function returns.
    pub ty: String,
    /// A function's parameters, each as a name and as it is declared.
    pub params: Vec<(String, String)>,
    pub meaning: &'static str,
    pub is_entry: bool,
    /// Whether it is defined elsewhere.
    pub is_foreign: bool,
}

impl Symbol {
    pub fn new(name: String, class: Class, declared: Span, extent: Span, ty: String) -> Symbol {
        let declared = Some(declared);
        Symbol {
            name,
            class,
            declared,
            extent,
            ty,
            params: Vec::new(),
            meaning: "",
            is_entry: false,
            is_foreign: false,
        }
    }

    pub fn is_visible_at(&self, offset: u32) -> bool {
        self.class == Class::Function || (self.extent.start..=self.extent.end).contains(&offset)
    }
}

/// Each list is in the order of the text, but for the symbols.
#[derive(Default)]
pub struct Outline {
    pub pieces: Vec<Piece>,
    pub comments: Vec<Span>,
    pub symbols: Vec<Symbol>,
    /// The words that stand for numbers.
    pub numbers: Vec<(Span, i64)>,
    pub loops: Vec<Span>,
    /// What may be folded away.
    pub blocks: Vec<Span>,
}

/// The form that all spellings of the name at `span` share.
fn standard_name(source: &Source, span: Span, language: Language) -> String {
    if language == Language::Cheese {
        name_at(source, span).into()
    } else {
        spelling::standard(source.slice(span))
    }
}

impl Outline {
    /// The number of the first piece that starts at `offset` or later.
    pub fn place_of(&self, offset: u32) -> usize {
        self.pieces.partition_point(|piece| piece.span.start < offset)
    }

    /// The piece at a cursor, which may also stand just after it. A word wins over punctuation.
    pub fn piece_at(&self, offset: u32) -> Option<&Piece> {
        let near = self.pieces[..self.place_of(offset + 1)].iter().rev().take(2);
        near.filter(|piece| offset <= piece.span.end).min_by_key(|piece| piece.class == Class::Punctuation)
    }

    pub fn mentions(&self, symbol: usize) -> impl Iterator<Item = Span> {
        self.pieces.iter().filter(move |piece| piece.symbol == Some(symbol)).map(|piece| piece.span)
    }

    pub(super) fn add_symbol(&mut self, symbol: Symbol) {
        let declared = symbol.declared;
        self.symbols.push(symbol);
        if let Some(span) = declared {
            self.mention(span, self.symbols.len() - 1);
        }
    }

    pub(super) fn mention(&mut self, span: Span, symbol: usize) {
        let (place, class) = (self.place_of(span.start), self.symbols[symbol].class);
        if let Some(piece) = self.pieces.get_mut(place).filter(|piece| piece.span == span) {
            piece.symbol = Some(symbol);
            if piece.class == Class::Variable {
                piece.class = class;
            }
        }
    }

    /// Makes up for what the parser skipped.
    pub(super) fn finish(&mut self, source: &Source, language: Language) {
        self.numbers.sort_unstable();
        self.loops.sort_unstable();
        self.blocks.sort_unstable();
        // One types at the end of a block, after its last statement.
        let ends = self.pieces.iter().filter(|piece| piece.role == Role::EndOfScope);
        let ends: Vec<u32> = ends.map(|piece| piece.span.start).collect();
        for symbol in self.symbols.iter_mut().filter(|symbol| symbol.class != Class::Function) {
            let next =
                ends.get(ends.partition_point(|&end| end < symbol.extent.end.max(symbol.extent.start)));
            symbol.extent.end = next.copied().unwrap_or(source.text().len() as u32);
        }
        let mut by_name: HashMap<String, Vec<usize>> = HashMap::new();
        for (number, symbol) in self.symbols.iter().enumerate() {
            by_name.entry(symbol.name.clone()).or_default().push(number);
        }
        for place in 0..self.pieces.len() {
            let Piece { span, class: Class::Variable, symbol: None, .. } = self.pieces[place] else {
                continue;
            };
            let is_call = self.names_function(place, language);
            let namesakes = by_name.get(&standard_name(source, span, language)).into_iter().flatten();
            let fits = |&&number: &&usize| {
                let symbol = &self.symbols[number];
                (symbol.class == Class::Function) == is_call && symbol.is_visible_at(span.start)
            };
            let innermost = namesakes.filter(fits).max_by_key(|&&number| self.symbols[number].extent.start);
            if let Some(&symbol) = innermost {
                self.mention(span, symbol);
            }
        }
    }

    fn names_function(&self, place: usize, language: Language) -> bool {
        let role = |place: usize| self.pieces.get(place).map(|piece| piece.role);
        match language {
            Language::Cheese => role(place + 1) == Some(Role::Open),
            _ => role(place.wrapping_sub(1)) == Some(Role::Open),
        }
    }
}
