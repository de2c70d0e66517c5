//! Runs a module in control-flow form, with variables or without, and counts what it executes.
//!
//! Calls go on a stack of frames here, not on Rust's, so deep recursion is an ordinary error. What the
//! machine would get wrong in silence is an error too: a wild address, `unreachable`, a raw division
//! whose promise is broken.

mod arithmetic;
mod memory;
#[cfg(test)]
mod tests;
mod vectors;

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::{Outcome, Stop, Streams, StringHeap, library, strings};
use crate::cfg::{
    BinaryOp, Block, BlockData, DIVISION_BY_ZERO, Exit, Function, FunctionId, Linkage, Module, Op, Type,
    Value,
};
use crate::source::Position;
use crate::table::{Table, index};
use crate::text::{exit_name, operation_name};
use memory::Memory;
use vectors::Vector;

/// How many instructions of each kind ran, by their names in IR text. Exits count too.
pub type Counts = BTreeMap<&'static str, u64>;

/// The most bytes that all frames together may take.
const STACK_BYTES: usize = 256 << 20;

/// Runs `main` of a verified module, for at most about `fuel` instructions.
pub fn run(module: &Module, streams: &mut Streams, fuel: u64) -> Outcome {
    Machine::new(module, streams, fuel).run()
}

/// Like [`run`], and also says what was executed, up to an error if there was one.
pub fn run_counting(module: &Module, streams: &mut Streams, fuel: u64) -> (Outcome, Counts) {
    let mut machine = Machine::new(module, streams, fuel);
    (machine.run(), machine.counts())
}

#[derive(Clone, Copy)]
struct Frame<'a> {
    id: FunctionId,
    function: &'a Function,
    block: Block,
    /// The place in the block of the next instruction; the exit follows the last.
    next: usize,
    /// Where the function's values start in [`Machine::words`]. Its variables follow them.
    base: usize,
    /// The memory region of its first slot.
    first_slot: usize,
}

impl Frame<'_> {
    fn variables(&self) -> std::ops::Range<usize> {
        let start = self.base + self.function.values.len();
        start..start + self.function.variables.len()
    }
}

struct Machine<'a, 'io> {
    module: &'a Module,
    streams: &'a mut Streams<'io>,
    fuel: u64,
    frames: Vec<Frame<'a>>,
    words: Vec<i64>,
    /// The values of a function in lanes that are vectors, at the same places as the others have in `words`.
    vectors: FxHashMap<usize, Vector>,
    lane_questions: u64,
    /// The arguments of the last call or edge, or the results of the last return.
    passed: Vec<i64>,
    memory: Memory,
    strings: StringHeap,
    /// How often each block of each function was entered.
    visits: Vec<Table<BlockData, u64>>,
}

impl<'a, 'io> Machine<'a, 'io> {
    fn new(module: &'a Module, streams: &'a mut Streams<'io>, fuel: u64) -> Self {
        Machine {
            module,
            streams,
            fuel,
            frames: Vec::new(),
            words: Vec::new(),
            vectors: FxHashMap::default(),
            lane_questions: 0,
            passed: Vec::new(),
            memory: Memory::new(module),
            strings: StringHeap::default(),
            visits: module.functions.values().map(|function| Table::new(&function.blocks, 0)).collect(),
        }
    }

    fn run(&mut self) -> Outcome {
        let outcome = self.run_main();
        self.streams.flush()?;
        outcome
    }

    fn run_main(&mut self) -> Outcome {
        let is_entry = |function: &Function| function.name == "main" && function.linkage == Linkage::Export;
        let Some((main, function)) = self.module.functions.iter().find(|(_, function)| is_entry(function))
        else {
            return Err(Stop::Unsupported("the program has no exported `main` to run".into()));
        };
        self.passed = vec![0; function.params.len()];
        self.call(main)?;
        while let Some(&(mut frame)) = self.frames.last() {
            let paused = self.resume(&mut frame);
            *self.frames.last_mut().expect("the frame is still there") = frame;
            match paused? {
                Some(callee) => self.call(callee)?,
                None => self.finish_call(),
            }
        }
        self.strings.check_all_freed()?;
        Ok(self.passed.first().map_or(0, |&status| status as i32))
    }

    fn call(&mut self, id: FunctionId) -> Result<(), Stop> {
        let function = &self.module.functions[id];
        let base = self.frames.last().map_or(0, |caller| caller.variables().end);
        let first_slot = self.memory.push_slots(function);
        let mut frame = Frame { id, function, block: function.entry(), next: 0, base, first_slot };
        let end = frame.variables().end;
        if end * size_of::<i64>() + self.frames.len() * size_of::<Frame>() + self.memory.slot_bytes
            > STACK_BYTES
        {
            return Err(Stop::OutOfStack);
        }
        self.words.resize(end.max(self.words.len()), 0);
        self.words[frame.variables()].fill(0);
        self.enter(&mut frame, function.entry())?;
        self.frames.push(frame);
        Ok(())
    }

    fn finish_call(&mut self) {
        let finished = self.frames.pop().expect("a function is running");
        self.memory.pop_slots(finished.first_slot);
        if let (Some(caller), Some(&result)) = (self.frames.last(), self.passed.first()) {
            let call = caller.function[caller.block].insts[caller.next - 1];
            self.words[caller.base + index(call)] = result;
        }
    }

    /// Goes to the start of a block, whose arguments have been passed.
    fn enter(&mut self, frame: &mut Frame, block: Block) -> Result<(), Stop> {
        let data = &frame.function[block];
        self.fuel = self.fuel.checked_sub(data.insts.len() as u64 + 1).ok_or(Stop::OutOfFuel)?;
        self.visits[index(frame.id)][block] += 1;
        for (&param, &arg) in data.params.iter().zip(&self.passed) {
            self.words[frame.base + index(param)] = arg;
        }
        (frame.block, frame.next) = (block, 0);
        Ok(())
    }

    /// Runs a function until it calls another, which is the result, or until it returns.
    fn resume(&mut self, frame: &mut Frame) -> Result<Option<FunctionId>, Stop> {
        loop {
            let block = &frame.function[frame.block];
            while let Some(&value) = block.insts.get(frame.next) {
                frame.next += 1;
                if let Op::Call(callee, ref args) = frame.function[value].op {
                    self.pass(frame, args);
                    if self.module.functions[callee].linkage != Linkage::Import {
                        return Ok(Some(callee));
                    }
                }
                self.words[frame.base + index(value)] = self.execute(frame, value)?;
            }
            frame.next += 1;
            let edge = match &block.exit {
                Exit::Jump => &block.edges[0],
                Exit::Branch(operand) | Exit::Switch(operand, _) => {
                    &block.edges[block.exit.edge_for(self.get(frame, *operand))]
                }
                Exit::Return(results) => {
                    self.pass(frame, results);
                    return Ok(None);
                }
                Exit::Fail(message) => return Err(self.error(block.position, message)),
                Exit::Unreachable => {
                    return Err(self.invalid(frame, block.position, "`unreachable` was reached"));
                }
            };
            self.pass(frame, &edge.args);
            if frame.function.in_lanes {
                self.pass_vectors(frame, edge);
            }
            self.enter(frame, edge.target)?;
        }
    }

    fn pass(&mut self, frame: &Frame, values: &[Value]) {
        self.passed.clear();
        for &value in values {
            self.passed.push(self.get(frame, value));
        }
    }

    fn get(&self, frame: &Frame, value: Value) -> i64 {
        match frame.function[value].op {
            Op::Const(bits) => bits,
            Op::GlobalAddress(global) => Memory::address(index(global)),
            Op::SlotAddress(slot) => Memory::address(frame.first_slot + index(slot)),
            _ => self.words[frame.base + index(value)],
        }
    }

    /// Runs an instruction and gives its value, or 0 if it has none.
    fn execute(&mut self, frame: &Frame, value: Value) -> Result<i64, Stop> {
        let data = &frame.function[value];
        let type_of = |operand: Value| frame.function[operand].ty;
        let invalid = |machine: &Self, what: &str| machine.invalid(frame, data.position, what);
        Ok(match data.op {
            _ if frame.function.in_lanes && vectors::is_involved(frame.function, value) => {
                self.execute_in_lanes(frame, value)?
            }
            Op::Call(callee, _)
                if data.ty == Type::Bool
                    && let Some(answer) = self.stays_in_lanes(callee) =>
            {
                answer.into()
            }
            Op::Unary(op, a) => arithmetic::unary(op, type_of(a), data.ty, self.get(frame, a))
                .ok_or_else(|| invalid(self, "`log2` of zero"))?,
            Op::Binary(op, a, b) => {
                match arithmetic::binary(op, data.ty, self.get(frame, a), self.get(frame, b)) {
                    Some(result) => result,
                    None if matches!(op, BinaryOp::Div | BinaryOp::Rem) => {
                        Err(self.error(data.position, DIVISION_BY_ZERO))?
                    }
                    None => Err(invalid(self, &format!("`{}` divides by zero, or overflows", op.name())))?,
                }
            }
            Op::Compare(condition, a, b) => {
                arithmetic::compare(condition, type_of(a), self.get(frame, a), self.get(frame, b)).into()
            }
            Op::Select(condition, yes, no) => {
                self.get(frame, if self.get(frame, condition) != 0 { yes } else { no })
            }
            Op::Get(variable) => self.words[frame.variables().start + index(variable)],
            Op::Set(variable, a) => {
                self.words[frame.variables().start + index(variable)] = self.get(frame, a);
                0
            }
            Op::Load(address) => {
                self.memory.load(data.ty, self.get(frame, address)).map_err(|why| invalid(self, why))?
            }
            Op::Store(address, a) => {
                let stored = self.memory.store(type_of(a), self.get(frame, address), self.get(frame, a));
                stored.map(|()| 0).map_err(|why| invalid(self, why))?
            }
            Op::Call(callee, _) => self.call_import(&self.module.functions[callee], data.position)?,
            Op::Result(_, place) => self.passed[place as usize],
            Op::Print(a) => self.streams.print(type_of(a), self.get(frame, a)).map(|()| 0)?,
            Op::PrintText(address) => {
                let text =
                    self.memory.c_string(self.get(frame, address)).map_err(|why| invalid(self, why))?;
                self.streams.write(text).map(|()| 0)?
            }
            Op::Read(fallback) => self.streams.read(data.ty).unwrap_or(self.get(frame, fallback)),
            Op::Const(_) | Op::GlobalAddress(_) | Op::SlotAddress(_) | Op::Param => self.get(frame, value),
        })
    }

    fn call_import(&mut self, callee: &Function, position: Position) -> Result<i64, Stop> {
        strings::burn(&mut self.fuel, self.strings.bytes_in(&self.passed))?;
        let place = (file_name(self.module, position), position);
        let load_byte = |address| self.memory.bytes_from(address).ok()?.first().copied();
        let results = self.strings.call(&callee.name, &self.passed, &load_byte, self.streams, place);
        let results = results
            .or_else(|| {
                Some(Ok(vec![library::call(&callee.name, &callee.params, &callee.results, &self.passed)?]))
            })
            .transpose()?;
        self.passed = results.filter(|results| results.len() >= callee.results.len()).ok_or_else(|| {
            let (place, name) = (self.place(position), crate::cfg::symbol(&callee.name));
            Stop::Unsupported(format!(
                "{place}the interpreter cannot call `{name}`, which is defined outside the program"
            ))
        })?;
        Ok(self.passed.first().copied().unwrap_or(0))
    }

    fn error(&self, position: Position, message: &str) -> Stop {
        Stop::Error {
            file: file_name(self.module, position).to_string(),
            position,
            message: message.to_string(),
        }
    }

    fn invalid(&self, frame: &Frame, position: Position, what: &str) -> Stop {
        Stop::Invalid(format!("{}{what}, in `@{}`", self.place(position), frame.function.name))
    }

    /// The start of a message: `file:line:column: `, if the position is known.
    fn place(&self, position: Position) -> String {
        if position.line == 0 { String::new() } else { self.error(position, "").to_string() }
    }

    /// Whole blocks were counted as they were entered, so the unfinished ones give some back.
    fn counts(&self) -> Counts {
        fn names(function: &Function, block: Block) -> impl Iterator<Item = &'static str> {
            let instructions = function[block].insts.iter().map(|&value| operation_name(&function[value].op));
            instructions.chain([exit_name(&function[block].exit)])
        }
        let mut counts = Counts::new();
        for (function, visits) in self.module.functions.values().zip(&self.visits) {
            for (block, _) in function.blocks.iter() {
                names(function, block).for_each(|name| *counts.entry(name).or_default() += visits[block]);
            }
        }
        for frame in &self.frames {
            names(frame.function, frame.block)
                .skip(frame.next)
                .for_each(|name| *counts.entry(name).or_default() -= 1);
        }
        counts.retain(|_, count| *count > 0);
        counts
    }
}

fn file_name(module: &Module, position: Position) -> &str {
    module.files.get(position.file as usize).map_or("", String::as_str)
}
