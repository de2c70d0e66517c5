//! What scalar evolution, the cost model and memoizing look for, and near misses of it.

use super::expressions::COMPARISONS;
use super::{Function, Generator, Role, Type};

impl Generator {
    pub fn formula(&mut self) {
        match self.rng.u32(..12) {
            0..5 => self.polynomial_sums(),
            5 | 8 | 9 => self.modular_sum(),
            6 => self.fixed_test(),
            7 => self.idle_loop(),
            _ => self.products_of_counters(),
        }
    }

    /// A loop of any kind that has a counter, which `body` is told.
    fn any_counter(&mut self, body: impl FnOnce(&mut Self, &str)) {
        let named = |this: &mut Self| {
            let counter = this.focus.clone().expect("a counted loop favours its counter").name;
            body(this, &counter)
        };
        match self.rng.u32(..8) {
            0 | 1 if self.repeats == 1 => self.wrapping_loop(named),
            2..5 => self.guarded_loop(named),
            _ => self.counted_loop(named),
        }
    }

    /// Tests at the top, so there may be no round. The step may be a variable, and may go past the limit.
    fn guarded_loop(&mut self, body: impl FnOnce(&mut Self)) {
        let (start, step, rises) = (self.operand(false), self.small(), self.rng.bool());
        let (toward, comparison) = if rises { ("più", 0) } else { ("meno", 1) };
        // Halving keeps it away from the ends of its range.
        let first = self.hidden(Type::Necchi, format_args!("{start} diviso 2")).name;
        let counter = self.declare(Type::Necchi, Role::Control, &first);
        let distance = format!("{} per 2 meno {}", self.small(), self.rng.u32(..5));
        let distance = self.hidden(Type::Necchi, distance).name;
        let limit =
            self.declare(Type::Necchi, Role::Control, format_args!("{first} {toward} {distance}")).name;
        let test = format!("{} {limit}", COMPARISONS[comparison + self.pick(&[0, 2])]);
        let (name, mut body) = (counter.name.clone(), Some(body));
        self.cases(&counter, std::slice::from_ref(&test), false, |this, _| {
            this.repeat(13, &format!("{name} {test}"), |this| {
                body.take().expect("there is one case")(this);
                this.assign(&name, format_args!("{name} {toward} {step}"));
            });
        });
    }

    /// Steps 19/50 of the way round all numbers, so it wraps again and again before it lands in the last sixteenth.
    fn wrapping_loop(&mut self, body: impl FnOnce(&mut Self)) {
        let least = self.hidden(Type::Necchi, "1 con scappellamento a sinistra per 63").name;
        let top = self.hidden(Type::Necchi, format_args!("{least} meno 1")).name;
        let (sign, comparison) = self.pick(&[(1, 0), (1, 2), (-1, 1), (-1, 3)]);
        let step = self.hidden(Type::Necchi, format_args!("{top} diviso 25 per {}", 19 * sign)).name;
        let limit = self.hidden(Type::Necchi, format_args!("{top} diviso 8 per {}", 7 * sign)).name;
        let start = self.operand(false);
        let counter = self.declare(Type::Necchi, Role::Control, start);
        let name = counter.name.clone();
        self.repeat(51, &format!("{name} {} {limit}", COMPARISONS[comparison]), |this| {
            this.focus = Some(counter);
            body(this);
            this.assign(&name, format_args!("{name} più {step}"));
        });
        self.observe(&name);
    }

    fn polynomial(&mut self, unknowns: &[&str]) -> String {
        let term = |this: &mut Self| {
            let mut factors: Vec<_> =
                (0..this.rng.usize(1..=3)).map(|_| this.pick(unknowns).to_string()).collect();
            factors.extend(this.rng.bool().then(|| this.plain_integer()));
            factors.join(" per ")
        };
        let terms: Vec<_> = (0..self.rng.usize(1..=2)).map(|_| term(self)).collect();
        terms.join(self.pick(&[" più ", " meno "]))
    }

    fn plain_integer(&mut self) -> String {
        let variable = self.find_variable(|variable| variable.ty == Type::Necchi).filter(|_| self.rng.bool());
        variable.map_or_else(|| self.integer().to_string(), |variable| variable.name)
    }

    fn accumulator(&mut self) -> String {
        let start = self.plain_integer();
        self.hidden(Type::Necchi, start).name
    }

    /// Sums of polynomials, and sums of those sums. One round may be singled out.
    fn polynomial_sums(&mut self) {
        let (sum, sum_of_sums, special) = (self.accumulator(), self.accumulator(), self.accumulator());
        self.any_counter(|this, counter| {
            let term = this.polynomial(&[counter]);
            this.assign(&sum, format_args!("{sum} più {term}"));
            if this.rng.bool() {
                let operator = this.pick(&["più", "più", "meno", "per 2 più"]);
                this.assign(&sum_of_sums, format_args!("{sum_of_sums} {operator} {sum}"));
            }
            if this.percent(35) {
                let factor = this.pick(&[1, 1, -1, 2, 3, 12]);
                let multiple = this.hidden(Type::Necchi, format_args!("{counter} per {factor}"));
                let wanted = (this.rng.i64(-1..6) * factor).to_string();
                this.cases(&multiple, &[wanted], false, |this, _| {
                    this.assign(&special, format_args!("{special} per 3 più {sum}"))
                });
            }
        });
        [sum, sum_of_sums, special].iter().for_each(|name| self.observe(name));
    }

    /// The products are needed in every round, so they can only be kept as running sums.
    fn products_of_counters(&mut self) {
        let digest = self.accumulator();
        self.any_counter(|this, counter| {
            let (left, right) = (this.polynomial(&[counter]), this.polynomial(&[counter]));
            let left = this.hidden(Type::Necchi, left);
            if this.rng.bool() {
                this.cases(&left, &[format!("0 più {right}")], false, |this, _| {
                    this.assign(&digest, format_args!("{digest} più 1"))
                });
                this.assign(&digest, format_args!("{digest} per 5"));
            } else {
                this.assign(&digest, format_args!("{digest} diviso 2 più {}", left.name));
            }
        });
        self.observe(&digest);
    }

    fn modular_sum(&mut self) {
        let divisor = if self.rng.bool() { self.divisor() } else { format!("{} più 6", self.small()) };
        let (rest, step) = (self.accumulator(), self.plain_integer());
        let divisor = self.hidden(Type::Necchi, divisor).name;
        let step = if self.rng.bool() { step } else { self.small() };
        self.any_counter(|this, counter| {
            let term = this.pick(&[&*step, &*step, counter]);
            let sum = this.hidden(Type::Necchi, format_args!("{rest} più {term}")).name;
            this.assign(&rest, format_args!("{sum} meno {sum} diviso {divisor} per {divisor}"));
            this.observe(&rest);
        });
    }

    /// A test that the loop does not change. Both arms may start alike.
    fn fixed_test(&mut self) {
        let (subject, total) = (self.accumulator(), self.accumulator());
        let subject = self.hidden(Type::Necchi, subject);
        let test = format!("{} {}", self.pick(&COMPARISONS), self.integer());
        self.any_counter(|this, counter| {
            let common = this.polynomial(&[counter, &total]);
            this.cases(&subject, &[test], true, |this, case| {
                this.assign(&total, format_args!("{common} diviso {}", case + 2))
            });
        });
        self.observe(&total);
    }

    /// What it works out is not used, though it may fail.
    fn idle_loop(&mut self) {
        let (unused, divisor) = (self.accumulator(), self.divisor());
        self.any_counter(|this, counter| {
            this.assign(&unused, format_args!("{unused} per 3 più {counter} diviso {divisor}"))
        });
    }

    /// Two tests, added or multiplied, as programs spell `or` and `and`.
    pub fn combined_test(&mut self) {
        let flag = |this: &mut Self| {
            let (flag, subject) = (
                this.hidden(Type::Necchi, 0).name,
                this.variable(|it| it.ty == Type::Necchi && it.role != Role::Control),
            );
            let test = if this.percent(70) {
                this.rng.i64(0..=3).to_string()
            } else {
                format!("minore di {}", this.integer())
            };
            let (unset, set) = this.pick(&[(0, 1), (1, 0)]);
            this.assign(&flag, unset);
            this.cases(&subject, &[test], false, |this, _| this.assign(&flag, set));
            flag
        };
        let (first, second) = (flag(self), flag(self));
        // A number in between keeps the flags from being threaded away.
        self.arithmetic_idiom();
        let both = format!("{first} {} {second}", self.pick(&["più", "per"]));
        let (both, test) = (self.hidden(Type::Necchi, both), self.pick(&["maggiore di 0", "0", "1"]));
        self.cases(&both, &[test.to_string()], true, |this, _| this.print());
    }

    /// Declares some of the C library's functions, which expressions then call like any other.
    pub fn math_prototypes(&mut self) {
        for (name, ty) in [
            ("sqrt", Type::Sassaroli),
            ("fabs", Type::Sassaroli),
            ("floor", Type::Sassaroli),
            ("sqrtf", Type::Perozzi),
            ("fabsf", Type::Perozzi),
            ("floorf", Type::Perozzi),
        ] {
            if self.rng.bool() {
                let params = vec![self.new_variable(ty, Role::Free)];
                let function =
                    Function { name: name.into(), params, result: Some(ty), is_pure: true, cost: 1 };
                self.define(&function, |_| {});
                self.functions.push(function);
            }
        }
    }

    /// A recursion that meets the same arguments again and again, and a function that starts it deep enough.
    pub fn overlapping_recursion(&mut self) {
        let (depth, ty) = (self.new_variable(Type::Necchi, Role::Control), self.any_type());
        let (other, result) = (self.new_variable(ty, Role::Free), self.any_type());
        let (n, x) = (depth.name.clone(), other.name.clone());
        let function = Function {
            name: self.name("f"),
            params: vec![depth.clone(), other],
            result: Some(result),
            is_pure: true,
            cost: 0,
        };
        let call =
            |args: String| format!("brematurata la supercazzola {} con {args} o scherziamo?", function.name);
        self.begin_body(Some(result), true, 0, 0);
        self.define(&function, |this| {
            let base = this.pick(&["minore di 2", "minore o uguale a 0"]).to_string();
            this.cases(&depth, &[base], false, |this, _| this.line(format_args!("vaffanzum {x} più {n}!")));
            let [first, second] = [1, 2].map(|less| {
                call(format!("{n} meno {less}, {x}{}", this.pick(&["", "", " più 1", " per -1"])))
            });
            let operator = this.pick(&["più", "meno", "per 3 più"]);
            this.line(format_args!("vaffanzum {first} {operator} {second}!"));
        });
        let starter = Function { name: self.name("f"), cost: 1_200, ..function.clone() };
        self.define(&starter, |this| {
            this.line(format_args!("vaffanzum {}!", call(format!("{n} più 5, {x}"))))
        });
        self.functions.push(starter);
    }
}
