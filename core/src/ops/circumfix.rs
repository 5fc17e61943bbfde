use super::explore::explore;
use super::simplify::simplified;
use super::{Budget, OpError, SLOT, trim};
use crate::automaton::{Action, Arc, Machine, RegisterTable, StateId, SymbolTable};

/// Puts the base in place of the one `□` on each path of the affixes.
///
/// There is one copy of the base. A fresh register remembers where the affix goes on after it.
/// Both operands may be transducers and have actions; they share their registers.
pub fn circumfix(
    base: &Machine,
    affixes: &Machine,
    symbols: &mut SymbolTable,
    registers: &mut RegisterTable,
    budget: Budget,
) -> Result<Machine, OpError> {
    let slot = symbols.intern(SLOT);
    let mut alphabet = budget.joint_alphabet("circumfix", &[base, affixes])?;
    alphabet.insert(slot);
    let affixes = simplified(affixes, budget)?;
    let affixes = affixes.widened(&alphabet);
    // `?` also matches `□`, which makes paths that nobody meant: those are dropped.
    let strict = !affixes.all_arcs().any(Arc::has_wildcard);
    let refused = |reason| Err(OpError::refused("circumfix", reason));
    let halves = explore(alphabet, (affixes.start(), false), budget.meter("circumfix"), |(state, past_slot), next| {
        for arc in affixes.arcs(state) {
            match (arc.upper == slot, arc.lower == slot) {
                (false, false) => next.copy(arc, (arc.target, past_slot)),
                (true, true) if !past_slot => next.copy(arc, (arc.target, true)),
                (true, true) if strict => return refused("an affix has more than one □"),
                _ if strict => return refused("an affix has □ on one side only"),
                _ => {}
            }
        }
        if strict && affixes.is_final(state) && !past_slot {
            return refused("an affix has no □");
        }
        Ok(affixes.is_final(state) && past_slot)
    })?;

    let mut result = trim(&halves);
    let mut suffixes: Vec<StateId> = result.all_arcs().filter(|arc| arc.upper == slot).map(|arc| arc.target).collect();
    suffixes.sort_unstable();
    suffixes.dedup();
    let register = (suffixes.len() > 1).then(|| registers.fresh("circumfix"));
    let mut value = |index: usize| symbols.intern(&(index + 1).to_string());
    let affix_states = result.states();
    let (entry, finals) = result.embed(base);
    for state in affix_states {
        for arc in result.arcs_mut(state).iter_mut().filter(|arc| arc.upper == slot) {
            let index = suffixes.partition_point(|&suffix| suffix < arc.target);
            let write = register.map(|register| Action::Write(register, value(index)));
            *arc = Arc::epsilon(&[&arc.actions, write.as_slice()].concat(), entry);
        }
    }
    let exit = result.add_state();
    finals.into_iter().for_each(|state| result.link(state, exit));
    for (index, &suffix) in suffixes.iter().enumerate() {
        let read = register.map(|register| Action::Read(register, value(index)));
        result.push_arc(exit, Arc::epsilon(read.as_slice(), suffix));
    }
    Ok(result)
}
