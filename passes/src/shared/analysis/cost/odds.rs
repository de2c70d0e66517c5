//! Guesses which way each test goes, and from that how often each block runs.
//!
//! The guesses are a few of Ball and Larus's: loops are entered, and repeat, and two numbers are seldom equal.

use mcc_ir::cfg::{
    Analysis, Basis, BinaryOp, Block, BlockData, Condition, Edge, Exit, Function, Op, Type, Value,
};
use mcc_ir::table::Table;
use smallvec::SmallVec;

use crate::shared::analysis::{Analyses, Loop, LoopId, Loops, Patterns, inverse};

/// How often a loop is taken to repeat.
pub const REPEATS: f32 = 8.0;
/// The weights of edges, where an ordinary one has 1.
const LEAVING_A_LOOP: f32 = 1.0 / (REPEATS - 1.0);
const ENTERING_A_LOOP: f32 = 4.0;
const COLD: f32 = 0.001;
/// The chance that two numbers are equal, if nothing is known of them.
const EQUAL: f32 = 0.04;

/// The chance that a `bool` is true.
pub fn chance_of_truth(function: &Function, test: Value) -> f32 {
    match function[test].op {
        Op::Compare(Condition::Eq, a, _) => chance_of_equality(function, a),
        Op::Compare(Condition::Ne, a, _) => 1.0 - chance_of_equality(function, a),
        Op::Compare(condition @ (Condition::ULe | Condition::UGt), a, limit) => {
            let chance = match (tested_divisor(function, a), function.as_constant(limit)) {
                (Some(divisor), _) => one_in(divisor),
                // Most numbers are small.
                (_, Some(0xFFFF..)) => 0.9,
                _ => 0.5,
            };
            if condition == Condition::ULe { chance } else { 1.0 - chance }
        }
        Op::Binary(op @ (BinaryOp::And | BinaryOp::Or), a, b) => {
            let of = |part: Value| match function[part].op {
                Op::Compare(..) => chance_of_truth(function, part),
                _ => 0.5,
            };
            let chance =
                if op == BinaryOp::And { of(a) * of(b) } else { 1.0 - (1.0 - of(a)) * (1.0 - of(b)) };
            chance.clamp(0.01, 0.99)
        }
        _ => 0.5,
    }
}

fn one_in(count: u64) -> f32 {
    (1.0 / count.max(2) as f32).max(EQUAL / 2.0)
}

/// The divisor, if this is how `divide-by-constant` asks for its multiples: by a product with its inverse.
fn tested_divisor(function: &Function, value: Value) -> Option<u64> {
    let (value, twos) = function.with_constant(BinaryOp::RotateRight, value).unwrap_or((value, 0));
    let value = function.with_constant(BinaryOp::Add, value).map_or(value, |(product, _)| product);
    let (_, factor) = function.with_constant(BinaryOp::Mul, value).filter(|(_, factor)| factor % 2 != 0)?;
    Some(function[value].ty.unsigned(inverse(factor)).saturating_mul(1 << twos.clamp(0, 8)))
}

/// Whether a loop goes on only while a division comes out even.
pub fn seldom_repeats(function: &Function, loops: &Loops<BlockData>, this: LoopId<BlockData>) -> bool {
    let is_of_remainder =
        |value: Value| matches!(function[value].op, Op::Binary(BinaryOp::Rem | BinaryOp::Mul, ..));
    loops.blocks(this).iter().take(8).any(|&block| {
        let Some(stay) = loops.staying_edge(function, this, block) else { return false };
        let Op::Compare(condition, a, b) = function[function[block].exit.operands()[0]].op else {
            return false;
        };
        let stays_if_equal = condition == if stay == 0 { Condition::Eq } else { Condition::Ne };
        stays_if_equal && (is_of_remainder(a) || is_of_remainder(b))
    })
}

/// How often the processor is likely to guess a test wrong.
pub fn miss_rate(function: &Function, test: Value) -> f32 {
    let chance = chance_of_truth(function, test);
    match (&function[test].op, chance.min(1.0 - chance)) {
        (_, ..=0.05) => 0.015,
        // Which of two numbers is the greater mostly has some pattern. Their low bits have none.
        (Op::Compare(Condition::Lt | Condition::Le | Condition::Gt | Condition::Ge, ..), _) => 0.2,
        (_, rarer) => (0.8 * rarer).min(0.3),
    }
}

/// The fewer values a number can have, the likelier is each.
fn chance_of_equality(function: &Function, value: Value) -> f32 {
    let ty = function[value].ty;
    match function[value].op {
        _ if ty == Type::Bool || function.as_flag(value).is_some() => 0.5,
        Op::Binary(BinaryOp::And, _, mask) if let Some(mask) = function.as_constant(mask) => {
            one_in(1 << (mask & ty.max()).count_ones().min(8))
        }
        Op::Binary(BinaryOp::Shr | BinaryOp::UShr, _, count)
            if let Some(count) = function.as_constant(count) =>
        {
            one_in(1 << (ty.bits() - count as u32 % ty.bits()).min(8))
        }
        Op::Binary(BinaryOp::Rem, _, divisor) if let Some(divisor) = function.as_constant(divisor) => {
            one_in(divisor.unsigned_abs())
        }
        // These two are remainders too, once `divide-by-constant` has spelt them out.
        Op::Binary(BinaryOp::Sub, _, sign) if function.with_constant(BinaryOp::Shr, sign).is_some() => 0.5,
        Op::Binary(BinaryOp::Sub, _, product) if let Some((_, factor)) = function.as_multiple(product) => {
            one_in(factor.unsigned_abs())
        }
        Op::Select(..) | Op::Load(_) => 0.3,
        _ if ty == Type::I8 => 0.2,
        _ => EQUAL,
    }
}

/// How likely `block` is to take each of its edges.
pub fn edge_chances(function: &Function, loops: &Loops<BlockData>, block: Block) -> SmallVec<[f32; 2]> {
    let data = &function[block];
    let leaves = |target| loops.of(block).is_some_and(|around| !loops.contains(around, target));
    let may_leave = data.edges.iter().any(|edge| leaves(edge.target));
    let is_header = |target| loops.headed_by(target).is_some_and(|this| !loops.contains(this, block));
    let is_preheader =
        |target: Block| function[target].exit == Exit::Jump && is_header(function[target].edges[0].target);
    // A test for equality is the better guide.
    let is_plain = matches!(data.exit, Exit::Branch(test) if chance_of_truth(function, test) == 0.5);
    let enters_loop = |target| {
        is_plain && (is_header(target) || is_preheader(target) && function[target].params.is_empty())
    };
    let weight = |(n, edge): (usize, &Edge)| match data.exit {
        _ if function[edge.target].cold && !data.cold => COLD,
        _ if leaves(edge.target) => LEAVING_A_LOOP,
        Exit::Branch(_) if !may_leave && enters_loop(edge.target) => ENTERING_A_LOOP,
        Exit::Branch(_) if !may_leave && data.edges.iter().any(|other| enters_loop(other.target)) => 1.0,
        Exit::Branch(test) if !may_leave => (n as f32 - chance_of_truth(function, test)).abs(),
        _ => 1.0,
    };
    let weights: SmallVec<[f32; 2]> = data.edges.iter().enumerate().map(weight).collect();
    let total: f32 = weights.iter().sum();
    weights.into_iter().map(|weight| weight / total).collect()
}

#[derive(PartialEq)]
pub struct Frequencies {
    per_round: Table<BlockData, f32>,
    /// How often each loop is entered in one round of the loop around it. It is left as often.
    entries: Table<Loop<BlockData>, f32>,
}

impl Frequencies {
    /// How often a block runs in one round of its innermost loop, or else in one call. It is at most 1.
    pub fn per_round(&self, block: Block) -> f32 {
        self.per_round[block]
    }

    /// How often it runs in one round of this loop, which may be further out.
    pub fn within(&self, loops: &Loops<BlockData>, this: LoopId<BlockData>, block: Block) -> f32 {
        let inner = loops.around(block).take_while(|&inner| inner != this);
        inner.fold(self.per_round[block], |often, inner| (often * REPEATS * self.entries[inner]).min(1e6))
    }

    /// Whether it runs in a fair share of the rounds, so that work on it pays.
    pub fn is_usual(&self, block: Block) -> bool {
        self.per_round[block] >= 0.15
    }
}

impl Analysis<Function> for Frequencies {
    const RESTS_ON: Basis = Basis::Code;

    fn of(function: &Function) -> Frequencies {
        let (graph, loops) = (function.flow_graph(), function.loops());
        let mut exits: Table<Loop<BlockData>, f32> = Table::default();
        for (block, data) in function.blocks.iter() {
            let Some(this) = loops.of(block) else { continue };
            let leaving = data.edges.iter().filter(|edge| !loops.contains(this, edge.target));
            exits[this] += leaving.filter(|edge| !function[edge.target].cold).count() as f32;
        }
        let mut per_round = Table::new(&function.blocks, 0.0f32);
        let mut entries: Table<Loop<BlockData>, f32> = Table::default();
        per_round[function.entry()] = 1.0;
        for &block in loops.order() {
            per_round[block] = per_round[block].min(1.0);
            if let Some(this) = loops.headed_by(block) {
                entries[this] = std::mem::replace(&mut per_round[block], 1.0);
            }
            for (edge, chance) in function[block].edges.iter().zip(edge_chances(function, &loops, block)) {
                per_round[edge.target] += match loops.of(block) {
                    _ if graph.is_back_edge(block, edge.target) => 0.0,
                    Some(this) if !loops.contains(this, edge.target) && !function[edge.target].cold => {
                        entries[this] / exits[this]
                    }
                    _ => per_round[block] * chance,
                };
            }
        }
        Frequencies { per_round, entries }
    }
}
