//! Run-time support: routines in IR text (the `.ir` files here), and the passes that call and supply them.

pub mod inline_runtime;
pub mod link_runtime;
pub mod lower_fail;
pub mod lower_io;
pub mod lower_strings;
mod messages;

use messages::Messages;
