//! Says when each string gains and loses a reference, so that it is freed when nothing reaches it.
//!
//! ```text
//! let t: string = s                       let t: string = string.retain(s)
//! s = s + string.from_integer(n)    =>    let text: string = string.from_integer(n)
//!                                         s = s + text
//!                                         string.release(text)
//! ```
//!
//! A variable owns a reference until it is assigned, or until the last statement of its block that
//! mentions it, and the result of a call owns one until it is used. `+` takes over its left operand. A
//! variable that is about to die hands its reference on instead of adding one, which is why `s = s + text`
//! finds `s` unshared and can append in place.
//!
//! A function borrows the strings that it only looks at, and takes over the others.

mod expression;
mod owners;
mod share_exits;

use la_arena::Arena;
use mcc_ir::core::*;
use mcc_ir::source::Position;
use mcc_ir::table::{Table, ids};
use rustc_hash::{FxHashMap, FxHashSet};

use self::owners::Owners;
use self::share_exits::share_exits;
use crate::shared::Front;

/// How many releases the exits of any function may have in all, and how many more for each statement.
const FREE_RELEASES: usize = 5000;
const RELEASES_FOR_EACH_STATEMENT: usize = 4;

pub fn run(program: &mut Program, _: &mut Front) {
    count(program);
}

/// The C output needs this too.
pub fn count(program: &mut Program) {
    if !program.uses_strings() {
        return;
    }
    let effects = CallEffects::new(program);
    let mut takes_over = Table::new(&program.functions, Vec::new());
    let mut results = Table::new(&program.functions, Vec::new());
    for (id, function) in program.functions.iter() {
        takes_over[id] = parameters_taken_over(function);
        results[id] = function.results.clone();
    }
    for (id, function) in program.functions.iter_mut() {
        let Some(body) = function.body.take() else { continue };
        let rewrite = |function: &mut Function, body: Block, budget: usize| {
            let (mut owners, mut borrowed) = (Owners::new(&body), FxHashSet::default());
            for (&param, &is_taken) in function.params.iter().zip(&takes_over[id]) {
                if is_taken {
                    owners.add(Place::Local(param));
                } else {
                    borrowed.insert(Place::Local(param));
                }
            }
            if program.entry == Some(id) {
                let strings =
                    ids(&program.globals).filter(|&global| program.globals[global].ty == Type::String);
                strings.for_each(|global| owners.add(Place::Global(global)));
            }
            let mut counter = Counter {
                effects: &effects,
                takes_over: &takes_over,
                results: &results,
                globals: &program.globals,
                locals: &mut function.locals,
                borrowed,
                owners,
                first_in_loop: 0,
                budget,
                out: Vec::new(),
                current: Current::default(),
            };
            Some(counter.block(body, 0)).filter(|_| counter.budget > 0)
        };
        function.body = match release_budget(function, &body, &program.globals) {
            None => rewrite(function, body, usize::MAX),
            Some(budget) => rewrite(function, body.clone(), budget).or_else(|| {
                let body = share_exits(function, body);
                rewrite(function, body, usize::MAX)
            }),
        };
    }
}

/// How many releases its exits may have; none if that is enough for every string at every exit.
fn release_budget(function: &Function, body: &Block, globals: &Arena<Variable>) -> Option<usize> {
    use StatementKind::*;
    let (mut budget, mut exits) = (FREE_RELEASES, 0);
    for_each_statement(body, &mut |statement| {
        budget += RELEASES_FOR_EACH_STATEMENT;
        exits += usize::from(matches!(statement.kind, Return(_) | Break | Loop(_, Some(_))));
    });
    let owners = function.locals.values().filter(|local| local.ty == Type::String).count() + globals.len();
    (exits.saturating_mul(owners) >= budget).then_some(budget)
}

/// For each parameter, whether it is a string that the function assigns, returns, or appends to for its result.
fn parameters_taken_over(function: &Function) -> Vec<bool> {
    let mut needed: FxHashSet<Place> = FxHashSet::default();
    let start = |expr: &Expr| match expr.first {
        Operand::Variable(place) if expr.ty() == Type::String => Some(place),
        _ => None,
    };
    for_each_statement(function.statements(), &mut |statement| {
        needed.extend(statement.targets());
        if let StatementKind::Return(values) = &statement.kind {
            needed.extend(values.iter().filter_map(start));
            statement
                .for_each_expr(&mut |inner| needed.extend(start(inner).filter(|_| !inner.steps.is_empty())));
        }
    });
    let is_taken = |&param: &VariableId| {
        function.locals[param].ty == Type::String && needed.contains(&Place::Local(param))
    };
    function.params.iter().map(is_taken).collect()
}

/// A condition may need statements before it, so each gets an `If` of its own.
fn with_one_condition_first(Statement { kind, position }: Statement) -> Statement {
    use StatementKind::*;
    let at = |kind| Statement { kind, position };
    at(match kind {
        If(mut arms, otherwise) if arms.len() > 1 => {
            let rest = at(If(arms.split_off(1), otherwise));
            If(arms, vec![rest])
        }
        Loop(body, Some(condition)) => {
            let test = If(vec![Arm { condition, body: Vec::new() }], vec![at(Break)]);
            Loop(vec![at(Block(body)), at(test)], None)
        }
        kind => kind,
    })
}

struct Counter<'a> {
    effects: &'a CallEffects,
    takes_over: &'a Table<Function, Vec<bool>>,
    results: &'a Table<Function, Vec<Type>>,
    globals: &'a Arena<Variable>,
    locals: &'a mut Arena<Variable>,
    /// The parameters whose references are the caller's.
    borrowed: FxHashSet<Place>,
    /// The variables whose references a `Return` from here gives up.
    owners: Owners,
    /// The number of the first that a `Break` gives up.
    first_in_loop: usize,
    /// How many more releases the exits may have. At zero the result is of no use.
    budget: usize,
    out: Block,
    current: Current,
}

/// About the statement that is being rewritten.
#[derive(Default)]
struct Current {
    position: Position,
    /// If so, a global must be retained while it is in use.
    calls_write_globals: bool,
    /// The variables that it uses once and for the last time.
    dying: FxHashSet<Place>,
    /// Those of them that have handed their reference on.
    moved: FxHashSet<Place>,
    /// Temporaries that it only borrows, to be released after it.
    leftovers: Vec<Place>,
}

impl Counter<'_> {
    fn emit(&mut self, kind: StatementKind) {
        self.out.push(Statement { kind, position: self.current.position });
    }

    fn type_of(&self, place: Place) -> Type {
        match place {
            Place::Local(id) => self.locals[id].ty,
            Place::Global(id) => self.globals[id].ty,
        }
    }

    fn read(&self, place: Place) -> Expr {
        Expr::variable(place, self.type_of(place), self.current.position)
    }

    fn temporary(&mut self, value: Expr) -> Place {
        let name = if value.ty() == Type::String { "text" } else { "value" };
        let local = self.locals.alloc(Variable::temporary(name, value.ty()));
        self.emit(StatementKind::Let(local, value));
        Place::Local(local)
    }

    fn release(&mut self, place: Place) {
        if !self.current.moved.remove(&place) {
            let call = Call::builtin(Builtin::Release, vec![self.read(place)], self.current.position);
            self.emit(StatementKind::Call(Vec::new(), call));
        }
    }

    fn release_leftovers(&mut self) {
        std::mem::take(&mut self.current.leftovers).into_iter().for_each(|place| self.release(place));
    }

    fn release_owners(&mut self, first: usize) {
        let owners = self.owners.since(first).take(self.budget).collect::<Vec<_>>();
        self.budget -= owners.len();
        owners.into_iter().for_each(|owner| self.release(owner));
    }

    /// Rewrites the block that declares the owners from `first_owner` on.
    fn block(&mut self, block: Block, first_owner: usize) -> Block {
        let outer = std::mem::take(&mut self.out);
        for statement in block {
            let leaves = matches!(statement.kind, StatementKind::Return(_) | StatementKind::Break);
            self.statement(statement, first_owner);
            let spent = self.owners.take_spent(first_owner);
            if !leaves {
                spent.into_iter().for_each(|owner| self.release(owner));
            }
        }
        std::mem::replace(&mut self.out, outer)
    }

    fn inner_block(&mut self, block: Block) -> Block {
        let position = self.current.position;
        let block = self.block(block, self.owners.next_number());
        self.current = Current { position, ..Current::default() };
        block
    }

    fn begin(&mut self, statement: &Statement, first_owner: usize) {
        if let StatementKind::Let(id, value) = &statement.kind
            && value.ty() == Type::String
        {
            self.owners.add(Place::Local(*id));
        }
        self.owners.pass(statement);
        let calls = self.effects.of_calls(statement);
        let mut uses: FxHashMap<Place, usize> = FxHashMap::default();
        statement.for_each_expr(&mut |expr| {
            if let (Operand::Variable(place), Type::String) = (&expr.first, expr.first_type) {
                *uses.entry(*place).or_default() += 1;
            }
        });
        let ending = match &statement.kind {
            StatementKind::Return(_) => {
                uses.keys().copied().filter(|place| matches!(place, Place::Local(_))).collect()
            }
            // An exit inside its blocks would release what the condition has handed on.
            StatementKind::If(..) => Vec::new(),
            _ => {
                let spent = uses.keys().filter(|&&place| self.owners.is_spent(place, first_owner));
                spent.chain(statement.targets()).copied().collect()
            }
        };
        let calls_see_globals = calls.has_any(Effects::READS_GLOBALS | Effects::WRITES_GLOBALS);
        let dies = |place: &Place| {
            let is_seen = calls_see_globals && matches!(place, Place::Global(_));
            uses.get(place) == Some(&1) && !is_seen && !self.borrowed.contains(place)
        };
        self.current = Current {
            position: statement.position,
            calls_write_globals: calls.has_any(Effects::WRITES_GLOBALS),
            dying: ending.into_iter().filter(dies).collect(),
            ..Current::default()
        };
    }

    fn statement(&mut self, statement: Statement, first_owner: usize) {
        let statement = with_one_condition_first(statement);
        self.begin(&statement, first_owner);
        let kind = match statement.kind {
            StatementKind::Let(id, value) => StatementKind::Let(id, self.owned(value)),
            StatementKind::Assign(place, value) if value.ty() == Type::String => {
                self.assign_string(place, value)
            }
            StatementKind::Assign(place, value) => StatementKind::Assign(place, self.owned(value)),
            StatementKind::Call(places, call) => return self.call_statement(places, call),
            StatementKind::If(arms, otherwise) => {
                let arm = |Arm { condition, body }| Arm {
                    condition: self.finished(condition),
                    body: self.inner_block(body),
                };
                StatementKind::If(arms.into_iter().map(arm).collect(), self.inner_block(otherwise))
            }
            StatementKind::Loop(body, _) => {
                let outer = std::mem::replace(&mut self.first_in_loop, self.owners.next_number());
                let body = self.inner_block(body);
                self.first_in_loop = outer;
                StatementKind::Loop(body, None)
            }
            StatementKind::Block(body) => StatementKind::Block(self.inner_block(body)),
            StatementKind::Break => {
                self.release_owners(self.first_in_loop);
                StatementKind::Break
            }
            StatementKind::Return(values) => {
                let mut values = self.in_order(values, |counter, _, value| counter.owned(value));
                if !self.current.leftovers.is_empty() || self.owners.count() > self.current.moved.len() {
                    values.iter_mut().for_each(|value| self.settle(value));
                }
                self.release_leftovers();
                self.release_owners(0);
                StatementKind::Return(values)
            }
            StatementKind::Print(value) => StatementKind::Print(self.finished(value)),
            StatementKind::Assert(condition, message) => {
                StatementKind::Assert(self.finished(condition), message)
            }
            kind @ (StatementKind::Read(_) | StatementKind::Fail(_)) => kind,
        };
        self.emit(kind);
        self.release_leftovers();
    }

    /// A value that is no string, with nothing left to release after it.
    fn finished(&mut self, value: Expr) -> Expr {
        let mut value = self.owned(value);
        if !self.current.leftovers.is_empty() {
            self.settle(&mut value);
            self.release_leftovers();
        }
        value
    }

    /// The old string is given up only when the new one can no longer need it.
    fn assign_string(&mut self, place: Place, value: Expr) -> StatementKind {
        let appends =
            !value.steps.is_empty() && matches!(value.first, Operand::Variable(first) if first == place);
        let mut value = if appends { self.appended(place, value) } else { self.owned(value) };
        if !appends && !self.current.moved.remove(&place) {
            self.settle(&mut value);
            self.release(place);
        }
        StatementKind::Assign(place, value)
    }

    fn call_statement(&mut self, places: Vec<Place>, call: Call) {
        let results = match call.callee {
            Callee::Function(id) => &self.results[id],
            Callee::Builtin(builtin) => builtin.results(),
        };
        let call = self.call(call);
        if !results.contains(&Type::String) {
            self.emit(StatementKind::Call(places, call));
            return self.release_leftovers();
        }
        let position = self.current.position;
        let received: Vec<_> = results.iter().map(|&ty| self.temporary(Expr::zero(ty, position))).collect();
        self.emit(StatementKind::Call(received.clone(), call));
        for (number, result) in received.into_iter().enumerate() {
            let place = places.get(number).copied();
            if results[number] == Type::String {
                self.release(place.unwrap_or(result));
            }
            if let Some(place) = place {
                self.emit(StatementKind::Assign(place, self.read(result)));
            }
        }
        self.release_leftovers();
    }
}
