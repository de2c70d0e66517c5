//! A function's blocks and values, and how to add to them.

use std::ops::{Index, IndexMut};
use std::sync::Arc;

use la_arena::Arena;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::kept::{Analysis, Basis, Kept, Watched};
use super::{BinaryOp, Block, Label, Linkage, Name, Op, Slot, Type, Value, Variable, VariableId};
use crate::core::{self, Builtin};
use crate::graph::{Dominators, FlowGraph};
use crate::source::Position;
use crate::table::{Table, id, index};

#[derive(Clone, Debug)]
pub struct Function {
    pub name: String,
    pub linkage: Linkage,
    pub params: Vec<Type>,
    pub results: Vec<Type>,
    /// Whether calls to it are to be inlined whatever their cost.
    pub always_inline: bool,
    /// Whether it may use vectors. It works ahead for its caller, which must do without if it gives only zeros.
    pub in_lanes: bool,
    pub position: Position,
    /// None for an import. The first is the entry: no edge leads to it, and it leads to all the others.
    pub blocks: Watched<Arena<BlockData>>,
    /// An instruction is the value that it computes. One that no block lists is gone.
    pub values: Watched<Arena<ValueData>>,
    pub variables: Arena<Variable>,
    pub slots: Arena<Slot>,
    /// Above the number in every label of a value or variable.
    pub next_value_number: u32,
    /// Above the number in every label of a block.
    pub next_block_number: u32,
    /// Each constant exists once, so equal constants are equal [`Value`]s.
    constants: FxHashMap<(Type, Op), Value>,
    kept: Kept<Function>,
}

#[derive(Clone, Debug)]
pub struct ValueData {
    pub op: Op,
    pub ty: Type,
    pub label: Label,
    pub position: Position,
}

impl ValueData {
    /// Whether it is an integer `div` or `rem`, which checks its divisor.
    pub fn is_checked_division(&self) -> bool {
        matches!(self.op, Op::Binary(BinaryOp::Div | BinaryOp::Rem, ..)) && self.ty.is_integer()
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct BlockData {
    pub label: Label,
    pub params: Vec<Value>,
    pub insts: Vec<Value>,
    pub exit: Exit,
    /// Where the exit may lead. Several edges may have one target.
    pub edges: SmallVec<[Edge; 2]>,
    /// Where the exit is in the source.
    pub position: Position,
    /// A hint that the block seldom runs.
    pub cold: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Edge {
    pub target: Block,
    /// One for each parameter of the target.
    pub args: SmallVec<[Value; 4]>,
}

impl Edge {
    pub fn new(target: Block, args: impl IntoIterator<Item = Value>) -> Edge {
        Edge { target, args: args.into_iter().collect() }
    }

    pub fn to(target: Block) -> Edge {
        Edge::new(target, [])
    }
}

/// How a block ends.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub enum Exit {
    /// Takes the only edge.
    Jump,
    /// Takes edge 0 if the `bool` is true, or else edge 1.
    Branch(Value),
    /// Takes the edge of the case that holds the integer, or else edge 0. There is at least one case.
    /// They rise and do not overlap; none names edge 0, and every other edge is named by at least one.
    Switch(Value, Vec<Case>),
    Return(Vec<Value>),
    /// A run-time error with this message, at the block's position.
    Fail(String),
    /// Control never gets here.
    #[default]
    Unreachable,
}

/// The integers from `low` to `high`, both included, and the edge that they take.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Case {
    pub low: i64,
    pub high: i64,
    pub edge: usize,
}

impl Exit {
    pub fn operands(&self) -> &[Value] {
        match self {
            Exit::Branch(value) | Exit::Switch(value, _) => std::slice::from_ref(value),
            Exit::Return(values) => values,
            Exit::Jump | Exit::Fail(_) | Exit::Unreachable => &[],
        }
    }

    pub fn operands_mut(&mut self) -> &mut [Value] {
        match self {
            Exit::Branch(value) | Exit::Switch(value, _) => std::slice::from_mut(value),
            Exit::Return(values) => values,
            Exit::Jump | Exit::Fail(_) | Exit::Unreachable => &mut [],
        }
    }

    /// The edge that a jump, branch or switch takes when its operand is `constant`.
    pub fn edge_for(&self, constant: i64) -> usize {
        match self {
            Exit::Branch(_) => usize::from(constant == 0),
            Exit::Switch(_, cases) => {
                let case = cases.get(cases.partition_point(|case| case.high < constant));
                case.filter(|case| case.low <= constant).map_or(0, |case| case.edge)
            }
            _ => 0,
        }
    }
}

impl BlockData {
    pub fn set_exit(&mut self, exit: Exit, edges: impl IntoIterator<Item = Edge>) {
        self.exit = exit;
        self.edges = edges.into_iter().collect();
    }

    /// The operands of the exit, and the arguments on its edges.
    pub fn exit_operands(&self) -> impl Iterator<Item = Value> {
        self.exit.operands().iter().chain(self.edges.iter().flat_map(|edge| &edge.args)).copied()
    }

    pub fn map_exit_operands(&mut self, mut replace: impl FnMut(Value) -> Value) {
        let args = self.edges.iter_mut().flat_map(|edge| &mut edge.args);
        for operand in self.exit.operands_mut().iter_mut().chain(args) {
            *operand = replace(*operand);
        }
    }
}

impl Function {
    /// A function with no blocks yet.
    pub fn new(name: String, linkage: Linkage, params: Vec<Type>, results: Vec<Type>) -> Function {
        Function {
            name,
            linkage,
            params,
            results,
            always_inline: false,
            in_lanes: false,
            position: Position::NONE,
            blocks: Watched::new(Arena::new()),
            values: Watched::new(Arena::new()),
            variables: Arena::new(),
            slots: Arena::new(),
            next_value_number: 1,
            next_block_number: 0,
            constants: FxHashMap::default(),
            kept: Kept::default(),
        }
    }

    /// The operation on strings that it stands for, if it is an import with that name and signature.
    pub fn builtin(&self) -> Option<Builtin> {
        let fits =
            |core: &[core::Type], own: &[Type]| core.iter().map(|ty| ty.lowered()).eq(own.iter().copied());
        let named = (self.linkage == Linkage::Import).then(|| Builtin::named(&self.name))?;
        named.filter(|it| fits(it.params(), &self.params) && fits(it.results(), &self.results))
    }

    pub fn entry(&self) -> Block {
        id(0)
    }

    /// The result of an analysis. It is worked out only if the last one may be out of date.
    pub fn analysis<A: Analysis<Function>>(&self) -> Arc<A> {
        self.kept().get(self)
    }

    fn kept(&self) -> &Kept<Function> {
        let edges = (0..self.blocks.len()).flat_map(|block| {
            let edges = &self.blocks[id(block)].edges;
            edges.iter().map(|edge| index(edge.target) as u32).chain([u32::MAX])
        });
        self.kept.update(self.blocks.writes() + self.values.writes(), edges);
        &self.kept
    }

    /// Compares the analyses that are kept with fresh ones. The error names the first that differs.
    pub fn check_analyses(&self) -> Result<(), &'static str> {
        self.kept().check(self)
    }

    pub fn flow_graph(&self) -> Arc<FlowGraph<BlockData>> {
        self.analysis()
    }

    pub fn dominators(&self) -> Arc<Dominators<BlockData>> {
        self.analysis()
    }

    /// Every instruction, block by block.
    pub fn instructions(&self) -> impl Iterator<Item = Value> {
        self.blocks.values().flat_map(|block| &block.insts).copied()
    }

    /// Instructions and exits, counted: about how much work it is to compile.
    pub fn size(&self) -> usize {
        self.blocks.values().map(|block| block.insts.len() + block.edges.len().max(1)).sum()
    }

    pub fn add_block(&mut self) -> Block {
        let label = Label { name: None, number: Some(self.next_block_number) };
        self.next_block_number += 1;
        self.blocks.alloc(BlockData { label, ..BlockData::default() })
    }

    pub fn fresh_label(&mut self, name: Option<Name>) -> Label {
        self.next_value_number += 1;
        Label { name, number: Some(self.next_value_number - 1) }
    }

    /// Makes a value, which the caller then puts in a block.
    pub fn add_value(&mut self, op: Op, ty: Type, position: Position) -> Value {
        let label = if ty == Type::Void { Label::default() } else { self.fresh_label(None) };
        self.values.alloc(ValueData { op, ty, label, position })
    }

    pub fn add_param(&mut self, block: Block, ty: Type, name: Option<Name>) -> Value {
        let param = self.add_value(Op::Param, ty, Position::NONE);
        self[param].label.name = name;
        self[block].params.push(param);
        param
    }

    /// Gives `block` parameters like those of `model`.
    pub fn copy_params(&mut self, model: Block, block: Block) -> Vec<Value> {
        let copy = |param: Value| (self[param].ty, self[param].label.name.clone());
        let wanted: Vec<_> = self[model].params.iter().copied().map(copy).collect();
        wanted.into_iter().map(|(ty, name)| self.add_param(block, ty, name)).collect()
    }

    pub fn add_variable(&mut self, ty: Type, name: Option<Name>) -> VariableId {
        let label = self.fresh_label(name);
        self.variables.alloc(Variable { label, ty, debug: None })
    }

    /// Makes room in the frame, and gives its address.
    pub fn add_slot(&mut self, name: &str, bytes: u32) -> Value {
        let label = self.fresh_label(Some(name.to_string().into()));
        let slot = self.slots.alloc(Slot { label, bytes, debug: None });
        self.intern(Type::I64, Op::SlotAddress(slot))
    }

    /// The value for a constant operation.
    pub fn intern(&mut self, ty: Type, op: Op) -> Value {
        let values = &mut self.values;
        *self.constants.entry((ty, op)).or_insert_with_key(|(_, op)| {
            values.alloc(ValueData { op: op.clone(), ty, label: Label::default(), position: Position::NONE })
        })
    }

    pub fn constant(&mut self, ty: Type, bits: i64) -> Value {
        self.intern(ty, Op::Const(ty.wrap(bits)))
    }

    pub fn as_constant(&self, value: Value) -> Option<i64> {
        match self[value].op {
            Op::Const(bits) => Some(bits),
            _ => None,
        }
    }

    /// Forgets the values that are gone, and stores the others in the order of their blocks. Labels stay.
    pub fn compact_values(&mut self) {
        let count = self.constants.len()
            + self.blocks.values().map(|block| block.params.len() + block.insts.len()).sum::<usize>();
        // With a little room to spare, the next pass that adds a value need not move them all.
        let old = std::mem::replace(&mut *self.values, Arena::with_capacity(count + count / 4));
        let mut moved = Table::new(&old, id(0));
        let mut constants: Vec<&mut Value> = self.constants.values_mut().collect();
        constants.sort_unstable();
        let listed =
            self.blocks.values_mut().flat_map(|block| block.params.iter_mut().chain(&mut block.insts));
        for value in constants.into_iter().chain(listed) {
            moved[*value] = self.values.alloc(old[*value].clone());
            *value = moved[*value];
        }
        self.values.values_mut().for_each(|data| data.op.map_operands(|operand| moved[operand]));
        self.blocks.values_mut().for_each(|block| block.map_exit_operands(|operand| moved[operand]));
    }

    /// Points every address of a global at `renumber` of that global.
    pub fn map_globals(&mut self, renumber: impl Fn(super::GlobalId) -> Option<super::GlobalId>) {
        for ((ty, mut op), value) in std::mem::take(&mut self.constants) {
            if let Op::GlobalAddress(global) = op {
                // No instruction uses the address of a global that is gone.
                let Some(global) = renumber(global) else { continue };
                op = Op::GlobalAddress(global);
                self.values[value].op = op.clone();
            }
            self.constants.insert((ty, op), value);
        }
    }
}

impl Analysis<Function> for FlowGraph<BlockData> {
    const RESTS_ON: Basis = Basis::Edges;

    fn of(function: &Function) -> Self {
        FlowGraph::new(&function.blocks, |block| block.edges.iter().map(|edge| edge.target))
    }
}

impl Analysis<Function> for Dominators<BlockData> {
    const RESTS_ON: Basis = Basis::Edges;

    fn of(function: &Function) -> Self {
        Dominators::new(&function.flow_graph())
    }
}

impl Index<Value> for Function {
    type Output = ValueData;

    fn index(&self, value: Value) -> &ValueData {
        &self.values[value]
    }
}

impl IndexMut<Value> for Function {
    fn index_mut(&mut self, value: Value) -> &mut ValueData {
        &mut self.values[value]
    }
}

impl Index<Block> for Function {
    type Output = BlockData;

    fn index(&self, block: Block) -> &BlockData {
        &self.blocks[block]
    }
}

impl IndexMut<Block> for Function {
    fn index_mut(&mut self, block: Block) -> &mut BlockData {
        &mut self.blocks[block]
    }
}
