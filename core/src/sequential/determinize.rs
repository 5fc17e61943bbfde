//! The subset construction with delayed output, and the cycle method that ends it (sections 3.3 and 5.4).
//!
//! The thesis refuses as soon as a set of states comes round again on a path. That alone proves nothing, so
//! here the repeat is a suspicion: it is a refusal if two runs went round a cycle and their delay changed.
//! The construction still always ends. Delays that grow without bound do so along one path, where two runs
//! must then come back to the same two states, within the same set, with another delay.

use super::delay::Delay;
use super::graph::{Graph, State, Step, Word, common_prefix_length, cost, joined, path_to};
use super::{Ambiguity, Drift, Refusal};
use crate::automaton::Interner;
use crate::ops::{Budget, Meter};
use std::rc::Rc;

pub(super) const OPERATION: &str = "determinization";

/// States in order, each with the output that it still owes.
type Subset = Rc<[(u32, Word)]>;

/// The step that led to a member of a subset, and the member of the subset before that it left.
type Origin<'a> = (&'a Step, usize);

/// How a subset was first reached. These links are the thesis's history sets, shared and not copied.
struct History<'a> {
    parent: u32,
    origins: Vec<Origin<'a>>,
}

struct Construction<'a> {
    source: &'a Graph,
    subsets: Interner<Subset>,
    /// By subset; the first has none.
    histories: Vec<Option<History<'a>>>,
    meter: Meter,
}

pub(super) fn determinize(source: &Graph, budget: Budget) -> Result<Graph, Refusal> {
    let subsets = Interner::starting_with(Subset::from([(0, Word::new())]));
    let mut construction = Construction { source, subsets, histories: vec![None], meter: budget.meter(OPERATION) };
    let mut graph = Graph::with_states(1);
    // Depth first, so that a cycle is gone round before all the words of its length are tried.
    let mut pending = vec![0];
    while let Some(subset) = pending.pop() {
        let state = State { ending: construction.ending(subset)?, steps: construction.steps(subset)? };
        graph.states[subset as usize] = state;
        pending.extend((graph.states.len() as u32..construction.subsets.len() as u32).rev());
        graph.states.resize_with(construction.subsets.len(), State::default);
    }
    Ok(graph)
}

impl<'a> Construction<'a> {
    fn ending(&self, subset: u32) -> Result<Option<Word>, Refusal> {
        let members = self.subsets[subset].iter().enumerate();
        let mut endings =
            members.filter_map(|(member, (state, owed))| Some((member, joined(owed, self.source.ending(*state)?))));
        let Some((first, ending)) = endings.next() else {
            return Ok(None);
        };
        match endings.find(|(_, other)| *other != ending) {
            Some((second, _)) => {
                Err(Ambiguity::of_runs(self.source, [first, second].map(|member| self.run(subset, member))).into())
            }
            None => Ok(Some(ending)),
        }
    }

    fn steps(&mut self, subset: u32) -> Result<Vec<Step>, Refusal> {
        let members = self.subsets[subset].clone();
        let leaving = |(member, (state, _)): (usize, &(u32, Word))| {
            self.source.steps(*state).iter().map(move |step| (step, member))
        };
        let mut moves: Vec<Origin> = members.iter().enumerate().flat_map(leaving).collect();
        moves.sort_by_key(|(step, _)| (step.input, step.target));
        moves.chunk_by(|a, b| a.0.input == b.0.input).map(|moves| self.step(subset, moves)).collect()
    }

    /// Merges the moves on one letter, and writes what they agree on.
    fn step(&mut self, parent: u32, moves: &[Origin<'a>]) -> Result<Step, Refusal> {
        let (mut members, mut origins) = (Vec::<(u32, Word)>::new(), Vec::new());
        for &origin @ (step, member) in moves {
            let owed = joined(&self.subsets[parent][member].1, &step.output);
            self.meter.spend(cost(&owed))?;
            match members.last().zip(origins.last()).filter(|((state, _), _)| *state == step.target) {
                Some(((_, other), _)) if *other == owed => {}
                Some((_, &rival)) => {
                    let run = |(step, member)| [self.run(parent, member), vec![step]].concat();
                    return Err(Ambiguity::of_runs(self.source, [rival, origin].map(run)).into());
                }
                None => {
                    members.push((step.target, owed));
                    origins.push(origin);
                }
            }
        }
        let mut output = members[0].1.clone();
        members.iter().for_each(|(_, owed)| output.truncate(common_prefix_length(&output, owed)));
        members.iter_mut().for_each(|(_, owed)| drop(owed.drain(..output.len())));
        let target = self.subsets.intern(members.into());
        if target as usize == self.histories.len() {
            self.histories.push(Some(History { parent, origins }));
            self.look_for_cycle(target)?;
        }
        Ok(Step { input: moves[0].0.input, output, target })
    }

    /// Follows the members' runs back through the history, for as long as two of them are apart.
    fn look_for_cycle(&mut self, subset: u32) -> Result<(), Refusal> {
        let members = &self.subsets[subset];
        if members.iter().all(|(_, owed)| owed.is_empty()) {
            return Ok(());
        }
        let mut ancestors: Vec<usize> = (0..members.len()).collect();
        let (mut earlier, mut length) = (subset, 0);
        while let Some(history) = &self.histories[earlier as usize]
            && ancestors.iter().any(|&ancestor| ancestor != ancestors[0])
        {
            ancestors.iter_mut().for_each(|ancestor| *ancestor = history.origins[*ancestor].1);
            (earlier, length) = (history.parent, length + 1);
            if let Some(pair) = drifting_pair(&self.subsets[earlier], members, &ancestors) {
                return Err(Drift::of_runs(self.source, pair.map(|member| self.run(subset, member)), length).into());
            }
        }
        Ok(self.meter.spend(length * members.len() / 64)?)
    }

    /// The source's run from the start to a member of a subset.
    fn run(&self, subset: u32, member: usize) -> Vec<&'a Step> {
        path_to((subset, member), |(subset, member)| {
            let history = self.histories[subset as usize].as_ref()?;
            let (step, origin) = history.origins[member];
            Some((step, (history.parent, origin)))
        })
    }
}

/// If both subsets have the same states: two members that descend from themselves, with another delay.
fn drifting_pair(before: &Subset, now: &Subset, ancestors: &[usize]) -> Option<[usize; 2]> {
    if before.len() != now.len() || before.iter().zip(now.iter()).any(|(a, b)| a.0 != b.0) {
        return None;
    }
    let mut cycling = (0..now.len()).filter(|&member| ancestors[member] == member);
    let first = cycling.next()?;
    let delay = |subset: &Subset, second: usize| Delay::between(&subset[first].1, &subset[second].1);
    cycling.find(|&second| delay(before, second) != delay(now, second)).map(|second| [first, second])
}
