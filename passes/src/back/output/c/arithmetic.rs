//! Operators and conversions on numbers. C's own operator is used wherever the ranges of the operands
//! show that it cannot overflow.

use mcc_ir::core::{Comparison, Effects, Operator, Type};
use mcc_ir::source::Position;

use super::fragment::{Binding, Fragment, Range, fits, range_of};
use super::scalar_name;

/// The arguments that tell a helper where to report an error.
pub fn location(position: Position) -> [Fragment; 2] {
    [position.line, position.column].map(|number| Fragment::integer(number.into(), Type::I32))
}

fn helper(name: &str, args: &[Fragment], ty: Type, effects: Effects) -> Fragment {
    let (suffix, result) = if ty == Type::I32 { ("32", ty) } else { ("", Type::I64) };
    convert(Fragment::call(&format!("{name}{suffix}"), args, result, effects), ty)
}

fn cast(value: &Fragment, to: Type) -> Fragment {
    value.prefixed(&format!("({})", scalar_name(to.lowered())), to)
}

pub fn convert(value: Fragment, to: Type) -> Fragment {
    match (value.ty, to) {
        (Type::Bool, Type::Bool) => value,
        (Type::Pointer(_), _) => compare(value.clone(), Comparison::NotEqual, Fragment::integer(0, value.ty)),
        (_, Type::Bool) => compare(value, Comparison::NotEqual, Fragment::integer(0, Type::I32)),
        (Type::F32 | Type::F64, Type::I32 | Type::I64) => helper("to_integer", &[value], to, Effects::NONE),
        (_, Type::I8 | Type::I32 | Type::I64)
            if fits(value.range, to) && (!value.is_wide || to == Type::I64) =>
        {
            Fragment { ty: to, ..value }
        }
        _ => cast(&value, to),
    }
}

pub fn not(value: Fragment) -> Fragment {
    value.prefixed("!", Type::Bool)
}

pub fn compare(mut left: Fragment, comparison: Comparison, right: Fragment) -> Fragment {
    // A `bool` that core has widened is still one in C.
    let is_truth = left.ty == Type::Bool
        || left.range == (0, 1) && matches!(left.binding, Binding::Primary | Binding::Comparison);
    let is_equality = matches!(comparison, Comparison::Equal | Comparison::NotEqual);
    if is_truth && is_equality && right.is_literal && matches!(right.range, (0, 0) | (1, 1)) {
        left.ty = Type::Bool;
        return if (comparison == Comparison::Equal) == (right.range.0 == 1) { left } else { not(left) };
    }
    if (left.ty.is_integer() || left.ty == Type::Bool) && looks_pointless(&left, &right) {
        left = Fragment::call("as_number", &[left], Type::I64, Effects::NONE);
    } else if matches!(left.ty, Type::Pointer(_)) && left.text == right.text {
        return Fragment::integer((comparison == Comparison::Equal).into(), Type::Bool);
    }
    left.infix(comparison.symbol(), &right, Binding::Comparison, Type::Bool)
}

/// Whether a compiler might see that the comparison always comes out the same: its sides are made of the
/// same words, or one is a constant at or beyond the limits of the other.
fn looks_pointless(a: &Fragment, b: &Fragment) -> bool {
    let words = |side: &Fragment| {
        let words = side.text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        let is_name = |word: &&str| {
            word.starts_with(char::is_alphabetic)
                && !word.ends_with("_t")
                && !matches!(*word, "signed" | "char")
        };
        let mut names: Vec<String> = words.filter(is_name).map(Into::into).collect();
        names.sort_unstable();
        names
    };
    let is_beyond = |constant: &Fragment, other: &Fragment| {
        let ((value, same), (low, high)) = (constant.range, other.range);
        let is_narrow = !other.is_wide && !other.is_literal && other.range != range_of(Type::I32);
        value == same && is_narrow && (value <= low || value >= high)
    };
    let is_plain = |side: &Fragment| {
        !side.is_literal && !side.text.contains("wrap_") && !side.effects.has_any(Effects::MAY_NOT_END)
    };
    is_beyond(a, b) || is_beyond(b, a) || is_plain(a) && a.range == b.range && words(a) == words(b)
}

pub fn arithmetic(left: Fragment, operator: Operator, right: Fragment, position: Position) -> Fragment {
    let ty = left.ty;
    let binding =
        if matches!(operator, Operator::Add | Operator::Sub) { Binding::Sum } else { Binding::Product };
    match operator {
        Operator::And => left.infix("&&", &right, Binding::Logic, ty),
        Operator::Or => left.infix("||", &right, Binding::Logic, ty),
        Operator::Xor => compare(left, Comparison::NotEqual, right),
        Operator::Sub if left.text == "-0.0" => right.prefixed("-", ty),
        _ if !ty.is_integer() => left.infix(operator.symbol(), &right, binding, ty),
        Operator::ShiftLeft => helper("wrap_shl", &[left, right], ty, Effects::NONE),
        Operator::ShiftRight => shift_right(left, right),
        _ => match exact_range(left.range, operator, right.range) {
            // Bytes are computed as `int`s.
            Some(range) if fits(range, if ty == Type::I8 { Type::I32 } else { ty }) => {
                let left = if fits(range, Type::I32) || right.is_wide { left } else { widened(left) };
                let result = left.infix(operator.symbol(), &right, binding, ty);
                convert(Fragment { range, is_wide: left.is_wide || right.is_wide, ..result }, ty)
            }
            _ => {
                let [line, column] = location(position);
                match operator {
                    Operator::Add => helper("wrap_add", &[left, right], ty, Effects::NONE),
                    Operator::Sub => helper("wrap_sub", &[left, right], ty, Effects::NONE),
                    Operator::Mul => helper("wrap_mul", &[left, right], ty, Effects::NONE),
                    Operator::Div => helper("checked_div", &[left, right, line, column], ty, Effects::ACTS),
                    _ => helper("checked_rem", &[left, right, line, column], ty, Effects::ACTS),
                }
            }
        },
    }
}

/// A 64-bit value that C too takes for one.
fn widened(value: Fragment) -> Fragment {
    if value.is_wide || value.ty != Type::I64 {
        value
    } else {
        Fragment { range: value.range, ..cast(&value, Type::I64) }
    }
}

fn shift_right(left: Fragment, count: Fragment) -> Fragment {
    let mask = i64::from(left.ty.lowered().bits()) - 1;
    let count = match count.range {
        (low, high) if low >= 0 && high <= mask.into() => count,
        _ => count.infix("&", &Fragment::integer(mask, Type::I32), Binding::Shift, count.ty),
    };
    let range = (left.range.0.min(0), left.range.1.max(0));
    Fragment { range, ..widened(left.clone()).infix(">>", &count, Binding::Shift, left.ty) }
}

/// The range of the result before it wraps; none if the operation may fail, or C's may.
fn exact_range((a, b): Range, operator: Operator, (c, d): Range) -> Option<Range> {
    let corners = match operator {
        Operator::Add => [a + c, b + d, a + c, b + d],
        Operator::Sub => [a - d, b - c, a - d, b - c],
        Operator::Mul => [a * c, a * d, b * c, b * d],
        _ if c <= 0 && d >= -1 => return None,
        Operator::Div => [a / c, a / d, b / c, b / d],
        _ => {
            let most = c.abs().max(d.abs()) - 1;
            [a.clamp(-most, 0), b.clamp(0, most), 0, 0]
        }
    };
    Some((corners.into_iter().min()?, corners.into_iter().max()?))
}
