//! The names that the C library's headers declare, or that compilers build in.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

static NAMES: LazyLock<FxHashSet<&str>> =
    LazyLock::new(|| include_str!("c_library.txt").split_whitespace().collect());

/// Each mathematical function comes in a variant for each float type.
const FLOAT_SUFFIXES: [&str; 12] =
    ["", "f", "l", "f16", "f32", "f64", "f128", "f32x", "f64x", "d32", "d64", "d128"];

pub fn is_library_name(name: &str) -> bool {
    FLOAT_SUFFIXES.iter().filter_map(|suffix| name.strip_suffix(suffix)).any(|stem| NAMES.contains(stem))
}
