use rustc_hash::FxHashMap;
use std::hash::Hash;

/// Numbers values in the order in which they are first seen, so it also serves as a work list.
#[derive(Clone, Debug)]
pub(crate) struct Interner<T> {
    values: Vec<T>,
    ids: FxHashMap<T, u32>,
}

impl<T: Clone + Eq + Hash> Interner<T> {
    /// `first` gets the number 0.
    pub fn starting_with(first: T) -> Self {
        let mut interner = Interner { values: Vec::new(), ids: FxHashMap::default() };
        interner.intern(first);
        interner
    }

    pub fn intern(&mut self, value: T) -> u32 {
        *self.ids.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() as u32 - 1
        })
    }

    pub fn get(&self, id: u32) -> Option<&T> {
        self.values.get(id as usize)
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }
}

impl<T> std::ops::Index<u32> for Interner<T> {
    type Output = T;

    fn index(&self, id: u32) -> &T {
        &self.values[id as usize]
    }
}
