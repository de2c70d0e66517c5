//! Functions, main and the input.

use super::{Function, Generator, Role, SMALL, Type, Variable};

impl Generator {
    pub fn program(&mut self) {
        self.only_necchi = self.percent(35);
        self.is_reckless = self.percent(25);
        if !self.only_necchi && self.percent(20) {
            self.math_prototypes();
        }
        if self.percent(12) {
            self.overlapping_recursion();
        }
        for _ in 0..self.rng.usize(..=3) {
            if self.percent(40) { self.recursive_functions() } else { self.plain_function() }
        }
        self.main();
    }

    pub fn begin_body(&mut self, result: Option<Type>, is_pure: bool, length: usize, cost_limit: usize) {
        (self.result, self.is_pure) = (result, is_pure);
        (self.length_left, self.cost_limit) = (length, cost_limit);
        (self.repeats, self.cost) = (1, 1);
    }

    fn signature(&mut self, mut params: Vec<Variable>, more_params: usize) -> Function {
        for _ in 0..more_params {
            let (ty, role) = match self.rng.u32(..10) {
                0 => (Type::Necchi, Role::NonZero),
                1 => (Type::Necchi, Role::Small),
                _ => (self.any_type(), Role::Free),
            };
            params.push(self.new_variable(ty, role));
        }
        let result = self.percent(85).then(|| self.any_type());
        Function {
            name: self.name("f"),
            params,
            result,
            is_pure: result.is_some() && self.rng.bool(),
            cost: 0,
        }
    }

    pub fn define(&mut self, function: &Function, body: impl FnOnce(&mut Self)) {
        let params: Vec<_> =
            function.params.iter().map(|param| format!("{} {:?}", param.name, param.ty)).collect();
        let params = if params.is_empty() { String::new() } else { format!(" con {}", params.join(", ")) };
        let result = function.result.map_or(String::new(), |ty| format!("{ty:?} "));
        self.line(format_args!("blinda la supercazzola {result}{}{params} o scherziamo?", function.name));
        self.block(|this| {
            this.variables.extend(function.params.iter().cloned());
            body(this);
        });
    }

    fn plain_function(&mut self) {
        let param_count = self.pick(&[0, 1, 1, 1, 2, 2, 3, 3, 4, 7, 10, 24]);
        let function = self.signature(Vec::new(), param_count);
        let length = self.pick(&[0, 5, 15, 30]);
        self.begin_body(function.result, function.is_pure, length, 300);
        self.define(&function, |this| {
            if this.percent(15) {
                this.table()
            } else {
                this.statements(1 + length / 5)
            }
            this.conclude();
        });
        self.functions.push(Function { cost: self.cost, ..function });
    }

    /// Ends a body so that most of its variables matter.
    fn conclude(&mut self) {
        let mut names: Vec<String> = Vec::new();
        for variable in self.variables.clone() {
            if variable.ty.is_float() && !self.is_pure {
                self.observe(&variable.name);
            } else if self.percent(80) && (!variable.ty.is_float() || self.result.is_some_and(Type::is_float))
            {
                names.push(format!("{} per {}", variable.name, 2 * names.len() + 1));
            }
        }
        let digest = if names.is_empty() { self.integer_expression() } else { names.join(" più ") };
        if self.result.is_none() || self.in_main {
            self.observe(&digest);
        } else {
            self.line(format_args!("vaffanzum {digest}!"));
        }
    }

    /// One function that calls itself, or two that call each other. The first parameter counts down.
    fn recursive_functions(&mut self) {
        let (depth, more_params) =
            (self.new_variable(Type::Necchi, Role::Control), self.pick(&[0, 0, 0, 1, 1, 2, 3, 9]));
        let mut group = vec![self.signature(vec![depth], more_params)];
        if self.percent(25) {
            group.push(Function { name: self.name("f"), ..group[0].clone() });
        }
        let is_double = self.percent(45);
        let mut dearest = 0;
        for (function, callee) in group.iter().zip(group.iter().rev()) {
            let length = self.pick(&[0, 0, 8]);
            self.begin_body(function.result, function.is_pure, length, 40);
            self.define(function, |this| this.recursive_body(callee, is_double));
            dearest = dearest.max(self.cost);
        }
        let cost = dearest * if is_double { 40 } else { SMALL as usize + 1 };
        self.functions.extend(group.into_iter().map(|function| Function { cost, ..function }));
    }

    fn recursive_body(&mut self, callee: &Function, is_double: bool) {
        let depth = callee.params[0].clone();
        let base_case = self.pick(&["minore di 1", "minore di 2", "minore o uguale a 0"]).to_string();
        self.cases(&depth, &[base_case], false, |this, _| this.return_statement());
        if self.rng.bool() {
            self.statements(3);
        }
        let first = self.call_of(callee, Some(format!("{} meno 1", depth.name)));
        let second = self.call_of(callee, Some(format!("{} meno 2", depth.name)));
        let Some(result) = callee.result else {
            self.print();
            self.line(first);
            return if is_double { self.line(second) } else { self.return_statement() };
        };
        let term = self.operand(result.is_float());
        let operator = self.pick(&["più", "più", "più", "per", "per", "meno"]);
        let value = match self.rng.u32(..7) {
            0..2 if is_double => format!("{first} {operator} {second} più {term}"),
            2..5 if is_double => format!("{first} {operator} {second}"),
            // Two calls on separate paths, each with an operator of its own.
            5 => {
                let condition = self.comparison();
                let other = self.pick(&["più", "per"]);
                self.when(&condition, |this| this.line(format_args!("vaffanzum {term} {other} {second}!")));
                format!("{first} {operator} {term}")
            }
            6 => {
                let kept = self.declare(result, Role::Free, first).name;
                self.statement();
                format!("{kept} {operator} {term}")
            }
            0..2 => first,
            2 => format!("{first} {operator} {term}"),
            _ => format!("{term} {operator} {first}"),
        };
        self.line(format_args!("vaffanzum {value}!"));
    }

    /// The main part runs once, or as a function that is called for several rounds of input, which takes
    /// it down more of its paths.
    fn main(&mut self) {
        let (length, rounds) = (self.pick(&[10, 25, 40, 60]), self.pick(&[1, 6]));
        self.begin_body(Some(Type::Necchi), false, length, 1500);
        self.in_main = true;
        self.line(if rounds == 1 {
            "Lei ha clacsonato"
        } else {
            "blinda la supercazzola Necchi f0 o scherziamo?"
        });
        self.block(|this| {
            this.read_first_values(rounds);
            this.length_left = length;
            for function in this.functions.clone() {
                for _ in 0..this.rng.usize(1..=2) {
                    let call = this.call_of(&function, None);
                    if function.result.is_some() { this.observe(&call) } else { this.line(call) }
                }
            }
            this.cost = 0;
            while this.length_left > 0 {
                this.statement();
            }
            this.conclude();
            if rounds > 1 || this.rng.bool() {
                this.return_statement();
            }
        });
        if rounds > 1 {
            self.line("Lei ha clacsonato");
            self.block(|this| {
                let round = this.declare(Type::Necchi, Role::Control, rounds).name;
                this.repeat(rounds, &round, |this| {
                    this.observe("brematurata la supercazzola f0 o scherziamo?");
                    this.assign(&round, format_args!("{round} meno 1"));
                });
            });
        }
        self.rest_of_input();
    }

    /// Values that come from input cannot be folded, so the back end has to compute with them.
    fn read_first_values(&mut self, rounds: usize) {
        if rounds == 1 {
            let given = format!("{} {} ", self.rng.i64(1..=SMALL), self.non_zero());
            self.input.extend(given.bytes());
            self.read(Type::Necchi, Role::Small);
            self.read(Type::Necchi, Role::NonZero);
        }
        let mut types = vec![Type::Necchi];
        types.extend((0..self.rng.usize(1..=4)).map(|_| self.any_type()));
        let names: Vec<String> = types.iter().map(|&ty| self.read(ty, Role::Free)).collect();
        if rounds > 1 {
            // Other reads may put the input out of step, so these hold for any number.
            let (any, half) = (&names[0], SMALL / 2);
            self.declare(
                Type::Necchi,
                Role::Small,
                format_args!("{any} meno {any} diviso {half} per {half} più {half}"),
            );
            self.declare(Type::Necchi, Role::NonZero, format_args!("{any} per 2 più 1"));
        }
        for ty in types.repeat(rounds) {
            let text = match self.rng.u32(..12) {
                0 if ty.is_float() => self.pick(&["nan", "inf", "-inf"]).to_string(),
                _ => self.constant(ty),
            };
            self.input.extend(text.bytes().chain([b' ']));
        }
    }

    fn read(&mut self, ty: Type, role: Role) -> String {
        // A Mascetti would read the space before the number.
        if ty == Type::Mascetti {
            let number = self.read(Type::Necchi, role);
            return self.declare(ty, role, number).name;
        }
        let name = self.declare(ty, role, 1).name;
        self.line(format_args!("mi porga {name}"));
        name
    }

    fn rest_of_input(&mut self) {
        for _ in 0..self.rng.usize(..12) {
            let token = match self.rng.u32(..20) {
                0 => self.float().into_bytes(),
                1 => vec![self.rng.u8(..), self.rng.alphabetic() as u8],
                2 => self.pick(&["99999999999999999999", "-", "+7", "007"]).into(),
                _ => self.integer().to_string().into_bytes(),
            };
            self.input.extend(token);
            let separator = self.pick(b"  \n\t");
            self.input.push(separator);
        }
    }
}
