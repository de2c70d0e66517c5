//! The front end for cheese-lang: from text to core.

pub mod format;
pub mod infer_results;
pub mod lex;
mod names;
pub mod parse;
pub mod resolve;
pub mod typecheck;

use mcc_ir::cheese::Type;
use mcc_ir::diagnostic::Diagnostic;

use crate::front::messages;
use crate::shared::Front;

/// Adds a message, which is only worked out if there is room for it: a suggestion costs a search
/// through all the names.
fn report(front: &mut Front, diagnostic: impl FnOnce() -> Diagnostic) {
    if !messages::has_enough_errors(front) {
        messages::report(front, diagnostic());
    }
}

/// How a fix writes the zero of a type.
fn zero_literal(ty: Type) -> &'static str {
    match ty {
        Type::Parmesan => "0",
        Type::Gorgonzola => "0.0",
        Type::Mozzarella => "\"\"",
        Type::Milk => "spoiled",
    }
}
