use super::{Action, Register, Symbol};
use std::collections::BTreeSet;

/// A state of a [`Machine`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub(crate) u32);

impl StateId {
    /// The state's number, below [`Machine::state_count`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A transition. An automaton's arcs have the same symbol on both sides.
///
/// `*` stays in the actions only where the arc has one symbol outside the alphabet, and then means
/// that symbol. On any other arc it has been replaced by the symbol itself.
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

impl Arc {
    pub(crate) fn plain(upper: Symbol, lower: Symbol, target: StateId) -> Arc {
        Arc { upper, lower, actions: Box::default(), target }
    }

    pub(crate) fn epsilon(actions: &[Action], target: StateId) -> Arc {
        Arc { upper: Symbol::EPSILON, lower: Symbol::EPSILON, actions: actions.into(), target }
    }

    /// The same label, leading elsewhere.
    pub(crate) fn to(&self, target: StateId) -> Arc {
        Arc { target, ..self.clone() }
    }

    /// Whether the arc neither reads nor writes a symbol. It may have actions.
    pub(crate) fn is_epsilon(&self) -> bool {
        self.upper == Symbol::EPSILON && self.lower == Symbol::EPSILON
    }

    pub(crate) fn has_wildcard(&self) -> bool {
        self.upper.is_wildcard() || self.lower.is_wildcard()
    }

    pub(crate) fn has_star(&self) -> bool {
        self.actions.iter().any(|action| action.is_star())
    }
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
    /// Known to be trim, deterministic and minimal, with arcs in order. Any change clears it.
    minimal: bool,
}

impl Default for Machine {
    /// One state that is not final: the empty language.
    fn default() -> Self {
        Machine::over(BTreeSet::new())
    }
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
        self.states.get(state.index()).map_or(&[], |state| &state.arcs)
    }

    /// Whether a run may end in this state.
    pub fn is_final(&self, state: StateId) -> bool {
        self.states.get(state.index()).is_some_and(|state| state.is_final)
    }

    /// The symbols that [`Symbol::IDENTITY`] and [`Symbol::UNKNOWN`] do not stand for.
    pub fn alphabet(&self) -> &BTreeSet<Symbol> {
        &self.alphabet
    }

    /// All states.
    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.states.len() as u32).map(StateId)
    }

    /// How many arcs there are.
    pub fn arc_count(&self) -> usize {
        self.states.iter().map(|state| state.arcs.len()).sum()
    }

    /// The registers that some arc reads or writes.
    pub fn registers(&self) -> BTreeSet<Register> {
        self.all_actions().map(Action::register).collect()
    }

    /// Whether every arc has the same symbol on both sides.
    pub fn is_automaton(&self) -> bool {
        self.all_arcs().all(|arc| arc.upper == arc.lower && arc.upper != Symbol::UNKNOWN)
    }

    /// Adds a state that is not final and has no arcs.
    pub fn add_state(&mut self) -> StateId {
        self.minimal = false;
        self.states.push(State::default());
        StateId(self.states.len() as u32 - 1)
    }

    /// Says whether a run may end in this state. A state of another machine is ignored.
    pub fn set_final(&mut self, state: StateId, is_final: bool) {
        self.minimal = false;
        if let Some(state) = self.states.get_mut(state.index()) {
            state.is_final = is_final;
        }
    }

    /// The empty language over an alphabet, from which every construction starts.
    pub(crate) fn over(alphabet: BTreeSet<Symbol>) -> Machine {
        Machine { states: vec![State::default()], start: StateId(0), alphabet, minimal: false }
    }

    /// Adds an arc between existing states whose symbols the alphabet already has.
    pub(crate) fn push_arc(&mut self, from: StateId, arc: Arc) {
        self.arcs_mut(from).push(arc);
    }

    pub(crate) fn arcs_mut(&mut self, state: StateId) -> &mut Vec<Arc> {
        self.minimal = false;
        &mut self.states[state.index()].arcs
    }

    pub(crate) fn all_arcs_mut(&mut self) -> impl Iterator<Item = &mut Arc> {
        self.minimal = false;
        self.states.iter_mut().flat_map(|state| &mut state.arcs)
    }

    pub(crate) fn alphabet_mut(&mut self) -> &mut BTreeSet<Symbol> {
        &mut self.alphabet
    }

    pub(crate) fn set_start(&mut self, state: StateId) {
        self.minimal = false;
        self.start = state;
    }

    pub(crate) fn finals(&self) -> impl Iterator<Item = StateId> {
        self.states().filter(|&state| self.is_final(state))
    }

    pub(crate) fn all_arcs(&self) -> impl Iterator<Item = &Arc> {
        self.states.iter().flat_map(|state| &state.arcs)
    }

    pub(crate) fn all_actions(&self) -> impl Iterator<Item = Action> {
        self.all_arcs().flat_map(|arc| arc.actions.iter().copied())
    }

    pub(crate) fn has_actions(&self) -> bool {
        self.all_actions().next().is_some()
    }

    /// States plus arcs: what budgets count.
    pub(crate) fn size(&self) -> usize {
        self.state_count() + self.arc_count()
    }

    pub(crate) fn is_known_minimal(&self) -> bool {
        self.minimal
    }

    /// Records that the machine is trim, deterministic and minimal, and sorts its arcs.
    pub(crate) fn into_known_minimal(mut self) -> Machine {
        for state in &mut self.states {
            state.arcs.sort_unstable();
        }
        self.minimal = true;
        self
    }
}
