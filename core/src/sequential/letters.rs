//! From a lazy transducer to one that reads at most a letter on an arc (section 3.1 of the thesis).

use super::graph::{Graph, Step, Word, leading_to, reversed};
use super::lazy::LazyTransducer;
use crate::automaton::Symbol;
use rustc_hash::FxHashMap;

/// Rules of one state share the states of their common prefixes, and write on their last letter.
/// There is one final state, and no dead end: ambiguity or drift in one would harm no translation.
pub(super) fn split_into_letters(lazy: &LazyTransducer) -> Graph {
    let mut graph = Graph::with_states(lazy.rules.len());
    let end = graph.add_state();
    graph.states[end as usize].ending = Some(Word::new());
    let mut inner_states = FxHashMap::default();
    for (state, rules) in lazy.rules.iter().enumerate() {
        for rule in rules {
            let (&last, leading) = rule.input.split_last().unwrap_or((&Symbol::EPSILON, &[]));
            let mut from = state as u32;
            for &input in leading {
                from = *inner_states.entry((from, input)).or_insert_with(|| {
                    let target = graph.add_state();
                    graph.states[from as usize].steps.push(Step { input, output: Word::new(), target });
                    target
                });
            }
            let step = Step { input: last, output: rule.output.clone(), target: rule.target.unwrap_or(end) };
            spell_out(step, &mut graph.states[from as usize].steps);
        }
    }
    let sources = reversed(graph.states.len(), |state| graph.steps(state).iter().map(|step| step.target));
    let is_alive = leading_to(&sources, |state| state == end);
    for state in &mut graph.states {
        state.steps.retain(|step| is_alive[step.target as usize]);
        state.steps.sort_unstable();
    }
    graph
}

/// Replaces wildcards by stand-ins. Two on the input side tell the copies of any two places apart, and a
/// third gives `?:?` its choice of outputs.
fn spell_out(step: Step, steps: &mut Vec<Step>) {
    let inputs = if step.input.is_wildcard() { &Symbol::STAND_INS[..2] } else { std::slice::from_ref(&step.input) };
    for &input in inputs {
        let starting_with = |first: Symbol| {
            let output = [first].into_iter().chain(step.output[1..].iter().copied()).collect();
            Step { input, output, target: step.target }
        };
        match step.output.first() {
            Some(&Symbol::IDENTITY) => steps.push(starting_with(input)),
            Some(&Symbol::UNKNOWN) => {
                steps.extend(Symbol::STAND_INS.into_iter().filter(|&other| other != input).map(starting_with));
            }
            _ => steps.push(Step { input, ..step.clone() }),
        }
    }
}
