use super::effect::{STAR, with_values_in_alphabet};
use super::explore::explore;
use super::minimize::minimal;
use super::{Budget, OpError, trim};
use crate::automaton::{Action, Arc, Contents, ContentsPool, Machine, Register, Symbol};
use std::borrow::Cow;

const OPERATION: &str = "expansion";

/// The plain machine with one state for each state and register contents that a run can reach.
///
/// It fails if `*` compares two symbols outside the alphabet: no plain machine can do that.
pub fn expand(machine: &Machine, budget: Budget) -> Result<Machine, OpError> {
    let machine = with_values_in_alphabet(machine, budget, OPERATION)?;
    let guarded: Vec<GuardedArcs> = machine.states().map(|state| GuardedArcs::of(machine.arcs(state))).collect();
    let mut pool = ContentsPool::new();
    let mut attempts = budget.meter(OPERATION);
    let start = (machine.start(), Contents::EMPTY);
    let plain = explore(machine.alphabet().clone(), start, budget.meter(OPERATION), |(state, contents), next| {
        let arcs = guarded[state.index()].candidates(|register| pool.read(contents, register));
        attempts.spend(arcs.iter().map(|arc| arc.actions.len()).sum::<usize>() / 16)?;
        for arc in arcs {
            let Some(after) = pool.perform(contents, &arc.actions, STAR) else {
                continue;
            };
            if compares_unknown_symbols(arc, |register| pool.read(contents, register)) {
                let reason = "`*` compares symbols that `?` matched, which no plain machine can; list the symbols in place of `?`";
                return Err(OpError::refused(OPERATION, reason));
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

/// Whether the arc compares its symbol with one that `?` matched on an earlier arc.
fn compares_unknown_symbols(arc: &Arc, content: impl Fn(Register) -> Symbol) -> bool {
    arc.actions.iter().enumerate().any(|(index, &action)| {
        let overwrites = |earlier: &Action| earlier.is_write() && earlier.register() == action.register();
        matches!(action, Action::Compare(register) if content(register) == STAR)
            && !arc.actions[..index].iter().any(overwrites)
    })
}

/// A state's arcs by the read that they start with, so that one root's arc is found without trying all.
struct GuardedArcs<'a> {
    registers: Vec<Register>,
    arcs: Vec<(Option<(Register, Symbol)>, &'a Arc)>,
}

impl<'a> GuardedArcs<'a> {
    fn of(arcs: &'a [Arc]) -> Self {
        let guard = |arc: &Arc| match arc.actions.first() {
            Some(&Action::Read(register, value)) => Some((register, value)),
            _ => None,
        };
        let mut arcs: Vec<_> = arcs.iter().map(|arc| (guard(arc), arc)).collect();
        arcs.sort_by_key(|&(guard, _)| guard);
        let mut registers: Vec<Register> = arcs.iter().filter_map(|&(guard, _)| Some(guard?.0)).collect();
        registers.dedup();
        GuardedArcs { registers, arcs }
    }

    fn candidates(&self, content: impl Fn(Register) -> Symbol) -> Vec<&'a Arc> {
        let guards = self.registers.iter().map(|&register| Some((register, content(register)))).chain([None]);
        let with_guard = |wanted| {
            let from = &self.arcs[self.arcs.partition_point(|&(guard, _)| guard < wanted)..];
            from.iter().take_while(move |&&(guard, _)| guard == wanted).map(|&(_, arc)| arc)
        };
        guards.flat_map(with_guard).collect()
    }
}
