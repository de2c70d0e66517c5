//! Moves what both arms of a branch work out to before the branch.
//!
//! ```text
//!      branch %c, b1, b2                   %p = mul f64 %x, %x
//! b1:  %p = mul f64 %x, %x  …      =>      branch %c, b1, b2
//! b2:  %q = mul f64 %x, %x  …
//! ```
//!
//! The work then need not wait for the test, and what is left of the arms may be short enough for `if-convert`.

use mcc_ir::cfg::{Exit, Function, Op, Type, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::shared::Context;
use crate::shared::analysis::is_speculatable;
use crate::shared::edit::Substitution;

/// So many instructions of each arm are looked at.
const LONGEST: usize = 32;

pub fn run(function: &mut Function, _: Context) {
    let (graph, mut substitution) = (function.flow_graph(), Substitution::default());
    // Inner branches come first, so that code can move up through several.
    for &block in graph.order().iter().rev() {
        let (Exit::Branch(_), [yes, no]) = (&function[block].exit, &function[block].edges[..]) else {
            continue;
        };
        let arms = [yes.target, no.target];
        if arms.iter().any(|&arm| graph.only_incoming(arm).is_none() || function[arm].insts.is_empty()) {
            continue;
        }
        let key = |substitution: &mut Substitution, inst: Value| {
            let mut op = function[inst].op.clone();
            op.map_operands(|operand| substitution.resolve(operand));
            (op, function[inst].ty)
        };
        // Comparisons stay with the branches that they fuse with.
        let may_move =
            |inst: &Value| is_speculatable(function, *inst) && !matches!(function[*inst].op, Op::Compare(..));
        let [first, second] =
            arms.map(|arm| function[arm].insts.iter().copied().take(LONGEST).filter(may_move));
        let in_first: FxHashMap<(Op, Type), Value> =
            first.map(|inst| (key(&mut substitution, inst), inst)).collect();
        // Equal operands are from before the branch, or have themselves moved.
        let (mut moved, mut gone) = (Vec::new(), FxHashSet::default());
        for inst in second {
            if let Some(&twin) = in_first.get(&key(&mut substitution, inst)) {
                substitution.replace(inst, twin);
                moved.extend(gone.insert(twin).then_some(twin));
                gone.insert(inst);
            }
        }
        if !moved.is_empty() {
            arms.into_iter().for_each(|arm| function[arm].insts.retain(|inst| !gone.contains(inst)));
            function[block].insts.extend(moved);
        }
    }
    substitution.apply(function);
}
