//! Arithmetic at compile time. The interpreters have their own, so that each checks the other.

use mcc_ir::cfg::{BinaryOp, Condition, Function, Op, Type, UnaryOp, Value};

/// The value of `inst`, if it follows from the operands that are `known`. A division that fails has none.
pub fn evaluate(
    function: &Function,
    inst: Value,
    mut known: impl FnMut(Value) -> Option<i64>,
) -> Option<i64> {
    let ty = function[inst].ty;
    let bits = match function[inst].op {
        Op::Unary(op, a) => unary(op, function[a].ty, ty, known(a)?)?,
        Op::Binary(op, a, b) if ty.is_float() => float_binary(op, ty, known(a)?, known(b)?)?,
        Op::Binary(op, a, b) => integer_binary(op, ty, known(a)?, known(b)?)?,
        Op::Compare(condition, a, b) => compare(condition, function[a].ty, known(a)?, known(b)?).into(),
        Op::Select(condition, a, b) => {
            let chosen = if known(condition)? != 0 { a } else { b };
            known(chosen)?
        }
        _ => return None,
    };
    Some(ty.wrap(bits))
}

fn unary(op: UnaryOp, from: Type, to: Type, a: i64) -> Option<i64> {
    Some(match op {
        UnaryOp::ZeroExtend => from.unsigned(a) as i64,
        UnaryOp::Bitcast => a,
        UnaryOp::Sqrt => to.encode_float(Some(from.decode_float(a).sqrt()).filter(|root| !root.is_nan())?),
        UnaryOp::Abs => a & to.max(),
        UnaryOp::Ones => a.count_ones().into(),
        // These depend on the lanes or on the processor, or are only used with lanes.
        UnaryOp::Trunc
        | UnaryOp::Floor
        | UnaryOp::Single
        | UnaryOp::Lane
        | UnaryOp::Bits
        | UnaryOp::Poll
        | UnaryOp::Cpuid
        | UnaryOp::Xgetbv => return None,
        UnaryOp::Log2 => (a as u64).checked_ilog2()?.into(),
        UnaryOp::Convert => match (from.is_float(), to) {
            (true, Type::F32 | Type::F64) => to.encode_float(from.decode_float(a)),
            (true, _) => {
                let (whole, limit) = (from.decode_float(a).trunc(), -(to.min() as f64));
                if (-limit..limit).contains(&whole) { whole as i64 } else { to.min() }
            }
            // By way of an `f64` it would be rounded twice.
            (false, Type::F32) => (a as f32).to_bits().into(),
            (false, Type::F64) => to.encode_float(a as f64),
            (false, _) => a,
        },
    })
}

/// An `f64` has digits enough that rounding its result to an `f32` gives the `f32` operation's own.
fn float_binary(op: BinaryOp, ty: Type, a: i64, b: i64) -> Option<i64> {
    let (a, b) = (ty.decode_float(a), ty.decode_float(b));
    let result = match op {
        BinaryOp::Add => a + b,
        BinaryOp::Sub => a - b,
        BinaryOp::Mul => a * b,
        BinaryOp::Div => a / b,
        _ => return None,
    };
    // Which NaN comes out depends on the processor, so that is left to the one that runs the program.
    (!result.is_nan()).then(|| ty.encode_float(result))
}

/// Computes in 128 bits, where nothing overflows. The caller wraps the result.
pub fn integer_binary(op: BinaryOp, ty: Type, a: i64, b: i64) -> Option<i64> {
    use BinaryOp::*;
    let (width, count) = (ty.bits(), b as u32 % ty.bits());
    let (unsigned_a, unsigned_b) = (u128::from(ty.unsigned(a)), u128::from(ty.unsigned(b)));
    let (a, b) = (i128::from(a), i128::from(b));
    Some(match op {
        Add => (a + b) as i64,
        Sub => (a - b) as i64,
        Mul => (a * b) as i64,
        Div | SDiv => a.checked_div(b)? as i64,
        Rem | SRem => a.checked_rem(b)? as i64,
        And => (a & b) as i64,
        Or => (a | b) as i64,
        Xor => (a ^ b) as i64,
        Shl => (a << count) as i64,
        Shr => (a >> count) as i64,
        UShr => (unsigned_a >> count) as i64,
        RotateRight => ((unsigned_a << width | unsigned_a) >> count) as i64,
        MulHigh => ((a * b) >> width) as i64,
        UMulHigh => ((unsigned_a * unsigned_b) >> width) as i64,
        UDiv => unsigned_a.checked_div(unsigned_b)? as i64,
        URem => unsigned_a.checked_rem(unsigned_b)? as i64,
        UDivHigh => (unsigned_a << width).checked_div(unsigned_b)? as i64,
    })
}

pub fn compare(condition: Condition, ty: Type, a: i64, b: i64) -> bool {
    use Condition::*;
    let order = match ty {
        Type::F32 | Type::F64 => ty.decode_float(a).partial_cmp(&ty.decode_float(b)),
        _ if condition.is_unsigned() => Some(ty.unsigned(a).cmp(&ty.unsigned(b))),
        _ => Some(a.cmp(&b)),
    };
    order.map_or(condition == Ne, |order| match condition {
        Eq => order.is_eq(),
        Ne => order.is_ne(),
        Lt | ULt => order.is_lt(),
        Le | ULe => order.is_le(),
        Gt | UGt => order.is_gt(),
        Ge | UGe => order.is_ge(),
    })
}

/// The number whose product with an odd one wraps to 1. Newton's method doubles the right bits with each step.
pub fn inverse(odd: i64) -> i64 {
    (0..5).fold(odd, |x, _| x.wrapping_mul(2i64.wrapping_sub(odd.wrapping_mul(x))))
}
