//! Attaching a series of actions to a machine.

use super::simplify::simplified;
use super::{Budget, OpError};
use crate::automaton::{Action, Arc, InvalidArc, Machine};

/// One ε-arc that performs a series, which must have no `*`.
pub fn series(actions: &[Action]) -> Result<Machine, OpError> {
    let mut machine = Machine::default();
    let end = machine.add_state();
    machine.push_arc(machine.start(), Arc::epsilon(&[], end).preceded_by(actions).map_err(refused)?);
    machine.set_final(end, true);
    Ok(machine)
}

/// Puts a series on the first arc of every path, where `*` means that arc's lower symbol,
/// or its upper one if the lower is ε.
pub fn bind(actions: &[Action], machine: &Machine, budget: Budget) -> Result<Machine, OpError> {
    let machine = simplified(machine, budget)?;
    let mut result = Machine::clone(&machine);
    let start = result.add_state();
    result.set_start(start);
    for arc in machine.arcs(machine.start()) {
        result.push_arc(start, arc.preceded_by(actions).map_err(refused)?);
    }
    if machine.is_final(machine.start()) {
        let end = result.add_state();
        result.set_final(end, true);
        result.push_arc(start, Arc::epsilon(&[], end).preceded_by(actions).map_err(refused)?);
    }
    Ok(result)
}

fn refused(cause: InvalidArc) -> OpError {
    OpError::refused("binding actions", cause)
}
