//! The loop that all product constructions share.

use super::OpError;
use super::error::Meter;
use crate::automaton::{Action, Arc, Interner, Machine, StateId, Symbol};
use std::collections::BTreeSet;
use std::hash::Hash;

/// Collects the arcs of one state of a machine whose states are named by keys.
pub(super) struct Successors<K> {
    keys: Interner<K>,
    arcs: Vec<Arc>,
    meter: Meter,
}

impl<K: Clone + Eq + Hash> Successors<K> {
    pub fn add(&mut self, upper: Symbol, lower: Symbol, actions: Box<[Action]>, target: K) {
        let target = StateId(self.keys.intern(target));
        self.arcs.push(Arc { upper, lower, actions, target });
    }

    /// Fails once the arcs so far are over the budget: one state of a product can have too many.
    pub fn check_budget(&self) -> Result<(), OpError> {
        self.meter.afford(self.arcs.len())
    }

    /// Adds an arc with the label of another.
    pub fn copy(&mut self, arc: &Arc, target: K) {
        self.add(arc.upper, arc.lower, arc.actions.clone(), target);
    }

    /// Adds `upper:lower` for two symbols that know nothing of each other: two unknown ones may be equal.
    pub fn add_unrelated(&mut self, upper: Symbol, lower: Symbol, actions: Box<[Action]>, target: K) {
        if upper.is_wildcard() && lower.is_wildcard() {
            self.add(Symbol::IDENTITY, Symbol::IDENTITY, actions.clone(), target.clone());
        }
        self.add(one_sided(upper), one_sided(lower), actions, target);
    }
}

/// The symbol as it is written when the other side of its arc is something else.
pub(super) fn one_sided(symbol: Symbol) -> Symbol {
    if symbol == Symbol::IDENTITY { Symbol::UNKNOWN } else { symbol }
}

/// Builds the states that `start` reaches. `visit` adds a state's arcs and says whether it is final.
pub(super) fn explore<K: Clone + Eq + Hash>(
    alphabet: BTreeSet<Symbol>,
    start: K,
    meter: Meter,
    mut visit: impl FnMut(K, &mut Successors<K>) -> Result<bool, OpError>,
) -> Result<Machine, OpError> {
    let mut machine = Machine::over(alphabet);
    let mut successors = Successors { keys: Interner::starting_with(start), arcs: Vec::new(), meter };
    let mut state = machine.start();
    while let Some(key) = successors.keys.get(state.0).cloned() {
        let is_final = visit(key, &mut successors)?;
        successors.meter.spend(1 + successors.arcs.iter().map(|arc| 1 + arc.actions.len() / 4).sum::<usize>())?;
        while machine.state_count() < successors.keys.len() {
            machine.add_state();
        }
        machine.set_final(state, is_final);
        *machine.arcs_mut(state) = std::mem::take(&mut successors.arcs);
        state.0 += 1;
    }
    Ok(machine)
}

/// A machine's arcs in order, so that those with one upper symbol are found by binary search.
pub(super) struct SortedArcs<'a>(Vec<Vec<&'a Arc>>);

impl<'a> SortedArcs<'a> {
    pub fn of(machine: &'a Machine) -> Self {
        let sorted = |state| {
            let mut arcs: Vec<&Arc> = machine.arcs(state).iter().collect();
            arcs.sort_by_key(|arc| arc.upper);
            arcs
        };
        SortedArcs(machine.states().map(sorted).collect())
    }

    /// The arcs whose upper symbol is `symbol`, or is any wildcard if `symbol` is one.
    pub fn reading(&self, state: StateId, symbol: Symbol) -> &[&'a Arc] {
        let (first, last) = if symbol.is_wildcard() { (Symbol::IDENTITY, Symbol::UNKNOWN) } else { (symbol, symbol) };
        let arcs = &self.0[state.index()];
        &arcs[arcs.partition_point(|arc| arc.upper < first)..arcs.partition_point(|arc| arc.upper <= last)]
    }
}
