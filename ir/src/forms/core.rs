//! The core language: `mcc-core`. What is read must still pass [`verify`].

use std::sync::Arc;

use la_arena::Arena;
use rustc_hash::FxHashMap;
use serde_json::Value;

use super::VERSION;
use super::json::{Json, object};
use super::read::{self, Fields, Read, require};
use crate::cheese::continues_name;
use crate::core::*;
use crate::source::{Position, Source, Span};
use crate::table::{id, index};
use crate::types;

pub fn write(program: &Program) -> Json {
    let globals: Vec<_> = distinct_names(&program.globals).iter().map(|name| format!("@{name}")).collect();
    let function = |(id, function): (_, &Function)| {
        Writer { program, globals: &globals, function, locals: distinct_names(&function.locals) }.function(id)
    };
    object! {
        "mcc-core": VERSION,
        "file": &program.file,
        "globals": Json::any(program.globals.values().zip(&globals).map(|(global, name)| typed(name, global))),
        "functions": Json::list(program.functions.iter().map(function)),
    }
}

fn typed(name: &str, variable: &Variable) -> Json {
    object! { "name": name, "type": variable.ty.to_string(), "at": variable.position }
}

struct Writer<'a> {
    program: &'a Program,
    globals: &'a [String],
    function: &'a Function,
    locals: Vec<String>,
}

impl Writer<'_> {
    fn function(&self, id: FunctionId) -> Json {
        let function = self.function;
        let param = |&param: &VariableId| typed(&self.locals[index(param)], &function.locals[param]);
        object! {
            "name": &function.name,
            "at": function.position,
            "entry": (self.program.entry == Some(id)).then_some(true),
            "private": (!function.public).then_some(true),
            "params": Json::list(function.params.iter().map(param)),
            "results": Json::list(function.results.iter().map(Type::to_string)),
            "body": function.body.as_ref().map(|body| self.block(body)),
        }
    }

    fn place(&self, place: Place) -> &str {
        match place {
            Place::Local(id) => &self.locals[index(id)],
            Place::Global(id) => &self.globals[index(id)],
        }
    }

    fn block(&self, block: &Block) -> Json {
        Json::list(block.iter().map(|statement| self.statement(statement)))
    }

    fn statement(&self, &Statement { ref kind, position: at }: &Statement) -> Json {
        match kind {
            StatementKind::Let(id, value) => {
                object! { "kind": "let", "at": at, "name": self.place(Place::Local(*id)), "value": self.expr(value) }
            }
            StatementKind::Assign(place, value) => {
                object! { "kind": "assign", "at": at, "name": self.place(*place), "value": self.expr(value) }
            }
            StatementKind::Call(places, call) => object! {
                "kind": "call", "at": call.position, "name": self.callee(call), "args": self.exprs(&call.args),
                "into": Json::any(places.iter().map(|&place| self.place(place))),
            },
            StatementKind::Print(value) => object! { "kind": "print", "at": at, "value": self.expr(value) },
            StatementKind::Read(place) => object! { "kind": "read", "at": at, "name": self.place(*place) },
            StatementKind::If(arms, otherwise) => {
                let arm = |arm: &Arm| object! { "condition": self.expr(&arm.condition), "body": self.block(&arm.body) };
                object! { "kind": "if", "at": at, "cases": Json::list(arms.iter().map(arm)), "default": self.block(otherwise) }
            }
            StatementKind::Loop(body, condition) => object! {
                "kind": "loop", "at": at, "body": self.block(body), "condition": condition.as_ref().map(|it| self.expr(it)),
            },
            StatementKind::Break => object! { "kind": "break", "at": at },
            StatementKind::Block(body) => object! { "kind": "block", "at": at, "body": self.block(body) },
            StatementKind::Return(values) => {
                object! { "kind": "return", "at": at, "values": self.exprs(values) }
            }
            StatementKind::Assert(condition, message) => {
                object! { "kind": "assert", "at": at, "condition": self.expr(condition), "message": message }
            }
            StatementKind::Fail(message) => object! { "kind": "fail", "at": at, "message": message },
        }
    }

    fn callee(&self, call: &Call) -> &str {
        match call.callee {
            Callee::Function(id) => &self.program.functions[id].name,
            Callee::Builtin(builtin) => builtin.name(),
        }
    }

    fn exprs(&self, exprs: &[Expr]) -> Json {
        Json::list(exprs.iter().map(|expr| self.expr(expr)))
    }

    fn expr(&self, expr: &Expr) -> Json {
        let ty = expr.first_type.to_string();
        let constant = |value: Json| object! { "kind": "constant", "type": &ty, "value": value };
        let first = match &expr.first {
            Operand::Integer(value) if expr.first_type == Type::Bool => constant((*value != 0).into()),
            Operand::Integer(value) => constant((*value).into()),
            Operand::Float(value) => constant((*value).into()),
            Operand::String(text) => constant(text.as_str().into()),
            Operand::Variable(place) => {
                object! { "kind": "variable", "type": &ty, "name": self.place(*place) }
            }
            Operand::Call(call) => object! {
                "kind": "call", "type": &ty, "at": call.position, "name": self.callee(call), "args": self.exprs(&call.args),
            },
        };
        expr.steps.iter().fold(first, |left, step| {
            let ty = step.ty.to_string();
            let (op, right) = match &step.kind {
                StepKind::Convert => return object! { "kind": "convert", "type": ty, "value": left },
                StepKind::Arithmetic(operator, right) => (operator.symbol(), right),
                StepKind::Compare(comparison, right) => (comparison.symbol(), right),
            };
            object! { "kind": "binary", "type": ty, "at": step.position, "op": op, "left": left, "right": self.expr(right) }
        })
    }
}

pub fn read(value: &Value, source: &Source) -> Read<Program> {
    let listed = value["functions"].as_array().into_iter().flatten().enumerate();
    let callable = listed.filter(|(_, function)| function["entry"] != true);
    let mut reader = Reader {
        source,
        functions: callable.filter_map(|(n, function)| Some((function["name"].as_str()?, id(n)))).collect(),
        places: FxHashMap::default(),
        variables: Arena::new(),
    };
    read::form(value, "mcc-core", |form| {
        form.ignore(&["file"]);
        form.objects("globals", |it| reader.declare_typed(it, Place::Global, Position::NONE))?;
        let globals = std::mem::take(&mut reader.variables);
        let mut program = Program { file: source.name.clone(), globals, ..Program::default() };
        form.objects("functions", |fields| {
            let function = program.functions.alloc(reader.function(fields)?);
            let is_second = fields.flag("entry")? && program.entry.replace(function).is_some();
            require(!is_second, || "an earlier function is the entry".into())
        })?;
        Ok(program)
    })
}

struct Reader<'a> {
    source: &'a Source,
    functions: FxHashMap<&'a str, FunctionId>,
    places: FxHashMap<&'a str, Place>,
    /// The globals, and then the locals of each function.
    variables: Arena<Variable>,
}

fn ty(value: &Value) -> Read<Type> {
    use types::Type as Plain;
    let targets = [Plain::Bool, Plain::I8, Plain::I32, Plain::I64, Plain::F32, Plain::F64];
    let plain = [Type::Bool, Type::I8, Type::I32, Type::I64, Type::F32, Type::F64, Type::String];
    read::one_of(value, plain.into_iter().chain(targets.map(Type::Pointer)).map(|ty| (ty.to_string(), ty)))
}

fn step_kind(op: &Value, right: Expr) -> Read<StepKind> {
    use {Comparison::*, Operator::*};
    let arithmetic =
        [Add, Sub, Mul, Div, Rem, ShiftLeft, ShiftRight, And, Or, Xor].map(|it| (it.symbol(), Ok(it)));
    let comparisons =
        [Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual].map(|it| (it.symbol(), Err(it)));
    Ok(match read::one_of(op, arithmetic.into_iter().chain(comparisons))? {
        Ok(operator) => StepKind::Arithmetic(operator, right),
        Err(comparison) => StepKind::Compare(comparison, right),
    })
}

impl<'a> Reader<'a> {
    fn at(&self, fields: &mut Fields, around: Position) -> Read<Position> {
        let span = fields.optional("at", |value| read::place(value, self.source))?;
        Ok(span.map_or(around, |span| self.source.position(span.start)))
    }

    /// What follows a dot only tells two variables of one name apart.
    fn declare(
        &mut self,
        value: &'a Value,
        ty: Type,
        place: fn(VariableId) -> Place,
        at: Position,
    ) -> Read<VariableId> {
        let (whole, id) = (read::string(value)?, id(self.variables.len()));
        let name = if let Place::Global(_) = place(id) { whole.strip_prefix('@') } else { Some(whole) };
        let name = name.filter(|name| name.split('.').all(|part| part.chars().all(continues_name)));
        let name = name.and_then(|name| name.split('.').next()).filter(|name| read::is_name(name));
        let name =
            name.ok_or_else(|| read::expected("a name such as `x`, `x.2` or, for a global, `@x`", value))?;
        require(self.places.insert(whole, place(id)).is_none(), || {
            format!("two variables are called `{whole}`")
        })?;
        let scope_end = self.source.position(self.source.text().len() as u32);
        Ok(self.variables.alloc(Variable { name: name.into(), ty, position: at, scope_end }))
    }

    fn declare_typed(
        &mut self,
        fields: &mut Fields<'a>,
        place: fn(VariableId) -> Place,
        at: Position,
    ) -> Read<VariableId> {
        let (ty, at) = (fields.get("type", ty)?, self.at(fields, at)?);
        fields.get("name", |name| self.declare(name, ty, place, at))
    }

    fn place(&self, value: &Value) -> Read<Place> {
        let place = self.places.get(read::string(value)?);
        place.copied().ok_or_else(|| read::expected("a variable that has been declared", value))
    }

    fn function(&mut self, fields: &mut Fields<'a>) -> Read<Function> {
        let span = fields.at_or(self.source, Span::default())?;
        let position = self.source.position(span.start);
        self.places.retain(|_, place| matches!(place, Place::Global(_)));
        Ok(Function {
            name: fields.get("name", read::name)?.into(),
            params: fields.objects("params", |param| self.declare_typed(param, Place::Local, position))?,
            results: fields.list("results", ty)?,
            body: fields.optional("body", |body| self.block(body, position))?,
            locals: std::mem::take(&mut self.variables),
            public: !fields.flag("private")?,
            position,
            span,
        })
    }

    fn block(&mut self, value: &'a Value, around: Position) -> Read<Block> {
        read::list(value, |value| read::object(value, |fields| self.statement(fields, around)))
    }

    fn statement(&mut self, fields: &mut Fields<'a>, around: Position) -> Read<Statement> {
        const KINDS: [&str; 12] = [
            "let", "assign", "call", "print", "read", "if", "loop", "break", "block", "return", "assert",
            "fail",
        ];
        let (kind, at) = (read::kind(fields, &KINDS)?, self.at(fields, around)?);
        let kind = match kind {
            "let" => {
                let value = fields.get("value", |it| self.expr(it, at))?;
                StatementKind::Let(
                    fields.get("name", |it| self.declare(it, value.ty(), Place::Local, at))?,
                    value,
                )
            }
            "assign" => StatementKind::Assign(
                fields.get("name", |it| self.place(it))?,
                fields.get("value", |it| self.expr(it, at))?,
            ),
            "call" => StatementKind::Call(fields.list("into", |it| self.place(it))?, self.call(fields, at)?),
            "print" => StatementKind::Print(fields.get("value", |it| self.expr(it, at))?),
            "read" => StatementKind::Read(fields.get("name", |it| self.place(it))?),
            "if" => StatementKind::If(
                fields.objects("cases", |case| {
                    let condition = case.get("condition", |it| self.expr(it, at))?;
                    Ok(Arm { condition, body: case.get("body", |it| self.block(it, at))? })
                })?,
                fields.optional("default", |it| self.block(it, at))?.unwrap_or_default(),
            ),
            "loop" => StatementKind::Loop(
                fields.get("body", |it| self.block(it, at))?,
                fields.optional("condition", |it| self.expr(it, at))?,
            ),
            "break" => StatementKind::Break,
            "block" => StatementKind::Block(fields.get("body", |it| self.block(it, at))?),
            "return" => StatementKind::Return(fields.list("values", |it| self.expr(it, at))?),
            "assert" => StatementKind::Assert(
                fields.get("condition", |it| self.expr(it, at))?,
                fields.get("message", read::string)?.into(),
            ),
            _ => StatementKind::Fail(fields.get("message", read::string)?.into()),
        };
        Ok(Statement { kind, position: at })
    }

    fn call(&self, fields: &mut Fields<'a>, position: Position) -> Read<Call> {
        let callee = fields.get("name", |value| {
            let name = read::string(value)?;
            let own = self.functions.get(name).map(|&function| Callee::Function(function));
            own.or(Builtin::named(name).map(Callee::Builtin))
                .ok_or_else(|| read::expected("a function", value))
        })?;
        Ok(Call { callee, args: fields.list("args", |arg| self.expr(arg, position))?, position })
    }

    fn expr(&self, value: &'a Value, around: Position) -> Read<Expr> {
        read::object(value, |fields| {
            let kind = read::kind(fields, &["constant", "variable", "call", "convert", "binary"])?;
            let (ty, at) = (fields.get("type", ty)?, self.at(fields, around)?);
            let constant = |value| match ty {
                Type::Bool => read::boolean(value).map(|value| Operand::Integer(value.into())),
                Type::F32 => read::float(value).map(|value| Operand::Float((value as f32).into())),
                Type::F64 => read::float(value).map(Operand::Float),
                Type::String => read::string(value).map(|text| Operand::String(Arc::new(text.into()))),
                _ => read::integer(value).map(Operand::Integer),
            };
            Ok(match kind {
                "constant" => Expr::new(fields.get("value", constant)?, ty, at),
                "variable" => Expr::variable(fields.get("name", |it| self.place(it))?, ty, at),
                "call" => Expr::call(self.call(fields, at)?, ty),
                "convert" => fields.get("value", |it| self.expr(it, at))?.then(StepKind::Convert, ty, at),
                _ => {
                    let left = fields.get("left", |it| self.expr(it, at))?;
                    let right = fields.get("right", |it| self.expr(it, at))?;
                    left.then(fields.get("op", |op| step_kind(op, right))?, ty, at)
                }
            })
        })
    }
}
