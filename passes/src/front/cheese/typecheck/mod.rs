//! Checks the types, and translates to core.
//!
//! ```text
//! Parmesan N = 2;                          global @N: i64
//! recipe main() {                    =>    function main() { string.write(string.from_integer(0 - @N)) }
//!     serve(p_to_m(-N));                   entry function main() -> i32 { @N = 2; main(); return 0 }
//! }
//! ```
//!
//! Nothing of cheese-lang is left afterwards: the globals' initial values, the entry's result and the
//! two meanings of `slice` all become ordinary statements and expressions.

mod entry;
mod expression;
mod grouping;
mod messages;
mod statement;

use la_arena::Arena;
use mcc_ir::cheese::*;
use mcc_ir::core::{self, Place};
use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::source::{Position, Source, Span};
use mcc_ir::table::{Table, id, index};

use crate::shared::Front;

pub fn run(syntax: Syntax, front: &mut Front) -> core::Program {
    let source = front.source;
    let is_manual_style =
        syntax.entry.is_some_and(|entry| source.slice(syntax.recipes[entry].name) == "Fondue");
    let mut checker = Checker {
        syntax: &syntax,
        source,
        slice_includes_end: front.options.slice_includes_end.unwrap_or(is_manual_style),
        front,
        program: core::Program { file: source.name.clone(), ..Default::default() },
        places: Table::new(&syntax.variables, None),
        gave_text: None,
        locals: Arena::new(),
        statements: Vec::new(),
        loops: Vec::new(),
        scope_end: Position::NONE,
        is_flattening: false,
    };
    for &(global, _) in &syntax.globals {
        let variable = checker.variable(global);
        checker.places[global] = Some(Place::Global(checker.program.globals.alloc(variable)));
    }
    for (recipe, _) in syntax.recipes.iter() {
        let function = checker.recipe(recipe);
        checker.program.functions.alloc(function);
    }
    checker.start_program();
    crate::front::certain_failures::check(&checker.program, checker.front);
    mcc_ir::diagnostic::sort(checker.front.diagnostics);
    checker.program
}

struct Checker<'a, 'f> {
    syntax: &'a Syntax,
    source: &'f Source,
    front: &'a mut Front<'f>,
    slice_includes_end: bool,
    program: core::Program,
    places: Table<Variable, Option<Place>>,
    /// A global that tells whether the entry gave a string, if that is its type.
    gave_text: Option<Place>,
    /// The locals of the function being built, and the statements of its innermost block.
    locals: Arena<core::Variable>,
    statements: core::Block,
    /// For each loop around the statement, whether it has a `drain`.
    loops: Vec<bool>,
    scope_end: Position,
    /// Whether the statement is so deep that its parts are computed one by one.
    is_flattening: bool,
}

fn core_type(ty: Type) -> core::Type {
    match ty {
        Type::Parmesan => core::Type::I64,
        Type::Gorgonzola => core::Type::F64,
        Type::Mozzarella => core::Type::String,
        Type::Milk => core::Type::Bool,
    }
}

fn type_of(expr: &core::Expr) -> Type {
    match expr.ty() {
        core::Type::F64 => Type::Gorgonzola,
        core::Type::String => Type::Mozzarella,
        core::Type::Bool => Type::Milk,
        _ => Type::Parmesan,
    }
}

/// A type that is not known has been reported, so the program goes no further and any will do.
fn core_type_or_any(ty: Option<Type>) -> core::Type {
    ty.map_or(core::Type::I64, core_type)
}

fn function_of(recipe: RecipeId) -> core::Callee {
    core::Callee::Function(id(index(recipe)))
}

impl Checker<'_, '_> {
    fn position(&self, span: Span) -> Position {
        self.source.position(span.start)
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        super::report(self.front, || diagnostic);
    }

    fn emit(&mut self, kind: core::StatementKind, position: Position) {
        self.statements.push(core::Statement { kind, position });
    }

    fn variable(&self, id: VariableId) -> core::Variable {
        let Variable { name, ty } = self.syntax.variables[id];
        let (position, scope_end) = (self.position(name), self.scope_end);
        core::Variable {
            name: name_at(self.source, name).into(),
            ty: core_type_or_any(ty),
            position,
            scope_end,
        }
    }

    fn declare(&mut self, id: VariableId) -> core::VariableId {
        let local = self.locals.alloc(self.variable(id));
        self.places[id] = Some(Place::Local(local));
        local
    }

    /// Computes a value now, into a variable that is in no source.
    fn temporary(&mut self, name: &str, value: core::Expr) -> Place {
        let local = self.locals.alloc(core::Variable::temporary(name, value.ty()));
        let position = value.position;
        self.emit(core::StatementKind::Let(local, value), position);
        Place::Local(local)
    }

    fn recipe(&mut self, id: RecipeId) -> core::Function {
        let recipe = &self.syntax.recipes[id];
        self.scope_end = self.position(recipe.body.end);
        let params: Vec<_> = recipe.params.iter().map(|&param| self.declare(param)).collect();
        let results: Vec<_> = recipe.results.iter().flatten().map(|&ty| core_type_or_any(ty)).collect();
        if self.statements_of(&recipe.body, id) && !results.is_empty() {
            self.return_nothing(
                id,
                recipe.body.end,
                "the end of the recipe can be reached without a `prepare`",
            );
        }
        // Other languages can pass neither strings nor several results.
        let mut types = params.iter().map(|&param| self.locals[param].ty).chain(results.iter().copied());
        let suits_c = results.len() <= 1 && types.all(|ty| ty != core::Type::String);
        core::Function {
            name: name_at(self.source, recipe.name).into(),
            public: self.syntax.entry.is_none() && suits_c,
            params,
            results,
            locals: std::mem::take(&mut self.locals),
            body: Some(std::mem::take(&mut self.statements)),
            position: self.position(recipe.name),
            span: recipe.name,
        }
    }
}
