//! Which variables hold a reference at the statement at hand, and which will not be mentioned again.

use std::collections::BTreeMap;

use super::*;

/// Owners are numbered as they come, so a number also marks the start of a scope.
#[derive(Default)]
pub(super) struct Owners {
    alive: BTreeMap<usize, Place>,
    numbers: FxHashMap<Place, usize>,
    /// For each local, how often the rest of the function's text mentions it.
    mentions_left: FxHashMap<Place, usize>,
    /// The living owners that it mentions no more.
    spent: BTreeMap<usize, Place>,
}

fn for_each_local(statement: &Statement, mut visit: impl FnMut(Place)) {
    let mut visit = |&place: &Place| {
        if let Place::Local(_) = place {
            visit(place);
        }
    };
    statement.targets().iter().for_each(&mut visit);
    if let StatementKind::Let(id, _) = statement.kind {
        visit(&Place::Local(id));
    }
    statement.for_each_expr(&mut |expr| {
        if let Operand::Variable(place) = &expr.first {
            visit(place);
        }
    });
}

impl Owners {
    pub fn new(body: &Block) -> Owners {
        let mut owners = Owners::default();
        for_each_statement(body, &mut |statement| {
            for_each_local(statement, |local| *owners.mentions_left.entry(local).or_default() += 1);
        });
        owners
    }

    pub fn next_number(&self) -> usize {
        self.numbers.len()
    }

    pub fn add(&mut self, place: Place) {
        let number = self.next_number();
        self.numbers.insert(place, number);
        self.alive.insert(number, place);
    }

    /// Goes past the statement, but not into its blocks.
    pub fn pass(&mut self, statement: &Statement) {
        for_each_local(statement, |local| {
            let left = self.mentions_left.get_mut(&local).expect("every mention was counted");
            *left -= 1;
            if *left == 0
                && let Some(&number) = self.numbers.get(&local)
            {
                self.spent.insert(number, local);
            }
        });
    }

    pub fn count(&self) -> usize {
        self.alive.len()
    }

    /// The owners from this number on, the youngest first.
    pub fn since(&self, first: usize) -> impl Iterator<Item = Place> {
        self.alive.range(first..).rev().map(|(_, &place)| place)
    }

    /// Removes the owners from this number on that are not mentioned again.
    pub fn take_spent(&mut self, first: usize) -> Vec<Place> {
        let spent: Vec<_> = self.spent.extract_if(first.., |_, _| true).collect();
        spent.iter().filter_map(|(number, _)| self.alive.remove(number)).collect()
    }

    /// Whether `take_spent` would give this one.
    pub fn is_spent(&self, place: Place, first: usize) -> bool {
        self.numbers.get(&place).is_some_and(|number| *number >= first && self.spent.contains_key(number))
    }
}
