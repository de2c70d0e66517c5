//! Explains a type error, or warns of a value, that would be another if operators had their usual priorities.
//!
//! ```text
//! i + 1 < n    means    i + (1 < n)    and was meant as    (i + 1) < n
//! ```

use std::collections::BTreeMap;

use super::*;

/// A longer chain is not explained: nobody could read it in a message.
const LONGEST: usize = 32;

/// A warning, if the usual rules would give a well-typed chain another value.
pub(super) fn doubt(expr: &Expr, types: &[Type], source: &Source) -> Option<Diagnostic> {
    let (mut later, mut operands) = (Vec::new(), types.iter().rev().skip(1));
    let mut culprit = None;
    for link in expr.links.iter().rev() {
        let (span, differs) = match *link {
            Link::Unary(operator, span) => (span, later.iter().any(|&next| !may_wait_for(operator, next))),
            Link::Binary(_, operator, span) => {
                let ty = *operands.next()?;
                let differs =
                    |&next: &Binary| priority(next) <= priority(operator) && !associates(operator, next, ty);
                let differs = later.iter().any(differs);
                if !later.contains(&operator) {
                    later.push(operator);
                }
                (span, differs)
            }
        };
        if differs {
            culprit = Some(span);
        }
    }
    let message = format!("this `{}` takes all that stands to its right", source.slice(culprit?));
    let doubt =
        Diagnostic::doubt(culprit?, message).label("the usual rules of arithmetic would give another value");
    if expr.links.len() > LONGEST { Some(doubt) } else { explain(doubt, expr, types, source).ok() }
}

/// Whether `a first (b next c)` is `(a first b) next c`, but for the rounding of floats.
fn associates(first: Binary, next: Binary, ty: Type) -> bool {
    use Binary::*;
    match (first, next) {
        (Multiply, Divide) => ty == Type::Gorgonzola,
        (Add, Add | Subtract) | (Equal | NotEqual, Equal | NotEqual | Xor) => true,
        _ => first == next && matches!(first, Multiply | And | Or | Xor),
    }
}

/// Whether `first (a next b)` is `(first a) next b`.
fn may_wait_for(first: Unary, next: Binary) -> bool {
    use Binary::*;
    match first {
        Unary::Negate => matches!(next, Multiply | Divide | Remainder),
        Unary::Not => matches!(next, Equal | NotEqual | Xor),
    }
}

/// Adds the explanation and the fix, if that is what is wrong; or else gives the error back as `Err`.
/// `types` are those of the operands.
pub(super) fn explain(
    error: Diagnostic,
    expr: &Expr,
    types: &[Type],
    source: &Source,
) -> Result<Diagnostic, Diagnostic> {
    let mut reader = UsualReading { expr, types, next_link: 0, next_operand: 0, groups: Vec::new() };
    if expr.links.len() > LONGEST || reader.read(0).is_none() {
        return Err(error);
    }
    let whole = expr.span();
    let actual: Vec<_> = expr.links.iter().skip(1).map(|link| link.start().to(whole)).collect();
    let mut shown = source.slice(whole).to_string();
    for (span, text) in parentheses(&actual).into_iter().rev() {
        shown.insert_str((span.start - whole.start) as usize, &text);
    }
    let shown = shown.split_whitespace().collect::<Vec<_>>().join(" ");
    Ok(error
        .note(format!(
            "no operator has priority: each takes all that stands to its right, so this is `{shown}`"
        ))
        .fix_with_edits("add parentheses", parentheses(&reader.groups)))
}

/// The edits that put each group in parentheses, from left to right.
fn parentheses(groups: &[Span]) -> Vec<(Span, String)> {
    let mut insertions: BTreeMap<u32, String> = BTreeMap::new();
    for group in groups {
        insertions.entry(group.start).or_default().push('(');
        insertions.entry(group.end).or_default().push(')');
    }
    insertions.into_iter().map(|(at, text)| (Span { start: at, end: at }, text)).collect()
}

/// As in C.
fn priority(operator: Binary) -> u8 {
    match operator {
        Binary::Or => 1,
        Binary::And => 2,
        Binary::Xor => 3,
        Binary::Equal | Binary::NotEqual => 4,
        Binary::Less | Binary::LessOrEqual | Binary::Greater | Binary::GreaterOrEqual => 5,
        Binary::Add | Binary::Subtract => 6,
        Binary::Multiply | Binary::Divide | Binary::Remainder => 7,
    }
}

/// Parses a chain again, by precedence climbing.
struct UsualReading<'a> {
    expr: &'a Expr,
    types: &'a [Type],
    next_link: usize,
    next_operand: usize,
    /// What must stand in parentheses for cheese-lang to read it so.
    groups: Vec<Span>,
}

struct Part {
    ty: Type,
    span: Span,
    has_operator: bool,
}

impl UsualReading<'_> {
    /// Reads as far as the operators bind more tightly than `floor`. None if the types do not fit.
    fn read(&mut self, floor: u8) -> Option<Part> {
        let mut left = match self.expr.links.get(self.next_link) {
            Some(&Link::Unary(operator, span)) => {
                self.next_link += 1;
                let inner = self.read(u8::MAX)?;
                Part { ty: operator.result(inner.ty)?, span: span.to(inner.span), has_operator: true }
            }
            link => {
                self.next_operand += 1;
                let span = link.map_or(self.expr.last.span, Link::start);
                Part { ty: self.types[self.next_operand - 1], span, has_operator: false }
            }
        };
        while let Some(&Link::Binary(_, operator, _)) = self.expr.links.get(self.next_link)
            && priority(operator) > floor
        {
            self.next_link += 1;
            let operands_before = self.next_operand;
            let right = self.read(priority(operator))?;
            // Parentheses on the right change nothing, but without them the two sides would look unlike.
            if self.next_operand > operands_before + 1 && left.has_operator {
                self.groups.push(right.span);
            }
            self.groups.extend(left.has_operator.then_some(left.span));
            left = Part {
                ty: operator.result(left.ty, right.ty)?,
                span: left.span.to(right.span),
                has_operator: true,
            };
        }
        Some(left)
    }
}
