//! Makes a program that can be run: from mcc's own code, or through C if the C compiler is for another processor.

use mcc_ir::diagnostic::Diagnostic;
use mcc_passes::back::output::c;
use mcc_passes::middle::runtime::{GUARD_C, GUARD_IR};
use mcc_passes::options::{Language, Level, Options};
use mcc_passes::pipeline::{Compilation, Program, Stage, plan};

use super::job::{Compiler, Job};
use super::linker::{Linked, Linker, Part};
use super::reporter::Reporter;
use crate::error::Stop;
use crate::session::Input;

/// Compiles and links everything, and gives the executable file's contents.
pub fn build(job: &Job) -> Result<Vec<u8>, Stop> {
    let linker = Linker::new(&job.inputs, &job.arguments.machine, &job.options)?;
    job.compile(&job.inputs.sources, |compiler, checked| {
        let mut objects = Vec::new();
        if !checked.files.is_empty() {
            objects.push(("program.o".into(), compiler.whole_program(checked, Stage::Object)?.into_object()));
            objects.extend(job.is_self_contained().then(|| guard(&job.options)));
        }
        // On x86-64 the C compiler is asked about itself only if the link fails, which keeps the usual build quick.
        let has_target = job.arguments.machine.target.is_some();
        let first_try =
            (has_target || cfg!(target_arch = "x86_64")).then(|| linker.link(&objects)).transpose()?;
        let linked = match first_try {
            Some(linked) if linked.program.is_some() || has_target => linked,
            _ if linker.is_for_other_processor()? => through_c(job, compiler, &linker)?,
            Some(failed) => failed,
            None => linker.link(&objects)?,
        };
        if let Some(program) = linked.program {
            Reporter::new(&job.arguments.messages).relay(&linked.messages);
            return Ok(program);
        }
        if compiler.session.report_undefined(&linker.undefined_symbols(&linked.messages)) {
            return Err(Stop::Reported);
        }
        let mut error = Diagnostic::file_error(format!("linking with `{}` failed", linker.name()));
        error.notes.extend(Some(linked.messages.trim_end().to_string()).filter(|text| !text.is_empty()));
        Err(error.into())
    })
}

fn guard(options: &Options) -> Part {
    let options = Options { level: Level::O0, target: options.target, ..Options::default() };
    let passes = plan(Language::Ir, &options).expect("no pass is asked for by name");
    let mut guard = Compilation::new("guard.ir", GUARD_IR.into(), options);
    passes.into_iter().try_for_each(|pass| guard.run(pass)).expect("the guard compiles");
    let Program::Object(_, bytes) = guard.program else { unreachable!("the last pass makes an object") };
    ("guard.o".into(), bytes)
}

fn through_c(job: &Job, compiler: &mut Compiler, linker: &Linker) -> Result<Linked, Stop> {
    if !job.arguments.inspect.replace_pass.is_empty() {
        let error =
            "this C compiler is not for x86-64, so the program would be built without the replaced passes";
        return Err(Diagnostic::file_error(error).note("`mcc run --interpret` runs it anywhere").into());
    }
    let mut parts = Vec::new();
    for (source, file) in compiler.session.sources.clone().into_iter().zip(&job.inputs.sources) {
        let input = Input { name: source.name.clone(), language: file.language, bytes: source.text().into() };
        let file = compiler.session.check_again(input)?;
        let Some(program) = file.core() else {
            let error = format!("`{}` is IR, which mcc compiles only for x86-64", source.name);
            return Err(Diagnostic::file_error(error).note("`mcc run --interpret` runs it anywhere").into());
        };
        let text = c::source(program, c::Dialect::C).map_err(|error| compiler.reject(error, &file))?;
        parts.push((format!("program{}.c", parts.len()), text.into_bytes()));
    }
    let mut flags =
        vec!["-w", "-ffp-contract=off", if job.options.level == Level::O0 { "-O0" } else { "-O2" }];
    flags.extend(job.options.debug_directory.is_some().then_some("-g"));
    // A prototype may stand for another file's function, whatever its name.
    flags.extend((parts.len() > 1).then_some("-fno-builtin"));
    parts.extend(job.is_self_contained().then(|| ("guard.c".into(), GUARD_C.into())));
    linker.build(&parts, &flags)
}
