//! The lazy composition of a few rules.
//!
//! The rules are the leaves of a balanced tree, and each inner node is the composition of its two
//! halves. Every node remembers the arcs that were asked of it, so a new arc of the whole
//! costs a few look-ups, and not one for each rule.

use super::pool::{Interner, Pool};
use super::rule::Rule;
use crate::automaton::{StateId, Symbol};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};
use std::ops::Range;
use std::sync::Arc;

/// Stands for the end of the input where a symbol is expected.
pub(super) const END: Symbol = Symbol::EPSILON;

/// Rules with more outputs for one symbol than this are cut off, and the composition says so.
const MAX_MOVES: usize = 4096;

/// An arc of the composition, less its input symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Move {
    /// An id for [`Composition::output`].
    pub output: u32,
    pub target: u32,
}

type Moves = SmallVec<[Move; 8]>;

enum Part {
    Rule(usize),
    Pair { first: usize, second: usize, pairs: Vec<(u32, u32)>, ids: FxHashMap<(u32, u32), u32> },
}

struct Node {
    part: Part,
    start: u32,
    known: FxHashMap<(u32, Symbol), u32>,
    moves: Pool<Move>,
}

pub(super) struct Composition {
    rules: Arc<[Rule]>,
    nodes: Vec<Node>,
    outputs: Interner<Symbol>,
    /// A remembered arc list was cut off, which spoils all later results.
    is_cut: bool,
}

impl Composition {
    pub fn new(rules: Arc<[Rule]>, range: Range<usize>) -> Composition {
        let mut composition = Composition { rules, nodes: Vec::new(), outputs: Interner::default(), is_cut: false };
        composition.add_node(range.start, range.end);
        composition
    }

    fn add_node(&mut self, from: usize, to: usize) -> usize {
        let (part, start) = match to - from {
            1 => (Part::Rule(from), self.rules[from].machine().start().0),
            count => {
                let (first, second) = (self.add_node(from, from + count / 2), self.add_node(from + count / 2, to));
                let start = (self.nodes[first].start, self.nodes[second].start);
                let ids = [(start, 0)].into_iter().collect();
                (Part::Pair { first, second, pairs: vec![start], ids }, 0)
            }
        };
        self.nodes.push(Node { part, start, known: FxHashMap::default(), moves: Pool::default() });
        self.nodes.len() - 1
    }

    pub fn start(&self) -> u32 {
        self.nodes.last().map_or(0, |root| root.start)
    }

    /// The arcs from `state` that read `symbol`; for [`END`], the ways to finish.
    #[inline]
    pub fn step(&mut self, state: u32, symbol: Symbol) -> Moves {
        self.step_node(self.nodes.len() - 1, state, symbol)
    }

    pub fn output(&self, id: u32) -> &[Symbol] {
        &self.outputs[id]
    }

    pub fn is_cut(&self) -> bool {
        self.is_cut
    }

    /// How many arcs are remembered, as a measure of memory.
    pub fn size(&self) -> usize {
        self.nodes.iter().map(|node| node.known.len()).sum()
    }

    /// Sorts, drops repeats, and cuts off what has grown without reason.
    fn settle(&mut self, items: &mut Vec<Move>) {
        items.sort_unstable();
        items.dedup();
        self.is_cut |= items.len() > MAX_MOVES;
        items.truncate(MAX_MOVES);
    }

    fn step_node(&mut self, node: usize, state: u32, symbol: Symbol) -> Moves {
        let moves = self.moves(node, state, symbol);
        Moves::from_slice(&self.nodes[node].moves[moves])
    }

    /// An id into the node's `moves`.
    #[inline]
    fn moves(&mut self, node: usize, state: u32, symbol: Symbol) -> u32 {
        match self.nodes[node].known.get(&(state, symbol)) {
            Some(&id) => id,
            None => self.learn(node, state, symbol),
        }
    }

    #[cold]
    fn learn(&mut self, node: usize, state: u32, symbol: Symbol) -> u32 {
        let input = (symbol != END).then_some(symbol);
        let mut found = Vec::new();
        match self.nodes[node].part {
            Part::Rule(rule) => self.rules[rule].moves(StateId(state), input, &mut |output, target| {
                found.push(Move { output: self.outputs.intern(output), target: input.map_or(0, |_| target.0) });
            }),
            Part::Pair { first, second, ref pairs, .. } => {
                let (first_state, second_state) = pairs[state as usize];
                for early in self.step_node(first, first_state, symbol) {
                    for late in self.feed(second, second_state, early.output, input.is_none()) {
                        let target = input.map_or(0, |_| self.pair(node, (early.target, late.target)));
                        found.push(Move { output: late.output, target });
                    }
                }
            }
        }
        self.settle(&mut found);
        let Node { known, moves, .. } = &mut self.nodes[node];
        *known.entry((state, symbol)).or_insert(moves.push(found))
    }

    /// Runs a node over a string that another wrote.
    fn feed(&mut self, node: usize, state: u32, string: u32, then_end: bool) -> Moves {
        let mut input = SmallVec::<[Symbol; 8]>::from_slice(&self.outputs[string]);
        input.extend(then_end.then_some(END));
        let Some((&first, rest)) = input.split_first() else {
            return smallvec![Move { output: 0, target: state }];
        };
        let mut runs = self.step_node(node, state, first);
        for &symbol in rest {
            let mut next = Vec::new();
            for run in runs {
                for step in self.step_node(node, run.target, symbol) {
                    let joined = [self.output(run.output), self.output(step.output)].concat();
                    next.push(Move { output: self.outputs.intern(&joined), target: step.target });
                }
            }
            self.settle(&mut next);
            runs = Moves::from_vec(next);
        }
        runs
    }

    fn pair(&mut self, node: usize, pair: (u32, u32)) -> u32 {
        let Part::Pair { pairs, ids, .. } = &mut self.nodes[node].part else {
            return 0;
        };
        *ids.entry(pair).or_insert_with(|| {
            pairs.push(pair);
            pairs.len() as u32 - 1
        })
    }
}
