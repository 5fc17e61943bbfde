//! To and from the machines of the calculus, which have one symbol on each side of an arc.

use super::graph::{Word, cost};
use super::lazy::Rule;
use super::{LazyTransducer, Sequential};
use crate::automaton::{Arc, Interner, Machine, StateId, Symbol};
use crate::ops::{self, Budget, OpError};
use std::collections::BTreeSet;

impl LazyTransducer {
    /// The translation from a machine's upper side to its lower. Registers are expanded, within the budget.
    pub fn from_machine(machine: &Machine, budget: Budget) -> Result<LazyTransducer, OpError> {
        let machine = if machine.has_actions() { ops::expand(machine, budget)? } else { ops::trim(machine) };
        let word = |symbol| Word::from_iter((symbol != Symbol::EPSILON).then_some(symbol));
        let mut meter = budget.meter("joining outputs");
        let mut states = Interner::starting_with(machine.start());
        let mut all_rules = Vec::new();
        while let Some(&state) = states.get(all_rules.len() as u32) {
            let mut rules = Vec::new();
            for arc in machine.arcs(state) {
                // A machine writes a string by a chain of arcs. In a trim one, a chain without a choice ends.
                let (mut output, mut target) = (word(arc.lower), arc.target);
                while let [only] = machine.arcs(target)
                    && only.upper == Symbol::EPSILON
                    && !only.has_wildcard()
                    && !machine.is_final(target)
                {
                    output.extend(word(only.lower));
                    target = only.target;
                }
                meter.spend(cost(&output))?;
                rules.push(Rule { input: word(arc.upper), output, target: Some(states.intern(target)) });
            }
            rules.extend(machine.is_final(state).then(|| Rule {
                input: Word::new(),
                output: Word::new(),
                target: None,
            }));
            all_rules.push(rules);
        }
        Ok(LazyTransducer { rules: all_rules, alphabet: machine.alphabet().clone() })
    }

    /// The machine with the same translation from its upper side to its lower.
    pub fn to_machine(&self) -> Machine {
        let mut machine = with_states(self.rules.len(), &self.alphabet);
        for (state, rules) in self.rules.iter().enumerate() {
            rules.iter().for_each(|rule| add_path(&mut machine, state, &rule.input, &rule.output, rule.target));
        }
        ops::trim(&machine)
    }
}

impl Sequential {
    /// The machine with the same translation. It has no end mark, and so needs arcs that read ε where a
    /// string is written at the end or for one letter.
    pub fn to_machine(&self) -> Machine {
        let mut machine = with_states(self.state_count(), &self.alphabet);
        for (index, state) in self.graph.states.iter().enumerate() {
            for step in &state.steps {
                add_path(&mut machine, index, &[step.input], &step.output, Some(step.target));
            }
            state.ending.iter().for_each(|ending| add_path(&mut machine, index, &[], ending, None));
        }
        ops::trim(&machine)
    }
}

/// State 0 is final, and the others are the transducer's, each one higher.
fn with_states(count: usize, alphabet: &BTreeSet<Symbol>) -> Machine {
    let mut machine = Machine::over(alphabet.clone());
    (0..count).for_each(|_| _ = machine.add_state());
    machine.set_final(StateId(0), true);
    machine.set_start(StateId(1));
    machine
}

fn add_path(machine: &mut Machine, from: usize, input: &[Symbol], output: &[Symbol], target: Option<u32>) {
    let mut from = StateId(from as u32 + 1);
    if input.is_empty() && output.is_empty() && target.is_none() {
        return machine.set_final(from, true);
    }
    // A copy must be on the arc that reads its symbol.
    let lead = output.iter().position(|&symbol| symbol == Symbol::IDENTITY).unwrap_or(0);
    let length = output.len().max(lead + input.len()).max(1);
    for index in 0..length {
        let lower = output.get(index).copied().unwrap_or(Symbol::EPSILON);
        let upper = match index.checked_sub(lead).and_then(|index| input.get(index)) {
            Some(&Symbol::IDENTITY) if lower != Symbol::IDENTITY => Symbol::UNKNOWN,
            upper => upper.copied().unwrap_or(Symbol::EPSILON),
        };
        let next = if index + 1 < length { machine.add_state() } else { StateId(target.map_or(0, |state| state + 1)) };
        machine.push_arc(from, Arc::plain(upper, lower, next));
        from = next;
    }
}
