//! Finds the stem arcs that read given letters.
//!
//! Waiting for memory is most of a look-up's time. So a small filter tells that most keys are absent, a bucket's
//! sketches rule out most of its records from one cache line, and a record holds all that is needed of its arc.

use super::index::Written;
use super::network::{Glyph, Network};
use prefetch_index::prefetch_index;
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// Of the number that a stem's letters are the digits of.
const BASE: u64 = 67;
const CACHE_LINE_BYTES: usize = 64;
const SKETCHED_STATES: u32 = 1024;
const RECORDS_PER_BUCKET: usize = 3;
const RECORDS_PER_FILTER_WORD: usize = 12;

/// What a stem arc shares with many others.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(super) struct Junction {
    pub entry: u32,
    pub exit: u32,
    pub tags: u32,
    /// Of the spelling's variants.
    pub cost: u8,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub(super) struct StemRecord {
    /// In halves, which saves the padding of a `u64`.
    key: [u32; 2],
    pub arc: u32,
    pub lemma: u32,
    pub text: u32,
    junction: u32,
}

impl StemRecord {
    #[inline]
    pub fn has(&self, key: StemKey) -> bool {
        self.key == key.0
    }
}

/// A few bits of a record's key, entry and exit.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct Sketch(u32);

impl Sketch {
    fn new(key: StemKey, Junction { entry, exit, .. }: Junction) -> Sketch {
        Sketch(
            (key.fingerprint() * SKETCHED_STATES + entry % SKETCHED_STATES) * SKETCHED_STATES + exit % SKETCHED_STATES,
        )
    }

    /// True if the record has the key and such states, and seldom otherwise.
    #[inline]
    pub fn may_fit(self, key: StemKey, entries: &SketchedStates, exits: &SketchedStates) -> bool {
        (self.0 / SKETCHED_STATES / SKETCHED_STATES == key.fingerprint())
            & entries.may_contain(self.0 / SKETCHED_STATES)
            & exits.may_contain(self.0)
    }
}

/// A set of states, known by the bits that a sketch keeps of them.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct SketchedStates([u32; SKETCHED_STATES as usize / 32]);

impl SketchedStates {
    pub fn insert(&mut self, state: u32) {
        self.0[(state % SKETCHED_STATES / 32) as usize] |= 1 << (state % 32);
    }

    #[inline]
    fn may_contain(&self, state: u32) -> bool {
        self.0[(state % SKETCHED_STATES / 32) as usize] >> (state % 32) & 1 != 0
    }
}

/// A stem's letters as a number: exact up to ten letters, and a 64-bit hash beyond.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct StemKey([u32; 2]);

impl StemKey {
    fn new(letters: &[u8]) -> StemKey {
        StemKey::of_number(letters.iter().fold(0, append_digit))
    }

    #[inline]
    fn of_number(number: u64) -> StemKey {
        // An odd factor spreads the numbers and keeps them distinct.
        let key = number.wrapping_mul(0x9e37_79b9_7f4a_7c15);
        StemKey([(key >> 32) as u32, key as u32])
    }

    #[inline]
    fn bucket(self, count: usize) -> usize {
        ((u64::from(self.0[0]) * count as u64) >> 32) as usize
    }

    #[inline]
    fn fingerprint(self) -> u32 {
        self.0[0] % (1 << (u32::BITS - 2 * SKETCHED_STATES.ilog2()))
    }

    #[inline]
    fn bits(self) -> u32 {
        1 << (self.0[0] & 31) | 1 << (self.0[1] >> 27)
    }
}

#[inline]
fn append_digit(number: u64, &letter: &u8) -> u64 {
    number.wrapping_mul(BASE).wrapping_add(letter.into())
}

/// Gives the key of any part of a word without a loop. For each length: the number of the word's start, and `BASE`
/// to that power.
#[derive(Default)]
pub(super) struct StemKeys(Vec<(u64, u64)>);

impl StemKeys {
    #[inline]
    pub fn read(&mut self, word: &[u8]) {
        let starts = &mut self.0;
        if starts.len() <= word.len() {
            starts.resize(word.len() + 16, (0, 1));
        }
        let mut last = starts[0];
        for (start, letter) in starts[1..].iter_mut().zip(word) {
            last = (append_digit(last.0, letter), last.1.wrapping_mul(BASE));
            *start = last;
        }
    }

    #[inline]
    pub fn between(&self, start: usize, end: usize) -> StemKey {
        StemKey::of_number(self.0[end].0.wrapping_sub(self.0[start].0.wrapping_mul(self.0[end - start].1)))
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct StemTable {
    /// Each word has the bits of all its keys.
    filter: Vec<u32>,
    /// Where each bucket's records start, and where the last one's stop.
    buckets: Vec<u32>,
    sketches: Vec<Sketch>,
    records: Vec<StemRecord>,
    junctions: Vec<Junction>,
}

impl StemTable {
    pub fn new(network: &Network, spell: &impl Fn(&[Glyph], Written)) -> StemTable {
        let (mut records, mut spellings) = (Vec::with_capacity(network.stems.len()), Vec::new());
        let (mut junctions, mut junction_ids) = (Vec::new(), FxHashMap::default());
        let mut spelled_text = None;
        for (arc, stem) in (0u32..).zip(&network.stems) {
            if spelled_text.replace(stem.text) != Some(stem.text) {
                spellings.clear();
                spell(&network.texts[stem.text], &mut |letters, cost| spellings.push((StemKey::new(letters).0, cost)));
                spellings.sort_unstable();
                spellings.dedup_by_key(|(key, _)| *key);
            }
            for &(key, cost) in &spellings {
                let junction = Junction { entry: stem.entry, exit: stem.exit, tags: stem.tags, cost };
                let junction = *junction_ids.entry(junction).or_insert_with(|| {
                    junctions.push(junction);
                    junctions.len() as u32 - 1
                });
                records.push(StemRecord { key, arc, lemma: stem.lemma, text: stem.text, junction });
            }
        }
        records.shrink_to_fit();
        records.sort_unstable_by_key(|record| u64::from(record.key[0]) << 32 | u64::from(record.arc));
        let count = records.len() / RECORDS_PER_BUCKET + 1;
        let (mut buckets, mut filter) = (vec![0; count + 1], vec![0; records.len() / RECORDS_PER_FILTER_WORD + 1]);
        for key in records.iter().map(|record| StemKey(record.key)) {
            let word = key.bucket(filter.len());
            filter[word] |= key.bits();
            buckets[key.bucket(count) + 1] += 1;
        }
        (1..=count).for_each(|bucket| buckets[bucket] += buckets[bucket - 1]);
        let sketch = |record: &StemRecord| Sketch::new(StemKey(record.key), junctions[record.junction as usize]);
        StemTable { filter, buckets, sketches: records.iter().map(sketch).collect(), records, junctions }
    }

    #[inline]
    fn bucket_of(&self, key: StemKey) -> usize {
        key.bucket(self.buckets.len() - 1)
    }

    /// False for most keys that no record has.
    #[inline]
    pub fn may_have(&self, key: StemKey) -> bool {
        self.filter[key.bucket(self.filter.len())] & key.bits() == key.bits()
    }

    /// Records among which are all that have the key, and their sketches.
    #[inline]
    pub fn candidates(&self, key: StemKey) -> (&[StemRecord], &[Sketch]) {
        let bucket = self.bucket_of(key);
        let places = self.buckets[bucket] as usize..self.buckets[bucket + 1] as usize;
        (&self.records[places.clone()], &self.sketches[places])
    }

    #[inline]
    pub fn prefetch_filter(&self, key: StemKey) {
        prefetch_index(&self.filter, key.bucket(self.filter.len()));
    }

    #[inline]
    pub fn prefetch_bucket(&self, key: StemKey) {
        prefetch_index(&self.buckets, self.bucket_of(key));
    }

    #[inline]
    pub fn prefetch_sketches(&self, key: StemKey) {
        let first = self.buckets[self.bucket_of(key)] as usize;
        prefetch_index(&self.sketches, first);
        prefetch_index(&self.sketches, first + CACHE_LINE_BYTES / size_of::<Sketch>());
    }

    #[inline]
    pub fn prefetch_junction(&self, record: &StemRecord) {
        prefetch_index(&self.junctions, record.junction as usize);
    }

    #[inline]
    pub fn junction(&self, record: &StemRecord) -> &Junction {
        &self.junctions[record.junction as usize]
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.filter[..])
            + size_of_val(&self.buckets[..])
            + size_of_val(&self.sketches[..])
            + size_of_val(&self.records[..])
            + size_of_val(&self.junctions[..])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sketch_fits_its_own_record_in_a_network_of_any_size() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..1000 {
            let (key, entry, exit) = (StemKey::of_number(rng.u64(..)), rng.u32(..), rng.u32(..));
            let [mut entries, mut exits, none] = <[SketchedStates; 3]>::default();
            entries.insert(entry);
            exits.insert(exit);
            let sketch = Sketch::new(key, Junction { entry, exit, tags: 0, cost: 0 });
            assert!(sketch.may_fit(key, &entries, &exits));
            assert!(!sketch.may_fit(key, &none, &exits) && !sketch.may_fit(key, &entries, &none));
        }
    }

    #[test]
    fn any_part_of_a_word_has_the_key_of_its_letters() {
        let (mut rng, mut keys) = (fastrand::Rng::with_seed(2), StemKeys::default());
        for length in 0..40 {
            let word: Vec<u8> = (0..length).map(|_| rng.u8(1..64)).collect();
            keys.read(&word);
            for (start, end) in (0..=length).flat_map(|end| (0..=end).map(move |start| (start, end))) {
                assert!(keys.between(start, end) == StemKey::new(&word[start..end]));
            }
        }
    }
}
