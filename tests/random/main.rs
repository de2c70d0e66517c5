//! Finds miscompilations by running one program in many ways and comparing. `docs/testing.md` tells how
//! to run it for longer, and what to do when it fails.

mod arithmetic;
mod behaviour;
mod campaign;
mod cheese;
mod compare;
mod configurations;
mod determinism;
mod encoding;
mod generate;
mod graphs;
mod lanes;
mod mutation;
mod native;
mod operations;
mod printing;
mod programs;
mod reading;
mod replacing;
mod rules;
mod sabotage;
mod sheet;
mod shrink;
