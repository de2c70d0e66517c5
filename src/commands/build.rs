//! `mcc INPUT...`: writes a program, an object, or the program in another language.

use std::collections::HashSet;
use std::io::IsTerminal;
use std::path::PathBuf;

use mcc_ir::source::Source;
use mcc_passes::back::object::assembly;
use mcc_passes::back::output::{c, llvm};
use mcc_passes::options::{Avx2, Language, Target};
use mcc_passes::pipeline::{Stage, plan};

use super::executable;
use super::job::{Compiler, Job};
use crate::cli::{BuildArguments, CompileArguments, Emit, SourceFile};
use crate::error::Stop;
use crate::session::Checked;
use crate::system::files::{self, Mode};

pub fn build(arguments: &BuildArguments) -> Result<(), Stop> {
    if arguments.list_passes {
        return list_passes(&arguments.compile);
    }
    let (mut job, emit) = (Job::new(&arguments.compile)?, arguments.emit());
    if let Some(path) = job.inputs.foreign.first().filter(|_| emit != Emit::Exe) {
        let path = path.display();
        return Err(Stop::Usage(format!(
            "`{path}` is for the C compiler, which mcc runs only to link a program"
        )));
    }
    // LLVM has its own ways with vectors.
    if emit == Emit::Llvm {
        job.options.features.avx2 = Avx2::Absent;
    }
    // LLVM may compile its text for any C library.
    if emit == Emit::Llvm && job.options.target == Target::LinuxGnu {
        job.options.target = Target::LinuxPortable;
    }
    let inspect = &arguments.compile.inspect;
    let only_dumps = arguments.output.is_none() && inspect.dump_ir.len() + inspect.dump_cfg.len() > 0;
    if arguments.no_compile || only_dumps {
        return each_program(&programs(&job, arguments), |&sources| {
            job.compile(sources, |compiler, checked| {
                let is_whole = emit == Emit::Exe && job.is_self_contained() && checked.interface.has_entry();
                compiler.only_dump(checked, is_whole)
            })
        });
    }
    each_program(&outputs(&job, arguments)?, |(sources, path)| match emit {
        Emit::Exe => files::write(path, &executable::build(&job)?, Mode::Executable),
        _ => files::write(
            path,
            &job.compile(sources, |compiler, checked| translate(compiler, checked, emit))?,
            Mode::Data,
        ),
    })
}

fn list_passes(arguments: &CompileArguments) -> Result<(), Stop> {
    let language =
        SourceFile::new(arguments.inputs.first().cloned().unwrap_or_default(), arguments.lang).language;
    let passes = plan(language, &arguments.options()?).map_err(|error| Stop::Usage(error.to_string()))?;
    let width = passes.iter().map(|pass| pass.name.len()).max().unwrap_or(0);
    files::print(
        passes.iter().map(|pass| format!("{:width$}  {}\n", pass.name, pass.purpose)).collect::<String>(),
    )
}

/// The sources that go into each output. As with `cc -c`, each has its own, unless they are linked
/// or `-o` names one for all.
fn programs<'a>(job: &'a Job, arguments: &BuildArguments) -> Vec<&'a [SourceFile]> {
    let sources = &job.inputs.sources;
    if arguments.emit() == Emit::Exe || arguments.output.is_some() {
        vec![sources]
    } else {
        sources.chunks(1).collect()
    }
}

/// An error in one does not keep the others from being compiled.
fn each_program<T>(programs: &[T], compile: impl Fn(&T) -> Result<(), Stop>) -> Result<(), Stop> {
    let mut result = Ok(());
    for program in programs {
        match compile(program) {
            Err(Stop::Reported) => result = Err(Stop::Reported),
            other => other?,
        }
    }
    result
}

/// Every output with its sources, after checking that it may be written.
fn outputs<'a>(job: &'a Job, arguments: &BuildArguments) -> Result<Vec<(&'a [SourceFile], PathBuf)>, Stop> {
    let emit = arguments.emit();
    let (mut outputs, mut taken) = (Vec::new(), HashSet::new());
    for sources in programs(job, arguments) {
        let default = || sources.first().map_or("a.out".into(), |source| source.default_output(emit));
        let path = arguments.output.clone().unwrap_or_else(default);
        let is_c = matches!(emit, Emit::C | Emit::Cpp | Emit::Header);
        let is_binary = matches!(emit, Emit::Exe | Emit::Obj);
        let fault = if is_c && sources.len() > 1 {
            "C, C++ and headers are written one file for each input, so `-o` takes only one input".to_string()
        } else if is_c && sources[0].language == Language::Ir {
            "C, C++ and headers are written from a source program, not from IR".to_string()
        } else if is_binary && files::is_standard_stream(&path) && std::io::stdout().is_terminal() {
            "mcc does not write a binary file to a terminal".to_string()
        } else if !taken.insert(path.clone()) {
            format!("two inputs would both be written to `{}`", path.display())
        } else {
            files::refuse_to_overwrite(
                &path,
                job.inputs.paths().chain(job.libraries().iter().map(PathBuf::as_path)),
            )?;
            outputs.push((sources, path));
            continue;
        };
        return Err(Stop::Usage(fault));
    }
    Ok(outputs)
}

/// The contents of any output but an executable.
fn translate(compiler: &mut Compiler, checked: Checked, emit: Emit) -> Result<Vec<u8>, Stop> {
    // A listing of a complete program must build to one that works, whatever its functions are called.
    compiler.session.hides_clashes = emit != Emit::Obj;
    let text = match emit {
        Emit::Exe | Emit::Obj => return Ok(compiler.lower(checked, false, Stage::Object)?.into_object()),
        Emit::Asm => {
            let program = compiler.lower(checked, false, Stage::Object)?;
            let sources: Vec<&Source> = compiler.session.sources.iter().collect();
            assembly::write(
                program.code().expect("the code is encoded"),
                &program.compilation.options,
                &sources,
            )
        }
        Emit::Llvm => {
            let mut program = compiler.lower(checked, false, Stage::Runtime)?;
            let text =
                llvm::write(program.module().expect("the program is IR"), &program.compilation.options);
            compiler.finish_dumps(&mut program)?;
            text
        }
        Emit::C | Emit::Cpp | Emit::Header => {
            let file = &checked.files[0];
            let program = file.core().expect("a source program ends in core");
            let text = match emit {
                Emit::Header => c::header(program),
                Emit::Cpp => c::source(program, c::Dialect::Cpp),
                _ => c::source(program, c::Dialect::C),
            };
            let text = text.map_err(|error| compiler.reject(error, file))?;
            compiler.only_dump(checked, false)?;
            text
        }
    };
    Ok(text.into_bytes())
}
