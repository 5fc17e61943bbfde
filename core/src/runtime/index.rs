//! The network's arcs by the letters that they read, with the silent glyphs removed.
//!
//! A word is looked up from both ends. Two small tries give the places where a prefix can end and a
//! suffix can begin, and the letters between each pair of places are one probe of a hash table.

use super::network::{Affix, Condition, Glyph, Network, Path};
use super::pool::Pool;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

/// Letters are numbered from 1 to below this.
const LETTERS: usize = 64;

/// Receives one way to write a glyph string: its letters, and what its variants cost.
pub(crate) type Written<'a> = &'a mut dyn FnMut(&[u8], u8);

/// Where a prefix ends or a suffix begins, and the key of its letters.
#[derive(Clone, Copy)]
pub(crate) struct Split {
    pub position: usize,
    pub key: u32,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
struct AffixRecord {
    arc: u32,
    registers: u32,
    cost: u8,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
struct StemRecord {
    arc: u32,
    entry: u32,
    exit: u32,
    cost: u8,
}

/// The prefixes or the suffixes, by state and key.
#[derive(Serialize, Deserialize)]
struct Affixes {
    /// A trie with one row of `LETTERS` children a node; a node is the key of the letters that reach it.
    children: Vec<u32>,
    is_key: Vec<bool>,
    /// For each state and 32 keys: which have arcs, and the first one's id in `records`.
    blocks: Vec<(u32, u32)>,
    blocks_per_state: usize,
    records: Pool<AffixRecord>,
}

impl Affixes {
    fn new(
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
    fn splits(&self, letters: impl Iterator<Item = u8>) -> SmallVec<[Split; 8]> {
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
    fn find(&self, state: u32, key: u32) -> Option<u32> {
        let (present, first) = self.blocks[state as usize * self.blocks_per_state + key as usize / 32];
        let bit = 1 << (key % 32);
        (present & bit != 0).then(|| first + (present & (bit - 1)).count_ones())
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.children[..]) + size_of_val(&self.blocks[..]) + self.records.bytes()
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Index {
    prefixes: Affixes,
    suffixes: Affixes,
    /// For each key, the start and end of its records.
    stem_keys: FxHashMap<u64, (u32, u32)>,
    stems: Vec<StemRecord>,
    /// For each valuation and conditions, whether they agree.
    agreement: Vec<bool>,
    condition_count: usize,
}

impl Index {
    /// How many different letters a language may have.
    pub const MAX_LETTERS: usize = LETTERS - 1;

    /// `spell` gives the ways to write a glyph string.
    pub fn new(network: &Network, spell: impl Fn(&[Glyph], Written)) -> Index {
        let mut keyed = Vec::with_capacity(network.stems.len());
        for (arc, stem) in (0u32..).zip(&network.stems) {
            spell(&network.texts[stem.text], &mut |letters, cost| keyed.push((stem_key(letters), arc, cost)));
        }
        keyed.sort_unstable();
        keyed.dedup_by_key(|&mut (key, arc, _)| (key, arc));
        let groups = || keyed.chunk_by(|a, b| a.0 == b.0);
        let mut stem_keys = FxHashMap::with_capacity_and_hasher(groups().count(), Default::default());
        let mut start = 0;
        for group in groups() {
            stem_keys.insert(group[0].0, (start, start + group.len() as u32));
            start += group.len() as u32;
        }
        let record = |&(_, arc, cost): &(u64, u32, u8)| {
            let stem = &network.stems[arc as usize];
            StemRecord { arc, entry: stem.entry, exit: stem.exit, cost }
        };
        let agreement = (network.valuations.iter())
            .flat_map(|valuation| network.conditions.iter().map(move |reads| Condition::all_hold(reads, valuation)));
        Index {
            prefixes: Affixes::new(network, &network.prefixes, &network.entries, false, &spell),
            suffixes: Affixes::new(network, &network.suffixes, &network.exits, true, &spell),
            stem_keys,
            stems: keyed.iter().map(record).collect(),
            agreement: agreement.collect(),
            condition_count: network.conditions.len() as usize,
        }
    }

    /// Visits each way to cut a prefix and a suffix off the word.
    #[inline]
    pub fn for_each_cut(&self, word: &[u8], mut visit: impl FnMut(Split, &[u8], Split)) {
        let suffixes = self.suffixes.splits(word.iter().rev().copied());
        for prefix in self.prefixes.splits(word.iter().copied()) {
            for suffix in suffixes.iter().take_while(|suffix| prefix.position + suffix.position <= word.len()) {
                let end = word.len() - suffix.position;
                visit(prefix, &word[prefix.position..end], Split { position: end, key: suffix.key });
            }
        }
    }

    /// Whether the letters are a prefix, and no more.
    pub fn is_prefix(&self, letters: &[u8]) -> bool {
        self.prefixes.splits(letters.iter().copied()).last().is_some_and(|split| split.position == letters.len())
    }

    /// Whether a stem between these two states can stand between the two affixes, registers aside.
    pub fn allows(&self, prefix: Split, entry: u32, exit: u32, suffix: Split) -> bool {
        self.prefixes.find(entry, prefix.key).is_some() && self.suffixes.find(exit, suffix.key).is_some()
    }

    /// Reports each path that reads the word, with what its variants cost.
    #[inline]
    pub fn lookup(&self, word: &[u8], mut found: impl FnMut(Path, u8)) {
        self.for_each_cut(word, |prefix, middle, suffix| {
            let Some(&(start, end)) = self.stem_keys.get(&stem_key(middle)) else { return };
            for stem in &self.stems[start as usize..end as usize] {
                let Some(suffixes) = self.suffixes.find(stem.exit, suffix.key) else { continue };
                let Some(prefixes) = self.prefixes.find(stem.entry, prefix.key) else { continue };
                for prefix in &self.prefixes.records[prefixes] {
                    let agrees = &self.agreement[prefix.registers as usize * self.condition_count..];
                    for suffix in
                        self.suffixes.records[suffixes].iter().filter(|suffix| agrees[suffix.registers as usize])
                    {
                        let path = Path { stem: stem.arc, prefix: prefix.arc, suffix: suffix.arc };
                        found(path, prefix.cost.saturating_add(stem.cost).saturating_add(suffix.cost));
                    }
                }
            }
        });
    }

    pub fn bytes(&self) -> usize {
        let stems = self.stem_keys.capacity() * size_of::<(u64, (u32, u32))>() + size_of_val(&self.stems[..]);
        self.prefixes.bytes() + self.suffixes.bytes() + stems + self.agreement.len()
    }
}

/// The letters as a number in an odd base: exact up to ten letters, and a 64-bit hash beyond.
#[inline]
fn stem_key(letters: &[u8]) -> u64 {
    letters.iter().fold(0, |key: u64, &letter| key.wrapping_mul(67).wrapping_add(letter.into()))
}
