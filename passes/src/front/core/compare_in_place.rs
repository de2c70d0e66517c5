//! Compares a part of a string where it is, instead of copying it out first. That is how programs search.
//!
//! ```text
//! string.slice(text, i, j) == word      =>      string.slice_equal(text, i, j, word)
//! ```
//!
//! The other side must be a variable or a literal, since it is now evaluated before the range is checked.

use mcc_ir::core::*;

use crate::shared::Front;

pub fn run(program: &mut Program, _: &mut Front) {
    if program.uses_strings() {
        program.functions.values_mut().flat_map(|function| &mut function.body).for_each(rewrite_block);
    }
}

fn rewrite_block(block: &mut Block) {
    use StatementKind::*;
    for statement in block {
        match &mut statement.kind {
            Let(_, value) | Assign(_, value) | Print(value) | Assert(value, _) => rewrite(value),
            Call(_, self::Call { args: values, .. }) | Return(values) => values.iter_mut().for_each(rewrite),
            If(arms, otherwise) => {
                for arm in arms {
                    rewrite(&mut arm.condition);
                    rewrite_block(&mut arm.body);
                }
                rewrite_block(otherwise);
            }
            Loop(body, condition) => {
                rewrite_block(body);
                condition.iter_mut().for_each(rewrite);
            }
            Block(body) => rewrite_block(body),
            Read(_) | Break | Fail(_) => {}
        }
    }
}

fn rewrite(expr: &mut Expr) {
    if let Operand::Call(call) = &mut expr.first {
        call.args.iter_mut().for_each(rewrite);
    }
    for step in &mut expr.steps {
        if let StepKind::Arithmetic(_, right) | StepKind::Compare(_, right) = &mut step.kind {
            rewrite(right);
        }
    }
    let Some(Step { kind: StepKind::Compare(comparison, right), .. }) = expr.steps.first_mut() else {
        return;
    };
    if !right.steps.is_empty() {
        return;
    }
    // A global on the left must be read before the slice's arguments can change it.
    if is_slice(&right.first) && matches!(expr.first, Operand::String(_) | Operand::Variable(Place::Local(_)))
    {
        std::mem::swap(&mut expr.first, &mut right.first);
    }
    let is_wanted = is_slice(&expr.first) && !matches!(right.first, Operand::Call(_));
    if let (true, Operand::Call(call)) = (is_wanted, &mut expr.first) {
        call.callee = Callee::Builtin(Builtin::SliceEqual);
        call.args.push(std::mem::replace(right, Expr::zero(Type::Bool, call.position)));
        expr.first_type = Type::Bool;
        // The step now compares with `false`: it is the negation that `!=` needs.
        match comparison {
            Comparison::Equal => drop(expr.steps.remove(0)),
            _ => *comparison = Comparison::Equal,
        }
    }
}

fn is_slice(operand: &Operand) -> bool {
    matches!(operand, Operand::Call(call) if call.callee == Callee::Builtin(Builtin::Slice))
}
