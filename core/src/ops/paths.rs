//! Listing what a machine accepts.

use super::expand::plain_minimal;
use super::{Budget, OpError};
use crate::automaton::{Arc, Machine, Symbol};
use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap, VecDeque};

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
pub(crate) fn paths<'a>(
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

/// Up to `count` paths of a trim machine without ε-arcs, shortest first.
pub(crate) fn shortest_paths(machine: &Machine, count: usize) -> Vec<Vec<&Arc>> {
    let distances = distances_to_end(machine);
    // A tree of the paths that have been started: one more than the index of each without its last arc, and that arc.
    let mut started: Vec<(usize, &Arc)> = Vec::new();
    // The least length that a path can end with comes first; among equals the longest, so that it gets finished.
    let mut pending = BinaryHeap::from([(Reverse(0), 0, Reverse(None))]);
    let mut found = Vec::new();
    while let Some((_, length, Reverse(index))) = pending.pop().filter(|_| found.len() < count) {
        let state = index.map_or(machine.start(), |index: usize| started[index].1.target);
        if machine.is_final(state) {
            let links = std::iter::successors(index, |&index| started[index].0.checked_sub(1));
            let mut path: Vec<&Arc> = links.map(|index| started[index].1).collect();
            path.reverse();
            found.push(path);
        }
        for arc in machine.arcs(state) {
            let least = length + 1 + distances[arc.target.index()];
            pending.push((Reverse(least), length + 1, Reverse(Some(started.len()))));
            started.push((index.map_or(0, |index| index + 1), arc));
        }
    }
    found
}

fn distances_to_end(machine: &Machine) -> Vec<usize> {
    let mut sources = vec![Vec::new(); machine.state_count()];
    for state in machine.states() {
        machine.arcs(state).iter().for_each(|arc| sources[arc.target.index()].push(state));
    }
    let mut distances = vec![None; machine.state_count()];
    let mut pending: VecDeque<_> = machine.finals().map(|state| (state, 0)).collect();
    while let Some((state, distance)) = pending.pop_front() {
        if distances[state.index()].is_none() {
            distances[state.index()] = Some(distance);
            pending.extend(sources[state.index()].iter().map(|&source| (source, distance + 1)));
        }
    }
    distances.into_iter().map(Option::unwrap_or_default).collect()
}
