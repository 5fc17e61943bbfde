//! Splice and circumfix against the same done to strings.

use crate::oracle::{Relation, Word, closed_relation, relation};
use crate::random::{BUDGET, LENGTH, World, for_each_seed};
use semorph_core::automaton::{Machine, Symbol};
use semorph_core::ops::*;

/// A few strings of `a` and `b`, with the slots at random places in each.
fn templates(world: &mut World, slots: impl Fn(&mut World) -> Vec<Symbol>) -> (Vec<Word>, Machine) {
    let mut all = Vec::new();
    for _ in 0..world.rng.usize(1..4) {
        let mut word = slots(world);
        for _ in 0..world.rng.usize(..3) {
            word.insert(world.rng.usize(..=word.len()), world.universe[world.rng.usize(..2)]);
        }
        all.push(word);
    }
    let machines: Vec<Machine> = all.iter().map(|word| Machine::string(word)).collect();
    (all, union(&machines.iter().collect::<Vec<_>>()))
}

fn filled(template: &Word, slot: Symbol, mut fillers: impl Iterator<Item = Word>) -> Word {
    template.iter().flat_map(|&symbol| if symbol == slot { fillers.next().unwrap() } else { vec![symbol] }).collect()
}

#[test]
fn circumfixes_around_any_machine() {
    for_each_seed(|world| {
        let slot = world.symbols.intern(SLOT);
        let (base, (affixes, machine)) = (world.machine(), templates(world, |_| vec![slot]));
        let around = |affix, word: &Word| filled(affix, slot, [word.clone()].into_iter());
        let mut expected = Relation::new();
        for (upper, lower) in &world.relation(&base) {
            expected.extend(affixes.iter().map(|affix| (around(affix, upper), around(affix, lower))));
        }
        expected.retain(|(upper, lower)| upper.len().max(lower.len()) <= LENGTH);
        let result = circumfix(&base, &machine, &mut world.symbols, &mut world.registers, BUDGET)?;
        world.expect(&result, &expected);
        Ok(())
    });
}

#[test]
fn splicing_any_automaton() {
    for_each_seed(|world| {
        world.shape.transducer = false;
        let slot = world.symbols.intern(SLOT);
        let roots = world.machine();
        let (patterns, machine) = templates(world, |world| vec![slot; world.rng.usize(1..=LENGTH)]);
        let mut expected = Relation::new();
        for (root, _) in world.relation(&roots) {
            for pattern in patterns.iter().filter(|word| word.iter().filter(|&&s| s == slot).count() == root.len()) {
                let word = filled(pattern, slot, root.iter().map(|&radical| vec![radical]));
                expected.insert((word.clone(), word));
            }
        }
        let result = splice(&roots, &machine, &mut world.symbols, &mut world.registers, BUDGET)?;
        world.compare(&relation(&result, &world.universe, (LENGTH + 2, LENGTH + 2)), &expected);
        Ok(())
    });
}

#[test]
fn the_splice_relation_with_numbered_slots() {
    for_each_seed(|world| {
        let (slots, plus) = (["□1", "□2"].map(|name| world.symbols.intern(name)), world.symbols.intern("+"));
        let (roots, root_machine) = templates(world, |world| vec![world.universe[2]]);
        let (patterns, machine) =
            templates(world, |world| (0..world.rng.usize(1..4)).map(|_| slots[world.rng.usize(..2)]).collect());
        let mut expected = Relation::new();
        for pattern in &patterns {
            for root in roots.iter().filter(|root| root.len() == 1 + usize::from(pattern.contains(&slots[1]))) {
                let radical =
                    |symbol: &Symbol| slots.iter().position(|slot| slot == symbol).map_or(*symbol, |at| root[at]);
                expected.insert(([pattern, &[plus][..], root].concat(), pattern.iter().map(radical).collect()));
            }
        }
        let result = splice_relation(&root_machine, &machine, &mut world.symbols, &mut world.registers, BUDGET)?;
        world.compare(&closed_relation(&result, 9), &expected);
        let result = splice(&root_machine, &machine, &mut world.symbols, &mut world.registers, BUDGET)?;
        let words = expected.into_iter().map(|(_, word)| (word.clone(), word)).collect();
        world.compare(&closed_relation(&result, 9), &words);
        Ok(())
    });
}
