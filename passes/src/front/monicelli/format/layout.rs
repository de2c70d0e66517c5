//! Decides what may come before each token: a new line, a break if the line is long, or no break at all.

use mcc_ir::monicelli::{Block, Kind, StatementKind, Syntax, Token, Tokens};
use rustc_hash::FxHashSet;

use crate::front::monicelli::parse::lookahead::{Reach, Reaches};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gap {
    /// The token starts a line of its own, indented this many steps.
    Line(usize),
    /// The statement must go on on the next line.
    Break,
    /// The statement may go on on the next line.
    MayBreak,
    NoBreak,
}

/// A form that has a say in line breaks inside it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    /// A call or a `vaffanzum` of 2.0, which ends before this token.
    Closed(usize),
    /// One of the original proposal, which a line break would end.
    OneLine,
    /// A case with no `o magari`, which must have its colon on its line.
    BareCase,
}

/// The offsets at which statements and cases begin.
#[derive(Default)]
struct Starts {
    statements: FxHashSet<u32>,
    cases: FxHashSet<u32>,
}

impl Starts {
    fn add(&mut self, block: &Block) {
        for statement in &block.statements {
            self.statements.insert(statement.span.start);
            match &statement.kind {
                StatementKind::Loop(body, _) => self.add(body),
                StatementKind::Branch(branch) => {
                    self.cases.extend(branch.cases.iter().map(|case| case.span.start));
                    let bodies = branch.cases.iter().map(|case| &case.body).chain(&branch.default);
                    bodies.for_each(|body| self.add(body));
                }
                _ => {}
            }
        }
    }
}

/// The gap before each token.
pub fn plan(tokens: &Tokens, syntax: &Syntax) -> Vec<Gap> {
    let mut starts = Starts::default();
    syntax.functions.values().filter_map(|function| function.body.as_ref()).for_each(|body| starts.add(body));
    let reaches = Reaches::new(&tokens.list);
    let (mut depth, mut forms) = (0, Vec::new());
    let mut previous = tokens.list[0];
    let mut is_first_case = false;
    let mut gaps = Vec::with_capacity(tokens.list.len());
    for (index, &token) in tokens.list.iter().enumerate() {
        let ends_form = leave_forms(&mut forms, index, token);
        let starts_case = starts.cases.contains(&token.span.start) && previous.kind != Kind::NextCase;
        gaps.push(match indentation(token.kind, &mut depth) {
            Some(steps) => Gap::Line(steps),
            None if starts_case => Gap::Line(depth - 1),
            None if starts.statements.contains(&token.span.start) => Gap::Line(depth),
            None if ends_form => Gap::Break,
            // On one line, these two would be a reserved phrase.
            None if previous.kind == Kind::With && tokens.names[token.name] == "rinforzino" => Gap::Break,
            None if matches!(forms.last(), Some(Form::OneLine | Form::BareCase)) => Gap::NoBreak,
            None if reads_well_apart(previous, token) => Gap::MayBreak,
            None => Gap::NoBreak,
        });
        if starts_case && !std::mem::take(&mut is_first_case) {
            forms.push(Form::BareCase);
        }
        match token.kind {
            Kind::Branch => is_first_case = true,
            Kind::Call | Kind::Return => forms.push(match reaches.of(index) {
                Reach::Closed(next) => Form::Closed(next),
                Reach::Open(_) => Form::OneLine,
            }),
            _ => {}
        }
        previous = token;
    }
    gaps
}

/// Drops the forms that end at this token. Says whether it is the line break before it that ends one.
fn leave_forms(forms: &mut Vec<Form>, index: usize, token: Token) -> bool {
    let mut needs_break = false;
    while let Some(form) = forms.pop_if(|form| match *form {
        Form::Closed(next) => next == index,
        Form::OneLine => token.starts_line || token.kind == Kind::CloseBrace,
        Form::BareCase => token.kind == Kind::Colon,
    }) {
        needs_break |= form == Form::OneLine;
    }
    needs_break
}

/// How far to indent a token that opens or closes a block. `depth` is that of the current statements.
fn indentation(kind: Kind, depth: &mut usize) -> Option<usize> {
    let (own, after) = match kind {
        Kind::Main | Kind::Function => (0, 1),
        Kind::CloseBrace | Kind::End => (0, 0),
        Kind::Loop => (*depth, *depth + 1),
        Kind::While => (*depth - 1, *depth - 1),
        Kind::Branch => (*depth, *depth + 2),
        Kind::NextCase | Kind::DefaultCase => (*depth - 1, *depth),
        Kind::EndOfBranch => (*depth - 2, *depth - 2),
        _ => return None,
    };
    *depth = after;
    Some(own)
}

fn reads_well_apart(previous: Token, token: Token) -> bool {
    match (previous.kind, token.kind) {
        (Kind::Operator(_) | Kind::NextCase, _) => false,
        (_, Kind::Comma | Kind::Period | Kind::Type(_) | Kind::Pointer | Kind::OpenBrace) => false,
        (Kind::Comma, _) => true,
        (_, next) => matches!(
            next,
            Kind::Operator(_) | Kind::Assign | Kind::With | Kind::EndOfList | Kind::Print | Kind::Call
        ),
    }
}
