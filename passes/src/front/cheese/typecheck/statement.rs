//! Statements, and whether control gets past them.

use mcc_ir::core::StatementKind as Core;

use super::expression::{Called, is_deep};
use super::*;
use crate::front::messages::has_errors;

impl Checker<'_, '_> {
    /// Translates into the current block. Says whether control may reach the end.
    pub(super) fn statements_of(&mut self, block: &Block, recipe: RecipeId) -> bool {
        let outer_end = std::mem::replace(&mut self.scope_end, self.source.position(block.end.start));
        let (mut completes, mut exit) = (true, None);
        for statement in &block.statements {
            // What seems unreachable after an error may not be.
            if let Some(exit) = exit.take()
                && !has_errors(self.front)
            {
                let warning = Diagnostic::warning(statement.span, "this statement is unreachable");
                self.report(warning.related(exit, "control never gets past this"));
            }
            if !self.statement(statement, recipe) && std::mem::take(&mut completes) {
                exit = Some(statement.span);
            }
        }
        self.scope_end = outer_end;
        completes
    }

    fn block(&mut self, block: &Block, recipe: RecipeId) -> (core::Block, bool) {
        let outer = std::mem::take(&mut self.statements);
        let completes = self.statements_of(block, recipe);
        (std::mem::replace(&mut self.statements, outer), completes)
    }

    fn statement(&mut self, statement: &Statement, recipe: RecipeId) -> bool {
        let position = self.position(statement.span);
        self.is_flattening = match &statement.kind {
            StatementKind::Declare(_, value)
            | StatementKind::Assign(_, value)
            | StatementKind::Taste(value, _) => is_deep([value]),
            StatementKind::Call(Call { args: values, .. }) | StatementKind::Prepare(values) => {
                is_deep(values)
            }
            _ => false,
        };
        match &statement.kind {
            StatementKind::Declare(id, value) => {
                let value = self.value_for(*id, value);
                let local = self.declare(*id);
                if let Some(value) = value {
                    self.emit(Core::Let(local, value), position);
                }
            }
            StatementKind::Assign(targets, value) if targets.len() == 1 => self.assign(targets[0], value),
            StatementKind::Assign(targets, value) => self.assign_several(targets, value, position),
            StatementKind::Call(call) => match self.call(call) {
                Some(Called::Call(call)) => self.emit(Core::Call(Vec::new(), call), position),
                Some(Called::Conversion(value)) => drop(self.temporary("unused", value)),
                None => {}
            },
            StatementKind::Block(body) => {
                let (body, completes) = self.block(body, recipe);
                self.emit(Core::Block(body), position);
                return completes;
            }
            StatementKind::Taste(condition, body) => {
                let condition = self.expect(condition, Some(Type::Milk), None);
                let (body, _) = self.block(body, recipe);
                let arm = condition.map(|condition| core::Arm { condition, body });
                self.emit(Core::If(Vec::from_iter(arm), Vec::new()), position);
            }
            StatementKind::Curdle(body) => {
                self.loops.push(false);
                let (body, _) = self.block(body, recipe);
                self.emit(Core::Loop(body, None), position);
                return self.loops.pop() == Some(true);
            }
            StatementKind::Invalid => return false,
            StatementKind::Drain => {
                if let Some(drains) = self.loops.last_mut() {
                    *drains = true;
                } else {
                    let error = Diagnostic::error(statement.span, "`drain` is outside every `curdle`");
                    self.report(
                        error.label("there is no loop to leave").note("to leave a recipe, use `prepare`"),
                    );
                }
                self.emit(Core::Break, position);
                return false;
            }
            StatementKind::Prepare(values) => {
                self.prepare(values, recipe, statement.span);
                return false;
            }
        }
        true
    }

    pub(super) fn assign(&mut self, target: Use, value: &Expr) {
        let Some(id) = target.variable else { return drop(self.expr(value)) };
        if let (Some(value), Some(place)) = (self.value_for(id, value), self.places[id]) {
            self.emit(Core::Assign(place, value), self.position(target.name));
        }
    }

    fn assign_several(&mut self, targets: &[Use], value: &Expr, position: Position) {
        let Some(call) = value.as_call() else {
            if self.expr(value).is_some() {
                let message = format!("expected {} values, found 1", targets.len());
                self.report(Diagnostic::error(value.span(), message).label("only a call can give several"));
            }
            return;
        };
        let (called, Some(results)) = (self.call(call), self.results_of(call)) else { return };
        if results.len() != targets.len() {
            return self.report(self.wrong_result_count(call, targets.len()));
        }
        for (target, found) in targets.iter().zip(results) {
            if let Some(Variable { name, ty: Some(expected) }) =
                target.variable.map(|id| self.syntax.variables[id].clone())
                && let Some(found) = found.filter(|&found| found != expected)
            {
                let (variable, callee) = (self.source.slice(name), self.source.slice(call.name));
                let message = format!("`{variable}` is a `{expected}`, but `{callee}` gives it a `{found}`");
                self.report(Diagnostic::error(target.name, message).related(name, "declared here"));
            }
        }
        if let Some(Called::Call(call)) = called {
            let places = targets.iter().filter_map(|target| self.places[target.variable?]).collect();
            self.emit(Core::Call(places, call), position);
        }
    }

    fn prepare(&mut self, values: &[Expr], id: RecipeId, span: Span) {
        let position = self.position(span);
        let Some(results) = &self.syntax.recipes[id].results else { return };
        if let [value] = values
            && let Some(call) = value.as_call()
            && self.results_of(call).is_none_or(|given| given.len() != 1)
        {
            return self.pass_on(call, id, span);
        }
        if values.is_empty() && !results.is_empty() {
            return self.return_nothing(id, span, "this gives no value");
        }
        if values.len() != results.len() {
            return self.report(self.wrong_value_count(id, span, values.len()));
        }
        let mut checked = Vec::new();
        for (number, (value, &ty)) in values.iter().zip(results).enumerate() {
            checked.extend(match (value.alone(), ty) {
                (Some(&OperandKind::Integer(whole)), Some(Type::Gorgonzola)) => {
                    Some(core::Expr::new(core::Operand::Float(whole as f64), core::Type::F64, position))
                }
                _ => self.expect_result(value, ty, id, number),
            });
        }
        self.return_values(id, checked, true, position);
    }

    /// `prepare f();`, where `f` has no result or several.
    fn pass_on(&mut self, call: &Call, id: RecipeId, span: Span) {
        let position = self.position(span);
        let (Some(Called::Call(called)), Some(given)) = (self.call(call), self.results_of(call)) else {
            return;
        };
        let results = self.syntax.recipes[id].results.as_deref().unwrap_or_default();
        let differ =
            |(given, result): (&Option<Type>, &Option<Type>)| given.zip(*result).is_some_and(|(a, b)| a != b);
        if !given.is_empty() && given.len() != results.len() {
            return self.report(self.wrong_value_count(id, span, given.len()));
        } else if given.iter().zip(results).any(differ) {
            return self.report(self.wrong_results(id, call));
        }
        let types: Vec<_> = given.into_iter().map(core_type_or_any).collect();
        let places: Vec<_> =
            types.iter().map(|&ty| self.temporary("result", core::Expr::zero(ty, position))).collect();
        let values: Vec<_> =
            places.iter().zip(types).map(|(&place, ty)| core::Expr::variable(place, ty, position)).collect();
        self.emit(Core::Call(places, called), position);
        if values.len() == results.len() {
            self.emit(Core::Return(values), position);
        } else {
            self.return_nothing(id, span, "this gives no value");
        }
    }
}
