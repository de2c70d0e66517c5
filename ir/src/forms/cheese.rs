//! cheese-lang's syntax tree, from `parse` to `infer-results`: `mcc-cheese`.

use std::sync::Arc;

use la_arena::Arena;
use rustc_hash::FxHashMap;
use serde_json::Value;

use super::VERSION;
use super::json::{Json, object};
use super::read::{self, Fields, Read, require};
use super::scopes::Scopes;
use crate::cheese::*;
use crate::source::{Position, Source, Span};
use crate::table::{id, index};

/// How far a tree has come.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    Parsed,
    Resolved,
    WithResults,
}

pub fn write(syntax: &Syntax, form: Form, source: &Source) -> Json {
    let writer = Writer { syntax, form, source };
    let global =
        |(id, value): &(VariableId, Expr)| writer.declaration(*id, value, syntax.variables[*id].name);
    object! {
        "mcc-cheese": VERSION,
        "globals": Json::list(syntax.globals.iter().map(global)),
        "recipes": Json::list(syntax.recipes.values().map(|recipe| writer.recipe(recipe))),
    }
}

struct Writer<'a> {
    syntax: &'a Syntax,
    form: Form,
    source: &'a Source,
}

impl Writer<'_> {
    fn at(&self, span: Span) -> Position {
        self.source.position(span.start)
    }

    fn name(&self, Use { name, variable }: Use) -> Json {
        let variable = variable.filter(|_| self.form >= Form::Resolved).map(index);
        object! { "kind": "name", "at": self.at(name), "name": name_at(self.source, name).as_ref(), "variable": variable }
    }

    fn declared(&self, id: VariableId) -> (Json, Option<String>) {
        let Variable { name, ty } = self.syntax.variables[id];
        (self.name(Use { name, variable: Some(id) }), ty.map(|ty| ty.to_string()))
    }

    fn declaration(&self, id: VariableId, value: &Expr, span: Span) -> Json {
        let (target, ty) = self.declared(id);
        object! { "kind": "declare", "at": self.at(span), "target": target, "type": ty, "value": self.expr(value) }
    }

    fn recipe(&self, recipe: &Recipe) -> Json {
        let params = recipe.params.iter().map(|&param| self.declared(param));
        object! {
            "name": name_at(self.source, recipe.name).as_ref(),
            "at": self.at(recipe.name),
            "params": Json::list(params.map(|(target, ty)| object! { "target": target, "type": ty })),
            "results": recipe.results.as_ref().map(|types| Json::list(types.iter().flatten().map(Type::to_string))),
            "body": self.block(&recipe.body),
        }
    }

    fn block(&self, block: &Block) -> Json {
        Json::list(block.statements.iter().map(|statement| self.statement(statement)))
    }

    fn statement(&self, statement: &Statement) -> Json {
        let at = self.at(statement.span);
        match &statement.kind {
            StatementKind::Declare(id, value) => self.declaration(*id, value, statement.span),
            StatementKind::Assign(targets, value) => {
                let targets = Json::list(targets.iter().map(|&target| self.name(target)));
                object! { "kind": "assign", "at": at, "targets": targets, "value": self.expr(value) }
            }
            StatementKind::Call(call) => self.call(call),
            StatementKind::Block(body) => object! { "kind": "block", "at": at, "body": self.block(body) },
            StatementKind::Taste(condition, body) => {
                object! { "kind": "taste", "at": at, "condition": self.expr(condition), "body": self.block(body) }
            }
            StatementKind::Curdle(body) => object! { "kind": "curdle", "at": at, "body": self.block(body) },
            StatementKind::Drain => object! { "kind": "drain", "at": at },
            StatementKind::Prepare(values) => {
                object! { "kind": "prepare", "at": at, "values": self.exprs(values) }
            }
            StatementKind::Invalid => unreachable!("a program with errors is not written"),
        }
    }

    fn call(&self, call: &Call) -> Json {
        let name = name_at(self.source, call.name);
        object! { "kind": "call", "at": self.at(call.name), "name": name.as_ref(), "args": self.exprs(&call.args) }
    }

    fn exprs(&self, exprs: &[Expr]) -> Json {
        Json::list(exprs.iter().map(|expr| self.expr(expr)))
    }

    fn expr(&self, expr: &Expr) -> Json {
        expr.links.iter().rfold(self.operand(&expr.last), |right, link| match link {
            Link::Unary(op, span) => object! { "kind": "unary", "at": self.at(*span), "op": op.symbol(), "value": right },
            Link::Binary(left, op, span) => {
                object! { "kind": "binary", "at": self.at(*span), "op": op.symbol(), "left": self.operand(left), "right": right }
            }
        })
    }

    fn operand(&self, operand: &Operand) -> Json {
        let (kind, value) = match &operand.kind {
            OperandKind::Integer(value) => ("integer", Json::from(*value)),
            OperandKind::Float(value) => ("float", Json::from(*value)),
            OperandKind::String(text) => ("string", text.as_str().into()),
            OperandKind::Milk(value) => ("milk", Json::from(*value)),
            OperandKind::Group(inner) => ("group", self.expr(inner)),
            OperandKind::Variable(name) => return self.name(*name),
            OperandKind::Call(call) => return self.call(call),
            OperandKind::Invalid => unreachable!("a program with errors is not written"),
        };
        object! { "kind": kind, "at": self.at(operand.span), "value": value }
    }
}

pub fn read(value: &Value, form: Form, source: &Source) -> Read<Syntax> {
    let mut named = FxHashMap::default();
    for (n, recipe) in value["recipes"].as_array().into_iter().flatten().enumerate() {
        named.entry(recipe["name"].as_str().unwrap_or_default()).or_insert(id(n));
    }
    let entry = ENTRIES.iter().find_map(|name| named.get(name).copied()).filter(|_| form >= Form::Resolved);
    let mut reader = Reader { source, form, named, variables: Arena::new(), scopes: Scopes::new(), end: 0 };
    read::form(value, "mcc-cheese", |fields| {
        let globals = fields.objects("globals", |global| {
            read::kind(global, &["declare"])?;
            global.ignore(&["at"]);
            reader.declaration(global)
        })?;
        let mut recipes = Arena::new();
        fields.objects("recipes", |it| reader.recipe(it, id(recipes.len())).map(|it| recipes.alloc(it)))?;
        let can_start = entry.map_or(globals.is_empty(), |entry| recipes[entry].params.is_empty());
        require(can_start || form == Form::Parsed, || {
            "the entry is missing or has parameters, which is an error to report".into()
        })?;
        Ok(Syntax { variables: reader.variables, globals, recipes, entry })
    })
}

struct Reader<'a> {
    source: &'a Source,
    form: Form,
    named: FxHashMap<&'a str, RecipeId>,
    variables: Arena<Variable>,
    scopes: Scopes<VariableId>,
    /// Where the last part of an expression ends. Messages quote expressions, so the parts must be in order.
    end: u32,
}

fn ty(value: &Value) -> Read<Type> {
    read::one_of(value, Type::ALL.map(|ty| (ty.to_string(), ty)))
}

impl<'a> Reader<'a> {
    /// The tree knows a name by its place in the file.
    fn name(&self, fields: &mut Fields<'a>) -> Read<(&'a str, Span)> {
        let (name, start) = (fields.get("name", read::name)?, fields.at(self.source)?.start as usize);
        let rest = &self.source.text()[start..];
        let span = Span::new(start, start + rest.find(|next| !continues_name(next)).unwrap_or(rest.len()));
        if name_at(self.source, span) == name {
            return Ok((name, span));
        }
        let position = self.source.position(span.start);
        Err(format!("the name at {}:{} is not `{name}`", position.line, position.column).into())
    }

    fn mention(&self, value: &'a Value) -> Read<(&'a str, Span, Option<u32>)> {
        read::object(value, |fields| {
            read::kind(fields, &["name"])?;
            let (name, span) = self.name(fields)?;
            Ok((
                name,
                span,
                (self.form >= Form::Resolved).then(|| fields.get("variable", read::integer)).transpose()?,
            ))
        })
    }

    fn variable(&self, value: &'a Value) -> Read<Use> {
        let (name, span, number) = self.mention(value)?;
        Ok(Use { name: span, variable: number.map(|number| self.scopes.find(name, number)).transpose()? })
    }

    fn declare(&mut self, fields: &mut Fields<'a>) -> Read<VariableId> {
        let (name, span, number) = fields.get("target", |it| self.mention(it))?;
        let id = self.variables.alloc(Variable { name: span, ty: Some(fields.get("type", ty)?) });
        number.map_or(Ok(()), |number| self.scopes.declare(name, number, id)).map(|()| id)
    }

    fn declaration(&mut self, fields: &mut Fields<'a>) -> Read<(VariableId, Expr)> {
        let value = fields.get("value", |it| self.whole_expr(it))?;
        Ok((self.declare(fields)?, value))
    }

    fn recipe(&mut self, fields: &mut Fields<'a>, this: RecipeId) -> Read<Recipe> {
        let (name, span) = self.name(fields)?;
        require(self.form == Form::Parsed || self.named[name] == this, || {
            "an earlier recipe has this name, which is an error to report".into()
        })?;
        self.scopes.open();
        let params = fields.objects("params", |param| self.declare(param))?;
        let results = fields.optional("results", |types| read::list(types, |it| ty(it).map(Some)))?;
        require(results.is_some() || self.form < Form::WithResults, || {
            "the field `results` is missing".into()
        })?;
        let body = fields.get("body", |body| self.block(body, span))?;
        self.scopes.close();
        Ok(Recipe {
            name: span,
            params,
            params_invalid: false,
            arrow: results.is_some().then_some(span),
            results,
            body,
        })
    }

    fn block(&mut self, value: &'a Value, around: Span) -> Read<Block> {
        self.scopes.open();
        let statements = read::list(value, |value| read::object(value, |fields| self.statement(fields)))?;
        self.scopes.close();
        Ok(Block { end: statements.last().map_or(around, |last| last.span), statements })
    }

    fn statement(&mut self, fields: &mut Fields<'a>) -> Read<Statement> {
        let kind = read::kind(
            fields,
            &["declare", "assign", "call", "block", "taste", "curdle", "drain", "prepare"],
        )?;
        let span = fields.at(self.source)?;
        self.end = 0;
        let kind = match kind {
            "declare" => self.declaration(fields).map(|(id, value)| StatementKind::Declare(id, value))?,
            "assign" => {
                let targets = fields.list("targets", |it| self.variable(it))?;
                require(!targets.is_empty(), || "it has no `targets`".into())?;
                StatementKind::Assign(targets, fields.get("value", |it| self.expr(it))?)
            }
            "call" => StatementKind::Call(self.call(fields)?),
            "block" => StatementKind::Block(fields.get("body", |it| self.block(it, span))?),
            "taste" => StatementKind::Taste(
                fields.get("condition", |it| self.expr(it))?,
                fields.get("body", |it| self.block(it, span))?,
            ),
            "curdle" => StatementKind::Curdle(fields.get("body", |it| self.block(it, span))?),
            "drain" => StatementKind::Drain,
            _ => StatementKind::Prepare(fields.list("values", |it| self.expr(it))?),
        };
        Ok(Statement { kind, span })
    }

    fn next(&mut self, span: Span) -> Read<Span> {
        let is_in_order = std::mem::replace(&mut self.end, span.end) <= span.start;
        require(is_in_order, || "its `at` is not after that of the part before it".into()).map(|()| span)
    }

    /// From `start` to the `)` that comes next.
    fn closed(&mut self, start: Span) -> Span {
        let rest = &self.source.text()[self.end as usize..];
        let after =
            rest.trim_start_matches(|next: char| next.is_whitespace() || next == '(').strip_prefix(')');
        self.end += after.map_or(0, |after| rest.len() - after.len()) as u32;
        Span { end: self.end, ..start }
    }

    fn call(&mut self, fields: &mut Fields<'a>) -> Read<Call> {
        let (name, span) = self.name(fields)?;
        let own = self.named.get(name).map(|&recipe| Callee::Recipe(recipe));
        let callee = own.or_else(|| Library::ALL.iter().find(|it| it.name == name).map(Callee::Library));
        require(callee.is_some() || self.form == Form::Parsed, || {
            format!("there is no recipe `{name}`, which is an error to report")
        })?;
        let (name, args) = (self.next(span)?, fields.list("args", |arg| self.expr(arg))?);
        Ok(Call {
            name,
            args,
            callee: callee.filter(|_| self.form >= Form::Resolved),
            span: self.closed(name),
        })
    }

    fn whole_expr(&mut self, value: &'a Value) -> Read<Expr> {
        self.end = 0;
        self.expr(value)
    }

    fn expr(&mut self, value: &'a Value) -> Read<Expr> {
        let mut links = Vec::new();
        let last = self.chain(value, &mut links)?;
        Ok(Expr { links, last })
    }

    /// Adds the links of an expression, and gives its last operand.
    fn chain(&mut self, value: &'a Value, links: &mut Vec<Link>) -> Read<Operand> {
        if value["kind"] != "unary" && value["kind"] != "binary" {
            return self.operand(value);
        }
        read::object(value, |fields| {
            if read::kind(fields, &["unary", "binary"])? == "unary" {
                let op = fields.get("op", |it| {
                    read::one_of(it, [Unary::Negate, Unary::Not].map(|op| (op.symbol(), op)))
                })?;
                links.push(Link::Unary(op, self.next(fields.at(self.source)?)?));
                return fields.get("value", |it| self.chain(it, links));
            }
            let left = fields.get("left", |it| self.operand(it))?;
            let op = fields.get("op", |it| read::one_of(it, Binary::ALL.map(|op| (op.symbol(), op))))?;
            links.push(Link::Binary(left, op, self.next(fields.at(self.source)?)?));
            fields.get("right", |it| self.chain(it, links))
        })
    }

    fn operand(&mut self, value: &'a Value) -> Read<Operand> {
        if value["kind"] == "name" {
            let used = self.variable(value)?;
            return Ok(Operand { kind: OperandKind::Variable(used), span: self.next(used.name)? });
        }
        read::object(value, |fields| {
            let kind = read::kind(fields, &["integer", "float", "string", "milk", "name", "call", "group"])?;
            if kind == "call" {
                return self
                    .call(fields)
                    .map(|call| Operand { span: call.span, kind: OperandKind::Call(Box::new(call)) });
            }
            let span = self.next(fields.at(self.source)?)?;
            let kind = fields.get("value", |value| match kind {
                "integer" => read::integer(value).map(OperandKind::Integer),
                "float" => read::float(value).map(OperandKind::Float),
                "string" => read::string(value).map(|text| OperandKind::String(Arc::new(text.into()))),
                "milk" => read::boolean(value).map(OperandKind::Milk),
                _ => self.expr(value).map(|inner| OperandKind::Group(Box::new(inner))),
            })?;
            Ok(Operand {
                span: if matches!(kind, OperandKind::Group(_)) { self.closed(span) } else { span },
                kind,
            })
        })
    }
}
