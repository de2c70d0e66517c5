//! The languages that a program goes through on its way from text to machine code: their data,
//! printers, verifiers and interpreters. Nothing here transforms a program.
//!
//! [`monicelli`] or [`cheese`] → [`core`] → [`cfg`](mod@cfg) (first with variables, then in SSA form) →
//! [`x86`] → [`object`]
//!
//! This crate is internal to mcc: its interface may change in any release.

pub mod cfg;
pub mod cheese;
pub mod core;
pub mod diagnostic;
pub mod forms;
pub mod graph;
pub mod interpret;
pub mod listing;
pub mod monicelli;
pub mod object;
pub mod source;
pub mod table;
pub mod text;
mod types;
pub mod x86;
