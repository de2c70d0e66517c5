//! The types of operands, operators and calls.

use mcc_ir::core::{self, Comparison, Place, StepKind};
use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::monicelli::Scalar::{self, *};
use mcc_ir::monicelli::{Call, Expr, FunctionId, Operand, Operator, Step, Type};
use mcc_ir::source::Span;

use super::Checker;
use super::convert::{self, Value};
use crate::front::messages::{self, counted};

/// The type that two operands are brought to.
fn common_type(left: Scalar, right: Scalar) -> Scalar {
    match (left, right) {
        (Mascetti, Mascetti | Melandri) | (Melandri, Mascetti) => Mascetti,
        (Perozzi, Perozzi) => Perozzi,
        (Perozzi | Sassaroli, _) | (_, Perozzi | Sassaroli) => Sassaroli,
        _ => Necchi,
    }
}

fn step_kind(operator: Operator, right: core::Expr) -> StepKind {
    match operator {
        Operator::Times => StepKind::Arithmetic(core::Operator::Mul, right),
        Operator::Divide => StepKind::Arithmetic(core::Operator::Div, right),
        Operator::Plus => StepKind::Arithmetic(core::Operator::Add, right),
        Operator::Minus => StepKind::Arithmetic(core::Operator::Sub, right),
        Operator::ShiftLeft => StepKind::Arithmetic(core::Operator::ShiftLeft, right),
        Operator::ShiftRight => StepKind::Arithmetic(core::Operator::ShiftRight, right),
        Operator::Less => StepKind::Compare(Comparison::Less, right),
        Operator::Greater => StepKind::Compare(Comparison::Greater, right),
        Operator::LessOrEqual => StepKind::Compare(Comparison::LessOrEqual, right),
        Operator::GreaterOrEqual => StepKind::Compare(Comparison::GreaterOrEqual, right),
        Operator::Equal => StepKind::Compare(Comparison::Equal, right),
    }
}

impl Checker<'_, '_> {
    pub(super) fn expr(&mut self, expr: &Expr) -> Option<Value> {
        let mut value = self.operand(&expr.first);
        value.iter_mut().for_each(|value| value.expr.steps.reserve_exact(expr.steps.len()));
        for step in &expr.steps {
            let right = self.expr(&step.right);
            value = value.zip(right).and_then(|(left, right)| self.step(left, step, right));
        }
        value
    }

    pub(super) fn condition(&mut self, expr: &Expr) -> Option<core::Expr> {
        Some(convert::cast(self.expr(expr)?.expr, core::Type::Bool))
    }

    fn operand(&mut self, operand: &Operand) -> Option<Value> {
        let span = operand.span();
        let (first, ty) = match operand {
            Operand::Integer(value, _) => (core::Operand::Integer(self.necchi(*value, span)), Type::NECCHI),
            Operand::Float(value, _) => {
                (core::Operand::Float(self.sassaroli(*value, span)), Type::Scalar(Sassaroli))
            }
            Operand::Variable(mention) => {
                let (variable, ty) = self.variable(mention)?;
                (core::Operand::Variable(Place::Local(variable)), ty)
            }
            Operand::Call(call) => {
                let checked = self.call(call)?;
                (core::Operand::Call(Box::new(checked)), self.result_of(call)?)
            }
            Operand::Mistake(_) => return None,
        };
        Some(Value { expr: core::Expr::new(first, self.lower(ty), self.position(span)), ty, span })
    }

    fn step(&mut self, left: Value, step: &Step, right: Value) -> Option<Value> {
        let common = match (left.ty, right.ty) {
            (Type::Scalar(left), Type::Scalar(right)) => Type::Scalar(common_type(left, right)),
            (Type::Pointer(_), _) if step.operator == Operator::Equal => left.ty,
            _ => {
                let pointer = if matches!(left.ty, Type::Pointer(_)) { left } else { right };
                return self.pointer_misuse(pointer.span, pointer.ty, "used as a number");
            }
        };
        if step.operator.is_shift() && self.lower(common).is_float() {
            let float = if self.lower(left.ty).is_float() { left } else { right };
            let error = Diagnostic::error(step.span, format!("a shift cannot take a {}", float.ty));
            return self.error(
                error.label("works on integers only").related(float.span, format!("this is a {}", float.ty)),
            );
        }
        let (span, left_span) = (left.span.to(step.span).to(right.span), left.span);
        let working = if step.operator.is_shift() { Type::NECCHI } else { common };
        let left = self.convert(left, working, left_span)?;
        let kind = step_kind(step.operator, self.convert(right, working, left_span)?);
        let (working, ty) = match kind {
            StepKind::Compare(..) => (Type::Scalar(Melandri), Type::Scalar(Melandri)),
            _ => (working, common),
        };
        let expr = left.then(kind, self.lower(working), self.position(step.span));
        Some(Value { expr: convert::cast(expr, self.lower(ty)), ty, span })
    }

    pub(super) fn call(&mut self, call: &Call) -> Option<core::Call> {
        let known = call.callee.filter(|&callee| self.callee(callee).result != Some(Type::Unknown));
        let Some(callee) = known.filter(|&callee| self.callee(callee).params.len() == call.args.len()) else {
            call.args.iter().for_each(|arg| _ = self.expr(arg));
            return self.error(self.wrong_argument_count(call, known?));
        };
        let params = &self.callee(callee).params;
        let mut args = Vec::with_capacity(params.len());
        for (arg, (param, ty)) in call.args.iter().zip(params) {
            args.extend(self.stored(arg, *ty, param.span));
        }
        let callee = core::Callee::Function(self.numbers[callee]);
        (args.len() == params.len()).then(|| core::Call { callee, args, position: self.position(call.span) })
    }

    fn wrong_argument_count(&self, call: &Call, callee: FunctionId) -> Diagnostic {
        let (callee, given) = (self.callee(callee), call.args.len());
        let takes = counted(callee.params.len(), "argument");
        let message = format!("{} takes {takes}, but is given {given}", self.quote(call.name_span));
        let error = Diagnostic::error(call.name_span, message)
            .label(format!("called with {}", counted(given, "argument")))
            .related(callee.span, format!("declared with {}", counted(callee.params.len(), "parameter")));
        let decimal_comma =
            call.args.windows(2).find_map(|pair| match (pair[0].alone()?, pair[1].alone()?) {
                (Operand::Integer(_, whole), Operand::Integer(_, fraction))
                    if whole.end + 1 == fraction.start =>
                {
                    Some(Span { start: whole.end, end: fraction.start })
                }
                _ => None,
            });
        match decimal_comma.filter(|_| given == callee.params.len() + 1) {
            Some(comma) => error.fix("if this is one number, write it with a decimal point", comma, "."),
            None => error,
        }
    }

    fn result_of(&mut self, call: &Call) -> Option<Type> {
        let callee = self.callee(call.callee?);
        if callee.result.is_none() {
            let message = format!("{} returns nothing, so its call has no value", self.quote(call.name_span));
            let error = Diagnostic::error(call.name_span, message).label("its value is used here");
            messages::report(self.front, error.related(callee.span, "declared with no type"));
        }
        callee.result
    }

    pub(super) fn pointer_misuse<T>(&mut self, span: Span, ty: Type, usage: &str) -> Option<T> {
        self.error(
            Diagnostic::error(span, format!("a `{ty}` cannot be {usage}"))
                .label("this is a pointer")
                .note("a pointer can only be assigned, passed, returned, tested or matched; a `conte Mascetti` can be printed too"),
        )
    }
}
