use super::explore::{SortedArcs, Successors, explore};
use super::localize::separate;
use super::{Budget, OpError, trim};
use crate::automaton::{Arc, Machine, RegisterTable, StateId, Symbol};

/// A state of each operand, and the ε filter: whether the first must wait for the next shared symbol.
type Pair = (StateId, StateId, bool);

/// `A .o. B`, directly on registers, which are kept apart as in [`intersect`](super::intersect()).
///
/// Between two shared symbols the first operand makes all its own moves before the second makes any,
/// so each pair of paths gives one path.
pub fn compose(
    first: &Machine,
    second: &Machine,
    registers: &mut RegisterTable,
    budget: Budget,
) -> Result<Machine, OpError> {
    let alphabet = budget.joint_alphabet("composition", &[first, second])?;
    let (first, second) = separate(first, second, registers);
    let (first, second) = (first.widened(&alphabet), second.widened(&alphabet));
    let second_arcs = SortedArcs::of(&second);
    let start = (first.start(), second.start(), false);
    let product = explore(alphabet, start, budget.meter("composition"), |(p, q, first_waits), next| {
        let mut moves_alone = false;
        for a in first.arcs(p) {
            next.check_budget()?;
            if a.lower != Symbol::EPSILON {
                second_arcs.reading(q, a.lower).iter().try_for_each(|b| join(a, b, next))?;
                continue;
            }
            moves_alone = true;
            if !first_waits {
                next.copy(a, (a.target, q, false));
            }
        }
        for b in second_arcs.reading(q, Symbol::EPSILON) {
            next.copy(b, (p, b.target, moves_alone));
        }
        Ok(first.is_final(p) && second.is_final(q))
    })?;
    Ok(trim(&product))
}

/// Adds the arcs for `b` reading what `a` writes.
fn join(a: &Arc, b: &Arc, next: &mut Successors<Pair>) -> Result<(), OpError> {
    let target = (a.target, b.target, false);
    let actions = [&*a.actions, &*b.actions].concat().into();
    let copies = a.upper == Symbol::IDENTITY || b.upper == Symbol::IDENTITY;
    let (upper, lower) = match (a.upper, b.upper) {
        (Symbol::IDENTITY, _) => (b.upper, b.lower),
        (_, Symbol::IDENTITY) => (a.upper, a.lower),
        _ => (a.upper, b.lower),
    };
    let hides_symbol = !copies && a.lower == Symbol::UNKNOWN;
    if (hides_symbol || (upper, lower) == (Symbol::UNKNOWN, Symbol::UNKNOWN)) && (a.has_star() || b.has_star()) {
        let reason = "`*` is bound to a `?` that the result would not show; list the symbols in place of `?`";
        return Err(OpError::refused("composition", reason));
    }
    if copies {
        next.add(upper, lower, actions, target);
    } else {
        next.add_unrelated(upper, lower, actions, target);
    }
    Ok(())
}
