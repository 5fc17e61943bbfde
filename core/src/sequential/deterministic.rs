//! The result of determinization.

use super::Refusal;
use super::determinize::OPERATION;
use super::graph::{Graph, State};
use crate::automaton::Symbol;
use crate::ops::OpError;
use std::collections::BTreeSet;

/// A strictly deterministic transducer: each state has at most one arc for a letter, and one for the end mark.
#[derive(Clone, Debug)]
pub struct Sequential {
    /// A step on [`Symbol::IDENTITY`] reads any symbol outside the alphabet, and that in its output copies it.
    pub(super) graph: Graph,
    pub(super) alphabet: BTreeSet<Symbol>,
}

impl Sequential {
    /// Turns the stand-ins back into a wildcard, which can be copied only on the arc that reads it.
    pub(super) fn new(mut graph: Graph, alphabet: BTreeSet<Symbol>) -> Result<Sequential, Refusal> {
        let [stand_in, second, _] = Symbol::STAND_INS;
        for State { steps, ending } in &mut graph.states {
            let other_outputs = steps.iter().filter(|step| step.input != stand_in).map(|step| &step.output);
            if other_outputs.chain(&*ending).any(|output| output.contains(&stand_in)) {
                let reason =
                    "a symbol that `?` matched would have to be written later; list the symbols in place of `?`";
                return Err(OpError::refused(OPERATION, reason).into());
            }
            steps.retain(|step| step.input != second);
            if let Some(mut step) = steps.pop_if(|step| step.input == stand_in) {
                step.input = Symbol::IDENTITY;
                step.output.iter_mut().filter(|symbol| **symbol == stand_in).for_each(|copy| *copy = Symbol::IDENTITY);
                steps.insert(0, step);
            }
        }
        Ok(Sequential { graph, alphabet })
    }

    /// The translation of an input, if it has one, in one step a symbol.
    pub fn apply(&self, input: &[Symbol]) -> Option<Vec<Symbol>> {
        let (mut state, mut output) = (0, Vec::with_capacity(input.len()));
        for &symbol in input {
            let steps = self.graph.steps(state);
            let step = match steps.binary_search_by_key(&symbol, |step| step.input) {
                Ok(index) => &steps[index],
                Err(_) => {
                    steps.first().filter(|step| step.input == Symbol::IDENTITY && !self.alphabet.contains(&symbol))?
                }
            };
            output
                .extend(step.output.iter().map(|&written| if written == Symbol::IDENTITY { symbol } else { written }));
            state = step.target;
        }
        output.extend_from_slice(self.graph.ending(state)?);
        Some(output)
    }

    /// How many states there are, without the one that the end mark leads to.
    pub fn state_count(&self) -> usize {
        self.graph.states.len()
    }

    /// How many arcs there are, without those for the end mark.
    pub fn arc_count(&self) -> usize {
        self.graph.states.iter().map(|state| state.steps.len()).sum()
    }
}
