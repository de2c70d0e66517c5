//! Interpreters: what a program means, written without a compiler. If two stages of one program have
//! different outcomes, a pass between them is wrong.

pub mod core;
mod library;
mod scan;
pub mod ssa;
mod streams;
mod string_heap;
mod strings;

use std::fmt;

use crate::source::Position;

pub use streams::Streams;
pub use string_heap::StringHeap;

/// The exit status, or why there is none.
pub type Outcome = Result<i32, Stop>;

/// Why a program did not come to its end.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// A run-time error. The native program writes this as a line to standard error, and aborts.
    Error {
        file: String,
        position: Position,
        message: String,
    },
    OutOfFuel,
    OutOfStack,
    /// Something that only the native program can do, such as calling C.
    Unsupported(String),
    /// Something that no correct pass would have it do, such as using a freed string.
    Invalid(String),
    /// Standard output cannot be written.
    Output(std::io::ErrorKind),
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Stop::Error { file, position, message } => {
                write!(f, "{file}:{}:{}: {message}", position.line, position.column)
            }
            Stop::OutOfFuel => f.write_str("the program has run for as long as it was allowed to"),
            Stop::OutOfStack => f.write_str("stack overflow: the recursion is too deep"),
            Stop::Unsupported(what) | Stop::Invalid(what) => f.write_str(what),
            Stop::Output(kind) => write!(f, "cannot write the program's output: {kind}"),
        }
    }
}

impl std::error::Error for Stop {}

impl From<std::io::Error> for Stop {
    fn from(error: std::io::Error) -> Stop {
        Stop::Output(error.kind())
    }
}

/// All that a run leaves behind.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transcript {
    pub outcome: Outcome,
    pub output: Vec<u8>,
    /// What the program itself wrote to standard error. A run-time error is in `outcome` instead.
    pub errors: Vec<u8>,
}

/// Runs an interpreter on streams in memory.
pub fn capture(mut input: &[u8], run: impl FnOnce(&mut Streams) -> Outcome) -> Transcript {
    let (mut output, mut errors) = (Vec::new(), Vec::new());
    let outcome = run(&mut Streams::new(&mut input, &mut output, &mut errors));
    Transcript { outcome, output, errors }
}
