use super::effect::{shortest, with_values_in_alphabet};
use super::error::Meter;
use super::{Budget, OpError, optimize};
use crate::automaton::{Action, Arc, Contents, ContentsPool, Interner, Machine, StateId, Symbol};

const OPERATION: &str = "ε-removal";

/// The end of an ε-path, and the shortest series with the effect of all its actions.
type Reach = (StateId, Box<[Action]>);

/// An [optimized](optimize()) machine in which every arc has a symbol on at least one side.
///
/// The actions of an ε-path move to the arc after it, or at the end of a word to the arc before it.
/// The empty word has no arc to carry them: it is accepted if they pass on empty registers.
pub fn remove_epsilons(machine: &Machine, budget: Budget) -> Result<Machine, OpError> {
    let machine = with_values_in_alphabet(machine, budget, OPERATION)?;
    let mut meter = budget.meter(OPERATION);
    let mut is_entered = vec![false; machine.state_count()];
    is_entered[machine.start().index()] = true;
    machine.all_arcs().filter(|arc| !arc.is_epsilon()).for_each(|arc| is_entered[arc.target.index()] = true);

    let mut result = Machine::clone(&machine);
    // For each state, the series with which an ε-path leads from it to a final state.
    let mut endings = vec![Vec::new(); machine.state_count()];
    for state in machine.states() {
        let mut arcs = Vec::new();
        if is_entered[state.index()] {
            for (reached, series) in closure(&machine, state, &mut meter)? {
                for arc in machine.arcs(reached).iter().filter(|arc| !arc.is_epsilon()) {
                    arcs.extend(joined(&series, &arc.actions, &mut meter)?.map(|actions| Arc { actions, ..*arc }));
                }
                endings[state.index()].extend(machine.is_final(reached).then_some(series));
            }
        }
        *result.arcs_mut(state) = arcs;
        result.set_final(state, endings[state.index()].iter().any(|series| series.is_empty()));
    }

    let end = result.add_state();
    result.set_final(end, true);
    for state in machine.states() {
        for arc in result.arcs(state).to_vec() {
            for series in endings[arc.target.index()].iter().filter(|series| !series.is_empty()) {
                let last = joined(&arc.actions, series, &mut meter)?.map(|actions| Arc { actions, target: end, ..arc });
                result.arcs_mut(state).extend(last);
            }
        }
    }

    let mut pool = ContentsPool::new();
    let mut ways_to_end = endings[machine.start().index()].iter();
    let accepts_empty = ways_to_end.any(|series| pool.perform(Contents::EMPTY, series, Symbol::EMPTY).is_some());
    if accepts_empty && !result.is_final(machine.start()) {
        // A run may come back to the old start with contents on which the ε-path fails.
        let start = result.add_state();
        *result.arcs_mut(start) = result.arcs(machine.start()).to_vec();
        result.set_final(start, true);
        result.set_start(start);
    }
    optimize(&result, budget)
}

/// Where ε-paths lead. Loops end, because series have only finitely many effects.
fn closure(machine: &Machine, state: StateId, meter: &mut Meter) -> Result<Vec<Reach>, OpError> {
    let mut seen: Interner<Reach> = Interner::starting_with((state, Box::default()));
    let mut found = Vec::new();
    while let Some((state, series)) = seen.get(found.len() as u32).cloned() {
        for arc in machine.arcs(state).iter().filter(|arc| arc.is_epsilon()) {
            if let Some(longer) = joined(&series, &arc.actions, meter)? {
                seen.intern((arc.target, longer));
            }
        }
        found.push((state, series));
    }
    Ok(found)
}

fn joined(first: &[Action], second: &[Action], meter: &mut Meter) -> Result<Option<Box<[Action]>>, OpError> {
    meter.spend(1 + first.len() + second.len())?;
    Ok(shortest(first.iter().chain(second).copied()))
}
