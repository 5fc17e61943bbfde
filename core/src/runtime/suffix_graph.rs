//! What can follow a stem, as graphs in which equal futures are one node.
//!
//! Hundreds of rule states meet each paradigm, but few of them change it. Sharing nodes finds that
//! out without listing the paradigm's paths for each state.

use super::composition::{Composition, END};
use super::morphotactics::{Label, Morphotactics, Registers, perform};
use super::network::{Condition, Tag};
use super::pool::Interner;
use crate::automaton::{StateId, Symbol};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// The node without a future.
pub(super) const DEAD: u32 = 0;
/// The target of the edge that ends a word.
const DONE: u32 = u32::MAX;
const ENDING: Edge = Edge { label: Label::Nothing, conditions: 0, target: DONE };

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Edge {
    label: Label,
    conditions: u32,
    target: u32,
}

/// One path through a node.
#[derive(Default)]
pub(super) struct Suffix {
    pub symbols: Vec<Symbol>,
    pub tags: Vec<Tag>,
    pub conditions: Vec<Condition>,
}

#[derive(Default)]
pub(super) struct SuffixGraph {
    conditions: Interner<Condition>,
    nodes: Interner<Edge>,
    known_underlying: FxHashMap<(StateId, Registers), u32>,
    known_compositions: FxHashMap<(u32, u32, u32), u32>,
    known_unions: FxHashMap<(u32, u32), u32>,
}

impl SuffixGraph {
    /// The grammar's paths from `state` to the word's end that the registers allow.
    pub fn underlying(&mut self, grammar: &Morphotactics, state: StateId, registers: &[Symbol]) -> u32 {
        let key = (state, grammar.live_registers(state, registers));
        if let Some(&node) = self.known_underlying.get(&key) {
            return node;
        }
        let mut edges = Vec::from_iter(grammar.machine.is_final(state).then_some(ENDING));
        for arc in grammar.arcs(state).iter().filter(|arc| !arc.in_stem && !arc.fails_at_once(&key.1)) {
            let (mut registers, mut conditions) = (Registers::from_slice(&key.1), Vec::new());
            if perform(&arc.actions, &mut registers, &mut conditions, &mut SmallVec::new()) {
                let target = self.underlying(grammar, arc.target, &registers);
                let conditions = self.conditions.intern(&conditions);
                self.push_edge(&mut edges, Edge { label: arc.label, conditions, target });
            }
        }
        let node = self.nodes.intern_set(edges);
        self.known_underlying.insert(key, node);
        node
    }

    /// The node with the paths of both.
    pub fn unite(&mut self, a: u32, b: u32) -> u32 {
        let nodes = &mut self.nodes;
        *self.known_unions.entry((a, b)).or_insert_with(|| nodes.intern_set([&nodes[a], &nodes[b]].concat()))
    }

    /// What the rules of one stage, which are in `state`, make of a node.
    #[inline]
    pub fn compose(&mut self, node: u32, stage: u32, rules: &mut Composition, state: u32) -> u32 {
        match self.known_compositions.get(&(node, stage, state)) {
            Some(&node) => node,
            None => self.learn(node, stage, rules, state),
        }
    }

    fn learn(&mut self, node: u32, stage: u32, rules: &mut Composition, state: u32) -> u32 {
        let mut edges = Vec::new();
        for position in 0..self.nodes[node].len() {
            let edge = self.nodes[node][position];
            match edge.label {
                _ if edge == ENDING => {
                    let end = self.nodes.intern(&[ENDING]);
                    for step in rules.step(state, END) {
                        self.push_string(&mut edges, 0, rules.output(step.output), end);
                    }
                }
                Label::Letter(symbol) => {
                    for step in rules.step(state, symbol) {
                        let target = self.compose(edge.target, stage, rules, step.target);
                        self.push_string(&mut edges, edge.conditions, rules.output(step.output), target);
                    }
                }
                _ => {
                    let target = self.compose(edge.target, stage, rules, state);
                    self.push_edge(&mut edges, Edge { target, ..edge });
                }
            }
        }
        let composed = self.nodes.intern_set(edges);
        self.known_compositions.insert((node, stage, state), composed);
        composed
    }

    fn push_edge(&self, edges: &mut Vec<Edge>, edge: Edge) {
        match edge {
            Edge { target: DEAD, .. } => {}
            Edge { label: Label::Nothing, conditions: 0, target } => edges.extend(&self.nodes[target]),
            _ => edges.push(edge),
        }
    }

    fn push_string(&mut self, edges: &mut Vec<Edge>, conditions: u32, string: &[Symbol], mut target: u32) {
        if target == DEAD {
            return;
        }
        for &symbol in string.iter().skip(1).rev() {
            target = self.nodes.intern(&[Edge { label: Label::Letter(symbol), conditions: 0, target }]);
        }
        let label = string.first().map_or(Label::Nothing, |&symbol| Label::Letter(symbol));
        self.push_edge(edges, Edge { label, conditions, target });
    }

    /// Visits the paths of a node, each appended to `path`, while `visit` returns true.
    pub fn for_each_suffix(&self, node: u32, path: &mut Suffix, visit: &mut impl FnMut(&Suffix) -> bool) -> bool {
        if node == DONE {
            return visit(path);
        }
        let lengths = (path.symbols.len(), path.tags.len(), path.conditions.len());
        self.nodes[node].iter().all(|edge| {
            path.symbols.extend(edge.label.letter());
            path.tags.extend(edge.label.tag());
            path.conditions.extend(&self.conditions[edge.conditions]);
            let go_on = self.for_each_suffix(edge.target, path, visit);
            path.symbols.truncate(lengths.0);
            path.tags.truncate(lengths.1);
            path.conditions.truncate(lengths.2);
            go_on
        })
    }

    /// How many results are remembered, as a measure of memory.
    pub fn size(&self) -> usize {
        self.known_compositions.len() + self.known_underlying.len()
    }
}
