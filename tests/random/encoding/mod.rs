//! Decodes the bytes that `encode` made, and compares them with the machine code that was meant.
//!
//! Both sides are spelled as text. What was meant is spelled here from the instruction set's manual, with
//! no help from the encoder's tables.

mod vectors;

use iced_x86::{Instruction, Mnemonic, OpKind, Register};
use mcc_ir::cfg::Linkage;
use mcc_ir::object::{self, Decoded, Reference, Target, disassemble};
use mcc_ir::table::{Table, index};
use mcc_ir::x86::{Address, Base, Block, Cc, Class, Function, Inst, Module, Op, Operand, Reg, Width};
use mcc_passes::options::Language;
use mcc_passes::pipeline::{Program, with_deep_stack};

use crate::campaign::trials;
use crate::{generate, lanes};

#[test]
fn the_bytes_decode_to_what_was_meant() {
    with_deep_stack(|| {
        let usual = (0..60).flat_map(|seed| trials(Language::Monicelli, generate::monicelli(seed), seed));
        for trial in usual.chain((0..40).flat_map(lanes::generated)) {
            let Program::Machine(module) = trial.run_until("encode").0.program else {
                panic!("no machine code")
            };
            let Program::Code(code) = trial.run_until("emit").0.program else { panic!("no bytes") };
            for (number, encoded) in code.definitions() {
                check_function(&module, &module.functions[number], encoded);
            }
        }
    });
}

fn check_function(module: &Module, function: &Function, encoded: &object::Function) {
    let all: Vec<Decoded> = disassemble(encoded).collect();
    let decoded: Vec<&Decoded> = all.iter().filter(|it| it.instruction.mnemonic() != Mnemonic::Nop).collect();
    let number_at = |offset: u32| {
        assert!(all.iter().any(|it| it.offset == offset), "{offset} is inside an instruction");
        decoded.partition_point(|it| it.offset < offset)
    };
    // For each block, the numbers of its first instruction and of its jumps.
    let (mut starts, mut jumps) = (Table::new(&function.blocks, 0), Table::new(&function.blocks, 0..0));
    let mut next = 0;
    for (place, &block) in function.order.iter().enumerate() {
        starts[block] = next;
        let whole_frame = 8 * function.saved_registers.len() as i64 + i64::from(function.frame_bytes);
        let mut speller =
            Speller { module, function, depth: 8 + if function[block].framed { whole_frame } else { 0 } };
        for inst in &function[block].insts {
            for meant in speller.spell_in_lanes(inst).unwrap_or_else(|| speller.spell(inst)) {
                assert_eq!(spell_decoded(decoded[next]), meant, "in `{}`, for {inst:?}", function.name);
                let frame = encoded.frames.iter().rfind(|(offset, _)| *offset <= decoded[next].offset);
                assert_eq!(
                    frame.map_or(8, |(_, frame)| frame.size.into()),
                    speller.depth,
                    "the unwinder is misled"
                );
                next += 1;
            }
            speller.depth += match inst.op {
                Op::Push => 8,
                Op::Pop => -8,
                Op::GrowStack(bytes) => bytes.into(),
                _ => 0,
            };
        }
        jumps[block] = next..next + jump_count(function, block, function.order.get(place + 1).copied());
        next = jumps[block].end;
    }
    assert_eq!(next, decoded.len(), "bytes are left over in `{}`", function.name);

    for &block in &function.order {
        let start_of = |edge: usize| starts[function[block].edges[edge].target];
        let op = function[block].terminator().op;
        if let Op::JumpTable(table) = op {
            let meant = function.jump_tables[table as usize].iter().map(|&edge| start_of(edge as usize));
            assert!(meant.eq(encoded.jump_tables[table as usize].iter().map(|&offset| number_at(offset))));
        }
        for flags in (0..16).filter(|_| matches!(op, Op::Jump | Op::JumpIf(_))) {
            let mut own_jumps = decoded[jumps[block].clone()].iter().map(|it| &it.instruction);
            let taken = own_jumps.find(|jump| holds(decoded_condition(jump), flags));
            let arrives = taken.map_or(jumps[block].end, |jump| number_at(jump.near_branch32()));
            let edge = matches!(op, Op::JumpIf(cc) if !holds(Some(cc), flags));
            assert_eq!(
                arrives,
                start_of(edge.into()),
                "in `{}`, {op:?} with the flags {flags:04b}",
                function.name
            );
        }
    }
}

fn jump_count(function: &Function, block: Block, next: Option<Block>) -> usize {
    let falls_through = function[block].edges.iter().any(|edge| Some(edge.target) == next);
    usize::from(!falls_through)
        + match function[block].terminator().op {
            Op::Jump => 0,
            Op::JumpIf(Cc::FloatE | Cc::FloatNe) => 2,
            Op::JumpIf(_) => 1,
            _ => return 0,
        }
}

fn decoded_condition(jump: &Instruction) -> Option<Cc> {
    use Cc::*;
    let is_named = |cc: &Cc| lower_case(jump.mnemonic()) == format!("j{}", lower_case(cc));
    let condition = [E, Ne, L, Ge, G, Le, B, Ae, A, Be, P, Np].into_iter().find(is_named);
    assert!(
        condition.is_some() || jump.mnemonic() == Mnemonic::Jmp,
        "a jump was meant, not {:?}",
        jump.code()
    );
    condition
}

fn holds(condition: Option<Cc>, flags: u8) -> bool {
    let [zero, less, carry, parity] = [1, 2, 4, 8].map(|bit| flags & bit != 0);
    match condition {
        None => true,
        Some(Cc::E) => zero,
        Some(Cc::L) => less,
        Some(Cc::Le) => less || zero,
        Some(Cc::B) => carry,
        Some(Cc::Be) => carry || zero,
        Some(Cc::P) => parity,
        Some(Cc::FloatE) => zero && !parity,
        Some(other) => !holds(Some(other.negated()), flags),
    }
}

fn lower_case(name: impl std::fmt::Debug) -> String {
    format!("{name:?}").to_lowercase()
}

fn spell_decoded(Decoded { instruction, reference, .. }: &Decoded) -> String {
    let bits = if instruction.mnemonic() == Mnemonic::Lea { 0 } else { instruction.memory_size().size() * 8 };
    let name = |register: Register| (register != Register::None).then(|| lower_case(register));
    let operands = (0..instruction.op_count()).map(|place| match (instruction.op_kind(place), *reference) {
        (OpKind::Register, _) => lower_case(instruction.op_register(place)),
        (OpKind::NearBranch64, Some(Reference::Relocated(target, 0))) => format!("{target:?}"),
        (OpKind::Memory, Some(Reference::Relocated(target, offset))) => {
            format!("[{target:?} + {offset}]:{bits}")
        }
        (OpKind::Memory, Some(Reference::Offset(offset))) => format!("[start + {offset}]:{bits}"),
        (OpKind::Memory, None) => {
            let index =
                name(instruction.memory_index()).map(|index| (index, instruction.memory_index_scale()));
            spell_address(
                name(instruction.memory_base()),
                index,
                instruction.memory_displacement64() as i64,
                bits,
            )
        }
        (OpKind::Immediate8, _) => (instruction.immediate8() as i8).to_string(),
        (OpKind::Immediate32, _) => (instruction.immediate32() as i32).to_string(),
        _ => instruction.try_immediate(place).map_or("?".to_string(), |number| (number as i64).to_string()),
    });
    line(&lower_case(instruction.mnemonic()), &operands.collect::<Vec<_>>())
}

fn spell_address(base: Option<String>, index: Option<(String, u32)>, offset: i64, bits: usize) -> String {
    format!("[{base:?} + {index:?} + {offset}]:{bits}")
}

fn line(mnemonic: &str, operands: &[String]) -> String {
    format!("{mnemonic} {}", operands.join(", "))
}

fn is_float(reg: Reg) -> bool {
    reg.physical_class() == Class::Float
}

fn register(reg: Reg, bits: usize) -> String {
    let whole = reg.physical_name();
    match (reg.number(), bits) {
        (0..8, 8) => format!("{}l", whole[1..].trim_end_matches('x')),
        (0..8, 32) => format!("e{}", &whole[1..]),
        (8..16, 8) => format!("{whole}l"),
        (8..16, 32) => format!("{whole}d"),
        _ => whole,
    }
}

fn clear(reg: Reg) -> String {
    line(if is_float(reg) { "xorps" } else { "xor" }, &[register(reg, 32), register(reg, 32)])
}

fn float_suffix(bits: usize) -> &'static str {
    if bits == 32 { "ss" } else { "sd" }
}

struct Speller<'a> {
    module: &'a Module,
    function: &'a Function,
    /// How far `rsp` is below the caller's.
    depth: i64,
}

impl Speller<'_> {
    fn spell(&self, inst: &Inst) -> Vec<String> {
        let (bits, own_name) = (inst.width as usize, lower_case(inst.op));
        let result = || register(inst.defs[0], bits);
        let [a, b] = [0, 1].map(|n| move || self.operand(inst.uses[n], bits));
        let b_or_immediate = || self.operand_or_immediate(inst.uses[1], bits);
        let suffix = float_suffix(bits);
        let only = match inst.op {
            Op::Entry | Op::Jump | Op::JumpIf(_) => return Vec::new(),
            Op::Move => self.copy(inst.defs[0], inst.uses[0]),
            Op::Load => self.load(inst.defs[0], inst.uses[0], inst.width),
            Op::Movzx(from) => self.load(inst.defs[0], inst.uses[0], from),
            Op::Spill | Op::Store if inst.uses[1].as_reg().is_some_and(is_float) => {
                line(&format!("mov{suffix}"), &[a(), b()])
            }
            Op::Spill | Op::Store => line("mov", &[a(), b_or_immediate()]),
            Op::Swap if is_float(inst.defs[0]) => {
                return [[a(), b()], [b(), a()], [a(), b()]].map(|pair| line("xorps", &pair)).into();
            }
            Op::Swap => line("xchg", &[a(), b()]),
            Op::Lea => line("lea", &[result(), self.operand(inst.uses[0], 0)]),
            Op::Zero => clear(inst.defs[0]),
            Op::Imul if b_or_immediate().parse::<i32>().is_ok() => {
                line("imul", &[result(), a(), b_or_immediate()])
            }
            Op::Add | Op::Sub | Op::And | Op::Or | Op::Xor | Op::Imul => {
                line(&own_name, &[result(), b_or_immediate()])
            }
            Op::Cmp | Op::Test => line(&own_name, &[a(), b_or_immediate()]),
            Op::Neg => line("neg", &[result()]),
            Op::Shl | Op::Sar | Op::Shr | Op::Ror => {
                line(&own_name, &[result(), self.operand_or_immediate(inst.uses[1], 8)])
            }
            Op::Shlx | Op::Sarx | Op::Shrx => line(&own_name, &[result(), a(), b()]),
            Op::Bsr | Op::Popcnt => line(&own_name, &[result(), a()]),
            Op::Cpuid | Op::Xgetbv => line(&own_name, &[]),
            Op::Vector(_) => panic!("the function is not in lanes"),
            Op::Movsx(from) => line(
                if from == Width::W32 { "movsxd" } else { "movsx" },
                &[result(), self.operand(inst.uses[0], from as usize)],
            ),
            Op::ImulHigh => line("imul", &[b()]),
            Op::MulHigh => line("mul", &[b()]),
            Op::Idiv => return vec![line(if bits == 64 { "cqo" } else { "cdq" }, &[]), line("idiv", &[b()])],
            Op::Div => return vec![clear(Reg::RDX), line("div", &[b()])],
            Op::DivHigh => return vec![clear(Reg::RAX), line("div", &[b()])],
            Op::Set(cc) => line(&format!("set{}", lower_case(cc)), &[register(inst.defs[0], 8)]),
            Op::Cmov(cc) => line(&format!("cmov{}", lower_case(cc)), &[result(), b()]),
            Op::FloatAdd | Op::FloatSub | Op::FloatMul | Op::FloatDiv | Op::FloatMin | Op::FloatMax => {
                let name = own_name.replace("float", "") + suffix;
                if self.function.avx {
                    line(&format!("v{name}"), &[result(), a(), b()])
                } else {
                    line(&name, &[result(), b()])
                }
            }
            Op::FloatLt | Op::FloatLe => {
                let predicate = if inst.op == Op::FloatLt { "1" } else { "2" };
                line(&format!("cmp{suffix}"), &[result(), b(), predicate.to_string()])
            }
            Op::FloatAnd => line("andps", &[result(), b()]),
            Op::FloatAndNot => line("andnps", &[result(), b()]),
            Op::FloatOr => line("orps", &[result(), b()]),
            Op::FloatCmp => line(&format!("ucomi{suffix}"), &[a(), b()]),
            Op::IntToFloat(from) => {
                let converts =
                    line(&format!("cvtsi2{suffix}"), &[result(), self.operand(inst.uses[0], from as usize)]);
                return vec![clear(inst.defs[0]), converts];
            }
            Op::FloatToInt(from) => line(
                &format!("cvtt{}2si", float_suffix(from as usize)),
                &[result(), self.operand(inst.uses[0], from as usize)],
            ),
            Op::FloatToFloat => {
                let from = if bits == 32 { 64 } else { 32 };
                let converts = line(
                    &format!("cvt{}2{suffix}", float_suffix(from)),
                    &[result(), self.operand(inst.uses[0], from)],
                );
                return (inst.uses[0] != inst.defs[0].into())
                    .then(|| clear(inst.defs[0]))
                    .into_iter()
                    .chain([converts])
                    .collect();
            }
            Op::FloatSqrt => line(&format!("sqrt{suffix}"), &[a(), a()]),
            Op::MoveBits => line("movq", &[result(), a()]),
            Op::Call(callee, _) | Op::TailCall(callee) => {
                let floats = inst.used_registers().filter(|&reg| is_float(reg)).count();
                let is_import = self.module.functions[index(callee)].linkage == Linkage::Import;
                let name = if inst.op.is_terminator() { "jmp" } else { "call" };
                let transfer = line(name, &[format!("{:?}", Target::Function(callee))]);
                return is_import
                    .then(|| self.copy(Reg::RAX, Operand::Imm(floats as i64)))
                    .into_iter()
                    .chain([transfer])
                    .collect();
            }
            Op::Push => line("push", &[a()]),
            Op::Pop => line("pop", &[result()]),
            Op::GrowStack(bytes) => line(
                if bytes > 0 { "sub" } else { "add" },
                &[register(Reg::RSP, 64), bytes.abs().to_string()],
            ),
            Op::Probe => line("or", &[self.memory(Address::at(Base::Outgoing, 0), 64), "0".to_string()]),
            Op::JumpTable(_) => line("jmp", &[a()]),
            Op::Return => line("ret", &[]),
            Op::Trap => line("ud2", &[]),
            Op::ParallelMove => panic!("a parallel move is left"),
        };
        vec![only]
    }

    fn copy(&self, to: Reg, from: Operand) -> String {
        let whole = register(to, 64);
        match from {
            Operand::Reg(from) if is_float(to) => line("movaps", &[whole, register(from, 64)]),
            Operand::Imm(0) if is_float(to) => clear(to),
            // Writing the lower half clears the upper.
            Operand::Imm(number @ 0..=0xFFFF_FFFF) if !is_float(to) => {
                line("mov", &[register(to, 32), (number as i32).to_string()])
            }
            Operand::Imm(number) if !is_float(to) => line("mov", &[whole, number.to_string()]),
            Operand::AddressOf(Base::Global(global))
                if self.module.globals[global].linkage == Linkage::Import =>
            {
                line("mov", &[whole, format!("[{:?} + 0]:64", Target::GotEntry(global))])
            }
            Operand::AddressOf(base) => line("lea", &[whole, self.memory(Address::at(base, 0), 0)]),
            _ => self.load(to, from, Width::W64),
        }
    }

    fn load(&self, to: Reg, from: Operand, width: Width) -> String {
        let (bits, from) = (width as usize, self.operand(from, width as usize));
        let suffix = if is_float(to) {
            float_suffix(bits)
        } else if bits == 8 {
            "zx"
        } else {
            ""
        };
        line(&format!("mov{suffix}"), &[register(to, bits.max(32)), from])
    }

    fn operand_or_immediate(&self, operand: Operand, bits: usize) -> String {
        match operand {
            Operand::Imm(number) if i32::try_from(number).is_ok() => number.to_string(),
            _ => self.operand(operand, bits),
        }
    }

    fn operand(&self, operand: Operand, bits: usize) -> String {
        match operand {
            Operand::Reg(reg) => register(reg, bits),
            Operand::Imm(number) => format!("[{:?} + 0]:{bits}", Target::Constant(number as u64)),
            Operand::Mem(address) => self.memory(address, bits),
            Operand::AddressOf(_) => panic!("only a move takes an address"),
        }
    }

    fn memory(&self, Address { base, index, scale, offset }: Address, bits: usize) -> String {
        let (base, start) = match base {
            Base::None => (None, 0),
            Base::Reg(reg) => (Some(reg), 0),
            Base::Slot(slot) => (Some(Reg::RSP), self.function.slots[slot].offset.into()),
            Base::Incoming => (Some(Reg::RSP), self.depth),
            Base::Outgoing => (Some(Reg::RSP), 0),
            Base::Global(global) => return format!("[{:?} + {offset}]:{bits}", Target::Global(global)),
            Base::JumpTable(table) => return format!("[{:?} + {offset}]:{bits}", Target::JumpTable(table)),
            Base::FunctionStart => return format!("[start + {offset}]:{bits}"),
        };
        let index = index.map(|reg| (reg.physical_name(), scale.into()));
        spell_address(base.map(Reg::physical_name), index, start + i64::from(offset), bits)
    }
}
