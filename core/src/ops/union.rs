use crate::automaton::{Machine, joint_alphabet};

/// `A | B | …`. A run goes through one operand only, so they can share their registers.
pub fn union(operands: &[&Machine]) -> Machine {
    let mut result = Machine::over(joint_alphabet(operands.iter().copied()));
    for operand in operands {
        let (start, finals) = result.embed(operand);
        result.link(result.start(), start);
        finals.into_iter().for_each(|state| result.set_final(state, true));
    }
    result
}

/// `(A)`: the operand or the empty string.
pub fn optional(machine: &Machine) -> Machine {
    union(&[machine, &Machine::string(&[])])
}
