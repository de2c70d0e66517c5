//! Checks the numbers that a `resolve` has given to variables.

use rustc_hash::{FxHashMap, FxHashSet};

use super::read::{Read, require};

/// `Id` is what the tree calls a variable.
pub(super) struct Scopes<Id> {
    /// For each name, its declarations in the open scopes, the innermost last.
    visible: FxHashMap<String, Vec<Declaration<Id>>>,
    /// The names that each open scope declares.
    open: Vec<Vec<String>>,
    taken: FxHashSet<u32>,
}

struct Declaration<Id> {
    number: u32,
    depth: usize,
    id: Id,
}

impl<Id: Copy> Scopes<Id> {
    /// With one scope open.
    pub fn new() -> Self {
        Scopes { visible: FxHashMap::default(), open: vec![Vec::new()], taken: FxHashSet::default() }
    }

    pub fn open(&mut self) {
        self.open.push(Vec::new());
    }

    pub fn close(&mut self) {
        for name in self.open.pop().unwrap_or_default() {
            self.visible.entry(name).or_default().pop();
        }
    }

    pub fn declare(&mut self, name: &str, number: u32, id: Id) -> Read<()> {
        let (depth, meanings) = (self.open.len(), self.visible.entry(name.into()).or_default());
        let is_new = meanings.last().is_none_or(|outer| outer.depth < depth);
        require(is_new, || format!("`{name}` is declared twice in one scope, which is an error to report"))?;
        require(self.taken.insert(number), || format!("two variables have the number {number}"))?;
        meanings.push(Declaration { number, depth, id });
        self.open[depth - 1].push(name.into());
        Ok(())
    }

    pub fn find(&self, name: &str, number: u32) -> Read<Id> {
        let innermost = self.visible.get(name).and_then(|meanings| meanings.last());
        let found =
            innermost.ok_or_else(|| format!("no `{name}` is in scope, which is an error to report"))?;
        require(found.number == number, || {
            format!("the innermost `{name}` is variable {}, not {number}", found.number)
        })?;
        Ok(found.id)
    }
}
