//! Minimization of a partial DFA by refining its states and its arcs in turn, in O(m log n)
//! (Valmari and Lehtinen, 2008).

use super::determinize::subsets;
use super::graph::Graph;
use super::{Budget, OpError};
use crate::automaton::Machine;
use std::borrow::Cow;

/// Determinizes and minimizes, with an arc's symbols and actions taken as one label.
///
/// For a plain automaton the result is the minimal DFA. Registers are left as they are: to find the
/// smallest registered machine is NP-hard.
pub fn minimize(machine: &Machine, budget: Budget) -> Result<Machine, OpError> {
    minimal(machine, budget).map(Cow::into_owned)
}

/// [`minimize`], without a copy of a machine that is known to be minimal.
pub(crate) fn minimal(machine: &Machine, budget: Budget) -> Result<Cow<'_, Machine>, OpError> {
    if machine.is_known_minimal() {
        return Ok(Cow::Borrowed(machine));
    }
    let (graph, labels) = Graph::of(machine);
    let graph = merge_equivalent(&subsets(graph, &mut budget.meter("determinization"))?);
    Ok(Cow::Owned(labels.machine(&graph).into_known_minimal()))
}

/// The minimal form of a trim, deterministic graph.
pub(super) fn merge_equivalent(graph: &Graph) -> Graph {
    // Each arc as its target, source and label, with those into one state side by side.
    let mut arcs: Vec<(u32, u32, u32)> = Vec::new();
    for (source, leaving) in graph.arcs.iter().enumerate() {
        arcs.extend(leaving.iter().map(|&(label, target)| (target, source as u32, label)));
    }
    arcs.sort_unstable_by_key(|arc| arc.0);
    let first_into: Vec<u32> =
        (0..=graph.arcs.len() as u32).map(|state| arcs.partition_point(|arc| arc.0 < state) as u32).collect();

    let mut blocks = Partition::by_key(graph.arcs.len(), |state| u32::from(graph.finals[state as usize]));
    let mut cords = Partition::by_key(arcs.len(), |arc| arcs[arc as usize].2);
    let (mut block, mut cord) = (1, 0);
    while cord < cords.sets.len() {
        cords.members(cord).iter().for_each(|&arc| blocks.mark(arcs[arc as usize].1));
        blocks.split();
        cord += 1;
        while block < blocks.sets.len() {
            for &state in blocks.members(block) {
                (first_into[state as usize]..first_into[state as usize + 1]).for_each(|arc| cords.mark(arc));
            }
            cords.split();
            block += 1;
        }
    }
    graph.reachable(|state| blocks.members(blocks.set_of[state as usize] as usize)[0])
}

/// A stretch of `Partition::elements` whose first `marked` members are marked.
#[derive(Clone, Copy)]
struct Set {
    start: usize,
    end: usize,
    marked: usize,
}

struct Partition {
    elements: Vec<u32>,
    place_of: Vec<u32>,
    set_of: Vec<u32>,
    sets: Vec<Set>,
    touched: Vec<u32>,
}

impl Partition {
    fn by_key(count: usize, key: impl Fn(u32) -> u32) -> Partition {
        let mut elements: Vec<u32> = (0..count as u32).collect();
        elements.sort_unstable_by_key(|&element| key(element));
        let (mut place_of, mut set_of, mut sets) = (vec![0; count], vec![0; count], Vec::new());
        let mut start = 0;
        for members in elements.chunk_by(|&a, &b| key(a) == key(b)) {
            for (offset, &element) in members.iter().enumerate() {
                place_of[element as usize] = (start + offset) as u32;
                set_of[element as usize] = sets.len() as u32;
            }
            sets.push(Set { start, end: start + members.len(), marked: 0 });
            start += members.len();
        }
        Partition { elements, place_of, set_of, sets, touched: Vec::new() }
    }

    fn members(&self, set: usize) -> &[u32] {
        &self.elements[self.sets[set].start..self.sets[set].end]
    }

    /// Marks an element that is not yet marked.
    fn mark(&mut self, element: u32) {
        let index = self.set_of[element as usize];
        let set = &mut self.sets[index as usize];
        let (from, to) = (self.place_of[element as usize], set.start + set.marked);
        self.place_of[self.elements[to] as usize] = from;
        self.place_of[element as usize] = to as u32;
        self.elements.swap(from as usize, to);
        if set.marked == 0 {
            self.touched.push(index);
        }
        set.marked += 1;
    }

    /// Parts the marked members of each set from the others; the smaller part becomes the new set.
    fn split(&mut self) {
        while let Some(index) = self.touched.pop() {
            let set = &mut self.sets[index as usize];
            let middle = set.start + std::mem::take(&mut set.marked);
            if middle == set.end {
                continue;
            }
            let mut part = *set;
            if middle - set.start <= set.end - middle {
                (part.end, set.start) = (middle, middle);
            } else {
                (part.start, set.end) = (middle, middle);
            }
            for &element in &self.elements[part.start..part.end] {
                self.set_of[element as usize] = self.sets.len() as u32;
            }
            self.sets.push(part);
        }
    }
}
