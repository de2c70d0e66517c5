//! Warns, in either language, of what is sure to end in a run-time error: a division by the literal zero, and a
//! function that calls itself on every path.

use mcc_ir::core::{self, Callee, FunctionId, Operand, Program, Statement, StatementKind, Step};
use mcc_ir::diagnostic::{Diagnostic, Severity};
use mcc_ir::source::{Position, Source, Span};

use super::messages;
use crate::shared::Front;

/// The functions of the C library that never return.
const EXITS: [&str; 4] = ["exit", "_exit", "_Exit", "quick_exit"];

/// A program with errors is left alone, since parts of it are missing.
pub fn check(program: &Program, front: &mut Front) {
    if messages::has_errors(front) {
        return;
    }
    let may_exit = program.functions.values().any(|it| it.body.is_none() && EXITS.contains(&&*it.name));
    for (id, function) in program.functions.iter() {
        let Some(body) = &function.body else { continue };
        core::for_each_statement(body, &mut |statement| {
            statement.for_each_expr(&mut |expr| {
                for step in expr.steps.iter().filter(|step| divides_by_zero(step)) {
                    let label = "the program stops here with an error";
                    doubt(front, step.position, "this divides by zero", label);
                }
            })
        });
        let mut paths = Paths { function: id, may_exit, recursion: None, escapes: false, breaks: false };
        let completes = paths.get_past(body);
        if let Some(call) = paths.recursion.filter(|_| !completes && !paths.escapes) {
            let message =
                format!("{} calls itself on every path", messages::quote(front.source, function.span));
            doubt(front, call, &message, "so it never returns, and may run out of stack");
        }
    }
}

fn doubt(front: &mut Front, position: Position, message: &str, label: &str) {
    if !messages::has_enough(front, Severity::Doubt) {
        messages::report(front, Diagnostic::doubt(word_at(front.source, position), message).label(label));
    }
}

/// The word or the one symbol that starts here.
fn word_at(source: &Source, position: Position) -> Span {
    let line = source.line_span(position.line).unwrap_or_default();
    let before: usize =
        source.slice(line).chars().take(position.column as usize - 1).map(char::len_utf8).sum();
    let rest = &source.slice(line)[before..];
    let length = rest.find(|next: char| !next.is_alphanumeric() && next != '_').unwrap_or(rest.len());
    let start = line.start as usize + before;
    Span::new(start, start + length.max(1))
}

fn divides_by_zero(step: &Step) -> bool {
    step.may_fail() && matches!(step.operand().and_then(core::Expr::alone), Some(Operand::Integer(0)))
}

/// Follows a function's paths up to its first call of itself.
struct Paths {
    function: FunctionId,
    /// Whether any other function might end the program.
    may_exit: bool,
    recursion: Option<Position>,
    /// Whether some path returns or ends the program first.
    escapes: bool,
    /// Whether one leaves the innermost loop.
    breaks: bool,
}

impl Paths {
    fn get_past(&mut self, block: &[Statement]) -> bool {
        block.iter().all(|statement| match &statement.kind {
            StatementKind::If(arms, otherwise) => {
                let mut gets_past = false;
                for arm in arms {
                    let mut recurses = false;
                    arm.condition.for_each(&mut |expr| {
                        recurses |= matches!(&expr.first, Operand::Call(call) if self.recurses(call))
                    });
                    if recurses {
                        return gets_past;
                    }
                    gets_past |= self.get_past(&arm.body);
                }
                self.get_past(otherwise) || gets_past
            }
            StatementKind::Loop(body, condition) => {
                let outer = std::mem::take(&mut self.breaks);
                let ends = self.get_past(body) && condition.is_some() && self.get_past_calls(statement);
                std::mem::replace(&mut self.breaks, outer) || ends
            }
            StatementKind::Block(body) => self.get_past(body),
            _ if !self.get_past_calls(statement) => false,
            kind => {
                self.breaks |= matches!(kind, StatementKind::Break);
                self.escapes |= matches!(
                    kind,
                    StatementKind::Return(_) | StatementKind::Fail(_) | StatementKind::Assert(..)
                );
                !matches!(kind, StatementKind::Break | StatementKind::Return(_) | StatementKind::Fail(_))
            }
        })
    }

    fn get_past_calls(&mut self, statement: &Statement) -> bool {
        let mut recurses = false;
        statement.for_each_call(&mut |call| recurses |= self.recurses(call));
        !recurses
    }

    fn recurses(&mut self, call: &core::Call) -> bool {
        let is_itself = call.callee == Callee::Function(self.function);
        self.escapes |= self.may_exit && !is_itself;
        self.recursion = self.recursion.or(is_itself.then_some(call.position));
        is_itself
    }
}
