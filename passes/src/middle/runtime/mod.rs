//! Run-time support: routines in IR text (the `.ir` files here), and the passes that call and supply them.

pub(crate) mod inline_runtime;
pub(crate) mod link_runtime;
pub(crate) mod lower_fail;
pub(crate) mod lower_io;
pub(crate) mod lower_strings;
mod messages;

use messages::Messages;

/// What mcc links into a program that it builds whole: as IR, and as C for a program that goes through C.
pub const GUARD_IR: &str = include_str!("guard.ir");
pub const GUARD_C: &str = include_str!("guard.c");
