//! Lets mcc remove its temporary files before a signal ends it.
//!
//! Most of the time there are none, and a signal has its usual effect at once.

use std::io;
use std::process::{Command, ExitStatus};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock, Once};
use std::thread;

use rustix::io::retry_on_intr;
use rustix::process::{Pid, Resource, Rlimit, Signal, WaitId, WaitIdOptions, waitid};
use signal_hook::consts::{SIGCHLD, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};
use signal_hook::iterator::Signals;
use signal_hook::{flag, low_level};

use crate::error::Stop;

struct Handlers {
    signals: Vec<i32>,
    may_die: Arc<AtomicBool>,
    /// The signal that came while mcc might not die, or 0.
    pending: Arc<AtomicUsize>,
}

static HANDLERS: LazyLock<Handlers> = LazyLock::new(|| {
    let ignored = ignored_signals();
    let signals =
        [SIGHUP, SIGINT, SIGQUIT, SIGTERM].into_iter().filter(|signal| ignored >> (signal - 1) & 1 == 0);
    let handlers =
        Handlers { signals: signals.collect(), may_die: Arc::new(true.into()), pending: Arc::default() };
    // Where a handler cannot be set, the signal just keeps its usual effect.
    for &signal in &handlers.signals {
        let _ = flag::register_conditional_default(signal, handlers.may_die.clone());
        let _ = flag::register_usize(signal, handlers.pending.clone(), signal as usize);
    }
    // With any handler, a write past `ulimit -f` fails like one to a full disk.
    let _ = flag::register(SIGXFSZ, Arc::default());
    handlers
});

/// One bit for each signal that mcc was started to ignore, as by `nohup`. Only Linux tells.
fn ignored_signals() -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    mask.and_then(|mask| u64::from_str_radix(mask.trim(), 16).ok()).unwrap_or(0)
}

/// Holds signals back until `work`, which owns some temporary files, is over.
pub fn deferred<T>(work: impl FnOnce() -> Result<T, Stop>) -> Result<T, Stop> {
    let before = HANDLERS.may_die.swap(false, SeqCst);
    let result = work();
    HANDLERS.may_die.store(before, SeqCst);
    match HANDLERS.pending.load(SeqCst) {
        0 => result,
        signal => Err(Stop::Signal(signal as i32)),
    }
}

pub fn is_pending() -> bool {
    HANDLERS.pending.load(SeqCst) != 0
}

/// With a handler for SIGCHLD a child's status is kept, even if mcc was started to ignore that signal.
pub fn keep_statuses() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| drop(flag::register(SIGCHLD, Arc::default())));
}

/// Runs a program to its end, passing on to it the signals that mcc gets. Call it within [`deferred`].
pub fn run_child(command: &mut Command) -> io::Result<ExitStatus> {
    keep_statuses();
    let mut signals = Signals::new(&HANDLERS.signals)?;
    let mut child = command.spawn()?;
    let (pid, listening) = (Pid::from_child(&child), signals.handle());
    let pass_on = || {
        if let Some(signal) = Signal::from_named_raw(HANDLERS.pending.load(SeqCst) as i32) {
            let _ = rustix::process::kill_process(pid, signal);
        }
    };
    pass_on();
    // The wait does not rest on SIGCHLD, which may be blocked. The child keeps its number until nothing can signal it.
    thread::scope(|scope| {
        let _ = thread::Builder::new().spawn_scoped(scope, || signals.forever().for_each(|_| pass_on()));
        let _ = retry_on_intr(|| waitid(WaitId::Pid(pid), WaitIdOptions::EXITED | WaitIdOptions::NOWAIT));
        listening.close();
    });
    child.wait()
}

/// Ends mcc by a signal, so that whoever started it sees the true cause.
pub fn die_of(signal: i32) {
    // A picture of mcc's memory would say nothing about the program that it ran.
    let _ = rustix::process::setrlimit(Resource::Core, Rlimit { current: Some(0), maximum: Some(0) });
    let _ = low_level::emulate_default_handler(signal);
}
