//! Registers, sets of them, and their roles in the calling convention.

use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Class {
    Integer,
    Float,
}

impl Class {
    pub const ALL: [Class; 2] = [Class::Integer, Class::Float];

    /// The registers that allocation may use: all but `rsp`.
    pub fn registers(self) -> RegSet {
        match self {
            Class::Integer => RegSet(0xFFFF) - RegSet::of(Reg::RSP),
            Class::Float => RegSet(0xFFFF_0000),
        }
    }

    /// How many arguments System V passes in registers. Internal functions use all of [`Self::argument`]'s.
    pub fn c_argument_count(self) -> usize {
        match self {
            Class::Integer => 6,
            Class::Float => 8,
        }
    }

    /// The register for the `n`th argument of this class.
    pub fn argument(self, n: usize) -> Option<Reg> {
        self.nth([Reg::RDI, Reg::RSI, Reg::RDX, Reg::RCX, Reg(8), Reg(9), Reg::RAX, Reg(10), Reg(11)], n)
    }

    /// The register for the `n`th result of this class.
    pub fn result(self, n: usize) -> Option<Reg> {
        self.nth([Reg::RAX, Reg::RDX, Reg::RCX, Reg::RSI, Reg::RDI, Reg(8), Reg(9), Reg(10), Reg(11)], n)
    }

    fn nth(self, integers: [Reg; 9], n: usize) -> Option<Reg> {
        match self {
            Class::Integer => integers.get(n).copied(),
            Class::Float => (n < 16).then(|| Reg(16 + n as u32)),
        }
    }
}

/// 0 to 15 are the integer registers as the processor numbers them, 16 to 31 are `xmm0` to `xmm15`, and
/// the rest are virtual.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Reg(u32);

impl Reg {
    pub const RAX: Reg = Reg(0);
    pub const RCX: Reg = Reg(1);
    pub const RDX: Reg = Reg(2);
    pub const RBX: Reg = Reg(3);
    pub const RSP: Reg = Reg(4);
    pub const RSI: Reg = Reg(6);
    pub const RDI: Reg = Reg(7);
    pub const PHYSICAL_COUNT: usize = 32;

    pub fn new_virtual(index: usize) -> Reg {
        Reg((index + Reg::PHYSICAL_COUNT) as u32)
    }

    pub fn is_virtual(self) -> bool {
        self.number() >= Reg::PHYSICAL_COUNT
    }

    pub fn virtual_index(self) -> usize {
        self.number() - Reg::PHYSICAL_COUNT
    }

    pub fn number(self) -> usize {
        self.0 as usize
    }

    pub fn physical_class(self) -> Class {
        if self.0 < 16 { Class::Integer } else { Class::Float }
    }

    pub fn named(name: &str) -> Option<Reg> {
        (0..Reg::PHYSICAL_COUNT as u32).map(Reg).find(|reg| reg.physical_name() == name)
    }

    /// The name of a whole physical register.
    pub fn physical_name(self) -> String {
        const CLASSIC: [&str; 8] = ["rax", "rcx", "rdx", "rbx", "rsp", "rbp", "rsi", "rdi"];
        match self.0 {
            0..8 => CLASSIC[self.number()].to_string(),
            8..16 => format!("r{}", self.0),
            _ => format!("xmm{}", self.0 - 16),
        }
    }
}

/// A set of physical registers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RegSet(u32);

impl RegSet {
    pub const EMPTY: RegSet = RegSet(0);
    /// What a function of C may destroy: all but `rbx`, `rbp`, `r12` to `r15` and `rsp`.
    pub const CALLER_SAVED: RegSet = RegSet(0xFFFF_0FC7);

    pub fn of(reg: Reg) -> RegSet {
        RegSet(1 << reg.0)
    }

    pub fn contains(self, reg: Reg) -> bool {
        self.0 >> reg.0 & 1 != 0
    }

    pub fn insert(&mut self, reg: Reg) {
        self.0 |= 1 << reg.0;
    }

    pub fn remove(&mut self, reg: Reg) {
        self.0 &= !(1 << reg.0);
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    pub fn first(self) -> Option<Reg> {
        (self.0 != 0).then(|| Reg(self.0.trailing_zeros()))
    }

    pub fn iter(mut self) -> impl Iterator<Item = Reg> {
        std::iter::from_fn(move || self.first().inspect(|&reg| self.remove(reg)))
    }

    /// The members that are also in `preferred`, or all of them if none is.
    pub fn preferring(self, preferred: RegSet) -> RegSet {
        if (self & preferred).is_empty() { self } else { self & preferred }
    }
}

impl FromIterator<Reg> for RegSet {
    fn from_iter<I: IntoIterator<Item = Reg>>(registers: I) -> RegSet {
        registers.into_iter().fold(RegSet::EMPTY, |set, reg| set | RegSet::of(reg))
    }
}

impl BitOr for RegSet {
    type Output = RegSet;

    fn bitor(self, other: RegSet) -> RegSet {
        RegSet(self.0 | other.0)
    }
}

impl BitOrAssign for RegSet {
    fn bitor_assign(&mut self, other: RegSet) {
        self.0 |= other.0;
    }
}

impl BitAnd for RegSet {
    type Output = RegSet;

    fn bitand(self, other: RegSet) -> RegSet {
        RegSet(self.0 & other.0)
    }
}

impl Sub for RegSet {
    type Output = RegSet;

    fn sub(self, other: RegSet) -> RegSet {
        RegSet(self.0 & !other.0)
    }
}
