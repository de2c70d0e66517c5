//! Ways over the tree that several of its users need.

use super::{
    Block, Call, Expr, Function, Operand, Place, Program, Statement, StatementKind, Step, StepKind, Type,
};

impl Program {
    pub fn uses_strings(&self) -> bool {
        let mut found = false;
        for function in self.functions.values() {
            found |= function.locals.values().any(|local| local.ty == Type::String);
            for_each_statement(function.statements(), &mut |statement| {
                statement.for_each_expr(&mut |expr| found |= expr.first_type == Type::String);
                if let StatementKind::Call(_, call) = &statement.kind {
                    found |= self.results(call.callee).contains(&Type::String);
                }
            });
        }
        found
    }
}

impl Function {
    /// Those of its body, and none if it is defined elsewhere.
    pub fn statements(&self) -> &[Statement] {
        self.body.as_deref().unwrap_or_default()
    }
}

impl Step {
    /// The right operand, if the step has one.
    pub fn operand(&self) -> Option<&Expr> {
        match &self.kind {
            StepKind::Convert => None,
            StepKind::Arithmetic(_, right) | StepKind::Compare(_, right) => Some(right),
        }
    }
}

impl Expr {
    /// Visits this expression and all those inside it.
    pub fn for_each<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        visit(self);
        if let Operand::Call(call) = &self.first {
            call.args.iter().for_each(|arg| arg.for_each(visit));
        }
        self.steps.iter().filter_map(Step::operand).for_each(|right| right.for_each(visit));
    }
}

impl Statement {
    /// The variables that it assigns to.
    pub fn targets(&self) -> &[Place] {
        match &self.kind {
            StatementKind::Assign(place, _) | StatementKind::Read(place) => std::slice::from_ref(place),
            StatementKind::Call(places, _) => places,
            _ => &[],
        }
    }

    /// The blocks directly inside it.
    pub fn blocks(&self) -> impl Iterator<Item = &Block> {
        let (arms, last) = match &self.kind {
            StatementKind::If(arms, otherwise) => (&arms[..], Some(otherwise)),
            StatementKind::Loop(body, _) | StatementKind::Block(body) => (&[][..], Some(body)),
            _ => (&[][..], None),
        };
        arms.iter().map(|arm| &arm.body).chain(last)
    }

    /// Visits its expressions and all those inside them, but not those of its blocks.
    pub fn for_each_expr<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        use StatementKind::*;
        match &self.kind {
            Let(_, expr) | Assign(_, expr) | Print(expr) | Loop(_, Some(expr)) | Assert(expr, _) => {
                expr.for_each(visit)
            }
            Call(_, self::Call { args: exprs, .. }) | Return(exprs) => {
                exprs.iter().for_each(|expr| expr.for_each(visit))
            }
            If(arms, _) => arms.iter().for_each(|arm| arm.condition.for_each(visit)),
            Read(_) | Loop(_, None) | Break | Block(_) | Fail(_) => {}
        }
    }

    /// Visits the calls that it makes, but not those of its blocks.
    pub fn for_each_call<'a>(&'a self, visit: &mut impl FnMut(&'a Call)) {
        if let StatementKind::Call(_, call) = &self.kind {
            visit(call);
        }
        self.for_each_expr(&mut |expr| {
            if let Operand::Call(call) = &expr.first {
                visit(call);
            }
        });
    }
}

/// Visits the statements of a block and of all those inside it, in the order of the text.
pub fn for_each_statement<'a>(block: &'a [Statement], visit: &mut impl FnMut(&'a Statement)) {
    for statement in block {
        visit(statement);
        statement.blocks().for_each(|inner| for_each_statement(inner, visit));
    }
}

/// Whether the body of a loop has a `Break` of its own.
pub fn breaks(body: &[Statement]) -> bool {
    body.iter().any(|statement| match statement.kind {
        StatementKind::Break => true,
        StatementKind::Loop(..) => false,
        _ => statement.blocks().any(|inner| breaks(inner)),
    })
}

/// Whether control may reach the end of the block, if every condition may go either way.
pub fn completes(block: &[Statement]) -> bool {
    block.iter().all(|statement| match &statement.kind {
        StatementKind::Break | StatementKind::Return(_) | StatementKind::Fail(_) => false,
        StatementKind::If(..) | StatementKind::Block(_) => statement.blocks().any(|inner| completes(inner)),
        StatementKind::Loop(body, condition) => breaks(body) || condition.is_some() && completes(body),
        _ => true,
    })
}
