//! Proposes lemmas for a word in the language's own letters.

use super::Proposal;
use super::whole_stems::WholeStems;
use super::witnesses::Witnesses;
use crate::morphology::language::Language;
use crate::morphology::lemma::Lemma;
use crate::morphology::roots::{MAX_RADICALS, Root};
use crate::runtime::Index;
use smallvec::SmallVec;

const MAX_STEM_LETTERS: usize = 24;

/// In a skeleton, radical `i` is `SLOT + i`; letters are lower.
const SLOT: u8 = Index::MAX_LETTERS as u8 + 1;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Shape {
    kind: u32,
    letters: SmallVec<[u8; 16]>,
    /// The radicals that the stem does not show; `None` for those that it does.
    hidden: SmallVec<[Option<u8>; MAX_RADICALS]>,
}

pub(in crate::morphology) struct Guesser {
    /// By their number of letters.
    shapes: Vec<Vec<(Shape, Witnesses)>>,
    whole_stems: WholeStems,
}

impl Guesser {
    pub fn new(language: &Language) -> Guesser {
        let mut all = Witnesses::gather(language, |lemma, glyphs| shape(language, lemma, glyphs));
        all.sort_by(|a, b| a.0.cmp(&b.0));
        let mut shapes: Vec<Vec<_>> = (0..=MAX_STEM_LETTERS).map(|_| Vec::new()).collect();
        all.into_iter().for_each(|shape| shapes[shape.0.letters.len()].push(shape));
        Guesser { shapes, whole_stems: WholeStems::new(language) }
    }

    /// Lemmas that the word may be a form of.
    pub(super) fn propose(&self, language: &Language, letters: &[u8]) -> Vec<Proposal> {
        let (index, mut proposals) = (&language.tables.index, Vec::new());
        index.for_each_cut(letters, |prefix, middle, suffix| {
            let stands_here = |witnesses: &Witnesses| {
                witnesses.junctions.iter().any(|&(entry, exit)| index.allows(prefix, entry, exit, suffix))
            };
            self.whole_stems.propose(language, middle, stands_here, &mut proposals);
            for (shape, witnesses) in self.shapes.get(middle.len()).into_iter().flatten() {
                if shape.fits(middle)
                    && stands_here(witnesses)
                    && let Some(root) = shape.root_in(language, middle)
                {
                    proposals.push(witnesses.propose_root(language, shape.kind, root));
                }
            }
        });
        proposals
    }
}

/// The shape of one of a regular lemma's stems, unless it can't be told which letters are radicals.
fn shape(language: &Language, lemma: &Lemma, glyphs: &[u8]) -> Option<Shape> {
    let (kind, description) = (lemma.kind.filter(|_| !lemma.root.is_empty())?, &language.description);
    let mut shape =
        Shape { kind, letters: SmallVec::new(), hidden: lemma.root.iter().map(|&radical| Some(radical)).collect() };
    description
        .spellings
        .plain
        .characters(glyphs)
        .for_each(|letter| shape.letters.extend(description.alphabet.number(letter)));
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
    fn fits(&self, stem: &[u8]) -> bool {
        self.letters.iter().zip(stem).all(|(&own, &letter)| own >= SLOT || own == letter)
    }

    fn root_in(&self, language: &Language, stem: &[u8]) -> Option<Root> {
        let mut root = self.hidden.clone();
        for (&own, &letter) in self.letters.iter().zip(stem).filter(|(own, _)| **own >= SLOT) {
            root[usize::from(own - SLOT)] = language.description.radicals.typed_as(letter, 0).next();
        }
        root.into_iter().collect()
    }
}
