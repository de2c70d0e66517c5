//! How far from zero each integer of a round can be, given that a lane gives up before one gets too large.

use mcc_ir::cfg::{BinaryOp, Block, Function, Op, Type, UnaryOp, Value, ValueData};
use mcc_ir::table::Table;

use crate::middle::optimize::lanes::convention::{Lanes, Round};
use crate::shared::analysis::{Analyses, Patterns, defining_blocks, use_counts};

pub struct Magnitudes<'a> {
    function: &'a Function,
    lanes: Lanes,
    bounds: Table<ValueData, f64>,
    needs_guard: Table<ValueData, bool>,
    homes: Table<ValueData, Option<Block>>,
}

impl<'a> Magnitudes<'a> {
    pub fn of(function: &'a Function, Round { lanes, varying, .. }: Round) -> Magnitudes<'a> {
        let mut this = Magnitudes {
            function,
            lanes,
            bounds: Table::default(),
            needs_guard: Table::default(),
            homes: defining_blocks(function),
        };
        for (place, &param) in function[function.entry()].params.iter().enumerate() {
            let limit = if place < varying { lanes.counter } else { lanes.shared };
            this.bounds[param] = Lanes::for_input(limit, function[param].ty) as f64;
        }
        let graph = function.flow_graph();
        // Bounds only grow, and from the third sweep on those that come round a loop grow by leaps.
        for sweep in 0.. {
            let mut has_grown = false;
            for &block in graph.order() {
                for (n, &param) in
                    function[block].params.iter().enumerate().filter(|(_, it)| function[**it].ty.is_integer())
                {
                    let bound = this.of_param(block, n, sweep);
                    has_grown |= bound > this.bounds[param];
                    this.bounds[param] = bound.max(this.bounds[param]);
                }
                for &inst in function[block].insts.iter().filter(|&&inst| function[inst].ty.is_integer()) {
                    let (unguarded, ty) = (this.of_inst(inst), function[inst].ty);
                    this.needs_guard[inst] = unguarded > this.exact_limit(ty);
                    let bound = if this.needs_guard[inst] { this.guarded_limit(ty) } else { unguarded };
                    has_grown |= bound > this.bounds[inst] && sweep == 0;
                    this.bounds[inst] = bound;
                }
            }
            if !has_grown {
                break;
            }
        }
        this.spare_compared_values();
        this
    }

    /// A number that is too large may be rounded, but stays too large. That does no harm if it has not wrapped, and is
    /// only compared with smaller ones.
    fn spare_compared_values(&mut self) {
        let (function, uses) = (self.function, use_counts(self.function));
        for inst in function.instructions().filter(|&inst| matches!(function[inst].op, Op::Binary(..))) {
            let is_safe_test = |&test: &Value| match function[test].op {
                Op::Compare(condition, a, b) | Op::Compare(condition, b, a) if a == inst && b != inst => {
                    !condition.is_unsigned() && self.bound(b) < self.lanes.exact as f64
                }
                _ => false,
            };
            if self.needs_guard[inst]
                && self.of_inst(inst) < (function[inst].ty.max() / 2) as f64
                && function.instructions().filter(is_safe_test).count() == uses[inst] as usize
            {
                (self.needs_guard[inst], self.bounds[inst]) = (false, self.of_inst(inst));
            }
        }
    }

    /// A number that needs no guard has not wrapped either.
    fn exact_limit(&self, ty: Type) -> f64 {
        ty.max().min(self.lanes.exact) as f64
    }

    pub fn guarded_limit(&self, ty: Type) -> f64 {
        ty.max().min(self.lanes.guarded) as f64
    }

    pub fn bound(&self, value: Value) -> f64 {
        self.function.as_constant(value).map_or(self.bounds[value], |number| number.unsigned_abs() as f64)
    }

    pub fn needs_guard(&self, inst: Value) -> bool {
        self.needs_guard[inst]
    }

    fn of_param(&self, block: Block, place: usize, sweep: usize) -> f64 {
        let (function, graph, param) =
            (self.function, self.function.flow_graph(), self.function[block].params[place]);
        let (mut entering, mut returning, mut step) = (0.0f64, 0.0f64, Some(0.0f64));
        for (source, edge) in graph.incoming(block) {
            let arg = function[source].edges[edge].args[place];
            if graph.is_back_edge(source, block) {
                returning = returning.max(self.bound(arg));
                step = step.zip(self.growth(arg, param, 6)).map(|(a, b)| a.max(b));
            } else {
                entering = entering.max(self.bound(arg));
            }
        }
        let (ty, known) = (function[param].ty, entering.max(self.bounds[param]));
        match step.map(|step| entering + step * (self.lanes.rounds + 1) as f64) {
            // A count cannot get far in the rounds that there is fuel for.
            Some(reach) if reach <= self.exact_limit(ty) / 2.0 && sweep < 8 => reach,
            _ if returning <= known => known,
            _ if sweep < 2 => returning,
            _ if returning <= self.guarded_limit(ty) => self.guarded_limit(ty),
            _ => self.exact_limit(ty),
        }
    }

    /// The most that has been added to `param`, if that is how `value` comes from it.
    fn growth(&self, value: Value, param: Value, depth: u32) -> Option<f64> {
        let function = self.function;
        let of = |value| self.growth(value, param, depth - 1);
        match function[value].op {
            _ if value == param => Some(0.0),
            _ if depth == 0 => None,
            Op::Binary(BinaryOp::Add, a, b) => {
                of(a).map(|it| it + self.bound(b)).or_else(|| of(b).map(|it| it + self.bound(a)))
            }
            Op::Binary(BinaryOp::Sub, a, b) => of(a).map(|it| it + self.bound(b)),
            Op::Param
                if let Some(block) =
                    self.homes[value].filter(|&block| function.loops().headed_by(block).is_none()) =>
            {
                let graph = function.flow_graph();
                let place = function[block].params.iter().position(|&own| own == value)?;
                let mut ways =
                    graph.incoming(block).map(|(source, edge)| of(function[source].edges[edge].args[place]));
                let first = ways.next()??;
                ways.try_fold(first, |most, growth| Some(most.max(growth?)))
            }
            _ => None,
        }
    }

    fn of_inst(&self, inst: Value) -> f64 {
        use BinaryOp::*;
        let (function, bound) = (self.function, |value| self.bound(value));
        match function[inst].op {
            Op::Binary(Add | Sub, a, b) => bound(a) + bound(b),
            Op::Binary(Mul, a, b) | Op::Binary(Mul, b, a)
                if let Some((dividend, divisor)) = function.as_binary(Div, a)
                    && divisor == b =>
            {
                bound(dividend)
            }
            Op::Binary(Mul, a, b) => bound(a) * bound(b),
            Op::Binary(Shl, a, count) => bound(a) * bound(count).exp2(),
            Op::Binary(Shr, a, count) => (bound(a) / bound(count).exp2()).ceil(),
            Op::Binary(Div, a, b) if function.as_constant(b).is_some() => bound(a) / bound(b).max(1.0),
            Op::Binary(Div, a, _) => bound(a),
            Op::Binary(Rem, a, b) => bound(a).min(bound(b)),
            Op::Binary(And, _, mask) => function
                .as_constant(mask)
                .map_or(f64::INFINITY, |mask| (mask & function[inst].ty.max()) as f64),
            Op::Select(_, a, b) => bound(a).max(bound(b)),
            Op::Unary(UnaryOp::Convert, a) if function[a].ty == Type::Bool => 1.0,
            Op::Unary(UnaryOp::Convert, a) if function[a].ty.is_integer() => bound(a),
            _ => f64::INFINITY,
        }
    }
}
