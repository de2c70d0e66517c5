//! Turns a switch over scattered keys into one over small numbers, with a perfect hash: one that gives
//! each key a slot of its own.
//!
//! ```text
//!                                       %slot = …hash of %x
//! switch %x, default b0,                %key = @keys[%slot]
//!   8805: b1, 37303: b2, …      =>      %case = select (%key = %x), %slot, -1
//!                                       switch %case, default b0, 0: b2, 3: b1, …
//! ```
//!
//! The method is *hash and displace*. One part of a product picks a bucket and another a slot. Each bucket
//! has a displacement, chosen here, that moves its keys to slots that are free. Cases that are wide ranges are
//! left to a switch of their own, which comes first.

use mcc_ir::cfg::BinaryOp::{And, Mul, UShr, Xor};
use mcc_ir::cfg::{Block, Case, Condition, Edge, Exit, Function, Module, Type, Value};
use mcc_ir::table::ids;

use crate::shared::Context;
use crate::shared::edit::{Builder, SwitchBuilder, Symbols, extent, suits_jump_table, switch_of};

/// With fewer cases, a search is as fast.
const FEWEST_CASES: usize = 8;
/// The keys of a run that is no longer than this are taken one by one.
const LONGEST_RUN: u64 = 4;
/// How many multipliers are tried. About every other one works.
const ATTEMPTS: u64 = 32;

pub fn run(module: &mut Module, context: Context) {
    Symbols::optimize_functions(module, |function, symbols| {
        for block in ids(&function.blocks) {
            let Exit::Switch(value, cases) = &function[block].exit else { continue };
            let (narrow, wide): (Vec<Case>, Vec<Case>) =
                cases.iter().partition(|case| case.high.abs_diff(case.low) < LONGEST_RUN);
            let (value, Some(keys)) = (*value, scattered_keys(&narrow)) else { continue };
            let Some(hash) = (1..=ATTEMPTS).find_map(|attempt| Hash::find(&keys, attempt)) else { continue };
            let position = function[block].position;
            context.remark(position, || format!("{} cases are told apart by a perfect hash", keys.len()));
            let data = &function[block];
            let mut switch = SwitchBuilder::new(data.edges[0].clone());
            for (slot, &key) in (0..).zip(&hash.slots) {
                let Some(key) = key else { continue };
                switch.add(slot, slot, &data.edges[data.exit.edge_for(key)]);
            }
            let home = if wide.is_empty() { block } else { keep_only(function, block, &wide) };
            let mut builder = Builder::new(function, home, position);
            let (exit, edges) = switch.finish(hash.build(&mut builder, symbols, value));
            builder.exit(exit, edges);
        }
    });
}

/// Leaves the switch of `block` only these cases, and gives the new block that all other values go to.
fn keep_only(function: &mut Function, block: Block, cases: &[Case]) -> Block {
    let rest = function.add_block();
    let data = &mut function[block];
    let (exit, edges) = switch_of(data.exit.operands()[0], Edge::to(rest), cases, &data.edges);
    data.set_exit(exit, edges);
    rest
}

fn scattered_keys(cases: &[Case]) -> Option<Vec<i64>> {
    // Keys as close as bytes can index a table themselves.
    let is_scattered = cases.len() >= FEWEST_CASES && !suits_jump_table(cases) && extent(cases) >= 256;
    is_scattered.then(|| cases.iter().flat_map(|case| case.low..=case.high).collect())
}

struct Hash {
    multiplier: u64,
    /// There are `2^bits` slots, and half as many buckets.
    bits: u32,
    displacements: Vec<i64>,
    slots: Vec<Option<i64>>,
}

impl Hash {
    fn find(keys: &[i64], attempt: u64) -> Option<Hash> {
        let bits = (keys.len() + keys.len() / 4).next_power_of_two().ilog2();
        let multiplier = 0x9e37_79b9_7f4a_7c15_u64.wrapping_pow(attempt as u32);
        let mut hash =
            Hash { multiplier, bits, displacements: vec![0; 1 << (bits - 1)], slots: vec![None; 1 << bits] };
        let mut placed: Vec<_> = keys.iter().map(|&key| (hash.bucket_and_slot(key), key)).collect();
        placed.sort_unstable();
        if placed.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            return None;
        }
        let mut buckets: Vec<_> = placed.chunk_by(|a, b| a.0.0 == b.0.0).collect();
        // The fullest are the hardest to place, so they choose first.
        buckets.sort_by_key(|bucket| std::cmp::Reverse(bucket.len()));
        for bucket in buckets {
            let is_free = |displacement: usize| {
                bucket.iter().all(|&((_, slot), _)| hash.slots[slot ^ displacement].is_none())
            };
            let displacement = (0..hash.slots.len().min(4096)).find(|&displacement| is_free(displacement))?;
            for &((number, slot), key) in bucket {
                hash.displacements[number] = displacement as i64;
                hash.slots[slot ^ displacement] = Some(key);
            }
        }
        Some(hash)
    }

    fn bucket_shift(&self) -> u32 {
        64 - (self.bits - 1)
    }

    fn slot_shift(&self) -> u32 {
        self.bucket_shift() - self.bits
    }

    fn bucket_and_slot(&self, key: i64) -> (usize, usize) {
        let product = (key as u64).wrapping_mul(self.multiplier);
        let slot = (product >> self.slot_shift()) as usize % self.slots.len();
        ((product >> self.bucket_shift()) as usize, slot)
    }

    /// The slot of `value`, or -1 if it is no key. An empty slot leads to the default anyway.
    fn build(self, builder: &mut Builder, symbols: &mut Symbols, value: Value) -> Value {
        let value = builder.convert(value, Type::I64);
        let product = builder.binary_constant(Mul, value, self.multiplier as i64);
        let bucket = builder.binary_constant(UShr, product, self.bucket_shift().into());
        let shifted = builder.binary_constant(UShr, product, self.slot_shift().into());
        let displacement = builder.look_up(symbols, "displacements", Type::I64, self.displacements, bucket);
        let displaced = builder.binary(Xor, shifted, displacement);
        let slot = builder.binary_constant(And, displaced, self.slots.len() as i64 - 1);
        let keys = self.slots.iter().map(|key| key.unwrap_or(0)).collect();
        let key = builder.look_up(symbols, "keys", Type::I64, keys, slot);
        let (is_key, none) = (builder.compare(Condition::Eq, key, value), builder.constant(Type::I64, -1));
        builder.select(is_key, slot, none)
    }
}
