use super::{Budget, OpError, expand};
use crate::automaton::Machine;

/// `A.r`: every string backwards. A machine with registers is expanded, since a read would
/// otherwise come before its write.
pub fn reverse(machine: &Machine, budget: Budget) -> Result<Machine, OpError> {
    if machine.has_actions() {
        return reverse(&expand(machine, budget)?, budget);
    }
    let mut result = Machine::over(machine.alphabet().clone());
    let start = machine.states().map(|_| result.add_state()).last().unwrap_or(result.start());
    for state in machine.states() {
        machine.arcs(state).iter().for_each(|arc| result.push_arc(arc.target, arc.to(state)));
    }
    machine.finals().for_each(|state| result.link(start, state));
    result.set_start(start);
    result.set_final(machine.start(), true);
    Ok(result)
}
