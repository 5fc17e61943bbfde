//! Proposes roots for a word in Latin script, whose skeletons keep their vowels.

use super::Proposal;
use super::witnesses::Witnesses;
use crate::morphology::alphabet::Input;
use crate::morphology::language::Language;
use crate::morphology::lemma::Lemma;
use crate::morphology::matcher::{Cursor, Matcher};
use crate::morphology::roots::MAX_RADICALS;
use crate::morphology::search::Walker;
use crate::morphology::spelling::MAX_GLYPHS;
use crate::runtime::{Glyph, Trie};
use smallvec::SmallVec;
use std::cell::Cell;
use std::collections::BTreeMap;

/// In a skeleton, radical `i` is `SLOT + i`; glyphs are lower.
const SLOT: Glyph = MAX_GLYPHS as Glyph;
/// The most arcs to try for one word, among the affixes and among the skeletons.
const BUDGET: usize = 50_000;
/// What each departure from the standard romanization adds to a guess's cost.
const VARIANT_COST: f32 = 0.5;

type Radicals = [Option<u8>; MAX_RADICALS];

#[derive(PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Skeleton {
    kind: u32,
    glyphs: SmallVec<[Glyph; 24]>,
    /// The radicals that the stem does not show.
    hidden: Radicals,
}

pub(in crate::morphology) struct RomanizedGuesser {
    skeletons: Vec<(Skeleton, Witnesses)>,
    trie: Trie,
    /// Each radical that has a glyph of its own name, with that glyph.
    radicals: Vec<(u8, Glyph)>,
}

impl RomanizedGuesser {
    pub fn new(language: &Language) -> RomanizedGuesser {
        let description = &language.description;
        let ids = (0..).zip(description.radicals.iter());
        let latin: Vec<&str> = ids.map(|(id, _)| description.radicals.latin(id, &description.spellings)).collect();
        let mut skeletons = Witnesses::gather(language, |lemma, glyphs| skeleton(language, &latin, lemma, glyphs));
        skeletons.sort_by(|a, b| a.0.cmp(&b.0));
        let glyph_of = |symbol: &str| Some(description.spellings.names().find(|&(name, _)| name == symbol)?.1);
        let radicals = (0..).zip(description.radicals.iter());
        RomanizedGuesser {
            trie: Trie::new(skeletons.len(), |id| &skeletons[id as usize].0.glyphs),
            radicals: radicals.filter_map(|(id, radical)| Some((id, glyph_of(&radical.symbol)?))).collect(),
            skeletons,
        }
    }

    /// Lemmas that the word may be a form of.
    pub(super) fn propose(&self, language: &Language, input: &Input) -> Vec<Proposal> {
        let (network, tries) = (&language.tables.network, language.tries());
        let (walker, matcher) =
            (Walker::new(language, input, BUDGET), Matcher { spellings: &language.description.spellings, input });
        let budget = Cell::new(BUDGET);
        let step = |(cursor, root): (Cursor, Radicals), glyph: Glyph, next: &mut Vec<(Cursor, Radicals)>| {
            let Some(left) = budget.get().checked_sub(1) else { return };
            budget.set(left);
            let Some(slot) = glyph.checked_sub(SLOT) else {
                return next.extend(matcher.steps(cursor, glyph).map(|cursor| (cursor, root)));
            };
            for &(radical, glyph) in &self.radicals {
                let mut longer = root;
                longer[usize::from(slot)] = Some(radical);
                next.extend(matcher.steps(cursor, glyph).map(|cursor| (cursor, longer)));
            }
        };
        let (mut endings, mut proposals) = (BTreeMap::new(), Vec::new());
        for (start, prefixes) in walker.prefixes(tries) {
            self.trie.walk((start, Radicals::default()), step, |ids, (cursor, shown)| {
                let suffixes: &Vec<_> = endings.entry(cursor).or_insert_with(|| walker.suffixes(tries, cursor));
                let fits = |&(entry, exit): &(u32, u32)| {
                    suffixes.iter().any(|(suffix, _)| network.exits[exit].binary_search(suffix).is_ok())
                        && prefixes.iter().any(|prefix| network.entries[entry].binary_search(prefix).is_ok())
                };
                for (skeleton, witnesses) in ids.iter().map(|&id| &self.skeletons[id as usize]) {
                    if witnesses.junctions.iter().any(fits) {
                        let root = shown.iter().zip(skeleton.hidden).map_while(|(shown, hidden)| shown.or(hidden));
                        let mut proposal = witnesses.propose_root(language, skeleton.kind, root.collect());
                        proposal.cost += VARIANT_COST * f32::from(cursor.cost);
                        proposals.push(proposal);
                    }
                }
            });
        }
        proposals
    }
}

/// The skeleton of one of a regular lemma's stems, unless it can't be told which glyphs are radicals.
/// `latin` spells each radical.
fn skeleton(language: &Language, latin: &[&str], lemma: &Lemma, glyphs: &[Glyph]) -> Option<Skeleton> {
    let description = &language.description;
    let kind = lemma.kind.filter(|_| !lemma.root.is_empty())?;
    let is_radical = |glyph: Glyph, radical: u8| {
        glyph < SLOT && description.spellings.get(glyph).latin == latin[usize::from(radical)]
    };
    let (mut skeleton, mut from) =
        (Skeleton { kind, glyphs: SmallVec::from_slice(glyphs), hidden: Radicals::default() }, 0);
    for (slot, &radical) in lemma.root.iter().enumerate() {
        match skeleton.glyphs[from..].iter().position(|&glyph| is_radical(glyph, radical)) {
            Some(offset) => {
                skeleton.glyphs[from + offset] = SLOT + slot as Glyph;
                from += offset + 1;
            }
            None => skeleton.hidden[slot] = Some(radical),
        }
    }
    let is_ambiguous = |&glyph: &Glyph| lemma.root.iter().any(|&radical| is_radical(glyph, radical));
    (!skeleton.glyphs.iter().any(is_ambiguous)).then_some(skeleton)
}
