//! The many uses of `che cos'è`.

use super::expressions::COMPARISONS;
use super::{Generator, Role, Type, Variable};

/// What all the cases of a table do with their constant.
#[derive(Clone)]
enum Action {
    Assign(Vec<Variable>),
    Return,
    Print,
    Anything,
}

impl Generator {
    pub fn branch(&mut self) {
        match self.rng.u32(..13) {
            11.. => self.combined_test(),
            0..2 => self.general_branch(),
            8 => self.repeated_test(),
            2..4 => self.range_guard(),
            4..6 => self.diamond(),
            6 => self.divisibility_test(),
            7 => self.zero_guard(),
            _ => self.table(),
        }
    }

    /// A whole `che cos'è`. `body` is told the number of the case; the default has the last.
    pub fn cases(
        &mut self,
        subject: &Variable,
        tests: &[String],
        default: bool,
        mut body: impl FnMut(&mut Self, usize),
    ) {
        self.line(format_args!("che cos'è {}?", subject.name));
        let (before, mut dearest) = (self.cost, self.cost);
        for case in 0..tests.len() + usize::from(default) {
            self.cost = before;
            match tests.get(case) {
                Some(test) => self.line(format_args!("{}{test}:", if case == 0 { "" } else { "o magari " })),
                None => self.line("o tarapia tapioco:"),
            }
            self.block(|this| {
                this.focus = Some(subject.clone());
                body(this, case);
            });
            dearest = dearest.max(self.cost);
        }
        self.cost = dearest;
        self.line("e velocità di esecuzione");
    }

    pub fn when(&mut self, condition: &str, mut body: impl FnMut(&mut Self)) {
        let flag = self.declare(Type::Melandri, Role::Free, condition);
        self.cases(&flag, &["1".to_string()], false, |this, _| body(this));
    }

    fn arm(&mut self) {
        if self.percent(6) {
            self.shadow();
        }
        if self.percent(94) {
            self.statements(3);
        }
        // Returning from main early would leave most of the program untried.
        if self.percent(if self.in_main { 1 } else { 12 }) {
            self.return_statement();
        }
    }

    fn general_branch(&mut self) {
        let subject = self.variable(|_| true);
        // Every test may run, so their cost counts for all the cases.
        let test = |this: &mut Self| match this.rng.u32(..10) {
            0..3 => this.plain_operand(subject.ty),
            3 => this.sum(false),
            4 => format!("{} {}", this.pick(&["meno", "più", "per"]), this.sum(false)),
            _ => format!("{} {}", this.pick(&COMPARISONS), this.operand(subject.ty.is_float())),
        };
        let tests: Vec<String> = (0..self.rng.usize(1..=3)).map(|_| test(self)).collect();
        let default = self.rng.bool();
        self.cases(&subject, &tests, default, |this, _| this.arm());
    }

    /// Compares two values again where one comparison of them is decided. With a NaN, that tells little.
    fn repeated_test(&mut self) {
        let mut subject = self.variable(|_| true);
        if !self.only_necchi && self.rng.bool() {
            let nan = self.pick(&["1.0", "1e308 per 1e308 per 0.0"]);
            subject = self.hidden(Type::Sassaroli, format_args!("{} per {nan}", subject.name));
        }
        let other = self.plain_operand(subject.ty);
        let test = format!("{} {other}", self.pick(&COMPARISONS));
        self.cases(&subject, &[test], true, |this, _| {
            let again = format!("{} {} {other}", subject.name, this.pick(&COMPARISONS));
            let again = this.declare(Type::Necchi, Role::Free, again);
            this.observe(&again.name);
        });
    }

    /// Bounds a variable, then divides and compares it where the bounds are known.
    fn range_guard(&mut self) {
        let subject = self.integer_variable();
        let (first, second) = (self.pick(&[0, 0, 1, -1]), self.integer());
        let first = if self.percent(70) { first } else { self.integer() };
        let second = if self.percent(30) { first.wrapping_add(self.rng.i64(0..=2)) } else { second };
        let mut tests = vec![
            format!("{} {}", self.pick(&["minore di", "minore o uguale a"]), first.min(second)),
            format!("{} {}", self.pick(&["maggiore di", "maggiore o uguale a"]), first.max(second)),
        ];
        self.rng.shuffle(&mut tests);
        tests.truncate(self.rng.usize(1..=2));
        self.constants.extend([first, second]);
        self.cases(&subject, &tests, true, |this, _| match this.rng.u32(..5) {
            0 => this.arithmetic_idiom(),
            1 => {
                let (operator, bound) = (this.pick(&COMPARISONS), this.pick(&[first, second]));
                let bound = bound.wrapping_add(this.rng.i64(-1..=1));
                let test = this.declare(
                    Type::Necchi,
                    Role::Free,
                    format_args!("{} {operator} {bound}", subject.name),
                );
                this.observe(&test.name);
            }
            // One step past the bounds may wrap.
            2 => {
                let (step, divisor) = (this.pick(&[0, 1, 1, -1]), this.non_zero());
                let next =
                    this.declare(Type::Necchi, Role::Free, format_args!("{} più {step}", subject.name));
                this.observe(&format!("{} diviso {divisor}", next.name));
            }
            _ => this.arm(),
        });
        // What was known inside holds no longer.
        if self.rng.bool() {
            let test = format!("{} {} {first}", subject.name, self.pick(&COMPARISONS));
            let test = self.declare(Type::Necchi, Role::Free, test);
            self.observe(&test.name);
        }
    }

    /// Short enough to become a conditional move: a minimum, an absolute value, a count.
    fn diamond(&mut self) {
        let (subject, target) = (self.variable(|_| true), self.writable());
        let other = self.plain_operand(subject.ty);
        let operator = if self.percent(80) { self.pick(&COMPARISONS) } else { "" };
        let default = self.rng.bool();
        self.cases(&subject, &[format!("{operator} {other}")], default, |this, _| {
            let value = match this.rng.u32(..7) {
                0 => subject.name.clone(),
                1 => other.clone(),
                2 => format!("0 meno {}", subject.name),
                3 => format!("{} più 1", target.name),
                4 => this.rng.i32(-1..=1).to_string(),
                5 => this.constant(target.ty),
                _ => this.expression(target.ty),
            };
            this.assign(&target.name, value);
        });
        self.observe(&target.name);
    }

    /// Asks whether a division is exact, and divides on both sides of the answer.
    fn divisibility_test(&mut self) {
        let (x, divisor) = (self.integer_variable().name, self.divisor());
        let (value, test) = match self.rng.u32(..4) {
            0 => (format!("{x} diviso {divisor} per {divisor}"), x.clone()),
            _ => (
                self.remainder(&x, &divisor),
                self.pick(&["0", "0", "0", "1", "-1", "maggiore di 0"]).to_string(),
            ),
        };
        let subject = self.declare(Type::Necchi, Role::Free, value);
        self.cases(&subject, &[test], true, |this, _| {
            let value =
                if this.percent(70) { format!("{x} diviso {divisor}") } else { format!("{x} per 3 più 1") };
            let target = this.writable().name;
            this.assign(&target, value);
            this.observe(&target);
        });
    }

    /// A division that is safe only under its guard, so that it must not be moved out.
    fn zero_guard(&mut self) {
        let divisor = self.integer_variable();
        let (test, safe_case) =
            self.pick(&[("0", 1), ("maggiore di 0", 0), ("minore di 0", 0), ("minore di 1", 1)]);
        let target = self.writable().name;
        self.cases(&divisor, &[test.to_string()], true, |this, case| {
            let dividend = this.operand(false);
            let divides = case == safe_case;
            this.assign(
                &target,
                if divides { format!("{dividend} diviso {}", divisor.name) } else { dividend },
            );
        });
        self.observe(&target);
    }

    /// Dense, sparse or range cases over constants.
    pub fn table(&mut self) {
        let count = self.pick(&[2, 3, 4, 5, 6, 8, 12, 20, 40]);
        let spread = self.pick(&[1, 1, 1, 2, 3, 9, 1000, 1 << 33]);
        let mut key = if self.percent(60) { self.rng.i64(-3..4) } else { self.integer() };
        let mut keys = Vec::new();
        for _ in 0..count {
            keys.push(key);
            key = key.wrapping_add(self.rng.i64(1..=spread));
        }
        let subject = self.table_subject(&keys);
        let range_chance = self.pick(&[0, 0, 0, 15, 100]);
        let bounds =
            if self.percent(70) { ["minore di", "minore o uguale a"] } else { ["maggiore di", "minore di"] };
        if range_chance < 100 && self.rng.bool() {
            self.rng.shuffle(&mut keys);
            keys.push(keys[0]);
        }
        let test = |key| {
            if self.percent(range_chance) {
                format!("{} {key}", self.pick(&bounds))
            } else {
                format!("{key}")
            }
        };
        let tests: Vec<String> = keys.into_iter().map(test).collect();
        let action = match self.rng.u32(..10) {
            0..3 if !self.in_main && self.result.is_some() => Action::Return,
            3 if !self.is_pure => Action::Print,
            4..6 if count < 12 => Action::Anything,
            _ => Action::Assign((0..self.rng.usize(1..=2)).map(|_| self.writable()).collect()),
        };
        // Few distinct results make bit tests; results in step with the keys make arithmetic.
        let (results, odd_chance) = (self.rng.u32(..4), self.pick(&[0, 0, 10]));
        let constant = |this: &mut Self, case: usize, ty: Type| match results {
            0 => this.rng.u32(..2).to_string(),
            1 => (case * 3 + 7).to_string(),
            2 => this.rng.i32(-200..300).to_string(),
            _ => this.constant(ty),
        };
        let (default, length_left) = (self.percent(70), self.length_left);
        self.cases(&subject, &tests, default, |this, case| match &action {
            _ if this.percent(odd_chance) => this.assignment(),
            Action::Anything => this.statements(2),
            Action::Assign(targets) => targets.iter().for_each(|target| {
                let value = constant(this, case, target.ty);
                this.assign(&target.name, value);
            }),
            Action::Return => {
                let value = constant(this, case, this.result.unwrap_or(Type::Necchi));
                this.line(format_args!("vaffanzum {value}!"));
            }
            Action::Print => {
                let value = constant(this, case, Type::Necchi);
                this.observe(&value);
            }
        });
        self.length_left = length_left.saturating_sub(8);
        if let Action::Assign(targets) = action {
            targets.iter().for_each(|target| self.observe(&target.name));
        }
    }

    /// Usually a value at or next to one of the keys, which the compiler cannot know.
    fn table_subject(&mut self, keys: &[i64]) -> Variable {
        let x = self.integer_variable();
        let ty = if self.only_necchi || self.percent(85) { Type::Necchi } else { Type::Mascetti };
        let key = self.pick(&[keys[0], keys[keys.len() - 1], keys[keys.len() / 2]]);
        let value = match self.rng.u32(..4) {
            0 => return x,
            1 => format!("{key} meno 3 più {}", self.small()),
            _ => {
                let modulus = self.pick(&[2, 3, keys.len() + 2]);
                format!("{} più {key}", self.remainder(&x.name, &modulus.to_string()))
            }
        };
        self.declare(ty, Role::Free, value)
    }
}
