//! What becomes of each of a loop's parameters from one round to the next.

use mcc_ir::cfg::BinaryOp::{self, Add, Mul, Sub};
use mcc_ir::cfg::{Block, Function, Op, Type, Value};
use rustc_hash::FxHashSet;

use crate::middle::optimize::loops::body::{EdgeId, edges_from};
use crate::shared::analysis::{Analyses, Evolutions, Patterns, Polynomial, Recurrence, has_polynomials};
use crate::shared::edit::Builder;

#[derive(Clone)]
pub enum Role {
    /// Its value in any round follows from a formula.
    Counter(Recurrence),
    /// It goes back and forth between two values, like a sign.
    Flip(Step),
    /// A float that takes the same step in each round. Each step is rounded, so there is no formula.
    Stride(Step),
    /// An integer that a round only adds to, and does not look at.
    Sum,
    /// The same for a float, which may also be a product. Its terms must be taken in order.
    Ordered(BinaryOp),
    /// It stays the same, unless a round takes one of certain edges.
    Held,
    Unknown,
}

impl Role {
    pub fn takes_terms(&self) -> bool {
        matches!(self, Role::Sum | Role::Ordered(_))
    }

    /// The term that changes nothing. For floats 0.0 will not do: it turns -0.0 into 0.0.
    pub fn neutral(&self, ty: Type) -> i64 {
        match self {
            Role::Ordered(Mul) => ty.encode_float(1.0),
            Role::Ordered(_) => ty.encode_float(-0.0),
            _ => 0,
        }
    }
}

/// An operation on a parameter and a value that the loop does not change.
#[derive(Clone, Copy)]
pub struct Step {
    pub op: BinaryOp,
    pub amount: Value,
    pub amount_is_first: bool,
}

impl Step {
    pub fn take(self, builder: &mut Builder, from: Value) -> Value {
        if self.amount_is_first {
            builder.binary(self.op, self.amount, from)
        } else {
            builder.binary(self.op, from, self.amount)
        }
    }
}

/// The roles, for rounds that keep off the `loud` edges.
pub struct Carried {
    pub roles: Vec<Role>,
    /// The values that are a sum on its way through a round.
    pub sums: FxHashSet<Value>,
    pub loud: FxHashSet<EdgeId>,
}

impl Carried {
    /// Of one value for each parameter, those for the parameters that take terms.
    pub fn taking_terms(&self, values: &[Value]) -> impl Iterator<Item = (Value, &Role)> {
        values.iter().copied().zip(&self.roles).filter(|(_, role)| role.takes_terms())
    }

    pub fn term_count(&self) -> usize {
        self.roles.iter().filter(|role| role.takes_terms()).count()
    }

    /// Whether one quiet round differs from the next in a way that is known.
    pub fn has_counter(&self) -> bool {
        self.roles.iter().any(|role| {
            matches!(role, Role::Counter(it) if it.degree() > 0) || matches!(role, Role::Stride(_))
        })
    }
}

/// One loop: its blocks from the header on, and the edge back to that.
#[derive(Clone, Copy)]
pub struct Body<'a> {
    pub function: &'a Function,
    pub blocks: &'a [Block],
    pub back: EdgeId,
}

impl Body<'_> {
    pub fn params(&self) -> &[Value] {
        &self.function[self.blocks[0]].params
    }

    pub fn next_values(&self) -> &[Value] {
        &self.function[self.back.0].edges[self.back.1].args
    }

    pub fn insts(&self) -> impl Iterator<Item = Value> {
        self.blocks.iter().flat_map(|&block| &self.function[block].insts).copied()
    }

    /// Every argument that is passed within a round, with its edge and its parameter.
    fn passed(&self) -> Vec<(EdgeId, Value, Value)> {
        let mut passed = Vec::new();
        for (id, edge) in edges_from(self.function, self.blocks) {
            if self.blocks[1..].contains(&edge.target) {
                let pairs = edge.args.iter().zip(&self.function[edge.target].params);
                passed.extend(pairs.map(|(&arg, &param)| (id, arg, param)));
            }
        }
        passed
    }

    /// Only the parameters that go their way whatever a round does have a role.
    pub fn counters(&self, evolutions: &Evolutions) -> Carried {
        let role = |(&param, &next)| match evolutions.of(param) {
            Some(recurrence) if recurrence.degree() <= 2 => Role::Counter(recurrence),
            _ => self.stepped(evolutions, param, next).unwrap_or(Role::Unknown),
        };
        Carried {
            roles: self.params().iter().zip(self.next_values()).map(role).collect(),
            sums: FxHashSet::default(),
            loud: FxHashSet::default(),
        }
    }

    fn stepped(&self, evolutions: &Evolutions, param: Value, next: Value) -> Option<Role> {
        let (function, ty) = (self.function, self.function[param].ty);
        let Op::Binary(op @ (Add | Sub | Mul), a, b) = function[next].op else { return None };
        let step = Step { op, amount: if b == param { a } else { b }, amount_is_first: b == param };
        if (a == param) == (b == param) || !evolutions.is_from_outside(step.amount) || ty == Type::I8 {
            return None;
        }
        let amount = function.as_constant(step.amount);
        let minus_one = if ty.is_float() { ty.encode_float(-1.0) } else { -1 };
        let flips = match op {
            Sub => step.amount_is_first && (ty.is_integer() || amount == Some(0)),
            Mul => amount == Some(minus_one),
            _ => false,
        };
        if flips { Some(Role::Flip(step)) } else { ty.is_float().then_some(Role::Stride(step)) }
    }

    /// Gives every parameter a role, if that can be done.
    pub fn classify(&self, evolutions: &Evolutions) -> Option<Carried> {
        let (mut carried, passed, mut taken) =
            (self.counters(evolutions), self.passed(), FxHashSet::default());
        let copies: Vec<(Value, Value)> = passed.iter().map(|&(_, arg, param)| (arg, param)).collect();
        for ((&param, &next), role) in self.params().iter().zip(self.next_values()).zip(&mut carried.roles) {
            if !matches!(role, Role::Unknown) {
                continue;
            }
            let gathers = |op| {
                let chain = between(param, next, &[self.steps(op), copies.clone()].concat());
                self.gathering(param, op, &chain, &copies).map(|role| (role, chain))
            };
            let chain;
            (*role, chain) = gathers(Add)
                .or_else(|| gathers(Mul))
                .or_else(|| self.usual_counter(evolutions, param, next, &copies))
                .unwrap_or_else(|| (Role::Held, between(param, next, &copies)));
            // A value that is on its way to two parameters ties them together.
            if chain.is_empty() || !chain.is_disjoint(&taken) {
                return None;
            }
            taken.extend(&chain);
            carried.sums.extend(chain.iter().filter(|_| role.takes_terms()));
            let from_elsewhere =
                passed.iter().filter(|(_, arg, to)| chain.contains(to) && !chain.contains(arg));
            carried.loud.extend(from_elsewhere.map(|&(edge, ..)| edge));
        }
        Some(carried)
    }

    /// An integer that most rounds step. Also gives its stepped values: a round that brings any other is loud.
    fn usual_counter(
        &self,
        evolutions: &Evolutions,
        param: Value,
        next: Value,
        copies: &[(Value, Value)],
    ) -> Option<(Role, FxHashSet<Value>)> {
        let (function, frequencies) = (self.function, self.function.frequencies());
        let is_usual = |&&block: &&Block| {
            function.loops().of(block) == function.loops().of(self.blocks[0])
                && frequencies.per_round(block) > 0.6
        };
        self.blocks.iter().filter(is_usual).flat_map(|&block| &function[block].insts).find_map(|&inst| {
            let (_, step) = function.as_binary(Add, inst).filter(|&(a, step)| {
                a == param && has_polynomials(function[a].ty) && evolutions.is_from_outside(step)
            })?;
            let recurrence = Recurrence::accumulating(
                Polynomial::unknown(param),
                Recurrence::unchanging(evolutions.form(step)),
            )?;
            Some((Role::Counter(recurrence), between(inst, next, copies)))
                .filter(|(_, chain)| !chain.is_empty())
        })
    }

    /// Each sum or product of the loop, after each operand that it could be the next value of.
    fn steps(&self, wanted: BinaryOp) -> Vec<(Value, Value)> {
        let links = |inst: Value| match self.function[inst].op {
            Op::Binary(op, a, b) if op == wanted => vec![(a, inst), (b, inst)],
            Op::Binary(Sub, a, _) if wanted == Add => vec![(a, inst)],
            _ => Vec::new(),
        };
        self.insts().flat_map(links).collect()
    }

    fn gathering(
        &self,
        param: Value,
        op: BinaryOp,
        chain: &FxHashSet<Value>,
        copies: &[(Value, Value)],
    ) -> Option<Role> {
        let (function, ty) = (self.function, self.function[param].ty);
        let steps: Vec<Value> = self.insts().filter(|inst| chain.contains(inst)).collect();
        // A print may look at it, since the round that prints is not skipped.
        let is_left_alone = self.insts().all(|inst| {
            let mut uses = 0;
            function[inst].op.for_each_operand(|operand| uses += usize::from(chain.contains(&operand)));
            uses == usize::from(chain.contains(&inst))
                || matches!(function[inst].op, Op::Print(_) | Op::Call(..))
        });
        if steps.is_empty() || !is_left_alone {
            return None;
        }
        // Floats cannot be regrouped, so each round may bring only one term.
        let (stepped, mut has_several_terms) = (reachable(&steps, copies.iter().copied()), false);
        steps.iter().for_each(|&inst| {
            function[inst].op.for_each_operand(|operand| has_several_terms |= stepped.contains(&operand))
        });
        if ty.is_float() {
            (!has_several_terms).then_some(Role::Ordered(op))
        } else {
            (has_polynomials(ty) && op == Add).then_some(Role::Sum)
        }
    }
}

/// The values on the ways from `first` to `last`, along these links.
fn between(first: Value, last: Value, links: &[(Value, Value)]) -> FxHashSet<Value> {
    &reachable(&[first], links.iter().copied())
        & &reachable(&[last], links.iter().map(|&(from, to)| (to, from)))
}

fn reachable(starts: &[Value], links: impl Iterator<Item = (Value, Value)> + Clone) -> FxHashSet<Value> {
    let (mut found, mut pending) = (FxHashSet::default(), starts.to_vec());
    while let Some(value) = pending.pop() {
        if found.insert(value) {
            pending.extend(links.clone().filter(|link| link.0 == value).map(|link| link.1));
        }
    }
    found
}
