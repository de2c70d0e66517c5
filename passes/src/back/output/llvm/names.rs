//! LLVM's names: quoted where they need it, and unique within a function.

use mcc_ir::cfg::{self, Linkage};
use rustc_hash::FxHashMap;

/// The inside of an LLVM string.
pub fn escape(bytes: impl Iterator<Item = u8>) -> String {
    let shows = |byte: u8| matches!(byte, b' '..=b'~') && !matches!(byte, b'"' | b'\\');
    bytes
        .map(|byte| if shows(byte) { char::from(byte).to_string() } else { format!("\\{byte:02X}") })
        .collect()
}

fn identifier(sigil: char, name: &str) -> String {
    let is_plain = !name.starts_with(|first: char| first.is_ascii_digit() || first == '-')
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"$._".contains(&byte));
    if is_plain { format!("{sigil}{name}") } else { format!("{sigil}\"{}\"", escape(name.bytes())) }
}

/// An internal name gets a prefix, or a program's own `memset` would receive the calls that LLVM adds.
pub fn symbol(name: &str, linkage: Linkage) -> String {
    match linkage {
        Linkage::Internal => identifier('@', &format!("local.{name}")),
        Linkage::Export | Linkage::Import => identifier('@', cfg::symbol(name)),
    }
}

/// In LLVM a function's values and blocks share one name space.
#[derive(Default)]
pub struct LocalNames {
    times_taken: FxHashMap<String, usize>,
}

impl LocalNames {
    /// `%wish`, or if that is taken `%wish$2`: no name of mcc's has a `$`.
    pub fn take(&mut self, wish: &str) -> String {
        let wish = if wish.starts_with(|first: char| first.is_ascii_digit()) {
            format!("v{wish}")
        } else {
            wish.into()
        };
        let times = self.times_taken.entry(wish.clone()).or_default();
        *times += 1;
        identifier('%', &if *times == 1 { wish } else { format!("{wish}${times}") })
    }
}
