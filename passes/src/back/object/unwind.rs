//! The unwind table, which tells debuggers and C++ exceptions how to find the caller's frame and
//! registers from any instruction.
//!
//! ```text
//! push rbx         the caller's frame is now 16 bytes above rsp, and rbx is saved 16 below it
//! sub rsp, 32      the caller's frame is now 48 bytes above rsp
//! ```

use gimli::write::{
    Address, CallFrameInstruction, CommonInformationEntry, EhFrame, FrameDescriptionEntry, FrameTable,
    RelocationTarget,
};
use gimli::{Encoding, Format, X86_64};
use mcc_ir::object::{Frame, Function};
use object::RelocationKind;
use object::write::StandardSection;

use super::file::{File, Written, table_relocation};
use super::gimli_section::Section;

/// What changes at an instruction. The canonical frame address is the caller's `rsp` before the call.
pub enum Change {
    /// That address is now this far above `rsp`.
    FrameSize(u32),
    /// The caller's register is now at this offset from that address.
    Saved(gimli::Register, i32),
    Restored(gimli::Register),
}

/// The changes in a function, each with the offset from which it holds.
pub fn changes(function: &Function) -> Vec<(u32, Change)> {
    let register = |number: u32| dwarf_register(function.saved_registers[number as usize]);
    let mut changes = Vec::new();
    let mut before = Frame::AT_ENTRY;
    for &(offset, frame) in
        function.frames.iter().filter(|(offset, _)| (*offset as usize) < function.bytes.len())
    {
        if frame.size != before.size {
            changes.push((offset, Change::FrameSize(frame.size)));
        }
        for number in before.saved..frame.saved {
            changes.push((offset, Change::Saved(register(number), -16 - 8 * number as i32)));
        }
        for number in frame.saved..before.saved {
            changes.push((offset, Change::Restored(register(number))));
        }
        before = frame;
    }
    changes
}

/// DWARF numbers the first eight registers in another order than the processor.
fn dwarf_register(register: iced_x86::Register) -> gimli::Register {
    let number = register as usize - iced_x86::Register::RAX as usize;
    gimli::Register([0, 2, 1, 3, 7, 6, 4, 5].get(number).copied().unwrap_or(number as u16))
}

/// Adds `.eh_frame`. In Mach-O it must be the section after the text.
pub fn add_table(file: &mut File) -> Written {
    const ALIGNMENT: u64 = 8;
    let encoding = Encoding { format: Format::Dwarf32, version: 1, address_size: 8 };
    let mut at_entry = CommonInformationEntry::new(encoding, 1, -8, X86_64::RA);
    // `ld64.lld` misreads a negative distance of four bytes.
    let width = if file.is_mach_o() { gimli::DW_EH_PE_absptr } else { gimli::DW_EH_PE_sdata4 };
    at_entry.fde_address_encoding = gimli::DW_EH_PE_pcrel | width;
    at_entry.add_instruction(CallFrameInstruction::Cfa(X86_64::RSP, Frame::AT_ENTRY.size as i32));
    at_entry.add_instruction(CallFrameInstruction::Offset(X86_64::RA, -8));
    if file.is_mach_o() {
        // Apple's linker would replace each entry by a compact one, made from its last row alone.
        // The same rule twice tells it not to.
        at_entry.add_instruction(CallFrameInstruction::Offset(X86_64::RA, -8));
    }
    let mut table = FrameTable::default();
    let at_entry = table.add_cie(at_entry);

    let table_start = (file.object.section(file.text).data().len() as u64).next_multiple_of(ALIGNMENT);
    for (number, function) in file.code.definitions() {
        // Mach-O's sections have addresses even in an object, and its linkers expect no relocation here.
        let address = match file.is_mach_o() {
            true => Address::Constant(file.start_of(number).wrapping_sub(table_start)),
            false => Address::Symbol { symbol: 0, addend: file.start_of(number) as i64 },
        };
        let mut entry = FrameDescriptionEntry::new(address, function.bytes.len() as u32);
        for (offset, change) in changes(function) {
            let instruction = match change {
                Change::FrameSize(size) => CallFrameInstruction::CfaOffset(size as i32),
                Change::Saved(register, place) => CallFrameInstruction::Offset(register, place),
                Change::Restored(register) => CallFrameInstruction::Restore(register),
            };
            entry.add_instruction(offset, instruction);
        }
        table.add_fde(at_entry, entry);
    }

    let mut written = EhFrame(Section::default());
    table.write_eh_frame(&mut written)?;
    let section = file.object.section_id(StandardSection::EhFrame);
    file.object.set_section_data(section, written.0.bytes.take(), ALIGNMENT);
    for relocation in &written.0.relocations {
        debug_assert_eq!(relocation.target, RelocationTarget::Symbol(0));
        let relocation = object::write::Relocation {
            offset: relocation.offset as u64,
            symbol: file.object.section_symbol(file.text),
            addend: relocation.addend,
            flags: table_relocation(RelocationKind::Relative, relocation.size),
        };
        file.object.add_relocation(section, relocation)?;
    }
    Ok(())
}
