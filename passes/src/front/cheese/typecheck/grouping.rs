//! Explains a type error that would not be one if operators had their usual priorities.
//!
//! ```text
//! i + 1 < n    means    i + (1 < n)    and was meant as    (i + 1) < n
//! ```

use std::collections::BTreeMap;

use super::*;

/// A longer chain is not explained: nobody could read it in a message.
const LONGEST: usize = 32;

/// Adds the explanation and the fix, if that is what is wrong. `types` are those of the operands.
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
