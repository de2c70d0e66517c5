//! Replaces a load by the value that was just stored at that address, or loaded from it.
//!
//! ```text
//! store i64 @count, %n             store i64 @count, %n
//! %m = load i64 @count     =>      print i64 %n
//! print i64 %m
//! ```
//!
//! What memory holds is followed through blocks with one way in, and forgotten where paths meet.

use mcc_ir::cfg::{BlockData, Function, Op, Value};
use mcc_ir::table::Table;

use crate::shared::Context;
use crate::shared::edit::Substitution;

/// How many addresses are remembered at a time.
const REMEMBERED: usize = 16;

pub fn run(function: &mut Function, context: Context) {
    if !function.instructions().any(|inst| matches!(function[inst].op, Op::Load(_))) {
        return;
    }
    let graph = function.flow_graph();
    let mut substitution = Substitution::default();
    // Pairs of an address and the value there.
    let mut at_exit: Table<BlockData, Vec<(Value, Value)>> = Table::new(&function.blocks, Vec::new());
    for &block in graph.order() {
        let mut memory = graph.only_incoming(block).map_or(Vec::new(), |(source, _)| at_exit[source].clone());
        for &inst in &function[block].insts {
            match function[inst].op {
                Op::Load(address) => {
                    let address = substitution.resolve(address);
                    let ty = function[inst].ty;
                    match memory.iter().find(|&&(at, value)| at == address && function[value].ty == ty) {
                        Some(&(_, value)) => substitution.replace(inst, value),
                        None => memory.push((address, inst)),
                    }
                }
                Op::Store(address, value) => {
                    let address = substitution.resolve(address);
                    memory.retain(|&(at, _)| are_apart(function, at, address));
                    memory.push((address, value));
                }
                _ if context.purity.of_inst(function, inst).writes_memory => memory.clear(),
                _ => {}
            }
            if memory.len() > REMEMBERED {
                memory.remove(0);
            }
        }
        at_exit[block] = memory;
    }
    substitution.apply(function);
}

/// Two globals or slots never overlap. A computed address may point anywhere.
fn are_apart(function: &Function, first: Value, second: Value) -> bool {
    let is_named = |address: Value| matches!(function[address].op, Op::GlobalAddress(_) | Op::SlotAddress(_));
    first != second && is_named(first) && is_named(second)
}
