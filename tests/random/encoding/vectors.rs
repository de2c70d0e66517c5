//! What is meant by the instructions that differ in a function in lanes.

use mcc_ir::object::Target;
use mcc_ir::x86::{Inst, Op, Operand, VectorOp, Width};

use super::{Speller, float_suffix, is_float, line, lower_case, register};

impl Speller<'_> {
    fn wide(&self, operand: Operand) -> String {
        match operand {
            Operand::Imm(bits) => format!("[{:?} + 0]:256", Target::Vector(bits as u64)),
            _ => self.operand(operand, 256).replace("xmm", "ymm"),
        }
    }

    pub fn spell_in_lanes(&self, inst: &Inst) -> Option<Vec<String>> {
        let is_of_float = inst.defs.iter().copied().chain(inst.used_registers()).any(is_float);
        let (bits, suffix) = (inst.width as usize, float_suffix(inst.width as usize));
        let (result, wide) = (|| register(inst.defs[0], bits), |n: usize| self.wide(inst.uses[n]));
        let (scalar, clear) = (
            |n: usize, bits| self.operand(inst.uses[n], bits),
            || line("vxorps", &[result(), result(), result()]),
        );
        Some(match inst.op {
            _ if !self.function.in_lanes => return None,
            Op::Return => vec![line("vzeroupper", &[]), line("ret", &[])],
            Op::Call(_, clobbers) if clobbers.iter().any(is_float) => {
                [vec![line("vzeroupper", &[])], self.spell(inst)].concat()
            }
            Op::Vector(op) => self.spell_vector(op, inst),
            Op::FloatToInt(from) if bits == 64 => vec![line(
                &format!("vcvtt{}2si", float_suffix(from as usize)),
                &[result(), scalar(0, from as usize)],
            )],
            _ if !is_of_float => return None,
            Op::Move if inst.uses[0] == Operand::Imm(0) => vec![clear()],
            Op::Move => vec![line("vmovups", &[self.wide(inst.defs[0].into()), wide(0)])],
            Op::Spill => vec![line("vmovups", &[wide(0), wide(1)])],
            Op::Swap => {
                [[0, 0, 1], [1, 1, 0], [0, 0, 1]].map(|places| line("vxorps", &places.map(wide))).into()
            }
            Op::Load => vec![line(&format!("vmov{suffix}"), &[result(), scalar(0, bits)])],
            Op::Store => vec![line(&format!("vmov{suffix}"), &[scalar(0, bits), scalar(1, bits)])],
            Op::IntToFloat(Width::W64) => {
                vec![clear(), line(&format!("vcvtsi2{suffix}"), &[result(), result(), scalar(0, 64)])]
            }
            Op::FloatToFloat => {
                let (from, rest) = (96 - bits, inst.uses[0].as_reg().unwrap_or(inst.defs[0]));
                vec![line(
                    &format!("vcvt{}2{suffix}", float_suffix(from)),
                    &[result(), register(rest, bits), scalar(0, from)],
                )]
            }
            _ => return None,
        })
    }

    fn spell_vector(&self, op: VectorOp, inst: &Inst) -> Vec<String> {
        let (packed, half) =
            (if inst.width == Width::W32 { "ps" } else { "pd" }, || register(inst.defs[0], 32));
        let mut operands: Vec<_> = inst
            .defs
            .iter()
            .map(|&reg| reg.into())
            .chain(inst.uses.iter().copied())
            .map(|it| self.wide(it))
            .collect();
        let name = match op {
            VectorOp::Load | VectorOp::Store => "movups".into(),
            VectorOp::AndNot => "andnps".into(),
            VectorOp::And | VectorOp::Or | VectorOp::Xor => lower_case(op) + "ps",
            VectorOp::Cmp(number) | VectorOp::Round(number) => {
                operands.push(number.to_string());
                lower_case(op).replace(&format!("({number})"), packed)
            }
            VectorOp::Single => {
                return vec![
                    line("vcvtpd2ps", &[half(), operands[1].clone()]),
                    line("vcvtps2pd", &[operands[0].clone(), half()]),
                ];
            }
            VectorOp::Broadcast => {
                operands[1] = self.operand(inst.uses[0], 64);
                format!("broadcast{}", float_suffix(inst.width as usize))
            }
            VectorOp::Movmsk => {
                operands[0] = half();
                format!("movmsk{packed}")
            }
            _ => lower_case(op) + packed,
        };
        vec![line(&format!("v{name}"), &operands)]
    }
}
