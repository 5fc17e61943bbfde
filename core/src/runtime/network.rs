//! The frozen network: a registered transducer in which every word is three arcs long.
//!
//! ```text
//! start ──prefix, writes registers──▶ entry ──stem, names the lemma──▶ exit ──suffix, reads them──▶ end
//! ```
//!
//! Entries and exits are shared by all stems that behave alike, so a lemma costs only its few stems.

use super::pool::Pool;
use super::texts::Texts;
use crate::automaton::{Register, Symbol};
use serde::{Deserialize, Serialize};

/// A symbol of the lower side, which every script has a spelling for.
pub(crate) type Glyph = u8;

/// A symbol of the upper side.
pub(crate) type Tag = u16;

/// A read that must pass on what the prefix wrote.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(super) struct Condition {
    pub register: u32,
    pub value: u32,
    pub equal: bool,
}

impl Condition {
    pub fn new(register: Register, value: Symbol, equal: bool) -> Condition {
        Condition { register: register.0, value: value.index() as u32, equal }
    }

    pub fn all_hold(conditions: &[Condition], valuation: &[u32]) -> bool {
        conditions.iter().all(|read| (valuation[read.register as usize] == read.value) == read.equal)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Affix {
    pub text: u32,
    pub tags: u32,
    /// A prefix's valuation, or a suffix's conditions.
    pub registers: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Stem {
    pub lemma: u32,
    pub text: u32,
    pub tags: u32,
    pub entry: u32,
    pub exit: u32,
}

/// One word: the ids of its three arcs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Path {
    pub stem: u32,
    pub prefix: u32,
    pub suffix: u32,
}

/// What a reading needs of its stem arc. Stems are too many for the processor's cache, so it keeps a copy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct StemLabel {
    pub lemma: u32,
    pub text: u32,
    pub tags: u32,
}

/// A path that reads some input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Match {
    pub path: Path,
    pub stem: StemLabel,
    pub prefix_tags: u32,
    pub suffix_tags: u32,
    /// Of the spelling's variants.
    pub cost: u8,
}

#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Network {
    pub texts: Texts,
    pub tags: Pool<Tag>,
    pub prefixes: Vec<Affix>,
    pub stems: Vec<Stem>,
    pub suffixes: Vec<Affix>,
    /// For each entry, the prefixes that lead to it, in order of their ids.
    pub entries: Pool<u32>,
    /// For each exit, the suffixes that leave it, in order of their ids.
    pub exits: Pool<u32>,
    pub(super) valuations: Pool<u32>,
    pub(super) conditions: Pool<Condition>,
}

impl Network {
    /// Whether the suffix's reads pass on what the prefix wrote.
    pub fn agree(&self, prefix: u32, suffix: u32) -> bool {
        let conditions = &self.conditions[self.suffixes[suffix as usize].registers];
        Condition::all_hold(conditions, &self.valuations[self.prefixes[prefix as usize].registers])
    }

    /// Visits the words through a stem whose affixes pass the two filters.
    pub fn for_each_path(
        &self,
        stem: u32,
        keep_prefix: impl Fn(&Affix) -> bool,
        keep_suffix: impl Fn(&Affix) -> bool,
        mut visit: impl FnMut(Path),
    ) {
        let Stem { entry, exit, .. } = self.stems[stem as usize];
        let suffixes = self.exits[exit].iter().copied();
        let suffixes: Vec<u32> = suffixes.filter(|&id| keep_suffix(&self.suffixes[id as usize])).collect();
        for &prefix in self.entries[entry].iter().filter(|&&id| keep_prefix(&self.prefixes[id as usize])) {
            for &suffix in suffixes.iter().filter(|&&suffix| self.agree(prefix, suffix)) {
                visit(Path { stem, prefix, suffix });
            }
        }
    }

    pub fn matched(&self, path: Path, cost: u8) -> Match {
        let (prefix, &Stem { lemma, text, tags, .. }, suffix) = self.arcs(path);
        Match { path, stem: StemLabel { lemma, text, tags }, prefix_tags: prefix.tags, suffix_tags: suffix.tags, cost }
    }

    /// The lower side of a word, in its three parts.
    #[inline]
    pub fn glyphs(&self, path: Path) -> [&[Glyph]; 3] {
        let (prefix, stem, suffix) = self.arcs(path);
        [&self.texts[prefix.text], &self.texts[stem.text], &self.texts[suffix.text]]
    }

    /// The upper side of a word, as three ids into `tags`.
    #[inline]
    pub fn tag_lists(&self, path: Path) -> [u32; 3] {
        let (prefix, stem, suffix) = self.arcs(path);
        [prefix.tags, stem.tags, suffix.tags]
    }

    #[inline]
    pub fn affixes(&self, path: Path) -> (&Affix, &Affix) {
        (&self.prefixes[path.prefix as usize], &self.suffixes[path.suffix as usize])
    }

    #[inline]
    fn arcs(&self, path: Path) -> (&Affix, &Stem, &Affix) {
        (&self.prefixes[path.prefix as usize], &self.stems[path.stem as usize], &self.suffixes[path.suffix as usize])
    }

    pub fn state_count(&self) -> usize {
        2 + self.entries.len() as usize + self.exits.len() as usize
    }

    pub fn arc_count(&self) -> usize {
        self.entries.item_count() + self.stems.len() + self.exits.item_count()
    }

    /// How many words the network accepts, counted without listing them.
    pub fn path_count(&self) -> u64 {
        let mut counts = rustc_hash::FxHashMap::default();
        let count = |stem: &Stem| {
            *counts.entry((stem.entry, stem.exit)).or_insert_with(|| {
                let agreeing =
                    |&prefix: &u32| self.exits[stem.exit].iter().filter(|&&suffix| self.agree(prefix, suffix)).count();
                self.entries[stem.entry].iter().map(agreeing).sum::<usize>() as u64
            })
        };
        self.stems.iter().map(count).sum()
    }

    pub fn bytes(&self) -> usize {
        let arcs = size_of_val(&self.prefixes[..]) + size_of_val(&self.stems[..]) + size_of_val(&self.suffixes[..]);
        let states = self.entries.bytes() + self.exits.bytes();
        arcs + states + self.texts.bytes() + self.tags.bytes() + self.valuations.bytes() + self.conditions.bytes()
    }
}
