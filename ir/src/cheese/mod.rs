//! cheese-lang as it is written: its tokens, its syntax tree and its standard library.

mod library;
mod print;
mod syntax;
mod token;

pub use library::Library;
pub use print::{print_syntax, print_tokens};
pub use syntax::*;
pub use token::{Token, TokenKind, Tokens, WORDS, continues_name};
