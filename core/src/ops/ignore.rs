use super::localize::separate;
use super::{Budget, OpError};
use crate::automaton::{Machine, RegisterTable};

/// `A / B`: the strings of `A` with any strings of `B` among their symbols.
/// Registers are kept apart as in [`intersect`](super::intersect()).
pub fn ignore(
    machine: &Machine,
    noise: &Machine,
    registers: &mut RegisterTable,
    budget: Budget,
) -> Result<Machine, OpError> {
    let alphabet = budget.joint_alphabet("ignoring", &[machine, noise])?;
    let (machine, noise) = separate(machine, noise, registers);
    let noise = noise.widened(&alphabet);
    budget.meter("ignoring").spend(machine.state_count().saturating_mul(noise.size()))?;
    let mut result = machine.widened(&alphabet).into_owned();
    *result.alphabet_mut() = alphabet;
    for state in machine.states() {
        let (start, finals) = result.embed(&noise);
        result.link(state, start);
        finals.into_iter().for_each(|end| result.link(end, state));
    }
    Ok(result)
}
