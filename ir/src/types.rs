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
    /// Vectors, and the masks that have a `bool` for each of their lanes. A constant is the same in each lane.
    F64x4,
    F32x8,
    Boolx4,
    Boolx8,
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
            Type::F64x4 => "f64x4",
            Type::F32x8 => "f32x8",
            Type::Boolx4 => "boolx4",
            Type::Boolx8 => "boolx8",
            Type::Void => "void",
        }
    }

    pub fn is_integer(self) -> bool {
        matches!(self, Type::I8 | Type::I32 | Type::I64)
    }

    pub fn is_float(self) -> bool {
        matches!(self, Type::F32 | Type::F64)
    }

    pub fn is_vector(self) -> bool {
        self.lane() != self
    }

    /// The type of each lane of a vector. Any other type is its own.
    pub fn lane(self) -> Type {
        match self {
            Type::F64x4 => Type::F64,
            Type::F32x8 => Type::F32,
            Type::Boolx4 | Type::Boolx8 => Type::Bool,
            scalar => scalar,
        }
    }

    /// The type of a test of such values, or of a choice between them.
    pub fn mask(self) -> Type {
        match self.lane_count() {
            1 => Type::Bool,
            4 => Type::Boolx4,
            _ => Type::Boolx8,
        }
    }

    pub fn lane_count(self) -> usize {
        match self {
            Type::F64x4 | Type::Boolx4 => 4,
            Type::F32x8 | Type::Boolx8 => 8,
            _ => 1,
        }
    }

    /// The vector of this type of float.
    pub fn vector(self) -> Type {
        if self == Type::F32 { Type::F32x8 } else { Type::F64x4 }
    }

    /// Its size in memory.
    pub fn bytes(self) -> u32 {
        match self {
            Type::Void => 0,
            Type::Bool | Type::I8 => 1,
            Type::I32 | Type::F32 => 4,
            Type::I64 | Type::F64 => 8,
            Type::F64x4 | Type::F32x8 | Type::Boolx4 | Type::Boolx8 => 32,
        }
    }

    pub fn bits(self) -> u32 {
        self.bytes() * 8
    }

    /// The one way to write a constant of this type: integers sign-extended, a `Bool` as 0 or 1, and
    /// floats as their bits.
    pub fn wrap(self, bits: i64) -> i64 {
        match self {
            Type::Bool | Type::Boolx4 | Type::Boolx8 => bits & 1,
            Type::I8 => bits as i8 as i64,
            Type::I32 => bits as i32 as i64,
            Type::F32 | Type::F32x8 => bits as u32 as i64,
            Type::I64 | Type::F64 | Type::F64x4 | Type::Void => bits,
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
