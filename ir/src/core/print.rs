//! Core as text. Operators apply from left to right. An operand with operators of its own stands in
//! parentheses if it is on the right, or if the usual priorities would suggest another order.

use std::fmt::{self, Display, Write};

use la_arena::Arena;
use rustc_hash::FxHashMap;

use super::*;
use crate::listing::{Listing, commas};
use crate::table::index;

pub fn print(program: &Program) -> Listing {
    let mut listing = Listing::default();
    let globals = distinct_names(&program.globals);
    for (global, name) in program.globals.values().zip(&globals) {
        listing.line(0, global.position.line, format_args!("global @{name}: {}", global.ty));
    }
    for (id, function) in program.functions.iter() {
        if index(id) > 0 || !globals.is_empty() {
            listing.blank();
        }
        let locals = distinct_names(&function.locals);
        Printer { program, function, globals: &globals, locals, listing: &mut listing }.function(id);
    }
    listing
}

/// The second variable called `x` is `x.2`.
pub fn distinct_names(variables: &Arena<Variable>) -> Vec<String> {
    let mut counts = FxHashMap::default();
    let name = |variable: &Variable| {
        let count = counts.entry(variable.name.clone()).and_modify(|count| *count += 1).or_insert(1);
        if *count == 1 { variable.name.clone() } else { format!("{}.{count}", variable.name) }
    };
    variables.values().map(name).collect()
}

struct Printer<'a> {
    program: &'a Program,
    function: &'a Function,
    globals: &'a [String],
    locals: Vec<String>,
    listing: &'a mut Listing,
}

impl Printer<'_> {
    fn function(&mut self, id: FunctionId) {
        let function = self.function;
        let kind = match function.body {
            None => "extern ",
            Some(_) if self.program.entry == Some(id) => "entry ",
            Some(_) if function.public => "public ",
            Some(_) => "",
        };
        let params = commas(function.params.iter().map(|&param| self.declaration(param)));
        let arrow = if function.results.is_empty() { "" } else { " -> " };
        let head = format!("{kind}function {}({params}){arrow}{}", function.name, commas(&function.results));
        let line = function.position.line;
        let Some(body) = &function.body else { return self.listing.line(0, line, head) };
        self.listing.line(0, line, format_args!("{head} {{"));
        self.block(body, 1);
        self.listing.line(0, 0, "}");
    }

    fn declaration(&self, id: VariableId) -> String {
        format!("{}: {}", self.locals[index(id)], self.function.locals[id].ty)
    }

    fn place(&self, place: Place) -> String {
        match place {
            Place::Local(id) => self.locals[index(id)].clone(),
            Place::Global(id) => format!("@{}", self.globals[index(id)]),
        }
    }

    fn block(&mut self, block: &Block, depth: usize) {
        for statement in block {
            let line = statement.position.line;
            let last_line = self.statement(&statement.kind, depth, line);
            self.listing.line(depth, line, last_line);
        }
    }

    /// Prints all but the statement's last line, which it returns.
    fn statement(&mut self, kind: &StatementKind, depth: usize, line: u32) -> String {
        match kind {
            StatementKind::Let(id, value) => format!("let {} = {}", self.declaration(*id), self.expr(value)),
            StatementKind::Assign(place, value) => format!("{} = {}", self.place(*place), self.expr(value)),
            StatementKind::Call(places, call) => {
                let mut text = commas(places.iter().map(|&place| self.place(place)));
                text += if places.is_empty() { "" } else { " = " };
                self.write_call(call, &mut text).expect("writing to a string cannot fail");
                text
            }
            StatementKind::Print(value) => format!("print {}", self.expr(value)),
            StatementKind::Read(place) => format!("read {}", self.place(*place)),
            StatementKind::If(arms, otherwise) => {
                for (number, arm) in arms.iter().enumerate() {
                    let head = if number == 0 { "if" } else { "} else if" };
                    let text = format!("{head} {} {{", self.expr(&arm.condition));
                    self.listing.line(depth, arm.condition.position.line, text);
                    self.block(&arm.body, depth + 1);
                }
                if !otherwise.is_empty() || arms.is_empty() {
                    self.listing.line(depth, line, if arms.is_empty() { "{" } else { "} else {" });
                    self.block(otherwise, depth + 1);
                }
                "}".into()
            }
            StatementKind::Loop(body, condition) => {
                self.listing.line(depth, line, "loop {");
                self.block(body, depth + 1);
                match condition {
                    Some(condition) => format!("}} while {}", self.expr(condition)),
                    None => "}".into(),
                }
            }
            StatementKind::Break => "break".into(),
            StatementKind::Block(body) => {
                self.listing.line(depth, line, "{");
                self.block(body, depth + 1);
                "}".into()
            }
            StatementKind::Return(values) if values.is_empty() => "return".into(),
            StatementKind::Return(values) => {
                format!("return {}", commas(values.iter().map(|v| self.expr(v))))
            }
            StatementKind::Assert(condition, message) => {
                format!("assert {} else {message:?}", self.expr(condition))
            }
            StatementKind::Fail(message) => format!("fail {message:?}"),
        }
    }

    fn expr(&self, expr: &Expr) -> String {
        let mut text = String::new();
        self.write_expr(expr, &mut text).expect("writing to a string cannot fail");
        text
    }

    fn write_expr(&self, expr: &Expr, out: &mut String) -> fmt::Result {
        out.extend(expr.steps.windows(2).filter(|pair| could_mislead(pair)).map(|_| '('));
        match (&expr.first, expr.first_type) {
            (Operand::Integer(value), Type::Bool) => write!(out, "{}", *value != 0)?,
            (Operand::Integer(_), Type::Pointer(_)) => write!(out, "null")?,
            (Operand::Integer(value), Type::I64) => write!(out, "{value}")?,
            (Operand::Integer(value), ty) => write!(out, "{value}{ty}")?,
            (Operand::Float(value), Type::F32) => write!(out, "{:?}f32", *value as f32)?,
            (Operand::Float(value), _) => write!(out, "{value:?}")?,
            (Operand::String(text), _) => write!(out, "{text:?}")?,
            (Operand::Variable(place), _) => out.push_str(&self.place(*place)),
            (Operand::Call(call), _) => self.write_call(call, out)?,
        }
        for (number, step) in expr.steps.iter().enumerate() {
            if number > 0 && could_mislead(&expr.steps[number - 1..=number]) {
                out.push(')');
            }
            match &step.kind {
                StepKind::Convert => write!(out, " as {}", step.ty)?,
                StepKind::Arithmetic(operator, _) => write!(out, " {} ", operator.symbol())?,
                StepKind::Compare(comparison, _) => write!(out, " {} ", comparison.symbol())?,
            }
            if let Some(right) = step.operand() {
                let (open, close) = if right.steps.is_empty() { ("", "") } else { ("(", ")") };
                out.push_str(open);
                self.write_expr(right, out)?;
                out.push_str(close);
            }
        }
        Ok(())
    }

    fn write_call(&self, call: &Call, out: &mut String) -> fmt::Result {
        out.push_str(match call.callee {
            Callee::Function(id) => &self.program.functions[id].name,
            Callee::Builtin(builtin) => builtin.name(),
        });
        out.push('(');
        for (number, arg) in call.args.iter().enumerate() {
            out.push_str(if number == 0 { "" } else { ", " });
            self.write_expr(arg, out)?;
        }
        write!(out, ")")
    }
}

/// Whether a reader might take the second of two steps to come first.
fn could_mislead(pair: &[Step]) -> bool {
    use Operator::*;
    let priority = |step: &Step| match step.kind {
        StepKind::Convert => 3,
        StepKind::Arithmetic(Mul | Div | Rem, _) => 2,
        StepKind::Arithmetic(Add | Sub, _) => 1,
        _ => 0,
    };
    priority(&pair[0]) < priority(&pair[1]).max(1)
}

impl Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Type::Pointer(target) => write!(f, "*{}", target.name()),
            Type::String => f.write_str("string"),
            _ => f.write_str(self.lowered().name()),
        }
    }
}

impl Operator {
    /// As C writes it.
    pub fn symbol(self) -> &'static str {
        match self {
            Operator::Add => "+",
            Operator::Sub => "-",
            Operator::Mul => "*",
            Operator::Div => "/",
            Operator::Rem => "%",
            Operator::ShiftLeft => "<<",
            Operator::ShiftRight => ">>",
            Operator::And => "&",
            Operator::Or => "|",
            Operator::Xor => "^",
        }
    }
}

impl Comparison {
    /// As C writes it.
    pub fn symbol(self) -> &'static str {
        match self {
            Comparison::Equal => "==",
            Comparison::NotEqual => "!=",
            Comparison::Less => "<",
            Comparison::LessOrEqual => "<=",
            Comparison::Greater => ">",
            Comparison::GreaterOrEqual => ">=",
        }
    }
}
