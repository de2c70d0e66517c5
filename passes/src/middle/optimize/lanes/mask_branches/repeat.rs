//! A loop goes round for as long as any lane stays in it. The others compute nonsense meanwhile, so what is needed
//! after the loop is put aside under the mask. A loop that all lanes leave together needs none of that.
//!
//! Only the first lane is sure to be a round that the program reaches. Without it, loops have only so much fuel.
//! When that is gone, or a guard fails within a loop, all lanes give up.

use mcc_ir::cfg::BinaryOp::{Add, And};
use mcc_ir::cfg::{Block, BlockData, Condition, Edge, Exit, Op, Type, UnaryOp, Value};
use rustc_hash::FxHashSet;

use super::Masker;
use crate::middle::optimize::lanes::convention::{ROUNDS, Round};
use crate::middle::optimize::lanes::guards::zero_results;
use crate::middle::optimize::loops::body::{EdgeId, edges_from, used_after};
use crate::shared::analysis::{LoopId, use_counts};
use crate::shared::edit::Builder;

/// With fewer lanes than this, a long loop is better left to the scalar code.
const WORTH_MORE_FUEL: i64 = 4;

/// The parameters that have turned out to differ from lane to lane, and the headers of loops that lanes leave apart.
#[derive(Default)]
pub struct Guesses {
    params: FxHashSet<Value>,
    headers: FxHashSet<Block>,
}

impl Guesses {
    pub fn count(&self) -> usize {
        self.params.len() + self.headers.len()
    }
}

pub struct Fuel {
    pub rounds: Value,
    pub busy: Value,
    /// The number of rounds at which it is gone.
    limit: Value,
    /// Where all lanes give up. It takes the number of rounds.
    way_out: Block,
}

impl Fuel {
    pub fn new(builder: &mut Builder, round: Round) -> Fuel {
        let given = builder.function[builder.block].params[round.varying];
        let way_out = builder.add_cold_block();
        let mut results = zero_results(builder);
        results[ROUNDS] = builder.function.add_param(way_out, Type::I64, None);
        Builder::new(builder.function, way_out, builder.position).leave(None, results);
        let zero = builder.constant(Type::I64, 0);
        Fuel {
            rounds: zero,
            busy: zero,
            limit: builder.binary_constant(And, given, round.lanes.rounds - 1),
            way_out,
        }
    }

    fn values(&self) -> Vec<Value> {
        vec![self.rounds, self.busy, self.limit]
    }

    fn arrive(&mut self, builder: &mut Builder, block: Block) {
        builder.block = block;
        [self.rounds, self.busy, self.limit] =
            [(); 3].map(|()| builder.function.add_param(block, Type::I64, None));
    }
}

/// A parameter of the new loop, with its values for the first round and the next.
struct Carried {
    param: Value,
    first: Value,
    next: Value,
}

impl Masker<'_> {
    pub fn exits(&self, this: LoopId<BlockData>) -> Vec<EdgeId> {
        self.edges_of(this, |target| !self.loops.contains(this, target) && target != self.round.give_up)
    }

    fn edges_of(&self, this: LoopId<BlockData>, leads_to: impl Fn(Block) -> bool) -> Vec<EdgeId> {
        let edges = edges_from(self.old, self.loops.blocks(this));
        edges.filter(|(_, edge)| leads_to(edge.target)).map(|(id, _)| id).collect()
    }

    fn carry(&mut self, top: Block, first: Value, varies: bool) -> Carried {
        let varies = varies || self.logic.varying.contains(&first);
        let param = self.logic.param(top, self.logic.builder.ty(first), varies);
        Carried { param, first, next: param }
    }

    /// Writes a loop for the lanes that enter it. Its parameters have their first values.
    pub fn repeat(&mut self, this: LoopId<BlockData>, entering: Value) {
        let (old, header, region) = (self.old, self.loops[this].header, Some(this));
        let (before, fuel_before, known_before) =
            (self.logic.builder.block, self.fuel.values(), self.logic.known.clone());
        let diverges = self.guesses.headers.contains(&header);
        let [top, done] = [(); 2].map(|()| self.logic.builder.add_block());
        let is_entered = self.logic.any(entering);
        let poll = |builder: &mut Builder, mask| builder.emit(Op::Unary(UnaryOp::Poll, mask), Type::I64);
        let entered = poll(&mut self.logic.builder, entering);

        self.fuel.arrive(&mut self.logic.builder, top);
        let mut carried = Vec::new();
        for &param in &old[header].params {
            let first = self.value(param);
            carried.push(self.carry(top, first, self.guesses.params.contains(&param)));
            self.values[param] = carried.last().map(|it| it.param);
        }
        let mask = if diverges { self.logic.param(top, Type::Bool, true) } else { entering };
        let busy = if diverges { poll(&mut self.logic.builder, mask) } else { entered };
        self.fuel.busy = self.logic.builder.binary(Add, self.fuel.busy, busy);
        self.fuel.rounds = self.logic.builder.binary_constant(Add, self.fuel.rounds, 1);
        let sound = self.walk(region, mask);

        for (place, it) in carried.iter_mut().enumerate() {
            it.next = self.argument(region, header, header, place);
            if self.logic.varying.contains(&it.next) && !self.logic.varying.contains(&it.param) {
                self.guesses.params.insert(old[header].params[place]);
            }
        }
        let mut stays = self.logic.truth(false);
        for edge in self.edges_of(this, |target| target == header) {
            let takes = self.takes(region, edge);
            stays = self.logic.or(stays, takes);
        }
        self.guesses.headers.extend(self.logic.varying.contains(&stays).then_some(header));
        let staying = if diverges { self.logic.and(mask, stays) } else { stays };
        carried.extend(diverges.then_some(Carried { param: mask, first: entering, next: staying }));

        let mut needed: Vec<_> = used_after(old, self.loops, this, &use_counts(old)).collect();
        needed.sort();
        // The lanes that took no other way out took the last.
        let mut exits = self.exits(this);
        exits.pop();
        let mut results: Vec<_> = exits.iter().map(|&exit| self.takes(region, exit)).collect();
        results.extend(needed.iter().map(|&value| self.value(value)));
        for result in results.iter_mut().filter(|_| diverges) {
            *result = self.put_aside(*result, mask, top, &mut carried, old[header].params.len());
        }
        let failing = self.logic.not(sound);
        let failing = self.logic.and(mask, failing);
        self.give_up_if_any(failing);
        let leaving = Edge::new(done, [self.fuel.values(), results.clone()].concat());
        self.go_round(staying, entering, carried.iter().map(|it| it.next).collect(), top, leaving);

        let builder = &mut self.logic.builder;
        let nothing: Vec<_> = results.iter().map(|&result| builder.constant(builder.ty(result), 0)).collect();
        let first_values = fuel_before.iter().copied().chain(carried.iter().map(|it| it.first));
        builder.block = before;
        builder.exit(
            Exit::Branch(is_entered),
            [Edge::new(top, first_values), Edge::new(done, [&fuel_before[..], &nothing].concat())],
        );
        self.fuel.arrive(builder, done);
        self.logic.known = known_before;
        for (place, &result) in results.iter().enumerate() {
            let param =
                self.logic.param(done, self.logic.builder.ty(result), self.logic.varying.contains(&result));
            match exits.get(place) {
                Some(&exit) => _ = self.took.insert(exit, param),
                None => self.values[needed[place - exits.len()]] = Some(param),
            }
        }
    }

    /// The value as it was in each lane's last round. If the loop carries it anyway, its lanes are frozen there.
    fn put_aside(
        &mut self,
        value: Value,
        mask: Value,
        top: Block,
        carried: &mut Vec<Carried>,
        own: usize,
    ) -> Value {
        let found =
            carried[..own].iter().position(|it| it.next == value && self.logic.varying.contains(&it.param));
        let place = found.unwrap_or_else(|| {
            let nothing = self.logic.builder.constant(self.logic.builder.ty(value), 0);
            carried.push(self.carry(top, nothing, true));
            carried.len() - 1
        });
        carried[place].next = self.logic.select(mask, value, carried[place].param);
        carried[place].next
    }

    fn give_up_if_any(&mut self, failing: Value) {
        if self.logic.builder.function.as_constant(failing) != Some(0) {
            let (has_failed, next) = (self.logic.any(failing), self.logic.builder.add_block());
            self.logic.builder.exit(
                Exit::Branch(has_failed),
                [Edge::new(self.fuel.way_out, [self.fuel.rounds]), Edge::to(next)],
            );
            self.logic.builder.block = next;
        }
    }

    fn go_round(
        &mut self,
        staying: Value,
        entering: Value,
        next_values: Vec<Value>,
        top: Block,
        leaving: Edge,
    ) {
        let Fuel { rounds, busy, limit, way_out } = self.fuel;
        let (goes_on, builder) = (self.logic.any(staying), &mut self.logic.builder);
        let (test_fuel, refuel) = (builder.add_block(), builder.add_cold_block());
        let again = |limit| Edge::new(top, [&[rounds, busy, limit], &next_values[..]].concat());
        builder.exit(Exit::Branch(goes_on), [Edge::to(test_fuel), leaving]);
        builder.block = test_fuel;
        let has_fuel = builder.compare(Condition::Lt, rounds, limit);
        builder.exit(Exit::Branch(has_fuel), [again(limit), Edge::to(refuel)]);

        builder.block = refuel;
        let lanes = builder.binary(And, staying, entering);
        let (bits, builder) = (self.logic.bits(lanes), &mut self.logic.builder);
        let first_lane = builder.binary_constant(And, bits, 1);
        let twice = builder.binary(Add, rounds, rounds);
        let count = builder.emit(Op::Unary(UnaryOp::Ones, bits), Type::I64);
        let tests = [
            (Condition::Ne, first_lane, 0),
            (Condition::Ge, count, WORTH_MORE_FUEL),
            (Condition::Lt, twice, self.round.lanes.rounds),
        ];
        let [is_reached, is_busy, is_bounded] =
            tests.map(|(condition, a, bits)| builder.compare_constant(condition, a, bits));
        let is_wanted = builder.binary(And, is_reached, is_busy);
        let is_needed = builder.binary(And, is_wanted, is_bounded);
        builder.exit(Exit::Branch(is_needed), [again(twice), Edge::new(way_out, [rounds])]);
    }
}
