//! What passes of any stage may use. Nothing here knows a pass.

pub mod analysis;
pub mod c_library;
mod context;
pub mod edit;
pub mod options;

pub use context::{Context, Front, Remark};
