//! Puts a round into its batch function, and gives each float and mask there several lanes.
//!
//! ```text
//! %k = lane f64 0.0 to f64                 %k.1 = (0, 1, 2, 3)          %k.2 = (4, 5, 6, 7)
//! %s = mul f64 %k, %k             =>       %s.1 = mul f64x4 %k.1, %k.1  %s.2 = mul f64x4 %k.2, %k.2
//! %h = mul f64 %step, 0.5                  %h = mul f64x4 %step, 0.5
//! ```
//!
//! What depends on the number of the lane is *varying*, and is worked out in two to four vectors, so that one need not
//! wait for the other. A varying integer is only on its way from one float to another, and stays a float. A store of
//! a float that has lanes writes them all.

mod shapes;

use mcc_ir::cfg::{
    BinaryOp, Block, Condition, Edge, Exit, Function, FunctionId, GlobalId, Module, Op, Type, UnaryOp, Value,
    ValueData,
};
use mcc_ir::table::{Table, ids};
use smallvec::SmallVec;

use super::convention::{LARGEST_ROUND, MOST_VECTORS, Round};
use crate::shared::Context;
use crate::shared::analysis::{Patterns, Purity, Size, evaluate};
use crate::shared::edit::{Builder, Symbols, inline_calls, remove_dead_code, remove_unreachable_blocks};
use shapes::{Shape, Shapes, shapes, vector_count};

pub fn run(module: &mut Module, context: Context) {
    if !module.functions.values().any(|function| function.in_lanes) {
        return;
    }
    let purity = Purity::of(module, context.options);
    Symbols::edit_module(module, |module, symbols| {
        for id in ids(&module.functions) {
            let function = &module.functions[id];
            let is_lane = |&inst: &Value| matches!(function[inst].op, Op::Unary(UnaryOp::Lane, _));
            let Some(lane) = function.in_lanes.then(|| function.instructions().find(is_lane)).flatten()
            else {
                continue;
            };
            let is_masked =
                |round: &Function| round.in_lanes && !round.blocks.is_empty() && Round::is_masked(round);
            let call = function.instructions().find(|&inst| match function[inst].op {
                Op::Call(callee, _) => callee != id && is_masked(&module.functions[callee]),
                _ => false,
            });
            let (float, unchanged) = (function[lane].ty, function.clone());
            inline_calls(module, id, call.as_slice());
            let mut function = std::mem::replace(&mut module.functions[id], unchanged);
            remove_dead_code(&mut function, &purity);
            let is_fit = function.code_size() <= 2 * LARGEST_ROUND
                && !function.values.values().any(|it| it.ty.is_vector());
            if let Some(shapes) = is_fit.then(|| shapes(&function, float, &purity)).flatten() {
                let numbers = (0..float.vector().lane_count() * MOST_VECTORS)
                    .map(|lane| float.encode_float(lane as f64))
                    .collect();
                module.functions[id] =
                    widened(&function, &shapes, float, symbols.add_data("lanes", float, numbers));
                remove_dead_code(&mut module.functions[id], &purity);
            }
        }
    });
}

fn widened(old: &Function, shapes: &Shapes, float: Type, lane_numbers: GlobalId) -> Function {
    let mut function = Function::new(old.name.clone(), old.linkage, old.params.clone(), old.results.clone());
    (function.in_lanes, function.position, function.slots) = (true, old.position, old.slots.clone());
    function.next_value_number = old.next_value_number;
    for data in old.blocks.values() {
        let block = function.add_block();
        function[block].cold = data.cold;
    }
    let builder = Builder::new(&mut function, old.entry(), old.position);
    let mut widener = Widener {
        old,
        shapes,
        float,
        count: vector_count(old, shapes),
        lane_numbers,
        builder,
        values: Table::default(),
        spread: Table::default(),
        homes: Table::default(),
    };
    let graph = old.flow_graph();
    for &block in graph.order().iter().filter(|&&block| graph.only_incoming(block).is_none()) {
        widener.add_params(block);
    }
    graph.order().iter().for_each(|&block| widener.copy(block));
    remove_unreachable_blocks(&mut function);
    function
}

type Parts = SmallVec<[Value; MOST_VECTORS]>;

struct Widener<'a> {
    old: &'a Function,
    shapes: &'a Shapes,
    float: Type,
    /// How many vectors a varying value has.
    count: usize,
    lane_numbers: GlobalId,
    builder: Builder<'a>,
    values: Table<ValueData, Parts>,
    /// For a new scalar: the vector that has it in every lane, and the block that defines it.
    spread: Table<ValueData, Option<Value>>,
    homes: Table<ValueData, Option<Block>>,
}

impl Widener<'_> {
    fn part_count(&self, shape: Shape) -> usize {
        if shape == Shape::Varying { self.count } else { 1 }
    }

    fn in_shape(&self, ty: Type, shape: Shape) -> Type {
        match (shape, ty) {
            (Shape::Scalar, _) => ty,
            (_, Type::Bool) => self.float.vector().mask(),
            _ => self.float.vector(),
        }
    }

    fn add_params(&mut self, block: Block) {
        for &param in &self.old[block].params {
            let shape = if block == self.old.entry() { Shape::Scalar } else { self.shapes[param] };
            for _ in 0..self.part_count(shape) {
                let ty = self.in_shape(self.old[param].ty, shape);
                let part = self.builder.function.add_param(block, ty, self.old[param].label.name.clone());
                self.values[param].push(part);
                self.homes[part] = Some(block);
            }
        }
    }

    /// One of the vectors of a value, or its scalar.
    fn part(&mut self, value: Value, shape: Shape, n: usize) -> Value {
        let (data, parts) = (&self.old[value], &self.values[value]);
        let part = parts
            .get(n)
            .or(parts.first())
            .copied()
            .unwrap_or_else(|| self.builder.function.intern(data.ty, data.op.clone()));
        match (self.builder.ty(part).is_vector(), shape) {
            (true, Shape::Scalar) => self.emit(Op::Unary(UnaryOp::Convert, part), self.float),
            (false, Shape::Uniform | Shape::Varying) => {
                let vector = self.spread[part].unwrap_or_else(|| self.in_every_lane(part));
                *self.spread[part].insert(vector)
            }
            _ => part,
        }
    }

    fn parts(&mut self, value: Value, shape: Shape) -> Parts {
        (0..self.part_count(shape)).map(|n| self.part(value, shape, n)).collect()
    }

    /// It is made where the scalar is, which may be outside a loop.
    fn in_every_lane(&mut self, scalar: Value) -> Value {
        let (ty, float, position) = (self.builder.ty(scalar), self.float, self.builder.position);
        let vector = self.in_shape(ty, Shape::Uniform);
        if let Some(bits) = self.builder.function.as_constant(scalar) {
            let bits = if ty.is_integer() { float.encode_float(bits as f64) } else { bits };
            return self.builder.constant(vector, bits);
        }
        let home = self.homes[scalar].unwrap_or(self.builder.function.entry());
        let mut builder = Builder::new(self.builder.function, home, position);
        let number = if ty.is_float() { scalar } else { builder.convert(scalar, Type::I64) };
        let number = builder.convert(number, float);
        let (numbers, zero) = (builder.convert(number, float.vector()), builder.constant(float.vector(), 0));
        if ty == Type::Bool {
            builder.emit(Op::Compare(Condition::Ne, numbers, zero), vector)
        } else {
            numbers
        }
    }

    fn copy(&mut self, block: Block) {
        let (old, data) = (self.old, &self.old[block]);
        self.builder.block = block;
        // One vector goes as far as it can before the next starts, so that they can work in the same registers.
        let mut waiting = Vec::new();
        for &inst in &data.insts {
            if self.shapes[inst] == Shape::Varying || self.gathered_mask(inst).is_some() {
                waiting.push(inst);
                continue;
            }
            let mut has_to_wait = false;
            old[inst].op.for_each_operand(|operand| has_to_wait |= waiting.contains(&operand));
            if has_to_wait {
                self.widen_all(&std::mem::take(&mut waiting));
            }
            self.widen(inst, 0);
        }
        self.widen_all(&waiting);
        let mut exit = data.exit.clone();
        exit.operands_mut().iter_mut().for_each(|operand| *operand = self.part(*operand, Shape::Scalar, 0));
        let edges: Vec<_> = data.edges.iter().map(|edge| self.edge(edge)).collect();
        self.builder.position = data.position;
        match exit {
            Exit::Branch(test) if let Some(bit) = self.builder.function.as_constant(test) => {
                self.builder.exit(Exit::Jump, [edges[exit.edge_for(bit)].clone()])
            }
            _ => self.builder.exit(exit, edges),
        }
    }

    /// The parameters of a block with one way in are just other names for their arguments.
    fn edge(&mut self, edge: &Edge) -> Edge {
        let mut args = Vec::new();
        let is_only_way = self.old.flow_graph().only_incoming(edge.target).is_some();
        for (&arg, &param) in edge.args.iter().zip(&self.old[edge.target].params) {
            let parts = self.parts(arg, self.shapes[param]);
            if is_only_way { self.values[param] = parts } else { args.extend(parts) }
        }
        Edge::new(edge.target, args)
    }

    /// The mask, if this takes its bits, or asks whether it has any.
    fn gathered_mask(&self, inst: Value) -> Option<Value> {
        let bits = match self.old.as_test(inst) {
            Some((Condition::Ne, bits, 0)) => bits,
            _ => inst,
        };
        if let Op::Unary(UnaryOp::Bits, mask) = self.old[bits].op { Some(mask) } else { None }
    }

    fn widen_all(&mut self, insts: &[Value]) {
        (0..self.count).for_each(|n| insts.iter().for_each(|&inst| self.widen(inst, n)));
    }

    /// Writes the code for vector `n` of an instruction.
    fn widen(&mut self, inst: Value, n: usize) {
        let (old, shape, bytes) = (self.old, self.shapes[inst], i64::from(self.float.vector().bytes()));
        self.builder.position = old[inst].position;
        let part = match old[inst].op {
            Op::Unary(UnaryOp::Lane, first) => {
                let (table, first) = (self.builder.address(self.lane_numbers), self.part(first, shape, n));
                let address = self.builder.binary_constant(BinaryOp::Add, table, n as i64 * bytes);
                let numbers = self.builder.emit(Op::Load(address), self.float.vector());
                self.builder.binary(BinaryOp::Add, numbers, first)
            }
            _ if let Some(mask) = self.gathered_mask(inst) => self.gather(inst, mask, n),
            Op::Unary(UnaryOp::Poll, mask) => {
                let sample = self.part(mask, Shape::Varying, self.count / 2);
                let bits = self.emit(Op::Unary(UnaryOp::Bits, sample), Type::I64);
                let ones = self.emit(Op::Unary(UnaryOp::Ones, bits), Type::I64);
                self.builder.binary_constant(BinaryOp::Mul, ones, self.count as i64)
            }
            Op::Store(address, value) if self.shapes[value] != Shape::Scalar => {
                let first = self.part(address, Shape::Scalar, 0);
                for (part, n) in self.parts(value, Shape::Varying).into_iter().zip(0..) {
                    let address = self.builder.binary_constant(BinaryOp::Add, first, n * bytes);
                    self.builder.emit(Op::Store(address, part), Type::Void);
                }
                return;
            }
            Op::Call(callee, ref args) => self.call_for_each_lane(callee, args, n),
            Op::Unary(UnaryOp::Convert, a) if shape != Shape::Scalar => self.part(a, shape, n),
            _ => {
                let mut op = old[inst].op.clone();
                op.map_operands(|operand| self.part(operand, shape, n));
                self.emit(op, self.in_shape(old[inst].ty, shape))
            }
        };
        let label = &mut self.builder.function[part].label;
        label.name = label.name.take().or(old[inst].label.name.clone().filter(|_| label.number.is_some()));
        self.homes[part] = self.homes[part].or(Some(self.builder.block));
        self.values[inst].push(part);
    }

    /// Now that the round knows its caller's constants and its number of lanes, some of it falls away.
    fn emit(&mut self, op: Op, ty: Type) -> Value {
        use BinaryOp::{Add, And, Mul};
        let (function, float) = (&*self.builder.function, self.float);
        let neutral = |op| match (op, ty.lane()) {
            (And, Type::Bool) => Some(1),
            (Add, Type::I64) => Some(0),
            (Add | Mul, lane) if lane == float && ty.is_vector() => {
                Some(float.encode_float(if op == Add { -0.0 } else { 1.0 }))
            }
            _ => None,
        };
        match op {
            Op::Binary(op, a, b) | Op::Binary(op, b, a)
                if neutral(op).is_some() && function.as_constant(b) == neutral(op) =>
            {
                return a;
            }
            Op::Unary(UnaryOp::Bits, mask) if let Some(bit) = function.as_constant(mask) => {
                return self.builder.constant(ty, (bit << float.vector().lane_count()) - bit);
            }
            _ => {}
        }
        let value = self.builder.emit(op, ty);
        let function = &mut *self.builder.function;
        let scalar =
            |operand: Value| function.as_constant(operand).filter(|_| !function[operand].ty.is_vector());
        let constant = (!ty.is_vector()).then(|| evaluate(function, value, scalar)).flatten();
        constant.map_or(value, |bits| function.constant(ty, bits))
    }

    /// The lanes go through the frame, and each result takes the place of a first argument.
    fn call_for_each_lane(&mut self, callee: FunctionId, args: &[Value], n: usize) -> Value {
        let (float, mut rows) = (self.float, Vec::new());
        for &arg in args {
            let part = self.part(arg, Shape::Varying, n);
            let row = self.builder.function.add_slot("lanes", float.vector().bytes());
            self.builder.emit(Op::Store(row, part), Type::Void);
            rows.push(row);
        }
        for lane in 0..float.vector().lane_count() as u32 {
            let places: Vec<_> = rows
                .iter()
                .map(|&row| self.builder.binary_constant(BinaryOp::Add, row, (lane * float.bytes()).into()))
                .collect();
            let args: Vec<_> =
                places.iter().map(|&place| self.builder.emit(Op::Load(place), float)).collect();
            let result = self.builder.call(callee, &args, &[float])[0];
            self.builder.emit(Op::Store(places[0], result), Type::Void);
        }
        self.builder.emit(Op::Load(rows[0]), float.vector())
    }

    /// Adds vector `n` of a mask to what has been gathered of it.
    fn gather(&mut self, inst: Value, mask: Value, n: usize) -> Value {
        let (so_far, part) = (self.values[inst].pop(), self.part(mask, Shape::Varying, n));
        if self.old[inst].ty == Type::I64 {
            let bits = self.emit(Op::Unary(UnaryOp::Bits, part), Type::I64);
            let count = self.builder.constant(Type::I64, (n * self.float.vector().lane_count()) as i64);
            let Some(lower) = so_far else { return bits };
            let shifted = self.emit(Op::Binary(BinaryOp::Shl, bits, count), Type::I64);
            return self.emit(Op::Binary(BinaryOp::Add, lower, shifted), Type::I64);
        }
        // It does not matter which lanes they are.
        let any = so_far
            .filter(|&others| others != part)
            .map_or(part, |others| self.builder.binary(BinaryOp::Or, others, part));
        if n + 1 < self.count {
            return any;
        }
        let bits = self.emit(Op::Unary(UnaryOp::Bits, any), Type::I64);
        let zero = self.builder.constant(Type::I64, 0);
        self.emit(Op::Compare(Condition::Ne, bits, zero), Type::Bool)
    }
}
