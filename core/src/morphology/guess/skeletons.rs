//! Proposes lemmas for a word in the language's own letters.

use super::Proposal;
use super::witnesses::Witnesses;
use crate::morphology::language::Language;
use crate::morphology::lemma::Lemma;
use crate::morphology::roots::{MAX_RADICALS, Root};
use crate::runtime::Index;
use smallvec::SmallVec;

const MAX_STEM_LETTERS: usize = 24;
/// A whole-stem class is tried if one in so many whole stems has it.
const WHOLE_STEM_SHARE: u32 = 50;

/// In a skeleton, radical `i` is `SLOT + i`; letters are lower.
const SLOT: u8 = Index::MAX_LETTERS as u8 + 1;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Shape {
    kind: u32,
    /// Empty for a whole stem, which may be any letters.
    letters: SmallVec<[u8; 16]>,
    /// The radicals that the stem does not show; `None` for those that it does.
    hidden: SmallVec<[Option<u8>; MAX_RADICALS]>,
}

pub(in crate::morphology) struct Guesser {
    /// By their number of letters; whole stems under 0.
    shapes: Vec<Vec<(Shape, Witnesses)>>,
}

impl Guesser {
    pub fn new(language: &Language) -> Guesser {
        let tables = &language.tables;
        let whole_stems: u32 =
            tables.kinds.iter().filter(|(kind, _)| kind.pattern.is_none()).map(|(_, count)| count).sum();
        let mut shapes: Vec<Vec<_>> = (0..=MAX_STEM_LETTERS).map(|_| Vec::new()).collect();
        for (shape, witnesses) in Witnesses::gather(language, |lemma, glyphs| shape(language, lemma, glyphs)) {
            if !shape.letters.is_empty() || witnesses.count * WHOLE_STEM_SHARE >= whole_stems {
                shapes[shape.letters.len()].push((shape, witnesses));
            }
        }
        // Of the classes that fit a whole stem, the one that claims least about it is tried first.
        let claims = |shape: &Shape| tables.kinds[shape.kind as usize].0.class.split_whitespace().count();
        for shapes in &mut shapes {
            shapes.sort_by_cached_key(|(shape, witnesses)| {
                (claims(shape), std::cmp::Reverse(witnesses.count), shape.clone())
            });
        }
        Guesser { shapes }
    }

    /// Lemmas that the word may be a form of: whole stems, and then the likeliest roots.
    pub(super) fn propose(&self, language: &Language, letters: &[u8]) -> Vec<Proposal> {
        let (mut whole, mut rooted) = (Vec::new(), Vec::new());
        let index = &language.tables.index;
        index.for_each_cut(letters, |prefix, middle, suffix| {
            let Some(shapes) = self.shapes.get(middle.len()).filter(|_| !middle.is_empty()) else { return };
            let stands_here = |witnesses: &Witnesses| {
                witnesses.junctions.iter().any(|&(entry, exit)| index.allows(prefix, entry, exit, suffix))
            };
            for (shape, witnesses) in
                self.shapes[0].iter().filter(|(_, witnesses)| middle.len() > 1 && stands_here(witnesses))
            {
                whole.push(witnesses.propose_stem(shape.kind, whole_stem(language, middle)));
            }
            for (shape, witnesses) in shapes {
                if let Some(root) = shape.root_in(language, middle).filter(|_| stands_here(witnesses)) {
                    rooted.push(witnesses.propose_root(language, shape.kind, root));
                }
            }
        });
        rooted.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        whole.append(&mut rooted);
        whole
    }
}

/// The shape of one of a regular lemma's stems, unless it can't be told which letters are radicals.
fn shape(language: &Language, lemma: &Lemma, glyphs: &[u8]) -> Option<Shape> {
    let (kind, description) = (lemma.kind?, &language.description);
    let mut shape =
        Shape { kind, letters: SmallVec::new(), hidden: lemma.root.iter().map(|&radical| Some(radical)).collect() };
    if lemma.root.is_empty() {
        return Some(shape);
    }
    description.spellings.write_plain(&[glyphs], |letter| shape.letters.extend(description.alphabet.number(letter)));
    let is_radical = |letter: u8, radical: u8| letter < SLOT && description.radicals.is_typed_as(radical, letter);
    let mut from = 0;
    for (slot, &radical) in lemma.root.iter().enumerate() {
        if let Some(offset) = shape.letters[from..].iter().position(|&letter| is_radical(letter, radical)) {
            shape.letters[from + offset] = SLOT + slot as u8;
            shape.hidden[slot] = None;
            from += offset + 1;
        }
    }
    let is_ambiguous =
        shape.letters.iter().any(|&letter| lemma.root.iter().any(|&radical| is_radical(letter, radical)));
    (!is_ambiguous && (1..=MAX_STEM_LETTERS).contains(&shape.letters.len())).then_some(shape)
}

impl Shape {
    fn root_in(&self, language: &Language, stem: &[u8]) -> Option<Root> {
        if !self.letters.iter().zip(stem).all(|(&own, &letter)| own >= SLOT || own == letter) {
            return None;
        }
        let mut root = self.hidden.clone();
        for (&own, &letter) in self.letters.iter().zip(stem).filter(|(own, _)| **own >= SLOT) {
            root[usize::from(own - SLOT)] = language.description.radicals.typed_as(letter, 0).next();
        }
        root.into_iter().collect()
    }
}

/// The letters as a word of their own, in which the last may have a final form.
fn whole_stem(language: &Language, letters: &[u8]) -> String {
    let description = &language.description;
    let mut stem: String = letters.iter().map(|&letter| description.alphabet.letter(letter)).collect();
    if let Some(last) = stem.pop() {
        stem.push(description.radicals.final_form(last));
    }
    stem
}
