//! A module to the plain form.

use super::plain::{self, At, Instruction, Typed, Word};
use super::words::{constant_text, exit_name, operation_name};
use crate::cfg::{
    self, BinaryOp, Block, BlockData, Exit, Function, Global, Linkage, Module, Op, Type, Value, block_name,
    label_text, value_name,
};
use crate::source::Position;
use crate::table::ids;

pub fn module(module: &Module) -> plain::Module<'static> {
    let functions: Vec<_> =
        module.functions.values().map(|function| Body { module, function }.function()).collect();
    // Only the files that some `at` needs are listed.
    let blocks = functions.iter().flat_map(|function| &function.blocks);
    let positions =
        blocks.flat_map(|block| block.instructions.iter().chain([&block.exit])).filter_map(|it| it.at);
    let files_needed = positions.filter(|at| at.line != 0).map(|at| at.file as usize + 1).max().unwrap_or(0);
    plain::Module {
        version: Word::new(super::VERSION.to_string()),
        sources: module.files.iter().take(files_needed).cloned().collect(),
        globals: module.globals.values().map(global).collect(),
        functions,
    }
}

fn symbol(name: &str) -> Word<'static> {
    Word::new(format!("@{name}"))
}

fn type_word(ty: Type) -> Word<'static> {
    Word::new(ty.name())
}

fn linkage(linkage: Linkage) -> plain::Linkage {
    match linkage {
        Linkage::Internal => plain::Linkage::Internal,
        Linkage::Export => plain::Linkage::Export,
        Linkage::Import => plain::Linkage::Import,
    }
}

fn at(Position { file, line, column }: Position) -> At {
    At { line, column, file }
}

fn global(global: &Global) -> plain::Global<'static> {
    plain::Global {
        name: symbol(&global.name),
        linkage: linkage(global.linkage),
        mutable: global.mutable,
        ty: (global.linkage != Linkage::Import).then(|| type_word(global.element_type)),
        zeros: Some(global.zeros).filter(|&count| count > 0),
        elements: global
            .elements
            .iter()
            .map(|&bits| Word::new(constant_text(global.element_type, bits)))
            .collect(),
    }
}

pub struct Body<'a> {
    pub module: &'a Module,
    pub function: &'a Function,
}

impl Body<'_> {
    fn function(&self) -> plain::Function<'static> {
        let function = self.function;
        let variable = |id| Typed { name: self.variable(id), ty: type_word(function.variables[id].ty) };
        let slot = |id| plain::Slot { name: self.slot(id), bytes: function.slots[id].bytes };
        plain::Function {
            name: symbol(&function.name),
            linkage: linkage(function.linkage),
            inline: function.always_inline,
            lanes: function.in_lanes,
            params: function.params.iter().copied().map(type_word).collect(),
            results: function.results.iter().copied().map(type_word).collect(),
            variables: ids(&function.variables).map(variable).collect(),
            slots: ids(&function.slots).map(slot).collect(),
            blocks: ids(&function.blocks).map(|block| self.block(block)).collect(),
            source_line: function.position.line,
        }
    }

    pub fn block(&self, block: Block) -> plain::Block<'static> {
        let block = &self.function[block];
        let param =
            |&param: &Value| Typed { name: self.operand(param), ty: type_word(self.function[param].ty) };
        plain::Block {
            label: Word::new(block_name(&block.label)),
            cold: block.cold,
            params: block.params.iter().map(param).collect(),
            instructions: block.insts.iter().map(|&value| self.instruction(value)).collect(),
            exit: self.exit(block),
        }
    }

    fn instruction(&self, value: Value) -> Instruction<'static> {
        let data = &self.function[value];
        let mut it = Instruction { source_line: data.position.line, ..Instruction::default() };
        it.dest = (data.ty != Type::Void).then(|| Word::new(value_name(&data.label)));
        data.op.for_each_operand(|operand| it.args.push(self.operand(operand)));
        // The value whose type is written after the operation's name.
        let typical = match data.op {
            Op::Unary(_, operand)
            | Op::Compare(_, operand, _)
            | Op::Store(_, operand)
            | Op::Print(operand) => Some(operand),
            Op::Binary(..) | Op::Select(..) | Op::Load(_) | Op::Read(_) => Some(value),
            _ => None,
        };
        it.op = Word::new(operation_name(&data.op));
        it.ty = typical.map(|value| type_word(self.function[value].ty));
        match data.op {
            Op::Unary(..) => it.to = Some(type_word(data.ty)),
            Op::Binary(BinaryOp::Div | BinaryOp::Rem, ..) if data.ty.is_integer() => {
                it.at = Some(at(data.position))
            }
            Op::Get(variable) | Op::Set(variable, _) => it.args.insert(0, self.variable(variable)),
            Op::Result(_, place) => it.args.push(Word::new(place.to_string())),
            Op::Call(callee, _) => {
                let callee = &self.module.functions[callee];
                it.args.insert(0, symbol(&callee.name));
                // The run-time support's own calls to the C library have no place in the source.
                if callee.linkage == Linkage::Import && cfg::symbol(&callee.name) == callee.name {
                    it.at = Some(at(data.position));
                }
            }
            _ => {}
        }
        it
    }

    fn exit(&self, block: &BlockData) -> Instruction<'static> {
        let edge = |edge: &cfg::Edge| plain::Edge {
            cases: Vec::new(),
            target: Word::new(block_name(&self.function[edge.target].label)),
            args: edge.args.iter().map(|&arg| self.operand(arg)).collect(),
        };
        let mut it = Instruction {
            op: Word::new(exit_name(&block.exit)),
            args: block.exit.operands().iter().map(|&operand| self.operand(operand)).collect(),
            edges: block.edges.iter().map(edge).collect(),
            source_line: block.position.line,
            ..Instruction::default()
        };
        match &block.exit {
            Exit::Switch(operand, cases) => {
                it.ty = Some(type_word(self.function[*operand].ty));
                cases.iter().for_each(|case| it.edges[case.edge].cases.push((case.low, case.high)));
            }
            Exit::Fail(message) => {
                it.message = Some(message.clone());
                it.at = Some(at(block.position));
            }
            _ => {}
        }
        it
    }

    fn operand(&self, value: Value) -> Word<'static> {
        let data = &self.function[value];
        match data.op {
            Op::Const(bits) => Word::new(constant_text(data.ty, bits)),
            Op::GlobalAddress(global) => symbol(&self.module.globals[global].name),
            Op::SlotAddress(slot) => self.slot(slot),
            _ => Word::new(value_name(&data.label)),
        }
    }

    fn variable(&self, variable: cfg::VariableId) -> Word<'static> {
        Word::new(label_text("$", &self.function.variables[variable].label))
    }

    fn slot(&self, slot: cfg::SlotId) -> Word<'static> {
        Word::new(label_text("&", &self.function.slots[slot].label))
    }
}
