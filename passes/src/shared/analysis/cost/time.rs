//! How long code takes on a processor that runs instructions as soon as their operands are ready.
//!
//! A round of a loop takes as long as the greater of two things: issuing all its instructions, and the longest
//! chain of them that leads from a parameter to that parameter's next value, the *critical path*.

use mcc_ir::cfg::{BinaryOp, Block, BlockData, Function, Op, UnaryOp, Value};
use rustc_hash::FxHashMap;

use super::{Frequencies, edge_chances};
use crate::shared::analysis::{Analyses, LoopId};

/// How many instructions start in one cycle.
pub const ISSUE_WIDTH: f32 = 4.0;
/// A loop with more instructions, or more blocks, has other work to hide its chains behind.
const LARGEST: usize = 200;
/// How many parameters are followed.
const CHAINS: usize = 8;

/// The cycles until an instruction's result is there.
pub fn latency(function: &Function, inst: Value) -> f32 {
    use BinaryOp::*;
    let is_float = function[inst].ty.is_float();
    match function[inst].op {
        Op::Binary(Div | Rem, _, b) if !is_float && function[b].op.is_constant() => 8.0,
        Op::Binary(Div | Rem | SDiv | SRem | UDiv | URem | UDivHigh, ..) => 13.0,
        Op::Unary(UnaryOp::Sqrt, _) | Op::Call(..) => 20.0,
        Op::Binary(Mul, _, b) if !is_float && matches!(function.as_constant(b), Some(2..=5 | 8 | 9)) => 1.0,
        Op::Binary(Mul, ..) => 3.0,
        Op::Binary(MulHigh | UMulHigh, ..) | Op::Load(_) => 4.0,
        Op::Unary(UnaryOp::Abs, _) => 1.0,
        Op::Unary(_, a) | Op::Compare(_, a, _) if is_float || function[a].ty.is_float() => 4.0,
        _ if is_float => 3.0,
        _ => 1.0,
    }
}

/// The room that an instruction takes among those being issued, where a sum takes 1.
pub fn slots(function: &Function, inst: Value) -> f32 {
    match latency(function, inst) {
        // The divider takes only one at a time.
        cycles @ 13.0.. => cycles * ISSUE_WIDTH / 2.0,
        cycles => (cycles / 2.0).max(1.0),
    }
}

/// For each parameter that is followed, the length of a chain; or minus infinity if there is none.
type Lengths = [f32; CHAINS];
const NO_CHAINS: Lengths = [f32::NEG_INFINITY; CHAINS];

/// The chains of one loop, while its branches are predicted. The default is for code in no loop.
#[derive(Default)]
pub struct CriticalPath {
    /// From each parameter to a value, on average over the paths.
    before: FxHashMap<Value, Lengths>,
    /// From a value to each parameter's next value, but for rare paths.
    after: FxHashMap<Value, Lengths>,
    /// The cycles for one round's longest chain, and for issuing it.
    pub length: f32,
    pub issue_time: f32,
}

/// The empty chain of the `n`th parameter, and no other.
fn only(n: usize) -> Lengths {
    std::array::from_fn(|m| if m == n { 0.0 } else { f32::NEG_INFINITY })
}

fn longer(a: Lengths, b: Lengths) -> Lengths {
    std::array::from_fn(|n| a[n].max(b[n]))
}

impl CriticalPath {
    pub fn of(function: &Function, frequencies: &Frequencies, this: LoopId<BlockData>) -> CriticalPath {
        let (loops, mut path) = (function.loops(), CriticalPath::default());
        let blocks = loops.blocks(this);
        if blocks.len() > LARGEST
            || blocks.iter().map(|&block| function[block].insts.len()).sum::<usize>() > LARGEST
        {
            return path;
        }
        // The edges into each block from within the loop: their arguments, and how often each is taken.
        let mut ways_in: FxHashMap<Block, Vec<(&[Value], f32)>> = FxHashMap::default();
        for &block in blocks {
            for (edge, chance) in function[block].edges.iter().zip(edge_chances(function, &loops, block)) {
                let often = (frequencies.within(&loops, this, block) * chance).max(f32::MIN_POSITIVE);
                ways_in.entry(edge.target).or_default().push((&edge.args, often));
            }
        }
        for ways in ways_in.values_mut() {
            let total: f32 = ways.iter().map(|(_, often)| often).sum();
            ways.iter_mut().for_each(|(_, often)| *often /= total);
        }
        let ways_into = |block: Block| ways_in.get(&block).map_or(&[][..], Vec::as_slice);
        let header = blocks[0];
        let carried = function[header].params.iter().copied().zip(0..CHAINS);
        let empty_chains = carried.clone().map(|(param, n)| (param, only(n)));
        path.before.extend(empty_chains.clone());
        for &block in blocks {
            for (n, &param) in function[block].params.iter().enumerate().filter(|_| block != header) {
                path.before.insert(param, path.on_average(ways_into(block), n));
            }
            for &inst in &function[block].insts {
                let mut ready = NO_CHAINS;
                function[inst].op.for_each_operand(|operand| ready = longer(ready, path.before(operand)));
                path.before.insert(inst, ready.map(|cycles| cycles + latency(function, inst)));
            }
            let count: f32 = function[block].insts.iter().map(|&inst| slots(function, inst)).sum();
            path.issue_time += count * frequencies.within(&loops, this, block) / ISSUE_WIDTH;
        }
        for (_, n) in carried {
            path.length = path.length.max(path.on_average(ways_into(header), n)[n]);
            path.lead_back(ways_into(header), n, only(n));
        }
        for &block in blocks.iter().rev() {
            for &inst in function[block].insts.iter().rev() {
                let rest = path.after(inst).map(|cycles| cycles + latency(function, inst));
                function[inst].op.for_each_operand(|operand| path.extend(operand, rest));
            }
            for (n, &param) in function[block].params.iter().enumerate().filter(|_| block != header) {
                path.lead_back(ways_into(block), n, path.after(param));
            }
        }
        // A choice on the way back to the header is a choice of the next value itself.
        path.after.extend(empty_chains);
        path
    }

    fn before(&self, value: Value) -> Lengths {
        self.before.get(&value).copied().unwrap_or(NO_CHAINS)
    }

    fn after(&self, value: Value) -> Lengths {
        self.after.get(&value).copied().unwrap_or(NO_CHAINS)
    }

    fn extend(&mut self, value: Value, rest: Lengths) {
        self.after.insert(value, longer(self.after(value), rest));
    }

    fn on_average(&self, ways: &[(&[Value], f32)], place: usize) -> Lengths {
        std::array::from_fn(|n| {
            let chains = ways.iter().map(|&(args, share)| self.before(args[place])[n] * share);
            chains.filter(|cycles| cycles.is_finite()).reduce(|a, b| a + b).unwrap_or(NO_CHAINS[n])
        })
    }

    fn lead_back(&mut self, ways: &[(&[Value], f32)], place: usize, rest: Lengths) {
        ways.iter().filter(|(_, share)| *share > 0.2).for_each(|(args, _)| self.extend(args[place], rest));
    }

    /// How long a round would have to be if `later` were there just when `earlier` is. Minus infinity, if
    /// no round would wait for that.
    pub fn through(&self, earlier: Value, later: Value) -> f32 {
        let (before, after) = (self.before(earlier), self.after(later));
        (0..CHAINS).map(|n| before[n] + after[n]).fold(f32::NEG_INFINITY, f32::max)
    }

    /// Whether this value, in the next round, usually has to wait for itself in this one.
    pub fn is_waited_for(&self, value: Value) -> bool {
        self.through(value, value).is_finite()
    }
}
