//! The range of every integer, at the places where it is used.
//!
//! A sweep down the dominator tree works out each value's range from its operands'. Only the values that come
//! round a loop are not known in time. A first sweep takes them to be anything, which gives safe bounds. Then they
//! are guessed to stay within the ranges that they start with, and a guess that fails is widened, until the
//! guesses prove each other.

mod range;
mod sweep;

use mcc_ir::cfg::{Analysis, Basis, Block, Condition, Function, Type, Value};

pub use range::Range;
use sweep::{Findings, Sweep, implies};

/// After this many sweeps with failed guesses, all are dropped.
const ROUNDS_OF_GUESSING: usize = 5;

#[derive(PartialEq)]
pub struct Ranges(Findings);

impl Analysis<Function> for Ranges {
    const RESTS_ON: Basis = Basis::Code;

    fn of(function: &Function) -> Ranges {
        Ranges::assuming(function, &[])
    }
}

impl Ranges {
    /// What would be known if each of these values were tested for its range at the end of its block.
    pub fn assuming(function: &Function, assumptions: &[(Block, Value, Range)]) -> Ranges {
        let mut sweep = Sweep::new(function, assumptions);
        let params: Vec<Value> = sweep.looping_params().collect();
        sweep.run(params.iter().map(|&param| (param, Some(Range::all(function[param].ty)))));
        let safe: Vec<Range> = params.iter().map(|&param| sweep.taken_and_came_round(param).1).collect();
        let mut guesses = vec![None; params.len()];
        for round in (0..=ROUNDS_OF_GUESSING).take_while(|_| !params.is_empty()) {
            if round == ROUNDS_OF_GUESSING {
                guesses = safe.iter().copied().map(Some).collect();
            }
            sweep.run(params.iter().copied().zip(guesses.iter().copied()));
            let mut is_proved = true;
            for ((&param, guess), &safe) in params.iter().zip(&mut guesses).zip(&safe) {
                let (taken, came) = sweep.taken_and_came_round(param);
                // Whatever comes round is within the safe bounds.
                let came = came.intersection(safe);
                if taken.union(came) != taken {
                    (*guess, is_proved) =
                        (Some(widened(function[param].ty, taken, came).intersection(safe)), false);
                }
            }
            if is_proved {
                break;
            }
        }
        Ranges(sweep.found)
    }

    /// The ranges of the operands of a binary operation or comparison of integers.
    pub fn operands(&self, inst: Value) -> [Range; 2] {
        self.0.operands[inst]
    }

    /// Whether those operands always compare so: by their ranges, or because one is a counter and the other its bound.
    pub fn always(&self, inst: Value, condition: Condition) -> bool {
        let [first, second] = self.operands(inst);
        first.always(condition, second)
            || self.0.relations[inst].is_some_and(|known| implies(known, condition))
    }

    /// The range of the value that this block switches on.
    pub fn switched(&self, block: Block) -> Range {
        self.0.switched[block]
    }
}

/// The next guess: first that the value keeps its sign and is small enough to be squared, and then anything.
fn widened(ty: Type, taken: Range, came: Range) -> Range {
    let (all, small) = (Range::all(ty), 1i64 << (ty.bits() / 2).saturating_sub(1));
    let power_above =
        |number: i64| (number.max(small) as u64).next_power_of_two().min(all.high as u64) as i64;
    let low = match came.low {
        low if low >= taken.low => taken.low,
        0.. => 0,
        _ => all.low,
    };
    let high = match came.high {
        high if high <= taken.high => taken.high,
        high if taken.high < small => power_above(high),
        _ => all.high,
    };
    Range { low, high, zeros: if came.zeros < taken.zeros { 0 } else { taken.zeros } }
}
