//! Runs a shell command on some input, and ends it if it takes too long or says too much.

use std::io::{self, Read, Write};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, kill_process_group, waitid};

use super::signals;
use crate::error::Stop;

/// Of standard error only the end is kept, where a crash is explained.
const ERROR_BYTES: usize = 32 << 10;
const PAUSE: Duration = Duration::from_millis(1);
/// For the pipes to close once the command has been killed.
const GRACE: Duration = Duration::from_secs(1);

#[derive(Clone, Copy)]
pub struct Limits {
    pub time: Duration,
    /// In bytes.
    pub output: usize,
}

pub enum Ending {
    /// With its standard output.
    Finished(ExitStatus, Vec<u8>),
    TooSlow,
    TooLong,
}

/// Gives what it wrote to standard error as well.
pub fn run(command: &str, input: Vec<u8>, limits: Limits) -> Result<(Ending, Vec<u8>), Stop> {
    let mut shell = Command::new("/bin/sh");
    // In a group of its own, it can be killed with all that it has started.
    shell
        .args(["-c", "--", command])
        .process_group(0)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    signals::deferred(|| {
        signals::keep_statuses();
        let ran = shell
            .spawn()
            .and_then(|mut child| supervise(&mut child, input, limits).inspect_err(|_| kill(&child)));
        ran.map_err(|error| Stop::cannot(format_args!("run `{command}`"), &error))
    })
}

fn kill(child: &Child) {
    let _ = kill_process_group(Pid::from_child(child), Signal::KILL);
}

/// Each pipe has a thread, so that a command which does not read, or does not stop writing, blocks nothing.
fn supervise(child: &mut Child, input: Vec<u8>, limits: Limits) -> io::Result<(Ending, Vec<u8>)> {
    let (Some(mut stdin), Some(stdout), Some(stderr)) =
        (child.stdin.take(), child.stdout.take(), child.stderr.take())
    else {
        unreachable!("all three are pipes")
    };
    thread::Builder::new().spawn(move || stdin.write_all(&input))?;
    let is_too_long = Arc::new(AtomicBool::new(false));
    let overflowed = is_too_long.clone();
    let output = thread::Builder::new().spawn(move || {
        let mut bytes = Vec::new();
        let _ = stdout.take(limits.output as u64 + 1).read_to_end(&mut bytes);
        overflowed.store(bytes.len() > limits.output, SeqCst);
        bytes
    })?;
    let errors = thread::Builder::new().spawn(move || end(stderr))?;

    let options = WaitIdOptions::EXITED | WaitIdOptions::NOHANG | WaitIdOptions::NOWAIT;
    let has_ended = || !matches!(waitid(WaitId::Pid(Pid::from_child(child)), options), Ok(None));
    let is_in_time = wait_until(Instant::now() + limits.time, || has_ended() || is_too_long.load(SeqCst));
    kill(child);
    let status = child.wait()?;
    let ending = match collect(output) {
        _ if is_too_long.load(SeqCst) => Ending::TooLong,
        Some(bytes) if is_in_time => Ending::Finished(status, bytes),
        _ => Ending::TooSlow,
    };
    Ok((ending, collect(errors).unwrap_or_default()))
}

/// Says whether it came true, before the deadline and before any signal.
fn wait_until(deadline: Instant, condition: impl Fn() -> bool) -> bool {
    while !condition() {
        if Instant::now() > deadline || signals::is_pending() {
            return false;
        }
        thread::sleep(PAUSE);
    }
    true
}

/// `None` if some process that has left the group holds the pipe open.
fn collect(thread: JoinHandle<Vec<u8>>) -> Option<Vec<u8>> {
    wait_until(Instant::now() + GRACE, || thread.is_finished()).then(|| thread.join().unwrap_or_default())
}

fn end(mut pipe: impl Read) -> Vec<u8> {
    let mut bytes = Vec::new();
    while let Ok(1..) = pipe.by_ref().take(ERROR_BYTES as u64).read_to_end(&mut bytes) {
        bytes.drain(..bytes.len().saturating_sub(ERROR_BYTES));
    }
    bytes
}
