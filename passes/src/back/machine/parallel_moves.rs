//! Orders moves that are meant to happen all at once, so that none overwrites what another has yet to read.

use mcc_ir::x86::{Operand, Reg};
use rustc_hash::FxHashMap;

/// Among so few moves it is quick to see that any order will do.
const FEW: usize = 8;

pub enum Step {
    Move(Reg, Operand),
    Swap(Reg, Reg),
}

/// No two of `moves` may write one register.
pub fn sequence(moves: &[(Reg, Operand)], mut step: impl FnMut(Step)) {
    let moves = || moves.iter().copied().filter(|&(to, from)| from != Operand::Reg(to));
    let is_read = |reg: Reg| moves().any(|(_, from)| from == Operand::Reg(reg));
    if moves().nth(FEW).is_none() && !moves().any(|(to, _)| is_read(to)) {
        return moves().for_each(|(to, from)| step(Step::Move(to, from)));
    }
    let mut pending: FxHashMap<Reg, Operand> = moves().collect();
    let mut readers: FxHashMap<Reg, u32> = FxHashMap::default();
    for from in moves().filter_map(|(_, from)| from.as_reg()) {
        *readers.entry(from).or_default() += 1;
    }
    // A register may be written once nothing waits to read it, and that may free its source in turn.
    for (mut to, _) in moves() {
        while readers.get(&to).is_none_or(|&count| count == 0) {
            let Some(from) = pending.remove(&to) else { break };
            step(Step::Move(to, from));
            let Operand::Reg(from) = from else { break };
            readers.entry(from).and_modify(|count| *count -= 1);
            to = from;
        }
    }
    // Only cycles are left. Each swap settles one register, and the last settles two.
    for (start, _) in moves() {
        let mut to = start;
        while let Some(Operand::Reg(from)) = pending.remove(&to) {
            if from != start {
                step(Step::Swap(to, from));
            }
            to = from;
        }
    }
}
