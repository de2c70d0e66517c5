//! Which lanes get to a block, and what they bring. Each answer is a tree of selects, in the shape of the branches
//! on the way there. A side of a branch on which the answer does not matter needs no select.

use mcc_ir::cfg::{Block, Exit, Type, Value};
use rustc_hash::FxHashMap;

use super::{Masker, Region};
use crate::middle::optimize::loops::body::EdgeId;

#[derive(Clone, Copy)]
enum Question {
    Reaches(Block),
    Takes(EdgeId),
    /// The argument for the parameter at this place.
    Brings(Block, usize),
}

type Answers = FxHashMap<Block, Option<Value>>;

impl Masker<'_> {
    /// The block itself, or the header of the loop that stands for it in the region.
    fn in_region(&self, region: Region, block: Block) -> Block {
        let inner = self.loops.around(block).take_while(|&this| Some(this) != region).last();
        inner.map_or(block, |this| self.loops[this].header)
    }

    /// The last place that all ways to a block go through.
    pub fn before(&self, region: Region, block: Block) -> Block {
        self.in_region(region, self.old.dominators().parent(block).expect("it is not the entry"))
    }

    /// The lanes that take this edge, of those that get to its block.
    pub fn chooses(&mut self, (block, edge): EdgeId) -> Value {
        let Exit::Branch(test) = self.old[block].exit else { return self.logic.truth(true) };
        let test = self.value(test);
        if edge == 0 { test } else { self.logic.not(test) }
    }

    /// The lanes that get to a block from the start of the region.
    pub fn reaches(&mut self, region: Region, block: Block) -> Value {
        if block == self.blocks(region)[0] {
            return self.logic.truth(true);
        }
        let start = self.before(region, block);
        let near = self.reaches(region, start);
        let last_part = self.ask(region, start, Question::Reaches(block), Type::Bool);
        self.logic.and(near, last_part)
    }

    pub fn takes(&mut self, region: Region, edge: EdgeId) -> Value {
        let start = self.in_region(region, edge.0);
        let near = self.reaches(region, start);
        let last_part = self.ask(region, start, Question::Takes(edge), Type::Bool);
        self.logic.and(near, last_part)
    }

    /// What the lanes that get from `start` to a block bring for one of its parameters.
    pub fn argument(&mut self, region: Region, start: Block, block: Block, place: usize) -> Value {
        self.ask(region, start, Question::Brings(block, place), self.old[self.old[block].params[place]].ty)
    }

    fn ask(&mut self, region: Region, start: Block, question: Question, ty: Type) -> Value {
        self.answer_at(region, start, question, &mut Answers::default())
            .unwrap_or_else(|| self.logic.builder.constant(ty, 0))
    }

    fn answer_at(
        &mut self,
        region: Region,
        block: Block,
        question: Question,
        answers: &mut Answers,
    ) -> Option<Value> {
        if let Some(&answer) = answers.get(&block) {
            return answer;
        }
        let inner = self.loops.headed_by(block).filter(|&this| Some(this) != region);
        let edges = inner.map_or_else(
            || (0..self.old[block].edges.len()).map(|edge| (block, edge)).collect(),
            |this| self.exits(this),
        );
        let mut answer = if edges.is_empty() { self.answer_elsewhere(question) } else { None };
        for edge in edges.into_iter().rev() {
            answer = match (self.answer_along(region, edge, question, answers), answer) {
                (Some(own), Some(others)) => {
                    let taken = if inner.is_some() { self.took[&edge] } else { self.chooses(edge) };
                    Some(self.logic.select(taken, own, others))
                }
                (own, others) => own.or(others),
            };
        }
        answers.insert(block, answer);
        answer
    }

    fn answer_along(
        &mut self,
        region: Region,
        id: EdgeId,
        question: Question,
        answers: &mut Answers,
    ) -> Option<Value> {
        let (edge, start) = (&self.old[id.0].edges[id.1], self.blocks(region)[0]);
        let is_ahead =
            edge.target != start && region.is_none_or(|this| self.loops.contains(this, edge.target));
        match question {
            _ if edge.target == self.round.give_up => None,
            Question::Reaches(block) if edge.target == block => Some(self.logic.truth(true)),
            Question::Takes(wanted) if id == wanted => Some(self.logic.truth(true)),
            Question::Brings(block, place) if edge.target == block => Some(self.value(edge.args[place])),
            Question::Reaches(_) | Question::Brings(..) if is_ahead && self.has_run[edge.target] => {
                self.answer_at(region, edge.target, question, answers)
            }
            _ => self.answer_elsewhere(question),
        }
    }

    /// For the lanes that have gone some other way.
    fn answer_elsewhere(&mut self, question: Question) -> Option<Value> {
        (!matches!(question, Question::Brings(..))).then(|| self.logic.truth(false))
    }
}
