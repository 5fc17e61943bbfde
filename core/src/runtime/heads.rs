//! What a stage of the rules makes of a stem's first symbols, after each of a set of prefixes.
//!
//! The prefixes leave a stage in several states, but these soon meet again. So the rest of a stem is read once for all.

use super::pool::{Interner, Pool};
use super::prefix_sets::PrefixSets;
use super::stage::{ANY, Stage};
use crate::automaton::Symbol;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

const HEAD_SYMBOLS: usize = 1;

/// One way to read the head, and the prefixes that allow it.
pub(super) struct Head<'a> {
    pub output: &'a [Symbol],
    pub state: u32,
    pub prefixes: u32,
}

#[derive(Default)]
pub(super) struct Heads {
    /// By the stage, the prefixes, and the head with the symbol after it.
    known: FxHashMap<(u32, u32, [Symbol; HEAD_SYMBOLS + 1]), u32>,
    ways: Pool<(u32, u32, u32)>,
    outputs: Interner<Symbol>,
}

impl Heads {
    /// The ways to read the stem's head, and the rest of the stem.
    #[inline]
    pub fn read<'a>(
        &'a mut self,
        (number, stage): (u32, &mut Stage),
        (set, sets): (u32, &mut PrefixSets),
        stem: &'a [Symbol],
    ) -> (impl Iterator<Item = Head<'a>> + use<'a>, &'a [Symbol]) {
        let (head, rest) = stem.split_at(stem.len().min(HEAD_SYMBOLS));
        let seen = std::array::from_fn(|place| *stem.get(place).unwrap_or(&ANY));
        let id = *self.known.entry((number, set, seen)).or_insert_with(|| {
            let mut ways = BTreeMap::new();
            for (start, prefixes) in sets.by_state(set, number).to_vec() {
                stage.run_between(&[], start, head, seen[HEAD_SYMBOLS], |output, state| {
                    let way = ways.entry((self.outputs.intern(output), state));
                    way.and_modify(|others| *others = sets.unite(*others, prefixes)).or_insert(prefixes);
                });
            }
            self.ways.push(ways.into_iter().map(|((output, state), prefixes)| (output, state, prefixes)))
        });
        let head = |&(output, state, prefixes)| Head { output: &self.outputs[output], state, prefixes };
        (self.ways[id].iter().map(head), rest)
    }

    /// How many results are remembered, as a measure of memory.
    pub fn size(&self) -> usize {
        self.known.len()
    }
}
