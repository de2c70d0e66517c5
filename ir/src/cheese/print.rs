//! Tokens and trees as text. The tree shows how operators group, and each name that has been resolved
//! carries the number of its variable.

use super::*;
use crate::listing::{Listing, commas};
use crate::source::{Source, Span};
use crate::table::index;

pub fn print_tokens(tokens: &Tokens, source: &Source) -> Listing {
    let mut listing = Listing::default();
    for token in tokens.iter().filter(|token| token.kind != TokenKind::End) {
        let kind = match token.kind {
            TokenKind::Name => "name",
            TokenKind::Integer => "integer",
            TokenKind::Float => "float",
            TokenKind::String => "string",
            TokenKind::Invalid => "invalid",
            kind if WORDS.iter().any(|word| word.1 == kind) => "keyword",
            _ => "symbol",
        };
        let position = source.position(token.span.start);
        let place = format!("{}:{}", position.line, position.column);
        listing.line(0, position.line, format_args!("{place:<7} {kind:<7} {}", source.slice(token.span)));
    }
    listing
}

pub fn print_syntax(syntax: &Syntax, source: &Source) -> Listing {
    let mut printer = Printer { syntax, source, listing: Listing::default() };
    for (id, value) in &syntax.globals {
        let text = format!("{} = {}", printer.variable(*id), printer.expr(value));
        printer.line(0, syntax.variables[*id].name, text);
    }
    for (id, recipe) in syntax.recipes.iter() {
        let entry = if syntax.entry == Some(id) { "entry " } else { "" };
        let params = commas(recipe.params.iter().map(|&param| printer.variable(param)));
        let results = match recipe.results.as_deref() {
            None => String::new(),
            Some([]) => " -> Ricotta".into(),
            Some(results) => format!(" -> {}", commas(results.iter().map(|&ty| type_name(ty)))),
        };
        let name = source.slice(recipe.name);
        printer.line(0, recipe.name, format!("{entry}recipe {name}({params}){results}"));
        printer.block(&recipe.body, 1);
    }
    printer.listing
}

fn type_name(ty: Option<Type>) -> String {
    ty.map_or("?".into(), |ty| ty.to_string())
}

struct Printer<'a> {
    syntax: &'a Syntax,
    source: &'a Source,
    listing: Listing,
}

impl Printer<'_> {
    fn line(&mut self, depth: usize, span: Span, text: String) {
        self.listing.line(depth, self.source.line_of(span.start), text);
    }

    fn variable(&self, id: VariableId) -> String {
        let Variable { name, ty } = self.syntax.variables[id];
        format!("{} {}", type_name(ty), self.name(&Use { name, variable: Some(id) }))
    }

    fn name(&self, name: &Use) -> String {
        let text = self.source.slice(name.name);
        name.variable.map_or(text.into(), |id| format!("{text}#{}", index(id)))
    }

    fn block(&mut self, block: &Block, depth: usize) {
        for statement in &block.statements {
            let (text, body) = match &statement.kind {
                StatementKind::Declare(id, value) => {
                    (format!("{} = {}", self.variable(*id), self.expr(value)), None)
                }
                StatementKind::Assign(targets, value) => {
                    let targets = commas(targets.iter().map(|target| self.name(target)));
                    (format!("{targets} = {}", self.expr(value)), None)
                }
                StatementKind::Call(call) => {
                    let mut text = String::new();
                    self.write_call(call, &mut text);
                    (text, None)
                }
                StatementKind::Block(body) => ("block".into(), Some(body)),
                StatementKind::Taste(condition, body) => {
                    (format!("taste {}", self.expr(condition)), Some(body))
                }
                StatementKind::Curdle(body) => ("curdle".into(), Some(body)),
                StatementKind::Drain => ("drain".into(), None),
                StatementKind::Prepare(values) if values.is_empty() => ("prepare".into(), None),
                StatementKind::Prepare(values) => {
                    (format!("prepare {}", commas(values.iter().map(|value| self.expr(value)))), None)
                }
                StatementKind::Invalid => ("?".into(), None),
            };
            self.line(depth, statement.span, text);
            if let Some(body) = body {
                self.block(body, depth + 1);
            }
        }
    }

    fn expr(&self, expr: &Expr) -> String {
        let mut text = String::new();
        self.write_expr(expr, &mut text);
        text
    }

    fn write_expr(&self, expr: &Expr, out: &mut String) {
        for (number, link) in expr.links.iter().enumerate() {
            out.push_str(if number == 0 { "" } else { "(" });
            match link {
                Link::Unary(operator, _) => out.push_str(operator.symbol()),
                Link::Binary(left, operator, _) => {
                    self.write_operand(left, out);
                    out.extend([" ", operator.symbol(), " "]);
                }
            }
        }
        self.write_operand(&expr.last, out);
        out.extend(expr.links.iter().skip(1).map(|_| ')'));
    }

    fn write_operand(&self, operand: &Operand, out: &mut String) {
        match &operand.kind {
            OperandKind::Variable(name) => out.push_str(&self.name(name)),
            OperandKind::Call(call) => self.write_call(call, out),
            OperandKind::Group(inner) => {
                out.push('(');
                self.write_expr(inner, out);
                out.push(')');
            }
            OperandKind::Invalid => out.push('?'),
            _ => out.push_str(self.source.slice(operand.span)),
        }
    }

    fn write_call(&self, call: &Call, out: &mut String) {
        out.push_str(if let Some(Callee::Library(_)) = call.callee { "library." } else { "" });
        out.push_str(self.source.slice(call.name));
        out.push('(');
        for (number, arg) in call.args.iter().enumerate() {
            out.push_str(if number == 0 { "" } else { ", " });
            self.write_expr(arg, out);
        }
        out.push(')');
    }
}
