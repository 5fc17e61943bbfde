//! The transducer that the pipeline starts from, and the questions that it answers.

use super::determinize::determinize;
use super::epsilon_free::remove_epsilons;
use super::functionality::test_functionality;
use super::graph::{Graph, Word};
use super::letters::split_into_letters;
use super::square::Square;
use super::twins::test_twins;
use super::{Refusal, Sequential};
use crate::automaton::Symbol;
use crate::ops::Budget;
use std::collections::BTreeSet;

/// A transducer with a string on each side of an arc. It reads a machine's upper side and writes the lower.
#[derive(Clone, Debug)]
pub struct LazyTransducer {
    /// By state; state 0 is the start.
    pub(super) rules: Vec<Vec<Rule>>,
    /// The symbols that a wildcard does not stand for.
    pub(super) alphabet: BTreeSet<Symbol>,
}

/// A wildcard, which means what it does in a machine, is the whole input or starts the output.
#[derive(Clone, Debug)]
pub(super) struct Rule {
    pub input: Word,
    pub output: Word,
    /// Without one, the rule ends the run.
    pub target: Option<u32>,
}

impl LazyTransducer {
    /// The strictly deterministic transducer with the same translation, or the reason why there is none.
    ///
    /// The cycle method decides, while it builds. A transducer that is both ambiguous and drifting is
    /// called ambiguous, as long as the budget lets that be found.
    pub fn determinize(&self, budget: Budget) -> Result<Sequential, Refusal> {
        let graph = self.epsilon_free(budget)?;
        let refusal = match determinize(&graph, budget) {
            Ok(deterministic) => return Sequential::new(deterministic, self.alphabet.clone()),
            Err(refusal) => refusal,
        };
        // The square gives short witnesses, and is small where the subsets are too many.
        let second_opinion = Square::of(&graph, budget).and_then(|square| {
            test_functionality(&square, budget)?;
            if matches!(refusal, Refusal::Failed(_)) { test_twins(&square, budget) } else { Ok(()) }
        });
        Err(second_opinion.err().filter(|second| !matches!(second, Refusal::Failed(_))).unwrap_or(refusal))
    }

    /// Passes if no input has two outputs.
    pub fn test_functionality(&self, budget: Budget) -> Result<(), Refusal> {
        test_functionality(&Square::of(&self.epsilon_free(budget)?, budget)?, budget)
    }

    /// Passes if the transducer is functional and has the twins property, which is when it can be
    /// determinized. It takes polynomial time, where determinization may take exponential time.
    pub fn test_twins(&self, budget: Budget) -> Result<(), Refusal> {
        let graph = self.epsilon_free(budget)?;
        let square = Square::of(&graph, budget)?;
        test_functionality(&square, budget)?;
        test_twins(&square, budget)
    }

    pub(super) fn epsilon_free(&self, budget: Budget) -> Result<Graph, Refusal> {
        remove_epsilons(&split_into_letters(self), budget)
    }
}
