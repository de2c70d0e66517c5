//! Writes the round function: a copy of the part of a round that runs in lanes.

use mcc_ir::cfg::{
    BinaryOp, Block, Case, Condition, Edge, Exit, Function, Linkage, Op, Type, Value, VariableId,
};
use rustc_hash::FxHashMap;

use super::plan::{InnerLoop, Plan};
use crate::middle::optimize::lanes::convention::{LEADING_RESULTS, Lanes, QUIET, SOUND};
use crate::middle::optimize::lanes::guards::{go_on_if, zero_results};
use crate::middle::optimize::loops::body::EdgeId;
use crate::shared::analysis::{Patterns, Purity, defining_blocks, use_counts};
use crate::shared::edit::{Builder, promote_variables, remove_dead_code, remove_unreachable_blocks};

/// A product that is reduced by a larger constant is all but sure to have too many digits.
const LARGE_MODULUS: i64 = 1 << 25;

/// Also gives the values of the loop's function that are its inputs, in their order. Its outputs are a term for each
/// sum, and then the prepared results.
pub fn build(source: &Function, plan: &Plan, lanes: Lanes, purity: &Purity) -> (Function, Vec<Value>) {
    let mut function =
        Function::new(source.name.clone(), Linkage::Internal, Vec::new(), LEADING_RESULTS.into());
    (function.in_lanes, function.position) = (true, source[plan.header].position);
    let [entry, finish, give_up] = [(); 3].map(|()| function.add_block());
    let [number, wanted, fuel] =
        [lanes.float, Type::Bool, Type::I64].map(|ty| function.add_param(entry, ty, None));
    let blocks = plan.blocks.iter().map(|&block| (block, function.add_block())).collect();
    let quiet = function.add_variable(Type::Bool, None);
    let builder = Builder::new(&mut function, entry, source[plan.header].position);
    let mut copier = Copier {
        source,
        plan,
        lanes,
        builder,
        blocks,
        finish,
        give_up,
        quiet,
        values: FxHashMap::default(),
        inputs: Vec::new(),
        outputs: Vec::new(),
    };
    copier.declare();
    plan.blocks.iter().for_each(|&block| copier.copy(block));
    copier.builder.block = entry;
    copier.builder.branch(wanted, copier.blocks[&plan.header], give_up);
    copier.add_returns();
    let inputs = copier.inputs;
    remove_unreachable_blocks(&mut function);
    promote_variables(&mut function);
    remove_dead_code(&mut function, purity);
    let uses = use_counts(&function);
    let (own, shared): (Vec<_>, Vec<_>) = inputs
        .into_iter()
        .filter(|&(_, param)| uses[param] > 0)
        .partition(|&(input, _)| plan.varies(source, input));
    let params = |inputs: &[(Value, Value)]| inputs.iter().map(|&(_, param)| param).collect();
    function[entry].params = [vec![number], params(&own), vec![wanted, fuel], params(&shared)].concat();
    function.params = function[entry].params.iter().map(|&param| function[param].ty).collect();
    (function, own.into_iter().chain(shared).map(|(input, _)| input).collect())
}

struct Copier<'a> {
    source: &'a Function,
    plan: &'a Plan,
    lanes: Lanes,
    builder: Builder<'a>,
    blocks: FxHashMap<Block, Block>,
    finish: Block,
    give_up: Block,
    values: FxHashMap<Value, Value>,
    /// Each with its parameter.
    inputs: Vec<(Value, Value)>,
    quiet: VariableId,
    outputs: Vec<VariableId>,
}

impl Copier<'_> {
    /// Makes the parameters of the blocks, and the variables that hold the outputs.
    fn declare(&mut self) {
        let (source, plan, function) = (self.source, self.plan, &mut *self.builder.function);
        for &block in &plan.blocks[1..] {
            for &param in source[block].params.iter().filter(|param| !plan.unknown.contains(param)) {
                let (ty, name) = (source[param].ty, source[param].label.name.clone());
                self.values.insert(param, function.add_param(self.blocks[&block], ty, name));
            }
        }
        let mut types = Vec::new();
        for (param, role) in plan.carried.taking_terms(&source[plan.header].params) {
            self.values.insert(param, function.constant(source[param].ty, role.neutral(source[param].ty)));
            types.push(source[param].ty);
        }
        for ty in types.into_iter().chain(plan.prepared_types(source)) {
            let ty = if ty.is_float() { self.lanes.float } else { Type::I64 };
            function.results.push(ty);
            self.outputs.push(function.add_variable(ty, None));
        }
    }

    /// The copy of a value. One from outside the round becomes an input.
    fn value(&mut self, value: Value) -> Value {
        let (data, function) = (&self.source[value], &mut *self.builder.function);
        if data.op.is_constant() {
            return function.intern(data.ty, data.op.clone());
        }
        *self.values.entry(value).or_insert_with(|| {
            let entry = function.entry();
            let ty = if data.ty.is_float() { self.lanes.float } else { data.ty };
            let param = function.add_param(entry, ty, data.label.name.clone());
            self.inputs.push((value, param));
            Builder::new(function, entry, data.position).convert(param, data.ty)
        })
    }

    fn copy(&mut self, block: Block) {
        let (source, plan) = (self.source, self.plan);
        self.builder.block = self.blocks[&block];
        for &inst in source[block].insts.iter().filter(|inst| !plan.unknown.contains(inst)) {
            let mut op = source[inst].op.clone();
            op.map_operands(|operand| self.value(operand));
            self.builder.position = source[inst].position;
            let copy = self.shorter(&op).unwrap_or_else(|| {
                let copy = self.builder.emit(op, source[inst].ty);
                self.builder.function[copy].label.name = source[inst].label.name.clone();
                copy
            });
            self.values.insert(inst, copy);
        }
        self.builder.position = source[block].position;
        // Past the last inner loop that is prepared, nothing more is needed.
        let goes_on = |edge: &Edge| edge.target != plan.header && plan.blocks.contains(&edge.target);
        if !plan.skips
            && !source[block].edges.iter().any(goes_on)
            && plan.prepared.iter().all(|it| !it.blocks.contains(&block))
        {
            return self.builder.jump(self.finish, []);
        }
        let edges: Vec<Edge> = (0..source[block].edges.len()).map(|edge| self.edge((block, edge))).collect();
        match &source[block].exit {
            _ if let Some((test, stay)) = plan.sure_edge(source)
                && test == block =>
            {
                self.builder.exit(Exit::Jump, [edges[stay].clone()])
            }
            Exit::Switch(value, cases) => self.test_cases(*value, cases, &edges),
            Exit::Branch(test) => {
                let test = self.value(*test);
                self.builder.exit(Exit::Branch(test), edges)
            }
            _ => self.builder.exit(Exit::Jump, edges),
        }
    }

    /// A sum starts as zero in each round.
    fn shorter(&mut self, op: &Op) -> Option<Value> {
        let is_zero = |value: Value| {
            self.builder.ty(value).is_integer() && self.builder.function.as_constant(value) == Some(0)
        };
        match *op {
            Op::Binary(BinaryOp::Add, zero, term) | Op::Binary(BinaryOp::Add, term, zero)
                if is_zero(zero) =>
            {
                Some(term)
            }
            _ => self.large_remainder(op),
        }
    }

    /// Takes a product in two parts, if it is only wanted modulo a large constant. All the terms have its sign.
    fn large_remainder(&mut self, op: &Op) -> Option<Value> {
        let (&Op::Binary(BinaryOp::Rem, product, modulus), function) = (op, &*self.builder.function) else {
            return None;
        };
        let (a, b) =
            function.as_binary(BinaryOp::Mul, product).filter(|_| function[product].ty == Type::I64)?;
        function.as_constant(modulus).filter(|modulus| (LARGE_MODULUS..1 << 32).contains(modulus))?;
        let [high, low] =
            [BinaryOp::Div, BinaryOp::Rem].map(|op| self.builder.binary_constant(op, b, 1 << 16));
        let [upper, lower] = [high, low].map(|part| self.builder.binary(BinaryOp::Mul, a, part));
        // Or else the whole product might have wrapped.
        self.give_up_unless_below(upper, (1 << 47) - (1 << 36));
        let reduced = self.builder.binary(BinaryOp::Rem, upper, modulus);
        let raised = self.builder.binary_constant(BinaryOp::Mul, reduced, 1 << 16);
        let sum = self.builder.binary(BinaryOp::Add, raised, lower);
        Some(self.builder.binary(BinaryOp::Rem, sum, modulus))
    }

    fn give_up_unless_below(&mut self, integer: Value, size: i64) {
        for (condition, limit) in [(Condition::Lt, size), (Condition::Gt, -size)] {
            let fits = self.builder.compare_constant(condition, integer, limit);
            go_on_if(&mut self.builder, fits, Edge::to(self.give_up));
        }
    }

    fn test_cases(&mut self, value: Value, cases: &[Case], edges: &[Edge]) {
        let value = self.value(value);
        let builder = &mut self.builder;
        for &Case { low, high, edge } in cases {
            let next = builder.add_block();
            let is_within = if low == high {
                builder.compare_constant(Condition::Eq, value, low)
            } else {
                let [above, below] = [(Condition::Ge, low), (Condition::Le, high)]
                    .map(|(condition, end)| builder.compare_constant(condition, value, end));
                builder.binary(BinaryOp::And, above, below)
            };
            builder.exit(Exit::Branch(is_within), [edges[edge].clone(), Edge::to(next)]);
            builder.block = next;
        }
        builder.exit(Exit::Jump, [edges[0].clone()]);
    }

    fn edge(&mut self, id @ (block, number): EdgeId) -> Edge {
        let (source, plan) = (self.source, self.plan);
        let edge = &source[block].edges[number];
        let onward = match self.blocks.get(&edge.target) {
            Some(&target) if id != plan.back && !plan.carried.loud.contains(&id) => {
                let pairs = edge.args.iter().zip(&source[edge.target].params);
                let known = pairs.filter(|(_, param)| !plan.unknown.contains(param));
                Edge::new(target, known.map(|(&arg, _)| self.value(arg)))
            }
            _ if id == plan.back && plan.skips => {
                self.on_edge(Edge::to(self.finish), |this| this.give_terms(&edge.args))
            }
            _ => Edge::to(self.finish),
        };
        let mut first_output = plan.carried.term_count();
        for inner in &plan.prepared {
            if let Some(exit) = inner.exits.iter().position(|&exit| exit == id) {
                return self.on_edge(onward, |this| this.give_results(inner, exit, first_output));
            }
            first_output += inner.output_count();
        }
        onward
    }

    /// An edge that does what `build` writes, and then takes `onward`.
    fn on_edge(&mut self, onward: Edge, build: impl FnOnce(&mut Self)) -> Edge {
        let (here, block) = (self.builder.block, self.builder.add_block());
        self.builder.block = block;
        build(self);
        self.builder.exit(Exit::Jump, [onward]);
        self.builder.block = here;
        Edge::to(block)
    }

    fn give(&mut self, output: usize, value: Value) -> Value {
        let value = self.builder.convert(value, self.builder.function.variables[self.outputs[output]].ty);
        self.builder.emit(Op::Set(self.outputs[output], value), Type::Void);
        value
    }

    fn give_terms(&mut self, next_values: &[Value]) {
        for (output, (next, _)) in self.plan.carried.taking_terms(next_values).enumerate() {
            let term = self.value(next);
            let term = self.give(output, term);
            if self.builder.ty(term).is_integer() {
                self.give_up_unless_below(term, self.lanes.term);
            }
        }
        let yes = self.builder.constant(Type::Bool, 1);
        self.builder.emit(Op::Set(self.quiet, yes), Type::Void);
    }

    fn give_results(&mut self, inner: &InnerLoop, exit: usize, first_output: usize) {
        let (homes, dominators) = (defining_blocks(self.source), self.source.dominators());
        for (output, &result) in (first_output..).zip(&inner.results) {
            if homes[result].is_some_and(|home| dominators.dominates(home, inner.exits[exit].0)) {
                let result = self.value(result);
                self.give(output, result);
            }
        }
        if inner.exits.len() > 1 {
            let number = self.builder.constant(Type::I64, exit as i64);
            self.give(first_output + inner.results.len(), number);
        }
    }

    fn add_returns(&mut self) {
        let builder = &mut self.builder;
        let mut results = zero_results(builder);
        (builder.block, builder.function[self.give_up].cold) = (self.give_up, true);
        builder.leave(None, results.clone());
        (builder.block, results[SOUND]) = (self.finish, builder.constant(Type::Bool, 1));
        results[QUIET] = builder.emit(Op::Get(self.quiet), Type::Bool);
        for (result, &output) in results[LEADING_RESULTS.len()..].iter_mut().zip(&self.outputs) {
            *result = builder.emit(Op::Get(output), builder.ty(*result));
        }
        builder.leave(None, results);
    }
}
