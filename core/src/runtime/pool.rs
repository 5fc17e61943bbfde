//! Many short slices in one flat array, named by 32-bit ids.

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};
use std::hash::{BuildHasher, Hash};
use std::ops::Index;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Pool<T> {
    items: Vec<T>,
    bounds: Vec<u32>,
}

impl<T> Default for Pool<T> {
    fn default() -> Self {
        Pool { items: Vec::new(), bounds: vec![0] }
    }
}

impl<T> Pool<T> {
    pub fn push(&mut self, slice: impl IntoIterator<Item = T>) -> u32 {
        self.items.extend(slice);
        self.bounds.push(self.items.len() as u32);
        self.bounds.len() as u32 - 2
    }

    pub fn len(&self) -> u32 {
        self.bounds.len() as u32 - 1
    }

    pub fn iter(&self) -> impl Iterator<Item = &[T]> {
        (0..self.len()).map(|id| &self[id])
    }

    pub fn item_count(&self) -> usize {
        self.items.len()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.items[..]) + size_of_val(&self.bounds[..])
    }
}

impl<T> Index<u32> for Pool<T> {
    type Output = [T];

    #[inline]
    fn index(&self, id: u32) -> &[T] {
        let id = id as usize;
        &self.items[self.bounds[id] as usize..self.bounds[id + 1] as usize]
    }
}

/// Gives equal slices of one pool one id. It stands apart so that the pool can outlive it.
#[derive(Default)]
pub(crate) struct Dedup(HashTable<u32>);

impl Dedup {
    pub fn intern<T: Clone + Eq + Hash>(&mut self, pool: &mut Pool<T>, slice: &[T]) -> u32 {
        let hash = FxBuildHasher.hash_one(slice);
        if let Some(&id) = self.0.find(hash, |&id| pool[id] == *slice) {
            return id;
        }
        let id = pool.push(slice.iter().cloned());
        self.0.insert_unique(hash, id, |&id| FxBuildHasher.hash_one(&pool[id]));
        id
    }
}

/// A pool in which equal slices have one id. The empty slice is 0.
pub(crate) struct Interner<T> {
    pool: Pool<T>,
    dedup: Dedup,
}

impl<T: Clone + Eq + Hash> Default for Interner<T> {
    fn default() -> Self {
        let mut interner = Interner { pool: Pool::default(), dedup: Dedup::default() };
        interner.intern(&[]);
        interner
    }
}

impl<T: Clone + Eq + Hash> Interner<T> {
    pub fn intern(&mut self, slice: &[T]) -> u32 {
        self.dedup.intern(&mut self.pool, slice)
    }

    /// Interns the items as a set: sorted, and each once.
    pub fn intern_set(&mut self, mut items: Vec<T>) -> u32
    where
        T: Ord,
    {
        items.sort_unstable();
        items.dedup();
        self.intern(&items)
    }
}

impl<T> Index<u32> for Interner<T> {
    type Output = [T];

    #[inline]
    fn index(&self, id: u32) -> &[T] {
        &self.pool[id]
    }
}
