//! Proposes names and loans: any letters that can stand between the word's affixes.

use super::Proposal;
use super::witnesses::Witnesses;
use crate::morphology::language::Language;
use crate::morphology::lemma::Lemma;
use crate::morphology::roots::Root;
use crate::runtime::Index;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;

const MAX_STEM_LETTERS: usize = 24;
/// Names are the words that a lexicon lacks most often. As a power of ten.
const NAME_BONUS: f32 = 0.7;
/// The count given to letters that were never seen together.
const UNSEEN: f32 = 0.2;
/// Stands before a stem's first letter.
const START: u8 = 0;
const LETTERS: usize = Index::MAX_LETTERS + 1;

/// The classes of the listed names and loans, and a model of their letters, read backwards in pairs.
pub(super) struct WholeStems {
    kinds: Vec<(u32, Witnesses)>,
    /// How many stems of a kind end in a letter. All names count as one kind, `None`.
    endings: FxHashMap<(Option<u32>, u8), f32>,
    /// For each letter, how often each other stands before it.
    pairs: Vec<[f32; LETTERS]>,
}

impl WholeStems {
    pub fn new(language: &Language) -> WholeStems {
        let (description, tables) = (&language.description, &language.tables);
        let is_open = |lemma: &Lemma| lemma.root.is_empty() && matches!(lemma.pos.name(), "PROPN" | "NOUN" | "ADJ");
        let mut kinds = Witnesses::gather(language, |lemma, _| lemma.kind.filter(|_| is_open(lemma)));
        // Of a name's classes, which cost the same, the one that claims least about it is tried first.
        let claims = |kind: u32| tables.kinds[kind as usize].0.class.split_whitespace().count();
        kinds.sort_by_key(|(kind, witnesses)| (claims(*kind), Reverse(witnesses.count), *kind));
        let mut stems = WholeStems { kinds, endings: FxHashMap::default(), pairs: vec![[0.0; LETTERS]; LETTERS] };
        for lemma in tables.lemmas.iter().filter(|lemma| is_open(lemma)) {
            let mut before = START;
            for letter in description.spellings.plain.characters(&lemma.citation) {
                let letter = description.alphabet.number(letter).unwrap_or(START);
                stems.pairs[usize::from(letter)][usize::from(before)] += 1.0;
                before = letter;
            }
            if let Some(kind) = lemma.kind {
                *stems.endings.entry((group(language, kind), before)).or_default() += 1.0;
            }
        }
        stems
    }

    /// Appends a proposal for each class of which `stands_here` says that it fits the affixes around `middle`.
    pub fn propose(
        &self,
        language: &Language,
        middle: &[u8],
        stands_here: impl Fn(&Witnesses) -> bool,
        proposals: &mut Vec<Proposal>,
    ) {
        let description = &language.description;
        let Some((&last, rest)) = middle.split_last().filter(|_| (2..=MAX_STEM_LETTERS).contains(&middle.len())) else {
            return;
        };
        // As a word of its own, the stem may end in a final form.
        let last = description.radicals.final_form(description.alphabet.letter(last));
        let stem: String = rest.iter().map(|&letter| description.alphabet.letter(letter)).chain([last]).collect();
        let last = description.alphabet.number(last).unwrap_or(START);
        let pairs = [START].iter().chain(rest).zip(rest.iter().chain([&last]));
        let letters_cost: f32 = pairs.map(|(&before, &letter)| self.pair_cost(before, letter)).sum();
        for &(kind, _) in self.kinds.iter().filter(|(_, witnesses)| stands_here(witnesses)) {
            let group = group(language, kind);
            let alike = self.endings.get(&(group, last)).unwrap_or(&UNSEEN);
            let cost = letters_cost - alike.log10() - if group.is_none() { NAME_BONUS } else { 0.0 };
            proposals.push(Proposal { kind, root: Root::new(), stem: stem.clone(), cost });
        }
    }

    fn pair_cost(&self, before: u8, letter: u8) -> f32 {
        let counts = &self.pairs[usize::from(letter)];
        let total = counts.iter().sum::<f32>() + UNSEEN * LETTERS as f32;
        (total / (counts[usize::from(before)] + UNSEEN)).log10()
    }
}

fn group(language: &Language, kind: u32) -> Option<u32> {
    (!language.is_name(kind)).then_some(kind)
}
