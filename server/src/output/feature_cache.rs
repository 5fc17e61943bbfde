use rustc_hash::FxHashMap;
use semorph_core::morphology::Features;

/// A short answer is done before a cache would pay for its allocations.
const UNCACHED_USES: usize = 64;

/// Remembers how each set of features is written. A language has only a few thousand sets.
pub struct FeatureCache {
    write: fn(&mut String, Features),
    written: FxHashMap<(usize, u64), Box<str>>,
    uses: usize,
}

impl FeatureCache {
    pub fn new(write: fn(&mut String, Features)) -> FeatureCache {
        FeatureCache { write, written: FxHashMap::default(), uses: 0 }
    }

    /// `lang` is the reading's own `lang()`, whose address tells the languages apart.
    #[inline]
    pub fn push(&mut self, out: &mut String, lang: &str, features: Features) {
        let key = (lang.as_ptr().addr(), features.key());
        if let Some(written) = self.written.get(&key) {
            return out.push_str(written);
        }
        let start = out.len();
        (self.write)(out, features);
        self.uses += 1;
        if self.uses > UNCACHED_USES {
            self.written.insert(key, out[start..].into());
        }
    }
}
