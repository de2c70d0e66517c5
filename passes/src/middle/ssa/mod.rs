//! Into SSA form.

pub mod construct;
pub mod internalize;
pub mod pin_variables;
