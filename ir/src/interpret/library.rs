//! The functions of the C library that depend on nothing but their arguments.

use crate::cfg::{Type, symbol};

/// Tries each C name with the Rust method that does the same.
macro_rules! float_functions {
    ($name:expr, $args:expr) => {
        match ($name, $args) {
            ("sqrt", &[x]) => x.sqrt(),
            ("cbrt", &[x]) => x.cbrt(),
            ("fabs", &[x]) => x.abs(),
            ("floor", &[x]) => x.floor(),
            ("ceil", &[x]) => x.ceil(),
            ("trunc", &[x]) => x.trunc(),
            ("round", &[x]) => x.round(),
            ("rint" | "nearbyint", &[x]) => x.round_ties_even(),
            ("exp", &[x]) => x.exp(),
            ("exp2", &[x]) => x.exp2(),
            ("expm1", &[x]) => x.exp_m1(),
            ("log", &[x]) => x.ln(),
            ("log2", &[x]) => x.log2(),
            ("log10", &[x]) => x.log10(),
            ("log1p", &[x]) => x.ln_1p(),
            ("sin", &[x]) => x.sin(),
            ("cos", &[x]) => x.cos(),
            ("tan", &[x]) => x.tan(),
            ("asin", &[x]) => x.asin(),
            ("acos", &[x]) => x.acos(),
            ("atan", &[x]) => x.atan(),
            ("sinh", &[x]) => x.sinh(),
            ("cosh", &[x]) => x.cosh(),
            ("tanh", &[x]) => x.tanh(),
            ("pow", &[x, y]) => x.powf(y),
            ("fmod", &[x, y]) => x % y,
            ("atan2", &[y, x]) => y.atan2(x),
            ("hypot", &[x, y]) => x.hypot(y),
            ("fmin", &[x, y]) => x.min(y),
            ("fmax", &[x, y]) => x.max(y),
            ("copysign", &[x, y]) => x.copysign(y),
            _ => return None,
        }
    };
}

/// The result, if this is such a function and is declared with the types that C gives it.
pub fn call(name: &str, params: &[Type], results: &[Type], args: &[i64]) -> Option<i64> {
    let (name, &[ty]) = (symbol(name), results) else { return None };
    if params.iter().any(|&param| param != ty) {
        return None;
    }
    Some(match (ty, name, args) {
        (Type::I64, "labs" | "llabs", &[x]) | (Type::I32, "abs", &[x]) => ty.wrap(x.wrapping_abs()),
        (Type::F64, ..) => {
            let args: Vec<f64> = args.iter().map(|&bits| f64::from_bits(bits as u64)).collect();
            float_functions!(name, args.as_slice()).to_bits() as i64
        }
        (Type::F32, ..) => {
            let args: Vec<f32> = args.iter().map(|&bits| f32::from_bits(bits as u32)).collect();
            float_functions!(name.strip_suffix('f')?, args.as_slice()).to_bits().into()
        }
        _ => return None,
    })
}
