//! Runs calls and loops at compile time, if all that goes into them is constant.
//!
//! ```text
//! %r = call @factorial(10)      =>      %r is 3628800
//! ```
//!
//! The run stops, and the code stays as it is, at the first thing that is not arithmetic: a print, a load, a
//! run-time error. It also stops when its fuel is used up, so a loop that never ends still never does.

use mcc_ir::cfg::{
    Block, BlockData, Edge, Exit, Function, FunctionId, Linkage, Module, Op, Value, ValueData,
};
use mcc_ir::table::{Table, ids};
use rustc_hash::FxHashMap;

use crate::shared::Context;
use crate::shared::analysis::{Analyses, LoopId, Loops, evaluate};
use crate::shared::edit::{Substitution, remove_unreachable_blocks};

/// How many instructions may run for one call or loop, and for a whole program.
const FUEL_FOR_EACH: usize = 50_000;
const FUEL: usize = 150_000;
const DEEPEST: usize = 100;

type Values = Table<ValueData, Option<i64>>;

pub fn run(module: &mut Module, context: Context) {
    let (mut spare, mut results) = (FUEL, FxHashMap::default());
    for id in ids(&module.functions) {
        if module.functions[id].linkage == Linkage::Import || module.functions[id].in_lanes || spare == 0 {
            continue;
        }
        let mut machine = Machine { module, fuel: 0, spare: &mut spare, results: &mut results, depth: 0 };
        let (constants, bypasses) = machine.study(&module.functions[id], context);
        let (function, mut substitution) = (&mut module.functions[id], Substitution::default());
        for (value, bits) in constants {
            substitution.replace(value, function.constant(function[value].ty, bits));
        }
        for ((source, edge), exit) in &bypasses {
            function[*source].edges[*edge] = exit.clone();
        }
        substitution.apply(function);
        if !bypasses.is_empty() {
            remove_unreachable_blocks(function);
        }
    }
}

/// The edge into a loop, and the edge out of it that is to take its place.
type Bypass = ((Block, usize), Edge);

struct Machine<'a> {
    module: &'a Module,
    fuel: usize,
    spare: &'a mut usize,
    /// Every call that has been run to its end.
    results: &'a mut FxHashMap<(FunctionId, Vec<i64>), i64>,
    depth: usize,
}

impl Machine<'_> {
    fn study(&mut self, function: &Function, context: Context) -> (Vec<(Value, i64)>, Vec<Bypass>) {
        let (mut constants, mut bypasses) = (Vec::new(), Vec::new());
        let all_constant =
            |args: &[Value]| args.iter().map(|&arg| function.as_constant(arg)).collect::<Option<Vec<_>>>();
        for inst in function.instructions() {
            if let Op::Call(callee, args) = &function[inst].op
                && let Some(args) = all_constant(args)
                && let Some(result) = self.attempt(|machine| machine.call(*callee, args))
            {
                context.remark(function[inst].position, || "worked out this call at compile time".into());
                constants.push((inst, result));
            }
        }
        let (graph, loops) = (function.flow_graph(), function.loops());
        let mut is_done = Table::new(&function.blocks, false);
        for this in loops.all().rev() {
            let header = loops[this].header;
            if !loops[this].natural || is_done[header] {
                continue;
            }
            let mut entries = graph.incoming(header).filter(|&(source, _)| !loops.contains(this, source));
            let (Some(entry), None) = (entries.next(), entries.next()) else { continue };
            let Some(args) = all_constant(&function[entry.0].edges[entry.1].args) else { continue };
            let mut known = Values::default();
            let exit = self.attempt(|machine| machine.run_loop(function, &loops, this, args, &mut known));
            let Some(exit) = exit else { continue };
            context.remark(function[header].position, || "ran this loop at compile time".into());
            for &block in loops.blocks(this) {
                is_done[block] = true;
                let defined = function[block].params.iter().chain(&function[block].insts);
                constants.extend(defined.filter_map(|&value| Some((value, known[value]?))));
            }
            bypasses.push((entry, exit));
        }
        (constants, bypasses)
    }

    fn attempt<T>(&mut self, work: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let given = FUEL_FOR_EACH.min(*self.spare);
        (self.fuel, self.depth) = (given, 0);
        let outcome = work(self);
        *self.spare -= given - self.fuel;
        outcome
    }

    fn burn(&mut self, amount: usize) -> Option<()> {
        self.fuel = self.fuel.saturating_sub(amount);
        (self.fuel > 0).then_some(())
    }

    /// Gives the edge by which the loop is left.
    fn run_loop(
        &mut self,
        function: &Function,
        loops: &Loops<BlockData>,
        this: LoopId<BlockData>,
        mut args: Vec<i64>,
        values: &mut Values,
    ) -> Option<Edge> {
        self.burn(function.values.len() / 64)?;
        let mut block = loops[this].header;
        loop {
            let edge = self.run_block(function, block, &args, values)??;
            if !loops.contains(this, edge.target) {
                return Some(edge.clone());
            }
            block = pass(function, edge, values, &mut args)?;
        }
    }

    fn call(&mut self, callee: FunctionId, mut args: Vec<i64>) -> Option<i64> {
        let (function, key) = (&self.module.functions[callee], (callee, args.clone()));
        if function.linkage == Linkage::Import
            || function.in_lanes
            || function.results.len() != 1
            || self.depth == DEEPEST
        {
            return None;
        }
        // A call takes as long as many instructions.
        self.burn(8 + args.len())?;
        if let Some(&result) = self.results.get(&key) {
            return Some(result);
        }
        self.burn(function.values.len() / 64)?;
        let (mut values, mut block) = (Values::new(&function.values, None), function.entry());
        self.depth += 1;
        while let Some(edge) = self.run_block(function, block, &args, &mut values)? {
            block = pass(function, edge, &values, &mut args)?;
        }
        self.depth -= 1;
        let result = value_of(function, function[block].exit.operands()[0], &values)?;
        self.results.insert(key, result);
        Some(result)
    }

    /// Gives the edge that the block takes, or none if it returns.
    fn run_block<'f>(
        &mut self,
        function: &'f Function,
        block: Block,
        args: &[i64],
        values: &mut Values,
    ) -> Option<Option<&'f Edge>> {
        let data = &function[block];
        self.burn(1 + args.len())?;
        data.params.iter().zip(args).for_each(|(&param, &arg)| values[param] = Some(arg));
        for &inst in &data.insts {
            self.burn(1)?;
            let known = |operand| value_of(function, operand, values);
            let result = match &function[inst].op {
                Op::Call(callee, args) => {
                    self.call(*callee, args.iter().copied().map(known).collect::<Option<_>>()?)
                }
                _ => evaluate(function, inst, known),
            };
            values[inst] = Some(result?);
        }
        match data.exit {
            Exit::Jump => Some(Some(&data.edges[0])),
            Exit::Branch(test) | Exit::Switch(test, _) => {
                Some(Some(&data.edges[data.exit.edge_for(value_of(function, test, values)?)]))
            }
            Exit::Return(_) => Some(None),
            Exit::Fail(_) | Exit::Unreachable => None,
        }
    }
}

fn value_of(function: &Function, value: Value, values: &Values) -> Option<i64> {
    values[value].or_else(|| function.as_constant(value))
}

/// Puts an edge's arguments in `args`, and gives its target.
fn pass(function: &Function, edge: &Edge, values: &Values, args: &mut Vec<i64>) -> Option<Block> {
    args.clear();
    for &arg in &edge.args {
        args.push(value_of(function, arg, values)?);
    }
    Some(edge.target)
}
