//! Skips the rounds of a loop in which nothing happens but sums, by working out where they lead.
//!
//! ```text
//!                                                  %c = the rounds that pass the test: %n - %k - 1
//! loop(%k, %s):  %t = add i64 %s, %k               jump last(%k + %c, %s + %k * %c + %c * (%c - 1) / 2)
//!                %j = add i64 %k, 1       =>  last(%k, %s):  %t = add i64 %s, %k
//!                branch (%j < %n),                 jump done
//!                  loop(%j, %t), done
//! ```
//!
//! It follows the *quiet path* round the loop: stay in it, and find numbers and strings unequal. If that path has
//! no effect, and only adds polynomials to the parameters, each test on it says for how many rounds it holds.
//! The loop goes on from the first round that may differ, so it still deals with all else: a counter that
//! wraps, the one round where `a + b` is `n`, or the place where a word is found.

use mcc_ir::cfg::{Block, BlockData, Condition, Exit, Function, FunctionId, Module, Op, Type, Value};
use mcc_ir::core::Builtin;

use super::body::EdgeId;
use crate::shared::Context;
use crate::shared::analysis::{
    Analyses, Counter, Evolutions, LARGEST_STUDIED, LoopId, Loops, Polynomial, Purity, Recurrence, compare,
    has_polynomials,
};
use crate::shared::edit::{Builder, Rounds, Symbols, keep_only_edge, remove_unreachable_blocks};

struct Plan {
    header: Block,
    params: Vec<Recurrence>,
    counters: Vec<Counter>,
    /// The arguments, in the first round, of a comparison of a slice that moves on by a byte in each.
    search: Option<Vec<Polynomial>>,
    /// The way out, if the round after the skipped ones is sure to take it.
    sure_exit: Option<EdgeId>,
}

pub fn run(module: &mut Module, context: Context) {
    let purity = Purity::of(module, context.options);
    let slice_equal =
        module.functions.iter().find(|(_, it)| it.builtin() == Some(Builtin::SliceEqual)).map(|(id, _)| id);
    Symbols::optimize_functions(module, |function, symbols| {
        let (graph, loops) = (function.flow_graph(), function.loops());
        let plan = |this| Study { function, loops: &loops, this, purity: &purity, slice_equal }.plan();
        let plans: Vec<Plan> = loops.all().filter(|&this| loops[this].natural).filter_map(plan).collect();
        for plan in &plans {
            context.remark(function[plan.header].position, || match plan.search {
                Some(_) => "the C library searches in place of this loop".into(),
                None => "rounds of this loop are skipped by a formula".into(),
            });
            let skip = add_skip(function, symbols, plan);
            graph.incoming(plan.header).for_each(|(source, edge)| function[source].edges[edge].target = skip);
        }
        for (block, edge) in plans.iter().filter_map(|plan| plan.sure_exit) {
            keep_only_edge(&mut function[block], edge);
        }
        if !plans.is_empty() {
            remove_unreachable_blocks(function);
        }
    });
}

struct Study<'a> {
    function: &'a Function,
    loops: &'a Loops<BlockData>,
    this: LoopId<BlockData>,
    purity: &'a Purity,
    slice_equal: Option<FunctionId>,
}

impl Study<'_> {
    fn plan(&self) -> Option<Plan> {
        let (function, header) = (self.function, self.loops[self.this].header);
        let (evolutions, tests, searches) = self.follow_quiet_path()?;
        let params: Vec<_> =
            function[header].params.iter().map(|&param| evolutions.of(param)).collect::<Option<_>>()?;
        let counters: Vec<_> = tests
            .iter()
            .map(|&(block, edge)| Counter::of(&evolutions, block, edge))
            .collect::<Option<_>>()?;
        let search = match searches[..] {
            [] if counters.is_empty() => return None,
            [] => None,
            [call] => Some(sliding_arguments(function, &evolutions, call)?),
            // Each search would go over the same text again and again, while the other keeps finding its word.
            _ => return None,
        };
        let sure_exit = match (&tests[..], &search) {
            (&[(block, stay)], None) if self.loops.staying_edge(function, self.this, block).is_some() => {
                counters[0].is_sure_to_stop(function).then_some((block, 1 - stay))
            }
            _ => None,
        };
        Some(Plan { header, params, counters, search, sure_exit })
    }

    /// Also gives the tests of numbers along the path, and the comparisons of slices.
    fn follow_quiet_path(&self) -> Option<(Evolutions<'_>, Vec<EdgeId>, Vec<Value>)> {
        let (function, header) = (self.function, self.loops[self.this].header);
        let is_search = |inst: Value| matches!(function[inst].op, Op::Call(callee, _) if Some(callee) == self.slice_equal);
        let is_quiet = |block: Block| {
            function[block]
                .insts
                .iter()
                .all(|&inst| is_search(inst) || self.purity.of_inst(function, inst).is_removable())
        };
        let size_of = |block: Block| 1 + function[block].insts.len() + function[block].params.len();
        let (mut block, mut size) = (header, size_of(header));
        let mut evolutions =
            (size <= LARGEST_STUDIED && is_quiet(header)).then(|| Evolutions::start(function, header))?;
        let (mut tests, mut searches) = (Vec::new(), Vec::new());
        loop {
            searches.extend(function[block].insts.iter().filter(|&&inst| is_search(inst)));
            let number = match function[block].exit {
                Exit::Jump => 0,
                Exit::Branch(test) if evolutions.form(test).as_unknown().is_some_and(is_search) => 1,
                Exit::Branch(test) if let Some(holds) = outcome(function, &evolutions, test) => {
                    usize::from(!holds)
                }
                Exit::Branch(test) => {
                    let quiet = self.quiet_edge(block, test)?;
                    tests.push((block, quiet));
                    quiet
                }
                _ => return None,
            };
            let edge = &function[block].edges[number];
            if edge.target == header {
                evolutions.close(&edge.args);
                return Some((evolutions, tests, searches));
            }
            (block, size) = (edge.target, size + size_of(edge.target));
            if self.loops.of(block) != Some(self.this) || size > LARGEST_STUDIED || !is_quiet(block) {
                return None;
            }
            evolutions.visit(block, Some(&edge.args));
        }
    }

    fn quiet_edge(&self, block: Block, test: Value) -> Option<usize> {
        self.loops.staying_edge(self.function, self.this, block).or(match self.function[test].op {
            Op::Compare(Condition::Eq, ..) => Some(1),
            Op::Compare(Condition::Ne, ..) => Some(0),
            _ => None,
        })
    }
}

/// The outcome of a test that the path so far has settled, as by setting a flag.
fn outcome(function: &Function, evolutions: &Evolutions, test: Value) -> Option<bool> {
    match function[evolutions.form(test).as_unknown()?].op {
        Op::Const(bit) => Some(bit != 0),
        Op::Compare(condition, a, b) if has_polynomials(function[a].ty) => {
            let [x, y] =
                [a, b].map(|operand| Some(function[a].ty.wrap(evolutions.form(operand).as_constant()?)));
            Some(compare(condition, function[a].ty, x?, y?))
        }
        _ => None,
    }
}

/// The two strings must stay the same, and both ends of the slice must move by one.
fn sliding_arguments(function: &Function, evolutions: &Evolutions, call: Value) -> Option<Vec<Polynomial>> {
    let Op::Call(_, args) = &function[call].op else { return None };
    let first_value = |(&arg, slides): (&Value, bool)| match (evolutions.of(arg)?.parts(), slides) {
        ([string], false) => Some(string.clone()),
        ([first, step], true) if step.as_constant() == Some(1) => Some(first.clone()),
        _ => None,
    };
    args.iter().zip([false, true, true, false]).map(first_value).collect()
}

/// A block that takes the header's parameters, and passes on what they are after the quiet rounds.
fn add_skip(function: &mut Function, symbols: &mut Symbols, plan: &Plan) -> Block {
    let (skip, position, params) =
        (function.add_block(), function[plan.header].position, function[plan.header].params.clone());
    let first_values = function.copy_params(plan.header, skip);
    let mut rounds = Rounds {
        builder: Builder::new(function, skip, position),
        params: &params,
        first_values: &first_values,
    };
    let counts: Vec<Value> = plan.counters.iter().map(|counter| rounds.passing(counter)).collect();
    let least = counts.into_iter().reduce(|a, b| {
        let is_less = rounds.builder.compare(Condition::ULt, a, b);
        rounds.builder.select(is_less, a, b)
    });
    let mut count = least.unwrap_or_else(|| rounds.builder.constant(Type::I64, -1));
    if let Some(search) = &plan.search {
        let args: Vec<_> =
            search.iter().map(|arg| rounds.polynomial(Type::I64, arg)).chain([count]).collect();
        let mismatches = symbols.import(Builtin::Mismatches.name(), &[Type::I64; 5], &[Type::I64]);
        count = rounds.builder.call(mismatches, &args, &[Type::I64])[0];
    }
    let after = |(&param, recurrence)| rounds.after(rounds.builder.ty(param), recurrence, count);
    let args: Vec<_> = params.iter().zip(&plan.params).map(after).collect();
    rounds.builder.jump(plan.header, args);
    skip
}
