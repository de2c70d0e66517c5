//! Checks the types and builds the core language, in which every conversion is written out.
//!
//! ```text
//! declare c: Mascetti = 65          let c: i8 = 65
//! print c + 0.5               =>    print (c as f64) + 0.5
//! ```
//!
//! What has an error is left out; a program with errors goes no further than this pass.

mod convert;
mod expression;

use la_arena::Arena;
use mcc_ir::core::{self, Place};
use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::monicelli::{
    Block, Branch, Expr, Function, FunctionId, Mention, Scalar, Statement, StatementKind, Syntax, Type,
};
use mcc_ir::source::{Position, Span};
use mcc_ir::table::{Table, id, index};

use super::{spelling, warnings};
use crate::front::certain_failures;
use crate::front::messages::{self, quote};
use crate::shared::Front;

pub fn run(syntax: Syntax, front: &mut Front) -> core::Program {
    let mut program = core::Program { file: front.source.name.clone(), ..Default::default() };
    let mut numbers = Table::new(&syntax.functions, id(0));
    let kept = syntax.functions.iter().filter(|(_, function)| !function.is_redundant);
    for (number, (function, _)) in kept.enumerate() {
        numbers[function] = id(number);
    }
    for function in syntax.functions.values() {
        let checked = Checker { syntax: &syntax, numbers: &numbers, function, front }.function();
        if !function.is_redundant {
            let number = program.functions.alloc(checked);
            program.entry = program.entry.or(function.name.is_none().then_some(number));
        }
    }
    // These warnings quote and edit whole parts of the text.
    if !syntax.has_rough_spans {
        warnings::check(&syntax, front);
    }
    certain_failures::check(&program, front);
    mcc_ir::diagnostic::sort(front.diagnostics);
    program
}

/// Checks one function. Its methods give `None` for what has an error, which has been reported.
struct Checker<'a, 'b> {
    syntax: &'a Syntax,
    /// Each function's place in the core program.
    numbers: &'a Table<Function, core::FunctionId>,
    function: &'a Function,
    front: &'a mut Front<'b>,
}

impl<'a> Checker<'a, '_> {
    fn error<T>(&mut self, error: Diagnostic) -> Option<T> {
        messages::report(self.front, error);
        None
    }

    fn quote(&self, span: Span) -> String {
        quote(self.front.source, span)
    }

    fn position(&self, span: Span) -> Position {
        self.front.source.position(span.start)
    }

    fn callee(&self, function: FunctionId) -> &'a Function {
        &self.syntax.functions[function]
    }

    fn function(&mut self) -> core::Function {
        let function = self.function;
        let locals: Arena<_> = (function.variables.values())
            .map(|variable| core::Variable {
                name: match self.syntax.has_rough_spans {
                    true => self.syntax.names[variable.name].clone(),
                    false => spelling::composed(self.front.source.slice(variable.span)),
                },
                ty: self.lower(variable.ty),
                position: self.position(variable.span),
                scope_end: self.front.source.position(variable.scope_end),
            })
            .collect();
        core::Function {
            name: function.name.map_or("main".to_string(), |name| self.syntax.names[name].clone()),
            params: (0..function.params.len()).map(id).collect(),
            results: self.result().into_iter().collect(),
            locals,
            body: function.body.as_ref().map(|body| self.body(body)),
            public: true,
            position: self.position(function.span),
            span: function.span,
        }
    }

    /// What the function returns in core, where main gives C's `int`.
    fn result(&self) -> Option<core::Type> {
        let declared = self.function.result.map(|ty| self.lower(ty));
        if self.function.name.is_none() { Some(core::Type::I32) } else { declared }
    }

    fn body(&mut self, body: &Block) -> core::Block {
        let mut block = self.block(body);
        if let Some(result) = self.result().filter(|_| core::completes(&block)) {
            let position = self.front.source.position(body.end);
            let kind = core::StatementKind::Return(vec![core::Expr::zero(result, position)]);
            block.push(core::Statement { kind, position });
        }
        block
    }

    fn block(&mut self, block: &Block) -> core::Block {
        let mut checked = Vec::with_capacity(block.statements.len());
        for statement in &block.statements {
            let position = self.position(statement.span);
            checked
                .extend(self.statement(statement, position).map(|kind| core::Statement { kind, position }));
        }
        checked
    }

    fn statement(&mut self, statement: &Statement, position: Position) -> Option<core::StatementKind> {
        use core::StatementKind as Core;
        Some(match &statement.kind {
            StatementKind::Declare(mention, ty, value) => {
                let value = match value {
                    Some(value) => self.stored(value, *ty, mention.span)?,
                    None => core::Expr::zero(self.lower(*ty), position),
                };
                Core::Let(self.variable(mention)?.0, value)
            }
            StatementKind::Assign(mention, value) => {
                let declared = mention.variable.map(|variable| &self.function.variables[variable]);
                let (ty, span) =
                    declared.map_or((Type::Unknown, mention.span), |found| (found.ty, found.span));
                let value = self.stored(value, ty, span)?;
                Core::Assign(Place::Local(self.variable(mention)?.0), value)
            }
            StatementKind::Print(value) => Core::Print(self.printed(value)?),
            StatementKind::Read(mention) => match self.variable(mention)? {
                (_, ty @ Type::Pointer(_)) => return self.pointer_misuse(mention.span, ty, "read"),
                (variable, _) => Core::Read(Place::Local(variable)),
            },
            StatementKind::Loop(body, condition) => {
                Core::Loop(self.block(body), Some(self.condition(condition)?))
            }
            StatementKind::Branch(branch) => self.branch(branch),
            StatementKind::Return(None) => {
                Core::Return(self.result().map(|ty| core::Expr::zero(ty, position)).into_iter().collect())
            }
            StatementKind::Return(Some(value)) => Core::Return(vec![self.returned(value)?]),
            StatementKind::Assert(condition, words) => {
                Core::Assert(self.condition(condition)?, format!("assertion failed: {words}"))
            }
            StatementKind::Abort => Core::Fail("aborted: avvertite don ulrico".to_string()),
            StatementKind::Call(call) => Core::Call(Vec::new(), self.call(call)?),
        })
    }

    fn variable(&self, mention: &Mention) -> Option<(core::VariableId, Type)> {
        let variable = mention.variable?;
        let ty = self.function.variables[variable].ty;
        (ty != Type::Unknown).then_some((id(index(variable)), ty))
    }

    fn branch(&mut self, branch: &Branch) -> core::StatementKind {
        let mut arms = Vec::with_capacity(branch.cases.len());
        for case in &branch.cases {
            let (condition, body) = (self.condition(&case.expr), self.block(&case.body));
            // The test happens where the case is written, not where its variable is.
            let position = self.position(case.span);
            arms.extend(
                condition
                    .map(|condition| core::Arm { condition: core::Expr { position, ..condition }, body }),
            );
        }
        core::StatementKind::If(
            arms,
            branch.default.as_ref().map_or(Vec::new(), |default| self.block(default)),
        )
    }

    fn printed(&mut self, expr: &Expr) -> Option<core::Expr> {
        let value = self.expr(expr)?;
        match value.ty {
            Type::Pointer(target) if target != Scalar::Mascetti => {
                self.pointer_misuse(value.span, value.ty, "printed")
            }
            _ => Some(value.expr),
        }
    }

    fn returned(&mut self, expr: &Expr) -> Option<core::Expr> {
        let function = self.function;
        let Some(ty) = function.result else {
            let name = self.quote(function.span);
            let start = function.span.before();
            let ty = self.expr(expr)?.ty;
            return self.error(
                Diagnostic::error(expr.span(), format!("{name} has no type, so it cannot return a value"))
                    .related(function.span, "declared with no type")
                    .fix("give the function a type", start, format!("{ty} ")),
            );
        };
        let value = self.stored(expr, ty, function.span)?;
        Some(convert::cast(value, self.result()?))
    }
}
