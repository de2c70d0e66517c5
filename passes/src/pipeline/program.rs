//! A program at any point of its way.

use mcc_ir::{cfg, cheese, core, monicelli, object, x86};

/// The program, in the language that the last pass left it in.
#[derive(Clone, Debug)]
pub enum Program {
    Bytes(Vec<u8>),
    /// It is in the compilation's source.
    Text,
    MonicelliTokens(monicelli::Tokens),
    MonicelliSyntax(monicelli::Syntax),
    CheeseTokens(cheese::Tokens),
    CheeseSyntax(cheese::Syntax),
    Core(core::Program),
    Cfg(cfg::Module),
    Machine(x86::Module),
    Code(object::Code),
    /// The code, and the object file made of it.
    Object(object::Code, Vec<u8>),
}
