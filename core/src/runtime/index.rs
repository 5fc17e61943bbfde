//! The network's arcs by the letters that they read, with the silent glyphs removed.
//!
//! A word is looked up from both ends. Two small tries give the places where a prefix can end and a
//! suffix can begin, and the letters between each pair of places are one probe of a hash table.

use super::affix_table::{Affixes, Split};
use super::network::{Condition, Glyph, Match, Network, Path, StemLabel};
use super::stem_table::{StemKey, StemKeys, StemTable};
use prefetch_index::prefetch_index;
use serde::{Deserialize, Serialize};

/// Letters are numbered from 1 to below this.
pub(super) const LETTERS: usize = 64;

/// Receives one way to write a glyph string: its letters, and what its variants cost.
pub(crate) type Written<'a> = &'a mut dyn FnMut(&[u8], u8);

/// Few words have more.
const CUTS_PER_WORD: usize = 12;

/// One way to cut affixes off one of the words.
struct Cut {
    word: u32,
    prefix_key: u32,
    suffix_key: u32,
    stem: StemKey,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Index {
    prefixes: Affixes,
    suffixes: Affixes,
    stems: StemTable,
    /// For each valuation and conditions, whether they agree.
    agreement: Vec<bool>,
    condition_count: usize,
}

impl Index {
    /// How many different letters a language may have.
    pub const MAX_LETTERS: usize = LETTERS - 1;

    /// `spell` gives the ways to write a glyph string.
    pub fn new(network: &Network, spell: impl Fn(&[Glyph], Written)) -> Index {
        let agreement = (network.valuations.iter())
            .flat_map(|valuation| network.conditions.iter().map(move |reads| Condition::all_hold(reads, valuation)));
        Index {
            prefixes: Affixes::new(network, &network.prefixes, &network.entries, false, &spell),
            suffixes: Affixes::new(network, &network.suffixes, &network.exits, true, &spell),
            stems: StemTable::new(network, &spell),
            agreement: agreement.collect(),
            condition_count: network.conditions.len() as usize,
        }
    }

    /// Visits each way to cut a prefix and a suffix off the word.
    #[inline]
    pub fn for_each_cut(&self, word: &[u8], visit: impl FnMut(Split, &[u8], Split)) {
        self.for_each_cut_in(&mut Default::default(), word, visit);
    }

    #[inline(always)]
    fn for_each_cut_in(&self, room: &mut [Vec<Split>; 2], word: &[u8], mut visit: impl FnMut(Split, &[u8], Split)) {
        let [for_prefixes, for_suffixes] = room;
        let suffixes = self.suffixes.splits(word.iter().rev().copied(), for_suffixes);
        for &prefix in self.prefixes.splits(word.iter().copied(), for_prefixes) {
            for suffix in suffixes.iter().take_while(|suffix| prefix.position + suffix.position <= word.len()) {
                let end = word.len() - suffix.position;
                visit(prefix, &word[prefix.position..end], Split { position: end, key: suffix.key });
            }
        }
    }

    /// Whether the letters are a prefix, and no more.
    pub fn is_prefix(&self, letters: &[u8]) -> bool {
        self.prefixes
            .splits(letters.iter().copied(), &mut Vec::new())
            .last()
            .is_some_and(|split| split.position == letters.len())
    }

    /// Whether a stem between these two states can stand between the two affixes, registers aside.
    pub fn allows(&self, prefix: Split, entry: u32, exit: u32, suffix: Split) -> bool {
        self.prefixes.find(entry, prefix.key).is_some() && self.suffixes.find(exit, suffix.key).is_some()
    }

    /// Reports each path that reads one of the numbered words. `expect` is told each likely lemma and text early.
    ///
    /// Each step is taken for all words before the next, so that the processor waits for their memory at once.
    #[inline]
    pub fn lookup<'w>(
        &self,
        words: impl Iterator<Item = (u32, &'w [u8])>,
        expect: impl Fn(u32, u32),
        mut found: impl FnMut(u32, Match),
    ) {
        let cuts = self.cuts(words);
        let mut likely = Vec::with_capacity(cuts.len());
        for_each_kept(
            &cuts,
            |cut| self.stems.may_have(cut.stem),
            |place| {
                self.stems.prefetch_bucket(cuts[place].stem);
                likely.push(&cuts[place]);
            },
        );
        likely.iter().for_each(|cut| self.stems.prefetch_sketches(cut.stem));
        let mut stems = Vec::with_capacity(likely.len() * 2);
        for cut in likely {
            let (entries, exits) = (self.prefixes.states(cut.prefix_key), self.suffixes.states(cut.suffix_key));
            let (records, sketches) = self.stems.candidates(cut.stem);
            for_each_kept(
                sketches,
                |sketch| sketch.may_fit(cut.stem, entries, exits),
                |place| {
                    // A record may end in the next cache line.
                    prefetch_index(records, place);
                    prefetch_index(records, place + 1);
                    stems.push((cut, &records[place]));
                },
            );
        }
        for (_, stem) in &stems {
            self.stems.prefetch_junction(stem);
            expect(stem.lemma, stem.text);
        }
        let mut joined = Vec::with_capacity(stems.len());
        for (cut, stem) in stems {
            let junction = self.stems.junction(stem);
            let (true, Some(prefixes), Some(suffixes)) = (
                stem.has(cut.stem),
                self.prefixes.find(junction.entry, cut.prefix_key),
                self.suffixes.find(junction.exit, cut.suffix_key),
            ) else {
                continue;
            };
            let (prefixes, suffixes) = (&self.prefixes.records[prefixes], &self.suffixes.records[suffixes]);
            let label = StemLabel { lemma: stem.lemma, text: stem.text, tags: junction.tags };
            prefetch_index(prefixes, 0);
            prefetch_index(suffixes, 0);
            joined.push((cut.word, prefixes, stem.arc, label, junction.cost, suffixes));
        }
        for &(word, prefixes, arc, stem, cost, suffixes) in &joined {
            for prefix in prefixes {
                let agrees = &self.agreement[prefix.registers as usize * self.condition_count..];
                for suffix in suffixes.iter().filter(|suffix| agrees[suffix.registers as usize]) {
                    let path = Path { stem: arc, prefix: prefix.arc, suffix: suffix.arc };
                    let cost = prefix.cost.saturating_add(cost).saturating_add(suffix.cost);
                    found(word, Match { path, stem, prefix_tags: prefix.tags, suffix_tags: suffix.tags, cost });
                }
            }
        }
    }

    #[inline]
    fn cuts<'w>(&self, words: impl Iterator<Item = (u32, &'w [u8])>) -> Vec<Cut> {
        let mut cuts = Vec::with_capacity(words.size_hint().1.unwrap_or(1) * CUTS_PER_WORD);
        let (mut keys, mut room) = (StemKeys::default(), Default::default());
        for (word, letters) in words {
            keys.read(letters);
            self.for_each_cut_in(&mut room, letters, |prefix, _, suffix| {
                let stem = keys.between(prefix.position, suffix.position);
                self.stems.prefetch_filter(stem);
                cuts.push(Cut { word, prefix_key: prefix.key, suffix_key: suffix.key, stem });
            });
        }
        cuts
    }

    pub fn bytes(&self) -> usize {
        self.prefixes.bytes() + self.suffixes.bytes() + self.stems.bytes() + self.agreement.len()
    }
}

/// Visits the places of the kept items. No branch or store depends on each answer, which is a coin toss.
#[inline(always)]
fn for_each_kept<T>(items: &[T], is_kept: impl Fn(&T) -> bool, mut visit: impl FnMut(usize)) {
    const CHUNK: usize = u64::BITS as usize;
    for (number, chunk) in items.chunks(CHUNK).enumerate() {
        let mut kept = chunk.iter().rev().fold(0, |kept, item| kept << 1 | u64::from(is_kept(item)));
        while kept != 0 {
            visit(number * CHUNK + kept.trailing_zeros() as usize);
            kept &= kept - 1;
        }
    }
}
