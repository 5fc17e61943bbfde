use super::{Budget, OpError, concat, optional};
use crate::automaton::Machine;

/// `A*`. Each round finds in the registers what the one before it left there.
///
/// For rounds that know nothing of each other, [`localize`](super::localize()) the operand first.
pub fn star(machine: &Machine) -> Machine {
    // The final start state is a new one: the operand's own may have arcs into it.
    optional(&plus(machine))
}

/// `A+`, with registers as in [`star`].
pub fn plus(machine: &Machine) -> Machine {
    let mut result = machine.clone();
    machine.finals().for_each(|state| result.link(state, machine.start()));
    result
}

/// `A^{least,most}`, with registers as in [`star`]. Without `most` there is no upper bound.
pub fn repeat(machine: &Machine, least: usize, most: Option<usize>, budget: Budget) -> Result<Machine, OpError> {
    let copies = most.unwrap_or(least.saturating_add(1));
    if copies < least {
        return Ok(Machine::default());
    }
    budget.meter("repetition").spend(copies.saturating_mul(machine.size() + 1))?;
    let rest = most.map_or_else(|| star(machine), |most| at_most(machine, most - least));
    let mut operands = vec![machine; least];
    operands.push(&rest);
    Ok(concat(&operands))
}

fn at_most(machine: &Machine, rounds: usize) -> Machine {
    let mut result = Machine::over(machine.alphabet().clone());
    let mut between = result.start();
    result.set_final(between, true);
    for _ in 0..rounds {
        let (start, finals) = result.embed(machine);
        result.link(between, start);
        between = result.add_state();
        result.set_final(between, true);
        finals.into_iter().for_each(|state| result.link(state, between));
    }
    result
}
