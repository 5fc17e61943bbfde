use super::classes::{Classes, Label, Recognizers};
use super::contexts::{Contexts, Guesses, Lookahead};
use super::{Context, Side, plain_automaton, plain_contexts};
use crate::automaton::{Interner, Machine};
use crate::ops::graph::Graph;
use crate::ops::{Budget, OpError};

const OPERATION: &str = "restriction";

/// `A => L _ R, …`: the strings in which every occurrence of `A` stands in one of the contexts.
pub(crate) fn restrict<M: AsRef<Machine>>(
    centre: &Machine,
    contexts: &[Context<M>],
    budget: Budget,
) -> Result<Machine, OpError> {
    let centre = plain_automaton(centre, OPERATION, budget)?;
    let contexts = plain_contexts(contexts, OPERATION, budget)?;
    let operands: Vec<&Machine> =
        contexts.iter().flat_map(|context| [&*context.left, &*context.right]).chain([&*centre]).collect();
    let classes = Classes::of(&operands, budget.joint_alphabet(OPERATION, &operands)?);
    let mut tracked = Contexts::new();
    tracked.add_group(&contexts, (Side::Upper, Side::Upper), &classes);
    let mut matcher = Recognizers::default();
    let matcher_start = matcher.add(&centre, &classes);

    // Each occurrence under way is a state of the matcher, and what must follow if it completes.
    let occurrences: Vec<(u32, Lookahead)> = Vec::new();
    let mut situations = Interner::starting_with((tracked.start(), Guesses::none(), occurrences));
    let mut labels = Interner::starting_with(Label::EPSILON);
    let mut meter = budget.meter(OPERATION);
    let mut graph = Graph::default();
    while let Some((history, mut guesses, mut occurrences)) = situations.get(graph.arcs.len() as u32).cloned() {
        occurrences.push((matcher_start, tracked.condition(history, 0)));
        let mut complete = occurrences.iter().filter(|&&(state, _)| matcher.is_final(state));
        let possible = complete.all(|&(_, condition)| guesses.promise(condition).is_some());
        let mut arcs = Vec::new();
        for class in classes.in_words().filter(|_| possible) {
            let step = (Some(class), Some(class));
            let Some(guesses) = tracked.check(&guesses, step) else {
                continue;
            };
            let mut moved: Vec<_> = occurrences
                .iter()
                .filter_map(|&(state, condition)| Some((matcher.step(state, class)?, condition)))
                .collect();
            moved.sort_unstable();
            moved.dedup();
            let target = situations.intern((tracked.extend(history, step), guesses, moved));
            arcs.push((labels.intern(Label::copying(class)), target));
        }
        meter.spend(occurrences.len() * (1 + arcs.len()) + std::mem::take(&mut tracked.work))?;
        graph.arcs.push(arcs);
        graph.finals.push(possible && tracked.may_end(&guesses));
    }
    classes.machine(graph, &labels, &mut meter)
}
