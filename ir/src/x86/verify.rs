//! Checks machine code against the rules of its [`Form`].

use super::operands::{self, Checked, require};
use super::{Base, Block, BlockData, Form, Function, Inst, Module, Op, Operand, Reg, show_inst};
use crate::cfg::Linkage;
use crate::graph::Dominators;
use crate::table::{Table, index};
use crate::text::block_name;

/// The first broken rule, with its function, block and instruction.
pub fn verify(module: &Module) -> Checked {
    for function in module.functions.iter().filter(|function| function.linkage != Linkage::Import) {
        Verifier { module, function }
            .run()
            .map_err(|message| format!("in `@{}`: {message}", function.name))?;
    }
    Ok(())
}

struct Verifier<'a> {
    module: &'a Module,
    function: &'a Function,
}

impl Verifier<'_> {
    fn run(&self) -> Checked {
        let function = self.function;
        require(function.order.first() == Some(&function.entry()), "the entry does not come first")?;
        let mut is_placed = Table::new(&function.blocks, false);
        for &block in &function.order {
            require(!std::mem::replace(&mut is_placed[block], true), "a block is in the order twice")?;
        }
        for &block in &function.order {
            self.outline(block, &is_placed).map_err(|message| self.within(block, message))?;
            let mut has_flags = false;
            self.each_inst(block, |place, inst| {
                operands::check(self.module, function, inst)?;
                let is_first = (block, place) == (function.entry(), 0);
                require(
                    is_first == (inst.op == Op::Entry),
                    "`entry` begins a function, and stands nowhere else",
                )?;
                require(has_flags || !inst.op.reads_flags(), "nothing has set the flags for it")?;
                has_flags = leaves_flags(inst.op, self.module.form).unwrap_or(has_flags);
                Ok(())
            })?;
        }
        let terminators = function.order.iter().map(|&block| function[block].terminator().op);
        let mut tables: Vec<_> = terminators
            .filter_map(|op| if let Op::JumpTable(table) = op { Some(table) } else { None })
            .collect();
        tables.sort_unstable();
        require(
            tables.into_iter().eq(0..function.jump_tables.len() as u32),
            "each table needs exactly one jump",
        )?;
        match self.module.form {
            Form::Ssa => self.single_assignment(),
            Form::Framed => self.frame(),
            _ => Ok(()),
        }
    }

    fn within(&self, block: Block, message: String) -> String {
        format!("`{}`: {message}", block_name(&self.function[block].label))
    }

    fn each_inst(&self, block: Block, mut check: impl FnMut(usize, &Inst) -> Checked) -> Checked {
        self.function[block].insts.iter().enumerate().try_for_each(|(place, inst)| {
            let show = || show_inst(self.module, self.function, inst);
            check(place, inst).map_err(|message| self.within(block, format!("`{}`: {message}", show())))
        })
    }

    fn outline(&self, id: Block, is_placed: &Table<BlockData, bool>) -> Checked {
        let (function, block) = (self.function, &self.function[id]);
        let terminator = block.insts.iter().position(|inst| inst.op.is_terminator());
        require(
            terminator.is_some_and(|place| place + 1 == block.insts.len()),
            "only its last instruction may end it, and must",
        )?;
        let edges_fit = match block.terminator().op {
            Op::Jump => block.edges.len() == 1,
            Op::JumpIf(_) => block.edges.len() == 2,
            Op::JumpTable(table) => {
                function.jump_tables[table as usize].iter().all(|&edge| (edge as usize) < block.edges.len())
            }
            _ => block.edges.is_empty(),
        };
        require(edges_fit, "its edges do not fit its terminator")?;
        let may_have_params = self.module.form == Form::Ssa && id != function.entry();
        require(may_have_params || block.params.is_empty(), "it may not have parameters")?;
        for edge in &block.edges {
            require(edge.target != function.entry(), "an edge leads to the entry")?;
            require(is_placed[edge.target], "an edge leads to a block that is not in the order")?;
            let classes =
                |registers: &[Reg]| registers.iter().map(|&reg| function.class(reg)).collect::<Vec<_>>();
            require(
                classes(&edge.args) == classes(&function[edge.target].params),
                "an edge's arguments do not fit",
            )?;
        }
        Ok(())
    }

    fn single_assignment(&self) -> Checked {
        let function = self.function;
        let mut homes = vec![None; function.virtuals.len()];
        for &id in &function.order {
            let params = function[id].params.iter().map(|&reg| (reg, 0));
            let results = function[id]
                .insts
                .iter()
                .zip(1..)
                .flat_map(|(inst, place)| inst.defs.iter().map(move |&reg| (reg, place)));
            for (reg, place) in params.chain(results) {
                let is_first = homes[reg.virtual_index()].replace((id, place)).is_none()
                    && function[reg].constant.is_none();
                require(is_first, "a register is written twice")
                    .map_err(|message| self.within(id, message))?;
            }
        }
        let graph = function.flow_graph();
        let dominators = Dominators::new(&graph);
        for &id in graph.order() {
            self.each_inst(id, |place, inst| {
                let is_available = |reg: Reg| match homes[reg.virtual_index()] {
                    Some((home, written_at)) if home == id => written_at <= place,
                    Some((home, _)) => dominators.dominates(home, id),
                    None => function[reg].constant.is_some(),
                };
                let edges = if inst.op.is_terminator() { &function[id].edges[..] } else { &[] };
                let mut read =
                    inst.used_registers().chain(edges.iter().flat_map(|edge| edge.args.iter().copied()));
                require(read.all(is_available), "it reads a register that some path has not written")
            })?;
        }
        Ok(())
    }

    /// Follows the stack along every path.
    fn frame(&self) -> Checked {
        let function = self.function;
        let mut stacks = Table::new(&function.blocks, None);
        stacks[function.entry()] = Some(Stack::default());
        for &id in function.flow_graph().order() {
            let mut stack = stacks[id].clone().expect("a predecessor comes earlier in this order");
            self.each_inst(id, |_, inst| self.step(inst, &mut stack))?;
            for edge in &function[id].edges {
                let agrees = *stacks[edge.target].get_or_insert_with(|| stack.clone()) == stack;
                let is_dead_end = function[edge.target].insts.iter().all(|inst| inst.op == Op::Trap);
                require(agrees || is_dead_end, "paths meet with different frames")
                    .map_err(|message| self.within(edge.target, message))?;
            }
        }
        Ok(())
    }

    fn step(&self, inst: &Inst, stack: &mut Stack) -> Checked {
        let function = self.function;
        let in_frame = |operand: &Operand| match *operand {
            Operand::Mem(super::Address { base, .. }) | Operand::AddressOf(base) => {
                matches!(base, Base::Slot(_) | Base::Outgoing)
            }
            _ => false,
        };
        let is_whole =
            stack.pushed == function.saved_registers && stack.lowered == function.frame_bytes as i32;
        require(is_whole || !inst.uses.iter().any(in_frame), "it uses a frame that is not set up")?;
        let allowed = match inst.op {
            Op::Call(callee, clobbers) => Some((callee, clobbers)),
            Op::TailCall(callee) => Some((callee, function.clobbers)),
            _ => None,
        };
        let is_honest =
            |(callee, allowed)| (self.module.functions[index(callee)].clobbers - allowed).is_empty();
        require(allowed.is_none_or(is_honest), "the callee destroys a register that it is trusted to keep")?;
        match inst.op {
            Op::Push => stack.pushed.extend(inst.used_registers()),
            Op::Pop => {
                return require(
                    stack.lowered == 0 && stack.pushed.pop() == Some(inst.defs[0]),
                    "it pops what was not pushed",
                );
            }
            Op::GrowStack(bytes) => stack.lowered += bytes,
            Op::Return | Op::TailCall(_) => {
                require(*stack == Stack::default(), "it leaves the frame behind")?
            }
            Op::Call(callee, _) if self.module.functions[index(callee)].linkage != Linkage::Internal => {
                require(
                    (stack.lowered + 8 * stack.pushed.len() as i32) % 16 == 8,
                    "the stack is not aligned for C",
                )?;
            }
            _ => {}
        }
        let is_ours = |reg: Reg| function.clobbers.contains(reg) || stack.pushed.contains(&reg);
        let mut written = inst.defs.iter().copied().chain(inst.constraints(function).clobbers.iter());
        require(written.all(is_ours), "it writes a callee-saved register that was not saved")
    }
}

#[derive(Clone, Default, PartialEq)]
struct Stack {
    pushed: Vec<Reg>,
    /// How far `rsp` is below the pushes.
    lowered: i32,
}

/// Whether the flags say something useful after this operation; `None` if it leaves them alone.
fn leaves_flags(op: Op, form: Form) -> Option<bool> {
    use Op::*;
    match op {
        Cmp | Test | FloatCmp => Some(true),
        // Until `peephole` has run, it may turn an `add` into a `lea`, which sets none.
        Add | Sub | And | Or | Xor | Neg => Some(form == Form::Framed),
        Zero | Imul | Shl | Sar | Shr | Ror | Bsr | ImulHigh | MulHigh | Idiv | Div | DivHigh | Call(..)
        | GrowStack(_) | Probe | Popcnt => Some(false),
        _ => None,
    }
}
