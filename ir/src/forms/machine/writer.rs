//! Machine code to JSON.

use rustc_hash::FxHashSet;

use crate::cfg::{Linkage, block_name, label_text};
use crate::forms::VERSION;
use crate::forms::json::{Json, object};
use crate::table::index;
use crate::x86::*;

pub fn write(module: &Module) -> Json {
    let defined = module.functions.iter().filter(|function| function.linkage != Linkage::Import);
    let functions = defined.map(|function| Writer { module, function, names: names(function) }.function());
    object! { "mcc-machine": VERSION, "functions": Json::list(functions) }
}

/// One for each virtual register, and no two alike.
fn names(function: &Function) -> Vec<String> {
    let mut taken = FxHashSet::default();
    let name = |number: usize| {
        let mut name = virtual_name(function, Reg::new_virtual(number));
        while !taken.insert(name.clone()) {
            name += &format!(".{number}");
        }
        name
    };
    (0..function.virtuals.len()).map(name).collect()
}

fn physical(registers: impl IntoIterator<Item = Reg>) -> Option<Json> {
    Json::any(registers.into_iter().map(Reg::physical_name))
}

struct Writer<'a> {
    module: &'a Module,
    function: &'a Function,
    names: Vec<String>,
}

impl Writer<'_> {
    fn function(&self) -> Json {
        let function = self.function;
        let is_float = |data: &Virtual| data.class == Class::Float && data.constant.is_none();
        let floats = function.virtuals.iter().zip(&self.names).filter(|(data, _)| is_float(data));
        object! {
            "name": format!("@{}", function.name),
            "lanes": function.in_lanes.then_some(true),
            "floats": (self.module.form < Form::Allocated).then(|| Json::list(floats.map(|(_, name)| name))),
            "tables": Json::any(function.jump_tables.iter().map(|table| Json::list(table.iter().copied()))),
            "blocks": Json::list(function.order.iter().map(|&block| self.block(&function[block]))),
        }
    }

    fn block(&self, block: &BlockData) -> Json {
        let edge = |edge: &Edge| {
            object! {
                "target": block_name(&self.function[edge.target].label),
                "args": Json::any(edge.args.iter().map(|&arg| self.reg(arg))),
                "chance": (block.edges.len() > 1).then_some(edge.chance),
            }
        };
        object! {
            "label": block_name(&block.label),
            "cold": block.cold.then_some(true),
            "frequency": (block.frequency > 0.0).then_some(block.frequency),
            "align": (block.alignment > 0).then_some(block.alignment),
            "params": Json::any(block.params.iter().map(|&param| self.reg(param))),
            "instructions": Json::list(block.insts.iter().map(|inst| self.inst(inst))),
            "edges": Json::list(block.edges.iter().map(edge)),
        }
    }

    fn inst(&self, inst: &Inst) -> Json {
        let callee = inst.op.callee().map(|callee| format!("@{}", self.module.functions[index(callee)].name));
        let is_for_allocation = self.module.form == Form::Coalesced;
        let demands =
            if is_for_allocation { inst.constraints(self.function) } else { Constraints::default() };
        let fixed = |reg: &Option<Reg>| reg.map_or("any".into(), Reg::physical_name);
        object! {
            "op": mnemonic(inst.op, inst.width),
            "callee": callee,
            "table": if let Op::JumpTable(table) = inst.op { Some(table) } else { None },
            "bytes": if let Op::GrowStack(bytes) = inst.op { Some(bytes) } else { None },
            "dests": Json::list(inst.defs.iter().map(|&reg| self.reg(reg))),
            "args": Json::list(inst.uses.iter().map(|&operand| self.operand(operand))),
            "tied": demands.tied.then_some(true),
            "fixed_dests": physical(demands.fixed_defs),
            "fixed_args": Json::any(demands.fixed_uses.iter().map(fixed)),
            "memory_arg": demands.memory_use,
            "clobbers": physical(demands.clobbers.iter()),
            "line": (inst.position.line > 0).then_some(inst.position.line),
        }
    }

    fn reg(&self, reg: Reg) -> Json {
        if !reg.is_virtual() {
            return reg.physical_name().into();
        }
        match (self.function[reg].constant, self.function[reg].class) {
            (Some(constant), Class::Integer) => object! { "int": self.operand(constant) },
            (Some(constant), Class::Float) => object! { "float": self.operand(constant) },
            (None, _) => (&self.names[reg.virtual_index()]).into(),
        }
    }

    fn operand(&self, operand: Operand) -> Json {
        match operand {
            Operand::Reg(reg) => self.reg(reg),
            Operand::Imm(value) => value.into(),
            Operand::AddressOf(base) => self.base(base),
            Operand::Mem(_) if let Some(slot) = self.function.spill_slot(operand) => {
                object! { "spill": index(slot) }
            }
            Operand::Mem(Address { base, index, scale, offset }) => object! {
                "base": self.base(base),
                "index": index.map(|reg| self.reg(reg)),
                "scale": (scale != 1).then_some(scale),
                "offset": (offset != 0).then_some(offset),
            },
        }
    }

    fn base(&self, base: Base) -> Json {
        match base {
            Base::None => None::<Json>.into(),
            Base::Reg(reg) => self.reg(reg),
            Base::Slot(slot) => label_text("&", &self.function.slots[slot].label).into(),
            Base::Incoming => "incoming".into(),
            Base::Outgoing => "outgoing".into(),
            Base::Global(global) => format!("@{}", self.module.globals[global].name).into(),
            Base::JumpTable(table) => format!("table{table}").into(),
            Base::FunctionStart => format!("@{}", self.function.name).into(),
        }
    }
}
