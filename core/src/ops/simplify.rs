use super::graph::{Closure, Graph};
use super::minimize::minimal;
use super::{Budget, OpError};
use crate::automaton::Machine;
use std::borrow::Cow;

/// [`minimize`](super::minimize()), unless determinization would make the machine explode:
/// then it is only trimmed and freed of bare ε-arcs.
pub fn simplify(machine: &Machine, budget: Budget) -> Result<Machine, OpError> {
    simplified(machine, budget).map(Cow::into_owned)
}

pub(crate) fn simplified(machine: &Machine, budget: Budget) -> Result<Cow<'_, Machine>, OpError> {
    minimal(machine, budget.at_most(200_000 + 50 * machine.size()))
        .or_else(|_| without_bare_epsilons(machine, budget).map(Cow::Owned))
}

fn without_bare_epsilons(machine: &Machine, budget: Budget) -> Result<Machine, OpError> {
    let mut meter = budget.meter("ε-removal");
    let (graph, labels) = Graph::of(machine);
    let mut closure = Closure::new(&graph);
    let mut result = Graph::default();
    for state in 0..graph.arcs.len() as u32 {
        let mut arcs = Vec::new();
        let (is_final, members) = closure.gather(&[state], &mut arcs);
        meter.spend(members + arcs.len())?;
        result.arcs.push(arcs);
        result.finals.push(is_final);
    }
    result.drop_dead_ends();
    Ok(labels.machine(&result.reachable(|state| state)))
}
