//! Warns of statements that are valid, but seem to say what was not meant.

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::monicelli::Scalar::*;
use mcc_ir::monicelli::{
    Case, Expr, Function, Mention, Operand, Operator, Statement, StatementKind, Step, Syntax, Type,
};
use mcc_ir::source::{Source, Span};

use crate::front::messages::{self, quote};
use crate::shared::Front;

pub fn check(statement: &Statement, syntax: &Syntax, function: &Function, front: &mut Front) {
    let reader = Reader { syntax, function, source: front.source };
    let mut report = |doubt: Option<Diagnostic>| {
        if let Some(doubt) = doubt {
            messages::report(front, doubt);
        }
    };
    match &statement.kind {
        StatementKind::Declare(variable, _, Some(value)) | StatementKind::Assign(variable, value) => {
            report(reader.full_stop(value, reader.type_of(variable)))
        }
        StatementKind::Return(Some(value)) => report(reader.full_stop(value, function.result)),
        StatementKind::Loop(_, condition) => {
            report(reader.full_stop(condition, Some(Type::Scalar(Melandri))))
        }
        StatementKind::Branch(branch) => {
            for case in &branch.cases {
                if let (Operand::Variable(subject), [test]) = (&case.expr.first, &case.expr.steps[..]) {
                    report(reader.repeated_variable(case, subject, test));
                    report(reader.minus_for_sign(case, subject, test));
                }
            }
        }
        _ => {}
    }
}

struct Reader<'a> {
    syntax: &'a Syntax,
    function: &'a Function,
    source: &'a Source,
}

fn is_float(ty: Option<Type>) -> bool {
    matches!(ty, Some(Type::Scalar(Perozzi | Sassaroli)))
}

fn compares(operator: Operator) -> bool {
    operator.precedence() == Operator::Less.precedence()
}

/// How many of its operands pass the test, not counting the arguments of calls.
fn count_operands(expr: &Expr, test: &impl Fn(&Operand) -> bool) -> usize {
    usize::from(test(&expr.first))
        + expr.steps.iter().map(|step| count_operands(&step.right, test)).sum::<usize>()
}

impl Reader<'_> {
    fn type_of(&self, mention: &Mention) -> Option<Type> {
        Some(self.function.variables[mention.variable?].ty)
    }

    fn is_float(&self, operand: &Operand) -> bool {
        match operand {
            Operand::Variable(mention) => is_float(self.type_of(mention)),
            Operand::Call(call) => {
                is_float(call.callee.and_then(|callee| self.syntax.functions[callee].result))
            }
            _ => matches!(operand, Operand::Float(..)),
        }
    }

    /// `n come fosse n per 2.` Where a float is wanted in the end, the point is taken to be meant.
    fn full_stop(&self, value: &Expr, wanted: Option<Type>) -> Option<Diagnostic> {
        let last = std::iter::successors(value.steps.last(), |step| step.right.steps.last()).last()?;
        let Operand::Float(_, span) = last.right.first else { return None };
        // A truth value is the same either way, unless a quotient keeps its fraction.
        let is_harmless = compares(last.operator)
            || wanted == Some(Type::Scalar(Melandri)) && last.operator != Operator::Divide;
        if !self.source.slice(span).ends_with('.')
            || is_harmless
            || is_float(wanted)
            || count_operands(value, &|operand| self.is_float(operand)) > 1
        {
            return None;
        }
        let point = Span { start: span.end - 1, ..span };
        Some(
            Diagnostic::doubt(span, format!("the full stop makes {} a Sassaroli", quote(self.source, span)))
                .label("so this is worked out in floats")
                .note("if a float is meant, write a `0` after the point")
                .fix("to end the sentence, put a space before the full stop", point, " ."),
        )
    }

    /// `che cos'è n? n maggiore di 0:`
    fn repeated_variable(&self, case: &Case, subject: &Mention, test: &Step) -> Option<Diagnostic> {
        let is_subject =
            |operand: &Operand| matches!(operand, Operand::Variable(it) if it.variable == subject.variable);
        let (value, comparison) = (&test.right, test.right.steps.last()?);
        if test.operator != Operator::Equal
            || !compares(comparison.operator)
            || count_operands(value, &is_subject) == 0
        {
            return None;
        }
        let name = quote(self.source, subject.span);
        let doubt = Diagnostic::doubt(
            case.span,
            format!("this case holds when {name} equals the comparison's 0 or 1"),
        )
        .note(format!("a case leaves out its variable: {name} is compared with what the case says"));
        if value.steps.len() > 1 || !is_subject(&value.first) {
            return Some(doubt);
        }
        let meant = quote(self.source, Span { start: comparison.span.start, ..case.span });
        Some(doubt.fix(format!("write {meant}"), Span { end: comparison.span.start, ..case.span }, ""))
    }

    /// `che cos'è n? meno 1:` No Melandri is negative, and a Mascetti is seldom meant to be.
    fn minus_for_sign(&self, case: &Case, subject: &Mention, test: &Step) -> Option<Diagnostic> {
        let number = match *test.right.alone()? {
            Operand::Integer(value @ 1.., _) => value.to_string(),
            Operand::Float(value, _) if value > 0.0 => format!("{value:?}"),
            _ => return None,
        };
        if test.operator != Operator::Minus
            || matches!(self.type_of(subject)?, Type::Scalar(Melandri | Mascetti))
        {
            return None;
        }
        let name = quote(self.source, subject.span);
        Some(
            Diagnostic::doubt(case.span, format!("this case holds whenever {name} is not {number}"))
                .label(format!("it tests {name} minus {number}"))
                .note(format!("if that is meant, `{number}: o tarapia tapioco:` says so"))
                .fix(format!("for the negative number, write `-{number}`"), case.span, format!("-{number}")),
        )
    }
}
