//! The arms of a branch or switch that only work out values for a common destination.

use mcc_ir::cfg::{Block, BlockData, Edge, Exit, Function, Value};
use mcc_ir::table::Table;

use super::is_speculatable;

/// A longer block is not looked into.
const LONGEST: usize = 16;

/// What happens along one edge.
pub struct Arm<'a> {
    /// Plain arithmetic that runs on this edge alone.
    pub insts: &'a [Value],
    /// Where it ends up. None is a return.
    pub destination: Option<Block>,
    /// The arguments for the destination, or the results.
    pub values: &'a [Value],
}

impl<'a> Arm<'a> {
    /// `entries` has the number of edges into each block.
    pub fn along(function: &'a Function, entries: &Table<BlockData, u32>, edge: &'a Edge) -> Arm<'a> {
        let block = &function[edge.target];
        let is_plain = block.params.is_empty()
            && !block.cold
            && (entries[edge.target] == 1 || block.insts.is_empty())
            && block.insts.len() <= LONGEST
            && block.insts.iter().all(|&inst| is_speculatable(function, inst));
        match &block.exit {
            Exit::Jump if is_plain => Arm {
                insts: &block.insts,
                destination: Some(block.edges[0].target),
                values: &block.edges[0].args,
            },
            Exit::Return(values) if is_plain => Arm { insts: &block.insts, destination: None, values },
            _ => Arm { insts: &[], destination: Some(edge.target), values: &edge.args },
        }
    }
}
