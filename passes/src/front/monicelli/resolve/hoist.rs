//! Moves the declaration of a variable that is used outside its case to before the branch.
//!
//! ```text
//!                                  declare y: Necchi
//! if x == 1                        if x == 1
//!   declare y: Necchi = 5    =>      assign y = 5
//! print y                          print y
//! ```

use mcc_ir::monicelli::{
    Block, Expr, Function, Mention, Operand, Statement, StatementKind, Variable, VariableId,
};
use mcc_ir::source::Span;
use rustc_hash::{FxHashMap, FxHashSet};

/// `hoisted` has each such variable, with the branch that it goes before.
pub fn move_declarations(function: &mut Function, hoisted: &[(Span, VariableId)]) {
    let Some(body) = function.body.as_mut().filter(|_| !hoisted.is_empty()) else { return };
    let mut declarations: FxHashMap<Span, Vec<Statement>> = FxHashMap::default();
    for &(branch, variable) in hoisted {
        let Variable { name, ty, span, .. } = function.variables[variable];
        let mention = Mention { article: None, name, span, variable: Some(variable) };
        let declaration = Statement { kind: StatementKind::Declare(mention, ty, None), span: branch };
        declarations.entry(branch).or_default().push(declaration);
    }
    rewrite(body, &mut declarations, &hoisted.iter().map(|&(_, variable)| variable).collect());
}

fn rewrite(
    block: &mut Block,
    declarations: &mut FxHashMap<Span, Vec<Statement>>,
    hoisted: &FxHashSet<VariableId>,
) {
    for mut statement in std::mem::take(&mut block.statements) {
        block.statements.extend(declarations.remove(&statement.span).unwrap_or_default());
        statement.kind.each_block_mut(|inner| rewrite(inner, declarations, hoisted));
        if let StatementKind::Declare(mention, _, value) = &mut statement.kind
            && mention.variable.is_some_and(|variable| hoisted.contains(&variable))
        {
            let value = value.take().unwrap_or(Expr::from(Operand::Integer(0, mention.span)));
            statement.kind = StatementKind::Assign(*mention, value);
        }
        block.statements.push(statement);
    }
}
