//! Machines with each label reduced to a number, which is all that determinization and minimization see.

use crate::automaton::{Action, Arc, Interner, Machine, StateId, Symbol};

/// The label of a bare ε-arc.
pub(super) const EPSILON: u32 = 0;

/// State 0 is the start.
#[derive(Default)]
pub(super) struct Graph {
    /// For each state, the label and target of its arcs.
    pub arcs: Vec<Vec<(u32, u32)>>,
    pub finals: Vec<bool>,
}

/// What the numbers on a graph's arcs stand for.
pub(super) struct Labels<'a> {
    machine: &'a Machine,
    labels: Interner<(Symbol, Symbol, &'a [Action])>,
}

impl Graph {
    pub fn of(machine: &Machine) -> (Graph, Labels<'_>) {
        let mut labels = Interner::starting_with((Symbol::EPSILON, Symbol::EPSILON, &[][..]));
        // Swapping two numbers puts the start first.
        let swapped = |state: StateId| match state {
            StateId(0) => machine.start(),
            _ if state == machine.start() => StateId(0),
            _ => state,
        };
        let mut graph = Graph::default();
        for state in machine.states().map(swapped) {
            let arcs = machine.arcs(state).iter();
            graph.arcs.push(
                arcs.map(|arc| (labels.intern((arc.upper, arc.lower, &arc.actions)), swapped(arc.target).0)).collect(),
            );
            graph.finals.push(machine.is_final(state));
        }
        (graph, Labels { machine, labels })
    }

    /// Drops the arcs into states from which no final state can be reached.
    pub fn drop_dead_ends(&mut self) {
        let mut sources = vec![Vec::new(); self.arcs.len()];
        for (source, arcs) in self.arcs.iter().enumerate() {
            for &(_, target) in arcs {
                let sources = &mut sources[target as usize];
                if sources.last() != Some(&source) {
                    sources.push(source);
                }
            }
        }
        let mut alive = self.finals.clone();
        let mut pending: Vec<usize> = (0..alive.len()).filter(|&state| alive[state]).collect();
        while let Some(state) = pending.pop() {
            pending.extend(sources[state].iter().filter(|&&source| !std::mem::replace(&mut alive[source], true)));
        }
        for arcs in &mut self.arcs {
            arcs.retain(|&(_, target)| alive[target as usize]);
        }
    }

    /// The part that the start reaches, where each state is replaced by its representative.
    pub fn reachable(&self, representative: impl Fn(u32) -> u32) -> Graph {
        let mut numbers = vec![None; self.arcs.len()];
        let mut order = vec![representative(0)];
        numbers[order[0] as usize] = Some(0);
        let mut graph = Graph::default();
        while let Some(&state) = order.get(graph.arcs.len()) {
            let renumbered = self.arcs[state as usize].iter().map(|&(label, target)| {
                let target = representative(target);
                let number = numbers[target as usize].get_or_insert_with(|| {
                    order.push(target);
                    order.len() as u32 - 1
                });
                (label, *number)
            });
            graph.arcs.push(renumbered.collect());
            graph.finals.push(self.finals[state as usize]);
        }
        graph
    }

    /// Fills an empty machine with the states, and with the arcs that `spell` makes of each label.
    pub fn spell_into(&self, mut machine: Machine, spell: impl Fn(u32, StateId, &mut Vec<Arc>)) -> Machine {
        for (index, arcs) in self.arcs.iter().enumerate() {
            let state = if index == 0 { machine.start() } else { machine.add_state() };
            machine.set_final(state, self.finals[index]);
            let spelled = machine.arcs_mut(state);
            spelled.reserve_exact(arcs.len());
            arcs.iter().for_each(|&(label, target)| spell(label, StateId(target), spelled));
        }
        machine
    }
}

impl Labels<'_> {
    pub fn machine(&self, graph: &Graph) -> Machine {
        graph.spell_into(Machine::over(self.machine.alphabet().clone()), |label, target, arcs| {
            let (upper, lower, actions) = self.labels[label];
            arcs.push(Arc { upper, lower, actions: actions.into(), target });
        })
    }
}

/// Follows bare ε-arcs, reusing its marks from one call to the next.
pub(super) struct Closure<'a> {
    graph: &'a Graph,
    marked: Vec<bool>,
    states: Vec<u32>,
}

impl<'a> Closure<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        Closure { graph, marked: vec![false; graph.arcs.len()], states: Vec::new() }
    }

    /// Puts in `arcs`, sorted, the other arcs of all states that ε-arcs lead to from the distinct
    /// states `seeds`. Returns whether one of the states is final, and how many there are.
    pub fn gather(&mut self, seeds: &[u32], arcs: &mut Vec<(u32, u32)>) -> (bool, usize) {
        arcs.clear();
        self.states.clear();
        self.states.extend(seeds);
        seeds.iter().for_each(|&seed| self.marked[seed as usize] = true);
        let mut next = 0;
        while let Some(&state) = self.states.get(next) {
            next += 1;
            for &(label, target) in &self.graph.arcs[state as usize] {
                if label != EPSILON {
                    arcs.push((label, target));
                } else if !std::mem::replace(&mut self.marked[target as usize], true) {
                    self.states.push(target);
                }
            }
        }
        self.states.iter().for_each(|&state| self.marked[state as usize] = false);
        arcs.sort_unstable();
        arcs.dedup();
        (self.states.iter().any(|&state| self.graph.finals[state as usize]), next)
    }
}
