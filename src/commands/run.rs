//! `mcc run`: builds a program and runs it, or interprets it.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::os::fd::AsRawFd;
use std::os::unix::fs::OpenOptionsExt;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::Command;

use mcc_ir::diagnostic::Diagnostic;
use mcc_ir::interpret::{self, Streams, ssa::Counts};
use mcc_passes::pipeline::Stage;
use signal_hook::consts::SIGABRT;

use super::job::Job;
use super::{executable, linker};
use crate::cli::RunArguments;
use crate::error::Stop;
use crate::system::{files, signals};

/// Gives the program's exit status.
pub fn run(arguments: &RunArguments) -> Result<u8, Stop> {
    let job = Job::new(&arguments.compile)?;
    if arguments.interpret { interpret(&job, arguments.count) } else { execute(&executable::build(&job)?) }
}

/// Only ELF tells: the system would hand such a file to the shell.
fn is_for_other_processor(program: &[u8]) -> bool {
    const X86_64: [u8; 2] = [62, 0];
    program.starts_with(b"\x7fELF") && (program.get(18..20) == Some(&X86_64)) != cfg!(target_arch = "x86_64")
}

fn execute(program: &[u8]) -> Result<u8, Stop> {
    if is_for_other_processor(program) {
        let error =
            Diagnostic::file_error("the program has been built for another processor, so it cannot run here");
        return Err(error.note("build it with `-o`, or run it with `--interpret`").into());
    }
    let failed =
        |error| Stop::cannot(format_args!("run the program in `{}`", std::env::temp_dir().display()), &error);
    let save = |folder: &Path| {
        let path = folder.join("program");
        fs::OpenOptions::new().write(true).create_new(true).mode(0o700).open(&path)?.write_all(program)?;
        Ok(path)
    };
    // Linux can run a file that is open but deleted. The program then takes mcc's place, and nothing is
    // left behind however it ends.
    let open_files = Path::new("/proc/self/fd");
    if open_files.exists() {
        let file = signals::deferred(|| {
            save(linker::temporary_folder()?.path()).and_then(File::open).map_err(failed)
        })?;
        return Err(failed(
            Command::new(open_files.join(file.as_raw_fd().to_string())).arg0("program").exec(),
        ));
    }
    let status = signals::deferred(|| {
        let folder = linker::temporary_folder()?;
        save(folder.path()).and_then(|path| signals::run_child(&mut Command::new(path))).map_err(failed)
    })?;
    status.code().map(|code| code as u8).ok_or(Stop::Signal(status.signal().unwrap_or(SIGABRT)))
}

fn interpret(job: &Job, count: bool) -> Result<u8, Stop> {
    if !job.is_self_contained() {
        return Err(Stop::Usage("`--interpret` cannot run C sources, objects or libraries".into()));
    }
    let program = job
        .compile(&job.inputs.sources, |compiler, checked| compiler.whole_program(checked, Stage::Prepare))?;
    let module = program.module().expect("the program is IR");
    let (mut input, mut output, mut errors) = (io::stdin(), io::stdout(), io::stderr());
    let is_terminal = output.is_terminal();
    let mut streams = Streams::new(&mut input, &mut output, &mut errors).line_buffered(is_terminal);
    let (outcome, counts) = match count {
        true => interpret::ssa::run_counting(module, &mut streams, u64::MAX),
        false => (interpret::ssa::run(module, &mut streams, u64::MAX), Counts::new()),
    };
    drop(streams);
    let result = match outcome {
        Ok(status) => Ok(status as u8),
        Err(error @ (interpret::Stop::Error { .. } | interpret::Stop::OutOfStack)) => {
            let _ = writeln!(errors, "{error}");
            Err(Stop::Signal(SIGABRT))
        }
        Err(interpret::Stop::Output(kind)) => Err(files::stdout_failed(&kind.into())),
        Err(other) => Err(Stop::failed(other.to_string())),
    };
    if count {
        let _ = errors.write_all(count_table(&counts).as_bytes());
    }
    result
}

/// The commonest kind first.
fn count_table(counts: &Counts) -> String {
    let mut rows: Vec<(&str, u64)> = counts.iter().map(|(&kind, &count)| (kind, count)).collect();
    rows.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    rows.push(("total", counts.values().sum()));
    rows.into_iter().map(|(kind, count)| format!("{kind:<12}{count:>14}\n")).collect()
}
