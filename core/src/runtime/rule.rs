//! One rule transducer, checked and made ready for the lazy cascade.

use crate::automaton::{Machine, StateId, Symbol};

/// A transducer without registers in which every run on a finite input is finite.
pub(crate) struct Rule {
    machine: Machine,
}

impl Rule {
    /// Fails with the reason if the machine can't serve as a rule.
    pub fn new(machine: &Machine) -> Result<Rule, &'static str> {
        for arc in machine.states().flat_map(|state| machine.arcs(state)) {
            if !arc.actions.is_empty() {
                return Err("uses registers, which only Words and Lemma may");
            }
            if arc.lower == Symbol::UNKNOWN {
                return Err("can write any symbol at all");
            }
        }
        if has_cycle(machine, |upper| upper == Symbol::EPSILON) {
            return Err("can insert without end; write an insertion as `[..] -> x`");
        }
        Ok(Rule { machine: machine.clone() })
    }

    pub(super) fn machine(&self) -> &Machine {
        &self.machine
    }

    /// Calls `found` with the output and target of each way to read `input`, or with `None`, to end.
    /// Insertions belong to the symbol after them.
    pub(super) fn moves(&self, state: StateId, input: Option<Symbol>, found: &mut impl FnMut(&[Symbol], StateId)) {
        let foreign = input.is_some_and(|symbol| !self.machine.alphabet().contains(&symbol));
        let mut pending = vec![(state, Vec::new())];
        while let Some((state, inserted)) = pending.pop() {
            if input.is_none() && self.machine.is_final(state) {
                found(&inserted, state);
            }
            for arc in self.machine.arcs(state) {
                let written = match (arc.upper, input) {
                    (Symbol::EPSILON, _) => arc.lower,
                    (Symbol::IDENTITY, Some(symbol)) if foreign => symbol,
                    (Symbol::UNKNOWN, _) if foreign => arc.lower,
                    (upper, Some(symbol)) if upper == symbol => arc.lower,
                    _ => continue,
                };
                let mut output = inserted.clone();
                output.extend((written != Symbol::EPSILON).then_some(written));
                if arc.upper == Symbol::EPSILON {
                    pending.push((arc.target, output));
                } else {
                    found(&output, arc.target);
                }
            }
        }
    }
}

/// The states in an order in which each chosen arc leads forward; those on or after a cycle are left out.
pub(super) fn topological_order(machine: &Machine, chosen: impl Fn(Symbol) -> bool) -> Vec<StateId> {
    let targets = |state| machine.arcs(state).iter().filter(|arc| chosen(arc.upper)).map(|arc| arc.target);
    let mut incoming = vec![0u32; machine.state_count()];
    for target in machine.states().flat_map(targets) {
        incoming[target.index()] += 1;
    }
    let mut order: Vec<_> = machine.states().filter(|state| incoming[state.index()] == 0).collect();
    let mut next = 0;
    while let Some(&state) = order.get(next) {
        next += 1;
        for target in targets(state) {
            incoming[target.index()] -= 1;
            if incoming[target.index()] == 0 {
                order.push(target);
            }
        }
    }
    order
}

fn has_cycle(machine: &Machine, chosen: impl Fn(Symbol) -> bool) -> bool {
    topological_order(machine, chosen).len() < machine.state_count()
}
