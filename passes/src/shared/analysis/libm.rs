//! The functions of the C library that only compute. They may set `errno`, which a program has no way to read.

use mcc_ir::cfg::{Function, Linkage, Type, symbol};

const UNARY: &[&str] = &[
    "acos", "acosh", "asin", "asinh", "atan", "atanh", "cbrt", "ceil", "cos", "cosh", "erf", "erfc", "exp",
    "exp2", "expm1", "fabs", "floor", "log", "log10", "log1p", "log2", "round", "sin", "sinh", "sqrt", "tan",
    "tanh", "tgamma", "trunc",
];
const BINARY: &[&str] = &["atan2", "copysign", "fdim", "fmax", "fmin", "fmod", "hypot", "pow", "remainder"];

/// The name, without the `f` of the `f32` variant, if this imports such a function with the types that C gives it.
pub fn math_function(import: &Function) -> Option<&str> {
    let (name, &[ty]) = (symbol(&import.name), import.results.as_slice()) else { return None };
    if import.linkage != Linkage::Import || import.params.iter().any(|&param| param != ty) {
        return None;
    }
    let name = match (ty, name) {
        (Type::I32, "abs") | (Type::I64, "labs" | "llabs") => {
            return (import.params.len() == 1).then_some("abs");
        }
        (Type::F32, _) => name.strip_suffix('f')?,
        (Type::F64, _) => name,
        _ => return None,
    };
    [&[], UNARY, BINARY].get(import.params.len())?.contains(&name).then_some(name)
}
