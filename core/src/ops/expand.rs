use super::explore::explore;
use super::minimize::minimal;
use super::{Budget, OpError, trim};
use crate::automaton::{Action, Contents, ContentsPool, Machine, Symbol};
use std::borrow::Cow;

/// The plain machine with one state for each state and register contents that a run can reach.
///
/// It fails if `*` compares two symbols outside the alphabet: no plain machine can do that.
pub fn expand(machine: &Machine, budget: Budget) -> Result<Machine, OpError> {
    // `*` may copy a symbol that only a read names, so `?` must be told from those.
    let mut alphabet = machine.alphabet().clone();
    if machine.all_actions().any(Action::is_star) {
        alphabet.extend(machine.all_actions().filter_map(Action::value).filter(|value| value.is_named()));
    }
    let machine = machine.widened(&alphabet);
    let mut pool = ContentsPool::new();
    let start = (machine.start(), Contents::EMPTY);
    let plain = explore(alphabet, start, budget.meter("expansion"), |(state, contents), next| {
        for arc in machine.arcs(state) {
            let Some(after) = pool.perform(contents, &arc.actions, Symbol::UNKNOWN) else {
                continue;
            };
            let compares_earlier = |action: &Action| matches!(*action, Action::Compare(register) if pool.read(contents, register) == Symbol::UNKNOWN);
            if arc.actions.iter().any(compares_earlier) {
                let reason = "`*` compares symbols that `?` matched, which no plain machine can; list the symbols in place of `?`";
                return Err(OpError::refused("expansion", reason));
            }
            next.add(arc.upper, arc.lower, Box::default(), (arc.target, after));
        }
        Ok(machine.is_final(state))
    })?;
    Ok(trim(&plain))
}

/// The minimal deterministic machine without registers, with its arcs in order.
pub(crate) fn plain_minimal(machine: &Machine, budget: Budget) -> Result<Cow<'_, Machine>, OpError> {
    if !machine.has_actions() {
        return minimal(machine, budget);
    }
    Ok(Cow::Owned(minimal(&expand(machine, budget)?, budget)?.into_owned()))
}
