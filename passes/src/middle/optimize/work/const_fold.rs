//! Finds the values that are the same on every run, and the branches that always go one way.
//!
//! ```text
//!        jump loop(1)                          jump loop
//! loop(%x):                            =>  loop:
//!        %y = mul i64 %x, %x                   print i64 1
//!        print i64 %y                          branch %more, loop, done
//!        branch %more, loop(%y), done
//! ```
//!
//! This is sparse conditional constant propagation (Wegman and Zadeck). It is hopeful: a block is dead
//! until an edge to it is taken, and a value is constant until a second value turns up for it.

use mcc_ir::cfg::{Block, BlockData, Exit, Function, Op, Value, ValueData};
use mcc_ir::table::{Table, ids};
use rustc_hash::FxHashMap;

use crate::shared::Context;
use crate::shared::analysis::evaluate;
use crate::shared::edit::{Substitution, keep_only_edge, remove_unreachable_blocks};

#[derive(Clone, Copy, PartialEq)]
enum Fact {
    Unseen,
    Constant(i64),
    Varies,
}

/// Something that relied on a value being constant, and must be looked at again if it is not.
#[derive(Clone, Copy)]
enum User {
    Inst(Value),
    Param(Value),
    Exit(Block),
}

pub fn run(function: &mut Function, context: Context) {
    let facts = Solver::solve(function);
    let mut substitution = Substitution::default();
    for value in ids(&function.values) {
        if let Fact::Constant(bits) = facts[value] {
            substitution.replace(value, function.constant(function[value].ty, bits));
        }
    }
    substitution.apply(function);

    let mut decided = false;
    for block in ids(&function.blocks) {
        let (Exit::Branch(value) | Exit::Switch(value, _)) = function[block].exit else { continue };
        if let Some(bits) = function.as_constant(value) {
            context.remark(function[block].position, || "this test always goes the same way".into());
            let edge = function[block].exit.edge_for(bits);
            keep_only_edge(&mut function[block], edge);
            decided = true;
        }
    }
    if decided {
        remove_unreachable_blocks(function);
    }
}

struct Solver<'a> {
    function: &'a Function,
    facts: Table<ValueData, Fact>,
    users: FxHashMap<Value, Vec<User>>,
    reached: Table<BlockData, bool>,
    new_blocks: Vec<Block>,
    disappointed: Vec<User>,
}

impl Solver<'_> {
    fn solve(function: &Function) -> Table<ValueData, Fact> {
        let mut solver = Solver {
            function,
            facts: Table::new(&function.values, Fact::Unseen),
            users: FxHashMap::default(),
            reached: Table::new(&function.blocks, false),
            new_blocks: vec![function.entry()],
            disappointed: Vec::new(),
        };
        while let Some(block) = solver.new_blocks.pop() {
            function[block].insts.iter().for_each(|&inst| solver.visit_inst(inst));
            solver.visit_exit(block);
            while let Some(user) = solver.disappointed.pop() {
                match user {
                    User::Inst(inst) => solver.visit_inst(inst),
                    User::Param(param) => solver.learn(param, None),
                    User::Exit(block) => solver.visit_exit(block),
                }
            }
        }
        solver.facts
    }

    /// The constant that `value` is so far, on which `user` now relies.
    fn constant(&mut self, value: Value, user: User) -> Option<i64> {
        match (&self.function[value].op, self.facts[value]) {
            (&Op::Const(bits), _) => Some(bits),
            (_, Fact::Constant(bits)) => {
                self.users.entry(value).or_default().push(user);
                Some(bits)
            }
            _ => None,
        }
    }

    fn learn(&mut self, value: Value, constant: Option<i64>) {
        let fact = constant.map_or(Fact::Varies, Fact::Constant);
        match self.facts[value] {
            Fact::Unseen => self.facts[value] = fact,
            old @ Fact::Constant(_) if old != fact => {
                self.facts[value] = Fact::Varies;
                self.disappointed.extend(self.users.remove(&value).unwrap_or_default());
            }
            _ => {}
        }
    }

    fn visit_inst(&mut self, inst: Value) {
        let constant = evaluate(self.function, inst, |operand| self.constant(operand, User::Inst(inst)));
        self.learn(inst, constant);
    }

    fn visit_exit(&mut self, block: Block) {
        let data = &self.function[block];
        let tested = match data.exit {
            Exit::Branch(value) | Exit::Switch(value, _) => self.constant(value, User::Exit(block)),
            _ => None,
        };
        let taken = tested
            .map_or(&data.edges[..], |bits| std::slice::from_ref(&data.edges[data.exit.edge_for(bits)]));
        for edge in taken {
            for (&arg, &param) in edge.args.iter().zip(&self.function[edge.target].params) {
                let constant = self.constant(arg, User::Param(param));
                self.learn(param, constant);
            }
            if !std::mem::replace(&mut self.reached[edge.target], true) {
                self.new_blocks.push(edge.target);
            }
        }
    }
}
