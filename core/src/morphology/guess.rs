//! Readings of words whose lemma the lexicon lacks.
//!
//! Trying every root in every pattern would be slow, so the listed stems say what to try: each leaves
//! a skeleton, its letters with the radicals blanked. A skeleton that fits the word proposes a root,
//! and the grammar then runs on that root as on any lexicon line. Only what it accepts is a reading.

use super::alphabet::Input;
use super::entry::{Entry, Recipe};
use super::language::Language;
use super::lemma::Lemma;
use super::matcher::Matcher;
use super::options::Spelling;
use super::reading::Reading;
use super::roots::{MAX_RADICALS, Root};
use super::search::{admit, cost_limits};
use super::workshop::Workshop;
use crate::runtime::Index;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::sync::Arc;

/// A skeleton needs this many lemmas behind it, or a tenth of a smaller lexicon's.
const MIN_WITNESSES: u32 = 4;
const MAX_JUNCTIONS: usize = 16;
const MAX_ROOTS_TRIED: usize = 8;
const MAX_ROOTED_LEMMAS: usize = 3;
const MAX_STEM_LETTERS: usize = 24;
/// A whole-stem class is tried if one in so many whole stems has it.
const WHOLE_STEM_SHARE: u32 = 50;

// Costs, as powers of ten. Guesses come after listed readings, and most unknown words are names or loans.
const WHOLE_STEM_COST: f32 = 3.0;
const ROOTED_COST: f32 = 4.5;
const KNOWN_ROOT_BONUS: f32 = 0.8;
const FREE_LETTER_COST: f32 = 0.9;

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

#[derive(Default)]
struct Witnesses {
    count: u32,
    last_lemma: Option<u32>,
    /// Entries and exits of their stems, which tell the affixes that can stand around the shape.
    junctions: Vec<(u32, u32)>,
}

pub(super) struct Guesser {
    /// By their number of letters; whole stems under 0.
    shapes: Vec<Vec<(Shape, Witnesses)>>,
}

/// A lemma to try.
pub(super) struct Proposal {
    kind: u32,
    root: Root,
    stem: String,
    cost: f32,
}

impl Guesser {
    pub fn new(language: &Language) -> Guesser {
        let tables = &language.tables;
        let mut all: FxHashMap<Shape, Witnesses> = FxHashMap::default();
        for stem in &tables.network.stems {
            let Some(shape) = shape(language, language.lemma(stem.lemma), &tables.network.texts[stem.text]) else {
                continue;
            };
            let witnesses = all.entry(shape).or_default();
            witnesses.count += u32::from(witnesses.last_lemma.replace(stem.lemma) != Some(stem.lemma));
            if witnesses.junctions.len() < MAX_JUNCTIONS && !witnesses.junctions.contains(&(stem.entry, stem.exit)) {
                witnesses.junctions.push((stem.entry, stem.exit));
            }
        }
        let whole_stems: u32 =
            tables.kinds.iter().filter(|(kind, _)| kind.pattern.is_none()).map(|(_, count)| count).sum();
        let needed = MIN_WITNESSES.min(tables.lemmas.len() as u32 / 10);
        let mut shapes: Vec<Vec<_>> = (0..=MAX_STEM_LETTERS).map(|_| Vec::new()).collect();
        for (shape, witnesses) in all {
            if witnesses.count >= needed
                && (!shape.letters.is_empty() || witnesses.count * WHOLE_STEM_SHARE >= whole_stems)
            {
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
    pub fn propose(&self, language: &Language, letters: &[u8]) -> Vec<Proposal> {
        let (mut whole, mut rooted) = (Vec::new(), Vec::new());
        let index = &language.tables.index;
        index.for_each_cut(letters, |prefix, middle, suffix| {
            let Some(shapes) = self.shapes.get(middle.len()).filter(|_| !middle.is_empty()) else { return };
            let stands_here = |witnesses: &Witnesses| {
                witnesses.junctions.iter().any(|&(entry, exit)| index.allows(prefix, entry, exit, suffix))
            };
            let cost = |free_letters: usize, witnesses: &Witnesses| {
                FREE_LETTER_COST * free_letters as f32 - (witnesses.count as f32).log10()
            };
            for (shape, witnesses) in
                self.shapes[0].iter().filter(|(_, witnesses)| middle.len() > 1 && stands_here(witnesses))
            {
                let cost = WHOLE_STEM_COST + cost(middle.len(), witnesses);
                whole.push(Proposal { kind: shape.kind, root: Root::new(), stem: whole_stem(language, middle), cost });
            }
            for (shape, witnesses) in shapes {
                if let Some(root) = shape.root_in(language, middle).filter(|_| stands_here(witnesses)) {
                    let bonus = if language.families().contains_key(&root) { KNOWN_ROOT_BONUS } else { 0.0 };
                    let cost = ROOTED_COST - bonus + cost(root.len(), witnesses);
                    rooted.push(Proposal { kind: shape.kind, root, stem: String::new(), cost });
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

impl Language {
    /// Runs a root or a whole stem through the grammar, as a lemma of the given kind.
    pub(super) fn improvise(
        &self,
        workshop: &mut Workshop,
        kind: u32,
        root: &[u8],
        stem: &str,
    ) -> Option<(Lemma, Entry)> {
        let (id, kind) = (kind, &self.tables.kinds[kind as usize].0);
        let pattern = kind.pattern.map_or("", |pattern| &self.tables.patterns[pattern as usize].cell);
        let recipe = Recipe { stem, root, pattern, pos: kind.pos, class: &kind.class };
        let (lemma, entry) = workshop.improvise(&self.description, recipe, kind.pattern)?;
        Some((Lemma { kind: Some(id), ..lemma }, entry))
    }

    /// Offers `take` the lemmas that the word may be a form of, each with its stems in the workshop,
    /// and with the input to hold it against. `take` says whether it kept the lemma.
    pub(super) fn for_each_guess(
        &self,
        input: &Input,
        mut take: impl FnMut(&mut Workshop, Lemma, &Entry, &Input) -> bool,
    ) {
        if input.is_latin {
            return;
        }
        let proposals = self.guesser().propose(self, &input.letters);
        // A whole stem has no vowels that marks could agree with.
        let unpointed = Input { marks: Vec::new(), ..input.clone() };
        self.with_workshop(|workshop| {
            let (mut kept, mut roots_tried, mut roots_kept) = (Vec::new(), 0, 0);
            for Proposal { kind, root, stem, cost } in &proposals {
                let class = &self.tables.kinds[*kind as usize].0;
                let identity = (class.pattern, class.pos, root, stem);
                if kept.contains(&identity) {
                    continue;
                }
                if roots_tried == MAX_ROOTS_TRIED || roots_kept == MAX_ROOTED_LEMMAS {
                    break;
                }
                roots_tried += usize::from(!root.is_empty());
                let Some((lemma, entry)) = self.improvise(workshop, *kind, root, stem) else { continue };
                if take(
                    workshop,
                    Lemma { band: -cost, ..lemma },
                    &entry,
                    if root.is_empty() { &unpointed } else { input },
                ) {
                    roots_kept += usize::from(!root.is_empty());
                    kept.push(identity);
                }
            }
        });
    }

    /// Appends guessed readings, of other lemmas than those among `readings`.
    pub(super) fn guess<'a>(&'a self, input: &Input, spelling: Spelling, readings: &mut Vec<Reading<'a>>) {
        let (spellings, limit) = (&self.description.spellings, cost_limits(spelling, input)[0]);
        let listed: Vec<_> =
            readings.iter().map(|reading| (reading.entry().pos, spellings.plain(&reading.entry().citation))).collect();
        self.for_each_guess(input, |workshop, lemma, _, input| {
            if listed.contains(&(lemma.pos, spellings.plain(&lemma.citation))) {
                return false;
            }
            let (lemma, network, earlier) = (Arc::new(lemma), workshop.freezer.network(), readings.len());
            for stem in lemma.stems.clone() {
                Matcher { spellings, input }.paths_through(network, stem, |path, cost| {
                    admit(readings, || Reading::unlisted(self, network, path, &lemma), cost, limit);
                });
            }
            readings.len() > earlier
        });
    }
}
