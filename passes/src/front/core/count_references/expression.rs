//! Rewrites expressions. A string that is made only to be looked at needs a name to be released by, so
//! parts of an expression may move to statements before it.

use super::*;

fn take(expr: &mut Expr) -> Expr {
    std::mem::replace(expr, Expr::zero(Type::Bool, Position::NONE))
}

impl Counter<'_> {
    /// Evaluates the expression now, unless that makes no difference.
    pub(super) fn settle(&mut self, value: &mut Expr) {
        if !value.is_settled() {
            let taken = take(value);
            let temporary = self.temporary(taken);
            *value = self.read(temporary);
        }
    }

    /// Rewrites a value that is evaluated after the `earlier` ones. If it needs statements before it,
    /// those must be evaluated before the statements. Also says whether that happened.
    fn after(&mut self, earlier: &mut [Expr], rewrite: impl FnOnce(&mut Self) -> Expr) -> (Expr, bool) {
        let start = self.out.len();
        let value = rewrite(self);
        let statements = self.out.split_off(start);
        let has_statements = !statements.is_empty();
        if has_statements {
            earlier.iter_mut().for_each(|value| self.settle(value));
            self.out.extend(statements);
        }
        (value, has_statements)
    }

    pub(super) fn in_order(
        &mut self,
        values: Vec<Expr>,
        rewrite: impl Fn(&mut Self, usize, Expr) -> Expr,
    ) -> Vec<Expr> {
        let (mut done, mut settled) = (Vec::with_capacity(values.len()), 0);
        for (number, value) in values.into_iter().enumerate() {
            let (value, has_settled) =
                self.after(&mut done[settled..], |counter| rewrite(counter, number, value));
            if has_settled {
                settled = number;
            }
            done.push(value);
        }
        done
    }

    pub(super) fn call(&mut self, call: Call) -> Call {
        let takes_over = match call.callee {
            Callee::Function(id) => &self.takes_over[id][..],
            Callee::Builtin(_) => &[],
        };
        let args = self.in_order(call.args, |counter, number, arg| match takes_over.get(number) {
            Some(true) => counter.owned(arg),
            _ => counter.borrowed(arg),
        });
        Call { args, ..call }
    }

    /// A value whose reference, if it is a string, stays valid to the end of the statement.
    fn borrowed(&mut self, value: Expr) -> Expr {
        let is_held = match value.alone() {
            Some(Operand::Variable(Place::Global(_))) => !self.current.calls_write_globals,
            _ => value.is_settled(),
        };
        match value.ty() {
            Type::String if is_held => value,
            Type::String => self.leftover(value),
            _ => self.owned(value),
        }
    }

    fn leftover(&mut self, value: Expr) -> Expr {
        let value = self.owned(value);
        let temporary = self.temporary(value);
        self.current.leftovers.push(temporary);
        self.read(temporary)
    }

    /// A value that, if it is a string, comes with a reference for its user.
    pub(super) fn owned(&mut self, mut expr: Expr) -> Expr {
        let steps = std::mem::take(&mut expr.steps);
        let is_comparison = |step: &Step| matches!(step.kind, StepKind::Compare(..));
        let compares_strings = expr.first_type == Type::String && steps.iter().any(is_comparison);
        let mut steps = steps.into_iter().peekable();
        let mut value = if compares_strings {
            expr.steps.extend(std::iter::from_fn(|| steps.next_if(|step| !is_comparison(step))));
            self.borrowed(expr)
        } else {
            self.owned_operand(expr)
        };
        for mut step in steps {
            if let StepKind::Arithmetic(_, right) | StepKind::Compare(_, right) = &mut step.kind {
                let taken = take(right);
                *right = self.after(std::slice::from_mut(&mut value), |counter| counter.borrowed(taken)).0;
            }
            value.steps.push(step);
        }
        value
    }

    fn owned_operand(&mut self, expr: Expr) -> Expr {
        match expr.first {
            Operand::Call(call) => Expr::call(self.call(*call), expr.first_type),
            _ if expr.first_type != Type::String => expr,
            Operand::String(ref text) if text.len() <= string_layout::LONGEST_SHORT => expr,
            Operand::Variable(place) if self.current.dying.contains(&place) => {
                self.current.moved.insert(place);
                expr
            }
            _ => Expr::call(Call::builtin(Builtin::Retain, vec![expr], self.current.position), Type::String),
        }
    }

    /// The value for `s = s + …`. The additions are evaluated first, so that nothing needs `s` any more
    /// when it is taken over, however they use it.
    pub(super) fn appended(&mut self, place: Place, mut value: Expr) -> Expr {
        self.current.dying.clear();
        let mut steps = std::mem::take(&mut value.steps);
        let may_change = matches!(place, Place::Global(_)) && self.current.calls_write_globals;
        if may_change {
            value = self.owned(value);
            self.settle(&mut value);
        }
        for step in &mut steps {
            if let StepKind::Arithmetic(_, right) = &mut step.kind {
                let is_itself = matches!(right.alone(), Some(&Operand::Variable(other)) if other == place);
                let taken = take(right);
                *right = if is_itself { self.leftover(taken) } else { self.borrowed(taken) };
            }
        }
        if may_change {
            self.release(place);
        }
        Expr { steps, ..value }
    }
}
