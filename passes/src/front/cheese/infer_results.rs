//! Works out the result types of the recipes that have no `->`, from their `prepare` statements.
//!
//! ```text
//! recipe half(Parmesan n) {                        recipe half(Parmesan n) -> Gorgonzola {
//!     taste n == 0 { prepare 1; }            =>        …
//!     prepare half(n - 1) / 2.0;
//! }
//! ```
//!
//! A `prepare` either tells something outright or passes on what another recipe gives, so the facts
//! spread along the calls: first how many results each recipe has, then the type of each. An integer
//! standing alone may be a Gorgonzola too, so it counts only where nothing else does. Whether every
//! `prepare` agrees with what was found is left to `typecheck`.

use std::collections::VecDeque;
use std::hash::Hash;

use mcc_ir::cheese::*;
use mcc_ir::diagnostic::Diagnostic;
use rustc_hash::FxHashMap;

use crate::front::messages::has_errors;
use crate::shared::Front;

pub fn run(syntax: &mut Syntax, front: &mut Front) {
    let mut prepares = Vec::new();
    for (id, recipe) in syntax.recipes.iter().filter(|(_, recipe)| recipe.arrow.is_none()) {
        recipe.body.for_each_prepare(&mut |values, _| prepares.push((id, values)));
    }
    let counts = count_results(syntax, &prepares);
    let types = type_results(syntax, &prepares, &counts);

    let had_errors = has_errors(front);
    for (id, recipe) in syntax.recipes.iter_mut().filter(|(_, recipe)| recipe.arrow.is_none()) {
        let count = counts.get(&id).copied().unwrap_or(0);
        let results: Vec<_> = (0..count).map(|number| types.get(&(id, number)).copied()).collect();
        if results.contains(&None) && !had_errors {
            super::report(front, || {
                Diagnostic::error(recipe.name, "the result type of this recipe cannot be inferred")
                    .label("no `prepare` gives it a value of a known type")
                    .note("write the type after the parameters, as in `-> Parmesan`")
            });
        }
        // After an error, a recipe that seems to give nothing may only have lost its `prepare`.
        recipe.results = (count > 0 || !had_errors || !may_hide_a_value(&recipe.body)).then_some(results);
    }
}

fn may_hide_a_value(block: &Block) -> bool {
    block.statements.iter().any(|statement| match &statement.kind {
        StatementKind::Invalid => true,
        StatementKind::Prepare(values) => !values.is_empty(),
        StatementKind::Block(body) | StatementKind::Taste(_, body) | StatementKind::Curdle(body) => {
            may_hide_a_value(body)
        }
        _ => false,
    })
}

/// Facts about keys. A key keeps the first that reaches it, and hands it to those that follow it.
struct Facts<K, V> {
    known: FxHashMap<K, V>,
    followers: FxHashMap<K, Vec<K>>,
    fresh: VecDeque<K>,
}

impl<K: Copy + Eq + Hash, V: Copy> Facts<K, V> {
    fn new() -> Self {
        Facts { known: FxHashMap::default(), followers: FxHashMap::default(), fresh: VecDeque::new() }
    }

    fn learn(&mut self, key: K, fact: V) {
        self.known.entry(key).or_insert_with(|| {
            self.fresh.push_back(key);
            fact
        });
    }

    fn follow(&mut self, follower: K, leader: K) {
        self.followers.entry(leader).or_default().push(follower);
    }

    fn spread(&mut self) {
        while let Some(key) = self.fresh.pop_front() {
            for follower in self.followers.remove(&key).unwrap_or_default() {
                self.learn(follower, self.known[&key]);
            }
        }
    }
}

type Prepares<'a> = [(RecipeId, &'a [Expr])];

/// The call whose results a `prepare` passes on.
fn passed_on(values: &[Expr]) -> Option<&Call> {
    if let [value] = values { value.as_call() } else { None }
}

/// How many results each recipe has, if it has any.
fn count_results(syntax: &Syntax, prepares: &Prepares) -> FxHashMap<RecipeId, usize> {
    let mut counts = Facts::new();
    let written = syntax.recipes.iter().filter_map(|(id, recipe)| Some((id, recipe.results.as_ref()?.len())));
    let mut outright: Vec<_> = written.collect();
    for &(id, values) in prepares {
        match passed_on(values).map(|call| call.callee) {
            Some(Some(Callee::Recipe(callee))) => counts.follow(id, callee),
            Some(Some(Callee::Library(library))) => outright.push((id, library.results.len())),
            Some(None) => {}
            None => outright.push((id, values.len())),
        }
    }
    outright.into_iter().filter(|&(_, count)| count > 0).for_each(|(id, count)| counts.learn(id, count));
    counts.spread();
    counts.known
}

/// A recipe, and the number of one of its results.
type Slot = (RecipeId, usize);

fn type_results(
    syntax: &Syntax,
    prepares: &Prepares,
    counts: &FxHashMap<RecipeId, usize>,
) -> FxHashMap<Slot, Type> {
    let mut types = Facts::new();
    for (id, recipe) in syntax.recipes.iter() {
        for (number, &ty) in recipe.results.iter().flatten().enumerate() {
            if let Some(ty) = ty {
                types.learn((id, number), ty);
            }
        }
    }
    let mut integers = Vec::new();
    for &(id, values) in prepares {
        if let Some(call) = passed_on(values) {
            for number in 0..counts.get(&id).copied().unwrap_or(0) {
                note_call(call, number, (id, number), &mut types);
            }
            continue;
        }
        for (number, value) in values.iter().enumerate() {
            match value.alone() {
                Some(OperandKind::Integer(_)) => integers.push((id, number)),
                _ => note_expr(syntax, value, (id, number), &mut types),
            }
        }
    }
    types.spread();
    integers.into_iter().for_each(|slot| types.learn(slot, Type::Parmesan));
    types.spread();
    types.known
}

fn note_call(call: &Call, number: usize, slot: Slot, types: &mut Facts<Slot, Type>) {
    match call.callee {
        Some(Callee::Recipe(callee)) => types.follow(slot, (callee, number)),
        Some(Callee::Library(library)) if number < library.results.len() => {
            types.learn(slot, library.results[number])
        }
        _ => {}
    }
}

/// Arithmetic gives the type of its operands, and every other operator a Milk. A chain with both is
/// wrong unless the other one is first; it was meant as a Milk all the same, as in `n + 1 < m`.
fn note_expr(syntax: &Syntax, expr: &Expr, slot: Slot, types: &mut Facts<Slot, Type>) {
    let gives_milk = |link: &Link| match link {
        Link::Unary(operator, _) => *operator == Unary::Not,
        Link::Binary(_, operator, _) => !operator.is_arithmetic(),
    };
    if expr.links.iter().any(gives_milk) {
        return types.learn(slot, Type::Milk);
    }
    for operand in expr.operands() {
        match &operand.kind {
            OperandKind::Integer(_) => types.learn(slot, Type::Parmesan),
            OperandKind::Float(_) => types.learn(slot, Type::Gorgonzola),
            OperandKind::String(_) => types.learn(slot, Type::Mozzarella),
            OperandKind::Milk(_) => types.learn(slot, Type::Milk),
            OperandKind::Variable(used) => {
                if let Some(ty) = used.variable.and_then(|id| syntax.variables[id].ty) {
                    types.learn(slot, ty);
                }
            }
            OperandKind::Call(call) => note_call(call, 0, slot, types),
            OperandKind::Group(inner) => note_expr(syntax, inner, slot, types),
            OperandKind::Invalid => {}
        }
    }
}
