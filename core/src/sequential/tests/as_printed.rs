//! The thesis's algorithm just as it is printed (section 5.4), to compare with.

use super::Verdict;
use crate::automaton::Symbol;
use crate::ops::Budget;
use crate::sequential::LazyTransducer;
use crate::sequential::graph::{Word, joined};
use std::collections::{BTreeMap, BTreeSet};

pub(super) type Subset = BTreeSet<(u32, Word)>;

const FINAL: u32 = u32::MAX;

/// The verdict, and the subsets in the order in which they were made.
pub(super) fn determinize(lazy: &LazyTransducer) -> (Verdict, Vec<Subset>) {
    let Ok(graph) = lazy.epsilon_free(Budget::default()) else {
        return (Verdict::Ambiguous, Vec::new());
    };
    let mut made = Vec::new();
    let mut done = BTreeSet::new();
    let mut undone = vec![(Subset::from([(0, Word::new())]), BTreeSet::new())];
    while let Some((subset, history)) = undone.pop() {
        done.insert(subset.clone());
        let mut moves: BTreeMap<Symbol, Vec<_>> = BTreeMap::new();
        for member @ (state, _) in subset.iter().filter(|(state, _)| *state != FINAL) {
            let steps = graph.steps(*state).iter().map(|step| (step.input, &step.output, step.target));
            for (input, output, target) in
                steps.chain(graph.ending(*state).map(|ending| (Symbol::EPSILON, ending, FINAL)))
            {
                moves.entry(input).or_default().push((member, output, target));
            }
        }
        for moves in moves.values() {
            let has_one_source = moves.iter().all(|(member, ..)| *member == moves[0].0);
            let owed = |saved: &Word, output: &Word| match moves.len() {
                1 => Word::new(),
                _ if has_one_source => output.clone(),
                _ => joined(saved, output),
            };
            let next: Subset =
                moves.iter().map(|((_, saved), output, target)| (*target, owed(saved, output))).collect();
            let states: BTreeSet<u32> = next.iter().map(|(state, _)| *state).collect();
            made.push(next.clone());
            if states.len() < next.len() {
                return (Verdict::Ambiguous, made);
            }
            let mut history = if has_one_source { BTreeSet::new() } else { history.clone() };
            if !history.insert(states) {
                return (Verdict::Drifting, made);
            }
            if !done.contains(&next) {
                undone.push((next, history));
            }
        }
    }
    (Verdict::Sequential, made)
}
