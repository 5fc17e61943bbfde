//! Finds the prefix or suffix arcs of a state that read given letters.

use super::index::{LETTERS, Written};
use super::network::{Affix, Glyph, Network};
use super::pool::Pool;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

/// Where a prefix ends or a suffix begins, and the key of its letters.
#[derive(Clone, Copy)]
pub(crate) struct Split {
    pub position: usize,
    pub key: u32,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct AffixRecord {
    pub arc: u32,
    pub tags: u32,
    pub registers: u32,
    pub cost: u8,
}

/// The prefixes or the suffixes, by state and key.
#[derive(Serialize, Deserialize)]
pub(super) struct Affixes {
    /// A trie with one row of `LETTERS` children a node; a node is the key of the letters that reach it.
    children: Vec<u32>,
    is_key: Vec<bool>,
    /// For each state and 32 keys: which have arcs, and the first one's id in `records`.
    blocks: Vec<(u32, u32)>,
    blocks_per_state: usize,
    pub records: Pool<AffixRecord>,
}

impl Affixes {
    pub fn new(
        network: &Network,
        arcs: &[Affix],
        states: &Pool<u32>,
        backwards: bool,
        spell: &impl Fn(&[Glyph], Written),
    ) -> Affixes {
        let (mut children, mut is_key) = (vec![0; LETTERS], vec![false]);
        let mut keys = Pool::default();
        for arc in arcs {
            let mut spellings = Vec::new();
            spell(&network.texts[arc.text], &mut |letters, cost| {
                let mut node = 0;
                for position in 0..letters.len() {
                    let letter = letters[if backwards { letters.len() - 1 - position } else { position }];
                    let slot = node * LETTERS + letter as usize;
                    if children[slot] == 0 {
                        children[slot] = is_key.len() as u32;
                        children.resize(children.len() + LETTERS, 0);
                        is_key.push(false);
                    }
                    node = children[slot] as usize;
                }
                is_key[node] = true;
                spellings.push((node as u32, cost));
            });
            keys.push(spellings);
        }
        let blocks_per_state = is_key.len().div_ceil(32);
        let mut blocks = vec![(0u32, 0); blocks_per_state * states.len() as usize];
        let (mut records, mut keyed) = (Pool::default(), Vec::new());
        for (row, state) in blocks.chunks_mut(blocks_per_state).zip(states.iter()) {
            keyed.clear();
            keyed.extend(state.iter().flat_map(|&arc| keys[arc].iter().map(move |&(key, cost)| (key, arc, cost))));
            keyed.sort_unstable();
            keyed.dedup_by_key(|&mut (key, arc, _)| (key, arc));
            for group in keyed.chunk_by(|a, b| a.0 == b.0) {
                let record = |&(_, arc, cost): &(u32, u32, u8)| AffixRecord {
                    arc,
                    tags: arcs[arc as usize].tags,
                    registers: arcs[arc as usize].registers,
                    cost,
                };
                let id = records.push(group.iter().map(record));
                let (present, first) = &mut row[group[0].0 as usize / 32];
                if *present == 0 {
                    *first = id;
                }
                *present |= 1 << (group[0].0 % 32);
            }
        }
        Affixes { children, is_key, blocks, blocks_per_state, records }
    }

    /// The keys on the way through `letters`, each with the number of letters read.
    #[inline]
    pub fn splits(&self, letters: impl Iterator<Item = u8>) -> SmallVec<[Split; 8]> {
        let mut splits = SmallVec::new();
        if self.is_key[0] {
            splits.push(Split { position: 0, key: 0 });
        }
        let mut key = 0;
        for (read, letter) in letters.enumerate() {
            key = self.children[key as usize * LETTERS + letter as usize];
            if key == 0 {
                break;
            }
            if self.is_key[key as usize] {
                splits.push(Split { position: read + 1, key });
            }
        }
        splits
    }

    /// The id in `records` of a state's arcs with this key.
    #[inline]
    pub fn find(&self, state: u32, key: u32) -> Option<u32> {
        let (present, first) = self.blocks[state as usize * self.blocks_per_state + key as usize / 32];
        let bit = 1 << (key % 32);
        (present & bit != 0).then(|| first + (present & (bit - 1)).count_ones())
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.children[..]) + size_of_val(&self.blocks[..]) + self.records.bytes()
    }
}
