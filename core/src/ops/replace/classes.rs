//! Classes of symbols that no operand of a rule tells apart.

use crate::automaton::{Arc, Interner, Machine, StateId, Symbol};
use crate::ops::OpError;
use crate::ops::determinize::subsets;
use crate::ops::error::Meter;
use crate::ops::explore::one_sided;
use crate::ops::graph::Graph;
use crate::ops::minimize::merge_equivalent;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

pub(super) type Class = u32;

/// The class of `.#.` alone.
pub(super) const BOUNDARY: Class = 0;
/// The class of the symbols outside the alphabet.
const FOREIGN: Class = 1;

/// What an arc over classes reads, if anything, and what it writes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Label {
    pub input: Option<Class>,
    pub output: Output,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Output {
    /// The symbol that was read.
    Same,
    /// This symbol, ε or an unknown one, whichever member of the class was read.
    Fixed(Symbol),
}

impl Label {
    pub const EPSILON: Label = Label { input: None, output: Output::Fixed(Symbol::EPSILON) };

    pub fn copying(class: Class) -> Label {
        Label { input: Some(class), output: Output::Same }
    }
}

impl Output {
    fn of(arc: &Arc) -> Output {
        if arc.upper == arc.lower && arc.upper != Symbol::UNKNOWN { Output::Same } else { Output::Fixed(arc.lower) }
    }
}

pub(super) struct Classes {
    alphabet: BTreeSet<Symbol>,
    class_of: FxHashMap<Symbol, Class>,
    members: Vec<Vec<Symbol>>,
}

impl Classes {
    pub fn of(operands: &[&Machine], alphabet: BTreeSet<Symbol>) -> Classes {
        // A symbol's signature is the list of the arcs that read it, kept as a node of a trie.
        let mut signatures = Interner::starting_with(None);
        let mut signature_of: FxHashMap<Symbol, u32> = alphabet.iter().map(|&symbol| (symbol, 0)).collect();
        for (index, operand) in operands.iter().enumerate() {
            let operand = operand.widened(&alphabet);
            for state in operand.states() {
                for arc in operand.arcs(state) {
                    if let Some(signature) = signature_of.get_mut(&arc.upper) {
                        *signature = signatures.intern(Some((*signature, index, state, Output::of(arc), arc.target)));
                    }
                }
            }
        }
        let mut members = vec![vec![Symbol::BOUNDARY], vec![Symbol::IDENTITY]];
        let mut class_of = FxHashMap::from_iter([
            (Symbol::BOUNDARY, BOUNDARY),
            (Symbol::IDENTITY, FOREIGN),
            (Symbol::UNKNOWN, FOREIGN),
        ]);
        let mut class_with = FxHashMap::default();
        for &symbol in &alphabet {
            let class = *class_with.entry(signature_of[&symbol]).or_insert_with(|| {
                members.push(Vec::new());
                members.len() - 1
            });
            members[class].push(symbol);
            class_of.insert(symbol, class as Class);
        }
        Classes { alphabet, class_of, members }
    }

    /// The classes that a word can hold: all but the boundary.
    pub fn in_words(&self) -> std::ops::Range<Class> {
        FOREIGN..self.members.len() as Class
    }

    /// The class of what an arc writes, unless that is ε.
    pub fn written(&self, label: Label) -> Option<Class> {
        match label.output {
            Output::Same => label.input,
            Output::Fixed(symbol) => self.class_of.get(&symbol).copied(),
        }
    }

    /// The arcs of each state of an operand, one for each class.
    pub fn arcs(&self, operand: &Machine) -> Vec<Vec<(Label, u32)>> {
        let operand = operand.widened(&self.alphabet);
        let over_class = |arc: &Arc| {
            let input = self.class_of.get(&arc.upper).copied();
            let represents = input.is_none_or(|class| class == FOREIGN || self.members[class as usize][0] == arc.upper);
            represents.then(|| (Label { input, output: Output::of(arc) }, arc.target.0))
        };
        operand.states().map(|state| operand.arcs(state).iter().filter_map(over_class).collect()).collect()
    }

    /// The minimal machine over the alphabet for a graph over classes.
    pub fn machine(&self, graph: Graph, labels: &Interner<Label>, meter: &mut Meter) -> Result<Machine, OpError> {
        let graph = merge_equivalent(&subsets(graph, meter)?);
        let inputs =
            |label: u32| labels[label].input.map_or(&[Symbol::EPSILON][..], |class| &self.members[class as usize]);
        meter.spend(graph.arcs.iter().flatten().map(|&(label, _)| inputs(label).len()).sum())?;
        let spell = |label: u32, target: StateId, arcs: &mut Vec<Arc>| {
            arcs.extend(inputs(label).iter().map(|&input| match labels[label].output {
                Output::Same => Arc::plain(input, input, target),
                Output::Fixed(output) => Arc::plain(one_sided(input), output, target),
            }));
        };
        Ok(graph.spell_into(Machine::over(self.alphabet.clone()), spell).into_known_minimal())
    }
}

/// Deterministic automata over classes, with their states numbered in one sequence.
#[derive(Default)]
pub(super) struct Recognizers {
    /// For each state, its arcs in the order of their classes.
    arcs: Vec<Vec<(Class, u32)>>,
    finals: Vec<bool>,
}

impl Recognizers {
    /// Adds a deterministic automaton, and returns its start.
    pub fn add(&mut self, automaton: &Machine, classes: &Classes) -> u32 {
        let offset = self.arcs.len() as u32;
        for arcs in classes.arcs(automaton) {
            let mut arcs: Vec<_> =
                arcs.iter().filter_map(|(label, target)| Some((label.input?, target + offset))).collect();
            arcs.sort_unstable();
            self.arcs.push(arcs);
        }
        self.finals.extend(automaton.states().map(|state| automaton.is_final(state)));
        offset + automaton.start().0
    }

    pub fn step(&self, state: u32, class: Class) -> Option<u32> {
        let arcs = &self.arcs[state as usize];
        arcs.binary_search_by_key(&class, |arc| arc.0).ok().map(|index| arcs[index].1)
    }

    pub fn is_final(&self, state: u32) -> bool {
        self.finals[state as usize]
    }

    pub fn can_move(&self, state: u32) -> bool {
        !self.arcs[state as usize].is_empty()
    }

    pub fn state_count(&self) -> usize {
        self.arcs.len()
    }
}
