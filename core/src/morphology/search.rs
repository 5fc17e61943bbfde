//! Finds the listed readings of a cleaned word.

use super::alphabet::Input;
use super::language::Language;
use super::matcher::{Cursor, Matcher};
use super::options::Spelling;
use super::reading::Reading;
use super::spelling::{MAX_COST, MAX_USUAL, RARE};
use crate::runtime::{Network, Path, Trie};
use prefetch_index::prefetch_index;
use smallvec::SmallVec;
use std::cell::Cell;
use std::collections::BTreeMap;
use std::slice;

/// How much less likely each usual and each rare variant makes a reading, as powers of ten.
const USUAL_PENALTY: f32 = 1.3;
const RARE_PENALTY: f32 = 2.0;

/// Keeps a reading whose variants cost at most `limit`, and ranks it down for them.
#[inline(always)]
pub(super) fn admit<'a>(
    readings: &mut Vec<Reading<'a>>,
    reading: impl FnOnce() -> Option<Reading<'a>>,
    cost: u8,
    limit: u8,
) {
    if cost <= limit
        && let Some(mut reading) = reading()
        && !(reading.is_rare && limit == MAX_USUAL)
    {
        reading.cost += f32::from(cost % RARE) * USUAL_PENALTY + f32::from(cost / RARE) * RARE_PENALTY;
        readings.push(reading);
    }
}

/// The most that a word's variants may cost, at first and then if nothing fits.
pub(super) fn cost_limits(spelling: Spelling, input: &Input) -> &'static [u8] {
    match spelling {
        // No romanization is more correct than another.
        _ if input.is_latin => &[MAX_COST],
        Spelling::Exact => &[0],
        Spelling::Usual => &[MAX_USUAL, MAX_COST],
        Spelling::Any => &[MAX_COST],
    }
}

pub(super) struct Tries {
    prefixes: Trie,
    stems: Trie,
    suffixes: Trie,
}

impl Tries {
    pub fn new(network: &Network) -> Tries {
        let Network { texts, prefixes, stems, suffixes, .. } = network;
        Tries {
            prefixes: Trie::new(prefixes.len(), |id| &texts[prefixes[id as usize].text]),
            stems: Trie::new(stems.len(), |id| &texts[stems[id as usize].text]),
            suffixes: Trie::new(suffixes.len(), |id| &texts[suffixes[id as usize].text]),
        }
    }
}

/// A walk of tries along an input, which stops when its budget is spent.
pub(super) struct Walker<'a> {
    matcher: Matcher<'a>,
    budget: Cell<usize>,
}

impl<'a> Walker<'a> {
    pub fn new(language: &'a Language, input: &'a Input, budget: usize) -> Walker<'a> {
        Walker { matcher: Matcher { spellings: &language.description.spellings, input }, budget: Cell::new(budget) }
    }

    fn walk(&self, trie: &Trie, start: Cursor, found: impl FnMut(&[u32], Cursor)) {
        let step = |cursor, glyph, next: &mut Vec<Cursor>| {
            if let Some(left) = self.budget.get().checked_sub(1) {
                self.budget.set(left);
                next.extend(self.matcher.steps(cursor, glyph));
            }
        };
        trie.walk(start, step, found);
    }

    /// The values whose strings read the input to its end, each with the cost of the whole.
    pub fn to_end(&self, trie: &Trie, start: Cursor) -> Vec<(u32, u8)> {
        let mut ends = Vec::new();
        self.walk(trie, start, |values, cursor| {
            if self.matcher.is_done(cursor) {
                ends.extend(values.iter().map(|&value| (value, cursor.cost)));
            }
        });
        ends
    }

    /// The prefix arcs that the input starts with, by where they end.
    pub fn prefixes(&self, tries: &Tries) -> BTreeMap<Cursor, Vec<u32>> {
        let mut prefixes: BTreeMap<Cursor, Vec<u32>> = BTreeMap::new();
        self.walk(&tries.prefixes, Cursor::default(), |arcs, cursor| prefixes.entry(cursor).or_default().extend(arcs));
        prefixes
    }

    /// The suffix arcs that read the rest of the input, each with the cost of the whole.
    pub fn suffixes(&self, tries: &Tries, start: Cursor) -> Vec<(u32, u8)> {
        self.to_end(&tries.suffixes, start)
    }

    /// Every path that reads the input, once, with its lowest cost.
    pub fn paths(&self, network: &Network, tries: &Tries) -> Vec<(Path, u8)> {
        let (mut suffixes, mut paths) = (BTreeMap::new(), Vec::new());
        for (start, prefixes) in self.prefixes(tries) {
            self.walk(&tries.stems, start, |stems, cursor| {
                let suffixes: &Vec<_> = suffixes.entry(cursor).or_insert_with(|| self.suffixes(tries, cursor));
                for &stem in stems {
                    let arc = &network.stems[stem as usize];
                    let (entry, exit) = (&network.entries[arc.entry], &network.exits[arc.exit]);
                    for &(suffix, cost) in suffixes.iter().filter(|(suffix, _)| exit.binary_search(suffix).is_ok()) {
                        let fits =
                            |&&prefix: &&u32| entry.binary_search(&prefix).is_ok() && network.agree(prefix, suffix);
                        paths.extend(prefixes.iter().filter(fits).map(|&prefix| (Path { stem, prefix, suffix }, cost)));
                    }
                }
            });
        }
        paths.sort_unstable();
        paths.dedup_by_key(|(path, _)| *path);
        paths
    }
}

impl Language {
    #[inline]
    fn prefetch(&self, lemma: u32, text: u32) {
        prefetch_index(&self.headwords, lemma as usize);
        let lemma = self.lemma(lemma);
        prefetch_index(slice::from_ref(lemma), 0);
        prefetch_index(slice::from_ref(&lemma.gloss), 0);
        self.tables.network.texts.prefetch(text);
    }

    /// Appends the word's listed readings. False if the budget ran out first.
    pub(super) fn search<'a>(
        &'a self,
        input: &Input,
        spelling: Spelling,
        budget: usize,
        readings: &mut Vec<Reading<'a>>,
    ) -> bool {
        if input.is_plain() {
            self.search_plain(spelling, &mut [(input, readings)]);
            return true;
        }
        let (network, earlier) = (&self.tables.network, readings.len());
        let walker = Walker::new(self, input, budget);
        let paths = walker.paths(network, self.tries());
        for &limit in cost_limits(spelling, input) {
            for &(path, cost) in &paths {
                admit(readings, || Reading::listed(self, network.matched(path, cost)), cost, limit);
            }
            if readings.len() > earlier {
                break;
            }
        }
        walker.budget.get() > 0
    }

    /// Appends the listed readings of each of several words without marks, which is faster than one by one.
    pub(super) fn search_plain<'a>(&'a self, spelling: Spelling, words: &mut [(&Input, &mut Vec<Reading<'a>>)]) {
        let Some((first, _)) = words.first() else { return };
        let limits = cost_limits(spelling, first);
        // Each word that has nothing yet, with the number of readings that it came with.
        let mut open: SmallVec<[_; 32]> =
            (0u32..).zip(&*words).map(|(word, (input, readings))| (word, *input, readings.len())).collect();
        for &limit in limits {
            let index = if limit <= MAX_USUAL { &self.tables.index } else { self.variant_index() };
            index.lookup(
                open.iter().map(|&(word, input, _)| (word, &input.letters[..])),
                |lemma, text| self.prefetch(lemma, text),
                |word, found| admit(words[word as usize].1, || Reading::listed(self, found), found.cost, limit),
            );
            open.retain(|&mut (word, _, earlier)| words[word as usize].1.len() == earlier);
            if open.is_empty() {
                break;
            }
        }
    }
}
