//! Turns instructions into bytes, with iced-x86.
//!
//! ```text
//! rax = add rax, 1      =>      48 83 c0 01
//! jl b1, b2                     7c fa
//! ```
//!
//! A jump is two bytes long if its target is near, and five or six if not, and that in turn moves other
//! targets. So the rest of each block is encoded first, and `jumps` then fits the jumps between them.

mod emitter;
mod instruction;
mod jumps;
mod vectors;

use mcc_ir::object;
use mcc_ir::table::Table;
use mcc_ir::x86::{Function, Module, Width};

use emitter::{Emitter, Mark, register};

pub fn run(function: &Function, module: &Module) -> object::Function {
    let mut emitter = Emitter::new(function, module);
    let mut bodies = Table::new(&function.blocks, Default::default());
    for &block in &function.order {
        bodies[block] = emitter.encode_block(block);
    }
    let (body_bytes, marks) = emitter.finish();
    let (bytes, starts) = jumps::assemble(function, &body_bytes, &bodies);

    let frame_top = function.frame_size() as i32;
    let variables = function
        .slots
        .values()
        .filter_map(|slot| Some((slot.debug.clone()?, slot.offset as i32 - frame_top)));
    let mut encoded = object::Function {
        name: function.name.clone(),
        linkage: function.linkage,
        position: function.position,
        result: function.result,
        bytes,
        alignment: function.blocks.values().map(|block| block.alignment).fold(16, u32::max),
        relocations: Vec::new(),
        jump_tables: vec![Vec::new(); function.jump_tables.len()],
        positions: Vec::new(),
        prologue_end: 0,
        saved_registers: function.saved_registers.iter().map(|&reg| register(reg, Width::W64)).collect(),
        frames: Vec::new(),
        variables: variables.collect(),
    };
    for (block, offset, mark) in marks {
        let offset = starts[block] + offset - bodies[block].start as u32;
        let mut fill =
            |value: i32| encoded.bytes[offset as usize..][..4].copy_from_slice(&value.to_le_bytes());
        match mark {
            Mark::Relocation(target, addend) => {
                fill(0);
                encoded.relocations.push(object::Relocation { offset, addend, target });
            }
            Mark::FunctionStart => fill(-(offset as i32) - 4),
            Mark::Position(position) => note_change(&mut encoded.positions, offset, position),
            Mark::Frame(frame) => note_change(&mut encoded.frames, offset, frame),
            Mark::JumpTable(table) => {
                let entries = function.jump_tables[table as usize].iter();
                encoded.jump_tables[table as usize] =
                    entries.map(|&n| starts[function[block].edges[n as usize].target]).collect();
            }
        }
    }
    let in_body = |(_, position): &&(u32, _)| *position != function.position;
    encoded.prologue_end = encoded.positions.iter().find(in_body).map_or(0, |&(offset, _)| offset);
    encoded.frames.retain(|&(offset, _)| offset > 0);
    encoded
}

/// Keeps just the last entry for each offset, and only those that change something.
fn note_change<T: PartialEq>(changes: &mut Vec<(u32, T)>, offset: u32, new: T) {
    changes.pop_if(|(last, _)| *last == offset);
    if changes.last().is_none_or(|(_, old)| *old != new) {
        changes.push((offset, new));
    }
}
