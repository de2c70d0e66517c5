//! What an object and an assembly listing must agree on: the names of symbols, where globals lie, and what the
//! linker is promised.

use mcc_ir::cfg::{self, Global, Linkage};
use mcc_ir::object::Code;
use rustc_hash::FxHashSet;

use crate::shared::options::Target;

pub struct Names<'a> {
    /// The symbols that other objects see, or define.
    external: FxHashSet<&'a str>,
    prefix: &'static str,
}

impl<'a> Names<'a> {
    pub fn new(code: &'a Code, target: Target) -> Names<'a> {
        let functions = code.functions.iter().map(|function| (&function.name, function.linkage));
        let globals = code.globals.values().map(|global| (&global.name, global.linkage));
        let external = functions.chain(globals).filter(|&(_, linkage)| linkage != Linkage::Internal);
        Names {
            external: external.map(|(name, _)| cfg::symbol(name)).collect(),
            prefix: if target == Target::MacOs { "_" } else { "" },
        }
    }

    pub fn symbol(&self, name: &str, linkage: Linkage) -> String {
        match linkage {
            // The program's own `putchar`, beside the C library's. No name in the IR has a `$`.
            Linkage::Internal if self.external.contains(name) => format!("{}{name}$local", self.prefix),
            Linkage::Internal => format!("{}{name}", self.prefix),
            Linkage::Export | Linkage::Import => format!("{}{}", self.prefix, cfg::symbol(name)),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Storage {
    Constant,
    Data,
    /// Takes no room in the file.
    Zeroed,
}

impl Storage {
    pub fn of(global: &Global) -> Storage {
        match global.mutable {
            false => Storage::Constant,
            true if global.elements.iter().all(|&element| element == 0) => Storage::Zeroed,
            true => Storage::Data,
        }
    }
}

/// Run-time support keeps words in byte arrays, so every global is aligned for a word.
pub const DATA_ALIGNMENT: u64 = 8;

/// The protection that the code allows, which the linker turns on only if every object does. Each return matches its
/// call; but jumps through tables land on no `endbr64`, so branch tracking is not claimed.
pub const SHADOW_STACK: u32 = 2;
