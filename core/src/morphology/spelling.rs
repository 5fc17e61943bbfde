//! How each glyph is written, in every script and variant.

use super::alphabet::Alphabet;
use super::directives::characters;
use super::printer::Printer;
use crate::runtime::{Glyph, Written};
use smallvec::SmallVec;

/// What variants cost, packed so that costs add: the usual ones in the low six bits, the rare ones above.
pub(super) const USUAL: u8 = 1;
pub(super) const RARE: u8 = 64;
/// The most that a word without rare variants can cost.
pub(super) const MAX_USUAL: u8 = RARE - 1;
/// The most that a word with the two rare variants allowed can cost.
pub(super) const MAX_COST: u8 = 2 * RARE + MAX_USUAL;

/// The guesser takes the numbers above these for its slots.
pub(super) const MAX_GLYPHS: usize = 248;

/// A long loan can have many usual variants; past this many spellings the others are not indexed.
const MAX_SPELLINGS: usize = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unit {
    Letter(u8),
    Mark(u32),
    /// The Latin spelling before, again.
    Repeat,
}

#[derive(Clone, Debug)]
pub(super) struct Variant {
    pub units: SmallVec<[Unit; 2]>,
    pub cost: u8,
}

#[derive(Debug)]
pub(super) struct GlyphSpelling {
    pub name: String,
    pub latin: String,
    /// What is accepted in a word without marks, in one with marks, and in Latin script.
    pub unpointed_variants: Vec<Variant>,
    pub pointed_variants: Vec<Variant>,
    pub latin_variants: Vec<Variant>,
}

#[derive(Debug, Default)]
pub(super) struct SpellingTable {
    glyphs: Vec<GlyphSpelling>,
    pub pointed: Printer,
    pub plain: Printer,
}

impl SpellingTable {
    pub fn declare(
        &mut self,
        alphabet: &Alphabet,
        name: &str,
        [pointed, plain, latin]: [&str; 3],
        variants: &[&str],
    ) -> Result<(), String> {
        if self.find(name).is_some() {
            return Err(format!("the symbol `{name}` is spelled twice"));
        }
        if self.glyphs.len() == MAX_GLYPHS {
            return Err(format!("a language has at most {MAX_GLYPHS} spelled symbols"));
        }
        let [pointed, plain, latin] = [pointed, plain, latin].map(characters);
        let mut glyph = GlyphSpelling {
            name: name.into(),
            latin: latin.clone(),
            unpointed_variants: Vec::new(),
            pointed_variants: Vec::new(),
            latin_variants: Vec::new(),
        };
        glyph.accept_native(alphabet, &plain, 0, 0)?;
        glyph.accept_native(alphabet, &pointed, 0, RARE)?;
        glyph.accept_latin(&latin, 0)?;
        for variant in variants {
            match variant.split_once(':').map(|(kind, text)| (kind, characters(text))) {
                Some(("also", text)) => glyph.accept_native(alphabet, &text, 0, 0)?,
                Some(("usual", text)) => glyph.accept_native(alphabet, &text, USUAL, USUAL)?,
                Some(("rare", text)) => glyph.accept_native(alphabet, &text, RARE, RARE)?,
                Some(("latin", text)) => glyph.accept_latin(&text, USUAL)?,
                _ => return Err(format!("`{variant}` must start with also:, usual:, rare: or latin:")),
            }
        }
        self.pointed.push(&pointed)?;
        self.plain.push(&alphabet.without_marks(&plain))?;
        self.glyphs.push(glyph);
        Ok(())
    }

    pub fn find(&self, name: &str) -> Option<&GlyphSpelling> {
        self.glyphs.iter().find(|glyph| glyph.name == name)
    }

    #[inline]
    pub fn get(&self, glyph: Glyph) -> &GlyphSpelling {
        &self.glyphs[usize::from(glyph)]
    }

    pub fn names(&self) -> impl Iterator<Item = (&str, Glyph)> {
        self.glyphs.iter().map(|glyph| glyph.name.as_str()).zip(0..=Glyph::MAX)
    }

    /// Whether the two print the same, with and without marks.
    pub fn are_alike(&self, a: &[&[Glyph]], b: &[&[Glyph]]) -> bool {
        let mut written = Vec::with_capacity(256);
        [&self.pointed, &self.plain].iter().all(|printer| {
            written.clear();
            printer.print(a, &mut written);
            let middle = written.len();
            printer.print(b, &mut written);
            written[..middle] == written[middle..]
        })
    }

    pub fn latin<'a>(&'a self, parts: &'a [&[Glyph]]) -> impl Iterator<Item = &'a str> {
        resolve_repeats(parts.iter().copied().flatten().map(|&glyph| self.get(glyph).latin.as_str()))
    }

    pub fn plain(&self, glyphs: &[Glyph]) -> String {
        self.plain.characters(glyphs).collect()
    }

    pub fn pointed(&self, glyphs: &[Glyph]) -> String {
        let mut text = Vec::with_capacity(64);
        self.pointed.print(&[glyphs], &mut text);
        String::from_utf8(text).unwrap_or_default()
    }

    /// Reports each way to write the glyphs without marks that costs at most `limit`, the standard first.
    pub fn unpointed(&self, glyphs: &[Glyph], limit: u8, found: Written) {
        let mut left = MAX_SPELLINGS;
        self.continue_unpointed(glyphs, &mut SmallVec::new(), 0, limit, &mut |letters, cost| {
            found(letters, cost);
            left -= 1;
            left > 0
        });
    }

    fn continue_unpointed(
        &self,
        mut glyphs: &[Glyph],
        letters: &mut SmallVec<[u8; 32]>,
        cost: u8,
        limit: u8,
        found: &mut impl FnMut(&[u8], u8) -> bool,
    ) -> bool {
        let append = |letters: &mut SmallVec<[u8; 32]>, variant: &Variant| {
            for unit in &variant.units {
                if let Unit::Letter(letter) = unit {
                    letters.push(*letter);
                }
            }
        };
        while let Some((&glyph, rest)) = glyphs.split_first() {
            match &self.get(glyph).unpointed_variants[..] {
                [only] => append(letters, only),
                variants => {
                    let length = letters.len();
                    return variants.iter().filter(|variant| cost.saturating_add(variant.cost) <= limit).all(
                        |variant| {
                            letters.truncate(length);
                            append(letters, variant);
                            self.continue_unpointed(rest, letters, cost + variant.cost, limit, found)
                        },
                    );
                }
            }
            glyphs = rest;
        }
        found(letters, cost)
    }
}

/// Latin spellings, of which `*` repeats the last one that wrote anything.
pub(super) fn resolve_repeats<'a>(spellings: impl Iterator<Item = &'a str>) -> impl Iterator<Item = &'a str> {
    spellings.filter(|spelling| !spelling.is_empty()).scan("", |last, spelling| {
        *last = if spelling == "*" { last } else { spelling };
        Some(*last)
    })
}

impl GlyphSpelling {
    fn accept_native(
        &mut self,
        alphabet: &Alphabet,
        text: &str,
        pointed_cost: u8,
        unpointed_cost: u8,
    ) -> Result<(), String> {
        let unit = |c| {
            let unit = alphabet.number(c).map(Unit::Letter).or_else(|| alphabet.mark_bit(c).map(Unit::Mark));
            unit.ok_or_else(|| format!("U+{:04X} is no letter or mark that is declared above", u32::from(c)))
        };
        let units: SmallVec<_> = text.chars().map(unit).collect::<Result<_, _>>()?;
        let letters = units.iter().copied().filter(|unit| matches!(unit, Unit::Letter(_))).collect();
        accept(&mut self.unpointed_variants, letters, unpointed_cost);
        accept(&mut self.pointed_variants, units, pointed_cost);
        Ok(())
    }

    fn accept_latin(&mut self, text: &str, cost: u8) -> Result<(), String> {
        if !text.is_ascii() {
            return Err(format!("the Latin spelling `{text}` must be ASCII"));
        }
        let unit = |byte: u8| if text == "*" { Unit::Repeat } else { Unit::Letter(byte.to_ascii_lowercase()) };
        accept(&mut self.latin_variants, text.bytes().map(unit).collect(), cost);
        Ok(())
    }
}

fn accept(variants: &mut Vec<Variant>, units: SmallVec<[Unit; 2]>, cost: u8) {
    match variants.iter_mut().find(|variant| variant.units == units) {
        Some(known) => known.cost = known.cost.min(cost),
        None => variants.push(Variant { units, cost }),
    }
}
