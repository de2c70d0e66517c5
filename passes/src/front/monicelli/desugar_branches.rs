//! Turns each `che cos'è` into a flat list of tests, by writing its variable into every case.
//!
//! ```text
//! branch on x
//! case 1                  if x == 1
//! case < y + 2      =>    else if x < (y + 2)
//! default                 else
//! ```
//!
//! Reading the variable anew for each test is safe: no expression can assign to it.

use mcc_ir::monicelli::{Block, Branch, Expr, Operand, Operator, StatementKind, Syntax};

use crate::shared::Front;

pub fn run(syntax: &mut Syntax, _: &mut Front) {
    syntax.bodies_mut().for_each(desugar_block);
}

fn desugar_block(block: &mut Block) {
    for statement in &mut block.statements {
        if let StatementKind::Branch(branch) = &mut statement.kind {
            desugar(branch);
        }
        statement.kind.each_block_mut(desugar_block);
    }
}

fn desugar(branch: &mut Branch) {
    let Some(subject) = branch.subject.take() else { return };
    for case in &mut branch.cases {
        let operator = case.operator.take().unwrap_or(Operator::Equal);
        let right = std::mem::replace(&mut case.expr, Expr::from(Operand::Variable(subject)));
        case.expr.push(operator, case.span, right);
    }
}
