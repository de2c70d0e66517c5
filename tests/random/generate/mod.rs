//! Writes random Monicelli programs that are well typed and that end, with either width of Necchi.
//!
//! A function calls only those written before it, and recursion counts down a small argument. Every loop
//! has a bound, and `Generator::cost` keeps the product of those bounds small. One statement goes on a
//! line and blocks are indented, which is all that the shrinker knows of the language.

mod branches;
mod expressions;
mod formulas;
mod functions;
mod lanes;
mod loops;
mod statements;

use std::fmt::Display;

use fastrand::Rng;

/// A program, and what to give it on standard input.
#[derive(Clone, Debug)]
pub struct Sample {
    pub source: String,
    pub input: Vec<u8>,
}

pub fn monicelli(seed: u64) -> Sample {
    if seed % 20 == 19 { for_lanes(seed) } else { sample(seed, Generator::program) }
}

pub fn for_lanes(seed: u64) -> Sample {
    sample(seed, Generator::program_for_lanes)
}

fn sample(seed: u64, write: fn(&mut Generator)) -> Sample {
    let mut generator = Generator { rng: Rng::with_seed(seed), ..Generator::default() };
    write(&mut generator);
    Sample { source: generator.source, input: generator.input }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Type {
    Necchi,
    Mascetti,
    Melandri,
    Perozzi,
    Sassaroli,
}

impl Type {
    fn is_float(self) -> bool {
        matches!(self, Type::Perozzi | Type::Sassaroli)
    }
}

/// What is known of a variable. Only a `Free` one is assigned by random statements.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Free,
    /// A counter or a limit, on which some loop's end depends.
    Control,
    NonZero,
    /// From 1 to [`SMALL`].
    Small,
}

const SMALL: i64 = 6;

#[derive(Clone)]
struct Variable {
    name: String,
    ty: Type,
    role: Role,
}

#[derive(Clone)]
struct Function {
    name: String,
    params: Vec<Variable>,
    result: Option<Type>,
    is_pure: bool,
    /// About how many statements a call runs, at most.
    cost: usize,
}

#[derive(Default)]
struct Generator {
    rng: Rng,
    source: String,
    input: Vec<u8>,
    depth: usize,
    names_made: usize,
    functions: Vec<Function>,
    /// The variables in scope, innermost last.
    variables: Vec<Variable>,
    /// Integer expressions that are still in scope. Repeating them gives value numbering work to do.
    expressions: Vec<String>,
    /// The constants used lately. Off-by-one faults show only near a constant that the program tests.
    constants: Vec<i64>,
    /// A variable that operands favour, because a guard or a loop says something about its range.
    focus: Option<Variable>,
    /// Of the function being written: its result, and whether it must neither print nor read.
    result: Option<Type>,
    is_pure: bool,
    in_main: bool,
    /// How many times the current statement may run in one call, and how many statements run in all.
    repeats: usize,
    cost: usize,
    cost_limit: usize,
    /// How many more statements to write.
    length_left: usize,
    /// Some programs keep to Necchi, as most real ones do, so that integer rewrites meet each other.
    only_necchi: bool,
    /// Whether a program for lanes may call the C library.
    has_math: bool,
    /// Whether run-time errors are invited.
    is_reckless: bool,
}

impl Generator {
    fn percent(&mut self, chance: u32) -> bool {
        self.rng.u32(..100) < chance
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())].clone()
    }

    fn line(&mut self, text: impl Display) {
        self.source += &format!("{:indent$}{text}\n", "", indent = 2 * self.depth);
        self.cost += self.repeats;
        self.length_left = self.length_left.saturating_sub(1);
    }

    /// Writes an indented block, which is a scope.
    fn block(&mut self, body: impl FnOnce(&mut Self)) {
        let outside = (self.variables.len(), self.expressions.len(), self.focus.clone());
        self.depth += 1;
        body(self);
        self.depth -= 1;
        self.variables.truncate(outside.0);
        self.expressions.truncate(outside.1);
        self.focus = outside.2;
    }

    fn name(&mut self, stem: &str) -> String {
        self.names_made += 1;
        format!("{stem}{}", self.names_made)
    }

    fn any_type(&mut self) -> Type {
        use Type::*;
        if self.only_necchi {
            return Necchi;
        }
        self.pick(&[Necchi, Necchi, Necchi, Necchi, Mascetti, Melandri, Perozzi, Sassaroli, Sassaroli])
    }

    fn new_variable(&mut self, ty: Type, role: Role) -> Variable {
        let stem = match role {
            Role::Free => "v",
            Role::Control => "k",
            Role::NonZero => "d",
            Role::Small => "n",
        };
        Variable { name: self.name(stem), ty, role }
    }

    fn declare(&mut self, ty: Type, role: Role, value: impl Display) -> Variable {
        let variable = self.new_variable(ty, role);
        self.line(format_args!("voglio {}, {ty:?} come se fosse {value}", variable.name));
        self.variables.push(variable.clone());
        variable
    }

    /// Declares a variable that later statements will not pick.
    fn hidden(&mut self, ty: Type, value: impl Display) -> Variable {
        let variable = self.declare(ty, Role::Free, value);
        self.variables.pop();
        variable
    }

    fn assign(&mut self, name: &str, value: impl Display) {
        self.line(format_args!("{name} come fosse {value}"));
    }

    fn find_variable(&mut self, fits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        if self.focus.as_ref().is_some_and(&fits) && self.percent(45) {
            return self.focus.clone();
        }
        let mut candidates: Vec<&Variable> =
            self.variables.iter().filter(|variable| fits(variable)).collect();
        // Recent variables make chains of dependent values.
        if self.rng.bool() {
            candidates.drain(..candidates.len().saturating_sub(3));
        }
        self.rng.choice(candidates).cloned()
    }

    /// A variable that fits, which is a new Necchi if there is none.
    fn variable(&mut self, fits: impl Fn(&Variable) -> bool) -> Variable {
        self.find_variable(fits).unwrap_or_else(|| {
            let value = self.integer_expression();
            self.declare(Type::Necchi, Role::Free, value)
        })
    }

    fn integer_variable(&mut self) -> Variable {
        self.variable(|variable| !variable.ty.is_float())
    }

    fn writable(&mut self) -> Variable {
        self.variable(|variable| variable.role == Role::Free)
    }
}
