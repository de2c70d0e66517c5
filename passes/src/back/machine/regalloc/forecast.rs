//! What lies ahead of the walk: when each value is next used, where it had best be, and how crowded
//! each loop is.

use mcc_ir::graph::FlowGraph;
use mcc_ir::table::Table;
use mcc_ir::x86::{Block, BlockData, Class, Function, Op, Reg, RegSet};

use crate::back::machine::live_ranges::{LiveRanges, Point, Segment};
use crate::shared::analysis::{Loop, LoopId, Loops};

/// A value that lives across more clobbering instructions than this is judged by the first ones.
const CLOBBERS_SEEN: usize = 16;
/// How many loops outward the search for a next use goes.
const LOOPS_SEARCHED: usize = 3;
/// What leaving a loop adds to the distance: more than any distance within it.
const LOOP_EXIT_DISTANCE: u64 = 1 << 33;

#[derive(Clone, Copy)]
pub struct Hint {
    /// The registers that are destroyed while the value lives, except in cold code.
    pub clobbered: RegSet,
    /// The register in which an instruction will want it.
    pub demanded: Option<Reg>,
    /// The value that will overwrite it in place, or that one's successor, and so on; or else itself.
    pub becomes: Reg,
}

/// About the blocks of a loop that are no colder than its header.
#[derive(Clone, Copy, Default)]
pub struct LoopFacts {
    pub end: Point,
    pub clobbers: RegSet,
    /// For each class, how many values are live at its header, and at its most crowded point.
    pub live_at_header: [usize; 2],
    pub most_live: [usize; 2],
}

pub struct Forecast {
    pub ranges: LiveRanges,
    pub loops: Loops<BlockData>,
    pub loop_facts: Table<Loop<BlockData>, LoopFacts>,
    hints: Vec<Hint>,
}

impl Forecast {
    pub fn new(function: &Function, graph: &FlowGraph<BlockData>) -> Forecast {
        let (ranges, loops) = (LiveRanges::new(function, graph), Loops::new(graph));
        let mut forecast = Forecast { ranges, loops, loop_facts: Table::default(), hints: Vec::new() };
        let clobbers = forecast.find_clobbers(function);
        forecast.find_hints(function, &clobbers);
        if !forecast.loops.is_empty() {
            forecast.study_loops(function);
        }
        forecast
    }

    pub fn hint(&self, value: Reg) -> Hint {
        self.hints[value.virtual_index()]
    }

    pub fn loop_span(&self, this: LoopId<BlockData>) -> Segment {
        Segment { start: self.ranges.span(self.loops[this].header).start, end: self.loop_facts[this].end }
    }

    fn next_access(&self, value: Reg, point: Point) -> Point {
        self.ranges.accesses_from(value, point).first().map_or(Point::MAX, |access| access.point)
    }

    pub fn is_used_in_block(&self, value: Reg, block: Block, point: Point) -> bool {
        self.next_access(value, point) < self.ranges.span(block).end
    }

    /// Whether the rest of this block, or any of its loop, uses `value`.
    pub fn is_used_nearby(&self, value: Reg, block: Block, point: Point) -> bool {
        self.is_used_in_block(value, block, point)
            || self
                .loops
                .of(block)
                .map(|around| self.loop_span(around))
                .is_some_and(|span| self.next_access(value, span.start) < span.end)
    }

    /// How far it is to the next use of `value`, which may be in a loop's next round.
    pub fn distance(&self, value: Reg, block: Block, point: Point) -> u64 {
        let next = self.next_access(value, point);
        let mut exits = 0;
        for around in std::iter::successors(self.loops.of(block), |&inner| self.loops[inner].parent)
            .take(LOOPS_SEARCHED)
        {
            let span = self.loop_span(around);
            if next < span.end {
                break;
            }
            let first = self.next_access(value, span.start);
            if first < span.end {
                return exits + u64::from(span.end.saturating_sub(point) + (first - span.start));
            }
            exits += LOOP_EXIT_DISTANCE;
        }
        exits + u64::from(next - point)
    }

    /// The instructions outside cold code that take registers for themselves, in order.
    fn find_clobbers(&mut self, function: &Function) -> Vec<(Point, RegSet)> {
        let mut clobbers = Vec::new();
        for &block in function.order.iter().filter(|&&block| !function[block].cold) {
            for (n, inst) in function[block].insts.iter().enumerate() {
                let taken = inst.constraints(function).taken();
                if taken.is_empty() || inst.op.is_terminator() {
                    continue;
                }
                clobbers.push((self.ranges.point(block, n), taken));
                if let Some(around) = self.loops.of(block) {
                    self.loop_facts[around].clobbers |= taken;
                }
            }
        }
        clobbers
    }

    fn find_hints(&mut self, function: &Function, clobbers: &[(Point, RegSet)]) {
        for value in (0..function.virtuals.len()).map(Reg::new_virtual) {
            let crossed = self.ranges.segments(value).iter().flat_map(|segment| {
                let first = clobbers.partition_point(|&(point, _)| point < segment.start);
                clobbers[first..].iter().take_while(|&&(point, _)| point + 1 < segment.end)
            });
            let clobbered = crossed.take(CLOBBERS_SEEN).fold(RegSet::EMPTY, |all, &(_, taken)| all | taken);
            self.hints.push(Hint { clobbered, demanded: None, becomes: value });
        }
        // Backwards, so that what a result wants is known when its operand comes up.
        for &block in function.order.iter().rev().filter(|&&block| !function[block].cold) {
            for (n, inst) in function[block].insts.iter().enumerate().rev() {
                let constraints = inst.constraints(function);
                for (operand, &fixed) in inst.uses.iter().zip(&constraints.fixed_uses) {
                    if let (Some(value), Some(_)) = (operand.as_reg(), fixed) {
                        self.hints[value.virtual_index()].demanded = fixed;
                    }
                }
                if !constraints.tied && inst.op != Op::Move {
                    continue;
                }
                let result = self.hint(inst.defs[0]);
                let may_be_overwritten = if inst.op.swapped().is_some() { 2 } else { 1 };
                let mut operands =
                    inst.uses.iter().take(may_be_overwritten).filter_map(|operand| operand.as_reg());
                let ends_here = |&value: &Reg| {
                    self.ranges
                        .segments(value)
                        .last()
                        .is_some_and(|last| last.end == self.ranges.point(block, n) + 1)
                };
                if let Some(value) = operands.find(ends_here) {
                    let hint = &mut self.hints[value.virtual_index()];
                    *hint = Hint {
                        clobbered: hint.clobbered | result.clobbered,
                        demanded: hint.demanded.or(result.demanded),
                        ..result
                    };
                }
            }
        }
    }

    fn study_loops(&mut self, function: &Function) {
        let end = function.order.last().map_or(0, |&last| self.ranges.span(last).end);
        let mut changes = vec![[0i32; 2]; end as usize + 1];
        for value in (0..function.virtuals.len()).map(Reg::new_virtual) {
            for segment in self.ranges.segments(value) {
                changes[segment.start as usize][function[value].class as usize] += 1;
                changes[segment.end as usize][function[value].class as usize] -= 1;
            }
        }
        let mut live = [0; 2];
        for &block in &function.order {
            let span = self.ranges.span(block);
            let mut facts = LoopFacts { end: span.end, ..LoopFacts::default() };
            for point in span.start..span.end {
                for class in Class::ALL.map(|class| class as usize) {
                    live[class] += changes[point as usize][class];
                    facts.most_live[class] = facts.most_live[class].max(live[class] as usize);
                }
                if point == span.start
                    && let Some(this) = self.loops.headed_by(block)
                {
                    self.loop_facts[this].live_at_header = facts.most_live;
                }
            }
            self.include(self.loops.of(block), facts, function[block].cold, function);
        }
        for this in self.loops.all() {
            self.include(
                self.loops[this].parent,
                self.loop_facts[this],
                function[self.loops[this].header].cold,
                function,
            );
        }
    }

    fn include(
        &mut self,
        around: Option<LoopId<BlockData>>,
        part: LoopFacts,
        cold: bool,
        function: &Function,
    ) {
        let Some(around) = around.filter(|&around| function[self.loops[around].header].cold == cold) else {
            return;
        };
        let facts = &mut self.loop_facts[around];
        facts.end = facts.end.max(part.end);
        facts.clobbers |= part.clobbers;
        facts.most_live = [0, 1].map(|class| facts.most_live[class].max(part.most_live[class]));
    }
}
