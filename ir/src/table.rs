//! Dense side tables: one fact for each entry of an arena.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

use la_arena::{Arena, Idx, RawIdx};

/// An arena index as a plain number.
pub fn index<T>(id: Idx<T>) -> usize {
    id.into_raw().into_u32() as usize
}

/// The arena index with this number.
pub fn id<T>(index: usize) -> Idx<T> {
    Idx::from_raw(RawIdx::from_u32(index as u32))
}

/// Every index of an arena. The arena is not borrowed, so it may be edited meanwhile.
pub fn ids<T>(arena: &Arena<T>) -> impl DoubleEndedIterator<Item = Idx<T>> + Clone + use<T> {
    (0..arena.len()).map(id)
}

/// A `V` for every `Idx<K>`. Entries that were never written, new ones too, hold the default.
#[derive(Debug)]
pub struct Table<K, V> {
    entries: Vec<V>,
    default: V,
    key: PhantomData<fn(K)>,
}

impl<K, V: Clone> Table<K, V> {
    pub fn new(arena: &Arena<K>, default: V) -> Self {
        Table::with_len(arena.len(), default)
    }

    pub fn with_len(len: usize, default: V) -> Self {
        Table { entries: vec![default.clone(); len], default, key: PhantomData }
    }

    #[cold]
    fn grow(&mut self, len: usize) {
        self.entries.resize(len, self.default.clone());
    }
}

impl<K, V: Clone> Clone for Table<K, V> {
    fn clone(&self) -> Self {
        Table { entries: self.entries.clone(), default: self.default.clone(), key: PhantomData }
    }
}

impl<K, V: PartialEq> PartialEq for Table<K, V> {
    fn eq(&self, other: &Self) -> bool {
        (0..self.entries.len().max(other.entries.len())).all(|n| self[id(n)] == other[id(n)])
    }
}

impl<K, V: Clone + Default> Default for Table<K, V> {
    fn default() -> Self {
        Table::with_len(0, V::default())
    }
}

impl<K, V> Index<Idx<K>> for Table<K, V> {
    type Output = V;

    fn index(&self, key: Idx<K>) -> &V {
        self.entries.get(index(key)).unwrap_or(&self.default)
    }
}

impl<K, V: Clone> IndexMut<Idx<K>> for Table<K, V> {
    fn index_mut(&mut self, key: Idx<K>) -> &mut V {
        if index(key) >= self.entries.len() {
            self.grow(index(key) + 1);
        }
        &mut self.entries[index(key)]
    }
}
