//! Proves a register allocation right, by running it on names instead of numbers.
//!
//! The checker tracks which of the original virtual registers each register and spill slot holds. Moves
//! copy names, other instructions make them, calls erase them, and where paths meet only what all of them
//! agree on is kept. Each instruction must then find the names that it read before allocation.
//!
//! ```text
//! %a = add %x, %y       rax = add rax, rcx      rax: %a
//!                       spill [&s], rax         rax: %a   s: %a
//! call @f               call @f                           s: %a
//! ret %a                ret rax                 wrong: rax does not hold %a
//! ```

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::equalities::{Equalities, Item};
use super::{Block, BlockData, Edge, Function, Inst, Module, Op, Operand, Reg, show_inst, show_operand};
use crate::graph::FlowGraph;
use crate::table::{Table, index};
use crate::text::block_name;

/// Compares a module that is on its way from `coalesce` to `resolve-moves` with its `Form::Ssa` original.
/// Both must have passed [`verify`](super::verify()).
pub fn check_allocation(original: &Module, allocated: &Module) -> Result<(), String> {
    for (before, after) in original.functions.iter().zip(&allocated.functions) {
        if !before.blocks.is_empty() {
            trace_allocation(allocated, before, after, &|_, _, _| {})
                .map_err(|message| format!("in `@{}`, {message}", after.name))?;
        }
    }
    Ok(())
}

/// Is given a block, the number of an instruction in it, and a way to ask what a register or spill slot
/// holds just before that instruction. A loop is visited several times, and the last visit counts.
pub type Watch<'a> = &'a dyn Fn(Block, usize, &dyn Fn(Operand) -> Option<Operand>);

/// Checks one function of `module`, and shows `watch` what it finds on the way.
pub fn trace_allocation(
    module: &Module,
    before: &Function,
    after: &Function,
    watch: Watch,
) -> Result<(), String> {
    let operands = [before, after].into_iter().flat_map(|function| {
        let uses = function
            .blocks
            .values()
            .flat_map(|block| &block.insts)
            .flat_map(|inst| inst.uses.iter().copied());
        uses.chain(function.virtuals.iter().filter_map(|data| data.constant))
    });
    let (mut constants, mut numbers) = (Vec::new(), FxHashMap::default());
    for constant in operands.filter(|operand| matches!(operand, Operand::Imm(_) | Operand::AddressOf(_))) {
        numbers.entry(constant).or_insert_with(|| {
            constants.push(constant);
            constants.len() as u32 - 1
        });
    }
    Checker { module, before, after, watch, constants, numbers }.run()
}

struct Checker<'a> {
    watch: Watch<'a>,
    module: &'a Module,
    before: &'a Function,
    after: &'a Function,
    constants: Vec<Operand>,
    /// Each constant's place among those.
    numbers: FxHashMap<Operand, u32>,
}

impl Checker<'_> {
    /// States only shrink, so a name that is missing in an early round is missing for good.
    fn run(&self) -> Result<(), String> {
        let graph = self.before.flow_graph();
        let live = live_on_entry(self.before, &graph);
        let mut states: Table<BlockData, Option<Equalities>> = Table::new(&self.before.blocks, None);
        states[self.before.entry()] = Some(Equalities::default());
        let mut pending = BTreeSet::from([0]);
        while let Some(rank) = pending.pop_first() {
            let block = graph.order()[rank as usize];
            let within = |message| format!("`{}`: {message}", block_name(&self.before[block].label));
            let mut state = states[block].clone().expect("a block is pending only once it is reached");
            self.run_block(block, &mut state).map_err(within)?;
            if self.before[block].edges.len() != self.after[block].edges.len() {
                return Err(within("an edge was added or lost".to_string()));
            }
            for (edge, taken) in self.before[block].edges.iter().zip(&self.after[block].edges) {
                let mut arriving = state.clone();
                self.follow(taken.target, edge.target, &mut arriving).map_err(within)?;
                self.bind_parameters(edge, &live[edge.target], &mut arriving);
                let is_news = match &mut states[edge.target] {
                    Some(known) => known.meet(&arriving),
                    unreached => unreached.replace(arriving).is_none(),
                };
                if is_news {
                    pending.insert(graph.rank(edge.target));
                }
            }
        }
        Ok(())
    }

    fn run_block(&self, block: Block, state: &mut Equalities) -> Result<(), String> {
        let mut originals = self.before[block].insts.iter();
        for (n, inst) in self.after[block].insts.iter().enumerate() {
            self.show(block, n, state);
            if inst.op.is_move() {
                self.run_move(inst, state);
                continue;
            }
            let original = originals.next().expect("both blocks end with their only terminator");
            if !self.does_the_same(original, inst, state) {
                return Err(self.difference(original, inst, state));
            }
            for clobbered in inst.constraints(self.after).clobbers.iter() {
                state.forget(Item::Register(clobbered));
            }
            for (&register, &name) in inst.defs.iter().zip(&original.defs) {
                let class = state.new_class();
                state.set(Item::Register(register), class);
                state.set(Item::Name(name), class);
            }
        }
        Ok(())
    }

    /// Runs the blocks of moves that allocation has put on an edge.
    fn follow(&self, mut block: Block, target: Block, state: &mut Equalities) -> Result<(), String> {
        for _ in 0..self.after.blocks.len() {
            if block == target {
                return Ok(());
            }
            let (last, moves) = self.after[block].insts.split_last().expect("a block has a terminator");
            let is_new = index(block) >= self.before.blocks.len();
            if !is_new || last.op != Op::Jump || !moves.iter().all(|inst| inst.op.is_move()) {
                break;
            }
            for (n, inst) in moves.iter().enumerate() {
                self.show(block, n, state);
                self.run_move(inst, state);
            }
            self.show(block, moves.len(), state);
            block = self.after[block].edges[0].target;
        }
        Err(format!("an edge no longer leads to `{}`", block_name(&self.before[target].label)))
    }

    fn show(&self, block: Block, n: usize, state: &Equalities) {
        (self.watch)(block, n, &|place| match state.members(state.class(self.found(place)?)?).next_back()? {
            Item::Name(reg) => Some(reg.into()),
            Item::Constant(number) => Some(self.constants[number as usize]),
            Item::Register(_) | Item::Slot(_) => None,
        });
    }

    fn run_move(&self, inst: &Inst, state: &mut Equalities) {
        let (targets, sources): (Vec<_>, _) = match inst.op {
            Op::Spill => (vec![self.found(inst.uses[0])], &inst.uses[1..]),
            _ => (inst.defs.iter().map(|&reg| Some(Item::Register(reg))).collect(), &inst.uses[..]),
        };
        let class_of = |&source: &Operand| match self.found(source) {
            Some(item) => state.class_or_new(item),
            None => state.new_class(),
        };
        let classes: Vec<_> = sources.iter().map(class_of).collect();
        for (target, class) in targets.into_iter().zip(classes) {
            target.into_iter().for_each(|target| state.set(target, class));
        }
    }

    /// What an operand of the original stands for.
    fn meant(&self, operand: Operand) -> Option<Item> {
        self.constant(self.before, operand).or(operand.as_reg().map(Item::Name))
    }

    /// What an operand of the allocated code stands for.
    fn found(&self, operand: Operand) -> Option<Item> {
        let place = operand.as_reg().map(Item::Register).or(self.after.spill_slot(operand).map(Item::Slot));
        self.constant(self.after, operand).or(place)
    }

    fn constant(&self, function: &Function, operand: Operand) -> Option<Item> {
        let constant = match operand {
            Operand::Reg(reg) if reg.is_virtual() => function[reg].constant?,
            Operand::Reg(_) | Operand::Mem(_) => return None,
            constant => constant,
        };
        self.numbers.get(&constant).copied().map(Item::Constant)
    }

    fn does_the_same(&self, original: &Inst, inst: &Inst, state: &Equalities) -> bool {
        let reads = |(&meant, &found): (&Operand, &Operand)| self.reads(meant, found, state);
        let as_written = || original.op == inst.op && original.uses.iter().zip(&inst.uses).all(reads);
        let swapped = || {
            original.op.swapped() == Some(inst.op) && original.uses.iter().rev().zip(&inst.uses).all(reads)
        };
        // These three are one instruction at either width.
        let has_width = !matches!(inst.op, Op::FloatAnd | Op::FloatAndNot | Op::FloatOr);
        let shape = |inst: &Inst| (has_width.then_some(inst.width), inst.defs.len(), inst.uses.len());
        shape(original) == shape(inst) && (as_written() || swapped())
    }

    fn difference(&self, original: &Inst, inst: &Inst, state: &Equalities) -> String {
        let (meant, found) =
            (show_inst(self.module, self.before, original), show_inst(self.module, self.after, inst));
        let mut pairs = original.uses.iter().zip(&inst.uses).filter(|_| original.op == inst.op);
        let Some((&value, &place)) = pairs.find(|&(&value, &place)| !self.reads(value, place, state)) else {
            return format!("`{found}` stands where `{meant}` should: only moves may be added or left out");
        };
        let (value, place) =
            (show_operand(self.module, self.before, value), show_operand(self.module, self.after, place));
        format!(
            "`{found}` does not read what `{meant}` should: on some path, `{place}` does not hold `{value}`"
        )
    }

    fn reads(&self, meant: Operand, found: Operand, state: &Equalities) -> bool {
        if meant
            .as_reg()
            .zip(found.as_reg())
            .is_some_and(|(a, b)| self.before.class(a) != self.after.class(b))
        {
            return false;
        }
        if !matches!(meant, Operand::Mem(_)) {
            let (Some(meant), Some(found)) = (self.meant(meant), self.found(found)) else { return false };
            return meant == found
                || state.class(meant).is_some_and(|class| state.class(found) == Some(class));
        }
        let [mut meant_form, mut found_form] = [meant, found];
        meant_form.map_registers(|_| Reg::RAX);
        found_form.map_registers(|_| Reg::RAX);
        let mut registers = meant.registers().zip(found.registers());
        meant_form == found_form
            && registers.all(|(meant, found)| self.reads(meant.into(), found.into(), state))
    }

    /// Whatever holds an argument now holds its parameter. Dead names are dropped, to keep states small.
    fn bind_parameters(&self, edge: &Edge, live: &[Reg], state: &mut Equalities) {
        let class_of = |&arg: &Reg| {
            state.class_or_new(self.meant(arg.into()).expect("a register is a name or a constant"))
        };
        let classes: Vec<_> = edge.args.iter().map(class_of).collect();
        let mut live = live.iter().peekable();
        let params = &self.before[edge.target].params;
        params.iter().zip(classes).for_each(|(&param, class)| state.set(Item::Name(param), class));
        let mut sorted_params = params.clone();
        sorted_params.sort_unstable();
        let is_live = |item| match item {
            Item::Name(reg) => {
                while live.next_if(|&&other| other < reg).is_some() {}
                live.peek() == Some(&&reg) || sorted_params.binary_search(&reg).is_ok()
            }
            _ => true,
        };
        // A real register may be left holding a constant for a later block.
        state.keep(is_live, |item| {
            matches!(item, Item::Name(_)) || matches!(item, Item::Register(reg) if !reg.is_virtual())
        });
    }
}

/// For each block, in rising order, the registers of other blocks that are still needed when it starts.
/// It shares nothing with the allocator's liveness, whose faults it is meant to find.
fn live_on_entry(function: &Function, graph: &FlowGraph<BlockData>) -> Table<BlockData, Vec<Reg>> {
    let mut home = vec![None; function.virtuals.len()];
    let mut uses: Vec<(Reg, Block)> = Vec::new();
    for (id, block) in function.blocks.iter() {
        for reg in block.params.iter().chain(block.insts.iter().flat_map(|inst| &inst.defs)) {
            home[reg.virtual_index()] = Some(id);
        }
        let args = block.edges.iter().flat_map(|edge| edge.args.iter().copied());
        uses.extend(block.insts.iter().flat_map(Inst::used_registers).chain(args).map(|reg| (reg, id)));
    }
    uses.sort_unstable_by_key(|&(reg, _)| reg);
    let mut live: Table<BlockData, Vec<Reg>> = Table::new(&function.blocks, Vec::new());
    for (reg, block) in uses {
        let Some(home) = home[reg.virtual_index()] else { continue };
        let mut pending = vec![block];
        while let Some(block) = pending.pop() {
            if block != home && live[block].last() != Some(&reg) {
                live[block].push(reg);
                pending.extend(graph.predecessors(block));
            }
        }
    }
    live
}
