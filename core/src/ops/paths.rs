//! Listing what a machine accepts.

use super::expand::plain_minimal;
use super::{Budget, OpError};
use crate::automaton::{Arc, Machine, Symbol};
use std::collections::BTreeSet;

/// An upper string and a lower string.
pub type StringPair = (Vec<Symbol>, Vec<Symbol>);

/// Every pair of strings of a finite relation. An automaton pairs each string with itself.
pub fn pairs(machine: &Machine, budget: Budget) -> Result<BTreeSet<StringPair>, OpError> {
    let plain = plain_minimal(machine, budget)?;
    if !is_acyclic(&plain) {
        return Err(OpError::refused("listing", "there is no end to the strings"));
    }
    let side = |path: &[&Arc], symbol: fn(&Arc) -> Symbol| {
        path.iter().map(|arc| symbol(arc)).filter(|&symbol| symbol != Symbol::EPSILON).collect()
    };
    let paths = paths(&plain, budget, "listing")?;
    Ok(paths.iter().map(|path| (side(path, |arc| arc.upper), side(path, |arc| arc.lower))).collect())
}

pub(crate) fn is_acyclic(machine: &Machine) -> bool {
    let mut incoming = vec![0usize; machine.state_count()];
    machine.all_arcs().for_each(|arc| incoming[arc.target.index()] += 1);
    let mut ready: Vec<_> = machine.states().filter(|state| incoming[state.index()] == 0).collect();
    let mut removed = 0;
    while let Some(state) = ready.pop() {
        removed += 1;
        for arc in machine.arcs(state) {
            incoming[arc.target.index()] -= 1;
            if incoming[arc.target.index()] == 0 {
                ready.push(arc.target);
            }
        }
    }
    removed == machine.state_count()
}

/// The arcs of each path from the start of a machine without cycles to a final state.
pub(super) fn paths<'a>(
    machine: &'a Machine,
    budget: Budget,
    operation: &'static str,
) -> Result<Vec<Vec<&'a Arc>>, OpError> {
    let mut meter = budget.meter(operation);
    let mut found = Vec::new();
    let mut path = Vec::new();
    let mut pending = vec![(0, None)];
    while let Some((depth, arc)) = pending.pop() {
        path.truncate(depth);
        path.extend(arc);
        let state = arc.map_or(machine.start(), |arc: &Arc| arc.target);
        if machine.is_final(state) {
            meter.spend(1 + path.len())?;
            found.push(path.clone());
        }
        pending.extend(machine.arcs(state).iter().rev().map(|arc| (path.len(), Some(arc))));
    }
    Ok(found)
}
