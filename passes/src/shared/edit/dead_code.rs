//! Removes what nothing needs. The `dce` pass does nothing else; passes that write whole functions use it too.

use mcc_ir::cfg::{Function, Value};
use mcc_ir::table::{Table, index};

use super::retain_params;
use crate::shared::analysis::{Lists, Purity};

/// Gives the instructions that it has removed.
pub fn remove_dead_code(function: &mut Function, purity: &Purity) -> Vec<Value> {
    let mut needed: Vec<Value> = Vec::new();
    let mut arguments = Vec::new();
    for block in function.blocks.values() {
        needed.extend(block.insts.iter().filter(|&&inst| !purity.of_inst(function, inst).is_removable()));
        needed.extend(block.exit.operands());
        for edge in &block.edges {
            let params = function[edge.target].params.iter().map(|&param| index(param) as u32);
            arguments.extend(params.zip(edge.args.iter().copied()));
        }
    }
    let arguments = Lists::group(function.values.len(), &arguments);

    let mut live = Table::new(&function.values, false);
    while let Some(value) = needed.pop() {
        if !std::mem::replace(&mut live[value], true) {
            function[value].op.for_each_operand(|operand| needed.push(operand));
            needed.extend(arguments.get(index(value)));
        }
    }

    let dead = function.instructions().filter(|&inst| !live[inst]).collect();
    function.blocks.values_mut().for_each(|block| block.insts.retain(|&inst| live[inst]));
    retain_params(function, |param| live[param]);
    dead
}
