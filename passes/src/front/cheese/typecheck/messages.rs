//! The wording of type errors, and the conversions that they suggest.

use mcc_ir::listing::commas;

use super::*;
use crate::front::cheese::zero_literal;
use crate::front::messages::{self, has_enough_errors};

fn counted(count: usize, noun: &str) -> String {
    if count == 0 { format!("no {noun}") } else { messages::counted(count, noun) }
}

fn listed(types: impl IntoIterator<Item = Option<Type>>) -> String {
    let names = commas(types.into_iter().map(|ty| ty.map_or("?".into(), |ty| ty.to_string())));
    if names.is_empty() { "Ricotta".into() } else { names }
}

/// The library recipe that takes one type and gives, first of all, the other.
fn conversion(from: Type, to: Type) -> Option<&'static Library> {
    let converts = |recipe: &&Library| recipe.params == [from] && recipe.results.first() == Some(&to);
    Library::ALL.iter().filter(|recipe| recipe.name.contains("_to_")).find(converts)
}

impl Checker<'_, '_> {
    pub(super) fn mismatch(&self, expr: &Expr, found: Type, expected: Type) -> Diagnostic {
        let error = Diagnostic::error(expr.span(), format!("expected a `{expected}`, found a `{found}`"));
        self.suggest_conversion(error, expr.span(), found, expected)
    }

    fn suggest_conversion(&self, error: Diagnostic, span: Span, from: Type, to: Type) -> Diagnostic {
        let (start, end) = (span.before(), span.after());
        let around = |before: String, after: String| vec![(start, before), (end, after)];
        let text = self.source.slice(span);
        let is_integer = text.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit());
        match (conversion(from, to), to) {
            (_, Type::Gorgonzola) if is_integer => error.fix("give the number a point", end, ".0"),
            (Some(Library { name, results: [_], .. }), _) => error
                .fix_with_edits(format!("convert it with `{name}`"), around(format!("{name}("), ")".into())),
            (Some(Library { name, .. }), _) => error.note(format!(
                "`number, ok = {name}(text);` reads a number, and tells whether there was one"
            )),
            (None, Type::Milk) if text.chars().all(|c| c.is_alphanumeric() || c == '_') => {
                error.fix("compare it", end, format!(" != {}", zero_literal(from)))
            }
            (None, Type::Milk) => {
                error.fix_with_edits("compare it", around("(".into(), format!(") != {}", zero_literal(from))))
            }
            (None, _) => error.note("nothing converts a `Milk`: choose a value with `taste`"),
        }
    }

    /// The operator of link `number` does not take its operands. `right` is the type of all that follows it.
    pub(super) fn wrong_operands(
        &self,
        expr: &Expr,
        types: &[Type],
        number: usize,
        right: Type,
    ) -> Diagnostic {
        let right_span = expr.links.get(number + 1).map_or(expr.last.span, Link::start).to(expr.last.span);
        let label = |ty| format!("this is a `{ty}`");
        let explain = |error| grouping::explain(error, expr, types, self.source);
        let (operand, operator, span) = match &expr.links[number] {
            Link::Binary(operand, operator, span) => (operand, *operator, *span),
            Link::Unary(operator, span) => {
                let error =
                    Diagnostic::error(*span, format!("`{}` does not take a `{right}`", operator.symbol()));
                return explain(error.related(right_span, label(right))).unwrap_or_else(|error| error);
            }
        };
        let left = types[expr.links[..number].iter().filter_map(Link::operand).count()];
        let (symbol, taken) = (operator.symbol(), operator.operand_types());
        let error = Diagnostic::error(span, format!("`{symbol}` does not take a `{left}` and a `{right}`"))
            .related(operand.span, label(left))
            .related(right_span, label(right));
        // A number is sooner made a string than the other way round, and an integer a float.
        let rank = |ty| {
            [Type::Milk, Type::Parmesan, Type::Gorgonzola, Type::Mozzarella].iter().position(|&t| t == ty)
        };
        let (span, from, to) =
            if rank(left) < rank(right) { (operand.span, left, right) } else { (right_span, right, left) };
        explain(error).unwrap_or_else(|error| match from != to && taken.contains(&to) {
            true => self.suggest_conversion(error, span, from, to),
            false => {
                let pairs: Vec<_> = taken.iter().map(|ty| format!("two `{ty}`s")).collect();
                error.note(format!("`{symbol}` takes {}", pairs.join(" or ")))
            }
        })
    }

    fn with_definition(&self, error: Diagnostic, call: &Call) -> Diagnostic {
        match call.callee {
            Some(Callee::Recipe(id)) => error.related(self.syntax.recipes[id].name, "defined here"),
            Some(Callee::Library(Library { name, params, results, .. })) => {
                let results = listed(results.iter().copied().map(Some));
                error.note(format!("the library has `{name}({}) -> {results}`", commas(*params)))
            }
            None => error,
        }
    }

    pub(super) fn wrong_argument_count(&self, call: &Call, count: usize) -> Diagnostic {
        let (name, given) = (self.source.slice(call.name), call.args.len());
        let message = format!("`{name}` takes {}, but is given {given}", counted(count, "argument"));
        self.with_definition(Diagnostic::error(call.span, message), call)
    }

    pub(super) fn wrong_result_count(&self, call: &Call, needed: usize) -> Diagnostic {
        let (name, count) = (self.source.slice(call.name), self.results_of(call).unwrap_or_default().len());
        let verb = if needed == 1 { "is" } else { "are" };
        let message = format!("`{name}` gives {}, but {needed} {verb} needed here", counted(count, "value"));
        let error = self.with_definition(Diagnostic::error(call.span, message), call);
        match count {
            0 => error.note("a recipe that returns `Ricotta` is called as a statement of its own"),
            1 => error,
            _ => error.note(format!("take them all, with a variable for each: `a, b = {name}(…);`")),
        }
    }

    /// Says why the recipe has the results that it has. `culprit` is where it was given others.
    pub(super) fn explain_results(
        &self,
        mut error: Diagnostic,
        id: RecipeId,
        culprit: Span,
        number: usize,
    ) -> Diagnostic {
        let recipe = &self.syntax.recipes[id];
        if let Some(arrow) = recipe.arrow {
            return error.related(arrow, "the recipe says here what it gives");
        } else if has_enough_errors(self.front) {
            return error;
        }
        // An integer standing alone is the weakest reason.
        let mut reasons = Vec::new();
        recipe.body.for_each_prepare(&mut |values, span| {
            if let Some(value) = values.get(number).or(values.first())
                && (span.end < culprit.end || culprit.start < span.start)
            {
                reasons.push((matches!(value.alone(), Some(OperandKind::Integer(_))), span));
            }
        });
        if let Some((_, span)) = reasons.into_iter().min() {
            let results = listed(recipe.results.iter().flatten().copied());
            error = error.related(span, format!("here it gives `{results}`"));
        }
        error.note("every `prepare` of a recipe must give the same types")
    }

    fn disagreement(&self, id: RecipeId, span: Span, what: &str) -> Diagnostic {
        let recipe = &self.syntax.recipes[id];
        let results = listed(recipe.results.iter().flatten().copied());
        let message = format!("`{}` gives `{results}`, but {what}", self.source.slice(recipe.name));
        self.explain_results(Diagnostic::error(span, message), id, span, 0)
    }

    pub(super) fn missing_value(&self, id: RecipeId, span: Span, label: &str) -> Diagnostic {
        let mut error = self.disagreement(id, span, "on this path it returns no value").label(label);
        error.notes = vec!["only the entry may give a value on some paths and none on others".into()];
        error
    }

    pub(super) fn wrong_value_count(&self, id: RecipeId, span: Span, count: usize) -> Diagnostic {
        self.disagreement(id, span, &format!("this `prepare` gives {}", counted(count, "value")))
    }

    pub(super) fn wrong_results(&self, id: RecipeId, call: &Call) -> Diagnostic {
        let given = listed(self.results_of(call).unwrap_or_default());
        self.disagreement(id, call.span, &format!("this call gives `{given}`"))
    }
}
