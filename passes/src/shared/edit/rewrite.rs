//! Rewrites a function instruction by instruction.

use mcc_ir::cfg::{Function, Value};

use super::{Builder, Substitution};

/// What becomes of an instruction.
pub enum Rewrite {
    Keep,
    Replace(Value),
    /// Its value, if it has one, is not used.
    Remove,
}

impl From<Option<Value>> for Rewrite {
    fn from(replacement: Option<Value>) -> Rewrite {
        replacement.map_or(Rewrite::Keep, Rewrite::Replace)
    }
}

/// Shows `visit` every instruction, definitions before uses. What it builds goes just before that
/// instruction; it may even build blocks, and the rest of the old block follows wherever it ends up.
pub fn rewrite(function: &mut Function, mut visit: impl FnMut(&mut Builder, Value) -> Rewrite) {
    let mut substitution = Substitution::default();
    for &block in function.flow_graph().order() {
        let data = &mut function[block];
        let room = Vec::with_capacity(data.insts.len());
        let insts = std::mem::replace(&mut data.insts, room);
        let (exit, edges, position) =
            (std::mem::take(&mut data.exit), std::mem::take(&mut data.edges), data.position);
        let mut builder = Builder::new(function, block, position);
        for inst in insts {
            builder.function[inst].op.map_operands(|operand| substitution.resolve(operand));
            builder.position = builder.function[inst].position;
            match visit(&mut builder, inst) {
                Rewrite::Keep => builder.function[builder.block].insts.push(inst),
                Rewrite::Remove => {}
                Rewrite::Replace(new) => {
                    inherit_name(builder.function, inst, new);
                    substitution.replace(inst, new);
                }
            }
        }
        let last = &mut builder.function[builder.block];
        (last.exit, last.edges, last.position) = (exit, edges, position);
    }
    substitution.apply(function);
}

/// Lets a nameless value take over the source name of the one that it replaces.
fn inherit_name(function: &mut Function, old: Value, new: Value) {
    if function[new].label.name.is_none() && function[new].label.number.is_some() && new > old {
        function[new].label.name = function[old].label.name.clone();
    }
}
