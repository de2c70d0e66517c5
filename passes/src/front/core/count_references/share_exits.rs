//! Gives a function one way out. Thousands of strings would otherwise be released at each of thousands of exits.
//!
//! ```text
//! let s: string = …                 let s: string = ""
//! if … { return 1 }         =>      loop {
//! …                                   s = …
//!                                     if … { result = 1  returns = true  break }
//!                                     …
//!                                   }
//!                                   return result
//! ```

use super::*;

pub(super) fn share_exits(function: &mut Function, body: Block) -> Block {
    let position = function.position;
    let mut declared = Vec::new();
    let mut declare = |name, ty| {
        declared.push(function.locals.alloc(Variable::temporary(name, ty)));
        Place::Local(declared[declared.len() - 1])
    };
    let results = function.results.iter().map(|&ty| declare("result", ty)).collect();
    let mut sharing = Sharing { results, returns: declare("returns", Type::Bool), declared };
    let mut body = sharing.block(body);
    let at = |kind| Statement { kind, position };
    if completes(&body) {
        body.push(at(StatementKind::Break));
    }
    let zero = |&id: &VariableId| at(StatementKind::Let(id, Expr::zero(function.locals[id].ty, position)));
    let read = |(&place, &ty)| Expr::variable(place, ty, position);
    let results = sharing.results.iter().zip(&function.results).map(read).collect();
    let ending = [StatementKind::Loop(body, None), StatementKind::Return(results)];
    sharing.declared.iter().map(zero).chain(ending.map(at)).collect()
}

struct Sharing {
    results: Vec<Place>,
    /// Set on the way out, so that each loop passes the `Break` on.
    returns: Place,
    /// What is now declared at the top.
    declared: Vec<VariableId>,
}

impl Sharing {
    fn block(&mut self, block: Block) -> Block {
        let mut out = Vec::new();
        for Statement { kind, position } in block {
            let at = |kind| Statement { kind, position };
            out.extend(self.statement(kind, position).into_iter().map(at));
        }
        out
    }

    fn statement(&mut self, kind: StatementKind, position: Position) -> Vec<StatementKind> {
        use StatementKind::*;
        match kind {
            Let(id, value) if value.ty() == Type::String => {
                self.declared.push(id);
                vec![Assign(Place::Local(id), value)]
            }
            Return(values) => {
                let results = self.results.iter().zip(values).map(|(&place, value)| Assign(place, value));
                let yes = Expr::new(Operand::Integer(1), Type::Bool, position);
                results.chain([Assign(self.returns, yes), Break]).collect()
            }
            // Its condition must not be worked out on the way out, and a `Break` skips it.
            Loop(body, condition) => {
                let may_end = condition.is_some() || breaks(&body);
                let rewritten = Loop(self.block(body), condition);
                let returns = Expr::variable(self.returns, Type::Bool, position);
                let leave = Statement { kind: Break, position };
                let pass_on = If(vec![Arm { condition: returns, body: vec![leave] }], Vec::new());
                vec![rewritten, if may_end { pass_on } else { Break }]
            }
            If(arms, otherwise) => {
                let arm = |Arm { condition, body }| Arm { condition, body: self.block(body) };
                vec![If(arms.into_iter().map(arm).collect(), self.block(otherwise))]
            }
            Block(body) => vec![Block(self.block(body))],
            other => vec![other],
        }
    }
}
