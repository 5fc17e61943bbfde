use super::{Action, Symbol};
use std::collections::BTreeSet;

/// A state of a [`Machine`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub(crate) u32);

impl StateId {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A transition. An automaton's arcs have the same symbol on both sides.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Arc {
    /// The lexical side, which `apply down` reads.
    pub upper: Symbol,
    /// The surface side, which `apply up` reads.
    pub lower: Symbol,
    /// Performed in order; the arc is taken only if all pass.
    pub actions: Box<[Action]>,
    /// Where the arc leads.
    pub target: StateId,
}

#[derive(Clone, Debug, Default)]
struct State {
    arcs: Vec<Arc>,
    is_final: bool,
}

/// A finite-state registered automaton or transducer.
#[derive(Clone, Debug)]
pub struct Machine {
    states: Vec<State>,
    start: StateId,
    alphabet: BTreeSet<Symbol>,
}

impl Machine {
    /// The initial state.
    pub fn start(&self) -> StateId {
        self.start
    }

    /// How many states there are.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    /// The arcs that leave a state.
    pub fn arcs(&self, state: StateId) -> &[Arc] {
        self.states
            .get(state.index())
            .map_or(&[], |state| &state.arcs)
    }

    /// Whether a run may end in this state.
    pub fn is_final(&self, state: StateId) -> bool {
        self.states
            .get(state.index())
            .is_some_and(|state| state.is_final)
    }

    /// The symbols that [`Symbol::IDENTITY`] and [`Symbol::UNKNOWN`] do not stand for.
    pub fn alphabet(&self) -> &BTreeSet<Symbol> {
        &self.alphabet
    }
}
