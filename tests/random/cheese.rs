//! Random cheese-lang programs that lean on strings, globals and several results.
//!
//! They are well typed and they end: a recipe calls only earlier ones, or itself with a smaller depth;
//! every loop counts its turns; and a string that grows long is cut.

use fastrand::Rng;

use crate::generate::Sample;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Type {
    Parmesan,
    Gorgonzola,
    Mozzarella,
    Milk,
}

use Type::*;

const TYPES: [Type; 8] =
    [Parmesan, Parmesan, Gorgonzola, Milk, Mozzarella, Mozzarella, Mozzarella, Mozzarella];
const INTEGERS: &str = "0 1 2 3 7 8 10 255 1000 9999999 10000000 2147483647 4294967296 9223372036854775807";
const FLOATS: &str = "0.0 1. 0.1 2.5 0.0001 0.00001 999999.5 1000000.0 123456789.125 9223372036854775808.0";
/// Strings on both sides of the seven bytes that fit in a word, and some that are nearly numbers.
const TEXTS: &str = r#"|a|b|ab|brie|7 bytes|8 bytes.|stracchino|parmigiano reggiano|è\t\"\\|12|-7|+7|-|1e3|0x10|.5|inf|NaN| 1|1 |-9223372036854775808|9223372036854775808|??/%d"#;
/// How many statements a call may run, roughly.
const BUDGET: u32 = 400;

pub fn cheese(seed: u64) -> Sample {
    let mut generator = Generator { rng: Rng::with_seed(seed), ..Generator::default() };
    generator.program();
    let mut input = String::new();
    for _ in 0..generator.rng.usize(20..60) {
        let words =
            [TEXTS.replace(' ', "_").replace('|', " "), INTEGERS.into()][generator.rng.usize(..2)].clone();
        input += &generator.word(&words).repeat(generator.rng.usize(..3));
        input += ["\n", "\n", "\r\n"][generator.rng.usize(..3)];
    }
    input.truncate(input.len() - generator.rng.usize(..2));
    Sample { source: generator.out, input: input.into_bytes() }
}

#[derive(Clone)]
struct Recipe {
    name: String,
    params: Vec<Type>,
    results: Vec<Type>,
    cost: u32,
}

#[derive(Default)]
struct Generator {
    rng: Rng,
    out: String,
    depth: usize,
    recipes: Vec<Recipe>,
    /// The variables in scope, and where the innermost scope starts among them.
    variables: Vec<(String, Type)>,
    scope_start: usize,
    names: usize,
    results: Vec<Type>,
    /// How often the statement being written may run in one call, and what the call costs so far.
    turns: u32,
    cost: u32,
    is_in_loop: bool,
    slice_includes_end: bool,
}

impl Generator {
    fn line(&mut self, text: impl AsRef<str>) {
        self.out += &format!("{}{}\n", "  ".repeat(self.depth), text.as_ref());
    }

    fn one_in(&mut self, count: u32) -> bool {
        self.rng.u32(..count) == 0
    }

    fn word(&mut self, words: &str) -> String {
        self.rng.choice(words.split(' ').collect::<Vec<_>>()).unwrap().into()
    }

    fn ty(&mut self) -> Type {
        self.rng.choice(TYPES).unwrap()
    }

    fn types(&mut self, most: usize) -> Vec<Type> {
        let most = if self.one_in(12) { most * 4 } else { most };
        (0..self.rng.usize(..=most)).map(|_| self.ty()).collect()
    }

    fn name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    fn variable(&mut self, ty: Type) -> Option<String> {
        let fitting = self.variables.iter().filter(|variable| variable.1 == ty);
        self.rng.choice(fitting.collect::<Vec<_>>()).map(|variable| variable.0.clone())
    }

    fn program(&mut self) {
        self.slice_includes_end = self.rng.bool();
        self.turns = 1;
        for ty in [Mozzarella, Parmesan, Gorgonzola, Milk] {
            self.declare(ty);
        }
        for _ in 0..self.rng.usize(2..6) {
            self.recipe();
            let ty = self.ty();
            self.declare(ty);
        }
        let entry = if self.slice_includes_end { "Fondue" } else { "main" };
        self.results =
            [vec![], vec![Parmesan], vec![Mozzarella], vec![Milk, Mozzarella]][self.rng.usize(..4)].clone();
        self.cost = 0;
        self.block(&format!("recipe {entry}()"), |this| {
            this.statements(8);
            this.variables.clone().into_iter().for_each(|(name, ty)| this.show(&name, ty));
            if this.rng.bool() {
                this.prepare();
            }
        });
    }

    fn recipe(&mut self) {
        let outer = self.variables.len();
        let mut recipe =
            Recipe { name: self.name("r"), params: self.types(3), results: self.types(3), cost: 0 };
        let is_recursive = self.one_in(4);
        let mut params = Vec::new();
        for &ty in &recipe.params {
            let name = self.name("p");
            params.push(format!("{ty:?} {name}"));
            self.variables.push((name, ty));
        }
        params.extend(is_recursive.then(|| "Parmesan depth".into()));
        let written: Vec<_> = recipe.results.iter().map(|ty| format!("{ty:?}")).collect();
        let arrow = if written.is_empty() || self.rng.bool() {
            String::new()
        } else {
            format!(" -> {}", written.join(", "))
        };
        (self.results, self.cost) = (recipe.results.clone(), 1);
        self.block(&format!("recipe {}({}){arrow}", recipe.name, params.join(", ")), |this| {
            this.statements(4);
            if is_recursive {
                let mut args: Vec<_> = recipe.params.iter().map(|&ty| this.expr(ty, 1)).collect();
                args.push("depth - 1".into());
                let call = format!("{}({})", recipe.name, args.join(", "));
                this.block("taste (depth > 0) && depth < 4", |this| match this.rng.bool() {
                    true => this.line(format!("prepare {call};")),
                    false => this.take_results(&call, &recipe.results),
                });
                recipe.params.push(Parmesan);
            }
            this.prepare();
        });
        recipe.cost = self.cost * if is_recursive { 4 } else { 1 };
        self.variables.truncate(outer);
        self.recipes.push(recipe);
    }

    fn block(&mut self, head: &str, inside: impl FnOnce(&mut Self)) {
        self.line(format!("{head} {{").trim_start());
        let outer = std::mem::replace(&mut self.scope_start, self.variables.len());
        self.depth += 1;
        inside(self);
        self.depth -= 1;
        self.variables.truncate(std::mem::replace(&mut self.scope_start, outer));
        self.line("}");
    }

    fn statements(&mut self, most: usize) {
        (0..self.rng.usize(most / 2..=most)).for_each(|_| self.statement());
    }

    fn statement(&mut self) {
        self.cost += self.turns;
        let ty = self.ty();
        let target = self.variable(ty).unwrap();
        match self.rng.u32(..if self.depth < 4 { 15 } else { 10 }) {
            0 | 1 => self.declare(ty),
            2..=4 => {
                let start =
                    if ty == Mozzarella && self.rng.bool() { format!("{target} + ") } else { String::new() };
                let value = self.expr(ty, 2);
                self.line(format!("{target} = {start}{value};"));
                self.cut(&target, ty);
            }
            5 | 6 => {
                let value = self.expr(ty, 2);
                self.show(&value, ty);
            }
            7 | 8 => {
                if let Some((call, results)) = self.call(|_| true, 2) {
                    self.take_results(&call, &results);
                }
            }
            9 => {
                let (name, ty) = self.rng.choice([("m_to_p", Parmesan), ("m_to_g", Gorgonzola)]).unwrap();
                let text = self.expr(Mozzarella, 1);
                self.take_results(&format!("{name}({text})"), &[ty, Milk]);
            }
            10 | 11 => {
                let head = format!("taste {}", self.expr(Milk, 2));
                self.block(&head, |this| {
                    this.statements(2);
                    if this.is_in_loop && this.one_in(3) {
                        this.line("drain;");
                    } else if this.one_in(5) {
                        this.prepare();
                    }
                });
            }
            12 => self.block("", |this| this.statements(3)),
            13 => self.search(),
            _ => self.counted_loop(),
        }
    }

    /// Looks for a word at each place of a text. The slice may have a name, and may run past the end.
    fn search(&mut self) {
        let [text, word, at, part] = ["t", "w", "a", "s"].map(|prefix| self.name(prefix));
        let (needle, hay) = (self.operand(Mozzarella, 0), self.operand(Mozzarella, 0));
        let filler = self.word("a abaabaaabaaaabaaaaab strac stracchinstracchinssssssssstracchino");
        let (less, overrun) = (if self.slice_includes_end { " - 1" } else { "" }, u32::from(self.one_in(25)));
        let width = if self.one_in(6) { self.word("1 2 8") } else { format!("weight({word})") };
        self.line(format!("Mozzarella {word} = {needle};"));
        self.line(format!("Mozzarella {text} = \"{filler}\" + {word} + {hay} + \"{filler}\" + {word};"));
        let (start, spare) = (self.word("0 0 1 5"), self.word("0 0 0 3"));
        self.line(format!("Parmesan {at} = {start};"));
        self.cost += 40 * self.turns;
        self.block("curdle", |this| {
            this.line(format!(
                "taste (({at} + {width}) + {spare}) > (weight({text}) + {overrun}) {{ drain }}"
            ));
            let mut slice = format!("slice({text}, {at}, ({at} + {width}){less})");
            if this.rng.bool() {
                this.line(format!("Mozzarella {part} = {slice};"));
                slice = part;
                match this.rng.u32(..6) {
                    0 => this.line(format!("{text} = {text} + \"\";")),
                    1 => this.line(format!("taste {slice} == \"stracchino\" {{ serve(\"found\") }}")),
                    _ => {}
                }
            }
            let then = if this.rng.bool() { " drain" } else { "" };
            this.line(format!("taste {slice} == {word} {{ serve(p_to_m({at}));{then} }}"));
            this.line(format!("{at} = {at} + 1;"));
        });
        self.show(&at, Parmesan);
    }

    fn counted_loop(&mut self) {
        let (counter, turns) = (self.name("i"), self.rng.u32(1..6));
        self.line(format!("Parmesan {counter} = 0;"));
        let outer = (self.turns, self.is_in_loop);
        (self.turns, self.is_in_loop) = (self.turns * turns, true);
        self.block("curdle", |this| {
            this.line(format!("{counter} = {counter} + 1;"));
            this.line(format!("taste {counter} > {turns} {{ drain }}"));
            this.statements(4);
        });
        (self.turns, self.is_in_loop) = outer;
    }

    fn declare(&mut self, ty: Type) {
        let value = self.expr(ty, 2);
        let is_outer = |this: &Self, name: &String| {
            this.variables[this.scope_start..].iter().all(|known| known.0 != *name)
        };
        let shadowed = self.variable(ty).filter(|name| is_outer(self, name) && self.one_in(4));
        let name = shadowed.unwrap_or_else(|| self.name(if self.depth == 0 { "G" } else { "v" }));
        self.line(format!("{ty:?} {name} = {value};"));
        self.variables.push((name, ty));
    }

    fn cut(&mut self, name: &str, ty: Type) {
        if ty == Mozzarella {
            self.line(format!("taste weight({name}) > 70 {{ {name} = slice({name}, 60, 69) }}"));
        }
    }

    fn take_results(&mut self, call: &str, results: &[Type]) {
        if results.is_empty() || self.one_in(5) {
            return self.line(format!("{call};"));
        }
        let targets: Vec<_> = results.iter().map(|&ty| self.variable(ty).unwrap()).collect();
        self.line(format!("{} = {call};", targets.join(", ")));
        targets.iter().zip(results).for_each(|(target, &ty)| self.cut(target, ty));
    }

    fn show(&mut self, value: &str, ty: Type) {
        self.line(match ty {
            Parmesan => format!("serve(p_to_m({value}) + \"\\n\");"),
            Gorgonzola => format!("serve(g_to_m({value}) + \"\\n\");"),
            Mozzarella => format!("serve({value}); serve(\"\\n\");"),
            Milk => format!("taste {value} {{ serve(\"fresh\\n\") }}"),
        });
    }

    fn prepare(&mut self) {
        let results = self.results.clone();
        let passed_on = self.one_in(3).then(|| self.call(|recipe| recipe.results == results, 1)).flatten();
        let values = match passed_on {
            Some((call, _)) => call,
            None => results.iter().map(|&ty| self.expr(ty, 2)).collect::<Vec<_>>().join(", "),
        };
        self.line(format!("prepare {values};"));
    }

    fn call(&mut self, fits: impl Fn(&Recipe) -> bool, depth: u32) -> Option<(String, Vec<Type>)> {
        let affordable = self.recipes.iter().filter(|recipe| self.cost + self.turns * recipe.cost < BUDGET);
        let recipe = self.rng.choice(affordable.filter(|recipe| fits(recipe)).collect::<Vec<_>>())?.clone();
        self.cost += self.turns * recipe.cost;
        let args: Vec<_> = recipe.params.iter().map(|&ty| self.expr(ty, depth - 1)).collect();
        Some((format!("{}({})", recipe.name, args.join(", ")), recipe.results))
    }

    fn expr(&mut self, ty: Type, depth: u32) -> String {
        if depth == 0 || self.one_in(3) {
            return self.operand(ty, depth);
        }
        let (operators, taken) = match (ty, self.rng.u32(..8)) {
            (Parmesan | Gorgonzola, 0) => return format!("-{}", self.expr(ty, depth - 1)),
            (Milk, 0) => return format!("!{}", self.expr(ty, depth - 1)),
            (Parmesan, 1 | 2) if !self.one_in(30) => {
                return format!(
                    "{} {} {}",
                    self.operand(ty, depth),
                    self.word("/ %"),
                    self.word("1 2 7 10 -1 -3")
                );
            }
            (Parmesan, 1 | 2) => ("/ %", ty),
            (Parmesan, _) => ("+ - *", ty),
            (Gorgonzola, _) => ("+ - * /", ty),
            (Mozzarella, _) => ("+", ty),
            (Milk, 1) => ("&& || ^ == !=", ty),
            (Milk, 2) => ("== != < <= > >=", Gorgonzola),
            (Milk, 3 | 4) => ("== != < <= > >=", Parmesan),
            (Milk, _) => ("== !=", Mozzarella),
        };
        // Now and then a chain is so long that the front end must compute it in pieces.
        let links = if taken == ty && operators.starts_with('+') && ty != Mozzarella && self.one_in(150) {
            120
        } else {
            1
        };
        let chain: String =
            (0..links).map(|_| format!("{} {} ", self.operand(taken, depth), self.word(operators))).collect();
        chain + &self.expr(taken, depth - 1)
    }

    fn operand(&mut self, ty: Type, depth: u32) -> String {
        let found = match self.rng.u32(if depth == 0 { 0..4 } else { 0..9 }) {
            0 => None,
            1..=3 => self.variable(ty),
            4 => Some(format!("({})", self.expr(ty, depth - 1))),
            5 | 6 => self.call(|recipe| recipe.results == [ty], depth).map(|(call, _)| call),
            _ => self.library_call(ty, depth - 1),
        };
        found.unwrap_or_else(|| match ty {
            Parmesan => self.word(INTEGERS),
            Gorgonzola => self.word(FLOATS),
            Mozzarella => format!("\"{}\"", self.rng.choice(TEXTS.split('|').collect::<Vec<_>>()).unwrap()),
            Milk => self.word("fresh spoiled"),
        })
    }

    fn library_call(&mut self, ty: Type, depth: u32) -> Option<String> {
        let (name, taken) = match (ty, self.rng.u32(..8)) {
            (Parmesan, 0 | 1) => ("g_to_p", Gorgonzola),
            (Parmesan, _) => ("weight", Mozzarella),
            (Gorgonzola, _) => ("p_to_g", Parmesan),
            (Mozzarella, 0) => return Some("eat()".into()),
            (Mozzarella, 1) => ("g_to_m", Gorgonzola),
            (Mozzarella, 2 | 3) => ("p_to_m", Parmesan),
            (Mozzarella, _) => return self.slice(depth),
            (Milk, _) => return Some(format!("({} == {})", self.slice(depth)?, self.operand(Mozzarella, 0))),
        };
        Some(format!("{name}({})", self.expr(taken, depth)))
    }

    /// A slice that is seldom out of range.
    fn slice(&mut self, depth: u32) -> Option<String> {
        let less = if self.slice_includes_end { " - 1" } else { "" };
        if self.rng.bool() {
            let (text, start) = (self.expr(Mozzarella, depth), self.rng.u32(..4));
            let end =
                if self.one_in(40) { self.expr(Parmesan, 0) } else { self.rng.u32(start..=12).to_string() };
            return Some(format!("slice(({text}) + \"twelve bytes\", {start}, {end}{less})"));
        }
        let (name, part) = (self.variable(Mozzarella)?, self.word("2 3 9 100"));
        Some(format!("slice({name}, weight({name}) / {part}, weight({name}){less})"))
    }
}
