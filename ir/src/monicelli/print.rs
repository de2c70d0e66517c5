//! Tokens and syntax trees as text.

use std::fmt::{self, Display};

use super::*;
use crate::listing::{Listing, commas};
use crate::source::Source;
use crate::table::index;

/// One token a line: its position, its kind and its text.
pub fn print_tokens(tokens: &Tokens, source: &Source) -> Listing {
    let mut listing = Listing::default();
    for token in tokens.list.iter().filter(|token| token.kind != Kind::End) {
        let position = source.position(token.span.start);
        let place = format!("{}:{}", position.line, position.column);
        let kind = match token.kind {
            Kind::Operator(operator) => format!("Operator {}", operator.symbol()),
            Kind::Direction(operator) => format!("Direction {}", operator.symbol()),
            Kind::Type(_) => "Type".to_string(),
            kind => format!("{kind:?}"),
        };
        let text = match token.kind {
            Kind::Name => tokens.names[token.name].clone(),
            Kind::Stray => source.slice(token.span).escape_debug().to_string(),
            _ => source.slice(token.span).replace('\n', "\\n"),
        };
        listing.line(0, position.line, format_args!("{place:<7} {kind:<12} {text}"));
    }
    listing
}

/// One statement a line, with parentheses to show how operators group. Once names are resolved, a
/// variable shows its number: `x#0`.
pub fn print_syntax(syntax: &Syntax, source: &Source) -> Listing {
    let mut printer = Printer { names: &syntax.names, source, listing: Listing::default() };
    for function in syntax.functions.values().filter(|function| !function.is_redundant) {
        printer.function(function);
    }
    printer.listing
}

struct Printer<'a> {
    names: &'a Names,
    source: &'a Source,
    listing: Listing,
}

/// A part of a tree, with the names that it needs to be displayed.
struct Shown<'a, T>(&'a Names, &'a T);

impl Printer<'_> {
    fn line(&mut self, depth: usize, offset: u32, text: impl Display) {
        self.listing.line(depth, self.source.line_of(offset), text);
    }

    fn function(&mut self, function: &Function) {
        let names = self.names;
        let heading = function.name.map_or("main".to_string(), |name| {
            let keyword = if function.body.is_some() { "function" } else { "prototype" };
            let params = function.params.iter().map(|(param, ty)| format!("{}: {ty}", Shown(names, param)));
            let result = function.result.map_or(String::new(), |ty| format!(" -> {ty}"));
            format!("{keyword} {}({}){result}", names[name], commas(params))
        });
        self.line(0, function.span.start, heading);
        if let Some(body) = &function.body {
            self.block(1, body);
        }
    }

    fn block(&mut self, depth: usize, block: &Block) {
        for statement in &block.statements {
            self.statement(depth, statement);
        }
    }

    fn statement(&mut self, depth: usize, statement: &Statement) {
        let (names, start) = (self.names, statement.span.start);
        let text = match &statement.kind {
            StatementKind::Declare(variable, ty, None) => format!("declare {}: {ty}", Shown(names, variable)),
            StatementKind::Declare(variable, ty, Some(value)) => {
                format!("declare {}: {ty} = {}", Shown(names, variable), Shown(names, value))
            }
            StatementKind::Assign(variable, value) => {
                format!("assign {} = {}", Shown(names, variable), Shown(names, value))
            }
            StatementKind::Print(value) => format!("print {}", Shown(names, value)),
            StatementKind::Read(variable) => format!("read {}", Shown(names, variable)),
            StatementKind::Return(None) => "return".to_string(),
            StatementKind::Return(Some(value)) => format!("return {}", Shown(names, value)),
            StatementKind::Assert(condition, _) => format!("assert {}", Shown(names, condition)),
            StatementKind::Abort => "abort".to_string(),
            StatementKind::Call(call) => format!("call {}", Shown(names, &**call)),
            StatementKind::Loop(body, condition) => {
                self.line(depth, start, "do");
                self.block(depth + 1, body);
                return self.line(
                    depth,
                    condition.span().start,
                    format_args!("while {}", Shown(names, condition)),
                );
            }
            StatementKind::Branch(branch) => return self.branch(depth, start, branch),
        };
        self.line(depth, start, text);
    }

    fn branch(&mut self, depth: usize, start: u32, branch: &Branch) {
        let [first, next, last] = match &branch.subject {
            Some(subject) => {
                self.line(depth, start, format_args!("branch on {}", Shown(self.names, subject)));
                ["case", "case", "default"]
            }
            None => ["if", "else if", "else"],
        };
        for (number, case) in branch.cases.iter().enumerate() {
            let keyword = if number == 0 { first } else { next };
            let operator = case.operator.map_or(String::new(), |operator| format!("{} ", operator.symbol()));
            self.line(
                depth,
                case.span.start,
                format_args!("{keyword} {operator}{}", Shown(self.names, &case.expr)),
            );
            self.block(depth + 1, &case.body);
        }
        if let Some(default) = &branch.default {
            self.listing.line(depth, 0, last);
            self.block(depth + 1, default);
        }
    }
}

impl Display for Shown<'_, Mention> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Shown(names, mention) = *self;
        if let Some(article) = mention.article {
            let article = &names[article];
            write!(f, "{article}{}", if article.ends_with('\'') { "" } else { " " })?;
        }
        f.write_str(&names[mention.name])?;
        mention.variable.map_or(Ok(()), |variable| write!(f, "#{}", index(variable)))
    }
}

impl Display for Shown<'_, Call> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Shown(names, call) = *self;
        write!(f, "{}(", names[call.name])?;
        for (number, arg) in call.args.iter().enumerate() {
            write!(f, "{}{}", if number == 0 { "" } else { ", " }, Shown(names, arg))?;
        }
        f.write_str(")")
    }
}

impl Display for Shown<'_, Expr> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Shown(names, Expr { first, steps }) = *self;
        f.write_str(&"(".repeat(steps.len().saturating_sub(1)))?;
        match first {
            Operand::Integer(value, _) => write!(f, "{value}"),
            Operand::Float(value, _) => write!(f, "{value:?}"),
            Operand::Variable(mention) => Shown(names, mention).fmt(f),
            Operand::Call(call) => Shown(names, &**call).fmt(f),
            Operand::Mistake(_) => f.write_str("?"),
        }?;
        for (number, step) in steps.iter().enumerate() {
            let (open, close) = if step.right.steps.is_empty() { ("", "") } else { ("(", ")") };
            write!(f, " {} {open}{}{close}", step.operator.symbol(), Shown(names, &step.right))?;
            if number + 1 < steps.len() {
                f.write_str(")")?;
            }
        }
        Ok(())
    }
}
