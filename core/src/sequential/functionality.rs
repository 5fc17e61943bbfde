//! Whether some input has two outputs (section 4.4 of the thesis).

use super::delay::Delay;
use super::graph::{leading_to, path_to};
use super::square::{Move, Square, runs};
use super::{Ambiguity, Refusal};
use crate::ops::Budget;
use std::collections::VecDeque;

/// In a functional transducer, two runs that can both end on the same input have just one delay for each
/// pair of states, and none when they end.
pub(super) fn test_functionality(square: &Square, budget: Budget) -> Result<(), Refusal> {
    let mut meter = budget.meter("the functionality test");
    let can_end = |node| square.endings(node).is_some();
    let is_useful = leading_to(&square.sources, can_end);
    let mut delays: Vec<Option<Delay>> = vec![None; square.len()];
    let mut arrivals: Vec<Option<(Move, u32)>> = vec![None; square.len()];
    delays[0] = Some(Delay::default());
    let mut pending = VecDeque::from([(0, Delay::default())]);
    while let Some((node, delay)) = pending.pop_front() {
        if square.endings(node).is_some_and(|(first, second)| !delay.is_settled_by(first, second)) {
            let path = path_to(node, |node| arrivals[node as usize]);
            return Err(Ambiguity::of_runs(square.graph, runs(&path)).into());
        }
        for &(steps, target) in square.moves(node).iter().filter(|&&(_, target)| is_useful[target as usize]) {
            let after = delay.after(steps);
            meter.spend(after.cost())?;
            match &delays[target as usize] {
                Some(known) if *known == after => {}
                Some(_) => {
                    // One ending cannot settle two delays.
                    let path = |node| path_to(node, |node| arrivals[node as usize]);
                    let rest = square.path(target, can_end);
                    let [old, new] = [path(target), [path(node), vec![steps]].concat()]
                        .map(|path| Ambiguity::of_runs(square.graph, runs(&[&path[..], &rest].concat())));
                    return Err(if old.outputs[0] != old.outputs[1] { old } else { new }.into());
                }
                None => {
                    (delays[target as usize], arrivals[target as usize]) = (Some(after.clone()), Some((steps, node)));
                    pending.push_back((target, after));
                }
            }
        }
    }
    Ok(())
}
