//! Joins the encoded blocks with the shortest jumps that reach, and pads before loops.
//!
//! Every jump starts short. Those that do not reach are made long, until all reach.

use std::ops::Range;

use iced_x86::{Code, Encoder, Instruction};
use mcc_ir::table::Table;
use mcc_ir::x86::{Block, BlockData, Cc, Function, Op};
use smallvec::SmallVec;

use super::instruction::conditional_forms;

/// Each round may lengthen just one more jump, so after this many all the rest are made long.
const MOST_ROUNDS: usize = 16;
/// A longer loop gains too little from alignment.
const LONGEST_ALIGNED_LOOP: u32 = 256;

/// The processors' recommended no-ops, of one to nine bytes.
const NOPS: [&[u8]; 9] = [
    &[0x90],
    &[0x66, 0x90],
    &[0x0F, 0x1F, 0x00],
    &[0x0F, 0x1F, 0x40, 0],
    &[0x0F, 0x1F, 0x44, 0, 0],
    &[0x66, 0x0F, 0x1F, 0x44, 0, 0],
    &[0x0F, 0x1F, 0x80, 0, 0, 0, 0],
    &[0x0F, 0x1F, 0x84, 0, 0, 0, 0, 0],
    &[0x66, 0x0F, 0x1F, 0x84, 0, 0, 0, 0, 0],
];

struct Jump {
    /// `None` if it is always taken.
    condition: Option<Cc>,
    target: Block,
    long: bool,
}

impl Jump {
    fn length(&self) -> u32 {
        match (self.long, self.condition) {
            (false, _) => 2,
            (true, None) => 5,
            (true, Some(_)) => 6,
        }
    }

    fn code(&self) -> Code {
        let short = self.condition.map_or(Code::Jmp_rel8_64, |cc| conditional_forms(cc).0);
        if self.long { short.as_near_branch() } else { short }
    }
}

/// A block in its place: its bytes, and then its jumps.
struct Piece {
    block: Block,
    body: Range<usize>,
    jumps: SmallVec<[Jump; 2]>,
}

impl Piece {
    fn length(&self) -> u32 {
        self.body.len() as u32 + self.jumps.iter().map(Jump::length).sum::<u32>()
    }
}

/// The function's bytes, and where each block starts in them.
pub fn assemble(
    function: &Function,
    body_bytes: &[u8],
    bodies: &Table<BlockData, Range<usize>>,
) -> (Vec<u8>, Table<BlockData, u32>) {
    let piece = |(n, &block): (usize, &Block)| Piece {
        block,
        body: bodies[block].clone(),
        jumps: jumps_of(&function[block], function.order.get(n + 1).copied()),
    };
    let mut pieces: Vec<Piece> = function.order.iter().enumerate().map(piece).collect();
    let mut starts = place(function, &pieces);
    let mut rounds = 1..;
    while lengthen(&mut pieces, &starts, rounds.next() > Some(MOST_ROUNDS)) {
        starts = place(function, &pieces);
    }

    let mut bytes = Vec::new();
    let mut encoder = Encoder::new(64);
    for piece in pieces {
        while let gap @ 1.. = starts[piece.block] as usize - bytes.len() {
            bytes.extend_from_slice(NOPS[gap.min(NOPS.len()) - 1]);
        }
        bytes.extend_from_slice(&body_bytes[piece.body]);
        for jump in piece.jumps {
            let address = bytes.len() as u64;
            encoder.set_buffer(bytes);
            Instruction::with_branch(jump.code(), starts[jump.target].into())
                .and_then(|instruction| encoder.encode(&instruction, address))
                .expect("the jump reaches");
            bytes = encoder.take_buffer();
        }
    }
    (bytes, starts)
}

fn jumps_of(block: &BlockData, next: Option<Block>) -> SmallVec<[Jump; 2]> {
    let jump = |condition, target| Jump { condition, target, long: false };
    let mut jumps = SmallVec::new();
    let otherwise = match block.terminator().op {
        Op::Jump => block.edges[0].target,
        Op::JumpIf(cc) => {
            let (yes, no) = (&block.edges[0], &block.edges[1]);
            // If neither comes next, the likelier one gets there with one jump.
            let turn = Some(yes.target) == next || Some(no.target) != next && no.chance > yes.chance;
            let (cc, yes, no) =
                if turn { (cc.negated(), no.target, yes.target) } else { (cc, yes.target, no.target) };
            match cc {
                Cc::FloatE => jumps.extend([jump(Some(Cc::P), no), jump(Some(Cc::E), yes)]),
                Cc::FloatNe => jumps.extend([jump(Some(Cc::Ne), yes), jump(Some(Cc::P), yes)]),
                _ => jumps.push(jump(Some(cc), yes)),
            }
            no
        }
        _ => return jumps,
    };
    if Some(otherwise) != next {
        jumps.push(jump(None, otherwise));
    }
    jumps
}

fn place(function: &Function, pieces: &[Piece]) -> Table<BlockData, u32> {
    let mut starts = Table::new(&function.blocks, 0);
    let mut offset = 0u32;
    for (n, piece) in pieces.iter().enumerate() {
        // Padding takes time too, so a loop gets it only if it then touches fewer lines.
        let line = function[piece.block].alignment;
        if line > 0
            && loop_length(&pieces[n..])
                .is_some_and(|length| (offset % line + length).div_ceil(line) > length.div_ceil(line))
        {
            offset = offset.next_multiple_of(line);
        }
        starts[piece.block] = offset;
        offset += piece.length();
    }
    starts
}

/// How far it is to the end of the last jump back to the first piece, if that is near.
fn loop_length(pieces: &[Piece]) -> Option<u32> {
    let ends = pieces.iter().scan(0, |end, piece| {
        *end += piece.length();
        (*end <= LONGEST_ALIGNED_LOOP).then_some((*end, piece))
    });
    ends.filter(|(_, piece)| piece.jumps.iter().any(|jump| jump.target == pieces[0].block))
        .last()
        .map(|(end, _)| end)
}

/// Says whether any jump grew.
fn lengthen(pieces: &mut [Piece], starts: &Table<BlockData, u32>, all: bool) -> bool {
    let mut grew = false;
    for piece in pieces {
        let mut end = starts[piece.block] + piece.body.len() as u32;
        for jump in &mut piece.jumps {
            end += jump.length();
            if !jump.long && (all || i8::try_from(i64::from(starts[jump.target]) - i64::from(end)).is_err()) {
                (jump.long, grew) = (true, true);
            }
        }
    }
    grew
}
