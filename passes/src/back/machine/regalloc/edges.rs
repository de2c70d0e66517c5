//! Makes each edge turn the registers that one block leaves into those that the next expects.
//!
//! Only registers need looking at, so an edge costs the same however many values are live across it.

use mcc_ir::x86::{Block, Edge, Inst, Op, Operand, Width};

use super::Allocator;
use super::registers::{Held, Snapshot};
use crate::back::machine::edge_code::EdgeCode;

impl Allocator<'_> {
    pub(super) fn connect_edges(&mut self) {
        let mut edge_code = EdgeCode::default();
        let at_entry = std::mem::take(&mut self.at_entry);
        for block in self.function.order.clone() {
            let left = self.at_exit[block].take().expect("every block has been allocated");
            for n in 0..self.function[block].edges.len() {
                let expected = at_entry[self.function[block].edges[n].target]
                    .as_ref()
                    .expect("every block has been allocated");
                if left != *expected {
                    let code = self.code_for_edge(block, n, &left, expected);
                    edge_code.insert(self.function, block, n, code);
                }
            }
        }
        edge_code.finish(self.function);
    }

    fn code_for_edge(&mut self, block: Block, n: usize, left: &Snapshot, expected: &Snapshot) -> Vec<Inst> {
        let Edge { target, chance, .. } = self.function[block].edges[n];
        let (frequency, position) =
            (self.function[block].frequency * chance, self.function[block].terminator().position);
        let same_value =
            |state: &Snapshot, held: &Held| state.iter().find(|other| other.value == held.value).copied();

        let mut code = Vec::new();
        for held in left.iter().filter(|held| held.dirty) {
            let is_live =
                || self.forecast.ranges.is_live(held.value, self.forecast.ranges.span(target).start);
            if same_value(expected, held).map_or_else(is_live, |there| !there.dirty) {
                code.push(self.spills.store(*held, frequency, position, self.function));
            }
        }
        let mut moves = Inst::new(Op::ParallelMove, Width::W64, [], [], position);
        for held in expected {
            let source =
                same_value(left, held).map_or_else(|| self.home(held.value), |here| Operand::Reg(here.reg));
            if source != Operand::Reg(held.reg) {
                moves.defs.push(held.reg);
                moves.uses.push(source);
            }
        }
        if !moves.defs.is_empty() {
            code.push(moves);
        }
        code
    }
}
