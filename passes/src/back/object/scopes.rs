//! Works out which stretches of a function's code can see each variable, so that a debugger finds
//! the right one of two that share a name.
//!
//! A variable's scope is a stretch of source text, and every instruction has a source position.
//!
//! ```text
//! voglio x, Necchi                 the function: x
//! stuzzica voglio x, Sassaroli       a scope in it, for the loop's code: x
//! ```

use std::cmp::Reverse;
use std::ops::Range;

use mcc_ir::object::Function;
use mcc_ir::source::Position;
use rustc_hash::FxHashSet;

#[derive(Default)]
pub struct Scope {
    /// An earlier scope. The first is the function itself.
    pub parent: usize,
    /// Indices into [`Function::variables`].
    pub variables: Vec<usize>,
    /// Its code, that of the scopes within it included.
    pub code: Vec<Range<u32>>,
    end: Position,
}

pub fn scopes(function: &Function) -> Vec<Scope> {
    let (mut scopes, starts) = nest(function);
    let mut current = 0;
    for &(offset, position) in function.positions.iter().filter(|(_, position)| position.line != 0) {
        let passed = &starts[..starts.partition_point(|&(start, _)| start <= position)];
        let next = passed.last().map_or(0, |&(_, scope)| scope);
        cross(&mut scopes, current, next, offset);
        current = next;
    }
    cross(&mut scopes, current, 0, function.bytes.len() as u32);
    scopes
}

/// The tree of scopes, and the source positions at which the innermost one changes, in rising order.
fn nest(function: &Function) -> (Vec<Scope>, Vec<(Position, usize)>) {
    let variable = |number: usize| &function.variables[number].0;
    let mut order: Vec<usize> = (0..function.variables.len()).collect();
    order.sort_by_key(|&number| (variable(number).declared, Reverse(variable(number).scope_end)));
    let end = order.iter().map(|&number| variable(number).scope_end).max().unwrap_or_default();
    let mut scopes = vec![Scope { end, ..Scope::default() }];
    let mut starts = Vec::new();
    let mut names = FxHashSet::default();
    let mut current = 0;
    let leave_before = |position, mut scope: usize, scopes: &[Scope], starts: &mut Vec<_>| {
        while scope != 0 && scopes[scope].end < position {
            let end = scopes[scope].end;
            scope = scopes[scope].parent;
            starts.push((Position { column: end.column + 1, ..end }, scope));
        }
        scope
    };
    for number in order {
        let variable = variable(number);
        current = leave_before(variable.declared, current, &scopes, &mut starts);
        // A name that may hide another must do so only from its declaration on.
        let may_hide = !names.insert(&variable.name);
        if !variable.is_parameter && (may_hide || variable.scope_end < scopes[current].end) {
            let end = variable.scope_end.min(scopes[current].end).max(variable.declared);
            scopes.push(Scope { parent: current, end, ..Scope::default() });
            current = scopes.len() - 1;
            starts.push((variable.declared, current));
        }
        scopes[current].variables.push(number);
    }
    leave_before(Position { file: u32::MAX, ..end }, current, &scopes, &mut starts);
    (scopes, starts)
}

/// At `offset` the code passes from one scope to another: closes and opens those on the way.
fn cross(scopes: &mut [Scope], mut from: usize, mut to: usize, offset: u32) {
    // A scope comes after its parent, so the later of two is never the other's ancestor.
    while from != to {
        if from > to {
            scopes[from].code.last_mut().expect("the scope was entered").end = offset;
            scopes[from].code.pop_if(|code| code.start == code.end);
            from = scopes[from].parent;
        } else {
            scopes[to].code.push(offset..offset);
            to = scopes[to].parent;
        }
    }
}
