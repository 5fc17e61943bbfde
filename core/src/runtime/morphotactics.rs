//! A word grammar with holes for the lexicon, cut into what comes before, in and after the stem.

use super::network::{Condition, Tag};
use super::rule::topological_order;
use crate::automaton::{Action, Machine, Register, StateId, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

/// Walks recurse along a path, so its length is bounded.
const MAX_PATH_LENGTH: usize = 500;
const MAX_WALK_STEPS: usize = 5_000_000;

/// The value of a register that only the prefix knows.
pub(super) const OPEN: Symbol = Symbol::UNKNOWN;

/// A value for each register.
pub(super) type Registers = SmallVec<[Symbol; 40]>;

/// What one lexicon line gives the grammar.
#[derive(Clone, Default)]
pub(crate) struct Lexeme {
    pub registers: SmallVec<[(Register, Symbol); 16]>,
    /// The strings for each hole; a hole may stand several times.
    pub fillers: SmallVec<[(Symbol, SmallVec<[Symbol; 12]>); 6]>,
    /// Added to the upper side of every form.
    pub tags: Vec<Tag>,
}

impl Lexeme {
    pub fn get(&self, register: Register) -> Symbol {
        self.registers.iter().find(|(set, _)| *set == register).map_or(Symbol::EMPTY, |&(_, value)| value)
    }

    pub fn set(&mut self, register: Register, value: Symbol) {
        self.registers.retain(|(set, _)| *set != register);
        self.registers.push((register, value));
    }
}

/// Which symbols and registers have a meaning outside the grammar.
pub(crate) struct Vocabulary {
    pub tags: FxHashMap<Symbol, Tag>,
    pub holes: FxHashSet<Symbol>,
    /// For each register, whether the lexicon sets it.
    pub lexical: Vec<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) enum Label {
    Nothing,
    Tag(Tag),
    Letter(Symbol),
    Hole(Symbol),
}

impl Label {
    pub fn tag(&self) -> Option<Tag> {
        if let Label::Tag(tag) = self { Some(*tag) } else { None }
    }

    pub fn letter(&self) -> Option<Symbol> {
        if let Label::Letter(symbol) = self { Some(*symbol) } else { None }
    }
}

pub(super) struct WordArc {
    pub label: Label,
    pub actions: Box<[Action]>,
    pub target: StateId,
    /// It has a hole or reads a lexical register.
    lexical: bool,
    /// It has a hole or can lead to one.
    pub in_stem: bool,
}

impl WordArc {
    /// Most arcs fail at their first read, which is cheaper to see than to perform.
    #[inline]
    pub fn fails_at_once(&self, registers: &[Symbol]) -> bool {
        let Some(&Action::Read(register, value)) = self.actions.first() else { return false };
        ![value, OPEN].contains(&registers[register.0 as usize])
    }
}

/// A stretch of a path, with the registers as it leaves them.
#[derive(Clone, Default)]
pub(super) struct Stretch {
    pub labels: Vec<Label>,
    pub registers: Vec<Symbol>,
    /// Its reads of registers that were open.
    pub conditions: Vec<Condition>,
}

pub(crate) struct Morphotactics {
    pub(super) machine: Machine,
    arcs: Vec<Vec<WordArc>>,
    lexical: Vec<bool>,
    /// For each state, the registers that are read at or after it.
    live: Vec<Vec<bool>>,
    tested: FxHashSet<(Register, Symbol)>,
}

impl Morphotactics {
    /// Fails with the reason if the machine can't serve as a word grammar.
    pub fn new(machine: &Machine, vocabulary: &Vocabulary) -> Result<Morphotactics, &'static str> {
        let order = topological_order(machine, |_| true);
        if order.len() < machine.state_count() {
            return Err("has a cycle, but a lemma must have finitely many forms");
        }
        let count = machine.state_count();
        let mut grammar = Morphotactics {
            machine: machine.clone(),
            arcs: machine.states().map(|_| Vec::new()).collect(),
            lexical: vocabulary.lexical.clone(),
            live: vec![Vec::new(); count],
            tested: FxHashSet::default(),
        };
        let mut length = vec![0; count];
        for &state in order.iter().rev() {
            let mut live = vec![false; grammar.lexical.len()];
            for arc in machine.arcs(state) {
                let word_arc = grammar.word_arc(arc, vocabulary, &mut live)?;
                grammar.arcs[state.index()].push(word_arc);
                length[state.index()] = length[state.index()].max(length[arc.target.index()] + 1);
            }
            if length[state.index()] > MAX_PATH_LENGTH {
                return Err("has a path of more than 500 arcs");
            }
            grammar.live[state.index()] = live;
        }
        Ok(grammar)
    }

    fn word_arc(
        &mut self,
        arc: &crate::automaton::Arc,
        vocabulary: &Vocabulary,
        live: &mut [bool],
    ) -> Result<WordArc, &'static str> {
        let label = match arc.lower {
            _ if arc.upper != arc.lower => return Err("is a transducer; write tags and symbols side by side"),
            Symbol::IDENTITY | Symbol::UNKNOWN => return Err("accepts any symbol at all"),
            Symbol::EPSILON => Label::Nothing,
            hole if vocabulary.holes.contains(&hole) => Label::Hole(hole),
            symbol => vocabulary.tags.get(&symbol).map_or(Label::Letter(symbol), |&tag| Label::Tag(tag)),
        };
        let is_hole = matches!(label, Label::Hole(_));
        let mut lexical = is_hole;
        let mut actions = arc.actions.clone();
        for action in &mut actions {
            *action = match *action {
                Action::Compare(_) | Action::Copy(_) if is_hole => return Err("has `*` on a hole"),
                Action::Compare(register) => Action::Read(register, arc.lower),
                Action::Copy(register) => Action::Write(register, arc.lower),
                action => action,
            };
            match *action {
                Action::Write(register, _) if self.lexical[register.0 as usize] => {
                    return Err("writes a register that the lexicon sets");
                }
                Action::Read(register, value) | Action::ReadNot(register, value) => {
                    live[register.0 as usize] = true;
                    lexical |= self.lexical[register.0 as usize];
                    self.tested.insert((register, value));
                }
                _ => {}
            }
        }
        for (here, &later) in live.iter_mut().zip(&self.live[arc.target.index()]) {
            *here |= later;
        }
        let in_stem = is_hole || self.arcs(arc.target).iter().any(|next| next.in_stem);
        Ok(WordArc { label, actions, target: arc.target, lexical, in_stem })
    }

    pub(super) fn arcs(&self, state: StateId) -> &[WordArc] {
        &self.arcs[state.index()]
    }

    /// The registers at a stem's start. Lexemes that differ only in values that the grammar never
    /// asks about get the same result, and so share their walks.
    pub(super) fn stem_registers(&self, lexeme: &Lexeme) -> Vec<Symbol> {
        let initial = |&lexical: &bool| if lexical { Symbol::EMPTY } else { OPEN };
        let mut registers: Vec<Symbol> = self.lexical.iter().map(initial).collect();
        for &(register, value) in &lexeme.registers {
            let tested = self.tested.contains(&(register, value));
            registers[register.0 as usize] = if tested { value } else { Symbol::IDENTITY };
        }
        registers
    }

    /// The registers, with those that are never read again emptied.
    pub(super) fn live_registers(&self, state: StateId, registers: &[Symbol]) -> Registers {
        let keep = |(value, &live): (&mut Symbol, &bool)| *value = if live { *value } else { Symbol::EMPTY };
        let mut kept = Registers::from_slice(registers);
        kept.iter_mut().zip(&self.live[state.index()]).for_each(keep);
        kept
    }

    /// The paths from the start to where a stem begins, or `None` if there are too many.
    pub(super) fn prefixes(&self) -> Option<Vec<(StateId, Stretch)>> {
        let mut found = Vec::new();
        let empty = Stretch { registers: vec![Symbol::EMPTY; self.lexical.len()], ..Stretch::default() };
        let mut walk = Walk { grammar: self, stretch: empty, steps: 0 };
        walk.from(self.machine.start(), &|arc, _| !arc.lexical, &mut |state, stretch, _| {
            if self.arcs(state).iter().any(|arc| arc.lexical) {
                let registers = self.live_registers(state, &stretch.registers).to_vec();
                found.push((state, Stretch { registers, ..stretch.clone() }));
            }
        })?;
        Some(found)
    }

    /// All paths of a lexeme with these stem registers, or `None` if there are too many.
    pub(super) fn whole_paths(&self, registers: &[Symbol]) -> Option<Vec<Vec<Label>>> {
        let mut found = Vec::new();
        let registers = registers.iter().map(|&value| if value == OPEN { Symbol::EMPTY } else { value }).collect();
        let mut walk = Walk { grammar: self, stretch: Stretch { registers, ..Stretch::default() }, steps: 0 };
        walk.from(self.machine.start(), &|_, _| true, &mut |state, stretch, _| {
            found.extend(self.machine.is_final(state).then(|| stretch.labels.clone()));
        })?;
        Some(found)
    }

    /// The paths from a stem's start to where a suffix can begin, or `None` if there are too many.
    pub(super) fn stems(&self, entry: StateId, registers: &[Symbol]) -> Option<Vec<(StateId, Stretch)>> {
        let mut found = Vec::new();
        let stretch = Stretch { registers: registers.to_vec(), ..Stretch::default() };
        let mut walk = Walk { grammar: self, stretch, steps: 0 };
        let follow = |arc: &WordArc, depth| if depth == 0 { arc.lexical } else { arc.in_stem };
        walk.from(entry, &follow, &mut |state, stretch, depth| {
            if depth > 0 && (self.machine.is_final(state) || self.arcs(state).iter().any(|arc| !arc.in_stem)) {
                found.push((state, stretch.clone()));
            }
        })?;
        Some(found)
    }
}

/// Performs a series. A read of an open register passes, and is noted as a condition.
pub(super) fn perform(
    actions: &[Action],
    registers: &mut [Symbol],
    conditions: &mut Vec<Condition>,
    undo: &mut SmallVec<[(usize, Symbol); 4]>,
) -> bool {
    actions.iter().all(|action| {
        let (register, value, reads_equal) = match *action {
            Action::Read(register, value) => (register, value, Some(true)),
            Action::ReadNot(register, value) => (register, value, Some(false)),
            Action::Write(register, value) => (register, value, None),
            _ => return false,
        };
        let slot = register.0 as usize;
        match reads_equal {
            Some(equal) if registers[slot] != OPEN => return (registers[slot] == value) == equal,
            Some(equal) => conditions.push(Condition::new(register, value, equal)),
            None => {}
        }
        if reads_equal != Some(false) {
            undo.push((slot, std::mem::replace(&mut registers[slot], value)));
        }
        true
    })
}

struct Walk<'a> {
    grammar: &'a Morphotactics,
    stretch: Stretch,
    steps: usize,
}

impl Walk<'_> {
    fn from(
        &mut self,
        state: StateId,
        follow: &impl Fn(&WordArc, usize) -> bool,
        visit: &mut impl FnMut(StateId, &Stretch, usize),
    ) -> Option<()> {
        self.steps += 1;
        if self.steps > MAX_WALK_STEPS {
            return None;
        }
        let (depth, condition_count) = (self.stretch.labels.len(), self.stretch.conditions.len());
        visit(state, &self.stretch, depth);
        for arc in self.grammar.arcs(state).iter() {
            if !follow(arc, depth) || arc.fails_at_once(&self.stretch.registers) {
                continue;
            }
            let mut undo = SmallVec::new();
            if perform(&arc.actions, &mut self.stretch.registers, &mut self.stretch.conditions, &mut undo) {
                self.stretch.labels.push(arc.label);
                self.from(arc.target, follow, visit)?;
                self.stretch.labels.pop();
            }
            self.stretch.conditions.truncate(condition_count);
            for (slot, value) in undo.into_iter().rev() {
                self.stretch.registers[slot] = value;
            }
        }
        Some(())
    }
}
