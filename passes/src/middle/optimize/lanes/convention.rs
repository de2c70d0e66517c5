//! What the passes on lanes agree on.
//!
//! A round function takes the number of its round, as the type of float that the lanes have; the other inputs that
//! differ from lane to lane; whether its lane is wanted; its fuel; and the inputs that all lanes share.
//!
//! It gives the [`LEADING_RESULTS`], and then its outputs. It may give up whenever it likes, in its one cold block.

use mcc_ir::cfg::{BinaryOp, Block, BlockData, Condition, Exit, Function, Op, Type, UnaryOp, Value};

use crate::shared::analysis::{Analyses, Size, use_counts};

pub const LEADING_RESULTS: [Type; 4] = [Type::Bool, Type::Bool, Type::I64, Type::I64];
/// The places among them of: whether it has not given up; whether the round need not be run again; how many times
/// its loops went round; and how many lanes were busy in all those times.
pub const SOUND: usize = 0;
pub const QUIET: usize = 1;
pub const ROUNDS: usize = 2;
pub const BUSY: usize = 3;

pub const LARGEST_ROUND: usize = 3_000;
pub const MOST_VECTORS: usize = 4;

/// The type of the lanes, and how large integers may get in them, without their sign.
#[derive(Clone, Copy)]
pub struct Lanes {
    pub float: Type,
    /// Up to here sums, products and quotients are exact.
    pub exact: i64,
    /// What a guard lets pass. It is less, so that a few more sums need none.
    pub guarded: i64,
    /// For inputs that differ from lane to lane, and for the others.
    pub counter: i64,
    pub shared: i64,
    /// For what a round adds to a sum, so that the sum of a whole batch is exact.
    pub term: i64,
    /// How often the loops of a round go round in one call.
    pub rounds: i64,
}

pub const WIDE: Lanes = Lanes {
    float: Type::F64,
    exact: 1 << 51,
    guarded: 1 << 49,
    counter: 1 << 37,
    shared: 1 << 49,
    term: 1 << 44,
    rounds: 1 << 24,
};
pub const NARROW: Lanes = Lanes {
    float: Type::F32,
    exact: 1 << 24,
    guarded: 1 << 22,
    counter: 1 << 22,
    shared: 1 << 23,
    term: 1 << 16,
    rounds: 1 << 20,
};

/// The parts of a round function that still has its branches.
#[derive(Clone, Copy)]
pub struct Round {
    pub lanes: Lanes,
    /// How many of its parameters differ from lane to lane. The fuel comes next.
    pub varying: usize,
    pub give_up: Block,
}

impl Round {
    /// Whether a function in lanes has no block left in which one lane could give up by itself.
    pub fn is_masked(function: &Function) -> bool {
        !function.blocks.values().any(|block| gives_up(function, block))
    }

    pub fn of(function: &Function) -> Option<Round> {
        if !function.in_lanes || !function.results.starts_with(&LEADING_RESULTS) {
            return None;
        }
        let lanes = [WIDE, NARROW].into_iter().find(|it| function.params.first() == Some(&it.float))?;
        let varying = function.params.windows(2).position(|pair| pair == [Type::Bool, Type::I64])? + 1;
        let (give_up, _) = function.blocks.iter().skip(1).find(|(_, it)| gives_up(function, it))?;
        let loops = function.loops();
        let is_orderly = function.code_size() <= LARGEST_ROUND && loops.all().all(|this| loops[this].natural);
        let ignores_fuel = use_counts(function)[function[function.entry()].params[varying]] == 0;
        (is_orderly && ignores_fuel).then_some(Round { lanes, varying, give_up })
    }
}

fn gives_up(function: &Function, block: &BlockData) -> bool {
    let Exit::Return(results) = &block.exit else { return false };
    let has_zeros = results.iter().all(|&it| function.as_constant(it) == Some(0));
    has_zeros && block.cold && block.params.is_empty() && block.insts.is_empty()
}

/// How an `and` with a constant is done in floats.
pub enum Mask {
    /// It keeps so many of the lowest bits.
    Low(u32),
    /// It keeps the sign too, so it is the same for a number that is not negative.
    LowAndSign(u32),
}

impl Lanes {
    /// One of the limits, for an input of this type. It leaves room for a sum.
    pub fn for_input(limit: i64, ty: Type) -> i64 {
        limit.min(ty.max() / 2)
    }

    pub fn mask(&self, ty: Type, mask: i64) -> Option<Mask> {
        let bits = Some(mask.trailing_ones())
            .filter(|&bits| bits <= self.guarded.ilog2() && (mask & ty.max()) >> bits == 0)?;
        Some(if mask < 0 { Mask::LowAndSign(bits) } else { Mask::Low(bits) })
    }

    pub fn can_hold(&self, function: &Function, value: Value) -> bool {
        match (&function[value].op, function[value].ty) {
            (Op::Const(number), ty @ (Type::I32 | Type::I64)) => {
                number.unsigned_abs() <= self.shared.min(ty.max()) as u64
            }
            (Op::GlobalAddress(_) | Op::SlotAddress(_), _) => false,
            (_, ty) => matches!(ty, Type::Bool | Type::I32 | Type::I64 | Type::F32) || ty == self.float,
        }
    }

    /// Whether `exact-floats` can do all of a round.
    pub fn can_run(&self, function: &Function) -> bool {
        let has_plain_exit = |block: &BlockData| {
            !matches!(block.exit, Exit::Switch(..))
                && block
                    .exit_operands()
                    .chain(block.params.iter().copied())
                    .all(|it| self.can_hold(function, it))
        };
        function.params.iter().chain(&function.results).all(|&ty| !ty.is_float() || ty == self.float)
            && function.blocks.values().all(has_plain_exit)
            && function.instructions().all(|inst| self.cost(function, inst).is_some())
    }

    /// What an instruction costs for each vector, where a sum costs 1; or none if `exact-floats` cannot do it.
    pub fn cost(&self, function: &Function, inst: Value) -> Option<f32> {
        use BinaryOp::*;
        let (ty, constant) = (function[inst].ty, |value: Value| function.as_constant(value));
        let mut is_held = self.can_hold(function, inst);
        let division = if self.float == Type::F32 { 11.0 } else { 15.0 };
        function[inst].op.for_each_operand(|operand| is_held &= self.can_hold(function, operand));
        let cost = match function[inst].op {
            // These constants need not fit.
            Op::Binary(And, a, mask) if ty.is_integer() && self.can_hold(function, a) => {
                self.mask(ty, constant(mask)?).map(|_| 3.0)?
            }
            Op::Compare(condition, a, b)
                if !condition.is_unsigned() && self.can_hold(function, a) && constant(b).is_some() =>
            {
                1.0
            }
            _ if !is_held => return None,
            // It is made for one lane after the other. Only calls that do no harm get into a round.
            Op::Call(_, ref args) if args.iter().chain([&inst]).all(|&it| function[it].ty == Type::F64) => {
                400.0
            }
            Op::Binary(Div, ..) if ty.is_float() => division,
            Op::Unary(UnaryOp::Sqrt, _) => 1.8 * division,
            Op::Binary(Add | Sub | Mul, ..) if ty.is_float() => 1.0,
            Op::Binary(And | Or | Xor, ..) if ty == Type::Bool => 1.0,
            Op::Binary(Add | Sub, ..) | Op::Select(..) | Op::Unary(UnaryOp::Abs, _) => 1.0,
            // Most need a guard.
            Op::Binary(Mul, ..) => 3.0,
            Op::Binary(Shl | Shr, _, count)
                if constant(count).is_some_and(|count| (0..31).contains(&count)) =>
            {
                2.0
            }
            Op::Binary(Div | Rem, _, b) if constant(b).is_some() => 2.0,
            Op::Binary(Div | Rem, ..) => division,
            Op::Compare(Condition::ULe | Condition::UGt, _, b) if constant(b) >= Some(0) => 3.0,
            Op::Compare(condition, ..) if !condition.is_unsigned() => 1.0,
            Op::Unary(UnaryOp::Convert, a) if function[a].ty.is_float() && ty.is_integer() => 4.0,
            Op::Unary(UnaryOp::Convert, _) => 1.0,
            _ => return None,
        };
        Some(if ty.is_float() && ty != self.float { cost + 4.0 } else { cost })
    }
}
