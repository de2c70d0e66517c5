//! Warns of code that cannot run, of functions that can end without their value, and of likely slips.
//!
//! Nothing here minds an unused variable or a pointless statement: those make up ordinary supercazzola.

mod cases;
mod slips;

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::monicelli::{Block, Branch, Expr, Function, Operand, Statement, StatementKind, Syntax};
use mcc_ir::source::Span;

use crate::front::messages::{self, quote};
use crate::shared::Front;

/// A program with errors is left alone, since parts of it are missing.
pub fn check(syntax: &Syntax, front: &mut Front) {
    if !messages::has_errors(front) {
        syntax.functions.values().for_each(|function| Flow { syntax, function, front }.function());
    }
}

/// Whether control can get past a statement.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Passage {
    /// It returns or aborts on every path.
    Blocked,
    /// Only its conditions' values say no. Code after it may be there out of caution.
    BlockedByValues,
    Open,
}

struct Flow<'a, 'b> {
    syntax: &'a Syntax,
    function: &'a Function,
    front: &'a mut Front<'b>,
}

impl Flow<'_, '_> {
    fn function(&mut self) {
        let Some(body) = &self.function.body else { return };
        if self.block(body) == Passage::Open && self.owes_value() {
            let message = format!("{} can end without returning a value", self.name());
            let warning = Diagnostic::warning(self.function.span, message).label("it then returns zero");
            let end = Span { start: body.end, end: body.end };
            messages::report(self.front, warning.fix("to say so, add a return", end, " vaffanzum 0!"));
        }
    }

    fn name(&self) -> String {
        quote(self.front.source, self.function.span)
    }

    /// Main may end without a value.
    fn owes_value(&self) -> bool {
        self.function.name.is_some() && self.function.result.is_some()
    }

    fn block(&mut self, block: &Block) -> Passage {
        let mut passage = Passage::Open;
        for (index, statement) in block.statements.iter().enumerate() {
            passage = passage.min(self.statement(statement));
            if let (Passage::Blocked, Some(next)) = (passage, block.statements.get(index + 1)) {
                let warning = Diagnostic::warning(self.first_line(next.span), "this code can never run");
                let warning = warning.related(self.first_line(statement.span), "nothing gets past this");
                messages::report(self.front, warning);
                break;
            }
        }
        passage
    }

    fn first_line(&self, span: Span) -> Span {
        let line = self.front.source.line_span(self.front.source.line_of(span.start));
        Span { end: line.map_or(span.end, |line| line.end.min(span.end)), ..span }
    }

    fn statement(&mut self, statement: &Statement) -> Passage {
        slips::check(statement, self.syntax, self.function, self.front);
        match &statement.kind {
            StatementKind::Return(None) if self.owes_value() => {
                let message = format!("this returns from {} without a value", self.name());
                let warning = Diagnostic::warning(statement.span, message).label("it returns zero");
                messages::report(self.front, warning.related(self.function.span, "declared with a type"));
                Passage::Blocked
            }
            StatementKind::Return(_) | StatementKind::Abort => Passage::Blocked,
            StatementKind::Assert(condition, _) if truth(condition) == Some(false) => {
                Passage::BlockedByValues
            }
            StatementKind::Loop(body, condition) if truth(condition) == Some(true) => {
                self.block(body).min(Passage::BlockedByValues)
            }
            StatementKind::Loop(body, _) => self.block(body),
            StatementKind::Branch(branch) => self.branch(branch),
            _ => Passage::Open,
        }
    }

    fn branch(&mut self, branch: &Branch) -> Passage {
        let is_exhaustive = cases::check(branch, self.function, self.front);
        let through_cases = branch.cases.iter().map(|case| self.block(&case.body)).max();
        let otherwise = branch.default.as_ref().map_or(Passage::Open, |default| self.block(default));
        let otherwise = if is_exhaustive { otherwise.min(Passage::BlockedByValues) } else { otherwise };
        through_cases.map_or(otherwise, |passage| passage.max(otherwise))
    }
}

/// Whether a literal condition holds.
fn truth(condition: &Expr) -> Option<bool> {
    match *condition.alone()? {
        Operand::Integer(value, _) => Some(value != 0),
        Operand::Float(value, _) => Some(value != 0.0),
        _ => None,
    }
}
