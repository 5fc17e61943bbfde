//! Reads an input along a string of glyphs, in any of their spellings.

use super::alphabet::Input;
use super::spelling::{MAX_COST, SpellingTable, USUAL, Unit, Variant};
use crate::runtime::{Glyph, Network, Path};

/// How far the input has been read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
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
    fn advance(&self, from: &[Cursor], glyphs: &[Glyph]) -> Vec<Cursor> {
        let Some((&first, rest)) = glyphs.split_first() else { return from.to_vec() };
        let (mut cursors, mut next) = (Vec::new(), Vec::new());
        from.iter().for_each(|&cursor| cursors.extend(self.steps(cursor, first)));
        for &glyph in rest {
            if cursors.is_empty() {
                break;
            }
            cursors.drain(..).for_each(|cursor| next.extend(self.steps(cursor, glyph)));
            next.sort_unstable();
            next.dedup();
            std::mem::swap(&mut cursors, &mut next);
        }
        cursors
    }

    fn cheapest_end(&self, from: &[Cursor], glyphs: &[Glyph]) -> Option<u8> {
        self.advance(from, glyphs).into_iter().filter(|&cursor| self.is_done(cursor)).map(|cursor| cursor.cost).min()
    }

    /// What it costs to read the whole input as these glyphs, if it can be.
    pub fn cost(&self, glyphs: &[Glyph]) -> Option<u8> {
        self.cheapest_end(&[Cursor::default()], glyphs)
    }

    /// The paths through one stem that read the input, found by trying each arc.
    pub fn paths_through(&self, network: &Network, stem: u32, mut found: impl FnMut(Path, u8)) {
        let arc = &network.stems[stem as usize];
        for &prefix in &network.entries[arc.entry] {
            let cursors = self.advance(&[Cursor::default()], &network.texts[network.prefixes[prefix as usize].text]);
            let cursors = self.advance(&cursors, &network.texts[arc.text]);
            if cursors.is_empty() {
                continue;
            }
            for &suffix in network.exits[arc.exit].iter().filter(|&&suffix| network.agree(prefix, suffix)) {
                if let Some(cost) = self.cheapest_end(&cursors, &network.texts[network.suffixes[suffix as usize].text])
                {
                    found(Path { stem, prefix, suffix }, cost);
                }
            }
        }
    }
}
