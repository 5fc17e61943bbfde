use super::expand::plain_minimal;
use super::explore::explore;
use super::{Budget, OpError, trim};
use crate::automaton::Machine;

/// `A - B`. `A` keeps its registers, and `B` is expanded.
///
/// Transducers are taken as automata over symbol pairs, as in [`intersect`](super::intersect()).
pub fn difference(left: &Machine, right: &Machine, budget: Budget) -> Result<Machine, OpError> {
    let right = plain_minimal(right, budget)?;
    let alphabet = budget.joint_alphabet("difference", &[left, &right])?;
    let (left, right) = (left.widened(&alphabet), right.widened(&alphabet));
    let start = (left.start(), Some(right.start()));
    let product = explore(alphabet, start, budget.meter("difference"), |(p, q), next| {
        let rivals = q.map_or(&[][..], |q| right.arcs(q));
        for arc in left.arcs(p) {
            let rival = rivals.binary_search_by_key(&(arc.upper, arc.lower), |rival| (rival.upper, rival.lower));
            let q = if arc.is_epsilon() { q } else { rival.ok().map(|index| rivals[index].target) };
            next.copy(arc, (arc.target, q));
        }
        Ok(left.is_final(p) && !q.is_some_and(|q| right.is_final(q)))
    })?;
    Ok(trim(&product))
}

/// `~A`: every string that an automaton does not accept. It is expanded.
pub fn complement(machine: &Machine, budget: Budget) -> Result<Machine, OpError> {
    if !machine.is_automaton() {
        return Err(OpError::refused("complement", "the operand is a transducer; take a side of it with `.u` or `.l`"));
    }
    difference(&Machine::any_string(), machine, budget)
}
