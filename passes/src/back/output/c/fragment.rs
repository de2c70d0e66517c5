//! A piece of a C expression, with what must be known to put it into a larger one.

use std::fmt::Write;

use mcc_ir::core::{Effects, Type};
use mcc_ir::listing::commas;

/// How tightly an expression's outermost operator binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Binding {
    Logic,
    Comparison,
    Shift,
    Sum,
    Product,
    Prefix,
    Primary,
}

/// The least and the greatest value that an integer may have. It is wide enough for results that overflow.
pub type Range = (i128, i128);

pub fn range_of(ty: Type) -> Range {
    if ty.is_integer() || ty == Type::Bool {
        (ty.lowered().min().into(), ty.lowered().max().into())
    } else {
        (0, -1)
    }
}

pub fn fits((low, high): Range, ty: Type) -> bool {
    let (least, greatest) = range_of(ty);
    least <= low && high <= greatest
}

#[derive(Clone, Debug)]
pub struct Fragment {
    pub text: String,
    pub binding: Binding,
    /// Its type in core. In C an integer may have a narrower one that holds it.
    pub ty: Type,
    /// Whether its type in C is `int64_t`.
    pub is_wide: bool,
    pub range: Range,
    pub effects: Effects,
    pub is_literal: bool,
}

impl Fragment {
    /// Something that may have any value of its type.
    pub fn new(text: impl Into<String>, binding: Binding, ty: Type, effects: Effects) -> Fragment {
        let (is_wide, range) = (ty == Type::I64, range_of(ty));
        Fragment { text: text.into(), binding, ty, is_wide, range, effects, is_literal: false }
    }

    pub fn name(name: impl Into<String>, ty: Type) -> Fragment {
        Fragment::new(name, Binding::Primary, ty, Effects::NONE)
    }

    fn literal(text: String, ty: Type) -> Fragment {
        let binding = if text.starts_with('-') { Binding::Prefix } else { Binding::Primary };
        Fragment { is_literal: true, ..Fragment::new(text, binding, ty, Effects::NONE) }
    }

    pub fn integer(value: i64, ty: Type) -> Fragment {
        let is_wide = ty == Type::I64 && value.unsigned_abs() > i32::MAX as u64;
        let text = match (ty, value) {
            (Type::Bool, _) => (value != 0).to_string(),
            (Type::Pointer(_), _) => "NULL".into(),
            (Type::I8, 9 | 10 | 32..127) => format!("{:?}", value as u8 as char),
            (_, i64::MIN) => "INT64_MIN".into(),
            _ if is_wide => format!("INT64_C({value})"),
            (_, -0x8000_0000) => "INT32_MIN".into(),
            _ => value.to_string(),
        };
        Fragment { is_wide, range: (value.into(), value.into()), ..Fragment::literal(text, ty) }
    }

    pub fn float(value: f64, ty: Type) -> Fragment {
        let cast = if ty == Type::F32 { "" } else { "(double)" };
        let text = match ty {
            _ if value.is_nan() => format!("{cast}NAN"),
            _ if value.is_infinite() => format!("{}{cast}INFINITY", if value < 0.0 { "-" } else { "" }),
            Type::F32 => format!("{:?}f", value as f32),
            _ => format!("{value:?}"),
        };
        Fragment::literal(text, ty)
    }

    pub fn string(text: String) -> Fragment {
        Fragment::literal(text, Type::String)
    }

    pub fn call(name: &str, args: &[Fragment], ty: Type, effects: Effects) -> Fragment {
        let effects = args.iter().fold(effects, |effects, arg| effects | arg.effects);
        let text = format!("{name}({})", commas(args.iter().map(|arg| &arg.text)));
        Fragment::new(text, Binding::Primary, ty, effects)
    }

    /// The text, in parentheses unless it binds at least this tightly.
    pub fn bound(&self, binding: Binding) -> String {
        if self.binding >= binding { self.text.clone() } else { format!("({})", self.text) }
    }

    /// Applies a cast, `-` or `!`.
    pub fn prefixed(&self, prefix: &str, ty: Type) -> Fragment {
        let needed =
            if prefix == "-" && self.text.starts_with('-') { Binding::Primary } else { Binding::Prefix };
        Fragment::new(format!("{prefix}{}", self.bound(needed)), Binding::Prefix, ty, self.effects)
    }

    /// Parentheses go where C needs them, and where compilers warn that a reader may.
    pub fn infix(&self, symbol: &str, right: &Fragment, binding: Binding, ty: Type) -> Fragment {
        let (left_needs, right_needs) = match binding {
            Binding::Logic => (Binding::Comparison, Binding::Comparison),
            Binding::Comparison if self.text.starts_with('!') => (Binding::Primary, Binding::Sum),
            Binding::Comparison => (Binding::Sum, Binding::Sum),
            Binding::Sum => (Binding::Sum, Binding::Product),
            Binding::Product => (Binding::Product, Binding::Prefix),
            _ => (Binding::Prefix, Binding::Prefix),
        };
        let text = format!("{} {symbol} {}", self.bound(left_needs), right.bound(right_needs));
        Fragment::new(text, binding, ty, self.effects | right.effects)
    }
}

/// A string literal. Only letters and visible ASCII stand for themselves, and no `??` starts a trigraph.
pub fn quoted(text: &str) -> String {
    let mut out = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' | '\n' | '\t' | '\r' => out.extend(c.escape_default()),
            '?' if out.ends_with('?') => out.push_str("\\?"),
            _ if c == ' ' || c.is_ascii_graphic() || c.is_alphanumeric() => out.push(c),
            _ => c.encode_utf8(&mut [0; 4]).bytes().for_each(|byte| _ = write!(out, "\\{byte:03o}")),
        }
    }
    out + "\""
}
