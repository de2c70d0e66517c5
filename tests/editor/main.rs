//! `mcc lsp` as editors meet it, and the grammars.

mod client;
mod features;
mod protocol;
#[path = "../support/mod.rs"]
mod support;
mod tools;
