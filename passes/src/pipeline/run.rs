//! Applies a pass, or a group of them, to a program.

use std::sync::Mutex;

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::{cfg, object, x86};

use super::functions::{Fault, Job, blaming, run_all};
use super::pass::{File, Pass, Run};
use super::program::Program;
use crate::back::machine::conventions::Conventions;
use crate::shared::analysis::Purity;
use crate::shared::options::{Level, Options};
use crate::shared::{Context, Remark};

pub(super) enum Stop {
    /// With the error, unless it has been reported already.
    Rejected(Option<Box<Diagnostic>>),
    Fault(Fault),
}

impl From<Diagnostic> for Stop {
    fn from(error: Diagnostic) -> Stop {
        Stop::Rejected(Some(Box::new(error)))
    }
}

impl From<Fault> for Stop {
    fn from(fault: Fault) -> Stop {
        Stop::Fault(fault)
    }
}

/// How many of these passes, from the first on, can be applied as one group.
pub(super) fn group_length(passes: &[&Pass]) -> usize {
    let then = |fits: fn(&Run) -> bool| 1 + passes[1..].iter().take_while(|pass| fits(&pass.run)).count();
    match passes[0].run {
        Run::Function(_) if passes[0].level > Level::O0 => then(|run| matches!(run, Run::Function(_))),
        Run::Select(_) => {
            let count = then(|run| matches!(run, Run::Machine(..)));
            if passes.get(count).is_some_and(|pass| matches!(pass.run, Run::Encode(_))) {
                count + 1
            } else {
                1
            }
        }
        _ => 1,
    }
}

/// What lasts from one pass to the next, besides the program.
pub(super) struct Runner<'a> {
    pub file: File<'a>,
    pub remarks: &'a mut Vec<Remark>,
    /// A pass on one function adds no effect to it, so this lasts until one on the whole module has run.
    pub purity: &'a mut Option<Purity>,
}

impl Runner<'_> {
    pub fn apply(&mut self, group: &[&'static Pass], program: Program) -> Result<Program, Stop> {
        let (pass, options) = (group[0], self.file.options);
        Ok(match (&pass.run, program) {
            (Run::Whole(run), program) => {
                *self.purity = None;
                run(program, &mut self.file)?
            }
            (Run::Module(_) | Run::Function(_), Program::Cfg(mut module)) => {
                self.on_module(&mut module, group)?;
                Program::Cfg(module)
            }
            (Run::Select(_), Program::Cfg(module)) if group.len() > 1 => {
                Program::Code(generate_code(&module, group, options)?)
            }
            (Run::Select(run), Program::Cfg(module)) => {
                let conventions = Conventions::of(&module, options);
                let functions = run_all(jobs_of(&module), |id| {
                    blaming(pass, || run(id, &module, &conventions, options))
                })?;
                let cfg::Module { files, globals, .. } = module;
                Program::Machine(x86::Module { files, functions, globals, form: x86::Form::Ssa })
            }
            (Run::Machine(run, form), Program::Machine(mut module)) => {
                let defined =
                    module.functions.iter_mut().filter(|function| function.linkage != cfg::Linkage::Import);
                let job = |function: &x86::Function| (function.name.clone(), machine_size(function));
                let jobs = defined.map(|function| Job::new(job(function), function)).collect();
                run_all(jobs, |function| blaming(pass, || run(function)))?;
                Program::Machine(x86::Module { form: *form, ..module })
            }
            (Run::Encode(run), Program::Machine(module)) => {
                let jobs = module
                    .functions
                    .iter()
                    .map(|function| Job::new((function.name.clone(), machine_size(function)), function));
                let functions = run_all(jobs.collect(), |function| blaming(pass, || run(function, &module)))?;
                Program::Code(object::Code { files: module.files, functions, globals: module.globals })
            }
            _ => unreachable!("the plan gives each pass the language that it expects"),
        })
    }

    fn on_module(&mut self, module: &mut cfg::Module, group: &[&'static Pass]) -> Result<(), Fault> {
        let (pass, remarks) = (group[0], Mutex::new(Vec::new()));
        let options = self.file.options;
        let context =
            |purity| Context { options, function: None, purity, pass: pass.name, remarks: &remarks };
        let unknown = Purity::default();
        match pass.run {
            Run::Module(run) => {
                *self.purity = None;
                run(module, context(&unknown))
            }
            _ if pass.level == Level::O0 => on_functions(module, group, context(&unknown))?,
            _ => on_functions(
                module,
                group,
                context(self.purity.get_or_insert_with(|| Purity::of(module, options))),
            )?,
        }
        let mut remarks = remarks.into_inner().expect("nothing panics while it holds the lock");
        remarks.sort();
        remarks.dedup();
        self.remarks.append(&mut remarks);
        Ok(())
    }
}

fn machine_size(function: &x86::Function) -> usize {
    function.blocks.values().map(|block| block.insts.len()).sum()
}

fn jobs_of(module: &cfg::Module) -> Vec<Job<cfg::FunctionId>> {
    module
        .functions
        .iter()
        .map(|(id, function)| Job::new((function.name.clone(), function.size()), id))
        .collect()
}

fn on_functions(module: &mut cfg::Module, group: &[&'static Pass], context: Context) -> Result<(), Fault> {
    let defined =
        module.functions.iter_mut().filter(|(_, function)| function.linkage != cfg::Linkage::Import);
    let jobs =
        defined.map(|(id, function)| Job::new((function.name.clone(), function.size()), (id, function)));
    let visit = |(id, function): (_, &mut cfg::Function)| {
        let in_lanes = function.in_lanes;
        let mut passes = group.iter().filter(|pass| pass.level == Level::O0 || pass.is_for_lanes == in_lanes);
        passes.try_for_each(|pass| {
            let context = Context { function: Some(id), pass: pass.name, ..context };
            let Run::Function(run) = pass.run else { unreachable!("`group_length` has chosen the group") };
            blaming(pass, || run(function, context))
        })
    };
    run_all(jobs.collect(), visit).map(drop)
}

/// Takes each function all the way from SSA to bytes.
fn generate_code(module: &cfg::Module, group: &[&Pass], options: &Options) -> Result<object::Code, Fault> {
    let [
        first @ Pass { run: Run::Select(select), .. },
        between @ ..,
        last @ Pass { run: Run::Encode(encode), .. },
    ] = group
    else {
        unreachable!("`group_length` has chosen the group")
    };
    // Of the other functions, encoding needs only the headings.
    let heading = |function: &cfg::Function| {
        x86::Function::new(function.name.clone(), function.linkage, function.position)
    };
    let outline = x86::Module {
        files: module.files.clone(),
        functions: module.functions.values().map(heading).collect(),
        globals: module.globals.clone(),
        form: x86::Form::Framed,
    };
    let conventions = Conventions::of(module, options);
    let functions = run_all(jobs_of(module), |id| {
        let mut function = blaming(first, || select(id, module, &conventions, options))?;
        for pass in between.iter().filter(|_| module.functions[id].linkage != cfg::Linkage::Import) {
            if let Run::Machine(run, _) = pass.run {
                blaming(pass, || run(&mut function))?;
            }
        }
        blaming(last, || encode(&function, &outline))
    })?;
    Ok(object::Code { files: outline.files, functions, globals: outline.globals })
}
