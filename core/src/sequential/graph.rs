//! The form that all three stages of the pipeline share: a letter and a string on each arc.

use crate::automaton::Symbol;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::collections::VecDeque;

pub(super) type Word = SmallVec<[Symbol; 4]>;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Step {
    pub input: Symbol,
    pub output: Word,
    pub target: u32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct State {
    /// In order, once the graph is finished.
    pub steps: Vec<Step>,
    /// What is written at the end mark, if the input may end here.
    pub ending: Option<Word>,
}

/// State 0 is the start. Every step of a finished graph can lead on to an ending.
#[derive(Clone, Debug, Default)]
pub(super) struct Graph {
    pub states: Vec<State>,
}

impl Graph {
    pub fn with_states(count: usize) -> Graph {
        Graph { states: vec![State::default(); count] }
    }

    pub fn add_state(&mut self) -> u32 {
        self.states.push(State::default());
        self.states.len() as u32 - 1
    }

    pub fn steps(&self, state: u32) -> &[Step] {
        &self.states[state as usize].steps
    }

    pub fn ending(&self, state: u32) -> Option<&Word> {
        self.states[state as usize].ending.as_ref()
    }

    pub fn reading(&self, state: u32, input: Symbol) -> &[Step] {
        let steps = self.steps(state);
        let from = &steps[steps.partition_point(|step| step.input < input)..];
        &from[..from.iter().take_while(|step| step.input == input).count()]
    }

    /// The shortest run from a state to one that `is_goal`, which must exist.
    pub fn run(&self, from: u32, is_goal: impl Fn(u32) -> bool) -> Vec<&Step> {
        shortest_path(from, |state| self.steps(state).iter().map(|step| (step, step.target)), is_goal)
    }

    /// The shortest input that ends a run from the start, and what is written on the way.
    pub fn completion(&self, run: &[&Step]) -> (Vec<Symbol>, Vec<Symbol>) {
        let from = run.last().map_or(0, |step| step.target);
        let rest = self.run(from, |state| self.ending(state).is_some());
        let ending = self.ending(rest.last().map_or(from, |step| step.target));
        (input_of(&rest), output_of(&rest).into_iter().chain(ending.into_iter().flatten().copied()).collect())
    }
}

pub(super) fn input_of(run: &[&Step]) -> Vec<Symbol> {
    run.iter().map(|step| step.input).filter(|&input| input != Symbol::EPSILON).collect()
}

pub(super) fn output_of(run: &[&Step]) -> Vec<Symbol> {
    run.iter().flat_map(|step| &step.output).copied().collect()
}

pub(super) fn joined(first: &[Symbol], second: &[Symbol]) -> Word {
    let mut word = Word::from_slice(first);
    word.extend_from_slice(second);
    word
}

pub(super) fn common_prefix_length(first: &[Symbol], second: &[Symbol]) -> usize {
    first.iter().zip(second).take_while(|(a, b)| a == b).count()
}

/// What a word costs of a budget, with the state or arc that holds it.
pub(super) fn cost(word: &[Symbol]) -> usize {
    1 + word.len() / 16
}

/// The edges of a shortest path to a goal; none if there is no such path.
pub(super) fn shortest_path<E: Copy, I: Iterator<Item = (E, u32)>>(
    from: u32,
    edges: impl Fn(u32) -> I,
    is_goal: impl Fn(u32) -> bool,
) -> Vec<E> {
    let mut arrivals = FxHashMap::from_iter([(from, None)]);
    let mut pending = VecDeque::from([from]);
    while let Some(node) = pending.pop_front() {
        if is_goal(node) {
            return path_to(node, |node| arrivals[&node]);
        }
        for (edge, target) in edges(node) {
            arrivals.entry(target).or_insert_with(|| {
                pending.push_back(target);
                Some((edge, node))
            });
        }
    }
    Vec::new()
}

/// The edges from the root of a tree to a node. `arrival` gives the edge into a node and its source.
pub(super) fn path_to<E, N>(mut node: N, arrival: impl Fn(N) -> Option<(E, N)>) -> Vec<E> {
    let mut path = Vec::new();
    while let Some((edge, source)) = arrival(node) {
        path.push(edge);
        node = source;
    }
    path.reverse();
    path
}

/// For each node, the sources of the edges into it.
pub(super) fn reversed<I: Iterator<Item = u32>>(count: usize, targets: impl Fn(u32) -> I) -> Vec<Vec<u32>> {
    let mut sources = vec![Vec::new(); count];
    for source in 0..count as u32 {
        for target in targets(source) {
            let sources = &mut sources[target as usize];
            if sources.last() != Some(&source) {
                sources.push(source);
            }
        }
    }
    sources
}

/// For each node, whether it leads to a goal.
pub(super) fn leading_to(sources: &[Vec<u32>], is_goal: impl Fn(u32) -> bool) -> Vec<bool> {
    let nodes = 0..sources.len() as u32;
    let mut leads: Vec<bool> = nodes.clone().map(is_goal).collect();
    let mut pending: Vec<u32> = nodes.filter(|&node| leads[node as usize]).collect();
    while let Some(node) = pending.pop() {
        let sources = sources[node as usize].iter();
        pending.extend(sources.filter(|&&source| !std::mem::replace(&mut leads[source as usize], true)));
    }
    leads
}
