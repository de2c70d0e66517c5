//! The names of values, blocks and variables.

use std::sync::Arc;

/// A name from the source. It is shared, because passes copy values freely.
pub type Name = Arc<String>;

/// What a value, block or variable is called in IR text: `x`, `x.7` or just `7`.
///
/// It is given once and survives every pass, so that dumps of two passes can be compared.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Label {
    pub name: Option<Name>,
    pub number: Option<u32>,
}

/// `x`, `x.7` or `7`, after a sigil.
pub fn label_text(sigil: &str, label: &Label) -> String {
    match (&label.name, label.number) {
        (Some(name), Some(number)) => format!("{sigil}{name}.{number}"),
        (Some(name), None) => format!("{sigil}{name}"),
        (None, Some(number)) => format!("{sigil}{number}"),
        (None, None) => format!("{sigil}?"),
    }
}

/// `%x`, `%x.7` or `%7`.
pub fn value_name(label: &Label) -> String {
    label_text("%", label)
}

/// `loop`, `loop.7` or `b7`.
pub fn block_name(label: &Label) -> String {
    label_text(if label.name.is_some() { "" } else { "b" }, label)
}
