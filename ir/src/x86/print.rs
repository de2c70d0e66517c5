//! Machine code as text: `results = operation.width operands`.

use super::{Address, Base, Block, Cc, Class, Edge, Function, Inst, Module, Op, Operand, Reg, SlotId, Width};
use crate::cfg::{Label, Linkage};
use crate::listing::{Listing, commas};
use crate::table::index;

pub fn print(module: &Module) -> Listing {
    let mut listing = Listing::default();
    let defined = module.functions.iter().filter(|function| function.linkage != Linkage::Import);
    for (n, function) in defined.enumerate() {
        if n > 0 {
            listing.blank();
        }
        Printer { module, function }.function(&mut listing);
    }
    listing
}

/// One instruction, without the edges of a terminator.
pub fn show_inst(module: &Module, function: &Function, inst: &Inst) -> String {
    Printer { module, function }.inst(inst)
}

pub fn show_operand(module: &Module, function: &Function, operand: Operand) -> String {
    Printer { module, function }.operand(&operand)
}

struct Printer<'a> {
    module: &'a Module,
    function: &'a Function,
}

/// `unnamed` goes before a bare number.
fn label(label: &Label, unnamed: &str) -> Option<String> {
    match (&label.name, label.number) {
        (Some(name), Some(number)) => Some(format!("{name}.{number}")),
        (Some(name), None) => Some(name.to_string()),
        (None, number) => number.map(|number| format!("{unnamed}{number}")),
    }
}

fn condition(cc: Cc) -> String {
    format!("{cc:?}").to_lowercase().replace("float", "f")
}

/// The operation's name, with its width unless that is 64 or follows from the name.
pub fn mnemonic(op: Op, width: Width) -> String {
    let float = |width| if width == Width::W32 { "ss" } else { "sd" };
    let suffix = float(width);
    let name = match op {
        Op::Move => "mov".into(),
        Op::ParallelMove => "moves".into(),
        Op::Movsx(from) => format!("movsx{}", from as u8),
        Op::Movzx(from) => format!("movzx{}", from as u8),
        Op::Set(cc) => return format!("set{}", condition(cc)),
        Op::Cmov(cc) => format!("cmov{}", condition(cc)),
        Op::FloatAdd | Op::FloatSub | Op::FloatMul | Op::FloatDiv | Op::FloatMin | Op::FloatMax => {
            return format!("{op:?}{suffix}").to_lowercase().replace("float", "");
        }
        Op::FloatLt => return format!("cmplt{suffix}"),
        Op::FloatLe => return format!("cmple{suffix}"),
        Op::FloatAnd => return "andps".into(),
        Op::FloatAndNot => return "andnps".into(),
        Op::FloatOr => return "orps".into(),
        Op::FloatCmp => return format!("ucomi{suffix}"),
        Op::IntToFloat(from) => {
            return format!("cvtsi{}2{suffix}", if from == Width::W32 { "l" } else { "" });
        }
        Op::FloatToInt(from) => format!("cvtt{}2si", float(from)),
        Op::FloatSqrt => return if width == Width::W32 { "sqrtss" } else { "sqrtsd" }.into(),
        Op::FloatToFloat => return if width == Width::W32 { "cvtsd2ss" } else { "cvtss2sd" }.into(),
        Op::Vector(op) => {
            // A predicate or a direction follows the name, as its number.
            let (name, floats) =
                (format!("v{op:?}").to_lowercase(), if width == Width::W32 { "ps" } else { "pd" });
            return name
                .split_once('(')
                .map_or(format!("{name}{floats}"), |(name, number)| format!("{name}{floats}({number}"));
        }
        Op::MoveBits => "movq".into(),
        Op::Call(..) => "call".into(),
        Op::GrowStack(_) => "grow".into(),
        Op::Jump | Op::JumpTable(_) | Op::TailCall(_) => "jmp".into(),
        Op::JumpIf(cc) => format!("j{}", condition(cc)),
        Op::Return => "ret".into(),
        op => format!("{op:?}").to_lowercase(),
    };
    if width == Width::W64 { name } else { format!("{name}.{}", width as u8) }
}

pub fn virtual_name(function: &Function, reg: Reg) -> String {
    format!("%{}", label(&function[reg].label, "").unwrap_or_else(|| format!("t{}", reg.virtual_index())))
}

impl Printer<'_> {
    fn function(&self, listing: &mut Listing) {
        let function = self.function;
        listing.line(0, function.position.line, format_args!("function @{} {{", function.name));
        for &block in &function.order {
            let data = &function[block];
            let mut heading = format!("{}:", self.block_with(block, &data.params));
            if data.cold {
                heading.insert_str(0, "cold ");
            }
            if data.alignment > 0 {
                heading += &format!("  # aligned to {}", data.alignment);
            }
            listing.line(0, 0, heading);
            for inst in &data.insts {
                let mut text = self.inst(inst);
                if inst.op.is_terminator() && !data.edges.is_empty() {
                    let edge = |edge: &Edge| self.block_with(edge.target, &edge.args);
                    text += &match inst.op {
                        Op::JumpTable(table) => {
                            let entries = &function.jump_tables[table as usize];
                            format!(
                                " to [{}]",
                                commas(entries.iter().map(|&n| edge(&data.edges[n as usize])))
                            )
                        }
                        _ => format!(" {}", commas(data.edges.iter().map(edge))),
                    };
                }
                listing.line(1, inst.position.line, text);
            }
        }
        listing.line(0, 0, "}");
    }

    fn block_with(&self, block: Block, registers: &[Reg]) -> String {
        let name = label(&self.function[block].label, "b").unwrap_or_default();
        match registers {
            [] => name,
            _ => format!("{name}({})", commas(registers.iter().map(|&reg| self.reg(reg)))),
        }
    }

    fn inst(&self, inst: &Inst) -> String {
        let mut text = match inst.op {
            Op::GrowStack(bytes) if bytes < 0 => format!("rsp = add rsp, {}", -bytes),
            Op::GrowStack(bytes) => format!("rsp = sub rsp, {bytes}"),
            op => mnemonic(op, inst.width),
        };
        if let Some(callee) = inst.op.callee() {
            text = format!("{text} @{}", self.module.functions[index(callee)].name);
        }
        if !inst.defs.is_empty() {
            text = format!("{} = {text}", commas(inst.defs.iter().map(|&reg| self.reg(reg))));
        }
        if !inst.uses.is_empty() {
            text = format!("{text} {}", commas(inst.uses.iter().map(|operand| self.operand(operand))));
        }
        text
    }

    fn reg(&self, reg: Reg) -> String {
        if !reg.is_virtual() {
            return if self.function.in_lanes {
                reg.physical_name().replace("xmm", "ymm")
            } else {
                reg.physical_name()
            };
        }
        let data = &self.function[reg];
        match data.constant {
            Some(Operand::Imm(bits)) if data.class == Class::Float => format!("%({bits:#x})"),
            Some(constant) => format!("%({})", self.operand(&constant)),
            None => virtual_name(self.function, reg),
        }
    }

    fn operand(&self, operand: &Operand) -> String {
        match *operand {
            Operand::Reg(reg) => self.reg(reg),
            Operand::Imm(number) if i32::try_from(number).is_ok() => number.to_string(),
            Operand::Imm(bits) => format!("{bits:#x}"),
            Operand::Mem(address) => self.address(address),
            Operand::AddressOf(base) => self.base(base).unwrap_or_default(),
        }
    }

    fn address(&self, address: Address) -> String {
        let mut terms: Vec<String> = self.base(address.base).into_iter().collect();
        terms.extend(address.index.map(|reg| match address.scale {
            1 => self.reg(reg),
            scale => format!("{}*{scale}", self.reg(reg)),
        }));
        match address.offset {
            0 => format!("[{}]", terms.join(" + ")),
            offset => format!(
                "[{} {} {}]",
                terms.join(" + "),
                if offset < 0 { '-' } else { '+' },
                offset.unsigned_abs()
            ),
        }
    }

    fn slot(&self, slot: SlotId) -> String {
        label(&self.function.slots[slot].label, "").unwrap_or_else(|| format!("spill{}", index(slot)))
    }

    fn base(&self, base: Base) -> Option<String> {
        Some(match base {
            Base::None => return None,
            Base::Reg(reg) => self.reg(reg),
            Base::Slot(slot) => format!("&{}", self.slot(slot)),
            Base::Incoming => "incoming".into(),
            Base::Outgoing => "outgoing".into(),
            Base::Global(global) => format!("@{}", self.module.globals[global].name),
            Base::JumpTable(table) => format!("table{table}"),
            Base::FunctionStart => format!("@{}", self.function.name),
        })
    }
}
