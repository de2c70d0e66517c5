//! The operations of the IR, and the values that are worth trying them on.

use mcc_ir::cfg::{BinaryOp, Condition, Type};

const INTEGERS: [Type; 3] = [Type::I8, Type::I32, Type::I64];
pub const TYPES: [Type; 6] = [Type::Bool, Type::I8, Type::I32, Type::I64, Type::F32, Type::F64];

/// All the values of a narrow type, or the boundary values of a wide one.
pub fn values(ty: Type) -> Vec<i64> {
    #[rustfmt::skip]
    const FLOATS: [f64; 20] = [
        0.0, 0.5, 0.1, 1.0, 2.0, 3.0, 127.5, 16777217.0, 2147483520.0, 2147483647.5, 2147483648.0, 2147483649.0,
        9223372036854774784.0, 9223372036854775808.0, 1e-45, 5e-324, 3.4028235e38, f64::MAX, f64::INFINITY, f64::NAN,
    ];
    let near_powers = [7, 8, 24, 31, 32, 53, 62, 63]
        .into_iter()
        .flat_map(|n| [-1, 0, 1].map(|by| (1i64 << n).wrapping_add(by)));
    // The last rounds differently to an `f32` if it goes through an `f64`.
    let others = [0, 1, 2, 3, 5, 7, 9, 10, 31, 32, 63, 64, (1 << 60) + (1 << 36) + 1];
    let mut all: Vec<i64> = match ty {
        Type::Bool | Type::I8 => (ty.min()..=ty.max()).collect(),
        Type::F32 | Type::F64 => {
            FLOATS.iter().flat_map(|&it| [it, -it].map(|it| ty.encode_float(it))).collect()
        }
        _ => near_powers.chain(others).flat_map(|it| [it, it.wrapping_neg()].map(|it| ty.wrap(it))).collect(),
    };
    all.sort_unstable();
    all.dedup();
    all
}

/// The names of the operations with two operands of this type that cannot break a promise.
pub fn operations(ty: Type) -> Vec<&'static str> {
    let binary: Vec<_> = match ty {
        Type::Bool => return vec!["and", "or", "xor", "eq", "ne"],
        Type::I8 => vec!["add", "sub", "mul", "div", "rem", "and", "or", "xor"],
        Type::F32 | Type::F64 => vec!["add", "sub", "mul", "div"],
        _ => BinaryOp::ALL.iter().filter(|op| !op.is_raw_division()).map(|op| op.name()).collect(),
    };
    let conditions = Condition::ALL.iter().filter(|condition| ty.is_integer() || !condition.is_unsigned());
    binary.into_iter().chain(conditions.map(|condition| condition.name())).collect()
}

pub fn is_comparison(op: &str) -> bool {
    Condition::ALL.iter().any(|condition| condition.name() == op)
}

pub fn conversions(from: Type) -> Vec<(&'static str, Type)> {
    let is_wide = |ty: Type| ty.bytes() >= 4;
    let converts = |&to: &Type| {
        to != from && to != Type::Bool && (is_wide(from) && is_wide(to) || !from.is_float() && !to.is_float())
    };
    let mut all: Vec<_> = TYPES.into_iter().filter(converts).map(|to| ("convert", to)).collect();
    all.extend(
        INTEGERS
            .into_iter()
            .filter(|to| from.is_integer() && to.bytes() > from.bytes())
            .map(|to| ("zext", to)),
    );
    all.extend([("sqrt", from), ("abs", from)].into_iter().filter(|_| from.is_float()));
    all
}
