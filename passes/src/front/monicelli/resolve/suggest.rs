//! The errors for unknown names, with a guess at what was meant.

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::monicelli::{Call, Mention, Name};
use mcc_ir::source::Span;
use mcc_ir::table::ids;

use super::Resolver;
use crate::front::monicelli::{number_words, spelling};

/// How many names are compared with a misspelt one, so that a huge program's errors stay cheap.
const MOST_CANDIDATES: usize = 5000;

impl Resolver<'_, '_> {
    pub(super) fn unknown_variable(&self, mention: &Mention) -> Diagnostic {
        let (name, span) = (self.quote(mention.span), mention.span);
        if let Some(value) = number_words::value(&self.names[mention.name]) {
            return Diagnostic::error(span, format!("{name} is the number {value}, not a variable"))
                .note("to use it as a variable, declare it with `voglio`");
        }
        let error =
            Diagnostic::error(span, format!("there is no variable called {name} here")).label("unknown name");
        let variables = &self.scopes.variables;
        let mut in_cases = self.scopes.leftovers(mention.name).map(|variable| variables[variable].span);
        if let (Some(first), Some(second)) = (in_cases.next(), in_cases.next()) {
            return error
                .related(first, "one case declares it")
                .related(second, "and so does another")
                .note("declare it once, before the `che cos'è`");
        }
        if let Some(ended) = variables.values().rev().find(|variable| variable.name == mention.name) {
            return error
                .related(ended.span, "this one's scope has ended")
                .note("a loop's variables end with its body, before its condition; declare it before the `stuzzica`");
        }
        let visible = variables.values().rev().map(|variable| variable.name);
        match self.nearest(mention.name, visible.filter(|&name| self.scopes.find(name).is_some())) {
            Some(meant) => {
                let declared = self.scopes.find(meant).map_or(span, |variable| variables[variable].span);
                did_you_mean(error, span, &spelling::composed(self.front.source.slice(declared)))
            }
            None if self.functions[mention.name].is_some() => {
                error.note(format!("{name} is a function: call it with `brematurata la supercazzola`"))
            }
            None => error.note("a variable is declared with `voglio`, before its first use"),
        }
    }

    pub(super) fn unknown_function(&self, call: &Call) -> Diagnostic {
        let (name, span) = (self.quote(call.name_span), call.name_span);
        let error =
            Diagnostic::error(span, format!("there is no function called {name}")).label("unknown name");
        match self.nearest(call.name, ids(self.names).filter(|&name| self.functions[name].is_some())) {
            Some(meant) => did_you_mean(error, span, &self.names[meant]),
            None if self.scopes.find(call.name).is_some() => error.note(format!("{name} is a variable")),
            None => {
                error.note("a function from another file or from C needs a prototype: a heading with no body")
            }
        }
    }

    fn nearest(&self, typed: Name, candidates: impl Iterator<Item = Name>) -> Option<Name> {
        let typed = spelling::skeleton(&self.names[typed]);
        let distance = |name: Name| spelling::slip_distance(&typed, &spelling::skeleton(&self.names[name]));
        let near = candidates.take(MOST_CANDIDATES).filter_map(|name| Some((distance(name)?, name)));
        near.min_by_key(|&(distance, _)| distance).map(|(_, name)| name)
    }
}

fn did_you_mean(error: Diagnostic, span: Span, meant: &str) -> Diagnostic {
    error.fix(format!("did you mean `{meant}`?"), span, meant)
}
