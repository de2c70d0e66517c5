//! A part left out of a call or a `vaffanzum`.
//!
//! Without its closing token, either one is read as the original proposal's form, which ends with its
//! line. If that goes wrong too, the 2.0 reading is the one to explain.

use mcc_ir::monicelli::Kind;

use super::super::errors::missing_token;
use super::super::lookahead::{Reach, Reaches, starts_operand};
use super::{Repair, Scene};

impl Scene<'_> {
    pub(super) fn omissions(&self) -> Vec<Repair> {
        let reaches = Reaches::new(self.tokens);
        let unclosed =
            (0..self.at).rev().filter(|&index| matches!(self.kind(index), Kind::Call | Kind::Return));
        let mut unclosed = unclosed.filter_map(|opener| match reaches.of(opener) {
            Reach::Open(stop) => Some((opener, stop)),
            Reach::Closed(_) => None,
        });
        let Some((opener, stop)) = unclosed.next().filter(|&(_, stop)| stop >= self.at) else {
            return Vec::new();
        };
        let has_more = starts_operand(self.kind(stop)) && !self.tokens[stop].starts_line;
        let kinds = match self.kind(opener) {
            Kind::Return => &[Kind::Bang][..],
            _ if !has_more => &[Kind::EndOfList],
            _ if stop == opener + 2 => &[Kind::With, Kind::EndOfList],
            _ => &[Kind::Comma, Kind::EndOfList],
        };
        let add = |&kind: &Kind| {
            let mut error = missing_token(self.tokens, stop, kind, self.source);
            if self.tokens[opener + 1..stop].iter().any(|token| token.starts_line) {
                error = error.related(self.tokens[opener].span, "to close this");
            }
            Repair::new(error, stop..stop, vec![self.inserted(stop, kind)])
        };
        kinds.iter().map(add).collect()
    }
}
