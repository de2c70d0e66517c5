//! The variables in scope, with a look-up that takes the same time at any depth.
//!
//! It also remembers what finished cases declared, for programs written for the reference compiler,
//! where a case is no scope.

use la_arena::Arena;
use mcc_ir::monicelli::{Name, Names, Type, Variable, VariableId};
use mcc_ir::source::Span;
use mcc_ir::table::Table;

#[derive(Clone, Copy)]
pub enum ScopeKind {
    /// A function's body or a loop's.
    Plain,
    /// The body of a case of the branch with this span.
    Case(Span),
}

/// Where a case's variable goes if it is used outside the case: just before the outermost branch.
#[derive(Clone, Copy)]
struct Home {
    depth: usize,
    branch: Span,
}

struct Scope {
    kind: ScopeKind,
    end: u32,
    home: Option<Home>,
    /// Each name declared here, and what it meant before.
    declared: Vec<(Name, Option<Binding>)>,
    /// The names of the case variables whose home this is.
    guests: Vec<Name>,
}

#[derive(Clone, Copy)]
struct Binding {
    variable: VariableId,
    depth: usize,
}

/// A variable of a case that has ended.
#[derive(Clone, Copy)]
struct Leftover {
    variable: VariableId,
    home: Home,
    branch_end: u32,
    /// What its name has meant since.
    shadowed: Option<VariableId>,
    has_warning: bool,
}

pub struct Scopes {
    /// All the variables of the current function.
    pub variables: Arena<Variable>,
    /// The case variables that must be declared earlier, each with the branch to put it before.
    pub hoisted: Vec<(Span, VariableId)>,
    open: Vec<Scope>,
    bindings: Table<String, Option<Binding>>,
    leftovers: Table<String, Vec<Leftover>>,
}

impl Scopes {
    pub fn new(names: &Names) -> Scopes {
        Scopes {
            variables: Arena::new(),
            hoisted: Vec::new(),
            open: Vec::new(),
            bindings: Table::new(names, None),
            leftovers: Table::default(),
        }
    }

    pub fn open(&mut self, kind: ScopeKind, end: u32) {
        let home = self.open.last().and_then(|outer| outer.home).or_else(|| match kind {
            ScopeKind::Case(branch) => Some(Home { depth: self.open.len() - 1, branch }),
            ScopeKind::Plain => None,
        });
        self.open.push(Scope { kind, end, home, declared: Vec::new(), guests: Vec::new() });
    }

    pub fn close(&mut self) {
        let Some(scope) = self.open.pop() else { return };
        for name in scope.guests {
            self.leftovers[name].pop();
        }
        for (name, outer) in scope.declared.into_iter().rev() {
            let ended = std::mem::replace(&mut self.bindings[name], outer);
            if let (ScopeKind::Case(branch), Some(home), Some(Binding { variable, .. })) =
                (scope.kind, scope.home, ended)
            {
                let shadowed = outer.map(|outer| outer.variable);
                self.leftovers[name].push(Leftover {
                    variable,
                    home,
                    branch_end: branch.end,
                    shadowed,
                    has_warning: false,
                });
                self.open[home.depth].guests.push(name);
            }
        }
    }

    pub fn declare(&mut self, name: Name, ty: Type, span: Span) -> VariableId {
        let variable = self.variables.alloc(Variable { name, ty, span, scope_end: span.end });
        self.bind(variable, self.open.len() - 1);
        variable
    }

    fn bind(&mut self, variable: VariableId, depth: usize) {
        let name = self.variables[variable].name;
        let outer = self.bindings[name].replace(Binding { variable, depth });
        self.open[depth].declared.push((name, outer));
        self.variables[variable].scope_end = self.open[depth].end;
    }

    pub fn find(&self, name: Name) -> Option<VariableId> {
        self.bindings[name].map(|binding| binding.variable)
    }

    pub fn in_innermost(&self, name: Name) -> Option<VariableId> {
        self.bindings[name]
            .filter(|binding| binding.depth + 1 == self.open.len())
            .map(|binding| binding.variable)
    }

    /// The variables with this name that ended cases declare.
    pub fn leftovers(&self, name: Name) -> impl Iterator<Item = VariableId> {
        self.leftovers[name].iter().map(|leftover| leftover.variable)
    }

    /// If exactly one ended case declares this unknown name, brings its variable back into scope.
    pub fn hoist(&mut self, name: Name) -> Option<VariableId> {
        let &[Leftover { variable, home, .. }] = self.leftovers[name].as_slice() else { return None };
        self.leftovers[name][0].has_warning = true;
        self.bind(variable, home.depth);
        self.hoisted.push((home.branch, variable));
        Some(variable)
    }

    /// The variable that hid this name's present meaning in a branch that ended before `usage`. Each is
    /// given only once.
    pub fn take_ended_shadow(&mut self, name: Name, usage: Span) -> Option<VariableId> {
        let last = *self.leftovers[name].last()?;
        if last.has_warning || last.branch_end > usage.start || last.shadowed != self.find(name) {
            return None;
        }
        self.leftovers[name].last_mut()?.has_warning = true;
        Some(last.variable)
    }
}
