//! What the lexicon says for a skeleton, and what a guess from it costs.

use super::Proposal;
use crate::morphology::language::Language;
use crate::morphology::lemma::Lemma;
use crate::morphology::roots::Root;
use crate::runtime::{Glyph, Stem};
use rustc_hash::FxHashMap;
use std::hash::Hash;

/// A skeleton needs this many lemmas behind it, or a tenth of a smaller lexicon's.
const MIN_WITNESSES: u32 = 4;
const MAX_JUNCTIONS: usize = 16;

// Costs, as powers of ten. A root is one among the few thousand listed, or else any radicals at all.
const KNOWN_ROOT_COST: f32 = 4.0;
const NEW_ROOT_COST: f32 = 1.0;
const RADICAL_COST: f32 = 1.35;

/// The listed lemmas that have a stem of one skeleton.
#[derive(Default)]
pub(super) struct Witnesses {
    pub count: u32,
    last_lemma: Option<u32>,
    /// Entries and exits of their stems, which tell the affixes that can stand around the skeleton.
    pub junctions: Vec<(u32, u32)>,
}

impl Witnesses {
    /// Each skeleton that enough lemmas have.
    pub fn gather<S: Eq + Hash>(
        language: &Language,
        skeleton: impl Fn(&Lemma, &[Glyph]) -> Option<S>,
    ) -> Vec<(S, Witnesses)> {
        let network = &language.tables.network;
        let mut all: FxHashMap<S, Witnesses> = FxHashMap::default();
        for stems in network.stems.chunk_by(|a, b| (a.lemma, a.text) == (b.lemma, b.text)) {
            let Stem { lemma, text, .. } = stems[0];
            let Some(skeleton) = skeleton(language.lemma(lemma), &network.texts[text]) else { continue };
            let witnesses = all.entry(skeleton).or_default();
            witnesses.count += u32::from(witnesses.last_lemma.replace(lemma) != Some(lemma));
            for junction in stems.iter().map(|stem| (stem.entry, stem.exit)) {
                if witnesses.junctions.len() < MAX_JUNCTIONS && !witnesses.junctions.contains(&junction) {
                    witnesses.junctions.push(junction);
                }
            }
        }
        let needed = MIN_WITNESSES.min(language.tables.lemmas.len() as u32 / 10);
        all.into_iter().filter(|(_, witnesses)| witnesses.count >= needed).collect()
    }

    pub fn propose_root(&self, language: &Language, kind: u32, root: Root) -> Proposal {
        let is_known = language.families().contains_key(&root);
        let root_cost = if is_known { KNOWN_ROOT_COST } else { NEW_ROOT_COST + RADICAL_COST * root.len() as f32 };
        Proposal { kind, cost: root_cost - (self.count as f32).log10(), root, stem: String::new() }
    }
}
