//! Shows encoded functions as a disassembler would: each instruction's offset, bytes and text.

use iced_x86::{Formatter, IntelFormatter};

use super::{Code, Function, Reference, Target, disassemble};
use crate::cfg::Linkage;
use crate::listing::{Listing, commas};
use crate::table::index;

pub fn print(code: &Code) -> Listing {
    let mut listing = Listing::default();
    let mut formatter = IntelFormatter::new();
    formatter.options_mut().set_space_after_operand_separator(true);
    super::use_plain_numbers(&mut formatter);
    for (number, function) in code.definitions().map(|(_, function)| function).enumerate() {
        if number > 0 {
            listing.blank();
        }
        let linkage = if function.linkage == Linkage::Export { "export " } else { "" };
        let heading = format!("{linkage}{}: {} bytes", function.name, function.bytes.len());
        listing.line(0, function.position.line, heading);
        print_function(&mut listing, code, function, &mut formatter);
    }
    for global in code.globals.values().filter(|global| global.linkage != Linkage::Import) {
        let bytes = global.bytes();
        let kind = if global.mutable { "data" } else { "constant data" };
        listing.blank();
        listing.line(0, 0, format_args!("{}: {bytes} bytes of {kind}", global.name));
    }
    listing
}

fn print_function(listing: &mut Listing, code: &Code, function: &Function, formatter: &mut impl Formatter) {
    for decoded in disassemble(function) {
        let place = decoded.reference.map(|reference| match reference {
            Reference::Offset(offset) => format!("{offset:04x}"),
            Reference::Relocated(target, 0) => target_name(code, target),
            Reference::Relocated(target, addend) => format!("{}{addend:+}", target_name(code, target)),
        });
        let text = decoded.text(formatter, place.as_deref(), |place| format!("[{place}]"));
        let bytes = &function.bytes[decoded.offset as usize..][..decoded.instruction.len()];
        let bytes = bytes.iter().map(|byte| format!("{byte:02x}")).collect::<Vec<_>>().join(" ");
        let line = function.position_at(decoded.offset).line;
        listing.line(1, line, format_args!("{:04x}  {bytes:<23}  {text}", decoded.offset));
    }
    for (number, table) in function.jump_tables.iter().enumerate() {
        let offsets = commas(table.iter().map(|offset| format!("{offset:04x}")));
        listing.line(1, 0, format_args!("table{number}: {offsets}"));
    }
}

fn target_name(code: &Code, target: Target) -> String {
    match target {
        Target::Function(function) => code.functions[index(function)].name.clone(),
        Target::Global(global) => code.globals[global].name.clone(),
        Target::GotEntry(global) => format!("got {}", code.globals[global].name),
        Target::Constant(bits) => format!("constant {bits:#x}"),
        Target::Vector(bits) => format!("vector {bits:#x}"),
        Target::JumpTable(number) => format!("table{number}"),
    }
}
