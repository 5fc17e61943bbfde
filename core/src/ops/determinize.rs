use super::error::Meter;
use super::graph::{Closure, Graph};
use super::{Budget, OpError};
use crate::automaton::{Interner, Machine};
use smallvec::{SmallVec, smallvec};

/// The subset construction, with an arc's symbols and actions taken as one label.
///
/// The result is trim and has no bare ε-arcs. For a plain automaton it is the usual DFA.
pub fn determinize(machine: &Machine, budget: Budget) -> Result<Machine, OpError> {
    let (graph, labels) = Graph::of(machine);
    Ok(labels.machine(&subsets(graph, &mut budget.meter("determinization"))?))
}

pub(super) fn subsets(mut graph: Graph, meter: &mut Meter) -> Result<Graph, OpError> {
    graph.drop_dead_ends();
    let mut closure = Closure::new(&graph);
    // Sets are kept before their ε-closure, which is then taken once a set and not once an arc.
    let mut sets: Interner<SmallVec<[u32; 4]>> = Interner::starting_with(smallvec![0]);
    let mut result = Graph::default();
    let mut arcs = Vec::new();
    while let Some(set) = sets.get(result.arcs.len() as u32) {
        let (is_final, members) = closure.gather(set, &mut arcs);
        meter.spend(members + arcs.len())?;
        let merged = arcs
            .chunk_by(|a, b| a.0 == b.0)
            .map(|same| (same[0].0, sets.intern(same.iter().map(|&(_, target)| target).collect())));
        result.arcs.push(merged.collect());
        result.finals.push(is_final);
    }
    Ok(result)
}
