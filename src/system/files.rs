//! Reads inputs within the size limit, and writes outputs so that nothing of the user's is lost.

use std::fs::{self, File, Permissions};
use std::io::{self, Read, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};

use mcc_passes::front::decode::SOURCE_LIMIT;
use signal_hook::consts::SIGPIPE;

use super::signals;
use crate::error::Stop;

pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub fn input_name(path: &Path) -> String {
    if is_standard_stream(path) { "<stdin>".to_string() } else { path.to_string_lossy().into_owned() }
}

pub fn read(path: &Path) -> Result<Vec<u8>, Stop> {
    let name = input_name(path);
    // One byte more than the limit tells that there is too much, even of an endless stream.
    let most = SOURCE_LIMIT as u64 + 1;
    let mut bytes = Vec::new();
    let read = if is_standard_stream(path) {
        io::stdin().take(most).read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|file| {
            bytes.reserve(most.min(file.metadata()?.len() + 1) as usize);
            file.take(most).read_to_end(&mut bytes)
        })
    };
    match read {
        Ok(length) if length <= SOURCE_LIMIT => Ok(bytes),
        Ok(_) => Err(Stop::failed(format!("`{name}` is too large: the limit is {} MiB", SOURCE_LIMIT >> 20))),
        Err(error) if error.kind() == io::ErrorKind::IsADirectory => {
            Err(Stop::failed(format!("`{name}` is a directory: name the source files in that folder")))
        }
        Err(error) => Err(Stop::cannot(format_args!("read `{name}`"), &error)),
    }
}

/// Writes to standard output. If the reader has gone, mcc ends quietly, as other tools do.
pub fn print(bytes: impl AsRef<[u8]>) -> Result<(), Stop> {
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes.as_ref()).and_then(|()| stdout.flush()).map_err(|error| stdout_failed(&error))
}

pub fn stdout_failed(error: &io::Error) -> Stop {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Stop::Signal(SIGPIPE),
        _ => Stop::cannot("write to standard output", error),
    }
}

/// Fails if writing `output` would destroy one of the inputs, under whatever name, or another source.
pub fn refuse_to_overwrite<'a>(
    output: &Path,
    inputs: impl IntoIterator<Item = &'a Path>,
) -> Result<(), Stop> {
    let identity = |path: &Path| {
        fs::metadata(path).ok().filter(|file| file.is_file()).map(|file| (file.dev(), file.ino()))
    };
    let Some(victim) = identity(output).filter(|_| !is_standard_stream(output)) else { return Ok(()) };
    let shown = output.display();
    for input in inputs {
        if identity(if is_standard_stream(input) { Path::new("/dev/stdin") } else { input }) == Some(victim) {
            let input = input_name(input);
            return Err(Stop::failed(format!("the output `{shown}` would overwrite the input `{input}`")));
        }
    }
    // As in `mcc -o *.mc`, where the output's name was forgotten.
    if output
        .extension()
        .is_some_and(|extension| ["mc", "cl"].iter().any(|known| extension.eq_ignore_ascii_case(known)))
    {
        return Err(Stop::failed(format!("the output `{shown}` would overwrite a source file")));
    }
    Ok(())
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Data,
    Executable,
    /// The permissions of the file that is being replaced.
    Unchanged,
}

/// Gives a file these contents, or else leaves it as it was.
pub fn write(path: &Path, bytes: &[u8], mode: Mode) -> Result<(), Stop> {
    if is_standard_stream(path) {
        return print(bytes);
    }
    let failed = |error: io::Error| match error.kind() {
        io::ErrorKind::BrokenPipe => Stop::Signal(SIGPIPE),
        _ => Stop::cannot(format_args!("write `{}`", path.display()), &error),
    };
    match regular_file(path) {
        Some(file) => signals::deferred(|| replace(&file, bytes, mode).map_err(failed)),
        None => {
            File::options().append(true).open(path).and_then(|mut file| file.write_all(bytes)).map_err(failed)
        }
    }
}

/// Where the path leads through symbolic links. `None` if that is something to write into rather than
/// replace: a device, a pipe, or an open file such as `/dev/stdout`.
fn regular_file(path: &Path) -> Option<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut path = path.to_path_buf();
    for _ in 0..MOST_LINKS {
        match fs::symlink_metadata(&path) {
            _ if path.starts_with("/proc") || path.starts_with("/dev/fd") => return None,
            Ok(file) if file.is_symlink() => path = path.parent()?.join(fs::read_link(&path).ok()?),
            Ok(file) if !file.is_file() => return None,
            _ => return Some(path),
        }
    }
    None
}

/// Writes a new file beside the old one and renames it, which either happens whole or not at all.
fn replace(path: &Path, bytes: &[u8], mode: Mode) -> io::Result<()> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let permissions = Permissions::from_mode(if mode == Mode::Executable { 0o777 } else { 0o666 });
    let mut file = tempfile::Builder::new().prefix(".mcc").permissions(permissions).tempfile_in(folder)?;
    file.as_file_mut().write_all(bytes)?;
    if mode == Mode::Unchanged {
        file.as_file().set_permissions(fs::metadata(path)?.permissions())?;
        // A source cannot be made again, so it must be on the disk before its old text goes.
        file.as_file().sync_all()?;
    }
    file.persist(path)?;
    Ok(())
}
