//! The dump of an object file: what a linker reads in it, and then its code.

use mcc_ir::listing::Listing;
use mcc_ir::object::Code;
use object::{File, Object, ObjectSection, ObjectSymbol, RelocationTarget, SectionKind, Symbol, SymbolKind};

/// `bytes` is what `emit` made of `code`.
pub fn listing(code: &Code, bytes: &[u8]) -> Listing {
    let mut listing = Listing::default();
    describe_file(&mut listing, bytes).expect("mcc can read its own object");
    for (line, source_line) in mcc_ir::object::print(code).lines() {
        listing.line(0, source_line, line);
    }
    listing
}

fn describe_file(listing: &mut Listing, bytes: &[u8]) -> object::Result<()> {
    let file = File::parse(bytes)?;
    let is_named = |symbol: &Symbol| !matches!(symbol.kind(), SymbolKind::File | SymbolKind::Section);
    for section in file.sections().filter(|section| section.kind() != SectionKind::Metadata) {
        listing.line(0, 0, format_args!("section {}: {} bytes", section.name()?, section.size()));
        for symbol in file.symbols().filter(is_named) {
            if symbol.section_index() == Some(section.index()) {
                let scope = if symbol.is_global() { "global" } else { "local" };
                let offset = symbol.address() - section.address();
                listing.line(1, 0, format_args!("{offset:04x}  {scope} symbol {}", symbol.name()?));
            }
        }
        for (offset, relocation) in section.relocations() {
            let RelocationTarget::Symbol(target) = relocation.target() else { continue };
            let target = file.symbol_by_index(target)?;
            let name = match target.section_index() {
                Some(home) if !is_named(&target) => file.section_by_index(home)?.name()?,
                _ => target.name()?,
            };
            let origin = if target.is_undefined() { ", from elsewhere" } else { "" };
            let addend = if relocation.has_implicit_addend() {
                String::new()
            } else {
                format!("{:+}", relocation.addend())
            };
            listing.line(1, 0, format_args!("{offset:04x}  relocation to {name}{addend}{origin}"));
        }
    }
    listing.blank();
    Ok(())
}
