//! What a call may do besides giving its results. That decides whether two operands may be evaluated
//! in either order.

use std::ops::{BitOr, BitOrAssign};

use super::*;
use crate::table::{Table, ids, index};

/// A set of the constants below.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Effects(u8);

impl Effects {
    pub const NONE: Effects = Effects(0);
    pub const READS_GLOBALS: Effects = Effects(1);
    pub const WRITES_GLOBALS: Effects = Effects(2);
    /// Input, output or a run-time error.
    pub const ACTS: Effects = Effects(4);
    pub const MAY_NOT_END: Effects = Effects(8);

    pub fn has_any(self, wanted: Effects) -> bool {
        self.0 & wanted.0 != 0
    }

    /// Whether it matters which of the two comes first.
    pub fn conflict_with(self, other: Effects) -> bool {
        let disturbs = |a: Effects, b: Effects| {
            a.has_any(Self::WRITES_GLOBALS) && b.has_any(Self::READS_GLOBALS | Self::WRITES_GLOBALS)
                || a.has_any(Self::ACTS) && b.has_any(Self::ACTS | Self::MAY_NOT_END)
        };
        disturbs(self, other) || disturbs(other, self)
    }

    fn only_if(self, condition: bool) -> Effects {
        if condition { self } else { Effects::NONE }
    }
}

impl BitOr for Effects {
    type Output = Effects;

    fn bitor(self, other: Effects) -> Effects {
        Effects(self.0 | other.0)
    }
}

impl BitOrAssign for Effects {
    fn bitor_assign(&mut self, other: Effects) {
        self.0 |= other.0;
    }
}

impl Step {
    /// Whether it is an integer division whose divisor may be zero.
    pub fn may_fail(&self) -> bool {
        let StepKind::Arithmetic(Operator::Div | Operator::Rem, divisor) = &self.kind else { return false };
        self.ty.is_integer() && !matches!(divisor.alone(), Some(Operand::Integer(1..)))
    }
}

/// The effects of each function of a program.
pub struct CallEffects {
    effects: Table<Function, Effects>,
    /// The [`bit`]s of the globals that it may assign.
    assigned: Table<Function, u128>,
}

/// Globals share bits if there are many, which only makes a call seem to assign more than it does.
fn bit(place: Place) -> u128 {
    match place {
        Place::Global(global) => 1 << (index(global) % 128),
        Place::Local(_) => 0,
    }
}

impl CallEffects {
    pub fn new(program: &Program) -> CallEffects {
        let mut found = CallEffects {
            effects: Table::new(&program.functions, Effects::MAY_NOT_END),
            assigned: Table::new(&program.functions, 0),
        };
        let mut callers = Table::new(&program.functions, Vec::new());
        for (id, function) in program.functions.iter() {
            let mut effects = Effects::MAY_NOT_END | Effects::ACTS.only_if(function.body.is_none());
            for_each_statement(function.statements(), &mut |statement| {
                effects |= found.of_statement(statement);
                statement.targets().iter().for_each(|&place| found.assigned[id] |= bit(place));
                statement.for_each_call(&mut |call| {
                    if let Callee::Function(callee) = call.callee {
                        callers[callee].push(id);
                    }
                });
            });
            found.effects[id] = effects;
        }
        // A function has the effects of all that it calls.
        let mut changed: Vec<_> = ids(&program.functions).collect();
        while let Some(callee) = changed.pop() {
            for &caller in &callers[callee] {
                let effects = found.effects[caller] | found.effects[callee];
                let assigned = found.assigned[caller] | found.assigned[callee];
                if (found.effects[caller], found.assigned[caller]) != (effects, assigned) {
                    (found.effects[caller], found.assigned[caller]) = (effects, assigned);
                    changed.push(caller);
                }
            }
        }
        found
    }

    pub fn of_callee(&self, callee: Callee) -> Effects {
        use Builtin::*;
        match callee {
            Callee::Function(id) => self.effects[id],
            Callee::Builtin(builtin) => {
                Effects::ACTS.only_if(matches!(builtin, Write | Report | ReadLine | Slice | SliceEqual))
            }
        }
    }

    /// Of the statement and its expressions, but not of its blocks.
    pub fn of_statement(&self, statement: &Statement) -> Effects {
        use StatementKind::*;
        let writes_global = statement.targets().iter().any(|place| matches!(place, Place::Global(_)));
        let acts = matches!(statement.kind, Read(_) | Print(_) | Assert(..) | Fail(_));
        let mut effects = Effects::WRITES_GLOBALS.only_if(writes_global) | Effects::ACTS.only_if(acts);
        statement.for_each_expr(&mut |expr| {
            effects |=
                Effects::READS_GLOBALS.only_if(matches!(expr.first, Operand::Variable(Place::Global(_))));
            effects |= Effects::ACTS.only_if(expr.steps.iter().any(Step::may_fail));
        });
        effects | self.of_calls(statement)
    }

    /// Whether a call that the statement makes may assign to this place.
    pub fn calls_may_assign(&self, statement: &Statement, place: Place) -> bool {
        let mut assigned = 0;
        statement.for_each_call(&mut |call| {
            if let Callee::Function(id) = call.callee {
                assigned |= self.assigned[id];
            }
        });
        assigned & bit(place) != 0
    }

    /// Of just the calls that the statement makes.
    pub fn of_calls(&self, statement: &Statement) -> Effects {
        let mut effects = Effects::NONE;
        statement.for_each_call(&mut |call| effects |= self.of_callee(call.callee));
        effects
    }
}
