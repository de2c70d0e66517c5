//! Chooses names. A program's own name is kept unless C or C++ would take it for something else: then
//! `class` becomes `class_`, `città` becomes `citta`, and an `x` that shadows another becomes `x_2`.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::{Dialect, helpers};
use crate::shared::c_library::is_library_name;

/// Keywords, and the macros of the headers that the output includes. No scope may use them.
const KEYWORDS: &str = include_str!("keywords.txt");
/// Families of macros.
const MACRO_PREFIXES: &str = "PRId PRIi PRIo PRIu PRIx PRIX PRIb SCNd SCNi SCNo SCNu SCNx SCNb INT8_ INT16_ INT32_ \
    INT64_ INT_ INTMAX_ INTPTR_ UINT M_ LC_ FP_ PTHREAD_ CLOCK_ ADJ_ STA_ MOD_ SCHED_ CLONE_ CPU_ ATOMIC_";

/// The name in ASCII letters, digits and underscores.
pub fn ascii(name: &str) -> String {
    let plain = |c: char| match c {
        'a'..='z' | 'A'..='Z' | '0'..='9' => c.to_string(),
        '\0'..='\x7F' => "_".into(),
        _ => format!("u{:x}", u32::from(c)),
    };
    name.nfd().filter(|&c| !is_combining_mark(c)).map(plain).collect()
}

#[derive(Clone)]
pub struct Names {
    reserved_everywhere: FxHashSet<&'static str>,
    /// All that is in scope. Nothing is ever shadowed, since in C a name's scope starts before its value.
    visible: FxHashSet<String>,
    /// The locals among those, the innermost last.
    locals: Vec<String>,
    /// The last number that was put after each name, in this function.
    numbers: FxHashMap<String, usize>,
}

impl Names {
    pub fn new(dialect: Dialect) -> Names {
        let everywhere = KEYWORDS.split_whitespace().chain(helpers::names(dialect));
        Names {
            reserved_everywhere: everywhere.collect(),
            visible: FxHashSet::default(),
            locals: Vec::new(),
            numbers: FxHashMap::default(),
        }
    }

    fn is_reserved(&self, name: &str) -> bool {
        self.reserved_everywhere.contains(name) || name.ends_with("_t") || has_reserved_start(name)
    }

    /// A local may hide a name of the C library, but a function would clash.
    pub fn is_reserved_in_file(&self, name: &str) -> bool {
        self.is_reserved(name) || is_library_name(name)
    }

    /// Takes the name as it is, if it can be.
    pub fn claim_in_file(&mut self, name: &str) -> bool {
        !self.is_reserved_in_file(name) && self.visible.insert(name.into())
    }

    pub fn fresh_in_file(&mut self, wish: &str) -> String {
        self.fresh(wish, Names::is_reserved_in_file)
    }

    pub fn fresh_local(&mut self, wish: &str) -> String {
        let name = self.fresh(wish, Names::is_reserved);
        self.locals.push(name.clone());
        name
    }

    fn fresh(&mut self, wish: &str, is_reserved: fn(&Names, &str) -> bool) -> String {
        let mut stem = if wish.is_ascii() { wish.into() } else { ascii(wish) };
        if has_reserved_start(&stem) {
            stem.insert(0, 'v');
        }
        let mut name = if is_reserved(self, &stem) { format!("{stem}_") } else { stem.clone() };
        while !self.visible.insert(name.clone()) {
            let number = self.numbers.entry(stem.clone()).or_insert(1);
            *number += 1;
            name = format!("{stem}_{number}");
        }
        name
    }

    /// It marks the start of a scope, for [`Names::close_scope`].
    pub fn local_count(&self) -> usize {
        self.locals.len()
    }

    pub fn close_scope(&mut self, mark: usize) {
        self.locals.drain(mark..).for_each(|name| _ = self.visible.remove(&name));
        if mark == 0 {
            self.numbers = FxHashMap::default();
        }
    }
}

fn has_reserved_start(name: &str) -> bool {
    let is_macro = || {
        MACRO_PREFIXES.split_whitespace().any(|prefix| name.len() > prefix.len() && name.starts_with(prefix))
    };
    name.starts_with('_') || name.starts_with(|c: char| c.is_ascii_uppercase()) && is_macro()
}
