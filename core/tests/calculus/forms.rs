//! Operations that keep a machine's relation, and promise a form.

use crate::oracle::{Word, closed_relation};
use crate::random::{BUDGET, World, for_each_seed};
use semorph_core::automaton::{Action, Arc, Machine, StateId, Symbol};
use semorph_core::ops::*;
use std::collections::BTreeSet;

/// Checks that the operation keeps the relation, and then the form of its result, given the operand.
fn check(operation: fn(&Machine, &mut World) -> Result<Machine, OpError>, form: fn(&Machine, &Machine) -> bool) {
    for_each_seed(|world| {
        let machine = world.machine();
        let result = operation(&machine, world)?;
        world.expect(&result, &world.relation(&machine));
        assert!(form(&result, &machine), "{machine:?}\n{result:?}");
        Ok(())
    });
}

fn arcs(machine: &Machine) -> impl Iterator<Item = &Arc> {
    machine.states().flat_map(|state| machine.arcs(state))
}

fn is_epsilon(arc: &Arc) -> bool {
    (arc.upper, arc.lower) == (Symbol::EPSILON, Symbol::EPSILON)
}

fn is_deterministic(machine: &Machine) -> bool {
    let labels =
        |state| machine.arcs(state).iter().map(|arc| (arc.upper, arc.lower, &arc.actions)).collect::<BTreeSet<_>>();
    machine.states().all(|state| labels(state).len() == machine.arcs(state).len())
        && !arcs(machine).any(|arc| is_epsilon(arc) && arc.actions.is_empty())
}

fn reached(machine: &Machine, from: StateId) -> BTreeSet<StateId> {
    machine.states().fold([from].into(), |so_far: BTreeSet<StateId>, _| {
        so_far.iter().flat_map(|&state| machine.arcs(state)).map(|arc| arc.target).chain([from]).collect()
    })
}

fn is_trim(machine: &Machine) -> bool {
    let can_end = |state| reached(machine, state).into_iter().any(|state| machine.is_final(state));
    let is_bare = machine.state_count() == 1 && machine.arc_count() == 0;
    is_bare || (reached(machine, machine.start()).len() == machine.state_count() && machine.states().all(can_end))
}

/// Moore's refinement, which must tell all states apart.
fn is_minimal(machine: &Machine) -> bool {
    let mut classes: Vec<usize> = machine.states().map(|state| usize::from(machine.is_final(state))).collect();
    for _ in machine.states() {
        let signature = |state: StateId| {
            let leaving =
                machine.arcs(state).iter().map(|arc| (arc.upper, arc.lower, &arc.actions, classes[arc.target.index()]));
            (classes[state.index()], leaving.collect::<BTreeSet<_>>())
        };
        let signatures: Vec<_> = machine.states().map(signature).collect();
        classes = signatures.iter().map(|one| signatures.iter().position(|other| other == one).unwrap()).collect();
    }
    classes.iter().collect::<BTreeSet<_>>().len() == machine.state_count()
}

/// On each register: a read or some `N`s, and then at most a write.
fn has_short_series(machine: &Machine) -> bool {
    arcs(machine).flat_map(|arc| arc.actions.chunk_by(|a, b| a.register() == b.register())).all(|series| {
        let reads = series.iter().rev().skip(1).chain(series.last().filter(|last| !is_write(last)));
        let reads: Vec<_> = reads.collect();
        reads.iter().all(|read| matches!(read, Action::ReadNot(..))) || matches!(reads[..], [read] if !is_write(read))
    })
}

fn is_write(action: &Action) -> bool {
    matches!(action, Action::Write(..) | Action::Copy(_))
}

#[test]
fn expansion() {
    check(|machine, _| expand(machine, BUDGET), |result, _| result.registers().is_empty() && is_trim(result));
}

#[test]
fn determinization() {
    check(|machine, _| determinize(machine, BUDGET), |result, _| is_deterministic(result));
}

#[test]
fn minimization() {
    let form = |result: &Machine, _: &Machine| is_deterministic(result) && is_trim(result) && is_minimal(result);
    check(|machine, _| minimize(machine, BUDGET), form);
    check(|machine, _| minimize(&expand(machine, BUDGET)?, BUDGET), form);
    check(|machine, _| simplify(machine, BUDGET), form);
}

#[test]
fn trimming() {
    check(|machine, _| Ok(trim(machine)), |result, _| is_trim(result));
}

#[test]
fn optimization() {
    check(|machine, _| Ok(optimize(machine, BUDGET).unwrap()), |result, _| is_trim(result) && has_short_series(result));
}

#[test]
fn epsilon_removal() {
    check(
        |machine, _| Ok(remove_epsilons(machine, BUDGET).unwrap()),
        |result, machine| !arcs(result).any(is_epsilon) && result.state_count() <= machine.state_count() + 2,
    );
}

#[test]
fn optimization_and_epsilon_removal_keep_what_is_done_to_the_registers() {
    for_each_seed(|world| {
        let (before, machine, after) = (world.series(false), world.machine(), world.series(false));
        let (before, after) = (series(&before)?, series(&after)?);
        let between = |machine: &Machine| world.relation(&concat(&[&before, machine, &after]));
        world.compare(&between(&optimize(&machine, BUDGET)?), &between(&machine));
        let not_empty = |machine| &between(machine) - &[(Word::new(), Word::new())].into();
        world.compare(&not_empty(&remove_epsilons(&machine, BUDGET)?), &not_empty(&machine));
        Ok(())
    });
}

#[test]
fn one_action_an_arc() {
    check(|machine, _| split_series(machine, BUDGET), |result, _| arcs(result).all(|arc| arc.actions.len() <= 1));
}

#[test]
fn three_state_form() {
    check(
        |machine, world| Ok(three_states(machine, &mut world.symbols, &mut world.registers)),
        |result, machine| {
            let is_second_order = arcs(result).all(|arc| arc.actions.len() <= 2) && result.registers().len() == 1;
            (result.state_count(), result.arc_count()) == (3, machine.arc_count() + 1)
                && (is_second_order || !machine.registers().is_empty())
        },
    );
}

/// Marks each arc by a lower symbol of its own, so that the relation shows the runs, and makes all states final.
fn has_one_run_a_word(machine: &Machine, world: &mut World) -> bool {
    let Ok(machine) = expand(machine, BUDGET) else {
        return true;
    };
    let mut marked = Machine::default();
    machine.states().skip(1).for_each(|_| _ = marked.add_state());
    for state in machine.states() {
        marked.set_final(state, true);
        for (index, arc) in machine.arcs(state).iter().enumerate() {
            let pair = world.symbols.intern(&format!("{:?}", (arc.upper, arc.lower)));
            marked.add_arc(state, (pair, world.symbols.intern(&format!("arc {index}"))), &[], arc.target).unwrap();
        }
    }
    let runs = closed_relation(&marked, 3);
    runs.iter().map(|(word, _)| word).collect::<BTreeSet<_>>().len() == runs.len()
}

#[test]
fn linearization() {
    for_each_seed(|world| {
        let machine = world.machine();
        let linearized = linearize(&machine, BUDGET)?;
        world.expect(&linearized, &world.relation(&machine));
        assert!(is_linearized(&linearized, BUDGET)? && has_one_run_a_word(&linearized, world), "{machine:?}");
        let candidate = remove_epsilons(&machine, BUDGET)?;
        assert!(!is_linearized(&candidate, BUDGET)? || has_one_run_a_word(&candidate, world), "{machine:?}");
        Ok(())
    });
}
