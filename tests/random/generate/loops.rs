//! Loops. Each has a reason to end that holds for both widths of Necchi.

use super::expressions::COMPARISONS;
use super::{Generator, Role, SMALL, Type, Variable};

impl Generator {
    pub fn any_loop(&mut self) {
        match self.rng.u32(..24) {
            16.. => self.formula(),
            0 => self.digit_loop(),
            1 => self.euclid_loop(),
            2 if !self.is_pure && self.repeats == 1 => self.input_loop(),
            3..5 => self.state_machine(),
            5 => self.counted_loop(Self::table),
            6 => self.summation(),
            7 => self.divisor_search(),
            8 => self.counted_loop(Self::float_choice),
            _ => self.counted_loop(|this| {
                if this.percent(5) {
                    this.shadow();
                }
                this.statements(4);
            }),
        }
    }

    /// A loop whose body runs at most `trips` times.
    pub fn repeat(&mut self, trips: usize, condition: &str, body: impl FnOnce(&mut Self)) {
        self.line("stuzzica");
        self.repeats *= trips;
        self.block(body);
        self.repeats /= trips;
        self.line(format_args!("e brematura anche, se {condition}"));
    }

    pub fn counted_loop(&mut self, body: impl FnOnce(&mut Self)) {
        let is_long = self.repeats == 1 && self.percent(20);
        let mut trips = if is_long { self.pick(&[8, 9, 16, 17, 33]) } else { self.rng.i64(1..=SMALL) };
        let step = self.pick(&[1, 1, 1, 1, -1, -1, 2, 3, -2, 7]);
        let (before, up_to) = if step > 0 {
            ("minore di", "minore o uguale a")
        } else {
            ("maggiore di", "maggiore o uguale a")
        };
        let (counter, condition) = match self.rng.u32(..10) {
            // Constant bounds, perhaps stepping over the limit.
            0..3 => {
                let start = self.pick(&[0, 0, 1, -3, 10]);
                let (operator, limit) = (self.pick(&[before, up_to]), start + trips * step - step.signum());
                (self.declare(Type::Necchi, Role::Control, start), format!("{operator} {limit}"))
            }
            // The counter ends exactly at an end of its range, or wraps past it to change sign.
            3..5 => {
                let ends = [(Type::Necchi, i64::MAX), (Type::Necchi, i32::MAX.into()), (Type::Mascetti, 127)];
                let (ty, greatest) = self.pick(&ends);
                let end = if step > 0 { greatest } else { !greatest };
                trips = trips.min(16);
                let wraps = step > 0 && greatest != i64::from(i32::MAX) && self.percent(30);
                let condition = if wraps { "maggiore di 0".to_string() } else { format!("{before} {end}") };
                (self.declare(ty, Role::Control, end - trips * step), condition)
            }
            // The counter meets its limit exactly, so it stops there even if it wraps on the way.
            _ => {
                let ty = if self.only_necchi || self.percent(90) { Type::Necchi } else { Type::Mascetti };
                let start = if self.rng.bool() { self.operand(false) } else { self.rng.u32(..2).to_string() };
                let counter = self.declare(ty, Role::Control, start);
                let (count, most) = if is_long {
                    (format!("{} per 3", self.small()), 3 * SMALL)
                } else {
                    (self.small(), SMALL)
                };
                trips = most;
                let limit =
                    self.declare(ty, Role::Control, format_args!("{} più {count} per {step}", counter.name));
                (counter, format!("{} {}", self.pick(&[before, before, "meno"]), limit.name))
            }
        };
        let (name, steps_first) = (counter.name.clone(), self.percent(20));
        self.repeat(trips as usize + 1, &format!("{name} {condition}"), |this| {
            this.focus = Some(counter);
            if steps_first {
                this.assign(&name, format_args!("{name} più {step}"));
            }
            body(this);
            if !steps_first {
                this.assign(&name, format_args!("{name} più {step}"));
            }
        });
        if self.percent(25) {
            self.observe(&name);
        }
    }

    /// A loop with no effect but on one variable, which may be unrolled, solved or dropped.
    fn summation(&mut self) {
        let total = self.writable().name;
        self.counted_loop(|this| {
            let term = this.sum(false);
            this.assign(&total, format_args!("{total} più {term}"));
        });
        self.observe(&total);
    }

    /// Tests one remainder after another.
    fn divisor_search(&mut self) {
        let (number, start) = (self.control_copy().name, self.small());
        let divisor = self.declare(Type::Necchi, Role::Control, start).name;
        self.counted_loop(|this| {
            let remainder = this.remainder(&number, &divisor);
            let remainder = this.hidden(Type::Necchi, remainder);
            this.cases(&remainder, &["0".to_string()], false, |this, _| this.observe(&divisor));
            this.assign(&divisor, format_args!("{divisor} più 1"));
        });
    }

    /// A comparison of floats picks one of two short computations.
    fn float_choice(&mut self) {
        let (ty, value) = (self.pick(&[Type::Perozzi, Type::Sassaroli]), self.operand(true));
        let subject = self.declare(ty, Role::Free, value);
        let test = format!("{} {}", self.pick(&COMPARISONS), self.plain_operand(ty));
        self.cases(&subject, &[test], true, |this, _| {
            let (operator, other) = (this.pick(&["più", "meno", "per"]), this.plain_operand(ty));
            this.assign(&subject.name, format_args!("{} {operator} {other}", subject.name));
        });
        self.observe(&subject.name);
    }

    fn control_copy(&mut self) -> Variable {
        let value = self.integer_variable().name;
        self.declare(Type::Necchi, Role::Control, value)
    }

    /// Takes a number apart, digit by digit.
    fn digit_loop(&mut self) {
        let (number, base) = (self.control_copy(), self.pick(&["10", "10", "16", "7", "-10", "1000"]));
        let name = number.name.clone();
        let condition = format!("{name}{}", self.pick(&["", " maggiore di 0", " maggiore di 9"]));
        self.repeat(20, &condition, |this| {
            let digit = this.remainder(&name, base);
            this.focus = Some(this.declare(Type::Necchi, Role::Free, digit));
            this.statements(2);
            this.assign(&name, format_args!("{name} diviso {base}"));
        });
    }

    fn euclid_loop(&mut self) {
        let first = self.control_copy().name;
        let start = self.non_zero();
        let second = self.declare(Type::Necchi, Role::Control, start).name;
        self.repeat(20, &second, |this| {
            let remainder = this.remainder(&first, &second);
            let remainder = this.declare(Type::Necchi, Role::Control, remainder).name;
            this.assign(&first, &second);
            this.assign(&second, remainder);
        });
        self.observe(&first);
    }

    /// Reads bytes or numbers until a read fails, or gives the value that stands for failure.
    fn input_loop(&mut self) {
        let ty = self.pick(&[Type::Mascetti, Type::Mascetti, Type::Necchi, Type::Sassaroli]);
        let item = self.declare(ty, Role::Control, 0);
        let name = item.name.clone();
        self.repeat(25, &format!("{name} meno 10"), |this| {
            this.assign(&name, 10);
            this.line(format_args!("mi porga {name}"));
            this.focus = Some(item);
            this.statements(2);
            this.observe(&name);
        });
    }

    /// Each state names the next just before the loop tests it again.
    fn state_machine(&mut self) {
        let states = self.rng.usize(2..=6);
        let start = if self.rng.bool() { "0".to_string() } else { self.small() };
        let state = self.declare(Type::Necchi, Role::Control, start);
        let tests: Vec<String> = (0..states).map(|number| number.to_string()).collect();
        let go_on = |this: &mut Self| {
            let next = this.rng.usize(..=states);
            this.assign(&state.name, next);
        };
        let default = self.rng.bool();
        self.counted_loop(|this| {
            this.cases(&state, &tests, default, |this, _| {
                this.statement();
                go_on(this);
                if this.percent(35) {
                    let condition = this.comparison();
                    this.when(&condition, go_on);
                }
            });
        });
        self.observe(&state.name);
    }
}
