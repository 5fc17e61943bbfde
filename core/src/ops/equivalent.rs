use super::expand::plain_minimal;
use super::{Budget, OpError, difference};
use crate::automaton::Machine;

/// Whether two machines, once expanded, have the same paths.
///
/// For automata that is having the same language. Transducers are taken as automata over symbol pairs,
/// so `a:b` differs from `a:0 0:b`: whether two relations are equal is undecidable.
pub fn equivalent(left: &Machine, right: &Machine, budget: Budget) -> Result<bool, OpError> {
    let (left, right) = (plain_minimal(left, budget)?, plain_minimal(right, budget)?);
    let is_within = |part, whole| difference(part, whole, budget).map(|rest| rest.finals().next().is_none());
    Ok(is_within(&left, &right)? && is_within(&right, &left)?)
}
