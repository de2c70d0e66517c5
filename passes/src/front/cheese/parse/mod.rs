//! Builds the syntax tree, by recursive descent.
//!
//! ```text
//! taste n < 2 * m { drain }    =>    taste n < (2 * m)
//!                                      drain
//! ```
//!
//! After an error it skips to the next statement. A usual slip, such as `if` for `taste`, is reported
//! and then read as what was meant, so that the rest of the statement is checked too.

mod expression;
mod slips;
mod statement;

use mcc_ir::cheese::*;
use mcc_ir::core::NESTING_LIMIT;
use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::source::{Source, Span};
use rustc_hash::FxHashSet;

use crate::front::messages::{quote, too_deep};
use crate::shared::Front;

pub fn run(tokens: Tokens, front: &mut Front) -> Syntax {
    let source = front.source;
    let count = |kind| tokens.iter().filter(|token| token.kind == kind).count();
    let definitions = tokens.windows(2).filter(|pair| pair[0].kind == TokenKind::Recipe);
    let mut parser = Parser {
        recipe_names: definitions.map(|pair| source.slice(pair[1].span)).collect(),
        missing_braces: count(TokenKind::OpenBrace).saturating_sub(count(TokenKind::CloseBrace)),
        tokens,
        next: 0,
        source,
        front,
        syntax: Syntax::default(),
        open_blocks: 0,
        open_parentheses: 0,
        suspect_brace: None,
        last_error: None,
        gave_up: false,
    };
    while !parser.at(TokenKind::End) {
        parser.item();
    }
    if parser.gave_up { Syntax::default() } else { parser.syntax }
}

/// An error has been reported, and the parser is somewhere inside the faulty text.
struct Reported;

type Parsed<T> = Result<T, Reported>;

struct Parser<'a, 'f> {
    tokens: Tokens,
    next: usize,
    source: &'f Source,
    front: &'a mut Front<'f>,
    syntax: Syntax,
    /// A program may call its own recipe `return`, and then that word is no slip.
    recipe_names: FxHashSet<&'f str>,
    open_blocks: usize,
    open_parentheses: usize,
    /// How many more `{` than `}` the file has.
    missing_braces: usize,
    /// The first `{` whose `}` is indented as if it belonged to another.
    suspect_brace: Option<Span>,
    /// The token at which the last error was found. A second error there would be its echo.
    last_error: Option<usize>,
    gave_up: bool,
}

impl Parser<'_, '_> {
    fn ahead(&self, distance: usize) -> Token {
        self.tokens[(self.next + distance).min(self.tokens.len() - 1)]
    }

    fn peek(&self) -> Token {
        self.ahead(0)
    }

    fn previous(&self) -> Span {
        self.tokens[self.next.saturating_sub(1)].span
    }

    fn at(&self, kind: TokenKind) -> bool {
        self.peek().kind == kind
    }

    fn at_line_start(&self) -> bool {
        self.source.line_of(self.previous().start) != self.source.line_of(self.peek().span.start)
    }

    fn advance(&mut self) -> Span {
        let span = self.peek().span;
        self.next = (self.next + 1).min(self.tokens.len() - 1);
        span
    }

    fn eat(&mut self, kind: TokenKind) -> Option<Span> {
        self.at(kind).then(|| self.advance())
    }

    fn expect(&mut self, kind: TokenKind, what: &str) -> Parsed<Span> {
        self.eat(kind).ok_or_else(|| self.report(self.expected(what)))
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let Token { kind, span } = self.peek();
        let found = match kind {
            TokenKind::End => "the end of the file".into(),
            TokenKind::String => "a string".into(),
            _ => quote(self.source, span),
        };
        let span = if self.at_line_start() { self.previous().after() } else { span };
        Diagnostic::error(span, format!("expected {what}, found {found}"))
    }

    fn report(&mut self, diagnostic: Diagnostic) -> Reported {
        let is_echo = self.last_error.replace(self.next) == Some(self.next);
        if !is_echo && !self.gave_up && !self.at(TokenKind::Invalid) {
            super::report(self.front, || diagnostic);
        }
        Reported
    }

    fn check_depth(&mut self, depth: usize, span: Span) -> Parsed<()> {
        if depth <= NESTING_LIMIT {
            return Ok(());
        }
        self.front.report(too_deep(span));
        self.gave_up = true;
        self.next = self.tokens.len() - 1;
        Err(Reported)
    }

    /// One or more of something, with commas between them.
    fn list<T>(&mut self, mut element: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut elements = vec![element(self)?];
        while self.eat(TokenKind::Comma).is_some() {
            elements.push(element(self)?);
        }
        Ok(elements)
    }

    fn name(&mut self) -> Parsed<Span> {
        let Token { kind, span } = self.peek();
        let is_reserved = WORDS.iter().any(|word| word.1 == kind);
        if is_reserved && !self.at_line_start() {
            let word = self.source.slice(span);
            self.report(Diagnostic::error(span, format!("`{word}` is a keyword, so it cannot be a name")));
            return Ok(self.advance());
        }
        self.expect(TokenKind::Name, "a name")
    }

    /// A type and a name.
    fn variable(&mut self) -> Parsed<VariableId> {
        if self.at(TokenKind::Name) && self.ahead(1).kind != TokenKind::Name {
            self.correct_type();
        }
        let ty = match self.peek() {
            Token { kind: TokenKind::Name, span } if self.ahead(1).kind != TokenKind::Name => {
                let message =
                    format!("`{}` needs a type before it, such as `Parmesan`", self.source.slice(span));
                self.report(Diagnostic::error(span, message));
                None
            }
            _ => self.value_type()?,
        };
        let name = self.name()?;
        Ok(self.syntax.variables.alloc(Variable { name, ty }))
    }

    fn value_type(&mut self) -> Parsed<Option<Type>> {
        self.correct_type();
        let Token { kind, span } = self.peek();
        let error = match kind {
            TokenKind::Type(ty) => {
                self.advance();
                return Ok(Some(ty));
            }
            TokenKind::Ricotta => Diagnostic::error(span, "`Ricotta` is nothing, so no value has that type")
                .note("it may only stand alone after `->`"),
            TokenKind::Name => Diagnostic::error(span, format!("`{}` is not a type", self.source.slice(span)))
                .note("the types are `Parmesan` (integer), `Gorgonzola` (float), `Mozzarella` (string) and `Milk` (boolean)"),
            _ => return Err(self.report(self.expected("a type"))),
        };
        self.report(error);
        self.advance();
        Ok(None)
    }

    fn item(&mut self) {
        let first = self.next;
        self.correct_recipe_keyword();
        match self.peek().kind {
            TokenKind::Recipe => self.recipe(),
            TokenKind::CloseBrace => {
                let span = self.advance();
                self.report(Diagnostic::error(span, "this `}` closes nothing").fix("remove it", span, ""));
                self.eat(TokenKind::Semicolon);
            }
            _ => match self.statement(None) {
                Statement { kind: StatementKind::Declare(id, value), .. } => {
                    self.syntax.globals.push((id, value))
                }
                _ if self.last_error.is_some_and(|token| token >= first) => {}
                Statement { span, .. } => {
                    let error =
                        Diagnostic::error(span, "only declarations and recipes may stand at the top level");
                    self.report(error.label("this statement must be inside a recipe"));
                }
            },
        }
    }

    fn recipe(&mut self) {
        self.advance();
        let (results, arrow, body) = (None, None, Block::default());
        let name = self.peek().span;
        let mut recipe = Recipe { name, params: Vec::new(), params_invalid: true, results, arrow, body };
        let is_named = self.name().is_ok();
        if self.signature(&mut recipe).is_err() {
            // Its results may have been written, so they are not to be inferred.
            recipe.arrow = Some(name);
            while !matches!(self.peek().kind, TokenKind::OpenBrace | TokenKind::Recipe | TokenKind::End) {
                self.advance();
            }
            self.last_error = Some(self.next);
        }
        let invalid =
            || Block { statements: vec![Statement { kind: StatementKind::Invalid, span: name }], end: name };
        recipe.body = self.block().unwrap_or_else(|Reported| invalid());
        if is_named {
            self.syntax.recipes.alloc(recipe);
        }
    }

    fn signature(&mut self, recipe: &mut Recipe) -> Parsed<()> {
        let open = self.expect(TokenKind::OpenParen, "`(`")?;
        if !self.at(TokenKind::CloseParen) {
            self.list(|parser| parser.variable().map(|param| recipe.params.push(param)))?;
        }
        self.close_parenthesis(open, "`,` or `)`")?;
        recipe.params_invalid = false;
        if self.at(TokenKind::OpenBrace) {
            return Ok(());
        }
        if self.eat(TokenKind::Arrow).is_none() {
            let error = self.expected("`->` or `{`");
            if !matches!(self.peek().kind, TokenKind::Type(_) | TokenKind::Ricotta) {
                return Err(self.report(error));
            }
            self.report(error.fix("put `->` before the result", self.previous().after(), " ->"));
        }
        let arrow = self.previous();
        self.correct_type();
        let is_ricotta = self.ahead(1).kind != TokenKind::Comma && self.eat(TokenKind::Ricotta).is_some();
        recipe.results = Some(if is_ricotta { Vec::new() } else { self.list(Self::value_type)? });
        recipe.arrow = Some(arrow.to(self.previous()));
        Ok(())
    }
}
