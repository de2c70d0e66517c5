//! Checks all that the definition of core promises: types, scopes, and how control leaves a block.

use rustc_hash::FxHashSet;

use super::*;
use crate::listing::commas;
use crate::table::index;

type Checked<T = ()> = Result<T, String>;

macro_rules! require {
    ($condition:expr, $($message:tt)*) => {
        match $condition {
            true => {}
            false => return Err(format!($($message)*)),
        }
    };
}

/// The first broken promise, with its function and line.
pub fn verify(program: &Program) -> Result<(), String> {
    if let Some(entry) = program.entry {
        require!(index(entry) < program.functions.len(), "the entry does not exist");
        let Function { name, params, results, body, .. } = &program.functions[entry];
        let fits = name == "main" && params.is_empty() && results == &[Type::I32] && body.is_some();
        require!(fits, "the entry must be a definition of `main() -> i32`");
    }
    let mut names = FxHashSet::default();
    for (id, function) in program.functions.iter() {
        let name = &function.name;
        require!(program.entry == Some(id) || names.insert(name), "two functions are called `{name}`");
        let scopes = vec![Scope::Ahead; function.locals.len()];
        let mut verifier = Verifier { program, function, scopes, loops: 0, line: function.position.line };
        verifier.function().map_err(|fault| format!("in `{name}`, line {}: {fault}", verifier.line))?;
    }
    Ok(())
}

/// Where a local's scope is, seen from the statement being checked.
#[derive(Clone, Copy, PartialEq)]
enum Scope {
    Ahead,
    Open,
    Closed,
}

struct Verifier<'a> {
    program: &'a Program,
    function: &'a Function,
    scopes: Vec<Scope>,
    loops: usize,
    line: u32,
}

fn same_types(found: &[Type], expected: &[Type]) -> Checked {
    require!(found == expected, "expected ({}), found ({})", commas(expected), commas(found));
    Ok(())
}

impl<'a> Verifier<'a> {
    fn function(&mut self) -> Checked {
        for &param in &self.function.params {
            self.declare(param)?;
        }
        let Some(body) = &self.function.body else { return Ok(()) };
        self.block(body)?;
        require!(self.function.results.is_empty() || !completes(body), "it may end without a result");
        Ok(())
    }

    fn declare(&mut self, id: VariableId) -> Checked<Type> {
        require!(index(id) < self.scopes.len(), "a local does not exist");
        let variable = &self.function.locals[id];
        require!(self.scopes[index(id)] == Scope::Ahead, "`{}` is declared twice", variable.name);
        self.scopes[index(id)] = Scope::Open;
        Ok(variable.ty)
    }

    fn place(&self, place: Place) -> Checked<Type> {
        match place {
            Place::Global(id) => require!(index(id) < self.program.globals.len(), "a global does not exist"),
            Place::Local(id) => {
                require!(index(id) < self.scopes.len(), "a local does not exist");
                let name = &self.function.locals[id].name;
                require!(self.scopes[index(id)] == Scope::Open, "`{name}` is used outside its scope");
            }
        }
        Ok(self.program.variable(self.function, place).ty)
    }

    fn block(&mut self, block: &Block) -> Checked {
        for statement in block {
            self.line = statement.position.line;
            self.statement(&statement.kind)?;
        }
        for statement in block {
            if let StatementKind::Let(id, _) = statement.kind {
                self.scopes[index(id)] = Scope::Closed;
            }
        }
        Ok(())
    }

    fn statement(&mut self, kind: &StatementKind) -> Checked {
        match kind {
            StatementKind::Let(id, value) => same_types(&[self.expr(value)?], &[self.declare(*id)?])?,
            StatementKind::Assign(place, value) => self.expect(value, self.place(*place)?)?,
            StatementKind::Call(places, call) => {
                let results = self.call(call)?;
                let targets = places.iter().map(|&place| self.place(place)).collect::<Checked<Vec<_>>>()?;
                if !places.is_empty() {
                    same_types(results, &targets)?;
                }
            }
            StatementKind::Print(value) => {
                let ty = self.expr(value)?;
                require!(is_number(ty) || ty == Type::Pointer(types::Type::I8), "cannot print {ty}");
            }
            StatementKind::Read(place) => {
                let ty = self.place(*place)?;
                require!(is_number(ty), "cannot read {ty}");
            }
            StatementKind::If(arms, otherwise) => {
                for arm in arms {
                    self.expect(&arm.condition, Type::Bool)?;
                    self.block(&arm.body)?;
                }
                self.block(otherwise)?;
            }
            StatementKind::Loop(body, condition) => {
                self.loops += 1;
                self.block(body)?;
                self.loops -= 1;
                condition.iter().try_for_each(|condition| self.expect(condition, Type::Bool))?;
            }
            StatementKind::Break => require!(self.loops > 0, "`break` is outside every loop"),
            StatementKind::Block(body) => self.block(body)?,
            StatementKind::Return(values) => same_types(&self.exprs(values)?, &self.function.results)?,
            StatementKind::Assert(condition, _) => self.expect(condition, Type::Bool)?,
            StatementKind::Fail(_) => {}
        }
        Ok(())
    }

    fn call(&self, call: &Call) -> Checked<&'a [Type]> {
        let params = match call.callee {
            Callee::Builtin(builtin) => builtin.params().to_vec(),
            Callee::Function(id) => {
                require!(index(id) < self.program.functions.len(), "a callee does not exist");
                require!(self.program.entry != Some(id), "the entry is called");
                let callee = &self.program.functions[id];
                callee.params.iter().map(|&param| callee.locals[param].ty).collect()
            }
        };
        same_types(&self.exprs(&call.args)?, &params)?;
        Ok(self.program.results(call.callee))
    }

    fn exprs(&self, exprs: &[Expr]) -> Checked<Vec<Type>> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    fn expect(&self, expr: &Expr, ty: Type) -> Checked {
        same_types(&[self.expr(expr)?], &[ty])
    }

    fn expr(&self, expr: &Expr) -> Checked<Type> {
        let mut ty = expr.first_type;
        match &expr.first {
            Operand::Integer(value) => {
                let fits = match ty {
                    Type::Pointer(_) => *value == 0,
                    _ => (ty == Type::Bool || ty.is_integer()) && ty.lowered().wrap(*value) == *value,
                };
                require!(fits, "{value} is not a value of type {ty}");
            }
            Operand::Float(value) => {
                let is_single = value.is_nan() || f64::from(*value as f32) == *value;
                require!(
                    ty == Type::F64 || ty == Type::F32 && is_single,
                    "{value:?} is not a value of type {ty}"
                );
            }
            Operand::String(_) => same_types(&[Type::String], &[ty])?,
            Operand::Variable(place) => same_types(&[self.place(*place)?], &[ty])?,
            Operand::Call(call) => same_types(self.call(call)?, &[ty])?,
        }
        for step in &expr.steps {
            match &step.kind {
                StepKind::Convert => require!(converts(ty, step.ty), "cannot convert {ty} to {}", step.ty),
                StepKind::Arithmetic(operator, _) => {
                    require!(applies(*operator, ty), "`{}` does not take {ty}", operator.symbol());
                    same_types(&[ty], &[step.ty])?;
                }
                StepKind::Compare(comparison, _) => {
                    let is_equality = matches!(comparison, Comparison::Equal | Comparison::NotEqual);
                    let is_ordered = ty.is_integer() || ty.is_float();
                    require!(is_equality || is_ordered, "`{}` does not take {ty}", comparison.symbol());
                    same_types(&[Type::Bool], &[step.ty])?;
                }
            }
            step.operand().into_iter().try_for_each(|right| self.expect(right, ty))?;
            ty = step.ty;
        }
        Ok(ty)
    }
}

fn is_number(ty: Type) -> bool {
    !matches!(ty, Type::Pointer(_) | Type::String)
}

fn converts(from: Type, to: Type) -> bool {
    match to {
        Type::Bool => from != Type::String,
        Type::I8 => is_number(from) && !from.is_float(),
        _ => is_number(from) && is_number(to),
    }
}

fn applies(operator: Operator, ty: Type) -> bool {
    match operator {
        Operator::Add => ty.is_integer() || ty.is_float() || ty == Type::String,
        Operator::Sub | Operator::Mul | Operator::Div => ty.is_integer() || ty.is_float(),
        Operator::Rem => ty.is_integer(),
        Operator::ShiftLeft | Operator::ShiftRight => matches!(ty, Type::I32 | Type::I64),
        Operator::And | Operator::Or | Operator::Xor => ty == Type::Bool,
    }
}
