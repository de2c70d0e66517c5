//! Expressions, in their order. C may evaluate operands in any, so an operand that waits for a later one
//! goes into a temporary if either could tell which came first.

use mcc_ir::core::*;

use super::Dialect;
use super::arithmetic::{arithmetic, compare, convert, location, not};
use super::fragment::{Binding, Fragment, quoted};
use super::function::Writer;

/// A longer expression is continued in another statement. That also bounds how deeply it nests.
const LONGEST: usize = 160;

impl Writer<'_> {
    /// Evaluates the fragment now, after all that waits.
    pub fn save(&mut self, value: Fragment) -> Fragment {
        self.save_waiting();
        self.temporary(value)
    }

    fn temporary(&mut self, value: Fragment) -> Fragment {
        let unit = self.unit;
        Fragment::name(self.define("tmp", |name| unit.declaration(value.ty, name), &value.text), value.ty)
    }

    fn save_waiting(&mut self) {
        for number in self.saved..self.waiting.len() {
            if self.waiting[number].effects != Effects::NONE {
                self.waiting[number] = self.temporary(self.waiting[number].clone());
            }
        }
        (self.saved, self.waiting_effects) = (self.waiting.len(), Effects::NONE);
    }

    /// Evaluates the expressions after `first`, and gives them all.
    pub fn in_order<'e>(
        &mut self,
        first: Option<Fragment>,
        rest: impl IntoIterator<Item = &'e Expr>,
    ) -> Vec<Fragment> {
        let (start, saved, outer_effects) = (self.waiting.len(), self.saved, self.waiting_effects);
        if let Some(value) = first {
            self.wait(value);
        }
        for expr in rest {
            let value = self.expr(expr);
            self.wait(value);
        }
        self.saved = self.saved.min(start);
        self.waiting_effects = if self.saved == saved { outer_effects } else { Effects::NONE };
        self.waiting.split_off(start)
    }

    fn wait(&mut self, value: Fragment) {
        if self.waiting_effects.conflict_with(value.effects) {
            self.save_waiting();
        }
        self.waiting_effects |= value.effects;
        self.waiting.push(value);
    }

    pub fn expr(&mut self, expr: &Expr) -> Fragment {
        let first = self.operand(expr);
        self.steps(first, &expr.steps)
    }

    pub fn steps(&mut self, mut value: Fragment, steps: &[Step]) -> Fragment {
        for step in steps {
            value = self.step(value, step);
            value = self.shortened(value);
        }
        value
    }

    fn shortened(&mut self, value: Fragment) -> Fragment {
        if value.text.len() > LONGEST { self.save(value) } else { value }
    }

    fn operand(&mut self, expr: &Expr) -> Fragment {
        match &expr.first {
            Operand::Integer(value) => Fragment::integer(*value, expr.first_type),
            Operand::Float(value) => Fragment::float(*value, expr.first_type),
            Operand::String(text) => Fragment::string(match self.unit.dialect {
                Dialect::C => format!("LITERAL({})", quoted(text)),
                Dialect::Cpp if text.contains('\0') => {
                    format!("std::string({}, {})", quoted(text), text.len())
                }
                Dialect::Cpp => quoted(text),
            }),
            Operand::Variable(place) => self.place(*place),
            Operand::Call(call) => {
                let value = self.call(call, expr.first_type);
                self.shortened(value)
            }
        }
    }

    fn step(&mut self, left: Fragment, step: &Step) -> Fragment {
        let Some(right) = step.operand() else { return convert(left, step.ty) };
        let [left, mut right] = self.in_order(Some(left), [right]).try_into().expect("two went in");
        if left.ty == Type::String {
            return self.string_step(left, step, right);
        }
        match step.kind {
            StepKind::Arithmetic(operator, _) => {
                // `&&` and `||` may skip their right side. The two sides do not conflict, or they would
                // have been parted already.
                let must_run = Effects::ACTS | Effects::WRITES_GLOBALS | Effects::MAY_NOT_END;
                let is_logic = matches!(operator, Operator::And | Operator::Or);
                if is_logic && (right.effects.has_any(must_run) || may_overlap(&left, operator, &right)) {
                    right = self.save(right);
                }
                arithmetic(left, operator, right, step.position)
            }
            StepKind::Compare(comparison, _) => compare(left, comparison, right),
            StepKind::Convert => unreachable!("a conversion has no operand"),
        }
    }

    fn string_step(&mut self, mut left: Fragment, step: &Step, right: Fragment) -> Fragment {
        if self.unit.dialect == Dialect::Cpp && left.is_literal && right.is_literal {
            left = std_string(left);
        }
        match (self.unit.dialect, &step.kind) {
            (Dialect::Cpp, StepKind::Compare(comparison, _)) => compare(left, *comparison, right),
            (Dialect::Cpp, _) => left.infix("+", &right, Binding::Sum, Type::String),
            (Dialect::C, StepKind::Compare(comparison, _)) => {
                let equal = Fragment::call("string_equal", &[left, right], Type::Bool, Effects::NONE);
                if *comparison == Comparison::Equal { equal } else { not(equal) }
            }
            (Dialect::C, _) => {
                let [line, column] = location(step.position);
                Fragment::call("string_concat", &[left, right, line, column], Type::String, Effects::NONE)
            }
        }
    }

    pub fn call(&mut self, call: &Call, ty: Type) -> Fragment {
        let mut args = self.in_order(None, &call.args);
        let (effects, dialect) = (self.unit.effects.of_callee(call.callee), self.unit.dialect);
        let builtin = match call.callee {
            Callee::Builtin(builtin) => builtin,
            Callee::Function(id) => {
                let mut name = self.unit.functions[id].clone();
                if dialect == Dialect::Cpp && args.iter().any(|arg| arg.ty == Type::String) {
                    // An argument from `std` would bring in all of that name there, such as `std::move`.
                    name.insert_str(0, "::");
                    if effects.has_any(Effects::WRITES_GLOBALS) {
                        copy_global_strings(&mut args, &call.args);
                    }
                }
                return Fragment::call(&name, &args, ty, effects);
            }
        };
        match builtin {
            Builtin::Retain if args[0].is_literal => return args.swap_remove(0),
            Builtin::Slice | Builtin::ReadLine => args.extend(location(call.position)),
            Builtin::FromInteger | Builtin::FromFloat if dialect == Dialect::C => {
                args.extend(location(call.position))
            }
            _ => {}
        }
        Fragment::call(&builtin.name().replace('.', "_"), &args, ty, effects)
    }
}

fn std_string(value: Fragment) -> Fragment {
    Fragment::call("std::string", &[value], Type::String, Effects::NONE)
}

/// In C++ the callee has a reference, and must not see the global change through it.
fn copy_global_strings(args: &mut [Fragment], exprs: &[Expr]) {
    for (arg, expr) in args.iter_mut().zip(exprs) {
        if arg.ty == Type::String && matches!(expr.alone(), Some(Operand::Variable(Place::Global(_)))) {
            *arg = std_string(arg.clone());
        }
    }
}

/// Whether clang might warn that two comparisons of one variable make the result always the same. That is
/// so if both test it against a number, and not in the usual way of a range.
fn may_overlap(left: &Fragment, operator: Operator, right: &Fragment) -> bool {
    fn test(side: &Fragment) -> Option<(&str, &str, f64)> {
        let [a, symbol, b] = side.text.split(' ').collect::<Vec<_>>()[..] else { return None };
        let mirrored =
            ["<", "<=", ">=", ">"].iter().zip([">", ">=", "<=", "<"]).find(|pair| *pair.0 == symbol);
        let number = |text: &str| text.trim_start_matches("INT64_C(").trim_end_matches(')').parse().ok();
        let reversed = || Some((b, mirrored.map_or(symbol, |pair| pair.1), number(a)?));
        number(b).map(|number| (a, symbol, number)).or_else(reversed)
    }
    let is_negation =
        left.text.strip_prefix('!') == Some(&right.text) || right.text.strip_prefix('!') == Some(&left.text);
    let (Some((a, first, m)), Some((b, second, n))) = (test(left), test(right)) else { return is_negation };
    let holds = |x: f64, symbol: &str, bound: f64| match symbol {
        "!=" => x != bound,
        _ => {
            symbol.contains('<') && x < bound
                || symbol.contains('>') && x > bound
                || symbol.contains('=') && x == bound
        }
    };
    let outcomes = [m - 1.0, m, m + 1.0, n - 1.0, n, n + 1.0].map(|x| match operator {
        Operator::And => holds(x, first, m) && holds(x, second, n),
        _ => holds(x, first, m) || holds(x, second, n),
    });
    a == b && outcomes.iter().all(|&outcome| outcome == outcomes[0])
}
