use super::graph::Graph;
use crate::automaton::Machine;

/// Drops the states and arcs that lie on no path from the start to a final state.
/// Whether the actions on a path can all pass is not asked: that is NP-complete.
pub fn trim(machine: &Machine) -> Machine {
    let (mut graph, labels) = Graph::of(machine);
    graph.drop_dead_ends();
    labels.machine(&graph.reachable(|state| state))
}
