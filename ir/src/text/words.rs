//! How labels, operations, types and constants are spelled, in both directions.

use std::sync::Arc;

use crate::cfg::{Exit, Label, Op, Type};

/// Larger numbers count as part of the name, which leaves passes room to number new labels.
const LARGEST_LABEL_NUMBER: u32 = 1 << 30;

/// Only a number that prints back the same counts as one.
fn label_number(digits: &str) -> Option<u32> {
    let is_canonical = digits == "0" || digits.starts_with(|first| ('1'..='9').contains(&first));
    digits.parse().ok().filter(|&number| is_canonical && number <= LARGEST_LABEL_NUMBER)
}

/// Reads a label that has lost its sigil. One with no name is `prefix` and a number.
pub fn parse_label(text: &str, prefix: &str) -> Label {
    if let Some(number) = text.strip_prefix(prefix).and_then(label_number) {
        return Label { name: None, number: Some(number) };
    }
    let numbered = text.rsplit_once('.').and_then(|(name, digits)| Some((name, Some(label_number(digits)?))));
    let (name, number) = numbered.unwrap_or((text, None));
    Label { name: Some(Arc::new(name.to_string())), number }
}

pub fn operation_name(op: &Op) -> &'static str {
    match op {
        Op::Unary(op, _) => op.name(),
        Op::Binary(op, ..) => op.name(),
        Op::Compare(condition, ..) => condition.name(),
        Op::Select(..) => "select",
        Op::Get(_) => "get",
        Op::Set(..) => "set",
        Op::Load(_) => "load",
        Op::Store(..) => "store",
        Op::Call(..) => "call",
        Op::Result(..) => "result",
        Op::Print(_) => "print",
        Op::PrintText(_) => "print_text",
        Op::Read(_) => "read",
        // The verifier refuses these as instructions, but a broken program must print too.
        Op::Const(_) | Op::GlobalAddress(_) | Op::SlotAddress(_) => "constant",
        Op::Param => "parameter",
    }
}

pub fn exit_name(exit: &Exit) -> &'static str {
    match exit {
        Exit::Jump => "jump",
        Exit::Branch(_) => "branch",
        Exit::Switch(..) => "switch",
        Exit::Return(_) => "return",
        Exit::Fail(_) => "fail",
        Exit::Unreachable => "unreachable",
    }
}

pub fn parse_type(text: &str) -> Option<Type> {
    [
        Type::I64,
        Type::I32,
        Type::I8,
        Type::Bool,
        Type::F64,
        Type::F32,
        Type::F64x4,
        Type::F32x8,
        Type::Boolx4,
        Type::Boolx8,
    ]
    .into_iter()
    .find(|ty| ty.name() == text)
}

/// A constant, in a spelling that reads back bit for bit.
pub fn constant_text(ty: Type, bits: i64) -> String {
    let ty = ty.lane();
    match ty {
        Type::Bool => (bits != 0).to_string(),
        Type::F32 | Type::F64 if ty.decode_float(bits).is_nan() => {
            if bits == quiet_nan(ty) {
                "nan".to_string()
            } else {
                format!("nan.{bits:x}")
            }
        }
        Type::F32 => format!("{:?}", f32::from_bits(bits as u32)),
        Type::F64 => format!("{:?}", f64::from_bits(bits as u64)),
        _ => bits.to_string(),
    }
}

fn quiet_nan(ty: Type) -> i64 {
    if ty == Type::F32 { 0x7fc0_0000 } else { 0x7ff8_0000_0000_0000 }
}

/// An integer may be written with a sign or without, in decimal or after `0x`.
pub fn parse_constant(ty: Type, text: &str) -> Option<i64> {
    let ty = ty.lane();
    match ty {
        Type::Bool => text.parse::<bool>().ok().map(i64::from),
        Type::F32 | Type::F64 if text == "nan" => Some(quiet_nan(ty)),
        Type::F32 | Type::F64 if text.starts_with("nan.") => {
            let bits = u64::from_str_radix(&text[4..], 16).ok()? as i64;
            (ty.wrap(bits) == bits && ty.decode_float(bits).is_nan()).then_some(bits)
        }
        Type::F32 => text.parse::<f32>().ok().map(|number| number.to_bits().into()),
        Type::F64 => text.parse::<f64>().ok().map(|number| number.to_bits() as i64),
        _ => {
            let number = match text.strip_prefix("0x") {
                Some(digits) => u64::from_str_radix(digits, 16).ok()?.into(),
                None => text.parse::<i128>().ok()?,
            };
            (ty.min().into()..=ty.unsigned(-1).into()).contains(&number).then(|| ty.wrap(number as i64))
        }
    }
}
