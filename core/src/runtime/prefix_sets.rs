//! What can come before a stem: the grammar's prefixes, run through the rules once, and sets of them.

use super::blueprint::FreezeError;
use super::cascade::{Cascade, Symbols};
use super::morphotactics::{Label, Morphotactics};
use super::network::{Condition, Tag};
use super::pool::{Interner, Pool};
use crate::automaton::StateId;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

/// The set without a member.
pub(super) const EMPTY: u32 = 0;

/// A prefix as far as the rules have taken it. It becomes an arc only if a stem can follow.
pub(super) struct Opening {
    pub symbols: Symbols,
    pub tags: Vec<Tag>,
    pub valuation: Vec<u32>,
    /// Where it leaves the word grammar, and each stage of the rules.
    entry: StateId,
    states: Vec<u32>,
}

#[derive(Default)]
pub(super) struct PrefixSets {
    openings: Vec<Opening>,
    entries: Vec<StateId>,
    sets: Interner<u32>,
    known_passing: FxHashMap<(StateId, Vec<Condition>), u32>,
    splits: Pool<(u32, u32)>,
    known_splits: FxHashMap<(u32, u32), u32>,
    known_unions: FxHashMap<(u32, u32), u32>,
}

impl PrefixSets {
    pub fn new(grammar: &Morphotactics, rules: &mut Cascade) -> Result<PrefixSets, FreezeError> {
        let mut sets = PrefixSets::default();
        for (entry, prefix) in grammar.prefixes().ok_or(FreezeError::TooManyPaths)? {
            let letters: Symbols = prefix.labels.iter().filter_map(Label::letter).collect();
            for (symbols, states) in rules.begin(&letters) {
                let tags = prefix.labels.iter().filter_map(Label::tag).collect();
                let valuation = prefix.registers.iter().map(|value| value.index() as u32).collect();
                sets.openings.push(Opening { symbols, tags, valuation, entry, states });
            }
            sets.entries.push(entry);
        }
        sets.entries.sort_unstable();
        sets.entries.dedup();
        if rules.take_overflow() { Err(FreezeError::TooManyPaths) } else { Ok(sets) }
    }

    /// The states of the word grammar at which a stem can begin.
    pub fn entries(&self) -> &[StateId] {
        &self.entries
    }

    pub fn members(&self, set: u32) -> impl Iterator<Item = &Opening> {
        self.sets[set].iter().map(|&id| &self.openings[id as usize])
    }

    /// The openings that reach `entry` with registers that pass the conditions.
    pub fn passing(&mut self, entry: StateId, conditions: Vec<Condition>) -> u32 {
        *self.known_passing.entry((entry, conditions)).or_insert_with_key(|(_, conditions)| {
            let passes =
                |opening: &Opening| opening.entry == entry && Condition::all_hold(conditions, &opening.valuation);
            self.sets.intern_set(
                (0..).zip(&self.openings).filter(|(_, opening)| passes(opening)).map(|(id, _)| id).collect(),
            )
        })
    }

    /// Each state in which members of the set leave a stage, with those members.
    #[inline]
    pub fn by_state(&mut self, set: u32, stage: u32) -> &[(u32, u32)] {
        let split = *self.known_splits.entry((set, stage)).or_insert_with(|| {
            let mut groups: BTreeMap<u32, Vec<u32>> = BTreeMap::new();
            for &id in &self.sets[set] {
                groups.entry(self.openings[id as usize].states[stage as usize]).or_default().push(id);
            }
            self.splits.push(groups.iter().map(|(&state, members)| (state, self.sets.intern(members))))
        });
        &self.splits[split]
    }

    #[inline]
    pub fn unite(&mut self, a: u32, b: u32) -> u32 {
        let sets = &mut self.sets;
        *self.known_unions.entry((a, b)).or_insert_with(|| sets.intern_set([&sets[a], &sets[b]].concat()))
    }
}
