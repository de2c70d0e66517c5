//! The orderings in the table that matter. Any order gives right programs; these give fast ones.

use super::table::PASSES;

/// The first pass has run before the second first does, for this reason.
#[rustfmt::skip]
const ORDERINGS: &[(&str, &str, &str)] = &[
    ("merge-calls", "tail-calls", "it needs both calls of a branching recursion to be calls still"),
    ("tail-calls", "inline", "a recursion that has become a loop can be inlined"),
    ("simplify", "gvn", "the division inside a remainder must not be shared with a later one, which may know more"),
    ("dce", "gvn", "it removes that division"),
    ("hash-switches", "switch-to-table", "it makes a sparse switch dense"),
    ("divide-by-constant", "licm", "hoisting moves code away from the tests that bound its operands"),
    ("divide-by-constant", "if-convert", "a select moves code away from the tests that bound its operands"),
    ("licm", "thread-jumps", "a threaded state machine is a loop with several entries, and nothing is hoisted from those"),
];

#[test]
fn the_table_keeps_every_ordering() {
    let place = |name| PASSES.iter().position(|pass| pass.name == name).expect(name);
    for &(first, second, reason) in ORDERINGS {
        assert!(place(first) < place(second), "`{first}` must run before `{second}`: {reason}");
    }
}
