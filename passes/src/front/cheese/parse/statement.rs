//! Blocks and statements, and how to get back to one after an error.

use super::*;
use crate::front::cheese::zero_literal;

impl Parser<'_, '_> {
    pub(super) fn block(&mut self) -> Parsed<Block> {
        let open = self.expect(TokenKind::OpenBrace, "`{`")?;
        self.check_depth(self.open_blocks, open)?;
        self.open_blocks += 1;
        let mut statements: Vec<Statement> = Vec::new();
        let end = loop {
            match self.peek().kind {
                TokenKind::CloseBrace => break self.close_block(open),
                TokenKind::Recipe if self.missing_braces == 0 => self.nested_recipe(),
                TokenKind::Recipe | TokenKind::End => {
                    let span = self.unclosed_block(open);
                    statements.push(Statement { kind: StatementKind::Invalid, span });
                    break span;
                }
                _ => statements.push(self.statement(statements.last())),
            }
        };
        self.open_blocks -= 1;
        Ok(Block { statements, end })
    }

    fn close_block(&mut self, open: Span) -> Span {
        if self.missing_braces > 0 && self.suspect_brace.is_none() && self.at_line_start() {
            let indent = |span: Span| {
                let line = self.source.line_span(self.source.line_of(span.start)).unwrap_or_default();
                self.source.slice(line).bytes().take(1000).take_while(u8::is_ascii_whitespace).count()
            };
            self.suspect_brace = (indent(self.peek().span) < indent(open)).then_some(open);
        }
        let close = self.advance();
        self.eat(TokenKind::Semicolon);
        close
    }

    fn unclosed_block(&mut self, open: Span) -> Span {
        let end = self.previous().after();
        self.missing_braces = self.missing_braces.saturating_sub(1);
        let error = match self.suspect_brace.take() {
            Some(suspect) => Diagnostic::error(suspect, "this `{` is never closed")
                .note("going by the indentation, the `}` that follows it belongs to an outer block"),
            None => Diagnostic::error(open, "this `{` is never closed").fix("close it", end, "\n}"),
        };
        self.report(error);
        end
    }

    fn nested_recipe(&mut self) {
        let error = Diagnostic::error(self.peek().span, "recipes do not nest");
        self.report(error.label("move this recipe to the top level"));
        self.recipe();
    }

    pub(super) fn statement(&mut self, previous: Option<&Statement>) -> Statement {
        let (first, start) = (self.next, self.peek().span);
        let kind = self.statement_kind(previous).unwrap_or_else(|Reported| {
            if self.next == first {
                // A stray `;` hides no statement.
                if self.eat(TokenKind::Semicolon).is_some() {
                    return StatementKind::Block(Block::default());
                }
                self.advance();
            }
            self.skip_statement();
            StatementKind::Invalid
        });
        Statement { kind, span: start.to(self.previous()) }
    }

    fn statement_kind(&mut self, previous: Option<&Statement>) -> Parsed<StatementKind> {
        if let Some(slip) = self.foreign_statement(previous) {
            return slip;
        }
        let kind = match (self.peek().kind, self.ahead(1).kind) {
            (TokenKind::OpenBrace, _) => return self.block().map(StatementKind::Block),
            (TokenKind::Taste, _) => {
                self.advance();
                return Ok(StatementKind::Taste(self.condition(), self.block()?));
            }
            (TokenKind::Curdle, TokenKind::OpenBrace | TokenKind::End) => {
                self.advance();
                return self.block().map(StatementKind::Curdle);
            }
            (TokenKind::Curdle, _) => return self.loop_with_condition("`curdle` takes no condition"),
            (TokenKind::Type(_) | TokenKind::Ricotta, _) | (TokenKind::Name, TokenKind::Name) => {
                return self.declaration();
            }
            (TokenKind::Drain, _) => {
                self.advance();
                StatementKind::Drain
            }
            (TokenKind::Prepare, _) => {
                self.advance();
                StatementKind::Prepare(if self.at_expression() { self.list(Self::expr)? } else { Vec::new() })
            }
            (TokenKind::Name, TokenKind::OpenParen) => StatementKind::Call(self.call()?),
            (TokenKind::Name, _) => self.assignment()?,
            (TokenKind::Semicolon, _) => {
                let span = self.peek().span;
                let error = Diagnostic::error(span, "this `;` ends no statement");
                return Err(self.report(error.fix("remove it", span, "")));
            }
            _ => {
                let mut error = self.expected("a statement");
                error.primary.iter_mut().for_each(|label| label.span = self.peek().span);
                return Err(self.report(error));
            }
        };
        self.end_statement().map(|()| kind)
    }

    /// After an error, skips to the block, which is still worth checking.
    pub(super) fn condition(&mut self) -> Expr {
        let start = self.peek().span;
        let condition = self.expr().and_then(|condition| match self.peek() {
            Token { kind: TokenKind::OpenBrace, .. } => Ok(condition),
            Token { kind: TokenKind::Assign, span } => {
                Err(self.report(self.expected("`{`").fix("to compare, write `==`", span, "==")))
            }
            _ => Err(self.report(self.with_operator_fix(self.expected("`{`")))),
        });
        condition.unwrap_or_else(|Reported| {
            self.skip_to_boundary();
            self.last_error = Some(self.next);
            Expr::invalid(start)
        })
    }

    /// Even a faulty declaration declares its name, or every use of that would be an error too.
    fn declaration(&mut self) -> Parsed<StatementKind> {
        let id = self.variable()?;
        let Variable { name, ty } = self.syntax.variables[id];
        let value = if self.eat(TokenKind::Assign).is_some() {
            self.expr().and_then(|value| self.end_statement().map(|()| value))
        } else if self.at(TokenKind::Comma) {
            let error = Diagnostic::error(self.peek().span, "a declaration declares one variable");
            Err(self.report(
                error.note("to take several results, declare each variable and then write `a, b = f();`"),
            ))
        } else if matches!(self.peek().kind, TokenKind::Semicolon | TokenKind::CloseBrace)
            || self.at_line_start()
        {
            let zero = ty.map_or("0", zero_literal);
            let error =
                Diagnostic::error(name, format!("`{}` needs an initial value", self.source.slice(name)));
            Err(self.report(error.fix("give it one", name.after(), format!(" = {zero}"))))
        } else {
            Err(self.report(self.expected("`=`")))
        };
        let value = value.unwrap_or_else(|Reported| {
            self.skip_statement();
            Expr::invalid(name)
        });
        Ok(StatementKind::Declare(id, value))
    }

    fn assignment(&mut self) -> Parsed<StatementKind> {
        let targets = self.list(|parser| Ok(Use { name: parser.name()?, variable: None }))?;
        if self.eat(TokenKind::Assign).is_none() {
            let error = self.compound_assignment().unwrap_or_else(|| self.expected("`=` or `(`"));
            return Err(self.report(error));
        }
        let value = self.expr()?;
        if self.at(TokenKind::Comma) {
            let error = Diagnostic::error(self.peek().span, "an assignment has one expression");
            return Err(self.report(error.note("several variables can only take the results of one call")));
        }
        Ok(StatementKind::Assign(targets, value))
    }

    fn end_statement(&mut self) -> Parsed<()> {
        if self.eat(TokenKind::Semicolon).is_some() || self.at(TokenKind::CloseBrace) {
            return Ok(());
        }
        let error = self.expected("`;`");
        let starts_call = self.at(TokenKind::Name)
            && matches!(self.ahead(1).kind, TokenKind::OpenParen | TokenKind::Assign);
        if self.at_line_start() || self.at_keyword() || starts_call || self.at(TokenKind::End) {
            self.report(error.fix("end the statement with `;`", self.previous().after(), ";"));
            return Ok(());
        }
        Err(self.report(self.with_operator_fix(error)))
    }

    fn at_keyword(&self) -> bool {
        use TokenKind::*;
        matches!(self.peek().kind, Type(_) | Recipe | Taste | Curdle | Drain | Prepare)
    }

    fn skip_to_boundary(&mut self) {
        use TokenKind::*;
        while !(matches!(self.peek().kind, Semicolon | OpenBrace | CloseBrace | End)
            || self.at_keyword() && self.at_line_start())
        {
            self.advance();
        }
    }

    /// Skips what is left of a faulty statement. Its block goes too, since that may use what it declares.
    fn skip_statement(&mut self) {
        self.skip_to_boundary();
        if self.eat(TokenKind::Semicolon).is_none() && self.at(TokenKind::OpenBrace) {
            self.block().ok();
        }
    }
}
