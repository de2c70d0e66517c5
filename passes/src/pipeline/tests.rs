//! What happens when a pass is wrong.

use std::sync::Arc;

use mcc_ir::cfg::{Analysis, Basis, Function};

use super::pass::{Run, row};
use super::{Compilation, Failure, Stage, plan};
use crate::shared::Context;
use crate::shared::analysis::Analyses;
use crate::shared::edit::Builder;
use crate::shared::options::{Language, Level, Options};

/// The pass, the function and the message that are reported for a faulty pass.
fn report_on(faulty: fn(&mut Function, Context)) -> (&'static str, Option<String>, String) {
    let text = "mcc-ir 1\nfunction @f(i64) -> i64 {\nb0(%x: i64):\n  %y = add i64 %x, 1\n  return %y\n}\n";
    let options = Options { verify: true, ..Options::default() };
    let passes = plan(Language::Ir, &options).unwrap();
    let mut compilation = Compilation::new("f.ir", text.into(), options);
    for pass in passes.into_iter().take_while(|pass| pass.stage <= Stage::Ssa) {
        compilation.run(pass).unwrap();
    }
    let (stage, level, run) = (Stage::Optimize, Level::O0, Run::Function(faulty));
    match compilation.run(Box::leak(Box::new(row(stage, level, "faulty", run, "")))) {
        Err(Failure::Bug { pass, function, message }) => (pass, function, message),
        other => panic!("the outcome is {other:?}"),
    }
}

#[test]
fn a_panic_is_blamed_on_its_pass_and_function() {
    assert_eq!(report_on(|_, _| panic!("oops")), ("faulty", Some("f".into()), "oops".into()));
}

#[test]
fn broken_ir_is_blamed_on_the_pass_that_made_it() {
    let (pass, _, message) =
        report_on(|function, _| function.blocks.values_mut().for_each(|it| it.insts.clear()));
    assert_eq!((pass, &*message), ("faulty", "in `@f`, `b0`: `%y` is in no block that can be reached"));
}

/// An analysis that claims to rest on less than it does.
#[derive(PartialEq)]
struct InstructionCount(usize);

impl Analysis<Function> for InstructionCount {
    const RESTS_ON: Basis = Basis::Edges;

    fn of(function: &Function) -> Self {
        InstructionCount(function.instructions().count())
    }
}

#[test]
fn a_kept_analysis_that_is_out_of_date_is_found() {
    let (_, _, message) = report_on(|function, _| {
        function.analysis::<InstructionCount>();
        let entry = function.entry();
        let param = function[entry].params[0];
        Builder::new(function, entry, function.position).negate(param);
    });
    assert!(message.ends_with("InstructionCount` that was kept is out of date"), "{message}");
}

#[test]
fn an_analysis_is_kept_until_its_basis_changes() {
    let (_, _, message) = report_on(|function, _| {
        let (graph, ranges, entry) = (function.flow_graph(), function.ranges(), function.entry());
        let same = |function: &Function| {
            [Arc::ptr_eq(&graph, &function.flow_graph()), Arc::ptr_eq(&ranges, &function.ranges())]
        };
        let untouched = same(function);
        let param = function[entry].params[0];
        Builder::new(function, entry, function.position).negate(param);
        let with_an_instruction = same(function);
        function.add_block();
        panic!("{untouched:?} {with_an_instruction:?} {:?}", same(function));
    });
    assert_eq!(message, "[true, true] [true, false] [false, false]");
}
