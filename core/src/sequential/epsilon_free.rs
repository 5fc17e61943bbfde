//! From a letter transducer to one that reads a letter on every arc (section 3.2 of the thesis).

use super::graph::{Graph, Step, Word, cost, joined, path_to};
use super::{Ambiguity, Refusal};
use crate::automaton::Symbol;
use crate::ops::{Budget, Meter};
use rustc_hash::FxHashMap;

/// States keep their numbers. Those that only ε-arcs led to are left empty.
pub(super) fn remove_epsilons(letters: &Graph, budget: Budget) -> Result<Graph, Refusal> {
    let mut meter = budget.meter("ε-removal");
    let mut graph = Graph::with_states(letters.states.len());
    let mut is_reached = vec![false; letters.states.len()];
    is_reached[0] = true;
    let mut pending = vec![0];
    while let Some(from) = pending.pop() {
        let state = &mut graph.states[from as usize];
        for member in closure(letters, from, &mut meter)? {
            if let Some(ending) = letters.ending(member.state) {
                state.ending = Some(joined(&member.output, ending));
            }
            for step in letters.steps(member.state).iter().filter(|step| step.input != Symbol::EPSILON) {
                let output = joined(&member.output, &step.output);
                meter.spend(cost(&output))?;
                state.steps.push(Step { output, ..*step });
                if !std::mem::replace(&mut is_reached[step.target as usize], true) {
                    pending.push(step.target);
                }
            }
        }
        state.steps.sort_unstable();
        state.steps.dedup();
    }
    Ok(graph)
}

struct Member<'a> {
    state: u32,
    output: Word,
    /// The step that led here, and the member that it left.
    arrival: Option<(&'a Step, usize)>,
}

/// The states that ε-arcs lead to. Two outputs for one of them, as an ε-cycle that writes has, are an ambiguity.
fn closure<'a>(letters: &'a Graph, from: u32, meter: &mut Meter) -> Result<Vec<Member<'a>>, Refusal> {
    let mut members = vec![Member { state: from, output: Word::new(), arrival: None }];
    let mut places = FxHashMap::from_iter([(from, 0)]);
    let mut next = 0;
    while next < members.len() {
        for step in letters.reading(members[next].state, Symbol::EPSILON) {
            let output = joined(&members[next].output, &step.output);
            meter.spend(cost(&output))?;
            let place = *places.entry(step.target).or_insert(members.len());
            if place == members.len() {
                members.push(Member { state: step.target, output, arrival: Some((step, next)) });
            } else if members[place].output != output {
                let access = letters.run(0, |state| state == from);
                let run = |place| [access.clone(), path_to(place, |place: usize| members[place].arrival)].concat();
                return Err(Ambiguity::of_runs(letters, [run(place), [run(next), vec![step]].concat()]).into());
            }
        }
        next += 1;
    }
    Ok(members)
}
