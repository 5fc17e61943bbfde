use super::effect::{shortest, with_values_in_alphabet};
use super::{Budget, OpError};
use crate::automaton::{Action, Arc, Machine, StateId};

const OPERATION: &str = "splitting series";

/// FSRA-k to FSRA-1: each arc becomes a chain of arcs with one action each.
///
/// It fails if an arc has `*` for two registers: only one arc of the chain can have the symbol.
pub fn split_series(machine: &Machine, budget: Budget) -> Result<Machine, OpError> {
    let machine = with_values_in_alphabet(machine, budget, OPERATION)?;
    let mut result = Machine::clone(&machine);
    for state in machine.states() {
        result.arcs_mut(state).clear();
        for arc in machine.arcs(state) {
            let actions =
                if arc.has_star() { shortest(arc.actions.iter().copied()) } else { Some(arc.actions.clone()) };
            if let Some(actions) = actions {
                add_chain(&mut result, state, arc, &actions)?;
            }
        }
    }
    Ok(result)
}

fn add_chain(machine: &mut Machine, mut from: StateId, arc: &Arc, actions: &[Action]) -> Result<(), OpError> {
    if actions.iter().filter(|action| action.is_star()).count() > 1 {
        let reason =
            "an arc has `*` for two registers, and only one arc can have its symbol; list the symbols in place of `?`";
        return Err(OpError::refused(OPERATION, reason));
    }
    if actions.is_empty() {
        machine.push_arc(from, Arc::plain(arc.upper, arc.lower, arc.target));
    }
    let with_symbol = actions.iter().position(|action| action.is_star()).unwrap_or(0);
    for (index, &action) in actions.iter().enumerate() {
        let target = if index + 1 == actions.len() { arc.target } else { machine.add_state() };
        let link = Arc::epsilon(&[action], target);
        machine.push_arc(
            from,
            if index == with_symbol { Arc { upper: arc.upper, lower: arc.lower, ..link } } else { link },
        );
        from = target;
    }
    Ok(())
}
