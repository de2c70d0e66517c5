//! Every pass, in order. This table is the one source for the `-O` levels, `--list-passes`,
//! `--dump-ir`, timing, verification and the explorer.

use mcc_ir::source::Source;
use mcc_ir::x86::Form;

use super::pass::{Pass, Run, Stage, front, row, whole};
use super::program::Program;
use crate::back::{machine, object};
use crate::front::{cheese, core, decode, monicelli};
use crate::middle::optimize::{branches, calls, division, lanes, loops, strings, work};
use crate::middle::{prepare, runtime, ssa};
use crate::shared::options::Level::*;
use repeated::*;

/// The passes that run more than once, since others leave work for them.
#[rustfmt::skip]
mod repeated {
    use super::*;

    pub const CONST_FOLD: Pass = row(Stage::Optimize, O1, "const-fold", Run::Function(work::const_fold::run), "find constant values and branches");
    pub const DCE: Pass = row(Stage::Optimize, O1, "dce", Run::Function(work::dce::run), "remove what nothing needs");
    pub const DEAD_FUNCTIONS: Pass = row(Stage::Optimize, O1, "dead-functions", Run::Module(calls::dead_functions::run), "remove the functions that nothing calls");
    pub const FORWARD_LOADS: Pass = row(Stage::Optimize, O1, "forward-loads", Run::Function(work::forward_loads::run), "reuse values that were just loaded or stored");
    pub const GVN: Pass = row(Stage::Optimize, O1, "gvn", Run::Function(work::gvn::run), "reuse values that were computed before");
    pub const LICM: Pass = row(Stage::Optimize, O1, "licm", Run::Function(loops::licm::run), "move unchanging computations out of loops");
    pub const PRECOMPUTE: Pass = row(Stage::Optimize, O2, "precompute", Run::Module(work::precompute::run), "run calls and loops whose inputs are constant");
    pub const SIMPLIFY: Pass = row(Stage::Optimize, O1, "simplify", Run::Function(work::simplify::run), "apply the rules of algebra");
    pub const SIMPLIFY_CFG: Pass = row(Stage::Optimize, O1, "simplify-cfg", Run::Function(work::simplify_cfg::run), "remove needless blocks, tests and parameters");
    pub const TAIL_CALLS: Pass = row(Stage::Optimize, O1, "tail-calls", Run::Function(calls::tail_calls::run), "turn recursion at the end of a function into a loop");
    pub const THREAD_JUMPS: Pass = row(Stage::Optimize, O1, "thread-jumps", Run::Function(branches::thread_jumps::run), "skip tests whose outcome is known on the way in");
}

const DECODE: Run = whole!(file, Program::Bytes(bytes) => {
    *file.source = Source::new(file.source.name.clone(), decode::run(bytes)?);
    Program::Text
});
const READ_IR: Run = whole!(file, Program::Text => Program::Cfg(mcc_ir::text::parse(file.source)?));
const BUILD_CFG: Run = whole!(_, Program::Core(program) => Program::Cfg(core::build_cfg::run(&program)));
const LINK_RUNTIME: Run = whole!(file, Program::Cfg(mut module) => {
    runtime::link_runtime::run(&mut module, file.options)?;
    Program::Cfg(module)
});
const EMIT: Run = whole!(file, Program::Code(code) => {
    let bytes = object::emit::run(&code, file.options)?;
    Program::Object(code, bytes)
});

#[rustfmt::skip]
pub static PASSES: &[Pass] = &[
    row(Stage::Decode, O0, "decode", DECODE, "turn bytes in any usual encoding into text"),
    row(Stage::Monicelli, O0, "lex", front!(monicelli::lex::run, Text => MonicelliTokens), "split the text into words and phrases"),
    row(Stage::Monicelli, O0, "parse", front!(monicelli::parse::run, MonicelliTokens => MonicelliSyntax), "build the syntax tree"),
    row(Stage::Monicelli, O0, "desugar-articles", front!(monicelli::desugar_articles::run, MonicelliSyntax), "drop the articles, which mean nothing"),
    row(Stage::Monicelli, O0, "desugar-branches", front!(monicelli::desugar_branches::run, MonicelliSyntax), "turn each `che cos'è` into a flat list of tests"),
    row(Stage::Monicelli, O0, "resolve", front!(monicelli::resolve::run, MonicelliSyntax), "find what each name stands for"),
    row(Stage::Monicelli, O0, "typecheck", front!(monicelli::typecheck::run, MonicelliSyntax => Core), "check the types and write out every conversion"),
    row(Stage::Cheese, O0, "lex", front!(cheese::lex::run, Text => CheeseTokens), "split the text into words and symbols"),
    row(Stage::Cheese, O0, "parse", front!(cheese::parse::run, CheeseTokens => CheeseSyntax), "build the syntax tree"),
    row(Stage::Cheese, O0, "resolve", front!(cheese::resolve::run, CheeseSyntax), "find what each name stands for"),
    row(Stage::Cheese, O0, "infer-results", front!(cheese::infer_results::run, CheeseSyntax), "work out the result types that recipes leave unsaid"),
    row(Stage::Cheese, O0, "typecheck", front!(cheese::typecheck::run, CheeseSyntax => Core), "check the types"),
    row(Stage::Ir, O0, "read-ir", READ_IR, "parse and check IR text or JSON"),
    row(Stage::Core, O0, "count-references", front!(core::count_references::run, Core), "say when each string gains and loses a reference"),
    row(Stage::Core, O0, "build-cfg", BUILD_CFG, "flatten the tree into basic blocks"),
    row(Stage::Ssa, O0, "internalize", Run::Module(ssa::internalize::run), "hide all but `main`, when the whole program is in view"),
    row(Stage::Ssa, O0, "pin-variables", Run::Function(ssa::pin_variables::run), "keep variables in the frame, for the debugger").for_debugger(),
    row(Stage::Ssa, O0, "ssa", Run::Function(ssa::construct::run), "replace variables by values that are assigned once"),
    CONST_FOLD.at(O1),
    SIMPLIFY.at(O1),
    DCE.at(O1),
    SIMPLIFY_CFG.at(O1),
    row(Stage::Optimize, O1, "open-math", Run::Module(calls::open_math::run), "turn `sqrt` and its like into instructions"),
    row(Stage::Optimize, O2, "specialize-recursion", Run::Module(calls::specialize_recursion::run), "copy a branching recursion for each of its last levels"),
    CONST_FOLD.at(O2),
    PRECOMPUTE.at(O2),
    row(Stage::Optimize, O2, "memoize", Run::Module(calls::memoize::run), "remember the results of a branching recursion"),
    row(Stage::Optimize, O1, "find-switches", Run::Function(branches::find_switches::run), "turn chains of tests into switches"),
    TAIL_CALLS.at(O1),
    row(Stage::Optimize, O2, "inline", Run::Module(calls::inline::run), "replace calls by copies of the callee"),
    DEAD_FUNCTIONS.at(O2),
    row(Stage::Optimize, O2, "constant-arguments", Run::Module(calls::constant_arguments::run), "put in the arguments that are the same at every call"),
    row(Stage::Optimize, O2, "localize-globals", Run::Module(calls::localize_globals::run), "turn globals that only `main` uses into values"),
    CONST_FOLD.at(O2),
    SIMPLIFY_CFG.at(O2),
    TAIL_CALLS.at(O2),
    PRECOMPUTE.at(O2),
    row(Stage::Optimize, O1, "compare-in-place", Run::Module(strings::compare_in_place::run), "compare a slice of a string without copying it"),
    row(Stage::Optimize, O2, "unfold-recursion", Run::Module(calls::unfold_recursion::run), "inline small recursive functions into themselves"),
    row(Stage::Optimize, O2, "unroll", Run::Function(loops::unroll::run), "write out loops with a few, counted rounds"),
    row(Stage::Optimize, O2, "rotate-loops", Run::Function(loops::rotate_loops::run), "test at the bottom of a loop, not at its top"),
    CONST_FOLD.at(O2),
    SIMPLIFY.at(O2),
    DCE.at(O2),
    SIMPLIFY_CFG.at(O2),
    FORWARD_LOADS.at(O2),
    GVN.at(O1),
    row(Stage::Optimize, O1, "find-remainders", Run::Function(division::find_remainders::run), "find remainders that are spelt with a division"),
    LICM.at(O2),
    row(Stage::Optimize, O2, "dead-loops", Run::Function(loops::dead_loops::run), "remove loops that do nothing and are sure to end"),
    row(Stage::Optimize, O2, "unswitch", Run::Function(loops::unswitch::run), "test once, before a loop, what the loop does not change"),
    row(Stage::Optimize, O2, "closed-forms", Run::Module(loops::closed_forms::run), "skip the rounds of a loop that only add up polynomials"),
    row(Stage::Optimize, O2, "open-strings", Run::Module(strings::open_strings::run), "spell out slices in loops, and fold constant strings"),
    row(Stage::Optimize, O2, "outline-rounds", Run::Module(lanes::outline_rounds::run), "have a function work out the rounds of a loop ahead"),
    row(Stage::Optimize, O2, "exact-floats", Run::Function(lanes::exact_floats::run), "hold the integers of such a round in floats").for_lanes(),
    row(Stage::Optimize, O2, "mask-branches", Run::Function(lanes::mask_branches::run), "replace its branches by masks").for_lanes(),
    row(Stage::Optimize, O2, "widen", Run::Module(lanes::widen::run), "run it in the lanes of vectors"),
    row(Stage::Optimize, O2, "hash-switches", Run::Module(branches::hash_switches::run), "tell scattered keys apart by a perfect hash"),
    row(Stage::Optimize, O2, "switch-to-table", Run::Module(branches::switch_to_table::run), "look up in a table what cases would work out"),
    row(Stage::Optimize, O2, "reduce-sums", Run::Function(division::reduce_sums::run), "subtract instead of taking the remainder of a small sum"),
    row(Stage::Optimize, O2, "version-loops", Run::Function(loops::version_loops::run), "copy a loop that divides, for small positive numbers"),
    row(Stage::Optimize, O2, "reassociate", Run::Function(loops::reassociate::run), "regroup sums so that less of them has to wait"),
    row(Stage::Optimize, O1, "divide-by-constant", Run::Function(division::divide_by_constant::run), "multiply and shift instead of dividing by a constant"),
    LICM.at(O2),
    row(Stage::Optimize, O2, "invariant-divisors", Run::Function(division::invariant_divisors::run), "multiply instead of dividing by what a loop keeps"),
    THREAD_JUMPS.at(O2),
    CONST_FOLD.at(O2),
    SIMPLIFY.at(O2),
    GVN.at(O2),
    DCE.at(O1),
    SIMPLIFY_CFG.at(O2),
    row(Stage::Optimize, O2, "hoist-common", Run::Function(branches::hoist_common::run), "move what both arms work out to before their branch"),
    row(Stage::Optimize, O2, "if-convert", Run::Function(branches::if_convert::run), "replace short, unpredictable branches by selects"),
    SIMPLIFY_CFG.at(O2),
    row(Stage::Optimize, O2, "fold-ranges", Run::Function(work::fold_ranges::run), "decide comparisons from the ranges of values"),
    row(Stage::Optimize, O2, "trial-division", Run::Function(division::trial_division::run), "divide with floats where a loop does not wait for the result"),
    row(Stage::Optimize, O2, "narrow-division", Run::Function(division::narrow_division::run), "divide in 32 bits where the operands allow it"),
    row(Stage::Optimize, O2, "reduce-strength", Run::Function(loops::reduce_strength::run), "keep running sums in place of products of counters"),
    SIMPLIFY.at(O2),
    row(Stage::Optimize, O2, "split-tests", Run::Function(branches::split_tests::run), "branch on each of two tests, if one is easy to predict"),
    DCE.at(O2),
    SIMPLIFY_CFG.at(O2),
    row(Stage::Prepare, O0, "lower-division", Run::Function(prepare::lower_division::run), "spell out the checks around a division"),
    row(Stage::Runtime, O0, "lower-io", Run::Module(runtime::lower_io::run), "turn printing and reading into calls"),
    row(Stage::Runtime, O0, "lower-strings", Run::Module(runtime::lower_strings::run), "tell the operations on strings where to report an error"),
    row(Stage::Runtime, O0, "lower-fail", Run::Module(runtime::lower_fail::run), "turn run-time errors into calls"),
    row(Stage::Runtime, O0, "link-runtime", LINK_RUNTIME, "supply the run-time support that is called"),
    row(Stage::Runtime, O1, "inline-runtime", Run::Module(runtime::inline_runtime::run), "inline its small routines into loops"),
    DEAD_FUNCTIONS.after_runtime(),
    CONST_FOLD.after_runtime(),
    SIMPLIFY_CFG.after_runtime(),
    FORWARD_LOADS.after_runtime(),
    GVN.after_runtime(),
    LICM.after_runtime(),
    THREAD_JUMPS.after_runtime(),
    DCE.after_runtime(),
    SIMPLIFY_CFG.after_runtime(),
    row(Stage::Runtime, O0, "lower-switch", Run::Function(prepare::lower_switch::run), "turn switches into search trees and jump tables"),
    row(Stage::Runtime, O0, "split-blocks", Run::Function(prepare::split_blocks::run), "cut very long blocks into pieces"),
    row(Stage::Machine, O0, "select", Run::Select(machine::select::run), "choose x86-64 instructions"),
    row(Stage::Machine, O0, "order-blocks", Run::Machine(machine::order_blocks::run, Form::Ssa), "guess how often blocks run, and line them up"),
    row(Stage::Machine, O0, "coalesce", Run::Machine(machine::coalesce::run, Form::Coalesced), "merge block parameters with their arguments"),
    row(Stage::Machine, O0, "regalloc", Run::Machine(machine::regalloc::run, Form::Allocated), "assign registers, and spill what does not fit"),
    row(Stage::Machine, O0, "resolve-moves", Run::Machine(machine::resolve_moves::run, Form::Sequential), "put parallel moves in a safe order"),
    row(Stage::Machine, O0, "frame", Run::Machine(machine::frame::run, Form::Framed), "lay out the frame, and set it up where it is needed"),
    row(Stage::Machine, O1, "layout", Run::Machine(machine::layout::run, Form::Framed), "order blocks so that the likely path falls through"),
    row(Stage::Machine, O1, "peephole", Run::Machine(machine::peephole::run, Form::Framed), "shorten small runs of instructions"),
    row(Stage::Object, O0, "encode", Run::Encode(machine::encode::run), "turn instructions into bytes"),
    row(Stage::Object, O0, "emit", EMIT, "write the ELF or Mach-O object"),
];

/// Passes that a more general one has replaced. Their names stand for that one.
const FORMER_NAMES: [(&str, &str); 2] = [("merge-calls", "memoize"), ("peel-loops", "version-loops")];

/// The name under which the table lists a pass.
pub fn current_name(name: &str) -> &str {
    FORMER_NAMES.iter().find(|(former, _)| *former == name).map_or(name, |(_, current)| current)
}
