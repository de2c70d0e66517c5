//! The optimizer. Each pass runs alone, so what it leaves behind for `dce` shows too.

mod algebra;
mod calls;
mod control;
mod counters;
mod division;
mod lanes;
mod loops;
mod math;
mod precompute;
mod recursion;
mod searches;
mod switches;
mod values;

use mcc_passes::options::Options;

fn whole_program() -> Options {
    Options { whole_program: true, ..Options::default() }
}
