use super::OpError;
use crate::automaton::{Arc, Machine, Symbol};

/// `A.u`: the automaton of the upper side. Actions stay on their arcs.
pub fn project_upper(machine: &Machine) -> Result<Machine, OpError> {
    project(machine, |arc| arc.upper)
}

/// `A.l`: the automaton of the lower side. Actions stay on their arcs.
pub fn project_lower(machine: &Machine) -> Result<Machine, OpError> {
    project(machine, |arc| arc.lower)
}

fn project(machine: &Machine, side: impl Fn(&Arc) -> Symbol) -> Result<Machine, OpError> {
    let mut result = machine.clone();
    if machine.is_automaton() {
        return Ok(result);
    }
    for arc in result.all_arcs_mut() {
        let symbol = if side(arc).is_wildcard() { Symbol::IDENTITY } else { side(arc) };
        if symbol != Symbol::IDENTITY && arc.has_star() {
            return Err(OpError::refused(
                "projection",
                "`*` is bound to a `?` on the side that is dropped; list the symbols in place of `?`",
            ));
        }
        (arc.upper, arc.lower) = (symbol, symbol);
    }
    Ok(result)
}
