//! Tells a phrase that is wrapped across lines from variables that are named like its words.
//!
//! ```text
//! x a                    y come fosse a
//! posterdati             posterdati come fosse 1
//! ```
//!
//! On the left is a phrase. On the right a value is needed, so the line ends in the variable `a`.

use mcc_ir::monicelli::{Kind, Name, Token};
use rustc_hash::FxHashSet;

use super::{Lexer, Within};

/// What the tokens so far tell. It is brought up to date only at a wrapped phrase, since most files have none.
#[derive(Default)]
pub struct History {
    token_count: usize,
    names: FxHashSet<Name>,
    /// The calls of the current expression that have had no `o scherziamo`.
    open_calls: usize,
}

impl History {
    fn catch_up(&mut self, tokens: &[Token]) {
        use Kind::*;
        for token in &tokens[self.token_count..] {
            match token.kind {
                Name => _ = self.names.insert(token.name),
                Call => self.open_calls += 1,
                EndOfList => self.open_calls = self.open_calls.saturating_sub(1),
                Article | Integer | Float | Operator(_) | Direction(_) | With | Comma | Question => {}
                _ => self.open_calls = 0,
            }
        }
        self.token_count = tokens.len();
    }
}

impl Lexer<'_> {
    /// Whether this wrapped phrase, which would be the next token, is rather to be read line by line.
    pub(super) fn begins_with_variable(&mut self, phrase: Token) -> bool {
        self.history.catch_up(&self.list);
        let names_function = self.list.last().is_some_and(|last| last.kind == Kind::Call);
        match phrase.kind {
            Kind::Reserved => true,
            _ if !self.awaits_name(phrase) => false,
            // A call can be a value too, and an operator can begin a case.
            Kind::Call | Kind::Operator(_) if !names_function => {
                self.history.names.contains(&phrase.name) && self.begins_statement(phrase)
            }
            _ => true,
        }
    }

    fn awaits_name(&self, next: Token) -> bool {
        use Kind::*;
        let [.., before, last] = self.list[..] else { return false };
        match last.kind {
            Article | Assign | Operator(_) | Read | While | NextCase | Call => true,
            Question => before.kind != EndOfList,
            // These need no value if they end their line.
            With | Return => !next.starts_line,
            Comma => self.history.open_calls > 0 && !next.starts_line,
            _ => false,
        }
    }

    /// Whether a statement or a case could begin, with a variable, at the phrase's second word.
    fn begins_statement(&mut self, phrase: Token) -> bool {
        let mut end = self.word_end(phrase.span.start as usize);
        let kinds = [(); 3].map(|()| {
            let token = self.token(self.skip_gap(end), Within::Line);
            end = token.span.end as usize;
            token.kind
        });
        let ([Kind::Article, Kind::Name, after] | [Kind::Name, after, _]) = kinds else { return false };
        matches!(after, Kind::Assign | Kind::Print | Kind::Operator(_) | Kind::Colon)
    }
}
