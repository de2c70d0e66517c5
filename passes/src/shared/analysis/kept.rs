//! The analyses that a function keeps, beside its graph and its dominators.

use std::sync::Arc;

use mcc_ir::cfg::{Analysis, Basis, BlockData, Function};

use super::{Frequencies, Loops, Ranges};

pub trait Analyses {
    fn loops(&self) -> Arc<Loops<BlockData>>;
    fn ranges(&self) -> Arc<Ranges>;
    fn frequencies(&self) -> Arc<Frequencies>;
}

impl Analyses for Function {
    fn loops(&self) -> Arc<Loops<BlockData>> {
        self.analysis()
    }

    fn frequencies(&self) -> Arc<Frequencies> {
        self.analysis()
    }

    fn ranges(&self) -> Arc<Ranges> {
        self.analysis()
    }
}

impl Analysis<Function> for Loops<BlockData> {
    const RESTS_ON: Basis = Basis::Edges;

    fn of(function: &Function) -> Self {
        Loops::new(&function.flow_graph())
    }
}
