//! Links an object with the C library, by way of the system's C compiler.

use std::collections::BTreeSet;
use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use mcc_ir::diagnostic::Diagnostic;
use mcc_passes::options::{Level, Options, Target};
use tempfile::TempDir;

use crate::cli::{Inputs, MachineArguments};
use crate::error::{Stop, reason};
use crate::system::signals;

/// Names the C compiler to any mcc that it turns out to start.
const CALLED_AS: &str = "MCC_CALLED_AS";

pub struct Linker {
    /// `$CC`, as words.
    compiler: Vec<OsString>,
    /// What follows mcc's own files on its command line.
    arguments: Vec<OsString>,
    target: Target,
}

/// A file for the C compiler: its name, and its contents.
pub type Part = (String, Vec<u8>);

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
        let mut compiler = words(&std::env::var_os("CC").unwrap_or_default())?;
        // `make CC=mcc` tells mcc too.
        if compiler.first().is_some_and(|first| Path::new(first).file_name() == Some("mcc".as_ref())) {
            compiler.clear();
        }
        if compiler.is_empty() {
            if is_mac != cfg!(target_os = "macos") {
                let error =
                    Diagnostic::file_error("this system's `cc` cannot link a program for that target");
                return Err(error.note("`-c` writes an object; or set `CC` to a cross compiler").into());
            }
            compiler.push("cc".into());
        }
        if std::env::var_os(CALLED_AS).as_ref() == compiler.first() {
            let error = Diagnostic::file_error(format!(
                "`{}` is mcc itself, which cannot link",
                compiler[0].display()
            ));
            return Err(error.note("set `CC` to a C compiler").into());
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
            (inputs.has_cpp(), if is_mac { "-lc++" } else { "-lstdc++" }),
            (true, "-lm"),
        ];
        arguments.extend(flags.into_iter().filter(|&(is_wanted, _)| is_wanted).map(|(_, flag)| flag.into()));
        Ok(Linker { compiler, arguments, target: options.target })
    }

    pub fn name(&self) -> String {
        self.compiler[0].to_string_lossy().into_owned()
    }

    pub fn link(&self, objects: &[Part]) -> Result<Linked, Stop> {
        self.build(objects, if self.target == Target::MacOs { &["-arch", "x86_64"] } else { &[] })
    }

    pub fn build(&self, parts: &[Part], flags: &[&str]) -> Result<Linked, Stop> {
        signals::deferred(|| {
            let folder = temporary_folder()?;
            let program = folder.path().join("program");
            let mut arguments = vec!["-o".into(), program.clone().into_os_string()];
            for (name, contents) in parts {
                fs::write(folder.path().join(name), contents).map_err(cannot_write)?;
                arguments.push(folder.path().join(name).into());
            }
            arguments.extend(flags.iter().map(OsString::from).chain(self.arguments.clone()));
            let (succeeded, messages) = self.run(&arguments, folder.path())?;
            Ok(Linked { program: fs::read(program).ok().filter(|_| succeeded), messages })
        })
    }

    /// Whether the C compiler says that its programs are not for x86-64.
    pub fn is_for_other_processor(&self) -> Result<bool, Stop> {
        let (succeeded, triple) =
            signals::deferred(|| self.run(&["-dumpmachine".into()], temporary_folder()?.path()))?;
        let is_triple = succeeded && triple.split_whitespace().count() == 1;
        Ok(is_triple
            && triple
                .split_once('-')
                .is_some_and(|(processor, _)| !matches!(processor, "x86_64" | "amd64" | "")))
    }

    /// Says whether the C compiler succeeded, and what it printed.
    fn run(&self, arguments: &[OsString], folder: &Path) -> Result<(bool, String), Stop> {
        let log = folder.join("log");
        let output = File::create(&log).map_err(cannot_write)?;
        let mut command = Command::new(&self.compiler[0]);
        command.args(&self.compiler[1..]).args(arguments).stdin(Stdio::null());
        command.stdout(output.try_clone().map_err(cannot_write)?).stderr(output);
        // Its own temporary files go with ours, and its messages are in the words that we look for.
        command.env("TMPDIR", folder).env("LANGUAGE", "en");
        // If it is mcc in disguise, that one goes on to `cc`.
        command.env_remove("CC").env(CALLED_AS, &self.compiler[0]);
        let status = signals::run_child(&mut command).map_err(|error| {
            let message = format!("cannot run the C compiler `{}` to link: {}", self.name(), reason(&error));
            Diagnostic::file_error(message)
                .note("install one, or name it in `CC`; `mcc -c` and `mcc run --interpret` need none")
        })?;
        Ok((status.success(), String::from_utf8_lossy(&fs::read(log).unwrap_or_default()).into_owned()))
    }

    /// The symbols that the linker's messages call undefined.
    pub fn undefined_symbols(&self, messages: &str) -> BTreeSet<String> {
        let prefix = if self.target == Target::MacOs { "_" } else { "" };
        let symbols = messages.lines().filter_map(undefined_symbol);
        symbols.map(|symbol| symbol.strip_prefix(prefix).unwrap_or(symbol).to_string()).collect()
    }
}

fn cannot_write(error: std::io::Error) -> Stop {
    Stop::cannot(format_args!("write in `{}`", std::env::temp_dir().display()), &error)
}

fn undefined_symbol(line: &str) -> Option<&str> {
    // The words of GNU ld and gold, of lld, mold and tcc, and of Apple's ld.
    let after =
        ["undefined reference to", "undefined symbol"].iter().find_map(|words| line.split_once(words));
    let symbol = after.map(|(_, rest)| rest).or(line.strip_suffix(", referenced from:"))?;
    Some(symbol.trim_matches(|character: char| " :`'\"‘’".contains(character)))
}

/// `$CC` may have arguments and a shell's quotes, as in `gcc -B "my tools"`, unless all of it names a file.
fn words(command: &OsStr) -> Result<Vec<OsString>, Stop> {
    if Path::new(command).is_file() {
        return Ok(vec![command.to_owned()]);
    }
    let words =
        shlex::bytes::split(command.as_bytes()).ok_or(Stop::failed("a quote in `CC` is never closed"))?;
    Ok(words.into_iter().map(OsString::from_vec).collect())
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
