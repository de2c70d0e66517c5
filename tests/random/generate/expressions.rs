//! Constants, operands and expressions. With no parentheses in the language, each level of precedence
//! is a chain of the next.

use super::{Function, Generator, Role, SMALL, Type};

pub const COMPARISONS: [&str; 4] = ["minore di", "maggiore di", "minore o uguale a", "maggiore o uguale a"];
pub const SHIFTS: [&str; 2] = ["con scappellamento a sinistra per", "con scappellamento a destra per"];

#[rustfmt::skip]
const FLOATS: &[&str] = &[
    "0.0", "-0.0", "1.0", "-1.0", "2.0", "0.5", "-0.25", "0.1", "3.0", "1.5", "-2.5", "1e-7", "0.0000005", "127.9",
    "-128.9", "255.5", "16777217.0", "2147483647.5", "2147483648.0", "-2147483649.0", "9007199254740993.0",
    "9223372036854775808.0", "-9.3e18", "3.4e38", "1e39", "1.7e308", "5e-324", "1e-45",
];

impl Generator {
    pub fn integer(&mut self) -> i64 {
        let number = match self.rng.u32(..20) {
            0..=3 => self.rng.i64(-1..=2),
            4..=8 => self.rng.i64(-3..=12),
            9..=10 => self.rng.i64(-130..=260),
            11..=14 if !self.constants.is_empty() => {
                let recent = self.constants
                    [self.rng.usize(self.constants.len().saturating_sub(5)..self.constants.len())];
                recent.wrapping_add(self.rng.i64(-1..=1))
            }
            11..=16 => self.near_power_of_two(&[7, 8, 15, 16, 31, 31, 32, 32, 62, 63, 63]),
            17 => {
                let exponent = self.rng.u32(..64);
                self.near_power_of_two(&[exponent])
            }
            _ => self.rng.i64(..) >> self.rng.u32(..60),
        };
        self.constants.push(number);
        number
    }

    fn near_power_of_two(&mut self, exponents: &[u32]) -> i64 {
        let power = 1i64 << self.pick(exponents);
        power.wrapping_mul(self.pick(&[1, 1, -1])).wrapping_add(self.pick(&[-2, -1, -1, 0, 0, 1]))
    }

    /// A constant that is not zero in either width.
    pub fn non_zero(&mut self) -> i64 {
        let usual = self.pick(&[
            2,
            2,
            3,
            4,
            5,
            6,
            7,
            8,
            9,
            10,
            10,
            12,
            16,
            26,
            100,
            256,
            1000,
            1_000_000_007,
            2_147_483_647,
            15,
            -1,
            -2,
        ]);
        let number = if self.percent(60) { usual } else { self.integer() };
        if number as i32 == 0 { usual } else { number }
    }

    pub fn float(&mut self) -> String {
        if self.rng.bool() {
            self.pick(FLOATS).to_string()
        } else {
            format!("{:?}", self.rng.i32(-999..999) as f64 / 40.0)
        }
    }

    pub fn constant(&mut self, ty: Type) -> String {
        if ty.is_float() { self.float() } else { self.integer().to_string() }
    }

    pub fn small(&mut self) -> String {
        let variable =
            self.find_variable(|variable| variable.role == Role::Small).filter(|_| self.rng.bool());
        variable.map_or_else(|| self.rng.i64(1..=SMALL).to_string(), |variable| variable.name)
    }

    pub fn divisor(&mut self) -> String {
        if self.is_reckless && self.percent(12) {
            return self.operand(false);
        }
        let variable = self.find_variable(|variable| matches!(variable.role, Role::NonZero | Role::Small));
        variable
            .filter(|_| self.percent(45))
            .map_or_else(|| self.non_zero().to_string(), |variable| variable.name)
    }

    pub fn operand(&mut self, floats: bool) -> String {
        let fits = move |ty: Type| floats || !ty.is_float();
        let chosen = match self.rng.u32(..100) {
            0..7 => self.call(|function| function.result.is_some_and(fits)),
            7..72 => self.find_variable(|variable| fits(variable.ty)).map(|variable| variable.name),
            72..86 if floats => Some(self.float()),
            _ => None,
        };
        chosen.unwrap_or_else(|| self.integer().to_string())
    }

    /// A call to some function that fits, if there is one and it is cheap enough here.
    pub fn call(&mut self, fits: impl Fn(&Function) -> bool) -> Option<String> {
        let affordable = |function: &&Function| {
            fits(function)
                && (function.is_pure || !self.is_pure)
                && self.cost + function.cost * self.repeats <= self.cost_limit
        };
        let candidates: Vec<&Function> = self.functions.iter().filter(affordable).collect();
        let function = self.rng.choice(candidates)?.clone();
        Some(self.call_of(&function, None))
    }

    /// `first` is the first argument, if the caller has one in mind.
    pub fn call_of(&mut self, function: &Function, mut first: Option<String>) -> String {
        self.cost += function.cost * self.repeats;
        let is_wide = function.params.len() > 5;
        let args = function.params.iter().map(|param| match (first.take(), param.role) {
            (Some(first), _) => first,
            (_, Role::Small | Role::Control) => self.small(),
            (_, Role::NonZero) => self.non_zero_operand(),
            _ if is_wide || self.percent(70) => self.plain_operand(param.ty),
            _ => self.sum(param.ty.is_float()),
        });
        let args = args.collect::<Vec<_>>().join(", ");
        let with = if args.is_empty() { "" } else { " con " };
        format!("brematurata la supercazzola {}{with}{args} o scherziamo?", function.name)
    }

    fn non_zero_operand(&mut self) -> String {
        let variable = self.find_variable(|variable| variable.role == Role::NonZero);
        variable.map_or_else(|| self.non_zero().to_string(), |variable| variable.name)
    }

    /// A variable or a constant, usually of this type.
    pub fn plain_operand(&mut self, ty: Type) -> String {
        let any_type = self.percent(15);
        let variable =
            self.find_variable(|variable| any_type || variable.ty == ty).filter(|_| self.percent(85));
        variable.map_or_else(|| self.constant(ty), |variable| variable.name)
    }

    fn product(&mut self, floats: bool) -> String {
        let mut text = self.operand(floats);
        while self.percent(30) {
            text += &match self.rng.u32(..5) {
                0..3 => format!(" per {}", self.operand(floats)),
                3 if floats => format!(" diviso {}", self.float()),
                _ => format!(" diviso {}", self.divisor()),
            };
        }
        text
    }

    pub fn sum(&mut self, floats: bool) -> String {
        let mut text = self.product(floats);
        while self.percent(42) {
            text += &format!(" {} {}", self.pick(&["più", "meno"]), self.product(floats));
        }
        text
    }

    fn shift(&mut self) -> String {
        let mut text = self.sum(false);
        while self.percent(14) {
            let count =
                if self.percent(65) { self.pick(&[1, 1, 2, 3, 7, 8, 31, 32, 33, 56, 63, 64]) } else { 0 };
            let count = if count == 0 { self.operand(false) } else { count.to_string() };
            text += &format!(" {} {count}", self.pick(&SHIFTS));
        }
        text
    }

    pub fn comparison(&mut self) -> String {
        let floats = !self.only_necchi && self.percent(25);
        let left = if self.rng.bool() { self.operand(floats) } else { self.sum(floats) };
        let right = if self.percent(75) { self.operand(floats) } else { self.shift() };
        format!("{left} {} {right}", self.pick(&COMPARISONS))
    }

    pub fn integer_expression(&mut self) -> String {
        if !self.expressions.is_empty() && self.percent(12) {
            return self.expressions[self.rng.usize(..self.expressions.len())].clone();
        }
        let cost = self.cost;
        let text = if self.percent(10) { self.comparison() } else { self.shift() };
        // Repeating a call inside a loop would run more than was counted.
        if self.cost == cost {
            self.expressions.push(text.clone());
        }
        text
    }

    /// An expression to be converted to this type.
    pub fn expression(&mut self, ty: Type) -> String {
        if self.only_necchi {
            return self.integer_expression();
        }
        match self.rng.u32(..10) {
            // Arithmetic stays narrow only if both operands are.
            0..3 if ty != Type::Necchi => {
                let operator = self.pick(&["più", "meno", "per", "più", "meno", "per", "minore di"]);
                format!("{} {operator} {}", self.plain_operand(ty), self.plain_operand(ty))
            }
            3..7 if ty == Type::Melandri => self.comparison(),
            3..8 if ty.is_float() => self.sum(true),
            8 => self.sum(true),
            _ => self.integer_expression(),
        }
    }
}
