//! The glyph strings of the network's arcs.

use super::network::Glyph;
use hashbrown::HashTable;
use prefetch_index::prefetch_index;
use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};
use std::hash::BuildHasher;
use std::ops::Index;

const LENGTH_BYTES: usize = size_of::<u32>();

/// Each string follows its length, and its id is its place. So it takes one wait for memory, where a pool takes two.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Texts(Vec<u8>);

impl Texts {
    /// Gives equal strings one id. `ids` stands apart so that the texts can outlive it.
    pub(super) fn intern(&mut self, ids: &mut HashTable<u32>, text: &[Glyph]) -> u32 {
        let hash = FxBuildHasher.hash_one(text);
        if let Some(&id) = ids.find(hash, |&id| self[id] == *text) {
            return id;
        }
        let id = self.0.len() as u32;
        self.0.extend_from_slice(&(text.len() as u32).to_le_bytes());
        self.0.extend_from_slice(text);
        ids.insert_unique(hash, id, |&id| FxBuildHasher.hash_one(&self[id]));
        id
    }

    /// Forgets the strings that came after it had this many [bytes](Texts::bytes).
    pub(super) fn truncate(&mut self, ids: &mut HashTable<u32>, bytes: usize) {
        let mut place = bytes;
        while place < self.0.len() {
            let text = &self[place as u32];
            if let Ok(entry) = ids.find_entry(FxBuildHasher.hash_one(text), |&id| id == place as u32) {
                entry.remove();
            }
            place += LENGTH_BYTES + text.len();
        }
        self.0.truncate(bytes);
    }

    #[inline]
    pub fn prefetch(&self, id: u32) {
        prefetch_index(&self.0, id as usize);
    }

    pub fn bytes(&self) -> usize {
        self.0.len()
    }
}

impl Index<u32> for Texts {
    type Output = [Glyph];

    #[inline]
    fn index(&self, id: u32) -> &[Glyph] {
        let placed = self.0[id as usize..].split_first_chunk::<LENGTH_BYTES>();
        placed.map_or(&[], |(length, rest)| &rest[..u32::from_le_bytes(*length) as usize])
    }
}
