use super::Output;
use rustc_hash::FxHashMap;
use std::hash::Hash;
use std::ops::Range;

/// A short answer is done before a memo would pay for its allocations.
const UNREMEMBERED_USES: usize = 64;

/// Remembers how each set of features, or each clitic, is written. A language has only a few thousand.
pub struct Memo<Key> {
    write: fn(&mut Output, Key),
    places: FxHashMap<Key, Range<u32>>,
    written: Vec<u8>,
    uses: usize,
}

impl<Key: Copy + Eq + Hash> Memo<Key> {
    pub fn new(write: fn(&mut Output, Key)) -> Memo<Key> {
        Memo { write, places: FxHashMap::default(), written: Vec::new(), uses: 0 }
    }

    #[inline(always)]
    pub fn push(&mut self, out: &mut Output, key: Key) {
        match self.places.get(&key) {
            Some(place) => out.push_start::<128>(&self.written[place.start as usize..], place.len()),
            None => self.learn(out, key),
        }
    }

    #[inline(never)]
    fn learn(&mut self, out: &mut Output, key: Key) {
        let (start, place) = (out.len(), self.written.len() as u32);
        (self.write)(out, key);
        self.uses += 1;
        if self.uses > UNREMEMBERED_USES {
            self.written.extend_from_slice(&out[start..]);
            self.places.insert(key, place..self.written.len() as u32);
        }
    }
}
