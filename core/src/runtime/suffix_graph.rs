//! What can follow a stem, as graphs in which equal futures are one node.
//!
//! Thousands of rule states meet each paradigm, but few of them change it. Sharing nodes finds that
//! out without listing the paradigm's paths for each state.

use super::cascade::{Cascade, END};
use super::morphotactics::{Label, Morphotactics, perform};
use super::network::{Condition, Tag};
use super::pool::Interner;
use crate::automaton::{StateId, Symbol};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// The node without a future.
pub(super) const DEAD: u32 = 0;
/// The target of an edge that ends the word.
const DONE: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct UnderlyingEdge {
    label: Label,
    conditions: u32,
    target: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct SurfaceEdge {
    tag: Option<Tag>,
    conditions: u32,
    output: u32,
    target: u32,
}

/// One path through a surface node.
#[derive(Default)]
pub(super) struct Suffix {
    pub symbols: Vec<Symbol>,
    pub tags: Vec<Tag>,
    pub conditions: Vec<Condition>,
}

#[derive(Default)]
pub(super) struct SuffixGraph {
    conditions: Interner<Condition>,
    underlying: Interner<UnderlyingEdge>,
    known_underlying: FxHashMap<(StateId, Vec<Symbol>), u32>,
    surface: Interner<SurfaceEdge>,
    known_surface: FxHashMap<(u32, u32), u32>,
}

impl SuffixGraph {
    /// The grammar's paths from `state` to the word's end that the registers allow.
    pub fn underlying(&mut self, grammar: &Morphotactics, state: StateId, registers: &[Symbol]) -> u32 {
        let key = (state, grammar.live_registers(state, registers));
        if let Some(&node) = self.known_underlying.get(&key) {
            return node;
        }
        let mut edges = Vec::new();
        if grammar.machine.is_final(state) {
            edges.push(UnderlyingEdge { label: Label::Nothing, conditions: 0, target: DONE });
        }
        for arc in grammar.arcs(state).iter().filter(|arc| !arc.in_stem) {
            let (mut registers, mut conditions) = (key.1.clone(), Vec::new());
            if !perform(&arc.actions, &mut registers, &mut conditions, &mut SmallVec::new()) {
                continue;
            }
            match self.underlying(grammar, arc.target, &registers) {
                DEAD => {}
                target if arc.label == Label::Nothing && conditions.is_empty() => {
                    edges.extend(&self.underlying[target])
                }
                target => {
                    edges.push(UnderlyingEdge {
                        label: arc.label,
                        conditions: self.conditions.intern(&conditions),
                        target,
                    });
                }
            }
        }
        let node = self.underlying.intern_set(edges);
        self.known_underlying.insert(key, node);
        node
    }

    /// The node with the paths of both.
    pub fn unite_underlying(&mut self, a: u32, b: u32) -> u32 {
        self.underlying.intern_set([&self.underlying[a], &self.underlying[b]].concat())
    }

    /// An underlying node composed with the rules, which are in `state`.
    pub fn surface(&mut self, rules: &mut Cascade, node: u32, state: u32) -> u32 {
        if let Some(&node) = self.known_surface.get(&(node, state)) {
            return node;
        }
        let mut edges = Vec::new();
        for position in 0..self.underlying[node].len() {
            let UnderlyingEdge { label, conditions, target } = self.underlying[node][position];
            let edge = |tag, output, target| SurfaceEdge { tag, conditions, output, target };
            match label {
                _ if target == DONE => {
                    edges.extend(rules.step(state, END).iter().map(|end| edge(None, end.output, DONE)))
                }
                Label::Letter(symbol) => {
                    for step in rules.step(state, symbol) {
                        edges.push(edge(None, step.output, self.surface(rules, target, step.target)));
                    }
                }
                Label::Tag(tag) => edges.push(edge(Some(tag), 0, self.surface(rules, target, state))),
                Label::Nothing | Label::Hole(_) => edges.push(edge(None, 0, self.surface(rules, target, state))),
            }
        }
        edges.retain(|edge| edge.target != DEAD);
        let surface = self.surface.intern_set(edges);
        self.known_surface.insert((node, state), surface);
        surface
    }

    /// Visits the paths of a surface node, each appended to `path`, while `visit` returns true.
    pub fn for_each_suffix(
        &self,
        rules: &Cascade,
        node: u32,
        path: &mut Suffix,
        visit: &mut impl FnMut(&Suffix) -> bool,
    ) -> bool {
        if node == DONE {
            return visit(path);
        }
        let lengths = (path.symbols.len(), path.tags.len(), path.conditions.len());
        self.surface[node].iter().all(|edge| {
            path.symbols.extend(rules.output(edge.output));
            path.tags.extend(edge.tag);
            path.conditions.extend(&self.conditions[edge.conditions]);
            let go_on = self.for_each_suffix(rules, edge.target, path, visit);
            path.symbols.truncate(lengths.0);
            path.tags.truncate(lengths.1);
            path.conditions.truncate(lengths.2);
            go_on
        })
    }
}
