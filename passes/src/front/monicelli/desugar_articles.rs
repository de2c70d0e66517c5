//! Drops the articles, which are there only to make a program sound like speech.
//!
//! ```text
//! assign il conto = la cassa + 1    =>    assign conto = cassa + 1
//! ```

use mcc_ir::monicelli::{Block, Expr, Operand, StatementKind, Syntax};

use crate::shared::Front;

pub fn run(syntax: &mut Syntax, _: &mut Front) {
    for (param, _) in syntax.functions.values_mut().flat_map(|function| &mut function.params) {
        param.article = None;
    }
    syntax.bodies_mut().for_each(strip_block);
}

fn strip_block(block: &mut Block) {
    for statement in &mut block.statements {
        match &mut statement.kind {
            StatementKind::Declare(variable, _, Some(value)) | StatementKind::Assign(variable, value) => {
                variable.article = None;
                strip_expr(value);
            }
            StatementKind::Declare(variable, _, None) | StatementKind::Read(variable) => {
                variable.article = None
            }
            StatementKind::Print(value)
            | StatementKind::Loop(_, value)
            | StatementKind::Return(Some(value))
            | StatementKind::Assert(value, _) => strip_expr(value),
            StatementKind::Branch(branch) => {
                branch.subject.iter_mut().for_each(|subject| subject.article = None);
                branch.cases.iter_mut().for_each(|case| strip_expr(&mut case.expr));
            }
            StatementKind::Call(call) => call.args.iter_mut().for_each(strip_expr),
            StatementKind::Return(None) | StatementKind::Abort => {}
        }
        statement.kind.each_block_mut(strip_block);
    }
}

fn strip_expr(expr: &mut Expr) {
    match &mut expr.first {
        Operand::Variable(variable) => variable.article = None,
        Operand::Call(call) => call.args.iter_mut().for_each(strip_expr),
        Operand::Integer(..) | Operand::Float(..) | Operand::Mistake(_) => {}
    }
    expr.steps.iter_mut().for_each(|step| strip_expr(&mut step.right));
}
