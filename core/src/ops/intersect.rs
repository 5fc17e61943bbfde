use super::explore::{SortedArcs, explore};
use super::localize::separate;
use super::{Budget, OpError, trim};
use crate::automaton::{Machine, RegisterTable, Symbol};

/// `A & B`, directly on registers: each arc performs the series of both operands.
///
/// A register that both use and either writes is split in two. Transducers are intersected as
/// automata over symbol pairs, so their paths must align ε in the same way.
pub fn intersect(
    left: &Machine,
    right: &Machine,
    registers: &mut RegisterTable,
    budget: Budget,
) -> Result<Machine, OpError> {
    let alphabet = budget.joint_alphabet("intersection", &[left, right])?;
    let (left, right) = separate(left, right, registers);
    let (left, right) = (left.widened(&alphabet), right.widened(&alphabet));
    let right_arcs = SortedArcs::of(&right);
    let start = (left.start(), right.start(), false);
    // Between two symbols the left operand takes its ε-arcs first, so that no path is doubled.
    let product = explore(alphabet, start, budget.meter("intersection"), |(p, q, left_waits), next| {
        for a in left.arcs(p) {
            next.check_budget()?;
            if !a.is_epsilon() {
                for b in right_arcs.reading(q, a.upper).iter().filter(|b| (b.upper, b.lower) == (a.upper, a.lower)) {
                    next.add(a.upper, a.lower, [&*a.actions, &*b.actions].concat().into(), (a.target, b.target, false));
                }
            } else if !left_waits {
                next.copy(a, (a.target, q, false));
            }
        }
        for b in right_arcs.reading(q, Symbol::EPSILON).iter().filter(|b| b.is_epsilon()) {
            next.copy(b, (p, b.target, true));
        }
        Ok(left.is_final(p) && right.is_final(q))
    })?;
    Ok(trim(&product))
}
