//! The texts of run-time errors, as data of the module.

use mcc_ir::cfg::{GlobalId, Module, Type};
use mcc_ir::source::Position;

use crate::shared::edit::Symbols;

pub(super) struct Messages {
    /// What the data is named after.
    stem: &'static str,
    files: Vec<String>,
}

impl Messages {
    pub fn new(stem: &'static str, module: &Module) -> Messages {
        Messages { stem, files: module.files.clone() }
    }

    /// The C string `file:line:column: text`.
    pub fn at(&self, position: Position, text: &str, symbols: &mut Symbols) -> GlobalId {
        let file = self.files.get(position.file as usize).map_or("", String::as_str);
        let line = format!("{file}:{}:{}: {text}\0", position.line, position.column);
        symbols.add_data(self.stem, Type::I8, line.bytes().map(|byte| byte as i8 as i64).collect())
    }
}
