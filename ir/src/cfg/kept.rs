//! Keeps what is known about a function until something changes that it rests on.
//!
//! No pass has to say what it has changed. A function's blocks and values count how often they are lent
//! out for writing, and the edges are compared with those that an analysis saw.

use std::any::{Any, type_name};
use std::fmt;
use std::ops::{Deref, DerefMut};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// A fact about a `Subject` that is worth keeping.
pub trait Analysis<Subject>: Any + Send + Sync + PartialEq {
    const RESTS_ON: Basis;

    fn of(subject: &Subject) -> Self;
}

#[derive(Clone, Copy, PartialEq)]
pub enum Basis {
    /// Only on which block leads to which.
    Edges,
    /// On every instruction.
    Code,
}

/// A `T` that counts the chances that it has had to change.
#[derive(Clone, Debug)]
pub struct Watched<T> {
    inner: T,
    writes: u64,
}

impl<T> Watched<T> {
    pub(super) fn new(inner: T) -> Watched<T> {
        Watched { inner, writes: 0 }
    }

    pub(super) fn writes(&self) -> u64 {
        self.writes
    }
}

impl<T> Deref for Watched<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.inner
    }
}

impl<T> DerefMut for Watched<T> {
    fn deref_mut(&mut self) -> &mut T {
        self.writes += 1;
        &mut self.inner
    }
}

pub(super) struct Kept<Subject>(Mutex<Shelf<Subject>>);

struct Shelf<Subject> {
    /// The subject's writes and edges, as they were at the last look.
    writes: u64,
    edges: Vec<u32>,
    entries: Vec<Entry<Subject>>,
}

struct Entry<Subject> {
    fact: Arc<dyn Any + Send + Sync>,
    basis: Basis,
    /// Works the fact out again. The error is its name.
    check: fn(&dyn Any, &Subject) -> Result<(), &'static str>,
}

impl<Subject> Kept<Subject> {
    fn shelf(&self) -> MutexGuard<'_, Shelf<Subject>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Forgets what may no longer hold of a subject that now has these writes and edges.
    pub fn update(&self, writes: u64, edges: impl Iterator<Item = u32> + Clone) {
        let mut shelf = self.shelf();
        if std::mem::replace(&mut shelf.writes, writes) == writes {
            return;
        }
        if edges.clone().eq(shelf.edges.iter().copied()) {
            shelf.entries.retain(|entry| entry.basis == Basis::Edges);
        } else {
            shelf.entries.clear();
            shelf.edges.clear();
            shelf.edges.extend(edges);
        }
    }

    pub fn get<A: Analysis<Subject>>(&self, subject: &Subject) -> Arc<A> {
        let known = self.shelf().entries.iter().find(|it| it.fact.is::<A>()).map(|it| it.fact.clone());
        known.and_then(|fact| fact.downcast().ok()).unwrap_or_else(|| {
            let fact = Arc::new(A::of(subject));
            let check = |kept: &dyn Any, subject: &Subject| {
                (kept.downcast_ref() == Some(&A::of(subject))).then_some(()).ok_or(type_name::<A>())
            };
            self.shelf().entries.push(Entry { fact: fact.clone(), basis: A::RESTS_ON, check });
            fact
        })
    }

    /// Compares all that is kept with a fresh analysis. The error names the first that differs.
    pub fn check(&self, subject: &Subject) -> Result<(), &'static str> {
        let kept: Vec<_> = self.shelf().entries.iter().map(|it| (it.fact.clone(), it.check)).collect();
        kept.into_iter().try_for_each(|(fact, check)| check(&*fact, subject))
    }
}

impl<Subject> Default for Kept<Subject> {
    fn default() -> Self {
        Kept(Mutex::new(Shelf { writes: 0, edges: Vec::new(), entries: Vec::new() }))
    }
}

/// A copy of a function is made to be changed, so it starts with nothing.
impl<Subject> Clone for Kept<Subject> {
    fn clone(&self) -> Self {
        Kept::default()
    }
}

impl<Subject> fmt::Debug for Kept<Subject> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("Kept")
    }
}
