//! One run of a pass, which may run several times.

use std::fmt;

use mcc_passes::pipeline::{Pass, Stage};

#[derive(Clone, Copy)]
pub struct Run {
    pub pass: &'static Pass,
    /// From 1.
    pub number: usize,
}

impl Run {
    /// The run of `pass` that follows these passes.
    pub fn after(earlier: &[&'static Pass], pass: &'static Pass) -> Run {
        Run { pass, number: 1 + earlier.iter().filter(|other| other.name == pass.name).count() }
    }

    /// Whether the program is no longer a tree after it.
    pub fn is_past_trees(self) -> bool {
        self.pass.stage > Stage::Core || self.pass.name == "build-cfg"
    }
}

/// The languages share the names of their passes.
impl PartialEq for Run {
    fn eq(&self, other: &Run) -> bool {
        (self.pass.name, self.number) == (other.pass.name, other.number)
    }
}

/// `PASS`, or from its second run on `PASS:2`.
impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.pass.name)?;
        if self.number > 1 { write!(f, ":{}", self.number) } else { Ok(()) }
    }
}
