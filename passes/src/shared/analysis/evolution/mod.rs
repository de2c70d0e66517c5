//! Scalar evolution: how the integers of a loop change from one round to the next.
//!
//! ```text
//! loop(%k, %sum):  %square = mul i64 %k, %k          %k      = {k, 1}
//!                  %more = add i64 %sum, %square     %square = {k*k, 2*k + 1, 2}
//!                  %next = add i64 %k, 1             %sum    = {sum, k*k, 2*k + 1, 2}
//!                  jump loop(%next, %more)
//! ```
//!
//! First each value is written as a polynomial in the header's parameters, and in values that are not sums or
//! products. A parameter is an *induction variable* if its next value is itself plus something whose evolution
//! is known. In the results, a parameter stands for its value in the first round.

mod counter;
mod polynomial;
mod recurrence;

use mcc_ir::cfg::{BinaryOp, Block, BlockData, Function, Op, Type, Value};
use rustc_hash::FxHashMap;

use super::{LoopId, Loops, Patterns};
pub use counter::{Counter, surely_ends};
pub use polynomial::Polynomial;
pub use recurrence::Recurrence;

/// A loop with more instructions, or more blocks, or more parameters, is not studied.
pub const LARGEST_STUDIED: usize = 300;

pub struct Evolutions<'a> {
    function: &'a Function,
    header: Block,
    /// Every value that has been visited. Any other is from outside the loop.
    forms: FxHashMap<Value, Polynomial>,
    induction_variables: FxHashMap<Value, Recurrence>,
}

impl<'a> Evolutions<'a> {
    /// For the rounds of a loop with one way back to its header, whichever path they take.
    pub fn of_loop(
        function: &'a Function,
        loops: &Loops<BlockData>,
        this: LoopId<BlockData>,
    ) -> Option<Self> {
        let (_, (latch, edge)) = loops.entry_and_back_edge(&function.flow_graph(), this)?;
        let blocks = Some(loops.blocks(this)).filter(|blocks| blocks.len() <= LARGEST_STUDIED)?;
        let size = |&block: &Block| function[block].insts.len() + function[block].params.len();
        if blocks.iter().map(size).sum::<usize>() > LARGEST_STUDIED {
            return None;
        }
        let mut evolutions = Evolutions::start(function, blocks[0]);
        blocks[1..].iter().for_each(|&block| evolutions.visit(block, None));
        evolutions.close(&function[latch].edges[edge].args);
        Some(evolutions)
    }

    /// For rounds that all take one path: start at the header, visit each further block, and close.
    pub fn start(function: &'a Function, header: Block) -> Self {
        let mut evolutions = Evolutions {
            function,
            header,
            forms: FxHashMap::default(),
            induction_variables: FxHashMap::default(),
        };
        evolutions.visit(header, None);
        evolutions
    }

    /// The arguments are known if the edge into the block is.
    pub fn visit(&mut self, block: Block, args: Option<&[Value]>) {
        let data = &self.function[block];
        for (n, &param) in data.params.iter().enumerate() {
            self.forms.insert(param, args.map_or(Polynomial::unknown(param), |args| self.form(args[n])));
        }
        for &inst in &data.insts {
            let form = self.expand(inst).filter(Polynomial::is_small);
            self.forms.insert(inst, form.unwrap_or(Polynomial::unknown(inst)));
        }
    }

    fn expand(&self, inst: Value) -> Option<Polynomial> {
        Some(match self.function[inst].op {
            _ if !has_polynomials(self.function[inst].ty) => return None,
            _ if let Some((a, factor)) = self.function.as_multiple(inst) => self.form(a).times(factor),
            Op::Binary(BinaryOp::Add, a, b) => &self.form(a) + &self.form(b),
            Op::Binary(BinaryOp::Sub, a, b) => &self.form(a) - &self.form(b),
            Op::Binary(BinaryOp::Mul, a, b) => &self.form(a) * &self.form(b),
            _ => return None,
        })
    }

    /// Finds the induction variables, given the arguments on the way back to the header.
    pub fn close(&mut self, next: &[Value]) {
        let step =
            |(&param, &next): (&Value, &Value)| (param, &self.form(next) - &Polynomial::unknown(param));
        let mut unsolved: Vec<_> = self.function[self.header].params.iter().zip(next).map(step).collect();
        loop {
            let count = unsolved.len();
            unsolved.retain(|(param, step)| {
                let solved = self
                    .evolve(step)
                    .and_then(|step| Recurrence::accumulating(Polynomial::unknown(*param), step));
                solved.map(|recurrence| self.induction_variables.insert(*param, recurrence)).is_none()
            });
            if unsolved.len() == count {
                break;
            }
        }
    }

    /// A value within one round.
    pub fn form(&self, value: Value) -> Polynomial {
        match self.function.as_constant(value) {
            Some(bits) if has_polynomials(self.function[value].ty) => Polynomial::constant(bits),
            _ => self.forms.get(&value).cloned().unwrap_or_else(|| Polynomial::unknown(value)),
        }
    }

    pub fn is_from_outside(&self, value: Value) -> bool {
        !self.forms.contains_key(&value)
    }

    /// A value from round to round.
    pub fn of(&self, value: Value) -> Option<Recurrence> {
        self.evolve(&self.form(value))
    }

    pub fn of_difference(&self, a: Value, b: Value) -> Option<Recurrence> {
        self.evolve(&(&self.form(a) - &self.form(b)))
    }

    fn evolve(&self, form: &Polynomial) -> Option<Recurrence> {
        let is_known =
            |value: &Value| self.is_from_outside(*value) || self.induction_variables.contains_key(value);
        if !form.terms().iter().flat_map(|(factors, _)| factors).all(is_known) {
            return None;
        }
        let mut sum = Recurrence::unchanging(Polynomial::default());
        for (factors, coefficient) in form.terms() {
            let mut term = Recurrence::unchanging(Polynomial::constant(*coefficient));
            for &factor in factors {
                let unchanging = Recurrence::unchanging(Polynomial::unknown(factor));
                term = term.times(self.induction_variables.get(&factor).unwrap_or(&unchanging))?;
            }
            sum = sum.plus(&term)?;
        }
        Some(sum)
    }
}

/// A value of any other type is only ever an unknown.
pub fn has_polynomials(ty: Type) -> bool {
    matches!(ty, Type::I32 | Type::I64)
}
