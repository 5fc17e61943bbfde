//! A sequence of rules, run in stages.
//!
//! A rule with a right context guesses. Composed whole, the rules would multiply each other's wrong guesses,
//! into some 200,000 states for Arabic. So a stage reads all of a string before the next sees what is left.

use super::composition::{Composition, END};
use super::rule::Rule;
use super::stage::Stage;
use crate::automaton::Symbol;
use smallvec::SmallVec;
use std::sync::Arc;

/// With fewer, a string makes more passes; with more, each pass follows more guesses.
const RULES_PER_STAGE: usize = 12;
/// A string with more outputs than this is cut off, and the cascade says so.
pub(super) const MAX_OUTPUTS: usize = 4096;

pub(crate) type Symbols = SmallVec<[Symbol; 20]>;

pub(crate) struct Cascade {
    pub(super) stages: Vec<Stage>,
    overflowed: bool,
}

impl Cascade {
    pub fn new(rules: Arc<[Rule]>) -> Cascade {
        let stage =
            |first: usize| Stage::new(Composition::new(rules.clone(), first..rules.len().min(first + RULES_PER_STAGE)));
        Cascade { stages: (0..rules.len()).step_by(RULES_PER_STAGE).map(stage).collect(), overflowed: false }
    }

    /// All outputs for a whole input.
    pub fn apply(&mut self, input: &[Symbol]) -> Vec<Symbols> {
        let (mut strings, mut outputs) = (vec![Symbols::from_slice(input)], Vec::new());
        for stage in &mut self.stages {
            for mut string in strings.drain(..) {
                string.push(END);
                stage.run(stage.rules.start(), &string, |output, _| outputs.push(Symbols::from_slice(output)));
            }
            self.overflowed |= settle(&mut outputs);
            std::mem::swap(&mut strings, &mut outputs);
        }
        strings
    }

    /// All outputs for the start of an input, each with the state in which it leaves each stage.
    pub(super) fn begin(&mut self, input: &[Symbol]) -> Vec<(Symbols, Vec<u32>)> {
        let mut runs = vec![(Symbols::from_slice(input), Vec::new())];
        for stage in &mut self.stages {
            for (string, states) in std::mem::take(&mut runs) {
                stage.run(stage.rules.start(), &string, |output, state| {
                    runs.push((Symbols::from_slice(output), [&states[..], &[state]].concat()));
                });
            }
            self.overflowed |= settle(&mut runs);
        }
        runs
    }

    /// Whether any result was cut off since this was last asked.
    pub fn take_overflow(&mut self) -> bool {
        self.stages.iter_mut().fold(std::mem::take(&mut self.overflowed), |any, stage| any | stage.take_overflow())
    }

    /// How many arcs are remembered, as a measure of memory.
    pub(super) fn size(&self) -> usize {
        self.stages.iter().map(Stage::size).sum()
    }
}

/// Sorts and drops repeats. True if there were too many to keep.
fn settle<T: Ord>(items: &mut Vec<T>) -> bool {
    items.sort_unstable();
    items.dedup();
    let overflowed = items.len() > MAX_OUTPUTS;
    items.truncate(MAX_OUTPUTS);
    overflowed
}
