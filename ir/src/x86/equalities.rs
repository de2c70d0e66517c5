//! What the allocation checker knows at one point: which places, names and constants hold the same value.

use rustc_hash::FxHashMap;

use super::{Reg, SlotId};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Item {
    Register(Reg),
    Slot(SlotId),
    /// By the number that the checker gives it.
    Constant(u32),
    /// A virtual register of the original.
    Name(Reg),
}

/// Items of one class are equal. A class means nothing outside its own [`Equalities`].
pub type Class = u32;

#[derive(Clone, Default)]
pub struct Equalities {
    /// In rising order of item.
    classes: Vec<(Item, Class)>,
    class_count: Class,
}

impl Equalities {
    fn find(&self, item: Item) -> Result<usize, usize> {
        self.classes.binary_search_by_key(&item, |&(item, _)| item)
    }

    pub fn class(&self, item: Item) -> Option<Class> {
        self.find(item).ok().map(|place| self.classes[place].1)
    }

    pub fn new_class(&mut self) -> Class {
        self.class_count += 1;
        self.class_count - 1
    }

    /// An item that nothing is known about gets a class of its own.
    pub fn class_or_new(&mut self, item: Item) -> Class {
        let class = self.class(item).unwrap_or_else(|| self.new_class());
        self.set(item, class);
        class
    }

    pub fn set(&mut self, item: Item, class: Class) {
        match self.find(item) {
            Ok(place) => self.classes[place].1 = class,
            Err(place) => self.classes.insert(place, (item, class)),
        }
    }

    pub fn forget(&mut self, item: Item) {
        self.find(item).into_iter().for_each(|place| _ = self.classes.remove(place));
    }

    pub fn members(&self, class: Class) -> impl DoubleEndedIterator<Item = Item> {
        self.classes.iter().filter(move |&&(_, other)| other == class).map(|&(item, _)| item)
    }

    /// Keeps the items that are `wanted`, in the classes where one of those is `a_reason`.
    pub fn keep(&mut self, mut wanted: impl FnMut(Item) -> bool, a_reason: impl Fn(Item) -> bool) {
        self.classes.retain(|&(item, _)| wanted(item));
        let mut new_numbers = vec![None; std::mem::take(&mut self.class_count) as usize];
        for place in 0..self.classes.len() {
            let (item, class) = self.classes[place];
            if a_reason(item) && new_numbers[class as usize].is_none() {
                new_numbers[class as usize] = Some(self.new_class());
            }
        }
        self.classes.retain_mut(|(_, class)| new_numbers[*class as usize].map(|new| *class = new).is_some());
    }

    /// Keeps only what `other` says too, and tells whether that is less than before.
    pub fn meet(&mut self, other: &Equalities) -> bool {
        let mut others = other.classes.iter().peekable();
        // A class keeps its number for the members that are with its first one in `other`, and the rest split off.
        let mut first_partner = vec![None; self.class_count as usize];
        let mut split_off = FxHashMap::default();
        let (count, mut next) = (self.classes.len(), self.class_count);
        self.classes.retain_mut(|(item, class)| {
            while others.next_if(|(other, _)| other < item).is_some() {}
            let Some(&(_, partner)) = others.next_if(|(other, _)| other == item) else { return false };
            if *first_partner[*class as usize].get_or_insert(partner) != partner {
                *class = *split_off.entry((*class, partner)).or_insert_with(|| {
                    next += 1;
                    next - 1
                });
            }
            true
        });
        self.class_count = next;
        self.classes.len() < count || !split_off.is_empty()
    }
}
