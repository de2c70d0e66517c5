//! The statements that have no blocks.

use mcc_ir::core::*;
use mcc_ir::listing::commas;
use mcc_ir::source::Position;

use super::Dialect;
use super::arithmetic::{convert, not};
use super::fragment::{Fragment, quoted};
use super::function::Writer;

impl Writer<'_> {
    pub fn statements(&mut self, block: &Block) {
        block.iter().for_each(|statement| self.statement(statement));
    }

    pub fn statement(&mut self, statement: &Statement) {
        let unit = self.unit;
        match &statement.kind {
            StatementKind::Let(id, value) => {
                let (Variable { name, ty, .. }, value) = (&self.function.locals[*id], self.expr(value));
                self.locals[*id] = self.define(name, |name| unit.declaration(*ty, name), &value.text);
                self.excuse_if_unused(*id);
            }
            StatementKind::Assign(place, value) => self.assign(*place, value, statement),
            StatementKind::Call(places, call) => self.call_statement(places, call),
            StatementKind::Print(value) => self.print(value),
            StatementKind::Read(place) => {
                let target = self.place(*place);
                let (helper, ty) = match target.ty {
                    Type::I8 => ("read_char", Type::I8),
                    Type::F32 => ("read_float", Type::F32),
                    Type::F64 => ("read_double", Type::F64),
                    _ => ("read_integer", Type::I64),
                };
                let value = Fragment::call(helper, std::slice::from_ref(&target), ty, Effects::ACTS);
                let value = if ty == target.ty { value } else { convert(value, target.ty) };
                self.line(format!("{} = {};", target.text, value.text));
            }
            StatementKind::Return(values) => {
                let values = commas(self.in_order(None, values).into_iter().map(|value| value.text));
                self.line(match (self.function.results.len(), unit.dialect) {
                    (0, _) => "return;".into(),
                    (1, _) => format!("return {values};"),
                    (_, Dialect::C) => format!("return ({}){{{values}}};", unit.structs[self.id]),
                    (_, Dialect::Cpp) => format!("return {{{values}}};"),
                });
            }
            StatementKind::Assert(condition, message) => {
                let failed = not(self.expr(condition));
                self.line(format!("if ({}) {}", failed.text, failure(statement.position, message)));
            }
            StatementKind::Fail(message) => self.line(failure(statement.position, message)),
            StatementKind::Break => self.leave_loop(),
            StatementKind::If(..) | StatementKind::Loop(..) | StatementKind::Block(_) => {
                self.compound(statement)
            }
        }
    }

    fn assign(&mut self, place: Place, value: &Expr, statement: &Statement) {
        let target = self.place(place);
        let starts_with_itself = matches!(value.first, Operand::Variable(first) if first == place);
        // `s = s + t` would copy `s`.
        if let [step, rest @ ..] = &value.steps[..]
            && let Some(first) = step.operand()
            && (starts_with_itself && target.ty == Type::String && self.unit.dialect == Dialect::Cpp)
            && !self.unit.effects.calls_may_assign(statement, place)
        {
            let first = self.expr(first);
            let more = self.steps(first, rest);
            return self.line(format!("{} += {};", target.text, more.text));
        }
        let value = self.expr(value);
        self.line(match value.text == target.text {
            true => format!("(void){};", target.text),
            false => format!("{} = {};", target.text, value.text),
        });
    }

    fn call_statement(&mut self, places: &[Place], call: &Call) {
        let text = self.call(call, Type::Bool).text;
        match (places, call.callee) {
            ([], _) => self.line(text + ";"),
            ([place], _) => self.line(format!("{} = {text};", self.place(*place).text)),
            (_, callee) => {
                let struct_name = match callee {
                    Callee::Function(id) => &self.unit.structs[id],
                    Callee::Builtin(Builtin::ToInteger) => "ParsedInteger",
                    Callee::Builtin(_) => "ParsedFloat",
                };
                let results = self.define("results", |name| format!("{struct_name} {name}"), &text);
                for (number, &place) in (1..).zip(places) {
                    self.line(format!("{} = {results}.r{number};", self.place(place).text));
                }
            }
        }
    }

    fn print(&mut self, value: &Expr) {
        let Fragment { text, ty, is_wide, .. } = self.expr(value);
        self.line(match ty {
            Type::I8 => format!("putchar({text});"),
            Type::Pointer(_) => format!("print_text({text});"),
            Type::F32 | Type::F64 => format!("printf(\"%f\\n\", {text});"),
            _ if is_wide => format!("printf(\"%\" PRId64 \"\\n\", {text});"),
            _ => format!("printf(\"%d\\n\", {text});"),
        });
    }
}

fn failure(position: Position, message: &str) -> String {
    format!("runtime_error({}, {}, {});", position.line, position.column, quoted(message))
}
