//! Moves variables into the frame.

use mcc_ir::cfg::{Function, Op, Slot, Type, VariableId};
use mcc_ir::table::Table;

/// Turns each read and write of these variables into a load or store of a new slot, which takes over
/// what a debugger is told. Unlike a variable, a slot does not start as zero.
pub fn move_to_slots(function: &mut Function, variables: &[VariableId]) {
    let mut addresses = Table::new(&function.variables, None);
    for &variable in variables {
        let debug = function.variables[variable].debug.take();
        let label = function.fresh_label(function.variables[variable].label.name.clone());
        let slot = function.slots.alloc(Slot { label, bytes: 8, debug });
        addresses[variable] = Some(function.intern(Type::I64, Op::SlotAddress(slot)));
    }
    for inst in function.values.values_mut() {
        match inst.op {
            Op::Get(variable) if let Some(address) = addresses[variable] => inst.op = Op::Load(address),
            Op::Set(variable, value) if let Some(address) = addresses[variable] => {
                inst.op = Op::Store(address, value)
            }
            _ => {}
        }
    }
}
