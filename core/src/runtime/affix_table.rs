//! Finds the prefix or suffix arcs of a state that read given letters.

use super::index::{LETTERS, Written};
use super::network::{Affix, Glyph, Network};
use super::pool::Pool;
use super::stem_table::SketchedStates;
use serde::{Deserialize, Serialize};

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

/// The prefixes or the suffixes, by key and state.
#[derive(Serialize, Deserialize)]
pub(super) struct Affixes {
    /// A trie with one row of `LETTERS` children a node; a node is the key of the letters that reach it.
    children: Vec<u32>,
    is_key: Vec<bool>,
    /// For each key and 32 states: which have arcs, and the first one's id in `records`.
    blocks: Vec<(u32, u32)>,
    blocks_per_key: usize,
    /// For each key, the states that have arcs.
    sketched: Vec<SketchedStates>,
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
        let mut keyed = vec![Vec::new(); is_key.len()];
        for (state, own) in (0u32..).zip(states.iter()) {
            for &arc in own {
                keys[arc].iter().for_each(|&(key, cost)| keyed[key as usize].push((state, arc, cost)));
            }
        }
        let blocks_per_key = states.len() as usize / 32 + 1;
        let (mut blocks, mut records) = (vec![(0u32, 0); blocks_per_key * is_key.len()], Pool::default());
        let mut sketched = Vec::with_capacity(keyed.len());
        for (row, mut keyed) in blocks.chunks_mut(blocks_per_key).zip(keyed) {
            let mut states = SketchedStates::default();
            keyed.iter().for_each(|&(state, ..)| states.insert(state));
            sketched.push(states);
            keyed.sort_unstable();
            keyed.dedup_by_key(|&mut (state, arc, _)| (state, arc));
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
        Affixes { children, is_key, blocks, blocks_per_key, sketched, records }
    }

    /// Lists the keys on the way through `letters`, each with the number of letters read.
    #[inline(always)]
    pub fn splits<'a>(&self, letters: impl ExactSizeIterator<Item = u8>, room: &'a mut Vec<Split>) -> &'a [Split] {
        let start = Split { position: 0, key: 0 };
        if room.len() <= letters.len() {
            room.resize(letters.len() + 16, start);
        }
        room[0] = start;
        let (mut key, mut count) = (0, usize::from(self.is_key[0]));
        for (read, letter) in letters.enumerate() {
            key = self.children[key as usize * LETTERS + letter as usize];
            if key == 0 {
                break;
            }
            // Written in any case, as a branch would often be mispredicted.
            room[count] = Split { position: read + 1, key };
            count += usize::from(self.is_key[key as usize]);
        }
        &room[..count]
    }

    #[inline]
    pub fn states(&self, key: u32) -> &SketchedStates {
        &self.sketched[key as usize]
    }

    /// The id in `records` of a state's arcs with this key.
    #[inline]
    pub fn find(&self, state: u32, key: u32) -> Option<u32> {
        let (present, first) = self.blocks[key as usize * self.blocks_per_key + state as usize / 32];
        let bit = 1 << (state % 32);
        (present & bit != 0).then(|| first + (present & (bit - 1)).count_ones())
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.children[..])
            + size_of_val(&self.blocks[..])
            + size_of_val(&self.sketched[..])
            + self.records.bytes()
    }
}
