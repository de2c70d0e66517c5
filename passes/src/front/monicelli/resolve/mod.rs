//! Finds what each name stands for: a variable, a function or, failing that, an Italian number.
//!
//! ```text
//! declare x: Necchi = due              declare x#0: Necchi = 2
//! do                                   do
//!   declare x: Necchi = x + 1    =>      declare x#1: Necchi = x#0 + 1
//! while x                              while x#0
//! ```

mod functions;
mod hoist;
mod scopes;
mod suggest;

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::monicelli::{
    Block, Branch, Call, Expr, Function, FunctionId, Mention, Name, Names, Operand, Statement, StatementKind,
    Syntax, Type, VariableId,
};
use mcc_ir::source::Span;
use mcc_ir::table::Table;
use rustc_hash::FxHashSet;

use self::scopes::{ScopeKind, Scopes};
use super::number_words;
use crate::front::messages::{self, quote};
use crate::shared::Front;

pub fn run(syntax: &mut Syntax, front: &mut Front) {
    let mut resolver = Resolver {
        functions: functions::by_name(syntax, front),
        names: &syntax.names,
        front,
        scopes: Scopes::new(&syntax.names),
        skipped_names: syntax.skipped_names.iter().copied().collect(),
        reported_variables: FxHashSet::default(),
        reported_functions: FxHashSet::default(),
    };
    for function in syntax.functions.values_mut() {
        resolver.function(function);
    }
}

struct Resolver<'a, 'b> {
    names: &'a Names,
    front: &'a mut Front<'b>,
    functions: Table<String, Option<FunctionId>>,
    scopes: Scopes,
    skipped_names: FxHashSet<Name>,
    /// An unknown variable gets one message in each function, and an unknown function one in all.
    reported_variables: FxHashSet<Name>,
    reported_functions: FxHashSet<Name>,
}

impl Resolver<'_, '_> {
    fn report(&mut self, diagnostic: Diagnostic) {
        messages::report(self.front, diagnostic);
    }

    fn quote(&self, span: Span) -> String {
        quote(self.front.source, span)
    }

    fn function(&mut self, function: &mut Function) {
        self.reported_variables = FxHashSet::default();
        self.scopes.open(ScopeKind::Plain, function.body.as_ref().map_or(function.span.end, |body| body.end));
        for (param, ty) in &mut function.params {
            self.declare(param, *ty);
        }
        for statement in function.body.iter_mut().flat_map(|body| &mut body.statements) {
            self.statement(statement);
        }
        self.scopes.close();
        let hoisted = std::mem::take(&mut self.scopes.hoisted);
        function.variables = std::mem::take(&mut self.scopes.variables);
        hoist::move_declarations(function, &hoisted);
    }

    fn block(&mut self, block: &mut Block, kind: ScopeKind) {
        self.scopes.open(kind, block.end);
        for statement in &mut block.statements {
            self.statement(statement);
        }
        self.scopes.close();
    }

    fn statement(&mut self, statement: &mut Statement) {
        match &mut statement.kind {
            StatementKind::Declare(variable, ty, value) => {
                value.iter_mut().for_each(|value| self.expr(value));
                self.declare(variable, *ty);
            }
            StatementKind::Assign(variable, value) => {
                self.variable(variable);
                self.expr(value);
            }
            StatementKind::Read(variable) => self.variable(variable),
            StatementKind::Print(value)
            | StatementKind::Return(Some(value))
            | StatementKind::Assert(value, _) => {
                self.expr(value);
            }
            StatementKind::Loop(body, condition) => {
                self.block(body, ScopeKind::Plain);
                self.expr(condition);
            }
            StatementKind::Branch(branch) => self.branch(branch, statement.span),
            StatementKind::Call(call) => self.call(call),
            StatementKind::Return(None) | StatementKind::Abort => {}
        }
    }

    fn branch(&mut self, branch: &mut Branch, span: Span) {
        for case in &mut branch.cases {
            self.expr(&mut case.expr);
            self.block(&mut case.body, ScopeKind::Case(span));
        }
        if let Some(default) = &mut branch.default {
            self.block(default, ScopeKind::Case(span));
        }
    }

    fn declare(&mut self, mention: &mut Mention, ty: Type) {
        if let Some(earlier) = self.scopes.in_innermost(mention.name) {
            let message = format!("{} is declared twice in one scope", self.quote(mention.span));
            let error = Diagnostic::error(mention.span, message).label("declared again here");
            self.report(error.related(self.scopes.variables[earlier].span, "first declared here"));
        }
        mention.variable = Some(self.scopes.declare(mention.name, ty, mention.span));
    }

    fn expr(&mut self, expr: &mut Expr) {
        match &mut expr.first {
            Operand::Variable(mention) => match self.number(mention) {
                Some(value) => expr.first = Operand::Integer(value, mention.span),
                None => self.variable(mention),
            },
            Operand::Call(call) => self.call(call),
            Operand::Integer(..) | Operand::Float(..) | Operand::Mistake(_) => {}
        }
        for step in &mut expr.steps {
            self.expr(&mut step.right);
        }
    }

    /// The number that a name stands for, if no variable has that name.
    fn number(&mut self, mention: &Mention) -> Option<i64> {
        if self.scopes.find(mention.name).is_some() {
            return None;
        }
        let value = number_words::value(&self.names[mention.name])?;
        // Programs may count on a case's variable being found under the name of a number past `mille`.
        if value > 1000 && self.scopes.leftovers(mention.name).take(2).count() == 1 {
            return None;
        }
        self.warn_if_shadow_ended(mention, "the number");
        Some(value)
    }

    fn variable(&mut self, mention: &mut Mention) {
        mention.variable = self.scopes.find(mention.name);
        if mention.variable.is_some() {
            self.warn_if_shadow_ended(mention, "the outer variable");
        } else {
            mention.variable = self.declared_in_a_case(mention);
        }
        if mention.variable.is_none()
            && self.is_news(mention.name)
            && self.reported_variables.insert(mention.name)
        {
            self.report(self.unknown_variable(mention));
        }
    }

    /// In the reference compiler a case's variable goes on shadowing after the branch.
    fn warn_if_shadow_ended(&mut self, mention: &Mention, meaning: &str) {
        if let Some(shadow) = self.scopes.take_ended_shadow(mention.name, mention.span) {
            let message =
                format!("{} here is {meaning}, not the one that a case declares", self.quote(mention.span));
            self.report(
                Diagnostic::warning(mention.span, message)
                    .related(self.scopes.variables[shadow].span, "this one ends with its case")
                    .note("the reference compiler would use the case's variable here; rename one of the two"),
            );
        }
    }

    /// In the reference compiler a case is no scope, and programs rely on that.
    fn declared_in_a_case(&mut self, mention: &Mention) -> Option<VariableId> {
        let variable = self.scopes.hoist(mention.name)?;
        let message = format!("{} is used outside the case that declares it", self.quote(mention.span));
        self.report(
            Diagnostic::warning(mention.span, message)
                .label("zero, unless that case has run")
                .related(self.scopes.variables[variable].span, "declared here")
                .note("declare it before the `che cos'è`"),
        );
        Some(variable)
    }

    fn call(&mut self, call: &mut Call) {
        call.callee = self.functions[call.name];
        if call.callee.is_none() && self.is_news(call.name) && self.reported_functions.insert(call.name) {
            self.report(self.unknown_function(call));
        }
        call.args.iter_mut().for_each(|arg| self.expr(arg));
    }

    /// Whether it is worth saying that this name is unknown.
    fn is_news(&self, name: Name) -> bool {
        !self.skipped_names.contains(&name) && !messages::has_enough_errors(self.front)
    }
}
