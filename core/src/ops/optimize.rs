use super::effect::{shortest, with_values_in_alphabet};
use super::{Budget, OpError, trim};
use crate::automaton::{Arc, Machine};

/// Makes each series as short as it can be, drops the arcs whose series can never pass and those that
/// then repeat another, and trims.
pub fn optimize(machine: &Machine, budget: Budget) -> Result<Machine, OpError> {
    let mut result = with_values_in_alphabet(machine, budget, "optimization")?.into_owned();
    for state in result.states() {
        let arcs = result.arcs_mut(state);
        let optimized = |arc: &Arc| Some(Arc { actions: shortest(arc.actions.iter().copied())?, ..*arc });
        *arcs = arcs.iter().filter_map(optimized).collect();
        arcs.sort_unstable();
        arcs.dedup();
    }
    Ok(trim(&result))
}
