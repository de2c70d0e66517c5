//! Turns each switch into a search tree. Its leaves are comparisons, bit tests, or switches that are
//! dense enough for a jump table.
//!
//! ```text
//! switch %x, default b0,             %x < 700
//!   1: b1, 2: b2, 3: b3, 4: b4,  =>    yes: switch %x, default b0, 1: b1, 2: b2, 3: b3, 4: b4
//!   700: b5, 800..899: b6, …           no:  %x = 700?  %x - 800 ≤ 99?  …
//! ```

use mcc_ir::cfg::{BinaryOp, Case, Condition, Edge, Exit, Function, Type, Value};
use mcc_ir::table::ids;

use crate::shared::Context;
use crate::shared::edit::{Builder, extent, remove_unreachable_blocks, suits_jump_table, switch_of};

/// Up to this many cases are tried one after another.
const LINEAR_CASES: usize = 3;

pub fn run(function: &mut Function, context: Context) {
    let mut changed = false;
    for block in ids(&function.blocks) {
        let Exit::Switch(value, cases) = &function[block].exit else { continue };
        if suits_jump_table(cases) && bit_test_edge(cases).is_none() {
            context.remark(function[block].position, || format!("{} cases became a jump table", cases.len()));
            continue;
        }
        let (value, cases, ty) = (*value, cases.clone(), function[*value].ty);
        let (edges, position) =
            (std::mem::take(&mut function[block].edges).into_vec(), function[block].position);
        context.remark(position, || format!("{} cases became a search", cases.len()));
        let mut search = Search { builder: Builder::new(function, block, position), value, edges };
        let start = search.among(&cases, ty.min(), ty.max());
        function[block].set_exit(Exit::Jump, [start]);
        changed = true;
    }
    if changed {
        // The cases may have covered every value, and left the default unused.
        remove_unreachable_blocks(function);
    }
}

/// The edge that all these cases take, if they fit in the bits of one word.
fn bit_test_edge(cases: &[Case]) -> Option<usize> {
    (cases.len() > 2 && extent(cases) < 64 && cases.iter().all(|case| case.edge == cases[0].edge))
        .then(|| cases[0].edge)
}

struct Search<'a> {
    builder: Builder<'a>,
    value: Value,
    edges: Vec<Edge>,
}

impl Search<'_> {
    /// The way to the right case, for a value that is known to lie from `low` to `high`.
    fn among(&mut self, cases: &[Case], low: i64, high: i64) -> Edge {
        match cases {
            [] => return self.edges[0].clone(),
            [only] if only.low <= low && high <= only.high => return self.edges[only.edge].clone(),
            _ => {}
        }
        let block = self.builder.add_block();
        self.builder.block = block;
        let (exit, edges) = if let Some(edge) = bit_test_edge(cases) {
            (Exit::Branch(self.bit_test(cases)), vec![self.edges[edge].clone(), self.edges[0].clone()])
        } else if suits_jump_table(cases) {
            switch_of(self.value, self.edges[0].clone(), cases, &self.edges)
        } else if cases.len() <= LINEAR_CASES {
            let (holds, first) = (self.holds(cases[0], low, high), cases[0]);
            let rest = self.among(&cases[1..], if first.low <= low { first.high + 1 } else { low }, high);
            (Exit::Branch(holds), vec![self.edges[first.edge].clone(), rest])
        } else {
            let (lower, upper) = cases.split_at(cases.len() / 2);
            let pivot = upper[0].low;
            let is_lower = self.builder.compare_constant(Condition::Lt, self.value, pivot);
            (Exit::Branch(is_lower), vec![self.among(lower, low, pivot - 1), self.among(upper, pivot, high)])
        };
        self.builder.block = block;
        self.builder.exit(exit, edges);
        Edge::to(block)
    }

    fn holds(&mut self, case: Case, low: i64, high: i64) -> Value {
        let builder = &mut self.builder;
        if case.low == case.high {
            builder.compare_constant(Condition::Eq, self.value, case.low)
        } else if case.low <= low {
            builder.compare_constant(Condition::Le, self.value, case.high)
        } else if high <= case.high {
            builder.compare_constant(Condition::Ge, self.value, case.low)
        } else {
            builder.is_within(self.value, case.low, case.high)
        }
    }

    fn bit_test(&mut self, cases: &[Case]) -> Value {
        let first = cases[0].low;
        let members = cases.iter().flat_map(|case| case.low..=case.high);
        let builder = &mut self.builder;
        let mask = builder.constant(Type::I64, members.fold(0, |mask, member| mask | 1 << (member - first)));
        let wide = builder.convert(self.value, Type::I64);
        let offset = builder.binary_constant(BinaryOp::Add, wide, first.wrapping_neg());
        let shifted = builder.binary(BinaryOp::UShr, mask, offset);
        let in_word = builder.compare_constant(Condition::ULt, offset, 64);
        let in_word = builder.convert(in_word, Type::I64);
        let bit = builder.binary(BinaryOp::And, shifted, in_word);
        builder.compare_constant(Condition::Ne, bit, 0)
    }
}
