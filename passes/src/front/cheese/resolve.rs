//! Finds the variable or recipe that each name stands for, and the entry.
//!
//! ```text
//! Parmesan n = 1;                 Parmesan n#0 = 1
//! { Parmesan n = n + 1; }    =>   { Parmesan n#1 = n#0 + 1 }
//! serve(p_to_m(n));               library.serve(library.p_to_m(n#0))
//! ```

use std::borrow::Cow;

use la_arena::Arena;
use mcc_ir::cheese::*;
use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::source::{Source, Span};
use rustc_hash::{FxHashMap, FxHashSet};

use super::names::{meant, with_correction};
use super::report;
use crate::shared::Front;

pub fn run(syntax: &mut Syntax, front: &mut Front) {
    let source = front.source;
    let mut recipes: FxHashMap<Cow<str>, RecipeId> = FxHashMap::default();
    for (id, recipe) in syntax.recipes.iter() {
        let name = name_at(source, recipe.name);
        let first = *recipes.entry(name.clone()).or_insert(id);
        if first != id {
            let error = Diagnostic::error(recipe.name, format!("the recipe `{name}` is defined twice"));
            report(front, || error.related(syntax.recipes[first].name, "first defined here"));
        }
    }
    syntax.entry = ENTRIES.iter().find_map(|&name| recipes.get(name).copied());
    check_entry(syntax, front);

    let variables = &syntax.variables;
    let mut resolver = Resolver {
        source,
        front,
        variables,
        recipes,
        visible: FxHashMap::default(),
        declared: Vec::new(),
        depth: 0,
        elsewhere: syntax.globals.iter().map(|&(id, _)| (name_at(source, variables[id].name), id)).collect(),
        reported: FxHashSet::default(),
    };
    for (id, value) in &mut syntax.globals {
        resolver.expr(value);
        resolver.declare(*id);
    }
    for recipe in syntax.recipes.values_mut() {
        resolver.scope(|resolver| {
            recipe.params.iter().for_each(|&param| resolver.declare(param));
            resolver.block(&mut recipe.body);
        });
        resolver.elsewhere = FxHashMap::default();
        resolver.reported.clear();
    }
}

/// A file without an entry is a library for other files, so long as it has nothing to set up.
fn check_entry(syntax: &Syntax, front: &mut Front) {
    const NO_ENTRY: &str = "the program has no entry: no recipe is called `Fondue` or `main`";
    let source = front.source;
    if let Some(entry) = syntax.entry {
        let Recipe { name, params, .. } = &syntax.recipes[entry];
        if let Some(&param) = params.first() {
            let message = format!("`{}` is the entry, so it takes no parameters", source.slice(*name));
            report(front, || Diagnostic::error(syntax.variables[param].name, message));
        }
        return;
    }
    for Recipe { name, .. } in syntax.recipes.values() {
        let word = source.slice(*name);
        if let Some(entry) = ENTRIES.into_iter().find(|entry| entry.eq_ignore_ascii_case(word)) {
            return report(front, || with_correction(Diagnostic::error(*name, NO_ENTRY), *name, word, entry));
        }
    }
    if let Some(&(global, _)) = syntax.globals.first()
        && front.diagnostics.is_empty()
    {
        front.report(
            Diagnostic::error(syntax.variables[global].name, NO_ENTRY)
                .label("so nothing would set this global"),
        );
    }
}

struct Resolver<'a, 'f> {
    source: &'f Source,
    front: &'a mut Front<'f>,
    variables: &'a Arena<Variable>,
    recipes: FxHashMap<Cow<'f, str>, RecipeId>,
    /// For each name, its variables and the depths of their scopes, the innermost last.
    visible: FxHashMap<Cow<'f, str>, Vec<(VariableId, usize)>>,
    /// The variables of all open scopes.
    declared: Vec<VariableId>,
    depth: usize,
    /// Variables that an unknown name may have been meant as: later globals, and those of closed blocks.
    elsewhere: FxHashMap<Cow<'f, str>, VariableId>,
    /// One message a recipe is enough for an unknown name.
    reported: FxHashSet<Cow<'f, str>>,
}

impl Resolver<'_, '_> {
    fn scope(&mut self, inside: impl FnOnce(&mut Self)) {
        let outer = self.declared.len();
        self.depth += 1;
        inside(self);
        self.depth -= 1;
        for id in self.declared.drain(outer..) {
            let name = name_at(self.source, self.variables[id].name);
            self.visible.get_mut(&name).and_then(Vec::pop);
            self.elsewhere.insert(name, id);
        }
    }

    fn declare(&mut self, id: VariableId) {
        let span = self.variables[id].name;
        let name = name_at(self.source, span);
        let meanings = self.visible.entry(name.clone()).or_default();
        if let Some(&(first, _)) = meanings.last().filter(|(_, depth)| *depth == self.depth) {
            let error = Diagnostic::error(span, format!("`{name}` is declared twice in one scope"));
            report(self.front, || error.related(self.variables[first].name, "first declared here"));
        }
        meanings.push((id, self.depth));
        self.declared.push(id);
    }

    fn block(&mut self, block: &mut Block) {
        self.scope(|resolver| {
            block.statements.iter_mut().for_each(|statement| resolver.statement(statement))
        });
    }

    fn statement(&mut self, statement: &mut Statement) {
        match &mut statement.kind {
            StatementKind::Declare(id, value) => {
                self.expr(value);
                self.declare(*id);
            }
            StatementKind::Assign(targets, value) => {
                targets.iter_mut().for_each(|target| self.variable(target));
                self.expr(value);
            }
            StatementKind::Call(call) => self.call(call),
            StatementKind::Block(body) | StatementKind::Curdle(body) => self.block(body),
            StatementKind::Taste(condition, body) => {
                self.expr(condition);
                self.block(body);
            }
            StatementKind::Prepare(values) => values.iter_mut().for_each(|value| self.expr(value)),
            StatementKind::Drain | StatementKind::Invalid => {}
        }
    }

    fn expr(&mut self, expr: &mut Expr) {
        for link in &mut expr.links {
            if let Link::Binary(left, ..) = link {
                self.operand(left);
            }
        }
        self.operand(&mut expr.last);
    }

    fn operand(&mut self, operand: &mut Operand) {
        match &mut operand.kind {
            OperandKind::Variable(name) => self.variable(name),
            OperandKind::Call(call) => self.call(call),
            OperandKind::Group(inner) => self.expr(inner),
            _ => {}
        }
    }

    fn variable(&mut self, used: &mut Use) {
        let (span, name) = (used.name, name_at(self.source, used.name));
        used.variable = self.visible.get(&name).and_then(|meanings| meanings.last()).map(|&(id, _)| id);
        if used.variable.is_some() || !self.reported.insert(name.clone()) {
            return;
        }
        report(self.front, || {
            let error = Diagnostic::error(span, format!("there is no variable called `{name}` here"));
            let visible = self.declared.iter().map(|&id| self.source.slice(self.variables[id].name));
            if let Some(&other) = self.elsewhere.get(&name) {
                let why = match self.depth {
                    0 => "an initial value may use only the globals before it",
                    _ => "this one ended with its block",
                };
                error.related(self.variables[other].name, why)
            } else if callee(&self.recipes, &name).is_some() {
                error.note(format!("`{name}` is a recipe, and a call has parentheses: `{name}(…)`"))
            } else {
                suggest(error, span, &name, visible.chain(["fresh", "spoiled"]))
            }
        });
    }

    fn call(&mut self, call: &mut Call) {
        let name = name_at(self.source, call.name);
        call.callee = callee(&self.recipes, &name);
        if call.callee.is_none() && self.reported.insert(name.clone()) {
            report(self.front, || {
                let error = Diagnostic::error(call.name, format!("there is no recipe called `{name}`"));
                let own = self.recipes.keys().map(|name| &**name);
                let library = Library::ALL.iter().map(|recipe| recipe.name);
                suggest(error, call.name, &name, own.chain(library).chain(["prepare"]))
            });
        }
        call.args.iter_mut().for_each(|arg| self.expr(arg));
    }
}

fn callee(recipes: &FxHashMap<Cow<str>, RecipeId>, name: &str) -> Option<Callee> {
    let in_library = || Library::ALL.iter().find(|recipe| recipe.name == name).map(Callee::Library);
    recipes.get(name).map(|&id| Callee::Recipe(id)).or_else(in_library)
}

fn suggest<'a>(
    error: Diagnostic,
    span: Span,
    word: &str,
    known: impl Iterator<Item = &'a str>,
) -> Diagnostic {
    match meant(word, known) {
        Some(name) => with_correction(error, span, word, name),
        None => error,
    }
}
