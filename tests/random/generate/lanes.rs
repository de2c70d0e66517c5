//! Programs whose loops can run in lanes, and near misses of that: counts around the number of lanes, numbers at the
//! edge of each guard, and rounds just past the end that would fail or never end.

use super::expressions::{COMPARISONS, SHIFTS};
use super::{Generator, Role, Type, Variable};

/// The powers of two at which lanes stop being exact, or are not trusted to be.
const EDGES: [u32; 14] = [11, 12, 16, 21, 22, 23, 24, 30, 31, 37, 44, 49, 51, 53];
const COUNTS: [i64; 14] = [1, 3, 8, 9, 12, 15, 16, 17, 24, 31, 32, 33, 40, 70];
const FLOATS: [&str; 12] =
    ["0.0", "-0.0", "1.0", "-1.0", "0.5", "0.1", "3.0", "-2.5", "1e-7", "16777217.0", "1.7e308", "5e-324"];

/// What a loop does with the results of its rounds.
struct Tail {
    sums: Vec<Variable>,
    best: Option<Variable>,
    /// A flag that ends the loop.
    goes_on: Variable,
}

impl Generator {
    pub fn program_for_lanes(&mut self) {
        (self.only_necchi, self.is_reckless) = (self.percent(55), self.percent(40));
        self.has_math = !self.only_necchi && self.percent(40);
        for name in ["sqrt", "fabs", "floor", "sin"].iter().filter(|_| self.has_math).collect::<Vec<_>>() {
            self.line(format_args!("blinda la supercazzola Sassaroli {name} con x Sassaroli o scherziamo?"));
        }
        self.search_function();
        self.line("Lei ha clacsonato");
        self.block(|this| {
            for _ in 0..this.rng.usize(1..=2) {
                let outside = this.variables.len();
                this.shared_values();
                if this.percent(20) {
                    let row = this.declare(Type::Necchi, Role::Control, 0).name;
                    this.repeat(3, &format!("{row} minore di 3"), |this| {
                        let start = this.input.len();
                        this.loop_for_lanes();
                        this.input.extend(this.input[start..].repeat(2));
                        this.assign(&row, format_args!("{row} più 1"));
                    });
                } else {
                    this.loop_for_lanes();
                }
                this.variables.truncate(outside);
            }
        });
    }

    /// `cerca` has a loop with three ways out. A lane that has left by one would often stay in the next round.
    fn search_function(&mut self) {
        self.line("blinda la supercazzola Necchi cerca con x Necchi, y Necchi o scherziamo?");
        self.block(|this| {
            let (step, last) = (this.declare(Type::Necchi, Role::Control, 0).name, this.rng.u32(9..12));
            this.repeat(11, &format!("{step} minore di {last}"), |this| {
                for (subject, result) in [("x", format!("{step} più y")), ("y", format!("0 meno {step}"))] {
                    let (moved, period) = (
                        this.hidden(Type::Necchi, format_args!("{subject} più {step}")).name,
                        this.pick(&["3", "5", "13"]),
                    );
                    let remainder = this.remainder(&moved, period);
                    let remainder = this.hidden(Type::Necchi, remainder);
                    this.cases(&remainder, &["1".to_string()], false, |this, _| {
                        this.line(format_args!("vaffanzum {result}!"))
                    });
                }
                this.assign(&step, format_args!("{step} più 1"));
            });
            this.line("vaffanzum 99!");
        });
    }

    /// A value that the compiler cannot know.
    fn given(&mut self, ty: Type, value: impl std::fmt::Display) -> Variable {
        let variable = self.declare(ty, Role::Control, 0);
        self.line(format_args!("mi porga {}", variable.name));
        self.input.extend(format!("{value} ").bytes());
        variable
    }

    fn edge_or_small(&mut self, chance: u32) -> i64 {
        let edge = 1i64 << self.pick(&EDGES);
        let size = match self.rng.u32(..4) {
            _ if !self.percent(chance) => return self.rng.i64(-9..60),
            0 => edge.isqrt(),
            1 => edge / self.pick(&[2, 3, 8, 10]) * self.pick(&[1, 1, 7]),
            _ => edge,
        };
        (size + self.rng.i64(-24..6)) * self.pick(&[1, 1, 1, -1])
    }

    /// Most programs keep to one type of float, so that some can have narrow lanes.
    fn float_type(&mut self) -> Type {
        let usual =
            self.variables.iter().map(|it| it.ty).find(|ty| ty.is_float()).filter(|_| self.percent(90));
        usual.unwrap_or_else(|| self.pick(&[Type::Perozzi, Type::Sassaroli, Type::Sassaroli]))
    }

    fn given_float(&mut self) -> Variable {
        let (ty, value) = (self.float_type(), self.pick(&FLOATS));
        self.given(ty, value)
    }

    fn shared_values(&mut self) {
        for _ in 0..2 {
            let value = self.edge_or_small(15);
            self.given(Type::Necchi, value);
        }
        if !self.only_necchi {
            self.given_float();
        }
    }

    fn lane_operand(&mut self, floats: bool) -> String {
        match self
            .find_variable(|it| it.ty.is_float() == floats && it.ty != Type::Melandri)
            .filter(|_| self.percent(85))
        {
            Some(variable) => variable.name,
            None if floats => self.pick(&FLOATS).to_string(),
            None => self.edge_or_small(8).to_string(),
        }
    }

    fn lane_test(&mut self) -> String {
        let floats = !self.only_necchi && self.percent(30);
        format!("{} {} {}", self.lane_operand(floats), self.pick(&COMPARISONS), self.lane_operand(floats))
    }

    fn lane_value(&mut self, floats: bool) -> String {
        let (a, b, c) = (self.lane_operand(floats), self.lane_operand(floats), self.lane_operand(false));
        let divisor = if self.rng.bool() {
            self.pick(&[2, 3, 4, 7, 10, 16, 49, 400, -2, -5, -1]).to_string()
        } else {
            c.clone()
        };
        match self.rng.u32(..if floats { 7 } else { 14 }) {
            0 => format!("{a} più {b}"),
            1 => format!("{a} meno {b}"),
            2 => format!("{a} per {b}"),
            3 => format!("{a} per {} più {c}", self.pick(&[2, 3, 10, -1])),
            4 if floats => format!("{a} diviso {b}"),
            5 | 6 if floats && self.has_math => format!(
                "brematurata la supercazzola {} con {a} o scherziamo?",
                self.pick(&["sqrt", "fabs", "floor", "sin"])
            ),
            5 if floats => c,
            6 if floats => format!("{a} per {b} meno {a}"),
            4..=8 if divisor == c && !self.is_reckless => {
                let positive = self.hidden(Type::Necchi, format_args!("{c} per {c} per 2 più 1")).name;
                if self.rng.bool() { self.remainder(&a, &positive) } else { format!("{a} diviso {positive}") }
            }
            4 | 5 => format!("{a} diviso {divisor}"),
            6..=8 => self.remainder(&a, &divisor),
            9 => format!("{a} {} {}", self.pick(&SHIFTS), self.rng.u32(1..12)),
            10 => self.lane_test(),
            11 if !self.only_necchi => self.lane_operand(true),
            12 if self.percent(30) => {
                let product = self.hidden(Type::Necchi, format_args!("{a} per {b}")).name;
                self.remainder(&product, "1000000007")
            }
            _ => format!("{a} più {}", self.rng.i64(-3..4)),
        }
    }

    fn lane_declaration(&mut self) -> Variable {
        let ty = if !self.only_necchi && self.percent(40) { self.float_type() } else { Type::Necchi };
        let value = self.lane_value(ty.is_float());
        self.declare(ty, Role::Free, value)
    }

    fn lane_statements(&mut self, loops_left: u32) {
        for _ in 0..self.rng.usize(1..=3) {
            match (
                self.rng.u32(..10),
                self.find_variable(|it| it.role == Role::Free && it.ty != Type::Melandri),
            ) {
                (0..2, _) if loops_left > 0 && self.repeats < 400 => self.inner_loop(loops_left - 1),
                (2..4, _) if self.depth < 6 => {
                    let subject = self.lane_declaration();
                    let test = |this: &mut Self| match this.rng.u32(..3) {
                        0 => format!(
                            "{} {}",
                            this.pick(&COMPARISONS),
                            this.lane_operand(subject.ty.is_float())
                        ),
                        _ => this.rng.i64(-1..3).to_string(),
                    };
                    let (tests, has_default): (Vec<_>, _) =
                        ((0..self.pick(&[1, 1, 2, 4])).map(|_| test(self)).collect(), self.rng.bool());
                    self.cases(&subject, &tests, has_default, |this, case| {
                        this.lane_statements(if case == 0 { loops_left } else { 0 })
                    });
                }
                (4..8, Some(target)) => {
                    let value = self.lane_value(target.ty.is_float());
                    self.assign(&target.name, value);
                }
                _ => _ = self.lane_declaration(),
            }
        }
    }

    /// It goes round a few times: as often in all lanes, or until a number is used up, or until a test fails.
    fn inner_loop(&mut self, loops_left: u32) {
        let (result, number) = (self.lane_declaration().name, self.lane_operand(false));
        let (first, step, test) = match self.rng.u32(..4) {
            0 => (self.pick(&["9", "11"]).to_string(), "meno 1", "maggiore di 0"),
            1 => (format!("{number} meno {number} diviso 7 per 7"), "meno 1", "maggiore di 0"),
            _ => (
                number,
                self.pick(&["diviso 100", "diviso 64", "diviso -1000"]),
                self.pick(&["", "maggiore di 0"]),
            ),
        };
        let (left, goes_on) =
            (self.declare(Type::Necchi, Role::Control, first).name, self.hidden(Type::Melandri, 1).name);
        self.repeat(10, &goes_on, |this| {
            this.lane_statements(loops_left);
            let term = this.lane_operand(false);
            let operator = this.pick(&["più", "meno", "per 10 più", "diviso 2 più"]);
            this.assign(&result, format_args!("{result} {operator} {term}"));
            this.assign(&left, format_args!("{left} {step}"));
            this.assign(&goes_on, format_args!("{left} {test}"));
            if this.percent(30) {
                let condition = this.lane_test();
                this.when(&condition, |this| this.assign(&goes_on, 0));
            }
        });
    }

    fn loop_for_lanes(&mut self) {
        let (start, step, count) =
            (self.edge_or_small(30), self.pick(&[1, 1, 1, 1, 2, 3, -1, -1, 70]), self.pick(&COUNTS));
        let mut tail = Tail {
            sums: Vec::new(),
            best: self.percent(30).then(|| self.hidden(Type::Necchi, 0)),
            goes_on: self.hidden(Type::Melandri, 1),
        };
        for _ in 0..self.rng.usize(1..=2) {
            let ty = if !self.only_necchi && self.percent(40) { self.float_type() } else { Type::Necchi };
            let first = if ty.is_float() { self.pick(&["0.0", "-0.0", "1.0"]) } else { "5" };
            tail.sums.push(self.hidden(ty, first));
        }
        let counter = self.given(Type::Necchi, start);
        let (name, end) = (counter.name.clone(), self.given(Type::Necchi, start + step * count).name);
        let (others, is_counted) = (self.other_counters(&name), self.percent(65));
        let to_go = format!("{end} meno {name}");
        let condition = match self.rng.u32(..3) {
            _ if !is_counted => tail.goes_on.name.clone(),
            0 => to_go.clone(),
            // At 32 bits the end may have wrapped, and then the loop is short.
            _ if (start + step * count).abs() < i64::from(i32::MAX) - 100 => {
                format!("{name} {} {end}", COMPARISONS[usize::from(step < 0)])
            }
            _ => to_go.clone(),
        };
        self.repeat(count as usize, &condition, |this| {
            this.focus = Some(counter);
            this.lane_declaration();
            this.trap_past_the_end(&to_go);
            if this.rng.bool() {
                this.inner_loop(1);
            }
            this.lane_statements(2);
            if this.percent(20) {
                let other = this.lane_operand(false);
                this.focus = Some(this.declare(
                    Type::Necchi,
                    Role::Free,
                    format_args!("brematurata la supercazzola cerca con {name}, {other} o scherziamo?"),
                ));
            }
            this.use_results(&tail, is_counted);
            others.iter().for_each(|(other, next)| this.assign(other, next));
            this.assign(&name, format_args!("{name} più {step}"));
            if !is_counted {
                let left = this.hidden(Type::Necchi, &to_go);
                this.cases(&left, &["0".to_string()], false, |this, _| this.assign(&tail.goes_on.name, 0));
            }
        });
        let names = tail
            .sums
            .iter()
            .chain(&tail.best)
            .map(|it| &it.name)
            .chain(others.iter().map(|(other, _)| other));
        names.chain([&name]).for_each(|name| self.show(name));
    }

    /// Prints a number, and for a float its last digits and the sign of a zero too.
    fn show(&mut self, name: &str) {
        self.observe(name);
        if !self.only_necchi {
            self.observe(&format!("{name} per 1e18"));
            self.observe(&format!("1.0 diviso {name}"));
        }
    }

    /// Each with its next value.
    fn other_counters(&mut self, counter: &str) -> Vec<(String, String)> {
        let other = |this: &mut Self| {
            let (floats, first) = (!this.only_necchi && this.rng.bool(), this.edge_or_small(15));
            let amount = this.lane_operand(floats);
            let name = if floats { this.given_float() } else { this.given(Type::Necchi, first) }.name;
            let next = match this.rng.u32(..5) {
                0 => format!("{name} per -1"),
                1 if floats => format!("0.0 meno {name}"),
                1 => format!("{amount} meno {name}"),
                2 if floats => format!("{name} per {amount}"),
                2 => format!("{name} più {counter}"),
                _ => format!("{name} più {amount}"),
            };
            (name, next)
        };
        (0..self.pick(&[0, 0, 1, 2])).map(|_| other(self)).collect()
    }

    /// The round after the last one would divide by zero, or never end.
    fn trap_past_the_end(&mut self, to_go: &str) {
        let kind = self.rng.u32(..8);
        if kind > 1 {
            return;
        }
        let left = self.hidden(Type::Necchi, to_go).name;
        if kind == 0 {
            self.declare(Type::Necchi, Role::Free, format_args!("1000 diviso {left}"));
        } else {
            let steps = self.declare(Type::Necchi, Role::Free, 0).name;
            self.repeat(8, &format!("{left} per {left} minore di 5000"), |this| {
                this.assign(&left, format_args!("{left} per 3"));
                this.assign(&steps, format_args!("{steps} più 1"));
            });
        }
    }

    fn use_results(&mut self, tail: &Tail, is_counted: bool) {
        for sum in &tail.sums {
            let (name, term) = (&sum.name, self.lane_operand(sum.ty.is_float()));
            let operator = if sum.ty.is_float() {
                self.pick(&["più", "più", "meno", "per"])
            } else {
                self.pick(&["più", "più", "più", "meno", "più", "per 3 più"])
            };
            let add = |this: &mut Self| this.assign(name, format_args!("{name} {operator} {term}"));
            if self.percent(35) {
                let condition = self.lane_test();
                self.when(&condition, add);
            } else {
                add(self);
            }
        }
        // These only look like sums.
        if let [first, second] = &tail.sums[..]
            && self.percent(12)
        {
            let (first, second, condition) = (&first.name, &second.name, self.lane_test());
            let value = self.pick(&[second.clone(), format!("{first} più {second}")]);
            self.assign(first, value);
            if self.rng.bool() {
                self.assign(second, first)
            } else {
                self.when(&condition, |this| this.assign(second, first))
            }
        }
        if let Some(best) = &tail.best {
            let (value, comparison) = (self.lane_operand(false), self.pick(&COMPARISONS));
            self.when(&format!("{value} {comparison} {}", best.name), |this| this.assign(&best.name, &value));
        }
        let (value, period) = (self.lane_operand(false), self.pick(&["1", "5", "13", "23"]));
        if self.percent(55) {
            let remainder = self.remainder(&value, period);
            let subject = self.hidden(Type::Necchi, remainder);
            self.cases(&subject, &["0".to_string()], false, |this, _| match this.rng.u32(..6) {
                0 if !is_counted => this.assign(&tail.goes_on.name, 0),
                1 if this.is_reckless => this.line("avvertite don ulrico"),
                2 => this.show(&tail.sums[0].name),
                _ => {
                    let floats = !this.only_necchi && this.rng.bool();
                    let shown = this.lane_operand(floats);
                    this.show(&shown)
                }
            });
        }
    }
}
