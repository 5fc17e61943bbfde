use crate::automaton::Machine;

/// `A.i`: swaps the two sides.
pub fn invert(machine: &Machine) -> Machine {
    let mut result = machine.clone();
    result.all_arcs_mut().for_each(|arc| std::mem::swap(&mut arc.upper, &mut arc.lower));
    result
}
