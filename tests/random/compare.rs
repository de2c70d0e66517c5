//! Takes a program through the passes, and checks that each stage behaves as the first did.
//!
//! The first stage that can be interpreted is the reference: core for a source language, and the module as
//! it was read for IR. Nothing here knows one language from another.

use std::hash::{Hash, Hasher};

use mcc_ir::cfg::{Linkage, Module, ValueData};
use mcc_ir::source::Source;
use mcc_ir::{core, text};
use mcc_passes::back::output::c::{self, Dialect};
use mcc_passes::back::output::llvm;
use mcc_passes::options::{Language, Options};
use mcc_passes::pipeline::{Compilation, Failure, Pass, Program, Stage, plan};
use rustc_hash::FxHasher;

use crate::behaviour::{Behaviour, Ending};
use crate::native::{Executable, Unit, entry_name};

/// Ample for any generated program. A shrunk one that needs more has lost the end of a loop.
const STATEMENTS_ALLOWED: u64 = 200_000;
const INSTRUCTIONS_ALLOWED: u64 = 20_000_000;

#[derive(Clone, Debug)]
pub struct Trial {
    pub language: Language,
    pub source: String,
    pub input: Vec<u8>,
    pub options: Options,
}

/// What makes the native program: mcc alone, or one of its other outputs and a compiler with its flags.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BackEnd {
    Own,
    Llvm(&'static str),
    Source(Dialect, &'static str),
}

#[derive(Clone, Copy, Debug)]
pub struct Method {
    pub back_end: BackEnd,
    /// Whether to interpret after every pass, or only after the last that allows it.
    pub every_pass: bool,
}

impl Method {
    pub const THOROUGH: Method = Method { back_end: BackEnd::Own, every_pass: true };
}

#[derive(Clone, Debug)]
pub struct Fault {
    pub culprit: Culprit,
    pub what: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Culprit {
    /// The program is rejected, or does not end.
    Program,
    Pass(&'static str),
    /// The IR did not read back the same.
    Text,
    /// Every stage that can be interpreted is right, but the native program is not.
    BackEnd,
}

fn fault<T>(culprit: Culprit, what: impl Into<String>) -> Result<T, Fault> {
    Err(Fault { culprit, what: what.into() })
}

impl Trial {
    pub fn new(language: Language, source: String, input: Vec<u8>, options: Options) -> Trial {
        Trial { language, source, input, options }
    }

    pub fn file_name(&self) -> &'static str {
        match self.language {
            Language::Monicelli => "random.mc",
            Language::Cheese => "random.cl",
            Language::Ir => "random.ir",
        }
    }

    pub fn begin(&self) -> (Compilation, Vec<&'static Pass>) {
        let compilation =
            Compilation::new(self.file_name(), self.source.clone().into_bytes(), self.options.clone());
        (compilation, plan(self.language, &self.options).unwrap())
    }

    /// The compilation just before the first pass with this name, and the passes that are left.
    pub fn run_until(&self, name: &str) -> (Compilation, Vec<&'static Pass>) {
        let (mut compilation, mut passes) = self.begin();
        let place = passes.iter().position(|pass| pass.name == name).expect("the pass is in the plan");
        passes.drain(..place).for_each(|pass| run(&mut compilation, pass).unwrap());
        (compilation, passes)
    }

    /// Gives the behaviour that is expected, and what is to be linked as the unit with this number.
    pub fn compile(&self, method: Method, number: usize) -> Result<(Behaviour, Unit), Fault> {
        let (mut compilation, passes) = self.begin();
        let interpretable = passes.partition_point(|pass| pass.stage < Stage::Runtime);
        // Reading back is slow, so it is tried on one program in four, after a pass that varies.
        let read_back_after = self.source.len() % (4 * interpretable);
        let (mut reference, mut last_seen): (Option<Behaviour>, _) = (None, None);
        for (place, &pass) in passes[..interpretable].iter().enumerate() {
            run(&mut compilation, pass)?;
            let Some(expected) = &reference else {
                reference = self.reference(&compilation.program)?;
                if let (BackEnd::Source(dialect, _), Program::Core(core), Some(expected)) =
                    (method.back_end, &compilation.program, &reference)
                {
                    return Ok((expected.clone(), translate(core, dialect, number)?));
                }
                continue;
            };
            // Most passes change nothing in most programs.
            let mut is_new = || {
                let now = fingerprint(&compilation.program);
                now.is_none() || std::mem::replace(&mut last_seen, now) != now
            };
            if (method.every_pass || place + 1 == interpretable) && is_new() {
                self.agrees(&compilation.program, expected, Culprit::Pass(pass.name))?;
            }
            if let (Program::Cfg(module), true) =
                (&compilation.program, method.every_pass && place == read_back_after)
            {
                self.agrees(&Program::Cfg(read_back(module)?), expected, Culprit::Text)?;
            }
        }
        let unit = finish(compilation, &passes[interpretable..], method.back_end, number)?;
        Ok((reference.expect("some stage can be interpreted"), unit))
    }

    fn reference(&self, program: &Program) -> Result<Option<Behaviour>, Fault> {
        let fuel =
            if matches!(program, Program::Core(_)) { STATEMENTS_ALLOWED } else { INSTRUCTIONS_ALLOWED };
        match Behaviour::interpret(program, &self.input, fuel) {
            Some(Behaviour { ending: Ending::Stopped(why), .. }) => fault(Culprit::Program, why),
            behaviour => Ok(behaviour),
        }
    }

    fn agrees(&self, program: &Program, expected: &Behaviour, suspect: Culprit) -> Result<(), Fault> {
        let found = Behaviour::interpret(program, &self.input, INSTRUCTIONS_ALLOWED);
        found.and_then(|found| expected.difference(&found)).map_or(Ok(()), |what| fault(suspect, what))
    }
}

pub fn run(compilation: &mut Compilation, pass: &'static Pass) -> Result<(), Fault> {
    match compilation.run(pass) {
        Ok(()) => Ok(()),
        Err(Failure::Bug { pass, message, .. }) => fault(Culprit::Pass(pass), message),
        Err(Failure::Rejected) => {
            let error = compilation
                .diagnostics
                .iter()
                .find(|it| it.is_error())
                .expect("it was rejected for an error");
            let line = error.primary.as_ref().map_or(0, |label| compilation.source.line_of(label.span.start));
            fault(Culprit::Program, format!("line {line}: {}", error.message))
        }
    }
}

/// A hash of all that decides what a control-flow graph does.
pub fn fingerprint(program: &Program) -> Option<u64> {
    let Program::Cfg(module) = program else { return None };
    let hasher = &mut FxHasher::default();
    module.globals.values().for_each(|global| (global.element_type, &global.elements).hash(hasher));
    for function in module.functions.values() {
        function.name.hash(hasher);
        for ValueData { op, ty, position, .. } in function.values.values() {
            (op, ty, position.line, position.column).hash(hasher);
        }
        for block in function.blocks.values() {
            (
                &block.params,
                &block.insts,
                &block.edges,
                &block.exit,
                block.position.line,
                block.position.column,
            )
                .hash(hasher);
        }
    }
    Some(hasher.finish())
}

/// The module after a trip through text and another through JSON.
fn read_back(module: &Module) -> Result<Module, Fault> {
    let parse = |text| {
        text::parse(&Source::new("dump.ir", text)).or_else(|error| fault(Culprit::Text, error.message))
    };
    let printed = text::print(module).to_string();
    let again = parse(text::print_json(&parse(printed.clone())?))?;
    if text::print(&again).to_string() == printed {
        Ok(again)
    } else {
        fault(Culprit::Text, "it prints differently")
    }
}

fn translate(program: &core::Program, dialect: Dialect, number: usize) -> Result<Unit, Fault> {
    let text = c::source(program, dialect).or_else(|error| fault(Culprit::BackEnd, error.message))?;
    // C++ lets only one structure in an executable have a given name.
    let text = text.replace("_results", &format!("_results_{number}"));
    let bytes = format!("#define main {}\n{text}", entry_name(number)).into_bytes();
    Ok(Unit { extension: if dialect == Dialect::C { "c" } else { "cpp" }, bytes })
}

/// Runs the remaining passes. Exports are renamed at the last moment, so that many programs can be linked.
pub fn finish(
    mut compilation: Compilation,
    passes: &[&'static Pass],
    back_end: BackEnd,
    number: usize,
) -> Result<Unit, Fault> {
    let rename = |name: &mut String, linkage: Linkage| {
        if linkage == Linkage::Export {
            *name =
                if name == "main" { entry_name(number) } else { format!("{}_{name}", entry_name(number)) };
        }
    };
    for &pass in passes {
        match &mut compilation.program {
            Program::Cfg(module) if matches!(back_end, BackEnd::Llvm(_)) && pass.stage > Stage::Runtime => {
                module
                    .functions
                    .values_mut()
                    .for_each(|function| rename(&mut function.name, function.linkage));
                return Ok(Unit {
                    extension: "ll",
                    bytes: llvm::write(module, &compilation.options).into_bytes(),
                });
            }
            Program::Code(code) => code.functions.iter_mut().for_each(|it| rename(&mut it.name, it.linkage)),
            _ => {}
        }
        run(&mut compilation, pass)?;
    }
    let Program::Object(_, bytes) = compilation.program else { panic!("the last pass makes an object") };
    Ok(Unit { extension: "o", bytes })
}

/// The verdict on each trial. It must run inside `with_deep_stack`.
pub fn compare(trials: &[Trial], method: Method) -> Vec<Result<(), Fault>> {
    let mut verdicts = Vec::new();
    let (mut units, mut waiting) = (Vec::new(), Vec::new());
    for (place, trial) in trials.iter().enumerate() {
        verdicts.push(trial.compile(method, units.len()).map(|(expected, unit)| {
            units.push(unit);
            waiting.push((place, expected));
        }));
    }
    if units.is_empty() {
        return verdicts;
    }
    let compiler = match method.back_end {
        BackEnd::Own => "cc",
        BackEnd::Llvm(compiler) | BackEnd::Source(_, compiler) => compiler,
    };
    match Executable::build(compiler, &units) {
        Ok(executable) => {
            let found =
                executable.run(waiting.iter().map(|&(place, _)| &trials[place].input[..]).enumerate());
            for ((place, expected), found) in waiting.iter().zip(found) {
                verdicts[*place] =
                    expected.difference(&found).map_or(Ok(()), |what| fault(Culprit::BackEnd, what));
            }
        }
        Err(message) if trials.len() == 1 => {
            verdicts[0] = fault(Culprit::BackEnd, format!("it does not build: {message}"))
        }
        Err(_) => {
            return trials.chunks(trials.len().div_ceil(2)).flat_map(|half| compare(half, method)).collect();
        }
    }
    verdicts
}
