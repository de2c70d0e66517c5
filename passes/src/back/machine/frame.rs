//! Lays out the stack frame, and adds the code that sets it up and takes it down.
//!
//! ```text
//! stack arguments │ return address │ saved registers │ slots │ arguments of calls │ ← rsp
//! ```
//!
//! The frame is set up only on the way into the first block that needs it (shrink-wrapping), so an
//! early exit pays nothing:
//!
//! ```text
//! b0: jl b1, b2               b0: jl b1, b3
//! b1: ret              =>     b1: ret
//! b2: call @f                 b3: rsp = sub rsp, 8
//!     ret                     b2: call @f
//!                                 rsp = add rsp, 8
//!                                 ret
//! ```

use mcc_ir::source::Position;
use mcc_ir::table::{Table, ids};
use mcc_ir::x86::{Address, Base, Block, Edge, Function, Inst, Op, Operand, RegSet, Width};

const PAGE_BYTES: u32 = 4096;
/// With more ways into the framed blocks than this, one prologue at the entry serves them all.
const MOST_PROLOGUES: usize = 8;

pub fn run(function: &mut Function) {
    lay_out(function);
    mark_framed_blocks(function);
    let entry = function.entry();
    let mut doors = doors(function);
    if function[entry].framed || doors.len() > MOST_PROLOGUES {
        function.blocks.values_mut().for_each(|block| block.framed = true);
        function[entry].framed = false;
        let code = prologue(function, function.position);
        function[entry].insts.splice(1..1, code);
        add_epilogue(function, entry);
        doors.clear();
    }
    for block in ids(&function.blocks) {
        if function[block].framed {
            add_epilogue(function, block);
        }
    }
    add_prologue_blocks(function, &doors);
}

fn instructions(function: &Function) -> impl Iterator<Item = &Inst> {
    function.blocks.values().flat_map(|block| &block.insts)
}

fn saved_by(function: &Function, inst: &Inst) -> RegSet {
    inst.defs.iter().copied().collect::<RegSet>() - function.clobbers
}

fn lay_out(function: &mut Function) {
    function.saved_registers = instructions(function)
        .fold(RegSet::EMPTY, |set, inst| set | saved_by(function, inst))
        .iter()
        .collect();
    let mut bytes = function.outgoing_bytes;
    for slot in function.slots.values_mut() {
        slot.offset = bytes;
        bytes += slot.bytes.next_multiple_of(8);
    }
    // `rsp` must be a multiple of 16 at a call.
    let pushed = 8 + 8 * function.saved_registers.len() as u32;
    if instructions(function).any(|inst| matches!(inst.op, Op::Call(..))) {
        bytes = (pushed + bytes).next_multiple_of(16) - pushed;
    }
    function.frame_bytes = bytes;
}

fn needs_frame(function: &Function, inst: &Inst) -> bool {
    let in_frame = |operand: &Operand| match operand {
        Operand::AddressOf(base) | Operand::Mem(Address { base, .. }) => {
            matches!(base, Base::Slot(_) | Base::Outgoing)
        }
        _ => false,
    };
    matches!(inst.op, Op::Call(..)) || !saved_by(function, inst).is_empty() || inst.uses.iter().any(in_frame)
}

/// Once set up, the frame stays until the function returns.
fn mark_framed_blocks(function: &mut Function) {
    let mut pending = function.order.clone();
    pending.retain(|&block| function[block].insts.iter().any(|inst| needs_frame(function, inst)));
    while let Some(block) = pending.pop() {
        if !std::mem::replace(&mut function[block].framed, true) {
            pending.extend(function[block].edges.iter().map(|edge| edge.target));
        }
    }
}

/// The framed blocks that a block with no frame leads to.
fn doors(function: &Function) -> Vec<Block> {
    let edges = function.blocks.values().filter(|block| !block.framed).flat_map(|block| &block.edges);
    let mut doors: Vec<Block> =
        edges.map(|edge| edge.target).filter(|&target| function[target].framed).collect();
    doors.sort_unstable();
    doors.dedup();
    doors
}

fn add_prologue_blocks(function: &mut Function, doors: &[Block]) {
    let mut prologues = Table::new(&function.blocks, None);
    for &door in doors {
        let block = function.add_block();
        let position = function[door].insts[0].position;
        function[block].insts = prologue(function, position);
        function[block].insts.push(Inst::bare(Op::Jump, position));
        function[block].edges.push(Edge::to(door));
        function[block].cold = function[door].cold;
        prologues[door] = Some(block);
    }
    for block in std::mem::take(&mut function.order) {
        function.order.extend(prologues[block].into_iter().chain([block]));
        for n in 0..function[block].edges.len() {
            let Edge { target, chance, .. } = function[block].edges[n];
            if let Some(prologue) = prologues[target].filter(|_| !function[block].framed) {
                function[block].edges[n].target = prologue;
                function[prologue].frequency += function[block].frequency * chance;
            }
        }
    }
}

fn prologue(function: &Function, position: Position) -> Vec<Inst> {
    let push = |&reg| Inst::new(Op::Push, Width::W64, [], [Operand::Reg(reg)], position);
    let mut code: Vec<Inst> = function.saved_registers.iter().map(push).collect();
    for _ in 0..function.frame_bytes / PAGE_BYTES {
        code.extend([Op::GrowStack(PAGE_BYTES as i32), Op::Probe].map(|op| Inst::bare(op, position)));
    }
    if let rest @ 1.. = function.frame_bytes % PAGE_BYTES {
        code.push(Inst::bare(Op::GrowStack(rest as i32), position));
    }
    code
}

fn add_epilogue(function: &mut Function, block: Block) {
    let &Inst { op: Op::Return | Op::TailCall(_), position, .. } = function[block].terminator() else {
        return;
    };
    let release = (function.frame_bytes > 0)
        .then(|| Inst::bare(Op::GrowStack(-(function.frame_bytes as i32)), position));
    let pops =
        function.saved_registers.iter().rev().map(|&reg| Inst::new(Op::Pop, Width::W64, [reg], [], position));
    let insts = &mut function.blocks[block].insts;
    let end = insts.len() - 1;
    insts.splice(end..end, release.into_iter().chain(pops));
}
