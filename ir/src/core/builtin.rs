//! The operations on strings. From the control-flow graph on, each is a call to an import.

use super::Type::{self, Bool, F64, I64, String};

pub const SLICE_OUT_OF_RANGE: &str = "slice out of range";
pub const END_OF_INPUT: &str = "end of input: there is no line left to read";
pub const OUT_OF_MEMORY: &str = "out of memory";

/// Defines [`Builtin`] from a table of names and signatures.
macro_rules! builtins {
    ($($(#[$doc:meta])* $variant:ident = $name:literal ($($param:ident),*) -> ($($result:ident),*),)*) => {
        /// Once references are counted, a builtin borrows its arguments and its caller owns its result,
        /// except where it says otherwise. Any that makes a string may fail with [`OUT_OF_MEMORY`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum Builtin { $($(#[$doc])* $variant,)* }

        impl Builtin {
            pub const ALL: &[Builtin] = &[$(Builtin::$variant,)*];

            /// The name of its import.
            pub fn name(self) -> &'static str {
                match self { $(Builtin::$variant => $name,)* }
            }

            pub fn params(self) -> &'static [Type] {
                match self { $(Builtin::$variant => &[$($param),*],)* }
            }

            pub fn results(self) -> &'static [Type] {
                match self { $(Builtin::$variant => &[$($result),*],)* }
            }
        }
    };
}

builtins! {
    /// Writes to standard output.
    Write = "string.write" (String) -> (),
    /// Flushes standard output, and writes a line to standard error.
    Report = "string.report" (String) -> (),
    /// Flushes standard output, and reads a line without its LF or CRLF. Fails with [`END_OF_INPUT`].
    ReadLine = "string.read_line" () -> (String),
    Length = "string.length" (String) -> (I64),
    /// The bytes from a start up to, but not including, an end. Fails with [`SLICE_OUT_OF_RANGE`].
    Slice = "string.slice" (String, I64, I64) -> (String),
    FromInteger = "string.from_integer" (I64) -> (String),
    /// The fewest digits that read back as the same value, with an exponent below 1e-4 and from 1e6 up.
    FromFloat = "string.from_float" (F64) -> (String),
    /// The number, or else zero; and whether the string is one.
    ToInteger = "string.to_integer" (String) -> (I64, Bool),
    ToFloat = "string.to_float" (String) -> (F64, Bool),
    /// What `+` becomes. It takes over its first argument, so that it can append in place.
    Concat = "string.concat" (String, String) -> (String),
    /// What `==` becomes.
    Equal = "string.equal" (String, String) -> (Bool),
    /// Whether a `Slice` would equal the last argument, without making it.
    SliceEqual = "string.slice_equal" (String, I64, I64, String) -> (Bool),
    /// For how many steps to the right, from a start and an end on, `SliceEqual` is surely false. It is
    /// never more than the last argument, read without a sign.
    Mismatches = "string.mismatches" (String, I64, I64, String, I64) -> (I64),
    /// The first seven bytes or fewer, as a little-endian number.
    Head = "string.head" (String) -> (I64),
    /// The same of the bytes from a start, under a mask that must keep none past the string's end.
    Peek = "string.peek" (String, I64, I64) -> (I64),
    /// Gives its argument, with one more reference.
    Retain = "string.retain" (String) -> (String),
    /// Gives up a reference. The last one frees the string.
    Release = "string.release" (String) -> (),
}

impl Builtin {
    pub fn named(name: &str) -> Option<Builtin> {
        Builtin::ALL.iter().copied().find(|builtin| builtin.name() == name)
    }

    /// Whether it only looks at its arguments.
    pub fn only_looks(self) -> bool {
        use Builtin::*;
        matches!(self, Length | Head | Peek | Mismatches | Equal | ToInteger | ToFloat)
    }

    /// Whether it may end in a run-time error, if only for lack of memory.
    pub fn may_fail(self) -> bool {
        use Builtin::*;
        matches!(self, ReadLine | Slice | SliceEqual | FromInteger | FromFloat | Concat)
    }
}
