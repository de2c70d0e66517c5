//! Builds the syntax tree, by recursive descent.
//!
//! ```text
//! x come fosse 1 più 2 per y    =>    assign x = 1 + (2 * y)
//! ```
//!
//! The original proposal's forms become the same trees as their 2.0 equivalents. Which reading applies
//! is settled by looking ahead (`lookahead.rs`), so the parser never backtracks.
//!
//! After an error the parser skips to the next statement. That is crude, so the usual slips are then
//! repaired in the tokens (`repair/`), and the file is parsed again as it was meant.

mod errors;
mod excess;
mod expression;
mod function;
pub(super) mod lookahead;
mod parser;
mod repair;
mod statement;

use mcc_ir::monicelli::{Syntax, Tokens};

use crate::front::messages;
use crate::shared::Front;

pub fn run(mut tokens: Tokens, front: &mut Front) -> Syntax {
    let (syntax, mut errors) = repair::parse_with_repairs(&mut tokens, front.source);
    mcc_ir::diagnostic::sort(&mut errors);
    for error in errors {
        messages::report(front, error);
    }
    Syntax { names: tokens.names, ..syntax }
}
