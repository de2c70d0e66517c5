//! Makes a compilation that does not fit under `ulimit -v` or `ulimit -d` an error, not a crash.

use std::sync::Arc;

use mcc_ir::diagnostic::Diagnostic;
use rustix::process::{Resource, getrlimit};
use signal_hook::consts::SIGABRT;

use crate::error::Stop;

fn limit() -> Option<u64> {
    [Resource::As, Resource::Data].into_iter().filter_map(|resource| getrlimit(resource).current).min()
}

/// When an allocation fails, Rust says so and aborts. This turns that into an exit with status 1.
pub fn exit_if_exhausted() {
    if limit().is_some() {
        let _ = signal_hook::flag::register_conditional_shutdown(SIGABRT, 1, Arc::new(true.into()));
    }
}

/// Refuses at once a file that cannot fit.
pub fn check_room(name: &str, estimate: impl FnOnce() -> u64) -> Result<(), Stop> {
    let Some(limit) = limit() else { return Ok(()) };
    let needed = estimate();
    if needed <= limit {
        return Ok(());
    }
    let error = Diagnostic::file_error(format!("`{name}` is too large for the memory that mcc may use"));
    let figures = format!("it needs about {} MiB, and `ulimit` allows {}", needed >> 20, limit >> 20);
    Err(error
        .note(figures)
        .note("raise the limit, or split the program into files and compile each with `-c`")
        .into())
}
