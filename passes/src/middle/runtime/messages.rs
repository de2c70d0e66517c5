//! The texts of run-time errors, as data of the module.

use mcc_ir::cfg::{GlobalId, Module, Type};
use mcc_ir::source::Position;
use rustc_hash::FxHashMap;

use crate::shared::edit::Symbols;

pub(super) struct Messages {
    /// What the data is named after.
    stem: &'static str,
    files: Vec<String>,
    /// Inlining and unrolling make many copies of one check.
    known: FxHashMap<String, GlobalId>,
}

impl Messages {
    pub fn new(stem: &'static str, module: &Module) -> Messages {
        Messages { stem, files: module.files.clone(), known: FxHashMap::default() }
    }

    /// The C string `file:line:column: text`.
    pub fn at(&mut self, position: Position, text: &str, symbols: &mut Symbols) -> GlobalId {
        let file = self.files.get(position.file as usize).map_or("", String::as_str);
        let line = format!("{file}:{}:{}: {text}\0", position.line, position.column);
        *self.known.entry(line).or_insert_with_key(|line| {
            symbols.add_data(self.stem, Type::I8, line.bytes().map(|byte| byte as i8 as i64).collect())
        })
    }
}
