//! The plain form of one function to its blocks and values.
//!
//! A value may be used above its definition, so a first sweep gives every value its type and a second
//! fills in the operands. A constant takes the type that its place calls for.

use super::plain::{self, Instruction, Word};
use super::scope::{Names, Result, Scope, Symbol};
use super::words::parse_label;
use crate::cfg::{
    BinaryOp, Block, BlockData, Case, Condition, Edge, Exit, Function, FunctionId, Label, Module, Op, Slot,
    SlotId, Type, UnaryOp, Value, ValueData, Variable, VariableId,
};
use crate::diagnostic::Diagnostic;
use crate::source::{Position, Span};
use crate::table::{Table, id, ids};

/// Where the parts of a function are in the IR file, for the verifier's messages.
#[derive(Default)]
pub struct Spans {
    name: Span,
    exits: Table<BlockData, Span>,
    values: Table<ValueData, Span>,
}

impl Spans {
    pub fn of(&self, block: Option<Block>, value: Option<Value>) -> Span {
        value.map(|value| self.values[value]).or(block.map(|block| self.exits[block])).unwrap_or(self.name)
    }
}

#[derive(Clone, Copy)]
enum Opcode {
    Unary(UnaryOp),
    Binary(BinaryOp),
    Compare(Condition),
    Select,
    Get,
    Set,
    Load,
    Store,
    Call,
    Result,
    Print,
    PrintText,
    Read,
}

/// An operation, and how it is written after its name. Messages show that, and `check_shape` reads it.
fn opcode(name: &str) -> Option<(Opcode, &'static str)> {
    let unary = || UnaryOp::ALL.iter().find(|op| op.name() == name).map(|&op| Opcode::Unary(op));
    let binary = || BinaryOp::ALL.iter().find(|op| op.name() == name).map(|&op| Opcode::Binary(op));
    let compare = || Condition::ALL.iter().find(|op| op.name() == name).map(|&op| Opcode::Compare(op));
    Some(match name {
        "select" => (Opcode::Select, "TYPE condition, a, b"),
        "get" => (Opcode::Get, "$variable"),
        "set" => (Opcode::Set, "$variable, a"),
        "load" => (Opcode::Load, "TYPE address"),
        "store" => (Opcode::Store, "TYPE address, a"),
        "call" => (Opcode::Call, "@function(...)"),
        "result" => (Opcode::Result, "%call, number"),
        "print" => (Opcode::Print, "TYPE a"),
        "print_text" => (Opcode::PrintText, "address"),
        "read" => (Opcode::Read, "TYPE fallback"),
        _ => match binary().or_else(compare) {
            Some(opcode) => (opcode, "TYPE a, b"),
            None => (unary()?, "TYPE a to TYPE"),
        },
    })
}

pub fn build_body(
    scope: &Scope,
    module: &Module,
    function: FunctionId,
    plain: &plain::Function,
) -> Result<(Function, Spans)> {
    let source = scope.source;
    let mut builder = Builder {
        scope,
        module,
        function: module.functions[function].clone(),
        spans: Spans { name: plain.name.span(source), ..Spans::default() },
        values: Names::new(source),
        variables: Names::new(source),
        slots: Names::new(source),
        blocks: Names::new(source),
    };
    builder.declare_storage(plain)?;
    let mut instructions = Vec::new();
    for block in &plain.blocks {
        builder.declare_block(block, &mut instructions)?;
    }
    for (value, opcode, it) in instructions {
        builder.function[value].op = builder.operation(opcode, it)?;
        if it.dest.is_none() && builder.function[value].ty != Type::Void {
            builder.function[value].label = builder.function.fresh_label(None);
        }
    }
    for (place, block) in plain.blocks.iter().enumerate() {
        builder.exit(id(place), &block.exit)?;
    }
    if plain.blocks.len() > 1 {
        builder.drop_unreachable_blocks();
    }
    Ok((builder.function, builder.spans))
}

struct Builder<'a> {
    scope: &'a Scope<'a>,
    module: &'a Module,
    function: Function,
    spans: Spans,
    values: Names<'a, Value>,
    variables: Names<'a, VariableId>,
    slots: Names<'a, SlotId>,
    blocks: Names<'a, Block>,
}

impl<'a> Builder<'a> {
    fn error(&self, word: &Word, message: String) -> Diagnostic {
        word.error(self.scope.source, message)
    }

    fn label(&mut self, name: &str) -> Label {
        let label = parse_label(name, "");
        keep_above(&mut self.function.next_value_number, &label);
        label
    }

    fn declare_storage(&mut self, plain: &'a plain::Function) -> Result<()> {
        for (place, variable) in plain.variables.iter().enumerate() {
            let name = self.variables.define(&variable.name, "$", id(place))?;
            let variable =
                Variable { label: self.label(name), ty: self.scope.ty(&variable.ty)?, debug: None };
            self.function.variables.alloc(variable);
        }
        for (place, slot) in plain.slots.iter().enumerate() {
            let name = self.slots.define(&slot.name, "&", id(place))?;
            let slot = Slot { label: self.label(name), bytes: slot.bytes, debug: None };
            self.function.slots.alloc(slot);
        }
        Ok(())
    }

    fn declare_block(
        &mut self,
        plain: &'a plain::Block,
        instructions: &mut Vec<(Value, Opcode, &'a Instruction<'a>)>,
    ) -> Result<()> {
        let name = self.blocks.define(&plain.label, "", id(self.function.blocks.len()))?;
        if !name.starts_with(|first: char| first.is_alphabetic() || first == '_') {
            return Err(self.error(&plain.label, "a block's label must begin with a letter".to_string()));
        }
        let mut block = BlockData { label: parse_label(name, "b"), cold: plain.cold, ..BlockData::default() };
        keep_above(&mut self.function.next_block_number, &block.label);
        for param in &plain.params {
            let ty = self.scope.ty(&param.ty)?;
            block.params.push(self.declare_value(
                Some(&param.name),
                &param.name,
                Op::Param,
                ty,
                Position::NONE,
            )?);
        }
        for it in &plain.instructions {
            let unknown = || self.error(&it.op, format!("there is no instruction called `{}`", it.op));
            let (opcode, shape) = opcode(&it.op.text).ok_or_else(unknown)?;
            let args =
                if matches!(opcode, Opcode::Call) { it.args.len().max(1) } else { shape.split(',').count() };
            self.check_shape(it, shape, args, 0)?;
            let (op, ty) = self.outline(opcode, it)?;
            let value = self.declare_value(it.dest.as_ref(), &it.op, op, ty, self.position(it)?)?;
            block.insts.push(value);
            instructions.push((value, opcode, it));
        }
        self.function.blocks.alloc(block);
        Ok(())
    }

    fn declare_value(
        &mut self,
        name: Option<&'a Word>,
        word: &Word,
        op: Op,
        ty: Type,
        position: Position,
    ) -> Result<Value> {
        let value = self.function.values.alloc(ValueData { op, ty, label: Label::default(), position });
        self.spans.values[value] = word.span(self.scope.source);
        if let Some(name) = name {
            if ty == Type::Void {
                return Err(self.error(name, format!("this `{word}` gives no value to call `{name}`")));
            }
            let name = self.values.define(name, "%", value)?;
            self.function[value].label = self.label(name);
        }
        Ok(value)
    }

    fn check_shape(&self, it: &Instruction, shape: &str, args: usize, edges: usize) -> Result<()> {
        let fits = it.ty.is_some() == shape.starts_with("TYPE")
            && it.to.is_some() == shape.ends_with("TYPE")
            && it.message.is_some() == shape.starts_with('"')
            && (it.args.len(), it.edges.len()) == (args, edges);
        if fits {
            return Ok(());
        }
        Err(self
            .error(&it.op, format!("`{0}` is written `{1}`", it.op, format!("{} {shape}", it.op).trim_end())))
    }

    fn position(&self, it: &Instruction) -> Result<Position> {
        match it.at {
            None => Ok(self.scope.position(&it.op)),
            Some(at) if at.file < self.scope.own_file.max(1) => {
                Ok(Position { file: at.file, line: at.line, column: at.column })
            }
            Some(at) => {
                Err(self.error(&it.op, format!("there is no source file number {}; the first is 0", at.file)))
            }
        }
    }

    /// The type that follows the operation's name; `Void` if it takes none.
    fn written_type(&self, word: &Option<Word>) -> Result<Type> {
        word.as_ref().map_or(Ok(Type::Void), |word| self.scope.ty(word))
    }

    /// An instruction's type, and as much of its operation as later instructions need to find theirs.
    fn outline(&self, opcode: Opcode, it: &Instruction) -> Result<(Op, Type)> {
        let ty = match opcode {
            Opcode::Unary(_) => self.written_type(&it.to)?,
            Opcode::Binary(_) | Opcode::Select | Opcode::Load | Opcode::Read => self.written_type(&it.ty)?,
            Opcode::Compare(_) => self.written_type(&it.ty)?.mask(),
            Opcode::Get => self.function.variables[self.variables.find(&it.args[0], "variable")?].ty,
            Opcode::Set | Opcode::Store | Opcode::Print | Opcode::PrintText => Type::Void,
            Opcode::Call => {
                let callee = self.callee(&it.args[0])?;
                let first_result = self.module.functions[callee].results.first();
                return Ok((Op::Call(callee, Box::default()), first_result.copied().unwrap_or(Type::Void)));
            }
            Opcode::Result => self.further_result(it)?.1,
        };
        Ok((Op::Param, ty))
    }

    fn callee(&self, word: &Word) -> Result<FunctionId> {
        match self.scope.symbols.find(word, "function")? {
            Symbol::Function(callee) => Ok(callee),
            Symbol::Global(_) => Err(self.error(word, format!("`{word}` is not a function"))),
        }
    }

    fn further_result(&self, it: &Instruction) -> Result<(Op, Type)> {
        let (name, number) = (&it.args[0], &it.args[1]);
        let call = self.values.find(name, "earlier call")?;
        let Op::Call(callee, _) = self.function[call].op else {
            return Err(self.error(name, format!("`{name}` is not a call")));
        };
        let callee = &self.module.functions[callee];
        let place = number.text.parse::<u32>().ok().filter(|&place| place > 0);
        let result =
            place.and_then(|place| Some((Op::Result(call, place), *callee.results.get(place as usize)?)));
        result
            .ok_or_else(|| self.error(number, format!("`@{}` has no further result `{number}`", callee.name)))
    }

    fn operation(&mut self, opcode: Opcode, it: &Instruction) -> Result<Op> {
        let (ty, args) = (self.written_type(&it.ty)?, &it.args);
        Ok(match opcode {
            Opcode::Unary(op) => Op::Unary(op, self.operand(&args[0], ty)?),
            Opcode::Binary(op) => Op::Binary(op, self.operand(&args[0], ty)?, self.operand(&args[1], ty)?),
            Opcode::Compare(op) => Op::Compare(op, self.operand(&args[0], ty)?, self.operand(&args[1], ty)?),
            Opcode::Select => {
                let condition = self.operand(&args[0], ty.mask())?;
                Op::Select(condition, self.operand(&args[1], ty)?, self.operand(&args[2], ty)?)
            }
            Opcode::Get => Op::Get(self.variables.find(&args[0], "variable")?),
            Opcode::Set => {
                let variable = self.variables.find(&args[0], "variable")?;
                Op::Set(variable, self.operand(&args[1], self.function.variables[variable].ty)?)
            }
            Opcode::Load => Op::Load(self.operand(&args[0], Type::I64)?),
            Opcode::Store => Op::Store(self.operand(&args[0], Type::I64)?, self.operand(&args[1], ty)?),
            Opcode::Call => {
                let callee = self.callee(&args[0])?;
                let params = &self.module.functions[callee].params;
                Op::Call(callee, self.operands(&args[0], &args[1..], params)?.into())
            }
            Opcode::Result => self.further_result(it)?.0,
            Opcode::Print => Op::Print(self.operand(&args[0], ty)?),
            Opcode::PrintText => Op::PrintText(self.operand(&args[0], Type::I64)?),
            Opcode::Read => Op::Read(self.operand(&args[0], ty)?),
        })
    }

    fn exit(&mut self, block: Block, it: &Instruction) -> Result<()> {
        if let Some(dest) = &it.dest {
            return Err(self.error(dest, format!("an exit gives no value to call `{dest}`")));
        }
        let exit = match &*it.op.text {
            "jump" => self.check_shape(it, "block", 0, 1).map(|()| Exit::Jump)?,
            "branch" => {
                self.check_shape(it, "condition, block, block", 1, 2)?;
                Exit::Branch(self.operand(&it.args[0], Type::Bool)?)
            }
            "switch" => {
                self.check_shape(it, "TYPE a, default block, 1: block, ...", 1, it.edges.len().max(1))?;
                let edges = it.edges.iter().enumerate();
                let mut cases: Vec<Case> = edges
                    .flat_map(|(edge, plain)| {
                        plain.cases.iter().map(move |&(low, high)| Case { low, high, edge })
                    })
                    .collect();
                cases.sort_by_key(|case| case.low);
                let operand = self.operand(&it.args[0], self.written_type(&it.ty)?)?;
                if it.edges.len() == 1 && cases.is_empty() {
                    Exit::Jump
                } else {
                    Exit::Switch(operand, cases)
                }
            }
            "return" => {
                self.check_shape(it, "a, ...", it.args.len(), 0)?;
                Exit::Return(self.operands(&it.op, &it.args, &self.function.results.clone())?)
            }
            "fail" => {
                self.check_shape(it, "\"message\"", 0, 0)?;
                Exit::Fail(it.message.clone().unwrap_or_default())
            }
            "unreachable" => self.check_shape(it, "", 0, 0).map(|()| Exit::Unreachable)?,
            other => return Err(self.error(&it.op, format!("`{other}` cannot end a block"))),
        };
        let edges = it.edges.iter().map(|edge| self.edge(edge)).collect::<Result<Vec<_>>>()?;
        self.function[block].set_exit(exit, edges);
        self.function[block].position = self.position(it)?;
        self.spans.exits[block] = it.op.span(self.scope.source);
        Ok(())
    }

    fn edge(&mut self, edge: &plain::Edge) -> Result<Edge> {
        let target = self.blocks.find(&edge.target, "block")?;
        let types: Vec<Type> =
            self.function[target].params.iter().map(|&param| self.function[param].ty).collect();
        Ok(Edge::new(target, self.operands(&edge.target, &edge.args, &types)?))
    }

    fn operands(&mut self, taker: &Word, words: &[Word], types: &[Type]) -> Result<Vec<Value>> {
        if words.len() != types.len() {
            let (needed, given) = (types.len(), words.len());
            let plural = if needed == 1 { "" } else { "s" };
            return Err(
                self.error(taker, format!("`{taker}` takes {needed} value{plural}, but is given {given}"))
            );
        }
        words.iter().zip(types).map(|(word, &ty)| self.operand(word, ty)).collect()
    }

    fn operand(&mut self, word: &Word, ty: Type) -> Result<Value> {
        let value = match word.text.as_bytes()[0] {
            b'%' => self.values.find(word, "value")?,
            b'&' => self.function.intern(Type::I64, Op::SlotAddress(self.slots.find(word, "slot")?)),
            b'@' => match self.scope.symbols.find(word, "global")? {
                Symbol::Global(global) => self.function.intern(Type::I64, Op::GlobalAddress(global)),
                Symbol::Function(_) => return Err(self.error(word, format!("`{word}` can only be called"))),
            },
            _ => self.function.constant(ty, self.scope.constant(word, ty)?),
        };
        match self.function[value].ty {
            found if found == ty => Ok(value),
            found => Err(self
                .error(word, format!("`{word}` has type `{}`, but `{}` is needed", found.name(), ty.name()))),
        }
    }

    fn drop_unreachable_blocks(&mut self) {
        let graph = self.function.flow_graph();
        if graph.order().len() == graph.block_count() {
            return;
        }
        let mut blocks = std::mem::take(&mut *self.function.blocks);
        let mut renumbered = Table::new(&blocks, id(0));
        for old in ids(&blocks).filter(|&block| graph.is_reachable(block)) {
            renumbered[old] = self.function.blocks.alloc(std::mem::take(&mut blocks[old]));
            self.spans.exits[renumbered[old]] = self.spans.exits[old];
        }
        for edge in self.function.blocks.values_mut().flat_map(|block| &mut block.edges) {
            edge.target = renumbered[edge.target];
        }
    }
}

fn keep_above(next_number: &mut u32, label: &Label) {
    *next_number = label.number.map_or(*next_number, |number| (number + 1).max(*next_number));
}
