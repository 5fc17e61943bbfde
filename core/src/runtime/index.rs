//! The network's arcs by the letters that they read, with the silent glyphs removed.
//!
//! A word is looked up from both ends. Two small tries give the places where a prefix can end and a
//! suffix can begin, and the letters between each pair of places are one probe of a hash table.

use super::affix_table::{Affixes, Split};
use super::network::{Condition, Glyph, Match, Network, Path, StemLabel};
use super::stem_table::{StemKey, StemTable};
use prefetch_index::prefetch_index;
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

/// Letters are numbered from 1 to below this.
pub(super) const LETTERS: usize = 64;

/// Receives one way to write a glyph string: its letters, and what its variants cost.
pub(crate) type Written<'a> = &'a mut dyn FnMut(&[u8], u8);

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

    /// Reports each path that reads the word. `expect` hears of each likely stem a little before.
    #[inline]
    pub fn lookup(&self, word: &[u8], expect: impl Fn(StemLabel), mut found: impl FnMut(Match)) {
        // Each step is taken for all cuts before the next, so that the processor can wait for their memory at once.
        let mut cuts = SmallVec::<[_; 24]>::new();
        self.for_each_cut(word, |prefix, middle, suffix| {
            let key = StemKey::new(middle);
            cuts.push((prefix.key, key, suffix.key));
            cuts.truncate(cuts.len() - usize::from(!self.stems.may_have(key)));
        });
        cuts.iter().for_each(|cut| self.stems.prefetch(cut.1));
        let mut stems = SmallVec::<[_; 16]>::new();
        for &(prefix_key, key, suffix_key) in &cuts {
            for stem in self.stems.candidates(key) {
                let Some(junction) = self.stems.junction(stem, key) else { continue };
                let Some(suffixes) = self.suffixes.find(junction.exit, suffix_key) else { continue };
                let Some(prefixes) = self.prefixes.find(junction.entry, prefix_key) else { continue };
                let label = StemLabel { lemma: stem.lemma, text: stem.text, tags: junction.tags };
                let (prefixes, suffixes) = (&self.prefixes.records[prefixes], &self.suffixes.records[suffixes]);
                expect(label);
                prefetch_index(prefixes, 0);
                prefetch_index(suffixes, 0);
                stems.push((prefixes, stem.arc, label, junction.cost, suffixes));
            }
        }
        for &(prefixes, arc, stem, cost, suffixes) in &stems {
            for prefix in prefixes {
                let agrees = &self.agreement[prefix.registers as usize * self.condition_count..];
                for suffix in suffixes.iter().filter(|suffix| agrees[suffix.registers as usize]) {
                    found(Match {
                        path: Path { stem: arc, prefix: prefix.arc, suffix: suffix.arc },
                        stem,
                        prefix_tags: prefix.tags,
                        suffix_tags: suffix.tags,
                        cost: prefix.cost.saturating_add(cost).saturating_add(suffix.cost),
                    });
                }
            }
        }
    }

    pub fn bytes(&self) -> usize {
        self.prefixes.bytes() + self.suffixes.bytes() + self.stems.bytes() + self.agreement.len()
    }
}
