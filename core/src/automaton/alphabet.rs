//! Growing an alphabet: `?` must go on matching the symbols that become known.

use super::{Arc, Machine, StateId, Symbol};
use std::borrow::Cow;
use std::collections::BTreeSet;

pub(crate) fn joint_alphabet<'a>(machines: impl IntoIterator<Item = &'a Machine>) -> BTreeSet<Symbol> {
    machines.into_iter().flat_map(|machine| machine.alphabet().iter().copied()).collect()
}

impl Machine {
    /// The same relation, with arcs that are right for a larger alphabet.
    /// A machine without `?` needs no change, and keeps its own alphabet.
    pub(crate) fn widened(&self, alphabet: &BTreeSet<Symbol>) -> Cow<'_, Machine> {
        if !self.all_arcs().any(Arc::has_wildcard) || alphabet.is_subset(self.alphabet()) {
            return Cow::Borrowed(self);
        }
        let added: Vec<Symbol> = alphabet.difference(self.alphabet()).copied().collect();
        let mut wide = self.clone();
        wide.alphabet_mut().extend(&added);
        for state in self.states() {
            for arc in self.arcs(state).iter().filter(|arc| arc.has_wildcard()) {
                spell_out(arc, &added, wide.arcs_mut(state));
            }
        }
        Cow::Owned(if self.is_known_minimal() { wide.into_known_minimal() } else { wide })
    }

    /// About how many arcs [`widened`](Self::widened) would add.
    pub(crate) fn widening_cost(&self, alphabet: &BTreeSet<Symbol>) -> usize {
        let added = alphabet.len().saturating_sub(self.alphabet().len());
        let cost = |arc: &Arc| match (arc.upper, arc.lower) {
            (Symbol::UNKNOWN, Symbol::UNKNOWN) => added.saturating_mul(added + 1),
            _ => added * usize::from(arc.has_wildcard()),
        };
        if added == 0 { 0 } else { self.all_arcs().map(cost).fold(0, usize::saturating_add) }
    }

    /// Copies in a machine whose alphabet this one's includes. No copied state is final:
    /// returns the copy's start and its would-be final states.
    pub(crate) fn embed(&mut self, other: &Machine) -> (StateId, Vec<StateId>) {
        let other = other.widened(self.alphabet());
        let offset = self.state_count() as u32;
        let moved = |state: StateId| StateId(state.0 + offset);
        for state in other.states() {
            let copy = self.add_state();
            *self.arcs_mut(copy) = other.arcs(state).iter().map(|arc| arc.to(moved(arc.target))).collect();
        }
        (moved(other.start()), other.finals().map(moved).collect())
    }

    /// Joins two states by a bare ε-arc.
    pub(crate) fn link(&mut self, from: StateId, to: StateId) {
        self.push_arc(from, Arc::epsilon(&[], to));
    }
}

/// Adds the arcs that a wildcard arc has so far implied for the added symbols.
fn spell_out(arc: &Arc, added: &[Symbol], arcs: &mut Vec<Arc>) {
    for &symbol in added {
        let mut add = |upper, lower| {
            let actions = arc.actions.iter().map(|action| action.resolved(symbol)).collect();
            arcs.push(Arc { upper, lower, actions, target: arc.target });
        };
        match (arc.upper, arc.lower) {
            (Symbol::IDENTITY, _) => add(symbol, symbol),
            (Symbol::UNKNOWN, Symbol::UNKNOWN) => {
                add(symbol, Symbol::UNKNOWN);
                add(Symbol::UNKNOWN, symbol);
                added.iter().filter(|&&other| other != symbol).for_each(|&other| add(symbol, other));
            }
            (Symbol::UNKNOWN, lower) => add(symbol, lower),
            (upper, _) => add(upper, symbol),
        }
    }
}
