//! Where each virtual register is live, as ranges of points along the block order.
//!
//! An instruction has two points: it reads at the first and writes at the second. A block has two more
//! at its start, and its parameters are written at the first of them.

use mcc_ir::graph::FlowGraph;
use mcc_ir::table::Table;
use mcc_ir::x86::{Block, BlockData, Function, Reg};

use crate::shared::analysis::{BATCH_SIZE, Lists, LiveBlocks, Liveness, Members, each_member};

pub type Point = u32;

/// The points from `start` up to, but without, `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Segment {
    pub start: Point,
    pub end: Point,
}

#[derive(Clone, Copy)]
pub struct Access {
    pub point: Point,
    pub block: Block,
    pub writes: bool,
}

pub struct LiveRanges {
    spans: Table<BlockData, Segment>,
    accesses: Lists<Access>,
    segments: Lists<Segment>,
}

impl LiveRanges {
    pub fn new(function: &Function, graph: &FlowGraph<BlockData>) -> LiveRanges {
        let mut spans = Table::new(&function.blocks, Segment { start: 0, end: 0 });
        let mut accesses = Vec::with_capacity(3 * function.virtuals.len());
        let mut point = 0;
        for &block in &function.order {
            let start = point;
            let mut note = |reg: Reg, point, writes| {
                accesses.push((reg.virtual_index() as u32, Access { point, block, writes }));
            };
            function[block].params.iter().for_each(|&param| note(param, point, true));
            for inst in &function[block].insts {
                point += 2;
                inst.used_registers().for_each(|reg| note(reg, point, false));
                inst.defs.iter().for_each(|&reg| note(reg, point + 1, true));
            }
            function[block].edges.iter().flat_map(|edge| &edge.args).for_each(|&arg| note(arg, point, false));
            point += 2;
            spans[block] = Segment { start, end: point };
        }
        let accesses = Lists::group(function.virtuals.len(), &accesses);

        let mut found = Vec::with_capacity(function.virtuals.len());
        let mut crossing = Vec::new();
        // A constant can be loaded anywhere, so it need not stay alive.
        for (register, _) in (0..).zip(&function.virtuals).filter(|(_, data)| data.constant.is_none()) {
            let mut trail = Trail { register, ahead: accesses.get(register as usize), last: 0 };
            match trail.ahead {
                [] => {}
                // Most registers are made and used in one block.
                [first, ..]
                    if first.writes && trail.ahead.last().is_some_and(|last| last.block == first.block) =>
                {
                    trail.follow(first.block, &mut found)
                }
                _ => crossing.push(trail),
            }
        }
        let mut live = LiveBlocks::new(graph);
        for batch in crossing.chunks_mut(BATCH_SIZE) {
            follow_across_blocks(batch, &mut live, &spans, &mut found);
        }
        let segments = Lists::group(function.virtuals.len(), &found);
        LiveRanges { spans, accesses, segments }
    }

    pub fn span(&self, block: Block) -> Segment {
        self.spans[block]
    }

    /// The point at which a block's `n`th instruction reads.
    pub fn point(&self, block: Block, n: usize) -> Point {
        self.spans[block].start + 2 + 2 * n as Point
    }

    /// In rising order.
    pub fn accesses(&self, reg: Reg) -> &[Access] {
        self.accesses.get(reg.virtual_index())
    }

    /// The accesses from `point` on.
    pub fn accesses_from(&self, reg: Reg, point: Point) -> &[Access] {
        let accesses = self.accesses(reg);
        &accesses[accesses.partition_point(|access| access.point < point)..]
    }

    /// In rising order.
    pub fn segments(&self, reg: Reg) -> &[Segment] {
        self.segments.get(reg.virtual_index())
    }

    pub fn is_live(&self, reg: Reg, point: Point) -> bool {
        let segments = self.segments(reg);
        segments
            .get(segments.partition_point(|segment| segment.end <= point))
            .is_some_and(|s| s.start <= point)
    }
}

/// Segments, each with the index of its register.
type Found = Vec<(u32, Segment)>;

/// How far one register's segments have been found.
struct Trail<'a> {
    register: u32,
    ahead: &'a [Access],
    /// Where its latest segment is among those found.
    last: usize,
}

impl Trail<'_> {
    fn start(&mut self, start: Point, end: Point, found: &mut Found) {
        self.last = found.len();
        found.push((self.register, Segment { start, end }));
    }

    fn extend(&self, end: Point, found: &mut Found) {
        found[self.last].1.end = end;
    }

    /// Goes past the accesses in one block: a write starts a segment, and a read extends it.
    fn follow(&mut self, block: Block, found: &mut Found) {
        while let Some((access, rest)) = self.ahead.split_first().filter(|(access, _)| access.block == block)
        {
            self.ahead = rest;
            if access.writes {
                self.start(access.point, access.point + 1, found);
            } else {
                self.extend(access.point + 1, found);
            }
        }
    }
}

/// Sweeps along the blocks. A register that is merely live through one costs nothing there.
fn follow_across_blocks(
    batch: &mut [Trail],
    live: &mut LiveBlocks<BlockData>,
    spans: &Table<BlockData, Segment>,
    found: &mut Found,
) {
    live.clear();
    for (member, trail) in batch.iter().enumerate() {
        trail.ahead.iter().for_each(|access| live.note(member, access.block, access.writes));
    }
    live.solve();
    let mut blocks = live.blocks().to_vec();
    blocks.sort_by_key(|&block| spans[block].start);

    // Those that are live at the end of the block before, and where that is.
    let (mut open, mut end): (Members, Point) = (0, 0);
    for block in blocks {
        let (span, &Liveness { live_in, live_out, reads, writes }) = (spans[block], live.at(block));
        let going_on = if span.start == end { open & live_in } else { 0 };
        each_member(open & !going_on).for_each(|member| batch[member].extend(end, found));
        each_member(live_in & !going_on)
            .for_each(|member| batch[member].start(span.start, span.start, found));
        each_member(reads | writes).for_each(|member| batch[member].follow(block, found));
        (open, end) = (live_out, span.end);
    }
    each_member(open).for_each(|member| batch[member].extend(end, found));
}
