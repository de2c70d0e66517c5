//! Replaces the cases of a switch that only work out values by a look-up in a table.
//!
//! ```text
//! switch %x, default join(0),             %index = the lesser of %x - 1 and 3, without signs
//!   1: join(31), 2: join(28),     =>      %days = @table[%index]       # 31, 28, 31, 0
//!   3: join(31)                           jump join(%days)
//! ```
//!
//! A case may compute with `%x`, since that is known for each entry. It may also add to a value from
//! before the switch, if all cases add to the same one: then the table holds what they add.

use mcc_ir::cfg::BinaryOp::Add;
use mcc_ir::cfg::{Block, BlockData, Case, Condition, Edge, Exit, Function, Module, Type, Value};
use mcc_ir::table::{Table, ids};

use crate::shared::Context;
use crate::shared::analysis::{Arm, Patterns, entry_counts, evaluate};
use crate::shared::edit::{Builder, ENTRIES_PER_CASE, SwitchBuilder, Symbols, remove_unreachable_blocks};

/// A table of this many entries is worth having for any switch.
const SMALL_TABLE: u64 = 256;
/// The most values that a case may give.
const MOST_COLUMNS: usize = 6;
/// The most cases that may be left to the switch.
const MOST_LEFT: usize = 3;

/// What the entries of one table have in common.
#[derive(Clone, PartialEq)]
struct Shape {
    destination: Option<Block>,
    /// For each value that goes there: its type, and what the entry is added to.
    columns: Vec<(Type, Option<Value>)>,
}

struct Plan {
    shape: Shape,
    /// The value of the switch for the first row.
    first: i64,
    /// None for a value whose case does something else.
    rows: Vec<Option<Vec<i64>>>,
    /// The row for all other values, if the switch is not needed at all.
    otherwise: Option<Vec<i64>>,
}

pub fn run(module: &mut Module, context: Context) {
    Symbols::optimize_functions(module, |function, symbols| {
        let entries = entry_counts(function);
        let mut changed = false;
        for block in ids(&function.blocks) {
            let Some(plan) = plan(function, &entries, block) else { continue };
            context.remark(function[block].position, || {
                format!("cases became a table of {} entries", plan.rows.len())
            });
            build(function, symbols, block, plan);
            changed = true;
        }
        if changed {
            remove_unreachable_blocks(function);
        }
    });
}

fn plan(function: &Function, entries: &Table<BlockData, u32>, block: Block) -> Option<Plan> {
    let data = &function[block];
    let Exit::Switch(value, cases) = &data.exit else { return None };
    let ty = function[*value].ty;
    let (first, last) = window(ty, cases)?;
    let arms: Vec<_> = data.edges.iter().map(|edge| Arm::along(function, entries, edge)).collect();
    let row_for = |x: i64| row(function, &arms[data.exit.edge_for(x)], Some((*value, x)));
    let (shape, _) = row_for(cases[cases.len() / 2].high)?;
    let fitting = |row: Option<(Shape, Vec<i64>)>| row.filter(|(own, _)| *own == shape).map(|(_, row)| row);
    let rows: Vec<_> = (first..=last).map(|x| fitting(row_for(x))).collect();

    let mut served =
        (first..=last).zip(&rows).filter(|(_, row)| row.is_some()).map(|(x, _)| data.exit.edge_for(x));
    let first_edge = served.next()?;
    let gaps = rows.windows(2).filter(|pair| pair[0].is_some() && pair[1].is_none()).count();
    if served.all(|edge| edge == first_edge) || gaps > MOST_LEFT {
        return None;
    }
    let holds_all_cases =
        rows.iter().all(Option::is_some) && first <= cases[0].low && cases[cases.len() - 1].high <= last;
    let otherwise = fitting(row(function, &arms[0], None)).filter(|_| holds_all_cases && ty != Type::I8);
    Some(Plan { shape, first, rows, otherwise })
}

/// The values that get an entry: all of a byte's, or else those between the cases that have no end.
fn window(ty: Type, cases: &[Case]) -> Option<(i64, i64)> {
    if ty == Type::I8 {
        return Some((ty.min(), ty.max()));
    }
    let (lowest, highest) = (cases[0], cases[cases.len() - 1]);
    let first = if lowest.low == ty.min() { lowest.high } else { lowest.low };
    let last = if highest.high == ty.max() { highest.low } else { highest.high };
    // Small numbers are the likely ones, and from 0 on the index needs no subtraction.
    let first = if (0..SMALL_TABLE as i64).contains(&last) { first.min(0) } else { first };
    (first <= last && last.abs_diff(first) < SMALL_TABLE.max(cases.len() as u64 * ENTRIES_PER_CASE))
        .then_some((first, last))
}

/// What an arm gives, perhaps with the value of the switch known.
fn row(function: &Function, arm: &Arm, given: Option<(Value, i64)>) -> Option<(Shape, Vec<i64>)> {
    if arm.values.len() > 8 * MOST_COLUMNS {
        return None;
    }
    let mut known: Vec<(Value, i64)> = given.into_iter().collect();
    let find = |known: &[(Value, i64)], value| {
        function
            .as_constant(value)
            .or_else(|| known.iter().find(|(other, _)| *other == value).map(|&(_, bits)| bits))
    };
    for &inst in arm.insts {
        known.extend(evaluate(function, inst, |operand| find(&known, operand)).map(|bits| (inst, bits)));
    }
    let mut shape = Shape { destination: arm.destination, columns: Vec::new() };
    let mut row = Vec::new();
    for &value in arm.values {
        let ty = function[value].ty;
        let (base, bits) = match find(&known, value) {
            Some(bits) => (None, bits),
            None if !arm.insts.contains(&value) => (Some(value), 0),
            None => {
                let (a, b) = function
                    .as_binary(Add, value)
                    .filter(|(a, _)| ty.is_integer() && !arm.insts.contains(a))?;
                (Some(a), find(&known, b)?)
            }
        };
        shape.columns.push((ty, base));
        row.push(bits);
    }
    (row.iter().filter(|&&bits| bits != 0).count() <= MOST_COLUMNS).then_some((shape, row))
}

fn build(function: &mut Function, symbols: &mut Symbols, block: Block, mut plan: Plan) {
    let (value, position) = (function[block].exit.operands()[0], function[block].position);
    let home = if plan.otherwise.is_some() { block } else { divert(function, block, &plan) };
    let mut builder = Builder::new(function, home, position);
    let wide = builder.convert(value, Type::I64);
    let mut index = builder.binary_constant(Add, wide, plan.first.wrapping_neg());
    if let Some(row) = plan.otherwise.take() {
        let extra = builder.constant(Type::I64, plan.rows.len() as i64);
        let is_within = builder.compare(Condition::ULt, index, extra);
        index = builder.select(is_within, index, extra);
        plan.rows.push(Some(row));
    }
    let values = plan.shape.columns.iter().enumerate().map(|(column, &(ty, base))| {
        let filler = plan.rows.iter().flatten().next().map_or(0, |row| row[column]);
        let entries: Vec<_> =
            plan.rows.iter().map(|row| row.as_ref().map_or(filler, |row| row[column])).collect();
        let is_uniform = entries.iter().all(|&entry| entry == filler);
        if let (Some(base), true, 0) = (base, is_uniform, filler) {
            return base;
        }
        let entry = if is_uniform {
            builder.constant(ty, filler)
        } else {
            builder.look_up(symbols, "table", ty, entries, index)
        };
        base.map_or(entry, |base| builder.binary(Add, base, entry))
    });
    let values = values.collect();
    builder.leave(plan.shape.destination, values);
}

/// Leads the values that have a row to a new block, and leaves the others to the switch.
fn divert(function: &mut Function, block: Block, plan: &Plan) -> Block {
    let table = Edge::to(function.add_block());
    let data = &function[block];
    let Exit::Switch(value, cases) = &data.exit else { return table.target };
    let last = plan.first + (plan.rows.len() as i64 - 1);
    let is_byte = function[*value].ty == Type::I8;
    let mut switch = SwitchBuilder::new(if is_byte { table.clone() } else { data.edges[0].clone() });
    for case in cases.iter().filter(|case| case.low < plan.first) {
        switch.add(case.low, case.high.min(plan.first - 1), &data.edges[case.edge]);
    }
    for (x, row) in (plan.first..=last).zip(&plan.rows) {
        switch.add(x, x, if row.is_some() { &table } else { &data.edges[data.exit.edge_for(x)] });
    }
    for case in cases.iter().filter(|case| case.high > last) {
        switch.add(case.low.max(last + 1), case.high, &data.edges[case.edge]);
    }
    let (exit, edges) = switch.finish(*value);
    function[block].set_exit(exit, edges);
    table.target
}
