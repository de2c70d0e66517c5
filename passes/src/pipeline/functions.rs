//! Runs a pass on each function of a module, in parallel when that pays, and catches its panics.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::LazyLock;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::pass::Pass;

/// Below this many instructions, waking other threads costs more than it saves.
const PARALLEL_SIZE: usize = 4_000;
/// Each thread costs megabytes of memory, and with this many the front end takes most of the time.
const MOST_THREADS: usize = 4;

/// `None` if there is only one processor, or the system allows no more threads.
static POOL: LazyLock<Option<ThreadPool>> = LazyLock::new(|| {
    let threads = std::thread::available_parallelism().map_or(1, usize::from).min(MOST_THREADS);
    (threads > 1).then(|| ThreadPoolBuilder::new().num_threads(threads).build().ok())?
});

/// What went wrong inside mcc.
pub struct Fault {
    /// Of several that ran together.
    pub pass: Option<&'static str>,
    pub function: Option<String>,
    pub message: String,
}

pub fn catching<T>(work: impl FnOnce() -> T) -> Result<T, Fault> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let text =
            panic.downcast_ref::<&str>().copied().or(panic.downcast_ref::<String>().map(String::as_str));
        Fault { pass: None, function: None, message: text.unwrap_or("it panicked").to_string() }
    })
}

/// The same, for work that this pass is to answer for.
pub fn blaming<T>(pass: &Pass, work: impl FnOnce() -> T) -> Result<T, Fault> {
    catching(work).map_err(|fault| Fault { pass: Some(pass.name), ..fault })
}

/// What the runner needs to know about a function in any language.
pub struct Job<T> {
    name: String,
    size: usize,
    input: T,
}

impl<T> Job<T> {
    pub fn new((name, size): (String, usize), input: T) -> Job<T> {
        Job { name, size, input }
    }
}

/// The results are in the order of the jobs, however many threads there are.
pub fn run_all<T: Send, R: Send>(
    jobs: Vec<Job<T>>,
    work: impl Fn(T) -> Result<R, Fault> + Sync,
) -> Result<Vec<R>, Fault> {
    let sizes = || jobs.iter().map(|job| job.size);
    // One huge function gains nothing from other threads.
    let shared_size = sizes().sum::<usize>() - sizes().max().unwrap_or(0);
    let run = |job: Job<T>| work(job.input).map_err(|fault| Fault { function: Some(job.name), ..fault });
    let in_parallel =
        |jobs: Vec<Job<T>>| jobs.into_par_iter().map(run).collect::<Vec<_>>().into_iter().collect();
    if shared_size >= PARALLEL_SIZE {
        // A caller that has a pool of its own keeps to it.
        if rayon::current_thread_index().is_some() {
            return in_parallel(jobs);
        }
        if let Some(pool) = &*POOL {
            return pool.install(|| in_parallel(jobs));
        }
    }
    jobs.into_iter().map(run).collect()
}
