//! Readings of words whose lemma the lexicon lacks.
//!
//! Trying every root in every pattern would be slow, so the listed stems say what to try: each leaves
//! a skeleton, its letters with the radicals blanked. A skeleton that fits the word proposes a root,
//! and the grammar then runs on that root as on any lexicon line. Only what it accepts is a reading.

mod romanized;
mod skeletons;
mod whole_stems;
mod witnesses;

pub(super) use romanized::RomanizedGuesser;
pub(super) use skeletons::Guesser;

use super::alphabet::Input;
use super::entry::{Entry, Recipe};
use super::language::Language;
use super::lemma::Lemma;
use super::matcher::{AffixMatcher, Matcher};
use super::options::Spelling;
use super::reading::Reading;
use super::roots::Root;
use super::search::{admit, cost_limits};
use super::workshop::Workshop;
use std::sync::Arc;

/// Beside the names, of which there is one for each way to cut off a prefix.
const MAX_LEMMAS_TRIED: usize = 8;
const MAX_LEMMAS: usize = 4;
/// A guess this much less likely than the best, as a power of ten, is left out, unless it is a name's best.
const BEAM: f32 = 2.0;
/// Puts guesses after listed readings.
const GUESS_COST: f32 = 4.0;

/// A lemma to try.
struct Proposal {
    kind: u32,
    root: Root,
    stem: String,
    cost: f32,
}

impl Language {
    fn is_name(&self, kind: u32) -> bool {
        self.tables.kinds[kind as usize].0.pos.name() == "PROPN"
    }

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

    /// Offers `take` the lemmas that the word may be a form of, the likeliest first, each with its stems in the
    /// workshop. `take` says whether it kept the lemma.
    pub(super) fn for_each_guess(&self, input: &Input, mut take: impl FnMut(&mut Workshop, Lemma, &Entry) -> bool) {
        let mut proposals = if input.is_latin {
            self.romanized_guesser().propose(self, input)
        } else {
            self.guesser().propose(self, &input.letters)
        };
        if proposals.is_empty() {
            return;
        }
        proposals.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        self.with_workshop(|workshop| {
            let (mut kept, mut others_tried, mut others_kept) = (Vec::new(), 0, 0);
            for Proposal { kind, root, stem, cost } in &proposals {
                let (class, is_other) = (&self.tables.kinds[*kind as usize].0, !self.is_name(*kind));
                let identity = (class.pattern, class.pos, root, stem);
                if is_other && (others_tried == MAX_LEMMAS_TRIED || others_kept == MAX_LEMMAS)
                    || kept.contains(&identity)
                {
                    continue;
                }
                others_tried += usize::from(is_other);
                let Some((lemma, entry)) = self.improvise(workshop, *kind, root, stem) else { continue };
                if take(workshop, Lemma { band: -cost - GUESS_COST, ..lemma }, &entry) {
                    others_kept += usize::from(is_other);
                    kept.push(identity);
                }
            }
        });
    }

    /// Appends guessed readings, of other lemmas than those among `readings`.
    pub(super) fn guess<'a>(&'a self, input: &Input, spelling: Spelling, readings: &mut Vec<Reading<'a>>) {
        let (spellings, limit) = (&self.description.spellings, cost_limits(spelling, input)[0]);
        let own = readings.iter().filter(|reading| reading.lang() == self.code());
        let listed: Vec<_> =
            own.map(|reading| (reading.entry().pos, spellings.plain(&reading.entry().citation))).collect();
        let unpointed = input.without_marks();
        let [mut pointed, mut unpointed] =
            [input, &unpointed].map(|input| AffixMatcher::new(Matcher { spellings, input }));
        let mut guesses = Vec::new();
        self.for_each_guess(input, |workshop, lemma, _| {
            if listed.contains(&(lemma.pos, spellings.plain(&lemma.citation))) {
                return false;
            }
            // A whole stem has no vowels that marks could agree with.
            let matcher = if lemma.root.is_empty() { &mut unpointed } else { &mut pointed };
            let (lemma, network, earlier) = (Arc::new(lemma), workshop.freezer.network(), guesses.len());
            for stem in lemma.stems.clone() {
                matcher.paths_through(network, stem, |path, cost| {
                    admit(&mut guesses, || Reading::unlisted(self, network, path, &lemma), cost, limit);
                });
            }
            guesses[earlier..].sort_by(|a, b| a.cost.total_cmp(&b.cost));
            guesses.len() > earlier
        });
        let best = guesses.iter().map(|guess| guess.cost).fold(f32::INFINITY, f32::min);
        for lemma in guesses.chunk_by(|a, b| a.shares_lemma(b)) {
            let likely = lemma.iter().take_while(|guess| guess.cost <= best + BEAM).count();
            readings.extend_from_slice(&lemma[..likely.max(usize::from(lemma[0].pos() == "PROPN"))]);
        }
    }
}
