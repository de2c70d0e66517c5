//! Expressions. A faulty one has no value, and no more is said about what contains it.

use mcc_ir::core::{Builtin, Comparison, Operator, StepKind};

use super::*;

/// A chain of a million operators is as deep as it is long, and core may not be. So a statement that
/// is deeper than this is computed piece by piece, in temporaries.
const DEEPEST: usize = 100;

pub(super) fn is_deep<'a>(exprs: impl IntoIterator<Item = &'a Expr>) -> bool {
    exprs.into_iter().any(|expr| is_deeper(expr, DEEPEST))
}

fn is_deeper(expr: &Expr, limit: usize) -> bool {
    let Some(limit) = limit.checked_sub(expr.links.len() + 1) else { return true };
    expr.operands().any(|operand| match &operand.kind {
        OperandKind::Group(inner) => is_deeper(inner, limit),
        OperandKind::Call(call) => call.args.iter().any(|arg| is_deeper(arg, limit)),
        _ => false,
    })
}

/// What a call is in core.
pub(super) enum Called {
    Call(core::Call),
    Conversion(core::Expr),
}

impl Checker<'_, '_> {
    /// An expression that must have this type, because of the declaration at `reason` if there is one.
    pub(super) fn expect(
        &mut self,
        expr: &Expr,
        ty: Option<Type>,
        reason: Option<Span>,
    ) -> Option<core::Expr> {
        let (value, ty) = (self.expr(expr)?, ty?);
        if type_of(&value) == ty {
            return Some(value);
        }
        let error = self.mismatch(expr, type_of(&value), ty);
        self.report(match reason {
            Some(name) => error.related(name, format!("this is a `{ty}`")),
            None => error,
        });
        None
    }

    pub(super) fn value_for(&mut self, id: VariableId, value: &Expr) -> Option<core::Expr> {
        let Variable { name, ty } = self.syntax.variables[id];
        self.expect(value, ty, Some(name))
    }

    pub(super) fn expect_result(
        &mut self,
        expr: &Expr,
        ty: Option<Type>,
        recipe: RecipeId,
        number: usize,
    ) -> Option<core::Expr> {
        let (value, ty) = (self.expr(expr)?, ty?);
        if type_of(&value) != ty {
            let error = self.mismatch(expr, type_of(&value), ty);
            self.report(self.explain_results(error, recipe, expr.span(), number));
        }
        Some(value)
    }

    /// The value, computed now unless nothing that comes later can tell the difference.
    pub(super) fn settled(&mut self, value: core::Expr) -> core::Expr {
        if value.is_settled() {
            return value;
        }
        let (ty, position) = (value.ty(), value.position);
        core::Expr::variable(self.temporary("part", value), ty, position)
    }

    fn shallow(&mut self, value: core::Expr) -> core::Expr {
        if self.is_flattening { self.settled(value) } else { value }
    }

    /// Operands are evaluated from the left, and then operators apply from the right.
    pub(super) fn expr(&mut self, expr: &Expr) -> Option<core::Expr> {
        if expr.links.is_empty() {
            return self.operand(&expr.last);
        }
        let operands: Vec<_> = expr.operands().map(|operand| self.operand(operand)).collect();
        let mut operands: Vec<_> = operands.into_iter().collect::<Option<_>>()?;
        let types: Vec<_> = operands.iter().map(type_of).collect();
        let mut links = &expr.links[..];
        let mut value = self.join_strings(&mut links, &mut operands)?;
        for (number, link) in links.iter().enumerate().rev() {
            let right = type_of(&value);
            value = match *link {
                Link::Unary(operator, span) if operator.result(right).is_some() => {
                    unary(operator, value, self.position(span))
                }
                Link::Binary(_, operator, span)
                    if operator.result(type_of(operands.last()?), right).is_some() =>
                {
                    binary(operands.pop()?, operator, value, self.position(span))
                }
                _ => {
                    self.report(self.wrong_operands(expr, &types, number, right));
                    return None;
                }
            };
            if number % DEEPEST == 0 {
                value = self.shallow(value);
            }
        }
        if let Some(doubt) = grouping::doubt(expr, &types, self.source) {
            self.report(doubt);
        }
        Some(value)
    }

    /// Takes the last operand, with all the strings that are added to it. Joining strings is associative,
    /// and from the left it lets `s = s + a + b` append twice instead of making `a + b` first.
    fn join_strings(&mut self, links: &mut &[Link], operands: &mut Vec<core::Expr>) -> Option<core::Expr> {
        let is_string = |operand: &core::Expr| operand.ty() == core::Type::String;
        let mut first = operands.pop()?;
        let mut steps = Vec::new();
        while let [before @ .., Link::Binary(_, Binary::Add, span)] = *links
            && let Some(left) = operands.pop_if(|left| is_string(left) && is_string(&first))
        {
            let kind = StepKind::Arithmetic(Operator::Add, std::mem::replace(&mut first, left));
            steps.push(core::Step { kind, ty: core::Type::String, position: self.position(*span) });
            *links = before;
        }
        first.steps.extend(steps.into_iter().rev());
        Some(if links.is_empty() { self.shallow(first) } else { first })
    }

    fn operand(&mut self, operand: &Operand) -> Option<core::Expr> {
        let position = self.position(operand.span);
        let (first, ty) = match &operand.kind {
            OperandKind::Integer(value) => (core::Operand::Integer(*value), Type::Parmesan),
            OperandKind::Float(value) => (core::Operand::Float(*value), Type::Gorgonzola),
            OperandKind::String(text) => (core::Operand::String(text.clone()), Type::Mozzarella),
            OperandKind::Milk(value) => (core::Operand::Integer((*value).into()), Type::Milk),
            OperandKind::Variable(Use { variable, .. }) => {
                (core::Operand::Variable(self.places[(*variable)?]?), self.syntax.variables[(*variable)?].ty?)
            }
            OperandKind::Group(inner) => return self.expr(inner),
            OperandKind::Call(call) => match (self.call(call), &self.results_of(call)?[..]) {
                (Some(Called::Conversion(value)), _) => return Some(self.shallow(value)),
                (Some(Called::Call(call)), &[ty]) => (core::Operand::Call(Box::new(call)), ty?),
                (None, _) => return None,
                _ => {
                    self.report(self.wrong_result_count(call, 1));
                    return None;
                }
            },
            OperandKind::Invalid => return None,
        };
        Some(self.shallow(core::Expr::new(first, core_type(ty), position)))
    }

    pub(super) fn results_of(&self, call: &Call) -> Option<Vec<Option<Type>>> {
        match call.callee? {
            Callee::Recipe(id) => self.syntax.recipes[id].results.clone(),
            Callee::Library(library) => Some(library.results.iter().copied().map(Some).collect()),
        }
    }

    pub(super) fn call(&mut self, call: &Call) -> Option<Called> {
        let position = self.position(call.name);
        let mut args = self.arguments(call)?;
        let callee = match call.callee? {
            Callee::Recipe(id) => function_of(id),
            Callee::Library(Library { builtin: Some(builtin), .. }) => core::Callee::Builtin(*builtin),
            Callee::Library(library) => {
                let converted = args.pop()?.then(StepKind::Convert, core_type(library.results[0]), position);
                return Some(Called::Conversion(converted));
            }
        };
        if callee == core::Callee::Builtin(Builtin::Slice) && self.slice_includes_end {
            let one = core::Expr::new(core::Operand::Integer(1), core::Type::I64, position);
            let end = binary(args.pop()?, Binary::Add, one, position);
            args.push(end);
        }
        Some(Called::Call(core::Call { callee, args, position }))
    }

    fn arguments(&mut self, call: &Call) -> Option<Vec<core::Expr>> {
        let syntax = self.syntax;
        let count = match call.callee {
            Some(Callee::Library(library)) => Some(library.params.len()),
            Some(Callee::Recipe(id)) if !syntax.recipes[id].params_invalid => {
                Some(syntax.recipes[id].params.len())
            }
            _ => None,
        };
        if count != Some(call.args.len()) {
            if let Some(count) = count {
                self.report(self.wrong_argument_count(call, count));
            }
            call.args.iter().for_each(|arg| drop(self.expr(arg)));
            return None;
        }
        let check = |(number, arg): (usize, &Expr)| match call.callee? {
            Callee::Library(library) => self.expect(arg, Some(library.params[number]), None),
            Callee::Recipe(id) => self.value_for(syntax.recipes[id].params[number], arg),
        };
        // All are checked, even after a faulty one.
        let args: Vec<_> = call.args.iter().enumerate().map(check).collect();
        args.into_iter().collect()
    }
}

/// Core has no unary operators: `-x` is `0 - x` (`-0.0 - x` keeps the sign of a zero right), and `!x` is
/// `x == false`.
fn unary(operator: Unary, value: core::Expr, position: Position) -> core::Expr {
    let ty = value.ty();
    let constant = |operand| core::Expr::new(operand, ty, position);
    match (operator, value.alone()) {
        (Unary::Not, _) => binary(value, Binary::Equal, core::Expr::zero(ty, position), position),
        (_, Some(core::Operand::Integer(number))) => constant(core::Operand::Integer(number.wrapping_neg())),
        (_, Some(core::Operand::Float(number))) => constant(core::Operand::Float(-number)),
        _ if ty.is_float() => binary(constant(core::Operand::Float(-0.0)), Binary::Subtract, value, position),
        _ => binary(core::Expr::zero(ty, position), Binary::Subtract, value, position),
    }
}

fn binary(left: core::Expr, operator: Binary, right: core::Expr, position: Position) -> core::Expr {
    let ty = if operator.is_arithmetic() { left.ty() } else { core::Type::Bool };
    let kind = match operator {
        Binary::Add => StepKind::Arithmetic(Operator::Add, right),
        Binary::Subtract => StepKind::Arithmetic(Operator::Sub, right),
        Binary::Multiply => StepKind::Arithmetic(Operator::Mul, right),
        Binary::Divide => StepKind::Arithmetic(Operator::Div, right),
        Binary::Remainder => StepKind::Arithmetic(Operator::Rem, right),
        Binary::And => StepKind::Arithmetic(Operator::And, right),
        Binary::Or => StepKind::Arithmetic(Operator::Or, right),
        Binary::Xor => StepKind::Arithmetic(Operator::Xor, right),
        Binary::Equal => StepKind::Compare(Comparison::Equal, right),
        Binary::NotEqual => StepKind::Compare(Comparison::NotEqual, right),
        Binary::Less => StepKind::Compare(Comparison::Less, right),
        Binary::LessOrEqual => StepKind::Compare(Comparison::LessOrEqual, right),
        Binary::Greater => StepKind::Compare(Comparison::Greater, right),
        Binary::GreaterOrEqual => StepKind::Compare(Comparison::GreaterOrEqual, right),
    };
    left.then(kind, ty, position)
}
