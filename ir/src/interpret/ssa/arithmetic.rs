//! What each operation computes, on bits as [`Type::wrap`] gives them.
//!
//! Constant folding has its own copy on purpose, so that each checks the other. This one works in 128
//! bits, where nothing overflows, and wraps at the end.

use std::cmp::Ordering;

use crate::cfg::{BinaryOp, Condition, Type, UnaryOp};

/// `None` for the logarithm of zero.
pub fn unary(op: UnaryOp, from: Type, to: Type, a: i64) -> Option<i64> {
    Some(match op {
        UnaryOp::Convert if from.is_float() && to.is_float() => to.encode_float(from.decode_float(a)),
        UnaryOp::Convert if from.is_float() => {
            let number = from.decode_float(a);
            let fits = !number.is_nan() && (to.min().into()..=to.max().into()).contains(&(number as i128));
            if fits { number as i64 } else { to.min() }
        }
        // Going through an `f64` would round twice.
        UnaryOp::Convert if to == Type::F32 => (a as f32).to_bits().into(),
        UnaryOp::Convert if to == Type::F64 => to.encode_float(a as f64),
        UnaryOp::Convert => to.wrap(a),
        UnaryOp::ZeroExtend => from.unsigned(a) as i64,
        UnaryOp::Bitcast => a,
        UnaryOp::Sqrt => to.encode_float(from.decode_float(a).sqrt()),
        UnaryOp::Abs => to.encode_float(from.decode_float(a).abs()),
        UnaryOp::Trunc => to.encode_float(from.decode_float(a).trunc()),
        UnaryOp::Floor => to.encode_float(from.decode_float(a).floor()),
        UnaryOp::Single => to.encode_float(f64::from(from.decode_float(a) as f32)),
        UnaryOp::Lane | UnaryOp::Bits | UnaryOp::Poll => a,
        UnaryOp::Ones => a.count_ones().into(),
        // The interpreter is a processor that has everything.
        UnaryOp::Cpuid | UnaryOp::Xgetbv => -1,
        UnaryOp::Log2 => (a as u64).checked_ilog2()?.into(),
    })
}

/// `None` for a zero divisor, and for a raw division whose quotient does not fit.
pub fn binary(op: BinaryOp, ty: Type, a: i64, b: i64) -> Option<i64> {
    use BinaryOp::*;
    if ty.is_float() {
        // An `f64` is wide enough that rounding again to `f32` gives the correctly rounded result.
        let (a, b) = (ty.decode_float(a), ty.decode_float(b));
        return Some(ty.encode_float(match op {
            Add => a + b,
            Sub => a - b,
            Mul => a * b,
            _ => a / b,
        }));
    }
    let (width, count) = (ty.bits(), b as u32 & (ty.bits() - 1));
    let (unsigned_a, unsigned_b) = (u128::from(ty.unsigned(a)), u128::from(ty.unsigned(b)));
    let (a, b) = (i128::from(a), i128::from(b));
    let result = match op {
        Add => a + b,
        Sub => a - b,
        Mul => a * b,
        SDiv | SRem if a.checked_div(b)? > ty.max().into() => return None,
        Div | SDiv => a.checked_div(b)?,
        Rem | SRem => a.checked_rem(b)?,
        And => a & b,
        Or => a | b,
        Xor => a ^ b,
        Shl => a << count,
        Shr => a >> count,
        UShr => (unsigned_a >> count) as i128,
        RotateRight => ((unsigned_a << width | unsigned_a) >> count) as i128,
        MulHigh => (a * b) >> width,
        UMulHigh => ((unsigned_a * unsigned_b) >> width) as i128,
        UDiv => unsigned_a.checked_div(unsigned_b)? as i128,
        URem => unsigned_a.checked_rem(unsigned_b)? as i128,
        UDivHigh if unsigned_a >= unsigned_b => return None,
        UDivHigh => ((unsigned_a << width) / unsigned_b) as i128,
    };
    Some(ty.wrap(result as i64))
}

pub fn compare(condition: Condition, ty: Type, a: i64, b: i64) -> bool {
    use Condition::*;
    let order = match () {
        _ if ty.is_float() => ty.decode_float(a).partial_cmp(&ty.decode_float(b)),
        _ if condition.is_unsigned() => Some(ty.unsigned(a).cmp(&ty.unsigned(b))),
        _ => Some(a.cmp(&b)),
    };
    match order {
        None => condition == Ne,
        Some(Ordering::Less) => matches!(condition, Ne | Lt | Le | ULt | ULe),
        Some(Ordering::Equal) => matches!(condition, Eq | Le | Ge | ULe | UGe),
        Some(Ordering::Greater) => matches!(condition, Ne | Gt | Ge | UGt | UGe),
    }
}
