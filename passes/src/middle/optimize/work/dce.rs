//! Removes instructions and block parameters whose values nothing needs.
//!
//! ```text
//! %a = mul i64 %x, 3
//! %b = add i64 %a, 1       =>      print i64 %x
//! print i64 %x
//! ```
//!
//! Everything is dead until an effect or an exit needs it, so values that only feed each other round a
//! loop go too. A division that may be by zero stays, and so does a call that may never return.

use mcc_ir::cfg::{Function, Op, Value};
use mcc_ir::table::{Table, index};

use crate::shared::Context;
use crate::shared::analysis::Lists;
use crate::shared::edit::retain_params;

pub fn run(function: &mut Function, context: Context) {
    let purity = context.purity;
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

    for inst in
        function.instructions().filter(|&inst| !live[inst] && matches!(function[inst].op, Op::Call(..)))
    {
        context.remark(function[inst].position, || "dropped a call whose result is not used".into());
    }
    function.blocks.values_mut().for_each(|block| block.insts.retain(|&inst| live[inst]));
    retain_params(function, |param| live[param]);
}
