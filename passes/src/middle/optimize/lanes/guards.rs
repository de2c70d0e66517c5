//! Writes the code by which lanes, and the loops that call them, give up.

use mcc_ir::cfg::{Edge, Exit, Value};

use crate::shared::edit::Builder;

/// Goes on in a new block if `condition` holds, and takes the `other` edge if not.
pub fn go_on_if(builder: &mut Builder, condition: Value, other: Edge) {
    let next = builder.add_block();
    builder.exit(Exit::Branch(condition), [Edge::to(next), other]);
    builder.block = next;
}

/// A zero for each result of the function, which tells its caller to do without it.
pub fn zero_results(builder: &mut Builder) -> Vec<Value> {
    builder.function.results.clone().into_iter().map(|ty| builder.constant(ty, 0)).collect()
}
