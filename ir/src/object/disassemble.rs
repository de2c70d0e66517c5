//! Reads a function's bytes back as instructions, each with the place that it refers to.

use iced_x86::{Decoder, DecoderOptions, Formatter, Instruction, OpKind};

use super::{Function, Target};

pub struct Decoded {
    pub offset: u32,
    pub instruction: Instruction,
    /// Where its branch leads, or what its `rip`-relative operand addresses.
    pub reference: Option<Reference>,
}

#[derive(Clone, Copy)]
pub enum Reference {
    /// A place in the same function.
    Offset(u32),
    /// So many bytes past the target.
    Relocated(Target, i32),
}

pub fn disassemble(function: &Function) -> impl Iterator<Item = Decoded> {
    let mut relocations = function.relocations.iter().peekable();
    Decoder::new(64, &function.bytes, DecoderOptions::NONE).into_iter().map(move |instruction| {
        let end = instruction.next_ip32();
        let reference = if let Some(relocation) = relocations.next_if(|relocation| relocation.offset < end) {
            // The processor counts from the end of the instruction, and the addend makes up for that.
            Some(Reference::Relocated(
                relocation.target,
                relocation.addend + (end - relocation.offset) as i32,
            ))
        } else if instruction.op0_kind() == OpKind::NearBranch64 {
            Some(Reference::Offset(instruction.near_branch32()))
        } else {
            instruction
                .is_ip_rel_memory_operand()
                .then(|| Reference::Offset(instruction.memory_displacement32()))
        };
        Decoded { offset: instruction.ip32(), instruction, reference }
    })
}

/// Makes a formatter write signed decimal numbers, and leave the size of a jump to the assembler.
pub fn use_plain_numbers(formatter: &mut impl Formatter) {
    let options = formatter.options_mut();
    options.set_number_base(iced_x86::NumberBase::Decimal);
    options.set_signed_immediate_operands(true);
    options.set_show_branch_size(false);
}

impl Decoded {
    /// The instruction in the formatter's syntax, with `place` as the name of its reference.
    /// `memory` makes a memory operand of that name.
    pub fn text(
        &self,
        formatter: &mut impl Formatter,
        place: Option<&str>,
        memory: impl Fn(&str) -> String,
    ) -> String {
        let instruction = &self.instruction;
        let mut text = String::new();
        formatter.format_mnemonic(instruction, &mut text);
        for operand in 0..formatter.operand_count(instruction) {
            text.push_str(if operand == 0 { " " } else { ", " });
            let original = formatter.get_instruction_operand(instruction, operand).ok().flatten();
            match (original.map(|original| instruction.op_kind(original)), place) {
                (Some(OpKind::NearBranch64), Some(place)) => text.push_str(place),
                (Some(OpKind::Memory), Some(place)) => text.push_str(&memory(place)),
                _ => formatter.format_operand(instruction, &mut text, operand).expect("the operand exists"),
            }
        }
        text
    }
}
