//! Readings of words whose lemma the lexicon lacks.
//!
//! Trying every root in every pattern would be slow, so the listed stems say what to try: each leaves
//! a skeleton, its letters with the radicals blanked. A skeleton that fits the word proposes a root,
//! and the grammar then runs on that root as on any lexicon line. Only what it accepts is a reading.

mod romanized;
mod skeletons;
mod witnesses;

pub(super) use romanized::RomanizedGuesser;
pub(super) use skeletons::Guesser;

use super::alphabet::Input;
use super::entry::{Entry, Recipe};
use super::language::Language;
use super::lemma::Lemma;
use super::matcher::Matcher;
use super::options::Spelling;
use super::reading::Reading;
use super::roots::Root;
use super::search::{admit, cost_limits};
use super::workshop::Workshop;
use std::sync::Arc;

const MAX_ROOTS_TRIED: usize = 8;
const MAX_ROOTED_LEMMAS: usize = 3;

/// A lemma to try.
struct Proposal {
    kind: u32,
    root: Root,
    stem: String,
    cost: f32,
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
        let proposals = if input.is_latin {
            self.romanized_guesser().propose(self, input)
        } else {
            self.guesser().propose(self, &input.letters)
        };
        if proposals.is_empty() {
            return;
        }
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
