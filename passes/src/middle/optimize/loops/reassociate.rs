//! Regroups a short sum of integers in a loop, so that less of it has to wait for the previous round.
//!
//! ```text
//! loop(%s):  %1 = add i64 %s, %x             loop(%s):  %2 = add i64 %x, %y
//!            %t = add i64 %1, %y      =>                %t = add i64 %s, %2
//!            jump loop(%t)                              jump loop(%t)
//! ```
//!
//! Two terms that the loop does not change are brought together too, for `licm` to hoist.

use mcc_ir::cfg::BinaryOp::{Add, Sub};
use mcc_ir::cfg::{Function, Op, Value};
use mcc_ir::table::Table;

use crate::shared::Context;
use crate::shared::analysis::{Analyses, defining_blocks, is_speculatable, use_counts};

/// How many instructions back a term is followed.
const DEPTH: usize = 4;

pub fn run(function: &mut Function, _: Context) {
    let loops = function.loops();
    if loops.is_empty() {
        return;
    }
    let (uses, homes) = (use_counts(function), defining_blocks(function));
    // For a value that is passed round a loop, the parameter that it becomes.
    let mut becomes = Table::new(&function.values, None);
    for edge in function.blocks.values().flat_map(|block| &block.edges) {
        let Some(this) = loops.headed_by(edge.target) else { continue };
        for (&arg, &param) in edge.args.iter().zip(&function[edge.target].params) {
            if homes[arg].is_some_and(|home| loops.of(home) == Some(this)) {
                becomes[arg] = Some(param);
            }
        }
    }
    for &block in loops.order() {
        let Some(this) = loops.of(block) else { continue };
        let is_invariant = |value: Value| homes[value].is_some_and(|home| !loops.contains(this, home));
        let old = std::mem::take(&mut function[block].insts);
        for outer in old {
            if let Op::Binary(second @ (Add | Sub), inner, c) = function[outer].op
                && let Op::Binary(first @ (Add | Sub), mut a, mut b) = function[inner].op
                && function[outer].ty.is_integer()
                && uses[inner] == 1
                && homes[inner] == Some(block)
            {
                if first == Add && (becomes[outer] == Some(b) || is_invariant(a)) {
                    (a, b) = (b, a);
                }
                let waits = [b, c].iter().any(|&term| depends_on(function, term, a, DEPTH));
                if becomes[outer] == Some(a) && !waits || is_invariant(b) && is_invariant(c) {
                    // (a ± b) ± c = a ± (b ± c)
                    let pair = Op::Binary(if first == second { Add } else { Sub }, b, c);
                    let pair = function.add_value(pair, function[outer].ty, function[outer].position);
                    function[block].insts.push(pair);
                    function[outer].op = Op::Binary(first, a, pair);
                }
            }
            function[block].insts.push(outer);
        }
    }
}

fn depends_on(function: &Function, value: Value, source: Value, depth: usize) -> bool {
    let mut depends = value == source;
    if depth > 0 && is_speculatable(function, value) {
        function[value]
            .op
            .for_each_operand(|operand| depends |= depends_on(function, operand, source, depth - 1));
    }
    depends
}
