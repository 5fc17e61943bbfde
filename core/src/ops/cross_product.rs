use super::explore::{explore, one_sided};
use super::localize::separate;
use super::simplify::simplified;
use super::{Budget, OpError, concat, invert};
use crate::automaton::{Machine, RegisterTable, Symbol};

/// `A .x. B`: pairs each string of one automaton with each string of another.
///
/// Symbols are paired from the left, and the shorter string is padded with ε. If there are registers,
/// all of `A` is read before `B` is written, and they are kept apart as in [`intersect`](super::intersect()).
pub fn cross_product(
    upper: &Machine,
    lower: &Machine,
    registers: &mut RegisterTable,
    budget: Budget,
) -> Result<Machine, OpError> {
    if !upper.is_automaton() || !lower.is_automaton() {
        return Err(OpError::refused(
            "cross product",
            "an operand is a transducer; take a side of it with `.u` or `.l`",
        ));
    }
    if upper.has_actions() || lower.has_actions() {
        let (upper, lower) = separate(upper, lower, registers);
        return Ok(concat(&[&deleting(&upper), &inserting(&lower)]));
    }
    aligned(upper, lower, budget)
}

/// The cross product of two automata without registers.
pub(super) fn aligned(upper: &Machine, lower: &Machine, budget: Budget) -> Result<Machine, OpError> {
    let alphabet = budget.joint_alphabet("cross product", &[upper, lower])?;
    let (upper, lower) = (simplified(upper, budget)?, simplified(lower, budget)?);
    let (upper, lower) = (upper.widened(&alphabet), lower.widened(&alphabet));
    // A side whose string has ended has no state.
    let start = (Some(upper.start()), Some(lower.start()));
    let mut pairs = budget.meter("cross product");
    explore(alphabet, start, budget.meter("cross product"), |(p, q), next| {
        let (above, below) = (p.map_or(&[][..], |p| upper.arcs(p)), q.map_or(&[][..], |q| lower.arcs(q)));
        let (upper_ends, lower_ends) = (p.is_none_or(|p| upper.is_final(p)), q.is_none_or(|q| lower.is_final(q)));
        pairs.spend(above.len() * below.len())?;
        for a in above {
            for b in below {
                next.add_unrelated(a.upper, b.lower, Box::default(), (Some(a.target), Some(b.target)));
            }
            if lower_ends {
                next.add_unrelated(a.upper, Symbol::EPSILON, Box::default(), (Some(a.target), None));
            }
        }
        for b in below.iter().filter(|_| upper_ends) {
            next.add_unrelated(Symbol::EPSILON, b.lower, Box::default(), (None, Some(b.target)));
        }
        Ok(upper_ends && lower_ends)
    })
}

/// `A:0` for an automaton.
pub(super) fn deleting(machine: &Machine) -> Machine {
    let mut result = machine.clone();
    result.all_arcs_mut().for_each(|arc| (arc.upper, arc.lower) = (one_sided(arc.upper), Symbol::EPSILON));
    result
}

/// `0:A` for an automaton.
pub(super) fn inserting(machine: &Machine) -> Machine {
    invert(&deleting(machine))
}
