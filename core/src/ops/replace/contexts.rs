//! Following all contexts of a rule at once, by subset constructions made on demand.

use super::classes::{BOUNDARY, Class, Classes, Recognizers};
use super::{Context, Side};
use crate::automaton::{Interner, Machine};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::borrow::Cow;

/// The classes that a move reads on the upper tape and writes on the lower one.
pub(super) type Move = (Option<Class>, Option<Class>);

/// How far the left contexts have matched the text so far.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct History(u32);

/// A condition on the rest of the word: that it starts with the rest of one of some right contexts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Lookahead(u32);

impl Lookahead {
    pub const NEVER: Lookahead = Lookahead(0);
    const ALWAYS: Lookahead = Lookahead(u32::MAX);
}

/// What a run has assumed about the rest of the word.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Guesses {
    /// Each of these must hold.
    promised: SmallVec<[Lookahead; 4]>,
    /// This must not.
    banned: Lookahead,
}

impl Guesses {
    pub fn none() -> Guesses {
        Guesses { promised: SmallVec::new(), banned: Lookahead::NEVER }
    }

    /// Assumes that a condition holds; none if it cannot.
    pub fn promise(&mut self, condition: Lookahead) -> Option<()> {
        if let (Err(place), true) = (self.promised.binary_search(&condition), condition != Lookahead::ALWAYS) {
            self.promised.insert(place, condition);
        }
        (condition != Lookahead::NEVER).then_some(())
    }
}

/// A context: its left automaton's states, and its right automaton's start.
struct Entry {
    left_states: std::ops::Range<u32>,
    right_start: u32,
}

pub(super) struct Contexts {
    automata: Recognizers,
    /// The tape that each state of `automata` reads.
    sides: Vec<Side>,
    reads_lower: bool,
    left_starts: Vec<u32>,
    groups: Vec<Vec<Entry>>,
    sets: Interner<Vec<u32>>,
    histories: FxHashMap<(History, Move), History>,
    lookaheads: FxHashMap<(Lookahead, Move), Lookahead>,
    conditions: FxHashMap<(History, usize), Lookahead>,
    unions: FxHashMap<(Lookahead, Lookahead), Lookahead>,
    /// The members of the sets made since it was last taken, for the budget.
    pub work: usize,
}

impl Contexts {
    pub fn new() -> Contexts {
        Contexts {
            automata: Recognizers::default(),
            sides: Vec::new(),
            reads_lower: false,
            left_starts: Vec::new(),
            groups: Vec::new(),
            sets: Interner::starting_with(Vec::new()),
            histories: FxHashMap::default(),
            lookaheads: FxHashMap::default(),
            conditions: FxHashMap::default(),
            unions: FxHashMap::default(),
            work: 0,
        }
    }

    pub fn add_group(&mut self, contexts: &[Context<Cow<'_, Machine>>], sides: (Side, Side), classes: &Classes) {
        self.reads_lower |= sides != (Side::Upper, Side::Upper);
        let mut entries = Vec::new();
        for context in contexts {
            let first = self.sides.len() as u32;
            self.left_starts.push(self.automata.add(&context.left, classes));
            self.sides.resize(self.automata.state_count(), sides.0);
            let left_states = first..self.sides.len() as u32;
            let right_start = self.automata.add(&context.right, classes);
            self.sides.resize(self.automata.state_count(), sides.1);
            entries.push(Entry { left_states, right_start });
        }
        self.groups.push(entries);
    }

    /// The history at the start of a word.
    pub fn start(&mut self) -> History {
        let before = History(self.intern(self.left_starts.clone()));
        self.extend(before, (Some(BOUNDARY), Some(BOUNDARY)))
    }

    pub fn extend(&mut self, history: History, step: Move) -> History {
        let key = (history, self.relevant(step));
        if let Some(&known) = self.histories.get(&key) {
            return known;
        }
        let mut states = self.moved(history.0, step);
        states.extend(&self.left_starts);
        let extended = History(self.intern(states));
        self.histories.insert(key, extended);
        extended
    }

    /// What must follow a match that starts here, for it to be in one of a group's contexts.
    pub fn condition(&mut self, history: History, group: usize) -> Lookahead {
        if let Some(&known) = self.conditions.get(&(history, group)) {
            return known;
        }
        let matched = &self.sets[history.0];
        let holds = |entry: &&Entry| {
            let from = &matched[matched.partition_point(|&state| state < entry.left_states.start)..];
            from.iter()
                .take_while(|state| entry.left_states.contains(state))
                .any(|&state| self.automata.is_final(state))
        };
        let starts = self.groups[group].iter().filter(holds).map(|entry| entry.right_start).collect();
        let condition = self.lookahead(starts);
        self.conditions.insert((history, group), condition);
        condition
    }

    /// Assumes that a condition does not hold; none if it must.
    pub fn ban(&mut self, guesses: &mut Guesses, condition: Lookahead) -> Option<()> {
        let key = (guesses.banned, condition);
        guesses.banned = match key {
            (_, Lookahead::ALWAYS) => return None,
            (Lookahead::NEVER, only) | (only, Lookahead::NEVER) => only,
            _ if self.unions.contains_key(&key) => self.unions[&key],
            (old, new) => {
                let both = self.lookahead([&self.sets[old.0][..], &self.sets[new.0]].concat());
                self.unions.insert(key, both);
                both
            }
        };
        Some(())
    }

    /// What is left of the guesses after a move; none if it proves one wrong.
    pub fn check(&mut self, guesses: &Guesses, step: Move) -> Option<Guesses> {
        let mut left = Guesses::none();
        for &promised in &guesses.promised {
            left.promise(self.advance(promised, step))?;
        }
        left.banned = self.advance(guesses.banned, step);
        (left.banned != Lookahead::ALWAYS).then_some(left)
    }

    /// Whether all guesses are right if the word ends here.
    pub fn may_end(&mut self, guesses: &Guesses) -> bool {
        self.check(guesses, (Some(BOUNDARY), Some(BOUNDARY))).is_some_and(|left| left.promised.is_empty())
    }

    fn advance(&mut self, condition: Lookahead, step: Move) -> Lookahead {
        if condition == Lookahead::NEVER {
            return condition;
        }
        let key = (condition, self.relevant(step));
        if let Some(&known) = self.lookaheads.get(&key) {
            return known;
        }
        let advanced = self.lookahead(self.moved(condition.0, step));
        self.lookaheads.insert(key, advanced);
        advanced
    }

    fn relevant(&self, (upper, lower): Move) -> Move {
        (upper, lower.filter(|_| self.reads_lower))
    }

    fn moved(&self, set: u32, (upper, lower): Move) -> Vec<u32> {
        let step = |&state: &u32| {
            let class = if self.sides[state as usize] == Side::Upper { upper } else { lower };
            class.map_or(Some(state), |class| self.automata.step(state, class))
        };
        self.sets[set].iter().filter_map(step).collect()
    }

    fn lookahead(&mut self, states: Vec<u32>) -> Lookahead {
        if states.iter().any(|&state| self.automata.is_final(state)) {
            return Lookahead::ALWAYS;
        }
        Lookahead(self.intern(states))
    }

    fn intern(&mut self, mut states: Vec<u32>) -> u32 {
        states.sort_unstable();
        states.dedup();
        self.work += states.len() / 8;
        self.sets.intern(states)
    }
}
