//! Monicelli's syntax tree, from `parse` to `resolve`: `mcc-syntax`.

use la_arena::Arena;
use rustc_hash::FxHashMap;
use serde_json::Value;

use super::VERSION;
use super::json::{Json, object};
use super::read::{self, Fields, Read, require};
use super::scopes::Scopes;
use crate::monicelli::*;
use crate::source::{Position, Source, Span};
use crate::table::{id, index};

/// How far a tree has come.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    Parsed,
    WithoutArticles,
    WithoutBranches,
    Resolved,
}

pub fn write(syntax: &Syntax, source: &Source) -> Json {
    let writer = Writer { names: &syntax.names, source };
    let functions = syntax.functions.values().filter(|function| !function.is_redundant);
    object! { "mcc-syntax": VERSION, "functions": Json::list(functions.map(|it| writer.function(it))) }
}

struct Writer<'a> {
    names: &'a Names,
    source: &'a Source,
}

impl Writer<'_> {
    fn at(&self, span: Span) -> Position {
        self.source.position(span.start)
    }

    fn function(&self, function: &Function) -> Json {
        let param =
            |(name, ty): &(Mention, Type)| object! { "target": self.mention(name), "type": ty.to_string() };
        object! {
            "name": function.name.map(|name| &self.names[name]),
            "at": self.at(function.span),
            "params": Json::list(function.params.iter().map(param)),
            "result": function.result.map(|ty| ty.to_string()),
            "body": function.body.as_ref().map(|body| self.block(body)),
        }
    }

    fn block(&self, block: &Block) -> Json {
        Json::list(block.statements.iter().map(|statement| self.statement(statement)))
    }

    fn statement(&self, statement: &Statement) -> Json {
        let (at, maybe) =
            (self.at(statement.span), |value: &Option<Expr>| value.as_ref().map(|it| self.expr(it)));
        match &statement.kind {
            StatementKind::Declare(target, ty, value) => object! {
                "kind": "declare", "at": at, "target": self.mention(target), "type": ty.to_string(), "value": maybe(value),
            },
            StatementKind::Assign(target, value) => {
                object! { "kind": "assign", "at": at, "target": self.mention(target), "value": self.expr(value) }
            }
            StatementKind::Print(value) => object! { "kind": "print", "at": at, "value": self.expr(value) },
            StatementKind::Read(target) => {
                object! { "kind": "read", "at": at, "target": self.mention(target) }
            }
            StatementKind::Loop(body, condition) => {
                object! { "kind": "loop", "at": at, "body": self.block(body), "condition": self.expr(condition) }
            }
            StatementKind::Branch(branch) => self.branch(branch, at),
            StatementKind::Return(value) => object! { "kind": "return", "at": at, "value": maybe(value) },
            StatementKind::Assert(condition, text) => {
                object! { "kind": "assert", "at": at, "condition": self.expr(condition), "text": text }
            }
            StatementKind::Abort => object! { "kind": "abort", "at": at },
            StatementKind::Call(call) => self.call(call),
        }
    }

    fn branch(&self, branch: &Branch, at: Position) -> Json {
        let case = |case: &Case| {
            let (at, expr, body) = (self.at(case.span), self.expr(&case.expr), self.block(&case.body));
            match branch.subject {
                Some(_) => {
                    object! { "at": at, "op": case.operator.map(Operator::symbol), "value": expr, "body": body }
                }
                None => object! { "at": at, "condition": expr, "body": body },
            }
        };
        object! {
            "kind": if branch.subject.is_some() { "branch" } else { "if" },
            "at": at,
            "subject": branch.subject.as_ref().map(|subject| self.mention(subject)),
            "cases": Json::list(branch.cases.iter().map(case)),
            "default": branch.default.as_ref().map(|default| self.block(default)),
        }
    }

    fn mention(&self, mention: &Mention) -> Json {
        object! {
            "kind": "name",
            "at": self.at(mention.span),
            "article": mention.article.map(|article| &self.names[article]),
            "name": &self.names[mention.name],
            "variable": mention.variable.map(index),
        }
    }

    fn call(&self, call: &Call) -> Json {
        let args = Json::list(call.args.iter().map(|arg| self.expr(arg)));
        object! { "kind": "call", "at": self.at(call.span), "name": &self.names[call.name], "args": args }
    }

    fn expr(&self, expr: &Expr) -> Json {
        let first = match &expr.first {
            Operand::Integer(value, span) => {
                object! { "kind": "integer", "at": self.at(*span), "value": *value }
            }
            Operand::Float(value, span) => object! { "kind": "float", "at": self.at(*span), "value": *value },
            Operand::Variable(mention) => self.mention(mention),
            Operand::Call(call) => self.call(call),
            Operand::Mistake(_) => unreachable!("a program with errors is not written"),
        };
        expr.steps.iter().fold(first, |left, step| {
            let (at, right) = (self.at(step.span), self.expr(&step.right));
            object! { "kind": "binary", "at": at, "op": step.operator.symbol(), "left": left, "right": right }
        })
    }
}

pub fn read(value: &Value, form: Form, source: &Source) -> Read<Syntax> {
    let listed = value["functions"].as_array().into_iter().flatten().enumerate();
    let mut reader = Reader {
        source,
        form,
        // Of two with one name, the first.
        functions: listed
            .collect::<Vec<_>>()
            .into_iter()
            .rev()
            .map(|(n, it)| (it["name"].as_str(), id(n)))
            .collect(),
        names: Names::new(),
        known: FxHashMap::default(),
        scopes: Scopes::new(),
        variables: Arena::new(),
        end: 0,
    };
    let mut functions = Arena::new();
    read::form(value, "mcc-syntax", |form| {
        form.objects("functions", |it| reader.function(it, id(functions.len())).map(|it| functions.alloc(it)))
    })?;
    Ok(Syntax { names: reader.names, functions, skipped_names: Vec::new(), has_rough_spans: true })
}

struct Reader<'a> {
    source: &'a Source,
    form: Form,
    functions: FxHashMap<Option<&'a str>, FunctionId>,
    names: Names,
    known: FxHashMap<&'a str, Name>,
    scopes: Scopes<VariableId>,
    variables: Arena<Variable>,
    /// The end of the line of the last statement, which must do for the end of its block.
    end: u32,
}

fn ty(value: &Value) -> Read<Type> {
    let all = Scalar::ALL.map(Type::Scalar).into_iter().chain(Scalar::ALL.map(Type::Pointer));
    read::one_of(value, all.map(|ty| (ty.to_string(), ty)))
}

fn operator(value: &Value) -> Read<Operator> {
    read::one_of(value, Operator::ALL.map(|operator| (operator.symbol(), operator)))
}

impl<'a> Reader<'a> {
    fn intern(&mut self, word: &'a str) -> Name {
        *self.known.entry(word).or_insert_with(|| self.names.alloc(word.into()))
    }

    fn function(&mut self, fields: &mut Fields<'a>, this: FunctionId) -> Read<Function> {
        let (name, span) = (fields.optional("name", read::name)?, fields.at(self.source)?);
        require(self.form < Form::Resolved || self.functions[&name] == this, || {
            "an earlier function has this name, which is an error to report".into()
        })?;
        (self.scopes, self.end) = (Scopes::new(), span.end);
        let params = fields.objects("params", |param| self.declaration(param, span))?;
        let result = fields.optional("result", ty)?;
        let body = fields.optional("body", |body| self.statements(body))?;
        let is_fit_for_main = params.is_empty() && result == Some(Type::NECCHI) && body.is_some();
        require(name.is_some() || is_fit_for_main, || {
            "the function with no name is main: it has a body, no parameters and the result `Necchi`".into()
        })?;
        let mut variables = std::mem::take(&mut self.variables);
        variables.values_mut().for_each(|variable| variable.scope_end = self.end);
        let name = name.map(|name| self.intern(name));
        Ok(Function { name, span, params, result, body, variables, is_redundant: false })
    }

    fn statements(&mut self, value: &'a Value) -> Read<Block> {
        let statements = read::list(value, |value| read::object(value, |fields| self.statement(fields)))?;
        Ok(Block { statements, end: self.end })
    }

    fn block(&mut self, value: &'a Value) -> Read<Block> {
        self.scopes.open();
        let block = self.statements(value);
        self.scopes.close();
        block
    }

    fn statement(&mut self, fields: &mut Fields<'a>) -> Read<Statement> {
        const KINDS: [&str; 11] = [
            "declare", "assign", "print", "read", "loop", "branch", "if", "return", "assert", "abort", "call",
        ];
        let (kind, span) = (read::kind(fields, &KINDS)?, fields.at(self.source)?);
        self.end = self.source.line_span(self.source.line_of(span.start)).map_or(span.end, |line| line.end);
        let kind = match kind {
            "declare" => {
                let value = fields.optional("value", |it| self.expr(it, span))?;
                let (target, ty) = self.declaration(fields, span)?;
                StatementKind::Declare(target, ty, value)
            }
            "assign" => StatementKind::Assign(
                fields.get("target", |it| self.variable(it, span))?,
                fields.get("value", |it| self.expr(it, span))?,
            ),
            "print" => StatementKind::Print(fields.get("value", |it| self.expr(it, span))?),
            "read" => StatementKind::Read(fields.get("target", |it| self.variable(it, span))?),
            "loop" => StatementKind::Loop(
                fields.get("body", |it| self.block(it))?,
                fields.get("condition", |it| self.expr(it, span))?,
            ),
            "branch" | "if" => {
                StatementKind::Branch(Box::new(self.branch(fields, kind == "branch", span)?))
            }
            "return" => StatementKind::Return(fields.optional("value", |it| self.expr(it, span))?),
            "assert" => StatementKind::Assert(
                fields.get("condition", |it| self.expr(it, span))?,
                fields.get("text", read::string)?.into(),
            ),
            "abort" => StatementKind::Abort,
            _ => StatementKind::Call(self.call(fields, span)?),
        };
        Ok(Statement { kind, span })
    }

    fn branch(&mut self, fields: &mut Fields<'a>, has_subject: bool, span: Span) -> Read<Branch> {
        require(!has_subject || self.form < Form::WithoutBranches, || {
            "from `desugar-branches` on, every `branch` is an `if`".into()
        })?;
        let subject = has_subject.then(|| fields.get("subject", |it| self.variable(it, span))).transpose()?;
        let cases = fields.objects("cases", |case| {
            let span = case.at_or(self.source, span)?;
            Ok(Case {
                operator: if has_subject { case.optional("op", operator)? } else { None },
                expr: case.get(if has_subject { "value" } else { "condition" }, |it| self.expr(it, span))?,
                span,
                body: case.get("body", |it| self.block(it))?,
            })
        })?;
        Ok(Branch { subject, cases, default: fields.optional("default", |it| self.block(it))? })
    }

    /// With the number that it has been given, in a tree that is resolved.
    fn mention(&mut self, fields: &mut Fields<'a>, around: Span) -> Read<(Mention, Option<u32>)> {
        read::kind(fields, &["name"])?;
        let article = fields.optional("article", read::string)?.map(|article| self.intern(article));
        require(article.is_none() || self.form == Form::Parsed, || {
            "from `desugar-articles` on, no name has an article".into()
        })?;
        let (name, span) = (self.intern(fields.get("name", read::name)?), fields.at_or(self.source, around)?);
        let number =
            (self.form == Form::Resolved).then(|| fields.get("variable", read::integer)).transpose()?;
        Ok((Mention { article, name, span, variable: None }, number))
    }

    fn declaration(&mut self, fields: &mut Fields<'a>, around: Span) -> Read<(Mention, Type)> {
        let (mut mention, number) =
            fields.get("target", |it| read::object(it, |it| self.mention(it, around)))?;
        let ty = fields.get("type", ty)?;
        if let Some(number) = number {
            let Mention { name, span, .. } = mention;
            let variable = self.variables.alloc(Variable { name, ty, span, scope_end: span.end });
            self.scopes.declare(&self.names[name], number, variable)?;
            mention.variable = Some(variable);
        }
        Ok((mention, ty))
    }

    fn variable(&mut self, value: &'a Value, around: Span) -> Read<Mention> {
        let (mention, number) = read::object(value, |fields| self.mention(fields, around))?;
        let variable =
            number.map(|number| self.scopes.find(&self.names[mention.name], number)).transpose()?;
        Ok(Mention { variable, ..mention })
    }

    fn call(&mut self, fields: &mut Fields<'a>, span: Span) -> Read<Box<Call>> {
        let name = fields.get("name", read::name)?;
        let callee = self.functions.get(&Some(name)).copied().filter(|_| self.form == Form::Resolved);
        require(callee.is_some() || self.form < Form::Resolved, || {
            format!("there is no function `{name}`, which is an error to report")
        })?;
        let args = fields.list("args", |arg| self.expr(arg, span))?;
        Ok(Box::new(Call { name: self.intern(name), name_span: span, args, span, callee }))
    }

    fn expr(&mut self, value: &'a Value, around: Span) -> Read<Expr> {
        if value["kind"] == "name" {
            return Ok(Operand::Variable(self.variable(value, around)?).into());
        }
        read::object(value, |fields| {
            let kind = read::kind(fields, &["integer", "float", "name", "call", "binary"])?;
            let span = fields.at_or(self.source, around)?;
            Ok(match kind {
                "integer" => Operand::Integer(fields.get("value", read::integer)?, span).into(),
                "float" => Operand::Float(fields.get("value", read::float)?, span).into(),
                "call" => Operand::Call(self.call(fields, span)?).into(),
                _ => {
                    let mut left = fields.get("left", |it| self.expr(it, span))?;
                    left.push(
                        fields.get("op", operator)?,
                        span,
                        fields.get("right", |it| self.expr(it, span))?,
                    );
                    left
                }
            })
        })
    }
}
