//! Checks the rules that every pass may rely on, and must keep.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::{
    BinaryOp, Block, BlockData, Case, Condition, Exit, Function, FunctionId, Label, Linkage, Module, Op,
    Type, UnaryOp, Value, ValueData, block_name, value_name,
};
use crate::graph::Dominators;
use crate::listing::commas;
use crate::table::{Table, ids, index};

/// Which forms earlier passes have removed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    /// Anything goes.
    Variables,
    /// No variables, `get` or `set`.
    Ssa,
    /// Nor any integer `div` or `rem`, `print`, `print_text`, `read` or `fail`.
    Lowered,
}

/// Keeps every offset in a frame far from overflowing.
const LARGEST_SLOT_TOTAL: u64 = 1 << 24;
/// Keeps every global within reach of the code.
const MOST_ZEROS: u64 = 1 << 26;

/// A broken rule, and the innermost place that is known. A block with no value means its exit.
#[derive(Default)]
pub(crate) struct Fault {
    pub message: String,
    pub function: Option<FunctionId>,
    pub block: Option<Block>,
    pub value: Option<Value>,
}

type Checked = Result<(), Fault>;

macro_rules! require {
    ($condition:expr, $($message:tt)*) => {
        let holds: bool = $condition;
        if !holds {
            return Err(Fault { message: format!($($message)*), ..Fault::default() });
        }
    };
}

/// The first broken rule, with the function, block and value that break it.
pub fn verify(module: &Module, form: Form) -> Result<(), String> {
    module.check(form).map_err(|fault| {
        let Some(function) = fault.function.map(|id| &module.functions[id]) else { return fault.message };
        let mut place = vec![format!("@{}", function.name)];
        place.extend(fault.block.map(|block| block_name(&function[block].label)));
        let named = fault.value.filter(|&value| function[value].ty != Type::Void);
        place.extend(named.map(|value| value_name(&function[value].label)));
        format!("in `{}`: {}", place.join("`, `"), fault.message)
    })
}

impl Module {
    pub(crate) fn check(&self, form: Form) -> Checked {
        let (mut names, mut zeros) = (FxHashSet::default(), 0);
        for global in self.globals.values() {
            let (name, ty) = (&global.name, global.element_type);
            require!(names.insert(name), "`@{name}` is defined twice");
            require!(global.linkage != Linkage::Export, "the global `@{name}` is exported");
            require!(
                global.linkage != Linkage::Import || global.elements.is_empty(),
                "the import `@{name}` has elements"
            );
            require!(!ty.is_vector(), "the elements of `@{name}` cannot be vectors");
            let is_blank =
                global.mutable && global.linkage == Linkage::Internal && global.elements.is_empty();
            require!(
                global.zeros == 0 || is_blank,
                "`@{name}` has `zeros`, which only a `global` without elements may"
            );
            zeros += u64::from(global.zeros);
            require!(zeros <= MOST_ZEROS, "with `@{name}`, the globals have more than {MOST_ZEROS} `zeros`");
            require!(
                global.elements.iter().all(|&bits| ty.wrap(bits) == bits),
                "an element of `@{name}` is out of range"
            );
        }
        for (id, function) in self.functions.iter() {
            require!(names.insert(&function.name), "`@{}` is defined twice", function.name);
            check_function(self, function, form).map_err(|fault| Fault { function: Some(id), ..fault })?;
        }
        Ok(())
    }
}

fn check_function(module: &Module, function: &Function, form: Form) -> Checked {
    require!(
        !function.params.iter().chain(&function.results).any(|&ty| ty == Type::Void || ty.is_vector()),
        "the signature has a `void` or a vector"
    );
    require!(!function.variables.values().any(|it| it.ty.is_vector()), "a variable cannot hold a vector");
    require!(
        !function.in_lanes || function.linkage == Linkage::Internal,
        "only an internal function can be in lanes"
    );
    if function.linkage == Linkage::Import {
        require!(function.blocks.is_empty(), "an import has no blocks");
        return Ok(());
    }
    require!(!function.blocks.is_empty(), "a function needs at least one block");
    require!(form == Form::Variables || function.variables.is_empty(), "variables remain in SSA form");
    let slot_bytes: u64 = function.slots.values().map(|slot| u64::from(slot.bytes)).sum();
    require!(slot_bytes <= LARGEST_SLOT_TOTAL, "the slots take more than {LARGEST_SLOT_TOTAL} bytes");

    let mut homes = Table::new(&function.values, None);
    for id in ids(&function.blocks) {
        check_outline(function, id, &mut homes).map_err(|fault| Fault { block: Some(id), ..fault })?;
    }
    check_labels(function)?;
    if let Err(name) = function.check_analyses() {
        require!(false, "the `{name}` that was kept is out of date");
    }
    let graph = function.flow_graph();
    for (id, block) in function.blocks.iter() {
        require!(graph.is_reachable(id), "block `{}` cannot be reached", block_name(&block.label));
    }
    let mut checker = Checker {
        module,
        function,
        form,
        homes,
        dominators: function.dominators(),
        constants: FxHashSet::default(),
    };
    checker.types("the entry block's parameters", &function[function.entry()].params, &function.params)?;
    for id in ids(&function.blocks) {
        checker.block(id).map_err(|fault| Fault { block: Some(id), ..fault })?;
    }
    Ok(())
}

/// Where a value is defined: its block, and its place there. Parameters are at 0, instructions from 1.
type Homes = Table<ValueData, Option<(Block, usize)>>;

/// Checks that what the block lists exists, and notes where each of its values is.
fn check_outline(function: &Function, id: Block, homes: &mut Homes) -> Checked {
    let block = &function[id];
    let params = block.params.iter().map(|&param| (param, 0));
    for (value, place) in params.chain(block.insts.iter().copied().zip(1..)) {
        require!(index(value) < function.values.len(), "the block lists a value of another function");
        let (data, name) = (&function[value], || value_name(&function[value].label));
        require!(homes[value].replace((id, place)).is_none(), "`{}` is listed twice", name());
        require!(!data.op.is_constant(), "the constant `{}` is listed in a block", name());
        require!((data.op == Op::Param) == (place == 0), "`{}` mixes up parameters and instructions", name());
        require!(place > 0 || data.ty != Type::Void, "a parameter has no type");
        require!(function.in_lanes || !data.ty.is_vector(), "only a function in lanes can have vectors");
    }
    for edge in &block.edges {
        require!(index(edge.target) < function.blocks.len(), "an edge leads to a block that is gone");
        require!(edge.target != function.entry(), "no edge may lead to the entry block");
    }
    check_edge_count(block)
}

fn check_edge_count(block: &BlockData) -> Checked {
    let needed = match &block.exit {
        Exit::Jump => 1,
        Exit::Branch(_) => 2,
        Exit::Switch(..) => block.edges.len().max(1),
        Exit::Return(_) | Exit::Fail(_) | Exit::Unreachable => 0,
    };
    require!(block.edges.len() == needed, "the exit has {} edges instead of {needed}", block.edges.len());
    Ok(())
}

fn check_labels(function: &Function) -> Checked {
    fn unique<'a>(labels: impl Iterator<Item = &'a Label>, kind: &str, next_number: u32) -> Checked {
        let labels: Vec<&Label> = labels.collect();
        let mut seen = FxHashSet::with_capacity_and_hasher(labels.len(), Default::default());
        for label in labels {
            let name = || value_name(label).split_off(1);
            require!(*label != Label::default(), "a {kind} has no label");
            require!(seen.insert(label), "two {kind}s have the label `{}`", name());
            require!(
                label.number < Some(next_number),
                "the {kind} label `{}` may be given out again",
                name()
            );
        }
        Ok(())
    }
    let listed = function.blocks.values().flat_map(|block| block.params.iter().chain(&block.insts));
    let values = listed.map(|&value| &function[value]).filter(|data| data.ty != Type::Void);
    unique(values.map(|data| &data.label), "value", function.next_value_number)?;
    unique(
        function.variables.values().map(|variable| &variable.label),
        "variable",
        function.next_value_number,
    )?;
    unique(function.slots.values().map(|slot| &slot.label), "slot", u32::MAX)?;
    unique(function.blocks.values().map(|block| &block.label), "block", function.next_block_number)
}

struct Checker<'a> {
    module: &'a Module,
    function: &'a Function,
    form: Form,
    homes: Homes,
    dominators: Arc<Dominators<BlockData>>,
    /// The constants met so far. Each of them is given a home in the entry block.
    constants: FxHashSet<(Type, &'a Op)>,
}

impl<'a> Checker<'a> {
    fn block(&mut self, id: Block) -> Checked {
        let block = &self.function[id];
        for (place, &value) in block.insts.iter().enumerate() {
            let mut checked = Ok(());
            self.function[value].op.for_each_operand(|operand| {
                if checked.is_ok() {
                    checked = self.available(operand, id, place + 1);
                }
            });
            checked
                .and_then(|()| self.instruction(value, &block.insts[..place]))
                .map_err(|fault| Fault { value: Some(value), ..fault })?;
        }
        block.exit_operands().try_for_each(|operand| self.available(operand, id, usize::MAX))?;
        self.exit(block)
    }

    /// Checks that `value` has been computed on every path to this place.
    fn available(&mut self, value: Value, block: Block, place: usize) -> Checked {
        require!(index(value) < self.function.values.len(), "an operand is a value of another function");
        let name = || value_name(&self.function[value].label);
        let Some((home, defined_at)) = self.homes[value] else {
            require!(
                self.function[value].op.is_constant(),
                "`{}` is in no block that can be reached",
                name()
            );
            return self.constant(value);
        };
        require!(home != block || defined_at < place, "`{}` is used before it is defined", name());
        require!(
            self.dominators.dominates(home, block),
            "`{}` is not defined on every path to this use",
            name()
        );
        Ok(())
    }

    fn constant(&mut self, value: Value) -> Checked {
        let ValueData { op, ty, .. } = &self.function[value];
        let is_valid = match *op {
            Op::Const(bits) => *ty != Type::Void && ty.wrap(bits) == bits,
            Op::GlobalAddress(global) => *ty == Type::I64 && index(global) < self.module.globals.len(),
            Op::SlotAddress(slot) => *ty == Type::I64 && index(slot) < self.function.slots.len(),
            _ => false,
        };
        require!(is_valid, "{op:?} is no constant of type `{}`", ty.name());
        require!(self.constants.insert((*ty, op)), "the constant {op:?} exists twice");
        self.homes[value] = Some((self.function.entry(), 0));
        Ok(())
    }

    fn types(&self, what: &str, values: &[Value], needed: &[Type]) -> Checked {
        let found = || values.iter().map(|&value| self.function[value].ty);
        require!(
            found().eq(needed.iter().copied()),
            "{what} have the types ({}) instead of ({})",
            commas(found().map(Type::name)),
            commas(needed.iter().map(|ty| ty.name()))
        );
        Ok(())
    }

    fn instruction(&self, value: Value, earlier: &[Value]) -> Checked {
        let ValueData { op, ty, .. } = &self.function[value];
        let ty = *ty;
        let type_of = |value: Value| self.function[value].ty;
        let operands = |values: &[Value], needed: &[Type]| self.types("the operands", values, needed);
        let mut operand_types: SmallVec<[Type; 4]> = SmallVec::new();
        op.for_each_operand(|operand| operand_types.push(type_of(operand)));
        require!(!operand_types.contains(&Type::Void), "an operand gives no value");
        self.check_lanes(op, ty, &operand_types)?;
        let is_abstract = self.function[value].is_checked_division()
            || matches!(op, Op::Print(_) | Op::PrintText(_) | Op::Read(_));
        require!(
            self.form < Form::Lowered || !is_abstract,
            "a checked division, a print or a read was not lowered"
        );
        let result = match *op {
            Op::Unary(op, operand) => {
                let from = type_of(operand);
                require!(
                    unary_takes(op, from, ty),
                    "there is no `{}` from `{}` to `{}`",
                    op.name(),
                    from.name(),
                    ty.name()
                );
                ty
            }
            Op::Binary(op, left, right) => {
                require!(binary_takes(op, ty), "there is no `{}` of type `{}`", op.name(), ty.name());
                operands(&[left, right], &[ty, ty]).map(|()| ty)?
            }
            Op::Compare(condition, left, right) => {
                let ty = type_of(left);
                require!(
                    compare_takes(condition, ty),
                    "there is no `{}` of type `{}`",
                    condition.name(),
                    ty.name()
                );
                operands(&[left, right], &[ty, ty]).map(|()| ty.mask())?
            }
            Op::Select(condition, yes, no) => {
                operands(&[condition, yes, no], &[ty.mask(), ty, ty]).map(|()| ty)?
            }
            Op::Get(variable) | Op::Set(variable, _) => {
                require!(index(variable) < self.function.variables.len(), "the variable is gone");
                let held = self.function.variables[variable].ty;
                if let Op::Set(_, stored) = *op {
                    operands(&[stored], &[held]).map(|()| Type::Void)?
                } else {
                    held
                }
            }
            Op::Load(address) => {
                require!(ty != Type::Void, "a load needs a type");
                operands(&[address], &[Type::I64]).map(|()| ty)?
            }
            Op::Store(address, _) | Op::PrintText(address) => {
                operands(&[address], &[Type::I64]).map(|()| Type::Void)?
            }
            Op::Call(callee, ref args) => {
                require!(index(callee) < self.module.functions.len(), "the callee is gone");
                let callee = &self.module.functions[callee];
                self.types("the arguments", args, &callee.params)?;
                callee.results.first().copied().unwrap_or(Type::Void)
            }
            Op::Result(call, place) => self.further_result(call, place, earlier)?,
            Op::Print(_) => Type::Void,
            Op::Read(fallback) => type_of(fallback),
            Op::Const(_) | Op::GlobalAddress(_) | Op::SlotAddress(_) | Op::Param => ty,
        };
        require!(ty == result, "it has type `{}` instead of `{}`", ty.name(), result.name());
        Ok(())
    }

    /// [`check_outline`] has seen the result already, but not the operands that are constants.
    fn check_lanes(&self, op: &Op, result: Type, operands: &[Type]) -> Checked {
        let needs_lanes =
            operands.iter().any(|ty| ty.is_vector()) || matches!(op, Op::Unary(op, _) if op.needs_lanes());
        require!(self.function.in_lanes || !needs_lanes, "only a function in lanes can do this");
        let fits = |ty: &Type| match op {
            Op::Load(_) | Op::Store(..) => ty.lane().is_float(),
            _ => matches!(op, Op::Unary(..) | Op::Binary(..) | Op::Compare(..) | Op::Select(..)),
        };
        require!(
            operands.iter().chain([&result]).filter(|ty| ty.is_vector()).all(fits),
            "this cannot be done with such a vector"
        );
        Ok(())
    }

    fn further_result(&self, call: Value, place: u32, earlier: &[Value]) -> Result<Type, Fault> {
        let op_of = |value: &Value| &self.function[*value].op;
        let others = earlier.iter().rev().take_while(|other| matches!(op_of(other), Op::Result(..)));
        require!(
            others.clone().all(|other| *op_of(other) != Op::Result(call, place)),
            "result {place} is taken twice"
        );
        require!(
            earlier.iter().rev().nth(others.count()) == Some(&call),
            "a `result` must directly follow its call"
        );
        let results: &[Type] = match op_of(&call) {
            Op::Call(callee, _) => &self.module.functions[*callee].results,
            _ => &[],
        };
        require!((1..results.len()).contains(&(place as usize)), "there is no further result {place}");
        Ok(results[place as usize])
    }

    fn exit(&self, block: &BlockData) -> Checked {
        for edge in &block.edges {
            let params: Vec<Type> =
                self.function[edge.target].params.iter().map(|&it| self.function[it].ty).collect();
            self.types("the arguments on an edge", &edge.args, &params)?;
        }
        match &block.exit {
            Exit::Branch(condition) => self.types("the operands", &[*condition], &[Type::Bool]),
            Exit::Switch(operand, cases) => check_cases(self.function[*operand].ty, cases, block.edges.len()),
            Exit::Return(values) => self.types("the results", values, &self.function.results),
            Exit::Fail(_) => {
                require!(self.form < Form::Lowered, "a `fail` was not lowered");
                Ok(())
            }
            Exit::Jump | Exit::Unreachable => Ok(()),
        }
    }
}

fn check_cases(ty: Type, cases: &[Case], edge_count: usize) -> Checked {
    require!(ty.is_integer(), "there is no `switch` of type `{}`", ty.name());
    require!(!cases.is_empty(), "the switch has no case");
    let mut is_named = vec![false; edge_count];
    for &Case { low, high, edge } in cases {
        require!(low <= high, "the case {low}..{high} is empty");
        require!(ty.min() <= low && high <= ty.max(), "the case {low}..{high} does not fit `{}`", ty.name());
        require!((1..edge_count).contains(&edge), "the case {low}..{high} names the default edge, or none");
        is_named[edge] = true;
    }
    for pair in cases.windows(2) {
        require!(pair[0].high < pair[1].low, "the cases overlap, or are out of order, at {}", pair[1].low);
    }
    require!(is_named[1..].iter().all(|&named| named), "an edge of the switch has no case");
    Ok(())
}

fn is_wide_integer(ty: Type) -> bool {
    matches!(ty, Type::I32 | Type::I64)
}

fn unary_takes(op: UnaryOp, from: Type, to: Type) -> bool {
    match op {
        UnaryOp::Convert if from.is_vector() || to.is_vector() => {
            from != to && from.lane() == to.lane() && to.lane().is_float()
        }
        UnaryOp::Convert if from.is_float() || to.is_float() => {
            from != to && [from, to].into_iter().all(|ty| ty.is_float() || is_wide_integer(ty))
        }
        UnaryOp::Convert => from != to && to.is_integer(),
        UnaryOp::ZeroExtend => from.is_integer() && to.is_integer() && from.bytes() < to.bytes(),
        UnaryOp::Bitcast => matches!((from, to), (Type::I64, Type::F64) | (Type::F64, Type::I64)),
        UnaryOp::Sqrt | UnaryOp::Abs | UnaryOp::Trunc | UnaryOp::Floor => from == to && to.lane().is_float(),
        UnaryOp::Single => from == to && to.lane() == Type::F64,
        UnaryOp::Lane => from == to && to.is_float(),
        UnaryOp::Bits => (from.lane(), to) == (Type::Bool, Type::I64),
        UnaryOp::Poll => (from, to) == (Type::Bool, Type::I64),
        UnaryOp::Log2 | UnaryOp::Ones | UnaryOp::Cpuid | UnaryOp::Xgetbv => {
            (from, to) == (Type::I64, Type::I64)
        }
    }
}

fn binary_takes(op: BinaryOp, ty: Type) -> bool {
    match op {
        BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul | BinaryOp::Div => {
            ty.is_integer() || ty.lane().is_float()
        }
        BinaryOp::Rem => ty.is_integer(),
        BinaryOp::And | BinaryOp::Or | BinaryOp::Xor => ty.is_integer() || ty.lane() == Type::Bool,
        _ => is_wide_integer(ty),
    }
}

fn compare_takes(condition: Condition, ty: Type) -> bool {
    matches!(condition, Condition::Eq | Condition::Ne) && !ty.is_vector()
        || ty.is_integer()
        || ty.lane().is_float() && !condition.is_unsigned()
}
