//! The twins property: no cycle of the square changes the delay with which it is entered (section 4.5).

use super::delay::Delay;
use super::graph::path_to;
use super::square::{Move, Square, runs};
use super::{Drift, Refusal};
use crate::ops::{Budget, Meter};
use rustc_hash::FxHashMap;

/// A delay with which a node is reached.
struct Visit<'a> {
    node: u32,
    delay: Delay,
    /// The move that led here, and the visit that it left.
    arrival: Option<(Move<'a>, usize)>,
}

pub(super) fn test_twins(square: &Square, budget: Budget) -> Result<(), Refusal> {
    let roots = component_roots(square);
    let visits = telling_visits(square, &mut budget.meter("the twins test"))?;
    let mut meter = budget.meter("the twins test");
    // Every cycle of a component shows at its root.
    for (index, visit) in visits.iter().enumerate().filter(|(_, visit)| roots[visit.node as usize] == visit.node) {
        if let Some(cycle) = changing_cycle(square, &roots, visit, &mut meter)? {
            let path = [&path_to(index, |index: usize| visits[index].arrival)[..], &cycle].concat();
            return Err(Drift::of_runs(square.graph, runs(&path), cycle.len()).into());
        }
    }
    Ok(())
}

/// At most three delays for each node, such that a cycle that keeps them keeps all of the node's delays.
fn telling_visits<'a>(square: &Square<'a>, meter: &mut Meter) -> Result<Vec<Visit<'a>>, Refusal> {
    let mut visits = vec![Visit { node: 0, delay: Delay::default(), arrival: None }];
    let mut by_node = vec![Vec::new(); square.len()];
    by_node[0].push(0);
    let mut next = 0;
    while next < visits.len() {
        for &(steps, node) in square.moves(visits[next].node) {
            let delay = visits[next].delay.after(steps);
            meter.spend(delay.cost())?;
            let is_telling = match by_node[node as usize][..] {
                [] => true,
                [only] => delay != visits[only].delay,
                [one, other] => !delay.is_in_line_with(&visits[one].delay, &visits[other].delay),
                _ => false,
            };
            if is_telling {
                by_node[node as usize].push(visits.len());
                visits.push(Visit { node, delay, arrival: Some((steps, next)) });
            }
        }
        next += 1;
    }
    Ok(visits)
}

/// A cycle at a component's root that changes the delay. There is one if a node of the component gets two.
fn changing_cycle<'a>(
    square: &Square<'a>,
    roots: &[u32],
    root: &Visit,
    meter: &mut Meter,
) -> Result<Option<Vec<Move<'a>>>, Refusal> {
    let mut visits = vec![Visit { node: root.node, delay: root.delay.clone(), arrival: None }];
    let mut places = FxHashMap::from_iter([(root.node, 0)]);
    let mut next = 0;
    while next < visits.len() {
        let inner = square.moves(visits[next].node).iter().filter(|&&(_, node)| roots[node as usize] == root.node);
        for &(steps, node) in inner {
            let delay = visits[next].delay.after(steps);
            meter.spend(delay.cost())?;
            let place = *places.entry(node).or_insert(visits.len());
            if place == visits.len() {
                visits.push(Visit { node, delay, arrival: Some((steps, next)) });
            } else if visits[place].delay != delay {
                let path = |place| path_to(place, |place: usize| visits[place].arrival);
                let back = square.path(node, |node| node == root.node);
                let cycles = [[path(place), back.clone()].concat(), [path(next), vec![steps], back].concat()];
                let after = |cycle: &[Move]| cycle.iter().fold(root.delay.clone(), |delay, &steps| delay.after(steps));
                return Ok(cycles.into_iter().find(|cycle| after(cycle) != root.delay));
            }
        }
        next += 1;
    }
    Ok(None)
}

/// For each node, the first node of its strongly connected component, by Kosaraju's two searches.
fn component_roots(square: &Square) -> Vec<u32> {
    let mut finished = Vec::new();
    let mut is_seen = vec![false; square.len()];
    is_seen[0] = true;
    let mut open = vec![(0, square.moves(0).iter())];
    while let Some((node, moves)) = open.last_mut() {
        match moves.find(|&&(_, target)| !std::mem::replace(&mut is_seen[target as usize], true)) {
            Some(&(_, target)) => open.push((target, square.moves(target).iter())),
            None => {
                finished.push(*node);
                open.pop();
            }
        }
    }
    let mut roots = vec![0; square.len()];
    let mut is_free = is_seen;
    for &node in finished.iter().rev() {
        let mut members = Vec::from_iter(std::mem::take(&mut is_free[node as usize]).then_some(node));
        let mut next = 0;
        while let Some(&member) = members.get(next) {
            let sources = square.sources[member as usize].iter();
            members.extend(sources.filter(|&&source| std::mem::take(&mut is_free[source as usize])));
            next += 1;
        }
        // The first node is the nearest to the start, and so gives the shortest prefix.
        let root = members.iter().copied().min().unwrap_or(node);
        members.iter().for_each(|&member| roots[member as usize] = root);
    }
    roots
}
