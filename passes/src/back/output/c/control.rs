//! Branches, loops and blocks. They keep their shape, unless they nest more deeply than C compilers
//! allow: from there on they are labels and jumps.

use mcc_ir::core::*;
use rustc_hash::FxHashSet;

use super::arithmetic::not;
use super::fragment::{Fragment, fits};
use super::function::Writer;

/// C99 promises 127 levels, and counts an `if` with braces as two.
const DEEPEST: usize = 40;
/// Each `else if` is a level too, for a compiler's stack.
const LONGEST_CHAIN: usize = 100;

impl Writer<'_> {
    pub fn compound(&mut self, statement: &Statement) {
        if self.hoisted.is_some() {
            return self.with_jumps(statement);
        } else if self.depth >= DEEPEST {
            self.hoisted = Some(String::new());
            let (code, ()) = self.aside(|writer| writer.with_jumps(statement));
            return self.out.extend([self.hoisted.take().unwrap_or_default(), code]);
        }
        match &statement.kind {
            StatementKind::If(arms, otherwise) => {
                match self.switch_subject(arms).filter(|_| !breaks(otherwise)) {
                    Some(subject) => self.switch(subject, arms, otherwise),
                    None => self.if_chain(arms, otherwise),
                }
            }
            StatementKind::Loop(body, condition) => self.do_while(body, condition.as_ref()),
            _ => statement.blocks().for_each(|body| self.braced("{", |writer| writer.statements(body), "}")),
        }
    }

    fn scope<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.names.local_count();
        self.depth += 1;
        let result = write(self);
        self.depth -= 1;
        self.names.close_scope(mark);
        result
    }

    fn braced(&mut self, open: &str, write: impl FnOnce(&mut Self), close: &str) {
        self.line(open);
        self.scope(write);
        self.line(close);
    }

    fn new_label(&mut self) -> usize {
        self.labels += 1;
        self.labels
    }

    /// Whether the expression can be written with no statement before it.
    fn is_self_contained(&mut self, expr: &Expr) -> bool {
        self.aside(|writer| writer.scope(|writer| writer.expr(expr))).0.is_empty()
    }

    fn if_chain(&mut self, arms: &[Arm], otherwise: &Block) {
        if arms.len() > LONGEST_CHAIN
            || !arms.iter().skip(1).all(|arm| self.is_self_contained(&arm.condition))
        {
            return self.if_sequence(arms, otherwise);
        }
        for (number, arm) in arms.iter().enumerate() {
            let condition = self.expr(&arm.condition).text;
            self.line(format!("{}if ({condition}) {{", if number == 0 { "" } else { "} else " }));
            self.scope(|writer| writer.statements(&arm.body));
        }
        if !otherwise.is_empty() || arms.is_empty() {
            self.line(if arms.is_empty() { "{" } else { "} else {" });
            self.scope(|writer| writer.statements(otherwise));
        }
        self.line("}");
    }

    /// One `if` after another, each of which jumps to the end.
    fn if_sequence(&mut self, arms: &[Arm], otherwise: &Block) {
        let end = self.new_label();
        let write = |writer: &mut Self| {
            for arm in arms {
                let head = format!("if ({}) {{", writer.expr(&arm.condition).text);
                let body = |writer: &mut Self| {
                    writer.statements(&arm.body);
                    writer.line(format!("goto end_{end};"));
                };
                writer.braced(&head, body, "}");
            }
            writer.statements(otherwise);
        };
        self.braced("{", write, "}");
        self.line(format!("end_{end}:;"));
    }

    /// The variable, if there are several arms and each compares it with another constant.
    fn switch_subject(&self, arms: &[Arm]) -> Option<Place> {
        let (subject, _) = case_of(arms.get(1)?)?;
        let mut seen = FxHashSet::default();
        let is_case = |arm: &Arm| {
            case_of(arm).is_some_and(|(place, value)| place == subject && seen.insert(value))
                && !breaks(&arm.body)
        };
        arms.iter().all(is_case).then_some(subject)
    }

    fn switch(&mut self, subject: Place, arms: &[Arm], otherwise: &Block) {
        let subject = self.place(subject);
        self.line(format!("switch ({}) {{", subject.text));
        let label = |arm| {
            case_of(arm).map(|(_, value)| format!("case {}:", Fragment::integer(value, subject.ty).text))
        };
        let cases = arms.iter().filter_map(|arm| Some((label(arm)?, &arm.body)));
        for (label, body) in cases.chain((!otherwise.is_empty()).then(|| ("default:".into(), otherwise))) {
            let (code, declares) = self.aside(|writer| {
                writer.scope(|writer| {
                    let before = writer.names.local_count();
                    writer.statements(body);
                    if !matches!(body.last().map(|last| &last.kind), Some(StatementKind::Return(_))) {
                        writer.line("break;");
                    }
                    writer.names.local_count() > before
                })
            });
            self.line(label + if declares { " {" } else { "" });
            self.out += &code;
            if declares {
                self.line("}");
            }
        }
        self.line("}");
    }

    fn do_while(&mut self, body: &Block, condition: Option<&Expr>) {
        let at_end = condition.filter(|condition| self.is_self_contained(condition));
        self.line(if at_end.is_some() { "do {" } else { "for (;;) {" });
        self.loops.push(None);
        self.scope(|writer| {
            if writer.may_spin_idly(body, condition) {
                writer.line("keep_looping();");
            }
            writer.statements(body);
            if let (Some(condition), None) = (condition, at_end) {
                let ends = not(writer.expr(condition));
                writer.line(format!("if ({}) break;", ends.text));
            }
        });
        self.loops.pop();
        let tail =
            at_end.map_or("}".into(), |condition| format!("}} while ({});", self.expr(condition).text));
        self.line(tail);
    }

    /// Whether the loop does nothing that can be seen, and is not plainly one that ends.
    fn may_spin_idly(&self, body: &Block, condition: Option<&Expr>) -> bool {
        let (mut assigned, mut effects) = (Vec::new(), Effects::NONE);
        for_each_statement(body, &mut |statement| {
            assigned.extend(statement.targets());
            effects |= self.unit.effects.of_statement(statement);
        });
        !effects.has_any(Effects::ACTS) && !condition.is_some_and(|it| counts_to_limit(body, it, &assigned))
    }

    pub fn leave_loop(&mut self) {
        let Some(Some((label, is_needed))) = self.loops.last_mut() else { return self.line("break;") };
        *is_needed = true;
        let jump = format!("goto end_{label};");
        self.line(jump);
    }

    fn with_jumps(&mut self, statement: &Statement) {
        let label = self.new_label();
        match &statement.kind {
            StatementKind::If(arms, otherwise) => {
                for arm in arms {
                    let (next, fails) = (self.new_label(), not(self.expr(&arm.condition)));
                    self.line(format!("if ({}) goto next_{next};", fails.text));
                    self.statements(&arm.body);
                    self.line(format!("goto end_{label};"));
                    self.line(format!("next_{next}:;"));
                }
                self.statements(otherwise);
                if !arms.is_empty() {
                    self.line(format!("end_{label}:;"));
                }
            }
            StatementKind::Loop(body, condition) => {
                self.line(format!("again_{label}:;"));
                self.loops.push(Some((label, false)));
                self.line("keep_looping();");
                self.statements(body);
                let test = condition
                    .as_ref()
                    .map_or(String::new(), |condition| format!("if ({}) ", self.expr(condition).text));
                self.line(format!("{test}goto again_{label};"));
                if let Some(Some((_, true))) = self.loops.pop() {
                    self.line(format!("end_{label}:;"));
                }
            }
            _ => statement.blocks().for_each(|body| self.statements(body)),
        }
    }
}

/// Whether each round takes a local one step nearer to the limit in `while local < limit`, or in `>`.
fn counts_to_limit(body: &Block, condition: &Expr, assigned: &[Place]) -> bool {
    let (
        &Operand::Variable(counter @ Place::Local(_)),
        [Step { kind: StepKind::Compare(comparison, limit), .. }],
    ) = (&condition.first, &condition.steps[..])
    else {
        return false;
    };
    let toward = match comparison {
        Comparison::Less => Operator::Add,
        Comparison::Greater => Operator::Sub,
        _ => return false,
    };
    let is_step = |statement: &Statement| match &statement.kind {
        StatementKind::Assign(place, Expr { first: Operand::Variable(first), steps, .. }) => {
            [*place, *first] == [counter; 2]
                && matches!(&steps[..], [Step { kind: StepKind::Arithmetic(operator, by), .. }]
                    if *operator == toward && matches!(by.alone(), Some(Operand::Integer(1))))
        }
        _ => false,
    };
    let moves = matches!(limit.first, Operand::Variable(place) if assigned.contains(&place));
    let assignments = assigned.iter().filter(|&&place| place == counter).count();
    limit.is_settled() && !moves && assignments == 1 && body.iter().any(is_step)
}

/// The variable and the constant, if the arm tests whether an integer has a value that it can have.
fn case_of(arm: &Arm) -> Option<(Place, i64)> {
    let Expr { first: Operand::Variable(place), first_type, steps, .. } = &arm.condition else { return None };
    let (Step { kind: StepKind::Compare(Comparison::Equal, constant), .. }, before) = steps.split_last()?
    else {
        return None;
    };
    let &Operand::Integer(value) = constant.alone()? else { return None };
    let widens = |step: &Step| {
        matches!(step.kind, StepKind::Convert) && *first_type == Type::I8 && step.ty.is_integer()
    };
    let is_case = first_type.is_integer()
        && fits((value.into(), value.into()), *first_type)
        && before.iter().all(widens);
    is_case.then_some((*place, value))
}
