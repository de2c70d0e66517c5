//! The encodings for a function in lanes. They have a VEX prefix, since some processors are slow to go back and forth
//! between such instructions and the older ones.

use iced_x86::Code::{self, *};
use iced_x86::Register;
use mcc_ir::object::Target;
use mcc_ir::x86::{Class, Inst, Op, Operand, Reg, VectorOp, Width};

use super::emitter::{Arg, Emitter, register};
use super::instruction::{is_float, pick};

fn ymm(reg: Reg) -> Arg {
    Arg::Reg(Register::YMM0 + (reg.number() as u32 - 16))
}

fn narrow(reg: Reg) -> Arg {
    Arg::Reg(register(reg, Width::W64))
}

/// For `f32`s, and for `f64`s.
fn forms(op: VectorOp) -> [Code; 2] {
    match op {
        VectorOp::Add => [VEX_Vaddps_ymm_ymm_ymmm256, VEX_Vaddpd_ymm_ymm_ymmm256],
        VectorOp::Sub => [VEX_Vsubps_ymm_ymm_ymmm256, VEX_Vsubpd_ymm_ymm_ymmm256],
        VectorOp::Mul => [VEX_Vmulps_ymm_ymm_ymmm256, VEX_Vmulpd_ymm_ymm_ymmm256],
        VectorOp::Div => [VEX_Vdivps_ymm_ymm_ymmm256, VEX_Vdivpd_ymm_ymm_ymmm256],
        VectorOp::And => [VEX_Vandps_ymm_ymm_ymmm256; 2],
        VectorOp::AndNot => [VEX_Vandnps_ymm_ymm_ymmm256; 2],
        VectorOp::Or => [VEX_Vorps_ymm_ymm_ymmm256; 2],
        VectorOp::Xor => [VEX_Vxorps_ymm_ymm_ymmm256; 2],
        VectorOp::Cmp(_) => [VEX_Vcmpps_ymm_ymm_ymmm256_imm8, VEX_Vcmppd_ymm_ymm_ymmm256_imm8],
        VectorOp::Blendv => [VEX_Vblendvps_ymm_ymm_ymmm256_ymm, VEX_Vblendvpd_ymm_ymm_ymmm256_ymm],
        VectorOp::Sqrt => [VEX_Vsqrtps_ymm_ymmm256, VEX_Vsqrtpd_ymm_ymmm256],
        VectorOp::Round(_) => [VEX_Vroundps_ymm_ymmm256_imm8, VEX_Vroundpd_ymm_ymmm256_imm8],
        VectorOp::Single => [VEX_Vcvtpd2ps_xmm_ymmm256; 2],
        VectorOp::Broadcast => [VEX_Vbroadcastss_ymm_xmm, VEX_Vbroadcastsd_ymm_xmm],
        VectorOp::Movmsk => [VEX_Vmovmskps_r32_ymm, VEX_Vmovmskpd_r32_ymm],
        VectorOp::Load => [VEX_Vmovups_ymm_ymmm256; 2],
        VectorOp::Store => [VEX_Vmovups_ymmm256_ymm; 2],
    }
}

impl Emitter<'_> {
    fn wide(&self, operand: Operand) -> Arg {
        match operand {
            Operand::Reg(reg) => ymm(reg),
            Operand::Imm(bits) => Arg::Relative(Some(Target::Vector(bits as u64)), 0),
            _ => self.place(operand, Width::W64),
        }
    }

    /// Encodes `inst` unless it is the same as in any other function, and says whether it did.
    pub fn encode_in_lanes(&mut self, inst: &Inst) -> bool {
        let (result, width) = (inst.defs.first().copied().filter(|&reg| is_float(reg)), inst.width);
        let stores_float = inst.uses.get(1).and_then(|value| value.as_reg()).is_some_and(is_float);
        let wide = |n: usize| self.wide(inst.uses[n]);
        let scalar = |n: usize| self.place(inst.uses[n], Width::W64);
        match (inst.op, result) {
            (Op::Vector(op), _) => self.encode_vector(op, inst),
            (Op::Move, Some(to)) if inst.uses[0] == Operand::Imm(0) => {
                self.emit(VEX_Vxorps_xmm_xmm_xmmm128, &[narrow(to); 3])
            }
            (Op::Move, Some(to)) => self.emit(VEX_Vmovups_ymm_ymmm256, &[ymm(to), wide(0)]),
            (Op::Spill, _) if stores_float => self.emit(VEX_Vmovups_ymmm256_ymm, &[wide(0), wide(1)]),
            (Op::Swap, Some(_)) => {
                let [a, b] = [wide(0), wide(1)];
                [[a, a, b], [b, b, a], [a, a, b]]
                    .iter()
                    .for_each(|args| self.emit(VEX_Vxorps_ymm_ymm_ymmm256, args))
            }
            (Op::Load, Some(to)) => {
                self.emit(pick([VEX_Vmovss_xmm_m32, VEX_Vmovsd_xmm_m64], width), &[narrow(to), scalar(0)])
            }
            (Op::Store, _) if stores_float => {
                self.emit(pick([VEX_Vmovss_m32_xmm, VEX_Vmovsd_m64_xmm], width), &[scalar(0), scalar(1)])
            }
            (Op::IntToFloat(Width::W64), Some(to)) => {
                let code = pick([VEX_Vcvtsi2ss_xmm_xmm_rm64, VEX_Vcvtsi2sd_xmm_xmm_rm64], width);
                let from = scalar(0);
                self.emit(VEX_Vxorps_xmm_xmm_xmmm128, &[narrow(to); 3]);
                self.emit(code, &[narrow(to), narrow(to), from]);
            }
            (Op::FloatToInt(from), _) if width == Width::W64 => self.emit(
                pick([VEX_Vcvttss2si_r64_xmmm32, VEX_Vcvttsd2si_r64_xmmm64], from),
                &[narrow(inst.defs[0]), scalar(0)],
            ),
            (Op::FloatToFloat, Some(to)) => {
                let code = pick([VEX_Vcvtsd2ss_xmm_xmm_xmmm64, VEX_Vcvtss2sd_xmm_xmm_xmmm32], width);
                let upper_lanes = inst.uses[0].as_reg().unwrap_or(to);
                self.emit(code, &[narrow(to), narrow(upper_lanes), scalar(0)])
            }
            (Op::Return, _) => [VEX_Vzeroupper, Retnq].into_iter().for_each(|code| self.emit(code, &[])),
            // A callee may use the older instructions. If it may change the registers anyway, their upper halves can go.
            (Op::Call(_, clobbers), _) if (Class::Float.registers() - clobbers).is_empty() => {
                self.emit(VEX_Vzeroupper, &[]);
                return false;
            }
            _ => return false,
        }
        true
    }

    fn encode_vector(&mut self, op: VectorOp, inst: &Inst) {
        let code = pick(forms(op), inst.width);
        let mut args: Vec<Arg> = inst.uses.iter().map(|&it| self.wide(it)).collect();
        let Some(&result) = inst.defs.first() else { return self.emit(code, &args) };
        let lower_half = Arg::Reg(register(result, Width::W32));
        match op {
            VectorOp::Cmp(number) | VectorOp::Round(number) => args.push(Arg::Imm(number.into())),
            VectorOp::Broadcast => args[0] = self.place(inst.uses[0], Width::W64),
            _ => {}
        }
        let is_narrow = matches!(op, VectorOp::Movmsk | VectorOp::Single);
        args.insert(0, if is_narrow { lower_half } else { ymm(result) });
        self.emit(code, &args);
        if op == VectorOp::Single {
            self.emit(VEX_Vcvtps2pd_ymm_xmmm128, &[ymm(result), lower_half]);
        }
    }
}
