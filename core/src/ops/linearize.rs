use super::effect::{Effects, effects, shortest, with_values_in_alphabet};
use super::error::Meter;
use super::expand::plain_minimal;
use super::{Budget, OpError, optimize, remove_epsilons, simplify, trim};
use crate::automaton::{Arc, Machine};
use std::collections::BTreeSet;

const OPERATION: &str = "the test for being linearized";

/// Whether a run never has a choice, so that recognition takes linear time: the machine is
/// [optimized](optimize()) and has no ε-arcs, and arcs with the same source and symbol need different
/// contents of some register. A transducer is taken as an automaton over symbol pairs.
pub fn is_linearized(machine: &Machine, budget: Budget) -> Result<bool, OpError> {
    let machine = with_values_in_alphabet(machine, budget, OPERATION)?;
    let is_optimized =
        |arc: &Arc| shortest(arc.actions.iter().copied()).is_some_and(|series| series.len() == arc.actions.len());
    if machine.all_arcs().any(|arc| arc.is_epsilon() || !is_optimized(arc)) || trim(&machine).size() < machine.size() {
        return Ok(false);
    }
    let mut meter = budget.meter(OPERATION);
    for state in machine.states() {
        let mut arcs: Vec<&Arc> = machine.arcs(state).iter().collect();
        arcs.sort_unstable_by_key(|arc| (arc.upper, arc.lower));
        for rivals in arcs.chunk_by(|a, b| (a.upper, a.lower) == (b.upper, b.lower)).filter(|arcs| arcs.len() > 1) {
            let rivals: Vec<Effects> = rivals.iter().filter_map(|arc| effects(arc.actions.iter().copied())).collect();
            if !exclude_each_other(&rivals, &mut meter)? {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// An equivalent machine that [is linearized](is_linearized()).
///
/// It keeps its registers if ε-removal and merging equal arcs are enough. Otherwise it is expanded and
/// determinized, which may take exponential space: the problem is NP-hard.
pub fn linearize(machine: &Machine, budget: Budget) -> Result<Machine, OpError> {
    let with_registers = || {
        let candidate = optimize(&simplify(&remove_epsilons(machine, budget)?, budget)?, budget)?;
        Ok::<_, OpError>(is_linearized(&candidate, budget)?.then_some(candidate))
    };
    // Expansion may fit a budget that ε-removal does not.
    if let Ok(Some(linearized)) = with_registers() {
        return Ok(linearized);
    }
    plain_minimal(machine, budget).map(|plain| plain.into_owned()).map_err(|error| error.within("linearization"))
}

fn exclude_each_other(rivals: &[Effects], meter: &mut Meter) -> Result<bool, OpError> {
    // Mostly one register tells them all apart, as in a splice, and no pairs need be tried.
    let tells_apart = |register| {
        let values: BTreeSet<_> = rivals.iter().filter_map(|rival| rival.get(register)?.required).collect();
        values.len() == rivals.len()
    };
    if rivals.first().is_some_and(|first| first.keys().any(tells_apart)) {
        return Ok(true);
    }
    for (index, one) in rivals.iter().enumerate() {
        meter.spend(index * one.len() / 8)?;
        let contradicts = |another: &Effects| {
            one.iter().any(|(register, effect)| another.get(register).is_some_and(|rival| rival.contradicts(effect)))
        };
        if !rivals[..index].iter().all(contradicts) {
            return Ok(false);
        }
    }
    Ok(true)
}
