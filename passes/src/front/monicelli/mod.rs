//! The Monicelli front end: from text to the core language.
//!
//! Every pass goes on after an error, so that one run finds mistakes of all kinds. What could not be
//! understood becomes a placeholder, about which later passes keep quiet.

pub mod desugar_articles;
pub mod desugar_branches;
pub mod format;
pub mod lex;
pub mod parse;
pub mod resolve;
pub mod spelling;
pub mod typecheck;
pub mod vocabulary;

mod number_words;
mod warnings;
