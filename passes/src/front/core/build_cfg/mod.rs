//! Flattens the tree into basic blocks. Variables stay mutable, and are read and written by name.
//!
//! ```text
//! loop {                         b1:  %1 = get $n
//!   n = n - 1           =>            %2 = sub i64 %1, 1
//! } while n > 0                       set $n, %2
//!                                     %3 = get $n
//!                                     %4 = gt i64 %3, 0
//!                                     branch %4, b1, b2
//! ```

mod strings;

use mcc_ir::cfg::{
    BinaryOp, Block, Condition, DebugVariable, Exit, Function, Global, Label, Linkage, Module, Name, Op,
    Type, Value, Variable,
};
use mcc_ir::core::{self, Callee, Comparison, Expr, Operand, Operator, Place, StatementKind, StepKind};
use mcc_ir::source::Position;
use mcc_ir::table::{id, index};

use self::strings::StringSymbols;
use crate::shared::edit::{Builder, remove_unreachable_blocks};

pub fn run(program: &core::Program) -> Module {
    let mut module = Module {
        files: vec![program.file.clone()],
        functions: program.functions.iter().map(|(id, function)| heading(program, id, function)).collect(),
        globals: program.globals.values().map(global).collect(),
    };
    let mut strings = StringSymbols::default();
    for (number, source) in program.functions.values().enumerate() {
        let Some(body) = &source.body else { continue };
        let mut function = module.functions[id(number)].clone();
        reserve(&mut function, body);
        let entry = function.add_block();
        let flattener = Flattener {
            program,
            source,
            module: &mut module,
            strings: &mut strings,
            builder: Builder::new(&mut function, entry, source.position),
            loop_exits: Vec::new(),
        };
        flattener.body(body);
        module.functions[id(number)] = function;
    }
    module
}

/// An arena that grows needs room for its old and its new self at once, which is three times too much.
fn reserve(function: &mut Function, body: &core::Block) {
    let (mut values, mut blocks) = (0, 1);
    core::for_each_statement(body, &mut |statement| {
        statement.for_each_expr(&mut |expr| values += 1 + expr.steps.len());
        values += 2;
        blocks += 2 * statement.blocks().count();
    });
    *function.values = la_arena::Arena::with_capacity(values);
    *function.blocks = la_arena::Arena::with_capacity(blocks);
}

fn lowered(types: &[core::Type]) -> Vec<Type> {
    types.iter().map(|ty| ty.lowered()).collect()
}

fn global(variable: &core::Variable) -> Global {
    let debug = debug_variable(variable);
    Global {
        // The prefix keeps it apart from a function, and a made-up one from the program's own.
        name: format!("{}.{}", if debug.is_some() { "global" } else { "hidden" }, variable.name),
        linkage: Linkage::Internal,
        mutable: true,
        element_type: variable.ty.lowered(),
        elements: vec![0],
        zeros: 0,
        debug,
    }
}

fn debug_variable(variable: &core::Variable) -> Option<DebugVariable> {
    let core::Variable { name, ty, position, scope_end } = variable.clone();
    let debug =
        DebugVariable { name: Name::new(name), ty, is_parameter: false, declared: position, scope_end };
    (position != Position::NONE).then_some(debug)
}

/// The function without its body.
fn heading(program: &core::Program, id: core::FunctionId, source: &core::Function) -> Function {
    let is_entry = program.entry == Some(id);
    let hidden_by_entry = source.name == "main" && program.entry.is_some() && !is_entry;
    let linkage = match source.body {
        None => Linkage::Import,
        Some(_) if source.public || is_entry => Linkage::Export,
        Some(_) => Linkage::Internal,
    };
    let mut function = Function::new(
        if hidden_by_entry { "main.1".into() } else { source.name.clone() },
        linkage,
        source.params.iter().map(|&param| source.locals[param].ty.lowered()).collect(),
        lowered(&source.results),
    );
    function.position = source.position;
    function
}

struct Flattener<'a, 'b> {
    program: &'a core::Program,
    source: &'a core::Function,
    module: &'b mut Module,
    strings: &'b mut StringSymbols<'a>,
    builder: Builder<'b>,
    loop_exits: Vec<Block>,
}

impl<'a> Flattener<'a, '_> {
    fn body(mut self, body: &'a core::Block) {
        for local in self.source.locals.values() {
            let label = self.builder.function.fresh_label(Some(Name::new(local.name.clone())));
            let variable = Variable { label, ty: local.ty.lowered(), debug: debug_variable(local) };
            self.builder.function.variables.alloc(variable);
        }
        self.parameters();
        self.block(body);
        if self.source.results.is_empty() {
            self.builder.exit(Exit::Return(Vec::new()), []);
        }
        remove_unreachable_blocks(self.builder.function);
    }

    fn parameters(&mut self) {
        for &local in &self.source.params {
            let function = &mut *self.builder.function;
            let variable = &mut function.variables[id(index(local))];
            variable.debug.iter_mut().for_each(|debug| debug.is_parameter = true);
            let (ty, name) = (variable.ty, variable.label.name.clone());
            let param = function.add_param(function.entry(), ty, None);
            function[param].label = Label { name, number: None };
            self.write(Place::Local(local), param);
        }
    }

    fn block(&mut self, block: &'a core::Block) {
        for statement in block {
            self.statement(statement);
        }
    }

    fn statement(&mut self, statement: &'a core::Statement) {
        self.builder.position = statement.position;
        match &statement.kind {
            StatementKind::Let(variable, expr) => self.assign(Place::Local(*variable), expr),
            StatementKind::Assign(place, expr) => self.assign(*place, expr),
            StatementKind::Call(places, call) => {
                let results = self.call(call);
                places.iter().zip(results).for_each(|(&place, result)| self.write(place, result));
            }
            StatementKind::Print(expr) => {
                let value = self.expr(expr);
                let is_text = matches!(expr.ty(), core::Type::Pointer(_));
                self.builder.emit(if is_text { Op::PrintText(value) } else { Op::Print(value) }, Type::Void);
            }
            StatementKind::Read(place) => {
                let old = self.read(*place);
                let new = self.builder.emit(Op::Read(old), self.builder.ty(old));
                self.write(*place, new);
            }
            StatementKind::If(arms, otherwise) => self.branch(arms, otherwise),
            StatementKind::Loop(body, condition) => self.repeat(body, condition.as_ref()),
            StatementKind::Break => {
                self.builder.jump(*self.loop_exits.last().expect("`break` is inside a loop"), []);
                self.start_dead_code();
            }
            StatementKind::Block(block) => self.block(block),
            StatementKind::Return(exprs) => {
                let values = exprs.iter().map(|expr| self.expr(expr)).collect();
                self.builder.exit(Exit::Return(values), []);
                self.start_dead_code();
            }
            StatementKind::Assert(condition, message) => {
                let condition = self.expr(condition);
                self.builder.fail_unless(condition, message);
            }
            StatementKind::Fail(message) => {
                self.builder.exit(Exit::Fail(message.clone()), []);
                self.start_dead_code();
            }
        }
    }

    /// What follows goes into a block that nothing leads to, and is dropped at the end.
    fn start_dead_code(&mut self) {
        self.builder.block = self.builder.add_block();
    }

    fn branch(&mut self, arms: &'a [core::Arm], otherwise: &'a core::Block) {
        let mut ends = Vec::with_capacity(arms.len() + 1);
        for arm in arms {
            self.builder.position = arm.condition.position;
            let condition = self.expr(&arm.condition);
            let (body, next) = (self.builder.add_block(), self.builder.add_block());
            self.builder.branch(condition, body, next);
            self.builder.block = body;
            self.block(&arm.body);
            ends.push((self.builder.block, self.builder.position));
            self.builder.block = next;
        }
        self.block(otherwise);
        ends.push((self.builder.block, self.builder.position));
        let join = self.builder.add_block();
        for end in ends {
            (self.builder.block, self.builder.position) = end;
            self.builder.jump(join, []);
        }
        self.builder.block = join;
    }

    fn repeat(&mut self, body: &'a core::Block, condition: Option<&'a Expr>) {
        let (header, exit) = (self.builder.add_block(), self.builder.add_block());
        self.builder.jump(header, []);
        self.builder.block = header;
        self.loop_exits.push(exit);
        self.block(body);
        self.loop_exits.pop();
        match condition {
            Some(condition) => {
                self.builder.position = condition.position;
                let again = self.expr(condition);
                self.builder.branch(again, header, exit);
            }
            None => self.builder.jump(header, []),
        }
        self.builder.block = exit;
    }

    fn assign(&mut self, place: Place, expr: &'a Expr) {
        let value = self.expr(expr);
        self.write(place, value);
    }

    fn read(&mut self, place: Place) -> Value {
        match place {
            Place::Local(local) => {
                self.builder.emit(Op::Get(id(index(local))), self.source.locals[local].ty.lowered())
            }
            Place::Global(global) => {
                let address = self.builder.address(id(index(global)));
                self.builder.emit(Op::Load(address), self.program.globals[global].ty.lowered())
            }
        }
    }

    fn write(&mut self, place: Place, value: Value) {
        let op = match place {
            Place::Local(local) => Op::Set(id(index(local)), value),
            Place::Global(global) => Op::Store(self.builder.address(id(index(global))), value),
        };
        self.builder.emit(op, Type::Void);
    }

    fn call(&mut self, call: &'a core::Call) -> Vec<Value> {
        let args: Vec<Value> = call.args.iter().map(|arg| self.expr(arg)).collect();
        let outer = std::mem::replace(&mut self.builder.position, call.position);
        let values = match call.callee {
            Callee::Builtin(builtin) => self.builtin(builtin, &args),
            Callee::Function(callee) => {
                self.builder.call(id(index(callee)), &args, &lowered(self.program.results(call.callee)))
            }
        };
        self.builder.position = outer;
        values
    }

    /// Instructions get their statement's position, so that a debugger steps by statement. Calls, and
    /// what else can fail, get their own.
    fn expr(&mut self, expr: &'a Expr) -> Value {
        let ty = expr.first_type.lowered();
        let mut value = match &expr.first {
            Operand::Integer(number) => self.builder.constant(ty, *number),
            Operand::Float(number) => self.builder.constant(ty, ty.encode_float(*number)),
            Operand::String(text) => self.string_literal(text),
            Operand::Variable(place) => self.read(*place),
            Operand::Call(call) => self.call(call)[0],
        };
        for step in &expr.steps {
            value = match &step.kind {
                StepKind::Convert if step.ty == core::Type::Bool => self.truth(value),
                StepKind::Convert => self.convert(value, step.ty.lowered()),
                StepKind::Compare(_, right) | StepKind::Arithmetic(_, right)
                    if right.ty() == core::Type::String =>
                {
                    let right = self.expr(right);
                    self.string_step(value, step, right)
                }
                StepKind::Compare(comparison, right) => {
                    let right = self.expr(right);
                    self.builder.compare(condition(*comparison), value, right)
                }
                StepKind::Arithmetic(operator, right) => {
                    let right = self.expr(right);
                    let result = self.builder.binary(binary_op(*operator), value, right);
                    if matches!(operator, Operator::Div | Operator::Rem) {
                        self.builder.function[result].position = step.position;
                    }
                    result
                }
            };
        }
        value
    }

    fn truth(&mut self, value: Value) -> Value {
        if self.builder.ty(value) == Type::Bool {
            value
        } else {
            self.builder.compare_constant(Condition::Ne, value, 0)
        }
    }

    fn convert(&mut self, mut value: Value, to: Type) -> Value {
        if to.is_float() && matches!(self.builder.ty(value), Type::Bool | Type::I8) {
            value = self.builder.convert(value, Type::I32);
        }
        self.builder.convert(value, to)
    }
}

fn binary_op(operator: Operator) -> BinaryOp {
    match operator {
        Operator::Add => BinaryOp::Add,
        Operator::Sub => BinaryOp::Sub,
        Operator::Mul => BinaryOp::Mul,
        Operator::Div => BinaryOp::Div,
        Operator::Rem => BinaryOp::Rem,
        Operator::ShiftLeft => BinaryOp::Shl,
        Operator::ShiftRight => BinaryOp::Shr,
        Operator::And => BinaryOp::And,
        Operator::Or => BinaryOp::Or,
        Operator::Xor => BinaryOp::Xor,
    }
}

fn condition(comparison: Comparison) -> Condition {
    match comparison {
        Comparison::Equal => Condition::Eq,
        Comparison::NotEqual => Condition::Ne,
        Comparison::Less => Condition::Lt,
        Comparison::LessOrEqual => Condition::Le,
        Comparison::Greater => Condition::Gt,
        Comparison::GreaterOrEqual => Condition::Ge,
    }
}
