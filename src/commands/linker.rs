//! Links an object with the C library, by way of the system's C compiler.

use std::collections::BTreeSet;
use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use mcc_ir::diagnostic::Diagnostic;
use mcc_passes::options::{Level, Options, Target};
use tempfile::TempDir;

use crate::cli::{Inputs, MachineArguments};
use crate::error::{Stop, reason};
use crate::system::signals;

pub struct Linker {
    /// `$CC`, as words.
    compiler: Vec<OsString>,
    /// What follows mcc's object on its command line.
    arguments: Vec<OsString>,
    target: Target,
}

pub struct Linked {
    /// `None` if the link failed.
    pub program: Option<Vec<u8>>,
    pub messages: String,
}

/// A folder that only this run uses. Make it within [`signals::deferred`].
pub fn temporary_folder() -> Result<TempDir, Stop> {
    let place = std::env::temp_dir();
    let folder = tempfile::Builder::new().prefix("mcc").tempdir_in(&place);
    folder.map_err(|error| {
        Stop::cannot(format_args!("make a temporary folder in `{}`", place.display()), &error)
    })
}

impl Linker {
    pub fn new(inputs: &Inputs, machine: &MachineArguments, options: &Options) -> Result<Linker, Stop> {
        let is_mac = options.target == Target::MacOs;
        let mut compiler = words(&std::env::var_os("CC").unwrap_or_default());
        if compiler.is_empty() {
            if is_mac != cfg!(target_os = "macos") {
                let error =
                    Diagnostic::file_error("this system's `cc` cannot link a program for that target");
                return Err(error.note("`-c` writes an object; or set `CC` to a cross compiler").into());
            }
            compiler.push("cc".into());
        }
        let mut arguments: Vec<OsString> =
            inputs.foreign.iter().map(|path| unmistakable(path).into()).collect();
        let joined = |flag: &str, value: &OsStr| [OsStr::new(flag), value].into_iter().collect::<OsString>();
        arguments.extend(machine.library_folders.iter().map(|folder| joined("-L", folder.as_os_str())));
        arguments.extend(machine.libraries.iter().map(|name| joined("-l", name)));
        let has_foreign = !inputs.foreign.is_empty();
        let flags = [
            (has_foreign && options.level > Level::O0, "-O2"),
            (has_foreign && options.debug_directory.is_some(), "-g"),
            (machine.no_pic && !is_mac, "-no-pie"),
            (is_mac, "-arch"),
            (is_mac, "x86_64"),
            (inputs.has_cpp(), if is_mac { "-lc++" } else { "-lstdc++" }),
            (true, "-lm"),
        ];
        arguments.extend(flags.into_iter().filter(|&(is_wanted, _)| is_wanted).map(|(_, flag)| flag.into()));
        Ok(Linker { compiler, arguments, target: options.target })
    }

    pub fn name(&self) -> String {
        self.compiler[0].to_string_lossy().into_owned()
    }

    pub fn link(&self, object: Option<&[u8]>) -> Result<Linked, Stop> {
        signals::deferred(|| {
            let folder = temporary_folder()?;
            let [object_path, program, log] =
                ["program.o", "program", "log"].map(|name| folder.path().join(name));
            let failed =
                |error| Stop::cannot(format_args!("write in `{}`", std::env::temp_dir().display()), &error);
            let mut command = Command::new(&self.compiler[0]);
            command.args(&self.compiler[1..]).arg("-o").arg(&program);
            if let Some(object) = object {
                fs::write(&object_path, object).map_err(failed)?;
                command.arg(&object_path);
            }
            let output = File::create(&log).map_err(failed)?;
            command.args(&self.arguments).stdin(Stdio::null());
            command.stdout(output.try_clone().map_err(failed)?).stderr(output);
            // Its own temporary files go with ours, and its messages are in the words that we look for.
            command.env("TMPDIR", folder.path()).env("LANGUAGE", "en");
            let status = signals::run_child(&mut command).map_err(|error| {
                let message =
                    format!("cannot run the C compiler `{}` to link: {}", self.name(), reason(&error));
                Diagnostic::file_error(message)
                    .note("install one, or name it in `CC`; `mcc -c` and `mcc run --interpret` need none")
            })?;
            let messages = String::from_utf8_lossy(&fs::read(log).unwrap_or_default()).into_owned();
            Ok(Linked { program: fs::read(program).ok().filter(|_| status.success()), messages })
        })
    }

    /// The symbols that the linker's messages call undefined.
    pub fn undefined_symbols(&self, messages: &str) -> BTreeSet<String> {
        let prefix = if self.target == Target::MacOs { "_" } else { "" };
        let symbols = messages.lines().filter_map(undefined_symbol);
        symbols.map(|symbol| symbol.strip_prefix(prefix).unwrap_or(symbol).to_string()).collect()
    }
}

fn undefined_symbol(line: &str) -> Option<&str> {
    // The words of GNU ld and gold, of lld, mold and tcc, and of Apple's ld.
    let after =
        ["undefined reference to", "undefined symbol"].iter().find_map(|words| line.split_once(words));
    let symbol = after.map(|(_, rest)| rest).or(line.strip_suffix(", referenced from:"))?;
    Some(symbol.trim_matches(|character: char| " :`'\"‘’".contains(character)))
}

/// `$CC` may have arguments, as in `gcc -static`, unless all of it names a file.
fn words(command: &OsStr) -> Vec<OsString> {
    if Path::new(command).is_file() {
        return vec![command.to_owned()];
    }
    let words = command.as_bytes().split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
    words.map(|word| OsStr::from_bytes(word).to_owned()).collect()
}

/// To a C compiler, `-x.c` is an option and `@x.c` a file of options. And a program looks for a bare `x.so`
/// among the system's libraries.
fn unmistakable(path: &Path) -> PathBuf {
    match path.as_os_str().as_bytes() {
        [b'-' | b'@', ..] => Path::new(".").join(path),
        name if !name.contains(&b'/') && path.to_string_lossy().contains(".so") => Path::new(".").join(path),
        _ => path.to_path_buf(),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_linker_is_understood() {
        for line in [
            "x.mc:(.text+0x5): undefined reference to `città'",
            "ld.lld: error: undefined symbol: città",
            "tcc: error: undefined symbol 'città'",
            "  \"città\", referenced from:",
        ] {
            assert_eq!(super::undefined_symbol(line), Some("città"), "{line}");
        }
        assert_eq!(super::undefined_symbol("collect2: error: ld returned 1 exit status"), None);
    }
}
