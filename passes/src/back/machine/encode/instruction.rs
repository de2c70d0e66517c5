//! Picks the encoding for each instruction. In these tables the 32-bit form comes before the 64-bit one.

use iced_x86::Code::{self, *};
use iced_x86::{Instruction, Register};
use mcc_ir::cfg::{FunctionId, Linkage};
use mcc_ir::object::Target;
use mcc_ir::table::index;
use mcc_ir::x86::{Address, Base, Cc, Class, Inst, Op, Operand, Reg, Width};

use super::emitter::{Arg, Emitter, register};

type ByWidth = [Code; 2];

/// For an operand in a register or memory, a small immediate, and a 32-bit immediate.
#[rustfmt::skip]
fn arithmetic_forms(op: Op) -> [ByWidth; 3] {
    match op {
        Op::Add => [[Add_r32_rm32, Add_r64_rm64], [Add_rm32_imm8, Add_rm64_imm8], [Add_rm32_imm32, Add_rm64_imm32]],
        Op::Sub => [[Sub_r32_rm32, Sub_r64_rm64], [Sub_rm32_imm8, Sub_rm64_imm8], [Sub_rm32_imm32, Sub_rm64_imm32]],
        Op::And => [[And_r32_rm32, And_r64_rm64], [And_rm32_imm8, And_rm64_imm8], [And_rm32_imm32, And_rm64_imm32]],
        Op::Or  => [[Or_r32_rm32,  Or_r64_rm64],  [Or_rm32_imm8,  Or_rm64_imm8],  [Or_rm32_imm32,  Or_rm64_imm32]],
        Op::Xor => [[Xor_r32_rm32, Xor_r64_rm64], [Xor_rm32_imm8, Xor_rm64_imm8], [Xor_rm32_imm32, Xor_rm64_imm32]],
        Op::Cmp => [[Cmp_r32_rm32, Cmp_r64_rm64], [Cmp_rm32_imm8, Cmp_rm64_imm8], [Cmp_rm32_imm32, Cmp_rm64_imm32]],
        Op::Test => [[Test_rm32_r32, Test_rm64_r64], [Test_rm32_imm32, Test_rm64_imm32], [Test_rm32_imm32, Test_rm64_imm32]],
        _ => [[Imul_r32_rm32, Imul_r64_rm64], [Imul_r32_rm32_imm8, Imul_r64_rm64_imm8], [Imul_r32_rm32_imm32, Imul_r64_rm64_imm32]],
    }
}

/// For a count in `cl`, and an immediate count.
#[rustfmt::skip]
fn shift_forms(op: Op) -> [ByWidth; 2] {
    match op {
        Op::Shl => [[Shl_rm32_CL, Shl_rm64_CL], [Shl_rm32_imm8, Shl_rm64_imm8]],
        Op::Sar => [[Sar_rm32_CL, Sar_rm64_CL], [Sar_rm32_imm8, Sar_rm64_imm8]],
        Op::Shr => [[Shr_rm32_CL, Shr_rm64_CL], [Shr_rm32_imm8, Shr_rm64_imm8]],
        _       => [[Ror_rm32_CL, Ror_rm64_CL], [Ror_rm32_imm8, Ror_rm64_imm8]],
    }
}

/// For SSE, and for AVX.
#[rustfmt::skip]
fn float_forms(op: Op) -> [ByWidth; 2] {
    match op {
        Op::FloatAdd => [[Addss_xmm_xmmm32, Addsd_xmm_xmmm64], [VEX_Vaddss_xmm_xmm_xmmm32, VEX_Vaddsd_xmm_xmm_xmmm64]],
        Op::FloatSub => [[Subss_xmm_xmmm32, Subsd_xmm_xmmm64], [VEX_Vsubss_xmm_xmm_xmmm32, VEX_Vsubsd_xmm_xmm_xmmm64]],
        Op::FloatMul => [[Mulss_xmm_xmmm32, Mulsd_xmm_xmmm64], [VEX_Vmulss_xmm_xmm_xmmm32, VEX_Vmulsd_xmm_xmm_xmmm64]],
        Op::FloatDiv => [[Divss_xmm_xmmm32, Divsd_xmm_xmmm64], [VEX_Vdivss_xmm_xmm_xmmm32, VEX_Vdivsd_xmm_xmm_xmmm64]],
        Op::FloatMin => [[Minss_xmm_xmmm32, Minsd_xmm_xmmm64], [VEX_Vminss_xmm_xmm_xmmm32, VEX_Vminsd_xmm_xmm_xmmm64]],
        _            => [[Maxss_xmm_xmmm32, Maxsd_xmm_xmmm64], [VEX_Vmaxss_xmm_xmm_xmmm32, VEX_Vmaxsd_xmm_xmm_xmmm64]],
    }
}

/// For a short jump, for `set`, and for `cmov`.
#[rustfmt::skip]
pub(super) fn conditional_forms(cc: Cc) -> (Code, Code, ByWidth) {
    match cc {
        Cc::E  => (Je_rel8_64,  Sete_rm8,  [Cmove_r32_rm32,  Cmove_r64_rm64]),
        Cc::Ne => (Jne_rel8_64, Setne_rm8, [Cmovne_r32_rm32, Cmovne_r64_rm64]),
        Cc::L  => (Jl_rel8_64,  Setl_rm8,  [Cmovl_r32_rm32,  Cmovl_r64_rm64]),
        Cc::Ge => (Jge_rel8_64, Setge_rm8, [Cmovge_r32_rm32, Cmovge_r64_rm64]),
        Cc::G  => (Jg_rel8_64,  Setg_rm8,  [Cmovg_r32_rm32,  Cmovg_r64_rm64]),
        Cc::Le => (Jle_rel8_64, Setle_rm8, [Cmovle_r32_rm32, Cmovle_r64_rm64]),
        Cc::B  => (Jb_rel8_64,  Setb_rm8,  [Cmovb_r32_rm32,  Cmovb_r64_rm64]),
        Cc::Ae => (Jae_rel8_64, Setae_rm8, [Cmovae_r32_rm32, Cmovae_r64_rm64]),
        Cc::A  => (Ja_rel8_64,  Seta_rm8,  [Cmova_r32_rm32,  Cmova_r64_rm64]),
        Cc::Be => (Jbe_rel8_64, Setbe_rm8, [Cmovbe_r32_rm32, Cmovbe_r64_rm64]),
        Cc::P  => (Jp_rel8_64,  Setp_rm8,  [Cmovp_r32_rm32,  Cmovp_r64_rm64]),
        Cc::Np => (Jnp_rel8_64, Setnp_rm8, [Cmovnp_r32_rm32, Cmovnp_r64_rm64]),
        Cc::FloatE | Cc::FloatNe => unreachable!("it takes two jumps"),
    }
}

pub(super) fn pick<T: Copy>(forms: [T; 2], width: Width) -> T {
    forms[usize::from(width == Width::W64)]
}

fn reg(reg: Reg, width: Width) -> Arg {
    Arg::Reg(register(reg, width))
}

pub(super) fn is_float(reg: Reg) -> bool {
    reg.physical_class() == Class::Float
}

fn immediate(operand: Operand) -> Option<i32> {
    if let Operand::Imm(number) = operand { number.try_into().ok() } else { None }
}

impl Emitter<'_> {
    pub fn encode(&mut self, inst: &Inst) {
        let width = inst.width;
        let result = || reg(inst.defs[0], width);
        let [a, b] =
            [0, 1].map(|n| inst.uses.get(n).map_or(Arg::Imm(0), |&operand| self.place(operand, width)));
        let rsp = Arg::Reg(Register::RSP);
        match inst.op {
            Op::Move => self.encode_move(inst.defs[0], inst.uses[0]),
            Op::Spill | Op::Store => self.encode_store(a, inst.uses[1], width),
            Op::Load => self.encode_load(inst.defs[0], a, width),
            Op::Swap if is_float(inst.defs[0]) => {
                [[a, b], [b, a], [a, b]].iter().for_each(|pair| self.emit(Xorps_xmm_xmmm128, pair))
            }
            Op::Swap => self.emit(Xchg_rm64_r64, &[a, b]),
            Op::Lea => self.emit(pick([Lea_r32_m, Lea_r64_m], width), &[result(), a]),
            Op::Zero => self.clear(inst.defs[0]),
            Op::Add | Op::Sub | Op::And | Op::Or | Op::Xor | Op::Imul | Op::Cmp | Op::Test => {
                self.encode_arithmetic(inst, a, b)
            }
            Op::Neg => self.emit(pick([Neg_rm32, Neg_rm64], width), &[a]),
            Op::Shl | Op::Sar | Op::Shr | Op::Ror => match (shift_forms(inst.op), immediate(inst.uses[1])) {
                ([by_cl, _], None) => self.emit(pick(by_cl, width), &[a, Arg::Reg(Register::CL)]),
                ([_, by_immediate], Some(count)) => {
                    self.emit(pick(by_immediate, width), &[a, Arg::Imm(count)])
                }
            },
            Op::Shlx => {
                self.emit(pick([VEX_Shlx_r32_rm32_r32, VEX_Shlx_r64_rm64_r64], width), &[result(), a, b])
            }
            Op::Sarx => {
                self.emit(pick([VEX_Sarx_r32_rm32_r32, VEX_Sarx_r64_rm64_r64], width), &[result(), a, b])
            }
            Op::Shrx => {
                self.emit(pick([VEX_Shrx_r32_rm32_r32, VEX_Shrx_r64_rm64_r64], width), &[result(), a, b])
            }
            Op::Popcnt => self.emit(Popcnt_r64_rm64, &[result(), a]),
            Op::Cpuid => self.emit(Cpuid, &[]),
            Op::Xgetbv => self.emit(Xgetbv, &[]),
            Op::Vector(_) => unreachable!("only a function in lanes has vectors"),
            Op::Bsr => self.emit(Bsr_r64_rm64, &[result(), a]),
            Op::Movsx(from) => {
                let code = pick(
                    [Movsx_r32_rm8, if from == Width::W8 { Movsx_r64_rm8 } else { Movsxd_r64_rm32 }],
                    width,
                );
                self.emit(code, &[result(), self.place(inst.uses[0], from)]);
            }
            Op::Movzx(from) => self.encode_load(inst.defs[0], self.place(inst.uses[0], from), from),
            Op::ImulHigh => self.emit(pick([Imul_rm32, Imul_rm64], width), &[b]),
            Op::MulHigh => self.emit(pick([Mul_rm32, Mul_rm64], width), &[b]),
            Op::Idiv => {
                self.emit(pick([Cdq, Cqo], width), &[]);
                self.emit(pick([Idiv_rm32, Idiv_rm64], width), &[b]);
            }
            Op::Div | Op::DivHigh => {
                self.clear(if inst.op == Op::Div { Reg::RDX } else { Reg::RAX });
                self.emit(pick([Div_rm32, Div_rm64], width), &[b]);
            }
            Op::Set(cc) => self.emit(conditional_forms(cc).1, &[result()]),
            Op::Cmov(cc) => self.emit(pick(conditional_forms(cc).2, width), &[a, b]),

            Op::FloatAdd | Op::FloatSub | Op::FloatMul | Op::FloatDiv | Op::FloatMin | Op::FloatMax => {
                match float_forms(inst.op) {
                    [_, avx] if self.function.avx => self.emit(pick(avx, width), &[result(), a, b]),
                    [sse, _] => self.emit(pick(sse, width), &[a, b]),
                }
            }
            Op::FloatLt | Op::FloatLe => {
                let predicate = Arg::Imm(if inst.op == Op::FloatLt { 1 } else { 2 });
                self.emit(pick([Cmpss_xmm_xmmm32_imm8, Cmpsd_xmm_xmmm64_imm8], width), &[a, b, predicate])
            }
            Op::FloatSqrt => self.emit(pick([Sqrtss_xmm_xmmm32, Sqrtsd_xmm_xmmm64], width), &[a, a]),
            Op::FloatAnd => self.emit(Andps_xmm_xmmm128, &[a, b]),
            Op::FloatAndNot => self.emit(Andnps_xmm_xmmm128, &[a, b]),
            Op::FloatOr => self.emit(Orps_xmm_xmmm128, &[a, b]),
            Op::FloatCmp => self.emit(pick([Ucomiss_xmm_xmmm32, Ucomisd_xmm_xmmm64], width), &[a, b]),
            Op::IntToFloat(from) => {
                let forms = [[Cvtsi2ss_xmm_rm32, Cvtsi2sd_xmm_rm32], [Cvtsi2ss_xmm_rm64, Cvtsi2sd_xmm_rm64]];
                self.clear(inst.defs[0]);
                self.emit(pick(pick(forms, from), width), &[result(), self.place(inst.uses[0], from)]);
            }
            Op::FloatToInt(from) => {
                let forms = [
                    [Cvttss2si_r32_xmmm32, Cvttss2si_r64_xmmm32],
                    [Cvttsd2si_r32_xmmm64, Cvttsd2si_r64_xmmm64],
                ];
                self.emit(pick(pick(forms, from), width), &[result(), a]);
            }
            Op::FloatToFloat => {
                if inst.uses[0] != Operand::Reg(inst.defs[0]) {
                    self.clear(inst.defs[0]);
                }
                self.emit(pick([Cvtsd2ss_xmm_xmmm64, Cvtss2sd_xmm_xmmm32], width), &[result(), a]);
            }
            Op::MoveBits => {
                self.emit(if is_float(inst.defs[0]) { Movq_xmm_rm64 } else { Movq_rm64_xmm }, &[result(), a])
            }

            Op::Call(callee, _) => self.encode_transfer(Call_rel32_64, callee, inst),
            Op::TailCall(callee) => self.encode_transfer(Jmp_rel32_64, callee, inst),
            Op::Push => self.emit(Push_r64, &[a]),
            Op::Pop => self.emit(Pop_r64, &[result()]),
            Op::GrowStack(bytes) => {
                let [_, small, large] = arithmetic_forms(if bytes > 0 { Op::Sub } else { Op::Add });
                self.emit(if bytes.abs() < 128 { small[1] } else { large[1] }, &[rsp, Arg::Imm(bytes.abs())]);
            }
            Op::Probe => self.emit(
                Or_rm64_imm8,
                &[self.place(Operand::Mem(Address::at(Base::Outgoing, 0)), width), Arg::Imm(0)],
            ),
            Op::JumpTable(_) => self.emit(Jmp_rm64, &[a]),
            Op::Return => self.emit(Retnq, &[]),
            Op::Trap => self.emit(Ud2, &[]),
            Op::Entry | Op::Jump | Op::JumpIf(_) => {}
            Op::ParallelMove => unreachable!("`resolve-moves` has replaced it"),
        }
    }

    fn encode_arithmetic(&mut self, inst: &Inst, a: Arg, b: Arg) {
        let [general, small, large] = arithmetic_forms(inst.op);
        let Some(number) = immediate(inst.uses[1]) else {
            let code = match (inst.width, inst.op) {
                (Width::W8, Op::Cmp) => Cmp_r8_rm8,
                (Width::W8, _) => Test_rm8_r8,
                _ => pick(general, inst.width),
            };
            return self.emit(code, &[a, b]);
        };
        let code = pick(if i8::try_from(number).is_ok() { small } else { large }, inst.width);
        match (inst.width, inst.op) {
            (Width::W8, Op::Cmp) => self.emit(Cmp_rm8_imm8, &[a, Arg::Imm(number)]),
            (Width::W8, _) => self.emit(Test_rm8_imm8, &[a, Arg::Imm(number)]),
            (_, Op::Imul) => self.emit(code, &[reg(inst.defs[0], inst.width), a, Arg::Imm(number)]),
            _ => self.emit(code, &[a, Arg::Imm(number)]),
        }
    }

    fn clear(&mut self, to: Reg) {
        self.emit(if is_float(to) { Xorps_xmm_xmmm128 } else { Xor_r32_rm32 }, &[reg(to, Width::W32); 2]);
    }

    fn encode_move(&mut self, to: Reg, from: Operand) {
        let (whole, source) = (reg(to, Width::W64), self.place(from, Width::W64));
        match from {
            // `movsd` would keep the upper half, and so wait for it.
            Operand::Reg(_) if is_float(to) => self.emit(Movaps_xmm_xmmm128, &[whole, source]),
            Operand::Imm(0) if is_float(to) => self.clear(to),
            Operand::Imm(number) if !is_float(to) => {
                self.put(match (u32::try_from(number), i32::try_from(number)) {
                    (Ok(unsigned), _) => {
                        Instruction::with2(Mov_r32_imm32, register(to, Width::W32), unsigned)
                    }
                    (_, Ok(signed)) => Instruction::with2(Mov_rm64_imm32, register(to, Width::W64), signed),
                    _ => Instruction::with2(Mov_r64_imm64, register(to, Width::W64), number),
                });
            }
            Operand::AddressOf(Base::Global(global))
                if self.module.globals[global].linkage == Linkage::Import =>
            {
                self.emit(Mov_r64_rm64, &[whole, Arg::Relative(Some(Target::GotEntry(global)), 0)]);
            }
            Operand::AddressOf(_) => self.emit(Lea_r64_m, &[whole, source]),
            _ => self.encode_load(to, source, Width::W64),
        }
    }

    /// Whatever its width, it clears the rest of the register.
    fn encode_load(&mut self, to: Reg, from: Arg, width: Width) {
        let code = match width {
            _ if is_float(to) => pick([Movss_xmm_xmmm32, Movsd_xmm_xmmm64], width),
            Width::W8 => Movzx_r32_rm8,
            _ => pick([Mov_r32_rm32, Mov_r64_rm64], width),
        };
        self.emit(code, &[reg(to, width.max(Width::W32)), from]);
    }

    fn encode_store(&mut self, to: Arg, value: Operand, width: Width) {
        let (code, value) = match (immediate(value), width) {
            (Some(number), Width::W8) => (Mov_rm8_imm8, Arg::Imm(number)),
            (Some(number), _) => (pick([Mov_rm32_imm32, Mov_rm64_imm32], width), Arg::Imm(number)),
            _ if value.as_reg().is_some_and(is_float) => {
                (pick([Movss_xmmm32_xmm, Movsd_xmmm64_xmm], width), self.place(value, width))
            }
            (_, Width::W8) => (Mov_rm8_r8, self.place(value, width)),
            _ => (pick([Mov_rm32_r32, Mov_rm64_r64], width), self.place(value, width)),
        };
        self.emit(code, &[to, value]);
    }

    fn encode_transfer(&mut self, code: Code, callee: FunctionId, inst: &Inst) {
        if self.module.functions[index(callee)].linkage == Linkage::Import {
            let floats = inst.used_registers().filter(|&reg| is_float(reg)).count();
            self.encode_move(Reg::RAX, Operand::Imm(floats as i64));
        }
        self.emit_transfer(code, Target::Function(callee));
    }
}
