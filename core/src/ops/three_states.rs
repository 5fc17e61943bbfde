use crate::automaton::{Action, Arc, Machine, RegisterTable, StateId, SymbolTable};

/// The same relation with three states: a start, one for all final states and one for all others.
///
/// A fresh register holds the old state, and there is one more arc. A plain machine becomes an FSRA-2;
/// a registered one keeps its actions.
pub fn three_states(machine: &Machine, symbols: &mut SymbolTable, registers: &mut RegisterTable) -> Machine {
    let register = registers.fresh("state");
    let names: Vec<_> = machine.states().map(|state| symbols.intern(&format!("q{}", state.index()))).collect();
    let mut result = Machine::over(machine.alphabet().clone());
    let (accepting, other) = (result.add_state(), result.add_state());
    result.set_final(accepting, true);
    let representative = |state| if machine.is_final(state) { accepting } else { other };
    let enter = |state: StateId| Action::Write(register, names[state.index()]);
    result.push_arc(result.start(), Arc::epsilon(&[enter(machine.start())], representative(machine.start())));
    for state in machine.states() {
        for arc in machine.arcs(state) {
            let step = [Action::Read(register, names[state.index()]), enter(arc.target)];
            let actions = [&step, &*arc.actions].concat().into();
            result.push_arc(representative(state), Arc { actions, target: representative(arc.target), ..*arc });
        }
    }
    result
}
