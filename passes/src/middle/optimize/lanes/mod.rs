//! Rounds of a loop side by side, in the lanes of vectors. `docs/lanes.md` explains the method.
//!
//! 1. `outline-rounds` copies what a round works out from its counters into a *round* function, and writes a
//!    *batch* function that calls it for the rounds ahead.
//! 2. `exact-floats` makes the round hold its integers in floats.
//! 3. `mask-branches` replaces its branches by masks.
//! 4. `widen` puts the round into the batch, and gives every float several lanes.

mod convention;
pub mod exact_floats;
mod guards;
pub mod mask_branches;
pub mod outline_rounds;
pub mod widen;
