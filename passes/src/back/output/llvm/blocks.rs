//! A function's blocks, with their `phi`s and terminators.

use std::collections::BTreeSet;
use std::fmt::{Display, Write};

use mcc_ir::cfg::{
    Block, BlockData, Case, Exit, Function, Label, Linkage, Module, Op, Slot, Type, Value, ValueData,
    Variable,
};
use mcc_ir::graph::FlowGraph;
use mcc_ir::listing::commas;
use mcc_ir::table::{Table, ids, index};
use mcc_ir::text::{block_name, value_name};

use super::names::{LocalNames, symbol};
use super::{attributes, constant, extension, result_type, type_name};
use crate::shared::options::Options;

/// LLVM's `switch` has no ranges. One with fewer values than this is spelled out; others are tested.
const LONGEST_SPELLED_RANGE: u64 = 32;

pub struct Writer<'a> {
    pub module: &'a Module,
    pub options: &'a Options,
    pub function: &'a Function,
    /// The declarations of the intrinsics that have been called.
    pub intrinsics: &'a mut BTreeSet<String>,
    pub names: LocalNames,
    pub values: Table<ValueData, String>,
    pub variables: Table<Variable, String>,
    /// The whole structure that the last call with several results gave, with its type.
    pub last_results: String,
    slots: Table<Slot, String>,
    blocks: Table<BlockData, String>,
    /// For each edge of each block, the block that has been put on it, if any.
    detours: Vec<Vec<Option<String>>>,
    text: String,
}

pub fn define(
    module: &Module,
    options: &Options,
    function: &Function,
    intrinsics: &mut BTreeSet<String>,
) -> String {
    let mut writer = Writer {
        module,
        options,
        function,
        intrinsics,
        names: LocalNames::default(),
        values: Table::default(),
        variables: Table::default(),
        last_results: String::new(),
        slots: Table::default(),
        blocks: Table::default(),
        detours: Vec::new(),
        text: String::new(),
    };
    writer.choose_names();
    writer.header();
    if function.in_lanes {
        // It may always decline, and its caller then does the work.
        let zeros = if function.results.is_empty() { "" } else { " zeroinitializer" };
        writer.line(format_args!("ret {}{zeros}", result_type(function)));
        return writer.text + "}\n";
    }
    let graph = function.flow_graph();
    for block in ids(&function.blocks) {
        writer.block(block, &graph);
    }
    writer.text + "}\n"
}

impl Writer<'_> {
    pub fn line(&mut self, text: impl Display) {
        writeln!(self.text, "  {text}").expect("writing to a string cannot fail");
    }

    /// Writes an instruction whose value has no name in mcc's IR, and returns the name that it gets.
    pub fn temporary(&mut self, instruction: impl Display) -> String {
        let name = self.names.take("t");
        self.line(format_args!("{name} = {instruction}"));
        name
    }

    pub fn operand(&self, value: Value) -> String {
        match self.function[value].op {
            Op::Const(bits) => constant(self.function[value].ty, bits),
            Op::GlobalAddress(global) => {
                let global = &self.module.globals[global];
                format!("ptrtoint (ptr {} to i64)", symbol(&global.name, global.linkage))
            }
            Op::SlotAddress(slot) => self.slots[slot].clone(),
            _ => self.values[value].clone(),
        }
    }

    pub fn typed(&self, value: Value) -> String {
        format!("{} {}", type_name(self.function[value].ty), self.operand(value))
    }

    fn name_for(&mut self, label: &Label) -> String {
        self.names.take(&value_name(label)[1..])
    }

    fn choose_names(&mut self) {
        for (id, block) in self.function.blocks.iter() {
            self.blocks[id] = self.names.take(&block_name(&block.label));
            for &value in block.params.iter().chain(&block.insts) {
                if self.function[value].ty != Type::Void {
                    self.values[value] = self.name_for(&self.function[value].label);
                }
            }
            // A `phi` tells its edges apart only by the blocks that they come from.
            let may_share_target = match block.exit {
                Exit::Branch(_) => block.edges[0].target == block.edges[1].target,
                _ => matches!(block.exit, Exit::Switch(..)),
            };
            let needs_detour = block.edges.iter().map(|edge| may_share_target && !edge.args.is_empty());
            self.detours.push(needs_detour.map(|needed| needed.then(|| self.names.take("edge"))).collect());
        }
    }

    fn header(&mut self) {
        let function = self.function;
        let (linkage, widening) = match (function.linkage, function.results.as_slice()) {
            (Linkage::Internal, _) => (" internal", ""),
            (_, &[only]) => ("", extension(only)),
            _ => ("", ""),
        };
        let params = commas(function[function.entry()].params.iter().map(|&param| self.typed(param)));
        let name = symbol(&function.name, function.linkage);
        let (result, attributes) = (result_type(function), attributes(function));
        self.text += &format!("\ndefine{linkage}{widening} {result} {name}({params}){attributes} {{\n");
    }

    fn allocate_storage(&mut self) {
        for (id, slot) in self.function.slots.iter() {
            let pointer = self.temporary(format_args!("alloca [{} x i8], align 8", slot.bytes));
            let name = self.name_for(&slot.label);
            self.line(format_args!("{name} = ptrtoint ptr {pointer} to i64"));
            self.slots[id] = name;
        }
        for (id, variable) in self.function.variables.iter() {
            let (name, ty) = (self.name_for(&variable.label), type_name(variable.ty));
            self.line(format_args!("{name} = alloca {ty}"));
            self.line(format_args!("store {ty} {}, ptr {name}", constant(variable.ty, 0)));
            self.variables[id] = name;
        }
    }

    fn begin(&mut self, name: &str) {
        self.text += &format!("{}:\n", &name[1..]);
    }

    fn block(&mut self, id: Block, graph: &FlowGraph<BlockData>) {
        let block = &self.function[id];
        self.begin(&self.blocks[id].clone());
        if id == self.function.entry() {
            self.allocate_storage();
        } else {
            for (place, &param) in block.params.iter().enumerate() {
                let choices = commas(graph.incoming(id).map(|(source, edge)| {
                    let from = self.detours[index(source)][edge].as_ref().unwrap_or(&self.blocks[source]);
                    format!("[ {}, {from} ]", self.operand(self.function[source].edges[edge].args[place]))
                }));
                let ty = type_name(self.function[param].ty);
                self.line(format!("{} = phi {ty} {choices}", self.values[param]));
            }
        }
        block.insts.iter().for_each(|&value| self.instruction(value));
        self.exit(id);
        for (edge, detour) in block.edges.iter().zip(self.detours[index(id)].clone()) {
            let Some(detour) = detour else { continue };
            self.begin(&detour);
            self.line(format!("br label {}", self.blocks[edge.target]));
        }
    }

    fn exit(&mut self, id: Block) {
        let block = &self.function[id];
        let edges = block.edges.iter().zip(&self.detours[index(id)]);
        let targets: Vec<String> = edges
            .map(|(edge, detour)| format!("label {}", detour.as_ref().unwrap_or(&self.blocks[edge.target])))
            .collect();
        match &block.exit {
            Exit::Jump => self.line(format_args!("br {}", targets[0])),
            Exit::Branch(condition) => {
                self.line(format!("br {}, {}", self.typed(*condition), commas(targets)))
            }
            Exit::Switch(subject, cases) => self.switch(*subject, cases, &targets),
            Exit::Return(results) => self.ret(results),
            Exit::Unreachable => self.line("unreachable"),
            Exit::Fail(_) => unreachable!("the run-time support has replaced every `fail`"),
        }
    }

    fn switch(&mut self, subject: Value, cases: &[Case], targets: &[String]) {
        let (ty, subject) = (type_name(self.function[subject].ty), self.typed(subject));
        let (spelled, tested): (Vec<Case>, _) =
            cases.iter().partition(|case| case.high.abs_diff(case.low) < LONGEST_SPELLED_RANGE);
        for Case { low, high, edge } in tested {
            let above = self.temporary(format_args!("icmp sge {subject}, {low}"));
            let below = self.temporary(format_args!("icmp sle {subject}, {high}"));
            let within = self.temporary(format_args!("and i1 {above}, {below}"));
            let next = self.names.take("next");
            self.line(format_args!("br i1 {within}, {}, label {next}", targets[edge]));
            self.begin(&next);
        }
        self.line(format_args!("switch {subject}, {} [", targets[0]));
        for Case { low, high, edge } in spelled {
            (low..=high).for_each(|key| self.line(format_args!("  {ty} {key}, {}", targets[edge])));
        }
        self.line("]");
    }

    fn ret(&mut self, results: &[Value]) {
        let ty = result_type(self.function);
        let value = match *results {
            [] => return self.line("ret void"),
            [only] => self.operand(only),
            _ => results.iter().enumerate().fold("poison".to_string(), |so_far, (place, &result)| {
                self.temporary(format!("insertvalue {ty} {so_far}, {}, {place}", self.typed(result)))
            }),
        };
        self.line(format_args!("ret {ty} {value}"));
    }
}
