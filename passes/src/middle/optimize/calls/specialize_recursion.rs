//! Gives a recursion that branches, and counts down to a constant, a copy for each of its last few levels.
//!
//! ```text
//! f(n) = n = 0 ? 1              f(n) = n = 4 ? level.f.4() : n = 0 ? 1 : g(f(n - 1), f(n - 1))
//!      : g(f(n - 1),     =>     level.f.4() = g(level.f.3(), level.f.3())
//!          f(n - 1))            …
//! ```
//!
//! Nearly all calls are in those levels. Once constants are folded, the copies have no tests of `n` and no
//! recursion, so they are inlined into each other.

use mcc_ir::cfg::{BinaryOp, Edge, Exit, Function, FunctionId, Module, Op, Value};
use rustc_hash::FxHashMap;

use crate::shared::Context;
use crate::shared::analysis::{CallGraph, Patterns, Size, has_polynomials};
use crate::shared::edit::{Builder, Substitution, SwitchBuilder, Symbols, empty_the_entry};

const LEVELS: i64 = 4;
/// The most that one call counts down.
const LONGEST_STEP: i64 = 3;
/// The largest group of functions that is copied, and the most that a program grows by.
const LARGEST: usize = 80;
const BUDGET: usize = 3_000;

/// A function, the place of its parameter that counts down, and a value for that.
type Level = (FunctionId, usize, i64);

pub fn run(module: &mut Module, context: Context) {
    let graph = CallGraph::of(module);
    let mut groups = graph.branching_groups(module);
    groups.retain(|group| group.iter().map(|&id| module.functions[id].code_size()).sum::<usize>() <= LARGEST);
    if groups.is_empty() {
        return;
    }
    Symbols::edit_module(module, |module, symbols| {
        let mut copier =
            Copier { module, graph: &graph, symbols, copies: FxHashMap::default(), budget: BUDGET };
        let entrances: Vec<_> =
            groups.iter().filter_map(|group| group.iter().find_map(|&id| copier.entrances(id))).collect();
        for (id, place, levels) in entrances {
            let function = &mut module.functions[id];
            context.remark(function.position, || {
                format!("the last levels of `{}` have copies of their own", function.name)
            });
            let mut switch = SwitchBuilder::new(Edge::to(empty_the_entry(function)));
            for (value, copy) in levels {
                let block = function.add_block();
                Builder::new(function, block, function.position).hand_over_to(copy);
                switch.add(value, value, &Edge::to(block));
            }
            let (exit, edges) = switch.finish(function[function.entry()].params[place]);
            Builder::new(function, function.entry(), function.position).exit(exit, edges);
        }
    });
}

struct Copier<'a> {
    module: &'a Module,
    graph: &'a CallGraph,
    symbols: &'a mut Symbols,
    copies: FxHashMap<Level, FunctionId>,
    budget: usize,
}

/// A recursive call, whose argument at `place` counts down by `length`.
struct Step {
    call: Value,
    callee: FunctionId,
    place: usize,
    length: i64,
}

/// A function, which parameter counts down, and the copy for each of its last values.
type Entrances = (FunctionId, usize, Vec<(i64, FunctionId)>);

impl Copier<'_> {
    /// The parameter that counts down, and copies for enough of its values that no call steps over them.
    fn entrances(&mut self, id: FunctionId) -> Option<Entrances> {
        let function = &self.module.functions[id];
        let (place, base, longest) = (0..function.params.len()).find_map(|place| {
            let longest =
                self.steps(id, place)?.iter().map(|step| step.length).max().filter(|&most| most > 0)?;
            Some((place, base_case(function, function[function.entry()].params[place])?, longest))
        })?;
        let values = base + LEVELS - longest + 1..=base + LEVELS;
        let levels = values.map(|value| Some((value, self.copy((id, place, value), base)?)));
        Some((id, place, levels.collect::<Option<_>>()?))
    }

    /// Every recursive call, if each is given this parameter less a small constant.
    fn steps(&self, id: FunctionId, place: usize) -> Option<Vec<Step>> {
        let function = &self.module.functions[id];
        let param = function[function.entry()].params[place];
        let step = |(call, callee): (Value, FunctionId)| {
            let Op::Call(_, args) = &function[call].op else { return None };
            let less = |(place, &arg): (usize, &Value)| {
                let (from, added) = function.with_constant(BinaryOp::Add, arg).unwrap_or((arg, 0));
                let step = Step { call, callee, place, length: added.wrapping_neg() };
                (from == param && (0..=LONGEST_STEP).contains(&step.length)).then_some(step)
            };
            args.iter().enumerate().filter_map(less).max_by_key(|step| step.length)
        };
        self.graph.recursive_calls(function, id).into_iter().map(step).collect()
    }

    /// Below `base` the calls are most likely dead, so they go to the originals.
    fn copy(&mut self, level @ (id, place, value): Level, base: i64) -> Option<FunctionId> {
        if let Some(&copy) = self.copies.get(&level) {
            return Some(copy);
        }
        self.budget = self.budget.checked_sub(self.module.functions[id].code_size())?;
        let copy = self.symbols.add_copy("level", &self.module.functions[id]);
        self.copies.insert(level, copy);
        for step in self.steps(id, place).filter(|_| value >= base).unwrap_or_default() {
            if let Some(lower) = self.copy((step.callee, step.place, value - step.length), base)
                && let Op::Call(callee, _) = &mut self.symbols.copy_mut(copy)[step.call].op
            {
                *callee = lower;
            }
        }
        let (function, mut substitution) = (self.symbols.copy_mut(copy), Substitution::default());
        let param = function[function.entry()].params[place];
        substitution.replace(param, function.constant(function[param].ty, value));
        substitution.apply(function);
        Some(copy)
    }
}

/// The greatest small constant that a branch compares this parameter with.
fn base_case(function: &Function, param: Value) -> Option<i64> {
    let tests = function.blocks.values().filter_map(|block| match block.exit {
        Exit::Branch(test) => function.as_test(test),
        _ => None,
    });
    let constants = tests.filter(|&(_, tested, _)| tested == param && has_polynomials(function[param].ty));
    constants.map(|(.., constant)| constant).filter(|constant| (-8..=8).contains(constant)).max()
}
