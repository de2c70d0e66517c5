//! The operations that give values their meaning.

use super::{FunctionId, GlobalId, SlotId, Value, VariableId};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// Bits as [`super::Type::wrap`] gives them. This and the two addresses are *constants*: they
    /// belong to no block, may be used anywhere, and are printed where they are used.
    Const(i64),
    GlobalAddress(GlobalId),
    SlotAddress(SlotId),
    /// A parameter of a block. The entry block's are the function's.
    Param,
    Unary(UnaryOp, Value),
    /// Both operands have the type of the result.
    Binary(BinaryOp, Value, Value),
    Compare(Condition, Value, Value),
    /// The second operand if the first is true, or else the third.
    Select(Value, Value, Value),
    Get(VariableId),
    Set(VariableId, Value),
    Load(Value),
    /// Writes the second operand at the address that is the first.
    Store(Value, Value),
    /// Its value is the callee's first result, if there is one.
    Call(FunctionId, Box<[Value]>),
    /// A further result (from 1) of a call. Only other results may stand between it and the call.
    Result(Value, u32),
    /// Writes an `i8` as a byte; any other type as a number and a newline.
    Print(Value),
    /// Writes the C string at an address, or nothing if that is 0.
    PrintText(Value),
    /// Reads a value as `scanf` does; gives the operand if that fails.
    Read(Value),
}

macro_rules! visit_operands {
    ($op:expr, $visit:ident) => {
        match $op {
            Op::Const(_) | Op::GlobalAddress(_) | Op::SlotAddress(_) | Op::Param | Op::Get(_) => {}
            Op::Unary(_, a)
            | Op::Set(_, a)
            | Op::Load(a)
            | Op::Result(a, _)
            | Op::Print(a)
            | Op::PrintText(a)
            | Op::Read(a) => $visit(a),
            Op::Binary(_, a, b) | Op::Compare(_, a, b) | Op::Store(a, b) => {
                $visit(a);
                $visit(b);
            }
            Op::Select(a, b, c) => {
                $visit(a);
                $visit(b);
                $visit(c);
            }
            Op::Call(_, args) => IntoIterator::into_iter(args).for_each($visit),
        }
    };
}

impl Op {
    pub fn for_each_operand(&self, mut visit: impl FnMut(Value)) {
        let mut visit = |operand: &Value| visit(*operand);
        visit_operands!(self, visit)
    }

    pub fn map_operands(&mut self, mut replace: impl FnMut(Value) -> Value) {
        let mut visit = |operand: &mut Value| *operand = replace(*operand);
        visit_operands!(self, visit)
    }

    pub fn is_constant(&self) -> bool {
        matches!(self, Op::Const(_) | Op::GlobalAddress(_) | Op::SlotAddress(_))
    }
}

/// Defines an enum together with the words that IR text has for its variants.
macro_rules! named_enum {
    ($(#[$about:meta])* $name:ident { $($(#[$doc:meta])* $variant:ident = $word:literal,)* }) => {
        $(#[$about])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $name { $($(#[$doc])* $variant,)* }

        impl $name {
            pub const ALL: &[$name] = &[$($name::$variant,)*];

            pub fn name(self) -> &'static str {
                match self { $($name::$variant => $word,)* }
            }
        }
    };
}

named_enum! {
    /// Operations whose result may have another type than their operand.
    UnaryOp {
        /// A `bool` or integer to an integer of another size (it keeps its sign, or wraps); an `i32` or
        /// `i64` to a float and back (toward zero, and the least value if it is NaN or out of range); or
        /// one float type to the other.
        Convert = "convert",
        /// An integer to a wider one, read without a sign.
        ZeroExtend = "zext",
        /// The bits of an `f64` as an `i64`, or the other way round.
        Bitcast = "bitcast",
        /// The index of the highest set bit of a non-zero `i64`, as an `i64`.
        Log2 = "log2",
        /// The square root of a float, correctly rounded.
        Sqrt = "sqrt",
        /// A float without its sign.
        Abs = "abs",
        /// The registers `ebx` and `ecx` for this leaf of the processor's `cpuid`, as the upper and the lower half.
        Cpuid = "cpuid",
        /// The lower half of the processor's control register with this number.
        Xgetbv = "xgetbv",
        /// A float rounded toward zero. This and the rest are only for functions in lanes.
        Trunc = "trunc",
        Floor = "floor",
        /// An `f64` rounded to the nearest `f32`.
        Single = "single",
        /// A float plus the number of the lane. That is 0 until the function is widened.
        Lane = "lane",
        /// An `i64` with a bit for each lane of a `bool`.
        Bits = "bits",
        /// How many bits of an `i64` are set.
        Ones = "ones",
        /// About how many lanes of a `bool` are true, as an `i64`.
        Poll = "poll",
    }
}

named_enum! {
    /// Integers wrap. `add` to `div` take integers and floats, `rem` integers, `and` to `xor` integers
    /// and `bool`s, and the others only `i32` and `i64`.
    BinaryOp {
        Add = "add",
        Sub = "sub",
        Mul = "mul",
        /// For integers a zero divisor is a run-time error, and the least value over -1 wraps.
        Div = "div",
        Rem = "rem",
        And = "and",
        Or = "or",
        Xor = "xor",
        /// The count of a shift or rotation is taken modulo the width.
        Shl = "shl",
        /// Keeps the sign.
        Shr = "shr",
        UShr = "ushr",
        RotateRight = "rotr",
        /// The upper half of the signed product.
        MulHigh = "mulhi",
        UMulHigh = "umulhi",
        /// The processor's own division, without a check. This and the next three are *raw*: whoever
        /// writes one knows that the divisor is not zero and that the quotient fits.
        SDiv = "sdiv",
        SRem = "srem",
        UDiv = "udiv",
        URem = "urem",
        /// `a * 2^width / b`, without signs. It is raw too: `a` is less than `b`.
        UDivHigh = "udivhi",
    }
}

impl UnaryOp {
    pub fn needs_lanes(self) -> bool {
        use UnaryOp::*;
        matches!(self, Trunc | Floor | Single | Lane | Bits | Ones | Poll)
    }
}

impl BinaryOp {
    pub fn is_commutative(self) -> bool {
        use BinaryOp::*;
        matches!(self, Add | Mul | And | Or | Xor | MulHigh | UMulHigh)
    }

    pub fn is_raw_division(self) -> bool {
        use BinaryOp::*;
        matches!(self, SDiv | SRem | UDiv | URem | UDivHigh)
    }
}

named_enum! {
    /// `bool`s have only `eq` and `ne`. Floats have no unsigned conditions, and only `ne` holds for a NaN.
    Condition {
        Eq = "eq",
        Ne = "ne",
        Lt = "lt",
        Le = "le",
        Gt = "gt",
        Ge = "ge",
        ULt = "ult",
        ULe = "ule",
        UGt = "ugt",
        UGe = "uge",
    }
}

impl Condition {
    /// The condition that says the same of the operands in the other order.
    pub fn swapped(self) -> Condition {
        use Condition::*;
        match self {
            Eq | Ne => self,
            Lt => Gt,
            Le => Ge,
            Gt => Lt,
            Ge => Le,
            ULt => UGt,
            ULe => UGe,
            UGt => ULt,
            UGe => ULe,
        }
    }

    /// The condition that holds when this one does not. For floats that is true only of `eq` and `ne`.
    pub fn negated(self) -> Condition {
        use Condition::*;
        match self {
            Eq => Ne,
            Ne => Eq,
            Lt => Ge,
            Le => Gt,
            Gt => Le,
            Ge => Lt,
            ULt => UGe,
            ULe => UGt,
            UGt => ULe,
            UGe => ULt,
        }
    }

    pub fn is_unsigned(self) -> bool {
        matches!(self, Condition::ULt | Condition::ULe | Condition::UGt | Condition::UGe)
    }
}
