//! Turns each parallel move into plain moves, and swaps where they form a cycle.
//!
//! ```text
//! rdi, rsi, rdx = moves rsi, rdi, rsi      =>      rdx = mov rsi
//!                                                  rdi, rsi = swap rsi, rdi
//! ```

use mcc_ir::x86::{Function, Inst, Op, Width};

use super::parallel_moves::{Step, sequence};

pub fn run(function: &mut Function) {
    let (mut moves, mut code) = (Vec::new(), Vec::new());
    for block in function.blocks.values_mut() {
        let Some(first) = block.insts.iter().position(|inst| inst.op == Op::ParallelMove) else { continue };
        for inst in block.insts.drain(first..) {
            if inst.op != Op::ParallelMove {
                code.push(inst);
                continue;
            }
            moves.clear();
            moves.extend(inst.defs.iter().copied().zip(inst.uses.iter().copied()));
            sequence(&moves, |step| {
                code.push(match step {
                    Step::Move(to, from) => Inst::copy(to, from, inst.position),
                    Step::Swap(a, b) => {
                        Inst::new(Op::Swap, Width::W64, [a, b], [b.into(), a.into()], inst.position)
                    }
                });
            });
        }
        block.insts.reserve_exact(code.len());
        block.insts.append(&mut code);
    }
}
