//! Tells the original proposal's forms from those of Monicelli 2.0, in linear time.
//!
//! A call or a `vaffanzum` is read across lines up to its `o scherziamo` or `!`, and ends with its line
//! only if it has none. Trying one reading and then the other would take exponential time on nested
//! calls, so one scan beforehand pairs each of them with its closing token, as if matching brackets.

use mcc_ir::monicelli::{Kind, Token};
use rustc_hash::FxHashMap;

/// How far the 2.0 reading of a call or a `vaffanzum` goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// It is closed, and this token comes after it.
    Closed(usize),
    /// It stops at this token, which is not the one that would close it.
    Open(usize),
}

/// The reach of each call and `vaffanzum`, by the index of its first token.
pub struct Reaches(FxHashMap<usize, Reach>);

impl Reaches {
    pub fn new(tokens: &[Token]) -> Reaches {
        let mut scan = Scan { tokens, at: 0, open: Vec::new(), reaches: FxHashMap::default() };
        while scan.at < tokens.len() {
            match tokens[scan.at].kind {
                Kind::Call | Kind::Return => scan.outermost(),
                _ => scan.at += 1,
            }
        }
        Reaches(scan.reaches)
    }

    pub fn of(&self, opener: usize) -> Reach {
        self.0[&opener]
    }

    pub fn is_closed(&self, opener: usize) -> bool {
        matches!(self.of(opener), Reach::Closed(_))
    }

    /// Whether the token at `start` begins a line of the form `[operator] expression :`.
    pub fn is_bare_case(&self, tokens: &[Token], start: usize) -> bool {
        if !tokens[start].starts_line {
            return false;
        }
        let kind = |at: usize| if at > start && tokens[at].starts_line { Kind::End } else { tokens[at].kind };
        let mut at = start + operator_length(tokens, start);
        loop {
            at = match kind(at) {
                Kind::Integer | Kind::Float | Kind::Name => at + 1,
                Kind::Article if kind(at + 1) == Kind::Name => at + 2,
                Kind::Call => match self.of(at) {
                    Reach::Closed(next) => next,
                    Reach::Open(_) => return false,
                },
                _ => return false,
            };
            at += usize::from(matches!(kind(at), Kind::Direction(_)));
            match kind(at) {
                Kind::Operator(_) => at += operator_length(tokens, at),
                next => return next == Kind::Colon,
            }
        }
    }
}

pub fn starts_operand(kind: Kind) -> bool {
    matches!(kind, Kind::Name | Kind::Integer | Kind::Float | Kind::Article | Kind::Call)
}

/// How many tokens the operator here has, if there is one: a shift includes its `per`.
fn operator_length(tokens: &[Token], at: usize) -> usize {
    match tokens[at].kind {
        Kind::Operator(shift) if shift.is_shift() && matches!(tokens[at + 1].kind, Kind::Operator(_)) => 2,
        Kind::Operator(_) => 1,
        _ => 0,
    }
}

struct Scan<'a> {
    tokens: &'a [Token],
    at: usize,
    /// The calls, and perhaps one `vaffanzum` below them, that the scan is inside.
    open: Vec<usize>,
    reaches: FxHashMap<usize, Reach>,
}

impl Scan<'_> {
    fn kind(&self) -> Kind {
        self.tokens[self.at].kind
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.kind() == kind;
        self.at += usize::from(found);
        found
    }

    fn settle_innermost(&mut self, reach: Reach) {
        self.reaches.extend(self.open.pop().map(|opener| (opener, reach)));
    }

    fn is_in_call(&self) -> bool {
        self.open.last().is_some_and(|&opener| self.tokens[opener].kind == Kind::Call)
    }

    /// Scans a call or a `vaffanzum` and all the calls inside it.
    fn outermost(&mut self) {
        if self.eat(Kind::Return) {
            self.open.push(self.at - 1);
        }
        loop {
            self.operand();
            if !self.reach_next_operand() {
                break;
            }
        }
        while self.is_in_call() {
            self.settle_innermost(Reach::Open(self.at));
        }
        let reach = if self.kind() == Kind::Bang { Reach::Closed(self.at + 1) } else { Reach::Open(self.at) };
        self.settle_innermost(reach);
    }

    /// Passes the next number or variable, entering the calls on the way to it.
    fn operand(&mut self) {
        while self.eat(Kind::Call) {
            self.open.push(self.at - 1);
            self.eat(Kind::Name);
            let has_argument = self.eat(Kind::With) && starts_operand(self.kind());
            if !has_argument {
                if self.kind() != Kind::EndOfList {
                    self.settle_innermost(Reach::Open(self.at));
                }
                return;
            }
        }
        self.eat(Kind::Article);
        self.at += usize::from(matches!(self.kind(), Kind::Name | Kind::Integer | Kind::Float));
    }

    /// Closes the calls that end here. Says whether another operand follows inside what is still open.
    fn reach_next_operand(&mut self) -> bool {
        while !self.open.is_empty() {
            match self.kind() {
                Kind::Direction(_) => self.at += 1,
                Kind::EndOfList if self.is_in_call() => {
                    self.at += 1;
                    self.eat(Kind::Question);
                    self.settle_innermost(Reach::Closed(self.at));
                }
                Kind::Operator(_) => {
                    self.at += operator_length(self.tokens, self.at);
                    return true;
                }
                _ => return self.is_in_call() && self.eat(Kind::Comma),
            }
        }
        false
    }
}
