//! Which values need lanes, and how many vectors the registers have room for.

use mcc_ir::cfg::{Function, Op, Type, UnaryOp, Value, ValueData};
use mcc_ir::table::Table;

use crate::middle::optimize::lanes::convention::MOST_VECTORS;
use crate::shared::analysis::{Analyses, Purity};

/// The registers that the values of an inner loop may take up. The others are for working in.
const REGISTERS: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shape {
    /// It stays as it is.
    Scalar,
    /// It is the same in all lanes, so one vector serves.
    Uniform,
    Varying,
}

pub type Shapes = Table<ValueData, Shape>;

/// There are none unless all lanes take the same branches, and give the same results.
pub fn shapes(function: &Function, float: Type, purity: &Purity) -> Option<Shapes> {
    let mut shapes = Table::new(&function.values, Shape::Scalar);
    for (value, data) in function.values.iter().filter(|(_, it)| !matches!(it.op, Op::Load(_))) {
        shapes[value] = if data.ty == float { Shape::Uniform } else { Shape::Scalar };
    }
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        let mut raise = |old: &mut Shape, new: Shape| {
            if new > *old {
                (*old, has_changed) = (new, true);
            }
        };
        for block in function.blocks.values() {
            for &inst in &block.insts {
                let shape = shape_of(function, float, inst, &shapes, purity)?;
                raise(&mut shapes[inst], shape);
            }
            for (&arg, &param) in
                block.edges.iter().flat_map(|edge| edge.args.iter().zip(&function[edge.target].params))
            {
                let shape = shapes[arg];
                raise(&mut shapes[param], shape);
            }
        }
    }
    let is_one_number = |&value: &Value| {
        shapes[value] == Shape::Scalar || shapes[value] == Shape::Uniform && function[value].ty == float
    };
    function.blocks.values().all(|block| block.exit.operands().iter().all(is_one_number)).then_some(shapes)
}

fn shape_of(
    function: &Function,
    float: Type,
    inst: Value,
    shapes: &Shapes,
    purity: &Purity,
) -> Option<Shape> {
    let (ty, mut widest) = (function[inst].ty, Shape::Scalar);
    function[inst].op.for_each_operand(|operand| widest = widest.max(shapes[operand]));
    Some(match function[inst].op {
        Op::Unary(UnaryOp::Lane, _) if ty == float => Shape::Varying,
        Op::Unary(UnaryOp::Bits | UnaryOp::Poll, _) => Shape::Scalar,
        Op::Unary(UnaryOp::Bitcast | UnaryOp::Lane, _) | Op::Get(_) | Op::Set(..) => {
            return None;
        }
        Op::Call(callee, ref args)
            if purity.is_harmless(callee)
                && args.iter().chain([&inst]).all(|&it| function[it].ty == float) =>
        {
            Shape::Varying
        }
        Op::Call(..) => return None,
        _ if widest == Shape::Scalar => widest,
        Op::Store(address, value) if shapes[address] == Shape::Scalar && function[value].ty == float => {
            Shape::Scalar
        }
        Op::Unary(UnaryOp::Convert, a) if function[a].ty == float && widest == Shape::Uniform => {
            Shape::Scalar
        }
        Op::Unary(UnaryOp::Convert, a)
            if function[a].ty.is_integer() || ty.is_integer() && function[a].ty == float =>
        {
            Some(widest).filter(|_| ty == float || ty.is_integer())?
        }
        Op::Unary(UnaryOp::Convert, _) => return None,
        Op::Compare(_, a, _) if function[a].ty == float => widest,
        Op::Unary(..) | Op::Binary(..) | Op::Select(..) if ty == float || ty == Type::Bool => widest,
        _ => return None,
    })
}

/// More vectors hide the wait for an inner loop's last round, as far as the registers allow.
pub fn vector_count(function: &Function, shapes: &Shapes) -> usize {
    let loops = function.loops();
    let is_masked = |&this: &_| {
        let mut insts = loops.blocks(this).iter().flat_map(|&block| &function[block].insts);
        loops[this].innermost
            && loops[this].depth > 1
            && insts.any(|&inst| matches!(function[inst].op, Op::Unary(UnaryOp::Bits, _)))
    };
    let carried = |this| {
        function[loops[this].header].params.iter().filter(|&&param| shapes[param] == Shape::Varying).count()
    };
    let room = loops.all().filter(is_masked).map(|this| REGISTERS / carried(this).max(1)).min();
    room.unwrap_or(2).clamp(2, MOST_VECTORS)
}
