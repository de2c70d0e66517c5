//! Last improvements that show only once the registers are known.
//!
//! ```text
//! rax = mov rdi; rax = add rax, 8      =>      rax = lea [rdi + 8]
//! rax = mov 0                          =>      rax = zero
//! rax = and rax, 7; test rax, rax      =>      rax = and rax, 7
//! cmp; al = setl; rax = movzx al       =>      rax = zero; cmp; al = setl
//! cmp; cmovl; the same cmp; cmovl      =>      cmp; cmovl; cmovl
//! ```

use mcc_ir::x86::{Address, Base, Cc, Class, Function, Inst, Op, Operand, Width};

pub fn run(function: &mut Function) {
    for block in function.blocks.values_mut() {
        let insts = &mut block.insts;
        insts.dedup_by(|second, first| copy_and_add(first, second).map(|lea| *first = lea).is_some());
        drop_needless_tests(insts);
        clear_with_xor(insts);
        clear_before_setting(insts);
    }
}

fn copy_and_add(copy: &Inst, add: &Inst) -> Option<Inst> {
    let (Op::Move, &[Operand::Reg(source)]) = (copy.op, copy.uses.as_slice()) else { return None };
    if copy.defs != add.defs {
        return None;
    }
    let base = Address::at(Base::Reg(source), 0);
    let address = match (add.op, *add.uses.get(1)?) {
        (Op::Add, Operand::Imm(offset)) => Address { offset: offset.try_into().ok()?, ..base },
        (Op::Add, Operand::Reg(other)) if other != add.defs[0] => Address { index: Some(other), ..base },
        (Op::Shl, Operand::Imm(1)) => Address { index: Some(source), ..base },
        (Op::Shl, Operand::Imm(count @ 2..=3)) => {
            Address { base: Base::None, index: Some(source), scale: 1 << count, offset: 0 }
        }
        _ => return None,
    };
    Some(Inst::new(Op::Lea, add.width, add.defs.clone(), [Operand::Mem(address)], add.position))
}

fn is_test(op: Op) -> bool {
    matches!(op, Op::Cmp | Op::Test | Op::FloatCmp)
}

/// Whether the flags then tell if its result is zero.
fn tests_own_result(op: Op) -> bool {
    matches!(op, Op::Add | Op::Sub | Op::And | Op::Or | Op::Xor)
}

fn drop_needless_tests(insts: &mut Vec<Inst>) {
    let mut needless = Vec::new();
    // The instruction that the flags still describe.
    let mut described: Option<&Inst> = None;
    for (n, inst) in insts.iter().enumerate() {
        if is_test(inst.op) {
            let only_zero_matters =
                insts[n + 1..].iter().take_while(|later| !is_test(later.op)).all(|later| match later.op {
                    Op::Set(cc) | Op::Cmov(cc) | Op::JumpIf(cc) => matches!(cc, Cc::E | Cc::Ne),
                    op => !op.reads_flags(),
                });
            match described {
                Some(earlier)
                    if (earlier.op, earlier.width, &earlier.uses) == (inst.op, inst.width, &inst.uses) =>
                {
                    needless.push(n)
                }
                Some(earlier) if only_zero_matters && tests_result_of(inst, earlier) => needless.push(n),
                _ => described = Some(inst),
            }
        } else if tests_own_result(inst.op) {
            described = Some(inst);
        } else {
            let keeps_flags = matches!(inst.op, Op::Move | Op::Lea | Op::Cmov(_) | Op::Set(_));
            let disturbs = |earlier: &Inst| earlier.used_registers().any(|reg| inst.defs.contains(&reg));
            described = described.filter(|earlier| keeps_flags && !disturbs(earlier));
        }
    }
    let mut places = 0..;
    insts.retain(|_| places.next().is_some_and(|n| needless.binary_search(&n).is_err()));
}

fn tests_result_of(test: &Inst, arithmetic: &Inst) -> bool {
    let [result] = *arithmetic.defs.as_slice() else { return false };
    test.op == Op::Test && test.width == arithmetic.width && test.uses.as_slice() == [Operand::Reg(result); 2]
}

fn clear_with_xor(insts: &mut [Inst]) {
    let mut flags_are_live = false;
    for inst in insts.iter_mut().rev() {
        match inst.op {
            Op::Move
                if inst.uses[0] == Operand::Imm(0)
                    && inst.defs[0].physical_class() == Class::Integer
                    && !flags_are_live =>
            {
                *inst = Inst::new(Op::Zero, Width::W32, inst.defs.clone(), [], inst.position);
            }
            op if is_test(op) || tests_own_result(op) => flags_are_live = false,
            op => flags_are_live |= op.reads_flags(),
        }
    }
}

/// `set` writes only a byte, and so waits for whatever wrote the register before, unless that just cleared it.
fn clear_before_setting(insts: &mut [Inst]) {
    for n in 2..insts.len() {
        if let [test, set, widen] = &insts[n - 2..=n]
            && is_test(test.op)
            && matches!((set.op, widen.op), (Op::Set(_), Op::Movzx(Width::W8)))
            && widen.uses[0] == Operand::Reg(set.defs[0])
            && widen.defs == set.defs
            && test.used_registers().all(|reg| reg != set.defs[0])
        {
            insts[n] = Inst::new(Op::Zero, Width::W32, set.defs.clone(), [], test.position);
            insts[n - 2..=n].rotate_right(1);
        }
    }
}
