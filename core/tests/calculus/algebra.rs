//! Each operation on machines against the same operation on their enumerated relations.

use crate::oracle::{Relation, Word, concatenation, relation, words};
use crate::random::{BUDGET, LENGTH, World, for_each_seed};
use semorph_core::automaton::{Machine, SearchError, Symbol};
use semorph_core::ops::*;

fn identity(words: impl IntoIterator<Item = Word>) -> Relation {
    words.into_iter().map(|word| (word.clone(), word)).collect()
}

fn rounds(once: &Relation, least: usize, most: usize) -> Relation {
    let powers = std::iter::successors(Some(identity([vec![]])), |power| Some(concatenation(power, once, LENGTH)));
    powers.take(most + 1).skip(least).flatten().collect()
}

#[test]
fn the_simulator_in_both_directions() {
    for_each_seed(|world| {
        let machine = world.machine();
        let pairs = world.relation(&machine);
        for input in words(&world.universe, 2) {
            for (outputs, is_down) in [(machine.apply_down(&input), true), (machine.apply_up(&input), false)] {
                let Ok(outputs) = outputs else {
                    assert!(world.shape.cycles && world.shape.transducer);
                    continue;
                };
                let paired = |output: &Word| {
                    if is_down { (input.clone(), output.clone()) } else { (output.clone(), input.clone()) }
                };
                let fits = |output: &Word, word: &Word| {
                    let is_open = |a, b| a == Symbol::UNKNOWN && !machine.alphabet().contains(&b);
                    output.len() == word.len() && output.iter().zip(word).all(|(&a, &b)| a == b || is_open(a, b))
                };
                let expected = pairs
                    .iter()
                    .filter_map(|(a, b)| if is_down { (*a == input).then_some(b) } else { (*b == input).then_some(a) });
                let expected: Vec<&Word> = expected.collect();
                if outputs.iter().flatten().any(|&symbol| symbol == Symbol::UNKNOWN) {
                    assert!(expected.iter().all(|word| outputs.iter().any(|output| fits(output, word))));
                    let mut short = outputs.iter().filter(|output| output.len() <= LENGTH);
                    assert!(short.all(|output| expected.iter().any(|word| fits(output, word))));
                } else {
                    let found = outputs.iter().filter(|output| output.len() <= LENGTH).map(paired).collect();
                    world.compare(&found, &expected.into_iter().map(paired).collect());
                }
            }
        }
        Ok(())
    });
}

#[test]
fn endless_output_is_an_error_only_where_it_leads_to_acceptance() {
    let mut symbols = semorph_core::automaton::SymbolTable::default();
    let [a, b] = ["a", "b"].map(|name| symbols.intern(name));
    let mut machine = Machine::string(&[a]);
    machine.add_arc(machine.start(), (Symbol::EPSILON, b), &[], machine.start()).unwrap();
    assert_eq!(machine.apply_down(&[a]), Err(SearchError::EndlessOutput));
    assert_eq!(machine.apply_down(&[b]), Ok([].into()));
}

#[test]
fn union_and_option() {
    for_each_seed(|world| {
        let (a, b) = (world.machine(), world.machine());
        world.expect(&union(&[&a, &b]), &(&world.relation(&a) | &world.relation(&b)));
        world.expect(&optional(&a), &rounds(&world.relation(&a), 0, 1));
        Ok(())
    });
}

#[test]
fn concatenation_of_localized_operands() {
    for_each_seed(|world| {
        let (a, b) = (world.machine(), world.machine());
        let expected = concatenation(&world.relation(&a), &world.relation(&b), LENGTH);
        let local = localize(&b, &mut world.registers);
        world.expect(&concat(&[&a, &local]), &expected);
        Ok(())
    });
}

#[test]
fn closure_and_repetition_of_a_localized_operand() {
    for_each_seed(|world| {
        // The closure of `?:?` is too large to enumerate often.
        world.shape.wildcards &= !world.shape.transducer;
        let a = world.machine();
        let (once, local) = (world.relation(&a), localize(&a, &mut world.registers));
        world.expect(&star(&local), &rounds(&once, 0, 2 * LENGTH));
        world.expect(&plus(&local), &rounds(&once, 1, 2 * LENGTH));
        world.expect(&repeat(&local, 2, Some(3), BUDGET)?, &rounds(&once, 2, 3));
        world.expect(&repeat(&local, 2, None, BUDGET)?, &rounds(&once, 2, 2 * LENGTH));
        Ok(())
    });
}

#[test]
fn closure_on_shared_registers_is_the_union_of_the_concatenations() {
    for_each_seed(|world| {
        (world.shape.transducer, world.shape.cycles) = (false, false);
        let a = world.machine();
        // Rounds that read nothing can still change the registers.
        world.expect(&star(&a), &(0..10).flat_map(|count| world.relation(&concat(&vec![&a; count]))).collect());
        Ok(())
    });
}

/// Without ε on one side only, a pair of words has one alignment.
fn aligned_machine(world: &mut World) -> Machine {
    loop {
        let machine = world.machine();
        let mut arcs = machine.states().flat_map(|state| machine.arcs(state));
        if arcs.all(|arc| (arc.upper == Symbol::EPSILON) == (arc.lower == Symbol::EPSILON)) {
            return machine;
        }
    }
}

#[test]
fn intersection() {
    for_each_seed(|world| {
        let (a, b) = (aligned_machine(world), aligned_machine(world));
        let both = intersect(&a, &b, &mut world.registers, BUDGET)?;
        world.expect(&both, &(&world.relation(&a) & &world.relation(&b)));
        let itself = intersect(&a, &a, &mut world.registers, BUDGET)?;
        world.expect(&itself, &world.relation(&a));
        Ok(())
    });
}

#[test]
fn difference_and_equivalence() {
    for_each_seed(|world| {
        let (a, b) = (aligned_machine(world), aligned_machine(world));
        world.expect(&difference(&a, &b, BUDGET)?, &(&world.relation(&a) - &world.relation(&b)));
        let (same, looks_same) = (equivalent(&a, &b, BUDGET)?, world.relation(&a) == world.relation(&b));
        assert!(same == looks_same || (world.shape.cycles && looks_same));
        assert!(equivalent(&union(&[&a, &b]), &union(&[&b, &a, &b]), BUDGET)?);
        Ok(())
    });
}

#[test]
fn complementation() {
    for_each_seed(|world| {
        world.shape.transducer = false;
        let a = world.machine();
        world.expect(&complement(&a, BUDGET)?, &(&identity(words(&world.universe, LENGTH)) - &world.relation(&a)));
        Ok(())
    });
}

#[test]
fn reversal() {
    for_each_seed(|world| {
        let a = world.machine();
        let backwards = |word: &Word| word.iter().rev().copied().collect();
        let expected: Relation = world.relation(&a).iter().map(|(a, b)| (backwards(a), backwards(b))).collect();
        let reversed = reverse(&a, &mut world.symbols, &mut world.registers, BUDGET).unwrap();
        world.expect(&reversed, &expected);
        world.expect(&concat(&[&reversed, &reversed]), &concatenation(&expected, &expected, LENGTH));
        let restored = reverse(&reversed, &mut world.symbols, &mut world.registers, BUDGET).unwrap();
        world.compare(&relation(&restored, &world.universe, (2, 2)), &relation(&a, &world.universe, (2, 2)));
        Ok(())
    });
}

#[test]
fn inversion() {
    for_each_seed(|world| {
        world.shape.transducer = true;
        let a = world.machine();
        world.expect(&invert(&a), &world.relation(&a).into_iter().map(|(upper, lower)| (lower, upper)).collect());
        Ok(())
    });
}

#[test]
fn projection() {
    for_each_seed(|world| {
        // With cycles, the side that is dropped could be longer than what is enumerated.
        (world.shape.transducer, world.shape.cycles) = (true, false);
        let a = world.machine();
        world.expect(&project_upper(&a)?, &identity(world.relation(&a).into_iter().map(|pair| pair.0)));
        world.expect(&project_lower(&a)?, &identity(world.relation(&a).into_iter().map(|pair| pair.1)));
        Ok(())
    });
}

#[test]
fn composition() {
    for_each_seed(|world| {
        // One operand has no cycles, which bounds the word between them.
        (world.shape.transducer, world.shape.cycles) = (true, false);
        let mut a = world.machine();
        world.shape.cycles = true;
        let mut b = world.machine();
        if world.rng.bool() {
            std::mem::swap(&mut a, &mut b);
        }
        let (above, below) = (world.relation(&a), world.relation(&b));
        let through = |(upper, middle): &(Word, Word)| {
            let outputs = below.range((middle.clone(), vec![])..).take_while(|pair| pair.0 == *middle);
            outputs.map(|pair| (upper.clone(), pair.1.clone())).collect::<Vec<_>>()
        };
        let composed = compose(&a, &b, &mut world.registers, BUDGET)?;
        world.expect(&composed, &above.iter().flat_map(through).collect());
        Ok(())
    });
}

#[test]
fn cross_products() {
    for_each_seed(|world| {
        world.shape.transducer = false;
        let (a, b) = (world.machine(), world.machine());
        let (above, below) = (world.relation(&a), world.relation(&b));
        let expected = above.iter().flat_map(|a| below.iter().map(|b| (a.0.clone(), b.0.clone()))).collect();
        let product = cross_product(&a, &b, &mut world.registers, BUDGET)?;
        world.expect(&product, &expected);
        Ok(())
    });
}

#[test]
fn ignoring() {
    for_each_seed(|world| {
        world.shape.transducer = false;
        let (a, b) = (world.machine(), world.machine());
        let noise = rounds(&world.relation(&b), 0, LENGTH);
        let with_noise = |(word, _): (Word, Word)| {
            word.iter().fold(noise.clone(), |before, &symbol| {
                concatenation(&concatenation(&before, &identity([vec![symbol]]), LENGTH), &noise, LENGTH)
            })
        };
        let expected = world.relation(&a).into_iter().flat_map(with_noise).collect();
        let local = localize(&b, &mut world.registers);
        let ignoring = ignore(&a, &local, &mut world.registers, BUDGET)?;
        world.expect(&ignoring, &expected);
        Ok(())
    });
}

#[test]
fn binding_a_series_is_putting_it_first() {
    for_each_seed(|world| {
        let (a, actions) = (world.machine(), world.series(false));
        world.expect(&bind(&actions, &a, BUDGET)?, &world.relation(&concat(&[&series(&actions)?, &a])));
        Ok(())
    });
}

#[test]
fn listing() {
    for_each_seed(|world| {
        (world.shape.cycles, world.shape.wildcards) = (false, false);
        let a = world.machine();
        world.expect(&a, &pairs(&a, BUDGET)?);
        Ok(())
    });
}
