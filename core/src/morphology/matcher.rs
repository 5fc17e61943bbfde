//! Reads an input along a string of glyphs, in any of their spellings.

use super::alphabet::Input;
use super::spelling::{MAX_COST, SpellingTable, USUAL, Unit, Variant};
use crate::runtime::{Glyph, Network, Path};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

/// How far the input has been read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Cursor {
    position: u32,
    /// The marks of the last letter that no glyph has accounted for yet.
    unexplained: u32,
    /// In Latin script, where the last spelling began.
    last_start: u32,
    pub cost: u8,
}

#[derive(Clone, Copy)]
pub(super) struct Matcher<'a> {
    pub spellings: &'a SpellingTable,
    pub input: &'a Input,
}

impl Matcher<'_> {
    /// The cursors that one glyph leads to.
    #[inline]
    pub fn steps(&self, cursor: Cursor, glyph: Glyph) -> impl Iterator<Item = Cursor> {
        let spelling = self.spellings.get(glyph);
        let variants = match self.input {
            Input { is_latin: true, .. } => &spelling.latin_variants,
            Input { marks, .. } if marks.is_empty() => &spelling.unpointed_variants,
            _ => &spelling.pointed_variants,
        };
        variants.iter().filter_map(move |variant| self.read(cursor, variant))
    }

    #[inline]
    fn read(&self, mut cursor: Cursor, variant: &Variant) -> Option<Cursor> {
        let (letters, start) = (&self.input.letters, cursor.position);
        for unit in &variant.units {
            let position = cursor.position as usize;
            match *unit {
                Unit::Mark(bit) => {
                    cursor.unexplained &= !bit;
                    cursor.cost = cursor.cost.saturating_add(if self.input.omits(position, bit) { USUAL } else { 0 });
                }
                Unit::Letter(letter) if cursor.unexplained == 0 && letters.get(position) == Some(&letter) => {
                    cursor.unexplained = self.input.marks_at(position);
                    cursor.position += 1;
                }
                Unit::Repeat if letters[position..].starts_with(&letters[cursor.last_start as usize..position]) => {
                    cursor.position += cursor.position - cursor.last_start;
                }
                Unit::Letter(_) | Unit::Repeat => return None,
            }
        }
        if self.input.is_latin && cursor.position > start {
            cursor.last_start = start;
        }
        cursor.cost = cursor.cost.checked_add(variant.cost).filter(|&cost| cost <= MAX_COST)?;
        Some(cursor)
    }

    pub fn is_done(&self, cursor: Cursor) -> bool {
        cursor.position as usize == self.input.letters.len() && cursor.unexplained == 0
    }

    /// The cursors that the glyphs lead to.
    pub fn advance(&self, from: Cursor, glyphs: &[Glyph]) -> SmallVec<[Cursor; 4]> {
        let mut cursors: SmallVec<[Cursor; 4]> = smallvec![from];
        for &glyph in glyphs {
            let mut next = SmallVec::new();
            cursors.iter().flat_map(|&cursor| self.steps(cursor, glyph)).for_each(|cursor| next.push(cursor));
            if next.is_empty() {
                return next;
            }
            next.sort_unstable();
            next.dedup();
            cursors = next;
        }
        cursors
    }

    fn cheapest_end(&self, from: Cursor, glyphs: &[Glyph]) -> Option<u8> {
        self.advance(from, glyphs).into_iter().filter(|&cursor| self.is_done(cursor)).map(|cursor| cursor.cost).min()
    }

    /// What it costs to read the whole input as these glyphs, if it can be.
    pub fn cost(&self, glyphs: &[Glyph]) -> Option<u8> {
        self.cheapest_end(Cursor::default(), glyphs)
    }
}

/// Reads an input through single stems of a network that has no index, and remembers the affixes that fit.
pub(super) struct AffixMatcher<'a> {
    matcher: Matcher<'a>,
    /// By entry: each cursor that a prefix leads to, with that prefix.
    prefixes: FxHashMap<u32, Vec<(Cursor, u32)>>,
    /// By exit and cursor: each suffix that reads the rest, with the cost of the whole.
    suffixes: FxHashMap<(u32, Cursor), Vec<(u32, u8)>>,
}

impl<'a> AffixMatcher<'a> {
    pub fn new(matcher: Matcher<'a>) -> AffixMatcher<'a> {
        AffixMatcher { matcher, prefixes: FxHashMap::default(), suffixes: FxHashMap::default() }
    }

    /// The paths through one stem that read the input, each with a cost. A path may come twice.
    pub fn paths_through(&mut self, network: &Network, stem: u32, mut found: impl FnMut(Path, u8)) {
        let (matcher, arc) = (self.matcher, &network.stems[stem as usize]);
        let prefixes = self.prefixes.entry(arc.entry).or_insert_with(|| {
            let ends = |&prefix: &u32| {
                let text = &network.texts[network.prefixes[prefix as usize].text];
                matcher.advance(Cursor::default(), text).into_iter().map(move |cursor| (cursor, prefix))
            };
            let mut prefixes: Vec<_> = network.entries[arc.entry].iter().flat_map(ends).collect();
            prefixes.sort_unstable();
            prefixes
        });
        for prefixes in prefixes.chunk_by(|a, b| a.0 == b.0) {
            for cursor in matcher.advance(prefixes[0].0, &network.texts[arc.text]) {
                let suffixes = self.suffixes.entry((arc.exit, cursor)).or_insert_with(|| {
                    let text = |suffix: u32| &network.texts[network.suffixes[suffix as usize].text];
                    let fit = |&suffix: &u32| Some((suffix, matcher.cheapest_end(cursor, text(suffix))?));
                    network.exits[arc.exit].iter().filter_map(fit).collect()
                });
                for &(_, prefix) in prefixes {
                    for &(suffix, cost) in suffixes.iter().filter(|&&(suffix, _)| network.agree(prefix, suffix)) {
                        found(Path { stem, prefix, suffix }, cost);
                    }
                }
            }
        }
    }
}
