//! The top level of a file: main and the other functions.

use la_arena::Arena;
use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::monicelli::{Function, Kind, Type};

use super::parser::{Inside, Parsed, Parser};
use crate::front::messages::quote;

impl Parser<'_> {
    pub fn functions(&mut self) -> Arena<Function> {
        let mut functions = Arena::new();
        loop {
            self.misaligned.clear();
            match self.peek() {
                Kind::End => return functions,
                Kind::Main => _ = functions.alloc(self.main()),
                Kind::Function => functions.extend(self.function()),
                kind if kind.is_separator() && !functions.is_empty() => self.at += 1,
                _ => self.skip_to_function(),
            }
        }
    }

    fn skip_to_function(&mut self) {
        let span = self.token().span;
        self.report(
            Diagnostic::error(span, format!("{} is outside any function", quote(self.source, span)))
                .label("expected `Lei ha clacsonato` or `blinda la supercazzola`")
                .note("a program's statements go after `Lei ha clacsonato`"),
        );
        while !matches!(self.peek(), Kind::Main | Kind::Function | Kind::End) {
            self.skip();
        }
    }

    /// Reads the phrase that opens a function.
    fn begin_function(&mut self) -> Function {
        let span = self.advance().span;
        self.returns_value = false;
        Function {
            name: None,
            span,
            params: Vec::new(),
            result: None,
            body: None,
            variables: Arena::new(),
            is_redundant: false,
        }
    }

    fn main(&mut self) -> Function {
        let function = self.begin_function();
        Function { result: Some(Type::NECCHI), body: Some(self.block()), ..function }
    }

    /// A function that has no name is parsed only for its errors.
    fn function(&mut self) -> Option<Function> {
        let mut function = self.begin_function();
        if self.signature(&mut function).is_err() {
            function.result = Some(Type::Unknown);
            self.skip_signature();
        }
        if self.peek() == Kind::OpenBrace {
            self.body_in_braces(&mut function);
        } else {
            self.eat(Kind::EndOfList);
            self.eat(Kind::Question);
            function.body = Some(self.block()).filter(|body| !body.statements.is_empty());
        }
        function.name.map(|_| function)
    }

    /// `[type] name ["con" variable [type] {"," variable [type]}]`, up to the `o scherziamo` or `{`.
    fn signature(&mut self, function: &mut Function) -> Parsed<()> {
        if self.at_type() {
            function.result = Some(self.ty()?);
        }
        let name = self.name("a function's name")?;
        (function.name, function.span) = (Some(name.name), name.span);
        let mut first_untyped = None;
        let mut has_more = self.before_parameter(Kind::With);
        while has_more {
            let param = self.variable()?;
            let ty = if self.at_type() {
                self.ty()?
            } else {
                first_untyped.get_or_insert(self.at);
                Type::NECCHI
            };
            function.params.push((param, ty));
            has_more = self.before_parameter(Kind::Comma);
        }
        match (self.peek(), first_untyped) {
            (Kind::OpenBrace, _) | (Kind::EndOfList, None) => Ok(()),
            (_, None) => Err(self.report(self.missing_token(Kind::EndOfList))),
            (Kind::EndOfList, Some(untyped)) => {
                self.at = untyped;
                Err(self.report(self.missing_type()))
            }
            (_, Some(_)) => Err(self.expected("a type, `o scherziamo` or `{`")),
        }
    }

    /// Reads the `con` or the comma before a parameter. A name with a type is a parameter even without it.
    fn before_parameter(&mut self, separator: Kind) -> bool {
        let name = usize::from(self.peek() == Kind::Article);
        let is_parameter = self.peek_ahead(name) == Kind::Name
            && matches!(self.peek_ahead(name + 1), Kind::Type(_) | Kind::Pointer);
        if is_parameter {
            self.report(self.missing_token(separator));
        }
        is_parameter || self.eat(separator)
    }

    fn skip_signature(&mut self) {
        while !matches!(self.peek(), Kind::EndOfList | Kind::OpenBrace) && !self.at_fresh_start() {
            self.skip();
        }
    }

    fn body_in_braces(&mut self, function: &mut Function) {
        let open = self.advance();
        function.body = Some(self.within(Inside { braces: true, ..self.inside }, Self::block));
        self.close(open, "function", Kind::CloseBrace);
        if self.returns_value {
            function.result.get_or_insert(Type::NECCHI);
        }
    }
}
