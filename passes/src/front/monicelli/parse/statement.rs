//! Blocks and statements, and how to find the next statement after an error.

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::monicelli::{
    Block, Branch, Case, Expr, Kind, Operand, Operator, Statement, StatementKind, Token, Type,
};

use super::parser::{Inside, Lost, Parsed, Parser};
use crate::front::messages::quote;
use crate::front::monicelli::spelling;
use crate::front::monicelli::vocabulary::usual_spelling;

impl Parser<'_> {
    /// The statements up to a token that something around them is waiting for.
    pub fn block(&mut self) -> Block {
        let first = self.statements.len();
        while !self.at_block_end() {
            if self.peek().is_separator() {
                self.advance();
                continue;
            }
            let start = self.at;
            let kind = self.statement().unwrap_or_else(|Lost| {
                if self.at == start {
                    self.skip();
                }
                // A statement in its place keeps the function from passing for a prototype.
                StatementKind::Print(self.skip_to_fresh_start())
            });
            self.statements.push(Statement { kind, span: self.tokens[start].span.to(self.previous()) });
        }
        Block { statements: self.statements.drain(first..).collect(), end: self.previous().end }
    }

    fn at_block_end(&self) -> bool {
        match self.peek() {
            Kind::Main | Kind::Function | Kind::End => true,
            Kind::CloseBrace => self.inside.braces,
            Kind::While => self.inside.a_loop,
            Kind::NextCase | Kind::DefaultCase | Kind::EndOfBranch => self.inside.a_branch,
            _ => self.at_bare_case(),
        }
    }

    /// Whether parsing can safely start again here, after an error.
    pub fn at_fresh_start(&self) -> bool {
        use Kind::*;
        match self.peek() {
            Main | Function | End | CloseBrace | While | NextCase | DefaultCase | EndOfBranch => true,
            Declare | Read | Loop | Branch | Return | Assert | Abort => true,
            _ => self.token().starts_line && (self.at_operand() || self.at_bare_case()),
        }
    }

    /// Gives a placeholder for what it skips.
    fn skip_to_fresh_start(&mut self) -> Expr {
        while !self.at_fresh_start() {
            self.skip();
        }
        Expr::from(Operand::Mistake(self.previous()))
    }

    fn expression_or_placeholder(&mut self) -> Expr {
        self.expression().unwrap_or_else(|Lost| self.skip_to_fresh_start())
    }

    fn statement(&mut self) -> Parsed<StatementKind> {
        match self.peek() {
            Kind::Declare => self.declaration(),
            Kind::Loop => self.repetition(),
            Kind::Branch => self.branch(),
            Kind::Return => self.return_statement(),
            Kind::Assert => self.assertion(),
            Kind::Read => {
                self.advance();
                let variable = self.variable()?;
                self.refuse_more_variables();
                Ok(StatementKind::Read(variable))
            }
            Kind::Abort => {
                self.advance();
                Ok(StatementKind::Abort)
            }
            Kind::Name if self.peek_ahead(1) == Kind::Assign => self.assignment(),
            Kind::Article if self.peek_ahead(2) == Kind::Assign => self.assignment(),
            _ if self.at_operand() => self.print_or_call(),
            _ => Err(self.report(self.misplaced())),
        }
    }

    /// The error for a token that starts no statement.
    fn misplaced(&self) -> Diagnostic {
        let Token { kind, span, .. } = self.token();
        let found = quote(self.source, span);
        let opener = match kind {
            Kind::While => Kind::Loop,
            Kind::NextCase | Kind::DefaultCase | Kind::EndOfBranch => Kind::Branch,
            Kind::CloseBrace => Kind::OpenBrace,
            _ => {
                let message = format!("expected a statement, found {found}");
                return Diagnostic::error(span, message).label("no statement starts like this");
            }
        };
        let opener = usual_spelling(opener);
        Diagnostic::error(span, format!("{found} has no `{opener}` before it")).label("nothing is open here")
    }

    /// Once it has a name it always declares it, so that its uses are not errors too.
    fn declaration(&mut self) -> Parsed<StatementKind> {
        self.advance();
        let variable = self.variable()?;
        let has_comma = self.expect(Kind::Comma).is_ok();
        let Ok(ty) = (if has_comma || self.at_type() { self.ty() } else { Err(Lost) }) else {
            return Ok(StatementKind::Declare(variable, Type::Unknown, Some(self.skip_to_fresh_start())));
        };
        if self.peek_ahead(1) == Kind::Assign {
            self.eat(Kind::Comma);
        }
        let value = self.eat(Kind::Assign).then(|| self.expression_or_placeholder());
        Ok(StatementKind::Declare(variable, ty, value))
    }

    fn assignment(&mut self) -> Parsed<StatementKind> {
        let variable = self.variable()?;
        self.advance();
        Ok(StatementKind::Assign(variable, self.expression()?))
    }

    fn print_or_call(&mut self) -> Parsed<StatementKind> {
        let start = self.at;
        let expr = self.expression()?;
        if self.eat(Kind::Print) {
            return Ok(StatementKind::Print(expr));
        }
        let error = match expr {
            Expr { first: Operand::Call(call), steps } if steps.is_empty() => {
                return Ok(StatementKind::Call(call));
            }
            _ if self.peek() == Kind::Assign => {
                Diagnostic::error(expr.span(), "only a variable can be assigned to")
                    .label("this is not a variable")
            }
            _ if self.peek() == Kind::Colon && self.inside.a_branch => {
                let span = self.tokens[start].span;
                Diagnostic::error(expr.span(), "a case needs `o magari`, unless it starts its line").fix(
                    "add `o magari`",
                    span.before(),
                    "o magari ",
                )
            }
            _ if self.at_fresh_start() || self.peek().is_separator() => {
                self.missing_token(Kind::Print).note("a value alone is not a statement")
            }
            Expr { first: Operand::Variable(_), steps } if steps.is_empty() => {
                self.missing("`come fosse` or `a posterdati`")
            }
            _ => self.missing("an operator or `a posterdati`"),
        };
        Err(self.report(error))
    }

    fn return_statement(&mut self) -> Parsed<StatementKind> {
        let one_line = !self.reaches.is_closed(self.at);
        self.advance();
        self.within(Inside { one_line, ..self.inside }, |parser| {
            let has_value = parser.at_operand() || matches!(parser.peek(), Kind::Operator(_) | Kind::Stray);
            parser.returns_value |= has_value;
            let value = if has_value { Some(parser.expression()?) } else { None };
            if !(one_line && parser.at_line_end()) {
                parser.expect(Kind::Bang)?;
            }
            Ok(StatementKind::Return(value))
        })
    }

    fn assertion(&mut self) -> Parsed<StatementKind> {
        self.advance();
        let start = self.at;
        let mut condition = self.expression()?;
        if self.peek() == Kind::Assign {
            let span = self.advance().span;
            condition.push(Operator::Equal, span, self.expression()?);
        }
        let words = spelling::on_one_line(&self.tokens[start..self.at], self.source);
        self.expect(Kind::Bang)?;
        Ok(StatementKind::Assert(condition, words))
    }

    fn repetition(&mut self) -> Parsed<StatementKind> {
        let inside = Inside { a_loop: true, ..self.deeper()? };
        let open = self.advance();
        let body = self.within(inside, Self::block);
        let condition = if self.close(open, "loop", Kind::While) {
            self.expression_or_placeholder()
        } else {
            Expr::from(Operand::Mistake(open.span))
        };
        Ok(StatementKind::Loop(body, condition))
    }

    fn branch(&mut self) -> Parsed<StatementKind> {
        let inside = Inside { a_branch: true, ..self.deeper()? };
        let open = self.advance();
        let subject = self.variable().and_then(|subject| self.refuse_expression(subject)).ok();
        if subject.is_none() || self.expect(Kind::Question).is_err() && !self.token().starts_line {
            while !self.eat(Kind::Question) && !self.at_fresh_start() && self.peek_ahead(1) != Kind::Colon {
                self.skip();
            }
        }
        let mut branch = Branch { subject, cases: Vec::new(), default: None };
        self.within(inside, |parser| parser.cases(&mut branch));
        self.close(open, "branch", Kind::EndOfBranch);
        Ok(StatementKind::Branch(Box::new(branch)))
    }

    fn cases(&mut self, branch: &mut Branch) {
        if self.peek() == Kind::NextCase {
            let span = self.token().span;
            let error = Diagnostic::error(span, "the first case takes no `o magari`");
            self.report(error.fix("remove it", span, ""));
            self.advance();
        }
        branch.cases.push(self.case());
        let mut default_span = None;
        while matches!(self.peek(), Kind::NextCase | Kind::DefaultCase) || self.at_bare_case() {
            let span = self.token().span;
            if let Some(default_span) = default_span.take() {
                let error = Diagnostic::error(span, "no case can follow the default one");
                self.report(error.related(default_span, "the default case is here, and must come last"));
            }
            if self.eat(Kind::DefaultCase) {
                self.eat(Kind::Colon);
                default_span = Some(span);
                branch.default = Some(self.block());
            } else {
                self.eat(Kind::NextCase);
                branch.cases.push(self.case());
            }
        }
    }

    /// `[operator] expression [":"] block`
    fn case(&mut self) -> Case {
        let start = self.token().span;
        let test = self.within(Inside { a_test: true, ..self.inside }, |parser| {
            if !parser.at_operand() && !matches!(parser.peek(), Kind::Operator(_)) {
                return Err(parser.expected("a case"));
            }
            Ok((parser.operator()?.map(|(operator, _)| operator), parser.expression()?))
        });
        let (operator, expr) = test.unwrap_or_else(|Lost| (None, self.skip_to_fresh_start()));
        let span = start.to(self.previous());
        self.refuse_more_values();
        self.eat(Kind::Colon);
        Case { operator, expr, span, body: self.block() }
    }

    /// Reads the token that closes what `open` opened, or else reports the omission at the opening.
    pub fn close(&mut self, open: Token, what: &str, closer: Kind) -> bool {
        let next = self.token();
        if self.eat(closer) {
            if open.starts_line && next.starts_line && self.indentation(next) < self.indentation(open) {
                self.misaligned.push((open, next));
            }
            return true;
        }
        // An inner one that lacks its end takes the outer one's. The layout shows which it is.
        let thief = self.misaligned.iter().rposition(|&(inner, end)| {
            inner.kind == open.kind
                && inner.span > open.span
                && self.indentation(end) == self.indentation(open)
        });
        let (open, next) = thief.map_or((open, next), |index| self.misaligned.remove(index));
        let closer = usual_spelling(closer);
        let error = Diagnostic::error(open.span, format!("this {what} is never closed with `{closer}`"))
            .label(format!("the {what} opens here"));
        self.report(match next.kind {
            Kind::End => error.related(self.previous(), "the file ends after this"),
            _ if thief.is_some() => {
                error.related(next.span, format!("by its indentation, this closes an outer {what}"))
            }
            _ => error.related(next.span, "it should be closed before this"),
        });
        false
    }

    /// How many spaces and tabs come just before a token.
    fn indentation(&self, token: Token) -> usize {
        let before = &self.source.text().as_bytes()[..token.span.start as usize];
        before.iter().rev().take_while(|byte| matches!(byte, b' ' | b'\t')).count()
    }
}
