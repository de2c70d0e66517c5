//! The types that the processor computes with.

/// An address is an `I64`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Bool,
    I8,
    I32,
    I64,
    F32,
    F64,
    /// The type of an instruction that gives no value.
    Void,
}

impl Type {
    pub fn name(self) -> &'static str {
        match self {
            Type::Bool => "bool",
            Type::I8 => "i8",
            Type::I32 => "i32",
            Type::I64 => "i64",
            Type::F32 => "f32",
            Type::F64 => "f64",
            Type::Void => "void",
        }
    }

    pub fn is_integer(self) -> bool {
        matches!(self, Type::I8 | Type::I32 | Type::I64)
    }

    pub fn is_float(self) -> bool {
        matches!(self, Type::F32 | Type::F64)
    }

    /// Its size in memory.
    pub fn bytes(self) -> u32 {
        match self {
            Type::Void => 0,
            Type::Bool | Type::I8 => 1,
            Type::I32 | Type::F32 => 4,
            Type::I64 | Type::F64 => 8,
        }
    }

    pub fn bits(self) -> u32 {
        self.bytes() * 8
    }

    /// The one way to write a constant of this type: integers sign-extended, a `Bool` as 0 or 1, and
    /// floats as their bits.
    pub fn wrap(self, bits: i64) -> i64 {
        match self {
            Type::Bool => bits & 1,
            Type::I8 => bits as i8 as i64,
            Type::I32 => bits as i32 as i64,
            Type::F32 => bits as u32 as i64,
            Type::I64 | Type::F64 | Type::Void => bits,
        }
    }

    /// A constant's bits, read without a sign.
    pub fn unsigned(self, bits: i64) -> u64 {
        bits as u64 & (u64::MAX >> (64 - self.bits()))
    }

    /// The least value of an integer type or `Bool`.
    pub fn min(self) -> i64 {
        if self == Type::Bool { 0 } else { i64::MIN >> (64 - self.bits()) }
    }

    /// The greatest value of an integer type or `Bool`.
    pub fn max(self) -> i64 {
        if self == Type::Bool { 1 } else { !self.min() }
    }

    /// The constant of this float type that is nearest to `number`.
    pub fn encode_float(self, number: f64) -> i64 {
        if self == Type::F32 { (number as f32).to_bits() as i64 } else { number.to_bits() as i64 }
    }

    pub fn decode_float(self, bits: i64) -> f64 {
        if self == Type::F32 { f32::from_bits(bits as u32) as f64 } else { f64::from_bits(bits as u64) }
    }
}
