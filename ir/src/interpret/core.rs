//! Runs a core program by walking its tree. Its arithmetic is its own, and on purpose: it is what
//! constant folding and the back end are checked against.

use std::rc::Rc;

use super::strings::{self, Answer};
use super::{Outcome, Stop, Streams, library};
use crate::cfg::DIVISION_BY_ZERO;
use crate::core::*;
use crate::source::Position;
use crate::table::index;

/// How much of its thread's stack the interpreter uses before it gives up.
pub const STACK_BYTES: usize = 128 << 20;

/// Runs the program, for at most `fuel` statements and turns of a loop. The thread must have room for
/// [`STACK_BYTES`].
pub fn run(program: &Program, streams: &mut Streams, fuel: u64) -> Outcome {
    let entry = program.entry.ok_or_else(|| Stop::Unsupported("the program has no entry to run".into()))?;
    let globals = program.globals.values().map(|global| Value::from_bits(global.ty, 0)).collect();
    let mut machine = Machine { program, streams, globals, fuel, stack_start: stack_position() };
    let results = machine.enter(entry, Vec::new());
    streams.flush()?;
    Ok(results?[0].bits() as i32)
}

fn call_library(function: &Function, args: &[Value]) -> Result<Vec<Value>, Stop> {
    let params: Vec<_> = function.params.iter().map(|&param| function.locals[param].ty.lowered()).collect();
    let results: Vec<_> = function.results.iter().map(|ty| ty.lowered()).collect();
    let (name, args) = (&function.name, args.iter().map(Value::bits).collect::<Vec<_>>());
    let result = library::call(name, &params, &results, &args)
        .map(|bits| vec![Value::from_bits(function.results[0], bits)]);
    result.ok_or_else(|| Stop::Unsupported(format!("cannot interpret `{name}`, which is defined elsewhere")))
}

fn stack_position() -> usize {
    let marker = 0u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}

#[derive(Clone, Debug, PartialEq, PartialOrd)]
enum Value {
    /// An integer of any width, a `Bool` or a pointer.
    Integer(i64),
    Single(f32),
    Double(f64),
    String(Rc<[u8]>),
}

impl Value {
    /// For a string the only bits are zero, the empty one.
    fn from_bits(ty: Type, bits: i64) -> Value {
        match ty {
            Type::F32 => Value::Single(f32::from_bits(bits as u32)),
            Type::F64 => Value::Double(f64::from_bits(bits as u64)),
            Type::String => Value::String(Rc::default()),
            _ => Value::Integer(bits),
        }
    }

    fn bits(&self) -> i64 {
        match *self {
            Value::Integer(number) => number,
            Value::Single(number) => number.to_bits().into(),
            Value::Double(number) => number.to_bits() as i64,
            Value::String(_) => unreachable!("the verifier lets no string stand for a number"),
        }
    }
}

/// How a statement ended.
enum Flow {
    Next,
    Break,
    Return(Vec<Value>),
}

struct Frame<'a> {
    function: &'a Function,
    locals: Vec<Value>,
}

struct Machine<'a, 'io> {
    program: &'a Program,
    streams: &'a mut Streams<'io>,
    globals: Vec<Value>,
    fuel: u64,
    stack_start: usize,
}

impl Machine<'_, '_> {
    fn enter(&mut self, id: FunctionId, args: Vec<Value>) -> Result<Vec<Value>, Stop> {
        let function = &self.program.functions[id];
        let Some(body) = &function.body else { return call_library(function, &args) };
        // Frames count as stack, so that one with many variables cannot use up the memory instead.
        let frame_bytes = function.locals.len() * size_of::<Value>();
        self.stack_start += frame_bytes;
        if self.stack_start.abs_diff(stack_position()) > STACK_BYTES {
            return Err(Stop::OutOfStack);
        }
        let mut frame = Frame { function, locals: vec![Value::Integer(0); function.locals.len()] };
        for (&param, arg) in function.params.iter().zip(args) {
            frame.locals[index(param)] = arg;
        }
        let flow = self.block(body, &mut frame)?;
        self.stack_start -= frame_bytes;
        Ok(if let Flow::Return(values) = flow { values } else { Vec::new() })
    }

    fn burn_fuel(&mut self) -> Result<(), Stop> {
        self.fuel = self.fuel.checked_sub(1).ok_or(Stop::OutOfFuel)?;
        Ok(())
    }

    fn error(&self, position: Position, message: &str) -> Stop {
        Stop::Error { file: self.program.file.clone(), position, message: message.into() }
    }

    fn cell<'c>(&'c mut self, place: Place, frame: &'c mut Frame) -> &'c mut Value {
        match place {
            Place::Local(id) => &mut frame.locals[index(id)],
            Place::Global(id) => &mut self.globals[index(id)],
        }
    }

    fn block(&mut self, block: &Block, frame: &mut Frame) -> Result<Flow, Stop> {
        for statement in block {
            self.burn_fuel()?;
            match self.statement(statement, frame)? {
                Flow::Next => {}
                flow => return Ok(flow),
            }
        }
        Ok(Flow::Next)
    }

    fn statement(&mut self, statement: &Statement, frame: &mut Frame) -> Result<Flow, Stop> {
        match &statement.kind {
            StatementKind::Let(id, value) => frame.locals[index(*id)] = self.expr(value, frame)?,
            StatementKind::Assign(place, value) => *self.cell(*place, frame) = self.expr(value, frame)?,
            StatementKind::Call(places, call) => {
                for (&place, value) in places.iter().zip(self.call(call, frame)?) {
                    *self.cell(place, frame) = value;
                }
            }
            StatementKind::Print(value) => {
                let bits = self.expr(value, frame)?.bits();
                // Only C can make a pointer that is not null, and a null one prints nothing.
                if !matches!(value.ty(), Type::Pointer(_)) {
                    self.streams.print(value.ty().lowered(), bits)?;
                }
            }
            StatementKind::Read(place) => {
                let ty = self.program.variable(frame.function, *place).ty;
                if let Some(bits) = self.streams.read(ty.lowered()) {
                    *self.cell(*place, frame) = Value::from_bits(ty, bits);
                }
            }
            StatementKind::If(arms, otherwise) => {
                for arm in arms {
                    if self.holds(&arm.condition, frame)? {
                        return self.block(&arm.body, frame);
                    }
                }
                return self.block(otherwise, frame);
            }
            StatementKind::Loop(body, condition) => loop {
                self.burn_fuel()?;
                match (self.block(body, frame)?, condition) {
                    (Flow::Next, Some(condition)) if !self.holds(condition, frame)? => break,
                    (Flow::Next, _) => {}
                    (Flow::Break, _) => break,
                    (flow, _) => return Ok(flow),
                }
            },
            StatementKind::Break => return Ok(Flow::Break),
            StatementKind::Block(body) => return self.block(body, frame),
            StatementKind::Return(values) => return Ok(Flow::Return(self.exprs(values, frame)?)),
            StatementKind::Assert(condition, _) if self.holds(condition, frame)? => {}
            StatementKind::Assert(_, message) | StatementKind::Fail(message) => {
                return Err(self.error(statement.position, message));
            }
        }
        Ok(Flow::Next)
    }

    fn call(&mut self, call: &Call, frame: &mut Frame) -> Result<Vec<Value>, Stop> {
        let args = self.exprs(&call.args, frame)?;
        match call.callee {
            Callee::Function(id) => self.enter(id, args),
            Callee::Builtin(builtin) => self.builtin(builtin, &args, call.position),
        }
    }

    fn builtin(&mut self, builtin: Builtin, args: &[Value], position: Position) -> Result<Vec<Value>, Stop> {
        let (mut texts, mut numbers) = (Vec::new(), Vec::new());
        for arg in args {
            match arg {
                Value::String(text) => texts.push(&text[..]),
                number => numbers.push(number.bits()),
            }
        }
        strings::burn(&mut self.fuel, texts.iter().map(|text| text.len()).sum())?;
        Ok(match strings::apply(builtin, &texts, &numbers, self.streams)? {
            Answer::Nothing => vec![],
            Answer::Text(text) => vec![Value::String(text.into())],
            Answer::Integer(number) => vec![Value::Integer(number)],
            Answer::Truth(truth) => vec![Value::Integer(truth.into())],
            Answer::Parsed(bits) => {
                vec![
                    Value::from_bits(builtin.results()[0], bits.unwrap_or(0)),
                    Value::Integer(bits.is_some().into()),
                ]
            }
            Answer::Failed(message) => return Err(self.error(position, message)),
        })
    }

    fn holds(&mut self, condition: &Expr, frame: &mut Frame) -> Result<bool, Stop> {
        Ok(self.expr(condition, frame)?.bits() != 0)
    }

    fn exprs(&mut self, exprs: &[Expr], frame: &mut Frame) -> Result<Vec<Value>, Stop> {
        exprs.iter().map(|expr| self.expr(expr, frame)).collect()
    }

    fn expr(&mut self, expr: &Expr, frame: &mut Frame) -> Result<Value, Stop> {
        let mut value = match &expr.first {
            Operand::Integer(number) => Value::Integer(*number),
            Operand::Float(number) => convert(Value::Double(*number), expr.first_type),
            Operand::String(text) => Value::String(text.as_bytes().into()),
            Operand::Variable(place) => self.cell(*place, frame).clone(),
            Operand::Call(call) => self.call(call, frame)?.swap_remove(0),
        };
        for step in &expr.steps {
            value = match &step.kind {
                StepKind::Convert => convert(value, step.ty),
                StepKind::Compare(comparison, right) => {
                    Value::Integer(compare(*comparison, &value, &self.expr(right, frame)?).into())
                }
                StepKind::Arithmetic(operator, right) => match (value, self.expr(right, frame)?) {
                    (Value::Integer(a), Value::Integer(b)) => Value::Integer(
                        integer_arithmetic(*operator, a, b, step.ty)
                            .ok_or_else(|| self.error(step.position, DIVISION_BY_ZERO))?,
                    ),
                    (Value::Single(a), Value::Single(b)) => Value::Single(float_arithmetic(*operator, a, b)),
                    (Value::Double(a), Value::Double(b)) => Value::Double(float_arithmetic(*operator, a, b)),
                    (a, b) => self.builtin(Builtin::Concat, &[a, b], step.position)?.swap_remove(0),
                },
            };
        }
        Ok(value)
    }
}

fn wrap(exact: i128, ty: Type) -> i64 {
    match ty {
        Type::I8 => (exact as i8).into(),
        Type::I32 => (exact as i32).into(),
        _ => exact as i64,
    }
}

/// The exact result, wrapped; or none, for a zero divisor.
fn integer_arithmetic(operator: Operator, a: i64, b: i64, ty: Type) -> Option<i64> {
    let (a, b) = (i128::from(a), i128::from(b));
    let count = b.rem_euclid(if ty == Type::I32 { 32 } else { 64 });
    let exact = match operator {
        Operator::Add => a + b,
        Operator::Sub => a - b,
        Operator::Mul => a * b,
        Operator::Div => a.checked_div(b)?,
        Operator::Rem => a.checked_rem(b)?,
        Operator::ShiftLeft => a << count,
        Operator::ShiftRight => a >> count,
        Operator::And => a & b,
        Operator::Or => a | b,
        Operator::Xor => a ^ b,
    };
    Some(wrap(exact, ty))
}

fn float_arithmetic<F>(operator: Operator, a: F, b: F) -> F
where
    F: std::ops::Add<Output = F> + std::ops::Sub<Output = F>,
    F: std::ops::Mul<Output = F> + std::ops::Div<Output = F>,
{
    match operator {
        Operator::Add => a + b,
        Operator::Sub => a - b,
        Operator::Mul => a * b,
        Operator::Div => a / b,
        _ => unreachable!("the verifier allows floats no other operator"),
    }
}

fn compare(comparison: Comparison, a: &Value, b: &Value) -> bool {
    match comparison {
        Comparison::Equal => a == b,
        Comparison::NotEqual => a != b,
        Comparison::Less => a < b,
        Comparison::LessOrEqual => a <= b,
        Comparison::Greater => a > b,
        Comparison::GreaterOrEqual => a >= b,
    }
}

fn convert(value: Value, to: Type) -> Value {
    match (value, to) {
        (Value::Integer(number), Type::Bool) => Value::Integer((number != 0).into()),
        (Value::Integer(number), Type::F32) => Value::Single(number as f32),
        (Value::Integer(number), Type::F64) => Value::Double(number as f64),
        (Value::Integer(number), _) => Value::Integer(wrap(number.into(), to)),
        (Value::Single(number), _) => convert(Value::Double(number.into()), to),
        (Value::Double(number), Type::Bool) => Value::Integer((number != 0.0).into()),
        (Value::Double(number), Type::F32) => Value::Single(number as f32),
        (Value::Double(number), Type::F64) => Value::Double(number),
        (Value::Double(number), _) => {
            let whole = number as i128;
            let fits = !number.is_nan() && i128::from(wrap(whole, to)) == whole;
            let least = if to == Type::I32 { i32::MIN.into() } else { i64::MIN };
            Value::Integer(if fits { whole as i64 } else { least })
        }
        (Value::String(_), _) => unreachable!("the verifier lets no string be converted"),
    }
}
