//! Which widths, results and operands each operation can have.

use super::{Cc, Class, Op, RegSet, VectorOp, Width};
use crate::table::id;

/// The class of each result or operand, if it is a register; `None` allows either.
pub(super) type Classes = &'static [Option<Class>];

impl Op {
    /// Every operation at each of its widths, but for the jumps through tables and to functions. `Call` and
    /// `GrowStack` have placeholders.
    pub fn all() -> impl Iterator<Item = (Op, Width)> {
        use {Op::*, VectorOp as V};
        #[rustfmt::skip]
        let plain = [
            Move, Spill, Swap, ParallelMove, Load, Store, Lea, Zero, Add, Sub, And, Or, Xor, Imul, Neg, Shl, Sar, Shr,
            Ror, Shlx, Sarx, Shrx, Bsr, ImulHigh, MulHigh, Idiv, Div, DivHigh, Cmp, Test, FloatAdd, FloatSub, FloatMul,
            FloatDiv, FloatSqrt, FloatMin, FloatMax, FloatLt, FloatLe, FloatAnd, FloatAndNot, FloatOr, FloatCmp,
            FloatToFloat, MoveBits, Popcnt, Cpuid, Xgetbv, Entry, Call(id(0), RegSet::EMPTY), Push, Pop, GrowStack(0),
            Probe, Jump, Return, Trap,
        ];
        #[rustfmt::skip]
        let vectors = [
            V::Add, V::Sub, V::Mul, V::Div, V::And, V::AndNot, V::Or, V::Xor, V::Blendv, V::Sqrt, V::Single,
            V::Broadcast, V::Movmsk, V::Load, V::Store,
        ];
        let vectors = vectors.into_iter().chain((0..32).map(V::Cmp)).chain((0..16).map(V::Round));
        let conversions = [Width::W8, Width::W32, Width::W64]
            .map(|from| [Movsx, Movzx, IntToFloat, FloatToInt].map(|op| op(from)));
        let conditional = Cc::ALL.map(|cc| [Set(cc), Cmov(cc), JumpIf(cc)]);
        let all = plain
            .into_iter()
            .chain(vectors.map(Vector))
            .chain(conversions.concat())
            .chain(conditional.concat());
        all.flat_map(|op| op.widths().iter().map(move |&width| (op, width)))
    }

    /// None if there is no such instruction.
    pub fn widths(self) -> &'static [Width] {
        use {Op::*, Width::*};
        match self {
            Set(Cc::FloatE | Cc::FloatNe) | Cmov(Cc::FloatE | Cc::FloatNe) => &[],
            Movsx(W64) | Movzx(W64) | IntToFloat(W8) | FloatToInt(W8) => &[],
            Set(_) => &[W8],
            Load | Store | Cmp | Test => &[W8, W32, W64],
            Move | Spill | Swap | ParallelMove | Bsr | Movsx(W32) | Movzx(W32) | MoveBits | Popcnt
            | Cpuid | Xgetbv | Entry | Call(..) | Push | Pop | GrowStack(_) | Probe => &[W64],
            _ if self.is_terminator() => &[W64],
            _ => &[W32, W64],
        }
    }

    /// Whether its second operand may be a number within the instruction.
    pub(super) fn takes_immediate(self) -> bool {
        use Op::*;
        matches!(self, Add | Sub | And | Or | Xor | Imul | Cmp | Test | Shl | Sar | Shr | Ror | Store | Spill)
    }

    /// Whether its first operand is memory, and nothing else will do.
    pub(super) fn takes_address(self) -> bool {
        matches!(
            self,
            Op::Load | Op::Store | Op::Spill | Op::Lea | Op::Vector(VectorOp::Load | VectorOp::Store)
        )
    }

    /// The results and operands of an operation, unless their number varies.
    pub(super) fn signature(self) -> Option<(Classes, Classes)> {
        use Op::*;
        const I: Option<Class> = Some(Class::Integer);
        const F: Option<Class> = Some(Class::Float);
        Some(match self {
            Move | Load | MoveBits => (&[None], &[None]),
            Spill | Store => (&[], &[None, None]),
            Swap => (&[None, None], &[None, None]),
            Zero => (&[None], &[]),
            Lea | Neg | Bsr | Popcnt | Xgetbv | Movsx(_) | Movzx(_) => (&[I], &[I]),
            Add | Sub | And | Or | Xor | Imul | Shl | Sar | Shr | Ror | Shlx | Sarx | Shrx | Cmov(_) => {
                (&[I], &[I, I])
            }
            ImulHigh | MulHigh | DivHigh => (&[I], &[I, I]),
            Idiv | Div | Cpuid => (&[I, I], &[I, I]),
            Cmp | Test => (&[], &[I, I]),
            Set(_) | Pop => (&[I], &[]),
            FloatAdd | FloatSub | FloatMul | FloatDiv | FloatMin | FloatMax => (&[F], &[F, F]),
            FloatLt | FloatLe | FloatAnd | FloatAndNot | FloatOr => (&[F], &[F, F]),
            FloatCmp => (&[], &[F, F]),
            IntToFloat(_) => (&[F], &[I]),
            FloatToInt(_) => (&[I], &[F]),
            FloatToFloat | FloatSqrt => (&[F], &[F]),
            Vector(VectorOp::Movmsk) => (&[I], &[F]),
            Vector(VectorOp::Store) => (&[], &[F, F]),
            Vector(VectorOp::Blendv) => (&[F], &[F, F, F]),
            Vector(
                VectorOp::Sqrt | VectorOp::Round(_) | VectorOp::Single | VectorOp::Broadcast | VectorOp::Load,
            ) => (&[F], &[F]),
            Vector(_) => (&[F], &[F, F]),
            Push | JumpTable(_) => (&[], &[I]),
            GrowStack(_) | Probe | Jump | JumpIf(_) | Trap => (&[], &[]),
            ParallelMove | Entry | Call(..) | TailCall(_) | Return => return None,
        })
    }
}
