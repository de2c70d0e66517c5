//! The orderings in the table that matter. Any order gives right programs; these give fast ones.

use super::pass::Stage;
use super::table::PASSES;

/// The first run of the first pass comes before the last run of the second, for this reason.
#[rustfmt::skip]
const ORDERINGS: &[(&str, &str, &str)] = &[
    ("specialize-recursion", "find-switches", "it finds the base case by a comparison"),
    ("specialize-recursion", "memoize", "the last levels are then too cheap to be looked up"),
    ("precompute", "memoize", "a function that has a table cannot be run at compile time"),
    ("memoize", "tail-calls", "it needs both calls of a branching recursion to be calls still"),
    ("tail-calls", "inline", "a recursion that has become a loop can be inlined"),
    ("inline", "compare-in-place", "a slice may be compared in another function"),
    ("compare-in-place", "closed-forms", "a search is a loop that compares in place"),
    ("licm", "closed-forms", "a bound must be from outside the loop"),
    ("closed-forms", "open-strings", "it must see a comparison of a slice as one call"),
    ("inline", "outline-rounds", "lanes cannot call the program's functions"),
    ("closed-forms", "outline-rounds", "no rounds at all are faster than rounds in lanes"),
    ("outline-rounds", "divide-by-constant", "lanes can divide, but have no upper half of a product"),
    ("outline-rounds", "switch-to-table", "lanes cannot load"),
    ("outline-rounds", "exact-floats", "it writes the rounds"),
    ("exact-floats", "mask-branches", "its guards are branches"),
    ("mask-branches", "widen", "all lanes must take the same branches"),
    ("hash-switches", "switch-to-table", "it makes a sparse switch dense"),
    ("reduce-sums", "version-loops", "a remainder that is seldom taken needs no copy of its loop"),
    ("version-loops", "divide-by-constant", "it provides the ranges"),
    ("version-loops", "invariant-divisors", "it provides the ranges, and with them a division needs no branch"),
    ("reassociate", "licm", "it brings the terms that a loop does not change together"),
    ("divide-by-constant", "if-convert", "a select moves code away from the tests that bound its operands"),
    ("invariant-divisors", "thread-jumps", "a threaded state machine is a loop with several entries, and has no preheader"),
    ("hoist-common", "if-convert", "it shortens the arms"),
    ("if-convert", "trial-division", "its tests of size would split the arms, and hide what a round waits for"),
    ("if-convert", "narrow-division", "its test of size would split the arms"),
    ("if-convert", "split-tests", "it turns flags into tests, and would join the branches again"),
    ("trial-division", "narrow-division", "it looks for divisions that are still whole"),
    ("fold-ranges", "reduce-strength", "a running sum has no known range"),
];

#[test]
fn the_table_keeps_every_ordering() {
    let optimizations: Vec<_> =
        PASSES.iter().filter(|pass| pass.stage == Stage::Optimize).map(|pass| pass.name).collect();
    for &(first, second, reason) in ORDERINGS {
        let earlier = optimizations.iter().position(|&name| name == first).expect(first);
        let later = optimizations.iter().rposition(|&name| name == second).expect(second);
        assert!(earlier < later, "`{first}` must run before `{second}`: {reason}");
    }
}
