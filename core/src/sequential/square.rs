//! All pairs of runs on one input: the thesis's `T⁻¹ × T` (section 4.2).

use super::Refusal;
use super::graph::{Graph, Step, Word, reversed, shortest_path};
use crate::automaton::Interner;
use crate::ops::Budget;

/// Two steps on the same letter.
pub(super) type Move<'a> = [&'a Step; 2];

/// Node 0 is the start, paired with itself.
pub(super) struct Square<'a> {
    pub graph: &'a Graph,
    pairs: Interner<[u32; 2]>,
    moves: Vec<Vec<(Move<'a>, u32)>>,
    pub sources: Vec<Vec<u32>>,
}

impl<'a> Square<'a> {
    pub fn of(graph: &'a Graph, budget: Budget) -> Result<Square<'a>, Refusal> {
        let mut meter = budget.meter("pairing the runs");
        let mut pairs = Interner::starting_with([0, 0]);
        let mut moves: Vec<Vec<(Move, u32)>> = Vec::new();
        while let Some(&[first, second]) = pairs.get(moves.len() as u32) {
            let mut leaving = Vec::new();
            for step in graph.steps(first) {
                let partners = graph.reading(second, step.input);
                meter.spend(partners.len())?;
                leaving.extend(partners.iter().map(|other| ([step, other], pairs.intern([step.target, other.target]))));
            }
            meter.spend(1 + graph.steps(first).len() / 16)?;
            moves.push(leaving);
        }
        let sources = reversed(moves.len(), |node| moves[node as usize].iter().map(|&(_, target)| target));
        Ok(Square { graph, pairs, moves, sources })
    }

    pub fn len(&self) -> usize {
        self.moves.len()
    }

    pub fn moves(&self, node: u32) -> &[(Move<'a>, u32)] {
        &self.moves[node as usize]
    }

    /// What the two runs write at the end mark, if both may end here.
    pub fn endings(&self, node: u32) -> Option<(&'a Word, &'a Word)> {
        let [first, second] = self.pairs[node];
        self.graph.ending(first).zip(self.graph.ending(second))
    }

    /// The shortest path from a node to one that `is_goal`, which must exist.
    pub fn path(&self, from: u32, is_goal: impl Fn(u32) -> bool) -> Vec<Move<'a>> {
        shortest_path(from, |node| self.moves(node).iter().copied(), is_goal)
    }
}

/// The two runs that a path stands for.
pub(super) fn runs<'a>(path: &[Move<'a>]) -> [Vec<&'a Step>; 2] {
    [0, 1].map(|side| path.iter().map(|steps| steps[side]).collect())
}
