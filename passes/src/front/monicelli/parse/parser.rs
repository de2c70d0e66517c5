//! The parser's state: where it is, what it is inside, and what has gone wrong.

use mcc_ir::core::NESTING_LIMIT;
use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::monicelli::{Kind, Mention, Name, Statement, Syntax, Token, Type};
use mcc_ir::source::{Source, Span};

use super::errors;
use super::lookahead::Reaches;
use crate::front::messages::{MESSAGE_LIMIT, too_deep};

/// A syntax error, and the index of the token at which it came to light.
pub struct Problem {
    pub at: usize,
    pub diagnostic: Diagnostic,
}

/// The rest of the statement makes no sense. The reason has been recorded.
pub struct Lost;

pub type Parsed<T> = Result<T, Lost>;

/// The tree, without its names, and the errors in the order in which they were met.
pub fn parse(tokens: &[Token], source: &Source) -> (Syntax, Vec<Problem>) {
    let mut parser = Parser {
        tokens,
        source,
        reaches: Reaches::new(tokens),
        at: 0,
        inside: Inside::default(),
        statements: Vec::new(),
        returns_value: false,
        misaligned: Vec::new(),
        skipped_names: Vec::new(),
        problems: Vec::new(),
        has_given_up: false,
    };
    let functions = parser.functions();
    let functions = if parser.has_given_up { Default::default() } else { functions };
    (Syntax { functions, skipped_names: parser.skipped_names, ..Syntax::default() }, parser.problems)
}

pub struct Parser<'a> {
    pub tokens: &'a [Token],
    pub source: &'a Source,
    pub reaches: Reaches,
    /// The index of the next token.
    pub at: usize,
    pub inside: Inside,
    /// The statements of all the unfinished blocks, so that each block is allocated once, at its size.
    pub statements: Vec<Statement>,
    /// Whether the current function has a `vaffanzum` with a value.
    pub returns_value: bool,
    /// The loops and branches, by opening and closing token, that close further left than they open.
    pub misaligned: Vec<(Token, Token)>,
    pub skipped_names: Vec<Name>,
    pub problems: Vec<Problem>,
    has_given_up: bool,
}

/// What encloses the next token.
#[derive(Clone, Copy, Default)]
pub struct Inside {
    pub depth: usize,
    pub braces: bool,
    pub a_loop: bool,
    pub a_branch: bool,
    /// A case's test, which goes on across lines even if one of them looks like the next case.
    pub a_test: bool,
    /// A call or a `vaffanzum` that ends with its line.
    pub one_line: bool,
}

impl Parser<'_> {
    pub fn token(&self) -> Token {
        self.tokens[self.at]
    }

    /// The next token's kind. Inside a form that ends with its line, the next line is out of sight.
    pub fn peek(&self) -> Kind {
        let token = &self.tokens[self.at];
        if self.inside.one_line && token.starts_line { Kind::End } else { token.kind }
    }

    pub fn peek_ahead(&self, distance: usize) -> Kind {
        self.tokens.get(self.at + distance).map_or(Kind::End, |token| token.kind)
    }

    pub fn advance(&mut self) -> Token {
        let token = self.token();
        self.at += usize::from(token.kind != Kind::End);
        token
    }

    pub fn eat(&mut self, kind: Kind) -> bool {
        let found = self.peek() == kind;
        self.at += usize::from(found);
        found
    }

    /// The last token that was read.
    pub fn previous(&self) -> Span {
        self.tokens[self.at.saturating_sub(1)].span
    }

    /// Parses something with a change to what encloses it.
    pub fn within<T>(&mut self, inside: Inside, parse: impl FnOnce(&mut Self) -> T) -> T {
        let outside = std::mem::replace(&mut self.inside, inside);
        let parsed = parse(self);
        self.inside = outside;
        parsed
    }

    /// What encloses the contents of the loop, branch or call that starts here.
    pub fn deeper(&mut self) -> Parsed<Inside> {
        if self.inside.depth < NESTING_LIMIT {
            return Ok(Inside { depth: self.inside.depth + 1, ..self.inside });
        }
        let note = "each loop, branch and call inside another is one level";
        self.report(too_deep(self.token().span).note(note));
        Err(self.give_up())
    }

    fn give_up(&mut self) -> Lost {
        self.has_given_up = true;
        self.at = self.tokens.len() - 1;
        Lost
    }

    pub fn report(&mut self, diagnostic: Diagnostic) -> Lost {
        if self.problems.len() > MESSAGE_LIMIT {
            return self.give_up();
        }
        if !self.has_given_up && self.token().kind != Kind::Mistake {
            self.problems.push(Problem { at: self.at, diagnostic });
        }
        Lost
    }

    pub fn missing(&self, what: &str) -> Diagnostic {
        errors::missing(self.tokens, self.at, what, self.source)
    }

    pub fn expected(&mut self, what: &str) -> Lost {
        self.report(self.missing(what))
    }

    pub fn missing_token(&self, kind: Kind) -> Diagnostic {
        errors::missing_token(self.tokens, self.at, kind, self.source)
    }

    pub fn expect(&mut self, kind: Kind) -> Parsed<()> {
        if self.eat(kind) { Ok(()) } else { Err(self.report(self.missing_token(kind))) }
    }

    pub fn name(&mut self, what: &str) -> Parsed<Token> {
        if self.peek() == Kind::Name { Ok(self.advance()) } else { Err(self.expected(what)) }
    }

    /// `[article] name`
    pub fn variable(&mut self) -> Parsed<Mention> {
        let article = (self.peek() == Kind::Article).then(|| self.advance().name);
        let Token { name, span, .. } = self.name("a variable's name")?;
        Ok(Mention { article, name, span, variable: None })
    }

    pub fn at_type(&self) -> bool {
        matches!(self.peek(), Kind::Pointer | Kind::Type(_))
    }

    /// `["conte"] scalar`
    pub fn ty(&mut self) -> Parsed<Type> {
        let is_pointer = self.eat(Kind::Pointer);
        let Kind::Type(scalar) = self.peek() else { return Err(self.report(self.missing_type())) };
        self.advance();
        Ok(if is_pointer { Type::Pointer(scalar) } else { Type::Scalar(scalar) })
    }

    pub fn missing_type(&self) -> Diagnostic {
        self.missing("a type")
            .note("the types are `Necchi`, `Mascetti`, `Perozzi`, `Melandri` and `Sassaroli`")
    }

    /// Passes over the next token, which makes no sense here.
    pub fn skip(&mut self) {
        let token = self.advance();
        if token.kind == Kind::Name {
            self.skipped_names.push(token.name);
        }
    }
}
